"""A pier: its columns, and the traffic that can reach it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, ClassVar

from piercalc import glossary as g
from piercalc.core.errors import Doubt, Fault
from piercalc.core.fields import Choice, Count, Flag, Measure, Text
from piercalc.core.record import Field, Part, Parts, Record
from piercalc.core.units import FOOT, Quantity
from piercalc.core.variables import Var
from piercalc.model import beside_conflicts, pier_doubts
from piercalc.model import strengthening as added
from piercalc.model.assumed import Assumed, assumption_doubts
from piercalc.model.beside import Beside
from piercalc.model.column import Column
from piercalc.model.direction import Direction
from piercalc.model.load_path import LoadPath
from piercalc.model.passing import directions_beside
from piercalc.model.road import NO_ROADS, Road, Roads
from piercalc.model.strengthening import Strengthening, Surround, surround_of
from piercalc.model.visit import Visit

MOST_DIRECTIONS = 50
CAPACITY_METHODS = {"lrfd": "LRFD method", "nchrp": "NCHRP method"}
_SPECIAL, _ATTESTED = "Length and retrofit", "Deemed adequate, on your word"
_BRIDGE = "Its bridge"

LENGTH = (
    Var("Pier length", "L_P", FOOT, "Along the road, over all the columns.")
    .accepts(0, 10_000, above=True)
    .usual(1, 500)
)
CAPACITY_REFERENCE = Var("Capacity's reference", help="The calculation that a typed capacity comes from.")
EXISTING = Var(
    "Already built",
    help="A built pier is offered retrofits. Blank is no, unless it has a year built, damage or a retrofit.",
)
_SIGNS_OF_AGE = ("year_built", "bar_loss", "tie_loss", "spall_depth", "jacket")
RETROFIT = Var(
    "No room for the full setback",
    help="A retrofit: a built pier, with no practical way to set a barrier back in full.",
)
SOIL_BACKED = Var("Backed by soil", help="Fill stands behind the whole exposed face, as at a closed abutment.")
REDUNDANT = Var(
    "Redundant by calculation",
    help="You have shown that the bridge stands with any one column gone, under 1.1 × dead load and the live load in "
    "the permanent lanes. The number of columns alone proves nothing.",
)
BARRIER_WALL = Var(
    "Built as a TL-5 wall",
    help="A wall, or a strut between the columns, designed and detailed as a MASH TL-5 barrier under LRFD Section 13.",
)

STRUCTURE = Var("Structure number", help="Only if it differs from the project's. Piers that share one are one bridge.")
ALTERNATIVE = Var("An alternative", help="It is here for comparison, and is left out of the bridge's total.")


class Capacity(Field[Quantity | str]):
    """A force, or the name of the method that computes it from the column."""

    def parse(self, raw: Any) -> Quantity | str:
        word = raw.strip().lower() if isinstance(raw, str) else ""
        return word if word in CAPACITY_METHODS else Measure(self.var).parse(raw)

    def accepted(self) -> str:
        return f"lrfd, nchrp, or a force of {Measure(self.var).accepted()}"

    def from_form(self, text: str, unit: str) -> object:
        return Measure(self.var).from_form(text, unit)


class Pier(Record):
    title = "Pier"
    references: ClassVar = {"capacity": "capacity_reference"}

    name = Text(g.NAME)
    kind = Choice(g.KIND, default="columns", screened=True)
    columns = Count(g.COLUMNS, screened=True)
    importance = Choice(g.IMPORTANCE, screened=True)
    column = Part(Column)
    capacity = Capacity(g.CAPACITY.offering(CAPACITY_METHODS), default="lrfd", screened=True)
    capacity_reference = Text(CAPACITY_REFERENCE, since=2)
    load_path = Part(LoadPath, since=2)
    length = Measure(LENGTH, group=_SPECIAL)
    existing = Flag(EXISTING, group=_SPECIAL, since=2)
    retrofit = Flag(RETROFIT, default=False, group=_SPECIAL)
    soil_backed = Flag(SOIL_BACKED, default=False, group=_ATTESTED)
    redundant = Flag(REDUNDANT, default=False, group=_ATTESTED)
    barrier_wall = Flag(BARRIER_WALL, default=False, group=_ATTESTED)
    directions = Parts(Direction, Var("Directions"), most=MOST_DIRECTIONS)
    beside = Parts(Beside, Var("Roads beside the pier"), most=MOST_DIRECTIONS // 2, since=2)
    strengthening = Part(Strengthening, since=2)
    structure = Text(STRUCTURE, group=_BRIDGE, since=2)
    alternative = Flag(ALTERNATIVE, default=False, group=_BRIDGE, since=2)
    assumed = Assumed()
    visit = Part(Visit, since=2)

    def __init__(
        self, raw: object, path: str = "", *, place: str = "", other_keys: Iterable[str] = (), roads: Roads = NO_ROADS
    ) -> None:
        """A pier that stands `beside` some of `roads` gets its `directions` from them."""
        self.roads = roads
        super().__init__(raw, path, place=place, other_keys=other_keys)
        if "beside" in self.raw and "directions" not in self.raw:
            is_sound = self.sound("beside")
            self._values["directions"] = tuple(directions_beside(self)) if is_sound else self._values["beside"]
            self._refuse([*added.conflicts(self)])
        if (surround := self.surround) and self.sound("directions"):
            for direction in self._values["directions"]:
                direction.surround = surround

    def road_of(self, beside: Beside) -> Road | None:
        """`None` if its name is missing or wrong."""
        return self.roads.named(beside.road)[0] if beside.sound("road") else None

    @property
    def its_roads(self) -> list[Road]:
        return [road for beside in (self.beside if self.sound("beside") else ()) if (road := self.road_of(beside))]

    @property
    def traffic_path(self) -> str:
        """Where to enter traffic, for a pier that has none."""
        return self.path_of("beside" if "beside" in self.raw or self.roads.listed else "directions")

    @property
    def faults(self) -> list[Fault]:
        """Its roads' too, but not its visit's: those stop no method."""
        own = (fault for fault in super().faults if fault not in self.visit_faults)
        return list(dict.fromkeys([*own, *(fault for road in self.its_roads for fault in road.faults)]))

    @property
    def visit_faults(self) -> list[Fault]:
        return self.visit.faults if self.sound("visit") else []

    @property
    def is_wall(self) -> bool:
        """A wall pier or an abutment."""
        return self.has("kind") and self.kind != "columns"

    @property
    def is_existing(self) -> bool:
        """As entered, or else as its other entries imply."""
        if self.has("existing"):
            return self.existing
        is_old = any(map(self.column.has, _SIGNS_OF_AGE))
        return is_old or self.attests("retrofit") or self.has("strengthening")

    @property
    def surround(self) -> Surround | None:
        """The concrete added to it, once that is fully entered."""
        return surround_of(self)

    @property
    def strut_capacity(self) -> Quantity | None:
        """That of a strut designed for the force, which stands in place of the column's."""
        surround = self.surround
        return surround.added.capacity if surround and surround.added.has("capacity") else None

    @property
    def extent(self) -> Quantity | None:
        """Its length along the road as built, if that is entered or is the column's own."""
        if self.has("length"):
            return self.length
        return self.column.along if self.is_wall or (self.has("columns") and self.columns == 1) else None

    @property
    def overhang(self) -> Quantity:
        """How far added concrete reaches past each end column. A wall's is taken as none if `extent` is not known."""
        surround = self.surround
        if surround and not surround.added.is_wall:
            return (surround.added.diameter - self.column.along) / 2
        if surround and self.extent:
            return (surround.added.length - self.extent) / 2
        return Quantity(0.0, FOOT)

    def attests(self, flag: str) -> bool:
        """Whether a flag is entered and true. One that is left out counts as absent, which is the safe side."""
        return self.has(flag) and bool(getattr(self, flag))

    def conflicts(self) -> Iterator[Fault]:
        if self.sound("length", "column"):
            for side in ("diameter", "depth"):
                if self.column.sound(side) and self.length < getattr(self.column, side):
                    yield self.fault(f"the pier cannot be shorter than its column's {side}", "length", f"column.{side}")
        if self.sound("redundant", "columns") and self.redundant and self.columns == 1:
            yield self.fault("a pier of one column cannot stand with that column gone", "redundant", "columns")
        yield from beside_conflicts.conflicts(self)
        if "beside" not in self.raw:  # Those directions are not known yet.
            yield from added.conflicts(self)

    def doubts(self) -> Iterator[Doubt]:
        yield from pier_doubts.doubts(self)
        yield from added.doubts(self)
        yield from assumption_doubts(self)
        yield from (doubt for road in self.its_roads for doubt in road.all_doubts)
