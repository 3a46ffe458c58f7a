"""The reliability and collision-and-blast methods, over the whole range of input that they accept."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from piercalc.core.parsing import parse_quantity
from piercalc.core.units import INCH, KIP, KSI, MPH, POUND_MASS
from research_cases import C3, LARGE, assert_presentable, hooped, multi_hazard, reliability

SYSTEMS = st.sampled_from(["us", "si"])
US_UNITS = {unit.dimension: unit for unit in (INCH, KIP, KSI, MPH, POUND_MASS)}


def spread(low, high):
    return st.floats(math.log(low), math.log(high)).map(lambda x: min(max(math.exp(x), low), high))


def measure(low, high, unit):
    return spread(low, high).map(lambda number: f"{number} {unit}")


def in_us_units(entries):
    def converted(entry):
        if not isinstance(entry, str) or not entry[0].isdigit():
            return entry
        unit = US_UNITS[(quantity := parse_quantity(entry)).unit.dimension]
        return f"{quantity.to(unit)} {unit.symbol}"

    return {key: converted(entry) for key, entry in entries.items()}


@st.composite
def any_column(draw):
    diameter, strength = draw(spread(0.3, 8)), draw(spread(3, 200))
    return C3 | {
        "diameter": f"{diameter} m", "height": f"{diameter * draw(spread(1, 35))} m", "bars": draw(st.integers(4, 12)),
        "concrete_strength": f"{strength} MPa", "steel_strength": draw(measure(100, 2000, "MPa")),
        "tie_spacing": draw(measure(30, 3000, "mm")), "embedment": f"{draw(st.sampled_from([0, 0.2]))} m",
        "axial_load": f"{draw(st.floats(0, 0.6)) * strength * diameter**2} MN",
    }  # fmt: skip


HAZARDS = st.fixed_dictionaries(
    {"mean_speed": measure(0.1, 100, "m/s"), "impacts": st.sampled_from(["all", "classes"])},
    optional={
        "mean_weight": measure(0.1, 500, "t"), "weight_cov": spread(0.01, 1), "speed_cov": spread(0.01, 1),
        "years": spread(30, 1000),
    },
)  # fmt: skip
RELIABILITY_EXTRAS = st.fixed_dictionaries(
    {"impact_height": measure(0.1, 2, "m")},
    optional={
        "hazard": HAZARDS, "demand": measure(1, 1e6, "kN"), "tensile_strength": measure(1, 15, "MPa"),
        "modulus": measure(5, 80, "GPa"),
        "calibration": st.fixed_dictionaries({"resistance_cov": spread(0.001, 3), "demand_cov": st.floats(0, 3)}),
    },
)  # fmt: skip


@settings(max_examples=60)
@given(any_column(), spread(0.1, 500), spread(0.1, 100), RELIABILITY_EXTRAS, SYSTEMS)
def test_reliability_gives_sound_chances_or_a_reason(column, tonnes, speed, extras, system):
    result = reliability(column, tonnes, speed, system, **extras)
    if not result.findings:
        assert result.faults or result.reason.startswith("Outside the study"), result.reason
        return
    assert_presentable(result, system)
    assert min(result["damage_states"].values()) >= 0
    assert sum(result["damage_states"].values()) == pytest.approx(1)
    for level in ("p2", "p3"):
        detail, total = result[f"fragility_detail_{level}"], result[f"total_probability_{level}"]
        assert 0 <= detail["lower"] <= result[f"fragility_{level}"] <= detail["upper"] <= 1
        assert 0 <= total["joint"] <= total["counted"] <= 1


@settings(max_examples=15)
@given(st.sampled_from([C3, LARGE]), st.floats(8, 50), st.floats(16, 50))
def test_reliability_is_the_same_in_us_units_and_rises_with_speed(column, tonnes, speed):
    impact = {"weight": f"{tonnes} t", "speed": f"{speed} m/s"}
    si, us = reliability(column, **impact), reliability(in_us_units(column), system="us", **in_us_units(impact))
    for name in ("fragility_p2", "fragility_p3", "utilisation_p2"):
        assert us[name] == pytest.approx(si[name], rel=1e-8)
    assert (us["impact_level"], us.extrapolated) == (si["impact_level"], si.extrapolated)
    assert reliability(column, tonnes, speed + 1)["fragility_p3"] > si["fragility_p3"]


STUDIED = st.tuples(st.floats(750, 1350), st.floats(1, 3), st.floats(100, 300), st.floats(0, 0.12))


@settings(max_examples=40)
@given(STUDIED, spread(1, 120), spread(0.1, 1954), st.sampled_from(["P1", "P2"]), SYSTEMS)
def test_multi_hazard_rates_all_of_its_study_alike_in_both_systems(sizes, kmh, kg, target, system):
    scenario = {"speed": f"{kmh} km/h", "charge": f"{kg} kg", "standoff": "2.5 m"}
    si = multi_hazard(hooped(*sizes), system=system, target=target, **scenario)
    us = multi_hazard(in_us_units(hooped(*sizes)), target=target, **in_us_units(scenario))
    assert_presentable(si, system)
    assert 0.13 <= si["damage_index"] <= 1
    assert us["damage_index"] == pytest.approx(si["damage_index"], rel=1e-8)
    assert [us[name] for name in ("level", "flags")] == [si[name] for name in ("level", "flags")]
    assert si["meets_target"] == (si["level"] <= target)


@settings(max_examples=30)
@given(STUDIED, st.floats(0, 1))
def test_more_steel_or_closer_hoops_never_raise_the_index(sizes, share):
    diameter, steel, spacing, alpha = sizes
    index = multi_hazard(hooped(*sizes))["damage_index"]
    assert multi_hazard(hooped(diameter, steel + share * (3 - steel), spacing, alpha))["damage_index"] <= index
    assert multi_hazard(hooped(diameter, steel, spacing - share * (spacing - 100), alpha))["damage_index"] <= index
