"""How much more traffic an exempt pier can take, and for how long."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from piercalc import glossary as g
from piercalc.core.formatting import figures, listed
from piercalc.core.maths import Num
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, PERCENT, Quantity
from piercalc.core.variables import Var
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.collapse.hits import truck_hits
from piercalc.methods.collapse.older_rule import older_hits, one_way_trucks
from piercalc.methods.decision.exemption import BY_CONDITIONS, BY_HITS, limits_of
from piercalc.methods.decision.path import Decision
from piercalc.model import Direction
from piercalc.model.derivations import grown
from piercalc.model.passing import Passing

ENDS_AADT = Var("AADT at which the exemption ends", "AADT_end")
ENDS_YEAR = Var("Year in which the exemption ends", is_year=True)
_RULE = OUR_RULE.at("end of an exemption")
_GRID = 1_024  # two passes of it reach every whole AADT that can be entered
_HORIZON = 100  # years
Traffic = Sequence[Num]  # a column of AADTs for each direction


@dataclass(frozen=True)
class Ending:
    """`aadts` has one for each direction. Either is `None` if it is not known, or is out of reach."""

    aadts: list[float] | None = None
    year: int | None = None
    sentence: str = ""


def ending(decision: Decision, case: Case, trace: Trace) -> Ending:
    directions = case.pier.directions
    is_exempt = _exemption_test(decision, case)
    if is_exempt is None or not all(each.has("aadt") and each.aadt for each in directions):
        return Ending()
    aadts = _first_traffic_not_exempt(is_exempt, [each.aadt for each in directions])
    if aadts is None:
        return Ending(sentence="More traffic alone would not end the exemption, as far as the tables go.")
    how = "The least whole AADT that is not exempt, with every road's traffic raised in the same proportion."
    trace.finding(ENDS_AADT.of(aadts), _RULE, how, g.AADT.of([each.aadt for each in directions]))
    year = _first_year_not_exempt(is_exempt, directions)
    if year is not None:
        trace.finding(ENDS_YEAR.of(year), _RULE, "The first year that is not exempt, with each road at its own growth.")
    roads = {_road_name(each): figures(round(aadt)) for each, aadt in zip(directions, aadts, strict=True)}
    counts = [f"{count} on {name}" for name, count in roads.items()]
    traffic = next(iter(roads.values())) if len(set(roads.values())) == 1 else listed(counts)
    when = "" if year is None else f" At the growth entered, that is in {year}."
    return Ending(aadts, year, f"The exemption ends at an AADT of {traffic}.{when}")


def _road_name(direction: Direction) -> str:
    return direction.road.place if isinstance(direction, Passing) and direction.road else direction.place


def _exemption_test(decision: Decision, case: Case) -> Callable[[Traffic], Num] | None:
    """Whether any rule that exempts the pier now would still do so. `None` if that cannot be told."""
    if decision.structure != "exempt":
        return None
    rules = {BY_CONDITIONS: _meets_conditions, BY_HITS: _is_hit_rarely}
    tests = [rules.get(answer.question, _collapses_rarely) for answer in decision.along("exempt") if answer.holds]
    if _collapses_rarely in tests and not case.result(registry.COLLAPSE).findings:
        return None
    return lambda traffic: np.logical_or.reduce([test(case, traffic) for test in tests])


def _meets_conditions(case: Case, traffic: Traffic) -> Num:
    most = case.profile["exempt_trucks"]
    if most is None:
        return np.full(len(traffic[0]), True)
    return _worst(lambda each: one_way_trucks(each, Trace(keep=False)).value, case, traffic) <= most


def _is_hit_rarely(case: Case, traffic: Traffic) -> Num:
    return _worst(lambda each: older_hits(each, Trace(keep=False)), case, traffic) < min(limits_of(case))


def _worst(now: Callable[[Direction], Num], case: Case, traffic: Traffic) -> Num:
    """The greatest of a figure that is in proportion to the traffic."""
    pairs = zip(case.pier.directions, traffic, strict=True)
    return np.maximum.reduce([now(direction) * aadt / direction.aadt for direction, aadt in pairs])


def _collapses_rarely(case: Case, traffic: Traffic) -> Num:
    collapse = case.result(registry.COLLAPSE)
    risk = collapse.details
    assert risk is not None
    busier = [
        replace(each, hits=truck_hits(replace(each.hits.approach, aadt=aadt), Trace(keep=False)))
        for each, aadt in zip(risk.exposures, traffic, strict=True)
    ]
    capacity = collapse["capacity"] or Quantity(0, KIP)
    return replace(risk, exposures=busier).frequency_at(capacity, upper=True) < risk.limit


def _first_traffic_not_exempt(is_exempt: Callable[[Traffic], Num], now: Sequence[float]) -> list[float] | None:
    """The risk never falls as traffic rises, so a coarse pass can bracket it for a fine one."""
    assert g.AADT.limits is not None
    busiest = max(now)
    low, high = np.floor(busiest), max(g.AADT.limits.high, busiest)
    for _ in range(2):
        tried = np.unique(np.round(np.linspace(low, high, _GRID)))
        exempt = is_exempt([aadt * tried / busiest for aadt in now])
        if exempt.all():
            return None
        first = int(exempt.argmin())
        low, high = tried[max(first - 1, 0)], tried[first]
    return [float(aadt * high / busiest) for aadt in now]


def _first_year_not_exempt(is_exempt: Callable[[Traffic], Num], directions: Sequence[Direction]) -> int | None:
    roads = [each.road for each in directions if isinstance(each, Passing) and each.road]
    if len(roads) < len(directions) or not all(road.sound("aadt_year", "growth") for road in roads):
        return None
    years = max(road.aadt_year for road in roads) + np.arange(_HORIZON + 1)
    exempt = is_exempt([grown.body(road.aadt, road.growth.to(PERCENT), years - road.aadt_year) for road in roads])
    return None if exempt.all() else int(years[exempt.argmin()])
