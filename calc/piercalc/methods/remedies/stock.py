"""The bars and the concrete that an option may call for."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.formatting import typed
from piercalc.core.units import KSI, MEGAPASCAL, Quantity, System
from piercalc.model import Column
from piercalc.model.bars import US_BARS, Bar, BarSize

_METRIC_BARS = [BarSize(g.BAR_SIZE).parse(f"{size} mm") for size in (10, 12, 16, 20, 25, 32, 40, 50)]
_MIXES = {
    "us": [Quantity(strength, KSI) for strength in (4, 4.5, 5, 6, 7, 8)],
    "si": [Quantity(strength, MEGAPASCAL) for strength in (30, 35, 40, 45, 50, 55)],
}


def bars_from(present: Bar, heaviest: Quantity) -> list[Bar]:
    """The present bar, then the heavier ones of its own series."""
    series = US_BARS.values() if present.number else _METRIC_BARS
    return [present, *(bar for bar in series if present.diameter < bar.diameter <= heaviest)]


def stronger_mixes(column: Column, system: System) -> list[dict[str, str]]:
    """As changes to the pier, the weakest first."""
    if not column.has("concrete_strength"):
        return []
    return [{"column.concrete_strength": typed(mix)} for mix in _MIXES[system] if mix > column.concrete_strength]
