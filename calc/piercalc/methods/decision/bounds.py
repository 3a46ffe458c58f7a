"""The lowest and the highest collapse frequency that a pier can have while an input is missing."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.roadside.approach import require_site, truck_approach
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.collapse.forces import P_EXCEED, STRONGEST, force_table
from piercalc.methods.collapse.hits import HITS, Hits, truck_hits
from piercalc.methods.collapse.resistance import resistance
from piercalc.methods.collapse.risk import Exposure, Risk

LOWEST = Var("Collapses a year, at the lowest", "AF_low")
HIGHEST = Var("Collapses a year, at the highest", "AF_high")
_RULE = OUR_RULE.at("missing inputs")
_HOW = "The sum of each direction's hits times its chance, with the {} capacity and road class that could be entered."


def frequency_bounds(case: Case, limit: float, trace: Trace) -> tuple[float, float]:
    """Over every capacity and road class that is not entered. Raises `NotEvaluatedError` if the hits are unknown."""
    pier, table = case.pier, force_table(case.profile)
    require_site(pier, trace, [])
    capacity = resistance(case, Trace(trace.system)).capacity
    weakest, strongest = (capacity, capacity) if capacity else (Quantity(0, KIP), Quantity(STRONGEST, KIP))
    exposures, least, most = [], [], []
    for direction, hits in zip(pier.directions, _hits(case, capacity, trace), strict=True):
        classes = [direction.road_class] if direction.has("road_class") else list(g.ROAD_CLASS.choices)
        exposures.append(Exposure(direction.place, classes[0], hits))
        least.append(min(float(table.exceedance(each, direction.speed, strongest, upper=True)) for each in classes))
        most.append(max(float(table.exceedance(each, direction.speed, weakest, upper=True)) for each in classes))
    per_year = [float(each.hits.per_year) for each in exposures]
    bounds = []
    for var, chances, words in ((LOWEST, least, "best"), (HIGHEST, most, "worst")):
        bounds.append(sum(hits * chance for hits, chance in zip(per_year, chances, strict=True)))
        trace.finding(var.of(bounds[-1]), _RULE, _HOW.format(words), HITS.of(per_year), P_EXCEED.of(chances))
    lowest, highest = bounds
    if highest < limit:
        Risk(exposures, table, limit).warn_of_understatement(most, trace)
    return lowest, highest


def _hits(case: Case, capacity: Quantity | None, trace: Trace) -> list[Hits]:
    """The collapse method's own, if it ran. Otherwise the working and its warnings are given here."""
    collapse = case.result(registry.COLLAPSE)
    if collapse.details:
        return [each.hits for each in collapse.details.exposures]
    table, hits = force_table(case.profile), []
    if capacity:
        resistance(case, trace)
        table.check_capacity(capacity, trace)
    for direction in case.pier.directions:
        with trace.group(direction.place, names_notices=True):
            hits.append(truck_hits(truck_approach(case.pier, direction), trace))
            table.check_speed(direction.speed, trace)
    return hits
