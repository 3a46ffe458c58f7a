"""Two piers side by side."""

import pytest

import piercalc
from pencil import parsed, text_of
from piercalc.methods.case import Case
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.profile import read_profile
from piercalc.report.comparison import comparison
from piercalc.report.fragments import sheet_html

FIRST = piercalc.example("published").case(0)


def compared(changes, methods=("occupant", "collapse")):
    return comparison(FIRST, FIRST.varied(changes), ("A", "B"), methods)


@pytest.mark.parametrize(
    "changes",
    [
        {"directions[0].offset": "120 in", "directions[1].speed": "72.42048 km/h"},
        {"directions[0].lanes": None},
        {"name": "Another", "importance": "Typical"},
    ],
)
def test_the_same_pier_written_differently_has_no_differences(changes):
    verdicts, inputs, results = compared(changes)
    assert [row[1] for row in verdicts.rows] == [row[2] for row in verdicts.rows]
    assert (inputs.rows, inputs.note, results.rows) == ([], "None.", [])


def test_only_what_differs_is_listed():
    verdicts, inputs, results = compared({"importance": "critical"})
    assert [cell.tone for cell in verdicts.rows[1][1:]] == ["good", "bad"]
    assert inputs.rows == [["Pier: importance", "Typical", "Critical or essential"]]
    assert ["Collapse risk: limit a year", "0.001", "0.0001"] in results.rows
    assert not [row for row in results.rows if row[0].startswith(("Occupant", "Collapse risk: collapses a year"))]


def test_a_small_difference_is_printed_to_enough_figures():
    results = compared({"directions[0].offset": "10.0001 ft"})[2]
    assert results.rows
    assert all(one != other for _, one, other in results.rows)


def test_missing_default_and_bad_inputs_are_named():
    changes = {"columns": None, "directions[0].accesses": None, "directions[1].aadt": -5}
    verdicts, inputs, results = compared(changes)
    assert [row[1:] for row in inputs.rows] == [
        ["3", "not entered"],
        ["2", "0 (default)"],
        ["10,000", "-5 (not accepted)"],
    ]
    assert all(row[2].text.startswith("Not evaluated") for row in verdicts.rows)
    assert results.rows == []


def test_a_research_method_appears_only_if_either_pier_asks_for_it():
    verdicts, inputs, _ = compared({"strain_rate.rate": "10 1/s"}, ["occupant", "strain_rate", "blast_load"])
    assert [row[0] for row in verdicts.rows] == ["Occupant risk", "Strain-rate materials"]
    assert ["not entered", "10 1/s"] in [row[1:] for row in inputs.rows]


def test_a_different_profile_is_a_different_input():
    second = Case(FIRST.pier.raw, read_profile("nchrp-892", {"occupant_limit": 0.002}))
    assert [row[1:] for row in comparison(FIRST, second, ("A", "B"), ["occupant"])[1].rows] == [["0.0001", "0.002"]]


def test_imported_records_that_summarise_alike_are_still_told_apart():
    first, second = (
        FIRST.varied({"site_trucks.records": {"unit": "mph", "classes": {"9": speeds}}}) for speeds in ("45x9", "60x9")
    )
    ((_, one, other),) = comparison(first, second, ("A", "B"), ["site_trucks"])[1].rows
    assert other == f"{one} (different data)"


def test_names_come_out_as_typed():
    names = ("B_104 <b>", "f_y & co")
    for sheet in comparison(FIRST, FIRST, names, ["occupant"]):
        assert tuple(map(text_of, parsed(sheet_html(sheet)).find(".//tr")))[1:] == names


@pytest.mark.parametrize("name", piercalc.example_names())
def test_every_example_equals_its_copy_and_differs_from_an_empty_pier(name):
    first, copy = (piercalc.example(name).case(0) for _ in range(2))
    assert [sheet.rows for sheet in comparison(first, copy, ("A", "B"), list(METHODS_BY_ID))[1:]] == [[], []]
    assert comparison(first, Case({}), ("A", "B"), list(METHODS_BY_ID))[1].rows
