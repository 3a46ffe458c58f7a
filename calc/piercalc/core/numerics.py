"""Root finding over numbers or columns, since scipy has no build for the browser."""

from __future__ import annotations

from collections.abc import Callable

from piercalc.core.maths import Num, where


def bisect(is_past_root: Callable[[Num], Num], low: Num, high: Num, halvings: int = 50) -> Num:
    """The point in (low, high) at which `is_past_root` turns from false to true."""
    for _ in range(halvings):
        middle = (low + high) / 2
        past = is_past_root(middle)
        low, high = where(past, low, middle), where(past, middle, high)
    return (low + high) / 2
