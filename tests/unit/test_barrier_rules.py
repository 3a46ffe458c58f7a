"""The barrier's inputs, its checks against a profile, and the barrier that is proposed."""

import pytest

from drawing_cases import FLARED, TL5, direction, interstate, pier
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.steps import Check, Lookup
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT
from piercalc.mechanics.barrier.credit import structure_credit
from piercalc.methods.case import Case
from piercalc.methods.remedies.barriers import proposed_barriers
from piercalc.profile import built_in_document, read_profile

PATH = "piers[0].directions[0]"
GUARDRAIL = {"level": "tl3", "offset": "4 ft", "length": "200 ft"}


def median(barrier=None, profile="nchrp-892", system="us", offset="10 ft", **more):
    entry = interstate(offset, **({} if barrier is None else {"barrier": barrier}))
    return Case(pier(entry, entry, **more), read_profile(profile), system)


def ramp(barrier, **more):
    return Case(pier(direction("one_way", "10 ft", barrier=barrier, **more), capacity="900 kip"))


def shielded(case):
    trace = Trace()
    return structure_credit(case, trace).is_whole, codes(trace)


def codes(result):
    return {notice.code for notice in result.notices}


def without(barrier, name):
    return {key: value for key, value in barrier.items() if key != name}


@pytest.mark.parametrize(
    ("barrier", "more", "fields"),
    [
        ({"offset": "10 ft"}, {}, ["barrier.offset", "offset"]),
        ({"offset": "3.1 m"}, {}, ["barrier.offset", "offset"]),
        ({"offset": "8 ft"}, {"nearest_offset": "7 ft"}, ["barrier.offset", "nearest_offset"]),
        ({"offset": "9 ft", "width": "2 ft"}, {}, ["barrier.width", "barrier.offset", "offset"]),
        ({"level": "tl5", "offset": "9 ft", "batter": "13 in"}, {}, ["barrier.batter", "barrier.offset", "offset"]),
        ({"level": "tl5", "width": "1 ft", "batter": "12 in"}, {}, ["barrier.batter", "barrier.width"]),
        ({"lateral_extent": "9 ft"}, {}, ["barrier.lateral_extent", "offset"]),
        ({"offset": 6}, {}, ["barrier.offset"]),
        ({}, {"pier_side": "up"}, ["pier_side"]),
        *(
            ({"flare": flare}, {}, ["barrier.flare"])
            for flare in ("1:20", "20:0", "-20:-1", "20:1:1", ":", "nan", True)
        ),
    ],
)
def test_impossible_input_names_its_fields_and_gives_no_layout(barrier, more, fields):
    result = ramp(barrier, **more).result("barrier")
    assert result.status == "not_evaluated"
    assert [list(fault.fields) for fault in result.faults] == [[f"{PATH}.{field}" for field in fields]]


@pytest.mark.parametrize("flare", ["20:1", "20 : 1", "40:2", "20", 20])
def test_spellings_of_a_flare(flare):
    assert ramp({"flare": flare}).pier.directions[0].barrier.flare == 20


def test_a_bad_barrier_withholds_the_verdicts_but_leaves_the_collapse_frequency():
    case = ramp({"offset": "12 ft"})
    assert [case.result(method).status for method in ("decision", "occupant")] == ["not_evaluated"] * 2
    assert (case.result("collapse")["verdict"], case.result("collapse").tone) == ("exempt", "caution")


def test_an_opposing_offset_that_puts_the_barrier_in_the_near_lane_is_refused():
    case = Case(pier(direction("undivided", "10 ft"), direction("undivided", "22 ft", barrier={"offset": "6 ft"})))
    (fault,) = case.result("barrier").faults
    assert fault.fields == ("piers[0].directions[1].barrier.offset", f"{PATH}.offset")


def test_the_shared_barrier_does_not_depend_on_which_direction_comes_first():
    near, far = direction("undivided", "10 ft", barrier={"offset": "5 ft"}), direction("undivided", "22 ft")
    assert [each.to(FOOT) for each in Case(pier(far, near)).result("barrier")["offset"]] == [17, 5]


@pytest.mark.parametrize(("side", "offset"), [({}, 8.5), ({"pier_side": "right"}, 50)])
def test_a_divided_road_shares_a_barrier_only_with_the_pier_at_its_side(side, offset):
    case = Case(pier(interstate("12 ft", barrier={"offset": "6 ft"}, **side), interstate("56 ft")))
    assert case.result("barrier")["offset"][1].to(FOOT) == offset


