"""A value against its limit, in words."""

from __future__ import annotations

from functools import partial

from piercalc.core.formatting import figures, figures_apart
from piercalc.core.units import System
from piercalc.core.variables import Value


def compared(value: Value, limit: Value, system: System, *, equal_is_under: bool = False) -> str:
    """As in "599.96 < 600 kip": enough figures that two different numbers never print alike."""
    left, right = value.number(system), limit.number(system)
    count = figures_apart(partial(figures, left), partial(figures, right))
    if equal_is_under:
        relation = "≤" if value.value <= limit.value else ">"
    else:
        relation = "<" if value.value < limit.value else "≥"
    shown = limit if relation == "<" else limit.to_nearest()
    return f"{figures(left, count)} {relation} {shown.text(system, count)}"
