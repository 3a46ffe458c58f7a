"""The workbook as a file: its names, stored values, text, functions and page setup."""

import io
import json
import re
import zipfile
from functools import cache
from pathlib import Path

import openpyxl
import pytest

import piercalc
from piercalc.cli import main
from piercalc.project.document import Project
from piercalc.report.workbook.wording import PASTED
from risk_cases import MEDIAN as TWO_DIRECTIONS
from road_cases import MEDIAN, changed

EXCEL_2016 = {
    "ABS", "ACOS", "AND", "ATAN", "CHOOSE", "COS", "DEGREES", "EXACT", "EXP", "IF", "IFERROR", "INDEX", "INT",
    "ISBLANK", "ISNUMBER", "LEFT", "LN", "LOG10", "MATCH", "MAX", "MIN", "NA", "NOT", "OR", "PI", "RADIANS", "ROUND",
    "SIN", "SQRT", "SUM", "SUMPRODUCT", "TAN",
}  # fmt: skip
CASES = Path(__file__).parents[1] / "cases" / "piers"
RAIL = {"level": "tl5", "offset": "3 ft", "height": "54 in", "length": "300 ft", "flare": "30:1", "tangent": "50 ft"}


@cache
def written(name):
    path = CASES / f"{name}.json"
    return piercalc.workbook_xlsx(piercalc.load(path) if path.exists() else piercalc.example(name))


def opened(source, **options):
    data = written(source) if isinstance(source, str) else piercalc.workbook_xlsx(Project(source))
    return openpyxl.load_workbook(io.BytesIO(data), **options)


def named(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address]


def cells(book):
    return [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None]


def of_directions(count):
    direction = TWO_DIRECTIONS["directions"][0] | {"highway": "one_way", "barrier": RAIL}
    return {"format": 1, "piers": [TWO_DIRECTIONS | {"directions": [direction] * count}]}


def test_a_preview_shows_the_published_examples_frequency():
    book = opened("published", data_only=True)
    assert named(book, "occupant_frequency").value == pytest.approx(0.0007, abs=0.00001)
    assert named(book, "occupants_verdict").value == "Shield: TL-3 guardrail"
    assert [named(book, f"{name}_1").value for name in ("aadt", "trucks", "speed", "offset")] == [10_000, 5, 45, 10]
    assert named(book, "offset_2").value == 22
    assert [cell.coordinate for cell in cells(book) if cell.data_type == "e"] == []


def test_the_names_are_in_the_projects_units_and_a_road_is_entered_once():
    book = opened(MEDIAN | {"units": "si"}, data_only=True)
    found = [named(book, name).value for name in ("capacity", "speed_1", "offset_1", "offset_2")]
    assert found == pytest.approx([300 * 4.448222, 65 * 1.609344, 14 * 0.3048, (40 - 14 - 3) * 0.3048])
    assert named(book, "aadt_1") is named(book, "aadt_2")


def test_results_are_formulas_and_inputs_are_marked():
    book = opened("interstate-median")
    for name in ("collapse_frequency", "occupant_frequency", "capacity", "upstream_length", "structure_verdict"):
        assert named(book, name).data_type == "f"
    assert named(book, "aadt_1").fill.fgColor.rgb == "FFFFF8CC" != named(book, "collapse_frequency").fill.fgColor.rgb


@pytest.mark.parametrize("name", ["published", "interstate-median", "shielded-median", "overpass", "five-roads"])
def test_no_verdict_of_an_ordinary_pier_is_pasted(name):
    with zipfile.ZipFile(io.BytesIO(written(name))) as archive:
        assert PASTED[:40] not in archive.read("xl/worksheets/sheet1.xml").decode()
        assert not [each for each in archive.namelist() if "vba" in each or "external" in each]


def test_a_pier_with_too_many_directions_says_that_it_is_pasted():
    book = opened(of_directions(13), data_only=True)
    assert sum(PASTED in str(cell.value) for cell in cells(book)) == 4


@pytest.mark.parametrize(
    "source", ["interstate-median", "five-roads", of_directions(12)], ids=["column", "roads", "12"]
)
def test_every_formula_is_within_excel_2016(source):
    formulas = [cell.value for cell in cells(opened(source)) if cell.data_type == "f"]
    assert len(formulas) > 400
    for formula in formulas:
        assert len(formula) < 8_192
        assert all(len(text) <= 255 for text in re.findall(r'"((?:[^"]|"")*)"', formula))
        bare, depth = re.sub(r'"[^"]*"', "", formula), 0
        assert set(re.findall(r"([A-Z][A-Z0-9.]*)\(", bare)) <= EXCEL_2016
        for bracket in re.findall(r"[()]", bare):
            depth += 1 if bracket == "(" else -1
            assert depth <= 64


@pytest.mark.parametrize("text", ['=1+1&"x"', "{=A1}", "@SUM(1) {live0} &P", "https://example.com/"])
def test_users_text_stays_text(text):
    entries = {"info.project": text, "piers[0].name": text, "roads[0].name": text, "piers[0].beside[0].road": text}
    found = cells(opened(changed(MEDIAN, entries | {"roads[0].sources": {"aadt": text}, "roads[0].aadt": 500})))
    assert {cell.data_type for cell in found if cell.value == text} == {"s"}
    assert f"AADT ({text})" in [cell.value for cell in found]
    assert not any(cell.hyperlink for cell in found)
    assert not any(text in re.sub(r'"[^"]*"', "", cell.value) for cell in found if cell.data_type == "f")


def test_every_sheet_prints_one_page_wide_under_its_title():
    for sheet in opened("interstate-median"):
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert (sheet.page_setup.orientation, sheet.page_setup.fitToHeight) == ("landscape", 0)
        assert sheet.print_title_rows == "$1:$2"


def test_the_command_writes_it_and_refuses_what_it_cannot(tmp_path, capsys):
    project, out = tmp_path / "project.json", tmp_path / "check.XLSX"
    project.write_text(json.dumps(MEDIAN))
    assert main(["report", str(project), "--out", str(out), "--method", "collapse"]) != 0
    assert "--method" in capsys.readouterr().err
    project.write_text(json.dumps(changed(MEDIAN, {"roads[0].speed": "fast"})))
    assert main(["report", str(project), "--out", str(out)]) != 0
    assert "roads[0].speed" in capsys.readouterr().err
    assert not out.exists()
    project.write_text(json.dumps(MEDIAN))
    assert main(["report", str(project), "--out", str(out)]) == 0
    assert named(openpyxl.load_workbook(io.BytesIO(out.read_bytes())), "trucks_1").value == 20


def test_too_many_piers_are_refused():
    with pytest.raises(piercalc.InputError, match="up to 25 piers, not 26"):
        piercalc.workbook_xlsx(Project(MEDIAN | {"piers": MEDIAN["piers"] * 26}))
