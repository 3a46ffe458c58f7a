"""A table whose headings are a project file's keys, checked by the same fields and limits as a project."""

from __future__ import annotations

import math
import re
from array import array
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from piercalc.core.errors import Fault, InputError, UnreadableError, quoted
from piercalc.core.fields import Choice, Count, Flag, Measure, Number
from piercalc.core.maths import Num
from piercalc.core.parsing import unit_named
from piercalc.core.record import Field, unusual
from piercalc.core.units import ONE, Quantity
from piercalc.core.work import Work, part
from piercalc.inventory.agency.headings import Found, find_columns, is_our_own, misspelling
from piercalc.inventory.agency.margins import Margins
from piercalc.inventory.agency.matching import CHOICE_KEYS, NO_MATCHING, Matching, folded
from piercalc.inventory.agency.usual_words import usual_values
from piercalc.inventory.fields import FIELDS, PLACE_KEYS, column_value
from piercalc.inventory.groups import at_rows, first_rows
from piercalc.inventory.sites import Columns
from piercalc.tabular.blanks import is_blank
from piercalc.tabular.cells import Cells, Problems
from piercalc.tabular.decimal_marks import FULL_WIDTH, decimal_mark, with_point
from piercalc.tabular.delimited import Damaged
from piercalc.tabular.files import Opened

_FLAGS = {"y": "yes", "1": "yes", "n": "no", "0": "no"}
_ASSUMED_IF_UNITLESS = ("speed", "capacity", "diameter")
_MOST_NOTED = 20
_MOST_DIGITS = 15
_PLAIN = re.compile(r"[0-9]{1,9}(?:\.(?:[0-9]{1,2}|[0-9]{4,17}))?").fullmatch


@dataclass(frozen=True)
class Table:
    """`values` has numbers in the glossary's units, a choice as its place in the list, and NaN for a blank."""

    lines: Num
    cells: Mapping[str, Cells]
    values: Columns
    units: Mapping[str, str]
    mark: str
    problems: Problems
    damaged: list[Damaged]
    name_place: int
    notes: list[str]
    short: Num = False  # the rows that stop early and may have lost a cell

    def column(self, key: str) -> Num:
        return self.values.get(key, np.broadcast_to(np.nan, len(self.lines)))

    def reject(self, rows: Num, message: str) -> None:
        """Give the marked rows a problem, unless they have one that may be its cause."""
        for row in np.flatnonzero(rows).tolist():
            self.problems.setdefault(row, [message])

    def unusual(self) -> Num:
        """The rows with a value that is accepted but hard to believe. The first of each column gets a note."""
        rows = np.zeros(len(self.lines), bool)
        for key, values in self.values.items():
            var = FIELDS[key].var
            if var.plausible and (odd := ~var.plausible.holds(Quantity(values, var.unit)) & ~np.isnan(values)).any():
                first, count = int(odd.argmax()), int(odd.sum())
                more = f" Rows like it: {count - 1:,}." * (count > 1)
                self.notes.append(f"Line {self.lines[first]}: {unusual(var, str(self.entry(key, first)))}{more}")
                rows |= odd
        return rows

    def withdraw(self, key: str, rows: Num) -> None:
        """Take the marked rows' values as not given."""
        if key in self.values:
            self.cells[key].clear(rows)
            self.values[key][rows] = np.nan

    def agreed(self, key: str, groups: Num, count: int) -> Num:
        """Each group's one value. A blank takes it from the other rows; a row that differs is rejected."""
        if key not in self.values:
            return np.full(count, np.nan)
        values = self.values[key]
        first = first_rows(groups, ~np.isnan(values), count)
        agreed = at_rows(values, first)
        for row in np.flatnonzero(np.abs(values - agreed[groups]) > 1e-9 * np.abs(values)).tolist():
            other = first[groups[row]]
            given = [quoted(self.cells[key].at(each).strip()) for each in (row, other)]
            message = f"{key}: {given[0]} differs from {given[1]} on line {self.lines[other]}, which has the same name"
            self.problems.setdefault(row, []).append(message)
        return agreed

    def entry(self, key: str, row: int) -> object:
        """A cell as a project file would hold it, right or wrong; `None` for a blank."""
        if key not in self.values:
            return None
        cell, field, value = self.cells[key].at(row), FIELDS[key], self.values[key][row]
        if isinstance(field, Choice | Flag) and not math.isnan(value):
            return list(field.var.choices)[int(value)] if isinstance(field, Choice) else bool(value)
        try:
            return _entry(cell, key, self.units[key], self.mark)
        except UnreadableError:
            return f"{cell.strip()} (ambiguous)"


