"""Fixtures for the browser tests."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pytest
from playwright.sync_api import Browser, BrowserContext, Page, Playwright, expect, sync_playwright

from browser.harness import DESK, TABLET, Problems, launch_options, new_profile, visit
from browser.hosting import SUB_PATH, Hosting, Snapshot
from browser.quick_start import make_snapshot
from browser.running import RunningPage

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def playwright() -> Iterator[Playwright]:
    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="session")
def chromium(playwright: Playwright) -> Iterator[Browser]:
    browser = playwright.chromium.launch(**launch_options())
    yield browser
    browser.close()


@pytest.fixture(scope="session")
def snapshot(chromium: Browser, site: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Snapshot]:
    snapshot = make_snapshot(chromium, site, tmp_path_factory.mktemp("snapshot") / "snapshot.bin")
    yield snapshot
    snapshot.file.unlink()


@pytest.fixture
def hosting(site: Path, snapshot: Snapshot) -> Iterator[Hosting]:
    hosting = Hosting(site, snapshot=snapshot)
    yield hosting
    hosting.stop()


@pytest.fixture
def problems() -> Iterator[Problems]:
    problems = Problems()
    yield problems
    assert problems.unexpected() == []


@pytest.fixture
def new_context(chromium: Browser, hosting: Hosting, problems: Problems) -> Iterator[Callable[..., BrowserContext]]:
    """Makes browser profiles, from Playwright's options. They store the site offline only with `offline_store=True`."""
    contexts = []

    def make(offline_store: bool = False, **options: Any) -> BrowserContext:
        contexts.append(new_profile(chromium, problems, offline_store, **DESK | options))
        return contexts[-1]

    yield make
    for context in contexts:
        context.close()


@pytest.fixture
def context(new_context: Callable[..., BrowserContext]) -> BrowserContext:
    return new_context()


@pytest.fixture
def page(context: BrowserContext, hosting: Hosting) -> Page:
    """A visit in a new profile at desk size, ready and settled. Even from a snapshot it takes seconds: see `desk`."""
    return visit(context, hosting.url)


@pytest.fixture(scope="session")
def running(playwright: Playwright, site: Path, snapshot: Snapshot) -> Iterator[RunningPage]:
    with playwright.chromium.launch(**launch_options(long_lived=True)) as chromium:
        running = RunningPage(chromium, Hosting(site, snapshot=snapshot), **TABLET)
        yield running
        running.close()


@pytest.fixture
def tablet(running: RunningPage, problems: Problems) -> Page:
    """A new calculator on a tablet whose Python is already running. Use it unless the test is about starting."""
    return running.renewed(problems, TABLET["viewport"])


@pytest.fixture
def desk(running: RunningPage, problems: Problems) -> Page:
    """The same, at desk size."""
    return running.renewed(problems, DESK["viewport"])


@pytest.fixture
def with_draft(context: BrowserContext, hosting: Hosting) -> Page:
    """A tab on one of the site's plain pages, in a profile that holds work kept by the first release."""
    page = context.new_page()
    page.goto(hosting.url + "licences.html")
    draft = (Path(__file__).parents[1] / "formats" / "draft-1.json").read_text(encoding="utf-8")
    page.evaluate("([key, draft]) => localStorage.setItem(key, draft)", [f"piercalc:{SUB_PATH}:draft:1-2", draft])
    return page
