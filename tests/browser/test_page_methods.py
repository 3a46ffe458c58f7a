"""Every method in the browser, against the command line."""

import csv
import io
import json
import re

import pytest
from playwright.sync_api import expect

import piercalc
from browser.driving import cli, enter, go, open_file, unfold, unfold_all
from browser.harness import run_python, settled

TABS = {
    "decision": ("Decision",),
    "capacity": ("Column",),
    "occupant": ("Occupants",),
    "collapse": ("Collapse",),
    "site_trucks": ("Collapse",),
    "performance": ("Performance",),
    "barrier": ("Barrier",),
    "reliability": ("Research", "Reliability"),
    "multi_hazard": ("Research", "Collision followed by blast"),
    "strain_rate": ("Research", "Strain-rate materials"),
    "blast_load": ("Research", "Blast load"),
}
RESEARCH = ("reliability", "multi_hazard", "strain_rate", "blast_load")


def leaves(node, path=""):
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves(child, f"{path}/{key}")
    else:
        yield path, node


def outputs(result):
    return dict(
        leaves([{name: each.get("outputs") for name, each in pier["methods"].items()} for pier in result["piers"]])
    )


def from_cli(name, tmp_path):
    (tmp_path / "project.json").write_text(cli("example", name), encoding="utf-8")
    return json.loads(cli("run", tmp_path / "project.json", "--json"))


def test_each_section_shows_what_the_command_line_computes(page, tmp_path):
    methods = from_cli("every-method", tmp_path)["piers"][0]["methods"]
    open_file(page, piercalc.example("every-method").document)
    for name, tabs in TABS.items():
        go(page, *tabs)
        shown = page.locator(f"#result-{name} .answer > p").first.inner_text()
        assert re.sub(r"[\s:_]", "", shown) == re.sub(r"[\s:_]", "", methods[name]["summary"])
        unfold_all(page)
        card = page.locator(f"#result-{name}")
        assert card.locator(".pc-step").count() > 0
        for plot in card.locator(".plot").all():
            expect(plot.locator("canvas").first).to_be_visible()
        for button in card.get_by_role("button", name="(CSV)").all():
            with page.expect_download() as started:
                button.click()
            header, *rows = csv.reader(io.StringIO(started.value.path().read_text(encoding="utf-8-sig")))
            assert len(header) > 1
            assert len(rows) > 1


def test_every_example_gives_the_same_numbers_as_the_command_line(page, tmp_path):
    for name in piercalc.example_names():
        code = f"import json, piercalc; json.dumps(piercalc.run(piercalc.example({name!r})).to_json())"
        here, there = outputs(json.loads(run_python(page, code))), outputs(from_cli(name, tmp_path))
        close = {path: pytest.approx(value, rel=1e-9) for path, value in there.items() if isinstance(value, float)}
        assert here == there | close


def test_the_published_values_hold_in_this_browser(page):
    listed = json.loads(cli("validate", "--json"))
    count = len(listed["cases"]) + len(listed["words"])
    go(page, "Help", "Validation")
    expect(page.locator("#validation-tally")).to_contain_text(f"{count:,} of {count:,} published values hold")
    unfold(page, "Occupant risk")
    expect(page.locator("#validation-occupant")).to_contain_text("0.0007")


def test_research_methods_are_not_loaded_until_their_section_is_opened(page):
    def loaded():
        return run_python(
            page, f"import sys; ' '.join(m for m in {RESEARCH} if 'piercalc.methods.' + m in sys.modules)"
        )

    go(page, "Column", "Decision", "Occupants", "Collapse", "Performance", "Barrier")
    assert loaded() == ""
    go(page, "Research")
    assert loaded() == "reliability"


def test_an_estimated_cell_is_said_and_leads_to_the_errata(page):
    page.get_by_label("Road class").select_option("urban_collector")
    enter(page, "Speed limit", "58")
    enter(page, "Capacity", "700")
    go(page, "Collapse")
    expect(page.get_by_role("table", name="The chain")).to_contain_text("0.1076 (estimated)")
    page.locator("#result-collapse").get_by_role("link", name="See the errata").first.click()
    expect(page.locator("#erratum-force-table")).to_be_focused()


def test_vehicle_records_are_loaded_from_a_file(page):
    enter(page, "Capacity", "600")
    go(page, "Collapse")
    unfold_all(page)
    records = b"class;speed (mph);count\n9;60;3\n9;45;1\n5;70;2\n4;65;5\n"
    page.get_by_label("Load a file").set_input_files({"name": "wim.csv", "mimeType": "text/csv", "buffer": records})
    settled(page)
    expect(page.locator("#result-site_trucks .answer")).to_contain_text("0.493")
