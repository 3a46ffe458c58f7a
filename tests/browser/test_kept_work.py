"""Work is kept on the device as it is typed."""

import json
import re
import zipfile
from contextlib import suppress

from playwright.sync_api import BrowserContext, Error, Page, expect

from app.inventories import SMALL_STATE
from browser.driving import field, go, open_file, press
from browser.harness import PUBLISHED_RESULT, Problems, aadt, settled, verdicts, visit, wait_ready
from browser.hosting import Hosting

BLOCK_STORAGE = """
for (const name of ["localStorage", "sessionStorage", "caches", "indexedDB"]) {
  Object.defineProperty(window, name, { get() { throw new DOMException("Access is denied", "SecurityError"); } });
}
"""
NEVER_ANSWER = "Worker.prototype.postMessage = () => {}"


def type_aadt(page: Page, text: str) -> None:
    aadt(page).fill(text)
    settled(page)


def test_work_is_back_from_the_first_release_and_after_a_killed_tab_even_with_errors(
    with_draft: Page, hosting: Hosting
) -> None:
    page = visit(with_draft.context, hosting.url)
    expect(field(page, "Capacity")).to_have_value("27x")
    open_file(page, SMALL_STATE, "nbi.csv")
    expect(page.locator("#inventory-range")).to_contain_text("of 23")
    go(page, "Site")
    type_aadt(page, "12,3")
    page.evaluate(NEVER_ANSWER)  # The last key is pressed too late for Python.
    aadt(page).fill("12,3x")
    with page.expect_event("crash"), suppress(Error):
        page.goto("chrome://crash")

    reopened = page.context.new_page()
    with hosting.holding(f"{hosting.assets}/packs/app.bin"):
        reopened.goto(hosting.url)
        expect(reopened.get_by_role("progressbar")).to_be_visible()
        expect(reopened.locator("main input[type=text]").first).to_be_hidden()  # It is the example's form.
    wait_ready(reopened)
    expect(aadt(reopened)).to_have_value("12,3x")
    expect(field(reopened, "Capacity")).to_have_value("27x")
    press(reopened, "Bridges")
    expect(reopened.locator(".bridges > li")).to_have_count(1)
    go(reopened, "Inventory")
    expect(reopened.locator("#inventory-range")).to_contain_text("of 23")


def test_two_tabs_never_destroy_each_others_work(page: Page, hosting: Hosting) -> None:
    type_aadt(page, "1,111")
    other = visit(page.context, hosting.url)
    expect(aadt(other)).to_have_value("1,111")
    type_aadt(other, "2,222")

    expect(page.locator("[data-slot=message]")).to_contain_text("Another tab has changed")
    press(other, "Bridges")
    expect(other.locator(".bridges > li")).to_have_count(2)

    # Now neither hears of the other's changes, as when a tablet has frozen it.
    page.reload()
    wait_ready(page)
    expect(aadt(page)).to_have_value("1,111")
    press(other, re.compile("^Open NCHRP"), 1)
    expect(aadt(other)).to_have_value("1,111")
    page.evaluate("BroadcastChannel.prototype.postMessage = () => {}")
    type_aadt(page, "3,333")
    type_aadt(other, "4,444")
    expect(other.locator("[data-slot=message]")).to_contain_text("Another tab has changed")

    with page.expect_download() as started:
        press(page, "Bridges")
        press(page, "Export all")
    with zipfile.ZipFile(started.value.path()) as archive:
        projects = [json.loads(archive.read(name)) for name in archive.namelist() if name.startswith("nchrp")]
    assert sorted(project["roads"][0]["aadt"] for project in projects) == [2222, 3333, 4444]


def test_blocked_storage_gets_a_warning_and_the_calculator_works(context: BrowserContext, hosting: Hosting) -> None:
    context.add_init_script(BLOCK_STORAGE)
    page = visit(context, hosting.url)
    expect(page.locator("#system")).to_contain_text("blocks storage")
    expect(verdicts(page)).to_contain_text(PUBLISHED_RESULT)
    type_aadt(page, "4,321")
    expect(verdicts(page)).not_to_contain_text(PUBLISHED_RESULT)


def test_a_draft_that_stops_the_app_from_starting_does_not_lock_the_user_out(
    with_draft: Page, hosting: Hosting, problems: Problems
) -> None:
    problems.allow("on purpose")
    page = with_draft
    # Stands for a fault in the app that this one project brings out.
    page.add_init_script("""
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message) {
          if (message.actions?.[0]?.device?.reopen) message.actions.push({ action: "on purpose" });
          post.call(this, message);
        };
    """)
    page.goto(hosting.url)
    with page.expect_navigation():
        page.get_by_role("button", name="Start from the example").click()
    wait_ready(page)
    expect(verdicts(page)).to_contain_text(PUBLISHED_RESULT)
    press(page, "Bridges")
    expect(page.locator(".bridges")).to_contain_text("errors to correct")
