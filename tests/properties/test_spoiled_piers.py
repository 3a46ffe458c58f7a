"""No slip in one field of a failing pier turns it green, and what is printed as enough is enough."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from load_path_cases import BENT_1965, FOOTING, HINGING, ON_SAND, STEEL, STRONG, struck, without
from piercalc.core.formatting import figures
from piercalc.core.record import Part, Parts
from piercalc.methods.case import Case
from risk_cases import COLLECTOR, MEDIAN, REINFORCED, TL5, case_of

SHORT = TL5 | {"length": "90 ft", "batter": "6 in", "width": "2 ft"}
FAILING = {
    "typed": case_of(MEDIAN, {"length": "30 ft"}, each={"lanes": 2, "clear_zone": "30 ft", "barrier": SHORT}).pier.raw,
    "computed": case_of(REINFORCED, {"performance": None}, each={"curve": "away", "radius": "3000 ft"}).pier.raw,
    "undivided": case_of(COLLECTOR, {"capacity": "150 kip"}).pier.raw,
}
_REFERENCE = {"reference": "Sheet 4"}
_ACROSS = {"shear_across": "90 kip", "moment_across": "300 kip-ft"}
_SHAFT = {"foundation": "shaft", "height": "26 ft", "embedment": "8 ft", "shaft_length": "40 ft"}
# Each fails. With a key beside it, it would be green but for what is entered there.
WEAKENED = {
    "cap": (struck(STRONG, load_path={"cap": {"shear": "120 kip", "moment": "700 kip-ft"} | _REFERENCE}), "load_path"),
    "across": (struck(STRONG, load_path={"foundation": _ACROSS | _REFERENCE}), "load_path"),
    "joint": (
        struck(STRONG, load_path={"base_joint": {"area": "600 in2", "dowel_area": "6 in2"}, "footing": FOOTING}),
        "load_path",
    ),
    "corroded": (
        struck(STRONG | {"tie_type": "hoops", "tie_size": "#4", "tie_spacing": "4 in", "tie_loss": "24 %"}),
        "column.tie_loss",
    ),
    "shaft": (struck(HINGING | _SHAFT | {"shaft_diameter": "48 in"}), None),
    "estimated": (struck(ON_SAND | {"soil": "clay", "clay_strength": "1 ksf", "shaft_diameter": "48 in"}), None),
    "steel": (struck(STEEL, capacity="300 kip", capacity_reference="Sheet 9"), None),
    "old": (struck(without(BENT_1965, "steel_strength") | {"year_built": 1950, "spall_depth": "1 in"}), None),
}
IMPOSSIBLE = ["abc", "", -4, "-4 ft", "1e9 ft", "12 kg", [], float("inf")]
# The right number under a wrong unit, and the number that belongs to another unit.
SLIPS = {
    "in": [25.4, 12],
    "ft": [304.8],
    "kip": [1000, 4448],
    "ksi": [1000, 6.895],
    "%": [0.01],
    "mph": [0.1],
    "kip-ft": [1000, 1356],
    "in2": [645.16],
    "ksf": [1000, 47.88],
    "deg": [0.01745],
    "": [0.001],
}


def paths(record):
    for name, field in record.fields.items():
        if isinstance(field, Part):
            yield from paths(getattr(record, name))
        elif isinstance(field, Parts):
            yield from (path for part in getattr(record, name) for path in paths(part))
        elif name != "name":
            yield record.path_of(name).removeprefix("piers[0]."), record.raw.get(name)


def slips(entry):
    number, _, unit = str(entry).partition(" ")
    if re.fullmatch(r"[0-9.]+", number):
        yield from (f"{float(number) * factor:g} {unit}".strip() for factor in SLIPS[unit])


def greens(case):
    return {method for method in ("decision", "occupant", "barrier") if case.result(method).tone == "good"}


@pytest.mark.parametrize("name", FAILING)
def test_no_slip_and_no_blank_in_any_field_turns_a_failing_pier_green(name):
    case = Case(FAILING[name])
    assert (case.result("decision").tone, greens(case)) == ("bad", set())
    spoiled = [
        (path, value) for path, entry in paths(case.pier) if entry is not None for value in (None, *slips(entry))
    ]
    spoiled += [(f"directions[{index}]", None) for index in range(len(case.pier.directions))]
    assert len(spoiled) > 30
    assert [(path, value) for path, value in spoiled if greens(case.varied({path: value}))] == []


@pytest.mark.parametrize("name", WEAKENED)
def test_no_slip_in_a_column_or_its_load_path_turns_a_failing_pier_green(name):
    """A blank is not tried: to leave out a loss or a cap's capacity is to describe another pier."""
    case, weakness = WEAKENED[name]
    assert (case.result("decision").tone, greens(case)) == ("bad", set())
    assert weakness is None or "decision" in greens(case.varied({weakness: None}))
    entries = [(path, entry) for path, entry in paths(case.pier) if entry is not None and "directions" not in path]
    spoiled = [(path, value) for path, entry in entries for value in (*slips(entry), "abc")]
    assert [(path, value) for path, value in spoiled if greens(case.varied({path: value}))] == []


@settings(max_examples=300)
@given(st.sampled_from(list(FAILING)), st.sampled_from(IMPOSSIBLE), st.data())
def test_an_impossible_value_in_any_field_gives_no_verdict(name, value, data):
    case = Case(FAILING[name])
    path, _ = data.draw(st.sampled_from(list(paths(case.pier))))
    spoiled = case.varied({path: value})
    if spoiled.faults != spoiled.pier.visit_faults:  # No calculation reads a visit.
        assert [spoiled.result(method).status for method in ("decision", "occupant")] == ["not_evaluated"] * 2
    assert greens(spoiled) == set()


def printed(result, output, system, index=None):
    value = result.outputs[output]
    return (value if index is None else value.var.of(value.value[index])).text(system)


@settings(max_examples=40)
@given(st.floats(8, 28), st.integers(45, 70), st.sampled_from(["us", "si"]), st.sampled_from([None, "30:1"]))
def test_the_length_and_height_printed_as_needed_pass_when_typed(offset, speed, system, flare):
    barrier = {"level": "tl5", "offset": "3.3 ft", "batter": "0 in"}
    each = {"offset": f"{offset:.3f} ft", "speed": f"{speed} mph", "barrier": barrier, "barrier.flare": flare}
    case = case_of(MEDIAN, each=each, system=system)
    layout = case.result("barrier")
    length, height = (printed(layout, output, system, 0) for output in ("upstream_length", "least_height"))
    assert f"Needs {length} upstream" in layout.findings.headline.figures
    assert length.split()[0] in [row[1] for row in layout.exhibits[0].rows]
    built = case_of(case.pier.raw, each={"barrier.length": length, "barrier.height": height}, system=system)
    assert [review.short for review in built.result("barrier").details.reviews] == [[], []]


@settings(max_examples=40)
@given(st.integers(20_000, 90_000), st.integers(300, 900), st.sampled_from(["us", "si"]))
def test_the_capacities_printed_as_enough_pass_when_typed(aadt, force, system):
    options = {"each": {"aadt": aadt}, "overrides": {"design_force": f"{figures(force)} kip"}, "system": system}
    case = case_of(MEDIAN, {"capacity": "100 kip"}, **options)
    exempting = printed(case.result("collapse"), "required_capacity", system)
    resisting = printed(case.result("decision"), "design_force", system)
    assert case_of(MEDIAN, {"capacity": exempting}, **options).result("decision")["exempt"]
    assert case_of(MEDIAN, {"capacity": resisting}, **options).result("decision")["resists"]
