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


def test_a_downloaded_profile_holds_the_overrides_and_loads_again(visitor):
    visitor.go("Agency profile")
    unchanged = visitor.download("Download this one")
    visitor.enter("Design force", "400")
    amended = visitor.download("Download this one")
    other = Visitor()
    for data, force in ((amended, "400 kip"), (unchanged, "600 kip")):
        other.open(data, "profile.json")
        assert "now carries the profile" in other.message
        (row,) = (row for row in other.rows("The rules in force") if row[0] == "Design force")
        assert (row[1], row[2].startswith("Amendment")) == (force, data == amended)


def test_an_owner_writes_names_cites_and_reuses_a_profile(visitor):
    visitor.go("Agency profile")
    visitor.enter("Design force", "400")
    visitor.press("Make your own from it")
    visitor.enter("Limit for a typical bridge", "low")
    visitor.enter("In scope within", "")
    visitor.press("Use and keep it")
    assert re.search("Profile name.*Edition.*In scope within", visitor.message)
    assert "0.00049 < 0.001" in visitor.verdicts

    visitor = visitor.reloaded()
    visitor.go("Agency profile")
    for label, text in {
        "Profile name": "Pike County manual",
        "Edition": "2026",
        "In scope within": "30",
        "Limit for a typical bridge": "0.0004",
        "Citation for Design force": "Section 4.2",
    }.items():
        visitor.enter(label, text)
    visitor.press("Use and keep it")
    assert "0.00049 ≥ 0.0004" in visitor.verdicts
    saved, default = visitor.saved(), built_in_document("nchrp-892")["settings"]
    assert (saved["profile"]["name"], "overrides" in saved) == ("pike-county-manual", False)
    assert saved["profile"]["settings"] == default | {
        "design_force": {"value": "400 kip", "citation": "Section 4.2"},
        "typical_limit": {"value": 0.0004, "citation": "Pike County manual, 2026"},
    }
    visitor.tick("Start new projects with it")

    visitor = visitor.reloaded()
    visitor.new()
    assert "Pike County manual" in visitor.text(".toolbar")
    visitor.open("published")
    visitor.go("Agency profile")
    visitor.choose("Owner's rules", "Pike County manual (agency profile)")
    visitor.press("Edit this profile")
    visitor.press("Use and keep it")
    assert visitor.saved()["profile"] == saved["profile"]


def test_a_profile_is_not_opened_over_a_locked_one():
    visitor = Visitor(config={"lock_profile": True})
    visitor.open(built_in_document("texas"), "profile.json")
    assert "this site locks its own" in visitor.message


def test_an_owner_gives_tables_and_screening_assumptions_with_no_json(visitor):
    visitor.go("Agency profile")
    visitor.press("Make your own from it")
    for label, text in (("Profile name", "County"), ("Edition", "2026"), ("Capacity, low", "150")):
        visitor.enter(label, text)
    blank = visitor.download("Blank sheet: Truck forces")
    visitor.give("Load: Truck forces", blank)
    assert "Line 2, 45_mph: the cell is blank" in visitor.message
    visitor.give("Load: Truck forces", blank.replace(b",,,,,,,", b",0.5" * 7))
    visitor.enter("Citation for force table", "Table 9")
    visitor.give("Load: Shy lines", b"Our table\nSpeed (mph);Shy line offset (ft)\n30;4,5\n70;9\n")
    assert b"30,4.5" in visitor.download("Download: Shy lines")
    visitor.press("Use and keep it")
    profile = visitor.saved()["profile"]
    assert (profile["force_table"]["citation"], profile["force_table"]["rural_collector"]["300"]) == (
        "Table 9",
        [0.5] * 7,
    )
    assert profile["screening"] == {"capacity_low": "150 kip"}
    shy_lines = [{"speed_mph": 30, "shy_line_offset_ft": 4.5}, {"speed_mph": 70, "shy_line_offset_ft": 9}]
    assert profile["barrier_tables"] == {"citation": "County, 2026", "shy_line": shy_lines}
    visitor.press("Edit this profile")
    visitor.press("Remove: Shy lines")
    visitor.press("Use and keep it")
    assert visitor.saved()["profile"] == {key: entry for key, entry in profile.items() if key != "barrier_tables"}
