"""The ranking as CSV or XLSX. In both, a user's text stays text."""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import IO, Any

import numpy as np

from piercalc.core.documents import refusal
from piercalc.core.maths import Num
from piercalc.core.units import System
from piercalc.core.work import Work
from piercalc.inventory.fields import PLACE_KEYS
from piercalc.inventory.output.columns import FREQUENCIES, heading, output_columns
from piercalc.inventory.output.result import CAVEAT, Screening
from piercalc.inventory.rating.outcomes import OUTCOMES
from piercalc.inventory.sites import Account, Words
from piercalc.tabular.delimited import CSV_ENCODING
from piercalc.version import VERSION

MOST_SHEET_ROWS = 1_048_575
_CSV_ROWS_A_STEP, _SHEET_ROWS_A_STEP = 2_000, 300
_MOST_SHARED = 5_000
_SPECIAL = re.compile(r'[",\r\n=+\-@\t]')
_NEEDS_QUOTES = re.compile(r'[",\r\n]')
_SET_ASIDE_HEADER = ("file", "line", "name", "kind", "reason")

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
    return (f"%.{digits}g," * len(numbers) % tuple(numbers.tolist())).replace("nan", "").split(",")[:-1]


def _csv_column(key: str, column: Words | Num) -> Words | _Maker:
    """A column with few distinct values has them formatted once. Any other is formatted as it is written."""
    if isinstance(column, Words):
        if len(column.texts) <= _MOST_SHARED:
            return Words(_csv_texts(list(column.texts)), column.codes % max(len(column.texts), 1))
        texts = np.array(column.texts, object)
        return lambda sites: _csv_texts(texts[column.codes[sites]].tolist())
    digits = 8 if key in PLACE_KEYS else 6
    if np.isnan(column).all():
        return Words([""], np.zeros(len(column), int))
    if key not in FREQUENCIES:
        distinct, codes = np.unique(column, return_inverse=True)
        if len(distinct) <= _MOST_SHARED:
            return Words(_csv_numbers(distinct, digits), codes)
    return lambda sites: _csv_numbers(column[sites], digits)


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


def write_csv(screening: Screening, file: IO[bytes], system: System = "us") -> Work[None]:
    """Frequencies have six figures."""
    columns, ranking = output_columns(screening, system), screening.ranking
    file.write((",".join(heading(key, system) for key in columns) + "\r\n").encode(CSV_ENCODING))
    formatted: dict[str, Words | _Maker] = {}
    for key, column in columns.items():
        high = key.removesuffix("_low")
        no_range = high in formatted and np.array_equal(column, columns[high], equal_nan=True)
        formatted[key] = formatted[high] if no_range else _csv_column(key, column)
        yield 0
    makers = _merged(formatted.values())
    for start in range(0, len(ranking), _CSV_ROWS_A_STEP):
        cells = {make: make(ranking[start : start + _CSV_ROWS_A_STEP]) for make in set(makers)}
        rows = zip(*(cells[make] for make in makers), strict=True)
        file.write(("\r\n".join(map(",".join, rows)) + "\r\n").encode())
        yield start / len(ranking)


def set_aside_rows(account: Account) -> Iterator[tuple[str, int, str, str, str]]:
    """Every input row that was not used: its file, line, name, kind and reason."""
    lists = (
        ("main", "rejected", account.rejected),
        ("joined", "unjoined", account.unjoined),
        ("main", "duplicate", account.duplicates),
    )
    return ((file, row.line, row.name, kind, row.reason) for file, kind, rows in lists for row in rows)


def set_aside_csv(account: Account) -> bytes:
    rows: list[Sequence[object]] = [_SET_ASIDE_HEADER, *set_aside_rows(account)]
    return "".join(",".join(_csv_cell(str(cell)) for cell in row) + "\r\n" for row in rows).encode(CSV_ENCODING)


