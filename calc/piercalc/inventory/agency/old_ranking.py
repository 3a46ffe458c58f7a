"""One of our own rankings, given back as a table of piers or as values to join.

Its cells hold what we assumed beside what was known. A cell that the user has changed counts. One that still holds our
guess does not, or the worst case of a range would pass for a measurement.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial

import numpy as np

from piercalc.core.errors import UnreadableError
from piercalc.core.maths import Num
from piercalc.core.parsing import parse_number
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, KIP, MPH, PERCENT
from piercalc.inventory.agency.table import Table
from piercalc.inventory.fields import FIELDS, column_value
from piercalc.inventory.flags import INCOMPLETE, WARNINGS
from piercalc.inventory.rating.assumptions import Assumptions
from piercalc.inventory.rating.trials import Trials
from piercalc.inventory.sites import HIGHWAYS, Columns
from piercalc.methods.collapse.forces import force_table
from piercalc.methods.collapse.hits import truck_hits
from piercalc.profile import read_profile
from piercalc.tabular.decimal_marks import with_point

ASSUMED_VALUES = "assumed_values"
ASSUMABLE = ("highway", "road_class", "trucks", "speed", "offset", "capacity")
_ROUNDING = 2e-5  # a CSV file has six figures
_DEFAULTS = Assumptions({})
_TWO_DIRECTIONS = ("median", "roadside", "shared")


def unchanged(given: Num, written: Num) -> Num:
    return np.isclose(given, written, rtol=_ROUNDING, atol=0)


class OldRanking:
    """Every column has a row for each row of the table."""

    def __init__(self, table: Table) -> None:
        self.table = table
        if "speed" in table.values:  # 65 mph, rounded in km/h, must not fall into another column of a table
            speed = table.values["speed"]
            table.values["speed"] = np.where(unchanged(speed, np.round(speed)), np.round(speed), speed)

    def lists(self, key: str, *origins: str) -> Num:
        """Whether one of those columns names the key."""
        return np.any([self._each(origin, lambda cell: key in cell.split()) for origin in origins], axis=0)

    def withdraw_guesses(self, keep: Collection[str] = ()) -> None:
        written = (
            self._as_recorded()
            if ASSUMED_VALUES in self.table.cells or not len(self.table.lines)
            else self._as_by_default()
        )
        changed = 0
        for key in ASSUMABLE:
            given, assumed = self.table.column(key), self.lists(key, "assumed")
            ours = assumed & (unchanged(given, written[key]) | np.isnan(written[key]))
            changed += int((assumed & ~ours & ~np.isnan(given)).sum())
            if key not in keep:
                self.table.withdraw(key, ours)
        self.table.notes.append(
            "This is a ranking that piercalc wrote. The values that it lists as assumed are assumed afresh"
            + (f", except {changed:,} that you seem to have changed." if changed else ".")
        )

    @property
    def directions(self) -> Num:
        """How many directions of traffic each row stands for. A row shows only the one most often hit."""
        return 1 + self._each("pier_line", lambda cell: cell.strip() in _TWO_DIRECTIONS).astype(int)

    @property
    def incomplete(self) -> Num:
        """Whether the site may have had traffic, or a worse layout, that its row does not show."""
        doubts = [WARNINGS[code] for code in (*INCOMPLETE, "several_roads")]
        doubted = self._each("warnings", lambda cell: any(doubt in cell for doubt in doubts))
        return doubted | self._not_all_shown | self.lists("highway", "assumed")

    @property
    def out_of_scope(self) -> Num:
        """The rows that were out of scope, unless the user has since given them traffic."""
        return self._each("outcome", lambda cell: cell.strip() == "out_of_scope") & np.isnan(self.table.column("aadt"))

    def direction_columns(self, rows: Num) -> Columns:
        """More of `Sites.directions`, given each direction's row."""
        second = np.diff(rows, prepend=-1) == 0
        return {
            "across": second & (self.table.column("highway")[rows] == HIGHWAYS.index("undivided")),
            "least_hits": np.where(self._not_all_shown, self._figures("hit_frequency"), np.nan)[rows],
        }

    @property
    def _not_all_shown(self) -> Num:
        """A ranking of an agency's table does not say how many directions a pier had, nor its curve or accesses."""
        return ~self._each("pier_line", lambda cell: bool(cell.strip())) | self.lists("diameter", "entered")

    def _as_recorded(self) -> Columns:
        return {key: self._each(ASSUMED_VALUES, partial(_recorded, key), float) for key in ASSUMABLE}

    def _as_by_default(self) -> Columns:
        """The first release did not record its guesses, so they are worked out again from the default assumptions."""
        given = {key: self.table.column(key) for key in ASSUMABLE}
        whole: Num = ~np.isnan(list(given.values())).any(axis=0)
        as_given = {key: np.where(whole, column, 0) for key, column in given.items()}
        ranged = {key: np.where(self.lists(key, "assumed"), np.nan, as_given[key]) for key in ("road_class", "speed")}
        # Whatever was assumed, a capacity that still gives the row's own frequency has not been changed.
        share = _worst_case(as_given)["collapse"] / _worst_case(as_given | ranged)["hits"]
        untouched = unchanged(self._figures("hit_frequency") * share, self._figures("collapse_frequency"))
        capacity = np.where(untouched, as_given["capacity"], _DEFAULTS.capacity_low.to(KIP))
        ranged["capacity"] = np.where(self.lists("capacity", "assumed"), capacity, as_given["capacity"])
        worst = _worst_case(as_given | ranged)
        return {
            "highway": given["highway"],
            "road_class": np.where(whole, worst["road_class"], np.nan),
            "trucks": _DEFAULTS.trucks_high.to(PERCENT),
            "speed": np.where(whole, worst["speed"], np.nan),
            "offset": _DEFAULTS.offset_low.to(FOOT),
            "capacity": capacity,
        }

    def _figures(self, key: str) -> Num:
        def read(cell: str) -> float:
            with suppress(UnreadableError):
                return parse_number(with_point(cell, self.table.mark))
            return math.nan

        return self._each(key, read, float)

    def _each(self, key: str, read: Callable[[str], object], kind: type = bool) -> Num:
        """A column that the user has deleted reads as blank."""
        cells = self.table.cells.get(key)
        if cells is None:
            return np.full(len(self.table.lines), read(""), kind)
        return np.array([read(text) for text in cells.texts], kind)[cells.codes]


def _worst_case(directions: Columns) -> Columns:
    """Each direction's worst class and speed for collapse, and its highest frequencies for some nominal traffic."""
    count = len(directions["speed"])
    trials = Trials({**directions, "aadt": np.full(count, 10_000.0), "site": np.arange(count)}, _DEFAULTS)
    hits = truck_hits(trials.for_trucks()[0], Trace(keep=False)).per_year
    collapse = hits * force_table(read_profile()).exceedance(trials.class_names, trials.speed, trials.capacity[0])
    worst = trials.worst(collapse, hits)
    return {
        "road_class": trials.road_class[worst],
        "speed": trials.speed.to(MPH)[worst],
        "collapse": collapse[worst],
        "hits": trials.by_direction.max(hits),
    }


def _recorded(key: str, cell: str) -> float:
    """One value out of a cell such as `speed=60 mph; capacity=100 kip`."""
    for pair in cell.split(";"):
        name, _, entry = pair.partition("=")
        if name.strip() == key:
            with suppress(UnreadableError):
                return column_value(FIELDS[key], entry.strip())
    return math.nan
