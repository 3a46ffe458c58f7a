"""Numbers as people read them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import lru_cache

from piercalc.core.units import DEGREE, Quantity, snap

FIGURES = 4
ALL_FIGURES = 17  # of a float
_SOUND_FIGURES = 14  # the rest may be the round-off of a conversion
_PLAIN_EXPONENTS = range(-7, 10)


def figures(number: float, count: int = FIGURES, *, zeros: bool = False) -> str:
    """Round to significant figures, but never drop a whole-number digit. `zeros` keeps trailing ones: 0.00070."""
    return (_remembered_figures if isinstance(number, (float, int)) else _figures)(number, count, zeros)


def _figures(number: float, count: int, zeros: bool) -> str:
    if number == 0:
        return "0"
    mantissa, _, power = f"{number:.{count - 1}e}".partition("e")
    exponent = int(power)
    if exponent in _PLAIN_EXPONENTS:
        digits, suffix = f"{number:,.{max(0, count - 1 - exponent)}f}", ""
    else:
        digits, suffix = mantissa, f"e{exponent}"
    if "." in digits and not zeros:
        digits = digits.rstrip("0").rstrip(".")
    return digits + suffix


_remembered_figures = lru_cache(maxsize=4096)(_figures)  # The same few numbers are printed again and again.


def rounded_toward(number: float, count: int, up: bool) -> float:
    """To the figures that `figures` prints, but never the other way."""
    if number == 0 or not math.isfinite(number):
        return number
    scale = 10.0 ** max(0, count - 1 - math.floor(math.log10(abs(number))))
    return float((math.ceil if up else math.floor)(snap(number * scale)) / scale)


def against(number: float, limit: float, count: int = 2) -> str:
    """Enough figures that rounding cannot seem to reach or cross the limit."""
    for digits in range(count, ALL_FIGURES):
        text = figures(number, digits, zeros=True)
        rounded = float(text.replace(",", ""))
        if (rounded < limit, rounded > limit) == (number < limit, number > limit):
            break
    return text


def figures_apart(one: Callable[[int], str], other: Callable[[int], str], limit: int = _SOUND_FIGURES) -> int:
    """The fewest figures at which two values print differently. Each is given as its text for a count of figures."""
    return next((count for count in range(FIGURES, limit) if one(count) != other(count)), FIGURES)


def typed(quantity: Quantity) -> str:
    """As a project file holds it."""
    return f"{quantity.value:.10g} {quantity.unit.symbol}"


def with_unit(quantity: Quantity, count: int = FIGURES) -> str:
    gap = "" if quantity.unit == DEGREE else " "
    return f"{figures(quantity.value, count)}{gap}{quantity.unit.symbol}".rstrip()


def both_ways(quantity: Quantity) -> str:
    """In US units, then SI, for a message that does not know which are shown."""
    return f"{with_unit(quantity)} ({with_unit(quantity.in_(quantity.unit.shown('si')))})"


def listed(words: Iterable[str], conjunction: str = "and") -> str:
    """a, b and c."""
    *others, last = words
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def in_sentence(label: str) -> str:
    """A label without its opening capital, unless it opens with an abbreviation."""
    return label if label[1:2].isupper() else label[:1].lower() + label[1:]
