"""A chart's series as the columns that its plot draws, and as a legend."""

from __future__ import annotations

from typing import Any

import numpy as np
from markupsafe import Markup

from piercalc.core.exhibits import Chart, Series
from piercalc.report.charts.style import LAYERS, MARK_SIZE, MARKS, ON_PLOT, SCREEN_SCALE, SHAPES, Style, styles
from piercalc.report.fragments import symbols_html
from piercalc.report.geometry import encloses
from piercalc.report.html import tag

COLUMNS = {
    "areas": ("xs", "ys", "fill", "colour", "width"),
    "lines": ("xs", "ys", "colour", "dash", "width"),
    "marks": ("x", "y", "fill", "colour", "width", "shape", "size"),
    "words": ("x", "y", "text", "colour", "anchor", "backing"),
}
_OWN_CASE_SCALE = 1.3
_MESH = np.linspace(0.025, 0.975, 20)


def plain(text: str) -> str:
    """A canvas cannot draw subscripts."""
    return Markup(symbols_html(text)).striptags()


def layers(chart: Chart) -> dict[str, dict[str, list[Any]]]:
    rows: dict[str, list[tuple[Any, ...]]] = {kind: [] for kind in COLUMNS}
    styled = zip(chart.series, styles(chart), strict=True)
    for series, style in sorted(styled, key=lambda pair: LAYERS.index(pair[0].kind)):
        x, y, width = np.asarray(series.x, float), np.asarray(series.y, float), style.width * SCREEN_SCALE
        if series.kind == "region":
            rows["areas"].append((x, y, style.fill, style.colour, width))
        elif series.kind in MARKS:
            size = MARK_SIZE * SCREEN_SCALE * (_OWN_CASE_SCALE if series.kind == "point" else 1)
            inside = (x >= chart.x.low) & (x <= chart.x.high) & (y >= chart.y.low) & (y <= chart.y.high)
            points = zip(x[inside].tolist(), y[inside].tolist(), strict=True)
            rows["marks"] += [(*at, style.fill, style.colour, width, style.shape, size) for at in points]
        else:
            rows["lines"].append((x, y, style.colour, [round(each * SCREEN_SCALE) for each in style.dash], width))
        if series.kind in ON_PLOT and series.label and (place := _label_place(series, chart)):
            backing = 0 if series.kind == "region" else 0.7
            rows["words"].append((*place[:2], plain(series.label), style.label, place[2], backing))
    return {kind: {name: [row[i] for row in rows[kind]] for i, name in enumerate(COLUMNS[kind])} for kind in COLUMNS}


def _label_place(series: Series, chart: Chart) -> tuple[float, float, str] | None:
    """Inside a region, near its middle; beside a line, turned away from the plot's edges."""
    (left, right), (bottom, top) = ((scale.low, scale.high) for scale in (chart.x, chart.y))
    points = [(float(x), float(y)) for x, y in zip(series.x, series.y, strict=True)]
    if series.kind == "region":
        mesh = [(left + a * (right - left), bottom + b * (top - bottom)) for a in _MESH for b in _MESH]
        inside = np.array([point for point in mesh if encloses(points, point)])
        if not len(inside):
            return None
        distances = np.abs((inside - inside.mean(axis=0)) / (right - left, top - bottom)).sum(axis=1)
        x, y = inside.mean(axis=0) if encloses(points, tuple(inside.mean(axis=0))) else inside[distances.argmin()]
        # Halfway up the region at that place, so that the words keep off its outline.
        heights = [height for height in np.linspace(bottom, top, 101) if encloses(points, (x, height))]
        middle = float(np.median(heights)) if heights else y
        return float(x), float(middle if encloses(points, (x, middle)) else y), "center"
    if series.kind == "limit":
        points = [(min(max(x, left), right), min(max(y, bottom), top)) for x, y in points]
    points = [(x, y) for x, y in points if left <= x <= right and bottom <= y <= top]
    if not points:
        return None
    x, y = points[-1] if series.kind == "limit" else points[len(points) // 2]
    near_top = y > (top / 1.5 if chart.y.log else bottom + 0.92 * (top - bottom))
    return x, y, f"{'top' if near_top else 'bottom'}_{'right' if x > left + 0.8 * (right - left) else 'left'}"


def legend(chart: Chart) -> Markup:
    keys = [
        tag("li", _sample(style), symbols_html(series.label))
        for series, style in zip(chart.series, styles(chart), strict=True)
        if series.label and series.kind not in ON_PLOT
    ]
    return tag("ul", keys, class_="legend") if keys else Markup()


def _sample(style: Style) -> Markup:
    path = f"M12 5{SHAPES[style.shape]}" if style.shape else "M0 5h24"
    dashes = " ".join(map(str, style.dash)) or None
    drawn = tag("path", d=path, fill=style.fill, stroke=style.colour, stroke_width=style.width, stroke_dasharray=dashes)
    size = {"width": round(24 * SCREEN_SCALE), "height": round(10 * SCREEN_SCALE)}
    return tag("svg", drawn, viewBox="0 0 24 10", aria_hidden="true", **size)
