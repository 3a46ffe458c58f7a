"""From a road beneath a bridge to the pier lines that it might have, and the traffic that reaches each."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from piercalc.core.maths import Num
from piercalc.core.units import FOOT, METRE, Quantity
from piercalc.inventory.flags import value_bits, warning_bits
from piercalc.inventory.groups import Groups
from piercalc.inventory.road_classes import CLASS_OF_CODE, FREEWAY_CODES
from piercalc.inventory.sites import HIGHWAYS, Columns
from piercalc.mechanics.roadside.approach import CONDITIONS

SMALLEST_OFFSET = 2.0  # ft, the crash tables' first row
_FARTHEST = 30.0  # m; above this, items 55B and 56 hold codes
_OPEN_MEDIAN = 99.9  # m
_MOST_LANES = 20
_CLASSES = np.array([CLASS_OF_CODE.get(code, np.nan) for code in range(max(CLASS_OF_CODE) + 1)])


class _Slot(NamedTuple):
    highway: str
    line: int
    left: bool = False
    across: bool = False


LINES = ("roadside", "outer", "median", "right", "left", "shared")
_SLOTS = (
    _Slot("undivided", 0),
    _Slot("undivided", 0, across=True),
    _Slot("divided", 1),
    _Slot("divided", 2, left=True),
    _Slot("divided", 2, left=True),
    _Slot("one_way", 3),
    _Slot("one_way", 4, left=True),
)


class Offsets(NamedTuple):
    """In feet, NaN if not known. A pier on the left is `sure`, ruled out, or else `possible`."""

    right: Num
    left: Num
    left_sure: Num
    left_possible: Num
    zero: Num


def offsets(bridge: Columns, entered: Num) -> Offsets:
    """Items 55B and 56 with their special codes. An entered offset replaces both."""
    right, left = (Quantity(np.minimum(bridge[side], _FARTHEST), METRE).to(FOOT) for side in ("right", "left"))
    # 0 says "not applicable", which cannot be true of any road that has a left side: a divided or a one-way one.
    left = np.where(left == 0, np.nan, left)
    right = np.where(bridge["from_highway"] == 1, right, np.nan)
    given = ~np.isnan(entered)
    return Offsets(
        np.where(given, entered, np.where(right == 0, SMALLEST_OFFSET, right)),
        np.where(given, entered, left),
        (bridge["left"] > 0) & (np.round(bridge["left"], 1) < _OPEN_MEDIAN),
        np.isnan(left),
        (right == 0) & ~given,
    )


def _layouts(road: Columns, bridge: Columns, entered: Num) -> dict[str, Num]:
    """The highway types that each road might be. Where its items contradict each other, each reading is kept."""
    ramp, says_two_way = road["ramp"] == 1, np.isin(road["direction"], (2, 3))
    two_way = ~(ramp & (road["direction"] == 1))
    divided = np.isin(road["class"], FREEWAY_CODES) | (bridge["left"] > 0)
    untold = np.isnan(road["class"]) | np.isnan(bridge["left"])
    # Under four lanes are seldom divided, unless they are one roadway of a freeway.
    narrow = (road["lanes"] < 4) & (road["lanes"] > 0) & (says_two_way | ~np.isin(road["class"], FREEWAY_CODES))
    inferred = {
        "undivided": two_way & (~divided | narrow),
        "divided": two_way & (divided | untold),
        "one_way": ramp | ~says_two_way | ((road["direction"] == 2) & (road["lanes"] == 1)),
    }
    return {name: np.where(np.isnan(entered), inferred[name], entered == HIGHWAYS.index(name)) for name in HIGHWAYS}


def lay_out(road: Columns, bridge: Columns, entered: Columns) -> tuple[Columns, Num]:
    """The directions, as `Sites` holds them, and each road's warnings. Every argument has a row a road.

    `road` has its record's items, its `site` and whether it has `company`; `bridge` has the "on" record's.
    """
    given = {key: ~np.isnan(column) for key, column in entered.items()}
    layouts, offset = _layouts(road, bridge, entered["highway"]), offsets(bridge, entered["offset"])
    has_left = offset.left_sure | offset.left_possible
    present = np.column_stack([layouts[slot.highway] & (has_left | (not slot.left)) for slot in _SLOTS])
    row, slot = np.nonzero(present)
    highway = np.array([HIGHWAYS.index(each.highway) for each in _SLOTS])[slot]
    line, left, across = (np.array(column)[slot] for column in list(zip(*_SLOTS, strict=True))[1:])
    copied = (road["lanes"] == bridge["lanes"]) & (road["direction"] == bridge["direction"])
    recorded = {
        "aadt": road["aadt"],
        "trucks": np.where(road["trucks"] > 0, road["trucks"], np.nan),
        "road_class": _CLASSES[np.nan_to_num(road["class"]).astype(int)],
        "speed": np.nan,
    }
    values = {key: np.where(given[key], entered[key], column)[row] for key, column in recorded.items()}
    values["offset"] = np.where(left, offset.left[row], offset.right[row])

    # More lanes lower the risk, so a count that may be the sum over all the roads beneath serves only the low end.
    total = np.nan_to_num(np.where(road["lanes"] > 0, road["lanes"], bridge["lanes"]))[row]
    counted = np.clip(np.where(highway == HIGHWAYS.index("one_way"), total, total // 2), 1, _MOST_LANES)
    doubtful = (~(road["lanes"] > 0) | (road["company"] & (road["lanes"] == bridge["lanes"]))) & ~given["lanes"]
    most_lanes = np.where(given["lanes"][row], entered["lanes"][row], counted)

    several = np.sum(list(layouts.values()), axis=0)[row] > 1
    assumed = value_bits(
        **{key: np.isnan(values[key]) for key in ("road_class", "trucks", "speed")},
        **{key: ~given[key][row] for key in ("diameter", "columns", "capacity", "importance")},
        **dict.fromkeys(CONDITIONS, True),
        offset=np.isnan(values["offset"]) | (offset.zero[row] & ~left),
        highway=several,
        lanes=doubtful[row],
    )
    typed = value_bits(**{key: mask[row] for key, mask in given.items()})
    directions = {
        **values,
        "site": road["site"][row],
        "road": row,
        "layout": row * len(HIGHWAYS) + highway,
        "line": row * len(LINES) + line,
        "highway": highway,
        "lanes": np.where(doubtful[row], 1, most_lanes),
        "most_lanes": most_lanes,
        "possible": left & offset.left_possible[row],
        "across": across,
        "line_warnings": warning_bits(zero_left=left & (bridge["left"] == 0)[row]),
        "year": np.where(given["aadt"], np.nan, road["year"])[row],
        "assumed": assumed,
        "entered": typed,
        "inferred": value_bits(highway=True, lanes=True) & ~assumed & ~typed,
    }
    return _with_piers_between(directions), warning_bits(
        copied=copied & ~(given["lanes"] & given["highway"]),
        zero_offset=offset.zero,
    )


def _with_piers_between(directions: Columns) -> Columns:
    """Two one-way roads may be the roadways of one highway, with a pier between them that takes the traffic of both.

    That line is added for the two with the most trucks. It may not exist, and it belongs to neither road.
    """
    rows = np.flatnonzero(directions["line"] % len(LINES) == LINES.index("left"))
    trucks = directions["aadt"][rows] * np.nan_to_num(directions["trucks"][rows], nan=100)
    rows = rows[np.lexsort((-trucks, directions["site"][rows]))]
    starts = Groups(directions["site"][rows]).starts
    firsts = starts[np.diff(starts, append=len(rows)) > 1]
    pairs = rows[np.column_stack([firsts, firsts + 1]).ravel()]
    added = {key: column[pairs] for key, column in directions.items()}
    road = directions["road"].max(initial=0) + 1 + added["site"]
    added |= {"road": road, "layout": road * len(HIGHWAYS), "line": road * len(LINES) + LINES.index("shared")}
    added["possible"] = np.ones(len(pairs), bool)
    order = np.argsort(np.append(directions["site"], added["site"]), kind="stable")
    shared = np.arange(len(order)) >= len(directions["site"])
    return {key: np.append(directions[key], added[key])[order] for key in directions} | {"shared": shared[order]}
