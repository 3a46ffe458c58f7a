"""The table in an XLSX workbook, as the text that its cells show."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain, islice, repeat
from typing import IO, Any, NamedTuple
from zipfile import ZipFile

import openpyxl
from openpyxl.reader.workbook import WorkbookParser
from openpyxl.worksheet.cell_range import CellRange

from piercalc.core.documents import refusal
from piercalc.core.errors import Fault, InputError, quoted
from piercalc.core.formatting import listed
from piercalc.tabular.archive import WORKBOOK_PART
from piercalc.tabular.delimited import HEADER_WITHIN, Batch, Grid, add_row, named_width, with_units

WORKBOOK = "workbook"  # stands for the separator
_ROWS_A_STEP = 200
_MOST_COLUMNS = 500
_LAST_ROW = 1_048_576
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")


class Found(NamedTuple):
    """`position` is the share that has been read. `sheets` are those that hold a table, the one that is read first."""

    grid: Grid
    position: Callable[[], float]
    notes: list[str]
    sheets: list[str]


class _Sheet(NamedTuple):
    """`score` counts the known headings in its header, which is the row before `head[start]`."""

    title: str
    hidden: bool
    height: int
    score: int
    start: int
    head: list[list[str]]
    rest: Iterator[list[str]]

    @property
    def has_rows(self) -> bool:
        """A row of units alone is no data."""
        return any(re.search(r"\d", "".join(row)) for row in self.head[self.start :])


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
    stream: IO[bytes], archive: ZipFile, known: Callable[[str], object], title: str, usual: str, stack: ExitStack
) -> Found | None:
    """The sheet with that `title`; or the `usual` one, or the visible one with rows and the most known headings."""
    with _guarded():
        has_formulas, merges = _scan(archive)
        # A formula that was never calculated has no value, and must not pass for a blank cell.
        books = [
            openpyxl.load_workbook(stream, read_only=True, data_only=values, keep_links=False)
            for values in (True, False)[: 1 + has_formulas]
        ]
        for book in books:
            stack.callback(book.close)
        sheets = [_opened(twins, known) for twins in zip(*(book.worksheets for book in books), strict=True)]
    title = title or next((sheet.title for sheet in sheets if sheet.title == usual), "")
    sheet = _named(sheets, title) if title else _likeliest(sheets)
    if sheet is None or not sheet.score:
        return None
    header, last = sheet.head[sheet.start - 1], sheet.start
    if last < len(sheet.head) and (joined := with_units(header, _fitted(sheet.head[last], len(header)))):
        header, last = joined, last + 1
    named = named_width(header)
    merged = _Merged([each for each in merges[sheet.title] if each.min_row > last], named)

    def batches() -> Iterator[Batch]:
        nonlocal last
        below = chain(sheet.head[last:], sheet.rest)
        while True:
            with _guarded():
                some = list(islice(below, _ROWS_A_STEP))
            if not some or last > _LAST_ROW:
                return
            batch = Batch()
            for line, row in enumerate(some, last + 1):
                if "".join(row).strip() and row != header:
                    add_row(batch, merged.filled(row, line), line, named, len(header))
            last += len(some)
            yield batch

    others = [each for each in sheets if each is not sheet and each.score > max(1, sheet.score // 3) and each.has_rows]
    names = ", ".join(quoted(each.title) + " (hidden)" * each.hidden for each in others)
    notes = [f"Only the sheet {quoted(sheet.title)} was read, not {names}."] if others else []
    grid = Grid(header, WORKBOOK, batches())
    return Found(grid, lambda: min(last / sheet.height, 1), notes, [each.title for each in (sheet, *others)])


def _scan(archive: ZipFile) -> tuple[bool, dict[str, list[CellRange]]]:
    """Whether there are formulas, and each sheet's merged cells. Reading row by row, openpyxl tells neither."""
    parser: Any = WorkbookParser(archive, WORKBOOK_PART, keep_links=False)
    parser.parse()
    has_formulas, merges = False, {}
    for sheet, part in parser.find_sheets():
        xml = archive.read(part.target) if part.target in archive.namelist() else b""
        has_formulas |= bool(_FORMULA.search(xml))
        merges[sheet.name] = [CellRange(cells.decode()) for cells in _MERGE.findall(xml)]
    return has_formulas, merges


def _opened(twins: tuple[Any, ...], known: Callable[[str], object]) -> _Sheet:
    height, rows = twins[0].max_row or _LAST_ROW, _rows(twins)
    head = list(islice(rows, HEADER_WITHIN))
    scores = [sum(bool(known(cell)) for cell in row) for row in head] or [0]
    start = scores.index(max(scores)) + 1
    head += islice(rows, HEADER_WITHIN)
    return _Sheet(twins[0].title, twins[0].sheet_state != "visible", height, max(scores), start, head, rows)


def _named(sheets: list[_Sheet], title: str) -> _Sheet:
    for sheet in sheets:
        if sheet.title.strip().casefold() == title.strip().casefold():
            return sheet
    titles = listed([quoted(sheet.title) for sheet in sheets], "or")
    raise InputError(Fault("sheet", f"{quoted(title)} is not in the workbook; accepted: {titles}"))


def _likeliest(sheets: list[_Sheet]) -> _Sheet | None:
    """A hidden sheet is most likely out of date, so it is read only when asked for."""
    best = max((sheet.score for sheet in sheets), default=0)
    tables = [sheet for sheet in sheets if sheet.score and 3 * sheet.score >= best]  # not a page of notes
    tables = [sheet for sheet in tables if sheet.has_rows] or tables
    if tables and all(sheet.hidden for sheet in tables):
        hidden = quoted(tables[0].title)
        raise refusal(f"The workbook's table is on a hidden sheet, {hidden}. Unhide it, or name it with --sheet.")
    return max((sheet for sheet in tables if not sheet.hidden), key=lambda sheet: sheet.score, default=None)


class _Merged:
    """A workbook keeps a merged cell's value in its first cell alone, though it is seen beside every row."""

    def __init__(self, ranges: list[CellRange], width: int) -> None:
        self._ahead, self._width = sorted(ranges, key=lambda each: -each.min_row), width
        self._values: dict[int, tuple[str, int]] = {}  # by column, with the last line that each serves

    def filled(self, row: list[str], line: int) -> list[str]:
        """Give it the rows from the top down."""
        row = _fitted(row, max(len(row), self._width))
        while self._ahead and self._ahead[-1].min_row <= line:
            cells = self._ahead.pop()
            for place in range(cells.min_col - 1, min(cells.max_col, self._width)):
                self._values[place] = row[cells.min_col - 1] if cells.min_row == line else "", cells.max_row
        for place, (value, last_line) in self._values.items():
            if line <= last_line:
                row[place] = value
        return row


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
