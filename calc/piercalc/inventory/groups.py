"""Sums and extremes over groups of rows."""

from __future__ import annotations

import numpy as np

from piercalc.core.maths import Num


class Groups:
    """Neighbouring rows with equal keys. `owner` numbers each row's group, and `starts` has each one's first row."""

    def __init__(self, keys: Num) -> None:
        opens = np.ones(len(keys), bool)
        opens[1:] = keys[1:] != keys[:-1]
        self.starts = np.flatnonzero(opens)
        self.owner = self.starts if len(self.starts) == len(keys) else np.cumsum(opens) - 1

    def sum(self, values: Num) -> Num:
        return self._reduce(np.add, values)

    def max(self, values: Num) -> Num:
        return self._reduce(np.maximum, values)

    def min(self, values: Num) -> Num:
        return self._reduce(np.minimum, values)

    def union(self, bits: Num) -> Num:
        return self._reduce(np.bitwise_or, bits)

    def greatest(self, values: Num) -> Num:
        """The row of each group's greatest value; the last, where several are equal."""
        return self.max(np.where(values == self.max(values)[self.owner], np.arange(len(values)), -1))

    def _reduce(self, how: np.ufunc, values: Num) -> Num:
        return values if len(self.starts) == len(values) else how.reduceat(values, self.starts)


def first_rows(groups: Num, wanted: Num, count: int) -> Num:
    """The first `wanted` row of each of `count` groups, in any order of rows; -1 for a group with none."""
    rows = np.flatnonzero(wanted)
    first = np.full(count, len(groups))
    np.minimum.at(first, groups[rows], rows)
    return np.where(first < len(groups), first, -1)


def at_rows(values: Num, rows: Num) -> Num:
    """Those rows' values, with NaN for row -1."""
    return np.append(values, np.nan)[rows]
