"""Where a column's main bars lie, in inches from the centre of its section: along the traffic, then across it."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from piercalc.core.units import INCH

if TYPE_CHECKING:
    from piercalc.model.column import Column

Point = tuple[float, float]
LAYOUT_FIELDS = ("cover", "tie_size", "bar_size", "bars", "bars_along_depth", "bars_along_width")


def bar_inset(cover: float, tie_diameter: float, bar_diameter: float) -> float:
    """From the face to the bars' centres."""
    return cover + tie_diameter + bar_diameter / 2


def ring(radius: float, count: int, turn: float = 0) -> list[Point]:
    """Bars evenly round a circle. `turn` rotates them by that share of their spacing."""
    angles = (2 * math.pi * (i + turn) / count for i in range(count))
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]


def frame(half_depth: float, half_width: float, along_depth: int, along_width: int) -> list[Point]:
    """Bars evenly along a rectangle's faces. Each count includes the corners."""
    along = [half_depth * (2 * i / (along_depth - 1) - 1) for i in range(along_depth)]
    across = [half_width * (2 * i / (along_width - 1) - 1) for i in range(1, along_width - 1)]
    sides = [(x, y) for y in (-half_width, half_width) for x in along]
    return sides + [(x, y) for x in (-half_depth, half_depth) for y in across]


def inset_of(column: Column) -> float:
    return bar_inset(column.cover.to(INCH), column.tie_size.diameter.to(INCH), column.bar_size.diameter.to(INCH))


def bar_centres(column: Column) -> list[Point]:
    """Needs the shape, the size and `LAYOUT_FIELDS`."""
    inset = inset_of(column)
    half_depth, half_width = column.along.to(INCH) / 2 - inset, column.across.to(INCH) / 2 - inset
    if column.shape == "circular":
        return ring(half_depth, column.bars)
    return frame(half_depth, half_width, column.bars_along_depth, column.bars_along_width)
