"""Starting, failing to start, and starting again."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import BrowserContext, Page, expect

from browser.driving import field, go, saved
from browser.harness import PUBLISHED_RESULT, Problems, aadt, run_python, settled, verdicts, visit, wait_ready
from browser.hosting import Hosting
from piercalc.methods.registry import METHODS
from piercalc_site.bundle.split import START_PACKS


def packs_requested(hosting: Hosting) -> set[str]:
    return {Path(name).stem for name in hosting.requested if "/packs/" in name}


def research_loaded(page: Page) -> str:
    methods = [method.id for method in METHODS if method.section == "research"]
    return run_python(page, f"import sys; ' '.join(m for m in {methods} if 'piercalc.methods.' + m in sys.modules)")


def test_a_first_visit_needs_the_start_packs_alone_and_the_rest_arrives_when_it_is_imported(
    context: BrowserContext, hosting: Hosting
) -> None:
    hosting.snapshot = None
    page = visit(context, hosting.url)
    expect(verdicts(page)).to_contain_text(PUBLISHED_RESULT)
    go(page, "Column", "Decision", "Occupants", "Collapse", "Performance", "Barrier")
    assert packs_requested(hosting) == {"interpreter", *START_PACKS}
    assert research_loaded(page) == ""
    go(page, "Research")
    assert research_loaded(page) == "reliability"

    code = """
import colorsys, wave, numpy.fft, openpyxl, piercalc.methods.blast_load
float(numpy.fft.fft([1, 2, 3])[0].real)
"""
    assert run_python(page, code) == 6
    assert packs_requested(hosting) >= {"python-rest", "libraries-rest", "spreadsheets", "research"}
    assert run_python(page, "import panel; panel.widgets.TextInput(value='rest of Panel').value") == "rest of Panel"


def test_the_form_takes_edits_before_its_scripts_and_before_python(context: BrowserContext, hosting: Hosting) -> None:
    def enter_early(label: str, text: str) -> None:
        field(page, label).fill(text)
        expect(page.get_by_role("progressbar")).to_be_visible()
        expect(page.locator("html")).to_have_attribute("data-state", "loading")
        expect(verdicts(page)).not_to_contain_text(PUBLISHED_RESULT)

    page = context.new_page()
    with hosting.holding(f"{hosting.assets}/packs/libraries.bin"):
        with page.expect_worker(), hosting.holding(f"{hosting.assets}/page/main.js"):
            page.goto(hosting.url, wait_until="commit")
            enter_early("AADT", "4,321")
        enter_early("Capacity", "280")
    wait_ready(page)

    expect(aadt(page)).to_have_value("4,321")
    assert saved(page)["piers"][0]["capacity"] == "280 kip"
    expect(verdicts(page)).to_contain_text(re.compile(r"0\.000\d\d"))
    expect(verdicts(page)).not_to_contain_text(PUBLISHED_RESULT)
    expect(page.get_by_role("progressbar")).to_be_hidden()


@pytest.mark.parametrize(
    ("file", "content"),
    [
        ("page/app.js", None),
        ("worker/main.js", None),
        ("packs/interpreter.bin", b"not what was built"),
        ("packs/app.bin", None),
    ],
)
def test_a_missing_or_damaged_file_gets_a_message_and_no_spinner(
    context: BrowserContext, hosting: Hosting, problems: Problems, file: str, content: bytes | None
) -> None:
    problems.allow(".")
    hosting.overrides[f"{hosting.assets}/{file}"] = content
    page = context.new_page()
    page.goto(hosting.url)

    expect(page.locator("html")).to_have_attribute("data-state", "error")
    expect(page.locator("#system [role=alert]:visible")).to_contain_text("cannot start")
    expect(page.get_by_role("progressbar")).to_be_hidden()


def test_opening_the_page_from_disk_says_what_to_do(context: BrowserContext, site: Path, problems: Problems) -> None:
    problems.allow("file://")
    page = context.new_page()
    page.goto((site / "index.html").absolute().as_uri())
    expect(page.locator("#system [role=alert]:visible")).to_contain_text("web server")
    expect(page.locator("html")).to_have_attribute("data-state", "error")


def test_a_dead_worker_is_restarted_with_the_work_intact(page: Page, problems: Problems) -> None:
    problems.allow("(?i)fatal|abort|stack|File ")
    ended_without_a_word = "setTimeout(close)"
    fatal_error_in_python = "pyodide.runPython('import js, os; js.bridge.turns.reply = os.abort')"
    go(page, "Collapse")
    aadt(page).fill("4,321")
    settled(page)
    expected = verdicts(page).inner_text()

    drawn = set()
    for death in (ended_without_a_word, fatal_error_in_python):
        drawn.add(run_python(page, "import random; random.random()"))
        aadt(page).fill("43,210")
        settled(page)
        page.workers[-1].evaluate(f"() => {{ {death} }}")
        aadt(page).fill("4,321")
        expect(page.locator("#system")).to_contain_text("was restarted")
        settled(page)

        expect(aadt(page)).to_have_value("4,321")
        expect(verdicts(page)).to_have_text(expected, use_inner_text=True)
        page.locator("#notice-restart").get_by_role("button", name="Dismiss").click()
    assert len(drawn) == 2  # though both workers came from one snapshot


def test_a_link_opens_its_project_once_and_spares_the_work_it_replaces(
    desk: Page, with_draft: Page, hosting: Hosting
) -> None:
    aadt(desk).fill("4,321")
    desk.get_by_role("button", name="Link", exact=True).click()
    expect(desk.locator("#link-text")).to_have_value(re.compile(f"^{re.escape(desk.url)}#project="))
    link = desk.input_value("#link-text").replace(desk.url, hosting.url)

    linked = visit(with_draft.context, link)
    expect(aadt(linked)).to_have_value("4,321")
    expect(linked).to_have_url(hosting.url)
    assert not any("project=" in path for path in hosting.requested)

    aadt(linked).fill("1,000")
    linked.goto(link)  # Only the fragment changes, so the page stays.
    expect(aadt(linked)).to_have_value("4,321")
    expect(linked).to_have_url(hosting.url)
    linked.get_by_role("button", name="Bridges").click()
    expect(linked.locator(".bridges > li")).to_have_count(3)
