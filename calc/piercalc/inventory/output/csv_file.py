"""The ranking, and the rows set aside, as CSV. A user's text stays text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import compress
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

_ROWS_A_STEP = 4_000
_ROWS_A_WRITE = 250  # Their text then stays in the processor's cache.
_MOST_SHARED = 5_000
_SPECIAL = '",\r\n=+-@\t'
_NEEDS_QUOTES = re.compile(r'[",\r\n]')

_Maker = Callable[[Num], list[str]]  # gives some sites' cells


def _csv_cell(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    if text.startswith(("=", "+", "-", "@", "\t", "\r")):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _csv_texts(texts: list[str]) -> list[str]:
    joined = "".join(texts)
    return list(map(_csv_cell, texts)) if any(mark in joined for mark in _SPECIAL) else texts


def _csv_numbers(numbers: Num, digits: int) -> list[str]:
    if np.isnan(numbers).all():
        return [""] * len(numbers)
    if ((numbers < 10**digits) & (numbers >= 0) & (numbers == np.floor(numbers))).all():
        return [f"{number}" for number in numbers.astype(int).tolist()]
    return (f"%.{digits}g," * len(numbers) % tuple(numbers.tolist())).replace("nan", "").split(",")[:-1]


def _csv_column(key: str, column: Words | Num) -> Words | _Maker:
    """A column with few distinct values has them formatted once. Any other is formatted as it is written."""
    if isinstance(column, Words):
        if len(column.texts) == 1:
            return Words(_csv_texts(list(column.texts)), column.codes)
        if len(column.texts) <= _MOST_SHARED:
            return _in_use(Words(_csv_texts(list(column.texts)), column.codes))
        texts = np.array(column.texts, object)
        return lambda sites: _csv_texts(texts.take(column.codes.take(sites)).tolist())
    digits = 8 if key in (*PLACE_KEYS, "rank") else 6
    if np.isnan(column).all():
        return Words([""], np.broadcast_to(0, len(column)))
    if (column == np.clip(np.floor(column), 0, _MOST_SHARED - 1)).all():
        return _in_use(Words(list(map(str, range(int(column.max()) + 1))), column.astype(int)))
    if np.count_nonzero(np.diff(np.sort(column[: 2 * _MOST_SHARED])) > 0) < _MOST_SHARED:
        distinct, codes = np.unique(column, return_inverse=True)
        if len(distinct) <= _MOST_SHARED:
            return Words(_csv_numbers(distinct, digits), codes.astype(np.uint16))
    return lambda sites: _csv_numbers(column[sites], digits)


def _frequencies(columns: list[Num]) -> _Maker:
    """A low end that equals its high end is formatted once."""
    twins = [next(at for at, each in enumerate(columns) if np.array_equal(each, column, True)) for column in columns]

    def make(sites: Num) -> list[str]:
        picked = {place: columns[place][sites] for place in twins}
        return frequency_cells([picked[place] for place in twins])

    return make


def _merged(columns: Sequence[Words | _Maker]) -> list[str | _Maker]:
    """Neighbours with few combinations become one piece of each line: joining pieces is most of the work."""
    pieces: list[str | Words | _Maker] = []
    separated = [each for column in columns for each in (column, ",")]
    for column in (*separated[:-1], "\r\n"):
        piece = column.texts[0] if isinstance(column, Words) and len(column.texts) == 1 else column
        if pieces and (both := _side_by_side(pieces[-1], piece)):
            pieces[-1] = both
        else:
            pieces.append(piece)
    return [_looking_up(piece) if isinstance(piece, Words) else piece for piece in pieces]


def _side_by_side(left: str | Words | _Maker, right: str | Words | _Maker) -> str | Words | None:
    match left, right:
        case str(), str():
            return f"{left}{right}"
        case Words(texts, codes), str():
            return Words([f"{text}{right}" for text in texts], codes)
        case str(), Words(texts, codes):
            return Words([f"{left}{text}" for text in texts], codes)
        case Words(texts, codes), Words(others, places) if len(texts) * len(others) <= _MOST_SHARED:
            return Words([text + other for text in texts for other in others], codes * len(others) + places)
    return None


def _in_use(column: Words) -> Words:
    """Without the texts that no site has, and with codes that take little memory."""
    is_used = np.zeros(len(column.texts), bool)
    is_used[column.codes] = True
    places = (np.cumsum(is_used) - 1).astype(np.uint16)
    return Words(list(compress(column.texts, is_used.tolist())), places.take(column.codes))


def _looking_up(column: Words) -> _Maker:
    cells = np.array(column.texts, object)
    return lambda sites: cells.take(column.codes.take(sites)).tolist()


def write_csv(screening: Screening, file: IO[bytes], system: System = "us", keep: Keep | None = None) -> Work[None]:
    """Frequencies have six figures."""
    ranking = selected(screening, keep)
    yield 0
    columns = output_columns(screening, system)
    file.write((",".join(heading(key, system) for key in columns) + "\r\n").encode(CSV_ENCODING))
    formatted: list[Words | _Maker] = []
    for key in list(columns):
        if key == FREQUENCIES[0]:  # They stand side by side.
            formatted.append(_frequencies([columns[each] for each in FREQUENCIES]))
        elif key not in FREQUENCIES:
            formatted.append(_csv_column(key, columns.pop(key)))
        yield 0
    pieces = _merged(formatted)
    for start in range(0, len(ranking), _ROWS_A_STEP):
        sites = ranking[start : start + _ROWS_A_STEP]
        texts = [piece if isinstance(piece, str) else "" for piece in pieces] * len(sites)
        for place, piece in enumerate(pieces):
            if not isinstance(piece, str):
                texts[place :: len(pieces)] = piece(sites)
        for first in range(0, len(texts), _ROWS_A_WRITE * len(pieces)):
            file.write("".join(texts[first : first + _ROWS_A_WRITE * len(pieces)]).encode())
        yield start / len(ranking)


def set_aside_csv(account: Account) -> bytes:
    return csv_bytes([SET_ASIDE_HEADER, *set_aside_rows(account)])


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """For a short table. NaN is a blank."""

    def cell(value: object) -> str:
        return ("" if value != value else f"{value:.12g}") if isinstance(value, float) else _csv_cell(str(value))

    return "".join(",".join(map(cell, row)) + "\r\n" for row in rows).encode(CSV_ENCODING)
