"""The directions of traffic that pass a pier, which follow from where it stands beside its roads."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, NoReturn

from piercalc.core.derived import Derived, Entry, Origin, Worked, first_entered
from piercalc.core.record import Field, Record
from piercalc.model import derivations
from piercalc.model.barrier import Barrier
from piercalc.model.beside import Beside
from piercalc.model.column import Column
from piercalc.model.direction import Direction, within_pier
from piercalc.model.road import Road

if TYPE_CHECKING:
    from piercalc.model.pier import Pier


class PassingBarrier(Barrier, Derived):
    """One direction's own barrier entries, over those given for both."""


class Passing(Direction, Derived):
    """One direction of a road, as it passes one pier. `road` is `None` while the pier's road is not known."""

    def __init__(
        self, origins: Mapping[str, Origin], place: str, beside: Beside, road: Road | None, way: str, barrier: Record
    ) -> None:
        self.beside, self.road, self.way = beside, road, way
        super().__init__(origins, beside.path_of(way), place, {"barrier": barrier})

    def value_of(self, field: Field[Any]) -> Any:
        if field.name == "offset" and self.has("pier_side"):
            super().value_of(self.fields["pier_side"])  # so that the working says which side each offset is on
        return super().value_of(field)

    def changes(self, entries: Mapping[str, Any]) -> dict[str, Any]:
        """A value that is worked out follows by itself. A barrier's are set for this direction alone."""
        changes: dict[str, Any] = {}
        for path, value in entries.items():
            name = path.removeprefix("barrier.")
            record = self if name == path else self.barrier
            if isinstance(record, Derived) and isinstance(record.origins[name], Worked):
                continue
            if record is self or value is None:
                changes[within_pier(record.path_of(name))] = value
            if record is not self and value is None and name in _barrier_of(self.beside).raw:
                changes[within_pier(self.beside.path_of(path))] = None  # or it would show through
            if record is not self:
                changes[within_pier(f"{self.path}.{path}")] = value
        return changes


def passing_ways(beside: Beside, road: Road) -> tuple[str, ...]:
    """The nearer first. Across a divided road, the far direction counts only if something is entered for it."""
    if road.highway == "one_way":
        return ("forward",)
    near, far = ("reverse", "forward") if beside.side == "left" else ("forward", "reverse")
    alone = road.highway == "divided" and beside.side != "median" and far not in beside.raw
    return (near,) if alone else (near, far)


def width_entry(pier: Pier) -> Entry:
    """The column's size across the road."""
    column = pier.column if "column" not in pier.raw or pier.sound("column") else Column({}, pier.path_of("column"))
    is_circular = column.sound("shape") and column.shape == "circular"
    return Entry(column, "diameter" if is_circular else "width" if column.sound("shape") else "shape")


def directions_beside(pier: Pier) -> Iterator[Passing]:
    for beside in pier.beside:
        road = pier.road_of(beside)
        if road and road.sound("highway") and beside.sound("side"):
            ways = passing_ways(beside, road)
            yield from (_passing(pier, beside, road, way, ways[0]) for way in ways)
        else:
            yield _unplaced(beside, road)


def _passing(pier: Pier, beside: Beside, road: Road, way: str, near: str) -> Passing:
    origins: dict[str, Origin] = {name: _entry(name, beside, road, way) for name in _TYPED}
    side = derivations.drivers_side(way, beside.side)
    origins["pier_side"] = Worked([Entry(beside, "side")], partial(derivations.pier_side, way))
    if road.sound("curve") and road.curve != "tangent":
        origins["curve"] = Worked([Entry(road, "curve")], partial(derivations.curve_sense, way, side))
    if way == "reverse" and "grade" in road.raw and "grade" not in road.way(way).raw:
        origins["grade"] = Worked([Entry(road, "grade")], derivations.reverse_grade)
    if "design_year" in pier.roads.raw:
        needs = [*(Entry(road, name) for name in ("aadt", "aadt_year", "growth")), Entry(pier.roads, "design_year")]
        origins["aadt"] = Worked(needs, derivations.design_traffic)
    own, common = _barrier_of(beside.way(way)), _barrier_of(beside)
    barrier: dict[str, Origin] = {
        name: first_entered(Entry(own, name), Entry(common, name), Entry(own, name)) for name in Barrier.fields
    }
    if way != near and beside.side == "median":
        origins |= _across_the_median(pier, beside, road)
    elif way != near:
        lanes = [_entry(name, beside, road, near) for name in ("lanes", "lane_width")]
        shift = lanes if road.highway == "undivided" and "offset" not in beside.way(way).raw else None
        origins |= {name: _from_afar(name, beside.way(way), beside, shift) for name in ("offset", "nearest_offset")}
        barrier |= {"offset": Entry(own, "offset"), "lateral_extent": _from_afar("lateral_extent", own, common, shift)}
    place = road.name_of(way)
    return Passing(origins, place, beside, road, way, PassingBarrier(barrier, own.path, f"{place} barrier"))


_TYPED = [name for name in Direction.fields if name not in ("pier_side", "barrier")]


def _entry(name: str, beside: Beside, road: Road, way: str) -> Entry:
    """The most particular entry: for this direction at this pier, at this pier, for this direction, for the road."""
    records = (beside.way(way), beside, road.way(way), road)
    return first_entered(*(Entry(record, name) for record in records if name in record.fields))


def _barrier_of(record: Record) -> Record:
    is_bad = "barrier" in record.raw and not record.sound("barrier")
    return Barrier({}, record.path_of("barrier")) if is_bad else record.fields["barrier"].read(record)


def _across_the_median(pier: Pier, beside: Beside, road: Road) -> dict[str, Origin]:
    """The reverse direction passes the other face, so the nearest component that it meets is its own too."""
    reverse, width = beside.way("reverse"), width_entry(pier)
    origins: dict[str, Origin] = {name: Entry(reverse, name) for name in ("offset", "nearest_offset", "nearest_size")}
    if "median" in road.raw and "offset" not in reverse.raw:
        needs = [Entry(beside, "offset"), Entry(road, "median"), Entry(width.record, "shape"), width]
        origins["offset"] = Worked(needs, derivations.reverse_offset)
    return origins


def _from_afar(name: str, own: Record, nearer: Record, lanes: list[Entry] | None) -> Origin:
    """A distance from the far direction's lane edge: its own entry, or the nearer one plus the `lanes` between."""
    if lanes is None or name in own.raw or (name != "offset" and name not in nearer.raw):
        return Entry(own, name)
    return Worked([Entry(nearer, name), *lanes], derivations.far_offset)


def _unplaced(beside: Beside, road: Road | None) -> Passing:
    """Stands in for directions that cannot be told yet, so that no verdict is given without them."""
    origins: dict[str, Origin]
    if road is None:
        waits_for = [Entry(beside, "road"), Entry(beside, "side")]
        origins = dict.fromkeys(_TYPED, Worked(waits_for, _never))
    else:
        waits_for = [Entry(road, "highway"), Entry(beside, "side")]
        origins = {name: _entry(name, beside, road, "forward") for name in _TYPED}
        origins |= {"speed": Worked([*waits_for, Entry(road, "speed")], _never), "curve": Worked(waits_for, _never)}
    origins |= dict.fromkeys(("highway", "pier_side"), Worked(waits_for, _never))
    origins["offset"] = Worked([Entry(beside, "offset"), *waits_for], _never)
    return Passing(origins, road.place if road else beside.place, beside, road, "forward", Barrier({}))


def _never(*_given: object) -> NoReturn:
    raise AssertionError("a direction is unplaced only while an input is missing or wrong")
