"""Green means completely described, possible to build, and not in doubt. A sound pier stays green."""

import json
from pathlib import Path

import pytest

import piercalc
from piercalc.core.units import FOOT, KIP
from piercalc.methods.case import Case
from risk_cases import COLLECTOR, MEDIAN, REINFORCED, TL5, case_of, codes

CASES = Path(__file__).parents[1] / "cases" / "piers"
VERDICTS = ("decision", "occupant", "collapse", "barrier", "remedies")
VERTICAL = TL5 | {"batter": "0 in"}
SHIELDED = piercalc.example("shielded-median").document["piers"][0]
WALL, ABUTMENT = piercalc.example("wall-and-abutment").document["piers"]


def case(name, index=0):
    return Case(json.loads((CASES / f"{name}.json").read_text())["piers"][index])


def doubts(result):
    return {notice.code for notice in result.doubts}


def greens(pier):
    return [method for method in VERDICTS if pier.result(method).tone == "good"]


@pytest.mark.parametrize(
    ("name", "code", "field"),
    [
        ("median-one-direction", "one_direction_median", "directions[0].pier_side"),
        ("undivided-one-end-shielded", "one_direction_undivided", "directions[0].highway"),
        ("batter-unknown", "batter_unknown", "directions[0].barrier.batter"),
        ("wall-redundant", "attestation_contradicted", "redundant"),
        ("big-but-weak", "size_rule_contradicted", "capacity"),
    ],
)
def test_an_unearned_pass_says_so_in_words_and_at_its_field(name, code, field):
    pier = case(name)
    decision = pier.result("decision")
    assert (decision.tone, code in doubts(decision)) == ("caution", True)
    assert decision.findings.headline.words.endswith("but in doubt")
    assert (code, f"piers[0].{field}") in [(doubt.code, doubt.field) for doubt in pier.doubts]
    assert pier.result("remedies").tone != "good"


def test_a_median_pier_with_its_missing_direction_fails():
    alone = case("median-one-direction")
    assert greens(alone) == []
    assert "opposing direction" in alone.result("decision").doubts[0].message
    both = alone.varied({"directions[1]": alone.pier.raw["directions"][0]})
    assert both.result("collapse")["frequency"] == pytest.approx(0.0015, abs=0.00005)
    assert both.result("decision")["structure"] == "protect"


@pytest.mark.parametrize(("side", "tone"), [("right", "good"), (None, "caution")])
def test_one_direction_of_a_divided_road_is_whole_only_on_its_right(side, tone):
    assert case("median-one-direction").varied({"directions[0].pier_side": side}).result("decision").tone == tone


def test_an_unknown_side_casts_no_doubt_on_a_pier_that_is_strong_enough():
    assert case_of(ABUTMENT, each={"pier_side": None}).result("decision").tone == "good"


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"directions[2]": COLLECTOR["directions"][0] | {"aadt": 900}}, "one_direction_undivided"),
        ({"directions[1].aadt": 5_000}, "aadt_differs"),
        ({"directions[1].offset": "72 ft"}, "offsets_contradict"),
        ({"directions[0].pier_side": "left"}, "sides_contradict"),
    ],
)
def test_directions_that_are_not_whole_roads(changes, code):
    pier = case_of(COLLECTOR, changes)
    assert code in doubts(pier.result("decision"))
    assert greens(pier) == []


def test_five_directions_that_make_three_whole_roads_raise_no_doubt():
    assert case("five-roads").doubts == []


def test_the_nchrp_capacity_is_that_of_the_worst_height():
    pier = case("nchrp-capacity-height")
    assert pier.result("collapse")["capacity"].to(KIP) == pytest.approx(477, abs=0.5)
    assert pier.result("collapse")["frequency"] == pytest.approx(0.0021, abs=0.00005)
    assert pier.result("decision")["structure"] == "protect"


def test_a_column_that_passes_only_by_hinges_says_so_in_the_decision():
    (doubt,) = case("passes-by-hinges").result("decision").doubts
    assert (doubt.code, "468" in doubt.message or "467." in doubt.message) == ("passes_by_hinges", True)


