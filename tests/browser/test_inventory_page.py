"""What only a browser shows of the Inventory section. Its logic is in tests/app/test_inventory.py."""

import csv
import io
import re
import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect

from app.driver import Visitor
from app.inventories import A1, SMALL_STATE
from browser.driving import download, enter, go, press, unfold_all
from browser.harness import axe_violations, run_python, settled
from inventory_files import agency_lines, delimited_lines, many_records
from piercalc.inventory.agency.templates import TEMPLATES

UPLOADS = "import os; len(os.listdir('/tmp/uploads'))"


def give(page, data, name="nbi.csv"):
    page.set_input_files("#inventory-file", {"name": name, "mimeType": "text/plain", "buffer": data})


def screen(page, data=SMALL_STATE):
    go(page, "Inventory")
    press(page, re.compile("1. File"))
    give(page, data)
    settled(page)


def names(page):
    return page.locator("#inventory-table tbody th button").all_inner_texts()


def test_the_exports_are_those_made_natively_and_the_charts_are_drawn(desk):
    native = Visitor()
    native.go("Inventory")
    native.give("Choose a file", SMALL_STATE, "nbi.csv")
    screen(desk)
    assert download(desk, "Export CSV") == native.download("Export CSV")
    assert openpyxl.load_workbook(io.BytesIO(download(desk, "Export XLSX")))["Ranking"]["A2"].value == A1
    expect(desk.locator(".overview .plot")).to_have_count(2)
    for plot in desk.locator(".overview .plot").all():
        expect(plot.locator("canvas").first).to_be_visible()


def test_a_programme_is_made_drawn_and_saved_as_a_workbook(tablet):
    screen(tablet, TEMPLATES["inventory"].encode())
    press(tablet, re.compile("4. Programme"))
    enter(tablet, "Budget", "1 million")
    press(tablet, "Fill the blanks with examples")
    expect(tablet.locator(".overview .plot canvas").first).to_be_visible()
    assert openpyxl.load_workbook(io.BytesIO(download(tablet, "Export the workbook")))["Summary"]["B3"].value == 1e6
    assert axe_violations(tablet) == []


def test_a_long_file_shows_its_progress_and_can_be_cancelled(desk):
    screen(desk)
    kept, held = names(desk), run_python(desk, UPLOADS)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        header, *lines = delimited_lines(many_records(1000), 133)
        archive.writestr("large.txt", header + "".join(lines) * 100)
    give(desk, packed.getvalue(), "large.zip")
    expect(desk.get_by_role("progressbar", name="Reading large.zip")).to_be_visible()
    press(desk, "Cancel")
    assert names(desk) == kept
    assert run_python(desk, UPLOADS) == held


@pytest.mark.parametrize("kind", ["xlsx", "cp1252", "utf-16"])
def test_the_readers_and_encodings_that_the_site_fetches_late_arrive(desk, kind):
    text, book, file = "".join(agency_lines(2)).replace("Pier 0", "Café"), openpyxl.Workbook(), io.BytesIO()
    for row in csv.reader(io.StringIO(text)):
        book.active.append(row)
    book.save(file)
    screen(desk, file.getvalue() if kind == "xlsx" else text.encode(kind))
    assert names(desk) == ["Café"]


def test_it_is_accessible_and_fits_a_tablet(tablet):
    screen(tablet)
    press(tablet, A1)
    unfold_all(tablet)
    assert axe_violations(tablet) == []
    for selector in ("html", "#card-ranking .pc-scroll"):
        assert tablet.locator(selector).evaluate("box => box.scrollWidth <= box.clientWidth")
