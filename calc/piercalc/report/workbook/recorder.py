"""A trace that writes rows of formulas where the usual one keeps numbers."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from piercalc.core.equation import Equation
from piercalc.core.formatting import figures, in_sentence
from piercalc.core.formula import symbolic_text
from piercalc.core.maths import Num
from piercalc.core.sources import Source
from piercalc.core.steps import Notice, Relation, Severity
from piercalc.core.table import Axis, Table
from piercalc.core.trace import RELATIONS, Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Value, Var, as_quantity
from piercalc.report.workbook.book import OUT_OF_DATE, Block, Book, Flags, Kind, Row, converted
from piercalc.report.workbook.inputs import any_changed
from piercalc.report.workbook.terms import Term, all_of, call, choose, inputs_of, joined, negated, or_if_error, value_of
from piercalc.report.workbook.wording import plain_formula, table_sheet

NOT_USED = "not used"


@dataclass(frozen=True)
class Watch:
    """What keeps one method's pass from being green."""

    doubts: Flags
    beyond: Flags
    assumptions: Flags


def numbers_for(equation: Equation, arguments: dict[str, Any]) -> dict[str, Num]:
    def number(argument: Any, var: Var) -> Num:
        if isinstance(argument, list | tuple):
            return [number(item, var) for item in argument]
        quantity = as_quantity(argument)
        return converted(quantity.value, quantity.unit, var.unit)

    return {name: number(arguments[name], var) for name, var in equation.parameters.items()}


def up_to_date_if(holds: Num) -> Num:
    return or_if_error(choose(holds, "Up to date", OUT_OF_DATE), OUT_OF_DATE)


