"""The risk methods over columns of sites, at the worst and the best of what is assumed."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from piercalc.core.maths import Num
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, MPH, Quantity
from piercalc.core.work import Work
from piercalc.inventory.flags import INCOMPLETE, TO_MEASURE, VALUES, WARNINGS, measure_bits, value_bits, warning_bits
from piercalc.inventory.groups import Groups
from piercalc.inventory.rating.assumptions import Assumptions
from piercalc.inventory.rating.outcomes import ABOVE, BELOW, CANNOT_SCREEN, DECIDERS, DEPENDS, OUT_OF_SCOPE
from piercalc.inventory.rating.trials import Trials, severity
from piercalc.inventory.sites import IMPORTANCES, ROAD_CLASSES, Columns, Sites
from piercalc.methods.collapse.forces import STRONGEST, ForceTable, force_table, least_exempt_capacity
from piercalc.methods.collapse.hits import truck_hits
from piercalc.methods.collapse.risk import direction_frequency
from piercalc.methods.occupant.chain import occupant_chain
from piercalc.profile import Profile

_TRIALS_A_STEP = 20_000
_USUAL_SPEEDS = 5

_FIGURES = (
    "collapse", "collapse_low", "occupant", "occupant_low", "hits", "hits_low", "required", "required_if_typical",
)  # fmt: skip
_COUNTS = (
    "warnings",
    "first_row",
    "last_row",
    "shown_row",
    "assumed",
    "inferred",
    "entered",
    "depends_on",
    "to_measure",
)
_WORST_KEYS = ("road_class", "trucks", "speed", "offset", "capacity", "collapse", "hits", "occupant")
_WITH_TRAFFIC = measure_bits(**dict.fromkeys(("aadt", "trucks", "speed", "highway", "road_class"), True))


def rate(sites: Sites, assumptions: Assumptions, profile: Profile) -> Work[tuple[Columns, Columns]]:
    """Columns with a row a site, and each direction's values at its worst for collapse, with its frequencies.

    A site's worst line is the directions from `first_row` up to `last_row`; `shown_row` is the one most often hit.
    """
    count, site_of = len(sites.names), sites.directions["site"]
    rated: Columns = {key: np.full(count, np.nan) for key in _FIGURES} | {key: np.zeros(count, int) for key in _COUNTS}
    rated["outcome"] = np.where(sites.values["out_of_scope"], OUT_OF_SCOPE, CANNOT_SCREEN)
    worst = {key: np.empty(len(site_of)) for key in _WORST_KEYS}
    rated["to_measure"] += sites.values.get("lacks_traffic", False) * _WITH_TRAFFIC
    ranged = np.isnan(sites.directions.get("speed", np.nan)).any()
    step, start = _TRIALS_A_STEP // (_USUAL_SPEEDS if ranged else 1), 0
    while start < len(site_of):
        end = site_of.searchsorted(site_of[min(start + step, len(site_of)) - 1], "right")
        chunk = {key: column[start:end] for key, column in sites.directions.items()}
        chunk |= {
            key: sites.values[key][chunk["site"]]
            for key in ("importance", "capacity", "diameter", "columns", "warnings")
        }
        levels = _Levels(chunk, Trials(chunk, assumptions))
        by_site, by_direction = _rate_chunk(chunk, levels, profile)
        for key, column in by_site.items():
            rated[key][chunk["site"][levels.first]] = column + start if key.endswith("_row") else column
        for key, column in by_direction.items():
            worst[key][start:end] = column
        start = end
        yield end / len(site_of)
    return rated, worst


class _Levels:
    """Rolls a frequency with a row a trial up to one with a row a site."""

    def __init__(self, directions: Columns, trials: Trials) -> None:
        self.trials, self.lines = trials, Groups(directions["line"])
        line_rows = self.lines.starts
        self.sites, self._roads = Groups(directions["site"][line_rows]), Groups(directions["road"][line_rows])
        self._layouts = Groups(directions["layout"][line_rows])
        self._layouts_by_road = Groups(self._roads.owner[self._layouts.starts])
        self._roads_by_site = Groups(self.sites.owner[self._roads.starts])
        self._sure = ~directions["possible"][line_rows] if "possible" in directions else True
        self._own = ~directions["shared"][line_rows] if "shared" in directions else True
        self.first = line_rows[self.sites.starts]
        self.site_of_trial = self.sites.owner[self.lines.owner[trials.by_direction.owner]]

    def by_line(self, frequency: Num) -> Num:
        return self.lines.sum(self.trials.by_direction.max(frequency))

    def high(self, frequency: Num) -> Num:
        return self.sites.max(self.by_line(frequency))

    def low(self, frequency: Num) -> Num:
        """The worst line that surely exists, in each road's best layout."""
        lines = self.lines.sum(self.trials.by_direction.min(frequency)) * self._sure
        return self._roads_by_site.max(self._layouts_by_road.min(self._layouts.max(lines)))

    def all_roads(self, frequency: Num) -> Num:
        """As if one pier stood beside every road."""
        return self._roads_by_site.sum(self._roads.max(self.by_line(frequency) * self._own))


