"""Turning a pier's typed directions into named roads, where that changes no result."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import count
from typing import Any

from piercalc.core.documents import refusal
from piercalc.core.errors import InputError, NotEvaluatedError
from piercalc.core.formatting import typed
from piercalc.core.parsing import LONGEST_TEXT
from piercalc.core.paths import entry_at, with_entry
from piercalc.core.record import SOURCES, Record
from piercalc.core.units import Quantity
from piercalc.model import Direction, Pier
from piercalc.model.beside import Beside
from piercalc.model.direction import OTHER_SIDE
from piercalc.model.pairs import Pair, pairs_of
from piercalc.model.passing import width_entry
from piercalc.model.road import Road, Roads, RoadWay, same_name
from piercalc.model.traffic_doubts import missing_traffic
from piercalc.project.document import Project

Entries = dict[str, Any]
_OF_THE_ROAD = [name for name in Road.fields if name in Direction.fields and name not in ("name", "curve")]
_OF_THE_PIER = [name for name in Beside.fields if name in Direction.fields and name not in _OF_THE_ROAD]
_COMPARED = [name for name in Direction.fields if name not in ("name", "pier_side", "barrier")]


def with_roads(document: Mapping[str, Any], index: int) -> dict[str, Any]:
    """The project with that pier standing beside roads. It shares one that is already there, if that is the same.

    Raises `InputError`, saying why, if roads cannot say just what its directions say.
    """
    pier = Project(document).case(index).pier
    _require_convertible(pier)
    roads: list[Entries] = list(document.get("roads", ()))
    places: list[Entries] = []
    for pair in pairs_of(pier.directions):
        road, place = _as_road(pier, pair)
        taken = [each["road"] for each in places]
        for known, where in _shared_roads(road, place, [each for each in roads if each["name"] not in taken]):
            if _says_the_same(pier, pair, known, where):
                roads[[each["name"] for each in roads].index(known["name"])] = known
                places.append(where)
                break
        else:
            road, place = {"name": _unused_name(roads), **road}, {"road": _unused_name(roads), **place}
            if not _says_the_same(pier, pair, road, place):
                raise refusal(f"{pier.directions[pair.near].place} and its opposite cannot be the halves of one road.")
            roads.append(road)
            places.append(place)
    entry = {key: value for key, value in pier.raw.items() if key != "directions"} | {"beside": places}
    changed = _with_sources(pier, index, with_entry({**document, "roads": roads}, f"piers[{index}]", entry))
    return {key: changed[key] for key in sorted(changed, key=lambda key: key == "piers")}


def _with_sources(pier: Pier, index: int, document: dict[str, Any]) -> dict[str, Any]:
    """Each direction's sources go to wherever its values are now entered."""
    typed_order = [pier.directions[member] for pair in pairs_of(pier.directions) for member in pair.members]
    for given, derived in zip(typed_order, Project(document).case(index).pier.directions, strict=True):
        for name in filter(given.source_of, given.fields):
            holder, _, key = derived.path_of(name).rpartition(".")
            path, source = f"{holder}.{SOURCES}.{key}", given.source_of(name)
            earlier = entry_at(document, path) or ""
            both = earlier if source in earlier else f"{earlier}; {source}".removeprefix("; ")
            if len(both) > LONGEST_TEXT:
                raise refusal(f"{given.place}: shorten its sources first, since a road has one for both directions.")
            document = with_entry(document, path, both)
    return document


def _require_convertible(pier: Pier) -> None:
    if "beside" in pier.raw or not pier.sound("directions") or not pier.directions:
        raise refusal("This pier has no directions to turn into roads.")
    if pier.faults or pier.roads.faults:
        raise refusal("Correct this pier's errors first.")
    if any(each.lacks("highway", "offset") for each in pier.directions):
        raise refusal("Enter each direction's highway type and offset first.")
    if doubts := list(missing_traffic(pier)):
        raise refusal(f"{doubts[0].place}: {doubts[0].message}")
    if pier.sound("assumed") and any(path.startswith("directions") for path in pier.assumed):
        raise refusal("Confirm this pier's assumed traffic first.")