def test_a_barrier_through_the_column_shields_nothing():
    pier = case("barrier-through-column")
    assert (pier.result("decision")["structure"], pier.result("decision")["occupants"]) == ("protect", "shield")
    assert "overlap" in next(each.text for each in pier.result("barrier").notices if each.code == "short_width")


@pytest.mark.parametrize(
    ("height", "occupants", "tone"),
    [
        ("12 in", "shield", "bad"),
        ("27 in", "shield", "bad"),
        ("28 in", "undetermined", "caution"),
        ("31 in", "shielded", "good"),
        (None, "shielded", "good"),
    ],
)
def test_a_guardrail_is_as_good_as_its_height(height, occupants, tone):
    pier = case_of(case("low-rail").pier.raw, each={"barrier.height": height})
    assert pier.result("decision")["occupants"] == pier.result("occupant")["occupants"] == occupants
    assert pier.result("occupant").tone == pier.result("barrier").tone == tone


@pytest.mark.parametrize(
    ("barrier", "tone"),
    [({"batter": "0 in"}, "good"), ({"offset": "7.75 ft"}, "good"), ({"offset": "7.8 ft"}, "caution")],
)
def test_a_face_is_taken_as_vertical_only_with_a_foot_to_spare(barrier, tone):
    changes = {f"directions[0].barrier.{name}": value for name, value in barrier.items()}
    assert case("batter-unknown").varied(changes).result("decision").tone == tone


def test_a_lane_that_is_out_of_scope_needs_no_barrier():
    pier = case("far-lane", 1).varied({"directions[0].pier_side": "right", "directions[0].barrier.batter": "0 in"})
    assert (pier.result("decision")["structure"], pier.result("decision")["occupants"]) == ("shielded", "shielded")
    assert greens(pier) == ["decision", "occupant", "barrier", "remedies"]
    assert pier.varied({"directions[1].clear_zone": None}).result("decision")["structure"] == "protect"


def test_a_busy_lane_out_of_scope_still_endangers_occupants():
    busy = {"directions[1].aadt": 40_000, "directions[1].speed": "70 mph", "directions[1].offset": "35 ft"}
    decision = case("far-lane", 1).varied(busy).result("decision")
    assert (decision["structure"], decision["occupants"]) == ("shielded", "shield")


def test_the_length_cut_at_the_clear_zone_is_given_beside_the_one_used():
    barrier = case("clear-zone").result("barrier")
    assert [each.to(FOOT) for each in barrier["length_of_need"]] == pytest.approx([123.3, 82.2], abs=0.05)
    near, far = (each.message for each in barrier.notices if each.code == "beyond_clear_zone")
    assert "would be 111 ft" in near  # 185 × (20 − 8)/20
    assert "no barrier would be needed" in far


@pytest.mark.parametrize(("length", "structure"), [("410 ft", "shielded"), ("411 ft", "protect")])
def test_a_flare_must_end_inside_the_median(length, structure):
    """The median is 14 + 3.5 + 14 ft, and the flare's back reaches 10 + (length − 20)/20 + 2."""
    assert case_of(SHIELDED, each={"barrier.length": length}).result("decision")["structure"] == structure


def test_a_steep_flare_fails_even_past_the_length_of_need():
    late = {"barrier.tangent": "200 ft", "barrier.length": "210 ft", "barrier.flare": "2:1"}
    assert "steep_flare" in codes(case_of(SHIELDED, each=late).result("barrier"))


