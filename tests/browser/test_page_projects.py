"""Files, links, piers, profiles and the package, in the page."""

import json
import re
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect

import piercalc
from browser.driving import choose, cli, download, enter, field, go, open_file, press, saved, unfold
from browser.harness import settled, verdicts, visit
from piercalc.profile import built_in_document

MARKUP = "<img src=x onerror=alert(1)> & </title>"


def message(page):
    return page.locator("[data-slot=message]")


def test_a_bad_file_names_its_cause_and_leaves_the_project_alone(page):
    enter(page, "Offset", "11")
    before = saved(page)
    text = json.dumps(before)
    for content, cause in (
        (b"", "empty"),
        (text[:-20].encode(), "cut off"),
        (bytes(range(256)), "not text"),
        (b"[" * 100_000, "nested"),
        (text.replace('"aadt"', '"adt"').encode(), 'did you mean "aadt"'),
        (text.replace("45 mph", "45 kip").encode(), "piers[0].directions[0].speed"),
        (before | {"format": 2}, "newer"),
        (before | {"piers": [{}] * 2001}, "1 to 2,000 piers"),
        (b" " * 5_000_001, "too large"),
    ):
        open_file(page, content)
        expect(message(page)).to_contain_text(cause)
        assert saved(page) == before
    open_file(page, text.replace("11 ft", "12 ft").encode("utf-16"))
    expect(field(page, "Offset")).to_have_value("12")


def test_a_link_carries_the_project_and_no_server_sees_it(page, new_context, hosting):
    enter(page, "AADT", "3000")
    press(page, "Link")
    link = page.get_by_label("Link to this project").input_value()
    other = visit(new_context(), link)
    assert saved(other) == saved(page)
    assert not any("project=" in str(path) for path in hosting.requested)
    enter(other, "AADT", "2500")
    other.goto(link[:-12])
    expect(message(other)).to_contain_text("damaged")
    expect(field(other, "AADT")).to_have_value("2500")


def test_piers_are_copied_renamed_compared_removed_and_brought_back(page):
    go(page, "Project")
    press(page, "Copy this pier")
    enter(page, "Offset", "12")
    go(page, "Project")
    enter(page, "Pier name", "Moved_2 ft")
    go(page, "Compare")
    differences = page.locator("#card-differences")
    expect(differences).to_contain_text("Moved_2 ft")
    expect(differences.get_by_role("row", name=re.compile("offset")).first).to_contain_text(re.compile("10 ft.*12 ft"))
    expect(differences).not_to_contain_text("lane width")
    choose(page, "With", "Itself, before the last change")
    expect(differences).not_to_contain_text("12 ft")
    choose(page, "With", "Itself, before the last 2 changes")
    expect(differences).to_contain_text("12 ft")
    go(page, "Details and package")
    press(page, "Add a blank pier")
    choose(page, "Pier on show", "Pier 1")
    go(page, "Project")
    press(page, "Remove this pier")
    assert [pier["name"] for pier in saved(page)["piers"]] == ["Moved_2 ft", "Pier 3"]
    press(page, "Undo")
    assert [pier["name"] for pier in saved(page)["piers"]] == ["Pier 1", "Moved_2 ft", "Pier 3"]
    press(page, "Redo")
    assert len(saved(page)["piers"]) == 2


def test_a_screened_pier_replaces_the_untouched_example_but_not_the_users_work(page):
    go(page, "Inventory")
    expect(verdicts(page)).to_contain_text("Your pier · Structure")
    table = {"name": "piers.csv", "mimeType": "text/csv", "buffer": download(page, "Template for your own piers")}
    page.locator("#panel input[type=file]").first.set_input_files(table)
    press(page, re.compile("^Open as pier"))
    first = saved(page)
    assert len(first["piers"]) == 1
    assert "Example Problem" not in json.dumps(first)
    go(page, "Inventory")
    press(page, re.compile("^Open as pier"), 1)
    assert saved(page)["piers"][:-1] == first["piers"]


