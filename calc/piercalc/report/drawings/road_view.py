"""One road and the pier beside it, seen from above: what the site plan and the barrier plan have in common.

Traffic keeps to the right. Widths are to scale unless one would be too thin to label or too wide for the sheet.
"""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from piercalc.core.maths import clip
from piercalc.core.units import System
from piercalc.model import Direction, Pier
from piercalc.model.pairs import Pair
from piercalc.report.drawings.canvas import (
    DARK,
    INK,
    LIGHT,
    NEW,
    PALE,
    PRIMARY,
    WHITE,
    WIDTH,
    Anchor,
    Canvas,
    shortened,
    text_width,
)
from piercalc.report.drawings.known import Outline, counted, directions_of, feet, known, written
from piercalc.report.geometry import Point

MOST_LANES = 5
# The least and the most that each may take up, in drawing units.
_OFFSET, _LANE, _GAP, _PIER = (46, 150), (24, 84), (8, 90), (10, 44)
_SCALES = (3.5, 12)  # drawing units to the foot
_USUAL_HEIGHT, _TALLEST = 230, 440
_VERGE, _WIDEST_ROAD = 32, 230
_NAME_ROOM = 260
_ROUND_OFF = 0.1  # ft


@dataclass
class Stream:
    """One direction's lanes. `heading` is 1 for traffic that runs to the right; `side` is 1 below the pier."""

    direction: Direction
    heading: int
    side: int
    is_far: bool = False
    edge: float = 0
    outer: float = 0
    knots: list[tuple[float, float]] = field(default_factory=list)

    @property
    def lanes(self) -> int:
        """How many are drawn."""
        return min(known(self.direction, "lanes") or 1, MOST_LANES)

    @property
    def lane(self) -> float:
        """One lane's width on the sheet, signed away from the pier."""
        return (self.outer - self.edge) / self.lanes

    @property
    def outward(self) -> Anchor:
        """The anchor for a label that reads away from the pier on the upstream side."""
        return "end" if self.heading > 0 else "start"

    @property
    def inward(self) -> Anchor:
        return "start" if self.heading > 0 else "end"

    def upstream_edge(self, inset: float) -> float:
        return inset if self.heading > 0 else WIDTH - inset

    def y(self, distance: float) -> float:
        """The place of a point that many feet from this direction's lane edge, toward the pier."""
        distances, places = np.transpose(self.knots)
        return float(np.interp(distance, distances, places))


