"""Working with no signal, and moving from one build to the next."""

import json
import shutil
import struct
from collections.abc import Callable
from pathlib import Path

import pytest
from playwright.sync_api import BrowserContext, Page, Playwright, expect

from browser.harness import (
    PUBLISHED_RESULT,
    TABLET,
    Problems,
    aadt,
    launch_options,
    run_python,
    settled,
    verdicts,
    visit,
    wait_offline,
    wait_ready,
)
from browser.hosting import Hosting
from piercalc_site.bundle import assemble
from piercalc_site.bundle.sources import library_folder

NO_SERVER = "ERR_CONNECTION_REFUSED"
INVENTORY = (
    "name,importance,columns,diameter (in),capacity (kip),highway,road_class,aadt,trucks (%),speed (mph),offset (ft)\n"
    "Roadside pier,typical,3,36,275,divided,rural_interstate_primary,50000,25,65,10\n"
)


@pytest.fixture
def storing_tablet(new_context: Callable[..., BrowserContext]) -> BrowserContext:
    return new_context(offline_store=True, **TABLET)


def download(page: Page, button: str) -> Path:
    with page.expect_download() as started:
        page.get_by_role("button", name=button, exact=True).tap()
    return started.value.path()


def stored_builds(page: Page) -> list[str]:
    return [name.rpartition(":")[2] for name in page.evaluate("caches.keys()") if ":assets-" in name]


def come_back_to(page: Page) -> None:
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")


def test_after_one_visit_everything_works_from_a_cold_start_with_the_server_gone(
    playwright: Playwright, hosting: Hosting, problems: Problems, tmp_path: Path
) -> None:
    def start_browser() -> BrowserContext:
        browser = playwright.chromium.launch_persistent_context(tmp_path / "profile", **launch_options(), **TABLET)
        problems.watch(browser)
        return browser

    problems.allow(NO_SERVER, "fetching the script")
    hosting.configure(agency="Example DOT")
    with start_browser() as browser:
        page = visit(browser, hosting.url)
        wait_offline(page)
        expect(page.locator("#offline-status")).to_have_text("Ready offline")
        # Chromium's own test of whether a site can go on the home screen.
        assert browser.new_cdp_session(page).send("Page.getInstallabilityErrors")["installabilityErrors"] == []
    hosting.stop()

    with start_browser() as browser:
        page = visit(browser, hosting.url + "index.html")
        expect(verdicts(page)).to_contain_text(PUBLISHED_RESULT)
        expect(page.locator("#agency")).to_have_text("Example DOT")
        # Before the worker has packs in memory or after, an import must find them.
        assert run_python(page, "import wave, xlsxwriter; wave.__name__") == "wave"
        wait_offline(page)

        saved = download(page, "Save")
        aadt(page).fill("4,321")
        expect(verdicts(page)).not_to_contain_text(PUBLISHED_RESULT)
        page.set_input_files("#open-file", saved)
        expect(verdicts(page)).to_contain_text(PUBLISHED_RESULT)
        assert PUBLISHED_RESULT in download(page, "Package").read_text("utf-8")

        for tab in page.get_by_role("tablist").first.get_by_role("tab").all():
            tab.tap()
            settled(page)
            for inner_tab in page.get_by_role("tabpanel").get_by_role("tab").all():
                inner_tab.tap()
                settled(page)
            assert page.get_attribute("html", "data-failed") is None

        page.get_by_role("tab", name="Inventory").tap()
        table = {"name": "piers.csv", "mimeType": "text/csv", "buffer": INVENTORY.encode()}
        page.get_by_role("tabpanel").locator("input[type=file]").first.set_input_files(table)
        expect(page.get_by_role("tabpanel").first).to_contain_text("Roadside pier")


