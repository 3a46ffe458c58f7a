"""A row as a project to take to the site, and the saved project's way back into the ranking."""

import pytest

import piercalc
from inventory_files import OFFICE, SAMPLE, delimited, exported, on, under, visit
from piercalc.cli import main
from piercalc.inventory import screen
from piercalc.inventory.agency.templates import TEMPLATES

BRIDGE = delimited(on(main=4), under())
TL5 = {"level": "tl5", "height": "54 in", "offset": "12 ft", "length": "400 ft", "batter": "0 in"}


def results(project, method="collapse"):
    return [pier.methods[method] for pier in piercalc.run(project, [method]).piers]


def row_after(*visits, data=BRIDGE):
    return exported(screen(data, visits=visits))[0]


def assert_rows_agree_with_their_projects(result, sites):
    for site in sites:
        worst = max(each["frequency"] for each in results(result.visit(site)) if each.findings)
        assert worst == pytest.approx(result.rated["collapse"][site], rel=0.004), result.sites.names[site]


@pytest.mark.parametrize("data", [TEMPLATES["inventory"].encode(), TEMPLATES["piers"].encode(), OFFICE], ids=range(3))
def test_a_row_and_its_projects_worst_pier_agree(data):
    result = screen(data)
    assert_rows_agree_with_their_projects(result, result.ranking[: result.outcomes["depends"]][:8])


@pytest.mark.skipif(not SAMPLE.exists(), reason="the federal sample is absent")
def test_they_agree_for_real_bridges():
    result = screen(SAMPLE)
    assert_rows_agree_with_their_projects(result, [*result.ranking[:8], *result.ranking[8:760:60]])


def test_the_project_holds_the_bridge_with_every_guess_marked_and_is_never_green():
    project = screen(BRIDGE, assumptions={"capacity_low": "900 kip"}).visit(0)
    assert project["info"] | {"structure": "0000000000000A1", "latitude": 39.5, "longitude": -80.25} == project["info"]
    assert sorted(pier["beside"][0]["side"] for pier in project["piers"]) == ["left", "median", "right"]
    assert {"speed", "highway", "curve", "median"} <= set(project["roads"][0]["assumed"])
    assert {"capacity", "importance", "beside[0].offset"} <= set(project["piers"][0]["assumed"])
    assert {each.tone for each in results(project, "decision")} == {"caution"}


def test_a_project_in_which_nothing_is_confirmed_changes_nothing():
    taken = screen(BRIDGE, assumptions={"capacity_low": "50 kip"}).visit(0)
    assert row_after(taken) == row_after()
    assert row_after(taken, visit()) == row_after(visit())


def test_a_whole_visit_replaces_the_range():
    row, median = row_after(visit("A1")), results(visit())[0]
    assert float(row["collapse_frequency"]) == pytest.approx(median["frequency"], rel=1e-5)
    assert row["collapse_frequency_low"] == row["collapse_frequency"]
    assert (row["status"], row["capacity (kip)"], row["assumed"]) == (
        results(visit(), "decision")[0]["structure"],
        "300",
        "",
    )
    assert row_after(visit(importance="critical"))["outcome"] == "above"
    assert row_after(visit(capacity="950 kip"))["outcome"] == "below"


def test_a_visit_to_one_pier_never_clears_the_others():
    result = screen(BRIDGE, visits=[visit(sides=["median"], capacity="950 kip")])
    (row,) = exported(result)
    assert (row["outcome"], row["status"], row["pier_line"]) == ("depends", "partly_visited", "outer")
    assert "other_piers" in row["to_measure"]
    assert result.visits[0].unseen == ("the support on the right of I-0", "the support on the left of I-0")


def test_a_median_is_known_to_be_empty_only_once_the_spans_are_accounted_for():
    outer = visit(sides=["right", "left"], capacity="950 kip")
    statuses = [row_after(outer, data=delimited(on(main=spans), under()))["status"] for spans in (3, 4)]
    assert statuses == ["exempt", "partly_visited"]


def test_a_visit_to_one_road_never_clears_another():
    data = delimited(on(main=6, lanes=8), under(record="A"), under(record="B", adt=40_000))
    assert row_after(visit(capacity="950 kip"), data=data)["status"] == "partly_visited"


def test_a_value_that_is_still_assumed_settles_nothing():
    row = row_after(visit(capacity="950 kip", assumed=["capacity"]))
    assert (row["outcome"], row["status"]) == ("depends", "partly_visited")
    assert row["collapse_frequency"] == row_after()["collapse_frequency"]
    project = visit(capacity="950 kip")
    project["roads"][0]["assumed"] = ["median"]
    assert row_after(project)["status"] == "partly_visited"


def test_a_barrier_that_was_found_counts():
    def shielded(**barrier):
        project = visit(importance="critical")
        for pier in project["piers"]:
            pier["beside"][0]["barrier"] = TL5 | barrier
        project["piers"][0]["beside"][0]["reverse"] = {"barrier": TL5 | barrier}
        return row_after(project)

    row = shielded()
    assert (row["status"], row["collapse_frequency"], row["occupant_frequency"]) == ("shielded", "0", "0")
    assert "not estimated" in row["warnings"]
    assert (shielded(length="20 ft")["status"], shielded(length="20 ft")["outcome"]) == ("protect", "above")
    left = float(shielded(trucks_through=0.2)["collapse_frequency"])
    assert left == pytest.approx(0.2 * results(visit())[0]["frequency"], rel=1e-5)


def test_a_visit_settles_a_bridge_that_had_no_traffic():
    row = row_after(visit(importance="critical"), data=delimited(on(main=4)))
    assert (row["outcome"], row["status"], row["aadt"], row["reason"]) == ("above", "protect", "53700", "")


def test_a_visit_that_matches_nothing_is_named_and_two_to_one_bridge_are_refused():
    assert 'The visit to "Z9" was not used' in " ".join(screen(BRIDGE, visits=[visit("Z9")]).notes)
    with pytest.raises(piercalc.InputError, match="two describe"):
        screen(BRIDGE, visits=[visit(), visit("A1")])


def test_the_command_writes_visit_files_and_takes_them_back(tmp_path, capsys):
    (tmp_path / "nbi.txt").write_bytes(BRIDGE)
    nbi, files = str(tmp_path / "nbi.txt"), str(tmp_path / "visits.zip")
    assert main(["screen", nbi, "--visit-files", files]) == 0
    assert len(screen(BRIDGE, visits=[files]).visits) == 1
    assert main(["screen", nbi, "--visits", files, "--visit-files", files]) == 2
