"""The functions that an equation's body may call. Each takes a number or a numpy column, and can be printed."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np

# A float for one pier, a numpy column for an inventory. A union would need a cast at every use.
Num: TypeAlias = Any

pi = math.pi
sqrt, exp, ln, log10 = np.sqrt, np.exp, np.log, np.log10
sin, cos, tan, atan, acos = np.sin, np.cos, np.tan, np.arctan, np.arccos
minimum, maximum, floor, ceil = np.minimum, np.maximum, np.floor, np.ceil
degrees, radians = np.degrees, np.radians

_PLAIN, _FLAGS = (float, int), (np.bool_, bool)
_erfc = np.vectorize(math.erfc, otypes=[float])


def erfc(x: Num) -> Num:
    return _erfc(x)[()]


def normal_cdf(x: Num) -> Num:
    """Φ(x). `NormalDist.cdf` loses the far tail on Python 3.11, so the CLI and the browser would disagree."""
    return 0.5 * erfc(-x / math.sqrt(2))


def clip(x: Num, low: Num, high: Num) -> Num:
    if isinstance(x, float) and isinstance(low, _PLAIN) and isinstance(high, _PLAIN) and low < x < high:
        return np.float64(x)  # Numpy takes ten times as long over one number.
    return np.minimum(np.maximum(x, low), high)


def where(condition: Num, if_true: Num, if_false: Num) -> Num:
    if isinstance(condition, _FLAGS) and isinstance(if_true, _PLAIN) and isinstance(if_false, _PLAIN):
        number = if_true if condition else if_false
        if isinstance(number, float):
            return np.float64(number)
    chosen: Num = np.where(condition, if_true, if_false)
    return chosen[()]


def total(terms: Sequence[Num]) -> Num:
    """Σ over an argument that is a list, such as one term for each direction."""
    return sum(terms)


VOCABULARY: dict[str, Callable[..., Num]] = {
    "abs": abs, "sqrt": sqrt, "exp": exp, "ln": ln, "log10": log10, "erfc": erfc, "normal_cdf": normal_cdf,
    "sin": sin, "cos": cos, "tan": tan, "atan": atan, "acos": acos, "degrees": degrees, "radians": radians,
    "minimum": minimum, "maximum": maximum, "floor": floor, "ceil": ceil, "clip": clip, "where": where, "total": total,
}  # fmt: skip
