"""Reinforcing bars, by US size or by diameter."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import Any

from piercalc.core.errors import UnreadableError
from piercalc.core.fields import typed_quantity
from piercalc.core.record import Field
from piercalc.core.table import read_rows
from piercalc.core.units import INCH, SQUARE_INCH, Quantity
from piercalc.core.variables import Range

DIAMETERS = Range(0.1, 3, INCH)


@dataclass(frozen=True)
class Bar:
    """`number` is the US size, or `None` for a bar given by its diameter."""

    name: str
    diameter: Quantity
    area: Quantity
    number: int | None = None

    def __str__(self) -> str:
        return self.name


US_BARS = {
    int(row["bar_no"]): Bar(
        f"#{row['bar_no']}",
        Quantity(float(row["diameter_in"]), INCH),
        Quantity(float(row["area_in2"]), SQUARE_INCH),
        int(row["bar_no"]),
    )
    for row in read_rows(__file__, "rebar.csv")
}


class BarSize(Field[Bar]):
    def parse(self, raw: Any) -> Bar:
        if isinstance(raw, str) and (size := re.fullmatch(r"(?:#|no\.?) *([0-9]{1,2})", raw.strip().lower())):
            if int(size[1]) not in US_BARS:
                raise UnreadableError("is not a US bar size")
            return US_BARS[int(size[1])]
        given = typed_quantity(raw)
        if given.unit.dimension != "length" or not DIAMETERS.holds(given):
            raise UnreadableError("is not a bar's diameter")
        diameter = given.in_(INCH)
        return Bar(raw.strip(), diameter, Quantity(math.pi * diameter.value**2 / 4, SQUARE_INCH))

    def accepted(self) -> str:
        return f"#2 to #11, #14, #18, or a diameter of {DIAMETERS.describe(INCH)}, such as 35 mm"
