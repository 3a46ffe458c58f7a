"""Columns that cannot be built, and where the bars of the others lie."""

import math

import pytest

from column_cases import RECTANGLE, ROUND, pier_with
from piercalc.methods.case import Case
from piercalc.model import Column
from piercalc.model.section import bar_centres

IMPOSSIBLE = [
    (ROUND, {"bars": 69}, ("bars", "bar_size", "diameter", "cover")),
    (ROUND, {"cover": "17 in"}, ("cover", "diameter", "tie_size", "bar_size")),
    (ROUND, {"diameter": "3 in"}, ("cover", "diameter", "tie_size", "bar_size")),
    (ROUND, {"tie_spacing": "12.7 mm"}, ("tie_spacing", "tie_size")),
    (ROUND, {"service_load": "499 kip"}, ("service_load", "axial_load")),
    (ROUND, {"axial_load": "4110 kip"}, ("axial_load", "concrete_strength", "diameter")),
    (ROUND, {"service_load": "5000 kip"}, ("service_load", "concrete_strength", "diameter")),
    (ROUND, {"height": "15 in"}, ("embedment", "height")),
    (ROUND, {"embedment": "20 ft"}, ("embedment", "height")),
    (RECTANGLE, {"bars_along_width": 20}, ("bars_along_width", "bar_size", "width", "cover")),
    (RECTANGLE, {"bars_along_depth": 34}, ("bars_along_depth", "bar_size", "depth", "cover")),
    (RECTANGLE, {"cover": "14 in"}, ("cover", "width", "tie_size", "bar_size")),
    (RECTANGLE, {"legs_parallel_to_depth": 42}, ("legs_parallel_to_depth", "tie_size", "width")),
]


@pytest.mark.parametrize(("column", "changes", "fields"), IMPOSSIBLE)
def test_one_mistake_gives_one_fault_and_no_verdict_but_leaves_the_collapse_frequency(column, changes, fields):
    (fault,) = Column(column | changes).faults
    assert fault.fields == fields
    assert "accepted" in fault.message
    case = Case(pier_with(column | changes, capacity="500 kip"))
    assert (case.result("occupant").status, case.result("collapse").status) == ("not_evaluated", "ok")
    assert case.result("collapse").tone != "good"


@pytest.mark.parametrize(
    ("column", "changes"),
    [
        (ROUND, {"bars": 68}),  # a chord of 27.73 sin(π/68) = 1.281 in, against a bar of 1.27 in
        (ROUND, {"bars": 1}),
        (ROUND, {"axial_load": "4100 kip"}),  # the axial strength is 4,108 kip
        (ROUND, {"service_load": "500000 lb"}),
        (RECTANGLE, {"bars_along_width": 19, "bars_along_depth": 33, "legs_parallel_to_depth": 41}),
    ],
)
def test_what_just_fits_is_accepted(column, changes):
    assert Column(column | changes).faults == []


@pytest.mark.parametrize("column", [ROUND, RECTANGLE])
def test_any_one_field_may_be_absent_or_wrong(column):
    for name in column:
        assert Column({key: value for key, value in column.items() if key != name}).faults == []
        assert [fault.field for fault in Column(column | {name: "?"}).faults] == [name]


def test_bars_of_a_ring():
    centres = bar_centres(Column(ROUND))
    assert [math.hypot(*centre) for centre in centres] == pytest.approx([18 - 3 - 0.5 - 0.635] * 9)
    assert math.dist(*centres[:2]) == pytest.approx(27.73 * math.sin(math.pi / 9))


def test_bars_of_a_rectangle_share_its_corners():
    centres = bar_centres(Column(RECTANGLE))
    assert len(set(centres)) == len(centres) == 16
    assert max(centres) == pytest.approx((24 - 3.26, 15 - 3.26))
