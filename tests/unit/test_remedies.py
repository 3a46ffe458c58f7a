"""Each option, once applied, does what it says; the next smaller one does not."""

import json
import random

import pytest

import piercalc
from column_cases import stored_piers
from piercalc.core.units import FOOT, INCH, KIP
from risk_cases import COLLECTOR, MEDIAN, QUIET, REINFORCED, TL5, agency, case_of, codes

SQUARE = {
    "column.shape": "rectangular", "column.diameter": None, "column.bars": None, "column.depth": "30 in",
    "column.width": "30 in", "column.bar_size": "#6", "column.bars_along_depth": 6, "column.bars_along_width": 6,
    "column.tie_type": "ties", "column.tie_spacing": "12 in", "column.legs_parallel_to_depth": 4,
    "column.legs_parallel_to_width": 4,
}  # fmt: skip


def options(case):
    return {option.id: option for option in case.result("remedies").details}


def applied(case, name):
    changes = options(case)[name].changes
    assert changes
    return case.varied(changes)


@pytest.mark.parametrize("system", ["us", "si"])
@pytest.mark.parametrize(
    ("site", "changes"), [(REINFORCED, {}), (REINFORCED, SQUARE), (REINFORCED, {"capacity": "nchrp"}), (MEDIAN, {})]
)
def test_every_option_meets_its_goal_and_quotes_the_rerun(site, changes, system):
    case = case_of(site, changes, system=system)
    assert case.result("decision")["structure"] == "protect"
    offered = [option for option in options(case).values() if option.changes]
    assert {option.id.partition("-")[0] for option in offered} >= {"resist", "exempt", "shield"}
    for option in offered:
        varied, goal = case.varied(option.changes), option.id.partition("-")[0]
        decision = varied.result("decision")
        assert not varied.faults
        assert decision.findings.headline.figures in option.outcome
        if goal == "performance":
            assert varied.result("performance")["meets_target"]
        elif goal == "shield":
            assert decision["structure"] == "shielded"
        else:
            assert decision[{"resist": "resists", "exempt": "exempt"}[goal]]


def test_options_take_the_example_to_a_design_with_nothing_left_to_fix():
    case = applied(applied(applied(case_of(REINFORCED), "resist-both"), "performance-ties"), "occupants-barrier")
    assert case.result("remedies").findings.headline.words == "Nothing to fix"
    assert case.result("performance")["meets_target"]


def test_a_larger_column_keeps_its_centre_and_gains_steel():
    varied = applied(case_of(REINFORCED, {"length": "40 ft"}), "resist-size")
    column = varied.pier.column
    inches = column.diameter.to(INCH)
    assert inches % 6 == 0
    assert [each.offset.to(INCH) + inches / 2 for each in varied.pier.directions] == [138, 138]
    assert varied.pier.length.to(INCH) == 480 + inches - 36
    assert 0.010 <= column.bars * 1.27 / (0.7854 * inches**2) <= 0.011
    assert varied.result("decision").tone == "good"  # so it has the ties that the code asks for
    assert varied.varied({"column.diameter": f"{inches - 12} in", "column.bars": 11}).result("decision").tone == "bad"


def test_bars_that_would_crowd_give_way_to_heavier_ones():
    column = applied(case_of(REINFORCED, {"column.bar_size": "#4", "column.bars": 30}), "resist-size").pier.column
    bar = column.bar_size.diameter.to(INCH)
    assert bar > 0.5
    assert 3.1416 * (column.diameter.to(INCH) - 7 - bar) / column.bars - bar >= 1.5


def test_the_widest_spacing_that_works_is_offered():
    varied = applied(
        case_of(REINFORCED, {"column.diameter": "48 in", "column.bars": 15, "column.tie_type": "hoops"}), "resist-ties"
    )
    column = varied.pier.column
    assert column.tie_size.name == "#4"
    wider = varied.varied({"column.tie_spacing": f"{column.tie_spacing.to(INCH) + 0.25} in"})
    assert not wider.result("decision")["resists"]


def test_a_heavier_spiral_is_offered_where_pitch_alone_cannot_do_it():
    varied = applied(case_of(REINFORCED), "performance-ties")
    column = varied.pier.column
    assert column.tie_size.number > 4
    assert (column.tie_spacing - column.tie_size.diameter).to(INCH) >= 1
    assert "spiral_detailing" not in codes(varied.result("capacity"))


@pytest.mark.parametrize(("system", "capacity"), [("us", "600 kip"), ("si", "2670 kN")])
def test_a_typed_capacity_is_told_the_capacity_needed(system, capacity):
    assert options(case_of(MEDIAN, system=system))["resist-capacity"].changes == {"capacity": capacity}


