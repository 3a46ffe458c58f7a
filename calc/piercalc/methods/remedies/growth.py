"""A larger column on the same centre, with enough main steel. Its faces move toward the traffic."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from piercalc.core.formatting import listed, typed
from piercalc.core.rounding import rounded_down, rounded_up, steps_in
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, INCH, METRE, MILLIMETRE, SQUARE_INCH, Quantity, System
from piercalc.methods.case import Case
from piercalc.methods.remedies.option import Changes
from piercalc.methods.remedies.stock import bars_from
from piercalc.model import Column, Pier
from piercalc.model.bars import Bar
from piercalc.model.section import LAYOUT_FIELDS, area_of, bar_centres, bar_inset, frame_count

LARGEST = Quantity(120, INCH)  # that the capacity methods rate
_SIZE_STEP = {"us": Quantity(6, INCH), "si": Quantity(150, MILLIMETRE)}
_LONG_SIDE_STEP = {"us": Quantity(2, INCH), "si": Quantity(50, MILLIMETRE)}
_PLAN_STEP = {"us": Quantity(0.01, FOOT), "si": Quantity(0.001, METRE)}
_LEAST_STEEL = 0.01  # of the gross area, as in the report's simulated columns
_HEAVIEST_BAR = Quantity(2.257, INCH)


def larger_columns(pier: Pier, system: System) -> Iterator[Changes]:
    """Each standard size in turn, until the column would reach the lane."""
    step = _SIZE_STEP[system]
    first, last = (math.floor(steps_in(size, step)) for size in (pier.column.size, LARGEST))
    for count in range(first + 1, last + 1):
        sides = _sides(pier.column, step * count, system)
        along, across = sides.get("diameter") or sides["depth"], sides.get("diameter") or sides["width"]
        steel = _main_steel(pier.column, along.to(INCH), across.to(INCH))
        plan = _plan(pier, along - pier.column.along, (across - pier.column.across) / 2, system)
        if plan is None:
            return
        if steel is not None:
            yield {f"column.{name}": typed(side) for name, side in sides.items()} | steel | plan


def growth_in_words(before: Case, after: Case, trace: Trace) -> str:
    old, new = before.pier.column, after.pier.column
    size = f"{new.raw['diameter']} across" if new.shape == "circular" else f"{new.raw['depth']} by {new.raw['width']}"
    bars = ""
    if not new.lacks_for_shape(*LAYOUT_FIELDS):
        count = len(bar_centres(new))
        bars = f", with {count} bars of {new.raw['bar_size']}"
    nearer = trace.show(((new.across - old.across) / 2).in_(INCH))
    offsets = [each.raw["offset"] for each in after.pier.directions if each.has("offset")]
    moved = (
        f" Its centre stays put, so its face is {nearer} nearer the traffic, at {listed(dict.fromkeys(offsets))}."
        if offsets
        else ""
    )
    return f"Make the column {size}{bars}.{moved}"


def _sides(column: Column, size: Quantity, system: System) -> dict[str, Quantity]:
    """A rectangle's sides grow by the same amount, so that a square stays square."""
    if column.shape == "circular":
        return {"diameter": size}
    step = _LONG_SIDE_STEP[system]
    return {name: rounded_up(size + (getattr(column, name) - column.size), step) for name in ("depth", "width")}


def _plan(pier: Pier, longer: Quantity, nearer: Quantity, system: System) -> dict[str, Any] | None:
    step = _PLAN_STEP[system]
    changes: dict[str, str | None] = {}
    if pier.has("length"):
        changes["length"] = typed(rounded_up(pier.length + longer, step))
    for direction in pier.directions:
        entries: dict[str, str | None] = {}
        if direction.has("offset"):
            offset = rounded_down(direction.offset - nearer, step)
            if offset.value <= 0:
                return None
            entries["offset"] = typed(offset)
            if direction.has("nearest_offset") and direction.nearest_offset >= offset:
                # The column is now the nearest component itself.
                entries |= {name: None for name in ("nearest_offset", "nearest_size") if direction.has(name)}
        if direction.barrier.has("lateral_extent"):
            entries["barrier.lateral_extent"] = typed(rounded_up(direction.barrier.lateral_extent + nearer, step))
        changes |= direction.changes(entries)
    return changes


def _main_steel(column: Column, along: float, across: float) -> dict[str, Any] | None:
    """More of the same bars if they fit, else heavier ones; never fewer than now. Sides are in inches."""
    if column.lacks_for_shape(*LAYOUT_FIELDS):
        return {}
    gross, lay_out = area_of(column.shape, along, across), _frame if column.shape == "rectangular" else _ring
    for bar in bars_from(column.bar_size, _HEAVIEST_BAR):
        needed = math.ceil(_LEAST_STEEL * gross / bar.area.to(SQUARE_INCH))
        diameter = bar.diameter.to(INCH)
        inset = bar_inset(column.cover.to(INCH), column.tie_size.diameter.to(INCH), diameter)
        counts, spacing = lay_out(column, needed, along - 2 * inset, across - 2 * inset)
        if spacing - diameter >= _least_gap(bar, column):
            size = {} if bar is column.bar_size else {"bar_size": bar.name}
            return {f"column.{name}": value for name, value in (counts | size).items()}
    return None


def _ring(column: Column, needed: int, depth: float, width: float) -> tuple[dict[str, Any], float]:
    """Round a circle or an oblong. The bars are closest where they curve."""
    count, span = max(column.bars, needed), min(depth, width)
    return {"bars": count}, span * math.sin((math.pi + 2 * abs(depth - width) / span) / count)


def _frame(column: Column, needed: int, depth: float, width: float) -> tuple[dict[str, Any], float]:
    """Bars are added to whichever faces have them farther apart."""
    along, across = column.bars_along_depth, column.bars_along_width
    while frame_count(along, across) < needed:
        if depth / (along - 1) >= width / (across - 1):
            along += 1
        else:
            across += 1
    return {"bars_along_depth": along, "bars_along_width": across}, min(depth / (along - 1), width / (across - 1))


def _least_gap(bar: Bar, column: Column) -> float:
    """In inches: the code's clear distance between parallel bars cast in place."""
    return 1.5 * float(max(1, bar.diameter.to(INCH), column.aggregate.to(INCH)))
