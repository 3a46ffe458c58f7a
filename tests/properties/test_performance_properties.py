"""What holds for every column and truck that the performance method accepts."""

import json

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from performance_cases import rated, square
from piercalc.core.result_json import result_json
from piercalc.core.units import INCH, KIP


def tenths(low, high):
    return st.integers(low * 10, high * 10).map(lambda count: count / 10)


NUMBERS = st.fixed_dictionaries({
    "size": tenths(24, 48), "height": tenths(12, 30), "embedment": tenths(0, 5), "concrete": tenths(3, 10),
    "steel": tenths(40, 80), "spacing": tenths(2, 24), "speed": tenths(20, 80), "weight": tenths(30, 120),
    "target": st.sampled_from(["immediate_use", "damage_control", "near_collapse"]),
})  # fmt: skip
_KSI_IN_MPA = 4.4482216152605 / 0.0254**2 / 1000
SI = {"in": (25.4, "mm"), "ft": (0.3048, "m"), "ksi": (_KSI_IN_MPA, "MPa"), "mph": (1.609344, "km/h")}
SI["kip"] = (453.59237, "kg")


def rating(numbers, system="us"):
    def typed(name, unit):
        factor, unit = SI[unit] if system == "si" else (1, unit)
        return f"{numbers[name] * factor!r} {unit}"

    column = square(typed("size", "in")) | {
        "height": typed("height", "ft"),
        "embedment": typed("embedment", "ft"),
        "concrete_strength": typed("concrete", "ksi"),
        "steel_strength": typed("steel", "ksi"),
        "tie_spacing": typed("spacing", "in"),
    }
    truck = {"speed": typed("speed", "mph"), "weight": typed("weight", "kip"), "target": numbers["target"]}
    return rated(column, system=system, **truck)


@given(NUMBERS)
def test_us_and_si_give_the_same_answer(numbers):
    us, si = rating(numbers), rating(numbers, "si")
    assert (us.status, us.extrapolated) == (si.status, si.extrapolated)
    assert [each.code for each in us.notices] == [each.code for each in si.notices]
    if us.findings:
        assert si["level"] == us["level"]
        for name in ("engine_ratio", "trailer_ratio"):
            assert si[name] == pytest.approx(us[name], rel=1e-9)


@settings(max_examples=15)
@given(NUMBERS, st.sampled_from(["us", "si"]))
def test_every_accepted_input_gives_finite_working_and_exhibits(numbers, system):
    result = rating(numbers, system)
    if result.findings:
        assert json.loads(json.dumps(result_json(result, system), allow_nan=False))["steps"]
        assert len({each.id for each in result.exhibits}) == 10
    else:
        assert "pulse equations break down" in result.reason


@given(NUMBERS)
def test_the_required_spacing_is_where_the_target_is_just_met(numbers):
    result = rating(numbers)
    assume(result.findings)
    if result["required_tie_spacing"] is None:
        assert not rating(numbers | {"spacing": 0.8})["meets_target"]
        return
    spacing = float(result["required_tie_spacing"].to(INCH))
    assert rating(numbers | {"spacing": spacing * 0.999})["meets_target"]
    if spacing < 0.4 * numbers["size"] - 1e-9:
        assert not rating(numbers | {"spacing": spacing * 1.001})["meets_target"]


@given(NUMBERS)
def test_a_heavier_truck_never_eases_the_trailer_shear(numbers):
    light, heavy = rating(numbers | {"weight": numbers["weight"] / 2 + 15}), rating(numbers | {"weight": 120})
    assume(light.findings)
    # A slow trailer makes no peak: its window then holds the engine's tail, which more weight can shift a hair.
    trough, trailer = light.details.demand.pulse.forces[4:6]
    assert heavy["trailer_shear"].to(KIP) >= light["trailer_shear"].to(KIP) * (1 if trailer > trough else 0.99)
    assert heavy["bumper_shear"] == light["bumper_shear"]