def test_the_offset_offered_is_the_least_whole_foot():
    case = case_of(MEDIAN)
    feet = applied(case, "exempt-offset").pier.directions[0].offset.to(FOOT)
    assert feet == round(feet)
    assert case_of(MEDIAN, each={"offset": f"{feet} ft"}).result("decision").tone == "good"
    assert case_of(MEDIAN, each={"offset": f"{feet - 1} ft"}).result("decision").tone != "good"


def test_under_the_older_rule_only_leaving_the_scope_helps():
    case = case_of(MEDIAN, profile="lrfd-2012")
    assert list(options(case)) == ["resist-capacity", "exempt-offset", "shield-barrier"]
    assert applied(case, "exempt-offset").pier.directions[0].offset.to(FOOT) == 31


def test_where_nothing_is_in_range_it_says_so():
    found = options(case_of(REINFORCED, {"importance": "critical", "performance": None}, each={"offset": "3 in"}))
    assert not any(option.changes for option in found.values())
    assert all(option.change.endswith("none in range.") and option.outcome for option in found.values())
    assert "too near" in found["shield-barrier"].outcome


def test_a_column_under_the_least_size_grows_to_it():
    case = case_of(COLLECTOR, profile=agency(least_column_size="33 in"))
    varied = applied(case, "exempt-capacity")
    assert (varied.pier.column.diameter.to(INCH), varied.result("decision")["structure"]) == (36, "exempt")


def test_the_published_example_is_offered_its_published_guardrail():
    varied = applied(case_of(COLLECTOR), "occupants-barrier")
    assert [each.barrier.length.to(FOOT) for each in varied.pier.directions] == [80, 40]
    assert options(varied) == {}


@pytest.mark.parametrize(
    ("site", "changes", "each", "words"),
    [
        (COLLECTOR, {"columns": 1}, {"aadt": 1000, "accesses": 0, "offset": "29 ft"}, "Nothing to fix"),
        (QUIET, {}, {}, "Nothing to offer yet"),
        (MEDIAN, {}, {"barrier": TL5 | {"batter": "0 in"}}, "Nothing to fix"),
        (MEDIAN, {"capacity": None, "importance": None}, {}, "Nothing to offer yet"),
    ],
)
def test_a_pier_that_fails_nothing_gets_no_options(site, changes, each, words):
    result = case_of(site, changes, each=each).result("remedies")
    assert (result.details, result.exhibits, result.findings.headline.words) == ((), (), words)


def test_a_pier_of_unknown_strength_is_offered_the_barrier():
    unknown = case_of(MEDIAN, {"capacity": None})
    assert list(options(unknown)) == ["shield-barrier"]
    assert applied(unknown, "shield-barrier").result("decision")["structure"] == "shielded"


DESCRIBED = COLLECTOR | {
    "column": REINFORCED["column"], "directions": REINFORCED["directions"], "importance": "critical",
}  # fmt: skip


@pytest.mark.parametrize("typed", ["275 kip", "500 kip"])
def test_a_described_column_is_changed_and_its_typed_capacity_removed(typed):
    case = case_of(DESCRIBED, {"capacity": typed})
    stronger = [each for each in options(case).values() if each.changes and each.id.startswith("resist")]
    assert stronger
    for option in stronger:
        assert option.changes["capacity"] is None
        assert any(path.startswith("column.") for path in option.changes)
        assert typed in option.change
        assert case.varied(option.changes).result("capacity")["lrfd"].to(KIP) >= 600


def test_a_column_that_is_strong_enough_is_offered_its_own_capacity():
    strong = {"column.diameter": "48 in", "column.bars": 17, "column.tie_size": "#6", "column.tie_spacing": "3 in"}
    option = options(case_of(DESCRIBED, strong))["resist-capacity"]
    assert option.changes == {"capacity": None}
    assert "weaker connection" in option.change


def test_ties_that_would_pass_only_by_hinges_are_not_offered():
    (pier,) = stored_piers("passes-by-hinges")
    option = options(case_of(pier, {"column.tie_spacing": "5 in"}))["resist-ties"]
    assert not option.changes
    assert "only by forming hinges" in option.outcome


def test_a_column_that_misses_design_step_7_is_offered_what_meets_it():
    case = case_of(stored_piers("performance-step-7")[0])
    assert "truck impact" in case.result("remedies").findings.headline.figures
    for option in options(case).values():
        assert not option.changes or case.varied(option.changes).result("performance")["capacity_designed"]


