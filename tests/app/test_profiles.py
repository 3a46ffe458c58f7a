"""The owner's profile, and a site's settings."""

import json
import re

import piercalc
from app.driver import Visitor
from piercalc.profile import built_in_document, read_profile


def test_profiles_are_chosen_overridden_and_loaded(visitor):
    visitor.go("Project", "Agency profile")
    visitor.enter("Limit for a typical bridge", "0.0004")
    assert "0.00049 ≥ 0.0004" in visitor.verdicts
    assert "0.0004 (override)" in visitor.text("#card-rules")
    visitor.enter("Limit for a typical bridge", "low")
    assert "0.000" not in visitor.verdicts
    visitor.press("Clear every override")
    visitor.choose("Owner's rules", read_profile("lrfd-2012").title)
    assert "0.00063" in visitor.verdicts  # the older rule: 2 × 250 × 3.457e-9 × 365
    own = json.loads(visitor.download("Download this one")) | {"name": "county", "title": "County manual"}
    visitor.give("Load a profile", b'{"name": "county"}', "bad.json")
    assert "The profile is unchanged" in visitor.message
    visitor.give("Load a profile", json.dumps(own).encode(), "own.json")
    assert "County manual" in visitor.text("#card-rules h2")
    assert visitor.saved()["profile"] == own


def test_a_locked_profile_wins_and_the_page_and_package_say_so():
    own = built_in_document("lrfd-2012") | {"name": "county", "title": "County manual"}
    visitor = Visitor(config={"profile": "county.json", "lock_profile": True}, profile_text=json.dumps(own))
    visitor.open(piercalc.example("published").document | {"overrides": {"typical_limit": 0.01}})
    assert "locked profile" in visitor.message
    assert "0.00063 < 0.001" in visitor.verdicts
    assert re.search("County manual.*, locked", visitor.text(".toolbar"))
    assert "locked" in visitor.download("Package").decode()
    assert visitor.saved()["profile"] == own


def test_a_broken_site_profile_gives_no_verdict():
    visitor = Visitor(config={"profile": "county.json"}, profile_text='{"name": "county"}')
    assert "county.json" in visitor.message
    visitor.open("published")
    for tab in ("Site", "Decision", "Collapse"):
        visitor.go(tab)
        assert not re.search("0.00049|0.00070|owner's approval", visitor.text())
