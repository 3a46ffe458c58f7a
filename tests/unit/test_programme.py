"""Money, and the programme for a budget."""

import csv
import io
import json
import math

import numpy as np
import openpyxl
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

import piercalc
from inventory_files import AGENCY_HEADER, SAMPLE, delimited, on, under, visit
from piercalc.cli import main
from piercalc.inventory.agency.templates import TEMPLATES
from piercalc.inventory.programme.knapsack import knapsack
from piercalc.inventory.programme.works import OPTIONS
from piercalc.mechanics import money
from piercalc.model.prices import EXAMPLES, Prices, example_prices
from piercalc.project.prices import read_budget, read_prices

MADE_UP = TEMPLATES["inventory"].encode()
BRIDGE = delimited(on(main=4), under())
MEDIAN = f"{AGENCY_HEADER}\n" + "P,typical,3,36,{},divided,rural_interstate_primary,50000,25,65,10\n" * 2


def planned(data=MADE_UP, budget=1e9, visits=(), **prices):
    entries = {key: value for key, value in (EXAMPLES | prices).items() if value is not None}
    return piercalc.plan(piercalc.screen(data, visits=visits), prices=entries, budget=budget)


def by_option(programme):
    return {row["option"]: row for row in programme.summary()["options"]}


def best_by_milp(groups, costs, benefits, budget):
    one_each = LinearConstraint(np.unique(groups)[:, None] == groups, ub=1)
    limits = [one_each, LinearConstraint(costs[None], ub=budget)]
    found = milp(-benefits, constraints=limits, integrality=1, bounds=Bounds(0, 1), options={"mip_rel_gap": 0})
    return benefits[found.x > 0.5].sum()


@pytest.mark.parametrize("spread", [3, 0.02], ids=["any ratios", "nearly equal ratios"])
def test_the_optimiser_finds_what_milp_does(spread):
    rng = np.random.default_rng(1)
    for _ in range(12):
        groups = np.unique(rng.integers(0, 14, rng.integers(1, 30)), return_inverse=True)[1]
        costs = rng.integers(20_000, 400_000, len(groups)).astype(float)
        benefits, budget = costs * (1 + spread * rng.random(len(groups))), round(rng.random() * costs.sum() / 2)
        chosen, bound = knapsack(groups, costs, benefits).solve(budget)
        assert costs[chosen].sum() <= budget
        assert len(set(groups[chosen])) == len(chosen)
        assert benefits[chosen].sum() == pytest.approx(best_by_milp(groups, costs, benefits, budget), abs=0.05)
        assert bound >= benefits[chosen].sum() - 0.05


def test_only_a_complete_search_is_called_the_best(monkeypatch):
    """The best ratio, 6 for $5, leaves no room for the best set: two of 4.4 for $4."""
    problem = knapsack(np.arange(3), np.array([5.0, 4, 4]), np.array([6, 4.4, 4.4]))
    assert problem.solve(8).bound == pytest.approx(8.8)
    monkeypatch.setattr("piercalc.inventory.programme.knapsack._MOST_WORK", -1)
    chosen, bound = problem.solve(8)
    assert (list(chosen), bound) == ([0], pytest.approx(6 + 3 * 1.1))


@pytest.mark.parametrize("budget", [0, 250_000, 900_000, 1e9])
def test_a_programme_is_the_best_set_of_the_options_that_pay(budget):
    summary = planned(budget=budget).summary()
    paying = [row for row in summary["options"] if row["benefit"] >= row["cost"]]
    names, costs, benefits = (np.array([row[key] for row in paying]) for key in ("name", "cost", "benefit"))
    assert summary["benefit"] == pytest.approx(best_by_milp(names, costs, benefits, budget))
    assert summary["cost"] == sum(row["cost"] for row in summary["options"] if row["chosen"]) <= budget


def test_the_annuity_and_the_loss_by_hand():
    prices = Prices(EXAMPLES)
    assert money.annuity(prices) == pytest.approx(sum(1.07**-year for year in range(1, 21)))
    assert money.annuity(Prices(EXAMPLES | {"discount_rate": "0 %"})) == 20
    loss = money.collapse_loss(prices, square_feet=8000, aadt_on_top=1000, detour_miles=5, aadt_beneath=50_000)
    assert loss.total == pytest.approx(8000 * 300 + (180 * 1000 * 5 + 7 * 50_000 * 10) * 1.3 + 13_200_000)


