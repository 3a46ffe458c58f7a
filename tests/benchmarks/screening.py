"""Screening's speed and size against its targets: `python3 build.py benchmark screening [--national] [--browser]`.

Times are the best of several, compared within one run: CPU times, except in the browser. Exits 1 on a miss.
"""

import argparse
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from inventory_files import agency_lines, delimited_lines, many_records
from piercalc.model.prices import example_prices

NBI_COLUMNS = 133
LARGEST_STATE = 66_000  # rows, for 55,000 bridges
_REWRITE = """
import csv, sys, time
start = time.process_time()
with open(sys.argv[1], newline="") as source, open(sys.argv[2], "w", newline="") as target:
    csv.writer(target).writerows(csv.reader(source))
print(time.process_time() - start)
"""
_TIME_TURNS = """
import js, time
turns = []
def timed(turn):
    def take(*actions):
        start = time.perf_counter()
        reply = turn(*actions)
        turns.append(time.perf_counter() - start)
        return reply
    return take
js.bridge.act, js.bridge.resume = timed(js.bridge.act), timed(js.bridge.resume)
"""


def written(path, lines):
    with path.open("w", newline="") as file:
        file.writelines(lines)
    return path


def rewrite_seconds(path):
    """Without the interpreter's start, which the CLI's time includes."""
    command = [sys.executable, "-c", _REWRITE, path, path.with_name("copy.csv")]
    return float(subprocess.check_output(command))


def cli(path, repeats=3, command=("screen",), kind="csv"):
    """CPU seconds and peak megabytes of `piercalc screen`, or of another command."""
    command = [sys.executable, "-m", "piercalc", *command, path, "--out", path.with_name(f"out.{kind}"), "--json"]
    # With bytecode, as an installed package has.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(path.parent / "bytecode")}
    runs = []
    for _ in range(repeats):
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        assert process.returncode == 0
        runs.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)))
    return min(runs)


def office_lines(rows):
    """Headings and values that have to be matched."""
    header, *lines = agency_lines(rows, 1)
    for ours, theirs in {
        "name": "Pier ID",
        "highway": "Road Type",
        "aadt": "ADT 2023",
        "trucks (%)": "% Trucks",
    }.items():
        header = header.replace(ours, theirs)
    return [header, *(line.replace("_interstate_primary", " Interstate") for line in lines)]


def state_file(folder):
    return written(folder / "state.csv", delimited_lines(many_records(LARGEST_STATE), NBI_COLUMNS))


