"""The Inventory section, used as a person would and compared with the command line."""

import csv
import io
import json
import re
import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect

from browser.driving import choose, cli, download, enter, field, go, press, saved, unfold, unfold_all
from browser.harness import TABLET, axe_violations, run_python, settled, visit
from inventory_files import SAMPLE, agency_lines, delimited, delimited_lines, many_records, on, under

A1 = "0000000000000A1"
INVENTORY = delimited(
    on(),
    under(),
    on("CREEK", beneath=5, crosses="<b>MILL RUN</b>"),
    on("TORN", right="wide"),
    *(record(f"B{n:02}", adt=100 * n, state=51) for n in range(1, 21) for record in (on, under)),
)


def give(page, data, name="nbi.csv", picker="#inventory-file"):
    page.set_input_files(picker, {"name": name, "mimeType": "text/plain", "buffer": data})


def screened(page, data=INVENTORY, **details):
    go(page, "Inventory")
    give(page, data, **details)
    settled(page)
    return page


def names(page):
    return page.locator("#inventory-table tbody th button").all_inner_texts()


def counts(page):
    return [int(text.replace(",", "")) for text in page.locator(".outcomes strong").all_inner_texts()]


def first_exported(page):
    return next(csv.DictReader(io.StringIO(download(page, "Export CSV").decode())))


def test_the_page_agrees_with_the_command_line_and_every_bridge_can_be_found(page, tmp_path):
    (tmp_path / "nbi.csv").write_bytes(INVENTORY)
    summary = json.loads(cli("screen", tmp_path / "nbi.csv", "--out", tmp_path / "out.csv", "--json"))
    screened(page)
    assert counts(page) == list(summary["outcomes"].values())
    assert download(page, "Export CSV") == (tmp_path / "out.csv").read_bytes()
    assert openpyxl.load_workbook(io.BytesIO(download(page, "Export XLSX")))["Ranking"]["A2"].value == A1
    for plot in page.locator(".overview .plot").all():
        expect(plot.locator("canvas").first).to_be_visible()
    assert page.locator(".overview .plot").count() == 2

    assert names(page)[:2] == [A1, "B20"]
    press(page, "Next page")
    assert names(page)[-2:] == ["TORN", "CREEK"]
    press(page, "AADT")
    press(page, "AADT")
    assert names(page)[:2] == ["B01", "B02"]
    press(page, re.compile("Cannot be screened"))
    assert names(page) == ["TORN"]
    expect(page.locator("#inventory-table")).to_contain_text("Line 5 was rejected")
    enter(page, "Find a bridge", "mill run")
    expect(page.locator("#inventory-table tbody")).to_contain_text(re.compile("<b>MILL RUN</b>.*No highway beneath"))
    enter(page, "Find a bridge", "elsewhere")
    expect(page.locator("#card-ranking")).to_contain_text("not in the file")
    unfold(page, "Rows set aside")
    assert b"main,5,TORN,rejected" in download(page, "Download the rows set aside (CSV)")

    choose(page, "State", "Virginia")
    assert sum(counts(page)) == 20


def test_a_ranking_never_outlives_its_assumptions_or_its_profile(page):
    screened(page)
    before = first_exported(page)
    unfold(page, "Assumed where")
    enter(page, "Capacity, low", "950")
    expect(field(page, "Capacity, low")).to_have_attribute("aria-invalid", "true")
    assert not page.locator("#card-ranking, .overview").count()
    enter(page, "Capacity, low", "850")
    after = first_exported(page)
    assert (before["capacity (kip)"], after["capacity (kip)"]) == ("100", "850")
    assert float(after["collapse_frequency"]) < float(before["collapse_frequency"])
    press(page, "SI")
    expect(field(page, "Capacity, low")).to_have_value("850 kip")
    expect(page.locator("#inventory-table")).to_contain_text("Capacity needed (kN)")
    press(page, "Restore the defaults")
    assert counts(page)[2] < 21
    project = {**saved(page), "overrides": {"typical_limit": 0.01, "critical_limit": 0.01}}
    page.set_input_files(
        "#open-file", {"name": "p.json", "mimeType": "text/plain", "buffer": json.dumps(project).encode()}
    )
    settled(page)
    go(page, "Inventory")
    assert counts(page)[2] == 21


def test_joined_values_and_opening_a_row_as_a_pier(page):
    screened(page)
    heading = download(page, "Template for joining").decode().partition("\n")[0]
    give(page, f"{heading}\n{A1},50000,25,65,,,,10,600,typical,,\n".encode(), "ours.csv", "#inventory-join")
    settled(page)
    assert counts(page)[0] == 1
    press(page, A1)
    expect(page.locator(".ranking dl")).to_contain_text(re.compile("Entered.*AADT 50,000"))
    press(page, re.compile(f"Open as pier.*{A1}"))
    expect(page.locator('[data-slot="message"]')).to_contain_text("Not measured, so confirm on site: highway")
    go(page, "Collapse")
    expect(page.locator("#result-collapse")).to_contain_text("0.0015 ≥ 0.001")
    go(page, "Inventory")
    press(page, "Remove the joined file")
    assert counts(page)[0] == 0


def test_a_bad_file_or_a_cancel_leaves_the_last_ranking(page):
    go(page, "Inventory")
    screened(page, download(page, "Template for your own piers"), name="piers.csv")
    kept = names(page)
    assert len(kept) == 3
    give(page, b"a,b\n1,2\n", "other.csv")
    expect(page.locator("#inventory-problem")).to_contain_text("other.csv was not read")
    assert names(page) == kept
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        header, *lines = delimited_lines(many_records(1000), 133)
        archive.writestr("large.txt", header + "".join(lines) * 400)
    give(page, packed.getvalue(), "large.zip")
    expect(page.get_by_role("progressbar", name="Reading large.zip")).to_be_visible()
    assert not page.locator("#card-ranking").count()
    press(page, "Cancel")
    assert names(page) == kept
    assert run_python(page, "import os; len(os.listdir('/tmp/uploads'))") == 1


@pytest.mark.parametrize("kind", ["xlsx", "cp1252", "utf-16"])
def test_an_agency_table_is_read_as_it_was_saved(page, kind):
    text, book, file = "".join(agency_lines(2)).replace("Pier 0", "Café"), openpyxl.Workbook(), io.BytesIO()
    for row in csv.reader(io.StringIO(text)):
        book.active.append(row)
    book.save(file)
    assert names(screened(page, file.getvalue() if kind == "xlsx" else text.encode(kind))) == ["Café"]


def test_it_is_accessible_and_fits_a_tablet(new_context, hosting):
    page = screened(visit(new_context(**TABLET), hosting.url))
    press(page, A1)
    unfold_all(page)
    assert axe_violations(page) == []
    for selector in ("html", "#card-ranking .pc-scroll"):
        assert page.locator(selector).evaluate("box => box.scrollWidth <= box.clientWidth")


@pytest.mark.skipif(not SAMPLE.exists(), reason="FHWA's West Virginia sample is not beside the checkout")
def test_the_west_virginia_sample_gives_the_command_lines_counts(page):
    summary = json.loads(cli("screen", SAMPLE, "--json"))
    screened(page, SAMPLE.read_bytes())
    tally = [int(text.replace(",", "")) for text in page.locator(".tally dd").all_inner_texts()]
    assert tally == [2946, 173, *summary["counts"].values()]
    assert counts(page) == list(summary["outcomes"].values())
    enter(page, "Find a bridge", "00000000002A070")
    expect(page.locator("#inventory-table tbody")).to_contain_text("53,700")
