"""The ranking as a workbook. A user's text stays text."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import IO, Any

from piercalc.core.documents import refusal
from piercalc.core.units import System
from piercalc.core.work import Work
from piercalc.inventory.output.columns import FREQUENCIES, heading, output_columns
from piercalc.inventory.output.result import CAVEAT, Screening
from piercalc.inventory.output.selection import Keep, described, selected
from piercalc.inventory.output.set_aside import SET_ASIDE_HEADER, set_aside_rows
from piercalc.inventory.rating.outcomes import OUTCOMES
from piercalc.inventory.sites import Words
from piercalc.version import VERSION

MOST_SHEET_ROWS = 1_048_575
_ROWS_A_STEP = 300


def write_xlsx(screening: Screening, file: IO[bytes], system: System = "us", keep: Keep | None = None) -> Work[None]:
    """Three sheets: the ranking, the rows set aside, and the basis."""
    columns, ranking = output_columns(screening, system), selected(screening, keep)
    set_aside = list(set_aside_rows(screening.sites.account))
    total = max(len(ranking) + len(set_aside), 1)
    if max(len(ranking), len(set_aside)) > MOST_SHEET_ROWS:
        raise refusal(f"A workbook holds at most {MOST_SHEET_ROWS:,} rows. Write CSV instead.")
    with new_workbook(file) as book:
        sheet = new_sheet(book, "Ranking", [heading(key, system) for key in columns], len(ranking))
        scientific = book.add_format({"num_format": "0.000E+00"})
        formats = [scientific if key in FREQUENCIES else None for key in columns]
        for start in range(0, len(ranking), _ROWS_A_STEP):
            yield start / total
            sites = ranking[start : start + _ROWS_A_STEP]
            cells = [
                [each.texts[code] for code in each.codes[sites].tolist()]
                if isinstance(each, Words)
                else each[sites].tolist()
                for each in columns.values()
            ]
            for number, row in enumerate(zip(*cells, strict=True), start + 1):
                write_row(sheet, number, row, formats)
        sheet = new_sheet(book, "Rows set aside", SET_ASIDE_HEADER, len(set_aside))
        for number, row in enumerate(set_aside, 1):
            write_row(sheet, number, row)
            if number % _ROWS_A_STEP == 0:
                yield (len(ranking) + number) / total
        sheet = new_sheet(book, "Basis", ("item", "value"), 0)
        for number, row in enumerate(basis(screening, system, keep), 1):
            write_row(sheet, number, row)


@contextmanager
def new_workbook(file: IO[bytes]) -> Iterator[Any]:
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


def new_sheet(book: Any, title: str, header: Sequence[str], rows: int) -> Any:
    sheet = book.add_worksheet(title)
    for place, text in enumerate(header):
        sheet.set_column(place, place, 44 if text in ("reason", "warnings", "item") else max(len(text) + 4, 18))
    write_row(sheet, 0, header, [book.add_format({"bold": True, "bottom": 1})] * len(header))
    sheet.freeze_panes(1, 1)
    if rows:
        sheet.autofilter(0, 0, rows, len(header) - 1)
    return sheet


def write_row(sheet: Any, number: int, row: Sequence[object], formats: Sequence[object] = ()) -> None:
    for place, cell in enumerate(row):
        style = formats[place] if formats else None
        if isinstance(cell, str):
            if cell.startswith("<r>"):  # xlsxwriter would pass this through as its own markup
                sheet.write_rich_string(number, place, cell[:1], cell[1:2], cell[2:])
            elif cell:
                sheet.write_string(number, place, cell, style)
        elif cell == cell:
            sheet.write_number(number, place, cell, style)


def basis(screening: Screening, system: System, keep: Keep | None = None) -> list[tuple[str, str | int]]:
    """What a reader of the ranking needs to know about how it was made."""
    account, assumptions = screening.sites.account, screening.assumptions
    return [
        ("Program", f"piercalc {VERSION}"),
        ("Caution", CAVEAT),
        ("Input", screening.sites.kind),
        *([("Rows listed", f"Only those with {described(keep)}")] if keep else []),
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
