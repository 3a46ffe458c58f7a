"""Inputs are changed in LibreOffice, and what the workbook then shows is held against the library."""

import os
from collections import Counter
from dataclasses import dataclass
from random import Random

import pytest

from piercalc.project.document import Project
from piercalc.report.workbook.contents import book_of
from piercalc.report.workbook.writing import xlsx_of
from road_cases import changed
from spreadsheet import Batch, needs_libreoffice
from workbook_cases import any_change, everyday_change, seeded_project

pytestmark = needs_libreoffice

SEEDS = range(*map(int, os.environ.get("PIERCALC_WORKBOOK_SEEDS", "0 14").split()))
METHODS = {"structure": "decision", "occupants": "occupant", "collapse": "collapse", "barrier": "barrier"}
FIGURES = ("collapse_frequency", "occupant_frequency", "upstream_length")
NAMES = [*FIGURES, *(f"{name}_{part}" for name in METHODS for part in ("verdict", "tone"))]
WITHHELD = ("Out of date", "Input error", "Not confirmed: beyond a table")


@dataclass
class Trial:
    kind: str
    label: str
    project: Project
    shown: dict
    was_doubted: bool

    def result(self, method):
        return self.project.case(0).result(method)

    def __repr__(self):
        return f"{self.label}: {self.shown}"


class Opened:
    def __init__(self, batch, label, document):
        self.batch, self.label, self.document = batch, label, document
        project = Project(document)
        self.book, self.is_doubted = book_of(project, [0]), bool(project.case(0).pier.all_doubts)
        batch.open(xlsx_of(self.book, "", ""))
        rows = {row.value: row for block in self.book.blocks for row in block.rows}
        self.rows = {path: rows[cell] for path, cell in self.book.inputs.items() if rows[cell].kind == "input"}
        self.inputs = {path: row.value for path, row in self.rows.items()}

    def trial(self, kind, changes):
        entries = {
            path: f"{new} {self.rows[path].unit}" if self.rows[path].unit else new for path, new in changes.items()
        }
        typed = {f"Summary!{self.inputs[path].address}": new for path, new in changes.items()}
        project = Project(changed(self.document, entries))
        return Trial(kind, f"{self.label} {entries}", project, self.batch.trial(typed, NAMES), self.is_doubted)


@pytest.fixture(scope="module")
def trials(tmp_path_factory):
    batch, found = Batch(tmp_path_factory.mktemp("workbooks")), []
    for seed in SEEDS:
        random, units = Random(seed), ("us", "si")[seed % 2]
        document = seeded_project(random, units)
        if Project(document).case(0).faults:
            continue
        opened = Opened(batch, f"seed {seed}", document)
        found.append(opened.trial("as written", {}))
        found += [opened.trial("everyday", everyday_change(random, opened.inputs, units)) for _ in range(6)]
        found += [opened.trial("any", any_change(random, opened.inputs)) for _ in range(6)]
    batch.run()
    return found


def verdicts(trials, *kinds):
    for trial in trials:
        for name, method in METHODS.items() if trial.kind in kinds else ():
            yield trial, trial.shown[f"{name}_verdict"], trial.shown[f"{name}_tone"], trial.result(method)


def agrees(trial, words, tone, result):
    """A doubt about an entry reaches every verdict of the workbook, but in the library only those that read it."""
    if not result.findings:
        return tone != "good"
    wanted, may_doubt = (
        result.findings.headline.words,
        trial.kind == "any" or trial.was_doubted or trial.project.case(0).pier.all_doubts,
    )
    return (words, tone) == (wanted, result.tone) or bool(may_doubt and words == f"{wanted}, but in doubt")


def test_it_is_never_green_where_the_library_is_not(trials):
    found = list(verdicts(trials, "as written", "everyday", "any"))
    assert [(trial, result.method) for trial, _, tone, result in found if tone == "good" != result.tone] == []
    assert min(Counter(tone for _, _, tone, _ in found).values()) > 10


def test_a_verdict_that_it_gives_is_the_librarys(trials):
    wrong = []
    for trial, words, tone, result in verdicts(trials, "as written", "everyday", "any"):
        if words in WITHHELD or words == "Not evaluated":
            assert trial.kind != "as written" or not result.findings, trial
            continue
        if not agrees(trial, words, tone, result):
            wrong.append((trial, result.method))
    assert wrong == []


def test_an_everyday_change_seldom_withholds_a_verdict(trials):
    shown = [words for _, words, _, result in verdicts(trials, "everyday") if result.findings]
    assert sum(words in WITHHELD[:2] for words in shown) < 0.05 * len(shown)


def test_its_figures_are_the_librarys(trials):
    wrong, compared = [], Counter()
    for trial in trials:
        for figure, name in zip(FIGURES, ("collapse", "occupants", "barrier"), strict=True):
            result, words = trial.result(METHODS[name]), trial.shown[f"{name}_verdict"]
            is_due = (trial.kind != "any" and name == "occupants") or words not in WITHHELD[:2]
            if not (is_due and result.findings) or words == "Not evaluated":
                continue
            unit = "m" if trial.project.units == "si" else "ft"
            wanted = max(result[figure]).to(unit) if name == "barrier" else result["frequency"]
            compared[figure] += 1
            if trial.shown[figure] != ("no capacity" if wanted is None else pytest.approx(wanted, rel=1e-6)):
                wrong.append((trial, figure, wanted))
    assert wrong == []
    assert min(compared[figure] for figure in FIGURES) > len(trials) / 2
