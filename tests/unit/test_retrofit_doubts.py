"""What keeps a retrofit, a reference or an existing barrier from being green."""

import pytest

from column_cases import stored_piers
from risk_cases import case_of, codes

BENT = stored_piers("bent-1965")[0]
WALL = {"kind": "infill_wall", "thickness": "3.5 ft", "length": "31 ft", "height": "5 ft"}
COLLARS = {"kind": "collars", "diameter": "6.5 ft", "height": "5 ft"}
STRUT = {"kind": "strut", "thickness": "2.5 ft", "length": "30 ft", "height": "5 ft", "reference": "Sheet 7"}
FOUNDATION, CAP = ({part: {"shear": "30 kip", "reference": "Sheet 2"}} for part in ("foundation", "cap"))
SHAFT = {"column.foundation": "shaft", "column.embedment": "6 ft"}
STEEL = {"column.material": "steel", "capacity": "700 kip"}


def doubts(result):
    assert (result.tone == "good") == (not result.doubts)
    return {each.code for each in result.doubts}


@pytest.mark.parametrize(
    ("added", "changes", "expected"),
    [
        (COLLARS, {"column.height": None}, set()),
        (COLLARS, {"column.height": None, "load_path": FOUNDATION}, {"retrofit_unchecked"}),
        (COLLARS, {"column.height": None, "load_path": CAP}, {"retrofit_unchecked"}),
        (COLLARS, SHAFT, {"retrofit_foundation_weak"}),
        (COLLARS, SHAFT | {"column.bars": None}, {"retrofit_unchecked"}),
        (COLLARS, {"load_path": CAP}, {"retrofit_cap_weak"}),
        (WALL, {"load_path": CAP}, set()),
        (STRUT | {"tl5": True}, {"length": None}, {"retrofit_unchecked"}),
        (STRUT | {"capacity": "700 kip"}, {}, set()),
        (STRUT | {"capacity": "700 kip"}, {"length": None}, {"retrofit_unchecked"}),
        (STRUT | {"capacity": "700 kip", "thickness": "3.5 ft", "length": "31 ft"}, {}, set()),
        (STRUT | {"capacity": "200 kip", "thickness": "3.5 ft", "length": "31 ft"}, {}, {"size_rule_contradicted"}),
    ],
)
def test_added_concrete_is_green_only_if_nothing_is_against_it(added, changes, expected):
    assert doubts(case_of(BENT, {"strengthening": added, **changes}).result("decision")) == expected


def test_a_depth_must_be_shown_to_reach_the_footing():
    decision = case_of(BENT, {"strengthening": COLLARS | {"depth": "0 ft"}, "column.embedment": None}).result(
        "decision"
    )
    assert decision["structure"] == "undetermined"


def test_the_footings_advice_goes_with_a_retrofit():
    footing = {"length": "6 ft", "width": "6 ft", "thickness": "2 ft", "load": "300 kip"}
    case = case_of(BENT, {"strengthening": COLLARS, "load_path": {"footing": footing}})
    assert "footing_overturns" in codes(case.result("decision"))


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"strengthening": COLLARS | {"height": "15 ft"}}, "height"),  # 17 - 2.5 = 14.5 ft to the cap
        ({"strengthening": STRUT | {"length": "7 ft"}, "length": None}, "length"),  # three columns of 2.5 ft
    ],
)
def test_concrete_that_does_not_fit_the_columns_is_refused(changes, field):
    assert [fault.field for fault in case_of(BENT).varied(changes).faults] == [f"piers[0].strengthening.{field}"]


@pytest.mark.parametrize(
    ("added", "expected"), [(COLLARS | {"diameter": "5 ft"}, {"retrofit_moves_face"}), (STRUT, set())]
)
def test_an_exemption_of_the_bare_column_does_not_cover_a_wider_pier(added, expected):
    case = case_of(BENT, {"strengthening": added, "capacity": "100 kip"}, each={"aadt": 3_000})
    assert case.result("decision")["structure"] == "exempt"
    assert doubts(case.result("decision")) == expected


@pytest.mark.parametrize("reference", ["", " ", "-", "?", "...", "n/a", "TBD", "none", "To follow", "Sheet 7"])
def test_a_placeholder_is_no_reference(reference):
    barrier = {"kind": "concrete", "level": "tl5", "offset": "6 ft", "height": "42 in", "length": "400 ft"}
    older = barrier | {"kind": "weak_post_w_beam", "level": "tl3", "offset": "3 ft", "height": "28 in"}
    cap = {"shear": "900 kip", "reference": reference}
    results = [
        case_of(BENT, changes, each=each).result("decision")
        for changes, each in (
            (STEEL | {"capacity_reference": reference}, {}),
            (STEEL | {"capacity_reference": "Sheet 1", "load_path": {"cap": cap}}, {}),
            ({"strengthening": STRUT | {"tl5": True, "reference": reference}}, {}),
            ({"strengthening": STRUT | {"capacity": "700 kip", "reference": reference}}, {}),
            ({}, {"barrier": barrier | {"reference": reference}}),
        )
    ]
    upgraded = older | {"standard": "mash", "reference": reference}
    results.append(case_of(BENT, each={"barrier": upgraded}).result("occupant"))
    assert {result.tone for result in results} == {"good" if reference == "Sheet 7" else "caution"}


@pytest.mark.parametrize(
    ("barrier", "expected"),
    [
        ({"kind": "cable", "ground": "flat", "height": "30 in"}, set()),
        ({"kind": "cable", "ground": "flat", "height": "12 in"}, {"unusual_value"}),
        ({"kind": "cable", "offset": "10 ft", "deflection": "1 ft"}, {"barrier_unreferenced"}),
        ({"kind": "cable", "offset": "6 ft", "deflection": "7 ft", "reference": "Test 4"}, set()),
        ({"kind": "w_beam", "height": "31 in", "offset": "11 ft", "deflection": "0 ft"}, {"barrier_unreferenced"}),
        ({"kind": "w_beam", "height": "31 in", "deflection": "1 ft"}, set()),  # It has a W-beam's room anyway.
        ({"kind": "w_beam", "height": "33 in"}, set()),
        ({"kind": "w_beam", "height": "48 in"}, {"barrier_unreferenced"}),
    ],
)
def test_occupants_are_shielded_only_by_a_believable_barrier(barrier, expected):
    occupants = case_of(BENT, each={"barrier": {"offset": "2 ft", "length": "400 ft"} | barrier}).result("occupant")
    assert occupants["occupants"] == "shielded"
    assert doubts(occupants) == expected
    assert ("barrier_override" in codes(occupants)) == ("deflection" in barrier)


@pytest.mark.parametrize(
    ("jacket", "kips", "is_doubted"),
    [("frp", 650, True), ("steel", 240, True), ("steel", 237, False), ("concrete", 650, False)],
)
def test_a_wrap_does_not_raise_the_bents_mechanism_load_of_237_kip(jacket, kips, is_doubted):
    changes = {"column.jacket": jacket, "capacity": f"{kips} kip", "capacity_reference": "Sheet 3"}
    decision = case_of(BENT, changes, each={"aadt": 3_000}).result("decision")
    assert doubts(decision) == ({"capacity_above_flexure"} if is_doubted else set())