def write_xlsx(screening: Screening, file: IO[bytes], system: System = "us") -> Work[None]:
    """Three sheets: the ranking, the rows set aside, and the basis."""
    columns, ranking = output_columns(screening, system), screening.ranking
    set_aside = list(set_aside_rows(screening.sites.account))
    total = len(ranking) + len(set_aside)
    if max(len(ranking), len(set_aside)) > MOST_SHEET_ROWS:
        raise refusal(f"A workbook holds at most {MOST_SHEET_ROWS:,} rows. Write CSV instead.")
    with _workbook(file) as book:
        sheet = _sheet(book, "Ranking", [heading(key, system) for key in columns], len(ranking))
        scientific = book.add_format({"num_format": "0.000E+00"})
        formats = [scientific if key in FREQUENCIES else None for key in columns]
        for start in range(0, len(ranking), _SHEET_ROWS_A_STEP):
            yield start / total
            sites = ranking[start : start + _SHEET_ROWS_A_STEP]
            cells = [
                [each.texts[code] for code in each.codes[sites].tolist()]
                if isinstance(each, Words)
                else each[sites].tolist()
                for each in columns.values()
            ]
            for number, row in enumerate(zip(*cells, strict=True), start + 1):
                _write_row(sheet, number, row, formats)
        sheet = _sheet(book, "Rows set aside", _SET_ASIDE_HEADER, len(set_aside))
        for number, row in enumerate(set_aside, 1):
            _write_row(sheet, number, row)
            if number % _SHEET_ROWS_A_STEP == 0:
                yield (len(ranking) + number) / total
        sheet = _sheet(book, "Basis", ("item", "value"), 0)
        for number, row in enumerate(basis(screening, system), 1):
            _write_row(sheet, number, row)


@contextmanager
def _workbook(file: IO[bytes]) -> Iterator[Any]:
    """Packed only if it was filled. Any failure to write is an `OSError`, and leaves no temporary file."""
    import tempfile

    import xlsxwriter  # type: ignore[import-untyped]

    options = {"constant_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    packed = io.BytesIO()
    with tempfile.TemporaryDirectory(prefix="piercalc-", ignore_cleanup_errors=True) as folder:
        book = xlsxwriter.Workbook(packed, options | {"tmpdir": folder})
        yield book
        try:
            book.close()
        except xlsxwriter.exceptions.XlsxFileError as error:
            raise OSError(getattr(error.args[0], "strerror", None) or str(error)) from None
    file.write(packed.getbuffer())


def _sheet(book: Any, title: str, header: Sequence[str], rows: int) -> Any:
    sheet = book.add_worksheet(title)
    for place, text in enumerate(header):
        sheet.set_column(place, place, 44 if text in ("reason", "warnings", "item") else max(len(text) + 4, 18))
    _write_row(sheet, 0, header, [book.add_format({"bold": True, "bottom": 1})] * len(header))
    sheet.freeze_panes(1, 1)
    if rows:
        sheet.autofilter(0, 0, rows, len(header) - 1)
    return sheet


def _write_row(sheet: Any, number: int, row: Sequence[object], formats: Sequence[object] = ()) -> None:
    for place, cell in enumerate(row):
        style = formats[place] if formats else None
        if isinstance(cell, str):
            if cell.startswith("<r>"):  # xlsxwriter would pass this through as its own markup
                sheet.write_rich_string(number, place, cell[:1], cell[1:2], cell[2:])
            elif cell:
                sheet.write_string(number, place, cell, style)
        elif cell == cell:
            sheet.write_number(number, place, cell, style)


def basis(screening: Screening, system: System) -> list[tuple[str, str | int]]:
    """What a reader of the ranking needs to know about how it was made."""
    account, assumptions = screening.sites.account, screening.assumptions
    return [
        ("Program", f"piercalc {VERSION}"),
        ("Caution", CAVEAT),
        ("Input", screening.sites.kind),
        ("Profile", screening.profile.title),
        ("Limits", screening.limits),
        *(("Note", note) for note in screening.notes),
        ("Rows read", account.rows),
        ("Rows rejected", len(account.rejected)),
        *((OUTCOMES[outcome], count) for outcome, count in screening.outcomes.items()),
        *account.counts.items(),
        *(
            (f"Assumed where not given: {name}", field.var.of(getattr(assumptions, name)).text(system))
            for name, field in assumptions.fields.items()
        ),
    ]


WRITERS = {"csv": write_csv, "xlsx": write_xlsx}
