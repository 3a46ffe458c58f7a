"""How a series looks, on screen and on paper. Series differ in dash or shape as well as colour, for a grey copy."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from piercalc.core.exhibits import Chart, Series

INK, GREY, GRID, WHITE = "#1b1b1b", "#565c65", "#dfe1e2", "#ffffff"
# A series' kinds, from the back to the front. The first three are labelled on the plot, and the others in a legend.
LAYERS = ("region", "contour", "limit", "dashed", "line", "markers", "point")
ON_PLOT, MARKS = LAYERS[:3], LAYERS[5:]
# Sizes here are for paper, where the text is 11 units high. The screen's is larger, and they grow with it.
SCREEN_SCALE = 1.4
# By Bokeh's names: SVG paths that start from the centre, for a mark of `MARK_SIZE` across.
MARK_SIZE = 8
SHAPES = {
    "circle": "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "square": "m-3 -3h6v6h-6z",
    "triangle": "m0 -4l4 7h-8z",
    "diamond": "m0 -4l4 4l-4 4l-4 -4z",
    "inverted_triangle": "m0 4l4 -7h-8z",
    "plus": "m-1.3 -4h2.6v2.7h2.7v2.6h-2.7v2.7h-2.6v-2.7h-2.7v-2.6h2.7z",
}
_TONES = {"good": "#00703c", "caution": "#936f38", "bad": "#b50909"}
_TINTS = {"good": "#ddeddd", "caution": "#fbf2cb", "bad": "#f6dcd3", "neutral": "#ebebeb"}
_COLOURS = ("#005ea2", "#c05600", "#54278f", "#00687d", INK, GREY)
_DASHES: dict[str, Sequence[tuple[int, ...]]] = {
    "line": ((), (12, 3), (12, 3, 2, 3), (12, 3, 2, 3, 2, 3), (20, 4)),
    "dashed": ((5, 4), (2, 3), (5, 3, 2, 3), (3, 7)),
    "limit": ((7, 4),),
    "contour": ((),),
}


class Style(NamedTuple):
    """`colour` is that of a line or an outline, and `label` that of its words on the plot."""

    colour: str
    width: float
    dash: tuple[int, ...] = ()
    fill: str = "none"
    shape: str = ""
    label: str = INK


def styles(chart: Chart) -> list[Style]:
    """One for each series, in order."""
    return [_style(series, chart.series[:place]) for place, series in enumerate(chart.series)]


def _style(series: Series, earlier: Sequence[Series]) -> Style:
    kind, toned = series.kind, _TONES.get(series.tone)
    nth = sum(each.kind == kind for each in earlier)
    colour = toned or _COLOURS[sum(each.kind not in (*ON_PLOT, "point") for each in earlier) % len(_COLOURS)]
    if kind == "region":
        return Style(GREY, 0.7, fill=_TINTS[series.tone])
    if kind == "point":  # The user's own case is the only solid mark, and the first is the only round one.
        return Style(INK, 1.2, fill=toned or INK, shape=list(SHAPES)[nth % len(SHAPES)])
    if kind == "markers":
        return Style(colour, 1.2, fill=WHITE, shape=list(SHAPES)[1 + nth % (len(SHAPES) - 1)])
    dash = _DASHES[kind][nth % len(_DASHES[kind])]
    return Style(toned or GREY, 1.1, dash, label=toned or GREY) if kind in ON_PLOT else Style(colour, 1.8, dash)
