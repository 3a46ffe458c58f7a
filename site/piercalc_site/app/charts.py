"""Bokeh plots of the methods' charts. A plot is built once; an edit changes only its data."""

from __future__ import annotations

import panel as pn
from bokeh import models as bk
from bokeh.core.properties import value

from piercalc.core.exhibits import Chart
from piercalc.core.formatting import figures
from piercalc.report.charts.axes import ticks
from piercalc.report.charts.style import GRID, INK
from piercalc_site.app.chart_layers import COLUMNS, layers, plain

FONT = "Public Sans, sans-serif"
HEIGHT = 340
_READING = "$snap_{}{{0,0.[0000000]}}"


class Plot(pn.viewable.Viewer):
    def __init__(self, chart: Chart) -> None:
        super().__init__()
        self._logs = chart.x.log, chart.y.log
        self._sources = {kind: bk.ColumnDataSource({name: [] for name in names}) for kind, names in COLUMNS.items()}
        self._plot = plot = bk.Plot(
            height=HEIGHT,
            sizing_mode="stretch_width",
            x_range=bk.Range1d(),
            y_range=bk.Range1d(),
            x_scale=bk.LogScale() if chart.x.log else bk.LinearScale(),
            y_scale=bk.LogScale() if chart.y.log else bk.LinearScale(),
            toolbar_location=None,
            outline_line_color=None,
            min_border_right=24,
            min_border_top=10,
            context_menu=None,
        )
        # We place and label the ticks, so these axes serve a log scale too.
        self._axes = [plain_axis(ticker=bk.FixedTicker()) for _ in range(2)]
        for dimension, (axis, side) in enumerate(zip(self._axes, ("below", "left"), strict=True)):
            plot.add_layout(axis, side)
            plot.add_layout(bk.Grid(dimension=dimension, axis=axis, grid_line_color=GRID))
        outline = {"line_color": "colour", "line_width": "width"}
        glyphs = {
            "areas": bk.Patches(xs="xs", ys="ys", fill_color="fill", fill_alpha=0.8, **outline),
            "lines": bk.MultiLine(xs="xs", ys="ys", line_dash="dash", **outline),
            "marks": bk.Scatter(x="x", y="y", marker="shape", size="size", fill_color="fill", **outline),
            "words": bk.Text(
                x="x", y="y", text="text", text_color="colour", anchor="anchor", padding=3,
                background_fill_color="white", background_fill_alpha="backing",
                text_font=value(FONT), text_font_size=value("13px"),
            ),
        }  # fmt: skip
        drawn = {kind: plot.add_glyph(self._sources[kind], glyph) for kind, glyph in glyphs.items()}
        drawn["marks"].level = "overlay"  # so that one on the frame is not cut in half
        self._hover = bk.HoverTool(renderers=[drawn["lines"], drawn["marks"]], limit=1)
        plot.add_tools(self._hover)
        self._pane = pn.pane.Bokeh(plot, sizing_mode="stretch_width")

    def __panel__(self) -> pn.pane.Bokeh:
        return self._pane

    def suits(self, chart: Chart) -> bool:
        return self._logs == (chart.x.log, chart.y.log)

    def draw(self, chart: Chart) -> None:
        scales = chart.x, chart.y
        for scale, axis, span in zip(scales, self._axes, (self._plot.x_range, self._plot.y_range), strict=True):
            span.update(start=float(scale.low), end=float(scale.high))
            axis.axis_label = plain(scale.label)
            axis.ticker.ticks = [float(tick) for tick in ticks(scale)]
            axis.major_label_overrides = {tick: figures(tick) for tick in axis.ticker.ticks}
        self._hover.tooltips = [
            (plain(chart.x.label), _READING.format("x")),
            (plain(chart.y.label), _READING.format("y")),
        ]
        for kind, columns in layers(chart).items():
            self._sources[kind].data = columns


def plain_axis(**properties: object) -> bk.LinearAxis:
    return bk.LinearAxis(
        axis_label_text_font=FONT,
        axis_label_text_font_size="14px",
        axis_label_text_font_style="normal",
        axis_label_text_color=INK,
        major_label_text_font=FONT,
        major_label_text_font_size="13px",
        major_label_text_color=INK,
        major_tick_in=0,
        **properties,
    )
