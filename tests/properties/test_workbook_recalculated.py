"""Inputs are changed in LibreOffice, and what the workbook then shows is held against the library."""

import os
from collections import Counter
from dataclasses import dataclass
from random import Random

import pytest

from piercalc.project.bridges import bridges_of
from piercalc.project.document import Project
from piercalc.report.workbook.contents import book_of
from piercalc.report.workbook.terms import Term
from piercalc.report.workbook.writing import xlsx_of
from road_cases import MEDIAN, changed
from spreadsheet import Batch, needs_libreoffice
from workbook_cases import COLUMN, ON_FOOTING, any_change, everyday_change, seeded_project

pytestmark = needs_libreoffice

# The last two have a flare that stops shortening its barrier, and a pier that outgrows its added concrete.
SEEDS = [*range(*map(int, os.environ.get("PIERCALC_WORKBOOK_SEEDS", "0 8").split())), 236, 238]
METHODS = {"structure": "decision", "occupants": "occupant", "collapse": "collapse", "barrier": "barrier"}
FIGURES = ("collapse_frequency", "occupant_frequency", "upstream_length")
NAMES = [*FIGURES, *(f"{name}_{part}" for name in METHODS for part in ("verdict", "tone"))]
WITHHELD = ("Out of date", "Input error", "Not confirmed: beyond a table")
PASSING = changed(
    MEDIAN,
    {
        "roads[0].aadt": 12_000,
        "piers[0].capacity": None,
        "piers[0].column": {
            "shape": "circular",
            "diameter": "60 in",
            "bars": 24,
            "tie_type": "hoops",
            **COLUMN,
            **ON_FOOTING,
        },
        "piers[0].beside[0].barrier": {"level": "tl3", "offset": "6 ft", "length": "400 ft"},
    },
)
NO_SLIP = ("aadt_1", "12000")
# The words that each leaves in every verdict, then the verdicts that do not read that input.
SLIPS = {
    **{
        (name, text): ["Input error"]
        for name in ("aadt_1", "trucks_1", "speed_1", "offset_1", "capacity")
        for text in ("many", "", "-5", "12 ft", "=1/0", "1e9")
    },
    ("speed_1", "105"): ["Input error"],  # km/h for mph
    ("offset_1", "168"): ["Input error"],  # inches for feet
    ("Columns", "2.5"): ["Input error"],
    ("Road class", "Urban collector"): ["Input error"],
    ("Limit for a typical bridge", "0.01"): ["Input error"],
    ("A table's cell", ""): ["Input error"],
    ("trucks_1", "0.2"): ["Not confirmed", "barrier", "occupants"],  # a share for a percentage
    ("aadt_1", "900"): ["Not confirmed", "barrier"],
    ("capacity", "3300"): ["Not confirmed", "barrier", "occupants"],  # kN for kip
    ("offset_2", "25"): ["in doubt"],  # over its formula
    ("Tie spacing", "3.2"): ["Out of date", "occupants"],
    ("Depth of the neutral axis", "9"): ["Out of date", "occupants"],
}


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
        self.book, self.is_doubted = book_of(project, range(len(project.names))), bool(project.case(0).pier.all_doubts)
        batch.open(xlsx_of(self.book, "", ""))
        rows = {row.value: row for block in self.book.blocks for row in block.rows}
        self.rows = {path: rows[cell] for path, cell in self.book.inputs.items() if rows[cell].kind == "input"}
        self.inputs = {path: row.value for path, row in self.rows.items()}

    @property
    def stored(self):
        cells = (
            cell
            for block in self.book.blocks
            for row in block.rows
            for cell in (row.value, row.other, row.note, row.source)
        )
        return {f"{cell.sheet}!{cell.address}": cell.value for cell in cells if isinstance(cell.content, Term)}

    def trial(self, kind, changes, names=NAMES):
        entries = {
            path: f"{new} {self.rows[path].unit}" if self.rows[path].unit else new for path, new in changes.items()
        }
        typed = {f"Summary!{self.inputs[path].address}": new for path, new in changes.items()}
        project = Project(changed(self.document, entries))
        return Trial(kind, f"{self.label} {entries}", project, self.batch.trial(typed, names), self.is_doubted)


def seeded_trials(batch):
    for seed in SEEDS:
        random, units = Random(seed), ("us", "si")[seed % 2]
        document = seeded_project(random, units)
        if not Project(document).case(0).faults:
            opened = Opened(batch, f"seed {seed}", document)
            yield opened.trial("as written", {})
            yield from (opened.trial("everyday", everyday_change(random, opened.inputs, units)) for _ in range(5))
            yield from (opened.trial("any", any_change(random, opened.inputs)) for _ in range(4))


