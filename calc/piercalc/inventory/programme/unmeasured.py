"""The piers that nobody has measured, at the one case that they are planned at."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from piercalc.core.formatting import typed
from piercalc.core.maths import Num
from piercalc.inventory.federal.roads import LINES
from piercalc.inventory.groups import Groups
from piercalc.inventory.rating.assumptions import SPEED_RANGES, Assumptions
from piercalc.inventory.rating.rated import Rated
from piercalc.inventory.sites import Columns
from piercalc.inventory.visits.measured import is_abutment
from piercalc.inventory.visits.places import PIERS_ON_LINE


def planning_case(assumptions: Assumptions) -> Assumptions:
    """The middle of each range. A speed is one of those that screening tries: the higher, if two are as near."""
    middles = {}
    for name in ("capacity", "trucks", "offset"):
        low, high = assumptions.ends(name)
        middles[name] = typed((low + high) / 2)
    for road_class, name in SPEED_RANGES.items():
        speeds = assumptions.speeds(road_class)
        middles[f"{name}_speed"] = f"{speeds[len(speeds) // 2]:.10g} mph"
    ends = {f"{name}_{end}": entry for name, entry in middles.items() for end in ("low", "high")}
    return Assumptions({**assumptions.raw, **ends})


@dataclass(frozen=True)
class Lines:
    """The pier lines, which group the rows of `Sites.directions`. Every array has a row a line.

    `count` is how many unmeasured piers it is taken to have, and the frequencies are for one of them.
    """

    rows: Groups
    site: Num
    count: Num
    collapses: Num
    crashes: Num

    def by_site(self, figure: Num, sites: int) -> Num:
        return np.bincount(self.site, self.count * figure, sites)


def unmeasured_lines(rated: Rated, case: Columns) -> Lines:
    """`case` has each direction's frequencies. A road is taken in its worst layout.

    A bridge has no more piers than its spans allow, and those that it has stand in the worst places.
    """
    directions = rated.sites.directions
    rows = Groups(directions["line"])
    first, collapses = rows.starts, rows.sum(case["collapse"])
    site, severity = directions["site"][first], collapses + 1e-30 * rows.sum(case["hits"])
    count = np.ones(len(first))
    if rated.sites.noun == "bridge" and len(first):
        count = PIERS_ON_LINE[directions["line"][first] % len(LINES)].astype(float)
        layouts = Groups(directions["layout"][first])
        worst = Groups(directions["road"][first][layouts.starts]).greatest(layouts.sum(severity * count))
        count *= np.isin(layouts.owner, worst)
    standing, piers = np.ones(len(directions["site"])), np.full(len(rated.sites.names), np.inf)
    if "piers" in rated.sites.values:
        piers = np.nan_to_num(rated.sites.values["piers"], nan=np.inf)
    for visited, visit in rated.visits.items():
        start, end = directions["site"].searchsorted([visited, visited + 1])
        if visit.standing is not None:
            standing[start:end] = [visit.standing.get(row, 0) for row in range(start, end)]
        cases = map(visit.project.case, visit.measured)
        piers[visited] -= sum(not is_abutment(each.pier) for each in cases)
    count *= standing[first]
    order = np.lexsort((-severity, site))
    taken, sites = np.cumsum(count[order]) - count[order], Groups(site)
    count[order] = np.clip(piers[site] - (taken - taken[sites.starts][sites.owner]), 0, count[order])
    return Lines(rows, site, count, collapses, rows.sum(case["occupant"]))
