"""The cross-section under the bridge: its lanes, median, piers and barriers, and each pier's verdicts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from piercalc.core.errors import InputError
from piercalc.core.formatting import listed
from piercalc.core.units import System
from piercalc.methods.case import Case
from piercalc.methods.registry import BARRIER, DECISION, OCCUPANT
from piercalc.model import Direction, Pier
from piercalc.model.direction import name_in
from piercalc.project.document import Project
from piercalc.report.drawings import canvas as c
from piercalc.report.drawings.canvas import Canvas, Drawing
from piercalc.report.drawings.crossing import (
    Given,
    Placed,
    Roadway,
    Span,
    Stand,
    named_roadway,
    overlap,
    tied,
    typed_roadways,
)
from piercalc.report.drawings.dimension_rows import Dimension, draw_dimensions
from piercalc.report.drawings.known import feet, known, written
from piercalc.report.presenter import Verdict, present

MOST_PIERS = 5  # in one section
_CLEARANCE, _DECK, _LINE = 58, 9, 16
_VERGE, _LONGEST_GAP, _LARGEST_SCALE = 5, 100, 9  # ft, ft, and drawing units to the foot
_TONES = {"good": "#00703c", "caution": "#c2850c", "bad": c.RED, "neutral": c.DARK}


def cross_sections(
    project: Project,
    *,
    selected: int | None = None,
    piers: Sequence[int] | None = None,
    case_at: Callable[[int], Case] | None = None,
    touch: bool = True,
) -> list[Drawing]:
    """One for each road, or for roads that a pier stands between. Missing or bad input gives a schematic.

    `selected` is the pier to mark, whose sections come first. With `piers`, only their sections are drawn. An
    alternative appears only if it is named in one of those. `case_at` may supply piers that are already worked out.
    Over each dimension is an area whose `data-target` is its field's path. With `touch` it is as large as a finger.
    """
    bridge = _Bridge(project, case_at or project.case, selected)
    sections = [
        section
        for roadways in bridge.roadways(piers)
        for section in tied(roadways)
        if piers is None or not _piers_in(section).isdisjoint(piers)
    ]
    sections.sort(key=lambda section: selected not in _piers_in(section))
    return [_Section(section, bridge, touch).finish(number) for number, section in enumerate(sections, 1)]


def _piers_in(section: Sequence[Placed]) -> set[int]:
    return {index for each in section for index in (*(stand.index for stand in each.road.stands), *each.road.unplaced)}


class _Bridge:
    def __init__(self, project: Project, case_at: Callable[[int], Case], selected: int | None) -> None:
        self.project, self.case_at, self.selected, self.names = project, case_at, selected, project.names

    def case(self, index: int) -> Case | None:
        """`None` under a broken profile."""
        with suppress(InputError):
            return self.case_at(index)
        return None

    def pier(self, index: int) -> Pier:
        case, project = self.case(index), self.project
        return (case or Case(project.document["piers"][index], path=f"piers[{index}]", roads=project.top)).pier

    def roadways(self, wanted: Sequence[int] | None) -> Iterator[list[Roadway]]:
        """Those of each structure, then those of each pier with typed directions."""
        top, named = self.project.top, {self.selected, *(wanted or ())}
        usual = name_in(top.raw.get("info"), "structure")
        structures: dict[str, list[tuple[int, Pier]]] = {}
        typed = []
        for index, raw in enumerate(self.project.document["piers"]):
            is_beside = isinstance(raw, dict) and "beside" in raw and "directions" not in raw
            if not is_beside and wanted is not None and index not in wanted:
                continue
            pier = self.pier(index)
            if known(pier, "alternative") and index not in named:
                continue
            if is_beside:
                structures.setdefault((name_in(raw, "structure") or usual).casefold(), []).append((index, pier))
            else:
                typed.append(typed_roadways(index, pier))
        unused = {road.path: road for road in top.listed}
        for members in structures.values():
            passed = {road.path for _, pier in members for road in pier.its_roads}
            yield [named_roadway(road, members) for road in top.listed if road.path in passed]
            unused = {path: road for path, road in unused.items() if path not in passed}
        yield [named_roadway(road, []) for road in unused.values()]
        yield from typed

    def verdicts(self, index: int) -> list[tuple[str, Verdict]]:
        case = self.case(index)
        return [(each.card, present(case.result(each))) for each in (DECISION, OCCUPANT)] if case else []

    def barrier_offset(self, index: int, direction: Direction) -> Given | None:
        """Where a barrier that is entered stands. With no offset of its own, that is where it was laid out."""
        if not direction.sound("barrier") or not direction.barrier.raw:
            return None
        given, case = Given.of(direction.barrier, "offset"), self.case(index)
        laid_out = case.result(BARRIER).details if case and given.length is None else None
        for review in laid_out.reviews if laid_out else ():
            if review.layout.site.direction.path == direction.path:
                return Given(review.layout.offset, given.target)
        return given


@dataclass(frozen=True)
class _Pier:
    stand: Stand
    span: Span


class _Section:
    def __init__(self, roads: Sequence[Placed], bridge: _Bridge, touch: bool) -> None:
        self.roads, self.bridge, self.touch = roads, bridge, touch
        self.system: System = bridge.project.units
        self.canvas = Canvas()
        self.piers, self.hidden = self._piers()
        self.approaches = [
            (stand.index, *approach)
            for placed in roads
            for stand in placed.road.stands
            if stand.index in self.piers
            for approach in placed.approaches(stand)
        ]
        self._lay_out()
        self.dimensions: list[Dimension] = []
        self.ground = 0.0

    def _piers(self) -> tuple[dict[int, _Pier], list[int]]:
        """Those to draw, from left to right, and those that one of them hides or crowds out."""
        spans = {
            stand.index: _Pier(stand, placed.span(placed.road.span_of(stand)))
            for placed in self.roads
            for stand in placed.road.stands
        }
        shown: dict[int, _Pier] = {}
        for index in sorted(spans, key=lambda index: (index != self.bridge.selected, index)):
            if len(shown) < MOST_PIERS and not any(overlap(spans[index].span, each.span) for each in shown.values()):
                shown[index] = spans[index]
        return dict(sorted(shown.items(), key=lambda item: item[1].span)), sorted(spans.keys() - shown.keys())

    def _lay_out(self) -> None:
        """A very long stretch with nothing in it is shortened, so that the rest can be read."""
        spans = [span for placed in self.roads for _, span, _ in placed.carriageways()]
        marks = {end for span in (*spans, *(each.span for each in self.piers.values())) for end in span}
        marks |= {edge + reach for _, _, edge, reach in self._clear_zones()}
        self._knots = [min(marks) - _VERGE, *sorted(marks), max(marks) + _VERGE]
        steps = [min(far - near, _LONGEST_GAP) for near, far in pairwise(self._knots)]
        self.breaks = [(near + far) / 2 for near, far in pairwise(self._knots) if far - near > _LONGEST_GAP]
        self.scale = min((c.WIDTH - 2 * c.MARGIN) / sum(steps), _LARGEST_SCALE)
        self._places = (c.WIDTH - self.scale * sum(steps)) / 2 + self.scale * np.cumsum([0, *steps])

    def x(self, across: float) -> float:
        return float(np.interp(across, self._knots, self._places))

    def _clear_zones(self) -> Iterator[tuple[Given, Direction, float, float]]:
        """Each with its lane edge, and its signed reach from there."""
        for _, direction, edge, face in self.approaches:
            if (zone := Given.of(direction, "clear_zone")).length is not None:
                yield zone, direction, edge, feet(zone.length) * (1 if face >= edge else -1)

    def _dimension(self, name: str, given: Given, start: float, end: float, *, named: bool = True) -> None:
        if given.length is None:
            words = f"{name} ?"
        else:
            words = f"{name} {written(given.length, self.system)}" if named else written(given.length, self.system)
        left, right = sorted((self.x(start), self.x(end)))
        self.dimensions.append(Dimension(name, words, left, right, given.target, given.length is None))

    def finish(self, number: int) -> Drawing:
        canvas, first = self.canvas, self.roads[0].road
        names = [name for each in self.roads for name in each.road.names]
        title = f"Cross-section: {listed(names)}"
        self._draw_cards()
        deck = canvas.bottom
        self.ground = deck + _DECK + _CLEARANCE
        self._draw_ground()
        self._draw_structure(deck)
        self._draw_direction_names()
        self._draw_barriers_and_zones()
        canvas.bottom = self.ground + 10
        draw_dimensions(canvas, self.dimensions, self.touch)
        cautions = list(self._cautions())
        for caution in cautions:
            canvas.note(caution, c.RED)
        asides = list(self._asides())
        ahead = f"{first.name} {first.forward.name}".strip()
        canvas.note(f"Looking along {ahead}. {self._scale_note()}")
        for aside in asides:
            canvas.note(aside)
        words = [
            *map(self._in_words, self.piers),
            *(f"{each.in_words}." for each in self.dimensions),
            *cautions,
            *asides,
        ]
        return canvas.finish(f"cross-section-{number}", title, " ".join(words))

    def _in_words(self, index: int) -> str:
        said = [f"{card.lower()}, {verdict.qualified_words.lower()}" for card, verdict in self.bridge.verdicts(index)]
        return f"{self.bridge.names[index]}: {'; '.join(said) or 'no verdict'}."

    def _draw_cards(self) -> None:
        """Above each pier, its name and verdicts. The words carry them; the tone only repeats."""
        canvas = self.canvas
        width = min((c.WIDTH - 2 * c.MARGIN) / max(len(self.piers), 1) - 6, 330)
        middles = [self.x(sum(each.span) / 2) for each in self.piers.values()]
        places = c.spread(middles, width + 6, c.MARGIN + width / 2, c.WIDTH - c.MARGIN - width / 2)
        cards = [list(self._card_lines(index, width)) for index in self.piers]
        foot = 4 + _LINE * max(map(len, cards), default=0) + 8
        for index, lines, middle, place in zip(self.piers, cards, middles, places, strict=True):
            left, is_selected = place - width / 2, index == self.bridge.selected
            edge = (c.PRIMARY, 2.5) if is_selected else (c.MID, 1)
            canvas.box((left, 4), (left + width, foot), c.WHITE, *edge)
            anchor = min(max(middle, left + 6), left + width - 6)
            canvas.line((anchor, foot), (middle, foot + 10), colour=edge[0], weight=1.5)
            for row, (text, tone) in enumerate(lines):
                y = 8 + _LINE * (row + 0.5)
                if tone:
                    canvas.box((left + 6, y - _LINE / 2), (left + 11, y + _LINE / 2), _TONES[tone])
                canvas.text((left + (16 if tone else 6), y), text, bold=not tone, size=13)
            canvas.target((left, 4), (left + width, max(foot, 48)), f"piers[{index}].name")
        canvas.bottom = foot + 10 if cards else 4

    def _card_lines(self, index: int, width: float) -> Iterator[tuple[str, str]]:
        name = c.shortened(self.bridge.names[index], 1.6 * width, 13)
        yield from ((line, "") for line in c.wrapped(name, width - 22, 13))
        for card, verdict in self.bridge.verdicts(index):
            words = f"{card}: {verdict.qualified_words}"
            yield from ((line, verdict.tone) for line in c.wrapped(words, width - 22, 13))

    def _draw_ground(self) -> None:
        canvas, ground = self.canvas, self.ground
        canvas.box((0, ground), (c.WIDTH, ground + 10), c.PALE)
        canvas.line((0, ground), (c.WIDTH, ground), colour=c.DARK)
        for placed in self.roads:
            for lanes, span, away in placed.carriageways():
                left, right = map(self.x, span)
                count, lane = lanes.count or 1, (right - left) / (lanes.count or 1)
                canvas.box((left, ground - 1), (right, ground + 6), c.DARK)
                for place in range(count):
                    x = left + lane * place
                    canvas.line((x, ground - 1), (x, ground + 6), colour=c.WHITE, weight=2)
                    if lane > 9:
                        ends = [(x + lane / 2, ground - rise) for rise in (4, 22)]
                        canvas.arrow(*(ends if away else reversed(ends)), colour=c.DARK, weight=2.5, head=9)
                if lanes.count is None:
                    self._dimension("Lanes", Given(None, lanes.count_target), *span)
                elif count > 1 and lanes.width.length:
                    self._dimension(f"{count} ×", lanes.width, *span)
                else:
                    self._dimension("Lane", lanes.width, *span, named=right - left > 76)
        for _, direction, edge, face in self.approaches:
            self._dimension("Offset", Given.of(direction, "offset"), edge, face, named=False)
        for each in self.piers.values():
            self._dimension("Size", each.stand.size, *each.span, named=False)
        for placed in self.roads:
            if placed.road.median and not _has_unneeded_gap(placed.road):
                edge = placed.road.forward_span[0]
                self._dimension("Median", placed.road.median, *placed.span((edge - placed.road.gap, edge)))
        for x in map(self.x, self.breaks):
            canvas.polygon(
                (x + 1, ground - 6), (x + 7, ground - 6), (x - 1, ground + 12), (x - 7, ground + 12), fill=c.WHITE
            )
            for shift in (-3, 3):
                canvas.line((x + shift + 4, ground - 6), (x + shift - 4, ground + 12), colour=c.DARK)

    def _draw_structure(self, deck: float) -> None:
        canvas, middle = self.canvas, self.x(sum(self.roads[0].whole) / 2)
        canvas.box((0, deck), (c.WIDTH, deck + _DECK), c.LIGHT)
        canvas.line((0, deck + _DECK), (c.WIDTH, deck + _DECK), colour=c.MID)
        spans = [(self.x(each.span[0]), self.x(each.span[1])) for each in self.piers.values()]
        outermost = [end for placed in self.roads for end in map(self.x, placed.whole)] + [e for s in spans for e in s]
        for (index, each), (left, right) in zip(self.piers.items(), spans, strict=True):
            if known(each.stand.pier, "soil_backed") and (left == min(outermost) or right == max(outermost)):
                canvas.box((0 if left < middle else c.WIDTH, deck + _DECK), (left, self.ground), c.PALE)
            if surround := each.stand.pier.surround:
                grown = abs(self.x(feet(surround.across - surround.column.across) / 2) - self.x(0))
                canvas.box(
                    (left - grown - 1, self.ground - 24), (right + grown + 1, self.ground + 10), c.NEW, c.PRIMARY
                )
            fill = c.PRIMARY if index == self.bridge.selected else c.INK
            canvas.box((left, deck + _DECK), (max(right, left + 2), self.ground + 10), fill)

    def _draw_direction_names(self) -> None:
        ways = [(placed, *each) for placed in self.roads for each in placed.carriageways()]
        width = min((c.WIDTH - 2 * c.MARGIN) / len(ways), 220)
        labels = []
        for placed, lanes, _, _ in ways:
            name = lanes.name if placed.road.reverse or lanes.name != "forward" else ""
            lines = [placed.road.name, name] if self.roads[1:] or not name else [name]
            labels.append([c.shortened(line, width - 10, 13) for line in lines if line])
        widest = max(c.text_width(line, 13) for lines in labels for line in lines) + 10
        places = c.spread([self.x(sum(way[2]) / 2) for way in ways], widest, widest / 2, c.WIDTH - widest / 2)
        for lines, x in zip(labels, places, strict=True):
            for row, line in enumerate(reversed(lines)):
                self.canvas.text((x, self.ground - 33 - 15 * row), line, "middle", size=13, bold=True, on=c.WHITE)

    def _draw_barriers_and_zones(self) -> None:
        canvas, ground = self.canvas, self.ground
        for index, direction, edge, face in self.approaches:
            if given := self.bridge.barrier_offset(index, direction):
                toward = 1 if face >= edge else -1
                at = edge + toward * feet(given.length, abs(face - edge) / 2)
                level = known(direction.barrier, "level")
                _barrier(canvas, self.x(at), ground, toward, level not in (None, "tl3"))
                self._dimension(
                    f"{level.upper().replace('TL', 'TL-')} barrier" if level else "Barrier", given, edge, at
                )
        for zone, _, edge, reach in self._clear_zones():
            x = self.x(edge + reach)
            canvas.line((x, ground - 24), (x, ground + 10), colour=c.PRIMARY, dash="4 3")
            self._dimension("Clear zone", zone, edge, edge + reach)

    def _cautions(self) -> Iterator[str]:
        for placed in self.roads:
            if placed.road.untyped:
                yield f"The highway type of {placed.road.name} is not known, so it is drawn as undivided."
            if placed.road.unplaced:
                names = listed(self.bridge.names[index] for index in placed.road.unplaced[:MOST_PIERS])
                yield f"Not drawn until its side of {placed.road.name} is known: {names}."

    def _asides(self) -> Iterator[str]:
        if self.hidden:
            more = f" And {len(self.hidden) - MOST_PIERS:,} more." * (len(self.hidden) > MOST_PIERS)
            yield f"Not drawn, for want of room. {' '.join(map(self._in_words, self.hidden[:MOST_PIERS]))}{more}"
        for _, direction, _, _ in self.approaches:
            if nearer := known(direction, "nearest_offset"):
                yield f"{direction.place}: a nearer component, {written(nearer, self.system)} off, is not drawn."

    def _scale_note(self) -> str:
        if any(each.missing for each in self.dimensions):
            return "A schematic, until you enter each dimension marked ?."
        guessed = any(_has_unneeded_gap(each.road) for each in self.roads)
        apart = [*["at the breaks"] * bool(self.breaks), *["the median, which is not entered"] * guessed]
        return f"Widths are to scale{f', except {listed(apart)}' if apart else ''}; heights are not."


def _has_unneeded_gap(road: Roadway) -> bool:
    """Whether its median has no width, and has only piers outside it, whose verdicts do not turn on that."""
    sides = {stand.side for stand in road.stands}
    return road.median is not None and road.median.length is None and bool(sides) and "median" not in sides


def _barrier(canvas: Canvas, face: float, ground: float, toward: int, rigid: bool) -> None:
    """In outline, with its traffic face at `face`."""
    if rigid:
        outline = ((0, 0), (2, 19), (6, 19), (8, 0))
        canvas.polygon(*((face + toward * x, ground - y) for x, y in outline), fill=c.MID, stroke=c.INK)
    else:
        canvas.box((face + toward * 3, ground + 6), (face + toward * 6, ground - 14), c.DARK)
        canvas.box((face, ground - 7), (face + toward * 3, ground - 15), c.INK)
