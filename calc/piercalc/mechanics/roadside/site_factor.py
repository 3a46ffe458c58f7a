"""The site factor N: how much more often than on a base road vehicles leave this one."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, clip, exp, where
from piercalc.core.sources import NCHRP_892
from piercalc.core.table import Axis, Table, read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, MPH, PERCENT, Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.roadside.approach import Approach
from piercalc.model import Direction

SOURCE = NCHRP_892.at("App. A Table C3.6.5.1-1; App. B Table 2")
F_ACC, F_LW = Var("Access factor", "f_ACC"), Var("Lane width factor", "f_LW")
F_HC, F_LN = Var("Curve factor", "f_HC"), Var("Lane count factor", "f_LN")
F_PSL, F_G = Var("Speed factor", "f_PSL"), Var("Grade factor", "f_G")
FACTORS = (F_ACC, F_LW, F_HC, F_LN, F_PSL, F_G)
SITE_FACTOR = Var("Site factor", "N")

_ROWS = read_rows(__file__, "site_factors.csv")


def _steps(factor: str, result: Var, key: Var) -> Table:
    rows = [row for row in _ROWS if row["factor"] == factor]
    return Table(result, SOURCE, rows, "value", Axis("at_least", key, "at_least"), block="highway_group")


BY_ACCESSES = _steps("access", F_ACC, g.ACCESSES)
BY_LANE_WIDTH = _steps("lane_width", F_LW, g.LANE_WIDTH)
BY_LANES = _steps("lanes", F_LN, g.LANES)
BY_SPEED = _steps("speed", F_PSL, g.SPEED)


@equation(F_HC, SOURCE, r=g.RADIUS.in_(FOOT))
def curve_away(r: Num) -> Num:
    """More encroachments where drivers steer away from the pier, which is then on the outside."""
    return where(r > 10000, 1, where(r > 432, exp(474.4 / r), 3))


@equation(F_HC, SOURCE, r=g.RADIUS.in_(FOOT))
def curve_toward(r: Num) -> Num:
    """More encroachments where drivers steer toward the pier."""
    return where(r > 10000, 1, where(r > 432, exp(173.6 / r), 1.5))


@equation(F_G, SOURCE, G=g.GRADE.in_(PERCENT))
def grade_factor(G: Num) -> Num:
    """More encroachments on a downgrade steeper than 2 %."""
    return clip(0.5 - G / 4, 1, 2)


@equation(SITE_FACTOR, SOURCE, f_ACC=F_ACC, f_LW=F_LW, f_HC=F_HC, f_LN=F_LN, f_PSL=F_PSL, f_G=F_G)
def product(f_ACC: Num, f_LW: Num, f_HC: Num, f_LN: Num, f_PSL: Num, f_G: Num) -> Num:
    """The site's factors, multiplied together."""
    return f_ACC * f_LW * f_HC * f_LN * f_PSL * f_G


@dataclass(frozen=True)
class SiteFactor:
    """`factors` are in the order of `FACTORS`, which is that of Worksheet B."""

    factors: tuple[Num, ...]
    value: Num


def site_factor(approach: Approach, trace: Trace, *, unposted_is_slow: bool) -> SiteFactor:
    """On an unposted road, the collapse method takes the factor for under 65 mph and the occupant method does not."""
    trace.check_range(
        g.LANE_WIDTH.valid(9, 12),
        approach[Direction.lane_width],
        SOURCE,
        "The table's end row is used.",
        code="lane_width_range",
    )
    factors = (
        trace.lookup(BY_ACCESSES, approach[Direction.accesses], block=approach.block).value,
        trace.lookup(BY_LANE_WIDTH, approach[Direction.lane_width], block=approach.block).value,
        _curve_factor(approach, trace),
        trace.lookup(BY_LANES, approach.lanes, block=approach.block).value,
        _speed_factor(approach, trace, np.logical_and(unposted_is_slow, np.logical_not(approach.speed_posted))),
        trace.step(grade_factor, G=approach[Direction.grade]).value,
    )
    return SiteFactor(factors, trace.step(product, **dict(zip(product.parameters, factors, strict=True))).value)


def _curve_factor(approach: Approach, trace: Trace) -> Num:
    away, toward = approach[Direction.curve] == "away", approach[Direction.curve] == "toward"
    if trace.keep and not (away or toward):
        trace.finding(F_HC.of(1.0), SOURCE, "The road is on a tangent.")
    outside = trace.step_if(away, curve_away, r=approach.radius).value
    inside = trace.step_if(toward, curve_toward, r=approach.radius).value
    return where(away, outside, where(toward, inside, 1.0))


def _speed_factor(approach: Approach, trace: Trace, counts_as_slow: Num) -> Num:
    by_speed = trace.lookup(BY_SPEED, approach.speed, block=approach.block, applies=~counts_as_slow).value
    slow = BY_SPEED(Quantity(0, MPH), block=approach.block).value
    if trace.keep and counts_as_slow:
        trace.finding(F_PSL.of(slow), SOURCE, "An unposted road takes the factor for under 65 mph.")
    return where(counts_as_slow, slow, by_speed)