@pytest.mark.parametrize(
    ("pier", "changes", "code"),
    [
        (SHIELDED, {"length": "10 ft"}, "pier_too_short"),
        (SHIELDED, {"directions[0].barrier.post_spacing": "half"}, "input_unused"),
        (SHIELDED, {"directions[0].barrier.height": "107 in"}, "unusual_value"),
        (SHIELDED, {"directions[0].barrier.lateral_extent": "14 ft"}, "lateral_extent_short"),
        (SHIELDED, {"directions[0].design_speed": "40 mph"}, "barrier_design_speed"),
        (MEDIAN, {"column.diameter": "914 in"}, "size_unusual"),
        (MEDIAN, {"column": {"shape": "rectangular", "depth": "914 in", "width": "36 in"}}, "size_unusual"),
        (MEDIAN, {"capacity": "1780 kip"}, "capacity_beyond_section"),
        (MEDIAN, {"soil_backed": True}, "attestation_contradicted"),
        (MEDIAN, {"barrier_wall": True, "columns": 1}, "attestation_contradicted"),
        (MEDIAN, {"redundant": True, "columns": None}, "attestation_contradicted"),
        (WALL, {"kind": "abutment"}, "attestation_contradicted"),
        (WALL, {"columns": 3}, "input_unused"),
        (REINFORCED, {"capacity": "600 kip"}, "capacity_above_column"),
        (COLLECTOR, {"directions[0].trucks": "0.05 %"}, "unusual_value"),
        (COLLECTOR, {"directions[0].lane_width": "3.6 ft"}, "unusual_value"),
    ],
)
def test_each_kind_of_doubt_reaches_the_decision(pier, changes, code):
    decision = case_of(pier, changes).result("decision")
    assert (decision.tone, code in doubts(decision)) == ("caution", True)


@pytest.mark.parametrize(
    ("each", "code"),
    [
        ({"speed": "80 mph", "aadt": 20_000}, "understated_speed"),
        ({"trucks": "60 %", "aadt": 20_000}, "understated_trucks"),
    ],
)
def test_an_exemption_past_the_unsafe_edge_of_a_table_is_in_doubt(each, code):
    pier = case_of(MEDIAN, each=each)
    needed = pier.result("collapse")["required_capacity"].to(KIP)
    assert code in doubts(pier.varied({"capacity": f"{needed + 20} kip"}).result("decision"))


def test_an_override_in_the_wrong_unit_is_in_doubt():
    decision = case_of(MEDIAN, overrides={"design_force": "600 kN"}).result("decision")
    assert (decision["structure"], decision.tone) == ("resists", "caution")


def test_a_typed_capacity_below_the_columns_own_is_shown_but_errs_on_the_safe_side():
    pier = case_of(REINFORCED, {"capacity": "275 kip"}, each={"aadt": 2_000, "trucks": "5 %"})
    (doubt,) = pier.doubts
    assert (doubt.code, doubt.field, doubt.harmless) == ("two_capacities", "piers[0].capacity", True)
    assert pier.result("decision").tone == "good"


def test_a_barrier_settles_a_pass_that_is_in_doubt():
    decision = case_of(case("big-but-weak").pier.raw, each={"barrier": VERTICAL}).result("decision")
    assert (decision["structure"], decision.tone) == ("shielded", "good")


@pytest.mark.parametrize(
    "changes", [{"directions[0].barrier.width": "abc"}, {"directions[0].barrier.width": "24 ft"}, {"length": "-4 ft"}]
)
def test_an_error_anywhere_in_the_pier_withholds_its_verdicts(changes):
    pier = Case(SHIELDED).varied(changes)
    assert [pier.result(method).status for method in ("decision", "occupant")] == ["not_evaluated"] * 2
    assert greens(pier) == []


def test_a_shielded_pier_has_one_verdict_for_occupants():
    (pier,) = piercalc.run(piercalc.example("shielded-median")).to_json()["piers"]
    occupant, decision = pier["methods"]["occupant"], pier["methods"]["decision"]
    assert (occupant["tone"], occupant["summary"].split(":")[0]) == ("good", "Shielded by the barrier")
    assert (decision["tone"], decision["outputs"]["occupants"]) == ("good", "shielded")
    assert occupant["outputs"]["verdict"] == "shield"


@pytest.mark.parametrize("name", piercalc.example_names())
def test_no_example_has_an_entry_in_doubt(name):
    project = piercalc.example(name)
    assert [doubt for index in range(len(project.names)) for doubt in project.case(index).pier.all_doubts] == []


def test_an_exemption_that_the_sites_own_trucks_deny_is_in_doubt():
    pier = piercalc.example("site-trucks").document["piers"][1]
    fast = case_of(pier, {"site_trucks.trailer_speed": "80 mph", "capacity": "900 kip"}, each={"accesses": 2})
    assert (fast.result("collapse").tone, fast.result("decision")["structure"]) == ("good", "exempt")
    assert doubts(fast.result("decision")) == {"site_over_limit"}
