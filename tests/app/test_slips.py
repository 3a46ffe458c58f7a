"""A field engineer's slips, and the seams between the page's parts."""

import io
import re
import zipfile
from pathlib import Path

import pytest

from app.driver import Visitor
from app.test_visit import jpeg, photograph

EXPORT = Path(__file__).parents[1] / "formats" / "bridges-1.zip"


@pytest.fixture
def overpass(visitor):
    """With its median pier on show, described but for its capacity."""
    visitor.new("A whole overpass")
    for label, option in {"Shape": "Circular", "Importance": "Typical"}.items():
        visitor.choose(label, option)
    visitor.choose("Road class", "Rural Interstate or primary")
    entries = {"Columns": "3", "Diameter": "30", "Offset": "13", "Median width": "30", "Speed limit": "65"}
    for label, text in (entries | {"Lanes": "2", "AADT": "42000", "Trucks": "22", "Road name": "I-80"}).items():
        visitor.enter(label, text)
    return visitor


def test_after_a_typical_column_what_is_asked_for_is_its_measurements_and_not_a_capacity(overpass):
    overpass.choose("Start from a typical column", "30 in: 8 #9, #3 at 6 in")
    overpass.go("Visit")
    wanted = {each.partition(",")[0] for each in overpass.texts("#card-to-measure button")}
    assert {"Height", "Embedment", "Ends", "Axial load"} <= wanted
    assert "Capacity" not in wanted
    overpass.go("Site")
    overpass.press("Next: 4 entries for Median pier")
    assert overpass.focus.attributes["data-path"].startswith("piers[1].column.")


def test_the_site_leads_to_its_barrier_whose_plan_gives_a_length_that_is_enough(overpass):
    overpass.press("Enter its barrier: Beside I-80")
    assert overpass.focus.attributes["data-path"] == "piers[1].beside[0].barrier.kind"
    overpass.choose("Kind of barrier", "W-beam, strong post")
    overpass.enter("Barrier offset", "8")
    # 330 ft of runout × (17 − 8)/17 is 174.706 ft.
    assert "Length of need 174.8 ft" in overpass.texts(".drawing text")
    overpass.go("Site")
    assert overpass.buttons("Edit its barrier: Beside I-80")


def test_an_overpass_opens_on_its_pier_and_not_on_an_abutment(overpass):
    file = overpass.download("Save")
    overpass.press("Bridges")
    export = overpass.download("Export all")
    opened, imported = Visitor(), Visitor()
    opened.open(file)
    imported.open(export, "bridges.zip")
    imported.press("Open Untitled project")
    assert opened.text("#card-pier h2") == imported.text("#card-pier h2") == "Median pier"


def test_a_project_with_no_name_is_listed_by_its_road_and_asks_for_one(overpass):
    overpass.press("Bridges")
    assert "I-80" in overpass.text(".bridges li")
    overpass.press("Name it")
    assert overpass.focus.attributes["data-path"] == "info.project"
    overpass.enter("Structure", "B-1207")
    assert (overpass.text(".project-name"), overpass.buttons("Name it")) == ("B-1207", [])


def test_compare_shows_neither_keys_nor_the_visit(overpass):
    overpass.choose("Start from a typical column", "30 in: 8 #9, #3 at 6 in")
    overpass.go("Visit")
    photograph(overpass, jpeg(1))
    overpass.go("Compare")
    inputs = " ".join(cell for row in overpass.rows("Inputs that differ") for cell in row)
    assert "tie spacing" in inputs
    assert not re.search(r"column\.|Visit|Photo", inputs)


def test_removing_a_pier_says_that_its_photos_go_too(overpass):
    overpass.go("Visit")
    photograph(overpass, jpeg(1))
    photograph(overpass, jpeg(2))
    overpass.go("Site")
    overpass.press("Remove this pier")
    assert "Removed Median pier and its 2 photos." in overpass.message


def test_a_pier_added_to_a_built_bridge_is_built_too(overpass):
    overpass.choose("Already built", "Yes")
    overpass.press("Add a pier")
    assert overpass.field("Already built").value == "Yes"


def test_a_pier_whose_road_is_removed_still_has_a_drawing(overpass):
    overpass.press("Remove I-80")
    assert any("offset" in each.lower() for each in overpass.texts("#site-plan svg text"))


@pytest.mark.parametrize(
    ("data", "said"), [(jpeg(1), "in Visit"), (b"%PDF-1.7\n", "ends in .html")], ids=["photo", "pdf"]
)
def test_a_photo_or_a_printed_package_given_to_open_is_not_taken_for_an_inventory(visitor, data, said):
    visitor.open(data, "picked")
    assert said in visitor.message
    assert (visitor.has_field("Offset"), visitor.files_held()) == (True, [])


@pytest.mark.parametrize("folder", ["", "bridges-2026-05-04/"])
def test_an_export_that_was_unzipped_added_to_and_zipped_again_gives_every_bridge(visitor, folder):
    file = io.BytesIO()
    with zipfile.ZipFile(EXPORT) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(folder + name, old.read(name))
        new.writestr(f"{folder}one more.json", Visitor().download("Save"))
    visitor.open(file.getvalue(), "bridges.zip")
    assert visitor.message == "Imported 3 bridges.Dismiss"
