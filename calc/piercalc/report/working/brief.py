"""The working set close: each equation once, along the line, with each direction's numbers after it."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

from piercalc.core.formatting import figures, listed
from piercalc.core.formula import substitution
from piercalc.core.sources import NCHRP_892, Source
from piercalc.core.steps import Calculation, Check, Lookup, Step
from piercalc.core.units import System
from piercalc.report.html import Content, join, tag
from piercalc.report.sheets import aside
from piercalc.report.symbols import symbols_html
from piercalc.report.working import tokens
from piercalc.report.working.mathml import ALONG_THE_LINE, led, typeset
from piercalc.report.working.notation import (
    EQUALS,
    Explained,
    answer_html,
    cell_headings,
    check_html,
    finding_html,
    in_own_unit,
    in_symbols_of,
    label_of,
    legend,
    lookup_keys,
    maths,
    stated,
    weight_figures,
)
from piercalc.report.working.repeats import MOST_VALUES, Ledger, pointer_html, signature

HOW_TO_READ = (
    "Each step reads: symbols = numbers = result, in its source's units, unrounded. A table's reading is the sum of "
    f"weight × cell. A step with no clause has the one above it. App. A and App. B are those of {NCHRP_892.name}."
)
_EACH = "Each direction"


@dataclass
class _Row:
    """One step, as each direction takes it. The directions are counted from 1, and 0 is the whole pier."""

    taken: dict[int, Step] = field(default_factory=dict)

    @property
    def first(self) -> Step:
        return next(iter(self.taken.values()))

    def variants(self) -> list[tuple[list[int], Step]]:
        alike: dict[Hashable, tuple[list[int], Step]] = {}
        for number, step in self.taken.items():
            alike.setdefault(signature(step), ([], step))[0].append(number)
        return list(alike.values())


class BriefWorking:
    """Prints one pier's working. `places` are the names of its directions, in order."""

    def __init__(self, places: Sequence[str], system: System, ledger: Ledger) -> None:
        self._places, self._system, self._ledger = places, system, ledger
        self._explained: Explained = {}
        self._source: Source | None = None
        self._prepared: set[Hashable] = set()

    def html(self, steps: Sequence[Step], section: str) -> Markup:
        self._source = None
        parts: list[Markup | None] = []
        for title, rows in self._families(steps).items():
            everyone = sorted({number for row in rows for number in row.taken})
            steps_taken = [(number, signature(step)) for row in rows for number, step in row.taken.items()]
            if title.startswith(f"{_EACH},") and self._prepared.issuperset(steps_taken):
                continue  # It only prepares inputs, as an earlier section has.
            self._prepared.update(steps_taken)
            heading = self._heading(title, everyone)
            parts.append(tag("li", symbols_html(heading), class_="pc-group") if heading else None)
            parts += self._rows(rows, everyone, section)
        return tag("ol", parts, class_="pc-working pc-close")

    def _families(self, steps: Sequence[Step]) -> dict[str, list[_Row]]:
        """The groups that differ only in their direction, laid over each other."""
        groups: dict[str, list[Step]] = {}
        for step in steps:
            groups.setdefault(step.group, []).append(step)
        families: dict[str, list[_Row]] = {}
        for group, some in groups.items():
            number, title = self._direction_of(group)
            _lay_over(families.setdefault(title, []), some, number)
        return families

    def _direction_of(self, group: str) -> tuple[int, str]:
        for number, place in sorted(enumerate(self._places, 1), key=lambda each: -len(each[1])):
            rest = group.removeprefix(place)
            if rest != group and rest[:1] in " ," and self._places.count(place) == 1:
                return number, _EACH + rest
        return 0, group

    def _heading(self, title: str, everyone: Sequence[int]) -> str:
        if not everyone[0]:
            return title
        names = [self._places[number - 1] for number in everyone]
        if len(names) == 1:
            return title.replace(_EACH, names[0], 1)
        key = [f"{n} is {name}" for n, name in zip(everyone, names, strict=True) if name != f"Direction {n}"]
        if len(names) < len(self._places):
            title = title.replace(_EACH, f"Directions {listed(map(str, everyone))}", 1)
        return f"{title} ({'; '.join(key)})" if key else title

    def _rows(self, rows: Sequence[_Row], everyone: Sequence[int], section: str) -> Iterator[Markup]:
        """A run of rows that one earlier section holds is only pointed to."""
        run: list[_Row] = []
        run_at, before = "", None
        for row in [*rows, _Row()]:
            whole = tuple((number, signature(step)) for number, step in row.taken.items())
            where = self._ledger.earlier(whole, section) if whole else ""
            where = "" if where == section else where
            if run and where != run_at:
                yield from self._repeated(run, run_at, everyone)
                run, before = [], None
            if where:
                run.append(row)
                run_at = where
            elif whole:
                yield self._row(row, everyone, before)
                before = row

    def _repeated(self, run: Sequence[_Row], where: str, everyone: Sequence[int]) -> Iterator[Markup]:
        if len(run) == 1:
            yield self._row(run[0], everyone, None)
            return
        named = [row for row in run if not isinstance(row.first, Check) and row.first.result.var.symbol]
        results: dict[str, None] = {}
        for row in named[-MOST_VALUES:]:
            assert not isinstance(row.first, Check)
            value, is_common = row.first.result, [numbers for numbers, _ in row.variants()] == [everyone]
            results[value.var.symbol + f" = {value.text(self._system)}" * is_common] = None
        yield tag("li", pointer_html(f"section {where}", list(results)), class_="pc-repeat")

    def _row(self, row: _Row, everyone: Sequence[int], before: _Row | None) -> Markup:
        variants = row.variants()
        first, previous = row.first, before.first if before else None
        body: list[Content] = []
        again = False
        if isinstance(first, Calculation):
            again = isinstance(previous, Calculation) and previous.equation is first.equation
            body.append(None if again else _in_symbols(first))
        for numbers, step in variants:
            whose = (
                None if numbers == everyone else tag("b", f"Dir. {', '.join(map(str, numbers))}:", class_="pc-whose")
            )
            body.append(tag("div", whose, self._worked(step, named=again), class_="pc-variant"))
        if isinstance(first, Calculation):
            body.append(legend(first.equation.parameters.values(), self._explained))
        body.append(self._clause([step.source for _, step in variants]))
        if not isinstance(first, Check):
            self._explained[first.result.var.symbol] = first.result.var
        label = tag("div", symbols_html(label_of(first)), class_="pc-label")
        return tag("li", label, tag("div", join(body, between=" "), class_="pc-body"), class_="pc-step")

    def _clause(self, sources: Sequence[Source]) -> Markup | None:
        said = []
        for source in sources:
            if source != self._source:
                said.append(short_clause(str(source)))
            self._source = source
        return tag("span", f"[{'; '.join(said)}]", class_="pc-clause") if said else None

    def _worked(self, step: Step, *, named: bool) -> Markup:
        system = self._system
        if isinstance(step, Check):
            return check_html(step, system)
        if isinstance(step, Calculation):
            numbers = led(EQUALS, typeset(substitution(step.equation, step.numbers), ALONG_THE_LINE))
            name = [tokens.symbol(step.result.var.symbol)] if named and step.result.var.symbol else []
            return maths([*name, *numbers], "pc-numbers") + answer_html(step.result, system, follows=True)
        return _reading(step, system) if isinstance(step, Lookup) else finding_html(step, system)


