"""The LRFD method: the least load that fails the column in shear or flexure, over the load's heights and angles."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from piercalc import glossary as g
from piercalc.core.equation import Equation, equation
from piercalc.core.maths import Num, cos, minimum, radians, sin, sqrt
from piercalc.core.sources import OUR_RULE, PROPOSED_LRFD
from piercalc.core.trace import Trace
from piercalc.core.units import DEGREE, INCH, KIP, Quantity, Unit
from piercalc.core.variables import Var
from piercalc.mechanics.beam import FIRST_HINGE, FLEXURE, Beam
from piercalc.mechanics.concrete.section import inches, moment_strength
from piercalc.mechanics.member import EMBEDMENT, IMPACT_HEIGHT, Member
from piercalc.methods.capacity.shear import SHEAR, Failure, Web, web_of

Span = tuple[Quantity, Quantity]
CLAUSE = PROPOSED_LRFD.at("Article 3.6.5.1")
SKEW = OUR_RULE.at("a load at an angle")
DEEP_BASE = OUR_RULE.at("a shaft, or a base deeper than 3 ft")
BASE_DEPTH = EMBEDMENT.named("e", "Depth at which the base is held")
CAPACITY = g.FORCE.named("R_CPC", "Capacity, LRFD method")
IMPACT_ANGLE = g.ANGLE.named("γ", "Impact angle to the traffic")
SIDES = (" along the traffic", " across the traffic")
_ALONG, _ACROSS = (f"Failure load{side}" for side in SIDES)


@equation(
    SHEAR.in_(KIP),
    SKEW,
    gamma=IMPACT_ANGLE.in_(DEGREE),
    P1=SHEAR.named("P_V1", _ALONG).in_(KIP),
    P2=SHEAR.named("P_V2", _ACROSS).in_(KIP),
)
def skew_shear(gamma: Num, P1: Num, P2: Num) -> Num:
    """The shear failure load at an angle: the two sides' capacities lie on an ellipse."""
    return 1 / sqrt((cos(radians(gamma)) / P1) ** 2 + (sin(radians(gamma)) / P2) ** 2)


@equation(
    FLEXURE.in_(KIP),
    SKEW,
    gamma=IMPACT_ANGLE.in_(DEGREE),
    P1=FLEXURE.named("P_M1", _ALONG).in_(KIP),
    P2=FLEXURE.named("P_M2", _ACROSS).in_(KIP),
)
def skew_flexure(gamma: Num, P1: Num, P2: Num) -> Num:
    """The flexural load at an angle: the two sides' shares add up to one."""
    return 1 / (cos(radians(gamma)) / P1 + sin(radians(gamma)) / P2)


def at_an_angle(limit: Var, rule: Equation) -> Equation:
    """One of the two rules above, in the symbols of another limit."""
    joint = "," if limit.symbol[-1].isdigit() else ""
    along, across = (limit.named(f"{limit.symbol}{joint}{i}", limit.label + side) for i, side in enumerate(SIDES, 1))
    return equation(limit, SKEW, gamma=IMPACT_ANGLE, P1=along, P2=across)(rule.body)


_skew_first_hinge = at_an_angle(FIRST_HINGE, skew_flexure)


@equation(CAPACITY, CLAUSE, PV=SHEAR, PM=FLEXURE)
def least_load(PV: Num, PM: Num) -> Num:
    """The column fails in whichever mode takes less load."""
    return minimum(PV, PM)


@dataclass(frozen=True)
class Limit:
    """One mode's least load, where it acts, and the base's depth. `by_height` is the least at each height, in kip."""

    load: Quantity
    height: Quantity
    angle: Quantity
    depth: Quantity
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
    first_hinge: Quantity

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
    with trace.group("LRFD method: first hinge"):
        first_hinge = scan.first_hinge(trace)
    with trace.group("LRFD method: result"):
        capacity = trace.step(least_load, PV=shear.load, PM=flexure.load)
    tried = inches(scan.heights), Quantity(scan.angles, DEGREE)
    rating = Rating(capacity, shear, flexure, failure, scan.webs, *tried, first_hinge)
    trace.note(
        "deep_base",
        "Pavement, rock or frozen ground can hold a column above its base, so the base was tried at each depth "
        "from {shallowest} to {deepest}. The capacity is least with the base held {worst} below the ground.",
        when=len(scan.depths) > 1, source=DEEP_BASE, shallowest=inches(float(scan.depths[0])),
        deepest=inches(float(scan.depths[-1])), worst=rating.governing.depth,
    )  # fmt: skip
    return rating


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


def each_unit(span: Span, unit: Unit) -> Num:
    """Both ends, and points between them no more than one unit apart."""
    low, high = (end.to(unit) for end in span)
    return np.linspace(low, high, math.ceil(high - low) + 1)


