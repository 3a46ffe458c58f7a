"""The whole chain for one pier: its collapse frequency at any capacity, and the verdict at its own."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from piercalc.core.equation import equation
from piercalc.core.maths import Num, total, where
from piercalc.core.sources import OUR_RULE, PROPOSED_LRFD
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.roadside.encroachment import past_last_column
from piercalc.mechanics.roadside.frequency import LIMIT
from piercalc.methods.collapse.forces import (
    FASTEST,
    P_EXCEED,
    P_EXCEED_UPPER,
    PRINTS_AS_ZERO,
    STRONGEST,
    WEAKEST,
    ForceTable,
)
from piercalc.methods.collapse.hits import CHAIN_EQUATION, HITS, Hits

CLAUSE = PROPOSED_LRFD.at("Article C3.6.5.1")
UNCERTAIN_CELLS = OUR_RULE.at("uncertain table cells")
SHARE = Var("Collapses a year from this direction", "AF_i")
FREQUENCY = Var("Collapses a year", "AF_BC")
UPPER_SHARE = Var("This direction, with uncertain cells at their highest", "AF_upper,i")
UPPER_FREQUENCY = Var("Collapses a year, with uncertain cells at their highest", "AF_upper")
NEAR_LIMIT = 0.9


@equation(SHARE, CHAIN_EQUATION, H_i=HITS, P_Q=P_EXCEED)
def direction_frequency(H_i: Num, P_Q: Num) -> Num:
    """Collapses a year from one direction: its hits, times the chance that one overloads the column."""
    return H_i * P_Q


@equation(FREQUENCY, CHAIN_EQUATION, AF_i=SHARE)
def pier_frequency(AF_i: Num) -> Num:
    """Collapses a year from all directions."""
    return total(AF_i)


@equation(UPPER_SHARE, UNCERTAIN_CELLS, H_i=HITS, P_upper=P_EXCEED_UPPER)
def direction_upper(H_i: Num, P_upper: Num) -> Num:
    """One direction's collapses a year, with the table's uncertain cells at their highest."""
    return H_i * P_upper


@equation(UPPER_FREQUENCY, UNCERTAIN_CELLS, AF_i=UPPER_SHARE)
def pier_upper(AF_i: Num) -> Num:
    """The pier's collapses a year, with the table's uncertain cells at their highest."""
    return total(AF_i)


@dataclass(frozen=True)
class Link:
    """One direction's last link, at the pier's own capacity."""

    exceedance: float
    provenance: str
    frequency: float
    upper_frequency: float


@dataclass(frozen=True)
class Exposure:
    """One direction's traffic."""

    name: str
    road_class: str
    hits: Hits


@dataclass(frozen=True)
class Rating:
    links: Sequence[Link]
    frequency: float
    upper_frequency: float
    verdict: str


