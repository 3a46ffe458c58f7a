"""What the capacity method declines, withholds and warns of, and how the collapse chain takes its answer."""

import pytest

from column_cases import RECTANGLE, ROUND, capacity_of, codes, kips, pier_with
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.trace import Trace
from piercalc.core.units import INCH, KIP, Quantity
from piercalc.mechanics.concrete.section import moment_strength, section_of
from piercalc.methods.capacity.lrfd import capacity_alone
from piercalc.methods.capacity.method import rated_member
from piercalc.methods.case import Case
from piercalc.model import Column
from piercalc.profile import read_profile


def test_unknown_reinforcement_is_named_and_the_needed_capacity_still_given():
    case = Case(pier_with({"shape": "circular", "diameter": "36 in", "height": "15 ft"}, importance="critical"))
    missing = {path.rpartition(".")[2] for path in case.result("capacity").missing}
    assert missing == ROUND.keys() - {"shape", "diameter", "height"}
    assert case.result("collapse")["frequency"] is None
    assert case.result("collapse")["required_capacity"].value > 0


@pytest.mark.parametrize(
    ("column", "changes", "words"),
    [
        (ROUND, {"axial_load": "3300 kip"}, ["axial load of 3,300 kip", "3,286 kip"]),
        (ROUND, {"concrete_strength": "12 ksi", "bars": 4}, ["concrete strength 12 ksi", "bars 4"]),
        (ROUND, {"diameter": "121 in"}, ["diameter 121 in", "12 to 120 in"]),
        (ROUND, {"tie_strength": "100 ksi"}, ["tie strength"]),
        (ROUND, {"tie_size": "#9"}, ["tie size"]),
        (ROUND, {"height": "51 ft"}, ["height 51 ft"]),
        (RECTANGLE, {"tie_type": "spiral"}, ["spiral in a rectangle"]),
    ],
)
def test_a_possible_column_outside_the_range_is_declined_not_refused(column, changes, words):
    result = capacity_of(column, **changes)
    assert (result.status, result.faults) == ("not_evaluated", ())
    assert all(each in result.reason for each in words), result.reason


def test_a_wall_is_not_rated():
    assert "walls" in Case({"kind": "wall", "column": RECTANGLE}).result("capacity").reason


def test_impossible_bars_stop_the_capacity_and_the_chain_that_needs_it():
    case = Case(pier_with(ROUND | {"bars": 90}))
    for method in ("capacity", "collapse"):
        assert [fault.field for fault in case.result(method).faults] == ["piers[0].column.bars"]


def test_a_section_that_cannot_balance_its_load_has_no_moment():
    with pytest.raises(NotEvaluatedError, match="axial load"):
        moment_strength(section_of(Column(ROUND), Trace()), Quantity(4200, KIP), Trace())


@pytest.mark.parametrize(
    "changes", [{"ends": "fixed-free"}, {"steel_strength": "40 ksi"}, {"steel_strength": "75 ksi"}]
)
def test_the_nchrp_method_is_withheld(changes):
    result = capacity_of(ROUND, **changes)
    assert (result["nchrp"], result["nchrp_worst"]) == (None, None)
    assert "nchrp_withheld" in codes(result)
    assert Case(pier_with(ROUND | changes, capacity="nchrp")).result("collapse")["frequency"] is None


@pytest.mark.parametrize("grade", ["414 MPa", "420 MPa", "60000 psi"])
def test_grade_60_in_any_spelling(grade):
    assert kips(capacity_of(ROUND, steel_strength=grade), "nchrp_hinge") == pytest.approx(923.5, abs=0.05)


@pytest.mark.parametrize(("choice", "expected"), [("lrfd", 328.1), ("nchrp", 497.0), ("275 kip", 275)])
def test_the_chain_uses_the_chosen_capacity(choice, expected):
    collapse = Case(pier_with(ROUND, capacity=choice)).result("collapse")
    assert kips(collapse, "capacity") == pytest.approx(expected, abs=0.05)


def test_the_older_profile_loads_at_five_feet_only():
    result = Case({"column": ROUND | {"axial_load": "0 kip"}}, read_profile("lrfd-2012")).result("capacity")
    assert result["height"].to(INCH) == 60
    assert kips(result, "lrfd") == pytest.approx(338.9, abs=0.05)
    assert [exhibit.id for exhibit in result.exhibits] == ["capacity-methods", "capacity-trust"]


def test_the_worst_hinge_of_a_short_column_is_at_mid_length():
    result = capacity_of(ROUND, height="100 in", embedment="10 in")
    assert kips(result, "nchrp_worst_hinge") == pytest.approx(4 * (100 * 9 * 1.22718 * 18) / 100, rel=1e-5)