def _rate_chunk(directions: Columns, levels: _Levels, profile: Profile) -> tuple[Columns, Columns]:
    trials, table, trace, unflagged = levels.trials, force_table(profile), Trace(keep=False), Trace(keep=False)
    worst, best = trials.for_trucks()
    weak, strong = trials.capacity
    hits = truck_hits(worst, trace).per_year
    fewest_hits = hits if best is worst else truck_hits(best, unflagged).per_year
    if "least_hits" in directions:
        short = np.nan_to_num(directions["least_hits"][levels.lines.starts]) / np.maximum(levels.by_line(hits), 1e-300)
        hits = hits * np.maximum(short, 1)[levels.lines.owner[trials.by_direction.owner]]
    table.check_speed(trials.speed, trace)
    table.check_capacity(weak, trace)
    chance = table.exceedance(trials.class_names, trials.speed, weak)
    least_chance = chance if strong is weak else table.exceedance(trials.class_names, trials.speed, strong)
    collapse = direction_frequency(H_i=hits, P_Q=chance).value
    upper = direction_frequency(
        H_i=hits, P_Q=table.exceedance(trials.class_names, trials.speed, weak, upper=True)
    ).value
    worst_cars, best_cars = trials.for_cars()
    crashes = occupant_chain(worst_cars, trials.columns, unflagged).frequency
    fewest = crashes if best_cars is worst_cars else occupant_chain(best_cars, trials.columns, unflagged).frequency
    rated = {
        "collapse": levels.high(collapse),
        "collapse_low": levels.low(direction_frequency(H_i=fewest_hits, P_Q=least_chance).value),
        "occupant": levels.high(crashes),
        "occupant_low": levels.low(fewest),
        "hits": levels.high(hits),
        "hits_low": levels.low(fewest_hits),
    }

    limits = np.array([profile.collapse_limit(importance) for importance in IMPORTANCES])
    overridden = np.array([profile.settings[f"{each}_limit"].replaces is not None for each in IMPORTANCES])
    importance = directions["importance"][levels.first]
    unknown, own_limit = np.isnan(importance), limits[np.nan_to_num(importance).astype(int)]
    strict, lenient = np.where(unknown, limits.min(), own_limit), np.where(unknown, limits.max(), own_limit)
    frequency_at = _upper_frequency(table, levels, hits)
    rated["required"] = least_exempt_capacity(frequency_at, strict)
    if unknown.any():
        typical = least_exempt_capacity(frequency_at, profile.collapse_limit("typical"))
        rated["required_if_typical"] = np.where(unknown, typical, np.nan)
    warnings = directions["warnings"][levels.first]
    complete = warnings & warning_bits(**dict.fromkeys(INCOMPLETE, True)) == 0
    ceiling = levels.all_roads(upper)
    clear = complete & (ceiling < strict)
    rated["outcome"] = np.select([rated["collapse_low"] >= lenient, clear], [ABOVE, BELOW], DEPENDS)
    deciders = {
        "": rated["outcome"] != DEPENDS,
        "measurements": ceiling >= lenient,
        "importance": complete,
        "doubts": True,
    }
    rated["depends_on"] = np.select(
        [np.broadcast_to(deciders[key], len(clear)) for key in DECIDERS], range(len(DECIDERS))
    )
    assumed = levels.sites.union(levels.lines.union(directions["assumed"]))
    rated["to_measure"] = _to_measure(rated["outcome"], assumed, complete)

    trial, line = trials.worst(collapse, hits), levels.sites.greatest(levels.by_line(severity(collapse, hits)))
    flagged = warning_bits(**{code: mask for code, mask in trace.flags.items() if code in WARNINGS})
    rated["warnings"] = (
        warnings
        | levels.lines.union(np.broadcast_to(flagged, len(hits))[trial] | directions.get("line_warnings", 0))[line]
        | warning_bits(
            overridden=np.where(unknown, overridden.any(), overridden[np.nan_to_num(importance).astype(int)]),
            beyond_table=np.isnan(rated["required"]),
            marginal=(rated["collapse"] < strict) & (levels.high(upper) >= strict),
        )
    )
    rated["first_row"] = levels.lines.starts[line]
    rated["last_row"] = np.append(levels.lines.starts, len(trial))[line + 1]
    rated["shown_row"] = levels.lines.greatest(hits[trial])[line]
    taken = 0
    for origin in ("assumed", "inferred", "entered"):
        rated[origin] = levels.lines.union(directions[origin])[line] & ~taken
        taken = taken | rated[origin]
    values = trials.road_class, worst.trucks.value, trials.speed.value, worst.offset.value, weak.value, collapse, hits
    at_worst = [*(column[trial] for column in values), trials.by_direction.max(crashes)]
    return rated, dict(zip(_WORST_KEYS, at_worst, strict=True))