def test_layout_inputs_alone_lay_out_the_level_needed_and_shield_nothing():
    case = median(FLARED, capacity="300 kip")
    result = case.result("barrier")
    assert result["level"] == ["tl5", "tl5"]
    assert {"barrier_level_chosen", "inside_shy_line", "steep_flare"} <= codes(result)
    assert shielded(case) == (False, {"barrier_not_tl5"})


def test_a_guardrail_where_a_rigid_barrier_is_needed_is_not_called_a_pass():
    result = median(GUARDRAIL | {"length": "300 ft"}, capacity="300 kip").result("barrier")
    assert (result.findings.headline.tone, result.findings.headline.words) == ("bad", "A TL-5 barrier is needed")


@pytest.mark.parametrize(
    ("change", "short"),
    [
        ({}, []),
        ({"length": "110 ft"}, ["length"]),  # it needs 160 × (13 − 4)/13 = 110.8 ft
        ({"offset": "4.5 ft"}, []),
        ({"offset": "4.6 ft"}, ["deflection room"]),
        ({"offset": "6 ft", "post_spacing": "half"}, []),
        ({"offset": "6 ft", "deflection": "2.1 ft"}, ["deflection room"]),
    ],
)
def test_an_entered_guardrail_is_checked(change, short):
    result = ramp(GUARDRAIL | change).result("barrier")
    assert result.details.reviews[0].short == short
    assert result.findings.headline.tone == ("bad" if short else "good")


def test_an_override_is_used_recorded_and_announced():
    result = ramp({"offset": "4 ft", "runout": "260 ft", "lateral_extent": "20 ft"}).result("barrier")
    assert result["length_of_need"][0].to(FOOT) == pytest.approx(260 * 16 / 20)
    overridden = {each.path for each in result.inputs if each.origin == "override"}
    assert overridden == {f"{PATH}.barrier.runout", f"{PATH}.barrier.lateral_extent"}
    assert any("260 ft is used, in place of 160 ft" in notice.text for notice in result.notices)


def test_speeds_beyond_the_tables():
    slow = ramp({}, speed="20 mph").result("barrier")
    assert (slow["runout"][0].to(FOOT), slow.extrapolated) == (90, True)
    assert "barrier_table_unverified" not in codes(ramp({}, speed="70 mph").result("barrier"))
    assert "barrier_table_unverified" in codes(ramp({}, design_speed="71 mph").result("barrier"))
    assert ramp({}, speed="81 mph").result("barrier").missing == (f"{PATH}.barrier.runout", f"{PATH}.barrier.shy_line")
    assert ramp({"runout": "500 ft", "shy_line": "12 ft"}, speed="81 mph").result("barrier").status == "ok"


def test_an_agency_table_replaces_ours_and_is_cited():
    rows = [{"speed_mph": 40, "shy_line_offset_ft": 2}, {"speed_mph": 50, "shy_line_offset_ft": 4}]
    tables = {"citation": "Road Manual, Table 9", "shy_line": rows}
    profile = read_profile(built_in_document("nchrp-892") | {"name": "own", "title": "Own", "barrier_tables": tables})
    result = Case(pier(direction("one_way", "10 ft")), profile).result("barrier")
    assert (result["shy_line"][0].to(FOOT), result["runout"][0].to(FOOT)) == (3, 160)
    (step,) = [step for step in result.steps if isinstance(step, Lookup) and str(step.source) == "Road Manual, Table 9"]
    assert {cell.provenance for cell in step.cells} == {"agency"}


def test_the_total_run_needs_the_pier_length_unless_there_is_one_column():
    assert median(TL5).result("barrier")["total_run"] is None
    assert "no_pier_length" in codes(median(TL5).result("barrier"))
    assert median(TL5, columns=1).result("barrier")["total_run"].to(FOOT) == pytest.approx(2 * (330 * 7 / 13 + 3))


def test_a_barrier_that_meets_the_profile_shields_with_its_checks_shown():
    trace = Trace()
    assert structure_credit(median(TL5), trace).is_whole
    assert [step.holds for step in trace.steps if isinstance(step, Check)] == [True] * 8


@pytest.mark.parametrize(
    ("barrier", "code"),
    [
        (TL5 | {"height": "41.9 in"}, "short_height"),
        (TL5 | {"length": "177 ft"}, "short_length"),
        (TL5 | {"offset": "6.76 ft"}, "short_setback"),
        (TL5 | {"offset": "6.5 ft", "batter": "8 in"}, "short_setback"),
        (TL5 | {"flare": "10:1"}, "steep_flare"),
        (TL5 | {"runout": "50 ft", "length": "59 ft"}, "short_length"),
        (TL5 | {"level": "tl3"}, "barrier_not_tl5"),
        *((without(TL5, name), "barrier_incomplete") for name in ("offset", "height", "length")),
    ],
)
def test_each_shortfall_stops_it_shielding(barrier, code):
    shields, notices = shielded(median(barrier))
    assert not shields
    assert code in notices


