"""Builds, serves and tests piercalc from a checkout. It needs only Python 3.11+ and Node.js 20+.

python3 build.py [--out DIR]         build the static site (default: dist)
python3 build.py serve [--port N]    build it, and serve it on this computer
python3 build.py test [OPTIONS]      run the linters, the type checks and every test (OPTIONS go to pytest)
python3 build.py benchmark           time the site beside stock Pyodide
python3 build.py benchmark screening time the screening of inventories
python3 build.py browsers            make a first visit and a repeat visit in Firefox and WebKit
"""

# This file keeps to old syntax, so that an old Python gets as far as being told that it is too old.
from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / "python"
REQUIREMENTS = ROOT / "tests" / "requirements.txt"
MOST_TEST_PROCESSES = 4  # Each runs a browser.
NO_LIBREOFFICE = (
    "SKIPPED: the tests that recalculate the workbook, because LibreOffice Calc is not installed and could not be "
    "installed. On Debian: sudo apt install libreoffice-calc. Elsewhere, set SOFFICE to its program."
)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"piercalc needs Python 3.11 or newer, and this is {sys.version.split()[0]}. See https://python.org/")
    if __spec__ is not None:
        # `python -m build` found this file in place of the packaging tool. -P keeps this folder off the path.
        return subprocess.call([sys.executable, "-P", "-m", "build", *arguments])
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0

    # The build itself needs only the standard library, so it runs straight from the checkout.
    sys.path[:0] = [str(ROOT / "calc"), str(ROOT / "site")]
    from piercalc_site import cli
    from piercalc_site.bundle.errors import BuildError
    from piercalc_site.bundle.tools import node

    command, *options = arguments if arguments and not arguments[0].startswith("-") else ["build", *arguments]
    if command in ("build", "serve"):
        return cli.main([command, *options])
    tasks = {"test": test, "benchmark": benchmark, "browsers": browsers}
    if command not in tasks:
        print(f"There is no command {command!r}.\n\n{__doc__}", file=sys.stderr)
        return 2
    try:
        node()
        install_tools()
        return tasks[command](options)
    except BuildError as error:
        sys.exit(str(error))


def test(options: list[str]) -> int:
    """Run every check, even after one fails, so that one run shows all that is wrong."""
    install_chromium()
    install_fonts()
    unpack_nginx()
    has_libreoffice = install_libreoffice()
    checks: dict[str, Sequence[str | Path]] = {
        "ruff check": [PROGRAMS / "ruff", "check"],
        "ruff format": [PROGRAMS / "ruff", "format", "--check"],
        "mypy": [PROGRAMS / "mypy"],
        "import-linter": [PROGRAMS / "lint-imports", "--no-logo"],
        "tsc": javascript_check(),
    }
    # Many tests start a Python, which would compile the sources anew wherever it is told to write no bytecode.
    subprocess.call([PYTHON, "-m", "compileall", "-q", ROOT / "calc", ROOT / "site"])
    processes = min(os.cpu_count() or 1, MOST_TEST_PROCESSES)
    with tempfile.TemporaryDirectory() as site, ThreadPoolExecutor(1) as background:
        # The build keeps one core busy, and these use another meanwhile.
        checking = background.submit(lambda: [name for name, command in checks.items() if not passes(name, command)])
        building = subprocess.run([PROGRAMS / "piercalc-site", "build", "--out", site], capture_output=True, text=True)
        failed = checking.result()
        print(f"== build\n{building.stdout}{building.stderr}", end="", flush=True)
        if building.returncode:
            return 1
        os.environ["PIERCALC_SITE"] = site
        tested = passes("pytest", [PROGRAMS / "pytest", f"--numprocesses={processes}", "--dist=worksteal", *options])
    if not has_libreoffice:
        print(NO_LIBREOFFICE)
    if failed:
        print(f"Failed before the tests: {', '.join(failed)}")
    return 0 if tested and not failed else 1


def benchmark(options: list[str]) -> int:
    install_chromium()
    if options[:1] == ["screening"]:
        return run_script("benchmarks.screening", options[1:])
    return run_script("benchmarks.site_speed", options)


def browsers(options: list[str]) -> int:
    return run_script("browser.other_browsers", options)


def run_script(module: str, options: list[str]) -> int:
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "tests")}
    return subprocess.call([PYTHON, "-P", "-m", module, *options], env=environment)


def passes(name: str, command: Sequence[str | Path], timeout: float | None = None) -> bool:
    print(f"== {name}", flush=True)
    try:
        return subprocess.call(command, cwd=ROOT, timeout=timeout) == 0
    except (OSError, subprocess.TimeoutExpired) as error:
        print(error, flush=True)
        return False


