"""The snapshot that a repeat visit starts from. The fallback hides failures, so tests check which start ran."""

from contextlib import suppress

from playwright.sync_api import Error, expect

import piercalc
from app.inventories import SMALL_STATE
from browser.driving import download, enter, go, open_file
from browser.harness import (
    PUBLISHED_RESULT,
    aadt,
    settled,
    snapshot_outcome,
    verdicts,
    visit,
    wait_offline,
    wait_ready,
)
from browser.hosting import Snapshot

IPAD = "Mozilla/5.0 (Macintosh) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.3 Safari/605.1.15"
SECRET = "Quokka Creek overpass"
SNAPSHOT_HOLDS = """async ([address, texts]) => {
  const memory = new TextDecoder("latin1").decode(await (await caches.match(address)).arrayBuffer());
  return texts.map((text) => memory.includes(text));
}"""


def start_of(page):
    return page.get_attribute("html", "data-start")


def test_a_repeat_visit_is_restored_holds_none_of_the_users_work_and_gives_the_same_results(new_context, hosting):
    """As an iPad, since every other test runs on a snapshot made without the fallback for WebKit."""
    hosting.snapshot = None
    context = new_context(offline_store=True, user_agent=IPAD)
    project = {**piercalc.example("interstate-median").document, "info": {"project": SECRET, "date": "1 March 2027"}}
    with hosting.holding(f"{hosting.assets}/packs/spreadsheets.bin"):  # It is made once everything is stored.
        page = visit(context, hosting.url)
        open_file(page, project)
    assert (start_of(page), snapshot_outcome(page)) == ("afresh", "stored")
    address = f"{hosting.assets}/snapshot.bin"
    assert page.evaluate(SNAPSHOT_HOLDS, [address, [SECRET, "Exempt by risk"]]) == [False, True]

    def outcome():
        expect(page.locator("html")).to_have_attribute("data-without-wasm-gc", "")
        return verdicts(page).inner_text(), download(page, "Package")

    afresh = outcome()
    page.reload()
    wait_ready(page)
    assert start_of(page) == "restored"
    assert outcome() == afresh

    wait_offline(page)
    go(page, "Self-check")
    page.get_by_role("button", name="Run the self-check").click()  # The published values have a test of their own.
    expect(page.locator("#check-storage")).to_contain_text("Work is kept")
    expect(page.locator("#check-offline.tone-good")).to_be_visible()
    expect(page.locator("#check-start")).to_contain_text("This was a fast start. The next start will be a fast one.")


def test_other_browsers_than_webkit_keep_wasm_gc(desk):
    assert (start_of(desk), desk.get_attribute("html", "data-without-wasm-gc")) == ("restored", None)


def test_a_snapshot_with_one_wrong_bit_is_refused_and_a_full_start_begins(context, hosting, tmp_path):
    data = bytearray(hosting.snapshot.file.read_bytes())
    data[-20_000_000] ^= 1
    (tmp_path / "damaged").write_bytes(data)
    hosting.snapshot = Snapshot(tmp_path / "damaged", hosting.snapshot.note)
    page = context.new_page()
    refusal = page.expect_console_message(lambda message: "memory is damaged" in message.text)
    with refusal, page.expect_request("**/packs/interpreter.bin"):
        page.goto(hosting.url)
    (tmp_path / "damaged").unlink()


def test_a_restored_python_that_hangs_gives_way_and_what_was_typed_is_kept(context, hosting):
    hosting.snapshot = hosting.snapshot._replace(
        note=hosting.snapshot.note.replace('"madeInMs": 90000', '"madeInMs": 1')
    )
    context.add_init_script("""
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message) {
          this.restored ||= Boolean(message.snapshot);
          if (!this.restored || message.type !== "turn") post.call(this, message);
        };
    """)
    page = context.new_page()
    with page.expect_console_message(lambda message: "fell silent" in message.text, timeout=30_000):
        page.goto(hosting.url)
        aadt(page).fill("4,321")
    wait_ready(page)
    assert start_of(page) == "afresh"
    expect(aadt(page)).to_have_value("4,321")
    expect(verdicts(page)).not_to_contain_text(PUBLISHED_RESULT)
    expect(page.locator("#system .alert:visible")).to_have_count(0)


def test_a_snapshot_counts_only_for_the_browser_version_that_made_it(new_context, hosting):
    for user_agent, found in ((None, True), ("The next version", False)):
        page = new_context(user_agent=user_agent).new_page()
        page.goto(hosting.url + "licences.html")
        assert page.evaluate(f"import('./{hosting.assets}/page/snapshots.js').then(m => m.hasSnapshot())") is found


def test_none_is_made_beside_an_inventory_nor_again_after_making_it_killed_the_tab(new_context, hosting):
    context, offered = new_context(offline_store=True), hosting.snapshot
    # It stands for a maker that is still at work.
    context.add_init_script("""
        self.Worker = class extends Worker {
          constructor(url, options) {
            const isMaker = String(url).endsWith("snapshot-maker.js");
            super(isMaker ? new URL("contents.js", url) : url, options);
            self.makers = (self.makers ?? 0) + isMaker;
          }
        };
    """)

    def started_with_none_stored(*, with_inventory):
        hosting.snapshot = offered
        with hosting.holding("sw.js"):
            page = visit(context, hosting.url)
            hosting.snapshot = None
            if with_inventory:
                go(page, "Inventory")
                page.set_input_files(
                    "#inventory-file", {"name": "nbi.csv", "mimeType": "text/csv", "buffer": SMALL_STATE}
                )
                settled(page)
        wait_offline(page)
        return page

    holder = started_with_none_stored(with_inventory=True)
    other = started_with_none_stored(with_inventory=False)
    enter(other, "Capacity", "280")
    for page in (holder, other):
        expect(page.locator("html")).to_have_attribute("data-snapshot", "waiting")
        assert page.evaluate("makers") == 0
    holder.close()
    expect(other.locator("html")).to_have_attribute("data-snapshot", "making")
    other.wait_for_function("() => makers === 1")
    with other.expect_event("crash"), suppress(Error):
        other.goto("chrome://crash")

    page = visit(context, hosting.url)  # A full start: with nothing to wait for, it would find the tests' own snapshot.
    assert (snapshot_outcome(page), page.evaluate("makers")) == ("killed", 0)
    go(page, "Self-check")
    page.get_by_role("button", name="Run the self-check").click()
    page.get_by_role("button", name="Try a fast start again").click()
    page.wait_for_function("() => makers === 1")