def short_clause(clause: str) -> str:
    """`HOW_TO_READ` says whose appendices these are."""
    return re.sub(rf"^{NCHRP_892.name},? (?=App)", "", clause)


def _lay_over(rows: list[_Row], steps: Sequence[Step], number: int) -> None:
    """Each step joins the next row of its kind. Those with none get rows of their own, as late as they can."""

    def kind(step: Step) -> object:
        return label_of(step), id(step.equation) if isinstance(step, Calculation) else type(step)

    place = 0
    waiting: list[_Row] = []
    for step in steps:
        found = next((n for n in range(place, len(rows)) if kind(rows[n].first) == kind(step)), None)
        if found is None:
            waiting.append(_Row({number: step}))
            continue
        rows[found].taken[number] = step
        rows[found:found] = waiting
        place, waiting = found + len(waiting) + 1, []
    rows += waiting


def _in_symbols(step: Calculation) -> Markup:
    pieces, name = in_symbols_of(step.equation, ALONG_THE_LINE), step.result.var.symbol
    return maths([tokens.symbol(name), *led(EQUALS, pieces)] if name else pieces, "pc-symbols")


def _reading(step: Lookup, system: System) -> Markup:
    keys = lookup_keys(step, system)
    if len(step.cells) == 1:
        provenance = step.cells[0].provenance
        doubt = "" if provenance == "printed" else f" ({provenance})"
        is_exact = all(
            at.text(system) == given.text(system) for at, given in zip(step.cells[0].at, step.inputs, strict=True)
        )
        cell = "" if is_exact else f"from the cell {cell_headings(step, system)}, "
        return stated(step.result, system, f"{cell}for {keys}{doubt}.")
    count = weight_figures(step)
    terms = []
    for cell_used in step.cells:
        at = [in_own_unit(key, system) for key in cell_used.at]
        at += [] if cell_used.provenance == "printed" else [cell_used.provenance]
        product = tag("span", f"{figures(cell_used.weight, count)} × {figures(cell_used.value, 10)}", class_="pc-term")
        terms.append(join(product, f" (at {'; '.join(at)})"))
    return (
        stated(step.result, system, "")
        + tag("p", "= ", join(terms, between=" + "), class_="pc-aside")
        + aside(f"for {keys}.")
    )
