"""Installing from a wheel, an sdist and a git URL, and building from a bare clone."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener
from zipfile import ZipFile

import pytest

from piercalc_site.bundle.cache import cache_folder, digest
from piercalc_site.bundle.server import CONTENT_SECURITY_POLICY
from piercalc_site.bundle.sources import read_tree

ROOT = Path(__file__).parents[2]
SOURCES = ("calc", "site", "pyproject.toml", "README.md", "build.py", ".gitignore")


def run(*command: str | Path, cwd: Path, **variables: str) -> str:
    done = subprocess.run(command, cwd=cwd, env=os.environ | variables, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def contents(site: Path) -> dict[str, str]:
    return {path: digest(data) for path, data in read_tree(site).items()}


def wheel_contents(folder: Path) -> dict[str, str]:
    """Less the two files that name the version of the tool that made it."""
    with ZipFile(next(folder.glob("*.whl"))) as wheel:
        return {path: digest(wheel.read(path)) for path in wheel.namelist() if not path.endswith(("/WHEEL", "/RECORD"))}


@pytest.fixture(scope="module")
def reference(site: Path) -> dict[str, str]:
    """What the checkout builds. The browser tests open this site, so a site equal to it opens too."""
    return contents(site)


@pytest.fixture(scope="module")
def clone(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The working tree as a repository of its own, with an sdist and a wheel in dist/."""
    clone = tmp_path_factory.mktemp("clone")
    for name in SOURCES:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, clone / name)
    run("git", "init", cwd=clone)
    run("git", "add", ".", cwd=clone)
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    run("git", *author, "commit", "--message=Test", cwd=clone)
    # Python finds our build.py first, so this also proves that it hands over to the packaging tool.
    run(sys.executable, "-m", "build", "--no-isolation", cwd=clone)
    return clone


@pytest.mark.parametrize("way", ["sdist", "git"])
def test_every_way_of_installing_gives_the_wheels_files(way: str, clone: Path, tmp_path: Path) -> None:
    """So the next test's findings hold for these too. The one from git is built as pip would, in isolation."""
    source = ("--no-build-isolation", *clone.glob("dist/*.tar.gz")) if way == "sdist" else (f"git+{clone.as_uri()}",)
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", *source, cwd=tmp_path)
    assert wheel_contents(tmp_path) == wheel_contents(clone / "dist")


def test_an_install_runs_an_example_and_builds_the_same_site(
    clone: Path, reference: dict[str, str], tmp_path: Path
) -> None:
    source = next(clone.glob("dist/*.whl"))
    programs = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(sys.executable, "-m", "venv", "--without-pip", "env", cwd=tmp_path)
    run(sys.executable, "-m", "pip", "--python", programs / "python", "install", "--no-compile", source, cwd=tmp_path)

    (tmp_path / "pier.json").write_text(run(programs / "piercalc", "example", "published", cwd=tmp_path), "utf-8")
    assert "0.00070" in run(programs / "piercalc", "run", "pier.json", cwd=tmp_path)
    app = subprocess.run([programs / "python", "-c", "import piercalc_site.app"], capture_output=True, text=True)
    assert 'pip install "piercalc[panel]"' in app.stderr
    assert "Provides-Extra: panel" in next(tmp_path.glob("env/**/piercalc-*/METADATA")).read_text("utf-8")

    command = [programs / "piercalc-site", "serve", "--out", "site", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            assert server.stdout is not None
            address = next(found[0] for line in server.stdout if (found := re.search(r"http://127.0.0.1:\d+/", line)))
            with build_opener(ProxyHandler({})).open(address) as response:
                assert response.headers["Content-Security-Policy"] == CONTENT_SECURITY_POLICY
                assert b"AADT" in response.read()
        finally:
            server.terminate()
    assert contents(tmp_path / "site") == reference


def test_a_clone_builds_the_same_bytes_with_nothing_compiled_before_and_nothing_installed(
    clone: Path, reference: dict[str, str], tmp_path: Path
) -> None:
    shutil.copytree(cache_folder() / "downloads", tmp_path / "cache/downloads")
    bare_python = (sys.executable, "-I", "-S")
    run(*bare_python, "build.py", "--out", tmp_path / "site", cwd=clone, PIERCALC_CACHE=str(tmp_path / "cache"))
    assert contents(tmp_path / "site") == reference
