"""An inventory file's records as columns, whatever its layout."""

from __future__ import annotations

import math
import re
import sys
import unicodedata
from array import array
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

import numpy as np

from piercalc.core.errors import Fault, InputError, UnreadableError, quoted
from piercalc.core.formatting import listed
from piercalc.core.maths import Num
from piercalc.core.parsing import parse_number, unit_named
from piercalc.core.units import FOOT, METRE, Quantity, Unit
from piercalc.core.work import Work, part
from piercalc.inventory.federal import items, snbi
from piercalc.inventory.federal.fixed_width import FIXED_WIDTH
from piercalc.inventory.federal.items import ITEMS, amount, item_named
from piercalc.inventory.federal.json_layouts import GEOJSON, SNBI
from piercalc.inventory.federal.shifts import TELLTALES, shifted
from piercalc.inventory.fields import LABEL_KEYS
from piercalc.inventory.sites import KM_IN_MILE, Columns
from piercalc.inventory.states import Place, StateReader
from piercalc.tabular.cells import Cells, Problems, all_unquoted
from piercalc.tabular.decimal_marks import decimal_mark, with_point
from piercalc.tabular.delimited import Batch, Damaged, Grid, heading_parts
from piercalc.tabular.files import Opened

_STRUCTURE_NEEDS = ("structure", "highway_beneath", "main_spans", "approach_spans", "from_highway", "right", "left")
_ROAD_NEEDS = ("record", "class", "lanes", "aadt", "direction", "trucks")
_TEXTS, _COORDINATES = ("carries", "crosses"), {"latitude": 90, "longitude": 180}
_UNCODED = ("structure", "location", *_TEXTS, *_COORDINATES)  # too various to keep as `Cells`
_LENGTHS = ("longest_span", "length", "deck_width")
_UNDER_ONLY, _HINTS = ("class", "aadt", "trucks", "year"), ("year", "detour", "built", "edition", *_LENGTHS)
_EDITION = re.compile(r"((nbi|data|submittal|inventory|report)_)?year")  # InfoBridge's column for a file's own year
_KINDS = {
    FIXED_WIDTH: "National Bridge Inventory, fixed-width",
    GEOJSON: "National Bridge Inventory, GeoJSON",
    SNBI: SNBI,
}
_BAD_NUMBERS: dict[str, Callable[[str], object]] = {
    "is blank": lambda key: len(key) == len("WV:"),
    "was rounded by a spreadsheet; use the original file": lambda key: "E+" in key and re.search(r":[\d.,]+E\+", key),
}


@dataclass(frozen=True)
class Records:
    """A row for each record, damaged ones included. `keys` holds each one's state and structure number.

    Clearances are in metres, the deck's area in square metres and the detour in kilometres. An "on" record's traffic
    and class are NaN: they belong to the road on top, whose count is `aadt_on_top`. `edition` is the year of the
    inventory, in a file that spans several.
    """

    kind: str
    keys: Cells
    lines: Num
    values: Columns
    texts: dict[str, list[str]]
    labels: dict[str, Cells]
    problems: Problems
    miscounted: int
    apostrophes: int
    other_states: int
    notes: list[str]

    @property
    def has_clearances_by_road(self) -> bool:
        return self.kind == SNBI


def key_parts(keys: list[str]) -> tuple[list[str], list[str]]:
    """The states and the structure numbers."""
    return [sys.intern(key[:2].strip()) for key in keys], [key[3:] for key in keys]


def read_records(opened: Opened, state: str) -> Work[Records]:
    """Keeps one state's records, if a state is given."""
    grid = opened.grid
    places: dict[str, int] = {}
    for place, heading in enumerate(grid.header):
        is_edition = _EDITION.fullmatch(heading_parts(heading[:200])[0])
        key = item_named(heading) or ("edition" if is_edition else "")
        if key in LABEL_KEYS and "name" in heading.lower():  # InfoBridge can give both the code and the name
            places[key] = place
        places.setdefault(key, place)
    places.pop("", None)
    infobridge = any(items.is_infobridge(grid.header[place]) for place in places.values())
    _require_items(places, infobridge, state)
    units = {key: _length_unit(grid.header[places[key]]) for key in ("right", "left")}
    gathered = _Gathered(grid, places, state)
    for batch in opened.batches():
        gathered.add(batch)
        yield 0.9 * opened.position()
    values = yield from part(_values(gathered, grid, units), 0.9, 1)
    if "detour" in places and "mi" in heading_parts(grid.header[places["detour"]])[1].lower():
        values["detour"] = values["detour"] * KM_IN_MILE
    values["deck_area"] = _metres(values, "length", grid, places) * _metres(values, "deck_width", grid, places)
    return Records(
        "InfoBridge export" if infobridge else _KINDS.get(grid.separator, "National Bridge Inventory, delimited"),
        gathered.keys,
        np.array(gathered.lines, int),
        values,
        gathered.texts,
        gathered.labels,
        gathered.problems,
        gathered.miscounted,
        gathered.apostrophes,
        gathered.other_states,
        [snbi.NOTE] * (grid.separator == SNBI) + gathered.states.notes,
    )


