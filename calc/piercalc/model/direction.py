"""One direction of traffic that approaches the pier."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from piercalc import glossary as g
from piercalc.core.errors import Fault
from piercalc.core.fields import Choice, Count, Flag, Measure, Number
from piercalc.core.record import Part, Record
from piercalc.model.barrier import Barrier

TRAFFIC, ALIGNMENT, SPECIAL = "Traffic", "Lanes, curve and grade", "Special cases"

NEAREST_OFFSET = replace(
    g.OFFSET,
    label="Nearest face",
    help="Only if something other than the critical column stands nearer the lane: its offset, for occupants.",
)
NEAREST_SIZE = replace(g.SIZE, label="Nearest component's size", help="Its diameter, least side or thickness.")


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
    speed_posted = Flag(g.SPEED_POSTED, default=True, group=SPECIAL)
    design_speed = Measure(g.DESIGN_SPEED, group=SPECIAL)
    clear_zone = Measure(g.CLEAR_ZONE, group=SPECIAL)
    nearest_offset = Measure(NEAREST_OFFSET, group=SPECIAL)
    nearest_size = Measure(NEAREST_SIZE, group=SPECIAL)
    barrier = Part(Barrier)

    def conflicts(self) -> Iterator[Fault]:
        if self.sound("nearest_offset", "offset") and self.nearest_offset > self.offset:
            yield self.fault("the nearest face cannot be farther off than the column", "nearest_offset", "offset")
