"""Starting, failing to start, and starting again."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import BrowserContext, Page, expect

from browser.harness import PUBLISHED_RESULT, Problems, aadt, run_python, settled, verdicts, visit, wait_ready
from browser.hosting import Hosting
from piercalc_site.bundle.split import START_PACKS


def packs_requested(hosting: Hosting) -> set[str]:
    return {Path(name).stem for name in hosting.requested if "/packs/" in name}


def test_a_first_visit_shows_the_published_result_from_the_start_packs_alone(page: Page, hosting: Hosting) -> None:
    expect(verdicts(page)).to_contain_text(PUBLISHED_RESULT)
    assert packs_requested(hosting) == {"interpreter", *START_PACKS}


@pytest.mark.parametrize("late_file", ["page/main.js", "packs/libraries.bin"])
def test_the_form_takes_edits_before_the_rest_has_arrived(
    context: BrowserContext, hosting: Hosting, late_file: str
) -> None:
    page = context.new_page()
    with hosting.holding(f"{hosting.assets}/{late_file}"):
        page.goto(hosting.url, wait_until="commit")
        aadt(page).fill("4,321")
        expect(page.get_by_role("progressbar")).to_be_visible()
        expect(page.locator("html")).to_have_attribute("data-state", "loading")
        expect(verdicts(page)).not_to_contain_text(PUBLISHED_RESULT)
    wait_ready(page)

    expect(aadt(page)).to_have_value("4,321")
    expect(verdicts(page)).to_contain_text(re.compile(r"0\.000\d\d"))
    expect(verdicts(page)).not_to_contain_text(PUBLISHED_RESULT)
    expect(page.get_by_role("progressbar")).to_be_hidden()


def test_a_module_that_the_build_did_not_trace_arrives_when_it_is_imported(page: Page, hosting: Hosting) -> None:
    code = """
import colorsys, wave, numpy.fft, openpyxl, piercalc.methods.blast_load
float(numpy.fft.fft([1, 2, 3])[0].real)
"""
    assert run_python(page, code) == 6
    assert packs_requested(hosting) >= {"python-rest", "libraries-rest", "spreadsheets", "research"}
    assert run_python(page, "import panel; panel.widgets.TextInput(value='rest of Panel').value") == "rest of Panel"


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


@pytest.mark.parametrize(
    "death",
    [
        "setTimeout(close)",
        "pyodide.runPython('import js, os; js.bridge.calculator.settle = os.abort')",
    ],
    ids=["ended without a word", "fatal error in Python"],
)
def test_a_dead_worker_is_restarted_with_the_work_intact(page: Page, problems: Problems, death: str) -> None:
    problems.allow("(?i)fatal|abort|stack|File ")
    page.get_by_role("tab", name="Collapse").click()
    aadt(page).fill("4,321")
    settled(page)
    expected = verdicts(page).inner_text()
    aadt(page).fill("43,210")
    settled(page)

    page.workers[0].evaluate(f"() => {{ {death} }}")
    aadt(page).fill("4,321")
    expect(page.locator("#system")).to_contain_text("was restarted")
    settled(page)

    expect(aadt(page)).to_have_value("4,321")
    expect(verdicts(page)).to_have_text(expected, use_inner_text=True)


def test_arrow_keys_move_among_tabs_and_control_z_undoes(page: Page) -> None:
    before = aadt(page).input_value()
    aadt(page).fill("4,321")
    tabs = page.get_by_role("tablist").first.get_by_role("tab")
    tabs.first.focus()
    for key, tab in [("ArrowRight", tabs.nth(1)), ("End", tabs.last), ("ArrowRight", tabs.first)]:
        page.keyboard.press(key)
        settled(page)
        expect(tab).to_be_focused()
        expect(tab).to_have_attribute("aria-selected", "true")

    page.keyboard.press("Control+z")
    expect(aadt(page)).to_have_value(before)


def test_a_link_opens_its_project_once_and_spares_the_work_it_replaces(page: Page, hosting: Hosting) -> None:
    aadt(page).fill("4,321")
    page.get_by_role("button", name="Link", exact=True).click()
    expect(page.locator("#link-text")).to_have_value(re.compile("#project="))
    link = page.input_value("#link-text")
    aadt(page).fill("8,765")
    settled(page)
    page.close()

    linked = visit(page.context, link)
    expect(aadt(linked)).to_have_value("4,321")
    expect(linked).to_have_url(hosting.url)
    expect(linked.locator("#system")).to_contain_text("Other work is kept")

    aadt(linked).fill("1,000")
    linked.goto(link)  # Only the fragment changes, so the page stays.
    expect(aadt(linked)).to_have_value("4,321")
    expect(linked).to_have_url(hosting.url)
