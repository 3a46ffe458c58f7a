"""Times the built site beside stock Pyodide starting with nothing loaded: `python3 build.py benchmark`.

Starts alternate, so that a busy machine slows all alike. Stock Pyodide and a first visit each get a new profile.
A repeat visit is in a browser that was shut down since the last one.
"""

import argparse
import gzip
import os
import platform
import shutil
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

from playwright.sync_api import Browser, BrowserContext, Locator, Page, Request, sync_playwright

from browser.harness import PATIENCE_MS, aadt, launch_options, settled, snapshot_outcome, wait_ready
from piercalc.project.files import dumps, example
from piercalc_site.bundle.assemble import build_site
from piercalc_site.bundle.pins import PINS
from piercalc_site.bundle.server import LOOPBACK, open_server

EXAMPLE = "interstate-median"  # It fills in all three main methods.
EARLY_EDITS, ALL_EDITS = 50, 500
VIEWPORT = {"width": 1280, "height": 900}
LAUNCH_MS = 2000  # A browser that has just been launched is still busy with its own start.
STOPWATCH = Path(__file__).with_name("stopwatch.js")
STOCK_FILES = {
    "index.html": '<!doctype html><html data-state="loading"><script src="page.js"></script>',
    "page.js": 'new Worker("worker.js", { type: "module" }).onmessage = () => {'
    '  document.documentElement.dataset.state = "ready" };',
    "worker.js": 'import { loadPyodide } from "./pyodide.mjs"; await loadPyodide(); postMessage("ready");',
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="build.py benchmark", description=__doc__)
    parser.add_argument("--starts", type=int, default=7, help="starts of each kind (default: 7)")
    parser.add_argument("--starts-only", action="store_true", help="leave out edits and sections")
    parser.add_argument("--site", type=Path, help="a built site (default: build one)")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work, sync_playwright() as playwright:
        site = options.site or Path(work, "site")
        if not options.site:
            build_site(site)
        browser = playwright.chromium.launch(**launch_options(for_timing=True))
        print(f"Chromium {browser.version}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
        relaunch = partial(
            playwright.chromium.launch_persistent_context,
            Path(work, "profile"),
            viewport=VIEWPORT,
            **launch_options(for_timing=True),
        )
        with serving(stock_pyodide(Path(work, "stock"))) as stock_url, serving(site) as url:
            stock = report_starts(browser, relaunch, stock_url, url, options.starts)
            if not options.starts_only:
                report_use(browser, url, site, stock)


def stock_pyodide(folder: Path) -> Path:
    shutil.copytree(PINS["pyodide"].extracted(), folder)
    for name, text in STOCK_FILES.items():
        (folder / name).write_text(text)
    return folder


@contextmanager
def serving(folder: Path) -> Iterator[str]:
    with open_server(folder, 0) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://{LOOPBACK}:{server.server_port}/"
        server.shutdown()


@contextmanager
def first_visit(browser: Browser, url: str, requests: list[Request] | None = None) -> Iterator[Page]:
    with browser.new_context(viewport=VIEWPORT) as context:
        page = timed_page(context)
        if requests is not None:
            # The page's and its worker's, but not the service worker's, which begin after `ready`.
            page.on("request", lambda request: requests.append(request))
        page.goto(url)
        wait_ready(page)
        yield page


@contextmanager
def later_visit(relaunch: Callable[[], BrowserContext], url: str) -> Iterator[Page]:
    with relaunch() as context:
        page = timed_page(context)
        page.wait_for_timeout(LAUNCH_MS)
        page.goto(url)
        wait_ready(page)
        yield page


def timed_page(context: BrowserContext) -> Page:
    context.set_default_timeout(PATIENCE_MS)
    context.add_init_script(path=STOPWATCH)
    return context.new_page()


def report_starts(
    browser: Browser, relaunch: Callable[[], BrowserContext], stock_url: str, url: str, starts: int
) -> float:
    """Returns stock Pyodide's time, which is the yardstick for everything else."""
    with later_visit(relaunch, url) as page:
        if (outcome := snapshot_outcome(page)) != "stored":
            raise SystemExit(f"No snapshot was made: {outcome}")
    stocks, firsts, repeats = [], [], []
    for _ in range(starts):
        for address, marks in ((stock_url, stocks), (url, firsts)):
            with first_visit(browser, address) as page:
                marks.append(page.evaluate("stopwatch.marks"))
        with later_visit(relaunch, url) as page:
            if page.get_attribute("html", "data-start") != "restored":
                raise SystemExit("A repeat visit did not start from the snapshot.")
            repeats.append(page.evaluate("stopwatch.marks"))
    stock = median(marks["ready"] for marks in stocks)
    print("| Measure | Measured | Ratio | Target |\n|---|---|---|---|")
    print(f"| Stock Pyodide, nothing loaded (median of {starts}) | {stock:.0f} ms | 1 | |")
    time_row("Form drawn and taking input", median(marks["form"] for marks in firsts), stock, 0.4)
    time_row("`ready`, first visit", median(marks["ready"] for marks in firsts), stock, 1.3)
    time_row("`ready`, repeat visit", median(marks["ready"] for marks in repeats), stock, 0.6)
    return stock


def report_use(browser: Browser, url: str, site: Path, stock: float) -> None:
    requests: list[Request] = []
    with first_visit(browser, url, requests) as page:
        # BokehJS is asked for at the moment of `ready`, and is counted too.
        paths = {urlsplit(request.url).path[1:] or "index.html" for request in requests}
        megabytes = sum(len(gzip.compress((site / path).read_bytes())) for path in paths) / 1e6
        row("Download before `ready`, gzipped", f"{megabytes:.1f} MB", "", "12 MB", megabytes <= 12)

        snapshot_outcome(page)  # Making it would slow the edits of these few seconds.
        project = {"name": "pier.json", "mimeType": "application/json", "buffer": dumps(example(EXAMPLE)).encode()}
        page.set_input_files("#open-file", project)
        settled(page)
        edits = timed_edits(page, range(EARLY_EDITS))
        early = memory(page)
        edits += timed_edits(page, range(EARLY_EDITS, ALL_EDITS))
        late = memory(page)
        time_row(f"Edit to new verdict (median of {ALL_EDITS})", median(edits), stock, 0.02)
        growth = f"{early / 1e6:.0f} MB to {late / 1e6:.0f} MB"
        row(f"Memory, {EARLY_EDITS} to {ALL_EDITS} edits", growth, f"{late / early:.2f}", "1.1", late <= 1.1 * early)

        for group in page.get_by_role("tablist").first.get_by_role("tab").all():
            if group.get_attribute("aria-selected") != "true":
                time_opening(group, stock)
            for tab in page.locator(".subtabs").get_by_role("tab").all()[1:]:
                if tab.inner_text() != "Validation":  # It is a run with a progress bar.
                    time_opening(tab, stock)


def time_opening(tab: Locator, stock: float) -> None:
    time_row(f"Opening {tab.inner_text()}", tab.evaluate("tab => stopwatch.open(tab)"), stock, 0.3)


def timed_edits(page: Page, numbers: range) -> list[float]:
    # Alternately light and heavy traffic, so that each edit changes the verdicts, and never the same count twice.
    counts = [str(5000 + 20000 * (number % 2) + number) for number in numbers]
    return aadt(page).evaluate("(field, counts) => stopwatch.edit(field, counts)", counts)


def memory(page: Page) -> int:
    """Python's whole memory, and what the page's scripts hold after a collection."""
    settled(page)
    devtools = page.context.new_cdp_session(page)
    devtools.send("HeapProfiler.collectGarbage")
    return devtools.send("Runtime.getHeapUsage")["usedSize"] + page.workers[0].evaluate("pyodide._module.HEAP8.length")


def time_row(measure: str, milliseconds: float, stock: float, target: float) -> None:
    row(measure, f"{milliseconds:.0f} ms", f"{milliseconds / stock:.3f}", str(target), milliseconds <= target * stock)


def row(measure: str, measured: str, ratio: str, target: str, met: bool) -> None:
    print(f"| {measure} | {measured} | {ratio} | {target}{'' if met else ' (missed)'} |", flush=True)


if __name__ == "__main__":
    main()
