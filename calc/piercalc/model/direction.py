"""One direction of traffic that approaches the pier."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from piercalc import glossary as g
from piercalc.core.errors import Doubt, Fault
from piercalc.core.fields import LONGEST_TEXT, Choice, Count, Flag, Measure, Number, Text
from piercalc.core.record import Part, Record
from piercalc.core.trace import Trace
from piercalc.core.units import MPH, Quantity
from piercalc.core.variables import Var
from piercalc.model.barrier import Barrier
from piercalc.model.strengthening import Surround

TRAFFIC, ALIGNMENT, SPECIAL = "Traffic", "Lanes, curve and grade", "Special cases"

NEAREST_OFFSET = replace(
    g.OFFSET,
    label="Nearest face",
    help="Only if something other than the critical column stands nearer the lane: its offset, for occupants.",
)
NEAREST_SIZE = replace(g.SIZE, label="Nearest component's size", help="Its diameter, least side or thickness.")
PIER_SIDE = Var(
    "Pier is on the driver's",
    help="On a divided road, left means in the median. Blank puts it between two divided directions.",
    choices={"left": "Left", "right": "Right"},
)
OTHER_SIDE = {"left": "right", "right": "left"}

# Less than this on a divided primary road is likelier to be thousands of vehicles, or km/h typed for mph.
_LEAST_PRIMARY_AADT = 1_000
_LEAST_RURAL_PRIMARY_SPEED = Quantity(45, MPH)


def name_in(raw: object, key: str) -> str:
    """A name as it was typed, or nothing if it cannot be shown."""
    name = raw.get(key) if isinstance(raw, dict) else None
    return name.strip() if isinstance(name, str) and len(name) <= LONGEST_TEXT and name.isprintable() else ""


def within_pier(path: str) -> str:
    return path.partition(".")[2]


class Direction(Record):
    title = "Direction"

    name = Text(Var("Direction's name"), group=SPECIAL, since=2)
    offset = Measure(g.OFFSET, screened=True)
    speed = Measure(g.SPEED, screened=True)
    highway = Choice(g.HIGHWAY, screened=True)
    road_class = Choice(g.ROAD_CLASS, group=TRAFFIC, screened=True)
    aadt = Number(g.AADT, group=TRAFFIC, screened=True)
    trucks = Measure(g.TRUCKS, group=TRAFFIC, screened=True)
    lanes = Count(g.LANES, default=1, group=ALIGNMENT, screened=True)
    lane_width = Measure(g.LANE_WIDTH, default="12 ft", group=ALIGNMENT, screened=True)
    accesses = Count(g.ACCESSES, default=0, group=ALIGNMENT, screened=True)
    grade = Measure(g.GRADE, default="0 %", group=ALIGNMENT, screened=True)
    curve = Choice(g.CURVE, default="tangent", group=ALIGNMENT, screened=True)
    radius = Measure(g.RADIUS, when=("curve", "away", "toward"), group=ALIGNMENT, screened=True)
    pier_side = Choice(PIER_SIDE, group=ALIGNMENT)
    speed_posted = Flag(g.SPEED_POSTED, default=True, group=SPECIAL, screened=True)
    design_speed = Measure(g.DESIGN_SPEED, group=SPECIAL)
    clear_zone = Measure(g.CLEAR_ZONE, group=SPECIAL)
    nearest_offset = Measure(NEAREST_OFFSET, group=SPECIAL, screened=True)
    nearest_size = Measure(NEAREST_SIZE, group=SPECIAL, screened=True)
    barrier = Part(Barrier)

    surround: Surround | None = None  # set by a pier that has concrete added

    @classmethod
    def place_in_list(cls, raw: object, index: int) -> str:
        return name_in(raw, "name") or super().place_in_list(raw, index)

    @property
    def short_place(self) -> str:
        """Under a heading that already says "Direction"."""
        return self.place.removeprefix(f"{self.title} ")

    @property
    def new_face(self) -> Quantity:
        """From the lane edge to the concrete added to the pier, or with none to the column."""
        trace, offset = self._trace, self.offset
        if self.surround is None:
            return offset
        if trace and (self.place, "new_face") not in trace.derived:
            trace.derived.add((self.place, "new_face"))
            with trace.preamble(f"{self.place}, to the new concrete"):
                return self.surround.watched(trace).face(offset, trace)
        return self.surround.face(offset, Trace(keep=False))

    def changes(self, entries: Mapping[str, Any]) -> dict[str, Any]:
        """The changes to the pier that give this direction these entries, as in `{"barrier.length": "80 ft"}`."""
        return {within_pier(f"{self.path}.{name}"): value for name, value in entries.items()}

    def conflicts(self) -> Iterator[Fault]:
        if self.sound("nearest_offset", "offset") and self.nearest_offset > self.offset:
            yield self.fault("the nearest face cannot be farther off than the column", "nearest_offset", "offset")
        face = "nearest_offset" if self.sound("nearest_offset") else "offset"
        if self.sound("barrier", face):
            yield from self._barrier_conflicts(face)

    def doubts(self) -> Iterator[Doubt]:
        if not self.sound("highway", "road_class") or self.highway != "divided" or "primary" not in self.road_class:
            return
        if self.sound("aadt") and self.aadt < _LEAST_PRIMARY_AADT:
            text = f"An AADT of {self.raw['aadt']} is very low for a divided Interstate or primary road. Check it."
            yield self.doubt("unusual_value", text, "aadt")
        if self.sound("speed") and "rural" in self.road_class and self.speed < _LEAST_RURAL_PRIMARY_SPEED:
            text = (
                f"A speed limit of {self.raw['speed']} is very low for a divided rural Interstate or primary road. "
                "Check the number and its unit."
            )
            yield self.doubt("unusual_value", text, "speed")

    def _barrier_conflicts(self, face: str) -> Iterator[Fault]:
        barrier, pier_face = self.barrier, getattr(self, face)

        def fault(message: str, *names: str) -> Fault:
            first, *others = map(barrier.path_of, names)
            return Fault(first, message, (*others, self.path_of(face)))

        if barrier.sound("lateral_extent") and barrier.lateral_extent < pier_face:
            yield fault("the lateral extent must reach the pier: it cannot be less than its offset", "lateral_extent")
        if not barrier.sound("offset"):
            return
        if barrier.offset >= pier_face:
            yield fault(
                "the barrier is at or behind the pier's face; its offset must be less than the pier's", "offset"
            )
            return
        for depth in ("width", "batter"):
            if barrier.sound(depth) and barrier.offset + getattr(barrier, depth) > pier_face:
                yield fault(f"the barrier's offset plus its {depth} runs into the pier", depth, "offset")
