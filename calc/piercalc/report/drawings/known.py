"""What is known of a pier that may be half entered or wrongly entered, and how it is written on a drawing."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from piercalc.core.errors import InputError, NotEvaluatedError
from piercalc.core.formatting import figures, rounded_toward
from piercalc.core.record import Record
from piercalc.core.units import FOOT, INCH, Quantity, System
from piercalc.model import Column, Direction, Pier

NO_BREAK = "\u00a0"
_TINY = 0.01


def known(record: Record, name: str) -> Any:
    """The value entered, else the default, or `None` if there is neither or the entry is bad."""
    defaulted = name not in record.raw and record.fields[name].default is not None
    try:
        return getattr(record, name) if defaulted or record.sound(name) else None
    except (InputError, NotEvaluatedError):  # It is worked out from other entries, which are missing or bad.
        return None


def feet(length: Quantity | None, otherwise: float = 0) -> float:
    return otherwise if length is None else float(length.to(FOOT))


def written(quantity: Quantity, system: System, *, least: bool = False) -> str:
    """A tiny number keeps one figure, so that its label stays short. A `least` one is rounded up, and so is enough."""
    unit = quantity.unit.shown(system)
    value = quantity.to(unit)
    count = 1 if abs(value) < _TINY else 4
    number = figures(rounded_toward(value, count, up=True) if least else value, count)
    return f"{number.replace('-', '−')}{NO_BREAK}{unit.symbol}"


def labelled(label: str, quantity: Quantity | None, system: System, joint: str = " ") -> str:
    return label if quantity is None else f"{label}{joint}{written(quantity, system)}"


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def directions_of(pier: Pier) -> tuple[Direction, ...]:
    return pier.directions if pier.sound("directions") else ()


def column_of(pier: Pier) -> Column:
    return pier.column if pier.sound("column") else Column({})


@dataclass(frozen=True)
class Outline:
    """The column in plan. A side that is not known is `None`."""

    round: bool
    along: Quantity | None
    across: Quantity | None
    oblong: bool = False

    @classmethod
    def of(cls, pier: Pier) -> Outline:
        column = column_of(pier)
        shape = known(column, "shape")
        if shape in ("rectangular", "oblong") or (shape is None and known(pier, "kind") in ("wall", "abutment")):
            return cls(False, known(column, "depth"), known(column, "width"), shape == "oblong")
        return cls(True, known(column, "diameter"), known(column, "diameter"))

    def inches(self) -> tuple[float, float]:
        """Along and across, with a usual size standing in for one that is not known."""
        along, across = (36.0 if side is None else max(side.to(INCH), 1e-6) for side in (self.along, self.across))
        return along, across
