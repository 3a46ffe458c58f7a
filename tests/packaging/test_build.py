"""The build's care for the user's folder, its checks on downloads, and its messages."""

import gzip
import os
import runpy
import shutil
import socket
import subprocess
import sys
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

import pytest

from piercalc_site.bundle import pins, tools
from piercalc_site.bundle.errors import BuildError
from piercalc_site.bundle.output import write_site
from piercalc_site.bundle.packs import unpack
from piercalc_site.bundle.prerender import fill_slots
from piercalc_site.bundle.runtime import SITE_PACKAGES
from piercalc_site.bundle.server import LOOPBACK
from piercalc_site.bundle.sources import WEB, library_folder, read_tree
from piercalc_site.cli import main

BUILD_SCRIPT = Path(__file__).parents[2] / "build.py"


def test_a_rebuild_replaces_its_own_files_and_keeps_the_agencys(tmp_path: Path) -> None:
    write_site({"index.html": b"old", "assets-old/a.js": b"", "config.json": b"default"}, tmp_path)
    (tmp_path / "config.json").write_text("edited")
    (tmp_path / "logo.png").write_text("logo")
    write_site({"index.html": b"new", "assets-new/a.js": b"", "config.json": b"default"}, tmp_path)

    files = read_tree(tmp_path)
    del files["piercalc-build.json"]
    assert files == {"index.html": b"new", "assets-new/a.js": b"", "config.json": b"edited", "logo.png": b"logo"}


def test_a_folder_that_is_not_a_site_is_refused_untouched(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    (tmp_path / "index.html").write_text("someone's home page")
    assert main(["build", "--out", str(tmp_path)]) == 1
    assert "not a piercalc site" in capsys.readouterr().err
    assert read_tree(tmp_path) == {"index.html": b"someone's home page"}


def test_an_edited_record_cannot_remove_anything_outside_the_site(tmp_path: Path) -> None:
    write_site({"index.html": b""}, tmp_path / "site")
    (tmp_path / "thesis.txt").write_text("years of work")
    (tmp_path / "site/piercalc-build.json").write_text('{"entries": ["..", "../thesis.txt", ""]}')
    write_site({"index.html": b""}, tmp_path / "site")
    assert (tmp_path / "thesis.txt").read_text() == "years of work"


@pytest.mark.skipif(os.name == "nt", reason="The stand-in for Node is a shell script")
@pytest.mark.parametrize(("version", "message"), [(None, "Node.js was not found"), ("v18.19.0", "v18.19.0 is too old")])
def test_a_missing_or_old_node_gets_a_plain_message(tmp_path: Path, version: str | None, message: str) -> None:
    if version:
        (tmp_path / "node").write_text(f"#!/bin/sh\necho {version}\n")
        (tmp_path / "node").chmod(0o755)
    command = [sys.executable, BUILD_SCRIPT, "--out", tmp_path / "site"]
    done = subprocess.run(command, env=os.environ | {"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert done.returncode == 1
    assert message in done.stderr
    assert "Traceback" not in done.stderr


def test_an_old_python_gets_a_plain_message() -> None:
    code = f"import runpy, sys; sys.version_info = (3, 9); runpy.run_path({str(BUILD_SCRIPT)!r}, run_name='__main__')"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.startswith("piercalc needs Python 3.11 or newer")


@pytest.mark.parametrize(
    ("on_path", "working", "tried"),
    [
        (["chromium"], [], []),
        (["apt-get"], ["playwright", "python"], ["playwright", "python"]),
        (["apt-get"], ["playwright", "apt-get"], ["playwright", "python", "apt-get", "apt-get"]),
        ([], [], ["playwright"]),
    ],
    ids=["on PATH", "Playwright's", "the system's", "none to be had"],
)
def test_chromium_comes_from_the_first_place_that_has_one(
    monkeypatch: pytest.MonkeyPatch, on_path: list[str], working: list[str], tried: list[str]
) -> None:
    programs, calls = list(on_path), []

    def call(command: list[str], **options: object) -> int:
        calls.append(Path(command[0]).name)
        if calls[-1] == "apt-get" and "chromium" in command:
            programs.append("chromium")
        return 0 if calls[-1] in working else 1

    monkeypatch.setattr(subprocess, "call", call)
    monkeypatch.setattr(shutil, "which", lambda name: name if name in programs else None)
    monkeypatch.setattr(os, "geteuid", lambda: 0, raising=False)
    monkeypatch.setattr(os, "environ", {})
    with nullcontext() if on_path else pytest.raises(SystemExit, match="need Chromium"):
        runpy.run_path(str(BUILD_SCRIPT))["install_chromium"]()
    assert calls == tried


@pytest.mark.parametrize(
    ("on_path", "user", "installs", "found"),
    [(["soffice", "apt-get"], 0, False, True), (["apt-get"], 0, True, True), (["apt-get"], 1000, False, False)],
    ids=["on PATH", "the system's", "none to be had"],
)
def test_libreoffice_is_installed_where_it_can_be(
    monkeypatch: pytest.MonkeyPatch, on_path: list[str], user: int, installs: bool, found: bool
) -> None:
    programs = list(on_path)

    def call(command: list[str], **options: object) -> int:
        programs.extend(["soffice"] * ("libreoffice-calc" in command))
        return 0

    monkeypatch.setattr(subprocess, "call", call)
    monkeypatch.setattr(shutil, "which", lambda name: name if name in programs else None)
    monkeypatch.setattr(os, "geteuid", lambda: user, raising=False)
    monkeypatch.setattr(os, "environ", {})
    assert runpy.run_path(str(BUILD_SCRIPT))["install_libreoffice"]() is found
    assert (programs != on_path) is installs
    assert (os.environ["SOFFICE"] == "soffice") is found


def test_a_busy_port_gets_a_plain_message(capsys: pytest.CaptureFixture[str]) -> None:
    with socket.create_server((LOOPBACK, 0)) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1])]) == 1
    assert "Choose another with --port" in capsys.readouterr().err


