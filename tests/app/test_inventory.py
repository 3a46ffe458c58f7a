"""The Inventory section, used as a person would and compared with the command line."""

import codecs
import csv
import io
import json
import re
from pathlib import Path

import openpyxl
import pytest

from app.inventories import A1, SMALL_STATE, screen, step
from inventory_files import SAMPLE, delimited, many_records
from piercalc_site.app.turns import Turns


def names(visitor):
    return visitor.texts("#inventory-table tbody th button")


def numbers(visitor, selector):
    return [int(text.replace(",", "")) for text in visitor.texts(selector)]


def counts(visitor):
    return numbers(visitor, ".outcomes strong")


def first_exported(visitor):
    return next(csv.DictReader(io.StringIO(visitor.download("Export CSV").decode("utf-8-sig"))))


def test_a_new_ranking_is_shown_before_its_figures_and_they_come_one_a_turn(visitor, monkeypatch):
    drawn, reply = [], Turns.reply

    def noting(turns):
        sent = reply(turns)
        if any("inventory-table" in html for html in sent.html.values()) or drawn:
            drawn.append(len(sent.charts))
        return sent

    monkeypatch.setattr(Turns, "reply", noting)
    screen(visitor)
    assert list(dict.fromkeys(drawn)) == [0, 1, 2]


def test_the_page_agrees_with_the_command_line_and_every_bridge_can_be_found(visitor, cli, tmp_path):
    (tmp_path / "nbi.csv").write_bytes(SMALL_STATE)
    summary = json.loads(cli("screen", tmp_path / "nbi.csv", "--out", tmp_path / "out.csv", "--json"))
    screen(visitor)
    assert counts(visitor) == list(summary["outcomes"].values())
    assert visitor.download("Export CSV") == (tmp_path / "out.csv").read_bytes()
    assert openpyxl.load_workbook(io.BytesIO(visitor.download("Export XLSX")))["Ranking"]["A2"].value == A1
    assert len(visitor.find(".overview .plot")) == len(visitor.charts) == 2

    assert names(visitor)[:2] == [A1, "B20"]
    visitor.press("Next page")
    assert names(visitor)[-2:] == ["TORN", "CREEK"]
    visitor.press("AADT")
    visitor.press("AADT")
    assert names(visitor)[:2] == ["B01", "B02"]
    visitor.press(re.compile("Cannot be screened"))
    assert names(visitor) == ["TORN"]
    assert "Line 5 was rejected" in visitor.text("#inventory-table")
    visitor.enter("Find a bridge", "mill run")
    assert re.search("<b>MILL RUN</b>.*No highway beneath", visitor.text("#inventory-table tbody"))
    visitor.enter("Find a bridge", "elsewhere")
    assert "not in the file" in visitor.text("#card-ranking")
    visitor.press("See each with its reason")
    assert b"main,5,TORN,rejected" in visitor.download("Download the rows set aside (CSV)")

    visitor.choose("State", "Virginia")
    assert sum(counts(visitor)) == 20
    visitor.go("Site")
    assert not visitor.charts


def test_a_ranking_never_outlives_its_assumptions_or_its_profile(visitor):
    screen(visitor)
    before = first_exported(visitor)
    visitor.enter("Capacity, low", "950")
    assert visitor.field("Capacity, low").attributes["aria-invalid"] == "true"
    assert not visitor.find("#card-ranking, .overview")
    visitor.enter("Capacity, low", "850")
    after = first_exported(visitor)
    assert (before["capacity (kip)"], after["capacity (kip)"]) == ("100", "850")
    assert float(after["collapse_frequency"]) < float(before["collapse_frequency"])
    visitor.press("SI")
    assert visitor.field("Capacity, low").value == "850 kip"
    assert "Capacity needed (kN)" in visitor.text("#inventory-table")
    visitor.press("Restore the defaults")
    assert counts(visitor)[2] < 21
    visitor.open(visitor.saved() | {"overrides": {"typical_limit": 0.01, "critical_limit": 0.01}})
    visitor.go("Inventory")
    assert counts(visitor)[2] == 21


def test_joined_values_and_opening_a_row_as_a_pier(visitor):
    screen(visitor)
    step(visitor, "File")
    heading = visitor.download("Template for joining").decode().partition("\n")[0]
    visitor.give("Join your own values", f"{heading}\n{A1},50000,25,65,,,,10,600,typical,,\n".encode())
    assert counts(visitor)[0] == 1
    visitor.press(A1)
    assert re.search("Entered.*AADT 50,000", visitor.text(".ranking dl"))
    visitor.press(f"Add {A1} to the visits")
    visitor.press(f"Open the visit to {A1}")
    assert "Correct or confirm each value that is assumed" in visitor.message
    visitor.go("Collapse")
    assert "0.0015 ≥ 0.001" in visitor.text("#result-collapse")
    visitor.go("Inventory")
    visitor.press("Remove the joined file")
    assert counts(visitor)[0] == 0


def test_a_bad_file_or_a_cancel_leaves_the_last_ranking(visitor):
    visitor.go("Inventory")
    screen(visitor, visitor.download("Template for your own piers"), "piers.csv")
    kept = names(visitor)
    assert len(kept) == 3
    screen(visitor, b"%PDF-1.7", "other.csv")
    assert "other.csv was not read" in visitor.text("#inventory-problem")
    assert names(visitor) == kept
    visitor.patient = False
    screen(visitor, delimited(*many_records(100)), "large.txt")
    assert "Reading large.txt" in visitor.text("label[for=inventory-bar]")
    assert not visitor.find("#card-ranking")
    visitor.press("Cancel")
    visitor.wait()
    assert names(visitor) == kept
    assert len(visitor.files_held()) == 1


@pytest.mark.skipif(not SAMPLE.exists(), reason="FHWA's West Virginia sample is not beside the checkout")
def test_the_west_virginia_sample_gives_the_command_lines_counts(visitor, cli):
    summary = json.loads(cli("screen", SAMPLE, "--json"))
    screen(visitor, SAMPLE.read_bytes())
    assert counts(visitor) == list(summary["outcomes"].values())
    visitor.enter("Find a bridge", "00000000002A070")
    assert "53,700" in visitor.text("#inventory-table tbody")
    step(visitor, "File")
    assert numbers(visitor, ".tally dd") == [2946, 173, *summary["counts"].values()]


def test_another_sheet_can_be_chosen_and_a_template_has_a_byte_order_mark(visitor):
    workbook = (Path(__file__).parents[1] / "cases" / "tables" / "hidden-sheet.xlsx").read_bytes()
    screen(visitor, workbook, "piers.xlsx")
    assert first_exported(visitor)["aadt"] == "50000"
    visitor.choose("Sheet", "Old counts")
    assert first_exported(visitor)["aadt"] == "5000"
    screen(visitor)
    assert (names(visitor)[0], visitor.has_field("Sheet")) == (A1, False)
    step(visitor, "File")
    assert visitor.download("Template for your own piers").startswith(codecs.BOM_UTF8)
