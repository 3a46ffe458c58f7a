"""Columns of numbers as text, made with arrays: a ranking has hundreds of thousands."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from piercalc.core.maths import Num

_FIGURES, _SMALLEST_PLAIN, _SMALLEST = 6, -4, -99  # as in "%.6g"; the last two are exponents
_WIDTH = 11  # of "0.000123456" and of "1.23456e-05"


def _pieces(texts: Sequence[str], width: int) -> Num:
    """Each as a row of bytes, padded with zeros."""
    return np.array(texts, f"S{width}").view(np.uint8).reshape(len(texts), width)


_THREES = _pieces([f"{n:03}" for n in range(1000)] + [f"{n:03}".rstrip("0") for n in range(1000)], 3)
_SCALES = 10.0 ** (_FIGURES - 1 + np.arange(2 - _SMALLEST))
_LEADS = _pieces(["0." + "0" * zeros for zeros in range(-_SMALLEST_PLAIN)], _WIDTH - _FIGURES)
_EXPONENTS = _pieces([f"e-{n:02}" for n in range(1 - _SMALLEST)], 4)


def frequency_cells(columns: Sequence[Num]) -> list[str]:
    """Each row's numbers to six figures, with commas between them. NaN is a blank."""
    count, made = len(columns[0]), {id(column): column for column in columns}
    made = {key: _cells(column) for key, column in made.items()}
    table = np.full((count, len(columns), _WIDTH + 2), 0, np.uint8)
    for place, column in enumerate(columns):
        table[:, place, :-1] = made[id(column)]
    table[:, :, -1] = ord(",")
    table[:, -1, -1] = ord("\n")
    return table.tobytes().translate(None, b"\0").decode().split("\n")[:-1]


def _cells(numbers: Num) -> Num:
    cells = np.zeros((len(numbers), _WIDTH + 1), np.uint8)
    is_usual = (numbers >= 10.0**_SMALLEST) & (numbers < 0.999)
    usual = np.where(is_usual, numbers, 0.5)
    exponents = np.floor(np.log10(usual)).astype(int)
    digits = np.rint(usual * _SCALES.take(-exponents)).astype(int)
    carried = digits == 10**_FIGURES
    digits[carried] //= 10
    exponents += carried
    high = digits // 1000
    low = digits - 1000 * high
    figures = np.hstack([_THREES.take(high + 1000 * (low == 0), 0), _THREES.take(low + 1000, 0)])
    cells[:, :_WIDTH] = np.hstack([_LEADS.take(np.minimum(-exponents, -_SMALLEST_PLAIN) - 1, 0), figures])
    if len(tiny := np.flatnonzero(exponents < _SMALLEST_PLAIN)):
        point = np.where(figures[tiny, 1:2] > 0, ord("."), 0)
        cells[tiny, :_WIDTH] = np.hstack([figures[tiny, :1], point, figures[tiny, 1:], _EXPONENTS[-exponents[tiny]]])
    cells[~is_usual] = 0
    cells[numbers == 0, 0] = ord("0")
    for row in np.flatnonzero(~is_usual & (numbers > 0)).tolist():
        cells[row] = _pieces([f"{numbers[row]:.6g}"], _WIDTH + 1)[0]
    return cells
