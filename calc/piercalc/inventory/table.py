"""A table whose headings are a project file's keys, checked by the same fields and limits as a project."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from operator import itemgetter
from typing import Any

import numpy as np

from piercalc import glossary as g
from piercalc.core.delimited import Damaged, decimal_mark, heading_parts, with_point
from piercalc.core.errors import Fault, InputError, UnreadableError, quoted
from piercalc.core.fields import Choice, Count, Flag, Measure, Number
from piercalc.core.maths import Num
from piercalc.core.parsing import unit_named
from piercalc.core.record import Field
from piercalc.core.units import ONE, Quantity, Unit
from piercalc.core.variables import Var
from piercalc.inventory.cells import Cells, Problems
from piercalc.inventory.files import Opened
from piercalc.inventory.runs import at_rows, first_rows
from piercalc.inventory.sites import Columns
from piercalc.inventory.work import Work, part
from piercalc.model import Column, Direction, Pier

PIER_KEYS, COLUMN_KEYS = ("importance", "kind", "columns", "capacity"), ("shape", "diameter", "depth", "width")
DIRECTION_KEYS = (
    "highway", "road_class", "aadt", "trucks", "speed", "offset", "lanes", "lane_width", "accesses", "grade", "curve",
    "radius", "speed_posted", "nearest_offset", "nearest_size",
)  # fmt: skip
PLACE_KEYS = ("latitude", "longitude")
FIELDS: dict[str, Field[Any]] = {
    **{key: Pier.fields[key] for key in PIER_KEYS},
    **{key: Column.fields[key] for key in COLUMN_KEYS},
    **{key: Direction.fields[key] for key in DIRECTION_KEYS},
    "capacity": Measure(g.CAPACITY),  # a table has no reinforcement to compute it from
    "latitude": Number(Var("Latitude").accepts(-90, 90)),
    "longitude": Number(Var("Longitude").accepts(-180, 180)),
}
_KEYS = {
    **{heading_parts(field.var.label)[0]: key for key, field in FIELDS.items()},
    **{key: key for key in (*FIELDS, "name", "state")},
    **dict.fromkeys(
        ("pier_name", "structure", "structure_number", "structure_number_008", "8_structure_number"), "name"
    ),
    "adt": "aadt",
    "posted_speed": "speed",
    "lat": "latitude",
    "lon": "longitude",
    "long": "longitude",
}
_BLANKS = {"", "-", "–", "—", "n/a", "na", "null", "unknown"}
_FLAGS = {"y": "yes", "1": "yes", "n": "no", "0": "no"}
_A_DAY = re.compile(r"(vpd|veh\w*\.?( ?/ ?| per | a )d(ay)?|two.way|total|(19|20)\d\d|[ ,;])*", re.IGNORECASE)
_PLAIN = re.compile(r"[0-9]{1,9}(?:\.(?:[0-9]{1,2}|[0-9]{4,17}))?").fullmatch


def heading_key(heading: str) -> tuple[str, str] | None:
    """The key and unit in a heading such as `Offset (ft)`, `offset_ft` or `Trucks %`."""
    name, unit = heading_parts(heading[:200])
    if name in _KEYS:
        return _KEYS[name], unit
    name, _, unit = name.replace("%", "_%").rpartition("_")
    name = name.rstrip("_,")
    return (_KEYS[name], unit) if name in _KEYS and unit_named(unit[:20]) else None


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

    def column(self, key: str) -> Num:
        return self.values.get(key, np.broadcast_to(np.nan, len(self.lines)))

    def reject(self, rows: Num, message: str) -> None:
        """Give the marked rows a problem, unless they have one that may be its cause."""
        for row in np.flatnonzero(rows).tolist():
            self.problems.setdefault(row, [message])

    def agreed(self, key: str, groups: Num, count: int) -> Num:
        """Each group's one value. A blank takes it from the other rows; a row that differs is rejected."""
        values = self.column(key)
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
        if key not in self.cells:
            return None
        cell, field, value = self.cells[key].at(row), FIELDS[key], self.values[key][row]
        if isinstance(field, Choice | Flag) and not math.isnan(value):
            return list(field.var.choices)[int(value)] if isinstance(field, Choice) else bool(value)
        try:
            return _entry(cell, key, self.units[key], self.mark)
        except UnreadableError:
            return f"{cell.strip()} (ambiguous)"


def read_table(opened: Opened, keys: Sequence[str], required: Collection[str]) -> Work[Table]:
    """`keys` are the columns to read. A blank in one that is `required` is a problem."""
    header = opened.grid.header
    places, units, notes = _headings(header, keys, required)
    cells = {key: Cells() for key in places}
    lines: list[int] = []
    damaged: list[Damaged] = []
    for batch in opened.batches():
        for key, place in places.items():
            cells[key].extend(map(itemgetter(place), batch.rows))
        lines += batch.lines
        damaged += batch.damaged
        yield 0.8 * opened.position()
    numeric = [key for key in places if isinstance(FIELDS.get(key), Measure | Number | Count)]
    mark = _mark([cells[key] for key in numeric if key != "aadt"], cells.get("aadt"), opened.grid.separator)
    _require_units({key: cells[key] for key in numeric if not units[key]})
    table = Table(np.array(lines, int), cells, {}, units, mark, {}, damaged, places["name"], opened.notes + notes)
    typed = [key for key in places if key in FIELDS]
    for done, key in enumerate(typed):
        work = _read_column(table, key, key in required)
        table.values[key] = yield from part(work, 0.8 + 0.2 * done / len(typed), 0.8 + 0.2 * (done + 1) / len(typed))
    _note_doubts(table)
    return table


