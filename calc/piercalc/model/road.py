"""A road beneath the bridge, entered once for every pier beside it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from copy import copy
from dataclasses import replace

from piercalc import glossary as g
from piercalc.core.errors import Doubt, Fault, quoted, suggestion
from piercalc.core.fields import Choice, Count, Measure, Number, Text
from piercalc.core.record import Part, Parts, R, Record
from piercalc.core.units import FOOT, PERCENT
from piercalc.core.variables import Var
from piercalc.model.assumed import Assumed, assumption_doubts
from piercalc.model.direction import ALIGNMENT, TRAFFIC, Direction, name_in
from piercalc.model.prices import Deck, Prices

MOST_ROADS = 500
WAYS = ("forward", "reverse")
# A direction's other fields describe the road, so a road has them too.
OF_THE_PIER = ("offset", "pier_side", "nearest_offset", "nearest_size", "barrier")
_SAME_BOTH_WAYS = ("highway", "aadt", "curve")

DESIGN_YEAR = Var(
    "Design year",
    help="Verdicts use each road's traffic grown to this year. Blank uses the counts as entered.",
    is_year=True,
).accepts(1950, 2200)
COUNT_YEAR = Var("Year of the count", is_year=True).accepts(1950, 2200)
GROWTH = Var("Growth a year", "g", PERCENT, "Compounded from the year of the count.").accepts(-10, 20).usual(0, 6)
MEDIAN = (
    Var("Median width", "M", FOOT, "From lane edge to lane edge, shoulders included.")
    .accepts(0, 10_000, above=True)
    .usual(4, 500)
)
CURVE = Var(
    "Curve",
    help="As a driver going forward steers.",
    choices={"tangent": "Tangent", "left": "To the left", "right": "To the right"},
)
GRADE = replace(g.GRADE, help="For a driver going forward: negative is downhill.")
LANES = replace(g.LANES, help="Through lanes each way.")


def with_fields_of_a_direction(names: Iterable[str], *, overriding: bool = False) -> Callable[[type[R]], type[R]]:
    """Gives a record those fields, ahead of its own. Fields for `overriding` another record's have no default."""

    def decorate(kind: type[R]) -> type[R]:
        borrowed = {name: kind.fields.get(name) or copy(Direction.fields[name]) for name in names}
        for name, field in borrowed.items():
            if overriding:
                field.default, field.when = None, ()
            setattr(kind, name, field)
        kind.fields = borrowed | kind.fields
        return kind

    return decorate


_OF_THE_ROAD = [name for name in Direction.fields if name not in OF_THE_PIER]


@with_fields_of_a_direction([name for name in _OF_THE_ROAD if name not in _SAME_BOTH_WAYS], overriding=True)
class RoadWay(Record):
    """What one direction has that the road's own entries do not. Its grade is as its own driver sees it."""

    name = Text(Var("Direction's name", help="Such as northbound."))

    @classmethod
    def place_in_record(cls, raw: object) -> str:
        return name_in(raw, "name") or super().place_in_record(raw)


class ForwardWay(RoadWay):
    title = "Forward direction"


class ReverseWay(RoadWay):
    title = "Reverse direction"


@with_fields_of_a_direction(_OF_THE_ROAD)
class Road(Record):
    title = "Road"

    name = Text(Var("Road name"))
    highway = Choice(g.HIGHWAY)
    aadt = Number(g.AADT, group=TRAFFIC)
    median = Measure(MEDIAN, when=("highway", "divided"))
    lanes = Count(LANES, default=1, group=ALIGNMENT)
    grade = Measure(GRADE, default="0 %", group=ALIGNMENT)
    curve = Choice(CURVE, default="tangent", group=ALIGNMENT)
    radius = Measure(g.RADIUS, when=("curve", "left", "right"), group=ALIGNMENT)
    aadt_year = Count(COUNT_YEAR, group=TRAFFIC)
    growth = Measure(GROWTH, group=TRAFFIC)
    forward = Part(ForwardWay)
    reverse = Part(ReverseWay)
    assumed = Assumed()

    @classmethod
    def place_in_list(cls, raw: object, index: int) -> str:
        return name_in(raw, "name") or super().place_in_list(raw, index)

    def way(self, way: str) -> Record:
        """Empty if its entry is not an object."""
        part: Record = getattr(self, way) if way not in self.raw or self.sound(way) else RoadWay({}, self.path_of(way))
        return part

    def name_of(self, way: str) -> str:
        """As in "I-81 northbound"."""
        is_one_way = self.sound("highway") and self.highway == "one_way"
        return f"{self.place} {name_in(self.way(way).raw, 'name') or ('' if is_one_way else way)}".strip()

    def conflicts(self) -> Iterator[Fault]:
        if "name" not in self.raw or (self.sound("name") and not self.name.strip()):
            yield self.fault("a road needs a name, by which piers stand beside it", "name")
        if self.sound("highway", "reverse") and self.highway == "one_way":
            yield self.fault("a one-way road has no reverse direction", "reverse", "highway")
        if self.sound("highway") and self.highway != "one_way" and self.name_of("forward") == self.name_of("reverse"):
            yield self.fault("the two directions need different names", "reverse.name", "forward.name")
        is_tangent = "curve" not in self.raw or (self.sound("curve") and self.curve == "tangent")
        for way in WAYS:
            if is_tangent and self.way(way).sound("radius"):
                yield self.fault("a road on a tangent has no radius", f"{way}.radius", "curve")

    def doubts(self) -> Iterator[Doubt]:
        return assumption_doubts(self)


class Roads(Record):
    """What a project's piers share."""

    title = "Project"

    design_year = Count(DESIGN_YEAR, since=2)
    roads = Parts(Road, Var("Roads"), most=MOST_ROADS, since=2)
    deck = Part(Deck, since=2)
    prices = Part(Prices, since=2)

    @property
    def listed(self) -> tuple[Road, ...]:
        return self.roads if self.sound("roads") else ()

    def named(self, name: str) -> list[Road]:
        return [road for road in self.listed if same_name(name_in(road.raw, "name"), name)]

    def why_not(self, name: str) -> str:
        """Why a name does not pick out one road, or nothing if it does."""
        if found := self.named(name):
            return f"{len(found)} roads are named {quoted(name)}; give each its own name" if found[1:] else ""
        known = [road.place for road in self.listed]
        return f"there is no road named {quoted(name)}; {suggestion(name, known) if known else 'add it to roads'}"

    def conflicts(self) -> Iterator[Fault]:
        for road in self.listed:
            if road.sound("name") and self.named(road.name)[0].path != road.path:
                yield road.fault(f"another road is named {quoted(road.name)}; give each its own name", "name")
            if self.sound("design_year") and road.sound("aadt_year") and road.aadt_year > self.design_year:
                message = f"a count from {road.aadt_year} is later than the design year, {self.design_year}"
                yield Fault(road.path_of("aadt_year"), message, (self.path_of("design_year"),))


def same_name(one: str, other: str) -> bool:
    return one.strip().casefold() == other.strip().casefold()


NO_ROADS = Roads({})
