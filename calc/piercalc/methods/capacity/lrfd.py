"""The LRFD method: the least load that fails the column in shear or flexure, over the load's heights and angles."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, cos, minimum, radians, sin, sqrt
from piercalc.core.sources import OUR_RULE, PROPOSED_LRFD
from piercalc.core.trace import Trace
from piercalc.core.units import DEGREE, INCH, KIP, Quantity, Unit
from piercalc.methods.capacity.beam import FLEXURE, Beam
from piercalc.methods.capacity.member import IMPACT_HEIGHT, Member
from piercalc.methods.capacity.shear import SHEAR, Failure, Web, web_of
from piercalc.methods.concrete.section import inches, moment_strength

Span = tuple[Quantity, Quantity]
CLAUSE = PROPOSED_LRFD.at("Article 3.6.5.1")
SKEW = OUR_RULE.at("a load at an angle")
CAPACITY = g.FORCE.named("R_CPC", "Capacity, LRFD method")
IMPACT_ANGLE = g.ANGLE.named("γ", "Impact angle to the traffic")
SIDES = (" along the traffic", " across the traffic")
_ALONG, _ACROSS = (f"Failure load{side}" for side in SIDES)


@equation(SHEAR, SKEW, gamma=IMPACT_ANGLE, P1=SHEAR.named("P_V1", _ALONG), P2=SHEAR.named("P_V2", _ACROSS))
def skew_shear(gamma: Num, P1: Num, P2: Num) -> Num:
    return 1 / sqrt((cos(radians(gamma)) / P1) ** 2 + (sin(radians(gamma)) / P2) ** 2)


@equation(FLEXURE, SKEW, gamma=IMPACT_ANGLE, P1=FLEXURE.named("P_M1", _ALONG), P2=FLEXURE.named("P_M2", _ACROSS))
def skew_flexure(gamma: Num, P1: Num, P2: Num) -> Num:
    return 1 / (cos(radians(gamma)) / P1 + sin(radians(gamma)) / P2)


@equation(CAPACITY, CLAUSE, PV=SHEAR, PM=FLEXURE)
def least_load(PV: Num, PM: Num) -> Num:
    return minimum(PV, PM)


@dataclass(frozen=True)
class Limit:
    """One mode's least load and where it acts. `by_height` holds the least at each height, in kip."""

    load: Quantity
    height: Quantity
    angle: Quantity
    by_height: Num


@dataclass(frozen=True)
class Rating:
    """`webs` and `failure` are for a load along the traffic; a rectangle's second web is across it."""

    capacity: Quantity
    shear: Limit
    flexure: Limit
    failure: Failure
    webs: Sequence[Web]
    heights: Quantity
    angles: Quantity

    @property
    def mode(self) -> str:
        return "shear" if self.shear.load <= self.flexure.load else "flexure"

    @property
    def governing(self) -> Limit:
        return self.shear if self.mode == "shear" else self.flexure


def rate(member: Member, heights: Span, angles: Span, trace: Trace) -> Rating:
    scan = _Scan(member, heights, angles, trace)
    shear, failure = scan.shear(trace)
    with trace.group("LRFD method: flexure"):
        flexure = scan.flexure(trace)
    with trace.group("LRFD method: result"):
        capacity = trace.step(least_load, PV=shear.load, PM=flexure.load)
    return Rating(capacity, shear, flexure, failure, scan.webs, inches(scan.heights), Quantity(scan.angles, DEGREE))


@lru_cache(maxsize=512)
def capacity_alone(member: Member, heights: Span, angles: Span) -> Quantity:
    """The capacity that `rate` finds, without the working."""
    scan = _Scan(member, heights, angles, Trace(keep=False))
    return least_load(PV=Quantity(scan.shear_loads.min(), KIP), PM=Quantity(scan.flexure_loads.min(), KIP))


def _webs(member: Member, trace: Trace) -> list[Web]:
    sides = {"": member} if member.section.circular else dict(zip(SIDES, (member, member.turned()), strict=True))
    webs = []
    for name, side in sides.items():
        with trace.group(f"Moment strength{name}"):
            moment = moment_strength(side.section, Quantity(side.axial_load, KIP), trace)
        with trace.group(f"Shear section{name}"):
            webs.append(web_of(side, moment, trace))
    return webs


def _each_unit(span: Span, unit: Unit) -> Num:
    """Both ends, and points between them no more than one unit apart."""
    low, high = (end.to(unit) for end in span)
    return np.linspace(low, high, math.ceil(high - low) + 1)


class _Scan:
    """Tries every height (inches) and angle (degrees) at once, then shows the working at each mode's worst."""

    def __init__(self, member: Member, heights: Span, angles: Span, trace: Trace) -> None:
        self.member, self.webs, self.heights = member, _webs(member, trace), _each_unit(heights, INCH)
        self.angles = np.zeros(1) if member.section.circular else _each_unit(angles, DEGREE)
        beams, turns = Beam(member, inches(self.heights), Trace(keep=False)), self.angles[:, None]
        shares, arms = beams.unit_effects()
        self._shears = [web.shear_at_failure(shares, arms) for web in self.webs]
        self.shear_loads = skew_shear.body(turns, self._shears[0] / shares.value, self._shears[-1] / shares.value)
        straight = [beams.collapse_load(web.moment).value for web in self.webs]
        self.flexure_loads = skew_flexure.body(turns, straight[0], straight[-1])

    def shear(self, trace: Trace) -> tuple[Limit, Failure]:
        title = "LRFD method: shear"
        with trace.group(title):
            at, height, angle = self._worst(self.shear_loads, "shear", trace)
            effects = Beam(self.member, height, trace).unit_effects()
        failures = []
        for name, web, kips in zip(SIDES if angle.value else ("",), self.webs, self._shears, strict=False):
            with trace.group(title + name):
                failures.append(web.failure(float(kips[at]), *effects, trace))
        load = failures[0].load
        if angle.value:
            with trace.group(f"{title} at the angle"):
                load = trace.step(skew_shear, gamma=angle, P1=load, P2=failures[1].load)
        return Limit(load, height, angle, self.shear_loads.min(axis=0)), failures[0]

    def flexure(self, trace: Trace) -> Limit:
        _, height, angle = self._worst(self.flexure_loads, "flexure", trace)
        beam = Beam(self.member, height, trace)
        load = beam.collapse_load(self.webs[0].moment)
        if angle.value:
            load = trace.step(skew_flexure, gamma=angle, P1=load, P2=beam.collapse_load(self.webs[1].moment))
        return Limit(load, height, angle, self.flexure_loads.min(axis=0))

    def _worst(self, loads: Num, mode: str, trace: Trace) -> tuple[int, Quantity, Quantity]:
        # Rounded, so that where the height makes no difference the lowest is reported, on every machine.
        turn, at = divmod(int(loads.round(4).argmin()), len(self.heights))
        height, angle = inches(float(self.heights[at])), Quantity(float(self.angles[turn]), DEGREE)
        trace.finding(IMPACT_HEIGHT.of(height), CLAUSE, searched(self.heights, INCH, mode, trace))
        if not self.member.section.circular:
            trace.finding(IMPACT_ANGLE.of(angle), CLAUSE, searched(self.angles, DEGREE, mode, trace))
        return at, height, angle


def searched(tried: Num, unit: Unit, mode: str, trace: Trace) -> str:
    if len(tried) == 1:
        return "The only one that the profile asks for."
    low, high = (trace.show(Quantity(float(end), unit)) for end in (tried[0], tried[-1]))
    return f"The worst for {mode} of {len(tried)} tried, evenly from {low} to {high}."
