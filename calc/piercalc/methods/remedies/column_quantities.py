"""What a changed column takes over the one entered, for all the pier's columns. Laps and hooks are not counted."""

from __future__ import annotations

import math

from piercalc.core.units import CUBIC_YARD, INCH, POUND_MASS, SQUARE_INCH, Quantity
from piercalc.methods.retrofit.quantities import Quantities
from piercalc.model import Column, Pier
from piercalc.model.section import LAYOUT_FIELDS, area_of, bar_centres

_CUBIC_INCHES_IN_A_YARD = 36**3
_STEEL_POUNDS_A_CUBIC_INCH = 0.284
_TIE_FIELDS = ("tie_spacing", "legs_parallel_to_depth", "legs_parallel_to_width")


def of_columns(before: Pier, after: Pier) -> Quantities:
    """For one column if their number is not entered, and nothing without its height."""
    old, new = before.column, after.column
    if not new.has("height"):
        return {}
    length = new.height.to(INCH) * (after.columns if after.has("columns") and not after.is_wall else 1)
    found = {"concrete": Quantity((_area(new) - _area(old)) * length / _CUBIC_INCHES_IN_A_YARD, CUBIC_YARD)}
    if not new.lacks_for_shape(*LAYOUT_FIELDS, *_TIE_FIELDS):
        found["steel"] = Quantity((_steel(new) - _steel(old)) * length * _STEEL_POUNDS_A_CUBIC_INCH, POUND_MASS)
    return {key: each for key, each in found.items() if each.value > 0}


def _area(column: Column) -> float:
    return area_of(column.shape, column.along.to(INCH), column.across.to(INCH))


def _steel(column: Column) -> float:
    """Cubic inches in each inch of height."""
    inset = 2 * column.cover.to(INCH) + column.tie_size.diameter.to(INCH)
    along, across = column.along.to(INCH) - inset, column.across.to(INCH) - inset
    if column.shape == "circular":
        tie = math.pi * along
    else:
        tie = column.legs_parallel_to_depth * along + column.legs_parallel_to_width * across
    bars = len(bar_centres(column)) * column.bar_size.area.to(SQUARE_INCH)
    return float(bars + tie * column.tie_size.area.to(SQUARE_INCH) / column.tie_spacing.to(INCH))
