"""A passing verdict says what is known against the input that it rests on."""

import pytest

import piercalc
from piercalc.methods.case import Case

MEDIAN = Case(piercalc.example("interstate-median").document["piers"][0])
PINNED = {"column.ends": "pinned-pinned", "column.tie_spacing": "2 in", "column.embedment": "0 ft"}
QUIETER = {f"directions[{i}].{key}": value for i in (0, 1) for key, value in (("aadt", 2_000), ("trucks", "5 %"))}


@pytest.mark.parametrize(
    ("changes", "structure", "code"),
    [
        ({"capacity": "900 kip"}, "exempt", "capacity_above_column"),
        ({"capacity": "600 kip"}, "resists", "capacity_above_column"),
        ({"capacity": "nchrp", **PINNED, **QUIETER}, "exempt", "capacity_above_lrfd"),
        ({"column.diameter": "36 ft"}, "adequate", "size_unusual"),
    ],
)
def test_the_decision_carries_the_doubt(changes, structure, code):
    decision = MEDIAN.varied(changes).result("decision")
    assert decision["structure"] == structure
    assert code in [notice.code for notice in decision.doubts]
    assert decision.tone == "caution"


def test_a_typed_capacity_that_the_column_bears_out_raises_none():
    notices = MEDIAN.varied({"capacity": "200 kip"}).result("collapse").notices
    assert [notice for notice in notices if notice.severity == "warning"] == []


def test_the_design_force_typed_in_si_is_the_design_force():
    assert MEDIAN.varied({"capacity": "2668.932969156 kN"}).result("decision")["resists"]