def test_an_options_cost_and_benefit_by_hand():
    """The median pier that collapses 0.00180 times a year at 300 kip. Occupants are left out of it."""
    prices = {
        "collapse_loss": 10e6,
        "severe_crash": 0,
        "upkeep": "0 %",
        "guardrail_per_ft": 1e-9,
        "end_treatment": 1e-9,
    }
    wall = by_option(planned(MEDIAN.format(300, 300).encode(), **prices))["infill-wall"]
    assert wall["cost"] == pytest.approx(25_000 + 2_500 * (4 * 31 - 3 * math.pi * 1.5**2) * 7.5 / 27, abs=1)
    assert wall["benefit"] == pytest.approx(0.8 * 0.00180 * 10e6 * 10.594, rel=0.005)


def test_concrete_that_leaves_no_room_for_a_guardrail_is_not_offered():
    table = MEDIAN.format(300, 300).replace(",10\n", ",5\n").encode()
    project = visit("P", ["right"], beside=[{"road": "I-0", "side": "right", "offset": "5 ft"}], importance="critical")
    for offered in (by_option(planned(table)), by_option(planned(table, visits=[project]))):
        assert offered.keys() == OPTIONS.keys() - {"collars"}


def test_a_pier_under_its_limit_gets_at_most_a_guardrail():
    assert set(by_option(planned(MEDIAN.format(950, 950).encode()))) == {"guardrail"}


def test_a_row_a_visit_and_a_single_pier_price_the_same_pier_alike():
    table = MEDIAN.format(300, 300).encode()
    road = {"name": "I-0", "highway": "divided", "road_class": "rural_interstate_primary", "aadt": 50000}
    road |= {"trucks": "25 %", "speed": "65 mph", "median": "23 ft"}
    project = visit("P", ["median"], existing=True, beside=[{"road": "I-0", "side": "median", "offset": "10 ft"}])
    project |= {"roads": [road], "prices": EXAMPLES}
    project["piers"][0]["column"]["embedment"] = "2.5 ft"
    row, visited = by_option(planned(table)), by_option(planned(table, visits=[project]))
    assert row.keys() == visited.keys() == OPTIONS.keys()
    for option in OPTIONS:
        for key in ("cost", "benefit"):
            assert row[option][key] == pytest.approx(visited[option][key], rel=0.02), option
    remedies = piercalc.run(project, ["remedies"]).piers[0].methods["remedies"]
    single = {each["id"]: each for each in remedies["options"]}
    for key in ("cost", "benefit"):
        assert single["shield-barrier"][key] == visited["barrier"][key]
    assert remedies.exhibits[0].header[-3:] == ["Cost", "Benefit", "Benefit / cost"]


def test_prices_change_no_verdict_and_an_absent_one_is_named_in_the_piers_table():
    bare = visit(sides=["median"], importance="critical", existing=True)
    priced = bare | {"prices": {key: value for key, value in EXAMPLES.items() if key != "barrier_per_ft"}}
    before, after = (piercalc.run(each, ["decision", "remedies"]).piers[0].methods for each in (bare, priced))
    assert before["decision"].findings.headline == after["decision"].findings.headline
    assert "Cost" not in before["remedies"].exhibits[0].header
    sheet = after["remedies"].exhibits[0]
    assert next(row for row in sheet.rows if "TL-5" in row[0])[-3:] == ["not priced", "not priced", "–"]
    assert "Prices not entered: concrete barrier." in sheet.note


@pytest.mark.parametrize("name", [name for name in EXAMPLES if name not in ("year", "collapse_loss", "removal_per_ft")])
def test_a_price_that_is_left_out_is_never_zero(name):
    whole = {(row["name"], row["option"]): row["benefit"] for row in planned(collapse_loss=None).summary()["options"]}
    try:
        summary = planned(collapse_loss=None, **{name: None}).summary()
    except piercalc.InputError as error:
        assert f"prices.{name}" in str(error)  # noqa: PT017
    else:
        assert summary["not_priced"]
        assert money.labels_of([name])[0] in summary["notes"][0]
        assert all(whole[row["name"], row["option"]] == row["benefit"] for row in summary["options"])


def test_a_bridge_with_no_deck_takes_the_whole_loss_or_none():
    assert planned(BRIDGE).appraisal.loss.total[0] == EXAMPLES["collapse_loss"]
    assert "barrier" not in by_option(planned(BRIDGE, collapse_loss=None))


