"""One column under one impact: the forces, the fragility and the factored check at each level."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from piercalc.core.equation import equation
from piercalc.core.maths import Num, maximum
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import KILONEWTON, Quantity
from piercalc.core.variables import Var
from piercalc.methods.reliability import forces
from piercalc.methods.reliability.collision import Collision, collide
from piercalc.methods.reliability.factors import factored_check, nominal_demand
from piercalc.methods.reliability.forces import Force
from piercalc.methods.reliability.fragility import Fragility, fragility
from piercalc.methods.reliability.member import Member
from piercalc.methods.reliability.ranges import MOST_ACCELERATION, MOST_INERTIA
from piercalc.methods.reliability.terms import LEVELS

_STATES = OUR_RULE.at("damage states")
_F2, _F3 = Var("Chance of exceeding P2", "F_2"), Var("Chance of exceeding P3", "F_3")


@equation(Var("Chance of light damage or none", "P_D1,D2"), _STATES, F2=_F2, F3=_F3)
def light_damage(F2: Num, F3: Num) -> Num:
    """The chance that neither level is exceeded."""
    return 1 - maximum(F2, F3)


@equation(Var("Chance of heavy damage short of collapse", "P_D3"), _STATES, F2=_F2, F3=_F3)
def heavy_damage(F2: Num, F3: Num) -> Num:
    """The chance that P2 is exceeded but the column stands."""
    return maximum(F2, F3) - F3


@dataclass(frozen=True)
class Level:
    """`median` and `utilisation` are `None` where they are withheld."""

    force: Force
    median: Quantity | None
    fragility: Fragility
    utilisation: float | None


@dataclass(frozen=True)
class Rating:
    mass: Quantity
    speed: Quantity
    collision: Collision
    load: Force
    demand: Quantity | None
    levels: Mapping[str, Level]
    damage_states: Mapping[str, float]

    @property
    def demand_given(self) -> bool:
        return self.load.posterior is None


def rate(member: Member, mass: Quantity, speed: Quantity, given: Quantity | None, trace: Trace) -> Rating:
    """`given` is a demand that replaces the model's."""
    with trace.group("Collision"):
        hit = collide(member, mass, speed, trace)
    with trace.group("Demand"):
        load = forces.demand(hit, trace) if given is None else forces.given_demand(given, trace)
        demand = _median_demand(hit, load, trace) if given is None else given
        nominal = None if demand is None else trace.step(nominal_demand, V=demand, sigma=load.scatter)
    levels = {}
    for level in ("P3", "P2"):
        with trace.group(f"Level {LEVELS[level]}"):
            levels[level] = _level(level, hit, load, nominal, trace)
    levels["P1"] = _level("P1", hit, load, None, Trace())  # Not credible: nothing rests on it, so no working is kept.
    F2, F3 = (levels[level].fragility.predictive for level in ("P2", "P3"))
    with trace.group("Damage states"):
        light, heavy = (trace.step(state, F2=F2, F3=F3).value for state in (light_damage, heavy_damage))
    trace.note(
        "levels_reordered",
        "The levels were fitted apart, and here collapse comes out likelier than the lesser damage of P2. "
        "The damage states take the higher chance for both.",
        when=F3 > F2, erratum="sharma-level-order",
    )  # fmt: skip
    return Rating(mass, speed, hit, load, demand, levels, {"D1_D2": light, "D3": heavy, "D4": F3})


def _median_demand(hit: Collision, load: Force, trace: Trace) -> Quantity | None:
    if not load.acts:
        trace.warn("no_demand", "At so low a speed the model gives no demand. A real impact still exerts a force.")
        return Quantity(0.0, KILONEWTON)
    if hit.h10 <= MOST_ACCELERATION:
        return trace.step(forces.median_demand, L=load.log_median)
    trace.warn(
        "demand_withheld",
        "The demand and the utilisations are withheld: the impact is so violent for this column (h_10 = {h}, over "
        "{most}) that the fitted equation gives impossible values. The chances of failure are extrapolated.",
        outside=True, erratum="sharma-exponentials", h=hit.h10, most=MOST_ACCELERATION,
    )  # fmt: skip
    return None


def _level(level: str, hit: Collision, load: Force, nominal: Quantity | None, trace: Trace) -> Level:
    force = forces.resistance(level, hit, trace)
    median = ratio = None
    if level == "P3" and hit.h6 > MOST_INERTIA:
        trace.warn(
            "resistance_withheld",
            "The P3 resistance and its utilisation are withheld: the column so outweighs the vehicle (h_6 = {h}, over "
            "{most}) that the fitted equation gives impossible values. The chance of collapse is extrapolated.",
            outside=True, erratum="sharma-exponentials", h=hit.h6, most=MOST_INERTIA,
        )  # fmt: skip
    else:
        median = trace.step(forces.median_resistance, L=force.log_median)
    chances = fragility(force, load, trace)
    if median is not None and nominal is not None:
        ratio = factored_check(level, nominal, median, force.scatter, trace)
    return Level(force, median, chances, ratio)
