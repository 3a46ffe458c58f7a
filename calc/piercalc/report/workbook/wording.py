"""The workbook's own words."""

from __future__ import annotations

import re

from piercalc.core.table import Table

INPUT_ERROR, BEYOND_TABLE = "Input error", "Not confirmed: beyond a table"
PASTED = "Pasted: the workbook has no formulas for this case. It turns red when an input changes."
HOW_TO_USE = (
    "Change any yellow cell, in the unit beside it, and the verdicts follow. Grey entries set the calculation's form, "
    "so only piercalc can change them. A pass is green only while every input is valid and nothing that it rests on "
    "is raised on the Checks sheet. Issue a design from piercalc, not from a changed workbook."
)
_TABLE_SHEETS = {"f_": "Site factors", "HVE": "Truck encroachments", "PVE": "Car encroachments", "P": "Impact forces"}
_SPELLINGS = {
    " ** ": "^",
    " * ": " × ",
    " - ": " − ",
    "minimum(": "min(",
    "maximum(": "max(",
    "where(": "if(",
    "total(": "Σ(",
}


def table_sheet(table: Table) -> str:
    symbol = table.result.symbol
    return next((name for start, name in _TABLE_SHEETS.items() if symbol.startswith(start)), "Barrier tables")


def plain_formula(text: str) -> str:
    for code, spelling in _SPELLINGS.items():
        text = text.replace(code, spelling)
    return re.sub(r"\bpi\b", "π", text)
