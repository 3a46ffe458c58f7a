"""A column's section as plain numbers in kip, inch and ksi, and its axial and moment strengths."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.maths import Num
from piercalc.core.record import require
from piercalc.core.sources import GEOMETRY
from piercalc.core.trace import Trace
from piercalc.core.units import INCH, KIP, KIP_INCH, KSI, PERCENT, SQUARE_INCH, Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.concrete import bending
from piercalc.mechanics.concrete.roots import crossing
from piercalc.model.column import BAR_LOSS, Column
from piercalc.model.section import (
    LAYOUT_FIELDS,
    SPALLING,
    area_of,
    bar_inset,
    bars_area,
    frame,
    frame_count,
    ring,
    sound_sides,
    squash_load,
    track,
)
from piercalc.model.section import STEEL_AREA as STEEL_AREA

SECTION_FIELDS = (*LAYOUT_FIELDS, "concrete_strength", "steel_strength")
_MOST_ROWS_SHOWN = 16
_AXIS_RANGE = (1e-7, 10)  # section depths


@equation(
    g.AREA.named("A′", "Area left in one bar").in_(SQUARE_INCH),
    SPALLING,
    A=g.AREA.named("A", "Area as built").in_(SQUARE_INCH),
    p=BAR_LOSS.named("p", "Share lost").in_(PERCENT),
)
def area_left(A: Num, p: Num) -> Num:
    """A corroded bar keeps its diameter, and loses area."""
    return A * (1 - p / 100)


@dataclass(frozen=True)
class Section:
    """`h` lies along the load and `b` across it; a circle has its diameter for both, and no counts along its faces."""

    shape: str
    h: float
    b: float
    cover: float
    bar_count: int
    bar_area: float
    bar_diameter: float
    tie_diameter: float
    tie_area: float
    fc: float
    fy: float
    bars_along_h: int = 0
    bars_along_b: int = 0

    @property
    def circular(self) -> bool:
        return self.shape == "circular"

    @property
    def gross_area(self) -> float:
        return area_of(self.shape, self.h, self.b)

    @property
    def web(self) -> float:
        """The width that resists shear. An oblong that is loaded on its long side has its mean width."""
        return self.gross_area / self.h if self.shape == "oblong" and self.b > self.h else self.b

    @property
    def steel_area(self) -> float:
        return float(bars_area.body(self.bar_count, self.bar_area))

    @property
    def bar_inset(self) -> float:
        """From the face to the bars' centres."""
        return bar_inset(self.cover, self.tie_diameter, self.bar_diameter)

    def turned(self) -> Section:
        """The same section, loaded along its other side."""
        return replace(self, h=self.b, b=self.h, bars_along_h=self.bars_along_b, bars_along_b=self.bars_along_h)

    def rows(self, turn: float = 0) -> list[tuple[float, int]]:
        """Each row of bars: its depth from the compression face, and its count. `turn` is as in `ring`."""
        half_h, half_b = self.h / 2 - self.bar_inset, self.b / 2 - self.bar_inset
        if self.circular:
            centres = ring(half_h, self.bar_count, turn)
        elif self.shape == "oblong":
            centres = track(half_h, half_b, self.bar_count, turn)
        else:
            centres = frame(half_h, half_b, self.bars_along_h, self.bars_along_b)
        return sorted(Counter(round(self.h / 2 + along, 9) for along, _ in centres).items())


def section_of(column: Column, trace: Trace) -> Section:
    """Needs `column.lacks_for_shape(*SECTION_FIELDS)` to be empty. The working gets the two areas."""
    require(column.lacks_for_shape(*SECTION_FIELDS))
    shape, bar, tie = column.shape, column.bar_size, column.tie_size
    if shape == "rectangular":
        along_h, along_b = column.bars_along_depth, column.bars_along_width
        count = frame_count(along_h, along_b)
    else:
        along_h, along_b, count = 0, 0, column.bars
    cover = column.cover - column.spall_depth if column.has_lost("spall_depth") else column.cover
    if column.has_lost("spall_depth") and column.spall_depth > column.cover:
        raise NotEvaluatedError("The spalling is deeper than the cover, so the ties are not bonded. Type a capacity.")
    h, b = sound_sides(column, trace)
    area_of(shape, h, b, trace)
    bar_area, tie_area = (
        trace.step(area_left, A=steel.area, p=getattr(column, loss)) if column.has_lost(loss) else steel.area
        for steel, loss in ((bar, "bar_loss"), (tie, "tie_loss"))
    )
    trace.step(bars_area, n=count, Ab=bar_area)
    return Section(
        shape, h, b, cover.to(INCH),
        count, bar_area.to(SQUARE_INCH), bar.diameter.to(INCH), tie.diameter.to(INCH), tie_area.to(SQUARE_INCH),
        column.concrete_strength.to(KSI), column.steel_strength.to(KSI), along_h, along_b,
    )  # fmt: skip


