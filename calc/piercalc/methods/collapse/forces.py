"""The chance that a truck's force exceeds the capacity, and the capacity at which the pier is exempt."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, lru_cache

import numpy as np

from piercalc import glossary as g
from piercalc.core.maths import Num, clip, where
from piercalc.core.sources import OUR_RULE, PROPOSED_LRFD, Source
from piercalc.core.table import Axis, Row, Table, read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, MPH, Quantity
from piercalc.core.variables import Var
from piercalc.profile import Profile
from piercalc.profile.policy import cited
from piercalc.profile.tables import FORCE_CAPACITIES, AgencyForces

WEAKEST, STRONGEST = FORCE_CAPACITIES[0], FORCE_CAPACITIES[-1]  # kip: the table's first and last rows
FASTEST = Quantity(75, MPH)  # its last column
PRINTS_AS_ZERO = 0.00005  # a chance below this is 0.0000 in the table
P_EXCEED = Var("Chance that the force exceeds the capacity", "P(Q>R|C)")
P_EXCEED_UPPER = Var("The same, with uncertain cells at their highest", "P_upper")


class ForceTable:
    """P(Q > R | C) by road class, speed and capacity. `upper` adds each uncertain cell's tolerance."""

    def __init__(self, rows: Sequence[Row], source: Source) -> None:
        axes = Axis("posted_speed_mph", g.SPEED, "up_to"), Axis("capacity_kip", g.CAPACITY)
        raised = [{**row, "upper": str(float(row["p_exceed"]) + float(row.get("p_tolerance", 0)))} for row in rows]
        self.source = source
        self.nominal = Table(P_EXCEED, source, rows, "p_exceed", *axes, block="road_class")
        self.upper = Table(P_EXCEED_UPPER, source, raised, "upper", *axes, block="road_class")

    def exceedance(
        self, road_class: Num, speed: Quantity, capacity: Quantity, trace: Trace | None = None, *, upper: bool = False
    ) -> Num:
        """Certain below the first row; the last row is held above it. Every argument may be a column."""
        table, kips = self.upper if upper else self.nominal, capacity.to(KIP)
        keys, in_table = (speed, Quantity(clip(kips, WEAKEST, STRONGEST), KIP)), kips >= WEAKEST
        if trace is None:
            return where(in_table, table(*keys, block=road_class).value, 1.0)
        if trace.keep and not in_table:
            how = "Below the table's first row, every hit is taken to exceed the capacity."
            trace.finding(table.result.of(1.0), OUR_RULE.at("below the force table"), how, g.CAPACITY.of(capacity))
        return where(in_table, trace.lookup(table, *keys, block=road_class, applies=in_table).value, 1.0)

    def check_speed(self, speed: Quantity, trace: Trace) -> None:
        then = "The end column is used; above the range, that understates the force."
        trace.check_range(g.SPEED.valid(45, FASTEST.value), speed, self.source, then, code="speed_range")

    def check_capacity(self, capacity: Quantity, trace: Trace) -> None:
        then = "Below it every hit is taken to exceed the capacity; above it the last row is used."
        trace.check_range(g.CAPACITY.valid(WEAKEST, STRONGEST), capacity, self.source, then, code="capacity_range")


@cache
def _published_table() -> ForceTable:
    return ForceTable(read_rows(__file__, "force_exceedance.csv"), PROPOSED_LRFD.table("C3.6.5.1-4"))


@lru_cache(maxsize=4)
def _agency_table(forces: AgencyForces) -> ForceTable:
    return ForceTable(forces.rows(), cited(forces.citation))


def force_table(profile: Profile) -> ForceTable:
    """The agency's own table, if its profile has one, or else our reading of the report's."""
    own = profile.forces
    return _agency_table(own) if own else _published_table()


def least_exempt_capacity(upper_frequency: Callable[[Quantity], Num], limit: Num) -> Num:
    """The least whole number of kips at which the frequency is under the limit; NaN if the last row is not enough.

    The frequency never rises with capacity, so halving the interval finds it. It may be a column, one pier a row.
    """
    reachable = upper_frequency(Quantity(float(STRONGEST), KIP)) < limit
    fails, passes = np.full(np.shape(reachable), -1.0)[()], np.full(np.shape(reachable), float(STRONGEST))[()]
    for _ in range(STRONGEST.bit_length()):
        middle = np.ceil((fails + passes) / 2)
        exempt = upper_frequency(Quantity(middle, KIP)) < limit
        fails, passes = where(exempt, fails, middle), where(exempt, middle, passes)
    return where(reachable, passes, np.nan)