def _as_road(pier: Pier, pair: Pair) -> tuple[Entries, Entries]:
    """The nearer direction becomes the forward one."""
    near, far = (None if index is None else pier.directions[index] for index in (pair.near, pair.far))
    assert near is not None
    in_median = far is not None and not pair.roadside
    side = "left" if in_median else near.pier_side if far is None and near.has("pier_side") else "right"
    road = {name: near.raw[name] for name in _OF_THE_ROAD if name in near.raw}
    if near.has("curve"):
        road["curve"] = {"tangent": "tangent", "toward": side, "away": OTHER_SIDE[side]}[near.curve]
    place: Entries = {"side": "median" if in_median else side}
    place |= {name: near.raw[name] for name in _OF_THE_PIER if name in near.raw and name != "barrier"}
    for way, direction in (("forward", near), ("reverse", far)):
        if direction and direction.has("name"):
            road[way] = {"name": direction.name}
        if direction and direction.has("barrier"):
            place[way] = {"barrier": direction.raw["barrier"]}
    if far is None:
        return road, place
    width = width_entry(pier)
    if in_median and width.name != "shape" and width.is_entered:
        road["median"] = typed(near.offset + width.read(None) + far.offset)
    return _with_differences(pier, far, road, place)


def _with_differences(pier: Pier, far: Direction, road: Entries, place: Entries) -> tuple[Entries, Entries]:
    """Gives the reverse direction its own entry for whatever would not follow by itself."""

    def derived() -> tuple[Direction, ...]:
        both_ways = {"road": "Road", **place, "reverse": place.get("reverse", {})}
        return _directions(pier, {"name": "Road", **road}, both_ways)

    directions = derived()
    for name in (*RoadWay.fields, *_OF_THE_PIER):
        if name in _COMPARED and directions[1:] and _value(directions[1], name) != _value(far, name):
            entry = far.raw.get(name, far.fields[name].default)
            if entry is None and name in RoadWay.fields and name in road:
                road = with_entry(with_entry(road, f"forward.{name}", road[name]), name, None)
            elif name in RoadWay.fields:
                road = with_entry(road, f"reverse.{name}", entry)
            else:
                place = with_entry(place, f"reverse.{name}", entry)
            directions = derived()
    return road, place


def _shared_roads(road: Entries, place: Entries, known: list[Entries]) -> Iterator[tuple[Entries, Entries]]:
    """Each way in which the pier might stand beside a road that is already there."""
    turned = {{"forward": "reverse", "reverse": "forward"}.get(key, key): value for key, value in place.items()}
    for each in known:
        widened = each | {"median": road["median"]} if "median" in road and "median" not in each else each
        yield widened, {"road": each["name"], **place}
        if place["side"] == "right" and each.get("highway") != "one_way":
            yield each, {"road": each["name"], **turned, "side": "left"}


def _unused_name(roads: list[Entries]) -> str:
    names = (f"Road {number}" for number in count(len(roads) + 1))
    return next(name for name in names if not any(same_name(name, road["name"]) for road in roads))


def _directions(pier: Pier, road: Entries, place: Entries) -> tuple[Direction, ...]:
    """None if that cannot be built."""
    beside = Pier({"column": pier.raw.get("column", {}), "beside": [place]}, pier.path, roads=Roads({"roads": [road]}))
    return () if beside.faults else beside.directions


def _says_the_same(pier: Pier, pair: Pair, road: Entries, place: Entries) -> bool:
    derived, given = _directions(pier, road, place), [pier.directions[index] for index in pair.members]
    return len(derived) == len(given) and all(
        all(_value(one, name) == _value(other, name) for name in _COMPARED) and one.barrier.raw == other.barrier.raw
        for one, other in zip(derived, given, strict=True)
    )


def _value(record: Record, name: str) -> object:
    """As a method would read it, or `None`."""
    with suppress(NotEvaluatedError, InputError):
        value = getattr(record, name)
        return round(value.to(record.fields[name].var.unit), 7) if isinstance(value, Quantity) else value
    return None
