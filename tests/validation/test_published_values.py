"""Every method's published values and errata, and the command and pages that show them."""

import ast
import json
import pickle
from collections import Counter
from pathlib import Path

import pytest

import piercalc
from pencil import parsed, text_of
from piercalc.cli import main
from piercalc.core.published import PublishedValue, Unreproduced
from piercalc.methods.occupant import published as occupant
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.report.evidence import errata_html, evidence_html, validation_html
from piercalc.validation import errata_of, tally, validate, validation_json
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
    assert wrongly_unreproduced(outcome) == []


def wrongly_unreproduced(outcome):
    """With no tolerance, a number would stay on the list even if we came to match every printed figure."""
    return [each.quantity for each in outcome.unreproduced if each.holds or each.tolerance == 0]


@pytest.mark.parametrize(("ours", "tolerance", "wrong"), [(5.04, 0.05, True), (5.06, 0.05, False), (5.04, 0, True)])
def test_a_value_that_we_come_to_reproduce_is_noticed(monkeypatch, ours, tolerance, wrong):
    listed = Unreproduced("A report", "Shear", 5.0, lambda: ours, "A misprint.", tolerance=tolerance)
    monkeypatch.setattr(occupant, "UNREPRODUCED", (listed,))
    assert wrongly_unreproduced(validate(["occupant"])[0]) == ["Shear"] * wrong


@pytest.mark.parametrize(
    ("third", "row"),
    [
        (100.5, "G: 3 values. The worst is off by 0.08: b | Table 1 | 1 | 1.08 | ± 0.1 | 1 | fitted | yes"),
        (102, "G: 3 values. The worst is off by 2: c | Table 1 | 100 | 102 | ± 1 | 1 | fitted | NO"),
        (
            float("nan"),
            "G: 3 values. One fails: c | Table 1 | 100 | failed: not a finite number | ± 1 | 1 | fitted | NO",
        ),
    ],
)
def test_a_grid_has_one_row_in_the_docs_with_its_worst_error(monkeypatch, third, row):
    cells = ("a", 1, lambda: 1.01, 0.1), ("b", 1, lambda: 1.08, 0.1), ("c", 100, lambda: third, 1)
    monkeypatch.setattr(occupant, "CASES", [PublishedValue("Table 1", *cell, "Rounding.", grid="G") for cell in cells])
    page = validation_page(validate(["occupant"]))
    assert [line for line in page.splitlines() if "Table 1" in line] == [f"| {row} |"]


def test_every_method_that_has_a_source_of_its_own_has_cases(outcomes):
    without = {method for method, outcome in outcomes.items() if not outcome.cases}
    assert without <= {"decision", "remedies", "load_path", "retrofit"}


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
    listed = Unreproduced("A report", "Shear", 5, lambda: 7, "A misprint.", tolerance=0.5)
    monkeypatch.setattr(occupant, "UNREPRODUCED", (listed,))
    assert main(["validate", "--method", "occupant"]) == 0
    assert "Not reproduced: A report, Shear: published 5 ± 0.5, ours 7" in capsys.readouterr().out
    lists = validation_json(validate(["occupant"]))
    assert [entry["computed"] for entry in lists["unreproduced"]] == [7]
    assert "Shear" not in [entry["quantity"] for entry in lists["cases"]]


def test_an_unknown_method_is_refused(capsys):
    assert main(["validate", "--method", "colapse"]) == 2
    assert 'did you mean "collapse"?' in capsys.readouterr().err


def test_counts_are_by_kind_and_include_what_is_not_reproduced(monkeypatch, capsys):
    cases = [
        PublishedValue("A report", "a", 1, lambda: 1, 0.1, "Rounding.", kind="reproduced"),
        PublishedValue("A report", "b", 1, lambda: 1, 0.1, "Rounding.", grid="G", kind="reproduced"),
        PublishedValue("A report", "c", 1, lambda: 1, 0.1, "A case that does not say is not called reproduced."),
        PublishedValue("A report", "d", "P2", lambda: "P2", 0, "A word.", kind="qualitative"),
        PublishedValue("A report", "e", 1, lambda: 2, 0.1, "Rounding.", kind="reproduced"),
    ]
    monkeypatch.setattr(occupant, "CASES", cases)
    monkeypatch.setattr(occupant, "UNREPRODUCED", [Unreproduced("A report", "f", 5, lambda: 7, "?", tolerance=0.5)])
    counts = "2 reproduced, 1 fitted, 1 qualitative, 1 not reproduced and 1 OUTSIDE TOLERANCE"
    main(["validate", "--method", "occupant"])
    printed = " ".join(capsys.readouterr().out.split())
    assert f"Occupant risk: {counts}" in printed
    assert f"6 published values: {counts}. Of those reproduced, 1 " in printed
    lists = validation_json(validate(["occupant"]))
    assert [each["kind"] for each in lists["cases"]] == ["reproduced", "reproduced", "fitted", "reproduced"]
    assert lists["counts"].items() >= {"reproduced": 2, "fitted": 1, "missed": 1, "unreproduced": 1}.items()


def test_what_we_inferred_or_tuned_is_not_called_reproduced(outcomes):
    for method in ("capacity", "performance", "multi_hazard", "blast_load"):
        assert not tally([outcomes[method]]).reproduced
    cases = [case for outcome in outcomes.values() for case in outcome.cases]
    assert {case.kind for case in cases if isinstance(case.value.published, str)} == {"qualitative"}


def test_the_blast_pulses_that_need_an_unstated_factor_are_only_unreproduced(outcomes):
    blast = outcomes["blast_load"]
    assert [case for case in blast.cases if "Table 2" in case.value.source] == []
    assert sum("Table 2" in each.value.source for each in blast.unreproduced) == 6


def test_results_with_no_published_value_are_named_everywhere(outcomes, capsys):
    main(["validate", "--method", "collapse", "--method", "capacity"])
    everything = list(outcomes.values())
    texts = capsys.readouterr().out, validation_page(everything), evidence_html(everything), validation_json(everything)
    for text in texts:
        assert "No collapse frequency has a published value" in str(text)
        assert "No LRFD shear capacity has a published value" in str(text)


def test_the_readme_repeats_todays_counts(outcomes):
    assert tally(outcomes.values()).counts in " ".join((DOCS.parent / "README.md").read_text(encoding="utf-8").split())


def test_outcomes_can_be_pickled_and_have_a_short_repr(outcomes):
    copies = pickle.loads(pickle.dumps(list(outcomes.values())))
    assert validation_json(copies) == validation_json(outcomes.values())
    assert all(len(repr(outcome)) < 100 for outcome in copies)
