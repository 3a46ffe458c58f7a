"""The Inventory section from a file, through a visit, to a programme."""

import csv
import io
import json
import re
import zipfile

import openpyxl
import pytest

import piercalc
from app.driver import Visitor
from app.inventories import A1, screen, step
from inventory_files import OFFICE, delimited, on, under, visit
from piercalc.inventory.agency.templates import TEMPLATES
from piercalc.model.prices import example_prices

BRIDGE = delimited(on(main=4), under())
STRANGE = (
    b"Asset,Kind,Functional Class,ADT,% Trucks,Gap\nP-101,D,Rural Interstate,50000,25,10\nP-102,One-way,17,2500,6,8\n"
)


def exported(visitor):
    return list(csv.DictReader(io.StringIO(visitor.download("Export CSV").decode("utf-8-sig"))))


def made_up(visitor):
    visitor.go("Inventory")
    visitor.press("Try a made-up inventory")


def test_a_strange_table_is_matched_by_hand_and_the_matching_serves_again(visitor):
    screen(visitor, OFFICE)
    expected = exported(visitor)
    assert '"Truck Pct" as trucks (%)' in visitor.text("#card-ranking")
    screen(visitor, STRANGE, "ours.csv")
    assert "Choose the column for: pier name, highway type and offset" in visitor.text("#card-matching")
    visitor.choose("Asset holds", "Pier name")
    visitor.choose("Kind holds", "Highway type")
    visitor.choose("Gap holds", "Offset")
    visitor.choose("“D” means", "Divided")
    visitor.press("Read the table")
    assert "Choose the unit of: offset" in visitor.text("#card-matching")
    visitor.choose("Unit of Gap", "ft")
    saved = visitor.download("Save the matching")
    visitor.press("Read the table")
    assert exported(visitor) == expected
    assert piercalc.screen(STRANGE, map=saved).outcomes == piercalc.screen(OFFICE).outcomes
    again = visitor.reloaded()
    again.go("Inventory")
    assert exported(again) == expected
    screen(again, STRANGE)
    assert exported(again) == expected


def test_leaving_the_matching_brings_back_the_last_ranking(visitor):
    screen(visitor, BRIDGE)
    screen(visitor, STRANGE)
    assert not visitor.find("#card-ranking")
    visitor.press("Cancel")
    step(visitor, "Ranking")
    assert (exported(visitor)[0]["name"], len(visitor.files_held())) == (A1, 1)


def test_the_export_and_the_visits_follow_the_filters(visitor):
    made_up(visitor)
    visitor.choose("District", "2")
    assert {row["district"] for row in exported(visitor)} == {"2"}
    ranked = [row["name"] for row in exported(visitor) if row["rank"]]
    step(visitor, "Visits")
    visitor.press(re.compile("Add the first"))
    assert [row[0].split()[0][:8] for row in visitor.rows("The visit list")[1:]] == ranked
    assert visitor.download("Download the sheet (CSV)").decode().count("SAMPLE") == len(ranked)


@pytest.mark.parametrize("embed", [False, True], ids=["kept on the device", "in a frame"])
def test_a_row_becomes_its_own_project_and_what_is_measured_comes_back(embed):
    visitor = Visitor(embed=embed)
    visitor.enter("AADT", "12345")
    before = visitor.saved()
    screen(visitor, BRIDGE)
    untouched = exported(visitor)
    visitor.press(f"Add {A1} to the visits")
    assert (visitor.saved(), exported(visitor)) == (before, untouched)
    visitor.press(f"Open the visit to {A1}")
    assert (len(visitor.saved()["piers"]), visitor.saved()["info"]["structure"]) == (3, A1)
    visitor.go("Collapse")
    visitor.enter("Capacity", "950")
    visitor.go("Inventory")
    assert exported(visitor)[0]["status"] == "partly_visited"
    step(visitor, "Visits")
    visitor.give("Bring in saved visits", json.dumps(visit(capacity="950 kip")).encode(), "visit.json")
    assert "The latest is used" in visitor.text("#card-visits")
    assert visitor.rows("The visit list")[1][1:3] == ["Exempt", "Nothing"]
    if embed:
        assert len(zipfile.ZipFile(io.BytesIO(visitor.download("Download their projects (ZIP)"))).namelist()) == 2


def test_a_visit_with_an_error_is_not_used(visitor):
    visitor.open(visit(capacity="950 kip"))
    screen(visitor, BRIDGE)
    assert exported(visitor)[0]["outcome"] == "below"
    visitor.go("Collapse")
    visitor.enter("Capacity", "strong")
    visitor.go("Inventory")
    assert exported(visitor)[0]["outcome"] == "depends"
    assert "has an error, and is not used" in visitor.text("#card-ranking")


def test_the_programme_is_the_librarys_and_follows_the_budget_and_the_prices(visitor):
    def expected(budget, **prices):
        screening = piercalc.screen(TEMPLATES["inventory"].encode())
        programme = piercalc.plan(screening, prices=example_prices() | prices, budget=budget)
        return [screening.sites.names[site] for site in programme.sites]

    def chosen():
        return [row["name"] for row in exported(visitor)]

    made_up(visitor)
    step(visitor, "Programme")
    assert "No price has a default" in visitor.text()
    visitor.enter("Budget", "1 million")
    visitor.enter("Discount rate", "3")
    assert visitor.field("Years of benefit").state == "needed"
    visitor.press("Fill the blanks with examples")
    assert (visitor.field("Discount rate").value, visitor.field("Value of a life").state) == ("3", "doubted")
    assert "still the examples" in visitor.text("#card-programme")
    assert chosen() == expected(1e6, discount_rate="3 %")
    assert len(visitor.charts) == 2
    visitor.enter("Budget", "400,000")
    assert chosen() == expected(4e5, discount_rate="3 %") != expected(1e6, discount_rate="3 %")
    assert openpyxl.load_workbook(io.BytesIO(visitor.download("Export the workbook")))["Summary"]["B3"].value == 4e5
    for view in ("Every option", "Greatest losses", "Best to visit"):
        visitor.press(view)
        assert "$" in visitor.rows(view)[1][3]
    prices = visitor.download("Save the prices")
    for label, text in (("Budget", "lots"), ("Value of a life", "-1")):
        visitor.enter(label, text)
        assert not visitor.find("#card-programme, .overview")
        visitor.enter("Budget", "400,000")
    visitor.give("Open a prices file", prices, "prices.json")
    assert chosen() == expected(4e5, discount_rate="3 %")


def test_a_single_piers_options_are_priced(visitor):
    visitor.open(visit(sides=["median"], importance="critical", existing=True))
    visitor.go("Prices")
    assert "Cost" not in visitor.rows("The options")[0]
    visitor.press("Fill the blanks with examples")
    before = visitor.rows("The options")
    visitor.enter("Concrete barrier", "600")
    assert before[0][-3:] == ["Cost", "Benefit", "Benefit / cost"]
    changed = [old[0] for old, new in zip(before, visitor.rows("The options"), strict=True) if old != new]
    assert len(changed) == 1
    assert "TL-5" in changed[0]