def test_ready_offline_is_shown_only_while_every_file_is_stored(
    storing_tablet: BrowserContext, hosting: Hosting, problems: Problems
) -> None:
    problems.allow(NO_SERVER, "integrity", "fetching the script")
    pack = f"{hosting.assets}/packs/spreadsheets.bin"
    hosting.overrides[pack] = "<p>Sign in to use this network</p>"
    page = visit(storing_tablet, hosting.url)
    status = page.locator("#offline-status")
    expect(status).to_have_text("Not available offline")
    assert page.get_attribute("html", "data-offline") is None

    del hosting.overrides[pack]
    come_back_to(page)
    wait_offline(page)

    hosting.stop()
    page.evaluate(
        "async url => { for (const name of await caches.keys()) await (await caches.open(name)).delete(url) }", pack
    )
    come_back_to(page)
    expect(status).to_have_text("Not available offline")
    assert page.get_attribute("html", "data-offline") is None

    hosting.start()
    come_back_to(page)
    wait_offline(page)


def test_settings_are_used_as_text_and_come_from_the_network_first_and_from_their_copies_on_a_weak_signal(
    storing_tablet: BrowserContext, hosting: Hosting
) -> None:
    hosting.configure(agency="<b>Roads</b> & Bridges", logo="logo.png", units="si")
    hosting.overrides["logo.png"] = (hosting.folder / hosting.assets / "icons/icon-192.png").read_bytes()
    page = visit(storing_tablet, hosting.url)
    expect(page.locator("#agency")).to_have_text("<b>Roads</b> & Bridges")
    expect(page.locator("#agency img")).to_have_js_property("naturalWidth", 192)
    expect(page.get_by_role("button", name="SI", exact=True)).to_have_attribute("aria-pressed", "true")
    wait_offline(page)

    profile = json.loads((library_folder() / "profile/nchrp-892.json").read_bytes())
    hosting.overrides["rules/ours.json"] = json.dumps(profile | {"name": "ours", "title": "Our own rules"})
    hosting.configure(agency="After", profile="rules/ours.json")
    page.reload()
    wait_offline(page)
    expect(page.locator("#agency")).to_have_text("After")

    hosting.configure(agency="Never arrives")
    with hosting.holding("config.json"), hosting.holding("rules/ours.json"):
        page.reload()
        wait_ready(page)
        expect(page.locator("#agency")).to_have_text("After")
        expect(page.get_by_role("main")).to_contain_text("Our own rules")


def test_an_update_is_offered_never_forced_and_mixes_no_files(
    storing_tablet: BrowserContext, hosting: Hosting, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    web = shutil.copytree(assemble.WEB, tmp_path / "web")
    (web / "index.html").write_text((web / "index.html").read_text("utf-8").replace("<h1>", "<h1>Next "), "utf-8")
    monkeypatch.setattr(assemble, "WEB", web)
    assemble.build_site(tmp_path / "next")

    first = visit(storing_tablet, hosting.url)
    wait_offline(first)
    aadt(first).fill("4,321")
    settled(first)
    old = hosting.assets
    hosting.folder = tmp_path / "next"  # The old build's files are gone from the server.
    new = hosting.assets

    second = visit(storing_tablet, hosting.url)
    for page in (first, second):
        expect(page.get_by_role("button", name="Update now")).to_be_visible()
        expect(page.get_by_role("heading", level=1)).to_have_text("piercalc")

    first.get_by_role("button", name="Update now").tap()
    expect(first.get_by_role("heading", level=1)).to_have_text("Next piercalc")
    wait_offline(first)
    expect(aadt(first)).to_have_value("4,321")
    loaded = first.evaluate("performance.getEntriesByType('resource').map(entry => entry.name).join()")
    assert new in loaded
    assert old not in loaded

    # The other tab carries on, and can still start a worker of its own version.
    second.workers[0].evaluate("() => { setTimeout(close) }")
    expect(second.locator("#system")).to_contain_text("was restarted")
    wait_ready(second)
    assert old in second.workers[-1].url
    expect(second.get_by_role("heading", level=1)).to_have_text("piercalc")

    second.close()
    first.reload()
    wait_offline(first)
    assert stored_builds(first) == [new]


def test_the_manifest_has_icons_of_the_sizes_that_it_states(site: Path) -> None:
    icons = json.loads((site / "manifest.json").read_bytes())["icons"]
    sizes = [struct.unpack(">II", (site / icon["src"]).read_bytes()[16:24]) for icon in icons]
    assert [icon["sizes"] for icon in icons] == [f"{width}x{height}" for width, height in sizes]
    assert {(192, 192), (512, 512)} <= set(sizes)