def install_tools() -> None:
    """Make .venv, with the pinned tools and this checkout in it, unless it is up to date."""
    from piercalc_site.bundle.cache import digest
    from piercalc_site.bundle.tools import pip, run

    wanted = digest(REQUIREMENTS.read_bytes(), (ROOT / "pyproject.toml").read_bytes(), f"{ROOT}{sys.version}".encode())
    stamp = ENVIRONMENT / "piercalc-tools"
    if stamp.is_file() and stamp.read_text() == wanted:
        return
    print(f"== Installing the test tools in {ENVIRONMENT}", flush=True)
    # The environment gets its pip from the pinned list, since Debian's Python cannot put one there by itself.
    run([sys.executable, "-m", "venv", "--without-pip", ENVIRONMENT], f"make {ENVIRONMENT}")
    install: list[str | Path] = [*pip(), "--python", PYTHON, "install", "--no-deps", "--no-compile"]
    run([*install, "--require-hashes", "--requirement", REQUIREMENTS], "install the test tools")
    run([*install, "--no-build-isolation", "--editable", ROOT], "install piercalc from this checkout")
    stamp.write_text(wanted)


def install_chromium() -> None:
    """Use the Chromium on PATH, else Playwright's, else the system's package where we may install one."""
    if os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser"):
        return
    launch = "from playwright.sync_api import sync_playwright\nwith sync_playwright() as p: p.chromium.launch().close()"
    download: list[str | Path] = [PROGRAMS / "playwright", "install", "--only-shell", "chromium"]
    if passes("Playwright's Chromium", download, timeout=240) and passes("starting it", [PYTHON, "-c", launch]):
        return
    install_from_system("chromium")
    if not shutil.which("chromium"):
        sys.exit(
            "The browser tests need Chromium. Install it (on Debian: sudo apt install chromium), "
            "or set CHROMIUM to the path of a Chromium or Chrome."
        )


def install_fonts() -> None:
    """Packages print in Arial, so counting their pages needs it or a font of its widths. Windows and macOS have it."""
    if not shutil.which("fc-match"):
        return
    family = subprocess.run(["fc-match", "--format=%{family}", "Arial"], capture_output=True, text=True).stdout
    if not family.startswith(("Arial", "Arimo", "Liberation Sans")):
        print("== The tests that count printed pages need Arial's widths, as in the package fonts-liberation.")
        install_from_system("fonts-liberation")


def install_libreoffice() -> bool:
    """Whether there is one to recalculate the workbook. The tests that need it skip without it."""
    if not find_soffice():
        install_from_system("libreoffice-calc")
    found = find_soffice()
    os.environ["SOFFICE"] = found or "no-soffice"  # for the tests
    return bool(found)


def find_soffice() -> str | None:
    """Debian has a `soffice` without Calc, which cannot open a workbook."""
    found = shutil.which(os.environ.get("SOFFICE", "soffice"))
    found = found or shutil.which("/Applications/LibreOffice.app/Contents/MacOS/soffice")
    lacks_calc = found and found.startswith("/usr/bin") and not any(Path(found).resolve().parent.glob("libsclo.*"))
    return None if lacks_calc else found


def install_from_system(package: str) -> None:
    """Only where that needs no password."""
    if shutil.which("apt-get") and os.geteuid() == 0:
        os.environ["DEBIAN_FRONTEND"] = "noninteractive"
        passes("apt-get update", ["apt-get", "update", "-qq"])
        passes(f"the system's {package}", ["apt-get", "install", "-qq", "--no-install-recommends", package])


def unpack_nginx() -> None:
    """For the test of the manual's recipe. It is only unpacked, in .venv: installing it would start a web server."""
    if os.environ.get("NGINX") or shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin"):
        return
    folder = ENVIRONMENT / "nginx"
    program = folder / "usr/sbin/nginx"
    if not program.is_file() and shutil.which("apt-get") and shutil.which("dpkg"):
        folder.mkdir(exist_ok=True)
        download = ["apt-get", "download", "-qq", "nginx"]
        if subprocess.call(download, cwd=folder) and os.geteuid() == 0:
            passes("apt-get update", ["apt-get", "update", "-qq"])
            subprocess.call(download, cwd=folder)
        for package in folder.glob("*.deb"):
            passes("unpacking nginx", ["dpkg", "--extract", package, folder])
    if program.is_file() and passes("nginx", [program, "-v"]):
        os.environ["NGINX"] = str(program)
    else:
        print("== There is no nginx, so the test of its recipe is skipped. Install it, or set NGINX to its path.")


def javascript_check() -> list[str | Path]:
    """The command that type-checks the page's scripts from their JSDoc comments."""
    from piercalc_site.bundle.pins import PINS
    from piercalc_site.bundle.sources import WEB
    from piercalc_site.bundle.tools import node

    return [node(), PINS["typescript"].extracted() / "bin" / "tsc", "--project", WEB]


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
