"""A command that fails, or is given a wrong name, leaves every file as it was and says why."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import piercalc
from inventory_files import delimited, many_records, on, under
from piercalc.cli import main
from piercalc.profile import built_in_document
from piercalc.project.links import pack, unpack
from piercalc_site.bundle.errors import BuildError
from piercalc_site.bundle.output import write_site

resource = pytest.importorskip("resource", reason="These need the links, modes and limits of POSIX")

WRITERS = {
    "old.html": "report pier.json --out old.html",
    "old.csv": "screen nbi.txt --out old.csv",
    "old.xlsx": "screen nbi.txt --out old.xlsx",
    "aside.csv": "screen nbi.txt --rejected aside.csv",
}
COMMAND = [sys.executable, "-B", "-m", "piercalc"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    Path("pier.json").write_text(piercalc.dumps(piercalc.example("published")), encoding="utf-8")
    Path("nbi.txt").write_bytes(delimited(on(), under(), on("B", right="wide")))
    Path("join.csv").write_text("structure_number,speed (mph)\nA1,65\n")
    Path("own.json").write_text(json.dumps(built_in_document("nchrp-892") | {"name": "own", "title": "Own"}))
    for name in WRITERS:
        Path(name).write_text("last year's")


def contents():
    return {path.as_posix(): path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def with_room_for(size):
    """As on a disk that is nearly full."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.parametrize(
    ("arguments", "room"),
    [
        *((arguments, 60) for arguments in WRITERS.values()),
        (WRITERS["old.xlsx"], 5_000),  # The rows fit, and the workbook fails as it is packed.
        ("screen nbi.txt --rejected aside.csv --out old.csv", 300),  # One of the two fits.
    ],
)
def test_a_failed_write_leaves_the_old_files(arguments, room):
    before = contents()
    done = subprocess.run(
        [*COMMAND, *arguments.split()], capture_output=True, text=True, preexec_fn=with_room_for(room)
    )
    assert (done.returncode, done.stderr) == (2, f"Cannot write {arguments.split()[-1]}: File too large.\n")
    assert contents() == before


@pytest.mark.parametrize("name", WRITERS)
def test_a_file_keeps_its_mode_and_a_link_stays_a_link(name):
    kept = Path(name).rename("kept")
    kept.chmod(0o640)
    Path(name).symlink_to(kept)
    assert main(WRITERS[name].split()) == 0
    assert Path(name).is_symlink()
    assert kept.stat().st_mode & 0o777 == 0o640
    assert kept.read_bytes() != b"last year's"


def test_a_new_file_gets_the_usual_mode_and_may_have_a_long_name():
    name = "n" * 250 + ".csv"
    assert main(["screen", "nbi.txt", "--out", name]) == 0
    assert Path(name).stat().st_mode == Path("nbi.txt").stat().st_mode


@pytest.mark.parametrize("name", WRITERS)
def test_a_read_only_file_is_left_alone(name, capsys):
    Path(name).chmod(0o444)
    before = contents()
    assert main(WRITERS[name].split()) == 2
    assert capsys.readouterr().err == f"Cannot write {name}: it is read-only.\n"
    assert contents() == before


@pytest.mark.parametrize("link", [os.symlink, os.link])
@pytest.mark.parametrize(
    ("read", "arguments"),
    [
        ("pier.json", "report pier.json --out other.html"),
        ("old.csv", "screen nbi.txt --out old.csv --rejected other.csv"),
        *(
            (read, f"screen nbi.txt --join join.csv --profile own.json {flag} other.csv")
            for read in ("nbi.txt", "join.csv", "own.json")
            for flag in ("--out", "--rejected")
        ),
    ],
)
def test_no_file_in_use_is_overwritten_under_another_name(read, arguments, link, capsys):
    link(read, arguments.split()[-1])
    before = contents()
    assert main(arguments.split()) == 2
    assert "would be overwritten" in capsys.readouterr().err
    assert contents() == before


@pytest.mark.parametrize("arguments", ["--profile own.json --rejected own.json", "--out new.csv --rejected ./new.csv"])
def test_a_name_given_twice_is_refused(arguments, capsys):
    before = contents()
    assert main(["screen", "nbi.txt", *arguments.split()]) == 2
    assert capsys.readouterr().err.startswith("--rejected: ")
    assert contents() == before


def test_a_pipe_is_written_and_not_replaced():
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        assert main(["screen", "nbi.txt", "--rejected", "pipe"]) == 0
        assert b"B,rejected" in reader.read()
    assert Path("pipe").is_fifo()


def test_the_summary_and_the_ranking_cannot_share_a_file():
    with open("old.csv", "a") as both:
        done = subprocess.run([*COMMAND, *WRITERS["old.csv"].split()], stdout=both, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, Path("old.csv").read_text()) == (2, "last year's")
    assert "messages" in done.stderr