def inches(number: Num) -> Quantity:
    return Quantity(number, INCH)


def square_inches(number: Num) -> Quantity:
    return Quantity(number, SQUARE_INCH)


def ksi(number: Num) -> Quantity:
    return Quantity(number, KSI)


def axial_strength(section: Section, trace: Trace) -> Quantity:
    return trace.step(
        squash_load, fc=ksi(section.fc), Ag=square_inches(section.gross_area),
        Ast=square_inches(section.steel_area), fy=ksi(section.fy),
    )  # fmt: skip


def moment_strength(section: Section, axial_load: Quantity, trace: Trace) -> Quantity:
    """M_n under a load along `h`. Raises `NotEvaluatedError` if the section cannot balance the axial load."""
    weakest = _weakest_arrangement(section, float(axial_load.to(KIP)))
    if weakest is None:
        raise NotEvaluatedError(
            f"The axial load of {trace.show(axial_load)} leaves this section no moment strength: "
            "check it against the column's size, bars and concrete strength."
        )
    strength, turn, depth = weakest
    if not trace.keep:
        return Quantity(strength, KIP_INCH)
    _record_rows(section, turn, trace)
    how = "Found by trial, so that the forces below balance the axial load. The strain at the face is 0.003, "
    how += "and the steel's modulus 29,000 ksi, so rows deeper than x (1 + f_y/87) yield in tension."
    x = inches(depth)
    trace.finding(bending.NEUTRAL_AXIS.of(x), bending.ASSUMPTIONS, how, g.AXIAL_LOAD.of(axial_load))
    return _moment_at(section, turn, x, trace)


def _record_rows(section: Section, turn: float, trace: Trace) -> None:
    """Where the bars lie, so that each row's depth and area can be confirmed."""
    sizes = (g.COVER, section.cover), (g.TIE_SIZE, section.tie_diameter), (g.BAR_SIZE, section.bar_diameter)
    inset = g.SMALL_LENGTH.named("t", "From the face to the bars' centres").of(inches(section.bar_inset))
    trace.finding(inset, GEOMETRY, "c + d_s + d_b/2.", *(var.of(inches(size)) for var, size in sizes))
    rows, listing = section.rows(turn), []
    for number, (depth, count) in enumerate(rows[:_MOST_ROWS_SHOWN], 1):
        label = "1 bar" if count == 1 else f"{count} bars"
        if section.circular:
            cosine = (section.h / 2 - depth) / (section.h / 2 - section.bar_inset)
            label += f" at α = {round(math.degrees(math.acos(min(max(cosine, -1), 1))), 2):g}°"
        listing.append(bending.ROW_DEPTH.named(f"d_{number}", f"{label},").of(inches(depth)))
    how = "They are evenly spaced, from a depth of t to h − t."
    if section.circular:
        how = (
            "A bar at α from the compression face has the depth D/2 − (D/2 − t) cos α. The ring is tried with a bar on "
            "the line of the load and turned by half a space; the weaker is shown. Below, h and b stand for D."
        )
    elif section.shape == "oblong":
        how = (
            "They are evenly spaced round the oblong, t from its face. It is tried with a bar at its tip and with all "
            "moved by half a space; the weaker is shown. Below, D is the shorter side and l the longer less D."
        )
    how += " A row's steel is its bars times A_b."
    if len(rows) > _MOST_ROWS_SHOWN:
        how += f" The first {_MOST_ROWS_SHOWN} are shown; the rest make the last term of each sum."
    trace.finding(Var("Rows of bars").of(len(rows)), GEOMETRY, how, *listing)


