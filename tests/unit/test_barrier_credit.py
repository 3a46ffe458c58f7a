"""The barrier that is there: what it counts for, the risk left behind it, and its length on a curve."""

import math
import random

import pytest

import piercalc
from column_cases import stored_piers
from piercalc.core.units import FOOT
from piercalc.methods.case import Case
from piercalc.methods.remedies.barriers import proposed_barriers
from piercalc.project.schema import in_oldest_format
from risk_cases import MEDIAN, case_of, codes

(PIER,) = stored_piers("concrete-barrier")  # 13 ft from the lane, with the barrier at 8 ft: 3 ft of room
PLACE = {"offset": "8 ft", "length": "200 ft"}
TL5 = PLACE | {"level": "tl5", "height": "42 in"}


def behind(barrier, changes=None, **more):
    return case_of(PIER, changes, each={"barrier": PLACE | barrier}, **more)


@pytest.mark.parametrize(
    ("barrier", "occupants"),
    [
        ({"kind": "concrete", "height": "32 in"}, "shielded"),
        ({"kind": "concrete", "height": "29 in", "offset": "11 ft"}, "shielded"),
        ({"kind": "concrete", "height": "28 in"}, "shield"),
        ({"kind": "concrete"}, "undetermined"),
        ({"kind": "concrete", "height": "32 in", "condition": "damaged"}, "shield"),
        ({"kind": "concrete", "height": "32 in", "standard": "nchrp_350"}, "undetermined"),
        ({"kind": "concrete", "height": "32 in", "length": "170 ft"}, "shield"),  # 360 × 7.5/15.5 = 174.2 ft
        ({"level": "tl4", "height": "36 in"}, "shielded"),
        ({"level": "tl4", "height": "32 in"}, "shielded"),
        ({"level": "tl5", "height": "32 in"}, "shielded"),
        ({"kind": "cable"}, "shield"),
        ({"kind": "cable", "offset": "3 ft", "length": "300 ft", "ground": "flat"}, "shielded"),
        ({"kind": "cable", "offset": "3 ft", "length": "300 ft", "ground": "sloped"}, "shield"),
        ({"kind": "low_tension_cable", "offset": "1.5 ft", "length": "330 ft"}, "undetermined"),
        ({"kind": "low_tension_cable", "offset": "2 ft", "length": "330 ft"}, "shield"),
        ({"kind": "weak_post_w_beam", "offset": "4 ft", "length": "300 ft", "height": "31 in"}, "undetermined"),
        ({"kind": "w_beam", "height": "31 in"}, "shield"),
        *(
            ({"kind": kind, "height": f"{inches} in", "post_spacing": "half"}, occupants)
            for kind, inches, occupants in (
                ("w_beam", 31, "shielded"), ("w_beam", 28, "undetermined"), ("w_beam", 27, "shield"),
                ("w_beam", 12, "shield"), ("thrie_beam", 33, "shielded"), ("thrie_beam", 31, "undetermined"),
                ("thrie_beam", 30.5, "shield"),
            )
        ),
        ({"kind": "portable_concrete", "height": "32 in"}, "shield"),
        ({"kind": "portable_concrete", "height": "32 in", "offset": "6 ft", "length": "230 ft"}, "shielded"),
    ],
)  # fmt: skip
def test_each_kind_is_checked_for_occupants_and_none_of_these_stops_a_truck(barrier, occupants):
    case = behind(barrier, {"capacity": "200 kip"})
    decision, collapse = case.result("decision"), case.result("collapse")
    assert (decision["occupants"], decision["structure"]) == (occupants, "protect")
    assert case.result("occupant").tone == {"shielded": "good", "undetermined": "caution", "shield": "bad"}[occupants]
    assert collapse["exposed_frequency"] == pytest.approx(collapse["frequency"])
    assert case.result("barrier")["for_structure"] == ["fails"] * 2


def test_a_concrete_barrier_is_not_told_to_halve_its_post_spacing():
    result = behind({"kind": "concrete", "height": "32 in"}).result("barrier")
    assert (result.tone, result["for_occupants"]) == ("good", ["passes"] * 2)
    assert not any("post" in notice.text.lower() for notice in result.notices)
    assert any("enter its kind" in notice.text for notice in Case(PIER).result("barrier").notices)


def test_a_tl4_barrier_must_be_36_in_to_be_called_one():
    assert [behind({"level": "tl4", "height": h}).result("barrier").tone for h in ("36 in", "35 in")] == ["good", "bad"]