def _metres(values: Columns, key: str, grid: Grid, places: dict[str, int]) -> Num:
    """NaN where it is 0, or its heading names no unit."""
    with suppress(InputError, KeyError):
        return Quantity(np.where(values[key] > 0, values[key], np.nan), _length_unit(grid.header[places[key]])).to(
            METRE
        )
    return np.nan * values[key]


def _require_items(places: dict[str, int], infobridge: bool, state: str) -> None:
    # An InfoBridge export with no record type describes only the roads on top.
    needed = (
        *_STRUCTURE_NEEDS,
        *(_ROAD_NEEDS if "record" in places or not infobridge else ()),
        *["state"] * bool(state),
    )
    if missing := [ITEMS[key] for key in needed if key not in places]:
        faults = [Fault(str(item), "is missing; add its column to the file") for item in missing]
        numbers = listed([item.number for item in missing])
        advice = (
            f"In InfoBridge, also select item{'s' * (len(missing) > 1)} {numbers} among the table's columns, and "
            "export it again. Items 2, 3, 6A, 7, 16, 17, 19, 22, 27, 28B, 29, 43B, 49 and 52 are used too."
        )
        raise InputError(*faults, *[Fault("", advice)] * infobridge)


def _length_unit(heading: str) -> Unit:
    stated = heading_parts(heading)[1]
    if not (stated or items.is_infobridge(heading)):
        return METRE
    unit = unit_named(stated)
    if unit not in (FOOT, METRE):
        raise InputError(Fault(quoted(heading), "names no unit; end the heading with (ft.) or (m)"))
    return unit


class _Gathered:
    """Only the items that screening reads are kept, so that the national file fits in memory."""

    def __init__(self, grid: Grid, places: dict[str, int], state: str) -> None:
        self.grid, self.places, self.state = grid, places, state
        self.keys = Cells()
        wanted = ("record", *items.CODE_READERS, *items.LARGEST, "right", "left", "edition", *TELLTALES)
        self.cells = {key: Cells() for key in wanted if key in places}
        self.labels = {key: Cells() for key in LABEL_KEYS if key in places}
        self.texts: dict[str, list[str]] = {key: [] for key in _TEXTS}
        self.coordinates: dict[str, list[Num]] = {key: [np.empty(0)] for key in _COORDINATES}
        self.lines = array("q")
        self.problems: Problems = {}
        self.miscounted = self.apostrophes = self.other_states = 0
        self.states = StateReader()

    def add(self, batch: Batch) -> None:
        lines, width = batch.lines, len(self.grid.header)
        faults: dict[int, str] = {}
        for damaged in batch.damaged:
            cells = _requoted(damaged, self.grid.separator)
            if len(cells) != width or len(damaged.cells) == width:
                faults[damaged.line] = f"the row {damaged.reason}"
                keep = {self.places.get("state"), self.places["structure"]}
                cells = [cells[place] if place in keep and place < len(cells) else "" for place in range(width)]
            batch.rows.append(cells)
            lines.append(damaged.line)
        given = list(batch.column(self.places["state"])) if "state" in self.places else [""] * len(lines)
        states = self.states.read(given, lambda row: self._place(batch.rows[row]))
        coded = {key: batch.distinct(self.places[key]) for key in self.cells | self.labels}
        columns = {key: batch.column(self.places[key]) for key in _UNCODED if key in self.places}
        if self.state:
            # A row whose state cannot be read might be this state's.
            kept = [place for place, state in enumerate(states) if state in (self.state, "")]
            self.other_states += len(lines) - len(kept)
            lines, states = [lines[i] for i in kept], [states[i] for i in kept]
            columns = {key: [column[i] for i in kept] for key, column in columns.items()}
            coded = {
                key: ([texts[i] for i in (kept if places is None else places[kept].tolist())], None)
                for key, (texts, places) in coded.items()
            }
        if faults:
            damaged_rows = {row: [faults[line]] for row, line in enumerate(lines, len(self.lines)) if line in faults}
            self.problems |= damaged_rows
            self.miscounted += len(damaged_rows)
        self.lines.fromlist(lines)
        if lines:
            self._keep(columns, states)
            for key, column in (self.cells | self.labels).items():
                column.extend(*coded[key])

    def _place(self, row: list[str]) -> Place:
        latitude, longitude = (
            float(_degrees(_coordinate(row[self.places[key]]), most)) if key in self.places else math.nan
            for key, most in _COORDINATES.items()
        )
        return latitude, longitude

    def _keep(self, columns: dict[str, Sequence[str]], states: list[str]) -> None:
        columns = {**dict.fromkeys(_UNCODED, [""] * len(states)), **columns}
        numbers = all_unquoted(columns["structure"])
        if not "".join(numbers).isascii():
            numbers = [unicodedata.normalize("NFKC", number) for number in numbers]
        self.keys.extend([f"{state or '  '}:{number.upper()}" for state, number in zip(states, numbers, strict=True)])
        texts = {key: all_unquoted(columns[key]) for key in (*_TEXTS, "location")}
        marked = [column for column in texts.values() if "'" in "".join(column)]
        self.apostrophes += len({row for column in marked for row, text in enumerate(column) if "'" in text})
        for key in _TEXTS:
            self.texts[key] += texts[key]
        for key in _COORDINATES:
            self.coordinates[key].append(np.fromiter(map(_coordinate, columns[key]), float))


