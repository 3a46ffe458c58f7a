"""The sites by latitude and longitude, with no map tiles: nothing is fetched, and the bridges draw the state."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
import panel as pn
from bokeh import models as bk

from piercalc.core.maths import Num
from piercalc.inventory import Screening
from piercalc.inventory.output.overview import Plotted
from piercalc.inventory.rating.outcomes import CANNOT_SCREEN, OUTCOMES
from piercalc.report.charts.style import GRID
from piercalc.report.html import Content, tag
from piercalc_site.app.charts import HEIGHT, plain_axis
from piercalc_site.app.inventory.marks import CHOICES, MARKS
from piercalc_site.app.markup import hint
from piercalc_site.app.results import ResultView

_CROWDED = 4_000  # sites
_AXES = {"x": "longitude", "y": "latitude"}


class SiteMap(pn.viewable.Viewer):
    def __init__(self, screening: Screening, places: Plotted, *, for_choosing: bool = False) -> None:
        """It marks each site's outcome, unless it is `for_choosing`."""
        super().__init__()
        self._screening, self._places = screening, places
        x_range, y_range = (bk.DataRange1d(default_span=0.2) for _ in range(2))
        plot = bk.Plot(
            height=HEIGHT,
            sizing_mode="stretch_width",
            x_range=x_range,
            y_range=y_range,
            match_aspect=True,
            aspect_scale=places.aspect,
            toolbar_location=None,
            outline_line_color=GRID,
            min_border_left=64,
            min_border_right=16,
            min_border_top=10,
            context_menu=None,
        )
        for dimension, (label, side) in enumerate((("Longitude (°)", "below"), ("Latitude (°)", "left"))):
            axis = plain_axis(axis_label=label, minor_tick_out=0)
            plot.add_layout(axis, side)
            plot.add_layout(bk.Grid(dimension=dimension, axis=axis, grid_line_color=GRID))
        outcomes = screening.rated["outcome"][places.sites]
        # The gravest last, so that they lie on top.
        layers = {key: places.sites[outcomes == code] for code, key in reversed(list(enumerate(OUTCOMES)))}
        if for_choosing:
            layers = {"passed_over": places.sites[outcomes < CANNOT_SCREEN], "chosen": places.sites[:0]}
        shrink, named = 1 if len(places.sites) < _CROWDED else 0.6, []
        for key, sites in layers.items():
            style, is_named = (MARKS | CHOICES)[key], key not in ("out_of_scope", "passed_over")
            glyph = bk.Scatter(
                x="x", y="y", marker=style.shape, size=max(style.size * shrink, 3), fill_color=style.colour,
                line_color="white" if is_named else None, line_width=0.5,
            )  # fmt: skip
            self._top = bk.ColumnDataSource(self._columns(sites, is_named))
            named += [plot.add_glyph(self._top, glyph, name=key)] * is_named
        plot.add_tools(bk.HoverTool(renderers=named, tooltips=[("Name", "@name")], limit=3))
        self._pane = pn.pane.Bokeh(plot, sizing_mode="stretch_width")

    def __panel__(self) -> pn.pane.Bokeh:
        return self._pane

    def _columns(self, sites: Num, is_named: bool) -> dict[str, Any]:
        known = self._screening.sites
        columns = {axis: np.round(known.values[key][sites], 4) for axis, key in _AXES.items()}
        return columns | ({"name": [known.names[site] for site in sites.tolist()]} if is_named else {})

    def shows(self, screening: Screening) -> bool:
        """A visit that changes no outcome leaves the map as it is."""
        own = self._screening
        return own.sites is screening.sites and np.array_equal(own.rated["outcome"], screening.rated["outcome"])

    def choose(self, sites: Num) -> None:
        columns = self._columns(np.intersect1d(sites, self._places.sites), is_named=True)
        if not all(np.array_equal(column, self._top.data[key]) for key, column in columns.items()):
            self._top.data = columns

    def figure(self, result_view: ResultView, title: str, keys: Iterable[Content]) -> Content:
        """Nothing, if no site has a position."""
        left_off, label = self._places.left_off, f"The {self._screening.sites.noun}s by latitude and longitude"
        if not len(self._places.sites):
            return None
        remark = f" Left off, with no coordinates or far from the rest: {left_off:,}." * bool(left_off)
        return tag(
            "figure",
            tag("figcaption", title),
            result_view.place("inventory-map", self, class_="plot", role="img", aria_label=label),
            tag("ul", (tag("li", each) for each in keys), class_="legend"),
            hint(f"The exports hold each one's coordinates.{remark}"),
        )
