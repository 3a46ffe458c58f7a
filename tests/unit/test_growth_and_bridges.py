"""Traffic that grows, and the piers of one bridge added up."""

import json
from pathlib import Path

import pytest

import piercalc
from road_cases import MEDIAN, changed, first_case

THREE = json.loads((Path(__file__).parents[1] / "cases" / "piers" / "three-piers-one-bridge.json").read_text())
QUIET = changed(
    MEDIAN, {"roads[0].aadt": 7_000, "roads[0].trucks": "15 %", "roads[0].aadt_year": 2026, "roads[0].growth": "2 %"}
)


def test_a_design_year_grows_the_count_and_shows_todays_too():
    grown = first_case(QUIET, {"design_year": 2046})
    typed, today = first_case(QUIET, {"roads[0].aadt": 7_000 * 1.02**20}), first_case(QUIET)
    for method in ("collapse", "occupant"):
        assert grown.result(method)["frequency"] == pytest.approx(typed.result(method)["frequency"], rel=1e-12)
        assert grown.result(method)["frequency_today"] == today.result(method)["frequency"]
        assert "in 2046; 0.00" in grown.result(method).findings.headline.figures
    decision = grown.result("decision")
    assert (decision["structure_today"], decision["structure"]) == ("exempt", "protect")
    assert "today" in decision.findings.headline.figures


def test_a_design_year_never_assumes_a_growth():
    case = first_case(QUIET, {"design_year": 2046, "roads[0].growth": None})
    assert case.result("collapse").missing == ("roads[0].growth",)
    assert case.result("decision")["structure"] == "undetermined"


@pytest.mark.parametrize(
    ("document", "code"),
    [(THREE, "traffic_not_grown"), (changed(QUIET, {"roads[0].growth": "-2 %"}), "unusual_value")],
)
def test_traffic_that_is_not_grown_is_in_doubt(document, code):
    decision = first_case(document, {"design_year": 2046}).result("decision")
    assert (decision.tone, [doubt.code for doubt in decision.doubts]) == ("caution", [code])


@pytest.mark.parametrize(
    "changes",
    [{}, {"profile": "lrfd-2012"}, {"profile": "texas"}, {"piers[0].capacity": None, "roads[0].aadt": 2_000}],
)
def test_the_exemption_ends_at_the_traffic_and_in_the_year_given(changes):
    document = changed(QUIET, changes)
    decision = first_case(document).result("decision")
    (aadt, _), year = decision["exemption_ends_aadt"], decision["exemption_ends_year"]
    for path, first_failing in (("roads[0].aadt", aadt), ("design_year", year)):
        before, then = (first_case(document, {path: first_failing - back}).result("decision") for back in (1, 0))
        assert (before["exempt"], bool(then["exempt"])) == (True, False)
    assert (
        f"ends at an AADT of {aadt:,.0f}. At the growth entered, that is in {year}."
        in decision.findings.headline.advice
    )


def test_with_no_growth_the_year_is_not_given():
    decision = first_case(QUIET, {"roads[0].growth": None}).result("decision")
    assert (decision["exemption_ends_aadt"][0] > 7_000, decision["exemption_ends_year"]) == (True, None)


def test_an_exemption_that_outlasts_the_table_says_so():
    decision = piercalc.run(piercalc.example("published")).piers[0].methods["decision"]
    assert decision["exemption_ends_aadt"] is None
    assert "as far as the tables go" in decision.findings.headline.advice


def bridges(changes=None, document=THREE):
    return piercalc.run(changed(document, changes or {})).to_json()["bridges"]


def test_piers_that_are_each_exempt_are_added_up():
    results = piercalc.run(THREE)
    assert {pier.methods["decision"].tone for pier in results.piers} == {"good"}
    (bridge,) = results.to_json()["bridges"]
    assert (bridge["piers"], bridge["limit"], bridge["tone"]) == (["a", "b", "c"], 0.001, "caution")
    assert bridge["collapse_frequency"] == bridge["exempted_frequency"] == pytest.approx(0.0018, abs=0.00005)
    assert [notice["code"] for notice in bridge["notices"]] == ["bridge_over_limit"]


def test_a_pier_that_also_resists_is_in_the_total_but_not_among_the_exempted():
    (bridge,) = bridges({"piers[1].capacity": "600 kip"})
    assert bridge["exempted_frequency"] == pytest.approx(2 * 0.00048, abs=0.00001)
    assert (bridge["collapse_frequency"] > 0.001, bridge["tone"]) == (True, "good")


def test_an_alternative_is_not_counted():
    (bridge,) = bridges({"piers[1].alternative": True})
    assert (bridge["piers"], bridge["tone"]) == (["a", "c"], "good")


def test_piers_belong_to_their_own_structure_or_else_the_projects():
    found = bridges({"info.structure": "B-1", "piers[1].structure": "B-2", "piers[2].structure": " b-1"})
    assert [(bridge["structure"], bridge["piers"]) for bridge in found] == [("B-1", ["a", "c"]), ("B-2", ["b"])]


@pytest.mark.parametrize(
    ("changes", "tone"),
    [({"piers[1].capacity": "100 kip"}, "bad"), ({"piers[1].directions[0].aadt": None}, "caution")],
)
def test_a_bridge_is_no_better_than_its_worst_pier(changes, tone):
    assert [bridge["tone"] for bridge in bridges(changes)] == [tone]


def test_a_total_says_which_piers_it_leaves_out():
    (bridge,) = bridges(document=piercalc.example("overpass").document)
    assert bridge["unrated"] == ["West abutment", "East abutment"]
    assert "not counting West abutment and East abutment" in bridge["summary"]