def _moment_at(section: Section, turn: float, x: Quantity, trace: Trace) -> Quantity:
    h, fc = inches(section.h), ksi(section.fc)
    a = trace.step(bending.block_depth, beta=trace.step(bending.block_ratio, fc=fc), x=x, h=h)
    area, arm = _block(section, a, trace)
    depths, areas = _row_arrays(section, turn)
    shared = {"x": x, "a": a, "db": inches(section.bar_diameter), "fy": ksi(section.fy), "fc": fc}
    forces = bending.row_force(As=square_inches(areas), d=inches(depths), **shared).value
    moments = bending.row_moment.body(forces, section.h, depths)
    if trace.keep:
        for depth, steel, force in zip(depths[:_MOST_ROWS_SHOWN], areas, forces, strict=False):
            if force == bending.yielded_force.body(steel, section.fy):
                trace.step(bending.yielded_force, As=square_inches(steel), fy=shared["fy"])
            else:
                trace.step(bending.row_force, As=square_inches(steel), d=inches(depth), **shared)
    trace.step(bending.axial_force, fc=fc, Ac=area, F=[Quantity(force, KIP) for force in _shortened(forces)])
    if trace.keep:
        for depth, force in zip(depths[:_MOST_ROWS_SHOWN], forces, strict=False):
            trace.step(bending.row_moment, F=Quantity(force, KIP), h=h, d=inches(depth))
    return trace.step(
        bending.moment, fc=fc, Ac=area, z=arm, M=[Quantity(each, KIP_INCH) for each in _shortened(moments)]
    )


def _block(section: Section, a: Quantity, trace: Trace) -> tuple[Quantity, Quantity]:
    """The area within `a` of the compression face, and the distance from the centre to its centroid."""
    h, b = inches(section.h), inches(section.b)
    if section.shape == "rectangular":
        return trace.step(bending.strip_area, b=b, a=a), trace.step(bending.strip_arm, h=h, a=a)
    if section.circular:
        omega = trace.step(bending.segment_angle, a=a, D=h)
        area = trace.step(bending.segment_area, D=h, omega=omega)
        return area, trace.step(bending.segment_arm, D=h, omega=omega, Ac=area)
    straight = inches(abs(section.h - section.b))
    if b > h:
        omega = trace.step(bending.segment_angle, a=a, D=h)
        area = trace.step(bending.sidewise_area, Ar=trace.step(bending.round_part, D=h, omega=omega), s=straight, a=a)
        return area, trace.step(bending.sidewise_arm, D=h, omega=omega, s=straight, a=a, Ac=area)
    u = trace.step(bending.straight_part, a=a, D=b, s=straight)
    omega = trace.step(bending.end_angle, a=a, u=u, D=b)
    ends = trace.step(bending.round_part, D=b, omega=omega)
    area = trace.step(bending.endwise_area, Ar=ends, D=b, u=u)
    return area, trace.step(bending.endwise_arm, D=b, omega=omega, Ar=ends, s=straight, u=u, Ac=area)


def _shortened(terms: Num) -> list[float]:
    """A wall has too many rows to print: those not shown make one last term."""
    rest = terms[_MOST_ROWS_SHOWN:]
    return [*terms[:_MOST_ROWS_SHOWN], *([rest.sum()] if rest.size else [])]


def _row_arrays(section: Section, turn: float) -> tuple[Num, Num]:
    depths, counts = np.array(section.rows(turn)).T
    return depths, counts * section.bar_area


@lru_cache(maxsize=512)
def _weakest_arrangement(section: Section, axial_load: float) -> tuple[float, float, float] | None:
    """The least moment, the turn of the bars that gives it, and its neutral axis; `None` if there is no balance."""
    solved = []
    for turn in (0,) if section.shape == "rectangular" else (0, 0.5):
        x = _neutral_axis(section, turn, axial_load)
        if x is None:
            return None
        solved.append((_moment_at(section, turn, inches(x), Trace(keep=False)).value, turn, x))
    strength, turn, x = min(solved)
    return (strength, turn, x) if strength > 0 else None


def _neutral_axis(section: Section, turn: float, axial_load: float) -> float | None:
    depths, areas = _row_arrays(section, turn)
    beta = bending.block_ratio.body(section.fc)

    def excess(x: Num) -> Num:
        a = bending.block_depth.body(beta, x, section.h)
        if section.circular:
            area = bending.segment_area.body(section.h, bending.segment_angle.body(a, section.h))
        elif section.shape == "oblong":
            area = _block(section, inches(a), Trace(keep=False))[0].value
        else:
            area = bending.strip_area.body(section.b, a)
        forces = bending.row_force.body(areas, depths, x, a, section.bar_diameter, section.fy, section.fc)
        return bending.axial_force.body(section.fc, area, [forces.sum(axis=1, keepdims=True)]) - axial_load

    shallowest, deepest = (np.array([share * section.h]) for share in _AXIS_RANGE)
    x = float(crossing(excess, shallowest, deepest)[0])
    return x if math.isfinite(x) else None