@dataclass(frozen=True)
class Risk:
    """Everything about a pier's collapse risk except its strength."""

    exposures: Sequence[Exposure]
    table: ForceTable
    limit: float

    def frequency_at(self, capacity: Quantity, *, upper: bool = False) -> Num:
        """Collapses a year at a capacity, or at a column of them."""
        return sum(
            each.hits.per_year * self.table.exceedance(each.road_class, each.hits.approach.speed, capacity, upper=upper)
            for each in self.exposures
        )

    def required_capacity(self) -> Quantity | None:
        """The least whole number of kips that is exempt, or `None` if the table's last row is not enough."""
        kips = np.arange(STRONGEST + 1.0)
        exempt = kips[self.frequency_at(Quantity(kips, KIP), upper=True) < self.limit]
        return Quantity(float(exempt[0]), KIP) if exempt.size else None

    def last_link(self, exposure: Exposure, capacity: Quantity, trace: Trace) -> Link:
        keys, hits = (exposure.road_class, exposure.hits.approach.speed, capacity), exposure.hits.per_year
        chance = self.table.exceedance(*keys, trace)
        frequency = upper = trace.step(direction_frequency, H_i=hits, P_Q=chance).value
        if self.table.exceedance(*keys, upper=True) > chance:
            highest = self.table.exceedance(*keys, trace, upper=True)
            upper = trace.step(direction_upper, H_i=hits, P_upper=highest).value
        provenance = self.provenance(exposure, capacity)
        common = {"source": self.table.source, "erratum": "force-table"}
        trace.warn(
            "estimated_cell",
            "A force table cell that is used is our estimate: it is illegible in the copy of the report that we have.",
            when=provenance == "estimated", **common,
        )  # fmt: skip
        trace.note(
            "realigned_cell",
            "A force table cell that is used has the report's digits, but its row was inferred from a damaged copy.",
            when=provenance == "realigned", **common,
        )  # fmt: skip
        trace.note(
            "zero_cell",
            "The force table gives 0.0000 here. That means under 0.00005, not that there is no risk.",
            when=chance == 0, source=self.table.source,
        )  # fmt: skip
        return Link(float(chance), provenance, frequency, upper)

    def provenance(self, exposure: Exposure, capacity: Quantity) -> str:
        """That of the least certain cell read."""
        if capacity.to(KIP) < WEAKEST:
            return "below the table"
        row = min(capacity, Quantity(STRONGEST, KIP))
        cells = self.table.nominal.cells(exposure.hits.approach.speed, row, block=exposure.road_class)
        found = [cell.provenance for cell in cells]
        return next((kind for kind in ("estimated", "realigned") if kind in found), found[0])

    def rate(self, links: Sequence[Link], trace: Trace) -> Rating:
        limit = LIMIT.of(self.limit)
        frequency = upper = trace.step(pier_frequency, AF_i=[link.frequency for link in links]).value
        under = clear = trace.check("Is the risk under the limit?", FREQUENCY.of(frequency), "<", limit, CLAUSE)
        if any(link.upper_frequency > link.frequency for link in links):
            upper = trace.step(pier_upper, AF_i=[link.upper_frequency for link in links]).value
            question = "Is it under the limit with the uncertain cells at their highest?"
            clear = trace.check(question, UPPER_FREQUENCY.of(upper), "<", limit, UNCERTAIN_CELLS)
        if clear:
            self.warn_of_understatement([link.exceedance for link in links], trace)
        return Rating(links, frequency, upper, "exempt" if clear else "marginal" if under else "protect")

    def warn_of_understatement(self, chances: Sequence[float], trace: Trace) -> None:
        """For a pier that is exempt with these chances of overload: what could yet take it over the limit."""
        pairs = [(each.hits, chance) for each, chance in zip(self.exposures, chances, strict=True)]
        frequency = sum(hits.per_year * chance for hits, chance in pairs)
        trace.doubt(
            "near_limit",
            "The frequency is within 10 % of the limit. Reading between the force table's rows can be 8 % low, "
            "so this exemption has no margin.",
            when=frequency >= NEAR_LIMIT * self.limit, erratum="force-interpolation",
        )  # fmt: skip
        scaled = sum(hits.per_year * chance * hits.past_table for hits, chance in pairs)
        trace.doubt(
            "understated_traffic",
            "If encroachments rise in proportion past the table's last row, the frequency is {scaled} a year "
            "and the pier is not exempt.",
            when=scaled >= self.limit, scaled=scaled,
        )  # fmt: skip
        heavier = sum(hits.per_year * chance * past_last_column(hits.approach) for hits, chance in pairs)
        trace.doubt(
            "understated_trucks",
            "If encroachments rise in proportion past the table's last share of trucks, the frequency is {heavier} a "
            "year and the pier is not exempt.",
            when=heavier >= self.limit, heavier=heavier,
        )  # fmt: skip
        faster = sum(hits.per_year * where(hits.approach.speed > FASTEST, 1, chance) for hits, chance in pairs)
        trace.doubt(
            "understated_speed",
            "The force table ends at {last}. Faster trucks strike harder, and the pier is hit often enough for that "
            "to end its exemption.",
            when=faster >= self.limit, last=FASTEST,
        )  # fmt: skip
        unrounded = sum(hits.per_year * where(chance == 0, PRINTS_AS_ZERO, chance) for hits, chance in pairs)
        trace.doubt(
            "understated_zero",
            "The force table's 0.0000 is too coarse for this limit: the frequency could be as high as {most} a year.",
            when=unrounded >= self.limit, most=unrounded,
        )  # fmt: skip
