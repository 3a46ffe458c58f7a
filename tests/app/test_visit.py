"""The record of a visit."""

import base64
import json
import random

from app.driver import Visitor
from piercalc.model.visit import MOST_PHOTOS_OF_PIER


def jpeg(seed, size=2_000):
    return b"\xff\xd8\xff" + random.Random(seed).randbytes(size)


def photograph(visitor, data, pier=None):
    """As web/page/visit.js sends it."""
    pier = pier or visitor.field("Take a photo").attributes["data-photo"]
    visitor.send({"action": "add_photo", "pier": pier, "name": "IMG_1.jpg", "file": visitor.put_file(data, "a.jpg")})


def test_the_record_outlasts_a_reload_and_travels_in_the_file_and_the_package_but_not_the_link(visitor):
    visitor.go("Visit")
    before = visitor.verdicts
    photograph(visitor, jpeg(1))
    visitor.enter("Caption", "Scrape on column 1")
    visitor.enter("Inspector", "Crew 4")
    visitor.enter("Notes", "Rail ends short.\nNo delineator.")
    pier = visitor.find("[data-locate]")[0].attributes["data-locate"]
    visitor.send({"action": "position", "pier": pier, "latitude": 40.12345678, "longitude": -77.5, "accuracy": 6.1})
    assert visitor.verdicts == before

    visitor = visitor.reloaded()
    saved, image = visitor.saved(), base64.b64encode(jpeg(1)).decode()
    ((key, kept),) = saved["images"].items()
    assert kept == image
    assert saved["piers"][0]["visit"] == {
        "photos": [{"image": key, "caption": "Scrape on column 1"}],
        "inspector": "Crew 4",
        "notes": "Rail ends short.\nNo delineator.",
        "latitude": 40.123457,
        "longitude": -77.5,
        "accuracy": "20 ft",
    }
    assert image in visitor.download("Package").decode()
    visitor.press("Link")
    assert "leaves out its photos" in visitor.message
    other = Visitor(link=visitor.effects[0]["fragment"])
    other.go("Visit")
    assert "not here" in other.text("#card-photos")
    other.open(saved)
    assert image in other.find("#card-photos img")[0].attributes["src"]


def test_save_waits_for_photos_that_are_still_on_their_way(visitor):
    visitor.go("Visit")
    photograph(visitor, jpeg(1))
    first = visitor.device.open
    visitor.open("overpass")
    visitor = visitor.reloaded()
    visitor.send({"action": "open_bridge", "bridge": first}, {"action": "save"})
    (data,) = (effect["bytes"] for effect in visitor.effects if effect["effect"] == "download")
    assert [*json.loads(data)["images"].values()] == [base64.b64encode(jpeg(1)).decode()]


def test_an_edit_neither_sends_nor_stores_a_photo_again(visitor):
    visitor.go("Visit")
    photograph(visitor, jpeg(1, 400_000))
    for label in ("Caption", "Notes"):
        visitor.enter(label, "a")
        assert 0 < len(json.dumps([visitor.effects, visitor.sent])) < 50_000


def test_a_removed_photo_frees_its_room_and_undo_brings_it_back(visitor):
    visitor.go("Visit")
    before = visitor.saved()
    photograph(visitor, jpeg(1))
    visitor = visitor.reloaded()
    visitor.go("Visit")
    visitor.press("Remove photo 1")
    assert (visitor.device.images, visitor.saved()) == ({}, before)
    visitor.press("Undo")
    assert [*visitor.device.images.values()] == [jpeg(1)]


def test_a_photo_past_a_limit_is_refused_with_the_cause(visitor):
    visitor.go("Visit")
    pier = visitor.field("Take a photo").attributes["data-photo"]
    for seed in range(MOST_PHOTOS_OF_PIER):
        photograph(visitor, jpeg(seed))
    for data, cause in (
        (b"GIF89a", "not a JPEG"),
        (jpeg(0, 500_000), "500 kB"),
        (jpeg(0), "already"),
        (jpeg(99), "12"),
    ):
        photograph(visitor, data, pier)
        assert cause in visitor.message
    assert len(visitor.device.images) == MOST_PHOTOS_OF_PIER


def test_what_is_still_to_be_measured_leads_to_its_field(visitor):
    visitor.go("Visit")
    assert "Nothing" in visitor.text("#card-to-measure")
    visitor.go("Site")
    visitor.enter("Offset", "")
    visitor.go("Visit")
    (wanted,) = visitor.texts("#card-to-measure button")
    visitor.press(wanted)
    assert visitor.focus.attributes["data-path"] == "piers[0].beside[0].offset"
