"""A pier: its columns, and the traffic that can reach it."""

from __future__ import annotations

from typing import Any

from piercalc import glossary as g
from piercalc.core.fields import Choice, Count, Measure, Text
from piercalc.core.record import Field, Part, Parts, Record
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.model.column import Column
from piercalc.model.direction import Direction

MOST_DIRECTIONS = 50
CAPACITY_METHODS = {"lrfd": "LRFD method", "nchrp": "NCHRP method"}


class Capacity(Field[Quantity | str]):
    """A force, or the name of the method that computes it from the column."""

    def parse(self, raw: Any) -> Quantity | str:
        word = raw.strip().lower() if isinstance(raw, str) else ""
        return word if word in CAPACITY_METHODS else Measure(self.var).parse(raw)

    def accepted(self) -> str:
        return f"lrfd, nchrp, or a force of {Measure(self.var).accepted()}"

    def from_form(self, text: str, unit: str) -> object:
        return Measure(self.var).from_form(text, unit)


class Pier(Record):
    title = "Pier"

    name = Text(g.NAME)
    kind = Choice(g.KIND)
    columns = Count(g.COLUMNS)
    importance = Choice(g.IMPORTANCE)
    column = Part(Column)
    capacity = Capacity(g.CAPACITY.offering(CAPACITY_METHODS), default="lrfd")
    directions = Parts(Direction, Var("Directions"), most=MOST_DIRECTIONS)

    @property
    def is_wall(self) -> bool:
        """A wall pier or an abutment."""
        return self.has("kind") and self.kind != "columns"
