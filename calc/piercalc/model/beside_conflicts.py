"""Places beside a road where a pier cannot stand."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from piercalc.core.errors import Fault, quoted
from piercalc.core.formatting import both_ways
from piercalc.core.units import FOOT, Quantity
from piercalc.model.beside import Beside
from piercalc.model.passing import passing_ways, width_entry
from piercalc.model.road import Road, same_name

if TYPE_CHECKING:
    from piercalc.model.pier import Pier

_SAME_LINE = Quantity(0.1, FOOT)


def conflicts(pier: Pier) -> Iterator[Fault]:
    if "beside" in pier.raw and "directions" in pier.raw:
        yield pier.fault("a pier stands beside roads or has directions, never both", "directions", "beside")
    earlier: list[str] = []
    for beside in pier.beside if pier.sound("beside") else ():
        if not beside.sound("road"):
            continue
        if why := pier.roads.why_not(beside.road):
            yield beside.fault(why, "road")
        elif any(same_name(beside.road, name) for name in earlier):
            yield beside.fault(f"the pier already stands beside {quoted(beside.road)}", "road")
        else:
            yield from _against_road(beside, pier.roads.named(beside.road)[0], pier)
        earlier.append(beside.road)


def _against_road(beside: Beside, road: Road, pier: Pier) -> Iterator[Fault]:
    if not (beside.sound("side") and road.sound("highway")):
        return
    highway = road.path_of("highway")
    if beside.side == "median" and road.highway != "divided":
        yield Fault(beside.path_of("side"), "only a divided road has a median; accepted: right or left", (highway,))
        return
    if road.highway == "one_way" and beside.sound("reverse"):
        yield Fault(beside.path_of("reverse"), "a one-way road has no reverse direction", (highway,))
        return
    near, *others = passing_ways(beside, road)
    if beside.way(near).sound("offset"):
        yield beside.fault(f"the {near} direction's offset is the pier's own offset; give it there", f"{near}.offset")
    if beside.side == "median":
        yield from _fit_in_median(beside, road, pier)
        return
    for way in others:
        far = beside.way(way)
        if beside.sound("offset") and far.sound("offset") and far.offset <= beside.offset:
            message = "this direction is across the road from the pier, so its offset must be the greater"
            yield beside.fault(message, f"{way}.offset", "offset")


def _fit_in_median(beside: Beside, road: Road, pier: Pier) -> Iterator[Fault]:
    if not (beside.sound("offset") and road.sound("median")):
        return
    width, reverse = width_entry(pier), beside.way("reverse")
    known = width.record.sound(width.name)
    room = road.median - width.read(None) if known else road.median
    blamed = (road.path_of("median"), *([width.path] if known else []))
    if beside.offset > room:
        pier_size = f", with a pier {quoted(width.record.raw[width.name])} across," if known else ""
        accepted = f"an offset up to {both_ways(room)}" if room.value > 0 else "a wider median or a smaller pier"
        message = (
            f"an offset of {quoted(beside.raw['offset'])}{pier_size} does not fit a median of "
            f"{quoted(road.raw['median'])}; accepted: {accepted}"
        )
        yield Fault(beside.path_of("offset"), message, blamed)
    elif known and reverse.sound("offset"):
        left, given = room - beside.offset, reverse.offset
        if max(given - left, left - given) > _SAME_LINE:
            message = f"the median's width leaves {both_ways(left)} on this side; leave this blank to use that"
            yield Fault(reverse.path_of("offset"), message, blamed)
