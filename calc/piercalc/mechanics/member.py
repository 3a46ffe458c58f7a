"""The column as the two capacity methods see it, and the columns that they may not rate."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.errors import InputError, NotEvaluatedError
from piercalc.core.formatting import in_sentence, listed
from piercalc.core.maths import Num, pi
from piercalc.core.record import require
from piercalc.core.sources import GEOMETRY, LRFD
from piercalc.core.trace import Trace
from piercalc.core.units import INCH, KIP, KSI, ONE, Quantity, snap
from piercalc.core.variables import Range, as_quantity
from piercalc.mechanics.concrete.section import (
    SECTION_FIELDS,
    Section,
    axial_strength,
    inches,
    section_of,
    square_inches,
)
from piercalc.mechanics.fixity import length_and_depth, length_gaps, warn_of_short_shaft
from piercalc.model import Column, Pier
from piercalc.model.bars import Bar

_NEEDED = (
    "ends", *SECTION_FIELDS, "tie_type", "tie_spacing",
    "legs_parallel_to_depth", "legs_parallel_to_width", "axial_load",
)  # fmt: skip
_SIZES, _YIELDS = Range(12, 120, INCH), Range(33, 75, KSI)
RATED = {
    "diameter": _SIZES, "depth": _SIZES, "width": _SIZES, "height": Range(48, 600, INCH),
    "concrete_strength": Range(2.4, 10, KSI), "steel_strength": _YIELDS, "tie_strength": _YIELDS,
    "cover": Range(1, 6, INCH), "bar_size": Range(0.375, 2.257, INCH), "bars": Range(5, 500, ONE),
    "tie_size": Range(0.25, 1, INCH), "tie_spacing": Range(0, 24, INCH, above=True), "aggregate": Range(0.375, 2, INCH),
}  # fmt: skip
MOST_AXIAL_SHARE = 0.8
SHALLOWEST_HOLD, DEPTH_STEP = 36, 6  # in

IMPACT_HEIGHT = g.SMALL_LENGTH.named("y", "Impact height above the ground")
LENGTH, EMBEDMENT = g.HEIGHT.in_(INCH), g.EMBEDMENT.in_(INCH)
EXPOSED = g.SMALL_LENGTH.named("H", "Height from the ground to the cap")
BELOW = g.SMALL_LENGTH.named("B", "Length below the load")
ABOVE = g.SMALL_LENGTH.named("A", "Length above the load")
TENSION_DEPTH = g.SMALL_LENGTH.named("d_e", "Depth to the tension steel")
TENSION_AREA = g.AREA.named("A_s", "Area of the tension steel")
SHEAR_DEPTH = g.SMALL_LENGTH.named("d_v", "Shear depth")


@equation(EXPOSED, GEOMETRY, L=LENGTH, e=EMBEDMENT)
def exposed_height(L: Num, e: Num) -> Num:
    return L - e


@equation(LENGTH, GEOMETRY, H=EXPOSED, e=EMBEDMENT)
def length_from_depth(H: Num, e: Num) -> Num:
    return H + e


@equation(BELOW, GEOMETRY, y=IMPACT_HEIGHT, e=EMBEDMENT)
def length_below(y: Num, e: Num) -> Num:
    return y + e


@equation(ABOVE, GEOMETRY, L=LENGTH, B=BELOW)
def length_above(L: Num, B: Num) -> Num:
    return L - B


@equation(TENSION_DEPTH, LRFD.at("Art. C5.7.2.8"), D=g.DIAMETER, c=g.COVER, ds=g.TIE_SIZE, db=g.BAR_SIZE)
def ring_depth(D: Num, c: Num, ds: Num, db: Num) -> Num:
    """Depth to the centroid of the tension half of a ring of bars."""
    return D / 2 + (D - 2 * (c + ds) - db) / pi


@dataclass(frozen=True)
class Post:
    """A column of any material, as its statics see it. In inches."""

    length: float
    embedment: float
    ends: str
    on_shaft: bool

    def base_depths(self) -> Num:
        """Where the base may be held. Pavement, rock or frozen ground can hold a deep column well above its footing.

        A deeper base's depths include a shallower one's, so it never rates higher.
        """
        shallowest = 0 if self.on_shaft else SHALLOWEST_HOLD
        if snap(self.embedment) <= shallowest:
            return np.array([self.embedment])
        steps = math.ceil(snap(self.embedment / DEPTH_STEP))
        return np.arange(shallowest, steps * DEPTH_STEP + 1, DEPTH_STEP, dtype=float)

    def held_at(self, depth: Num, trace: Trace) -> Self:
        """The same column above the ground, with its base at another depth, or at a column of depths."""
        exposed = trace.step(exposed_height, L=inches(self.length), e=inches(self.embedment))
        return replace(self, length=trace.step(length_from_depth, H=exposed, e=inches(depth)).value, embedment=depth)

    def spans(self, height: Quantity, trace: Trace) -> tuple[Quantity, Quantity]:
        """The lengths above and below a load at that height."""
        below = trace.step(length_below, y=height, e=inches(self.embedment))
        return trace.step(length_above, L=inches(self.length), B=below), below


@dataclass(frozen=True)
class Member(Post):
    """In kip, inch and ksi. `legs` are those along the section's `h`, then those along its `b`."""

    section: Section
    axial_load: float
    tie_type: str
    spacing: float
    fyt: float
    legs: tuple[int, int]
    aggregate: float
    spalled: float = 0.0  # the depth that `section` has lost from every face

    def turned(self) -> Member:
        return replace(self, section=self.section.turned(), legs=(self.legs[1], self.legs[0]))


