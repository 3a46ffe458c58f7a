"""Files, links and the package."""

import io
import json

import openpyxl

from app.driver import Visitor

MARKUP = "<img src=x onerror=alert(1)> & </title>"


def test_a_bad_file_names_its_cause_and_leaves_the_project_alone(visitor):
    visitor.enter("Offset", "11")
    before = visitor.saved()
    text = json.dumps(before)
    for content, cause in (
        (b"", "empty"),
        (text[:-20].encode(), "cut off"),
        (bytes(range(256)), "not text"),
        (b"[" * 100_000, "nested"),
        (text.replace('"aadt"', '"adt"').encode(), 'did you mean "aadt"'),
        (text.replace('"45 mph"', "[45]").encode(), "Road 1: speed limit"),
        (before | {"format": 99}, "newer"),
        (before | {"piers": [{}] * 2001}, "1 to 2,000 piers"),
        (b" " * 5_000_001, "too large"),
    ):
        visitor.open(content)
        assert cause in visitor.message
        assert visitor.saved() == before
    visitor.open(text.replace("11 ft", "12 ft").encode("utf-16"))
    assert visitor.field("Offset").value == "12"


def test_a_link_carries_the_project_and_a_damaged_one_changes_nothing(visitor):
    visitor.enter("AADT", "3000")
    visitor.press("Link")
    (link,) = (effect["fragment"] for effect in visitor.effects)
    other = Visitor(link=link)
    assert other.saved() == visitor.saved()
    other.enter("AADT", "2500")
    other.send({"action": "open_link", "link": link[:-12]})
    assert "damaged" in other.message
    assert other.field("AADT").value == "2500"


def test_the_package_is_the_command_lines_and_opens_again(visitor, cli, tmp_path):
    visitor.open("every-method")
    visitor.go("Project")
    visitor.enter("Date", "1 March 2027")
    for label in ("Project", "Designer"):
        visitor.enter(label, MARKUP)
    visitor.go("Site")
    visitor.enter("Pier name", MARKUP)
    visitor.go("Project")
    assert visitor.text(".project-name") == MARKUP
    assert not visitor.find("img")
    project, package = visitor.saved(), visitor.download("Package")
    (tmp_path / "project.json").write_text(json.dumps(project))
    cli("report", tmp_path / "project.json", "--out", tmp_path / "package.html", "--brief")
    assert package.decode() == (tmp_path / "package.html").read_text(encoding="utf-8")
    visitor.tick("Occupant risk", False)
    assert len(visitor.download("Download the brief package")) < len(package)
    visitor.new()
    visitor.open(package, "package.html")
    assert visitor.saved() == project


def test_the_workbook_holds_the_piers_that_are_ticked(visitor):
    visitor.open("overpass")
    visitor.go("Project")
    visitor.tick("West abutment", False)
    summary = openpyxl.load_workbook(io.BytesIO(visitor.download("Download the Excel workbook")))["Summary"]
    titles = " ".join(str(cell.value) for cell in summary["A"])
    assert "Median pier" in titles
    assert "West abutment" not in titles