def measurements(folder, options):
    """Each as what was measured, its figure, and its target."""
    files = {
        "agency table, 2 rows a pier": agency_lines,
        "agency table, 1 row a pier": lambda rows: agency_lines(rows, 1),
        "office's headings, 1 row a pier": office_lines,
        "inventory": lambda rows: delimited_lines(many_records(rows), NBI_COLUMNS),
    }
    for kind, lines in files.items():
        start = cli(written(folder / "small.csv", lines(2)))[0]
        small = cli(written(folder / "small.csv", lines(10_000)))[0]
        path = written(folder / "large.csv", lines(100_000))
        baseline, large = map(min, zip(*((rewrite_seconds(path), cli(path, 1)[0]) for _ in range(5)), strict=True))
        yield f"{kind}: 100,000 rows in {large:.2f} s, over csv's {baseline:.2f} s", large / baseline, 4
        yield f"{kind}: the same, less the {start:.2f} s that starting takes", (large - start) / baseline, 4
        yield f"{kind}: 100,000 rows over 10,000", large / small, 12
    prices = written(folder / "prices.json", json.dumps(example_prices()))
    path, plan = state_file(folder), ("plan", "--prices", prices, "--budget", "5M")
    for kind, repeats in (("csv", 3), ("xlsx", 1)):
        screening, planning = cli(path, repeats, kind=kind)[0], cli(path, repeats, plan, kind)[0]
        what = f"55,000 bridges to {kind}: a plan in {planning:.2f} s, over screening's {screening:.2f} s"
        yield what, planning / screening, 2
    tenth = written(folder / "tenth.csv", delimited_lines(many_records(LARGEST_STATE // 10), NBI_COLUMNS))
    yield "a plan for 55,000 bridges over one for 5,500", cli(path, 1, plan)[0] / cli(tenth, 1, plan)[0], 12
    if options.national:
        path = written(folder / "national.csv", delimited_lines(many_records(740_000, range(15, 43)), NBI_COLUMNS))
        seconds, megabytes = cli(path, 1)
        yield f"740,000 rows ({path.stat().st_size / 1e6:.0f} MB) in {seconds:.1f} s: peak MB", megabytes, 1000
        tenth = cli(written(folder / "tenth.csv", delimited_lines(many_records(74_000), NBI_COLUMNS)))[0]
        yield "740,000 rows over 74,000", seconds / tenth, 12
    if options.browser:
        yield from in_browser(state_file(folder), folder)


def page_seconds(browser):
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    return sum(process["cpuTime"] for process in processes if process["type"] == "renderer")


def in_browser(path, folder):
    """From choosing the file to holding the export. The page runs many threads, so by the clock."""
    from playwright.sync_api import sync_playwright

    from browser.harness import PATIENCE_MS, launch_options, run_python, settled, visit
    from browser.hosting import Hosting
    from piercalc_site.bundle.assemble import build_site

    build_site(folder / "site")
    hosting, native, paged, turns, budgets = Hosting(folder / "site"), [], [], [], []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(**launch_options(for_timing=True))
        for _ in range(3):
            context = browser.new_context(service_workers="block")
            context.set_default_timeout(PATIENCE_MS)
            page = visit(context, hosting.url)
            page.get_by_role("tab", name="Inventory").click()
            settled(page)
            run_python(page, _TIME_TURNS)
            start, cpu_start = time.perf_counter(), page_seconds(browser)
            page.set_input_files("#inventory-file", path)
            with page.expect_download():
                page.get_by_role("button", name="Export CSV").click()
            paged.append((time.perf_counter() - start, page_seconds(browser) - cpu_start))
            turns.append(run_python(page, "max(turns)"))
            budgets.append(budget_and_edit(page))
            context.close()
            start = time.perf_counter()
            cli(path, 1)
            native.append(time.perf_counter() - start)
    hosting.stop()
    (seconds, cpu), baseline = min(paged), min(native)
    what = f"55,000 bridges in the page: {seconds:.1f} s ({cpu:.1f} s of CPU), over the CLI's {baseline:.1f} s"
    yield what, seconds / baseline, 4
    yield "the longest that an action would wait meanwhile, in seconds by the clock", min(turns), 1
    budget, edit = map(min, zip(*budgets, strict=True))
    yield f"a new budget for them redraws in {budget:.2f} s, over an ordinary edit's {edit:.2f} s", budget / edit, 10


def budget_and_edit(page):
    """The median seconds from typing to a settled page, charts and all."""
    from browser.driving import enter, go, press

    def median(label, texts):
        def seconds(text):
            start = time.perf_counter()
            enter(page, label, text)
            return time.perf_counter() - start

        return statistics.median(map(seconds, texts))

    press(page, re.compile("4. Programme"))
    press(page, "Fill the blanks with examples")
    budget = median("Budget", [f"{millions} million" for millions in (5, 1, 20, 3, 50, 8, 200, 2, 12)])
    go(page, "Site")
    return budget, median("AADT", [str(count) for count in range(11_000, 20_000, 1_000)])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--national", action="store_true", help="also a file of the national inventory's size")
    parser.add_argument("--browser", action="store_true", help="also the largest state, in the built site")
    options, missed = parser.parse_args(), False
    with tempfile.TemporaryDirectory() as folder:
        for what, figure, target in measurements(Path(folder), options):
            print(f"{what:84}{figure:8.1f}  at most {target}{'' if figure <= target else '  MISSED'}", flush=True)
            missed |= figure > target
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
