"""The numbers behind a chart: a short table to read, and all of them as CSV."""

from __future__ import annotations

import csv
import io
import math
from itertools import zip_longest

from piercalc.core.exhibits import Chart, Download, Series, Sheet
from piercalc.core.formatting import figures
from piercalc.report.geometry import Point

MOST_ROWS = 14  # for one series


def points_of(series: Series) -> list[Point]:
    """The points that can be plotted. A gap in a line is not one."""
    pairs = zip(map(float, series.x), map(float, series.y), strict=True)
    return [(x, y) for x, y in pairs if math.isfinite(x) and math.isfinite(y)]


def chart_sheet(chart: Chart) -> Sheet:
    everything = [(series.label, points_of(series)) for series in chart.series]
    rows = [[label, figures(x), figures(y)] for label, points in everything for x, y in _thinned(points)]
    count = sum(len(points) for _, points in everything)
    note = f"{len(rows):,} of the {count:,} points. The CSV file has them all." if len(rows) < count else ""
    header = ["Series", chart.x.label, chart.y.label]
    return Sheet(f"{chart.id}-numbers", f"{chart.title}: the numbers", header, rows, note=note, folded=True)


def _thinned(points: list[Point]) -> list[Point]:
    """Evenly spaced, but never without the last point, the peak or the trough."""
    if len(points) <= MOST_ROWS:
        return points
    heights = [y for _, y in points]
    kept = {*range(0, len(points), math.ceil(len(points) / MOST_ROWS)), len(points) - 1}
    kept |= {heights.index(max(heights)), heights.index(min(heights))}
    return [points[index] for index in sorted(kept)]


def csv_text(exhibit: Chart | Download) -> str:
    """Unrounded."""
    text = io.StringIO()
    writer = csv.writer(text)
    if isinstance(exhibit, Chart):
        writer.writerow(["Series", exhibit.x.label, exhibit.y.label])
        writer.writerows([series.label, *point] for series in exhibit.series for point in points_of(series))
    else:
        writer.writerow(exhibit.header)
        writer.writerows(zip_longest(*exhibit.columns))
    return text.getvalue()
