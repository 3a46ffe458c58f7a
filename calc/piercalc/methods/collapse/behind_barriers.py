"""For a pier with barriers: the collapses from the directions still exposed, and what is left behind them."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core.equation import equation
from piercalc.core.errors import InputError
from piercalc.core.exhibits import Sheet
from piercalc.core.formatting import against, listed
from piercalc.core.maths import Num, total
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.variables import Var
from piercalc.mechanics.barrier.credit import has_barrier, occupant_credit, structure_credit
from piercalc.mechanics.barrier.remaining import Left, collapses_left
from piercalc.methods.case import Case
from piercalc.methods.collapse.risk import SHARE, Rating, Risk

ROAD_BY_ROAD = OUR_RULE.at("credit for a barrier, road by road")
EXPOSED = Var("Collapses a year from the directions still exposed", "AF_open")


@equation(EXPOSED, ROAD_BY_ROAD, AF_i=SHARE)
def exposed_frequency(AF_i: Num) -> Num:
    """From the directions with no TL-5 barrier that passes. No lighter barrier is credited."""
    return total(AF_i)


@dataclass(frozen=True)
class Behind:
    exposed: list[str]
    frequency: float
    left: Left

    def sheet(self, risk: Risk, rating: Rating) -> Sheet:
        everywhere = len(self.exposed) == len(risk.exposures)
        return Sheet(
            "collapse-barriers",
            "With and without the barriers",
            ["Case", "Collapses a year", "What it counts"],
            [
                [
                    "With no barrier",
                    against(rating.frequency, risk.limit, 4),
                    "Every direction. An exemption rests on it.",
                ],
                [
                    "From the directions still exposed",
                    against(self.frequency, risk.limit, 4) if self.frequency else "0",
                    "Every direction: none has a TL-5 barrier that passes."
                    if everywhere
                    else f"{listed(self.exposed or ['None'])}. The rest have a TL-5 barrier that passes.",
                ],
                ["Left behind the barriers", self.left.words, "By the owner's factors. It changes no verdict."],
            ],
        )


def behind_barriers(case: Case, risk: Risk, rating: Rating, trace: Trace) -> Behind | None:
    """`None` with no barrier, or with an error in one: the frequency with no barrier does not depend on it."""
    quiet = case.unwatched()
    shares = [link.frequency for link in rating.links]
    try:
        if not has_barrier(quiet):
            return None
        shielded = structure_credit(quiet, Trace(trace.system)).passing
        left = collapses_left(case.pier, occupant_credit(quiet, Trace(trace.system)), shares, trace)
    except InputError:
        return None
    exposed, frequency = [index for index in range(len(shares)) if index not in shielded], 0.0
    with trace.group("Still exposed"):
        if exposed:
            frequency = trace.step(exposed_frequency, AF_i=[shares[index] for index in exposed]).value
        else:
            trace.finding(EXPOSED.of(frequency), ROAD_BY_ROAD, "Every direction has a TL-5 barrier that passes.")
    return Behind([risk.exposures[index].name for index in exposed], frequency, left)
