"""Makes a first visit and a repeat visit in Firefox and WebKit: `python3 build.py browsers`.

Playwright drives only its own builds of these, so the page is served with a script added, which does the driving and
reports back. On Debian: apt install firefox-esr webkit2gtk-driver xvfb xauth
"""

import argparse
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

from browser.hosting import Hosting
from piercalc_site.bundle.assemble import build_site

DRIVER = Path(__file__).with_suffix(".js")
PATIENCE_SECONDS = 300  # for each step
# A new profile would call on Mozilla's services. Without DNS it can reach only our server, which has no name.
FIREFOX_PREFERENCES = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "browser.shell.checkDefaultBrowser": False,
    "browser.sessionstore.resume_from_crash": False,
    "toolkit.startup.max_resumed_crashes": -1,
}


def firefox(profile: Path) -> list[str | Path] | None:
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in FIREFOX_PREFERENCES.items())
    (profile / "user.js").write_text("".join(lines))
    return [program, "--headless", "--no-remote", "--profile", profile] if program else None


def webkit(profile: Path) -> list[str | Path] | None:
    program = max(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"), default=None)
    return ["xvfb-run", "--auto-servernum", program] if program and shutil.which("xvfb-run") else None


BROWSERS = {"firefox": firefox, "webkit": webkit}


def main() -> int:
    parser = argparse.ArgumentParser(prog="build.py browsers", description=__doc__)
    parser.add_argument("--only", choices=BROWSERS)
    parser.add_argument("--site", type=Path, help="a built site (default: build one)")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        site = options.site or Path(work)
        if not options.site:
            build_site(site)
        passed = [try_browser(name, site) for name in BROWSERS if options.only in (None, name)]
    return 0 if all(passed) else 1


def try_browser(name: str, site: Path) -> bool:
    print(f"== {name}", flush=True)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        command = BROWSERS[name](Path(home))
        if command is None:
            print("It is not installed.")
            return False
        hosting = Hosting(site)
        page = (site / "index.html").read_text("utf-8")
        hosting.overrides["index.html"] = page.replace(
            "</body>", '<script type="module" src="drive.js"></script></body>'
        )
        hosting.overrides["drive.js"] = DRIVER.read_bytes()
        try:
            kind, edited = visit(command, home, hosting, isWebKit=name == "webkit")
            if kind == "stored":
                print("step: the browser is killed, and the site's files are taken off the server", flush=True)
                built = (file.relative_to(site).as_posix() for file in site.rglob("*"))
                hosting.overrides |= {path: None for path in built if path != "config.json"}
                kind, _ = visit(command, home, hosting, isWebKit=name == "webkit", edited=edited)
        finally:
            hosting.stop()
    return kind == "passed"


def visit(command: list[str | Path], home: str, hosting: Hosting, **told: object) -> tuple[str, str]:
    """Run the browser until the script's last report, which is returned, and then kill it."""
    hosting.overrides["visit.json"] = json.dumps(told)
    environment = {key: value for key, value in os.environ.items() if not key.startswith("XDG_")} | {"HOME": home}
    quiet = subprocess.DEVNULL
    browser = subprocess.Popen(
        [*command, hosting.url], env=environment, stdout=quiet, stderr=quiet, start_new_session=True
    )
    try:
        return follow_reports(hosting, browser)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(browser.pid, signal.SIGKILL)
        browser.wait()


def follow_reports(hosting: Hosting, browser: subprocess.Popen[bytes]) -> tuple[str, str]:
    """The script reports each step by asking for a file named after it."""
    last_word = time.monotonic()
    while time.monotonic() < last_word + PATIENCE_SECONDS and browser.poll() is None:
        if not hosting.requested:
            time.sleep(0.05)
            continue
        kind, _, text = unquote(hosting.requested.pop(0)).partition("/")
        if kind in ("step", "passed", "failed"):
            last_word = time.monotonic()
            print(f"{kind}: {text}", flush=True)
        if kind in ("stored", "passed", "failed"):
            return kind, text
    print("failed: the browser quit or fell silent.")
    return "failed", ""


if __name__ == "__main__":
    sys.exit(main())