def read_table(
    opened: Opened, keys: Sequence[str], required: Collection[str], matching: Matching = NO_MATCHING
) -> Work[Table]:
    """`keys` are the columns to read. A blank in one that is `required` is a problem."""
    header = opened.grid.header
    found = find_columns(header, keys, required, matching)
    places, units = found.places, found.units
    by_place = {place: Cells(may_repeat=True) for place in (*places.values(), *found.suspects)}
    cells = {key: by_place[place] for key, place in places.items()}
    margins = Margins(places, required, len(header)) if "highway" in required and "assumed" not in places else None
    lines, reached = array("q"), 0.0
    damaged: list[Damaged] = []
    for batch in map(margins.trimmed, opened.batches()) if margins else opened.batches():
        before, reached = reached, opened.position()
        for done, (place, column) in enumerate(by_place.items()):
            column.extend(*batch.distinct(place))
            yield 0.8 * (before + (reached - before) * done / len(by_place))
        lines.fromlist(batch.lines)
        damaged += batch.damaged
    numbered = np.array(lines, int)
    follows = np.diff(np.searchsorted(sorted(row.line for row in damaged), numbered), prepend=-1) == 0
    for key in units:
        cells[key].repeat_dittos(follows)
    notes = _settle_columns(header, found, by_place, matching) + (margins.notes if margins else [])
    notes += _settle_values({key: cells[key] for key in units if key in CHOICE_KEYS}, matching)
    numeric = [key for key in units if isinstance(FIELDS.get(key), Measure | Number | Count)]
    mark = _mark([cells[key] for key in numeric if key != "aadt"], cells.get("aadt"), opened.grid.separator)
    _require_units({key: cells[key] for key in numeric if not units[key]})
    short = np.isin(numbered, margins.doubted if margins else [])
    table = Table(numbered, cells, {}, units, mark, {}, damaged, places["name"], opened.notes + notes, short)
    typed = [key for key in units if key in FIELDS]
    for done, key in enumerate(typed):
        work = _read_column(table, key, key in required)
        table.values[key] = yield from part(work, 0.8 + 0.2 * done / len(typed), 0.8 + 0.2 * (done + 1) / len(typed))
    _note_doubts(table)
    return table


def _listing(what: str, items: list[str]) -> list[str]:
    more = f" and {len(items) - _MOST_NOTED} more" * (len(items) > _MOST_NOTED)
    return [f"{what}: {', '.join(items[:_MOST_NOTED])}{more}."] * bool(items)


def _settle_columns(header: Sequence[str], found: Found, cells: Mapping[int, Cells], matching: Matching) -> list[str]:
    """What only the cells can tell about the headings. Returns notes, and takes what cannot be used out of `found`."""
    if misspelt := [misspelling(header[at], key) for at, key in found.suspects.items() if _could_be(key, cells[at])]:
        raise InputError(*misspelt)
    notes, matched = [], []
    for key, unit in list(found.units.items()):
        heading = header[found.places[key]].strip()
        if is_our_own(heading, key):
            continue
        is_bare = key in _ASSUMED_IF_UNITLESS and not unit and _lacks_units(key, cells[found.places[key]])
        if is_bare and not matching.meaning(heading):
            del found.units[key]
            notes.append(f"{quoted(heading)} has no unit, so it was not used and the {key} is assumed. Give its unit.")
        else:
            matched.append(f"{quoted(heading)} as {key}" + f" ({unit})" * bool(unit))
    unused = [quoted(header[place].strip()) for place in found.unused]
    return [*_listing("Headings matched", matched), *notes, *_listing("Columns not used", unused)]


def _could_be(key: str, cells: Cells) -> bool:
    """Whether a column holds anything that the key could."""
    if isinstance(FIELDS.get(key), Measure | Number | Count):
        return any(re.match(r"\W*\d", text) for text in cells.texts)
    return not all(map(is_blank, cells.texts))


def matched_values(key: str, cells: Iterable[str], matching: Matching) -> dict[str, str | None]:
    """The choice for each cell that is not one of our own words: `None` for a blank, and empty if not understood."""
    said = {folded(cell): choice for cell, choice in matching.values.get(key, {}).items()}
    foreign = [cell for cell in cells if folded(cell) in said or not _is_choice(key, cell)]
    usual = usual_values(key, foreign)
    return {cell: said.get(folded(cell), usual.get(cell, "")) for cell in foreign}


