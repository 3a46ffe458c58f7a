"""One column against one truck, from the inputs to the level."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from piercalc.core.equation import equation
from piercalc.core.maths import Num
from piercalc.core.sources import FHWA_2018
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.methods.performance.demand import Demand, demand_on
from piercalc.methods.performance.inputs import DEMAND
from piercalc.methods.performance.levels import LEVEL, Level, meets, single_unit_level
from piercalc.methods.performance.pulse import ZONES, Zone
from piercalc.methods.performance.rating import DEMAND_MARGIN, Rating, rate
from piercalc.methods.performance.scope import Impact, Section
from piercalc.methods.performance.shear import CAPACITY, Shear, shear_of
from piercalc.methods.performance.ties import Ties, single_unit_ties, tractor_ties

SINGLE_UNIT_LIMITS = FHWA_2018.table(12)
SINGLE_UNIT_RATIO = Var("Single-unit truck ratio", "R")


@equation(SINGLE_UNIT_RATIO, SINGLE_UNIT_LIMITS, D=DEMAND, C=CAPACITY)
def single_unit_ratio(D: Num, C: Num) -> Num:
    """A single-unit truck's base shear over the shear capacity."""
    return D / C


@dataclass(frozen=True)
class Assessment:
    """`harsher` is the level if every demand were `DEMAND_MARGIN` times as great. `zones` are above the ground."""

    section: Section
    target: Level
    shear: Shear
    level: Level
    harsher: Level
    ties: Ties
    zones: Sequence[Zone]

    @property
    def meets_target(self) -> bool:
        return meets(self.level, self.target)


@dataclass(frozen=True)
class TractorAssessment(Assessment):
    impact: Impact
    demand: Demand
    rating: Rating


@dataclass(frozen=True)
class SingleUnitAssessment(Assessment):
    ratio: float


def assess_tractor(section: Section, impact: Impact, target: Level, trace: Trace) -> TractorAssessment:
    demand, shear = demand_on(section, impact, trace), shear_of(section, trace)
    with trace.group("Performance level"):
        rating = rate(demand, shear, trace)
    harsher = rate(demand, shear, Trace(keep=False), DEMAND_MARGIN).level
    with trace.group("Ties for the target"):
        ties = tractor_ties(demand, shear, target, trace)
    return TractorAssessment(section, target, shear, rating.level, harsher, ties, ZONES, impact, demand, rating)


def assess_single_unit(section: Section, demand: Quantity, target: Level, trace: Trace) -> SingleUnitAssessment:
    shear = shear_of(section, trace)
    with trace.group("Performance level"):
        ratio = trace.step(single_unit_ratio, D=demand, C=shear.total).value
        level, how = single_unit_level(ratio), "The mildest level whose limit is above the ratio."
        trace.finding(LEVEL.of(level.key), SINGLE_UNIT_LIMITS, how, SINGLE_UNIT_RATIO.of(ratio))
    with trace.group("Ties for the target"):
        ties = single_unit_ties(demand, shear, target, trace)
    return SingleUnitAssessment(
        section, target, shear, level, single_unit_level(ratio * DEMAND_MARGIN), ties, (), ratio
    )
