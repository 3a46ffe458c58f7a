"""Where a pier stands beside one road."""

from __future__ import annotations

from dataclasses import replace

from piercalc import glossary as g
from piercalc.core.fields import Choice, Measure, Text
from piercalc.core.record import Part, Record
from piercalc.core.variables import Var
from piercalc.model.direction import name_in
from piercalc.model.road import with_fields_of_a_direction
from piercalc.model.station import STATION, Station

SIDE = Var(
    "Side",
    help="As a driver going forward sees it.",
    choices={"right": "On the right", "left": "On the left", "median": "In the median"},
)
OFFSET = replace(g.OFFSET, help="From the nearest lane edge to the pier's face. In a median, from the forward lanes.")
_AT_THE_PIER = ("offset", "accesses", "clear_zone", "nearest_offset", "nearest_size", "barrier")


@with_fields_of_a_direction(_AT_THE_PIER, overriding=True)
class PierWay(Record):
    """What only one direction finds at this pier. Offsets are from that direction's own lane edge."""

    offset = Measure(replace(g.OFFSET, help="From this direction's own lane edge, where that does not follow."))


class ForwardAtPier(PierWay):
    title = "Forward direction"


class ReverseAtPier(PierWay):
    title = "Reverse direction"


@with_fields_of_a_direction(_AT_THE_PIER, overriding=True)
class Beside(Record):
    title = "Beside road"

    road = Text(Var("Road"))
    side = Choice(SIDE)
    offset = Measure(OFFSET)
    station = Station(STATION, group="Station", since=2)
    forward = Part(ForwardAtPier)
    reverse = Part(ReverseAtPier)

    @classmethod
    def place_in_list(cls, raw: object, index: int) -> str:
        return f"Beside {name}" if (name := name_in(raw, "road")) else super().place_in_list(raw, index)

    def way(self, way: str) -> PierWay:
        """Empty if its entry is not an object."""
        part: PierWay = getattr(self, way) if way not in self.raw or self.sound(way) else PierWay({}, self.path_of(way))
        return part
