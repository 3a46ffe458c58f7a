"""Concrete added to a pier that is built. The column and the offsets stay as they were measured."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.errors import Doubt, Fault
from piercalc.core.fields import Choice, Flag, Measure, Text
from piercalc.core.formatting import both_ways
from piercalc.core.maths import Num, maximum, sqrt
from piercalc.core.record import Gap, Record
from piercalc.core.sources import GEOMETRY
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, KIP, Quantity, snap
from piercalc.core.variables import Var

if TYPE_CHECKING:
    from piercalc.model.column import Column
    from piercalc.model.direction import Direction
    from piercalc.model.pier import Pier

KIND = Var("Kind of retrofit", choices={"infill_wall": "Infill wall", "collars": "Collars", "strut": "Crash strut"})
THICKNESS = Var("Thickness", "t", FOOT, "Across the road, centred on the columns.").accepts(0, 50, above=True)
LENGTH = Var("Length", "L_w", FOOT, "Along the road, over all the columns.").accepts(0, 10_000, above=True)
DIAMETER = Var("Collar diameter", "D_c", FOOT, "Every column has one.").accepts(0, 50, above=True).usual(3, 15)
HEIGHT = Var("Height above grade", "h", FOOT).accepts(0, 200, above=True).usual(2, 30)
DEPTH = Var("Depth below grade", "d", FOOT, "Blank goes down to the top of the footing.").accepts(0, 200).usual(0, 15)
TL5 = Var("Designed as a TL-5 barrier", help="Designed and detailed to MASH TL-5 under LRFD Section 13.")
CAPACITY = Var(
    "Capacity with the strut", "R_CPC", KIP, "If it is designed for the force: strut, columns and connections together."
).accepts(0, 1_000_000)
REFERENCE = Var("Design reference", help="The calculation or standard drawing. This program designs no strut.")

ACROSS = g.LENGTH.named("w", "Column's size across the road")
SIZE = g.LENGTH.named("D′", "Size across the road, with the new concrete")
NEW_FACE = g.LENGTH.named("P′", "Offset to the new face")
WIDEST = g.LENGTH.named("D", "Column's diagonal")
_WALL, _STRUT = ("kind", "infill_wall", "strut"), ("kind", "strut")


@equation(NEW_FACE, GEOMETRY, P=g.OFFSET, D=SIZE, w=ACROSS)
def new_face(P: Num, D: Num, w: Num) -> Num:
    """The new concrete is centred on the columns."""
    return P - maximum(D - w, 0) / 2


@equation(WIDEST, GEOMETRY, b=ACROSS, h=g.LENGTH.named("h", "Column's size along the road"))
def diagonal(b: Num, h: Num) -> Num:
    return sqrt(b**2 + h**2)


class Strengthening(Record):
    title = "Added concrete"
    references: ClassVar = {"capacity": "reference", "tl5": "reference"}

    kind = Choice(KIND)
    thickness = Measure(THICKNESS.usual(1, 12), when=_WALL)
    length = Measure(LENGTH.usual(3, 500), when=_WALL)
    diameter = Measure(DIAMETER, when=("kind", "collars"))
    height = Measure(HEIGHT)
    depth = Measure(DEPTH)
    tl5 = Flag(TL5, default=False, when=_STRUT)
    capacity = Measure(CAPACITY.usual(100, 10_000), when=_STRUT)
    reference = Text(REFERENCE, when=_STRUT)

    @property
    def needed(self) -> list[str]:
        return [
            name for name in ("kind", "thickness", "length", "diameter", "height") if self.applies(self.fields[name])
        ]

    @property
    def is_wall(self) -> bool:
        """Whether it joins the columns into one."""
        return self.kind != "collars"

    @property
    def across(self) -> Quantity:
        return self.thickness if self.is_wall else self.diameter

    @property
    def noun(self) -> str:
        return KIND.choices[self.kind].lower()


@dataclass(frozen=True)
class Surround:
    """New concrete round a column, both of them fully sized."""

    added: Strengthening
    column: Column

    def watched(self, trace: Trace | None) -> Surround:
        return Surround(self.added.watched(trace), self.column.watched(trace))

    @property
    def across(self) -> Quantity:
        """A strut may be thinner than the columns."""
        return max(self.added.across, self.column.across.in_(FOOT))

    @property
    def moves_face(self) -> Num:
        return self.added.across > self.column.across

    def face(self, offset: Quantity, trace: Trace) -> Quantity:
        found = trace.step(new_face, P=offset, D=self.added.across, w=self.column.across)
        return Quantity(snap(found.value), found.unit)


def surround_of(pier: Pier) -> Surround | None:
    """`None` unless both are entered, complete and accepted."""
    if not pier.sound("strengthening", "column"):
        return None
    added, column = pier.strengthening, pier.column
    is_sized = column.sound("shape", "diameter") or column.sound("shape", "depth", "width")
    return Surround(added, column) if is_sized and added.sound(*added.needed) else None


def gaps_of(pier: Pier) -> list[Gap]:
    """What is missing from concrete that is partly entered."""
    if not (pier.has("strengthening") and pier.strengthening.raw):
        return []
    return [*pier.strengthening.lacks(*pier.strengthening.needed), *pier.column.lacks_for_shape()]


def widest(column: Column, trace: Trace) -> Quantity:
    """The diameter of the circle that holds it."""
    if column.shape == "rectangular":
        return trace.step(diagonal, b=column.across, h=column.along)
    return max(column.along, column.across).in_(FOOT)


def clear_between(pier: Pier, diameter: Quantity) -> Quantity | None:
    """Between collars on evenly spaced columns. `None` for one column, or with no length or count entered."""
    if not pier.sound("columns", "length") or pier.columns == 1:
        return None
    return (pier.length - pier.column.along) / (pier.columns - 1) - diameter


def conflicts(pier: Pier) -> Iterator[Fault]:
    surround = surround_of(pier)
    if surround is None:
        return
    added, column = surround.added, surround.column
    size = "thickness" if added.is_wall else "diameter"

    def fault(message: str, name: str, other: str) -> Fault:
        return Fault(added.path_of(name), message, (other,))

    kind = pier.kind if pier.sound("kind") else "columns"
    if kind == "abutment" or (kind != "columns" and not added.is_wall):
        what = "an abutment cannot be wrapped in concrete" if kind == "abutment" else "a wall has no columns to collar"
        yield fault(what, "kind", pier.path_of("kind"))
    elif added.is_wall:
        count = pier.columns if kind == "columns" and pier.sound("columns") else 1
        least = pier.length if pier.sound("length") else column.along * count
        if added.length < least:
            message = f"measure it over the end columns; accepted: {both_ways(least.in_(FOOT))} or more"
            yield fault(message, "length", pier.path_of("length"))
    elif added.diameter <= (least := widest(column, Trace(keep=False))):
        yield fault(f"a collar must go round its column; accepted: over {both_ways(least)}", size, column.path)
    elif (gap := clear_between(pier, added.diameter)) is not None and gap.value < 0:
        yield fault("collars this large would overlap; enter an infill wall", size, pier.path_of("length"))
    if (headroom := _headroom(column)) is not None and added.height > headroom:
        message = f"the new concrete would reach above the cap; accepted: up to {both_ways(headroom.in_(FOOT))}"
        yield fault(message, "height", column.path_of("clear_height" if column.sound("clear_height") else "height"))
    for direction in pier.directions if pier.sound("directions") else ():
        if direction.sound("offset") and surround.face(direction.offset, Trace(keep=False)).value <= 0:
            yield fault(
                f"the new concrete would reach the lane of {direction.place}", size, direction.path_of("offset")
            )
            return


def _headroom(column: Column) -> Quantity | None:
    """From the ground to the cap, if that is known."""
    if column.sound("clear_height"):
        return column.clear_height
    return column.height - column.embedment if column.sound("height", "embedment") else None


def doubts(pier: Pier) -> Iterator[Doubt]:
    built = [name for name in ("retrofit", "strengthening") if pier.sound(name) and getattr(pier, name)]
    if pier.sound("existing") and not pier.existing and built:
        text = "The pier is entered as not yet built, but also as a retrofit."
        yield pier.doubt("attestation_contradicted", text, "existing", *built)
    surround = surround_of(pier)
    if surround is None:
        return
    if surround.added.is_wall and not pier.faults and pier.extent is None:
        text = f"Enter the pier's length, to show that the {surround.added.noun} covers its end columns."
        yield pier.doubt("retrofit_unchecked", text, "length", "strengthening.kind")
    for direction in pier.directions if pier.sound("directions") else ():
        if is_in_the_way(direction, surround):
            text = f"The {surround.added.noun} would run into the barrier of {direction.place}. Move or remove it."
            yield Doubt("retrofit_hits_barrier", text, (direction.barrier.path_of("offset"),))


def is_in_the_way(direction: Direction, surround: Surround) -> bool:
    """Whether the direction's barrier stands where the new concrete goes."""
    if not (direction.sound("offset", "barrier") and direction.barrier.sound("offset")):
        return False
    barrier, face = direction.barrier, surround.face(direction.offset, Trace(keep=False))
    is_cable = barrier.sound("kind") and "cable" in barrier.kind
    has_width = barrier.sound("width") or not ("width" in barrier.raw or is_cable)
    back = barrier.offset + barrier.width if has_width else barrier.offset
    return bool(face < direction.offset and (back > face or barrier.offset >= face))
