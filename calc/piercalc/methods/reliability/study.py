"""Everything that the method found for one pier, and how its chances are put into words."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from piercalc.core.formatting import against
from piercalc.methods.reliability.factors import Statistics
from piercalc.methods.reliability.hazard import Impacts, Total
from piercalc.methods.reliability.member import Member
from piercalc.methods.reliability.rating import Rating

_LEAST_CHANCE, _MOST_CHANCE = 0.0001, 0.999  # the models cannot tell chances apart beyond these


@dataclass(frozen=True)
class Study:
    """`totals` holds P2 and P3. P1 is not credible, so it waits in `impacts_p1` until the details are shown."""

    rating: Rating
    objective: str
    totals: Mapping[str, Total]
    impacts_p1: Impacts
    years: float
    own_statistics: Statistics | None

    @property
    def member(self) -> Member:
        return self.rating.collision.member


def percent(chance: float) -> str:
    if chance < _LEAST_CHANCE:
        return "under 0.01 %"
    return "over 99.9 %" if chance > _MOST_CHANCE else f"{against(100 * chance, 100)} %"
