"""Each route through the decision, and what a missing input leaves open."""

import pytest

from piercalc.methods.case import Case
from risk_cases import COLLECTOR, MEDIAN, ONE_WAY, QUIET, REINFORCED, TL5, agency, case_of, codes


def decide(*args, **options):
    return case_of(*args, **options).result("decision")


def verdict(*args, **options):
    decision = decide(*args, **options)
    return decision["structure"], decision["barrier"]


def wall(depth, width, **more):
    return {"kind": "wall", "column": {"shape": "rectangular", "depth": depth, "width": width, **more}}


def test_the_published_example():
    decision = decide(COLLECTOR)
    headline = decision.findings.headline
    assert (headline.words, headline.figures) == ("Exempt by risk", "0.00049 < 0.001 a year")
    assert (decision["barrier"], decision["exempt"], decision["resists"]) == ("tl3", True, False)
    assert "exempt_but_does_not_resist" in codes(decision)


def test_the_path_shows_each_question_with_its_clause_and_the_one_that_decides():
    (sheet,) = decide(COLLECTOR).exhibits
    assert all(row[3].startswith("NCHRP 892 App.") for row in sheet.rows)
    assert [row[0] for row in sheet.rows if row[1].own] == ["Exempt by collapse frequency?"]


@pytest.mark.parametrize(
    ("profile", "each", "structure"),
    [
        ("nchrp-892", {"offset": "31 ft"}, "protect"),
        ("nchrp-892", {"offset": "31 ft", "clear_zone": "30 ft"}, "out_of_scope"),
        ("nchrp-892", {"offset": "31 ft", "clear_zone": "31 ft"}, "protect"),
        ("nchrp-892", {"offset": "9.144 m", "clear_zone": "20 ft"}, "protect"),
        ("nchrp-892", {"offset": "35 ft", "nearest_offset": "29 ft", "clear_zone": "20 ft"}, "protect"),
        ("lrfd-2012", {"offset": "31 ft", "clear_zone": "40 ft"}, "out_of_scope"),
        ("texas", {"offset": "30 ft"}, "protect"),
        ("texas", {"offset": "30.1 ft"}, "out_of_scope"),
    ],
)
def test_scope_never_suppresses_the_occupant_check(profile, each, structure):
    barrier = "tl3" if structure == "out_of_scope" else "tl5"
    assert verdict(MEDIAN, {"importance": "critical"}, each=each, profile=profile) == (structure, barrier)


def test_one_direction_in_reach_keeps_the_pier_in_scope():
    assert verdict(MEDIAN, {"directions[0].offset": "60 ft"}, profile="lrfd-2012")[0] == "protect"


@pytest.mark.parametrize(
    ("profile", "changes", "structure"),
    [
        ("nchrp-892", {"column.diameter": "6.19 ft"}, "adequate"),
        ("nchrp-892", {"column.diameter": "6.18 ft"}, "protect"),
        ("nchrp-892", wall("10.1 ft", "3 ft"), "adequate"),
        ("nchrp-892", wall("3.048 m", "0.9144 m"), "protect"),
        ("nchrp-892", wall("108 in", "40 in"), "protect"),
        ("nchrp-892", wall("40 ft", "35 in"), "protect"),
        ("nchrp-892", {"columns": 9}, "protect"),
        ("nchrp-892", {"redundant": True}, "adequate"),
        ("nchrp-892", {"barrier_wall": True}, "adequate"),
        ("nchrp-892", {"kind": "abutment"}, "protect"),
        ("nchrp-892", {"kind": "abutment", "soil_backed": True}, "adequate"),
        ("lrfd-2012", {"column.diameter": "9 ft", "redundant": True}, "protect"),
        ("texas", {"kind": "abutment"}, "out_of_scope"),
        ("texas", wall("8 ft", "5 ft"), "protect"),
        ("texas", wall("8 ft", "5 ft", tie_type="ties", tie_size="#4", tie_spacing="12 in"), "adequate"),
        ("texas", wall("8 ft", "5 ft", tie_type="ties", tie_size="#3", tie_spacing="6 in"), "protect"),
        ("texas", wall("8 ft", "5 ft", tie_type="spiral", tie_size="#4", tie_spacing="10 in"), "protect"),
        ("texas", wall("10 ft", "4.9 ft", tie_type="ties", tie_size="#4", tie_spacing="6 in"), "protect"),
    ],
)
def test_deemed_adequate(profile, changes, structure):
    decision = decide(MEDIAN, changes, profile=profile)
    assert decision["structure"] == structure
    assert "0.00" in decision.findings.headline.figures


def test_resisting_is_judged_at_the_worst_height_whichever_method_is_chosen():
    """NCHRP 892 gives this section a hinge load of 924 kip at 25 in, and about half of that at 5 ft."""
    changes = {"capacity": "nchrp", "column.height": "15 ft", "column.embedment": "0 ft", "column.tie_spacing": "2 in"}
    case = case_of(REINFORCED, changes | {"importance": "critical"})
    assert case.result("capacity")["nchrp"].value > 600
    assert case.result("collapse")["capacity"].value == pytest.approx(497, abs=1)
    assert case.result("decision")["capacity"].value == pytest.approx(497, abs=1)
    assert case.result("decision")["structure"] == "protect"


def test_a_capacity_just_short_does_not_print_as_equal():
    assert "599.99 < 600 kip" in decide(MEDIAN, {"capacity": "599.99 kip"}).findings.headline.figures


def test_a_marginal_pier_is_not_exempt():
    decision = decide(ONE_WAY, {"importance": "critical", "capacity": "775 kip"})
    assert (decision["structure"], decision["exempt"]) == ("resists", False)