class _Scan:
    """Tries every height and base depth (inches) and angle (degrees) at once, then shows the working at each worst.

    Each table of loads has a row for each angle, and a column for each pair of a depth and a height.
    """

    def __init__(self, member: Member, heights: Span, angles: Span, trace: Trace) -> None:
        self.member, self.webs, self.heights = member, _webs(member, trace), each_unit(heights, INCH)
        self.angles = np.zeros(1) if member.section.circular else each_unit(angles, DEGREE)
        self.depths, quiet = member.base_depths(), Trace(keep=False)
        held = member.held_at(np.repeat(self.depths, len(self.heights)), quiet)
        beams, turns = Beam(held, inches(np.tile(self.heights, len(self.depths))), quiet), self.angles[:, None]
        shares, arms = beams.unit_effects()
        self._shears = [web.shear_at_failure(shares, arms) for web in self.webs]
        self.shear_loads = skew_shear.body(turns, self._shears[0] / shares.value, self._shears[-1] / shares.value)
        collapse = [beams.collapse_load(web.moment).value for web in self.webs]
        self.flexure_loads = skew_flexure.body(turns, collapse[0], collapse[-1])
        hinging = [beams.first_hinge_load(web.moment, arms).value for web in self.webs]
        self.first_hinge_loads = skew_flexure.body(turns, hinging[0], hinging[-1])

    def shear(self, trace: Trace) -> tuple[Limit, Failure]:
        title = "LRFD method: shear"
        with trace.group(title):
            at, beam, height, angle = self._worst(self.shear_loads, "shear", trace)
            effects = beam.unit_effects()
        failures = []
        for name, web, kips in zip(SIDES if angle.value else ("",), self.webs, self._shears, strict=False):
            with trace.group(title + name):
                failures.append(web.failure(float(kips[at]), *effects, trace))
        load = failures[0].load
        if angle.value:
            with trace.group(f"{title} at the angle"):
                load = trace.step(skew_shear, gamma=angle, P1=load, P2=failures[1].load)
        return Limit(load, height, angle, self._depth(at), self._by_height(self.shear_loads)), failures[0]

    def flexure(self, trace: Trace) -> Limit:
        at, beam, height, angle = self._worst(self.flexure_loads, "flexure", trace)
        load = beam.collapse_load(self.webs[0].moment)
        if angle.value:
            load = trace.step(skew_flexure, gamma=angle, P1=load, P2=beam.collapse_load(self.webs[1].moment))
        return Limit(load, height, angle, self._depth(at), self._by_height(self.flexure_loads))

    def first_hinge(self, trace: Trace) -> Quantity:
        _, beam, _, angle = self._worst(self.first_hinge_loads, "the first hinge", trace)
        _, arm = beam.unit_effects()
        load = beam.first_hinge_load(self.webs[0].moment, arm)
        if angle.value:
            across = beam.first_hinge_load(self.webs[1].moment, arm)
            load = trace.step(_skew_first_hinge, gamma=angle, P1=load, P2=across)
        return load

    def _depth(self, at: int) -> Quantity:
        return inches(float(self.depths[at // len(self.heights)]))

    def _by_height(self, loads: Num) -> Num:
        return loads.reshape(-1, len(self.heights)).min(axis=0)

    def _worst(self, loads: Num, mode: str, trace: Trace) -> tuple[int, Beam, Quantity, Quantity]:
        """The column of the least load, with its beam, height and angle."""
        # Rounded, so that where the height makes no difference the lowest is reported, on every machine.
        turn, at = divmod(int(loads.round(4).argmin()), loads.shape[1])
        height = inches(float(self.heights[at % len(self.heights)]))
        angle, member = Quantity(float(self.angles[turn]), DEGREE), self.member
        trace.finding(IMPACT_HEIGHT.of(height), CLAUSE, searched(self.heights, INCH, mode, trace))
        if not member.section.circular:
            trace.finding(IMPACT_ANGLE.of(angle), CLAUSE, searched(self.angles, DEGREE, mode, trace))
        if len(self.depths) > 1:
            trace.finding(BASE_DEPTH.of(self._depth(at)), DEEP_BASE, searched(self.depths, INCH, mode, trace))
            member = member.held_at(self._depth(at).value, trace)
        return at, Beam(member, height, trace), height, angle


def searched(tried: Num, unit: Unit, mode: str, trace: Trace) -> str:
    if len(tried) == 1:
        return "The only one that the profile asks for."
    low, high = (trace.show(Quantity(float(end), unit)) for end in (tried[0], tried[-1]))
    return f"The worst for {mode} of {len(tried)} tried, evenly from {low} to {high}."