def test_the_package_is_the_command_lines_and_opens_again(page, tmp_path):
    open_file(page, piercalc.example("every-method").document)
    go(page, "Project")
    enter(page, "Date", "1 March 2027")
    for label in ("Project", "Designer", "Pier name"):
        page.get_by_role("textbox", name=label, exact=True).fill(MARKUP)
    settled(page)
    expect(page.locator(".project-name")).to_have_text(MARKUP)
    assert page.locator("main img").count() == 0
    project, package = saved(page), download(page, "Package")
    (tmp_path / "project.json").write_text(json.dumps(project))
    cli("report", tmp_path / "project.json", "--out", tmp_path / "package.html")
    assert package.decode() == (tmp_path / "package.html").read_text(encoding="utf-8")
    page.get_by_label("Reliability").uncheck()
    assert len(download(page, "Download the package")) < len(package)
    press(page, "New")
    (tmp_path / "long.html").write_bytes(package + b" " * 60_000_000)  # As long as that of 400 piers.
    page.get_by_label("Open", exact=True).set_input_files(tmp_path / "long.html")
    expect(message(page)).to_contain_text("Opened long.html")
    assert saved(page) == project


def test_profiles_are_chosen_overridden_and_loaded(page):
    go(page, "Project", "Agency profile")
    unfold(page, "Exemption by risk")
    enter(page, "Limit for a typical bridge", "0.0004")
    expect(verdicts(page)).to_contain_text("0.00049 ≥ 0.0004")
    expect(page.locator("#card-rules")).to_contain_text("0.0004 (override)")
    enter(page, "Limit for a typical bridge", "low")
    expect(verdicts(page)).not_to_contain_text("0.000")
    press(page, "Clear every override")
    field(page, "Owner's rules").select_option("lrfd-2012")
    expect(verdicts(page)).to_contain_text("0.00063")  # the older rule: 2 × 250 × 3.457e-9 × 365
    own = json.loads(download(page, "Download this one")) | {"name": "county", "title": "County manual"}
    picker = page.get_by_label("Load a profile")
    picker.set_input_files({"name": "bad.json", "mimeType": "text/plain", "buffer": b'{"name": "county"}'})
    expect(message(page)).to_contain_text("The profile is unchanged")
    picker.set_input_files({"name": "own.json", "mimeType": "text/plain", "buffer": json.dumps(own).encode()})
    expect(page.locator("#card-rules h2")).to_contain_text("County manual")
    assert saved(page)["profile"] == own


def test_a_locked_profile_wins_and_the_page_and_package_say_so(context, hosting):
    own = built_in_document("lrfd-2012") | {"name": "county", "title": "County manual"}
    hosting.overrides["county.json"] = json.dumps(own)
    hosting.configure(profile="county.json", lock_profile=True)
    page = visit(context, hosting.url)
    open_file(page, piercalc.example("published").document | {"overrides": {"typical_limit": 0.01}})
    expect(message(page)).to_contain_text("locked profile")
    expect(verdicts(page)).to_contain_text("0.00063 < 0.001")
    expect(page.locator(".toolbar")).to_contain_text(re.compile("County manual.*, locked"))
    assert "locked" in download(page, "Package").decode()
    assert saved(page)["profile"] == own


def test_a_broken_site_profile_gives_no_verdict(context, hosting):
    hosting.overrides["county.json"] = '{"name": "county"}'
    hosting.configure(profile="county.json")
    page = visit(context, hosting.url)
    expect(message(page)).to_contain_text("county.json")
    open_file(page, piercalc.example("published").document)
    for tab in ("Site", "Decision", "Collapse"):
        go(page, tab)
        expect(page.locator("main")).not_to_contain_text(re.compile("0.00049|0.00070|owner's approval"))


def test_work_kept_in_format_1_opens_whole(context, hosting):
    kept = (Path(__file__).parents[1] / "formats" / "draft-1.json").read_text(encoding="utf-8")
    key = f"piercalc:{urlsplit(hosting.url).path}:draft:1-2"
    context.add_init_script(f"if (location.host) localStorage.setItem({json.dumps(key)}, {json.dumps(kept)})")
    page = visit(context, hosting.url)
    expect(field(page, "Capacity")).to_have_value("27x")
    enter(page, "Capacity", "275")
    project = json.loads(json.loads(kept)["text"])["project"]
    project["piers"][0]["capacity"] = "275 kip"
    assert saved(page) == project
