"""The record of one calculation: its inputs, steps and notices. It is passed explicitly, never global."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from piercalc.core.equation import Equation
from piercalc.core.errors import Doubt, NotEvaluatedError
from piercalc.core.formatting import in_sentence, listed
from piercalc.core.maths import Num
from piercalc.core.sources import Source
from piercalc.core.steps import Calculation, Check, Finding, Input, Lookup, Notice, Relation, Severity, Step
from piercalc.core.table import Table
from piercalc.core.units import Quantity, System
from piercalc.core.variables import Value, Var, as_quantity

RELATIONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}


class Trace:
    """With `keep=False` it takes numpy columns, keeps no steps, and gathers notices in `flags` as masks by code."""

    def __init__(self, system: System = "us", *, keep: bool = True) -> None:
        self.system, self.keep = system, keep
        self.steps: list[Step] = []
        self.inputs: dict[str, Input] = {}
        self.flags: dict[str, Num] = {}
        self.extrapolated = False
        self._notices: list[Notice] = []
        self._group = self._place = ""
        self._preamble_length = 0
        self.derived: set[tuple[str, str]] = set()  # the place and name of each input whose derivation is recorded

    @contextmanager
    def group(self, title: str, *, names_notices: bool = False) -> Iterator[None]:
        """Head the steps taken inside. With `names_notices`, notices begin with the title too."""
        outer = self._group, self._place
        self._group, self._place = title, title if names_notices else self._place
        try:
            yield
        finally:
            self._group, self._place = outer

    @contextmanager
    def preamble(self, title: str) -> Iterator[None]:
        """Steps that prepare an input. They go under their title, ahead of the working that was under way."""
        start = len(self.steps)
        with self.group(title):
            yield
        opening = [*self.steps[: self._preamble_length], *self.steps[start:]]
        titles = list(dict.fromkeys(step.group for step in opening))
        opening.sort(key=lambda step: titles.index(step.group))
        self.steps[:] = [*opening, *self.steps[self._preamble_length : start]]
        self._preamble_length = len(opening)

    def step(self, equation: Equation, /, **arguments: Any) -> Quantity:
        """Evaluate an equation and keep its working. A dimensionless argument may be a plain number."""
        return self.step_if(True, equation, **arguments)

    def step_if(self, applies: Num, equation: Equation, /, **arguments: Any) -> Quantity:
        """One branch of a `where`: always evaluated, but checked and recorded only where it applies."""
        numbers = equation.numbers(arguments)
        result = equation.solve(numbers)
        self._require_finite(equation.result, result, applies)
        for name, var in equation.parameters.items():
            if var.covered:
                self.check_range(var, Quantity(numbers[name], var.unit), equation.source, when=applies)
        if self.keep and applies:
            self.steps.append(Calculation(self._group, equation.source, equation.result.of(result), equation, numbers))
        return result

    def lookup(self, table: Table, *keys: Quantity | Num, block: Num = "", applies: Num = True) -> Quantity:
        """Read a table, one key for each axis, and keep the cells used."""
        result = table(*keys, block=block)
        self._require_finite(table.result, result, applies)
        if self.keep and applies:
            inputs = tuple(
                axis.var.of(as_quantity(key).in_(axis.var.unit)) for axis, key in zip(table.axes, keys, strict=True)
            )
            cells, rules = table.cells(*keys, block=block), tuple(axis.rule for axis in table.axes)
            self.steps.append(
                Lookup(self._group, table.source, table.result.of(result), str(block), inputs, cells, rules)
            )
        return result

    def finding(self, result: Value, source: Source, how: str, *inputs: Value) -> None:
        """Record a value that came from a rule, a search or an iteration."""
        if isinstance(result.value, Quantity | float):
            self._require_finite(result.var, as_quantity(result.value), True)
        if self.keep:
            self.steps.append(Finding(self._group, source, result, inputs, how))

    def check(self, question: str, left: Value, relation: Relation, right: Value, source: Source) -> Num:
        """Compare two values, unrounded, and keep the comparison."""
        holds = RELATIONS[relation](as_quantity(left.value), as_quantity(right.value))
        if not self.keep:
            return holds
        shown = right.to_nearest() if holds or relation != "≥" else right
        self.steps.append(Check(self._group, source, question, left.to_nearest(), relation, shown, bool(holds)))
        return bool(holds)

    def check_range(
        self, var: Var, value: Quantity | Num, source: Source, then: str = "", *, when: Num = True, code: str = ""
    ) -> None:
        """Warn if a value is outside `var.covered`. `then` says what was done about it."""
        assert var.covered is not None
        inside = var.covered.holds(as_quantity(value))
        if inside is True or inside is np.True_:
            return
        outside = np.logical_and(when, np.logical_not(inside))
        if np.any(outside):
            self.warn(
                code or "outside_range",
                f"{var.label} of {{given}} is outside the source's range, "
                f"{var.covered.describe(var.shown(self.system))}. {then or 'The result is extrapolated.'}",
                when=outside, outside=True, variable=var.label, source=source, given=var.of(value),
            )  # fmt: skip

    def warn(self, code: str, text: str, **details: Any) -> None:
        """Leave a warning. See `notice` for the details."""
        self.notice("warning", code, text, **details)

    def doubt(self, code: str, text: str, **details: Any) -> None:
        """Leave a warning that could turn a pass into a fail, and so keeps the result from being green."""
        self.notice("warning", code, text, doubt=True, **details)

    def pass_on(self, doubts: Iterable[Doubt]) -> None:
        """Repeat doubts about the input as notices."""
        self.repeat(*map(Notice.of, doubts))

    def repeat(self, *notices: Notice) -> None:
        """Leave notices that were made elsewhere, as by a method that this one rests on."""
        self._notices += notices

    @contextmanager
    def holding_doubts(self) -> Iterator[list[Notice]]:
        """For a route that may not be the one relied on: its doubts are listed, and left here as plain warnings."""
        start = len(self._notices)
        held: list[Notice] = []
        yield held
        held += [notice for notice in self._notices[start:] if notice.doubt]
        self._notices[start:] = [replace(notice, doubt=False) for notice in self._notices[start:]]

    def has_said(self, text: str) -> bool:
        return any(notice.text == text for notice in self._notices)

    @property
    def doubt_count(self) -> int:
        return sum(notice.doubt for notice in self._notices)

    def note(self, code: str, text: str, **details: Any) -> None:
        """Leave a note. See `notice` for the details."""
        self.notice("note", code, text, **details)

    def notice(
        self,
        severity: Severity,
        code: str,
        text: str,
        *,
        when: Num = True,
        outside: bool = False,
        variable: str = "",
        source: Source | None = None,
        erratum: str = "",
        doubt: bool = False,
        fields: tuple[str, ...] = (),
        **values: Any,
    ) -> None:
        """`{names}` in the text are filled from `values`, in the units shown. `outside` marks an extrapolation."""
        if not self.keep:
            self.flags[code] = np.logical_or(self.flags.get(code, False), when)
        elif when:
            self.extrapolated |= outside
            if values:
                text = text.format(**{name: self.show(value) for name, value in values.items()})
            places = (self._place,) if self._place else ()
            self._notices.append(Notice(code, severity, text, places, variable, source, erratum, doubt, fields))

    def show(self, value: Any, count: int = 4) -> str:
        """A `Value`, `Quantity` or number as text, in the units shown."""
        if isinstance(value, Value):
            return value.text(self.system, count)
        var = Var(unit=value.unit) if isinstance(value, Quantity) else Var()
        return var.of(value).text(self.system, count)

    def used(self, given: Input) -> None:
        self.inputs.setdefault(given.path, given)

    @property
    def notices(self) -> tuple[Notice, ...]:
        """Doubts first, then other warnings. The same words about several places are said once."""
        merged: dict[tuple[str, str], Notice] = {}
        for notice in (*self._notices, *self._default_notices()):
            first = merged.setdefault((notice.code, notice.text), notice)
            if first is notice and len(notice.places) < 2 and len(notice.fields) < 2:
                continue
            merged[notice.code, notice.text] = replace(
                first,
                places=tuple(dict.fromkeys(first.places + notice.places)),
                fields=tuple(dict.fromkeys(first.fields + notice.fields)),
                doubt=first.doubt or notice.doubt,
            )
        return tuple(sorted(merged.values(), key=lambda notice: (not notice.doubt, notice.severity != "warning")))

    def _default_notices(self) -> Iterator[Notice]:
        by_place: dict[str, list[str]] = {}
        for given in self.inputs.values():
            if given.origin == "default":
                words = f"{in_sentence(given.value.var.label)} = {in_sentence(given.value.text(self.system))}"
                by_place.setdefault(given.place, []).append(words)
        for place, taken in by_place.items():
            yield Notice("default", "note", f"Defaults taken for what was not entered: {listed(taken)}.", (place,))

    @staticmethod
    def _require_finite(var: Var, result: Quantity, applies: Num) -> None:
        if isinstance(result.value, float) and math.isfinite(result.value):
            return
        if isinstance(result.value, np.ndarray) and np.isfinite(result.value).all():
            return
        if np.any(np.logical_and(applies, ~np.isfinite(result.value))):
            raise NotEvaluatedError(f"{var.label or var.symbol} has no finite value for these inputs.")
