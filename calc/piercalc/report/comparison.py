"""Two piers, or two alternatives for one, side by side."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from piercalc.core.errors import InputError, NotEvaluatedError, quoted
from piercalc.core.exhibits import Marked, Sheet
from piercalc.core.formatting import figures_apart, in_sentence
from piercalc.core.record import Part, Parts, Record
from piercalc.core.result import Result
from piercalc.core.trace import Trace
from piercalc.core.units import System
from piercalc.core.variables import Value
from piercalc.methods.case import Case
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.project.running import chosen_methods
from piercalc.report.fragments import as_typed, is_nested
from piercalc.report.presenter import NOT_EVALUATED, present
from piercalc.report.symbols import Verbatim

ROUND_OFF = 1e-9
_NO_INPUTS = ("visit", "assumed")  # A value that is only assumed shows in the verdicts.


@dataclass(frozen=True)
class _Entry:
    """`meaning` is what is compared, so that 10 ft and 120 in are the same."""

    label: str
    text: str
    meaning: Any


def comparison(first: Case, second: Case, names: tuple[str, str], methods: Sequence[str]) -> list[Sheet]:
    """The verdicts, the inputs that differ, and the results that differ. A sheet with no rows says so in its note."""
    columns = [Verbatim(name) for name in names]
    asked = [
        method
        for method in chosen_methods(methods)
        if not METHODS_BY_ID[method].own_inputs or method in first.pier.raw or method in second.pier.raw
    ]
    pairs = [(first.result(method), second.result(method)) for method in asked]
    verdicts: list[list[str | Marked]] = [
        [METHODS_BY_ID[one.method].title, _verdict(one), _verdict(other)] for one, other in pairs
    ]
    inputs = list(_differing_inputs(_entries(first, asked), _entries(second, asked)))
    results = [row for pair in pairs for row in _differing_results(*pair, first.system)]
    return [
        Sheet("compare-verdicts", "Verdicts", ["Method", *columns], verdicts),
        Sheet("compare-inputs", "Inputs that differ", ["Input", *columns], inputs, note="" if inputs else "None."),
        Sheet("compare-results", "Results that differ", ["Result", *columns], results, note="" if results else "None."),
    ]


def _verdict(result: Result) -> Marked:
    verdict = present(result)
    lines = (verdict.qualified_words, verdict.figures) if verdict.evaluated else (NOT_EVALUATED, verdict.reason)
    return Marked("\n".join(lines), verdict.tone)


def _entries(case: Case, methods: Sequence[str]) -> dict[str, _Entry]:
    own = [case.inputs_of(key) for key in methods if key in case.own_keys]
    entries = {
        path.removeprefix(case.pier.path): entry
        for record in (case.pier, *own)
        for path, entry in _entries_of(record, case.system)
        if path != case.pier.path_of("name")
    }
    settings = case.profile.rows(case.system)
    return entries | {row.key: _Entry(f"Profile: {in_sentence(row.label)}", row.text, row.text) for row in settings}


def _entries_of(record: Record, system: System) -> Iterator[tuple[str, _Entry]]:
    """Whatever was entered, and the defaults of what was not, whether or not a method got as far as reading it."""
    for name, field in record.fields.items():
        if name in _NO_INPUTS:
            continue
        path, label = record.path_of(name), f"{record.place}: {in_sentence(field.var.label)}"
        trace = Trace(system)
        try:
            value = getattr(record.watched(trace), name)
        except NotEvaluatedError:
            continue
        except InputError:
            if name in record.raw:
                yield path, _Entry(label, f"{quoted(record.raw[name])} (not accepted)", [record.raw[name]])
            continue
        if isinstance(field, Part | Parts):
            for part in value if isinstance(value, tuple) else (value,):
                yield from _entries_of(part, system)
        elif record.applies(field) and (given := trace.inputs.get(path)):
            text = as_typed(given, system) + " (default)" * (given.origin == "default")
            yield path, _Entry(label, text, given.value.to_json("us"))


def _differing_inputs(first: dict[str, _Entry], second: dict[str, _Entry]) -> Iterator[list[str]]:
    for path, either in (first | second).items():
        one, other = first.get(path), second.get(path)
        if one is None or other is None or not _same(one.meaning, other.meaning):
            left, right = (each.text if each else "not entered" for each in (one, other))
            yield [either.label, Verbatim(left), Verbatim(right + " (different data)" * (left == right))]


def _differing_results(first: Result, second: Result, system: System) -> Iterator[list[str]]:
    """Only where both were evaluated: otherwise the verdicts have said it all."""
    for name, one in first.outputs.items():
        other = second.outputs.get(name)
        if other and not (is_nested(one) or is_nested(other) or _same(one.to_json("us"), other.to_json("us"))):
            yield [f"{METHODS_BY_ID[first.method].title}: {in_sentence(one.var.label)}", *_apart(one, other, system)]


def _apart(one: Value, other: Value, system: System) -> list[str]:
    """Enough figures to show the difference."""
    count = figures_apart(partial(one.text, system), partial(other.text, system))
    return ["none" if each.value is None else each.text(system, count) for each in (one, other)]


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=ROUND_OFF)
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_same(one[key], other[key]) for key in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_same, one, other))
    return bool(one == other)
