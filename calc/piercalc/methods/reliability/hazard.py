"""Fragility averaged over Gumbel distributions of vehicle mass and speed."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from piercalc.core.equation import equation
from piercalc.core.errors import InputError
from piercalc.core.maths import Num, ln, normal_cdf, pi, sqrt
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import METRE_PER_SECOND, TONNE, Quantity
from piercalc.core.variables import Var
from piercalc.methods.reliability import terms as t
from piercalc.methods.reliability.fragility import index_at
from piercalc.methods.reliability.impact_level import CAR, FAST, HEAVY, SLOW
from piercalc.methods.reliability.inputs import Hazard
from piercalc.methods.reliability.member import Member
from piercalc.methods.reliability.terms import SHARMA

Span = tuple[float, float]
EVERYTHING: Span = 0, math.inf
CLASSES: dict[str, tuple[Span, Span]] = {
    "P1": ((0, CAR), (0, SLOW)),
    "P2": ((CAR, HEAVY), (SLOW, FAST)),
    "P3": ((HEAVY, math.inf), (FAST, math.inf)),
}
ASSUMED_SPEEDS = {"P1": 7.0, "P2": 20.0, "P3": 27.0}  # m/s
NODES = 48
_SCALES_BELOW, _SCALES_ABOVE = 4.5, 25  # from the mode, beyond which there is no weight to speak of

MEAN, SCALE, MODE = Var("Mean", "μ"), Var("Gumbel scale", "B"), Var("Gumbel mode", "u")
MASS_SHARE, SPEED_SHARE = Var("Share of the weights counted", "P_m"), Var("Share of the speeds counted", "P_v")
COUNTED = Var("Chance of an impact that is counted", "P_c")
JOINT = Var("Chance of such an impact and of failure", "P_f")
CONDITIONAL = Var("Chance of failure, given such an impact", "P(f|c)")
_CURVES, _TOTAL = SHARMA.at("Section 9.1"), SHARMA.at("Eqs. 9.4 and 9.7 to 9.9")


@equation(SCALE, _CURVES, mean=MEAN, COV=Var("Coefficient of variation"))
def gumbel_scale(mean: Num, COV: Num) -> Num:
    """Scale of a Gumbel distribution, from its mean and coefficient of variation."""
    return mean * COV * sqrt(6) / pi


@equation(MEAN.named("μ_2", "Mean over the years to rate"), _CURVES, mean=MEAN, B=SCALE,
          T2=Hazard.years.var, T1=Hazard.record_years.var)  # fmt: skip
def mean_over_period(mean: Num, B: Num, T2: Num, T1: Num) -> Num:
    """The mean of the largest value over another number of years."""
    return mean + B * ln(T2 / T1)


@equation(MODE, _CURVES, mean=MEAN, B=SCALE)
def gumbel_mode(mean: Num, B: Num) -> Num:
    """Mode of a Gumbel distribution. The constant is Euler's."""
    return mean - 0.5772157 * B


@equation(COUNTED, _TOTAL, Pm=MASS_SHARE, Pv=SPEED_SHARE)
def counted(Pm: Num, Pv: Num) -> Num:
    """The chance that both the weight and the speed fall in the class counted."""
    return Pm * Pv


@equation(CONDITIONAL, OUR_RULE.at("conditional probability"), Pf=JOINT, Pc=COUNTED)
def conditional(Pf: Num, Pc: Num) -> Num:
    """The chance of failure, given an impact in that class."""
    return Pf / Pc


@cache
def gauss_legendre(count: int) -> tuple[Num, Num]:
    """Nodes and weights on (−1, 1), by Newton's method on the Legendre polynomial."""
    x = -np.cos(pi * (np.arange(count) + 0.75) / (count + 0.5))
    for _ in range(5):
        before, value = np.ones(count), x
        for n in range(2, count + 1):
            before, value = value, ((2 * n - 1) * x * value - (n - 1) * before) / n
        slope = count * (x * value - before) / (x**2 - 1)
        x = x - value / slope
    return x, 2 / ((1 - x**2) * slope**2)