def test_an_output_that_is_closed_or_full_gets_one_line():
    def said(**streams):
        done = subprocess.run([*COMMAND, "run", "pier.json"], stderr=subprocess.PIPE, text=True, **streams)
        return done.returncode, done.stderr

    assert said(preexec_fn=lambda: os.close(1)) == (2, "piercalc: cannot print: standard output is closed.\n")
    with open("summary.txt", "w") as full:
        assert said(stdout=full, preexec_fn=with_room_for(60)) == (2, "piercalc: cannot print: File too large.\n")
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as abandoned:
        assert said(stdout=abandoned) == (0, "piercalc: the output was closed before all of it was printed.\n")


def test_remarks_stay_out_of_the_json_when_standard_error_is_closed():
    done = subprocess.run(
        [*COMMAND, "screen", "nbi.txt", "--json"], stdout=subprocess.PIPE, preexec_fn=lambda: os.close(2)
    )
    assert json.loads(done.stdout)["rejected"] == 1


def test_ctrl_c_in_the_middle_of_a_workbook_leaves_the_old_one():
    Path("nbi.txt").write_bytes(delimited(*many_records(20_000)))
    before = contents()
    with subprocess.Popen(
        [*COMMAND, *WRITERS["old.xlsx"].split()],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A background job inherits "ignore".
    ) as command:
        while not any(Path().glob("piercalc-*/*")):
            assert command.poll() is None
            time.sleep(0.005)
        command.send_signal(signal.SIGINT)
        assert command.stderr.read() == "piercalc: interrupted. No file was left half written.\n"
    assert command.returncode == 130
    assert contents() == before


@pytest.mark.parametrize("shift", [0, 1])
def test_a_package_of_any_size_opens_again(shift):
    """With one shift or the other, the reading stops inside a character."""
    project = piercalc.example("published")
    Path("long.html").write_bytes(piercalc.package_html(project).encode() + b" " * shift + "é".encode() * 30_000_000)
    assert piercalc.load("long.html").document == project.document


def test_a_project_near_the_limit_opens_from_its_file_and_from_its_package():
    roads = [{"lanes": 1, "aadt": 1, "barrier": {"level": "tl3"}}] * 30
    indented_past_it = piercalc.load({"format": 1, "piers": [{"directions": roads}] * 1_500})
    assert len(json.dumps(indented_past_it.document, indent=2)) > 5_000_000
    assert piercalc.load(piercalc.dumps(indented_past_it).encode()).document == indented_past_it.document
    escaped_past_it = {"format": 1, "text": "é" * 2_000_000}
    assert unpack(pack(escaped_past_it), "package") == escaped_past_it
    with pytest.raises(piercalc.InputError, match="could not be opened again"):
        pack({"text": "e" * 5_000_000})


def test_a_rebuild_keeps_modes_and_whatever_was_put_among_its_assets():
    site = Path("site")
    write_site({"index.html": b"old", "assets-old/page/a.js": b""}, site)
    (site / "index.html").chmod(0o640)
    (site / "assets-old/logo.png").write_text("logo")
    write_site({"index.html": b"new", "assets-new/a.js": b""}, site)
    assert [path.name for path in (site / "assets-old").iterdir()] == ["logo.png"]
    assert (site / "index.html").stat().st_mode & 0o777 == 0o640


def test_a_rebuild_clears_what_the_first_release_wrote():
    write_site({"index.html": b"old", "assets-old/a.js": b""}, Path("site"))
    Path("site/piercalc-build.json").write_text('{"entries": ["assets-old", "index.html"]}')
    write_site({"index.html": b"new"}, Path("site"))
    assert sorted(path.name for path in Path("site").iterdir()) == ["index.html", "piercalc-build.json"]


def test_a_rebuild_does_not_take_the_name_of_someone_elses_file():
    write_site({"index.html": b"old"}, Path("site"))
    Path("site/help.html").write_text("the agency's own")
    before = contents()
    with pytest.raises(BuildError, match=r"help\.html"):
        write_site({"index.html": b"new", "help.html": b"ours"}, Path("site"))
    assert contents() == before


def test_a_rebuild_on_a_full_disk_leaves_the_old_page():
    write_site({"index.html": b"old"}, Path("site"))
    before = contents()
    rebuild = f"from {write_site.__module__} import *; write_site({{'index.html': bytes(999)}}, Path('site'))"
    done = subprocess.run([sys.executable, "-B", "-c", rebuild], capture_output=True, preexec_fn=with_room_for(500))
    assert b"Cannot write site/index.html" in done.stderr
    assert contents() == before


@pytest.mark.parametrize("module", ["argparse", "dataclasses", "numpy"])
def test_ctrl_c_during_the_first_imports_gives_no_traceback(module):
    program = f"""
import sys
class Interrupting:
    def find_spec(self, name, *_):
        if name == {module!r}:
            raise KeyboardInterrupt
sys.modules.pop({module!r}, None)
sys.meta_path.insert(0, Interrupting())
from piercalc.cli import main
sys.exit(main())
"""
    done = subprocess.run([sys.executable, "-c", program, "screen", "nbi.txt"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "piercalc: interrupted. No file was left half written.\n")