def _headings(
    header: Sequence[str], keys: Sequence[str], required: Collection[str]
) -> tuple[dict[str, int], dict[str, str], list[str]]:
    places: dict[str, int] = {}
    units: dict[str, str] = {}
    faults: list[Fault] = []
    ignored = []
    for place, heading in enumerate(header):
        key, unit = heading_key(heading) or ("", "")
        if key == "name" and key in places and heading_parts(heading)[0] != heading_parts(header[places[key]])[0]:
            # Beside a structure number, a plain name is the pier's own in a pier table and a description in a join.
            if (heading_parts(heading)[0] in ("name", "pier_name")) == ("highway" in required):
                places[key], heading = place, header[places[key]]
            key = ""
        if key not in keys:
            near = get_close_matches(
                heading_parts(heading[:200])[0], [each for each in keys if each not in places], 1, 0.8
            )
            ignored += [quoted(heading.strip()) + "".join(f' (did you mean "{each}"?)' for each in near)] * bool(
                heading.strip()
            )
        elif key in places:
            faults.append(Fault(key, f"heads two columns, {places[key] + 1} and {place + 1}; keep one"))
        else:
            places[key], units[key] = place, unit
            faults += _unit_faults(key, unit)
    faults += [Fault(key, "is missing; add a column with this heading") for key in required if key not in places]
    if faults:
        raise InputError(*faults)
    shown = ", ".join(ignored[:20]) + (f" and {len(ignored) - 20} more" if len(ignored) > 20 else "")
    return places, units, [f"Columns not used: {shown}."] if ignored else []


def _unit_faults(key: str, text: str) -> list[Fault]:
    field = FIELDS.get(key)
    if key == "aadt" and not _A_DAY.fullmatch(text):
        return [Fault(key, f"{quoted(text)} in the heading is not accepted; give the two-way total in vehicles a day")]
    if isinstance(field, Measure) and text and (_unit(text) or ONE).dimension != field.var.unit.dimension:
        return [Fault(key, f"{quoted(text)} in the heading is not its unit; accepted: {field.accepted()}")]
    return []


def _unit(text: str) -> Unit | None:
    return unit_named(text[:20])


def _require_units(unitless: Mapping[str, Cells]) -> None:
    faults = []
    for key, cells in unitless.items():
        given = [cell for cell in cells.texts if cell.strip()]
        if isinstance(FIELDS[key], Measure) and given and not any(cell.strip("0123456789.,+- ") for cell in given):
            example = f"{key} ({FIELDS[key].var.unit.symbol})"
            faults.append(Fault(key, f'has no unit; put it in the heading, as in "{example}", or in each cell'))
    if faults:
        raise InputError(*faults)


def _mark(measures: Sequence[Cells], aadt: Cells | None, separator: str) -> str:
    texts = [text for cells in measures for text in cells.texts]
    # A short count with one comma may be a mistyped thousand, so it proves nothing.
    texts += [text for text in aadt.texts if len(text) > 6] if aadt else []
    # A workbook's own numbers come with a point, as in a comma-separated file.
    return decimal_mark(texts, separator if len(separator) == 1 else ",")


def _entry(cell: str, key: str, unit: str, mark: str) -> object:
    field, text = FIELDS[key], cell.strip()
    if text.lower() in _BLANKS:
        return None
    if isinstance(field, Choice | Flag):
        return _FLAGS.get(text.lower(), text) if isinstance(field, Flag) else text
    return field.from_form(with_point(text, mark, count=key == "aadt"), unit)


def _read_column(table: Table, key: str, required: bool) -> Work[Num]:
    field, cells = FIELDS[key], table.cells[key]

    def read(cell: str) -> float:
        entry = _entry(cell, key, table.units[key], table.mark)
        try:
            if entry is None and required:
                raise UnreadableError("is not a value" if cell.strip() else "is blank")
            value = math.nan if entry is None else field.parse(entry)
        except UnreadableError as error:
            raise UnreadableError(f"{error}; accepted: {field.accepted()}") from None
        if isinstance(value, str):
            return list(field.var.choices).index(value)
        return float(value.value if isinstance(value, Quantity) else value)

    problems: Problems = {} if key in PLACE_KEYS else table.problems
    values = yield from cells.numbers(read, key, problems, known=_plain_numbers(cells, field, table.units[key]))
    if problems and key in PLACE_KEYS:
        row = min(problems)
        table.notes.append(f"Rows left off the map: {len(problems):,}. Line {table.lines[row]}: {problems[row][0]}.")
    return values


def _plain_numbers(cells: Cells, field: Field[Any], unit_text: str) -> Num:
    """The cells that are plain digits within the field's limits, all at once: there can be many thousands."""
    unit = _unit(unit_text) if isinstance(field, Measure) else ONE
    if unit is None or field.var.limits is None or isinstance(field, Count):
        return None
    given = Quantity(np.array([float(text) if _PLAIN(text) else math.nan for text in cells.texts]), unit)
    numbers = given.in_(field.var.unit)
    return np.where(field.var.limits.holds(numbers), numbers.value, np.nan)


def _note_doubts(table: Table) -> None:
    trucks = table.column("trucks")
    if np.any(trucks > 0) and not np.any(trucks >= 1):
        table.notes.append("Every truck share is under 1 %. If they are fractions, multiply them by 100.")
    if not table.mark and "aadt" in table.cells:
        grouped = next(filter(re.compile(r"\s*\d{1,3}[.,]\d{3}\s*").fullmatch, table.cells["aadt"].texts), None)
        if grouped:
            table.notes.append(f"An AADT such as {quoted(grouped.strip())} is ambiguous, and was read as thousands.")
