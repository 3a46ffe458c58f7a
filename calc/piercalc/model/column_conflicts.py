"""Columns that cannot be built. The size is never named first, so the figures that need only it remain."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from piercalc.core.errors import Fault, quoted
from piercalc.core.formatting import both_ways
from piercalc.core.units import FOOT, INCH, KIP, KSI, SQUARE_INCH, Quantity, snap
from piercalc.model.column_doubts import is_plain_concrete
from piercalc.model.section import area_of, bars_area, frame_count, inset_of, squash_load

if TYPE_CHECKING:
    from piercalc.model.column import Column

LOWEST_IMPACT = Quantity(2, FOOT)
_SIDES = {"circular": ("diameter",), "rectangular": ("depth", "width"), "oblong": ("depth", "width")}
_COUNTS = {"circular": ("bars",), "oblong": ("bars",), "rectangular": ("bars_along_depth", "bars_along_width")}
# Legs parallel to one side stand side by side along the other.
_LEGS_ALONG = {"width": "legs_parallel_to_depth", "depth": "legs_parallel_to_width"}


def conflicts(column: Column) -> Iterator[Fault]:
    yield from _ends_too_low(column)
    if column.sound("tie_spacing", "tie_size") and column.tie_spacing <= column.tie_size.diameter:
        spacing, size = _given(column, "tie_spacing", "tie_size")
        room = both_ways(column.tie_size.diameter)
        message = f"{spacing} leaves no gap between ties of {size}; accepted: more than {room}"
        yield column.fault(message, "tie_spacing", "tie_size")
    if column.sound("service_load", "axial_load") and column.service_load < column.axial_load:
        service, least = _given(column, "service_load", "axial_load")
        message = f"{service} is under the axial load, which is the least permanent load; accepted: {least} or more"
        yield column.fault(message, "service_load", "axial_load")
    if column.sound("clear_height", "height"):
        yield column.fault("give the height or the ground to cap, not both", "clear_height", "height")
    if column.sound("shaft_length", "embedment") and column.shaft_length <= column.embedment:
        length, embedment = _given(column, "shaft_length", "embedment")
        message = f"a shaft {length} long cannot be fixed at a depth of {embedment}; accepted: a longer shaft"
        yield column.fault(message, "shaft_length", "embedment")
    if column.sound("shape") and column.sound(*_SIDES[column.shape]):
        if column.sound("spall_depth") and column.spall_depth * 2 >= column.size:
            (depth,), most = _given(column, "spall_depth"), both_ways(column.size / 2)
            yield column.fault(f"{depth} off every face leaves no column; accepted: under {most}", "spall_depth")
        # Each is judged only once those before it hold, so that one mistake gives one message.
        yield from [*_cage_too_small(column)] or [*_bars_overlap(column), *_legs_overlap(column)] or _crushed(column)


def _given(column: Column, *names: str) -> list[str]:
    return [quoted(column.raw[name]) for name in names]


def _ends_too_low(column: Column) -> Iterator[Fault]:
    if column.sound("embedment", "height") and column.height - column.embedment <= LOWEST_IMPACT:
        embedment, height = _given(column, "embedment", "height")
        yield column.fault(
            f"an embedment of {embedment} in a height of {height} puts even the lowest impact above the column; "
            f"accepted: a height, which includes the embedment, more than {both_ways(LOWEST_IMPACT)} greater",
            "embedment", "height",
        )  # fmt: skip


def _cage_too_small(column: Column) -> Iterator[Fault]:
    if not column.sound("cover"):
        return
    side = min(_SIDES[column.shape], key=lambda name: getattr(column, name).to(INCH))
    steel = [name for name in ("tie_size", "bar_size") if column.sound(name)]
    room = column.size / 2
    for name in steel:
        room -= getattr(column, name).diameter
    if column.cover >= room:
        cover, size = _given(column, "cover", side)
        accepted = f"under {both_ways(room)}" if room.value > 0 else "a larger column or smaller bars"
        message = f"{cover} leaves no room for the bars in a {side} of {size}; accepted: {accepted}"
        yield column.fault(message, "cover", side, *steel)


def _bars_overlap(column: Column) -> Iterator[Fault]:
    if not column.sound("cover", "tie_size", "bar_size"):
        return
    bar = column.bar_size.diameter.to(INCH)
    for count, side in zip(_COUNTS[column.shape], _SIDES[column.shape], strict=False):
        if column.shape == "rectangular":
            most = math.floor(snap((getattr(column, side).to(INCH) - 2 * inset_of(column)) / bar + 1))
        else:
            ring = column.size.to(INCH) - 2 * inset_of(column)
            straights = 2 * abs((column.along - column.across).to(INCH))
            most = math.floor(snap((math.pi + straights / ring) / math.asin(min(bar / ring, 1))))
        if column.sound(count) and getattr(column, count) > most:
            size, extent = _given(column, "bar_size", side)
            yield column.fault(
                f"{getattr(column, count)} bars of {size} do not fit in a {side} of {extent}: they overlap; "
                f"accepted: up to {most}, at which they all but touch",
                count, "bar_size", side, "cover",
            )  # fmt: skip


def _legs_overlap(column: Column) -> Iterator[Fault]:
    for side, legs in _LEGS_ALONG.items():
        if column.shape != "circular" and column.sound(legs, "cover", "tie_size"):
            inside = getattr(column, side) - column.cover * 2
            most = math.floor(snap(inside.to(INCH) / column.tie_size.diameter.to(INCH)))
            if getattr(column, legs) > most:
                size, extent = _given(column, "tie_size", side)
                message = f"{getattr(column, legs)} legs of {size} do not fit in a {side} of {extent}"
                yield column.fault(f"{message}; accepted: up to {most}", legs, "tie_size", side)


def _crushed(column: Column) -> Iterator[Fault]:
    counts = _COUNTS[column.shape]
    if not column.sound(*counts, "bar_size", "concrete_strength", "steel_strength") or not is_plain_concrete(column):
        return
    gross = area_of(column.shape, column.along.to(INCH), column.across.to(INCH))
    bars = column.bars if "bars" in counts else frame_count(column.bars_along_depth, column.bars_along_width)
    steel = bars_area.body(bars, column.bar_size.area.to(SQUARE_INCH))
    kips = squash_load.body(column.concrete_strength.to(KSI), gross, steel, column.steel_strength.to(KSI))
    for load in ("axial_load", "service_load"):
        if column.sound(load) and getattr(column, load).to(KIP) >= kips:
            yield column.fault(
                f"{quoted(column.raw[load])} would crush this column; "
                f"accepted: under its axial strength, {both_ways(Quantity(kips, KIP))}",
                load, "concrete_strength", *_SIDES[column.shape],
            )  # fmt: skip