def slips(batch):
    """What a pier that passes everything shows after each slip, and each cell's stored and recalculated value."""
    opened = Opened(batch, "", PASSING)
    rows = [row for block in opened.book.blocks for row in block.rows]
    cells = {row.label: f"{row.value.sheet}!{row.value.address}" for row in reversed(rows)}
    a_table = next(iter(opened.book.tables.grids.values())).cells[0,]
    cells["A table's cell"] = f"{a_table.sheet}!{a_table.address}"
    trial = next(row.note for row in rows if row.label == "Shear in the column")
    names = [*NAMES, f"{trial.sheet}!{trial.address}"]
    shown = {slip: batch.trial({cells.get(slip[0], slip[0]): slip[1]}, names) for slip in [*SLIPS, NO_SLIP]}
    return shown, opened.stored, batch.trial({}, opened.stored)


def bridge_trials(batch):
    """Three exempt piers of one bridge, that reach the limit together and then alone, and last resist the force."""
    document = {**MEDIAN, "piers": [MEDIAN["piers"][0] | {"capacity": "590 kip"}] * 3}
    opened = Opened(
        batch, "bridge", changed(document, {"roads[0].aadt": 4_000, "roads[0].curve": None, "roads[0].radius": None})
    )
    *_, row = (row for block in opened.book.blocks for row in block.rows if row.kind == "verdict")
    names = [f"Summary!{cell.address}" for cell in (row.value, row.other, row.source)]
    for aadt, kips in ((2_000, 590), (4_000, 500), (30_000, 400), (30_000, 650)):
        changes = {"roads[0].aadt": aadt, **{f"piers[{index}].capacity": kips for index in range(3)}}
        yield opened.trial("bridge", changes, names)


def test_the_workbook_follows_the_library(tmp_path):
    """One test, so that LibreOffice starts once however many processes share the tests."""
    batch = Batch(tmp_path)
    trials, (shown, stored, recalculated) = list(seeded_trials(batch)), slips(batch)
    bridges = list(bridge_trials(batch))
    batch.run()
    never_green_where_the_library_is_not(trials)
    a_verdict_given_is_the_librarys(trials)
    an_everyday_change_seldom_withholds_a_verdict(trials)
    the_figures_are_the_librarys(trials)
    no_slip_leaves_a_pass(shown)
    the_whole_bridge_is_the_librarys(bridges)
    assert differences(stored, recalculated) == {}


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


def never_green_where_the_library_is_not(trials):
    found = list(verdicts(trials, "as written", "everyday", "any"))
    assert [(trial, result.method) for trial, _, tone, result in found if tone == "good" != result.tone] == []
    assert min(Counter(tone for _, _, tone, _ in found).values()) > 10


def a_verdict_given_is_the_librarys(trials):
    wrong = []
    for trial, words, tone, result in verdicts(trials, "as written", "everyday", "any"):
        if words in WITHHELD or words == "Not evaluated":
            assert trial.kind != "as written" or not result.findings, trial
            continue
        if not agrees(trial, words, tone, result):
            wrong.append((trial, result.method))
    assert wrong == []


def an_everyday_change_seldom_withholds_a_verdict(trials):
    shown = [words for _, words, _, result in verdicts(trials, "everyday") if result.findings]
    assert sum(words in WITHHELD[:2] for words in shown) < 0.05 * len(shown)


def the_figures_are_the_librarys(trials):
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


def the_whole_bridge_is_the_librarys(trials):
    found = [bridges_of(trial.project)[0] for trial in trials]
    wanted = [[each.headline.words, pytest.approx(each.exempted_frequency), each.tone] for each in found]
    assert [list(trial.shown.values()) for trial in trials] == wanted
    assert {each.tone for each in found} == {"good", "caution", "bad"}


def differences(stored, recalculated):
    def near(value):
        return value if isinstance(value, str) else pytest.approx(value, rel=1e-9, abs=1e-9)

    return {at: (value, recalculated[at]) for at, value in stored.items() if recalculated[at] != near(value)}


def no_slip_leaves_a_pass(shown):
    *_, trial = shown[NO_SLIP]
    assert {shown[NO_SLIP][f"{name}_tone"] for name in METHODS} == {"good"}
    assert shown[NO_SLIP][trial] == "Up to date"
    for slip, (words, *spared) in SLIPS.items():
        for name in METHODS.keys() - spared:
            assert words in shown[slip][f"{name}_verdict"], (slip, name)
            assert shown[slip][f"{name}_tone"] != "good", (slip, name)
    assert shown["Tie spacing", "3.2"][trial] == "Out of date"
    assert shown["aadt_1", "many"]["collapse_frequency"] == shown["offset_1", ""]["occupant_frequency"] == "#error"
