"""An agency's own table: its results, its bad rows, and the ways that people save it."""

import io
import zipfile

import numpy as np
import openpyxl
import pytest

import piercalc
from inventory_files import AGENCY_HEADER, agency_lines, exported
from piercalc.core.work import finish
from piercalc.inventory import screen
from piercalc.inventory.agency.templates import TEMPLATES
from piercalc.inventory.output.export import write_xlsx
from piercalc.inventory.output.numerals import frequency_cells
from piercalc.inventory.output.overview import concentration
from piercalc.tabular import files

HEADER = AGENCY_HEADER.split(",")
MEDIAN = ["007", "typical", 3, 36, 600, "divided", "rural_interstate_primary", 50000, 25, 65, 10]
ROWS = [
    MEDIAN,
    ["Café, north", "critical", 2, 42.5, 1050, "one_way", "urban_interstate_primary", 9000, 8.5, 70, 12.25],
    MEDIAN,
]


def row(**changes):
    return [changes.get(heading.split()[0], cell) for heading, cell in zip(HEADER, MEDIAN, strict=True)]


def text(rows=ROWS, separator=",", header=HEADER, number=str, end="\n"):
    cells = ([cell if isinstance(cell, str) else number(cell) for cell in each] for each in [header, *rows])
    return "".join(separator.join(f'"{c}"' if separator in c else c for c in each) + end for each in cells)


