"""What a workbook holds: sheets of titled blocks of rows, all with the same columns."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Literal

from piercalc.core.formatting import in_sentence, listed
from piercalc.core.maths import Num
from piercalc.core.units import System, Unit
from piercalc.core.variables import Var, as_quantity
from piercalc.report.workbook.tables import Tables
from piercalc.report.workbook.terms import Cell, Term, choose, count_starting, negated, or_if_error, value_of

Kind = Literal["working", "result", "input", "derived", "fixed", "pasted", "flag", "verdict", "verdict step", "text"]
SUMMARY, PROFILE = "Summary", "Profile"
OK, RAISED, AS_WRITTEN, OUT_OF_DATE = "OK", "Raised", "As written", "Out of date"


class Row:
    """`other` is a second number: the same one in another unit, or what `value` is compared with."""

    def __init__(
        self,
        kind: Kind,
        label: str,
        value: Any = None,
        *,
        symbol: str = "",
        unit: str = "",
        other: Any = None,
        other_unit: str = "",
        note: Any = "",
        source: Any = "",
    ) -> None:
        self.kind, self.label, self.symbol, self.unit, self.other_unit = kind, label, symbol, unit, other_unit
        self.value, self.other = Cell(value, label), Cell(other, label)
        self.note, self.source = Cell(note), Cell(source)


@dataclass(eq=False)
class Block:
    sheet: str
    title: str
    headings: tuple[str, ...] = ()  # of the last six columns, if they are not the sheet's
    rows: list[Row] = field(default_factory=list)

    def add(self, row: Row) -> Row:
        self.rows.append(row)
        return row

    def show(self, var: Var, value: Num, system: System, kind: Kind = "working", **more: Any) -> Row:
        """A value in the unit that it is calculated in, and beside that in the project's."""
        quantity = as_quantity(value)
        row = Row(kind, var.label or var.symbol, quantity.value, symbol=var.symbol, unit=quantity.unit.symbol, **more)
        if (shown := var.shown(system)) != quantity.unit and shown.dimension == quantity.unit.dimension:
            row.other.content, row.other_unit = converted(row.value.term, quantity.unit, shown), shown.symbol
        return self.add(row)


def converted(number: Num, unit: Unit, to: Unit) -> Num:
    """By whichever of the factor and its inverse is the familiar, short one."""
    times, over = (float(f"{factor:.15g}") for factor in (unit.size / to.size, to.size / unit.size))
    return number * times if len(repr(times)) <= len(repr(over)) else number / over


class Flags:
    """Things that must not happen. One whose own formula is in error counts as raised."""

    def __init__(self, block: Block) -> None:
        self.block = block
        self._seen: set[object] = set()

    def add(self, label: str, when: Num, message: Num = "", *, counts: Num = True) -> None:
        key = (when.parts if isinstance(when, Term) else (), value_of(message), label)
        if key in self._seen or not (isinstance(when, Term) or when):
            return
        self._seen.add(key)
        row = self.block.add(
            Row("flag", label, or_if_error(choose(when, choose(counts, RAISED, AS_WRITTEN), OK), RAISED))
        )
        row.note.content = (
            or_if_error(choose(row.value.term == OK, "", message), "") if isinstance(when, Term) else message
        )

    @property
    def raised(self) -> Num:
        return count_starting([row.value for row in self.block.rows], RAISED) > 0


class Book:
    def __init__(self, system: System) -> None:
        self.system = system
        self.blocks: list[Block] = []
        self.sheets: dict[str, str] = {}  # the titles of the piers' sheets, in order
        self.names: dict[str, Cell] = {}
        self.inputs: dict[str, Cell] = {}  # by their paths in the project
        self.tables = Tables()
        self._assumptions: Flags | None = None

    def block(self, sheet: str, title: str, headings: tuple[str, ...] = ()) -> Block:
        self.blocks.append(Block(sheet, title, headings))
        return self.blocks[-1]

    @contextmanager
    def assuming(self, flags: Flags) -> Iterator[None]:
        """Each branch that is taken inside on a live value becomes one of these flags."""
        outer, self._assumptions = self._assumptions, flags
        try:
            yield
        finally:
            self._assumptions = outer

    def assume(self, condition: Num, label: str = "") -> None:
        """That a condition stays as it is."""
        if not isinstance(condition, Term):
            return
        assert self._assumptions, "a live value was branched on where nothing would check the branch"
        turned, message = negated(condition) if condition.value else condition, "It has changed."
        if not label:
            compared = listed(
                dict.fromkeys(in_sentence(each.label) for each in condition.parts if isinstance(each, Cell))
            )
            label = f"Test on the {compared}"
            message = f"{condition.in_words} was {'true' if condition.value else 'false'} as written."
        self._assumptions.add(label, turned, f"{message} Only piercalc can tell what follows.")
