"""How the workbook looks. A verdict's colour comes only from its tone's cell, so no green outlives its formula."""

from __future__ import annotations

import math
from typing import Any

from piercalc.report.workbook.book import OUT_OF_DATE, RAISED
from piercalc.report.workbook.inputs import DOUBT, ERROR

COLUMN_WIDTHS = (44, 9, 17, 10, 12, 7, 36, 32)
_LINE_HEIGHT, _CHARACTERS_A_WIDTH = 12.5, 0.95
_GREY, _BAND = "#595959", "#E3E9F0"
FONT = {"font_name": "Arial", "font_size": 10}  # Its widths are the same on every system.
_BASE = {**FONT, "valign": "vcenter"}
_RULED = {"bottom": 1, "bottom_color": "#E0E0E0"}
_NUMBER = {**_RULED, "align": "right"}
_BOXED = {"align": "right", "border": 1, "border_color": "#A6A6A6"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15},
    "aside": {"font_color": _GREY, "font_size": 9},
    "table title": {"bold": True, "font_size": 11},
    "heading": {"bold": True, "text_wrap": True, "bg_color": _BAND},
    "column": {"bg_color": _BAND, "font_color": _GREY, "align": "left", "indent": 1},
    "column right": {"bg_color": _BAND, "font_color": _GREY, "align": "right"},
    "text": {**_RULED, "text_wrap": True},
    "strong": {**_RULED, "text_wrap": True, "bold": True},
    "note": {**_RULED, "text_wrap": True, "font_color": _GREY, "font_size": 9, "align": "left", "indent": 1},
    "unit": {**_RULED, "align": "left", "indent": 1, "shrink": True},
    "symbol": {"italic": True},
    "ruled symbol": {**_RULED, "italic": True},
    "subscript": {"italic": True, "font_script": 2},
    "working": _NUMBER,
    "flag": _NUMBER,
    "derived": _NUMBER,
    "beside": {**_NUMBER, "font_color": _GREY},
    "uncertain": {**_NUMBER, "italic": True},
    "result": {**_NUMBER, "bold": True},
    "input": {**_BOXED, "bg_color": "#FFF8CC", "font_color": "#0000C0"},
    "pasted": {**_BOXED, "bg_color": "#DDEBF7"},
    "fixed": {**_NUMBER, "bg_color": "#F2F2F2"},
    "verdict": {**_RULED, "bold": True, "text_wrap": True, "indent": 1},
    "verdict step": {**_RULED, "text_wrap": True, "align": "right"},
}
_TONES = {
    "good": {"bg_color": "#C6EFCE", "font_color": "#00511B"},
    "caution": {"bg_color": "#FFDD99", "font_color": "#663C00"},
    "bad": {"bg_color": "#FFC7CE", "font_color": "#9C0006"},
}
_WORDS = {ERROR + ":": "bad", OUT_OF_DATE: "bad", DOUBT + ":": "caution", RAISED: "caution"}


class Styles:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._made: dict[tuple[str, str], Any] = {}
        self._tones = {tone: workbook.add_format(look) for tone, look in _TONES.items()}

    def __call__(self, name: str, numbers: str = "General") -> Any:
        if (name, numbers) not in self._made:
            self._made[name, numbers] = self._workbook.add_format({**_BASE, **_STYLES[name], "num_format": numbers})
        return self._made[name, numbers]

    def write_symbol(self, sheet: Any, line: int, column: int, symbol: str) -> None:
        base, _, below = symbol.partition("_")
        if base and below:
            sheet.write_rich_string(line, column, self("symbol"), base, self("subscript"), below, self("ruled symbol"))
        else:
            sheet.write_string(line, column, symbol, self("ruled symbol"))

    def colour_verdict(self, sheet: Any, line: int, column: int, tone_at: str) -> None:
        for tone, look in self._tones.items():
            rule = {"type": "formula", "criteria": f'=${tone_at}="{tone}"', "format": look}
            sheet.conditional_format(line, column, line, column + 1, rule)

    def colour_checks(self, sheet: Any, last: int, *columns: int) -> None:
        for column in columns:
            for word, tone in _WORDS.items():
                rule = {"type": "text", "criteria": "begins with", "value": word, "format": self._tones[tone]}
                sheet.conditional_format(0, column, last, column, rule)


def number_format(value: object) -> str:
    """About four figures, by the size of the value as written."""
    if not isinstance(value, float | int) or not value or not math.isfinite(value) or isinstance(value, int):
        return "General"
    decimals = min(max(3 - math.floor(math.log10(abs(value))), 0), 8) if abs(value) > 1e-9 else 3
    plain = "#,##0" + f".{'0' * decimals}" * bool(decimals)
    return f"[=0]0;[<0.00001]0.00E+00;{plain}" if 0 < value < 0.01 else plain  # A risk never reads as 0.000000.


def entry_format(value: object) -> str:
    """As it is typed, unless a conversion has given it a long tail."""
    return "0.0##" if isinstance(value, float) and value > 1 and float(f"{value:.6g}") != value else "General"


def height_for(*texts: tuple[object, float], least: int = 1) -> float:
    """Each is a cell's content and its width. A spreadsheet does not fit a row to merged cells by itself."""
    lines = [math.ceil(len(text) / (width * _CHARACTERS_A_WIDTH)) for text, width in texts if isinstance(text, str)]
    return max([least, *lines]) * _LINE_HEIGHT + 2
