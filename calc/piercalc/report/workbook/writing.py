"""Lays the blocks out on sheets, and writes the file. Each formula is stored with its value, and text stays text."""

from __future__ import annotations

import io
import math
from collections.abc import Sequence
from typing import Any

from piercalc.report.workbook.book import PROFILE, SUMMARY, Block, Book, Row
from piercalc.report.workbook.styles import COLUMN_WIDTHS, Styles, height_for, number_format
from piercalc.report.workbook.tables import Grid
from piercalc.report.workbook.terms import Cell, Span, Term
from piercalc.report.workbook.wording import HOW_TO_USE, table_sheet

_WORKING_HEADINGS = ("Value", "Unit", "", "", "Formula", "Source")
_CHECK_HEADINGS = ("Status", "", "", "", "Why it is raised", "")
_LABEL, _SYMBOL, _VALUE, _UNIT, _OTHER, _OTHER_UNIT, _NOTE, _SOURCE = range(8)
_FIRST_ROW = 2
_LETTER_PAPER, _A4_PAPER = 1, 9


def xlsx_of(book: Book, title: str, basis: str) -> bytes:
    import xlsxwriter  # type: ignore[import-untyped]  # The page fetches it only when it is needed.

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        _Writer(workbook, book, title, basis).write()
    return file.getvalue()