def _is_choice(key: str, cell: str) -> bool:
    with suppress(UnreadableError):
        return is_blank(cell) or bool(FIELDS[key].parse(_entry(cell, key, "", "")))
    return False


def _settle_values(columns: Mapping[str, Cells], matching: Matching) -> list[str]:
    matched = []
    for key, cells in columns.items():
        choices = {cell: choice for cell, choice in matched_values(key, cells.texts, matching).items() if choice != ""}
        cells.texts[:] = [choices.get(cell, cell) or "" for cell in cells.texts]
        matched += [f"{quoted(cell.strip())} as {choice or 'a blank'}" for cell, choice in choices.items()]
    return _listing("Values matched", list(dict.fromkeys(matched)))


def _lacks_units(key: str, cells: Cells) -> bool:
    given = [cell for cell in cells.texts if not is_blank(cell)] if isinstance(FIELDS[key], Measure) else []
    return bool(given) and not any(c.strip("0123456789.,+- ") for c in given)


def _require_units(unitless: Mapping[str, Cells]) -> None:
    faults = []
    for key, cells in unitless.items():
        if _lacks_units(key, cells):
            example = f"{key} ({FIELDS[key].var.unit.symbol})"
            faults.append(Fault(key, f'has no unit; put it in the heading, as in "{example}", or in each cell'))
    if faults:
        raise InputError(*faults)


def _mark(measures: Sequence[Cells], aadt: Cells | None, separator: str) -> str:
    texts = [text for cells in measures for text in cells.texts]
    # A short count with one comma may be a mistyped thousand, so it proves nothing.
    texts += [text for text in aadt.texts if len(text) > 6] if aadt and not "".join(aadt.texts).isdigit() else []
    # A workbook's own numbers come with a point, as in a comma-separated file.
    return decimal_mark(texts, separator if len(separator) == 1 else ",")


def _entry(cell: str, key: str, unit: str, mark: str) -> object:
    field, text = FIELDS[key], cell.strip()
    if is_blank(text):
        return None
    if isinstance(field, Choice | Flag):
        text = text.translate(FULL_WIDTH).removesuffix(".")
        return _FLAGS.get(text.lower(), text) if isinstance(field, Flag) else text
    return field.from_form(with_point(text, mark, count=key == "aadt"), unit)


def _read_column(table: Table, key: str, required: bool) -> Work[Num]:
    field, cells = FIELDS[key], table.cells[key]

    def read(cell: str) -> float:
        entry = _entry(cell, key, table.units[key], table.mark)
        try:
            if entry is None and required:
                raise UnreadableError("is not a value" if cell.strip() else "is blank")
            return math.nan if entry is None else column_value(field, entry)
        except UnreadableError as error:
            raise UnreadableError(f"{error}; accepted: {field.accepted()}") from None

    problems: Problems = {} if key in PLACE_KEYS else table.problems
    values = yield from cells.numbers(read, key, problems, known=_plain_numbers(cells, field, table.units[key]))
    if problems and key in PLACE_KEYS:
        row = min(problems)
        table.notes.append(f"Rows left off the map: {len(problems):,}. Line {table.lines[row]}: {problems[row][0]}.")
    return values


def _plain_numbers(cells: Cells, field: Field[Any], unit_text: str) -> Num:
    """The cells that are plain digits within the field's limits, all at once: there can be many thousands."""
    unit = unit_named(unit_text) if isinstance(field, Measure) else ONE
    if unit is None or field.var.limits is None or isinstance(field, Count):
        return None
    texts = cells.texts
    is_whole = (digits := "".join(texts)).isascii() and digits.isdigit() and all(texts)
    if is_whole and max(map(len, texts)) <= _MOST_DIGITS:
        plain = np.fromstring(" ".join(texts), np.int64, sep=" ").astype(float)
    else:
        plain = np.fromiter((float(text) if _PLAIN(text) else math.nan for text in texts), float, len(texts))
    numbers = Quantity(plain, unit).in_(field.var.unit)
    return np.where(field.var.limits.holds(numbers), numbers.value, np.nan)


def _note_doubts(table: Table) -> None:
    trucks = table.column("trucks")
    if np.any(trucks > 0) and not np.any(trucks >= 1):
        table.notes.append("Every truck share is under 1 %. If they are fractions, multiply them by 100.")
    if not table.mark and "aadt" in table.cells:
        grouped = next(filter(re.compile(r"\s*\d{1,3}[.,]\d{3}\s*").fullmatch, table.cells["aadt"].texts), None)
        if grouped:
            table.notes.append(f"An AADT such as {quoted(grouped.strip())} is ambiguous, and was read as thousands.")