class RoadView:
    """Lays the road out down the sheet from `top`. `cautions` are inputs that the drawing cannot honour."""

    def __init__(self, pier: Pier, road: Pair, top: float) -> None:
        self.pier, self.road, self.outline = pier, road, Outline.of(pier)
        self.streams = _streams(pier, road)
        self.to_scale = True
        self.cautions: list[str] = []
        self._breaks: list[float] = []
        self.across = self.outline.inches()[1] / 12
        self._widths = [self._road_width(stream) for stream in self.streams]
        self._offsets = self._clearances()
        self.scale = self._scale()
        self.half = self.fitted(self.across, _PIER) / 2
        self.centre = 0.0
        self._place_streams()
        highest = min(-self.half - _VERGE, *(stream.outer for stream in self.streams))
        self._shift(top - highest)
        self.top, self.bottom = top, max(self.centre + self.half + _VERGE, *(each.outer for each in self.streams))

    def fitted(self, length: float, limits: tuple[float, float]) -> float:
        """A length in feet as it is drawn, noting if that is not to scale."""
        size = float(clip(length * self.scale, *limits))
        self.to_scale &= abs(size - length * self.scale) < 0.5
        return size

    def face(self, stream: Stream) -> float:
        return self.centre + stream.side * self.half

    def _road_width(self, stream: Stream) -> float:
        return (known(stream.direction, "lanes") or 1) * feet(known(stream.direction, "lane_width"), 12)

    def _clearances(self) -> list[float]:
        """In feet: each stream's offset or, for a far one, the gap between it and the near one's lanes."""
        offsets = [known(stream.direction, "offset") for stream in self.streams]
        clear = [feet(offset, 10) for offset in offsets]
        if self.streams[-1].is_far:
            gap = 0 if None in offsets else clear[1] - clear[0] - self._widths[0]
            if gap < -_ROUND_OFF:
                place = self.streams[0].direction.place
                self.cautions.append(f"The two offsets differ by less than the width of {place}'s lanes. Check them.")
                self._widths[0] += gap
                self.to_scale = False
            divided = known(self.streams[0].direction, "highway") == "divided"
            clear[1] = gap if gap > _ROUND_OFF else 1e-3 if divided else 0
        return clear

    def _scale(self) -> float:
        near = [offset for stream, offset in zip(self.streams, self._offsets, strict=True) if not stream.is_far]
        whole = sum(self._widths) + sum(self._offsets) + self.across
        legible = max(_OFFSET[0] / max(min(near), 1e-3), _PIER[0] / self.across, _USUAL_HEIGHT / whole)
        lane = max(feet(known(stream.direction, "lane_width"), 12) for stream in self.streams)
        fitting = min(_TALLEST / whole, _OFFSET[1] / max(*near, 1e-3), _LANE[1] / max(lane, 1e-3))
        fitting = min(fitting, _PIER[1] / self.across, _WIDEST_ROAD / max(*self._widths, 1e-3))
        return float(clip(min(legible, fitting), *_SCALES))

    def _place_streams(self) -> None:
        first = self.streams[0]
        for stream, clear, width in zip(self.streams, self._offsets, self._widths, strict=True):
            start = first.outer if stream.is_far else self.face(stream)
            limits = _GAP if stream.is_far else _OFFSET
            size = self.fitted(clear, limits) if clear or not stream.is_far else 0
            stream.edge = start + stream.side * size
            if clear * self.scale > limits[1] + 0.5:
                self._breaks.append(stream.edge - stream.side * size * 0.45)
            lanes = known(stream.direction, "lanes") or 1
            lane = self.fitted(width / lanes, (_LANE[0], min(_LANE[1], _WIDEST_ROAD / stream.lanes)))
            stream.outer = stream.edge + stream.side * stream.lanes * lane
            if lanes > MOST_LANES:
                self.to_scale = False
                self._breaks.append(stream.outer - stream.lane)

    def _shift(self, down: float) -> None:
        self.centre += down
        self._breaks = [y + down for y in self._breaks]
        first = self.streams[0]
        for stream in self.streams:
            stream.edge, stream.outer = stream.edge + down, stream.outer + down
            offset, back = feet(known(stream.direction, "offset"), 10), self.centre - stream.side * self.half
            crossing = [(max(offset - self._offsets[0], 0), first.edge)] if stream.is_far else []
            behind = (offset + self.across + (_VERGE - 18) / self.scale, back - stream.side * (_VERGE - 18))
            stream.knots = [
                (0, stream.edge),
                *crossing,
                (offset, self.face(stream)),
                (offset + self.across, back),
                behind,
            ]

    def draw_road(self, canvas: Canvas, system: System) -> None:
        canvas.box((0, self.top), (WIDTH, self.bottom), PALE)
        for stream in self.streams:
            canvas.box((0, stream.edge), (WIDTH, stream.outer), LIGHT)
            for lane in range(stream.lanes):
                y = stream.edge + lane * stream.lane
                if lane:
                    canvas.line((0, y), (WIDTH, y), colour=DARK, weight=1.2, dash="18 22")
                canvas.arrow(*_course(stream, y + stream.lane / 2), colour=DARK, weight=3, head=13)
            canvas.line((0, stream.outer), (WIDTH, stream.outer), colour=DARK, weight=1.5)
            speed = known(stream.direction, "speed")
            after = "" if speed is None else f", {written(speed, system)}"
            name = shortened(stream.direction.place, _NAME_ROOM - text_width(after)) + after
            at = stream.upstream_edge(12), stream.edge + stream.lane / 2
            canvas.text(at, name, stream.inward, bold=True, on=LIGHT)
        for stream in self.streams:
            if stream.is_far and stream.edge == self.streams[0].outer:
                canvas.line((0, stream.edge), (WIDTH, stream.edge), colour=INK, weight=4.5)
                canvas.line((0, stream.edge), (WIDTH, stream.edge), colour=WHITE, weight=2)
            else:
                canvas.line((0, stream.edge), (WIDTH, stream.edge), colour=INK, weight=1.5)
        for y in self._breaks:
            canvas.break_line(0, WIDTH, y)

    @property
    def columns(self) -> int:
        """How many to draw. A wall is one, and three stand in for a number that is not known."""
        return 1 if known(self.pier, "kind") in ("wall", "abutment") else known(self.pier, "columns") or 3

    @property
    def column_length(self) -> float:
        """One column along the road, on the sheet."""
        along, across = self.outline.inches()
        return 2 * self.half * float(clip(along / across, 0.25, 3))

    def draw_pier(self, canvas: Canvas, left: float, right: float) -> None:
        """Columns that would crowd are left out of the middle of the row."""
        count = self.columns
        length = right - left if count == 1 else min(self.column_length, (right - left) / 2.4)
        fit = min(count, max(2, int((right - left + 2) / (length + 2))))
        step = (right - left - length) / max(fit - 1, 1)
        if surround := self.pier.surround:
            half = self.half * min(feet(surround.added.across) / self.across, 3)
            if surround.added.is_wall:
                canvas.box((left - 2, self.centre - half), (right + 2, self.centre + half), NEW, PRIMARY)
            for place in range(0 if surround.added.is_wall else fit):
                canvas.circle((left + length / 2 + place * step, self.centre), half, NEW, PRIMARY)
        if count > 1:
            canvas.line((left, self.centre), (right, self.centre), colour=DARK, weight=0.8, dash="7 3 1.5 3")
        for place in range(fit):
            x = left + length / 2 + place * step
            if fit < count and fit not in (2, 4) and abs(place - (fit - 1) / 2) < 1:
                canvas.dots([(x - length / 4, self.centre), (x + length / 4, self.centre)], 3, INK)
            elif self.outline.round and abs(length - 2 * self.half) < 1:
                canvas.circle((x, self.centre), self.half, INK)
            elif self.outline.oblong:
                canvas.oblong((x, self.centre), length / 2, self.half, INK)
            else:
                canvas.box((x - length / 2, self.centre - self.half), (x + length / 2, self.centre + self.half), INK)

    def pier_name(self) -> str:
        kind, count = known(self.pier, "kind"), known(self.pier, "columns")
        if kind in ("wall", "abutment"):
            return "Wall pier" if kind == "wall" else "Abutment"
        return "Columns" if count is None else counted(count, "column")

    @property
    def curve_note(self) -> str:
        curved = any(known(each.direction, "curve") in ("away", "toward") for each in self.streams)
        return " The road is drawn straight; its arrows bend the way that it curves." * curved

    def in_words(self) -> str:
        highway = known(self.streams[0].direction, "highway")
        road = {"undivided": "an undivided", "divided": "a divided", "one_way": "a one-way"}.get(highway, "a")
        between = len(self.streams) == 2 and not self.road.roadside
        return f"{self.pier_name()} {'in the median of' if between else 'beside'} {road} road."


def _course(stream: Stream, middle: float) -> list[Point]:
    """A lane's arrow, which bends as its driver steers."""
    bend = stream.side * {"away": 1, "toward": -1}.get(known(stream.direction, "curve"), 0)
    if not bend:
        return [(WIDTH / 2 + stream.heading * reach, middle) for reach in (-16, 16)]
    rise = min(abs(stream.lane) - 7, 24)
    shares = (*(step / 10 for step in range(8)), 1)
    return [
        (WIDTH / 2 + stream.heading * 56 * (share - 0.5), middle + bend * rise * (share**3 - 0.45)) for share in shares
    ]


def _streams(pier: Pier, road: Pair) -> list[Stream]:
    directions = directions_of(pier)
    near = directions[road.near]
    if road.far is None:
        return [Stream(near, 1, 1 if known(near, "pier_side") == "left" else -1)]
    if road.roadside:
        return [Stream(near, 1, -1), Stream(directions[road.far], -1, -1, is_far=True)]
    return [Stream(near, 1, 1), Stream(directions[road.far], -1, -1)]
