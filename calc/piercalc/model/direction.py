"""One direction of traffic that approaches the pier."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from piercalc import glossary as g
from piercalc.core.errors import Fault
from piercalc.core.fields import Choice, Count, Flag, Measure, Number
from piercalc.core.record import Part, Record
from piercalc.core.variables import Var
from piercalc.model.barrier import Barrier

TRAFFIC, ALIGNMENT, SPECIAL = "Traffic", "Lanes, curve and grade", "Special cases"

NEAREST_OFFSET = replace(
    g.OFFSET,
    label="Nearest face",
    help="Only if something other than the critical column stands nearer the lane: its offset, for occupants.",
)
NEAREST_SIZE = replace(g.SIZE, label="Nearest component's size", help="Its diameter, least side or thickness.")
PIER_SIDE = Var(
    "Pier is on the driver's",
    help="For the plan and the barrier. Blank puts it between two divided directions, or else on the right.",
    choices={"left": "Left", "right": "Right"},
)


class Direction(Record):
    title = "Direction"

    offset = Measure(g.OFFSET)
    speed = Measure(g.SPEED)
    highway = Choice(g.HIGHWAY)
    road_class = Choice(g.ROAD_CLASS, group=TRAFFIC)
    aadt = Number(g.AADT, group=TRAFFIC)
    trucks = Measure(g.TRUCKS, group=TRAFFIC)
    lanes = Count(g.LANES, default=1, group=ALIGNMENT)
    lane_width = Measure(g.LANE_WIDTH, default="12 ft", group=ALIGNMENT)
    accesses = Count(g.ACCESSES, default=0, group=ALIGNMENT)
    grade = Measure(g.GRADE, default="0 %", group=ALIGNMENT)
    curve = Choice(g.CURVE, default="tangent", group=ALIGNMENT)
    radius = Measure(g.RADIUS, when=("curve", "away", "toward"), group=ALIGNMENT)
    pier_side = Choice(PIER_SIDE, group=ALIGNMENT)
    speed_posted = Flag(g.SPEED_POSTED, default=True, group=SPECIAL)
    design_speed = Measure(g.DESIGN_SPEED, group=SPECIAL)
    clear_zone = Measure(g.CLEAR_ZONE, group=SPECIAL)
    nearest_offset = Measure(NEAREST_OFFSET, group=SPECIAL)
    nearest_size = Measure(NEAREST_SIZE, group=SPECIAL)
    barrier = Part(Barrier)

    def conflicts(self) -> Iterator[Fault]:
        if self.sound("nearest_offset", "offset") and self.nearest_offset > self.offset:
            yield self.fault("the nearest face cannot be farther off than the column", "nearest_offset", "offset")
        face = "nearest_offset" if self.sound("nearest_offset") else "offset"
        if self.sound("barrier", face):
            yield from self._barrier_conflicts(face)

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
