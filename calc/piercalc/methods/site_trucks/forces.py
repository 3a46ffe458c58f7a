"""The force of a truck at a given speed. The constants are ours, fitted to the report's force table."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, normal_cdf, sqrt
from piercalc.core.sources import NCHRP_892, OUR_RULE
from piercalc.core.units import KIP, KIP_FOOT, MPH
from piercalc.core.variables import Var

FIT = OUR_RULE.at("fitted to NCHRP 892 Table C3.6.5.1-4")
SPEED = Var("Speed", "V", MPH)
MEAN_SPEED = Var("Mean speed", "μ", MPH)
DEVIATION = Var("Standard deviation of the speed", "σ", MPH)
MEAN_FORCE = g.FORCE.named("m", "Mean force at that speed")
ENERGY = Var("Kinetic energy, for comparison only", "KE", KIP_FOOT)
_EXPONENT = Var("Speed exponent", "n")
_SCATTER = Var("Coefficient of variation of the force", "c_v")


@dataclass(frozen=True)
class Group:
    """`key` begins the names of its inputs, and `force_at_50` is in kip."""

    key: str
    name: str
    classes: range
    force_at_50: float
    exponent: float
    scatter: float


TRAILERS = Group("trailer", "Tractor-trailers", range(8, 14), 596.7, 1.108, 0.1115)
SINGLE_UNITS = Group("single_unit", "Single-unit trucks", range(5, 8), 240.3, 1.128, 0.1270)
GROUPS = (TRAILERS, SINGLE_UNITS)
TRUCK_CLASSES = range(SINGLE_UNITS.classes.start, TRAILERS.classes.stop)


@equation(
    MEAN_FORCE.in_(KIP), FIT, Q50=g.FORCE.named("Q_50", "Mean force at 50 mph").in_(KIP), V=SPEED.in_(MPH), n=_EXPONENT
)
def mean_force(Q50: Num, V: Num, n: Num) -> Num:
    """Mean impact force at a speed, as a power of its ratio to 50 mph."""
    return Q50 * (V / 50) ** n


@equation(Var("Chance of an overload at that speed", "p"), FIT, R=g.CAPACITY, m=MEAN_FORCE, cv=_SCATTER)
def chance_at_speed(R: Num, m: Num, cv: Num) -> Num:
    """The chance that a normally distributed force exceeds the capacity."""
    return normal_cdf((1 - R / m) / cv)


@equation(
    Var("Pencil estimate of the average below", "P_est"), OUR_RULE.at("a normal force, as a check only"),
    R=g.CAPACITY, m=MEAN_FORCE, cv=_SCATTER, n=_EXPONENT, sigma=DEVIATION, mu=MEAN_SPEED,
)  # fmt: skip
def rough_chance(R: Num, m: Num, cv: Num, n: Num, sigma: Num, mu: Num) -> Num:
    """The same over a spread of speeds, with the two scatters combined. It is only a check."""
    return normal_cdf((1 - R / m) / sqrt(cv**2 + (n * sigma / mu) ** 2))


@equation(ENERGY.in_(KIP_FOOT), NCHRP_892.at("App. D, impact conditions"), W=g.TRUCK_WEIGHT.in_(KIP), V=SPEED.in_(MPH))
def kinetic_energy(W: Num, V: Num) -> Num:
    """A truck's kinetic energy, with g = 32.2 ft/s²."""
    return W / 32.2 * (V * 5280 / 3600) ** 2 / 2


def exceedance(group: Group, kips: Num, mph: Num) -> Num:
    """The chance that one of the group's trucks at that speed, which is above zero, overloads that capacity."""
    return chance_at_speed.body(kips, mean_force.body(group.force_at_50, mph, group.exponent), group.scatter)
