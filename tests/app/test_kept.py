"""The bridges kept on the device."""

import io
import json
import re
import zipfile
from pathlib import Path

import pytest

import piercalc
from app.device import Device
from app.driver import Visitor
from piercalc.core.paths import with_entry
from piercalc.project.starts import published_as_road
from piercalc_site.app import Calculator
from piercalc_site.app.kept import keep_projects, kept_projects

FORMATS = Path(__file__).parents[1] / "formats"
DRAFT = json.loads((FORMATS / "draft-1.json").read_text(encoding="utf-8")) | {"key": "old"}
VISITED = json.loads((FORMATS / "project-2-visit.json").read_text(encoding="utf-8"))


def bridge(name, /, **entries):
    document = with_entry(published_as_road(), "info.project", name)
    return with_entry(document, "piers[0]", document["piers"][0] | entries)


def listed(visitor):
    visitor.press("Bridges")
    return sorted(name.removesuffix(" open now") for name in visitor.texts(".bridges h3"))


def row(visitor, name):
    return next(each for each in visitor.find(".bridges > li") if name in each.text())


def test_work_outlasts_new_open_and_a_reload_but_untouched_starts_are_not_listed(visitor):
    visitor.go("Collapse")
    assert visitor.device.records == {}
    visitor.enter("AADT", "12,3x")
    visitor.new()
    visitor.new("In a highway's median")
    visitor.open(bridge("Mill Road"))
    visitor.open(bridge("Mill Road"))
    again = visitor.reloaded()
    assert again.text(".project-name") == "Mill Road"
    assert listed(again) == ["Mill Road", "NCHRP 892 Example Problem 1"]
    again.press("Open NCHRP 892 Example Problem 1")
    assert again.field("AADT").value == "12,3x"


def test_an_edit_is_kept_when_the_same_batch_opens_another_project(visitor):
    edit = {"action": "edit", "path": "info.project", "value": "Typed last"}
    visitor.send(edit, {"action": "start_from", "layout": "median"})
    assert listed(visitor.reloaded()) == ["Typed last"]


def test_search_copy_delete_and_undo(visitor):
    visitor.open(with_entry(VISITED, "info", {"project": "Mill Road", "route": "SR 9"}))
    visitor.open(bridge("Quarry Lane"))
    visitor.press("Bridges")
    visitor.press("Copy Mill Road")
    visitor.enter("Find a bridge", "sr 9 MILL")
    assert listed(visitor) == ["Mill Road", "Mill Road, copy"]
    visitor.enter("Find a bridge", "")
    for name in ("Mill Road", "Mill Road, copy", "Quarry Lane"):
        visitor.press(f"Delete {name}")
    assert (listed(visitor.reloaded()), visitor.device.images) == ([], {})
    visitor.press("Undo deleting Mill Road")
    again = visitor.reloaded()
    assert listed(again) == ["Mill Road"]
    again.press("Open Mill Road")
    assert again.saved()["images"] == VISITED["images"]


def test_the_list_says_what_no_file_holds(visitor):
    visitor.open(bridge("Mill Road"))
    assert "Not saved" not in visitor.text(".toolbar")
    visitor.enter("AADT", "300")
    assert "Not saved to a file" in visitor.reloaded().text(".toolbar")
    visitor.press("Save")
    visitor.enter("Offset", "11")
    visitor.press("Bridges")
    assert "Not saved" in row(visitor, "Mill Road").text()
    visitor.press("Undo")
    assert "Saved to a file" in row(visitor, "Mill Road").text()


def test_a_listed_verdict_is_the_worst_that_the_library_gives_now(visitor):
    def tones(visitor):
        visitor.press("Bridges")
        return [each.attributes["class"][5:] for each in row(visitor, "Mill Road").css(".standings p")]

    strong, weak = bridge("Mill Road", capacity="700 kip"), bridge("Mill Road", name="Weak", capacity="100 kip")
    weak["roads"] = strong["roads"] = [strong["roads"][0] | {"aadt": 40_000}]
    for document in (strong, weak, strong | {"piers": strong["piers"] + weak["piers"]}):
        other, result = Visitor(), piercalc.run(document)
        other.open(document)
        assert tones(other) == [result.piers[-1].methods[method].tone for method in ("decision", "occupant")]
    visitor.open(strong)
    assert tones(visitor)[0] != "bad"
    profile = piercalc.example("agency-profile").document["profile"]
    stricter = with_entry(profile, "settings.design_force.value", "900 kip")
    stricter = with_entry(stricter, "settings.risk_rule.value", "none")
    config = {"profile": "own.json", "lock_profile": True}
    assert tones(Visitor(device=visitor.device, config=config, profile_text=json.dumps(stricter)))[0] == "bad"
    visitor.go("Site")
    visitor.enter("AADT", "many")
    assert tones(visitor) == ["neutral"]


def test_export_and_import_carry_every_bridge_whole(visitor):
    unfinished = bridge("Unfinished", capacity="27x")
    visitor.open(VISITED)
    visitor.open(unfinished)
    visitor.enter("AADT", "300")
    visitor = visitor.reloaded()
    names = listed(visitor)
    exported = visitor.download("Export all")
    assert "Not saved" not in visitor.text(".bridges")
    other = Visitor()
    for said in ("Imported 2 bridges.", "Imported 0 bridges. Already here: 2."):
        other.open(exported, "bridges.zip")
        assert said in other.message
    assert (listed(other), other.device.images) == (names, visitor.device.images)
    texts = ({(each["text"], each["changed"]) for each in one.device.records.values()} for one in (visitor, other))
    assert next(texts) == next(texts)
    assert other.files_held() == []


