"""A result's steps as HTML, so that a checker can follow them with a pencil."""

from __future__ import annotations

import ast
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from markupsafe import Markup

from piercalc.core.equation import Equation
from piercalc.core.exhibits import Marked, Sheet
from piercalc.core.formatting import figures, in_sentence
from piercalc.core.formula import substitution
from piercalc.core.result import Result
from piercalc.core.sources import Source
from piercalc.core.steps import Calculation, Check, Lookup, Step
from piercalc.core.units import System
from piercalc.report.html import join, tag
from piercalc.report.sheets import sheet_html
from piercalc.report.symbols import symbols_html
from piercalc.report.working import tokens
from piercalc.report.working.mathml import led, typeset
from piercalc.report.working.notation import (
    EQUALS,
    Explained,
    answer_html,
    cell_headings,
    check_html,
    equation_line,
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
from piercalc.report.working.repeats import Repeat, repeat_html

# The room for an equation, in em, on a phone and on paper. shared.css switches between the two.
NARROW, WIDE = 15, 29


def working_html(result: Result, system: System, level: int = 3) -> Markup:
    """Every step, under its group's heading. `level` is that of the headings."""
    groups = ((title, list(steps)) for title, steps in groupby(result.steps, lambda step: step.group))
    return groups_html(groups, system, level)


def groups_html(groups: Iterable[tuple[str, Sequence[Step | Repeat]]], system: System, level: int) -> Markup:
    explained: Explained = {}
    parts = []
    for title, entries in groups:
        if title:
            parts.append(tag(f"h{level}", symbols_html(title), class_="pc-group"))
        parts.append(tag("ol", _entries(entries, system, explained), class_="pc-steps"))
    return tag("div", parts, class_="pc-working") if parts else Markup()


def _entries(entries: Sequence[Step | Repeat], system: System, explained: Explained) -> Iterator[Markup]:
    for before, entry in zip([None, *entries], entries, strict=False):
        if isinstance(entry, Repeat):
            yield tag("li", repeat_html(entry, system), class_="pc-repeat")
        else:
            yield _step(entry, before, system, explained)


def _step(step: Step, before: Step | Repeat | None, system: System, explained: Explained) -> Markup:
    if isinstance(step, Check):
        body = check_html(step, system)
    else:
        if isinstance(step, Calculation):
            again = isinstance(before, Calculation) and before.equation is step.equation
            body = _calculation(step, system, again) + legend(step.equation.parameters.values(), explained)
        else:
            body = _lookup(step, system) if isinstance(step, Lookup) else finding_html(step, system)
        explained[step.result.var.symbol] = step.result.var
    return tag(
        "li",
        tag("div", symbols_html(label_of(step)), class_="pc-label"),
        tag("div", body, class_="pc-body"),
        tag("div", _cited(step.source), class_="pc-clause"),
        class_="pc-step",
    )


def _cited(source: Source) -> Markup:
    """The document is marked, so that a line does not break at a hyphen in its name."""
    name = source.document.name
    return join(tag("span", f"{name},"), " ", source.clause) if source.clause else tag("span", name)


def _calculation(step: Calculation, system: System, again: bool) -> Markup:
    """An equation used `again` straight away goes without its symbols, which are just above."""
    numbers, answer = substitution(step.equation, step.numbers), answer_html(step.result, system, follows=True)
    return _lines(step.equation, numbers, step.result.var.symbol, answer, again)


@lru_cache(maxsize=2048)  # `substitution` gives the very same tree for the same numbers.
def _lines(equation: Equation, numbers: ast.expr, name: str, answer: Markup, again: bool) -> Markup:
    def line(room: float) -> tuple[Markup, float]:
        in_symbols, in_numbers = in_symbols_of(equation, room), typeset(numbers, room)
        sides = [(in_symbols, "pc-symbols"), (in_numbers, "pc-numbers")]
        (first, css), *others = sides[1:] if again or in_numbers == in_symbols else sides
        markup = maths([tokens.symbol(name), *led(EQUALS, first)] if name else first, css)
        markup += join(maths(led(EQUALS, pieces), css) for pieces, css in others)
        widest = max(piece.width for piece in (*in_symbols, *in_numbers))
        return markup + answer, widest

    wide, widest = line(WIDE)
    if widest + EQUALS.width <= NARROW:
        return equation_line(wide)
    return join(equation_line(wide, "pc-wide"), equation_line(line(NARROW)[0], "pc-narrow"))


def _lookup(step: Lookup, system: System) -> Markup:
    keys = lookup_keys(step, system)
    if len(step.cells) > 1:
        return stated(step.result, system, f"Sum of cell × weight, for: {keys}.") + _cells(step, system)
    at, cell = cell_headings(step, system), step.cells[0]
    return stated(step.result, system, f"The cell {at} ({cell.provenance}), for: {keys}.")


def _cells(step: Lookup, system: System) -> Markup:
    count = weight_figures(step)
    rows = [
        [
            *(in_own_unit(key, system) for key in cell.at),
            figures(cell.value, 10),
            figures(cell.weight, count),
            Marked(cell.provenance, "caution") if cell.provenance == "estimated" else cell.provenance,
        ]
        for cell in step.cells
    ]
    header = [*(key.var.label for key in step.inputs), "Cell", "Weight", "Provenance"]
    return sheet_html(Sheet("cells", f"Cells used: {in_sentence(step.result.var.label)}", header, rows), caption=False)
