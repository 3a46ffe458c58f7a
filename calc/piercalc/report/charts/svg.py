"""A chart as SVG, for paper."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import isfinite

from markupsafe import Markup, escape

from piercalc.core.exhibits import Chart, Series
from piercalc.core.formatting import figures
from piercalc.report.charts.axes import Ruler, ticks
from piercalc.report.charts.style import GREY, GRID, INK, LAYERS, MARKS, ON_PLOT, SHAPES, WHITE, styles
from piercalc.report.geometry import Point, encloses
from piercalc.report.symbols import symbols_html

WIDTH, FONT = 640, 11
_TOP, _BOTTOM, _RIGHT = 10, 210, WIDTH - 22
_LETTER, _LINE = 0.55 * FONT, FONT + 4
_Box = tuple[float, float, float, float]


def chart_svg(chart: Chart) -> Markup:
    left = 30 + _LETTER * max(len(figures(tick)) for tick in ticks(chart.y))
    plot = _Plot(chart, Ruler(chart.x, left, _RIGHT), Ruler(chart.y, _BOTTOM, _TOP))
    order = sorted(range(len(chart.series)), key=lambda index: LAYERS.index(chart.series[index].kind))
    regions, lines, marks = (
        "".join(plot.drawn(index, plot.runs[index]) for index in order if chart.series[index].kind in kinds)
        for kinds in (LAYERS[:1], LAYERS[1 : -len(MARKS)], MARKS)
    )
    labels, unplaced = plot.labels()
    legend, height = plot.legend([i for i, each in enumerate(chart.series) if each.kind not in ON_PLOT] + unplaced)
    x, y, width, tall = f"{left:.1f}", _TOP, f"{_RIGHT - left:.1f}", _BOTTOM - _TOP
    frame = f'x="{x}" y="{y}" width="{width}" height="{tall}"'
    description = f"{chart.title}. {chart.y.label} against {chart.x.label}."
    # The inner <svg> cuts the lines off at the frame, with no id to collide with another chart's.
    return Markup(
        f'<svg viewBox="0 0 {WIDTH} {height:.0f}" role="img" aria-label="{escape(description)}" font-size="{FONT}" '
        f'fill="{INK}"><svg {frame} viewBox="{x} {y} {width} {tall}">{regions}{plot.grid()}{lines}</svg>'
        f'<rect {frame} fill="none" stroke="{GREY}"/>{"".join(plot.axes())}{labels}{marks}{legend}</svg>'
    )


def _text(x: float, y: float, text: str, attributes: str = "") -> str:
    lowered = r'<tspan dy="2.5" font-size="80%">\1</tspan><tspan dy="-2.5">&#8203;</tspan>'
    content = re.sub("<sub>(.*?)</sub>", lowered, str(symbols_html(text.replace("\n", " "))))
    return f'<text x="{x:.1f}" y="{y:.1f}" {attributes}>{content}</text>'


def _path(runs: Sequence[Sequence[Point]]) -> str:
    return "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in run) for run in runs)


class _Plot:
    def __init__(self, chart: Chart, x: Ruler, y: Ruler) -> None:
        self.series, self.styles, self.x, self.y = chart.series, styles(chart), x, y
        self.runs = [self._runs(series) for series in chart.series]
        self.visible = [[point for run in runs for point in _dense(run) if self._holds(point)] for runs in self.runs]

    def _holds(self, point: Point) -> bool:
        return self.x.covers(point[0]) and self.y.covers(point[1])

    def _runs(self, series: Series) -> list[list[Point]]:
        """The unbroken stretches of a series, in the drawing's units."""
        pairs = zip(map(float, series.x), map(float, series.y), strict=True)
        runs = groupby(pairs, lambda pair: isfinite(pair[0]) and isfinite(pair[1]))
        placed = [[(self.x.at(x), self.y.at(y)) for x, y in run] for finite, run in runs if finite]
        if series.kind in MARKS:
            return [[point] for run in placed for point in run if self._holds(point)]
        return placed

    def grid(self) -> str:
        upright = "".join(f"M{self.x.at(tick):.1f} {_TOP}V{_BOTTOM}" for tick in ticks(self.x.scale))
        level = "".join(f"M{self.x.start:.1f} {self.y.at(tick):.1f}H{_RIGHT}" for tick in ticks(self.y.scale))
        return f'<path d="{upright}{level}" stroke="{GRID}" stroke-width=".7"/>'

    def axes(self) -> Iterator[str]:
        centred = 'text-anchor="middle"'
        for tick in ticks(self.x.scale):
            yield _text(self.x.at(tick), _BOTTOM + _LINE, figures(tick).replace("-", "−"), centred)
        for tick in ticks(self.y.scale):
            yield _text(self.x.start - 5, self.y.at(tick) + 4, figures(tick).replace("-", "−"), 'text-anchor="end"')
        yield _text((self.x.start + _RIGHT) / 2, _BOTTOM + 2 * _LINE + 2, self.x.scale.label, centred)
        yield _text(-(_TOP + _BOTTOM) / 2, FONT, self.y.scale.label, f'{centred} transform="rotate(-90)"')

    def drawn(self, index: int, runs: Sequence[Sequence[Point]]) -> str:
        style = self.styles[index]
        paint = f'fill="{style.fill}" stroke="{style.colour}" stroke-width="{style.width}" stroke-linejoin="round"'
        if style.shape:
            return f'<path d="{"".join(_path([run]) + SHAPES[style.shape] for run in runs)}" {paint}/>'
        if self.series[index].kind == "region":
            return f'<path d="{_path(runs)}z" {paint}/>'
        return f'<path d="{_path(runs)}" {paint} stroke-dasharray="{" ".join(map(str, style.dash)) or "none"}"/>'

    def labels(self) -> tuple[str, list[int]]:
        """Each label where it covers the least. Those with no room are returned, to go in the legend."""
        own = [
            points[0] for each, points in zip(self.series, self.visible, strict=True) if each.kind == "point" and points
        ]
        taken: list[_Box] = [(x - 6, y - 6, x + 6, y + 6) for x, y in own]
        texts, unplaced = [], []
        for index, series in enumerate(self.series):
            if series.kind not in ON_PLOT or not series.label or not self.visible[index]:
                continue
            boxes = [box for box in self._places(index) if not any(_overlap(box, other) for other in taken)]
            if not boxes:
                unplaced.append(index)
                continue
            others = [points for each, points in enumerate(self.visible) if each != index or series.kind != "contour"]
            inked = [point for points in others for point in points]
            box = min(boxes, key=lambda box: sum(box[0] < x < box[2] and box[1] < y < box[3] for x, y in inked))
            taken.append(box)
            paint = f'text-anchor="middle" fill="{self.styles[index].label}"'
            if series.kind == "contour":
                texts.append(
                    f'<path d="M{box[0]:.1f} {box[1]:.1f}H{box[2]:.1f}V{box[3]:.1f}H{box[0]:.1f}" fill="{WHITE}"/>'
                )
            texts.append(_text((box[0] + box[2]) / 2, box[3] - 3, series.label, paint))
        return "".join(texts), unplaced

    def _places(self, index: int) -> Iterator[_Box]:
        """Where a label could go, best first: well inside its region, on its contour, or beside its line."""
        points, half = self.visible[index], _LETTER * len(self.series[index].label) / 2
        if self.series[index].kind == "region":
            outline = [point for run in self.runs[index] for point in run]
            mesh = [(x, y) for x in range(int(self.x.start), _RIGHT, 24) for y in range(_TOP, _BOTTOM, 14)]
            centres: list[Point] = [point for point in mesh if encloses(outline, point)]
            middle = [sum(each) / len(centres) for each in zip(*centres, strict=True)]
            centres.sort(key=lambda point: abs(point[0] - middle[0]) + 2 * abs(point[1] - middle[1]))
        elif self.series[index].kind == "contour":
            # On the line itself: beside it, a label could belong to the next contour.
            centres = sorted(points, key=lambda point: abs(point[1] - (_TOP + _BOTTOM) / 2))[::2]
        else:
            offsets = ((-half - 3, -9), (half + 3, -9), (-half - 3, 9), (half + 3, 9))
            centres = [(x + dx, y + dy) for x, y in points[:: -max(len(points) // 12, 1)] for dx, dy in offsets]
        for x, y in centres[:60]:
            if self._holds((x - half, y - 7)) and self._holds((x + half, y + 7)):
                yield x - half, y - 7, x + half, y + 7

    def legend(self, indices: Sequence[int]) -> tuple[str, float]:
        """The key, in rows under the plot, and the height of the whole chart."""
        x, y, parts = self.x.start, _BOTTOM + 3.4 * _LINE, []
        for index in indices:
            series = self.series[index]
            label = series.label + ("" if self.visible[index] else " (off the chart)")
            if not series.label:
                continue
            width = 50 + _LETTER * len(label)
            if x + width > WIDTH and x > self.x.start:
                x, y = self.x.start, y + _LINE
            sample = [(x + 22, y - 4)] if series.kind in MARKS else [(x, y - 4), (x + 30, y - 4)]
            if series.kind == "region":
                sample = [(x + 14, y - 9), (x + 30, y - 9), (x + 30, y + 1), (x + 14, y + 1)]
            parts += [self.drawn(index, [sample]), _text(x + 35, y, label)]
            x += width
        return "".join(parts), y + 6 if parts else y - _LINE


def _dense(run: Sequence[Point]) -> Iterator[Point]:
    """Points every few units along a line, so that a label can keep clear of a long straight stretch."""
    for (x, y), (next_x, next_y) in pairwise(run):
        count = min(int(max(abs(next_x - x), abs(next_y - y)) / 8) + 1, 200)
        yield from ((x + (next_x - x) * step / count, y + (next_y - y) * step / count) for step in range(count))
    yield run[-1]


def _overlap(one: _Box, other: _Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]
