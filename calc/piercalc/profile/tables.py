"""An agency's own tables, checked before they replace ours."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Any

from piercalc import glossary as g
from piercalc.core.errors import Fault, InputError, UnreadableError, quoted, suggestion
from piercalc.core.fields import Choice, Number, Text
from piercalc.core.record import MOST_UNKNOWN_KEYS, Field
from piercalc.core.table import Row
from piercalc.core.variables import Var

PROVENANCE = "agency"
FORCE_SPEEDS = tuple(range(45, 76, 5))  # mph
FORCE_CAPACITIES = tuple(range(100, 1301, 50))  # kip
MOST_ROWS = 200


def _positive(most: float) -> Number:
    return Number(Var().accepts(0, most, above=True))


_CHANCE = Number(Var().accepts(0, 1))
BANDS = ("under_1000", "1000_to_4999", "5000_to_10000", "over_10000")
BAND = "aadt_band_veh_per_day"
_FLARES = ("inside_shy_line_a_per_b", "beyond_shy_line_rigid_a_per_b", "beyond_shy_line_semirigid_a_per_b")
BARRIER_COLUMNS: dict[str, dict[str, Field[Any]]] = {
    "runout": {BAND: Choice(Var(choices={band: band for band in BANDS})), "runout_length_ft": _positive(2000)},
    "shy_line": {"shy_line_offset_ft": _positive(100)},
    "flare": dict.fromkeys(_FLARES, _positive(100)),
}


@dataclass(frozen=True)
class AgencyForces:
    """`chances` run through the road classes, then the capacities, then the speeds."""

    citation: str
    chances: tuple[float, ...]

    def rows(self) -> list[Row]:
        cells = product(g.ROAD_CLASS.choices, FORCE_CAPACITIES, FORCE_SPEEDS)
        names = "road_class", "capacity_kip", "posted_speed_mph", "p_exceed", "provenance"
        return [
            dict(zip(names, map(str, (*cell, chance, PROVENANCE)), strict=True))
            for cell, chance in zip(cells, self.chances, strict=True)
        ]


def entries(raw: object, path: str, required: Iterable[str], optional: Iterable[str] = ()) -> Mapping[str, Any]:
    """An object that has just these keys. Raises `InputError`."""
    required = list(required)
    known = [*required, *optional]
    if not isinstance(raw, dict):
        raise InputError(Fault(path, f"{quoted(raw)} is not accepted; give an object with {', '.join(known[:6])}"))
    unknown = [str(key) for key in raw if key not in known][:MOST_UNKNOWN_KEYS]
    faults = [Fault(f"{path}.{quoted(key)[1:-1]}", f"unknown key; {suggestion(key, known)}") for key in unknown]
    faults += [Fault(f"{path}.{key}", "is missing") for key in required if key not in raw]
    if faults:
        raise InputError(*faults)
    return raw


def parsed(field: Field[Any], raw: object, path: str) -> Any:
    try:
        return field.parse(raw)
    except UnreadableError as error:
        raise InputError(Fault(path, f"{quoted(raw)} {error}; accepted: {field.accepted()}")) from None


def words(raw: object, path: str) -> str:
    """Text that says something, on one line."""
    if text := " ".join(parsed(Text(Var()), raw, path).split()):
        return text
    raise InputError(Fault(path, "is blank"))


def read_forces(raw: object, path: str) -> AgencyForces:
    """As printed: for each road class and each capacity, one chance for each speed."""
    table = entries(raw, path, ["citation", *g.ROAD_CLASS.choices])
    chances: list[float] = []
    for road_class in g.ROAD_CLASS.choices:
        block = entries(table[road_class], f"{path}.{road_class}", map(str, FORCE_CAPACITIES))
        rows = {kips: _chances(block[str(kips)], f"{path}.{road_class}.{kips}") for kips in FORCE_CAPACITIES}
        for weaker, stronger in pairwise(FORCE_CAPACITIES):
            for speed, before, after in zip(FORCE_SPEEDS, rows[weaker], rows[stronger], strict=True):
                if after > before:
                    message = f"at {speed} mph the chance rises from {before} to {after}; it cannot rise with capacity"
                    raise InputError(Fault(f"{path}.{road_class}.{stronger}", message))
        chances += [chance for row in rows.values() for chance in row]
    return AgencyForces(words(table["citation"], f"{path}.citation"), tuple(chances))


def _chances(raw: object, path: str) -> list[float]:
    if not isinstance(raw, list) or len(raw) != len(FORCE_SPEEDS):
        raise InputError(Fault(path, "must be a list of 7 chances, one for each speed from 45 to 75 mph"))
    return [parsed(_CHANCE, chance, f"{path}[{i}]") for i, chance in enumerate(raw)]


def read_barrier_tables(raw: object, path: str) -> tuple[str, dict[str, list[Row]]]:
    """The citation, and the rows of each table that is given, as text."""
    given = entries(raw, path, ["citation"], BARRIER_COLUMNS)
    tables = {name: _barrier_rows(name, given[name], f"{path}.{name}") for name in BARRIER_COLUMNS if name in given}
    return words(given["citation"], f"{path}.citation"), tables


def _barrier_rows(name: str, raw: object, path: str) -> list[Row]:
    if not isinstance(raw, list) or len(raw) > MOST_ROWS:
        raise InputError(Fault(path, f"must be a list of up to {MOST_ROWS} rows"))
    columns = {"speed_mph": _positive(100), **BARRIER_COLUMNS[name]}
    rows: dict[tuple[float, str], Row] = {}
    for i, item in enumerate(raw):
        cells = entries(item, f"{path}[{i}]", columns)
        row = {column: parsed(field, cells[column], f"{path}[{i}].{column}") for column, field in columns.items()}
        key = row["speed_mph"], row.get(BAND, "")
        if key in rows:
            raise InputError(Fault(f"{path}[{i}]", "repeats an earlier row"))
        rows[key] = {column: str(value) for column, value in row.items()} | {"provenance": PROVENANCE}
    speeds = sorted({speed for speed, _ in rows})
    if len(speeds) < 2:
        raise InputError(Fault(path, "needs rows for two speeds or more"))
    for speed, band in product(speeds, BANDS if BAND in columns else ()):
        if (speed, band) not in rows:
            raise InputError(Fault(path, f"has no row for {speed:g} mph and {band}"))
    return [rows[key] for key in sorted(rows)]