@pytest.mark.parametrize(
    ("barrier", "structure"),
    [
        (TL5, "shielded"),
        ({"offset": "6 ft"}, "protect"),
        (TL5 | {"level": "tl3"}, "protect"),
        (TL5 | {"length": "59 ft"}, "protect"),
        (TL5 | {"height": "41 in"}, "protect"),
        ({"level": "tl5"}, "protect"),
    ],
)
def test_only_a_whole_adequate_tl5_barrier_shields(barrier, structure):
    assert verdict(MEDIAN, each={"barrier": barrier}) == (structure, "tl5")


def test_a_barrier_on_one_side_does_not_shield():
    assert verdict(MEDIAN, {"directions[0].barrier": TL5})[0] == "protect"


@pytest.mark.parametrize(
    ("site", "changes", "each", "expected"),
    [
        (COLLECTOR, {"capacity": None}, {}, ("undetermined", "undetermined")),
        (QUIET, {"capacity": None}, {}, ("exempt", "none")),
        (QUIET, {"capacity": None, "importance": None}, {"road_class": None}, ("exempt", "none")),
        (COLLECTOR, {"importance": None}, {}, ("undetermined", "undetermined")),
        (COLLECTOR, {"importance": None, "capacity": "570 kip"}, {}, ("exempt", "tl3")),
        (MEDIAN, {"importance": None}, {}, ("protect", "tl5")),
        (MEDIAN, {}, {"road_class": None}, ("undetermined", "undetermined")),
        (MEDIAN, {"capacity": "150 kip"}, {"road_class": None}, ("protect", "tl5")),
        (MEDIAN, {}, {"trucks": None}, ("undetermined", "undetermined")),
        (MEDIAN, {"capacity": "600 kip"}, {"trucks": None}, ("resists", "undetermined")),
        (MEDIAN, {"capacity": None}, {"barrier": TL5}, ("shielded", "tl5")),
        (MEDIAN, {"columns": None}, {}, ("protect", "tl5")),
        (COLLECTOR, {"columns": None}, {}, ("exempt", "tl3")),
        (COLLECTOR, {"columns": None}, {"accesses": 0, "speed": "30 mph"}, ("exempt", "undetermined")),
        ({}, {}, {}, ("undetermined", "undetermined")),
    ],
)
def test_undetermined_only_when_the_missing_input_matters(site, changes, each, expected):
    assert verdict(site, changes, each=each) == expected


def test_an_undetermined_pier_is_told_what_to_enter():
    assert "importance" in decide(COLLECTOR, {"importance": None}).findings.headline.advice
    assert "198 kip to be exempt" in decide(COLLECTOR, {"capacity": None}).findings.headline.advice


def test_the_older_rule_needs_no_capacity_or_road_class():
    assert verdict(COLLECTOR, {"capacity": None}, each={"road_class": None}, profile="lrfd-2012")[0] == "exempt"
    assert verdict(COLLECTOR, {"importance": None}, profile="lrfd-2012")[0] == "undetermined"


def test_a_bad_input_gives_no_verdict():
    decision = Case(COLLECTOR).varied({"directions[1].aadt": -5}).result("decision")
    assert (decision.findings, decision.faults[0].field) == (None, "piers[0].directions[1].aadt")


@pytest.mark.parametrize(
    ("site", "changes", "each", "profile", "code"),
    [
        (COLLECTOR, {"capacity": "200 kip"}, {}, "nchrp-892", "near_limit"),
        (MEDIAN, {"capacity": "850 kip"}, {"aadt": 400_000}, "nchrp-892", "understated_traffic"),
        (QUIET, {}, {}, "nchrp-892", "one_direction_undivided"),
        (COLLECTOR, {"capacity": None}, {"accesses": 1}, "nchrp-892", "near_limit"),
        (COLLECTOR, {"capacity": "100 kip"}, {}, "texas", "exempt_over_limit"),
        (COLLECTOR, {}, {"aadt": 15_000}, "lrfd-2012", "near_limit"),
    ],
)
def test_an_exemption_carries_what_qualifies_it(site, changes, each, profile, code):
    decision = decide(site, changes, each=each, profile=profile)
    assert (decision["structure"], decision.findings.headline.tone) == ("exempt", "caution")
    assert code in codes(decision)


@pytest.mark.parametrize(
    ("changes", "each", "structure"),
    [
        ({}, {"speed": "40 mph"}, "exempt"),
        ({}, {"speed": "40 mph", "design_speed": "45 mph"}, "protect"),
        ({"columns": 2}, {"speed": "40 mph"}, "protect"),
        ({"directions[1].speed": "45 mph"}, {"speed": "40 mph"}, "protect"),
        ({}, {"speed": "40 mph", "trucks": "26 %"}, "protect"),
        ({"columns": None}, {"speed": "40 mph"}, "undetermined"),
        ({"columns": None}, {}, "protect"),
    ],
)
def test_the_owners_conditions_must_all_hold(changes, each, structure):
    profile = agency(risk_rule="none", exempt_speed="40 mph", exempt_columns=3, exempt_trucks=6250)
    assert verdict(MEDIAN, changes, each=each, profile=profile)[0] == structure


@pytest.mark.parametrize(("least", "structure"), [("24 in", "exempt"), ("30 in", "protect")])
def test_a_column_under_the_least_size_may_not_stand_unshielded(least, structure):
    assert verdict(COLLECTOR, {"capacity": "900 kip"}, profile=agency(least_column_size=least))[0] == structure
