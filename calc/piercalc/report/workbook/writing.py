"""Lays the blocks out on sheets, and writes the file. Each formula is stored with its value, and text stays text."""

from __future__ import annotations

import io
import math
from collections.abc import Sequence
from typing import Any

from piercalc.report.workbook.book import PROFILE, SUMMARY, Block, Book, Row
from piercalc.report.workbook.styles import COLUMN_WIDTHS, FONT, Styles, entry_format, height_for, number_format
from piercalc.report.workbook.tables import Grid
from piercalc.report.workbook.terms import Cell, Span, Term, term_of
from piercalc.report.workbook.wording import HOW_TO_USE, table_sheet

_WORKING_HEADINGS = ("Value", "Unit", "", "", "Formula", "Source")
_NO_HEADINGS: tuple[str, ...] = ("",) * 6
_HEADINGS = {"flag": ("Status", "Why", "", "", "", ""), "text": _NO_HEADINGS, "verdict step": _NO_HEADINGS}
_BOLD, _LONG = 0.95, 180  # the share of a line's characters that fit in bold; a formula for two lines of words
_LABEL, _SYMBOL, _VALUE, _UNIT, _OTHER, _OTHER_UNIT, _NOTE, _SOURCE = range(8)
_FIRST_ROW = 2
_LETTER_PAPER, _A4_PAPER = 1, 9


def xlsx_of(book: Book, title: str, basis: str) -> bytes:
    import xlsxwriter  # type: ignore[import-untyped]  # The page fetches it only when it is needed.

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "default_format_properties": FONT}) as workbook:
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
        above = _NO_HEADINGS
        for block in blocks:
            headings = block.headings or _HEADINGS.get(block.rows[0].kind, _WORKING_HEADINGS)
            sheet.set_row(line, 8)
            self._heading(sheet, line + 1, block.title, _NO_HEADINGS if headings == above else headings)
            for place, row in enumerate(block.rows, line + 2):
                self._row(sheet, place, row)
            line, above = line + len(block.rows) + 2, headings
        self.styles.colour_checks(sheet, line, _VALUE, _NOTE)

    def _heading(self, sheet: Any, line: int, title: str, headings: Sequence[str]) -> None:
        sheet.merge_range(line, _LABEL, line, _SYMBOL, "", self.styles("heading"))
        sheet.write_string(line, _LABEL, title, self.styles("heading"))
        sheet.set_row(line, height_for((title, sum(COLUMN_WIDTHS[:_VALUE]) * _BOLD)))
        for column, text in enumerate(headings, _VALUE):
            is_right = column in (_VALUE, _OTHER) and text != "Verdict"
            style = self.styles("column right" if is_right else "column")
            self._place(sheet, line, column, Cell(text), style)

    def _row(self, sheet: Any, line: int, row: Row) -> None:
        """Each part is a cell, the first and last of its columns, and its style."""
        styles, label = self.styles, Cell(row.label)
        if row.kind == "text":
            parts = [(label, _LABEL, _SOURCE, styles("text"))]
        elif row.kind == "flag":
            parts = [
                (label, _LABEL, _SYMBOL, styles("text")),
                (row.value, _VALUE, _VALUE, styles("flag")),
                (row.note, _UNIT, _SOURCE, styles("note")),
            ]
        else:
            parts = [(label, _LABEL, _LABEL, styles("strong" if row.kind in ("verdict", "result") else "text"))]
            parts += self._figures(row)
            styles.write_symbol(sheet, line, _SYMBOL, row.symbol)
        texts = []
        for cell, first, last, style in parts:
            if first < last:
                sheet.merge_range(line, first, line, last, "", style)
            self._place(sheet, line, first, cell, style)
            texts.append((cell.value, sum(COLUMN_WIDTHS[first : last + 1]) * 10 / style.font_size))
        # These rows' words change, and their heights cannot.
        may_grow = row.kind == "verdict" or (row.kind == "flag" and len(term_of(row.note.content).in_words) > _LONG)
        sheet.set_row(line, height_for(*texts, least=1 + may_grow))
        if row.kind == "verdict":
            styles.colour_verdict(sheet, line, _VALUE, row.source.address)

    def _figures(self, row: Row) -> list[tuple[Cell, int, int, Any]]:
        def style(name: str, cell: Cell) -> Any:
            is_typed = row.kind in ("input", "fixed") and not isinstance(row.value.content, Term)
            choose_format = entry_format if is_typed and cell is not row.other else number_format
            return self.styles(name, choose_format(cell.value))

        is_words = isinstance(row.value.value, str) and row.kind in ("fixed", "verdict", "verdict step")
        return [
            (row.value, _VALUE, _UNIT if is_words else _VALUE, style(row.kind, row.value)),
            *([] if is_words else [(Cell(row.unit), _UNIT, _UNIT, self.styles("unit"))]),
            (row.other, _OTHER, _OTHER, style("result" if row.kind == "verdict" else "beside", row.other)),
            (Cell(row.other_unit), _OTHER_UNIT, _OTHER_UNIT, self.styles("unit")),
            (row.note, _NOTE, _NOTE, self.styles("note")),
            (row.source, _SOURCE, _SOURCE, style("note", row.source)),
        ]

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
