"""NCHRP Report 892's circular columns, as starting points for a column whose drawings are not to hand."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from piercalc.core.units import INCH, Quantity
from piercalc.model import Column, Pier

STANDARD = "Standard (NCHRP 892, Appendix D, Table 5)"
HEAVIER = "With a heavier spiral (Appendix D, Table 6)"
OLDER = "Older practice (Appendix E, Table 1)"
_SAME_SIZE = 0.01  # as a fraction: 900 mm is not 36 in, but 914 mm is


@dataclass(frozen=True)
class TypicalColumn:
    """Lengths are in inches. The report's printed capacities are not kept: the column's own is computed."""

    family: str
    diameter: int
    bars: int
    bar_size: int
    spiral_size: int
    pitch: float
    spiral_ksi: int = 60

    @property
    def title(self) -> str:
        grade = "" if self.spiral_ksi == 60 else f", Grade {self.spiral_ksi}"
        return f"{self.diameter} in: {self.bars} #{self.bar_size}, #{self.spiral_size} at {self.pitch:g} in{grade}"

    @property
    def entries(self) -> dict[str, Any]:
        older = {"cover": "2.25 in", "aggregate": "2 in"} if self.family == OLDER else {"cover": "3 in"}
        return {
            "shape": "circular",
            "diameter": f"{self.diameter} in",
            "bars": self.bars,
            "bar_size": f"#{self.bar_size}",
            "tie_type": "spiral",
            "tie_size": f"#{self.spiral_size}",
            "tie_spacing": f"{self.pitch:g} in",
            "concrete_strength": "4 ksi",
            "steel_strength": "60 ksi",
            "tie_strength": f"{self.spiral_ksi} ksi",
            **older,
        }

    def suits(self, known: Column) -> bool:
        if known.sound("shape") and known.shape != "circular":
            return False
        if not known.sound("diameter"):
            return True
        own = Quantity(self.diameter, INCH)
        return bool(own * (1 - _SAME_SIZE) <= known.diameter <= own * (1 + _SAME_SIZE))


TYPICAL_COLUMNS = {
    "standard-24": TypicalColumn(STANDARD, 24, 5, 9, 3, 2.25),
    "standard-30": TypicalColumn(STANDARD, 30, 8, 9, 3, 2.25),
    "standard-36": TypicalColumn(STANDARD, 36, 9, 10, 4, 4),
    "standard-48": TypicalColumn(STANDARD, 48, 15, 10, 4, 4),
    "standard-54": TypicalColumn(STANDARD, 54, 11, 14, 5, 6),
    "heavier-24": TypicalColumn(HEAVIER, 24, 5, 9, 4, 1.75),
    "heavier-30": TypicalColumn(HEAVIER, 30, 8, 9, 4, 1.75),  # Printed as "8 #19", which is no bar. Table 5 has #9.
    "heavier-36": TypicalColumn(HEAVIER, 36, 9, 10, 5, 3),
    "heavier-48": TypicalColumn(HEAVIER, 48, 15, 10, 5, 3),
    "heavier-54": TypicalColumn(HEAVIER, 54, 11, 14, 5, 3),
    "older-24": TypicalColumn(OLDER, 24, 8, 9, 2, 6, spiral_ksi=40),
    "older-30-light": TypicalColumn(OLDER, 30, 8, 9, 2, 6, spiral_ksi=40),
    "older-30": TypicalColumn(OLDER, 30, 8, 9, 3, 6),
    "older-32": TypicalColumn(OLDER, 32, 9, 9, 4, 6),
}


def columns_that_suit(pier: Pier) -> dict[str, TypicalColumn]:
    """Those that agree with the shape and the diameter, if these are known."""
    known = Column(_known(pier))
    return {} if pier.sound("kind") and pier.is_wall else {k: c for k, c in TYPICAL_COLUMNS.items() if c.suits(known)}


def with_typical_column(pier: Pier, typical: TypicalColumn) -> dict[str, Any]:
    """The pier's entries, with whatever is not known about its column taken from that one and listed as assumed."""
    known = _known(pier)
    taken = {name: entry for name, entry in typical.entries.items() if name not in known}
    if "steel_strength" in known and "tie_strength" in taken and typical.spiral_ksi == 60:
        del taken["tie_strength"]  # It follows the bars', which may be weaker.
    others = [path for path in _assumed(pier) if not path.startswith("column.")]
    assumed = [*others, *(f"column.{name}" for name in taken)]
    entries = {key: entry for key, entry in pier.raw.items() if key != "assumed"}
    return entries | {"column": taken | known} | ({"assumed": assumed} if assumed else {})


def _assumed(pier: Pier) -> tuple[str, ...]:
    return pier.assumed if pier.sound("assumed") else ()


def _known(pier: Pier) -> dict[str, Any]:
    entered: Mapping[str, Any] = pier.column.raw if pier.sound("column") else {}
    return {name: entry for name, entry in entered.items() if f"column.{name}" not in _assumed(pier)}
