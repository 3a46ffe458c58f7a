"""Input cells, each with its own check, and a copy of the project whose values are those cells."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from copy import deepcopy
from dataclasses import replace
from typing import Any

from piercalc.core.derived import Derived, Worked
from piercalc.core.fields import Count, Text
from piercalc.core.maths import Num
from piercalc.core.record import Field, Part, Parts, Record, unusual
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Range, Var, as_quantity
from piercalc.mechanics.roadside.approach import CONDITIONS
from piercalc.model import Direction
from piercalc.profile import Profile
from piercalc.report.workbook.book import SUMMARY, Block, Book, Kind, Row, converted
from piercalc.report.workbook.terms import (
    Term,
    Typed,
    any_of,
    call,
    choose,
    count_starting,
    first_of,
    negated,
    or_if_error,
    value_of,
)

ERROR, DOUBT, CHANGED = "Error", "Doubt", "Changed"
_HEADINGS = ("Value", "Unit", "As calculated", "Unit", "Check", "As written")
_ROAD_DEFAULTS = ("lanes", *(name for name in CONDITIONS if name != "curve"))  # A choice gets no input cell.
_SET_THE_ROWS = ("bars", "legs")  # The column's working has a row for each row of bars.
_NO_PART_IN_IT = ("assumed", "alternative", "sources", "visit", "replaces")


class Input:
    """A cell in the project's units. `used` is its value in the variable's own, or #N/A while the cell is in error.

    A value that is a term follows from other cells. One that is `None` leaves the cell blank, which counts as zero.
    """

    def __init__(
        self, book: Book, block: Block, var: Var, value: Num, *, whole: bool = False, kind: Kind = "input"
    ) -> None:
        self.book, self.var, self.unit = book, var, var.shown(book.system)
        given = as_quantity(0.0 if value is None else value)
        self.formula = converted(given.value, given.unit, self.unit) if isinstance(given.value, Term) else None
        written = Quantity(value_of(given.value), var.unit if value is None else given.unit).to(self.unit)
        row = self.row = block.add(Row(kind, var.label, written, symbol=var.symbol, unit=self.unit.symbol))
        row.source.content, row.other_unit = written, var.unit.symbol
        if value is None:
            row.value.content, row.source.content = None, "blank"
        elif self.formula is not None:
            row.value.content = self.formula
        cell = self.cell = Term((row.value,), written if self.formula is None else self.formula.value)
        number = cell if self.unit == var.unit else converted(cell, self.unit, var.unit).snapped()
        self.blank = call("ISBLANK", cell, value=True) if value is None else False
        row.note.content = choose(self.blank, "", self._status(number, whole, value is None))
        is_error = call("LEFT", row.note.term, len(ERROR), value=row.note.value[: len(ERROR)]) == ERROR
        row.other.content = choose(is_error, math.nan, choose(self.blank, 0, number))
        inputs: list[Typed] = [self, *(self.formula.inputs if self.formula is not None else ())]
        self.used = Quantity(Term((row.other,), row.other.value, inputs), var.unit)
        self.stand_in = self.used if isinstance(value, Quantity) or value is None else self.used.value

    def _status(self, number: Term, whole: bool, was_blank: bool) -> Num:
        cell, var = self.cell, self.var
        cases = [(negated(call("ISNUMBER", cell, value=True)), f"{ERROR}: enter a number")]
        if var.limits:
            limits = replace(var.limits, high=1e300) if self.row.kind == "derived" else var.limits
            cases.append((_outside(limits, number, var), f"{ERROR}: accepted, {self._describe(var.limits)}"))
        if whole:
            cases.append((cell != math.floor(cell), f"{ERROR}: enter a whole number"))
        if self.row.kind == "derived":
            cases.append((self.typed_over, f"{DOUBT}: its formula is typed over"))
        if not was_blank:
            cases.append((round(cell - self.row.source.term, 9) == 0, ""))
        if var.plausible and self.row.kind != "derived":
            cases.append((_outside(var.plausible, number, var), f"{DOUBT}: usually {self._describe(var.plausible)}"))
        return or_if_error(first_of(*cases, otherwise=CHANGED), f"{ERROR}: in a cell that it follows from")

    def _describe(self, allowed: Range) -> str:
        return f"{allowed.low} to {allowed.high}" if self.var.is_year else allowed.describe(self.unit)

    @property
    def typed_over(self) -> Num:
        return round(self.cell - self.formula, 9) != 0

    @property
    def changed(self) -> Num:
        return self.row.note.term != ""

    def branched(self, condition: Term) -> None:
        self.book.assume(condition)

    def frozen(self) -> None:
        self.book.assume(Term(self.changed.parts, False, rank=0), f"{self.var.label} stays as written")


def _outside(allowed: Range, number: Term, var: Var) -> Num:
    low, high = (Quantity(end, allowed.unit).to(var.unit) for end in (allowed.low, allowed.high))
    return any_of(number <= low if allowed.above else number < low, high < 1e300 and number > high)


def any_changed(inputs: Iterable[Typed]) -> Num:
    return any_of(*(each.changed for each in inputs if isinstance(each, Input)))


def fixed(block: Block, var: Var, value: Any, system: Any, note: str = "") -> Row:
    """An entry that only piercalc can change."""
    is_number = isinstance(value, Quantity | int | float) and not isinstance(value, bool)
    shown = var.of(value).number(system) if is_number else var.of(value).text(system)
    unit = var.shown(system).symbol if isinstance(value, Quantity) else ""
    row = block.add(Row("fixed", var.label, shown, symbol=var.symbol if is_number else "", unit=unit, source=shown))
    same = call("EXACT", row.value.term, row.source.term, value=True)
    row.note.content = choose(or_if_error(same, False), note, f"{ERROR}: only piercalc can change this")
    return row


class Entries:
    """The input rows of some records. A pier's verdicts depend on its own, its roads' and the profile's."""

    def __init__(self, book: Book, sheet: str = SUMMARY) -> None:
        self.book, self.sheet = book, sheet
        self.blocks: list[Block] = []
        self.cells: dict[str, Input] = {}
        self.unusual: dict[str, list[Input]] = {}  # by the library's doubt about the value as written

    def block(self, title: str) -> Block:
        self.blocks.append(self.book.block(self.sheet, title, _HEADINGS))
        return self.blocks[-1]

    def count(self, word: str) -> Num:
        """The blocks follow one another on their sheet, and no heading between them begins with these words."""
        return count_starting([row.note for block in self.blocks for row in block.rows], word)

    def changed_within(self, *paths: str) -> Num:
        starts = tuple(f"{path}." for path in paths)
        return any_changed(cell for own, cell in self.cells.items() if f"{own}.".startswith(starts))

    def take(self, record: Record, title: str, typed: Mapping[str, Any], *, skip: Iterable[str] = ()) -> None:
        """Give each entry a row, and let its cell stand in for it. `typed` is the record as the user gave it."""
        block = self.block(title)
        for name, field in record.fields.items():
            if name not in record.raw or name in (*skip, *_NO_PART_IN_IT) or isinstance(field, Text | Part | Parts):
                continue
            value, source = getattr(record, name), record.source_of(name) and f" ({record.source_of(name)})"
            if (
                isinstance(value, bool)
                or not isinstance(value, Quantity | int | float)
                or name.startswith(_SET_THE_ROWS)
            ):
                fixed(block, field.var, value, self.book.system).label += source
                continue
            cell = self.enter(block, record, field, value)
            cell.row.label += source if name in typed else " (default)"
            if field.var.plausible:
                self.unusual.setdefault(unusual(field.var, str(record.raw[name])), []).append(cell)
        for name, field in record.fields.items():
            if name in record.raw and name not in (*skip, *_NO_PART_IN_IT) and isinstance(field, Part | Parts):
                parts = getattr(record, name)
                for index, part in enumerate(parts if isinstance(field, Parts) else [parts]):
                    given = typed[name][index] if isinstance(field, Parts) else typed[name]
                    own = (
                        f"beside {part.raw['road']}"
                        if "road" in part.raw
                        else part.place
                        if isinstance(field, Parts)
                        else name
                    )
                    self.take(part, f"{title}, {own}", given)

    def enter(self, block: Block, record: Record, field: Field[Any], value: Num, kind: Kind = "input") -> Input:
        cell = Input(self.book, block, field.var, value, whole=isinstance(field, Count), kind=kind)
        record.stand_in(field.name, cell.stand_in)
        self.cells[_path_of(record, field.name)] = cell
        return cell

    def stand_in(self, twin: Record) -> None:
        """For another copy of the records that were taken."""
        for record in family(twin):
            for name in record.fields:
                if cell := self.cells.get(_path_of(record, name)):
                    record.stand_in(name, cell.stand_in)

    def derive(self, record: Record, title: str, trace: Trace) -> None:
        """A direction's values that follow from its road's."""
        if not isinstance(record, Derived):
            return
        block = self.block(title)
        for name, origin in record.origins.items():
            if isinstance(origin, Worked) and record.has(name):
                value = origin.work(trace, *(need.read(None) for need in origin.needs))
                if isinstance(as_quantity(value).value, Term):
                    self.enter(block, record, record.fields[name], value, "derived")
                else:
                    fixed(block, record.fields[name].var, value, self.book.system)

    def take_profile(self, profile: Profile) -> Profile:
        block, settings = self.block(profile.title), dict(profile.settings)
        block.headings = ("Value", "Unit", "As calculated", "Unit", "Source", "As written")
        for key, setting in profile.settings.items():
            var, value = setting.value.var, setting.value.value
            row = fixed(block, var, value, self.book.system, f"Per {setting.citation}")
            if isinstance(value, Quantity) and (shown := var.shown(self.book.system)) != value.unit:
                row.other.content = converted(row.value.term, shown, value.unit).snapped()
                row.other_unit, cell = value.unit.symbol, row.other.term
            else:
                cell = row.value.term
            if not isinstance(cell.value, str):
                live = Quantity(cell, value.unit) if isinstance(value, Quantity) else cell
                settings[key] = replace(setting, value=var.of(live))
        return replace(profile, settings=settings)


def _path_of(record: Record, name: str) -> str:
    """Unlike `Record.path_of`, a derived value's own."""
    return f"{record.path}.{name}".lstrip(".")


def with_defaults(entry: Mapping[str, Any]) -> dict[str, Any]:
    """A road or a direction with the base road's values written out, so that they get cells too."""
    return {name: Direction.fields[name].default for name in _ROAD_DEFAULTS} | deepcopy(dict(entry))


def family(record: Record) -> Iterator[Record]:
    yield record
    for name, field in record.fields.items():
        if isinstance(field, Part | Parts) and record.has(name):
            parts = getattr(record, name)
            for part in parts if isinstance(field, Parts) else [parts]:
                yield from family(part)
