"""The last inventory outlasts a reload, and Open knows one when it is given one."""

import io
import json
import zipfile

import pytest

from app.driver import Visitor
from app.inventories import SMALL_STATE
from piercalc_site.app.opening import kind_of


def test_an_opened_inventory_and_its_assumptions_outlast_a_reload_until_it_is_forgotten(visitor):
    visitor.open(SMALL_STATE, "nbi.csv")
    usual = visitor.download("Export CSV")
    visitor.send({"action": "inventory", "path": "assumed.capacity_low", "unit": "kip", "value": "400"})
    changed = visitor.download("Export CSV")
    again = visitor.reloaded()
    assert again.files_held() == []  # Nothing is read until it is wanted.
    again.go("Inventory")
    assert again.download("Export CSV") == changed != usual
    assert "keep_file" not in [effect["effect"] for effect in again.effects]
    again.press("Forget it")
    assert not any(again.device.files.values())
    assert "a reload closes it" in again.text()
    last = again.reloaded()
    last.go("Inventory")
    assert not last.buttons("Export CSV")


def test_one_that_was_being_read_when_its_tab_ended_waits_to_be_asked_for(visitor):
    visitor.open(SMALL_STATE, "nbi.csv")
    killed = visitor.reloaded()
    killed.patient = False
    killed.go("Inventory")
    again = killed.reloaded()
    again.go("Inventory")
    assert not again.buttons("Export CSV")
    again.press("Read it again")
    assert again.buttons("Export CSV")


def test_one_that_the_device_has_lost_or_never_keeps_is_said_to_be_so(visitor):
    visitor.open(SMALL_STATE, "nbi.csv")
    visitor.device.files.clear()
    again = visitor.reloaded()
    again.go("Inventory")
    assert "no longer on this device" in again.text()
    framed = Visitor(embed=True)
    framed.open(SMALL_STATE, "nbi.csv")
    assert ("a reload closes it" in framed.text(), framed.device.files) == (True, {})


def zipped(name, data):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(name, data)
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "data", "kind"),
    [
        ("a.txt", SMALL_STATE, "inventory"),
        ("a.zip", zipped("nbi.csv", SMALL_STATE), "inventory"),
        ("a.zip", zipped("snbi.json", '[{"BID01": "7"}]'), "inventory"),
        ("a.json", b'[{"BID01": "7"}]', "inventory"),
        ("a.geojson", b'{"type": "FeatureCollection", "features": []}', "inventory"),
        ("a.zip", zipped("mill.json", '{"piers": []}'), "bridges"),
        ("a.json", json.dumps({"name": "county", "settings": {}}).encode("utf-16"), "profile"),
        ("a.txt", b'{"profile": {"settings": {}}, "piers": []}', "project"),
        ("a.txt", b"", "project"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_open_tells_what_a_file_is(name, data, kind, tmp_path):
    (tmp_path / name).write_bytes(data)
    assert kind_of(tmp_path / name) == kind
