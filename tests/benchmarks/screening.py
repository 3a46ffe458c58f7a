"""Screening's speed and size against its targets: `python3 build.py benchmark screening [--national] [--browser]`.

Times are the best of several, compared within one run: CPU times, except in the browser. Exits 1 on a miss.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from inventory_files import agency_lines, delimited_lines, many_records

NBI_COLUMNS = 133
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


def cli(path, repeats=3):
    """CPU seconds and peak megabytes of `piercalc screen`."""
    command = [sys.executable, "-m", "piercalc", "screen", path, "--out", path.with_name("ranking.csv"), "--json"]
    # With bytecode, as an installed package has.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(path.parent / "bytecode")}
    runs = []
    for _ in range(repeats):
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        assert process.returncode == 0
        runs.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)))
    return min(runs)


def measurements(folder, options):
    """Each as what was measured, its figure, and its target."""
    files = {
        "agency table, 2 rows a pier": agency_lines,
        "agency table, 1 row a pier": lambda rows: agency_lines(rows, 1),
        "inventory": lambda rows: delimited_lines(many_records(rows), NBI_COLUMNS),
    }
    for kind, lines in files.items():
        small = cli(written(folder / "small.csv", lines(10_000)))[0]
        path = written(folder / "large.csv", lines(100_000))
        baseline, large = map(min, zip(*((rewrite_seconds(path), cli(path, 1)[0]) for _ in range(5)), strict=True))
        yield f"{kind}: 100,000 rows in {large:.2f} s, over csv's {baseline:.2f} s", large / baseline, 8
        yield f"{kind}: 100,000 rows over 10,000", large / small, 12
    if options.national:
        path = written(folder / "national.csv", delimited_lines(many_records(740_000, range(15, 43)), NBI_COLUMNS))
        seconds, megabytes = cli(path, 1)
        yield f"740,000 rows ({path.stat().st_size / 1e6:.0f} MB) in {seconds:.1f} s: peak MB", megabytes, 1000
        tenth = cli(written(folder / "tenth.csv", delimited_lines(many_records(74_000), NBI_COLUMNS)))[0]
        yield "740,000 rows over 74,000", seconds / tenth, 12
    if options.browser:
        path = written(folder / "state.csv", delimited_lines(many_records(66_000), NBI_COLUMNS))  # 55,000 bridges
        yield from in_browser(path, folder)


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
    hosting, native, paged, turns = Hosting(folder / "site"), [], [], []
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
            context.close()
            start = time.perf_counter()
            cli(path, 1)
            native.append(time.perf_counter() - start)
    hosting.stop()
    (seconds, cpu), baseline = min(paged), min(native)
    what = f"55,000 bridges in the page: {seconds:.1f} s ({cpu:.1f} s of CPU), over the CLI's {baseline:.1f} s"
    yield what, seconds / baseline, 4
    yield "the longest that an action would wait meanwhile, in seconds by the clock", min(turns), 1


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--national", action="store_true", help="also a file of the national inventory's size")
    parser.add_argument("--browser", action="store_true", help="also the largest state, in the built site")
    options, missed = parser.parse_args(), False
    with tempfile.TemporaryDirectory() as folder:
        for what, figure, target in measurements(Path(folder), options):
            print(f"{what:76}{figure:8.1f}  at most {target}{'' if figure <= target else '  MISSED'}", flush=True)
            missed |= figure > target
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
