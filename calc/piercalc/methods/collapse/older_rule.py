"""The older screen, which counts hits and ignores offset, speed and strength."""

from __future__ import annotations

from collections.abc import Sequence

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, where
from piercalc.core.sources import PROPOSED_LRFD
from piercalc.core.trace import Trace
from piercalc.core.units import PERCENT, Quantity
from piercalc.core.variables import Var
from piercalc.model import Direction

SOURCE = PROPOSED_LRFD.at("C3.6.5.1, struck-out text")
ADTT = Var("Trucks a day in one direction", "ADTT")
P_HIT = Var("Chance that a passing truck hits the pier", "P_HBP")
OLDER_HITS = Var("Hits a year by the older rule", "AF_HBP")


@equation(ADTT, SOURCE, AADT=g.AADT, PT=g.TRUCKS.in_(PERCENT), ways=Var("Directions counted in the AADT", "m"))
def daily_trucks(AADT: Num, PT: Num, ways: Num) -> Num:
    """Trucks a day in one direction."""
    return AADT * PT / 100 / ways


@equation(OLDER_HITS, SOURCE, ADTT=ADTT, P_HBP=P_HIT)
def hit_frequency(ADTT: Num, P_HBP: Num) -> Num:
    """Hits a year by the older rule, from the daily trucks alone."""
    return 2 * ADTT * P_HBP * 365


def one_way_trucks(direction: Direction, trace: Trace) -> Quantity:
    ways = where(direction.highway == "one_way", 1, 2)
    return trace.step(daily_trucks, AADT=direction.aadt, PT=direction.trucks, ways=ways)


def older_hits(direction: Direction, trace: Trace) -> Num:
    trucks = one_way_trucks(direction, trace)
    chance = where(direction.highway == "undivided", 3.457e-9, where(direction.curve == "tangent", 1.090e-9, 2.184e-9))
    if trace.keep:
        how = "3.457e-9 on an undivided road; otherwise 1.090e-9 on a tangent and 2.184e-9 on a curve."
        trace.finding(P_HIT.of(chance), SOURCE, how, g.HIGHWAY.of(direction.highway), g.CURVE.of(direction.curve))
    return trace.step(hit_frequency, ADTT=trucks, P_HBP=chance).value


def worst_older_hits(directions: Sequence[Direction], trace: Trace) -> float:
    """The older rule is not summed: the worst direction stands for the pier."""
    worst = max(directions, key=lambda direction: float(older_hits(direction, Trace(keep=False))))
    with trace.group(f"Older hit frequency ({worst.place}, the worst)"):
        return float(older_hits(worst, trace))
