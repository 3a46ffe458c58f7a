"""Where a chart's numbers fall on the page, and which of them are labelled."""

from __future__ import annotations

import math
from dataclasses import dataclass

from piercalc.core.exhibits import Scale

_MOST_TICKS = 8
_FAR = 50  # axis lengths: a zero on a log scale is drawn this far off the plot


@dataclass(frozen=True)
class Ruler:
    """A scale laid from `start` to `end`, in the drawing's units."""

    scale: Scale
    start: float
    end: float

    def at(self, value: float) -> float:
        low, high = self.scale.low, self.scale.high
        if low == high:
            share = 0.5
        elif self.scale.log:
            share = math.log(value / low) / math.log(high / low) if value > 0 else -_FAR
        else:
            share = (value - low) / (high - low)
        return self.start + share * (self.end - self.start)

    def covers(self, position: float) -> bool:
        return min(self.start, self.end) - 0.01 <= position <= max(self.start, self.end) + 0.01


def ticks(scale: Scale) -> list[float]:
    """Round numbers within the scale."""
    low, high = sorted((scale.low, scale.high))
    if low == high:
        return [low]
    if scale.log and high / low >= 10:
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        leads = (1, 2, 5) if high / low < 500 else (1,)
        rounds = [float(f"{lead}e{power}") for power in powers for lead in leads]
        inside = [value for value in rounds if low * 0.999999 <= value <= high * 1.000001]
        return inside[:: math.ceil(len(inside) / (_MOST_TICKS + 1))]
    decade = 10.0 ** math.floor(math.log10((high - low) / _MOST_TICKS))
    step = next(lead * decade for lead in (1, 2, 5, 10, 20) if (high - low) / (lead * decade) <= _MOST_TICKS)
    return [count * step for count in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
