"""A root finder that asks few times for many values, since numpy's cost lies in the call and not in the array."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from piercalc.core.maths import Num

_SHARES = np.linspace(0, 1, 25)[:, None]
_ROUNDS = 4


def crossing(excess: Callable[[Num], Num], low: Num, high: Num) -> Num:
    """Where each of several functions first rises through zero, or NaN if it does not between `low` and `high`.

    `low` and `high` have one entry a function. `excess` gets a row of such entries for each trial.
    """
    each = np.arange(len(low))
    found = np.ones(len(low), dtype=bool)
    for _ in range(_ROUNDS):
        trials = low * (1 - _SHARES) + high * _SHARES
        values = excess(trials)
        past = (values >= 0).argmax(axis=0)
        found &= past > 0
        low, high = trials[past - 1, each], trials[past, each]
    below, above = values[past - 1, each], values[past, each]
    return np.where(found, low - below * (high - low) / np.where(found, above - below, 1), np.nan)
