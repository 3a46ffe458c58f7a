"""Finds and runs the outside programs that the build needs: Node, npm and pip."""

import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from piercalc_site.bundle.errors import BuildError

OLDEST_NODE = 20
TIMEOUT_SECONDS = 1200
INSTALL_NODE = f"Install Node.js {OLDEST_NODE} or newer, with npm, from https://nodejs.org/ and try again."


def run(command: Sequence[str | Path], purpose: str, cwd: Path | None = None) -> str:
    """Run a program and return what it printed. `purpose` completes the sentence "Could not ..."."""
    try:
        done = subprocess.run(
            command, cwd=cwd, capture_output=True, encoding="utf-8", errors="replace", timeout=TIMEOUT_SECONDS
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise BuildError(f"Could not {purpose}: {error}") from error
    if done.returncode:
        raise BuildError(f"Could not {purpose}:\n{(done.stdout + done.stderr).strip()[-6000:]}")
    return done.stdout


def node() -> str:
    """The path of a Node that is new enough."""
    path = shutil.which("node")
    if path is None:
        raise BuildError(f"Node.js was not found. {INSTALL_NODE}")
    version = run([path, "--version"], "ask Node.js for its version").strip()
    major = re.match(r"v(\d+)", version)
    if major is None or int(major[1]) < OLDEST_NODE:
        raise BuildError(f"Node.js {version} is too old. {INSTALL_NODE}")
    return path


def npm() -> str:
    """The path of npm."""
    path = shutil.which("npm")
    if path is None:
        raise BuildError(f"npm was not found. {INSTALL_NODE}")
    return path


def pip() -> list[str]:
    """A command that runs pip. Environments made by uv or pipx have none of their own."""
    candidates = [[sys.executable, "-m", "pip"]]
    try:
        import ensurepip

        # Python carries a wheel of pip for making environments, and pip runs straight from its wheel.
        wheels = Path(ensurepip.__file__).parent.glob("_bundled/pip-*.whl")
        candidates += [[sys.executable, str(wheel / "pip")] for wheel in wheels]
    except ImportError:  # Debian packages it apart from Python.
        pass
    candidates += [[path] for name in ("pip3", "pip") if (path := shutil.which(name))]
    for command in candidates:
        if subprocess.run([*command, "--version"], capture_output=True).returncode == 0:
            return command
    raise BuildError("pip was not found. Install it (on Debian or Ubuntu: apt install python3-pip) and try again.")
