"""The chance that one of the site's trucks overloads the column: for a direction, and for the whole pier."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, total
from piercalc.core.numerics import bisect
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, MPH, Quantity
from piercalc.core.variables import Var
from piercalc.methods.site_trucks.forces import DEVIATION, FIT, MEAN_SPEED, mean_force, rough_chance
from piercalc.methods.site_trucks.traffic import Stream, Traffic

STRONGEST_TRIED = 3000.0  # kip; a truck at 120 mph exceeds it less than once in 10^15
LEAST_RELIABLE = 0.001
PROBABILITY = Var("Chance of an overload, with the site's trucks", "P(R)")
_GROUP_CHANCE = Var("Chance that one of these trucks overloads it", "P_g")
_PART = Var("These trucks' part of the chance", "ΔP")


@equation(_PART, FIT, share=Var("Their share of the trucks", "f_g"), Pg=_GROUP_CHANCE)
def group_part(share: Num, Pg: Num) -> Num:
    """One group's chance of an overload, weighted by its share of the trucks."""
    return share * Pg


@equation(PROBABILITY, FIT, parts=_PART)
def both_groups(parts: Num) -> Num:
    """The chance that a truck of either group overloads the column."""
    return total(parts)


@dataclass(frozen=True)
class Site:
    """Each direction's traffic, and its share of the pier's hits."""

    traffic: tuple[Traffic, ...]
    weights: tuple[float, ...]

    def streams(self) -> dict[Stream, float]:
        """Each distinct stream, with its share of the trucks that hit the pier."""
        shares: dict[Stream, float] = {}
        for traffic, weight in zip(self.traffic, self.weights, strict=True):
            for stream in traffic:
                shares[stream] = shares.get(stream, 0) + weight * stream.share
        return shares

    def exceedance(self, kips: Num) -> Num:
        return sum(share * stream.exceedance(kips) for stream, share in self.streams().items())


@lru_cache(maxsize=16)
def capacity_for(site: Site, probability: float) -> Quantity:
    return Quantity(float(bisect(lambda kips: site.exceedance(kips) < probability, 0.0, STRONGEST_TRIED, 24)), KIP)


def overload(traffic: Traffic, capacity: Quantity, place: str, trace: Trace) -> float:
    """The chance for one direction, with its working under the heading `place`."""
    parts = []
    for stream in traffic:
        with trace.group(f"{place}: {stream.group.name.lower()}"):
            parts.append(trace.step(group_part, share=stream.share, Pg=_group_chance(stream, capacity, trace)))
    with trace.group(f"{place}: all trucks"):
        return float(trace.step(both_groups, parts=parts).value)


def _group_chance(stream: Stream, capacity: Quantity, trace: Trace) -> float:
    group, mean, deviation = stream.group, Quantity(stream.mean, MPH), Quantity(stream.deviation, MPH)
    force = trace.step(mean_force, Q50=Quantity(group.force_at_50, KIP), V=mean, n=group.exponent)
    chance = float(stream.exceedance(capacity.to(KIP)))
    if chance >= LEAST_RELIABLE:  # further out, the estimate is too far off to check anything
        trace.step(rough_chance, R=capacity, m=force, cv=group.scatter, n=group.exponent, sigma=deviation, mu=mean)
    over = "the records" if stream.counted else "41 speeds from μ − 5σ to μ + 5σ, weighted by the normal curve"
    how = f"The average of Φ((1 − R/m)/c_v), with m at each speed, over {over}."
    trace.finding(
        _GROUP_CHANCE.of(chance), FIT, how, g.CAPACITY.of(capacity), MEAN_SPEED.of(mean), DEVIATION.of(deviation)
    )
    return chance
