"""Fixtures for the browser tests."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pytest
from playwright.sync_api import Browser, BrowserContext, Page, Playwright, expect, sync_playwright

from browser.harness import Problems, launch_options, visit
from browser.hosting import Hosting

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


@pytest.fixture
def hosting(site: Path) -> Iterator[Hosting]:
    hosting = Hosting(site)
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
        context = chromium.new_context(**{"viewport": {"width": 1280, "height": 900}} | options)
        if not offline_store:
            context.add_init_script("delete Navigator.prototype.serviceWorker")
        problems.watch(context)
        contexts.append(context)
        return context

    yield make
    for context in contexts:
        context.close()


@pytest.fixture
def context(new_context: Callable[..., BrowserContext]) -> BrowserContext:
    return new_context()


@pytest.fixture
def page(context: BrowserContext, hosting: Hosting) -> Page:
    """A first visit at desk size, ready and settled."""
    return visit(context, hosting.url)
