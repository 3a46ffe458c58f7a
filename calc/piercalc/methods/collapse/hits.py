"""How often a heavy vehicle hits the pier: the links of the chain that need no capacity."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, exp, maximum, minimum, total
from piercalc.core.sources import PROPOSED_LRFD
from piercalc.core.table import read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT
from piercalc.core.variables import Var
from piercalc.mechanics.roadside.approach import Approach
from piercalc.mechanics.roadside.encroachment import check_geometry, encroachment_table, encroachments
from piercalc.mechanics.roadside.site_factor import SITE_FACTOR, SiteFactor, site_factor

CHAIN_EQUATION = PROPOSED_LRFD.eq("C3.6.5.1-1")
HVE = Var("Heavy-vehicle encroachments a year", "HVE")
LOG_ODDS = Var("Log odds of a collision", "z")
P_COLLISION = Var("Chance of a collision, given an encroachment", "P(C|HVE)")
HITS = Var("Truck hits a year from this direction", "H_i")
HIT_FREQUENCY = Var("Truck hits a year", "H")

ENCROACHMENTS = encroachment_table(
    HVE, PROPOSED_LRFD.table("C3.6.5.1-2"), read_rows(__file__, "heavy_vehicle_encroachments.csv"), "hve_per_yr"
)


@equation(LOG_ODDS, PROPOSED_LRFD.table("C3.6.5.1-3"), P=g.OFFSET.in_(FOOT), D=g.SIZE.in_(FOOT))
def collision_log_odds(P: Num, D: Num) -> Num:
    """The regression for whether a truck that leaves the road hits the pier."""
    return -0.0398 * minimum(P, 40) + 0.0709 * maximum(D, 1) - 1.5331


@equation(P_COLLISION, collision_log_odds.source, z=LOG_ODDS)
def collision_probability(z: Num) -> Num:
    """That chance, from its log odds."""
    return 1 / (1 + exp(-z))


@equation(HITS, CHAIN_EQUATION, N=SITE_FACTOR, HVE=HVE, P_C=P_COLLISION)
def direction_hits(N: Num, HVE: Num, P_C: Num) -> Num:
    """Truck hits a year from one direction."""
    return N * HVE * P_C


@equation(HIT_FREQUENCY, CHAIN_EQUATION, H_i=HITS)
def pier_hits(H_i: Num) -> Num:
    """Truck hits a year from all directions."""
    return total(H_i)


@dataclass(frozen=True)
class Hits:
    """One direction's first three links, and their product."""

    approach: Approach
    site: SiteFactor
    encroachments: Num
    past_table: Num
    collision: Num
    per_year: Num


def truck_hits(approach: Approach, trace: Trace) -> Hits:
    site = site_factor(approach, trace, unposted_is_slow=True)
    tabled = encroachments(ENCROACHMENTS, approach, trace)
    check_geometry(approach, collision_log_odds.source, trace)
    log_odds = trace.step(collision_log_odds, P=approach.offset, D=approach.size)
    collision = trace.step(collision_probability, z=log_odds).value
    per_year = trace.step(direction_hits, N=site.value, HVE=tabled.per_year, P_C=collision).value
    return Hits(approach, site, tabled.per_year, tabled.past_table, collision, per_year)
