"""The dimensioned plan of a barrier: one drawing for each road."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from piercalc.core.formatting import figures, listed
from piercalc.core.maths import clip
from piercalc.core.units import Quantity, System
from piercalc.mechanics.barrier.compliance import Review
from piercalc.mechanics.barrier.layout import Layout
from piercalc.methods.barrier.method import Barriers
from piercalc.model import Pier
from piercalc.model.pairs import Pair, pairs_of
from piercalc.report.drawings import canvas as c
from piercalc.report.drawings.canvas import Canvas, Drawing
from piercalc.report.drawings.known import feet, known, written
from piercalc.report.drawings.road_view import RoadView, Stream
from piercalc.report.geometry import Point

_GUTTER, _ROW = 40, 25
_NEEDED = ("Length of need", "Least length")


@dataclass(frozen=True)
class _Approach:
    """One direction's barrier. Distances along the road are in feet upstream of the pier's leading face."""

    stream: Stream
    review: Review
    terminal: float

    @property
    def built(self) -> float:
        return feet(self.review.provided or self.review.layout.upstream)

    @property
    def reach(self) -> float:
        """What must be on the sheet. A barrier much longer than it needs to be runs off the edge."""
        layout = self.review.layout
        needed = max(feet(layout.runout), feet(layout.upstream) + self.terminal)
        return max(needed, min(self.built + self.terminal, 1.5 * needed))

    def offset_at(self, distance: float) -> float:
        """A flare is drawn only as far as the back of the pier."""
        layout = self.review.layout
        flared = max(distance - feet(layout.tangent), 0) / layout.flare if layout.flare else 0
        return min(feet(layout.offset) + flared, feet(layout.lateral_extent))

    def lengths(self, system: System) -> list[tuple[float, str]]:
        """The dimensions along the road, shortest first."""
        layout = self.review.layout
        rows = [(layout.length_of_need, "Length of need"), (layout.runout, "Runout length")]
        if layout.tangent is not None and layout.tangent.value:
            rows.append((layout.tangent, "Tangent"))
        if layout.upstream > layout.length_of_need:
            rows.append((layout.upstream, "Least length"))
        if self.review.provided is not None:
            rows.append((self.review.provided, "Provided"))
        return sorted((feet(each), f"{name} {written(each, system, least=name in _NEEDED)}") for each, name in rows)


def draw_barrier_plans(pier: Pier, barriers: Barriers, system: System) -> Iterator[Drawing]:
    roads = pairs_of(pier.directions)
    for number, road in enumerate(roads, 1):
        places = listed(pier.directions[index].place for index in sorted(road.members))
        title = "Barrier plan" + (f": {places}" if len(roads) > 1 else "")
        plan = _Plan(pier, road, barriers, system)
        yield plan.draw().finish(f"barrier-plan-{number}", title, plan.in_words())


class _Plan:
    def __init__(self, pier: Pier, road: Pair, barriers: Barriers, system: System) -> None:
        self.system, self.canvas = system, Canvas()

        def approaches(view: RoadView) -> list[_Approach]:
            pairs = zip(view.streams, road.members, strict=True)
            return [_Approach(stream, barriers.reviews[i], feet(barriers.terminals[i])) for stream, i in pairs]

        self.view = RoadView(pier, road, 0)
        above = [each for each in approaches(self.view) if self._dimensions_side(each) < 0]
        self.view = RoadView(pier, road, sum(_ROW * len(each.lengths(system)) + 10 for each in above))
        self.approaches = approaches(self.view)
        self._lay_out_lengthwise()

    def _dimensions_side(self, approach: _Approach) -> int:
        """Beyond the pier if there is no road there, or else beyond the direction's own lanes."""
        in_median = len(self.view.streams) == 2 and not self.view.road.roadside
        return approach.stream.side if in_median else -approach.stream.side

    def _lay_out_lengthwise(self) -> None:
        # The shorter approach still needs room for its labels.
        longest = max(each.reach for each in self.approaches)
        reaches = [max(each.reach, 0.75 * longest) for each in self.approaches]
        view, reach = self.view, sum(reaches)
        one_way = len(self.approaches) == 1
        room = c.WIDTH - 2 * _GUTTER - 60 * one_way
        given = known(view.pier, "length") or (view.outline.along if view.columns == 1 else None)
        true_size = room * feet(given) / (reach + feet(given))
        least = view.column_length * (1.3 * min(view.columns, 5) if view.columns > 1 else view.outline.round or 0.25)
        size = least if view.columns == 1 and view.outline.round else float(clip(true_size, max(least, 6), 170))
        self.pier_to_scale = abs(size - true_size) < 1
        self.scale = (room - size) / reach
        self.left = _GUTTER + reaches[0] * self.scale
        self.right = self.left + size

    def x(self, approach: _Approach, distance: float) -> float:
        heading = approach.stream.heading
        return float(clip((self.left if heading > 0 else self.right) - heading * distance * self.scale, 0, c.WIDTH))

    def draw(self) -> Canvas:
        canvas, view = self.canvas, self.view
        view.draw_road(canvas, self.system)
        canvas.bottom = view.bottom
        for approach in self.approaches:
            self._dimension_lengths(approach)
            self._dimension_offsets(approach)
        for approach in self.approaches:
            self._draw_barrier(approach)
        view.draw_pier(canvas, self.left, self.right)
        self._draw_legend()
        for approach in sorted(self.approaches, key=lambda each: each.review.layout.site.index):
            canvas.note(self._summary(approach), c.RED if approach.review.short else c.INK)
        for caution in view.cautions:
            canvas.note(caution, c.RED)
        canvas.note(self._scale_note() + view.curve_note)
        return canvas

    def _path(self, approach: _Approach, start: float, end: float) -> list[Point]:
        layout = approach.review.layout
        on_sheet = abs(approach.stream.upstream_edge(0) - self.x(approach, 0)) / self.scale
        start, end = min(start, on_sheet), min(end, on_sheet)
        flare_end = feet(layout.tangent) + (layout.flare or 0) * feet(layout.lateral_extent - layout.offset)
        bends = [bend for bend in (feet(layout.tangent), flare_end) if layout.flare and start < bend < end]
        return [(self.x(approach, at), approach.stream.y(approach.offset_at(at))) for at in (start, *bends, end)]

    def _draw_barrier(self, approach: _Approach) -> None:
        canvas, layout, stream = self.canvas, approach.review.layout, approach.stream
        need = self.x(approach, feet(layout.length_of_need)), stream.y(feet(layout.end_offset))
        corner = self.x(approach, 0), stream.y(feet(layout.lateral_extent))
        _runout(canvas, corner, need, (self.x(approach, feet(layout.runout)), stream.edge))
        path = self._path(approach, 0, approach.built)
        if not stream.is_far:
            path.insert(0, (self.right if stream.heading > 0 else self.left, path[0][1]))
        if "length" in approach.review.short:
            _shortfall(canvas, *self._path(approach, approach.built, feet(layout.upstream)))
        elif approach.terminal:
            _terminal(canvas, *self._path(approach, approach.built, approach.built + approach.terminal))
        (_rigid if layout.kind.is_concrete else _guardrail)(canvas, *path)
        canvas.circle(need, 4, c.WHITE, c.INK, 1.5)

    def _dimension_lengths(self, approach: _Approach) -> None:
        canvas, view, stream = self.canvas, self.view, approach.stream
        side, start = self._dimensions_side(approach), self.x(approach, 0)
        rows = approach.lengths(self.system)
        y = view.bottom if side > 0 else view.top + _ROW - 8
        for row, (length, words) in enumerate(rows):
            y += side * _ROW
            end = self.x(approach, length)
            if 0 < end < c.WIDTH:
                on_barrier = not words.startswith("Runout")
                canvas.witness((end, stream.y(approach.offset_at(length)) if on_barrier else stream.edge), (end, y))
                canvas.dimension((start, y), (end, y))
            else:
                canvas.arrow((end, y), (start, y), colour=c.PRIMARY, weight=1.2, head=7)
            shift, rise = self._label_place(approach, [each for each, _ in rows[row:]], c.text_width(words))
            at = start - stream.heading * shift, y - rise
            canvas.text(at, words, "middle", c.PRIMARY, bold=words.startswith("Length"), on=c.WHITE)
        canvas.witness((start, view.centre), (start, y + side * 4))
        canvas.bottom = max(canvas.bottom, y + 6)

    def _label_place(self, approach: _Approach, lengths: list[float], width: float) -> Point:
        """How far upstream of the pier a label's middle is, and how far above its dimension, clear of extension lines.

        `lengths` are its own, then the longer ones, whose extension lines pass it.
        """
        start, stream, needed = self.x(approach, 0), approach.stream, width + 12
        edge, behind = (abs(stream.upstream_edge(inset) - start) for inset in (4, c.WIDTH - 4))
        own, *passing = (min(abs(self.x(approach, length) - start), edge) for length in lengths)
        if own >= needed:
            return own / 2, 10
        side = self._dimensions_side(approach)
        if behind >= needed and sum(self._dimensions_side(each) == side for each in self.approaches) == 1:
            return -needed / 2, 0
        for near, far in pairwise([own, *passing, edge]):
            if far - near >= needed:
                return near + needed / 2, 0
        return min(needed / 2, edge - width / 2), 10

    def _dimension_offsets(self, approach: _Approach) -> None:
        canvas, layout, stream = self.canvas, approach.review.layout, approach.stream
        offset, extent = stream.y(feet(layout.offset)), stream.y(feet(layout.lateral_extent))
        onward = -stream.side
        inner = offset + onward * 13
        outer = inner + onward * max(onward * (extent - offset), 18)
        for inset, y, level, name, length in (
            (26, offset, inner, "Barrier offset", layout.offset),
            (12, extent, outer, "Lateral extent", layout.lateral_extent),
        ):
            x = stream.upstream_edge(inset)
            canvas.witness((x - stream.heading * 5, y), (self.x(approach, 0), y))
            canvas.dimension((x, stream.edge), (x, y))
            at = stream.upstream_edge(inset - 5), level
            canvas.text(at, f"{name} {written(length, self.system)}", stream.inward, c.PRIMARY, on=c.PALE)

    def _draw_legend(self) -> None:
        canvas, reviews = self.canvas, [each.review for each in self.approaches]
        short = ["length" in review.short for review in reviews]
        kinds = {
            listed(sorted(levels), "or"): draw
            for concrete, draw in ((True, _rigid), (False, _guardrail))
            if (levels := {_level(each.layout) for each in reviews if each.layout.kind.is_concrete == concrete})
        }
        entries = (
            *((True, draw, name) for name, draw in kinds.items()),
            (
                any(each.terminal and not cut for each, cut in zip(self.approaches, short, strict=True)),
                _terminal,
                "Terminal",
            ),
            (any(short), _shortfall, "Missing"),
            (True, _runout, "Runout line"),
        )
        x, y = float(c.MARGIN), canvas.bottom + 16
        for shown, draw, name in entries:
            if shown:
                draw(canvas, (x, y), (x + 28, y))
                canvas.text((x + 35, y), name, size=13)
                x += 52 + c.text_width(name, 13)
        canvas.bottom += 30

    def _summary(self, approach: _Approach) -> str:
        review, layout = approach.review, approach.review.layout

        def shown(length: Quantity | None, least: bool = False) -> str:
            return "" if length is None else written(length, self.system, least=least)

        facts = [layout.name]
        if layout.flare:
            facts.append(f"flared {figures(layout.flare)}:1 to {shown(layout.end_offset)}")
        if layout.stops_trucks:
            facts += [f"setback {shown(review.setback)}", f"least height {shown(review.least_height, least=True)}"]
        elif review.deflection is not None:
            facts += [f"deflection {shown(review.deflection)}", f"room behind it {shown(review.room)}"]
        if layout.curve_need is not None:
            facts.append(f"drawn straight; on the curve it needs {shown(layout.curve_need, least=True)}")
        fails = f" Fails on {listed(review.short)}." if review.short else ""
        return f"{approach.stream.direction.place}: {', '.join(facts)}.{fails}"

    def _scale_note(self) -> str:
        pier = "" if self.pier_to_scale else " The pier's length is schematic."
        last_knots = (feet(each.review.layout.lateral_extent) <= each.stream.knots[-1][0] for each in self.approaches)
        if not (self.view.to_scale and all(last_knots)):
            return f"Lengths along the road are to scale, but widths across it are not.{pier}"
        return f"The scale across the road is {figures(self.view.scale / self.scale, 2)} times that along it.{pier}"

    def in_words(self) -> str:
        words = [self.view.in_words()]
        for approach in self.approaches:
            lengths = ", ".join(text.lower() for _, text in approach.lengths(self.system))
            offset = written(approach.review.layout.offset, self.system)
            words.append(f"{self._summary(approach)} Barrier offset {offset}, {lengths}.")
        return " ".join(words)


def _level(layout: Layout) -> str:
    if layout.kind.id in ("w_beam", "concrete") and not layout.site.has("kind"):
        return f"TL-{layout.level[-1]}"
    return "Concrete" if layout.kind.is_concrete else "Cable" if layout.kind.is_cable else "Rail"


def _rigid(canvas: Canvas, *path: Point) -> None:
    canvas.line(*path, colour=c.PRIMARY, weight=6)


def _guardrail(canvas: Canvas, *path: Point) -> None:
    canvas.line(*path, colour=c.PRIMARY, weight=3)
    canvas.line(*path, colour=c.PRIMARY, weight=7, dash="2.5 8")


def _terminal(canvas: Canvas, *path: Point) -> None:
    canvas.line(*path, colour=c.INK, weight=6)
    canvas.line(*path, colour=c.WHITE, weight=3.5)


def _shortfall(canvas: Canvas, *path: Point) -> None:
    canvas.line(*path, colour=c.RED, weight=5, dash="3 3")


def _runout(canvas: Canvas, *path: Point) -> None:
    canvas.line(*path, weight=1.2, dash="6 4")