def tension_steel(section: Section, trace: Trace) -> tuple[Quantity, Quantity]:
    """The area of the bars in the half away from the load, and the depth to their centroid."""
    if section.circular:
        area = square_inches(section.steel_area / 2)
        trace.finding(TENSION_AREA.of(area), GEOMETRY, "Half of the main bars.")
        sizes = {"c": section.cover, "ds": section.tie_diameter, "db": section.bar_diameter, "D": section.h}
        return area, trace.step(ring_depth, **{name: inches(size) for name, size in sizes.items()})
    rows = [(depth, count) for depth, count in section.rows() if depth > round(section.h / 2, 9) + 1e-6]
    bars = sum(count for _, count in rows)
    area, depth = square_inches(bars * section.bar_area), inches(sum(depth * count for depth, count in rows) / bars)
    trace.finding(TENSION_AREA.of(area), GEOMETRY, f"The {bars} bars that lie beyond mid-depth.")
    trace.finding(TENSION_DEPTH.of(depth), GEOMETRY, "The mean depth of those bars, which are evenly spaced.")
    return area, depth


def post_of(column: Column, trace: Trace) -> Post:
    require(length_gaps(column), column.lacks("ends"))
    length, depth = length_and_depth(column, trace)
    if column.is_on_shaft:
        warn_of_short_shaft(column, depth, trace)
    return Post(length.to(INCH), depth.to(INCH), column.ends, column.is_on_shaft)


def member_of(column: Column, trace: Trace) -> Member:
    if build := column.other_build:
        raise NotEvaluatedError(f"The capacity methods do not rate {build}. Type a capacity, with its reference.")
    require(column.lacks_for_shape(), length_gaps(column), column.lacks_for_shape(*_NEEDED))
    post = post_of(column, trace)
    _require_rated(column, post, trace)
    section = section_of(column, trace)
    most = axial_strength(section, trace) * MOST_AXIAL_SHARE
    load, limit = g.AXIAL_LOAD.of(column.axial_load), g.FORCE.named("", "Greatest axial load").most().of(most)
    if not trace.check(f"Is the load within {MOST_AXIAL_SHARE} P_0?", load, "≤", limit, LRFD.at("Art. 5.6.4.4")):
        raise NotEvaluatedError(
            f"The axial load of {trace.show(column.axial_load)} is over {trace.show(limit)}, the most that the code "
            f"lets this column carry ({MOST_AXIAL_SHARE} of its axial strength). "
            "Check the axial load, the size and the concrete strength."
        )
    legs = (2, 2) if section.circular else (column.legs_parallel_to_depth, column.legs_parallel_to_width)
    return Member(
        post.length, post.embedment, post.ends, post.on_shaft, section, column.axial_load.to(KIP),
        column.tie_type, column.tie_spacing.to(INCH), column.tie_strength.to(KSI), legs, column.aggregate.to(INCH),
        column.spall_depth.to(INCH) if column.has_lost("spall_depth") else 0.0,
    )  # fmt: skip


def require_sound_concrete(column: Column) -> None:
    """For a research method, which knows only whole, solid concrete columns on footings."""
    if build := column.other_build:
        raise NotEvaluatedError(f"The method rates solid concrete columns with no jacket, and this is {build}.")
    if column.has_lost():
        raise NotEvaluatedError("The method does not rate a column that has lost bars, ties or concrete.")
    if column.is_on_shaft:
        raise NotEvaluatedError("The method rates columns on footings, and this one is on a drilled shaft.")


def require_reach(pier: Pier, highest: Quantity, trace: Trace) -> None:
    """An impact above the column is an error, unless the capacity is typed and so does not depend on it."""
    column = pier.column
    if column.has("clear_height"):
        exposed, fields = column.clear_height, ["clear_height"]
        why = "from the ground to the cap it has"
    else:
        exposed, fields = column.height - column.embedment, ["height", "embedment"]
        why = f"its height of {trace.show(column.height)} less its embedment of {trace.show(column.embedment)} leaves"
    if exposed > highest:
        return
    problem = (
        f"impact, up to {trace.show(highest.in_(exposed.unit))} over the ground, is above the column: "
        f"{why} {trace.show(exposed)}"
    )
    if isinstance(pier.capacity, Quantity):
        raise NotEvaluatedError(f"The {problem}. The typed capacity must be that of the cap.")
    advice = "check both, and if they are right, type the capacity of the cap that is struck"
    raise InputError(column.fault(f"the {problem}; {advice}", *fields))


def _require_rated(column: Column, post: Post, trace: Trace) -> None:
    outside = []
    for name, rated in RATED.items():
        field = column.fields[name]
        if name == "height" or column.has(name):
            given = inches(post.length) if name == "height" else getattr(column, name)
            size = as_quantity(given.diameter if isinstance(given, Bar) else given)
            if not rated.holds(size):
                shown, limits = field.var.of(size).text(trace.system), rated.describe(field.var.shown(trace.system))
                outside.append(f"{in_sentence(field.var.label)} {shown} (rated: {limits})")
    if column.shape != "circular" and column.tie_type == "spiral":
        shape = "an oblong" if column.shape == "oblong" else "a rectangle"
        outside.append(f"tie type spiral in {shape} (rated: ties or hoops round bars on the faces)")
    if outside:
        raise NotEvaluatedError(f"Outside what the capacity methods rate: {listed(outside)}. Type a capacity instead.")
