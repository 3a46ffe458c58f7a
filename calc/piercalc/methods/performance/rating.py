"""The two demand-to-capacity ratios of a tractor-semitrailer impact, and the level that they give."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core.equation import equation
from piercalc.core.maths import Num, maximum
from piercalc.core.sources import FHWA_2018
from piercalc.core.trace import Trace
from piercalc.core.variables import Var
from piercalc.methods.performance.demand import SHEARS, Demand
from piercalc.methods.performance.levels import BEYOND, CRACKING_RATIO, LEVEL, TARGETS, TRACTOR_LIMITS, Level, level_of
from piercalc.methods.performance.shear import CAPACITY, TIE_SHEAR, Shear

ENGINE_RATIO = Var("Bumper and engine ratio", "R_e")
TRAILER_RATIO = Var("Trailer ratio", "R_t")
DEMAND_MARGIN = 1.15  # Our base shears differ from those of Table 16 by up to this much.
_STEP_8 = FHWA_2018.at("design step 8")


@equation(ENGINE_RATIO, _STEP_8, D_1=SHEARS[0], D_2=SHEARS[1], C=CAPACITY)
def engine_ratio(D_1: Num, D_2: Num, C: Num) -> Num:
    """The larger of the bumper's and the engine's base shears, over the capacity."""
    return maximum(D_1, D_2) / C


@equation(TRAILER_RATIO, _STEP_8, D_3=SHEARS[2], C=CAPACITY)
def trailer_on_section(D_3: Num, C: Num) -> Num:
    """The trailer's base shear over the capacity, where the concrete is still sound."""
    return D_3 / C


@equation(TRAILER_RATIO, _STEP_8, D_3=SHEARS[2], C_s=TIE_SHEAR)
def trailer_on_ties(D_3: Num, C_s: Num) -> Num:
    """The trailer's base shear over the ties' capacity, where the engine has cracked the concrete."""
    return D_3 / C_s


@dataclass(frozen=True)
class Rating:
    engine: float
    trailer: float

    @property
    def level(self) -> Level:
        return level_of(engine=self.engine, trailer=self.trailer)

    @property
    def cracked(self) -> bool:
        """Whether the engine leaves only the ties to meet the trailer."""
        return self.engine >= CRACKING_RATIO

    @property
    def governing(self) -> str:
        """The impact that sets the level. If both do, the one nearer its next limit."""
        by_engine, by_trailer = level_of(engine=self.engine), level_of(trailer=self.trailer)
        if by_engine is not by_trailer:
            return "engine" if by_engine is self.level else "trailer"
        limits = TARGETS[-1] if self.level is BEYOND else self.level
        return "engine" if self.engine / limits.engine >= self.trailer / limits.trailer else "trailer"


def rate(demand: Demand, shear: Shear, trace: Trace, scale: float = 1) -> Rating:
    """`scale` multiplies every demand."""
    engine = trace.step(engine_ratio, D_1=demand.bumper * scale, D_2=demand.engine * scale, C=shear.total).value
    question = "Does the concrete still count when the trailer arrives?"
    if trace.check(question, ENGINE_RATIO.of(engine), "<", Var("Limit").of(CRACKING_RATIO), TRACTOR_LIMITS):
        trailer = trace.step(trailer_on_section, D_3=demand.trailer * scale, C=shear.total)
    else:
        trailer = trace.step(trailer_on_ties, D_3=demand.trailer * scale, C_s=shear.ties)
    rating = Rating(engine, trailer.value)
    how = "The mildest level whose two limits are both above the ratios."
    ratios = ENGINE_RATIO.of(rating.engine), TRAILER_RATIO.of(rating.trailer)
    trace.finding(LEVEL.of(rating.level.key), TRACTOR_LIMITS, how, *ratios)
    return rating
