"""What must hold for any column, and for any site's trucks."""

import json
import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from column_cases import RECTANGLE, ROUND, capacity_of, kips, trucks_on
from piercalc import glossary as g
from piercalc.core.errors import InputError
from piercalc.core.parsing import parse_quantity
from piercalc.core.result_json import result_json
from piercalc.core.units import DEGREE, KIP, ONE
from piercalc.methods.site_trucks.method import Inputs
from piercalc.model import Column


def measure(low, high, unit):
    return st.integers(round(low * 100), round(high * 100)).map(lambda hundredths: f"{hundredths / 100} {unit}")


def sizes(*numbers):
    return st.sampled_from([f"#{number}" for number in numbers])


SHARED = {
    "height": measure(100, 600, "in"), "embedment": measure(0, 36, "in"), "ends": st.sampled_from(list(g.ENDS.choices)),
    "concrete_strength": measure(2.4, 10, "ksi"), "steel_strength": st.just("60 ksi") | measure(40, 75, "ksi"),
    "cover": measure(1, 6, "in"), "axial_load": measure(0, 3000, "kip"), "bar_size": sizes(3, 6, 9, 11, 18),
    "tie_size": sizes(2, 4, 8), "tie_spacing": measure(1.1, 24, "in"), "aggregate": measure(0.38, 2, "in"),
}  # fmt: skip
SIDE, FACE, LEGS = measure(12, 120, "in"), st.integers(2, 24), st.integers(2, 6)
CIRCLES = st.fixed_dictionaries(SHARED | {"diameter": SIDE, "bars": st.integers(5, 60)}).map(ROUND.__or__)
RECTANGLES = st.fixed_dictionaries(
    SHARED
    | {"depth": SIDE, "width": SIDE, "bars_along_depth": FACE, "bars_along_width": FACE}
    | {"legs_parallel_to_depth": LEGS, "legs_parallel_to_width": LEGS}
).map(RECTANGLE.__or__)
COLUMNS = CIRCLES | RECTANGLES
TRUCKS = st.fixed_dictionaries(
    {},
    optional={
        "trailer_share": measure(0, 100, "%"), "target_probability": st.floats(0.001, 0.999),
        "trailer_speed": measure(20, 90, "mph"), "trailer_deviation": measure(0, 15, "mph"),
        "single_unit_speed": measure(20, 90, "mph"), "single_unit_deviation": measure(0, 15, "mph"),
    },
)  # fmt: skip


def in_si(entries):
    def converted(value):
        if not isinstance(value, str) or not value[0].isdigit():
            return value
        quantity = parse_quantity(value)
        unit = quantity.unit.shown("si")
        return f"{quantity.value * quantity.unit.size / unit.size!r} {unit.symbol}"

    return {name: converted(value) for name, value in entries.items()}


def rated(column):
    result = capacity_of(column)
    assume(result.findings)
    return result


def last(result, symbol):
    return [
        step.result.value.value for step in result.steps if hasattr(step, "result") and step.result.var.symbol == symbol
    ]


@given(COLUMNS)
def test_the_working_confirms_both_searches(column):
    result = rated(column)
    rating, load = result.details.lrfd, parse_quantity(column["axial_load"]).to(KIP)
    assert last(result, "N") == pytest.approx([load] * len(rating.webs), abs=0.05)
    assert last(result, "V_n") == pytest.approx(last(result, "V_u"), rel=1e-5)
    least = min(rating.shear.by_height.min(), rating.flexure.by_height.min())
    assert 0 < kips(result, "lrfd") == pytest.approx(least, rel=1e-5)
    assert result["nchrp"] is None or result["nchrp_worst"] <= result["nchrp"]
    assert 0 <= result["angle"].to(DEGREE) <= 15
    json.dumps(result_json(result, "si"), allow_nan=False)
    assert all(np.isfinite(series.y).all() for series in result.exhibits[1].series)


@settings(max_examples=50)
@given(COLUMNS)
def test_a_column_in_si_rates_the_same(column):
    us, si = rated(column), capacity_of(in_si(column))
    assert (kips(si, "lrfd"), si["mode"]) == (pytest.approx(kips(us, "lrfd"), rel=1e-9), us["mode"])
    assert [notice.code for notice in si.notices] == [notice.code for notice in us.notices]


@settings(max_examples=50)
@given(COLUMNS)
def test_fixing_the_ends_never_weakens_flexure(column):
    rated(column)
    loads = [kips(capacity_of(column, ends=ends), "lrfd_flexure") for ends in g.ENDS.choices]
    assert loads == sorted(loads, reverse=True)


@st.composite
def anything_accepted(draw):
    column = dict(draw(st.sampled_from([ROUND, RECTANGLE])))
    limited = sorted(name for name in column if Column.fields[name].var.limits)
    for name in draw(st.lists(st.sampled_from(limited), max_size=4)):
        limits = Column.fields[name].var.limits
        number = draw(st.floats(limits.low, limits.high))
        column[name] = math.ceil(number) if limits.unit == ONE else f"{number!r} {limits.unit.symbol}"
    return column


@settings(max_examples=300)
@given(anything_accepted())
def test_any_entry_gives_a_capacity_a_reason_or_a_fault(column):
    result = capacity_of(column)
    assert 0 < kips(result, "lrfd") < math.inf if result.findings else result.reason


@settings(max_examples=50)
@given(TRUCKS, measure(0, 2000, "kip"))
def test_site_trucks_give_a_probability_that_falls_to_the_target(inputs, capacity):
    result = trucks_on(inputs, capacity)
    assert 0 <= result["probability"] <= 1 + 1e-12
    assert result["trailer_part"] + result["single_unit_part"] == pytest.approx(result["probability"])
    assert trucks_on(in_si(inputs), capacity)["probability"] == pytest.approx(result["probability"])
    assert (np.diff(result.exhibits[1].series[0].y) <= 1e-15).all()
    json.dumps(result_json(result, "si"), allow_nan=False)
    if result["target_capacity"] is not None:
        again = trucks_on(inputs, f"{kips(result, 'target_capacity')} kip")["probability"]
        assert again == pytest.approx(inputs.get("target_probability", 0.1), abs=1e-4)


@given(st.lists(st.lists(st.text('0123456789.,;-e" ', max_size=5), min_size=3, max_size=3), max_size=4))
def test_a_file_is_refused_or_gives_records_that_open(rows):
    text = "class,speed (km/h),count\n9,90,1\n" + "\n".join(map(",".join, rows))
    try:
        stored = Inputs.records.from_file(text.encode())
    except InputError:
        return
    assert Inputs({"records": stored}).faults == []