def test_nothing_to_fix_is_not_green_beside_a_verdict_in_doubt():
    strong = case_of(MEDIAN, each={"barrier": TL5 | {"batter": "0 in"}})
    assert strong.result("remedies").tone == "good"
    unrated = strong.varied({"performance": {"speed": "60 mph"}})
    assert unrated.result("remedies").tone == "neutral"


@pytest.mark.parametrize("seed", range(16))
def test_no_option_raises_a_new_doubt(seed):
    draw = random.Random(seed)
    changes = {
        "column.diameter": draw.choice(["30 in", "36 in", "42 in"]), "column.bars": draw.randint(8, 14),
        "column.tie_size": draw.choice(["#4", "#5", "#6"]), "column.tie_spacing": f"{draw.randint(3, 6)} in",
        "capacity": draw.choice(["lrfd", "nchrp", "275 kip"]), "importance": draw.choice(["typical", "critical"]),
    }  # fmt: skip
    case = case_of(REINFORCED, changes, each={"offset": f"{draw.randint(8, 20)} ft"}, system=["us", "si"][seed % 2])
    known = {code for name in ("capacity", "collapse", "decision", "performance") for code in codes(case.result(name))}
    offered = [option for option in options(case).values() if option.changes]
    assert offered
    for option in offered:
        varied = case.varied(option.changes)
        verdict = varied.result("performance" if option.id.startswith("performance") else "decision")
        assert verdict.tone != "bad", option.id
        assert {doubt.code for doubt in verdict.doubts} <= known, option.id


def test_the_options_reach_the_json_result():
    answer = json.loads(json.dumps(piercalc.run({"format": 1, "piers": [MEDIAN]}, ["remedies"]).to_json()))
    first = answer["piers"][0]["methods"]["remedies"]["outputs"]["options"][0]
    assert (first["id"], first["changes"]) == ("resist-capacity", {"capacity": "600 kip"})


ALONE = {"column": REINFORCED["column"] | {"diameter": "42 in", "bars": 14, "tie_spacing": "6 in"}}


def test_a_weak_column_gets_options_with_no_site():
    case = case_of(ALONE)
    assert options(case)["resist-ties"].rank == 1
    assert not any(name.endswith(("barrier", "offset")) for name in options(case))
    assert applied(case, "resist-ties").result("decision").tone == "good"


def test_a_heavier_bar_comes_before_a_pitch_that_cannot_be_concreted():
    case = case_of(ALONE)
    assert case.varied({"column.tie_spacing": "1.75 in"}).result("decision")["resists"]
    column = applied(case, "resist-ties").pier.column
    assert column.tie_size.number > 4
    assert column.tie_spacing.to(INCH) >= 3


def test_the_weakest_concrete_that_is_enough_is_offered():
    ties = {"tie_type": "hoops", "tie_size": "#6", "tie_spacing": "5 in"}
    case = case_of({"column": ALONE["column"] | ties})
    stronger = applied(case, "resist-concrete")
    mixes = [4, 4.5, 5, 6, 7, 8]
    weaker = mixes[mixes.index(stronger.pier.column.concrete_strength.to("ksi")) - 1]
    assert stronger.result("decision").tone == "good"
    assert stronger.varied({"column.concrete_strength": f"{weaker} ksi"}).result("decision").tone != "good"


def test_the_table_shows_each_change_once_and_folds_away_those_out_of_range():
    result = case_of(REINFORCED).result("remedies")
    table, *notes = result.exhibits
    assert table.header == ["Change", "Structure", "Occupants", "Truck impact", "Quantities"]
    assert len({row[0] for row in table.rows}) == len(table.rows) < sum(bool(each.changes) for each in result.details)
    assert not any("none in range" in row[0] for row in table.rows)
    assert next(each for each in notes if each.title.startswith("None in range")).folded


def test_a_flare_that_would_be_in_doubt_is_dropped_wherever_it_is_entered():
    document = piercalc.example("bent-1965").document
    flared = {"barrier": {"flare": "30:1"}}
    beside = document["piers"][0]["beside"][0] | flared | {"forward": flared, "reverse": flared}
    case = piercalc.load(document | {"piers": [document["piers"][0] | {"beside": [beside]}]}).case(0)
    assert applied(case, "shield-barrier").result("decision").tone == "good"


def test_no_barrier_is_offered_for_a_direction_that_needs_none():
    pier = next(each for each in stored_piers("far-lane") if "150 ft" in str(each))
    bare = [{key: value for key, value in each.items() if key != "barrier"} for each in pier["directions"]]
    after = applied(case_of(pier | {"directions": bare}), "shield-barrier")
    assert [each.has("barrier") for each in after.pier.directions] == [
        each.offset.to(FOOT) < 100 for each in after.pier.directions
    ]
