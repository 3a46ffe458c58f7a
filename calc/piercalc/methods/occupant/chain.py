"""The frequency of severe or fatal passenger-vehicle crashes, for one pier or for columns of them."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, clip, exp, maximum, minimum, total, where
from piercalc.core.sources import OUR_RULE, PROPOSED_RDG
from piercalc.core.table import read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, MPH, PERCENT
from piercalc.core.variables import Var
from piercalc.mechanics.roadside.approach import Approach
from piercalc.mechanics.roadside.encroachment import check_geometry, encroachment_table, encroachments
from piercalc.mechanics.roadside.site_factor import SITE_FACTOR, SiteFactor, site_factor

PVE = Var("Passenger-vehicle encroachments a year", "PVE")
LOG_ODDS = Var("Log odds of a crash", "z")
P_CRASH = Var("Chance of a crash, given an encroachment", "P(C|PVE)")
P_SEVERE = Var("Chance of severe injury or death, given a crash", "P(KA|C)")
SHARE = Var("Severe or fatal crashes a year from this direction", "AF_i")
FREQUENCY = Var("Severe or fatal crashes a year", "AF_KA")

ENCROACHMENTS = encroachment_table(
    PVE, PROPOSED_RDG.table(3), read_rows(__file__, "passenger_vehicle_encroachments.csv"), "pve_per_yr"
)


@equation(PVE, OUR_RULE.at("after the note to Table 3"), PVE_5=g.NUMBER, PT=g.TRUCKS.in_(PERCENT))
def few_trucks(PVE_5: Num, PT: Num) -> Num:
    """Fewer trucks mean more cars, so holding the 5 % column would understate."""
    return PVE_5 * (100 - PT) / 95


@equation(LOG_ODDS, PROPOSED_RDG.table(4), P=g.OFFSET.in_(FOOT), D=g.SIZE.in_(FOOT))
def crash_log_odds(P: Num, D: Num) -> Num:
    """The regression for whether a car that leaves the road hits the pier."""
    return -0.03 * minimum(P, 40) + 0.1122 * maximum(D, 1) - 2.1177


@equation(P_CRASH, PROPOSED_RDG.table(4), z=LOG_ODDS)
def crash_probability(z: Num) -> Num:
    """That chance, from its log odds."""
    return 1 / (1 + exp(-z))


@equation(P_SEVERE, PROPOSED_RDG.table(5), PSL=g.SPEED.in_(MPH))
def severe_probability(PSL: Num) -> Num:
    """The chance that such a crash kills or severely injures someone."""
    return 2.3895e-7 * clip(PSL, 25, 75) ** 3


def past_highest_speed(approach: Approach) -> Num:
    """How many times more severe a crash would be if the cubic went on past the table's 75 mph."""
    return maximum(approach.speed.to(MPH) / 75, 1) ** 3


@equation(SHARE, PROPOSED_RDG.eq(1), n=g.COLUMNS, N=SITE_FACTOR, PVE=PVE, P_C=P_CRASH, P_KA=P_SEVERE)
def direction_frequency(n: Num, N: Num, PVE: Num, P_C: Num, P_KA: Num) -> Num:
    """Severe or fatal crashes a year from one direction. Each column after the first adds a third."""
    return (n + 2) / 3 * N * PVE * P_C * P_KA


@equation(FREQUENCY, PROPOSED_RDG.eq(1), AF_i=SHARE)
def pier_frequency(AF_i: Num) -> Num:
    """Severe or fatal crashes a year from all directions."""
    return total(AF_i)


@dataclass(frozen=True)
class Chain:
    """One direction's row of Worksheets B and C."""

    approach: Approach
    site: SiteFactor
    encroachments: Num
    past_table: Num
    crash: Num
    severe: Num
    frequency: Num


def occupant_chain(approach: Approach, columns: Num, trace: Trace) -> Chain:
    site = site_factor(approach, trace, unposted_is_slow=False)
    tabled = encroachments(ENCROACHMENTS, approach, trace)
    few = approach.trucks.to(PERCENT) < 5
    pve = where(few, trace.step_if(few, few_trucks, PVE_5=tabled.per_year, PT=approach.trucks).value, tabled.per_year)
    check_geometry(approach, crash_log_odds.source, trace)
    crash = trace.step(crash_probability, z=trace.step(crash_log_odds, P=approach.offset, D=approach.size)).value
    trace.check_range(
        g.SPEED.valid(25, 75),
        approach.speed,
        severe_probability.source,
        "The end row is used; above the range, that understates the risk.",
        code="speed_range",
    )
    severe = trace.step(severe_probability, PSL=approach.speed).value
    frequency = trace.step(direction_frequency, n=columns, N=site.value, PVE=pve, P_C=crash, P_KA=severe).value
    return Chain(approach, site, pve, tabled.past_table, crash, severe, frequency)
