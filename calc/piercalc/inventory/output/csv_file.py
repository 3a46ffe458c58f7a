"""The ranking, and the rows set aside, as CSV. A user's text stays text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from typing import IO

import numpy as np

from piercalc.core.maths import Num
from piercalc.core.units import System
from piercalc.core.work import Work
from piercalc.inventory.fields import PLACE_KEYS
from piercalc.inventory.output.columns import FREQUENCIES, heading, output_columns
from piercalc.inventory.output.numerals import frequency_cells
from piercalc.inventory.output.result import Screening
from piercalc.inventory.output.selection import Keep, selected
from piercalc.inventory.output.set_aside import SET_ASIDE_HEADER, set_aside_rows
from piercalc.inventory.sites import Account, Words
from piercalc.tabular.delimited import CSV_ENCODING

_ROWS_A_STEP = 2_000
_MOST_SHARED = 5_000
_SPECIAL = re.compile(r'[",\r\n=+\-@\t]')
_NEEDS_QUOTES = re.compile(r'[",\r\n]')

_Maker = Callable[[Num], list[str]]  # gives some sites' cells


def _csv_cell(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    if text.startswith(("=", "+", "-", "@", "\t", "\r")):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _csv_texts(texts: list[str]) -> list[str]:
    return list(map(_csv_cell, texts)) if _SPECIAL.search("".join(texts)) else texts


def _csv_numbers(numbers: Num, digits: int) -> list[str]:
    if np.isnan(numbers).all():
        return [""] * len(numbers)
    if ((numbers < 10**digits) & (numbers >= 0) & (numbers == np.floor(numbers))).all():
        return list(map(str, numbers.astype(int).tolist()))
    return (f"%.{digits}g," * len(numbers) % tuple(numbers.tolist())).replace("nan", "").split(",")[:-1]


def _csv_column(key: str, column: Words | Num) -> Words | _Maker:
    """A column with few distinct values has them formatted once. Any other is formatted as it is written."""
    if isinstance(column, Words):
        if len(column.texts) <= _MOST_SHARED:
            return Words(_csv_texts(list(column.texts)), column.codes % max(len(column.texts), 1))
        texts = np.array(column.texts, object)
        return lambda sites: _csv_texts(texts[column.codes[sites]].tolist())
    digits = 8 if key in (*PLACE_KEYS, "rank") else 6
    if np.isnan(column).all():
        return Words([""], np.zeros(len(column), int))
    if np.count_nonzero(np.diff(np.sort(column[: 2 * _MOST_SHARED])) > 0) < _MOST_SHARED:
        distinct, codes = np.unique(column, return_inverse=True)
        if len(distinct) <= _MOST_SHARED:
            return Words(_csv_numbers(distinct, digits), codes)
    return lambda sites: _csv_numbers(column[sites], digits)


def _frequencies(columns: list[Num]) -> _Maker:
    """A low end that equals its high end is formatted once."""
    twins = [next(at for at, each in enumerate(columns) if np.array_equal(each, column, True)) for column in columns]

    def make(sites: Num) -> list[str]:
        picked = {place: columns[place][sites] for place in twins}
        return frequency_cells([picked[place] for place in twins])

    return make


def _merged(columns: Iterable[Words | _Maker]) -> list[_Maker]:
    """Neighbours with few combinations become one piece of each line: joining pieces is most of the work."""
    pieces: list[Words | _Maker] = []
    for column in columns:
        last = pieces[-1] if pieces else None
        if (
            isinstance(last, Words)
            and isinstance(column, Words)
            and len(last.texts) * len(column.texts) <= _MOST_SHARED
        ):
            texts = [f"{left},{right}" for left in last.texts for right in column.texts]
            pieces[-1] = Words(texts, last.codes * len(column.texts) + column.codes)
        else:
            pieces.append(column)
    return [_looking_up(piece) if isinstance(piece, Words) else piece for piece in pieces]


def _looking_up(column: Words) -> _Maker:
    cells = np.array(column.texts, object)
    return lambda sites: cells[column.codes[sites]].tolist()


def write_csv(screening: Screening, file: IO[bytes], system: System = "us", keep: Keep | None = None) -> Work[None]:
    """Frequencies have six figures."""
    columns, ranking = output_columns(screening, system), selected(screening, keep)
    file.write((",".join(heading(key, system) for key in columns) + "\r\n").encode(CSV_ENCODING))
    formatted: list[Words | _Maker] = []
    for key, column in columns.items():
        if key == FREQUENCIES[0]:  # They stand side by side.
            formatted.append(_frequencies([columns[each] for each in FREQUENCIES]))
        elif key not in FREQUENCIES:
            formatted.append(_csv_column(key, column))
        yield 0
    makers = _merged(formatted)
    for start in range(0, len(ranking), _ROWS_A_STEP):
        rows = zip(*(make(ranking[start : start + _ROWS_A_STEP]) for make in makers), strict=True)
        file.write("\r\n".join([*map(",".join, rows), ""]).encode())
        yield start / len(ranking)


def set_aside_csv(account: Account) -> bytes:
    return csv_bytes([SET_ASIDE_HEADER, *set_aside_rows(account)])


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """For a short table. NaN is a blank."""

    def cell(value: object) -> str:
        return ("" if value != value else f"{value:.12g}") if isinstance(value, float) else _csv_cell(str(value))

    return "".join(",".join(map(cell, row)) + "\r\n" for row in rows).encode(CSV_ENCODING)
