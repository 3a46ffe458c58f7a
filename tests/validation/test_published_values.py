"""Every method's published values and errata, and the command and pages that show them."""

import ast
import json
from collections import Counter
from pathlib import Path

import pytest

import piercalc
from pencil import parsed, text_of
from piercalc.cli import main
from piercalc.core.published import PublishedValue, Unreproduced
from piercalc.methods.occupant import published as occupant
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.report.evidence import errata_html, validation_html
from piercalc.validation import errata_of, validate, validation_json
from piercalc.validation.outcomes import rerun
from piercalc.validation.pages import errata_page, validation_page

DOCS = Path(__file__).parents[2] / "docs"
ERRATA = [erratum.id for method in METHODS_BY_ID for erratum in errata_of(method)]


@pytest.fixture(scope="module")
def outcomes():
    return {outcome.method: outcome for outcome in validate()}


@pytest.mark.parametrize("method", METHODS_BY_ID)
def test_published_values_hold(outcomes, method):
    outcome = outcomes[method]
    assert [(miss.value.source, miss.quantity, *miss.texts()) for miss in outcome.misses] == []
    for each in (*outcome.cases, *outcome.unreproduced):
        assert each.value.source
        assert each.value.reason
        assert not each.error
    assert [each.quantity for each in outcome.unreproduced if each.holds] == []


def test_every_method_that_has_a_source_of_its_own_has_cases(outcomes):
    assert {method for method, outcome in outcomes.items() if not outcome.cases} <= {"decision", "remedies"}


def test_the_docs_are_current(outcomes):
    pages = {"validation.md": validation_page(list(outcomes.values())), "errata.md": errata_page()}
    stale = [name for name, page in pages.items() if (DOCS / name).read_text(encoding="utf-8") != page]
    assert not stale, "run: python -m piercalc.validation.pages docs"


def test_errata_ids_are_unique_and_each_has_an_anchor():
    assert [name for name, count in Counter(ERRATA).items() if count > 1] == []
    anchors = [each.get("id") for each in parsed(errata_html()).iter() if each.get("id")]
    assert anchors == [f"erratum-{name}" for name in ERRATA]
    assert len(parsed(errata_html(["occupant"])).findall("div")) == len(occupant.ERRATA)


def linked_in_source():
    """Read from the source, since a notice that no example raises must not link to nothing either."""
    for path in Path(piercalc.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.keyword(arg="erratum", value=ast.Constant(value=name)):
                    yield name
                case ast.Dict(keys=keys, values=values):
                    for key, value in zip(keys, values, strict=True):
                        if getattr(key, "value", None) == "erratum" and isinstance(value, ast.Constant):
                            yield value.value


def test_every_erratum_that_a_notice_links_to_exists():
    piers = [pier for name in piercalc.example_names() for pier in piercalc.run(piercalc.example(name)).piers]
    raised = {notice.erratum for pier in piers for result in pier.methods.values() for notice in result.notices}
    linked = (raised | set(linked_in_source())) - {""}
    assert "force-table" in linked
    assert linked - set(ERRATA) == set()


def test_the_json_is_as_fixed(capsys):
    assert main(["validate", "--json", "--method", "occupant"]) == 0
    cases = json.loads(capsys.readouterr().out)["cases"]
    assert cases
    for case in cases:
        assert case.keys() >= {"method", "source", "published", "computed", "tolerance", "holds"}
        assert case["holds"] is True
        assert abs(case["computed"] - case["published"]) <= case["tolerance"] * (1 + 1e-9)


def value(published, compute, tolerance=0.05):
    return PublishedValue("A report, Table 1", "A <value>", published, compute, tolerance, "Rounding.")


@pytest.mark.parametrize(
    ("case", "holds"),
    [
        (value(0.35, lambda: 0.4), True),
        (value(0.35, lambda: 0.4001), False),
        (value(0.35, lambda: 0.2999), False),
        (value(3, lambda: 3, 0), True),
        (value("P2", lambda: "P2"), True),
        (value("P2", lambda: "P3"), False),
        (value(1, lambda: "1"), False),
        (value(1, lambda: float("nan")), False),
        (value(1, lambda: None), False),
        (value(1, lambda: 1 / 0), False),
    ],
)
def test_a_miss_fails_the_command_and_shows_everywhere(monkeypatch, capsys, case, holds):
    monkeypatch.setattr(occupant, "CASES", (case,))
    assert rerun(case).holds is holds
    assert main(["validate", "--method", "occupant"]) == (0 if holds else 1)
    assert ("OUTSIDE TOLERANCE" in capsys.readouterr().out) is not holds
    assert main(["validate", "--method", "occupant", "--json"]) == (0 if holds else 1)
    listed = json.loads(capsys.readouterr().out)["words" if isinstance(case.published, str) else "cases"]
    assert [entry["holds"] for entry in listed] == [holds]
    row = [text_of(cell) for cell in parsed(validation_html(validate(["occupant"])[0])).find(".//tbody/tr")]
    assert (row[0], row[-1]) == ("A <value>", "yes" if holds else "NO")


def test_an_unreproduced_value_is_shown_apart_and_is_no_miss(monkeypatch, capsys):
    monkeypatch.setattr(occupant, "UNREPRODUCED", (Unreproduced("A report", "Shear", 5, lambda: 7, "A misprint."),))
    assert main(["validate", "--method", "occupant"]) == 0
    assert "Not reproduced: A report, Shear: published 5, ours 7" in capsys.readouterr().out
    lists = validation_json(validate(["occupant"]))
    assert [entry["computed"] for entry in lists["unreproduced"]] == [7]
    assert "Shear" not in [entry["quantity"] for entry in lists["cases"]]


def test_an_unknown_method_is_refused(capsys):
    assert main(["validate", "--method", "colapse"]) == 2
    assert 'did you mean "collapse"?' in capsys.readouterr().err