class Recorder(Trace):
    """Its rows go on one sheet, in a block for each group. Rows and flags count only while `only_if` holds."""

    def __init__(self, book: Book, sheet: str, watch: Watch) -> None:
        super().__init__(book.system, keep=False)
        self.book, self.sheet, self.watch = book, sheet, watch
        self.only_if: Num = True
        self._block: Block | None = None
        self._shown: dict[str, Value] = {}

    @property
    def block(self) -> Block:
        if self._block is None or self._block.title != self._group:
            self._block = self.book.block(self.sheet, self._group)
        return self._block

    def row(self, var: Var, value: Num, note: Any = "", source: object = "", kind: Kind = "working") -> Quantity:
        """Give a value its own cell."""
        row = self.block.show(var, value, self.system, kind, note=note, source=str(source))
        return Quantity(row.value.term, as_quantity(value).unit)

    def paste(self, var: Var, value: Quantity, how: str, changed: Num) -> tuple[Quantity, Row]:
        """A value that has no formula. It is out of date once what it came from has `changed`, or it is typed over."""
        cell = self.row(var, value, source=how, kind="pasted")
        row = self.block.rows[-1]
        row.note.content = up_to_date_if(all_of(negated(changed), round(cell.value - value.value, 9) == 0))
        return cell, row

    def answer(self, question: str, holds: Num, note: Any = "", source: object = "") -> Num:
        row = self.block.add(Row("working", question, choose(holds, "Yes", "No"), note=note, source=str(source)))
        return row.value.term == "Yes" if isinstance(holds, Term) else bool(holds)

    def step_if(self, applies: Num, equation: Equation, /, **arguments: Any) -> Quantity:
        numbers = numbers_for(equation, arguments)
        if not isinstance(applies, Term) and not applies:
            return Quantity(np.nan, equation.result.unit)
        for name, var in equation.parameters.items():
            if var.covered:
                self.check_range(var, Quantity(numbers[name], var.unit), equation.source, when=applies)
        result = Quantity(equation.body(**numbers), equation.result.unit)
        return self._if_used(applies, equation.result, result, plain_formula(symbolic_text(equation)), equation.source)

    def lookup(self, table: Table, *keys: Quantity | Num, block: Num = "", applies: Num = True) -> Quantity:
        if not isinstance(applies, Term) and not applies:
            return Quantity(np.nan, table.result.unit)
        return self._if_used(
            applies,
            table.result,
            self.reading(table, *keys, block=block),
            f"Read from ‘{table_sheet(table)}’",
            table.source,
        )

    def reading(self, table: Table, *keys: Quantity | Num, block: Num = "") -> Quantity:
        numbers = [as_quantity(key).to(axis.var.unit) for key, axis in zip(keys, table.axes, strict=True)]
        return Quantity(self.book.tables.grid(table, block).reading(numbers, self._place_on), table.result.unit)

    def readings(self, table: Table, key: Quantity, blocks: Sequence[str]) -> list[Num]:
        """One from each block. Where the blocks have the same lines, the key is placed among them once."""
        grids = [self.book.tables.grid(table, block) for block in blocks]
        placed: list[tuple[Term, Term]] = []

        def place_once(axis: Axis, below: Term, share_from: Callable[[Term], Term]) -> tuple[Term, Term]:
            placed[:] = placed or [self._place_on(axis, below, share_from)]
            return placed[0]

        alike = all(np.array_equal(grid.points, grids[0].points) for grid in grids)
        keys = [key.to(table.axes[0].var.unit)]
        return [grid.reading(keys, place_once if alike else self._place_on) for grid in grids]

    def _place_on(self, axis: Axis, below: Term, share_from: Callable[[Term], Term]) -> tuple[Term, Term]:
        label = f"Table line at or below the {in_sentence(axis.var.label)}"
        row = Row("working", label, below, note="Beside it, the share of the way to the next line")
        row.other.content = share_from(row.value.term)
        self.block.add(row)
        return row.value.term, row.other.term

    def _if_used(self, applies: Num, var: Var, result: Quantity, note: str, source: Source) -> Quantity:
        """The cell of a branch that is not taken says so. Its stand-in keeps the number, for the branch's own sums."""
        if not isinstance(applies, Term):
            return self.row(var, result, note, source)
        row = Row("working", var.label, choose(applies, result.value, NOT_USED), symbol=var.symbol, note=note)
        row.unit, row.source.content = result.unit.symbol, str(source)
        self.block.add(row)
        return Quantity(Term((row.value,), value_of(result.value), inputs_of(applies, result.value)), result.unit)

    def finding(self, result: Value, source: Source, how: str, *inputs: Value) -> None:
        """A finding is not passed on to later steps, so a cell for it would feed nothing."""

    def check(self, question: str, left: Value, relation: Relation, right: Value, source: Source) -> Num:
        holds = RELATIONS[relation](as_quantity(left.value), as_quantity(right.value))
        names = [each.var.symbol or in_sentence(each.var.label) for each in (left, right)]
        found = self.answer(
            question, holds, plain_formula(f" {relation} ".join(names)) + "; beside it, the limit", source
        )
        limit, shown = as_quantity(right.value), right.var.shown(self.system)
        row = self.block.rows[-1]
        row.other.content, row.other_unit = converted(limit.value, limit.unit, shown), shown.symbol
        return found

    def check_range(
        self, var: Var, value: Quantity | Num, source: Source, then: str = "", *, when: Num = True, code: str = ""
    ) -> None:
        assert var.covered is not None
        outside = all_of(when, negated(var.covered.holds(as_quantity(value))))
        covered = var.covered.describe(var.shown(self.system))
        text = f"{var.label} is outside the source's range, {covered}. {then or 'The result is extrapolated.'}"
        self.warn(code or "outside_range", text, when=outside, outside=True)

    def notice(self, severity: Severity, code: str, text: str, *, when: Num = True, **details: Any) -> None:
        when, label = all_of(self.only_if, when), self._label(code)
        if details.get("doubt"):
            self.watch.doubts.add(label, when, self._message(text, details))
        elif details.get("outside"):
            self.watch.beyond.add(label, when, self._message(text, details), counts=any_changed(inputs_of(when)))

    def _label(self, code: str) -> str:
        words = code.replace("aadt", "AADT").replace("_", " ")
        return f"{self._place}: {words}" if self._place else words[0].upper() + words[1:]

    def repeat(self, *notices: Notice) -> None:
        for notice in notices:
            if notice.doubt:
                self.watch.doubts.add(self._label(notice.code), self.only_if, notice.message)

    def show(self, value: Any, count: int = 4) -> str:
        """A live value shows as a name in braces, which `notice` turns into part of a formula."""
        if not isinstance(value, Value):
            value = Var(unit=as_quantity(value).unit).of(value)
        if not isinstance(as_quantity(value.value).value, Term):
            return str(value.text(self.system, count))
        self._shown[name := f"live{len(self._shown)}"] = value
        return f"{{{name}}}"

    def _message(self, text: str, values: dict[str, Any]) -> Num:
        text = re.sub(r"\{(\w+)\}", lambda name: self.show(values[name[1]]) if name[1] in values else name[0], text)
        pieces = re.split(r"\{(live\d+)\}", text)
        return joined(
            *(self._spelled(self._shown[piece]) if place % 2 else piece for place, piece in enumerate(pieces))
        )

    def _spelled(self, value: Value) -> Num:
        quantity, unit = as_quantity(value.value), value.var.shown(self.system)
        number = converted(quantity.value, quantity.unit, unit)
        decimals = 3 - np.floor(np.log10(abs(number) + 1e-30))
        return joined(call("ROUND", number, decimals, value=figures(number.value)), f" {unit.symbol}".rstrip())


class Inline(Trace):
    """Gives each step's formula, with no row of its own."""

    def step(self, equation: Equation, /, **arguments: Any) -> Quantity:
        return Quantity(equation.body(**numbers_for(equation, arguments)), equation.result.unit)

    def finding(self, result: Value, source: Source, how: str, *inputs: Value) -> None:
        """Nothing is kept."""
