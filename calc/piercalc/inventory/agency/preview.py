"""The top of a table and how it is understood, for the user to match what is not."""

from __future__ import annotations

import re
from contextlib import ExitStack, suppress
from dataclasses import dataclass

from piercalc.core.errors import InputError
from piercalc.core.work import Work
from piercalc.inventory.agency.headings import known_heading, meanings_of
from piercalc.inventory.agency.matching import CHOICE_KEYS, Matching
from piercalc.inventory.agency.piers import PIER_TABLE_KEYS
from piercalc.inventory.agency.table import matched_values
from piercalc.tabular.files import Opened, Source, Wanted, open_grid

MOST_COLUMNS, _ROWS_SHOWN, _ROWS_SEARCHED, _MOST_VALUES = 100, 3, 20_000, 40


@dataclass(frozen=True)
class Preview:
    """`meanings` has each heading's key and unit. `values` has, by key, each cell that is not one of our own words,
    with its choice: `None` if it is taken as blank, and empty if it is not understood."""

    header: list[str]
    rows: list[list[str]]
    meanings: list[tuple[str, str]]
    values: dict[str, dict[str, str | None]]
    sheets: list[str]


def preview(source: Source, matching: Matching, sheet: str = "") -> Work[Preview | None]:
    """`None` if the file is no table. With no heading that is known, the header is the row with the most words."""
    wanted = Wanted(lambda cell: known_heading(cell, matching), sheet=sheet, usual_sheet=matching.sheet)
    with suppress(InputError), ExitStack() as stack:
        loose = yield from open_grid(source, wanted._replace(known=_is_words), stack)
        known = yield from open_grid(source, wanted, stack)
        if known and sum(bool(known_heading(cell, matching)) for cell in known.grid.header) > 1:
            return _previewed(known, matching, (loose or known).sheets)
        if loose and len(loose.grid.header) > 1:
            return _previewed(loose, matching, loose.sheets)
    return None


def _is_words(cell: str) -> bool:
    return bool(re.search(r"[^\W\d]", cell))


def _previewed(opened: Opened, matching: Matching, others: list[str]) -> Preview:
    header = opened.grid.header[:MOST_COLUMNS]
    meanings = meanings_of(header, PIER_TABLE_KEYS, matching)
    rows: list[list[str]] = []
    for batch in opened.batches():
        rows += batch.rows
        if len(rows) > _ROWS_SEARCHED:
            break
    values = {}
    for place, (key, _) in enumerate(meanings):
        if key in CHOICE_KEYS and (found := matched_values(key, {row[place].strip() for row in rows}, matching)):
            values[key] = dict(sorted(found.items(), key=lambda each: (each[1] != "", each[0]))[:_MOST_VALUES])
            values[key] = dict(sorted(values[key].items()))
    shown = [row[:MOST_COLUMNS] for row in rows[:_ROWS_SHOWN]]
    return Preview(header, shown, meanings, values, list(dict.fromkeys([*opened.sheets, *others])))
