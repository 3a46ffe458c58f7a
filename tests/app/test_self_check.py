"""Help's self-check. What the browser really reports is in tests/browser/test_snapshot.py."""

import pytest

from app.driver import Visitor
from piercalc.core.published import PublishedValue
from piercalc.methods.registry import METHODS
from piercalc.validation import Outcome, Rerun

SOUND = {
    "browser": "<b>A browser</b>",
    "start_ms": 1440,
    "restored": True,
    "snapshot": "stored",
    "without_wasm_gc": False,
    "offline": True,
    "offline_status": "Ready offline",
    "can_store": True,
    "persistent": True,
    "usage": 100e6,
    "quota": 2000e6,
}


@pytest.fixture
def check(visitor, monkeypatch):
    def run(holds=True, **device):
        value = PublishedValue("A report", "Shear", 1.0, float, 0.1, "Rounding.", kind="reproduced")
        outcome = Outcome("collapse", (Rerun(value, 1.0), Rerun(value, 1.0 if holds else 2.0)), ())
        monkeypatch.setattr("piercalc.validation.validate", lambda methods: [outcome])
        visitor.go("Self-check")
        visitor.press("Run the self-check")
        assert {"effect": "inspect_device"} in visitor.effects
        visitor.send({"action": "device_inspected", **SOUND, **device})

    return run


def test_a_sound_device_passes(visitor, check):
    check()
    assert len(visitor.find("#self-check .tone-good")) == 3
    assert f"Published values: {2 * len(METHODS)} reproduced." in visitor.text("#check-values")
    assert "100 MB used of 2,000 MB" in visitor.text("#check-storage")
    assert "Started in 1.4 s" in visitor.text("#check-start")
    assert "<b>A browser</b>" in visitor.text("#card-self-check")


@pytest.mark.parametrize(
    ("fault", "where", "words"),
    [
        ({"holds": False}, "#check-values.tone-bad", "Do not use this device"),
        ({"can_store": False}, "#check-storage.tone-bad", "cannot be kept"),
        ({"quota": 110e6}, "#check-storage.tone-caution", "nearly full"),
        ({"persistent": False, "usage": None, "quota": None}, "#check-storage.tone-caution", "may clear it"),
        ({"offline": False, "offline_status": "Offline use needs HTTPS"}, "#check-offline.tone-bad", "needs HTTPS"),
    ],
)
def test_each_fault_is_named(visitor, check, fault, where, words):
    check(**fault)
    assert words in visitor.text(where)
    assert len(visitor.find("#self-check .tone-good")) == 2


def test_a_frame_does_not_claim_to_keep_work():
    visitor = Visitor(embed=True, section="self-check")
    visitor.send({"action": "device_inspected", **SOUND})
    assert "No work is kept" in visitor.text("#check-storage")
