"""One road's barriers in plan, true to scale, with the road drawn straight.

Distances are in feet. x runs forward from the end of the pier that forward traffic meets first, and y to the left from
the lane edge of the traffic nearest the pier.
"""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.model import Direction, Pier
from piercalc.report.drawings.known import feet
from piercalc.report.geometry import Point
from piercalc.report.roadway.runs import End, RoadBarriers, Run
from piercalc.report.roadway.schedule import flare_of


@dataclass(frozen=True)
class Lanes:
    """One direction's traffic, from its `edge` nearest the pier to its other."""

    direction: Direction
    heading: int
    edge: float
    other_edge: float


class Plan:
    def __init__(self, pier: Pier, road: RoadBarriers, pier_length: float) -> None:
        self._road, self._length = road, pier_length
        near = road.runs[0].near
        self.is_side_known = near.direction.has("pier_side") or sum(len(run.ends) for run in road.runs) > 1
        usual = "left" if road.runs[1:] else "right"
        side = near.direction.pier_side if near.direction.has("pier_side") and not road.runs[1:] else usual
        self._sense = near.heading if side == "left" else -near.heading
        face = self._sense * feet(near.direction.new_face)
        self.pier_faces = face, face + self._sense * feet((pier.surround or pier.column).across)

    def lanes(self) -> list[Lanes]:
        found = []
        for run in self._road.runs:
            for end in run.ends:
                edge, direction = self._across(run, end, 0), end.direction
                width = direction.lanes * feet(direction.lane_width)
                found.append(Lanes(direction, end.heading, edge, edge - self._toward_pier(run) * width))
        return found

    def face(self, run: Run) -> list[Point]:
        """The barrier's traffic face, from where it begins to where it ends."""
        before, past = self._end_points(run, 1), self._end_points(run, -1)
        return list(dict.fromkeys([*reversed(before), *past]))

    def terminals(self, run: Run) -> list[tuple[Point, Point]]:
        return [
            (self._point(run, end, end.length), self._point(run, end, end.length + end.terminal))
            for end in run.ends
            if end.terminal
        ]

    def _end_points(self, run: Run, heading: int) -> list[Point]:
        """Outward from the pier."""
        end = next((each for each in run.ends if each.heading == heading), None)
        if end is None:
            return [(0.0 if heading > 0 else self._length, self._point(run, run.near, 0)[1])]
        flare = flare_of(end)
        return [self._point(run, end, distance) for distance in (0, *(flare[1:] if flare else ()), end.length)]

    def _point(self, run: Run, end: End, upstream: float) -> Point:
        rate, tangent = flare_of(end) or (1, float("inf"))
        offset = feet(end.review.layout.offset) + max(upstream - tangent, 0) / rate
        return -upstream if end.heading > 0 else self._length + upstream, self._across(run, end, offset)

    def _across(self, run: Run, end: End, offset: float) -> float:
        """The y of a line this far from the lane edge of that end's traffic."""
        face = self.pier_faces[run is not self._road.runs[0]]
        return face - self._toward_pier(run) * (feet(end.direction.new_face) - offset)

    def _toward_pier(self, run: Run) -> int:
        return self._sense if run is self._road.runs[0] else -self._sense
