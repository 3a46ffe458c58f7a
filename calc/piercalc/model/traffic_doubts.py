"""Traffic that can reach the pier and is not entered, and directions that cannot belong to one road."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from piercalc.core.errors import Doubt
from piercalc.core.units import FOOT, Quantity
from piercalc.model.direction import Direction

if TYPE_CHECKING:
    from piercalc.model.pier import Pier

SIDE_UNKNOWN = "side_unknown"
_WIDEST_CENTRE_LANE = Quantity(16, FOOT)


def traffic_doubts(pier: Pier) -> Iterator[Doubt]:
    if "beside" in pier.raw:
        return  # Its directions follow from its roads, so none can be left out.
    if "design_year" in pier.roads.raw and pier.sound("directions"):
        text = (
            "This pier's traffic is entered as directions, so it is not grown to the design year. Turn them into roads."
        )
        yield Doubt("traffic_not_grown", text, (pier.roads.path_of("design_year"),))
    yield from missing_traffic(pier)


def missing_traffic(pier: Pier) -> Iterator[Doubt]:
    for first, second in _opposed(pier):
        yield from _alone(first) if second is None else _mismatched(first, second)


def has_traffic_on_both_faces(pier: Pier) -> bool:
    """Whether it stands in a median."""
    if pier.sound("beside"):
        return any(beside.sound("side") and beside.side == "median" for beside in pier.beside)
    return any(
        first.highway == "divided"
        and (_side(first) == "left" if second is None else "right" not in map(_side, (first, second)))
        for first, second in _opposed(pier)
    )


def _opposed(pier: Pier) -> Iterator[tuple[Direction, Direction | None]]:
    """Each direction of a two-way road with its opposite, wherever in the list that stands, or else alone."""
    directions = pier.watched(None).directions if pier.sound("directions") else ()
    waiting = [each for each in directions if each.sound("highway") and each.highway != "one_way"]
    waiting.sort(key=lambda each: ("left", "", "right").index(_side(each)))
    while waiting:
        first = waiting.pop(0)
        possible = [each for each in waiting if _could_oppose(first, each)]
        second = min(possible, key=lambda each: _differ_in_count(first, each), default=None)
        if second:
            waiting.remove(second)
        yield first, second


def _side(direction: Direction) -> str:
    return direction.pier_side if direction.sound("pier_side") else ""


def _could_oppose(first: Direction, second: Direction) -> bool:
    if first.highway != second.highway:
        return False
    if first.highway == "undivided" or _side(second) != "right":
        return True
    # A pier on the right of one roadway has the opposing one beyond it, across the median.
    return _side(first) != "right" and first.sound("offset") and second.sound("offset") and first.offset > second.offset


def _differ_in_count(first: Direction, second: Direction) -> bool:
    return first.sound("aadt") and second.sound("aadt") and first.aadt != second.aadt


def _alone(direction: Direction) -> Iterator[Doubt]:
    if direction.highway == "undivided":
        text = (
            "Only one direction of an undivided road is entered. Opposing traffic can cross the centreline and reach "
            "the pier too, so the risk is understated until it is added."
        )
        yield direction.doubt("one_direction_undivided", text, "highway")
    elif _side(direction) == "left":
        text = (
            "The pier is on the driver's left, in the median, but the opposing direction is not entered. "
            "Its traffic can reach the pier too, so the risk is understated until it is added."
        )
        yield direction.doubt("one_direction_median", text, "pier_side")
    elif not _side(direction):
        text = (
            "Only one direction of a divided road is entered, and not which side the pier is on. If it is in the "
            "median, add the opposing direction. If it is on the driver's right, say so."
        )
        yield direction.doubt(SIDE_UNKNOWN, text, "pier_side")


def _mismatched(first: Direction, second: Direction) -> Iterator[Doubt]:
    def doubt(code: str, text: str, name: str) -> Doubt:
        places = ", ".join(sorted((first.place, second.place)))
        return Doubt(code, text, (first.path_of(name), second.path_of(name)), places)

    if _differ_in_count(first, second):
        text = (
            "The AADT is a road's two-way total, so its two directions have the same one, but these differ. "
            "If they are two roads, each may lack its opposing direction."
        )
        yield doubt("aadt_differs", text, "aadt")
    if first.highway != "undivided" or not (first.sound("offset") and second.sound("offset")):
        return
    near, far = sorted((first, second), key=lambda each: each.offset.to(FOOT))
    if far.offset > near.offset and (_side(near) == "left" or _side(far) == "right"):
        text = "On an undivided road the pier is on the right of the nearer direction, and on the left of the farther."
        yield doubt("sides_contradict", text, "pier_side")
    known = all(near.sound(name) or name not in near.raw for name in ("lanes", "lane_width"))
    if known and far.offset > near.offset + near.lane_width * near.lanes + _WIDEST_CENTRE_LANE:
        text = (
            "These two offsets are too far apart for one undivided road. The farther one is measured from the "
            "centreline: it is the nearer one plus the width of the nearer lanes."
        )
        yield doubt("offsets_contradict", text, "offset")
