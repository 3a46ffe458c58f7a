"""The two printed tables of crash probability, as cases to rerun."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial

from piercalc.core.equation import Equation
from piercalc.core.published import PublishedValue
from piercalc.core.table import Row
from piercalc.core.units import FOOT, Quantity

FOUR_PLACES = 0.00005, "Printed to four decimal places."


def probability_cases(rows: Iterable[Row], log_odds: Equation, probability: Equation) -> Iterator[PublishedValue]:
    def compute(offset: str, size: str) -> float:
        return float(probability(z=log_odds(P=Quantity(float(offset), FOOT), D=Quantity(float(size), FOOT))).value)

    grid = f"{probability.result.symbol} by offset and size"
    for row in rows:
        offset, size = row["offset_ft"], row["size_ft"]
        quantity = f"{probability.result.symbol} at an offset of {offset} ft and a size of {size} ft"
        printed = float(row["probability"])
        source, again = str(log_odds.source), partial(compute, offset, size)
        yield PublishedValue(source, quantity, printed, again, *FOUR_PLACES, grid=grid, kind="reproduced")
