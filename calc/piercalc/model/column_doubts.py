"""Columns that could be built, but whose entries are hard to believe."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from piercalc.core.errors import Doubt
from piercalc.core.units import FOOT, INCH, KIP, KSI, Quantity
from piercalc.model.section import circle_area, rectangle_area

if TYPE_CHECKING:
    from piercalc.model.column import Column

_SMALLEST_USUAL, LARGEST_USUAL = Quantity(8, INCH), Quantity(12, FOOT)
_LONGEST_USUAL_WALL = Quantity(300, FOOT)
_MOST_USUAL_AXIAL_SHARE = 0.35  # of f'c times the gross area


def doubts(column: Column) -> Iterator[Doubt]:
    for side, largest in (("diameter", LARGEST_USUAL), ("width", LARGEST_USUAL), ("depth", _LONGEST_USUAL_WALL)):
        if column.sound(side) and not _SMALLEST_USUAL <= getattr(column, side) <= largest:
            than = "more" if getattr(column, side) > largest else "less"
            text = f"A {side} of {column.raw[side]} is {than} than any usual pier has. Check its unit."
            yield column.doubt("size_unusual", text, side)
    area = gross_area(column)
    if area and column.sound("axial_load", "concrete_strength"):
        share = column.axial_load.to(KIP) / (column.concrete_strength.to(KSI) * area)
        if share > _MOST_USUAL_AXIAL_SHARE:
            text = (
                f"An axial load of {column.raw['axial_load']} is {share:.0%} of the concrete's strength, which is more "
                "than a pier usually carries. It can raise the capacity, so check the number and its unit."
            )
            yield column.doubt("unusual_value", text, "axial_load")


def gross_area(column: Column) -> float | None:
    """In square inches, if the size is entered and accepted."""
    if column.sound("shape", "diameter"):
        return float(circle_area.body(column.diameter.to(INCH)))
    if column.sound("shape", "depth", "width"):
        return float(rectangle_area.body(column.width.to(INCH), column.depth.to(INCH)))
    return None