class _Writer:
    def __init__(self, workbook: Any, book: Book, title: str, basis: str) -> None:
        self.workbook, self.book, self.title, self.basis = workbook, book, title, basis
        self.styles = Styles(workbook)
        self._pending: list[tuple[Any, int, int, Cell, Any]] = []

    def write(self) -> None:
        """Every cell is placed before any is written, since a formula may refer to a later sheet."""
        for name, title in {SUMMARY: self.title, **self.book.sheets, PROFILE: "The owner's profile"}.items():
            if blocks := [block for block in self.book.blocks if block.sheet == name and block.rows]:
                self._blocks(self._sheet(name, title), blocks)
        by_sheet: dict[str, list[Grid]] = {}
        for grid in self.book.tables.grids.values():
            by_sheet.setdefault(table_sheet(grid.table), []).append(grid)
        for name, grids in by_sheet.items():
            self._tables(self._sheet(name, name), grids)
        for pending in self._pending:
            self._write(*pending)
        for name, cell in self.book.names.items():
            column = cell.address.rstrip("0123456789")
            self.workbook.define_name(name, f"={cell.sheet}!${column}${cell.address.removeprefix(column)}")

    def _sheet(self, name: str, title: str) -> Any:
        sheet = self.workbook.add_worksheet(name)
        sheet.write_string(0, 0, title, self.styles("title"))
        sheet.set_row(0, 24)
        sheet.write_string(1, 0, self.basis, self.styles("aside"))
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(_A4_PAPER if self.book.system == "si" else _LETTER_PAPER)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0, 1)
        sheet.set_margins(0.5, 0.5, 0.5, 0.7)
        sheet.set_footer("&L&8&A&R&8Page &P of &N")
        return sheet

    def _blocks(self, sheet: Any, blocks: Sequence[Block]) -> None:
        for column, width in enumerate(COLUMN_WIDTHS):
            sheet.set_column(column, column, width)
        line = _FIRST_ROW
        if sheet.name == SUMMARY:
            self._row(sheet, line, Row("text", HOW_TO_USE))
            line += 1
        last_headings = None
        for block in blocks:
            sheet.set_row(line, 8)
            headings = block.headings or (_CHECK_HEADINGS if block.rows[0].kind == "flag" else _WORKING_HEADINGS)
            shown = (
                headings
                if headings != last_headings and block.rows[0].kind not in ("text", "verdict step")
                else ("",) * 6
            )
            last_headings = headings
            for column, text in enumerate((block.title, "", *shown)):
                style = (
                    "heading"
                    if column == _LABEL
                    else "column right"
                    if column in (_VALUE, _OTHER) and text != "Verdict"
                    else "column"
                )
                if text:
                    sheet.write_string(line + 1, column, text, self.styles(style))
                else:
                    sheet.write_blank(line + 1, column, None, self.styles(style))
            for place, row in enumerate(block.rows, line + 2):
                self._row(sheet, place, row)
            line += len(block.rows) + 2
        self.styles.colour_checks(sheet, line, _VALUE, _NOTE)

    def _row(self, sheet: Any, line: int, row: Row) -> None:
        styles = self.styles
        if row.kind == "text":
            sheet.merge_range(line, _LABEL, line, _SOURCE, "", styles("text"))
            sheet.write_string(line, _LABEL, row.label, styles("text"))
            sheet.set_row(line, height_for((row.label, sum(COLUMN_WIDTHS))))
            return
        is_entry, is_verdict = row.kind in ("input", "derived", "fixed"), row.kind == "verdict"
        is_words = (
            isinstance(row.value.value, str) and not row.unit and row.kind in ("fixed", "verdict", "verdict step")
        )
        sheet.write_string(line, _LABEL, row.label, styles("strong" if row.kind in ("verdict", "result") else "text"))
        styles.write_symbol(sheet, line, _SYMBOL, row.symbol)
        for column, unit in ((_UNIT, row.unit), (_OTHER_UNIT, row.other_unit)):
            sheet.write_string(line, column, unit, styles("text"))
        value = styles(row.kind, "General" if row.kind in ("input", "fixed") else number_format(row.value.value))
        if is_words:
            sheet.merge_range(line, _VALUE, line, _UNIT, "", value)
        self._place(sheet, line, _VALUE, row.value, value)
        self._place(
            sheet, line, _OTHER, row.other, styles("result" if is_verdict else "beside", number_format(row.other.value))
        )
        if row.kind == "flag":
            sheet.merge_range(line, _NOTE, line, _SOURCE, "", styles("note"))
        else:
            self._place(sheet, line, _SOURCE, row.source, styles("note", "General"))
        self._place(sheet, line, _NOTE, row.note, styles("note"))
        widths = COLUMN_WIDTHS
        texts = [(row.label, widths[_LABEL]), (row.value.value, widths[_VALUE] + widths[_UNIT] * is_words)]
        texts += [
            (row.note.value, widths[_NOTE] + widths[_SOURCE] * (row.kind == "flag")),
            (row.source.value, widths[_SOURCE] + 99 * is_entry),
        ]
        two_lines = is_verdict or (
            row.kind == "flag" and isinstance(row.note.content, Term) and len(row.note.content.in_words) > 160
        )
        sheet.set_row(line, height_for(*texts, least=2 if two_lines else 1))
        if is_verdict:
            styles.colour_verdict(sheet, line, _VALUE, row.source.address)

    def _tables(self, sheet: Any, grids: Sequence[Grid]) -> None:
        sheet.set_column(0, 0, 20)
        sheet.set_column(1, 12, 11)
        line, styles = _FIRST_ROW + 1, self.styles
        for grid in grids:
            table, (down, *across) = grid.table, grid.order
            block = grid.block.replace("_", " ")
            result = _with_unit(table.result.label, table.result.unit.symbol)
            sheet.write_string(line, 0, f"{result}: {block}" if block else result, styles("table title"))
            kinds = sorted(set(grid.provenance.values()) - {"printed"})
            uncertain = f" Cells in italics are not as printed in the source, but {' or '.join(kinds)}." * bool(kinds)
            names = [_with_unit(table.axes[axis].var.label, table.axes[axis].var.unit.symbol) for axis in grid.order]
            layout = f" {names[1]} runs across." if across else ""
            sheet.write_string(line + 1, 0, f"{table.source}.{layout}{uncertain}", styles("aside"))
            sheet.write_string(line + 2, 0, names[0], styles("column right"))
            for column, cell in enumerate(
                grid.headings[across[0]] if across else [Cell(table.result.symbol.replace("_", " "))], 1
            ):
                self._place(sheet, line + 2, column, cell, styles("column right"))
            for place, cell in enumerate(grid.headings[down], line + 3):
                self._place(sheet, place, 0, cell, styles("result", "#,##0" if cell.value >= 1000 else "General"))
            decimals = max(len(f"{cell.value:.6f}".rstrip("0").partition(".")[2]) for cell in grid.cells.values())
            for (row, *aside), cell in grid.cells.items():
                style = "working" if grid.provenance[cell] == "printed" else "uncertain"
                self._place(sheet, line + 3 + row, 1 + sum(aside), cell, styles(style, f"{0:.{decimals}f}"))
            line += len(grid.headings[down]) + 4

    def _place(self, sheet: Any, line: int, column: int, cell: Cell, style: Any) -> None:
        cell.sheet, cell.address = sheet.name, f"{chr(ord('A') + column)}{line + 1}"
        self._pending.append((sheet, line, column, cell, style))

    def _write(self, sheet: Any, line: int, column: int, cell: Cell, style: Any) -> None:
        def reference(part: Cell | Span) -> str:
            first = part.first if isinstance(part, Span) else part
            assert first.address, f"{first.label} is on no sheet"
            home = (
                "" if first.sheet == sheet.name else f"{first.sheet}!" if first.sheet.isalpha() else f"'{first.sheet}'!"
            )
            return home + first.address + (f":{part.last.address}" if isinstance(part, Span) else "")

        value = cell.value
        if isinstance(cell.content, Term):
            stored = "#N/A" if isinstance(value, float) and not math.isfinite(value) else value
            sheet.write_formula(line, column, "=" + cell.content.text(reference), style, stored)
        elif value is None or value == "":
            sheet.write_blank(line, column, None, style)
        elif isinstance(value, str):
            sheet.write_string(line, column, value, style)
        else:
            sheet.write_number(line, column, value, style)


def _with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label
