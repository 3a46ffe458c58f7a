"""`piercalc run` and `piercalc example`."""

import json

import pytest

import piercalc
from piercalc.cli import main
from piercalc.methods.registry import METHODS_BY_ID


@pytest.fixture
def published(tmp_path, capsys):
    assert main(["example", "published"]) == 0
    path = tmp_path / "published.json"
    path.write_text(capsys.readouterr().out, encoding="utf-8")
    return path


def test_examples_are_listed_one_a_line_name_first(capsys):
    assert main(["example"]) == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == piercalc.example_names()


def test_the_summary_gives_each_verdict_against_its_limit(published, capsys):
    assert main(["run", str(published)]) == 0
    out = capsys.readouterr().out
    assert "Shield: TL-3 guardrail (0.00070 ≥ 0.0001 a year)" in out
    assert "Column capacity: not evaluated" in out


def test_the_json_result(published, capsys):
    published.write_text(published.read_text().replace('"us"', '"si"'))
    assert main(["run", str(published), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    methods = result["piers"][0]["methods"]
    assert (result["format"], result["version"], list(methods)) == (1, piercalc.__version__, list(METHODS_BY_ID))
    assert methods["occupant"]["outputs"]["frequency"] == pytest.approx(0.00070, abs=5e-6)
    assert methods["collapse"]["outputs"]["capacity"] == {"value": pytest.approx(275 * 4.448222), "unit": "kN"}
    assert {step["kind"] for step in methods["collapse"]["steps"]} == {"equation", "lookup", "finding", "check"}
    assert methods["performance"]["status"] == "not_evaluated"


def test_bad_input_exits_2_with_a_line_for_each_fault(published, capsys):
    published.write_text(published.read_text().replace("10000", "-1"))
    assert main(["run", str(published), "--json"]) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert [line.split(":")[0] for line in err.splitlines()] == [f"piers[0].directions[{i}].aadt" for i in (0, 1)]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["run", "absent.json"], "Cannot read absent.json"),
        (["run", "."], "Cannot read"),
        (["example", "publish"], "published"),
    ],
)
def test_a_wrong_name_gets_a_message(arguments, words, capsys):
    assert main(arguments) == 2
    assert words in capsys.readouterr().err
