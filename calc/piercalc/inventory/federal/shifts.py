"""Finding records whose values have slipped under the wrong headings, though the row has the right length.

A cell was lost or gained, and a spreadsheet then padded the row. Items with a narrow form give it away.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

import numpy as np

from piercalc.core.errors import quoted
from piercalc.core.maths import Num
from piercalc.inventory.federal.items import ITEMS
from piercalc.tabular.cells import Cells, unquoted

_NUMBER = r"\d+(\.\d*)?"
_FRACTION = r"\d*\.\d*[1-9]\d*"
_LETTER = r"[A-Z]\d*"
_NOT_A_YEAR = r"(?!(0+|\d\d|(1[6-9]|20)\d\d)(\.0+)?$)" + _NUMBER


def _digits(least: int) -> str:
    return rf"0*[1-9]\d{{{least - 1},}}(\.0+)?|{_FRACTION}"


# What each item cannot hold. One of these is enough: a value that screening needs stands next to it.
_PROOFS = {
    "class": _digits(3),
    "year": _NOT_A_YEAR,
    "lanes": _FRACTION,
    "main_spans": _FRACTION,
    "approach_spans": _FRACTION,
    "from_highway": r"(?!0$)" + _NUMBER,
    "strahnet": "[LR]",  # item 101's letter
    "parallel": "[1-3]",  # item 102's code
}
# One of these alone may be a slip of the pen, and its item then counts as unknown. Two are a shift.
_SIGNS = {
    "ramp": _digits(2),
    "class": _LETTER,
    "built": rf"(?!(0+|(1[6-9]|20)\d\d)(\.0+)?$){_NUMBER}|{_LETTER}",
    "year": _LETTER,
    "highway_beneath": f"{_digits(2)}|{_LETTER}",
    "culvert": f"{_digits(3)}|{_LETTER}",
    "strahnet": f"{_digits(2)}|N",
    "parallel": "0",
    "direction": f"{_digits(2)}|[4-9]|{_LETTER}",
    "nhs": f"{_digits(2)}|[2-9]|{_LETTER}",
}
TELLTALES = tuple({**_PROOFS, **_SIGNS})


def shifted(cells: Mapping[str, Cells], count: int) -> dict[int, str]:
    """Each shifted record's row, and what gives it away."""
    misfits = {
        (key, weight): _misfits(cells[key], pattern)
        for weight, patterns in ((2, _PROOFS), (1, _SIGNS))
        for key, pattern in patterns.items()
        if key in cells
    }
    weights = sum((weight * rows for (_, weight), rows in misfits.items() if rows.any()), np.zeros(count, int))
    found = dict.fromkeys(_cut_short(cells, count), "every item from 26 on is blank, so the row seems to be cut short")
    for row in np.flatnonzero(weights >= 2).tolist():
        key = next(key for (key, _), rows in misfits.items() if rows[row])
        value = quoted(unquoted(cells[key].at(row)))
        found[row] = f"{ITEMS[key]} cannot be {value}, so the row's values may stand under the wrong headings"
    return found


def _cut_short(cells: Mapping[str, Cells], count: int) -> list[int]:
    empty = np.ones(count, bool)
    for key, column in cells.items():
        if key in ITEMS and ITEMS[key].first >= ITEMS["class"].first and empty.any():
            empty &= np.array([not text.strip() for text in column.texts], bool)[column.codes]
    rows: list[int] = np.flatnonzero(empty).tolist()
    return rows


def _misfits(cells: Cells, pattern: str) -> Num:
    misfit = re.compile(pattern).fullmatch
    return np.array([bool(misfit(unquoted(text))) for text in cells.texts], bool)[cells.codes]
