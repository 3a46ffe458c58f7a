"""The ranking as the user is looking through it: searched, filtered, sorted and paged."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from piercalc.core.maths import Num
from piercalc.core.units import System
from piercalc.inventory import Screening
from piercalc.inventory.output.columns import output_columns
from piercalc.inventory.output.selection import selected

PAGE = 15
_PLACES = ("carries", "crosses")
_ASCENDING_FIRST = ("name", "outcome")


@dataclass
class Query:
    """It outlives a ranking, so that the effect of an assumption can be watched on one row."""

    search: str = ""
    keep: dict[str, str] = field(default_factory=dict)
    order: str = "collapse_frequency"
    descending: bool = True
    page: int = 0
    expanded: int | None = None

    def reset(self) -> None:
        vars(self).update(vars(Query()))

    def sort_by(self, key: str) -> None:
        self.descending = not self.descending if key == self.order else key not in _ASCENDING_FIRST
        self.order, self.page = key, 0

    def keep_only(self, key: str, value: str) -> None:
        """A blank keeps all."""
        self.keep, self.page = {each: kept for each, kept in (self.keep | {key: value}).items() if kept}, 0


def about(screening: Screening, site: int) -> str:
    """Where a bridge is, as far as the inventory says."""
    labels = screening.sites.labels
    places = (" ".join(labels[key].at(site).split()) for key in _PLACES if key in labels)
    return " over ".join(filter(None, places))


class Listing:
    def __init__(self, screening: Screening, system: System) -> None:
        self.screening, self.system = screening, system
        self.columns: dict[str, Any] = output_columns(screening, system)

    def matches(self, query: Query) -> Num:
        """The sites that the query finds, in its order. Blanks come last either way."""
        sites, rated = selected(self.screening, query.keep), self.screening.rated
        for word in query.search.casefold().replace(" over ", " ").split()[:10]:
            searched = self._searched
            sites = sites[np.array([word in searched[site] for site in sites.tolist()], bool)]
        if (query.order, query.descending) == (Query.order, Query.descending):
            return sites
        keys = (self.columns | {"name": self.screening.by_name, "outcome": rated["outcome"]})[query.order]
        if query.order == "aadt_on_top":  # A bridge over a river has traffic on top too.
            keys = np.where(self.screening.is_ranked, keys, np.nan)
        return sites[np.argsort(-keys[sites] if query.descending else keys[sites], kind="stable")]

    @cached_property
    def _searched(self) -> list[str]:
        sites = self.screening.sites
        places = (sites.labels[key] for key in _PLACES if key in sites.labels)
        columns = (np.array(each.texts, object)[each.codes].tolist() for each in places)
        return list(map(str.casefold, map(" ".join, zip(sites.names, *columns, strict=True))))