def test_a_thin_rectangle_is_weakest_at_the_full_angle():
    result = capacity_of(RECTANGLE, depth="96 in", width="14 in", bars_along_depth=9, legs_parallel_to_width=2)
    assert result["angle"].value == 15
    assert result.details.lrfd.shear.angle.value == 15
    assert kips(result, "lrfd_shear") < result.details.lrfd.failure.load.value


def test_a_column_like_those_simulated_and_detailed_to_the_code_has_no_warning():
    result = capacity_of(ROUND, tie_spacing="1.75 in")
    assert [notice for notice in result.notices if notice.severity == "warning"] == []
    assert not result.extrapolated
    assert "connections" in codes(result)


@pytest.mark.parametrize(
    ("column", "changes", "code", "words", "extrapolated"),
    [
        (ROUND, {"height": "271 in"}, "slender", "Second-order", True),
        (ROUND, {"diameter": "54 in", "bars": 20}, "size_range", "54 in", True),
        (ROUND, {"bars": 12}, "steel_ratio_range", "1.497 %", True),
        (ROUND, {"ends": "fixed-pinned"}, "nchrp_ends", "overstates", False),
        (ROUND, {}, "spiral_detailing", "pitch of 1.95 in", False),
        (ROUND, {"tie_size": "#2"}, "spiral_detailing", "smaller than #3", False),
        (ROUND, {"tie_spacing": "1.4 in"}, "spiral_detailing", "clear gap is under 1 in", False),
        (ROUND, {"tie_spacing": "1.9 in", "aggregate": "1.5 in"}, "spiral_detailing", "under 1.995 in", False),
        (ROUND, {"tie_spacing": "6.5 in"}, "spiral_detailing", "limit of 6 in", False),
        (ROUND, {"tie_type": "hoops", "tie_spacing": "13 in"}, "tie_detailing", "over 12 in", False),
        (RECTANGLE, {"bar_size": "#11", "tie_size": "#3"}, "tie_detailing", "smaller than #4", True),
        (RECTANGLE, {}, "nchrp_rectangle", "unconfirmed", True),
    ],
)
def test_warnings(column, changes, code, words, extrapolated):
    result = capacity_of(column, **changes)
    (notice,) = (notice for notice in result.notices if notice.code == code)
    assert words in notice.text
    assert result.extrapolated == extrapolated


def test_text_follows_the_units():
    result = Case({"column": ROUND}, system="si").result("capacity")
    text = repr([result.findings.headline, [notice.text for notice in result.notices], result.exhibits[0]])
    assert "1,460 kN" in text
    assert "kip" not in text


def test_a_thin_rectangle_does_not_resist_on_its_head_on_nchrp_capacity():
    thin = RECTANGLE | {"depth": "72 in", "width": "16 in", "bars_along_depth": 5, "bars_along_width": 2}
    case = Case(pier_with(thin | {"tie_spacing": "4 in"}, capacity="nchrp", importance="critical"))
    result = case.result("capacity")
    # Ten #10 bars at 100 ksi, struck 84 in up a 216 in column, 15° off the traffic.
    along, across = (100 * 10 * 1.22718 * side / 2 * 216 / (132 * 84) for side in (72, 16))
    assert min(along, kips(result, "nchrp")) > 600
    assert kips(result, "nchrp_worst") == pytest.approx(1 / (0.96593 / along + 0.25882 / across), rel=1e-4)
    assert case.result("decision")["resists"] is False


@pytest.mark.parametrize("column", [ROUND, ROUND | {"ends": "fixed-free"}, RECTANGLE, RECTANGLE | {"width": "16 in"}])
def test_the_capacity_without_working_is_the_same(column):
    case = Case(pier_with(column))
    alone = capacity_alone(rated_member(case), case.profile.load_heights, case.profile.load_angles)
    assert alone.to(KIP) == pytest.approx(kips(case.result("capacity"), "lrfd"), rel=1e-7)


def test_an_impact_above_the_column_is_an_error_unless_the_capacity_is_typed():
    stub = ROUND | {"height": "7 ft", "embedment": "2 ft"}
    (fault,) = capacity_of(stub).faults
    assert fault.fields == ("piers[0].column.height", "piers[0].column.embedment")
    typed = Case(pier_with(stub, capacity="500 kip")).result("capacity")
    assert (typed.status, typed.faults) == ("not_evaluated", ())
    for text in (fault.message, typed.reason):
        assert "above the column: its height of 7 ft less its embedment of 2 ft" in text
