import csv
import json
import sys

import openpyxl
import pytest

from inventory_files import delimited, on, under
from piercalc.cli import main
from piercalc.profile import built_in_document


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "nbi.txt").write_bytes(delimited(on(), under(), on("B", right="wide")))
    monkeypatch.chdir(tmp_path)
    return tmp_path


def first_row(*arguments):
    assert main(["screen", "nbi.txt", "--out", "out.csv", *arguments]) == 0
    with open("out.csv", encoding="utf-8-sig", newline="") as file:
        return next(csv.DictReader(file))


def test_the_summary_is_alone_on_standard_output(capsys, folder):
    first_row("--json", "--rejected", "aside.csv")
    out, err = capsys.readouterr()
    summary = json.loads(out)
    assert (summary["rows"], summary["rejected"]) == (3, 1)
    assert summary["outcomes"] == {"above": 0, "depends": 1, "below": 0, "cannot_screen": 1, "out_of_scope": 0}
    assert err.startswith('line 4, "B", rejected: item 55B')
    assert "main,4,B,rejected" in (folder / "aside.csv").read_text()


def test_the_workbook_holds_the_same_ranking_and_its_basis():
    row = first_row("--units", "si")
    assert row["offset (m)"] == "6"
    assert main(["screen", "nbi.txt", "--out", "out.XLSX", "--units", "si"]) == 0
    book = openpyxl.load_workbook("out.XLSX")
    header, first, _ = book["Ranking"].values
    assert list(header) == list(row)
    assert first[:3] == (row["name"], row["outcome"], pytest.approx(float(row["collapse_frequency"]), rel=1e-5))
    assert book["Rows set aside"]["B2"].value == 4
    assert "never clears a pier" in dict(book["Basis"].values)["Caution"]


def test_flags_win_over_the_profile_and_it_over_the_defaults(folder):
    profile = {
        **built_in_document("nchrp-892"),
        "name": "own",
        "title": "Own",
        "screening": {"capacity_low": "300 kip"},
    }
    profile["settings"]["critical_limit"]["value"] = profile["settings"]["typical_limit"]["value"] = 0.01
    (folder / "own.json").write_text(json.dumps(profile))
    row = first_row("--profile", "own.json")
    assert (row["capacity (kip)"], row["outcome"]) == ("300", "below")
    assert first_row("--profile", "own.json", "--capacity-low", "450 kip")["capacity (kip)"] == "450"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("gone.csv --out out.csv", "Cannot read gone.csv"),
        ("nbi.txt --out out.pdf", "--out"),
        ("nbi.txt --out nowhere/out.csv", "Cannot write"),
        ("nbi.txt --rejected nbi.txt", "overwritten"),
        ("nbi.txt --out out.csv --capacity-low 250", '--capacity-low: "250" has no unit'),
        ("nbi.txt --out out.csv --capacity-high 50kip", "--capacity-high, --capacity-low"),
        ("nbi.txt --out out.csv --profile texsa", "texas"),
        ("nbi.txt --out out.csv --join nbi.txt", "joined file"),
        ("nbi.txt --out out.csv --state TX", "no rows for that state"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(capsys, folder, arguments, cause):
    assert main(["screen", *arguments.split()]) == 2
    assert cause in capsys.readouterr().err
    assert [path.name for path in folder.iterdir()] == ["nbi.txt"]


def test_a_terminal_gets_a_progress_bar(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    first_row()
    assert "Screening   0%" in capsys.readouterr().err
