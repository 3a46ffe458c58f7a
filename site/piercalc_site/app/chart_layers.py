"""A chart's series as the columns that its plot draws, and as a legend."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup

from piercalc.core.exhibits import Chart, Series
from piercalc.report.fragments import symbols_html
from piercalc.report.geometry import encloses
from piercalc_site.app.markup import tag

INK, GREY = "#1b1b1b", "#565c65"
COLUMNS = {
    "areas": ("xs", "ys", "colour"),
    "lines": ("xs", "ys", "colour", "dash", "width"),
    "marks": ("x", "y", "colour", "shape", "size"),
    "words": ("x", "y", "text", "colour", "anchor", "backing"),
}
_ON_PLOT = ("limit", "region", "contour")
_TONES = {"good": "#00703c", "caution": "#936f38", "bad": "#b50909"}
_TINTS = {"good": "#d4e8d4", "caution": "#faefbe", "bad": "#f4d3c8", "neutral": "#e6e6e6"}
_COLOURS = ("#005ea2", "#c05600", "#54278f", "#00687d", INK, GREY)
_DASHES = {"line": ([], [12, 3], [12, 3, 2, 3]), "dashed": ([5, 4], [2, 3], [5, 3, 2, 3])}
_SHAPES = {
    "square": "M10 2h10v10h-10z",
    "triangle": "M15 1l6.5 12h-13z",
    "diamond": "M15 0l5 7-5 7-5-7z",
    "inverted_triangle": "M15 13l6.5-12h-13z",
    "plus": "M13 1h4v4h4v4h-4v4h-4v-4h-4v-4h4z",
    "circle": "M9 7a6 6 0 1 0 12 0a6 6 0 1 0-12 0",
}
_MESH = np.linspace(0.025, 0.975, 20)


class Style(NamedTuple):
    """Series differ in dash or shape as well as colour."""

    colour: str
    dash: list[int]
    shape: str


def plain(text: str) -> str:
    """A canvas cannot draw subscripts."""
    return Markup(symbols_html(text)).striptags()


def _styled(chart: Chart) -> Iterator[tuple[Series, Style]]:
    for place, series in enumerate(chart.series):
        nth = sum(each.kind == series.kind for each in chart.series[:place])
        hue = _COLOURS[sum(each.kind not in (*_ON_PLOT, "point") for each in chart.series[:place]) % len(_COLOURS)]
        usual = GREY if series.kind in _ON_PLOT else INK if series.kind == "point" else hue
        dashes = _DASHES.get(series.kind, ([7, 4] if series.kind == "limit" else [],))
        shape = list(_SHAPES)[(nth - (series.kind == "point")) % len(_SHAPES)]
        yield series, Style(_TONES.get(series.tone, usual), dashes[nth % len(dashes)], shape)


def layers(chart: Chart) -> dict[str, dict[str, list[Any]]]:
    rows: dict[str, list[tuple[Any, ...]]] = {kind: [] for kind in COLUMNS}
    for series, style in sorted(_styled(chart), key=lambda pair: pair[0].kind == "point"):
        x, y = np.asarray(series.x, float), np.asarray(series.y, float)
        if series.kind == "region":
            rows["areas"].append((x, y, _TINTS[series.tone]))
        elif series.kind in ("point", "markers"):
            size = 15 if series.kind == "point" else 10
            inside = (x >= chart.x.low) & (x <= chart.x.high) & (y >= chart.y.low) & (y <= chart.y.high)
            points = zip(x[inside].tolist(), y[inside].tolist(), strict=True)
            rows["marks"] += [(*at, style.colour, style.shape, size) for at in points]
        else:
            rows["lines"].append((x, y, style.colour, style.dash, 1.5 if series.kind in _ON_PLOT else 2.5))
        if series.kind in _ON_PLOT and series.label and (place := _label_place(series, chart)):
            colour, backing = (INK, 0) if series.kind == "region" else (style.colour, 0.7)
            rows["words"].append((*place[:2], plain(series.label), colour, place[2], backing))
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
        return float(x), float(y), "center"
    if series.kind == "limit":
        points = [(min(max(x, left), right), min(max(y, bottom), top)) for x, y in points]
    points = [(x, y) for x, y in points if left <= x <= right and bottom <= y <= top]
    if not points:
        return None
    x, y = points[-1] if series.kind == "limit" else points[len(points) // 2]
    near_top = y > (top / 1.5 if chart.y.log else bottom + 0.92 * (top - bottom))
    return x, y, f"{'top' if near_top else 'bottom'}_{'right' if x > left + 0.8 * (right - left) else 'left'}"


def legend(chart: Chart) -> Markup:
    keys = []
    for series, style in _styled(chart):
        if series.kind in _ON_PLOT or not series.label:
            continue
        if series.kind in _DASHES:
            dashes = " ".join(map(str, style.dash)) or None
            sample = tag("path", d="M0 7h30", stroke=style.colour, stroke_width=2.5, stroke_dasharray=dashes)
        else:
            sample = tag("path", d=_SHAPES[style.shape], fill=style.colour)
        keys.append(tag("li", tag("svg", sample, width=30, height=14, aria_hidden="true"), symbols_html(series.label)))
    return tag("ul", keys, class_="legend") if keys else Markup()