def workbook(rows, formats=None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes on the name of each pier"])
    sheet = book.create_sheet("Piers")
    for each in rows:
        sheet.append(each)
    for column, style in (formats or {}).items():
        for cell in sheet[column]:
            cell.number_format = style
    book.save(file)
    return file.getvalue()


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def screened(*rows, **options):
    return screen(text(rows, **options).encode())


def european(number):
    return f"{number:,}".translate(str.maketrans(",.", ".,"))


def test_the_interstate_median_has_its_recomputed_frequency():
    """2 × 0.0065 × 0.1521 × 0.7602, from NCHRP 892 Tables C3.6.5.1-2 to -4."""
    first, _ = exported(screened(*ROWS))
    assert list(first)[:4] == ["name", "outcome", "collapse_frequency", "occupant_frequency"]
    assert (first["name"], first["outcome"]) == ("007", "above")
    assert float(first["collapse_frequency"]) == pytest.approx(0.001503, rel=1e-3)


UNITLESS = [heading.split()[0] for heading in HEADER]
UNITS = [heading.partition("(")[2].rstrip(")") for heading in HEADER]
SAVED = {
    "byte-order mark": text().encode("utf-8-sig"),
    "UTF-16 with tabs": text(separator="\t", end="\r\n").encode("utf-16"),
    "Windows-1252": text(end="\r\n").encode("cp1252"),
    "semicolons and decimal commas": text(separator=";", number=european).encode(),
    "spaces between thousands": text(separator=";", number=lambda n: european(n).replace(".", "\u00a0")).encode(),
    "commas between thousands": text(number="{:,}".format).encode(),
    "Excel's separator line": ("sep=;\n" + text(separator=";")).encode(),
    "title and empty rows": ("Piers, by name,,\n\n" + text(end="\n,,,,,,,,,,\n\n")).encode(),
    "stray spaces": text(separator=" , ", rows=ROWS).replace("Café, north", '"Café, north"').encode(),
    "capitals and labels": text(header=[each.upper().replace("_", " ") for each in HEADER])
    .replace("rural_interstate_primary", "Rural Interstate or primary")
    .replace("one_way", "ONE-WAY")
    .encode(),
    "rows and columns in another order": text(
        [each[::-1] for each in ROWS[1:] + ROWS[:1]], header=HEADER[::-1]
    ).encode(),
    "a separator ending each row": (text([]) + text(end=",\n").partition("\n")[2]).encode(),
    "units in the cells": text(
        [[f"{cell} {unit}".strip() for cell, unit in zip(each, UNITS, strict=True)] for each in ROWS], header=UNITLESS
    ).encode(),
    "a row of dashes below the header": text([["-"] * len(HEADER), *ROWS]).encode(),
    "units in a second row": text([UNITS, *ROWS], header=UNITLESS).encode(),
    "metres": text(
        [[*each[:-1], round(each[-1] * 0.3048, 6)] for each in ROWS], header=[*HEADER[:-1], "offset_m"]
    ).encode(),
    "zipped with notes": zipped({"read me.txt": "Our piers.", "a/piers.csv": text(), "__MACOSX/._piers.csv": "x"}),
    "workbook": workbook([["Title"], [], HEADER, *ROWS]),
    "zipped workbook": zipped({"piers.xlsx": workbook([HEADER, *ROWS])}),
    "workbook with formats": workbook(
        [HEADER, *([7 if each is MEDIAN else each[0], *each[1:8], each[8] / 100, *each[9:]] for each in ROWS)],
        {"A": "000", "I": "0.0%"},
    ),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_file_gives_the_same_result_however_it_is_saved(way):
    result = screen(SAVED[way])
    assert exported(result) == exported(screened(*ROWS))
    assert (result.summary()["rows"], result.summary()["rejected"]) == (3, 0)


@pytest.mark.parametrize(
    ("bad", "reason"),
    [
        (row(aadt="lots"), 'aadt: "lots" is not a number'),
        (row(aadt="50.000"), "write 50000 or 50"),
        (row(aadt=2_000_000), "0 to 1,000,000"),
        (row(trucks=""), "trucks: is blank"),
        (row(offset=-1), "offset"),
        (row(offset="nan"), "offset"),
        (row(speed="65 ft"), "65 ft"),
        (row(columns=2.5), "whole number"),
        (row(highway="motorway"), "undivided, divided or one_way"),
        (row(capacity=700), 'differs from "600" on line 2'),
        (MEDIAN[:-1], "10 cells where the header has 11"),
        ([*MEDIAN, 1], "12 cells"),
        (['"007', *MEDIAN[1:]], "quotation mark"),
    ],
)
def test_a_bad_row_takes_its_whole_pier_and_no_other(bad, reason):
    result = screened(MEDIAN, bad, ROWS[1])
    (rejected,) = result.sites.account.rejected
    assert (rejected.line, rejected.name) == (3, "007")
    assert reason in rejected.reason
    other, lost = exported(result)
    assert (lost["outcome"], lost["collapse_frequency"]) == ("cannot_screen", "")
    assert other == exported(screened(ROWS[1]))[0]
    assert len(result.pier(result.find("007"))["directions"]) == 2


def test_a_pier_that_may_have_lost_a_nameless_direction_is_never_below():
    strong = row(capacity=1200)
    assert screened(strong).outcomes["below"] == 1
    result = screened(strong, row(name=""))
    assert (result.outcomes["depends"], result.summary()["rejected"]) == (1, 1)


def test_spacing_and_case_do_not_split_a_pier():
    assert exported(screened(row(name="Pier 2"), row(name=" PIER  2")))[0]["outcome"] == "above"


def test_a_number_that_could_be_either_is_rejected_with_both_readings():
    (rejected,) = screened(row(capacity="1.200"), separator=";").sites.account.rejected
    assert "write 1200 or 1.2" in rejected.reason


@pytest.mark.parametrize(("capacity", "outcome"), [(600, "above"), (900, "depends"), (1000, "below"), ("", "depends")])
def test_unknown_importance_is_judged_by_both_limits(capacity, outcome):
    """The median's frequencies are 0.0015 at 600 kip, 0.000117 at 900 and 0.000013 at 1,000."""
    assert screened(*[row(importance="", capacity=capacity)] * 2).outcomes[outcome] == 1


def test_the_worst_speed_need_not_be_the_highest():
    """Under 65 mph the site factor is 1.18, and at 100 kip every hit exceeds the capacity."""
    (found,) = exported(screened(row(speed="", capacity=100)))
    assert found["speed (mph)"] == "60"
    assert float(found["collapse_frequency"]) == pytest.approx(1.18 * float(found["collapse_frequency_low"]), rel=1e-3)
    assert "speed" in found["assumed"].split()


def test_a_pier_opened_from_a_range_does_not_pass_for_measured():
    pier = screened(row(speed="", capacity="", importance="", diameter="")).pier(0)
    assert pier["name"] == "007 (not measured: speed, diameter)"
    assert not {"capacity", "importance"} & pier.keys()


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", "<r>x</r>", "http://example.test"])
def test_text_stays_text_in_both_exports(name):
    result, file = screened(row(name=name)), io.BytesIO()
    assert exported(result)[0]["name"] == "'" * (name[0] in "=+-@") + name
    finish(write_xlsx(result, file))
    cell = openpyxl.load_workbook(file)["Ranking"]["A2"]
    assert (cell.value, cell.data_type, cell.hyperlink) == (name, "s", None)


def test_a_formula_that_was_never_calculated_is_not_a_blank():
    (rejected,) = screen(workbook([HEADER, row(capacity="=2*300")])).sites.account.rejected
    assert "=2*300" in rejected.reason


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"a,b\n1,2\n", "has no header"),
        (text([]).encode(), "no rows"),
        (text(header=[*HEADER[:-1], "distance"]).encode(), "offset: is missing"),
        (text(header=[*HEADER[:-1], "offset"]).encode(), "offset: has no unit"),
        (text(header=[*HEADER[:-1], "offset (kip)"]).encode(), "is not its unit"),
        (text(header=[*HEADER[:-1], "speed (km/h)"]).encode(), "heads two columns"),
        (text().replace("aadt", "aadt (thousands)").encode(), "two-way total"),
        (text([[*UNITS[:-1], "m"], *ROWS]).encode(), "another unit"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "old Excel"),
        (zipped({"a.csv": text(), "b.csv": text()}), "one table"),
        (zipped({"a.csv": text()})[:-30], "damaged"),
        (zipped({"xl/workbook.xml": "<"}), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(data, cause):
    with pytest.raises(piercalc.InputError, match=cause):
        screen(data)


@pytest.mark.parametrize(("limit", "cause"), [("MOST_ROWS", "more than 1,000 rows"), ("LARGEST_TEXT", "unpacked")])
def test_a_file_past_a_limit_is_refused_before_its_rows_are_read(monkeypatch, limit, cause):
    monkeypatch.setattr(files, limit, 1000)
    monkeypatch.delattr(files, "read_delimited")
    with pytest.raises(piercalc.InputError, match=cause):
        screen(zipped({"a.csv": "".join(agency_lines(2000))}))


def test_fractions_for_percentages_get_a_note():
    assert any("multiply them by 100" in note for note in screened(row(trucks=0.25)).notes)


def test_a_curve_needs_its_radius():
    result = screened([*MEDIAN, "away"], header=[*HEADER, "curve"])
    assert "radius" in result.sites.account.rejected[0].reason


def test_the_template_screens_cleanly():
    result = screen(TEMPLATES["piers"].encode())
    assert (len(result.sites.names), result.summary()["rejected"], result.notes) == (3, 0, [])


def test_chunks_do_not_change_a_result_and_progress_only_rises():
    lines, seen = list(agency_lines(45_000, 3)), []
    whole = screen("".join(lines).encode(), progress=lambda done, total: seen.append(done / total))
    rows = {each["name"]: each for each in exported(whole)}
    middle = exported(screen("".join([lines[0], *lines[19_801:20_200]]).encode()))
    assert all(rows[each["name"]] | {"rank": each["rank"]} == each for each in middle)
    assert seen == sorted(seen)
    assert (len(set(seen)) > 20, seen[-1]) == (True, 1)


def test_frequencies_are_written_as_python_would():
    rng = np.random.default_rng(1)
    numbers = np.append(10 ** rng.uniform(-12, 1, 5_000), [0, 1, 1e-4, 9.9999996e-5, 0.0009999996, 1e-5, 1e-200, 0.25])
    assert frequency_cells([numbers, numbers * np.nan]) == [f"{each:.6g}," for each in numbers]


def test_the_worst_piers_hold_their_share_of_the_risk():
    chart = concentration(screened(*[row(name="a")] * 3, row(name="b")))
    assert list(chart.series[0].y) == pytest.approx([0, 75, 100])


def test_a_misspelt_heading_is_refused_and_a_foreign_one_is_noted():
    with pytest.raises(piercalc.InputError, match='accesses: the heading "acesses"'):
        screened([*MEDIAN, 2], header=[*HEADER, "acesses"])
    assert 'Columns not used: "paint".' in screened([*MEDIAN, 2], header=[*HEADER, "paint"]).notes


def test_a_nameless_first_row_may_be_the_first_piers():
    assert screened(MEDIAN).outcomes["below"] == 1
    assert screened(row(name=""), MEDIAN).outcomes["below"] == 0
