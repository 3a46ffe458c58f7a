"""The pieces of a calculation's record. They hold numbers; the report decides how they look."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from piercalc.core.equation import Equation
from piercalc.core.errors import Doubt
from piercalc.core.maths import Num
from piercalc.core.sources import Source
from piercalc.core.variables import Value

Relation = Literal["<", "≤", ">", "≥"]
Severity = Literal["note", "warning"]
Origin = Literal["typed", "default", "profile", "override"]


@dataclass(frozen=True)
class Cell:
    """A table cell that was used: its headings, its value, and its share of the reading."""

    at: tuple[Value, ...]
    value: float
    weight: float
    provenance: str


@dataclass(frozen=True)
class Calculation:
    """An equation, with the numbers put in, in the equation's own units."""

    group: str
    source: Source
    result: Value
    equation: Equation
    numbers: Mapping[str, Num]


@dataclass(frozen=True)
class Lookup:
    """A reading from one block of a table. `rules` says how each of its axes is entered."""

    group: str
    source: Source
    result: Value
    block: str
    inputs: tuple[Value, ...]
    cells: tuple[Cell, ...]
    rules: tuple[str, ...]


@dataclass(frozen=True)
class Finding:
    """A value found by a rule, a search or an iteration. `how` says by which, and how a checker can confirm it."""

    group: str
    source: Source
    result: Value
    inputs: tuple[Value, ...]
    how: str


@dataclass(frozen=True)
class Check:
    """A comparison: whether `left relation right` holds."""

    group: str
    source: Source
    question: str
    left: Value
    relation: Relation
    right: Value
    holds: bool


Step = Calculation | Lookup | Finding | Check


@dataclass(frozen=True)
class Notice:
    """Something the reader must know. `code` is stable; `erratum` names an entry of the errata.

    A `doubt` could turn a pass into a fail, so its result is never green. `fields` are the inputs to see to.
    """

    code: str
    severity: Severity
    text: str
    places: tuple[str, ...] = ()
    variable: str = ""
    source: Source | None = None
    erratum: str = ""
    doubt: bool = False
    fields: tuple[str, ...] = ()

    @classmethod
    def of(cls, doubt: Doubt) -> Notice:
        severity: Severity = "note" if doubt.harmless else "warning"
        places = (doubt.place,) if doubt.place else ()
        return cls(doubt.code, severity, doubt.message, places, doubt=not doubt.harmless, fields=doubt.fields)

    @property
    def message(self) -> str:
        return f"{', '.join(self.places)}: {self.text}" if self.places else self.text


@dataclass(frozen=True)
class Input:
    """An input that a method read. `text` is as typed, and `place` names the part of the pier that holds it."""

    path: str
    place: str
    value: Value
    text: str
    origin: Origin
    citation: str = ""