def test_the_planning_case_lies_inside_each_range():
    appraisal = planned().appraisal
    low, middle, high = (appraisal.yearly[end][appraisal.sites] for end in ("low", "planned", "high"))
    assert (low <= middle).all() and (middle < high).all()  # noqa: PT018


def test_an_option_treats_no_more_piers_than_the_spans_allow():
    def treated(spans):
        return planned(delimited(on(main=spans), under())).appraisal.options["piers"].max()

    assert [treated(spans) for spans in (2, 3, 4, 9)] == [1, 2, 3, 3]


def test_a_visit_takes_only_its_own_piers_out_of_the_plan():
    def appraised(*sides):
        return planned(BRIDGE, visits=[visit(sides=sides, capacity="1500 kip")]).appraisal

    def strengthened(appraisal):
        return appraisal.options["concrete"].max(initial=0)

    none, one, whole = planned(BRIDGE).appraisal, appraised("right"), appraised("median", "right", "left")
    assert strengthened(one) == pytest.approx(strengthened(none) * 2 / 3)
    assert (strengthened(whole), whole.is_measured[0], one.is_measured[0]) == (0, True, False)


def test_a_measured_bridge_that_fails_and_gets_nothing_is_named():
    notes = planned(BRIDGE, budget=0, visits=[visit(importance="critical")]).notes
    assert "needing protection, but given none: 0000000000000A1" in notes[-1]


@pytest.mark.parametrize("text", ["5000000", "$5,000,000", "5 million", "5M", "5e6", 5e6, "5 000 000", "5000k"])
def test_a_budget_as_people_write_it(text):
    assert read_budget(text) == 5e6


@pytest.mark.parametrize("text", ["-1", "nan", "inf", "5,00", "5.000", "five", "1e99", "", True])
def test_a_doubtful_budget_is_refused(text):
    with pytest.raises(piercalc.InputError, match="budget"):
        read_budget(text)


@pytest.mark.parametrize(
    "change", [{"discount_rate": 0.07}, {"discount_rate": "0.07 %"}, {"barrier_per_ft": 0}, {"lfie": 1}, {"format": 2}]
)
def test_a_bad_price_is_named(change):
    with pytest.raises(piercalc.InputError, match=f"prices.{next(iter(change))}"):
        read_prices(EXAMPLES | change)


def test_an_example_stays_marked_until_it_is_changed():
    assert "examples" in planned(examples=list(EXAMPLES)).notes[0]
    assert "life" not in read_prices(example_prices() | {"life": 1e7}).still_examples


@pytest.mark.parametrize("source", [MADE_UP, SAMPLE], ids=["made up", "West Virginia"])
def test_from_the_file_through_a_visit_to_a_workbook(source, tmp_path, monkeypatch, capsys):
    if source is SAMPLE and not SAMPLE.exists():
        pytest.skip("the federal sample is absent")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "nbi.csv").write_bytes(SAMPLE.read_bytes() if source is SAMPLE else source)
    screening = piercalc.screen("nbi.csv")
    project = screening.visit(screening.ranking[2])
    for record in (*project["roads"], *project["piers"]):
        del record["assumed"]
    (tmp_path / "visit.json").write_text(json.dumps(project))
    assert main(["plan", "--template"]) == 0
    (tmp_path / "prices.json").write_text(capsys.readouterr().out)
    command = ["plan", "nbi.csv", "--visits", "visit.json", "--prices", "prices.json", "--budget", "5000000"]
    assert main([*command, "--out", "plan.xlsx", "--json"]) == 0
    summary, book = json.loads(capsys.readouterr().out), openpyxl.load_workbook("plan.xlsx")
    header, *rows = book["Programme"].values
    assert 0 < summary["cost"] == sum(row[header.index("Cost")] for row in rows) <= 5e6
    header, *rows = book["Options"].values
    assert {row[0] for row in rows if row[header.index("Visit first")] == "no"} == {project["info"]["structure"]}
    assert {row[2] for row in list(book["Prices"].values)[1:-1]} == {"An example only"}
    assert ("Planning case: capacity", "500 kip") in book["Basis"].values
    if source is MADE_UP:
        assert main([*command, "--out", "plan.csv", "--keep", "district=2"]) == 0
        rows = list(csv.DictReader(io.StringIO((tmp_path / "plan.csv").read_text("utf-8-sig"))))
        assert {(row["district"], row["prices"]) for row in rows} == {("2", "examples")}
        assert main([*command, "--out", "prices.json"]) == main(command[:-2]) == 2
