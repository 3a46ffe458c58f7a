"""The entries that a new direction of traffic starts with."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from piercalc.core.formatting import with_unit
from piercalc.core.units import System
from piercalc.glossary import OFFSET
from piercalc.model import Direction
from piercalc.model.direction import OTHER_SIDE
from piercalc.model.pairs import pairs_of

ROAD_FIELDS = ("highway", "speed", "road_class", "aadt", "trucks")
_NOT_COPIED = ("name", "offset", "nearest_offset", "accesses", "grade", "pier_side", "barrier")
_SAME_BOTH_WAYS = [name for name in Direction.fields if name not in _NOT_COPIED]
_OTHER_WAY = {"away": "toward", "toward": "away", "tangent": "tangent"}
_FIGURES = 9


def same_road(first: Direction) -> dict[str, Any]:
    return {name: first.raw[name] for name in ROAD_FIELDS if name in first.raw}


def roads_differ(directions: Sequence[Direction]) -> bool:
    return any(same_road(each) != same_road(directions[0]) for each in directions)


def unsurveyed(directions: Sequence[Direction]) -> set[str]:
    """The paths of entries that one carriageway of a divided road has and the other lacks, and cannot borrow."""
    pairs = [[directions[place] for place in road.members] for road in pairs_of(directions) if road.far is not None]
    return {
        each.path_of(name)
        for pair in pairs
        for name in ("accesses", "nearest_offset")
        for each in pair
        if each.highway == "divided" and name not in each.raw and any(name in other.raw for other in pair)
    }


def opposing(first: Direction, system: System) -> dict[str, Any]:
    """The mirror of a direction. What cannot be mirrored for certain is left blank.

    Both directions of an undivided road have the pier on the same side of the curve, so they keep the same sense.
    Unless it is on the right, a divided road's pier is in the median: inside one curve and outside the other.
    A divided road's other carriageway has its own accesses, and lies across a median of unknown width.
    """
    entry = {name: first.raw[name] for name in _SAME_BOTH_WAYS if name in first.raw}
    if first.sound("grade"):
        entry["grade"] = with_unit(first.grade * -1, _FIGURES)
    highway = first.highway if first.sound("highway") else None
    side = first.pier_side if first.sound("pier_side") else None
    in_median = highway == "divided" and side != "right"
    if side:
        entry["pier_side"] = side if in_median else OTHER_SIDE[side]
    if in_median and first.sound("curve"):
        entry["curve"] = _OTHER_WAY[first.curve]
    if highway == "undivided":
        entry |= _across_the_centreline(first, system)
        if "accesses" in first.raw:
            entry["accesses"] = first.raw["accesses"]
    return entry


def _across_the_centreline(first: Direction, system: System) -> dict[str, str]:
    """The opposing traffic's offsets: farther by the lanes' width, or nearer if the pier stands on its side."""
    measured = [name for name in ("offset", "nearest_offset") if name in first.raw]
    if not first.sound(*measured, *(name for name in ("lanes", "lane_width", "pier_side") if name in first.raw)):
        return {}
    on_the_left = first.has("pier_side") and first.pier_side == "left"
    shift = first.lane_width * (-first.lanes if on_the_left else first.lanes)
    offsets = {name: getattr(first, name) + shift for name in measured}
    if any(offset < shift * 0 for offset in offsets.values()):
        return {}
    return {name: OFFSET.of(offset).text(system, _FIGURES) for name, offset in offsets.items()}
