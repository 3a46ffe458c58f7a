"""The output's columns, with a row a site. Both exports and the page show these."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from piercalc import glossary as g
from piercalc.core.maths import Num
from piercalc.core.units import Quantity, System
from piercalc.core.variables import Var
from piercalc.inventory.agency.old_ranking import ASSUMABLE, ASSUMED_VALUES
from piercalc.inventory.federal.roads import LINES
from piercalc.inventory.fields import LABEL_KEYS, entry
from piercalc.inventory.flags import VALUES, measures_in, value_bits, values_in, warnings_in
from piercalc.inventory.groups import Groups, at_rows
from piercalc.inventory.output.result import Screening
from piercalc.inventory.rating.outcomes import CANNOT_SCREEN, OUTCOMES
from piercalc.inventory.sites import HIGHWAYS, IMPORTANCES, ROAD_CLASSES, Words

_FREQUENCIES = {
    "collapse_frequency": "collapse",
    "occupant_frequency": "occupant",
    "collapse_frequency_low": "collapse_low",
    "occupant_frequency_low": "occupant_low",
    "hit_frequency": "hits",
    "hit_frequency_low": "hits_low",
}
FREQUENCIES = tuple(_FREQUENCIES)
_MEASURES: dict[str, Var] = {
    "required_capacity": g.CAPACITY,
    "required_capacity_if_typical": g.CAPACITY,
    "capacity": g.CAPACITY,
    "trucks": g.TRUCKS,
    "speed": g.SPEED,
    "offset": g.OFFSET,
    "clearance": g.OFFSET,
}


def heading(key: str, system: System) -> str:
    return f"{key} ({_MEASURES[key].shown(system).symbol})" if key in _MEASURES else key


def output_columns(screening: Screening, system: System) -> dict[str, Words | Num]:
    """Text as `Words`; numbers in the system's units, with NaN for a blank."""
    columns = dict(_columns(screening))
    _show_visits(columns, screening)
    for key, var in ((key, var) for key, var in _MEASURES.items() if key in columns):
        columns[key] = Quantity(columns[key], var.unit).to(var.shown(system))
        if key.startswith("required"):
            columns[key] = np.ceil(columns[key])  # so that the figure shown is itself enough
    return columns


def _columns(screening: Screening) -> Iterator[tuple[str, Words | Num]]:
    sites, rated, worst = screening.sites, screening.rated, screening.worst
    screened, directions = rated["outcome"] < CANNOT_SCREEN, sites.directions
    shown = np.where(screened, rated["shown_row"], -1)
    measured = [site for site, visit in screening.visits.items() if visit.shown]
    shown[measured] = -1

    def choice(names: Iterable[str], places: Num) -> Words:
        return Words([*names, ""], np.nan_to_num(at_rows(places, shown), nan=-1).astype(np.int8))

    yield "name", Words(sites.names, np.arange(len(sites.names)))
    yield "outcome", Words(list(OUTCOMES), rated["outcome"])
    yield from ((name, rated[key]) for name, key in _FREQUENCIES.items())
    yield "required_capacity", rated["required"]
    yield "required_capacity_if_typical", rated["required_if_typical"]
    yield "reason", Words(sites.reasons.texts, np.where(screened, 0, sites.reasons.codes))
    yield "warnings", _spelled(rated["warnings"] & ~screening.common_warnings, warnings_in, "; ")
    yield from ((key, words) for key, words in sites.labels.items() if key not in ("structure", *LABEL_KEYS))
    if sites.noun == "bridge":
        yield "pier_line", choice(LINES, directions["line"] % len(LINES))
    yield "highway", choice(HIGHWAYS, directions["highway"])
    yield "road_class", choice(ROAD_CLASSES, worst["road_class"])
    yield "aadt", at_rows(directions["aadt"], shown)
    if "year" in directions:
        yield "aadt_year", at_rows(directions["year"], shown)
    yield from ((key, at_rows(worst[key], shown)) for key in ("trucks", "speed", "offset", "capacity"))
    if sites.noun == "bridge":
        others = rated["inferred"] | rated["assumed"] | rated["entered"]
        yield "inventory", _spelled(screened * (~others & (1 << len(VALUES)) - 1), values_in, " ")
        yield "inferred", _spelled(rated["inferred"], values_in, " ")
    yield from ((origin, _spelled(rated[origin], values_in, " ")) for origin in ("assumed", "entered"))
    yield from ((key, sites.values[key]) for key in ("latitude", "longitude"))
    # Scripts count on the order of the columns above. New ones go below.
    if "structure" in sites.labels:
        yield "structure", sites.labels["structure"]
    limits = [*map(screening.limit, IMPORTANCES), f"{screening.limit('critical')} to {screening.limit('typical')}", ""]
    importance = np.nan_to_num(sites.values["importance"], nan=len(IMPORTANCES)).astype(int)
    yield "limit", Words(limits, np.where(screened, importance, -1))
    yield ASSUMED_VALUES, _assumed_values(screening, shown)
    yield "rank", screening.ranks
    yield from ((key, screening.words(key)) for key in LABEL_KEYS)
    yield from ((key, sites.values.get(key, np.full(len(shown), np.nan))) for key in ("year_built", "aadt_on_top"))
    yield "to_measure", _spelled(rated["to_measure"], measures_in, " ")
    yield from ((key, screening.words(key)) for key in ("status", "depends_on"))
    if sites.noun == "bridge":
        yield "clearance", np.where(screening.is_ranked, screening.clearance, np.nan)
        yield "lanes_beneath", sites.values["lanes_beneath"]


def _show_visits(columns: dict[str, Words | Num], screening: Screening) -> None:
    """Where a measured pier is a site's worst, its values fill the cells that were left blank for them."""
    for site, visit in screening.visits.items():
        for key, value in visit.shown.items():
            if key == "importance" and not visit.unseen:
                key, value = "limit", screening.limit(str(value))
            column = columns.get(key)
            if isinstance(column, Words):
                column.codes[site] = column.texts.index(value)
            elif column is not None:
                column[site] = value


def _assumed_values(screening: Screening, shown: Num) -> Words:
    """The assumed cells once more, so that a ranking that is read back shows which of them the user has changed."""
    sites = np.flatnonzero(screening.rated["assumed"] & value_bits(**dict.fromkeys(ASSUMABLE, True)))
    texts, codes = [""], np.zeros(len(sites), int)
    for key in ASSUMABLE:
        assumed = screening.rated["assumed"][sites] & value_bits(**{key: True}) > 0
        if assumed.any():
            column = screening.worst[key] if key in screening.worst else screening.sites.directions[key]
            values, places = np.unique(np.where(assumed, column[shown[sites]], -1), return_inverse=True)
            pairs, codes = np.unique(codes * len(values) + places, return_inverse=True)
            own = [f"{key}={entry(key, value)}" if value >= 0 else "" for value in values.tolist()]
            texts = [f"{texts[pair // len(own)]}; {own[pair % len(own)]}".strip("; ") for pair in pairs.tolist()]
    by_site = np.full(len(shown), len(texts), np.min_scalar_type(len(texts)))
    by_site[sites] = codes
    return Words([*texts, ""], by_site)


def _spelled(bits: Num, names_in: Callable[[int], list[str]], between: str) -> Words:
    ordered = np.sort(bits)  # `np.unique` is several times slower
    distinct = ordered[Groups(ordered).starts]
    codes = distinct.searchsorted(bits).astype(np.min_scalar_type(len(distinct)))
    return Words([between.join(names_in(each)) for each in distinct.tolist()], codes)
