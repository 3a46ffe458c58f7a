"""The sites by latitude and longitude, with no map tiles: nothing is fetched, and the bridges draw the state."""

from __future__ import annotations

import numpy as np
import panel as pn
from bokeh import models as bk

from piercalc.inventory import Screening
from piercalc.inventory.output.overview import Plotted
from piercalc.inventory.rating.outcomes import OUTCOMES
from piercalc.report.charts.style import GRID
from piercalc_site.app.charts import HEIGHT, plain_axis
from piercalc_site.app.inventory.marks import MARKS

_CROWDED = 4_000  # sites


class SiteMap(pn.viewable.Viewer):
    def __init__(self, screening: Screening, places: Plotted) -> None:
        super().__init__()
        self.screening, self.places = screening, places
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
        values, named = screening.sites.values, []
        shrink = 1 if len(places.sites) < _CROWDED else 0.6
        # The gravest last, so that they lie on top.
        for code, outcome in reversed(list(enumerate(OUTCOMES))):
            sites, style = places.sites[screening.rated["outcome"][places.sites] == code], MARKS[outcome]
            columns = {
                "x": np.round(values["longitude"][sites], 4).tolist(),
                "y": np.round(values["latitude"][sites], 4).tolist(),
            }
            if outcome != "out_of_scope":
                columns["name"] = [screening.sites.names[site] for site in sites.tolist()]
            glyph = bk.Scatter(
                x="x", y="y", marker=style.shape, size=max(style.size * shrink, 3), fill_color=style.colour,
                line_color="white" if "name" in columns else None, line_width=0.5,
            )  # fmt: skip
            drawn = plot.add_glyph(bk.ColumnDataSource(columns), glyph, name=outcome)
            named += [drawn] * ("name" in columns)
        plot.add_tools(bk.HoverTool(renderers=named, tooltips=[("Name", "@name")], limit=3))
        self._pane = pn.pane.Bokeh(plot, sizing_mode="stretch_width")

    def __panel__(self) -> pn.pane.Bokeh:
        return self._pane