def test_every_direction_needs_its_own_length_of_barrier():
    shields, notices = shielded(Case(pier(interstate("10 ft", barrier=TL5), interstate("10 ft"))))
    assert (shields, "barrier_missing" in notices) == (False, True)
    near = direction("undivided", "10 ft", barrier=TL5)
    assert not shielded(Case(pier(near, direction("undivided", "22 ft"))))[0]
    assert shielded(Case(pier(near, direction("undivided", "22 ft", barrier={"length": "60 ft"}))))[0]


def test_a_barrier_that_cannot_be_laid_out_does_not_shield():
    assert shielded(Case(pier(interstate("10 ft", speed="85 mph", barrier=TL5)))) == (False, {"barrier_unchecked"})


@pytest.mark.parametrize(("offset", "barrier"), [("10.1 ft", "6.85 ft"), ("3.048 m", "2.0574 m")])
def test_a_setback_exactly_on_the_limit_passes(offset, barrier):
    assert shielded(median(TL5 | {"offset": barrier}, offset=offset))[0]


@pytest.mark.parametrize(
    ("profile", "retrofit", "height", "shields"),
    [
        ("nchrp-892", False, "42 in", False),
        ("nchrp-892", True, "42 in", True),
        ("texas", True, "42 in", False),
        ("texas", False, "54 in", True),
        ("lrfd-2012", False, "42 in", False),
        ("lrfd-2012", False, "54 in", True),
    ],
)
def test_a_barrier_3_ft_from_the_pier_under_each_profile(profile, retrofit, height, shields):
    found, notices = shielded(median(TL5 | {"offset": "7 ft", "height": height}, profile, retrofit=retrofit))
    assert found == shields
    assert ("retrofit_setback" in notices) == (shields and retrofit)


@pytest.mark.parametrize(
    ("system", "barrier"),
    [
        # 330 × (13 − 6.75)/13 = 158.7 ft. In metres, 100.58 × (3.962 − 2.05)/3.962 = 48.5.
        ("us", {"offset": "6.75 ft", "level": "tl5", "length": "160 ft", "height": "42 in"}),
        ("si", {"offset": "2.05 m", "level": "tl5", "length": "49 m", "height": "1070 mm"}),
    ],
)
def test_a_proposal_has_round_dimensions_and_shields(system, barrier):
    case = median(system=system, capacity="300 kip")
    proposed = case.varied(proposed_barriers(case, "tl5"))
    assert [each.barrier.raw for each in proposed.pier.directions] == [
        barrier | {"batter": {"us": "0 in", "si": "0 mm"}[system]}
    ] * 2
    assert (proposed.result("decision")["structure"], proposed.result("decision").tone) == ("shielded", "good")


def test_a_proposal_keeps_what_is_sound_in_the_barrier_entered():
    case = median(TL5 | {"length": "90 ft", "height": "54 in"})
    kept = case.varied(proposed_barriers(case, "tl5")).pier.directions[0].barrier.raw
    assert kept == TL5 | {"length": "180 ft", "height": "54 in", "batter": "0 in"}


@pytest.mark.parametrize(
    ("level", "offset", "retrofit", "cause"),
    [("tl5", "3 ft", False, "setback"), ("tl5", "1 ft", True, "width"), ("tl3", "3.9 ft", False, "deflection room")],
)
def test_no_proposal_where_no_barrier_fits(level, offset, retrofit, cause):
    with pytest.raises(NotEvaluatedError, match=f"Direction 1: the pier is {offset} from the lane.*{cause}"):
        proposed_barriers(median(offset=offset, retrofit=retrofit), level)


def test_a_rigid_layout_with_no_room_for_the_barrier_itself_falls_short():
    result = median(profile="texas", offset="1.5 ft", capacity="300 kip").result("barrier")
    assert [review.short for review in result.details.reviews] == [["width"]] * 2


@pytest.mark.parametrize(("design_speed", "warned"), [("30 mph", True), ("65 mph", False)])
def test_a_design_speed_below_the_limit_is_warned_of_in_the_decision_too(design_speed, warned):
    entry = interstate("10 ft", barrier=TL5) | {"speed": "65 mph", "design_speed": design_speed}
    case = Case(pier(entry, entry))
    assert case.result("decision")["structure"] == "shielded"
    for method in ("barrier", "decision"):
        assert ("barrier_design_speed" in codes(case.result(method))) is warned