@pytest.mark.parametrize(
    ("more", "structure", "tone"),
    [
        ({}, "shielded", "good"),
        ({"kind": "concrete", "reference": "Standard 521-002"}, "shielded", "good"),
        ({"kind": "concrete"}, "shielded", "caution"),
        ({"standard": "nchrp_350"}, "protect", "caution"),
        ({"condition": "damaged"}, "protect", "bad"),
        ({"kind": "thrie_beam"}, "protect", "bad"),
        ({"width": "5 ft"}, "shielded", "caution"),
    ],
)
def test_what_counts_for_the_structure(more, structure, tone):
    decision = behind(TL5 | more, {"capacity": "200 kip"}).result("decision")
    assert (decision["structure"], decision.tone) == (structure, tone)


def one_side_shielded(**more):
    """Each direction gives 0.0008125 collapses a year."""
    barrier = {"level": "tl5", "offset": "6 ft", "height": "42 in", "length": "400 ft", "batter": "0 in"}
    case = case_of(MEDIAN, {"directions[0].barrier": barrier}, **more)
    share = case.result("collapse")["frequency"] / 2
    return case, barrier, share


def test_the_directions_still_exposed_and_the_risk_left():
    case, barrier, share = one_side_shielded()
    scale = 0.0008125 / share
    collapse = case.result("collapse")
    assert collapse["exposed_frequency"] == pytest.approx(share)
    assert collapse["frequency_left"] is None
    assert any("not estimated; at most" in notice.text for notice in collapse.notices)
    rated = barrier | {"trucks_through": 0.17}
    one = case.varied({"directions[0].barrier": rated})
    both = one.varied({"directions[1].barrier": rated})
    left = [each.result("collapse")["frequency_left"] * scale for each in (one, both)]
    assert left == pytest.approx([0.000951, 0.000276], rel=0.003)
    assert one.result("decision").findings.headline == case.result("decision").findings.headline
    for flaw in ({"condition": "damaged"}, {"length": "100 ft"}):
        flawed = case.varied({"directions[0].barrier": rated | flaw})
        assert flawed.result("collapse")["frequency_left"] == pytest.approx(2 * share)


def test_severe_crashes_left_have_no_default_and_no_bound():
    concrete = {"kind": "concrete", "height": "32 in"}
    unrated, rated = behind(concrete).result("occupant"), behind(concrete | {"crash_ratio": 1.2}).result("occupant")
    assert unrated["frequency_left"] is None
    assert not any("at most" in notice.text for notice in unrated.notices)
    assert rated["frequency_left"] == pytest.approx(1.2 * 0.002139, rel=0.003)
    assert rated.tone == "good"


def test_shielding_in_part_is_the_owners_decision():
    changes = {"capacity": "200 kip", "directions[1].offset": "29 ft", "directions[1].trucks": "1 %"}
    changes |= {"directions[0].barrier": TL5, "directions[1].barrier": None}
    asked, accepted = (case_of(PIER, changes, overrides=each) for each in (None, {"accept_partial_shielding": True}))
    assert asked.result("collapse")["exposed_frequency"] < 0.0009 < 0.001 < asked.result("collapse")["frequency"]
    for case, structure, tone in ((asked, "protect", "caution"), (accepted, "shielded", "good")):
        decision = case.result("decision")
        assert (decision["structure"], decision.tone, decision["shielded_in_part"]) == (structure, tone, True)
        assert decision.findings.headline.words == "Shielded in part; the rest is under the limit"
        assert decision["occupants"] == "shield"


def test_each_road_is_credited_for_its_own_barrier():
    project = piercalc.example("overpass").document
    road = project["roads"][0] | {"median": "28.5 ft"}
    ways = {"forward": {"barrier": TL5 | {"length": "400 ft"}}, "reverse": {"barrier": {"kind": "cable", **PLACE}}}
    pier = {key: value for key, value in PIER.items() if key != "directions"}
    pier["beside"] = [{"road": road["name"], "side": "median", "offset": "13 ft", **ways}]
    result = piercalc.run({"format": 2, "roads": [road], "piers": [pier]}, ["barrier"]).piers[0].methods["barrier"]
    assert result["for_occupants"] == result["for_structure"] == ["passes", "fails"]