def _to_measure(outcome: Num, assumed: Num, complete: Num) -> Num:
    """The values that were tried over a range. Where none is left to decide it, a barrier that is there may."""
    ranged = measure_bits(**{key: assumed & value_bits(**{key: True}) > 0 for key in TO_MEASURE if key in VALUES})
    bits = (outcome == DEPENDS) * (ranged | measure_bits(warnings=~complete))
    return np.where((bits == 0) & (outcome != BELOW), measure_bits(barrier=True), bits)


def _upper_frequency(table: ForceTable, levels: _Levels, hits: Num) -> Callable[[Quantity], Num]:
    """Each site's high end at a whole number of kips. The search asks a dozen times, so the table is read ahead."""
    trials = levels.trials
    # The table takes the column at or above a speed, so speeds with the same next whole mph read alike.
    keys = np.ceil(trials.speed.to(MPH)).astype(int) * len(ROAD_CLASSES) + trials.road_class
    distinct, rows = np.unique(keys, return_inverse=True)
    curves = np.concatenate([_upper_curve(table, *divmod(key, len(ROAD_CLASSES))) for key in distinct.tolist()])
    starts = rows * (STRONGEST + 1)

    def frequency_at(capacity: Quantity) -> Num:
        kips = np.broadcast_to(capacity.to(KIP), len(levels.first)).astype(int)
        return levels.high(hits * curves[starts + kips[levels.site_of_trial]])

    return frequency_at


@lru_cache(maxsize=512)
def _upper_curve(table: ForceTable, mph: int, road_class: int) -> Num:
    capacities = Quantity(np.arange(STRONGEST + 1.0), KIP)
    return table.exceedance(ROAD_CLASSES[road_class], Quantity(mph, MPH), capacities, upper=True)
