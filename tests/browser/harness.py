"""Helpers for driving the built site in Chromium."""

import os
import re
import shutil
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from playwright.sync_api import Browser, BrowserContext, ConsoleMessage, Frame, Locator, Page, Request

from browser.hosting import SNAPSHOT, SUB_PATH
from piercalc_site.bundle.pins import PINS

PATIENCE_MS = 90_000
PUBLISHED_RESULT = "0.00070"  # Severe occupant injuries a year, in the example that a first visit opens.
DESK = {"viewport": {"width": 1280, "height": 900}}
TABLET = {"viewport": {"width": 820, "height": 1180}, "has_touch": True, "is_mobile": True}
# These spare two fifths of a start's CPU time: optimising WebAssembly that will be gone in seconds, and drawing the
# suggestions of an address bar that nobody sees.
UNOPTIMISED = "--js-flags=--liftoff-only"
NO_SUGGESTIONS = "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup"
LOOPBACK_HOSTS = ("127.0.0.1", "localhost")
# A page that looks in its store for a snapshot gets the test server's, if that offers one. See quick_start.py.
QUICK_START = f"""if (self.CacheStorage && location.pathname.startsWith("{SUB_PATH}")) {{
  const match = CacheStorage.prototype.match;
  CacheStorage.prototype.match = async function (address, options) {{
    const offered = String(address).endsWith("/snapshot.bin") && (await fetch("{SNAPSHOT}").catch(() => null));
    return offered?.status === 200 ? offered : match.call(this, address, options);
  }};
}}"""


def launch_options(*, for_timing: bool = False, long_lived: bool = False) -> dict[str, Any]:
    """For the Chromium that `CHROMIUM` names, else the one on PATH, else Playwright's. It can reach only loopback."""
    path = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    rules = ", ".join(["MAP * ~NOTFOUND", *(f"EXCLUDE {host}" for host in LOOPBACK_HOSTS)])
    arguments = [f"--host-resolver-rules={rules}", "--no-proxy-server", "--disable-quic"]
    savings = [] if for_timing else [NO_SUGGESTIONS] if long_lived else [NO_SUGGESTIONS, UNOPTIMISED]
    return {"executable_path": path, "args": [*arguments, *savings]}


class Problems:
    """Collects what should fail any test: console errors, uncaught exceptions and requests to other hosts."""

    def __init__(self) -> None:
        self._seen: list[str] = []
        self._allowed: list[str] = []

    def watch(self, context: BrowserContext) -> None:
        context.set_default_timeout(PATIENCE_MS)
        context.on("console", self._on_console)
        context.on("weberror", lambda error: self._seen.append(f"Uncaught: {error.error}"))
        context.on("request", self._on_request)

    def allow(self, *patterns: str) -> None:
        """Let through the errors that this test provokes on purpose."""
        self._allowed += patterns

    def hand_over_to(self, other: "Problems") -> None:
        """For a browser that outlives a test: what it sees from now on is the next test's."""
        self._seen = other._seen

    def unexpected(self) -> list[str]:
        return [seen for seen in self._seen if not any(re.search(pattern, seen) for pattern in self._allowed)]

    def _on_console(self, message: ConsoleMessage) -> None:
        if message.type == "error":
            self._seen.append(f"{message.text} ({message.location['url']})")

    def _on_request(self, request: Request) -> None:
        address = urlsplit(request.url)
        if address.scheme in ("http", "https") and address.hostname not in LOOPBACK_HOSTS:
            self._seen.append(f"Request to another host: {request.url}")


def new_profile(chromium: Browser, problems: Problems, offline_store: bool = False, **options: Any) -> BrowserContext:
    context = chromium.new_context(**options)
    context.add_init_script(QUICK_START)
    if not offline_store:
        context.add_init_script("delete Navigator.prototype.serviceWorker")
    problems.watch(context)
    return context


def wait_ready(page: Page | Frame) -> None:
    """Wait until Python has computed the shown result. Fails at once, with the page's message, if it cannot start."""
    page.wait_for_selector("html[data-state=ready], html[data-state=error]", state="attached")
    assert page.get_attribute("html", "data-state") == "ready", page.inner_text("#system")


def settled(page: Page | Frame) -> None:
    """Wait until every action has its reply, and the work that was put off and the charts are done too."""
    page.wait_for_selector("[data-state=ready]:not([data-busy]):not([data-working])", state="attached")


def wait_offline(page: Page | Frame) -> None:
    """Wait until the page says that everything is stored."""
    page.wait_for_selector("html[data-offline=ready]", state="attached")


def snapshot_outcome(page: Page) -> str | None:
    """Wait until the page has stored a snapshot, or has found that it cannot."""
    page.wait_for_selector("[data-snapshot]:not([data-snapshot=waiting], [data-snapshot=making])", state="attached")
    return page.get_attribute("html", "data-snapshot")


def visit(context: BrowserContext, url: str) -> Page:
    """Open the calculator in a new tab, and wait until it has settled."""
    page = context.new_page()
    page.goto(url)
    wait_ready(page)
    settled(page)
    return page


def verdicts(page: Page | Frame) -> Locator:
    return page.get_by_role("status")


def aadt(page: Page | Frame) -> Locator:
    """The first traffic field on show, for a test that needs any edit that changes the verdicts."""
    return page.get_by_role("textbox", name=re.compile("^AADT")).first


def run_python(page: Page, code: str) -> Any:
    """Run code in the page's Pyodide, where `js.bridge` is the running app. Returns the last expression."""
    return page.workers[-1].evaluate("code => pyodide.runPython(code)", code)


def axe_violations(page: Page | Frame) -> list[str]:
    """Everything that axe-core objects to, one line for each element."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(_axe_source())
    violations = page.evaluate(Path(__file__).with_name("axe_run.js").read_text("utf-8"))
    return [
        f"{rule['id']}: {node['target']}: {node['failureSummary']}" for rule in violations for node in rule["nodes"]
    ]


@cache
def _axe_source() -> str:
    return PINS["axe-core"].read("axe.min.js".__eq__)["axe.min.js"].decode()
