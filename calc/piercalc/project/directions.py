"""The entries that a new direction of traffic starts with."""

from __future__ import annotations

from typing import Any

from piercalc.core.formatting import with_unit
from piercalc.core.units import System
from piercalc.glossary import OFFSET
from piercalc.model import Direction

ROAD_FIELDS = ("highway", "speed", "road_class", "aadt", "trucks")
_SAME_BOTH_WAYS = (*ROAD_FIELDS, "speed_posted", "design_speed", "lanes", "lane_width", "accesses", "clear_zone")
_OTHER_WAY = {"away": "toward", "toward": "away", "tangent": "tangent"}
_FIGURES = 9


def same_road(first: Direction) -> dict[str, Any]:
    return {name: first.raw[name] for name in ROAD_FIELDS if name in first.raw}


def opposing(first: Direction, system: System) -> dict[str, Any]:
    """The mirror of a direction. What cannot be mirrored for certain is left blank.

    Both directions of an undivided road have the pier on the same side of the curve, so they keep the same sense.
    Unless it is on the right, a divided road's pier is in the median: inside one curve and outside the other.
    """
    entry = {name: first.raw[name] for name in (*_SAME_BOTH_WAYS, "curve", "radius") if name in first.raw}
    if first.sound("grade"):
        entry["grade"] = with_unit(first.grade * -1, _FIGURES)
    highway = first.highway if first.sound("highway") else None
    if highway == "divided" and not (first.sound("pier_side") and first.pier_side == "right"):
        if first.sound("curve"):
            entry["curve"] = _OTHER_WAY[first.curve]
        if first.sound("offset"):
            entry["offset"] = first.raw["offset"]
    elif highway == "undivided" and first.sound(
        "offset", *(name for name in ("lanes", "lane_width") if name in first.raw)
    ):
        entry["offset"] = OFFSET.of(first.offset + first.lane_width * first.lanes).text(system, _FIGURES)
    return entry
