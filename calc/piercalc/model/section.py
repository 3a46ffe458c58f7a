"""A column's section: its areas, and where its bars lie, in inches from the centre along the traffic and across it."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, pi
from piercalc.core.sources import GEOMETRY, LRFD, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import INCH, Quantity
from piercalc.core.variables import Var

if TYPE_CHECKING:
    from piercalc.model.column import Column

Point = tuple[float, float]
LAYOUT_FIELDS = ("cover", "tie_size", "bar_size", "bars", "bars_along_depth", "bars_along_width")
GROSS_AREA = g.AREA.named("A_g", "Gross area")
STEEL_AREA = g.AREA.named("A_st", "Area of the main bars")
BAR_AREA = g.AREA.named("A_b", "Area of one bar")
TIE_AREA = g.AREA.named("A_v", "Area of the tie legs")
LEGS = Var("Tie legs along the load", "m")
SQUASH_LOAD = g.FORCE.named("P_0", "Axial strength with no moment")
STRAIGHT = g.SMALL_LENGTH.named("l", "Length of the straight sides")
SPALLING = OUR_RULE.at("section loss")
_ROUND_END = g.SMALL_LENGTH.named("D", "Diameter of the round ends")
_SIDE = g.SMALL_LENGTH.named("D", "Size as built")


@equation(GROSS_AREA, GEOMETRY, D=g.DIAMETER)
def circle_area(D: Num) -> Num:
    return pi * D**2 / 4


@equation(GROSS_AREA, GEOMETRY, b=g.WIDTH, h=g.DEPTH)
def rectangle_area(b: Num, h: Num) -> Num:
    return b * h


@equation(GROSS_AREA, GEOMETRY, D=_ROUND_END, s=STRAIGHT)
def oblong_area(D: Num, s: Num) -> Num:
    return D * s + pi * D**2 / 4


@equation(g.SMALL_LENGTH.named("D′", "Sound size"), SPALLING, D=_SIDE, ts=g.SMALL_LENGTH.named("t_s", "Spall depth"))
def sound_size(D: Num, ts: Num) -> Num:
    """The depth that has spalled is taken off every face."""
    return D - 2 * ts


def area_of(shape: str, along: float, across: float, trace: Trace | None = None) -> float:
    """The gross area in square inches, from sides in inches."""
    if shape == "circular":
        formula, sizes = circle_area, {"D": along}
    elif shape == "oblong":
        formula, sizes = oblong_area, {"D": min(along, across), "s": abs(along - across)}
    else:
        formula, sizes = rectangle_area, {"b": across, "h": along}
    if trace:
        trace.step(formula, **{name: Quantity(size, INCH) for name, size in sizes.items()})
    area: float = formula.body(**sizes)
    return area


def sound_sides(column: Column, trace: Trace) -> tuple[float, float]:
    """Along and across, less what has spalled."""
    sides = [column.along, column.across]
    if column.has_lost("spall_depth"):
        sides = [trace.step(sound_size, D=side, ts=column.spall_depth) for side in dict.fromkeys(sides)]
    return sides[0].to(INCH), sides[-1].to(INCH)


@equation(STEEL_AREA, GEOMETRY, n=g.BARS, Ab=BAR_AREA)
def bars_area(n: Num, Ab: Num) -> Num:
    return n * Ab


@equation(TIE_AREA, GEOMETRY, m=LEGS, At=g.AREA.named("A_t", "Area of one tie leg"))
def tie_area(m: Num, At: Num) -> Num:
    return m * At


@equation(
    SQUASH_LOAD, LRFD.at("Art. 5.6.4.4"), fc=g.CONCRETE_STRENGTH, Ag=GROSS_AREA, Ast=STEEL_AREA, fy=g.STEEL_STRENGTH
)
def squash_load(fc: Num, Ag: Num, Ast: Num, fy: Num) -> Num:
    """Axial strength with no moment: the concrete at 0.85 f′c and the bars at yield."""
    return 0.85 * fc * (Ag - Ast) + fy * Ast


def bar_inset(cover: float, tie_diameter: float, bar_diameter: float) -> float:
    """From the face to the bars' centres."""
    return cover + tie_diameter + bar_diameter / 2


def ring(radius: float, count: int, turn: float = 0) -> list[Point]:
    """Bars evenly round a circle. `turn` rotates them by that share of their spacing."""
    angles = (2 * pi * (i + turn) / count for i in range(count))
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]


def track(half_depth: float, half_width: float, count: int, turn: float = 0) -> list[Point]:
    """Bars evenly round an oblong, from one at its tip. `turn` is as in `ring`."""
    if half_width > half_depth:
        return [(y, x) for x, y in track(half_width, half_depth, count, turn)]
    radius, reach = half_width, half_depth - half_width
    bend, half_way = pi * radius / 2, pi * radius + 2 * reach
    centres = []
    for i in range(count):
        far_side, run = divmod(2 * half_way * (i + turn) / count, half_way)
        straight = min(max(run - bend, 0), 2 * reach)
        angle, sign = (run - straight) / radius, -1 if far_side else 1
        centres.append((sign * (reach - straight + radius * math.cos(angle)), sign * radius * math.sin(angle)))
    return centres


def frame(half_depth: float, half_width: float, along_depth: int, along_width: int) -> list[Point]:
    """Bars evenly along a rectangle's faces. Each count includes the corners."""
    along = [half_depth * (2 * i / (along_depth - 1) - 1) for i in range(along_depth)]
    across = [half_width * (2 * i / (along_width - 1) - 1) for i in range(1, along_width - 1)]
    sides = [(x, y) for y in (-half_width, half_width) for x in along]
    return sides + [(x, y) for x in (-half_depth, half_depth) for y in across]


def frame_count(along_depth: int, along_width: int) -> int:
    return 2 * (along_depth + along_width) - 4


def inset_of(column: Column) -> float:
    return bar_inset(column.cover.to(INCH), column.tie_size.diameter.to(INCH), column.bar_size.diameter.to(INCH))


def bar_centres(column: Column) -> list[Point]:
    """Needs the shape, the size and `LAYOUT_FIELDS`."""
    inset = inset_of(column)
    half_depth, half_width = column.along.to(INCH) / 2 - inset, column.across.to(INCH) / 2 - inset
    if column.shape == "circular":
        return ring(half_depth, column.bars)
    if column.shape == "oblong":
        return track(half_depth, half_width, column.bars)
    return frame(half_depth, half_width, column.bars_along_depth, column.bars_along_width)
