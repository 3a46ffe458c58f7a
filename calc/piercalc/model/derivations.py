"""How a direction's values follow from its road's. Each takes a trace, and records its working there."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num
from piercalc.core.sources import GEOMETRY, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import PERCENT, Quantity
from piercalc.model import road as r
from piercalc.model.direction import OTHER_SIDE, PIER_SIDE

_GROWTH_RULE = OUR_RULE.at("compound growth")
_NEAR = g.LENGTH.named("P′", "From the nearer direction's lane edge")
_FAR = g.LENGTH.named("P", "From this direction's lane edge")
_YEARS = g.NUMBER.named("t", "Years of growth")


@equation(_FAR, GEOMETRY, P=_NEAR, n=g.LANES.named("n", "The nearer direction's lanes"), w=g.LANE_WIDTH.named("w"))
def across_lanes(P: Num, n: Num, w: Num) -> Num:
    """Opposing traffic is measured from the centreline."""
    return P + n * w


@equation(_FAR, GEOMETRY, M=r.MEDIAN, P=_NEAR.named("P′", "Forward offset"), D=g.LENGTH.named("D", "Size across"))
def across_median(M: Num, P: Num, D: Num) -> Num:
    """What the pier leaves of the median."""
    return M - P - D


@equation(
    g.AADT.named("AADT", "AADT in the design year"),
    _GROWTH_RULE,
    AADT=g.AADT.named("AADT_0"),
    g=r.GROWTH.in_(PERCENT),
    t=_YEARS,
)
def grown(AADT: Num, g: Num, t: Num) -> Num:
    """Traffic after `t` years of compound growth."""
    return AADT * (1 + g / 100) ** t


def far_offset(trace: Trace, near: Quantity, lanes: int, lane_width: Quantity) -> Quantity:
    return _tidy(trace.step(across_lanes, P=near, n=lanes, w=lane_width))


def reverse_offset(trace: Trace, offset: Quantity, median: Quantity, _shape: str, across: Quantity) -> Quantity:
    return _tidy(trace.step(across_median, M=median, P=offset, D=across))


def reverse_grade(trace: Trace, grade: Quantity) -> Quantity:
    opposite = Quantity(0.0 - grade.value, grade.unit)
    trace.finding(g.GRADE.of(opposite), GEOMETRY, "The opposite of the forward grade.", r.GRADE.of(grade))
    return opposite


def curve_sense(way: str, pier_side: str, trace: Trace, curve: str) -> str:
    steers = curve if way == "forward" else OTHER_SIDE[curve]
    sense = "toward" if steers == pier_side else "away"
    how = f"This driver steers to the {steers}, and has the pier on the {pier_side}."
    trace.finding(g.CURVE.of(sense), GEOMETRY, how)
    return sense


def drivers_side(way: str, side: str) -> str:
    """Traffic keeps to the right, so a median is on the left of both directions."""
    return "left" if side == "median" else side if way == "forward" else OTHER_SIDE[side]


def pier_side(way: str, trace: Trace, side: str) -> str:
    stands = "in the median" if side == "median" else f"on the {side} of a driver going forward"
    trace.finding(
        PIER_SIDE.of(drivers_side(way, side)), GEOMETRY, f"This is the {way} direction, and the pier stands {stands}."
    )
    return drivers_side(way, side)


def design_traffic(trace: Trace, aadt: float, counted: int, growth: Quantity, design_year: int) -> Num:
    years = design_year - counted
    trace.finding(_YEARS.of(years), _GROWTH_RULE, f"From the count in {counted} to the design year, {design_year}.")
    return trace.step(grown, AADT=aadt, g=growth, t=years).value


def _tidy(length: Quantity) -> Quantity:
    """Without the round-off of a sum, which could cross a table's row or a limit."""
    return Quantity(round(length.value, 9) + 0.0, length.unit)