def _requoted(damaged: Damaged, separator: str) -> list[str]:
    """The cells again, with any separator between single quotes taken as text."""
    cells: list[str] = []
    for cell in damaged.cells:
        last = cells[-1].strip() if cells else ""
        if last.startswith("'") and not last[1:].endswith("'"):
            cells[-1] += separator + " " + cell
        else:
            cells.append(cell)
    return cells


def _coordinate(cell: str) -> float:
    try:
        return float(cell or "nan")
    except ValueError:
        with suppress(UnreadableError):
            return parse_number(with_point(cell.strip(" ()-−"), "," if cell.count(",") == 1 else ""))
    return math.nan


def _degrees(numbers: Num, most: float) -> Num:
    """Decimal degrees as they are, and the Guide's degrees, minutes and hundredths of a second converted."""
    size = np.abs(np.where(np.isfinite(numbers), numbers, np.nan))
    with np.errstate(invalid="ignore"):
        degrees = np.where(size <= most, size, size // 1e6 + size % 1e6 // 1e4 / 60 + size % 1e4 / 360_000)
    return np.where((degrees >= 1) & (degrees <= most), degrees, np.nan)


def _clearance(cell: str, mark: str, unit: Unit) -> float:
    metres: float = Quantity(amount(cell, mark, 1000, count=False), unit).to(METRE)
    if metres > 100:
        raise UnreadableError("is out of range; accepted: 0 to 99.9 m (327.8 ft)")
    return metres


def _plain_digits(cells: Cells, most: float) -> Num:
    """The cells that are whole numbers in range, all at once: there can be many thousands."""
    numbers = np.array([float(text) if text.isascii() and text.isdigit() else math.nan for text in cells.texts])
    return np.where(numbers <= most, numbers, np.nan)


def _values(gathered: _Gathered, grid: Grid, units: dict[str, Unit]) -> Work[Columns]:
    cells, problems = gathered.cells, gathered.problems
    count = len(gathered.lines)
    for row, sign in shifted(cells, count).items():
        problems.setdefault(row, [sign])
    intact = np.ones(count, bool)
    intact[list(problems)] = False
    is_json = grid.separator in (GEOJSON, SNBI)
    mark = "." if is_json else decimal_mark([*cells["right"].texts, *cells["left"].texts], grid.separator)
    readers: dict[str, Callable[[str], float]] = {
        "record": items.record_type,
        **items.CODE_READERS,
        **{key: partial(amount, mark=mark, most=most) for key, most in items.LARGEST.items()},
        **{key: partial(amount, mark=mark, most=items.LARGEST[key], count=False) for key in _LENGTHS},
        "edition": partial(amount, mark=mark, most=9999),
        **{key: partial(_clearance, mark=mark, unit=unit) for key, unit in units.items()},
    }
    values: Columns = {}
    for done, (key, read) in enumerate(readers.items()):
        if key not in cells:
            values[key] = np.where(intact, 0, np.nan) if key == "record" else np.broadcast_to(np.nan, count)
            continue
        used = values["record"] > 0 if key in _UNDER_ONLY else intact
        if key in _LENGTHS:  # they serve to check a count of one span, and to price a bridge over a road
            used = (values["main_spans"] == 1) | (key != "longest_span") & (values["highway_beneath"] != 0)
        known = _plain_digits(cells[key], items.LARGEST[key]) if key in items.LARGEST else None
        work = cells[key].numbers(read, str(ITEMS.get(key)), {} if key in _HINTS else problems, used=used, known=known)
        values[key] = yield from part(work, done / len(readers), (done + 1) / len(readers))
    values["aadt_on_top"] = np.broadcast_to(np.nan, count)
    if "aadt" in cells:
        known = _plain_digits(cells["aadt"], items.LARGEST["aadt"])
        work = cells["aadt"].numbers(readers["aadt"], "", {}, used=values["record"] == 0, known=known)
        values["aadt_on_top"] = yield from part(work, 1, 1)
    values |= {key: _degrees(np.concatenate(gathered.coordinates[key]), most) for key, most in _COORDINATES.items()}
    for fault, is_bad in _BAD_NUMBERS.items():
        bad = [place for place, key in enumerate(gathered.keys.texts) if is_bad(key)]
        for row in np.flatnonzero(np.isin(gathered.keys.codes, bad) & intact).tolist():
            problems.setdefault(row, []).append(f"{ITEMS['structure']}: {fault}")
        yield 1
    return values
