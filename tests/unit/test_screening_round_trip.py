"""Our own ranking, given back as a table or joined: the user's changes count, and our guesses do not."""

import csv
import io
from pathlib import Path

import pytest

import piercalc
from inventory_files import AGENCY_HEADER, SAMPLE, delimited, delimited_lines, exported, many_records, on, under
from piercalc.core.work import finish
from piercalc.inventory import screen
from piercalc.inventory.output.export import WRITERS

TABLES = Path(__file__).parents[1] / "cases" / "tables"
INVENTORY, FIRST_RELEASE = TABLES / "round-trip.csv", TABLES / "round-trip.ranking.csv"
MADE_UP = "".join(delimited_lines(many_records(1500))).encode()


def written(result, kind="csv", system="us"):
    file = io.BytesIO()
    finish(WRITERS[kind](result, file, system))
    return file.getvalue()


def edited(ranking, drop=(), **cells):
    """Every row gets the cells, which are named by their headings' first words."""
    rows = list(csv.DictReader(io.StringIO(ranking.decode("utf-8-sig"), newline="")))
    file = io.StringIO()
    writer = csv.DictWriter(file, [key for key in rows[0] if key not in drop], extrasaction="ignore")
    writer.writeheader()
    writer.writerows({key: cells.get(key.split()[0], cell) for key, cell in row.items()} for row in rows)
    return file.getvalue().encode()


def as_first_released(ranking):
    return edited(ranking, drop=("limit", "assumed_values"))


def figures(result):
    return {
        row["name"]: (row["outcome"], *(float(row[f"collapse_frequency{end}"] or 0) for end in ("", "_low")))
        for row in exported(result)
    }


def assert_same(result, original):
    for name, (outcome, *ends) in figures(result).items():
        assert (outcome, ends) == (original[name][0], pytest.approx(list(original[name][1:]), rel=1e-4)), name


def test_the_first_releases_ranking_still_depends():
    original = figures(screen(INVENTORY))
    assert [row[0] for row in original.values()] == ["depends"] * 2
    assert_same(screen(FIRST_RELEASE), original)
    assert_same(screen(INVENTORY, join=FIRST_RELEASE), original)


@pytest.mark.parametrize("form", ["csv", "xlsx", "si", "first release"])
@pytest.mark.parametrize("source", [MADE_UP, SAMPLE], ids=["made up", "West Virginia"])
def test_an_unchanged_ranking_changes_nothing_when_joined_and_lowers_nothing_alone(source, form):
    if source == SAMPLE and not SAMPLE.exists():
        pytest.skip("FHWA's West Virginia sample is not beside the checkout")
    result = screen(source)
    ranking = written(result, "xlsx" if form == "xlsx" else "csv", "si" if form == "si" else "us")
    ranking = as_first_released(ranking) if form == "first release" else ranking
    original = figures(result)
    assert_same(screen(source, join=ranking), original)
    for name, (outcome, high, _) in figures(screen(ranking)).items():
        assert outcome in (original[name][0], "depends"), name
        assert high >= original[name][1] * (1 - 1e-4), name


@pytest.mark.parametrize("ranking", [FIRST_RELEASE.read_bytes(), written(screen(INVENTORY))], ids=["first", "today's"])
@pytest.mark.parametrize(
    ("cells", "joined"),
    [
        ({"capacity": "1200"}, "capacity (kip)\nBUSY,1200\nQUIET,1200"),
        ({"speed": "70"}, "speed (mph)\nBUSY,70\nQUIET,70"),
        ({"speed": "65", "capacity": "600"}, "speed (mph),capacity (kip)\nBUSY,65,600\nQUIET,65,600"),
        ({"aadt": "9000", "offset": "20"}, "aadt,offset (ft)\nBUSY,9000,20\nQUIET,9000,20"),
    ],
)
def test_cells_that_the_user_changed_count(ranking, cells, joined):
    expected = figures(screen(INVENTORY, join=f"name,{joined}".encode()))
    assert expected != figures(screen(INVENTORY))
    assert_same(screen(edited(ranking, **cells)), expected)
    assert_same(screen(INVENTORY, join=edited(ranking, **cells)), expected)


def test_a_guess_counts_once_it_is_struck_from_the_assumed_column():
    confirmed = edited(written(screen(INVENTORY)), assumed="")
    assert figures(screen(INVENTORY, join=confirmed))["BUSY"][0] == "above"


@pytest.mark.parametrize("form", [bytes, as_first_released])
def test_other_assumptions_are_not_taken_for_the_users_values(form):
    ranking = form(written(screen(INVENTORY, assumptions={"capacity_low": "850 kip"})))
    assert_same(screen(INVENTORY, join=ranking), figures(screen(INVENTORY)))


def test_a_ranking_of_piers_keeps_the_risk_of_the_directions_that_it_does_not_show():
    row = "P,typical,3,36,600,divided,rural_interstate_primary,50000,25,65,10\n"
    (again,) = exported(screen(written(screen(f"{AGENCY_HEADER}\n{row}{row}".encode()))))
    assert (again["outcome"], float(again["collapse_frequency"])) == ("depends", pytest.approx(0.001503, rel=1e-3))
    assert "read from a ranking" in again["warnings"]


def test_one_structure_number_in_two_states_stays_two_bridges():
    ranking = written(screen(delimited(on("7"), under("7"), on("7", state=1), under("7", state=1))))
    assert sorted(figures(screen(ranking))) == ["7 (AL)", "7 (WV)"]


def test_a_ranking_without_its_assumed_column_is_refused():
    with pytest.raises(piercalc.InputError, match="assumed: is missing"):
        screen(edited(FIRST_RELEASE.read_bytes(), drop=("assumed",)))


def test_the_far_lanes_offset_is_not_taken_for_the_users():
    """Past 40 ft both directions are hit alike, so the row may show the far one: 42 ft and a 12 ft lane."""
    inventory = delimited(on(right=12.8, left=0, lanes=2), under(road_class=7, lanes=2))
    (row,) = exported(screen(inventory, join=written(screen(inventory), "xlsx")))
    assert (round(float(row["offset (ft)"])), row["entered"]) == (54, "")
    assert len(screen(written(screen(inventory), "xlsx")).notes) == 1