def test_pip_is_found_from_an_environment_that_has_none(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path], check=True)
    monkeypatch.setattr(sys, "executable", str(tmp_path / ("Scripts" if os.name == "nt" else "bin") / "python"))
    monkeypatch.setenv("PATH", sys.prefix + "/bin", prepend=os.pathsep)
    assert tools.run([*tools.pip(), "--version"], "run pip").startswith("pip ")


def test_a_download_with_another_hash_is_refused_and_a_damaged_copy_is_replaced(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    pin = pins.PINS["morphdom"]
    pins.fetch([pin])
    copy = [sys.executable, "-c", "import shutil, sys; shutil.copy(sys.argv[1], '.')", str(pin.archive)]
    monkeypatch.setattr(pins, "_download_command", lambda group: copy)
    monkeypatch.setenv("PIERCALC_CACHE", str(tmp_path))

    with pytest.raises(BuildError, match="does not have the hash"):
        pins.fetch([replace(pin, sha256="0" * 64)])
    assert list((tmp_path / "downloads").iterdir()) == []

    pin.archive.write_bytes(b"damaged")
    assert b"Permission is hereby granted" in pin.read()["LICENSE"]


def test_the_copy_of_morphdom_that_the_package_carries_is_the_pinned_one() -> None:
    pinned, ours = pins.PINS["morphdom"].read(), read_tree(WEB / "vendor")
    assert (ours["morphdom.js"], ours["morphdom.LICENSE.txt"]) == (pinned["dist/morphdom-esm.js"], pinned["LICENSE"])


def test_the_library_ships_whole_and_nobodys_tests_do(site: Path) -> None:
    packs = [file for file in site.glob("assets-*/packs/*.bin") if file.stem != "interpreter"]
    shipped = {path for file in packs for path in unpack(gzip.decompress(file.read_bytes()))}
    assert shipped >= set(read_tree(library_folder(), f"{SITE_PACKAGES}piercalc/"))
    assert [path for path in shipped if "/tests/" in path or "/bundle/" in path] == []


def test_prerendering_fills_nested_slots_and_leaves_unknown_ones() -> None:
    page = '<main>\n<div data-slot="outer"><div>old</div></div>\n<p data-slot="chart">Drawing</p></main>'
    slots = {"outer": '<div data-slot="inner"></div>&lt;p data-slot="inner"&gt;', "inner": "<input>"}
    assert fill_slots(page, slots) == (
        '<main>\n<div data-slot="outer"><div data-slot="inner"><input></div>&lt;p data-slot="inner"&gt;</div>\n'
        '<p data-slot="chart">Drawing</p></main>'
    )
