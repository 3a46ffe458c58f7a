"""An XLSX workbook's first table, as the text that its cells show."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain, islice, repeat
from typing import IO, Any
from zipfile import ZipFile

import openpyxl

from piercalc.core.documents import refusal
from piercalc.core.errors import quoted
from piercalc.tabular.delimited import HEADER_WITHIN, Batch, Grid, with_units

WORKBOOK = "workbook"  # stands for the separator
_ROWS_A_STEP = 200
_MOST_COLUMNS = 500
_LAST_ROW = 1_048_576
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")


@contextmanager
def _guarded() -> Iterator[None]:
    """On a damaged workbook openpyxl raises errors of many kinds, and it warns of features that we do not read."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except Exception:
        raise refusal("The workbook is damaged or is not XLSX. Save it again as XLSX or CSV.") from None


def read_workbook(
    stream: IO[bytes], archive: ZipFile, known: Callable[[str], object], stack: ExitStack
) -> tuple[Grid, Callable[[], float], list[str]] | None:
    """The sheet with the most `known` headings, the share of it that has been read, and notes."""
    with _guarded():
        # A formula that was never calculated has no value, and must not pass for a blank cell.
        books = [
            openpyxl.load_workbook(stream, read_only=True, data_only=values, keep_links=False)
            for values in (True, False)[: 1 + _has_formulas(archive)]
        ]
        for book in books:
            stack.callback(book.close)
        tables = []
        for sheets in zip(*(book.worksheets for book in books), strict=True):
            height, rows = sheets[0].max_row or _LAST_ROW, _rows(sheets)
            head = list(islice(rows, HEADER_WITHIN))
            scores = [sum(bool(known(cell)) for cell in row) for row in head]
            if any(scores):
                start = scores.index(max(scores))
                tables.append((max(scores), sheets[0].title, height, start, head, rows))
    if not tables:
        return None
    _, title, height, start, head, rows = max(tables, key=lambda table: table[0])
    header, start = head[start], start + 1
    if start < len(head) and (joined := with_units(header, _fitted(head[start], len(header)))):
        header, start = joined, start + 1
    last = start

    def batches() -> Iterator[Batch]:
        nonlocal last
        below = chain(head[start:], rows)
        while True:
            with _guarded():
                some = list(islice(below, _ROWS_A_STEP))
            if not some or last > _LAST_ROW:
                return
            kept = {line: row for line, row in enumerate(some, last + 1) if "".join(row).strip() and row != header}
            last += len(some)
            yield Batch([_fitted(row, len(header)) for row in kept.values()], list(kept))

    others = [quoted(table[1]) for table in tables if table[1] != title and table[0] > 1]
    notes = [f"Only the sheet {quoted(title)} was read, not {', '.join(others)}."] if others else []
    return Grid(header, WORKBOOK, batches()), lambda: min(last / height, 1), notes


def _has_formulas(archive: ZipFile) -> bool:
    return any(_FORMULA.search(archive.read(name)) for name in archive.namelist() if name.startswith("xl/worksheets/"))


def _rows(sheets: tuple[Any, ...]) -> Iterator[list[str]]:
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs write a size that leaves rows out
    for values, *formulas in zip(*(sheet.iter_rows() for sheet in sheets), strict=True):
        typed = formulas[0] if formulas else values
        yield [_shown(cell, twin) for cell, twin in zip(values[:_MOST_COLUMNS], typed, strict=False)]


def _fitted(row: list[str], width: int) -> list[str]:
    return list(islice(chain(row, repeat("")), width))


def _shown(cell: Any, typed: Any) -> str:
    value = cell.value
    if value is None:
        return "" if typed.value is None or cell.data_type == "str" else str(typed.value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    style = cell.number_format or ""
    if "%" in re.sub(r'"[^"]*"|\\.', "", style):
        return f"{value * 100:.12g} %"
    return f"{value:.15g}".zfill(len(style) if not style.strip("0") else 0)
