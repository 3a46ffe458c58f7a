"""Runs the published example in Firefox and WebKit: `python3 build.py browsers`.

Playwright drives only its own builds of these, so the page is served with a script added, which does the driving and
reports back. On Debian: apt install firefox-esr webkit2gtk-driver xvfb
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
from pathlib import Path
from urllib.parse import unquote

from browser.hosting import Hosting
from piercalc_site.bundle.assemble import build_site

DRIVER = Path(__file__).with_suffix(".js")
PATIENCE_SECONDS = 240
# A new profile would call on Mozilla's services. Without DNS it can reach only our server, which has no name.
FIREFOX_PREFERENCES = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "browser.shell.checkDefaultBrowser": False,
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
        environment = {key: value for key, value in os.environ.items() if not key.startswith("XDG_")} | {"HOME": home}
        quiet = subprocess.DEVNULL
        browser = subprocess.Popen(
            [*command, hosting.url], env=environment, stdout=quiet, stderr=quiet, start_new_session=True
        )
        try:
            return follow_reports(hosting, browser)
        finally:
            if browser.poll() is None:
                os.killpg(browser.pid, signal.SIGTERM)
                browser.wait()
            hosting.stop()


def follow_reports(hosting: Hosting, browser: subprocess.Popen[bytes]) -> bool:
    """The script reports each step by asking for a file named after it."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline and browser.poll() is None:
        if not hosting.requested:
            time.sleep(0.05)
            continue
        kind, _, text = unquote(hosting.requested.pop(0)).partition("/")
        if kind in ("step", "stored", "passed", "failed"):
            print(f"{kind}: {text}", flush=True)
        if kind == "stored":
            built = (file.relative_to(hosting.folder).as_posix() for file in hosting.folder.rglob("*"))
            hosting.overrides |= {path: None for path in built if path != "config.json"}
        if kind in ("passed", "failed"):
            return kind == "passed"
    print("failed: the browser quit or fell silent.")
    return False


if __name__ == "__main__":
    sys.exit(main())