def test_an_import_names_what_it_leaves_out(visitor):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("day/good.json", json.dumps(bridge("Mill Road")))
        archive.writestr("day/cut.json", json.dumps(bridge("Cut"))[:-9])
    visitor.open(file.getvalue(), "zipped-by-hand.zip")
    assert re.search("Imported 1 bridge.*cut.json.*cut off", visitor.message)


def test_a_draft_of_the_first_release_moves_in_whole_and_once():
    visitor = Visitor(device=Device([DRAFT, DRAFT | {"key": "of another tab"}]))
    assert visitor.field("Capacity").value == "27x"
    assert [record["changed"] for record in visitor.device.records.values()] == [DRAFT["savedAt"]]
    assert visitor.reloaded().saved() == json.loads(DRAFT["text"])["project"]


@pytest.mark.parametrize("text", ["{", "[]", '{"format": 1, "project": {"format": 1, "piers": []}, "pier": 0}'])
def test_a_draft_that_cannot_be_read_is_said_and_not_destroyed(text):
    visitor = Visitor(device=Device([DRAFT | {"text": text}]))
    assert "could not be read" in visitor.message
    assert "0.00070" in visitor.verdicts
    assert listed(visitor) == ["Unreadable project"]
    assert [record["text"] for record in visitor.device.records.values()] == [text]


def test_edits_that_a_killed_tab_left_are_made_only_to_the_version_they_were_typed_in(visitor):
    visitor.open(bridge("Mill Road"))
    device, edit = visitor.device, {"action": "edit", "path": "roads[0].aadt", "unit": "", "value": "777"}
    journal = {"id": device.open, "stamp": device.stamp, "edits": [edit]}
    for edits in ([edit], [edit | {"value": "7"}]):
        device.journals = [journal | {"edits": edits}]
        assert visitor.reloaded().field("AADT").value == "777"
    first_visit = Device()
    first_visit.journals = [{"id": "", "stamp": "", "edits": [edit]}]
    assert Visitor(device=first_visit).field("AADT").value == "777"


def test_a_tab_follows_another_unless_it_has_changes_of_its_own(visitor):
    visitor.enter("AADT", "1,111")
    watching, other = visitor.reloaded(), visitor.reloaded()
    other.enter("AADT", "2,222")
    news = visitor.device.news()
    for tab in (watching, visitor):
        tab.send(news)
    assert [tab.field("AADT").value for tab in (watching, visitor)] == ["2,222", "1,111"]
    assert "Another tab" in visitor.message
    kept = kept_projects(visitor.reloaded().calculator.store).values()
    assert sorted(str(each["roads"][0]["aadt"]).replace(",", "") for each in kept) == ["1111", "2222"]


def test_the_app_can_add_several_projects_and_read_them_back(visitor):
    documents = [bridge("One"), bridge("Two")]
    ids = keep_projects(visitor.calculator.store, documents)
    visitor.send()
    assert kept_projects(visitor.reloaded().calculator.store) == dict(zip(ids, documents, strict=True))


@pytest.mark.parametrize("make", [lambda: Visitor(embed=True), lambda: Visitor(Calculator())])
def test_a_frame_and_a_server_say_that_they_keep_nothing(make):
    visitor = make()
    visitor.open(VISITED)
    assert "Kept only if you Save" in visitor.text(".toolbar")
    assert not visitor.buttons("Bridges")
    assert visitor.saved() == VISITED
    visitor.open((FORMATS / "bridges-1.zip").read_bytes(), "bridges.zip")
    assert "Unzip it" in visitor.message


def test_unfinished_work_is_saved_and_opens_as_it_was_and_run_names_its_errors(visitor):
    visitor.enter("AADT", "12,3x")
    visitor.enter("Pier name", "half \x01")
    data = visitor.download("Save")
    assert "Saved as it stands" in visitor.message
    other = Visitor()
    other.open(data)
    assert "Road 1: AADT" in other.message
    assert (other.field("AADT").value, other.download("Save")) == ("12,3x", data)
    with pytest.raises(piercalc.InputError, match=r"roads\[0\]\.aadt"):
        piercalc.run(data)


def test_save_writes_nothing_that_open_would_refuse(visitor):
    visitor.go("Project")
    visitor.enter("Designer", "x" * 10_001)
    visitor.press("Save")
    assert "could not be opened again" in visitor.message
    assert "download" not in [effect["effect"] for effect in visitor.effects]


def test_work_kept_in_format_1_opens_whole():
    kept = json.loads((FORMATS / "kept-1.json").read_text(encoding="utf-8"))
    device = Device()
    device.records, device.journals = {each["id"]: each for each in kept["records"]}, kept["journals"]
    visitor = Visitor(device=device)
    assert visitor.field("Pier name").value == "Pier 2"
    assert visitor.saved()["piers"] == [{"name": "Pier 1"}, {"name": "Pier 2", "capacity": "27x", "columns": 3}]