@dataclass(frozen=True)
class Gumbel:
    """The distribution of a largest value, in t or in m/s."""

    mean: float
    scale: float
    mode: float

    def _rate(self, x: Num) -> Num:
        return np.exp((self.mode - x) / self.scale)

    def exceedance(self, x: Num) -> Num:
        return -np.expm1(-self._rate(x))

    def share(self, span: Span) -> float:
        """Written as a product, so that neither far tail cancels to zero."""
        low, high = map(self._rate, span)
        return float(np.exp(-high) * -np.expm1(high - low))

    def nodes(self, span: Span) -> tuple[Num, Num] | None:
        """Quadrature points within the span, and their probabilities; `None` if it holds next to nothing."""
        low, high = max(span[0], self.mean / 100), span[1]
        first, last = self.mode - _SCALES_BELOW * self.scale, self.mode + _SCALES_ABOVE * self.scale
        if max(low, first) >= min(high, last):
            return None
        # A span far out in a tail keeps its own tail, or the conditional chance would be understated.
        start = max(low, min(first, high - self.scale / 2))
        end = min(high, max(last, low + _SCALES_ABOVE * self.scale))
        x, weights = gauss_legendre(NODES)
        points = start + (end - start) * (x + 1) / 2
        rate = self._rate(points)
        return points, weights * (end - start) / 2 * rate * np.exp(-rate) / self.scale


@dataclass(frozen=True)
class Impacts:
    """The vehicles that may strike, and which of them are counted."""

    mass: Gumbel
    speed: Gumbel
    masses: Span
    speeds: Span


@dataclass(frozen=True)
class Total:
    impacts: Impacts
    counted: float
    joint: float
    conditional: float | None


def gumbel(mean: float, cov: float, trace: Trace, years: Span = (1, 1)) -> Gumbel:
    """`years` are the period that the statistics describe, and the one wanted."""
    scale = trace.step(gumbel_scale, mean=mean, COV=cov).value
    if years[0] != years[1]:
        mean = trace.step(mean_over_period, mean=mean, B=scale, T1=years[0], T2=years[1]).value
    return Gumbel(mean, scale, trace.step(gumbel_mode, mean=mean, B=scale).value)


def mass_distribution(hazard: Hazard, trace: Trace) -> Gumbel:
    mass = gumbel(hazard.mean_weight.to(TONNE), hazard.weight_cov, trace, (hazard.record_years, hazard.years))
    if mass.mode <= 0:
        message = "so few years leave the likeliest vehicle no weight; rate more years or lower the COV"
        raise InputError(hazard.fault(message, "years", "record_years", "weight_cov"))
    return mass


def impacts_for(level: str, mass: Gumbel, hazard: Hazard, trace: Trace) -> Impacts:
    if hazard.has("mean_speed"):
        mean = hazard.mean_speed.to(METRE_PER_SECOND)
    else:
        mean = ASSUMED_SPEEDS[level]
        assumed = t.VELOCITY.named("μ", "Mean speed").of(Quantity(mean, METRE_PER_SECOND))
        trace.finding(assumed, _CURVES, f"The source's assumption for {level}.")
    spans = CLASSES[level] if hazard.impacts == "classes" else (EVERYTHING, EVERYTHING)
    return Impacts(mass, gumbel(mean, hazard.speed_cov, trace), *spans)


@lru_cache(maxsize=64)
def _joint(member: Member, level: str, impacts: Impacts) -> float | None:
    masses, speeds = impacts.mass.nodes(impacts.masses), impacts.speed.nodes(impacts.speeds)
    if masses is None or speeds is None:
        return None
    return float(masses[1] @ normal_cdf(-index_at(member, level, masses[0][:, None], speeds[0])) @ speeds[1])


def _share(var: Var, kind: Var, distribution: Gumbel, span: Span, trace: Trace) -> float:
    ends = [
        kind.named(symbol, label).of(Quantity(end, kind.unit))
        for symbol, label, end in zip(("x_1", "x_2"), ("From", "To"), span, strict=True)
        if math.isfinite(end)
    ]
    share = distribution.share(span)
    trace.finding(var.of(share), _TOTAL, "The rise of exp(−exp(−(x − u)/B)) over the range counted.", *ends)
    return share


def total_probability(member: Member, level: str, impacts: Impacts, trace: Trace) -> Total:
    Pm = _share(MASS_SHARE, t.MASS, impacts.mass, impacts.masses, trace)
    Pv = _share(SPEED_SHARE, t.VELOCITY, impacts.speed, impacts.speeds, trace)
    Pc = trace.step(counted, Pm=Pm, Pv=Pv).value
    joint = _joint(member, level, impacts)
    if joint is None:
        trace.finding(JOINT.of(0.0), _TOTAL, "The distributions put next to nothing in the range counted.")
        return Total(impacts, Pc, 0.0, None)
    how = f"The predictive fragility times both densities, by {NODES} × {NODES} Gauss-Legendre points; at most P_c."
    joint = min(joint, Pc)  # the rule's error can carry a certain failure a hair past it
    trace.finding(JOINT.of(joint), _TOTAL, how)
    return Total(impacts, Pc, joint, trace.step(conditional, Pf=joint, Pc=Pc).value)