def on_curve(curve, radius, barrier=None, **more):
    each = {"curve": curve, "radius": f"{radius} ft", "barrier": {"offset": "9 ft"} | (barrier or {})}
    return case_of(PIER, each=each, **more).result("barrier")


@pytest.mark.parametrize(
    ("curve", "radius", "feet"), [("away", 500, 29.3), ("away", 10_000, 117.8), ("toward", 2000, 279.4)]
)
def test_the_length_on_a_curve_stands_beside_the_straight_one(curve, radius, feet):
    result = on_curve(curve, radius)
    assert result["curve_length_of_need"][0].to(FOOT) == pytest.approx(feet, rel=0.003)
    assert result["length_of_need"][0].to(FOOT) == pytest.approx(151.0, rel=0.003)
    adopted = on_curve(curve, radius, overrides={"length_on_curve": True})
    assert adopted["upstream_length"][0].to(FOOT) == pytest.approx(min(feet, 151.0), rel=0.003)


@pytest.mark.parametrize("seed", range(6))
def test_the_curves_length_agrees_with_tracing_the_path(seed):
    draw = random.Random(seed)
    radius, side = draw.randint(300, 9000), draw.choice([1, -1])
    corner, barrier = radius + side * 15.5, radius + side * 9
    angle = min(360 / radius, math.acos(radius / corner) if side > 0 else math.pi / 2)
    start = radius * math.cos(angle), radius * math.sin(angle)
    path = ((corner + (start[0] - corner) * i / 20_000, start[1] * i / 20_000) for i in range(20_001))
    crossings = [(x, y) for x, y in path if side * (math.hypot(x, y) - barrier) >= 0]
    traced = barrier * math.atan2(crossings[-1][1], crossings[-1][0])
    found = on_curve("away" if side > 0 else "toward", radius)["curve_length_of_need"][0]
    assert found.to(FOOT) == pytest.approx(traced, rel=0.003)


def test_a_curve_never_fails_a_barrier_or_shortens_a_tl5_one_under_60_ft():
    inside = on_curve("toward", 2000, {"kind": "concrete", "height": "32 in", "length": "160 ft"})
    assert (inside.tone, "inside_curve" in codes(inside)) == ("good", True)
    rigid = on_curve("away", 500, {"level": "tl5"}, overrides={"length_on_curve": True})
    assert rigid["upstream_length"][0].to(FOOT) == 60
    for result in (on_curve("away", 10_001), on_curve("away", 500, {"flare": "30:1"})):
        assert (result["curve_length_of_need"], "curve_not_used" in codes(result)) == (None, True)


def test_a_profile_may_cut_the_length_at_the_clear_zone():
    (pier,) = stored_piers("clear-zone")
    plain, cut = (case_of(pier, overrides=each).result("barrier") for each in (None, {"length_in_clear_zone": True}))
    assert [each.to(FOOT) for each in plain["length_of_need"]] == pytest.approx([123.3, 82.2], rel=0.003)
    for lengths in (plain["clear_zone_length_of_need"], cut["length_of_need"]):
        assert [each.to(FOOT) for each in lengths] == pytest.approx([111, 0])


def test_a_proposal_drops_a_flare_that_the_table_does_not_cover():
    case = behind({"flare": "30:1", "offset": "7 ft"})
    proposed = case.varied(proposed_barriers(case, "tl3"))
    assert not proposed.pier.directions[0].barrier.has("flare")
    assert proposed.result("occupant").tone == "good"


@pytest.mark.parametrize(
    ("more", "kept"), [({}, True), ({"condition": "damaged"}, False), ({"height": "20 in"}, False)]
)
def test_a_sound_barrier_is_extended_and_any_other_replaced(more, kept):
    case = behind({"kind": "concrete", "height": "32 in", "length": "50 ft"} | more)
    proposed = case.varied(proposed_barriers(case, "tl3"))
    assert proposed.pier.directions[0].barrier.has("kind") == kept
    assert proposed.result("occupant").tone == "good"


@pytest.mark.parametrize(
    ("barrier", "overrides", "needed"),
    [
        ({"level": "tl5"}, {}, 1),
        ({"level": "TL4"}, {}, 2),
        ({"kind": "cable"}, {}, 2),
        ({}, {"length_on_curve": True}, 2),
    ],
)
def test_only_what_is_new_needs_format_2(barrier, overrides, needed):
    project = {"format": 1, "overrides": overrides, "piers": [behind(barrier).pier.raw]}
    assert in_oldest_format(project)["format"] == needed
