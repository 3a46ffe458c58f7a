"""An agency's own tables as CSV files, so that they can be filled in with a spreadsheet."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from typing import Any

from piercalc import glossary as g
from piercalc.core.documents import refusal
from piercalc.core.errors import InputError, UnreadableError, quoted
from piercalc.core.parsing import parse_number
from piercalc.profile.reading import LARGEST_PROFILE
from piercalc.profile.tables import (
    BAND,
    BANDS,
    BARRIER_COLUMNS,
    FORCE_CAPACITIES,
    FORCE_SPEEDS,
    read_barrier_tables,
    read_forces,
)
from piercalc.tabular.decimal_marks import decimal_mark, with_point
from piercalc.tabular.delimited import CSV_ENCODING, read_delimited, text_lines

FORCES = "force_table"
TITLES = {FORCES: "Truck forces", "runout": "Runout lengths", "shy_line": "Shy lines", "flare": "Flare rates"}
_CHANCES = [f"{speed}_mph" for speed in FORCE_SPEEDS]
_COLUMNS = {FORCES: ["road_class", "capacity_kip", *_CHANCES]} | {
    name: ["speed_mph", *columns] for name, columns in BARRIER_COLUMNS.items()
}
_WORDS = ("road_class", BAND)
_BLANK_SPEEDS = range(30, 81, 10)  # mph


def sheet_of(name: str, table: Any = None) -> bytes:
    """A profile's table, without its citation; or a blank one. Ours is not offered, since some of it is estimated."""
    columns = _COLUMNS[name]
    rows: list[list[object]]
    if name == FORCES:
        cells = product(g.ROAD_CLASS.choices, FORCE_CAPACITIES)
        rows = [[road, kips, *(table[road][str(kips)] if table else ())] for road, kips in cells]
    elif table:
        rows = [[row[column] for column in columns] for row in table]
    else:
        rows = [[speed, band] for speed, band in product(_BLANK_SPEEDS, BANDS if BAND in columns else [""])]
    lines = [",".join(columns), *(",".join(map(str, row)) + "," * (len(columns) - len(row)) for row in rows)]
    return "".join(f"{line}\r\n" for line in lines).encode(CSV_ENCODING)


def table_in(name: str, data: bytes) -> Any:
    """The reverse, checked. Raises `InputError`."""
    if name != FORCES:
        rows = [row for _, row in _rows(_COLUMNS[name], data)]
        read_barrier_tables({"citation": "-", name: rows}, "table")
        return rows
    table: dict[str, dict[str, list[object]]] = {}
    for line, row in _rows(_COLUMNS[name], data):
        block, kips = table.setdefault(row["road_class"], {}), str(row["capacity_kip"])
        if kips in block:
            raise refusal(f"Line {line} repeats an earlier row.")
        block[kips] = [row[column] for column in _CHANCES]
    read_forces({"citation": "-", **table}, "table")
    return table


def _rows(columns: list[str], data: bytes) -> Iterator[tuple[int, dict[str, Any]]]:
    if len(data) > LARGEST_PROFILE:
        raise refusal(f"The file is too large for a profile's table. The limit is {LARGEST_PROFILE // 1000} kB.")
    if data.startswith(b"PK"):
        raise refusal("The file is a workbook. Save it as CSV.")
    grid = read_delimited(text_lines(io.BytesIO(data)), lambda heading: _key(heading) in columns or None)
    header = [_key(heading) for heading in grid.header] if grid else []
    if not grid or any(header.count(column) != 1 for column in columns):
        raise refusal(f"The file must have each of these headings once: {', '.join(columns)}.")
    batches = list(grid.batches)
    for damaged in (row for batch in batches for row in batch.damaged):
        raise refusal(f"Line {damaged.line} {damaged.reason}.")
    numbers = [header.index(column) for column in columns if column not in _WORDS]
    mark = decimal_mark((row[place] for batch in batches for row in batch.rows for place in numbers), grid.separator)
    for line, row in (each for batch in batches for each in zip(batch.lines, batch.rows, strict=True)):
        yield line, {column: _entry(column, row[header.index(column)].strip(), mark, line) for column in columns}


def _entry(column: str, cell: str, mark: str, line: int) -> object:
    if column in _WORDS:
        return _key(cell)
    with suppress(UnreadableError, InputError):
        number = parse_number(with_point(cell, mark))
        return int(number) if number.is_integer() else number
    raise refusal(f"Line {line}, {column}: {f'{quoted(cell)} is not a number' if cell else 'the cell is blank'}.")


def _key(text: str) -> str:
    return re.sub(r"[\W_]+", "_", text.casefold()).strip("_")
