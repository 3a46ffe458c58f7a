"""A place along a road, written as surveyors do: 124+50.25 in feet, or 3+794.8 in metres."""

from __future__ import annotations

import re
from typing import Any

from piercalc.core.errors import UnreadableError
from piercalc.core.record import Field
from piercalc.core.units import FOOT, METRE, Quantity, Unit
from piercalc.core.variables import Var

STATION = Var(
    "Station",
    help="Of the end of the pier that forward traffic meets first, as 124+50. Stations rise going forward.",
)
_WRITTEN = re.compile(r"([0-9]{1,6}) ?\+ ?(([0-9]{2,3})(?:\.[0-9]{1,4})?)")
_DIGITS = {FOOT: 2, METRE: 3}  # after the plus sign, and so they tell the unit


class Station(Field[Quantity]):
    """It keeps the unit that it was written in, since a road's stationing is never converted."""

    def parse(self, raw: Any) -> Quantity:
        found = _WRITTEN.fullmatch(raw.strip()) if isinstance(raw, str) else None
        if not found:
            raise UnreadableError("is not a station")
        unit = FOOT if len(found[3]) == _DIGITS[FOOT] else METRE
        return Quantity(int(found[1]) * 10 ** _DIGITS[unit] + float(found[2]), unit)

    def accepted(self) -> str:
        return "a station in feet, as 124+50.25, or in metres, as 3+794.8"


def station_text(distance: float, unit: Unit) -> str:
    """To a hundredth of a foot or a metre."""
    digits = _DIGITS[unit]
    whole, rest = divmod(round(abs(distance) * 100), 100 * 10**digits)
    return f"{'−' * (distance < 0 and whole + rest > 0)}{whole}+{rest / 100:0{digits + 3}.2f}"
