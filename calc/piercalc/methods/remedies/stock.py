"""The bars that an option may call for."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.units import Quantity
from piercalc.model.bars import US_BARS, Bar, BarSize

_METRIC_BARS = [BarSize(g.BAR_SIZE).parse(f"{size} mm") for size in (10, 12, 16, 20, 25, 32, 40, 50)]


def bars_from(present: Bar, heaviest: Quantity) -> list[Bar]:
    """The present bar, then the heavier ones of its own series."""
    series = US_BARS.values() if present.number else _METRIC_BARS
    return [present, *(bar for bar in series if present.diameter < bar.diameter <= heaviest)]
