"""An agency's own table: one row for each pier and direction."""

from __future__ import annotations

import re
from functools import partial
from typing import Any

import numpy as np

from piercalc import glossary as g
from piercalc.core.errors import UnreadableError, quoted
from piercalc.core.maths import Num
from piercalc.core.work import Work, part
from piercalc.inventory.agency.table import Table, read_table
from piercalc.inventory.fields import COLUMN_KEYS, DIRECTION_KEYS, PIER_KEYS, PLACE_KEYS
from piercalc.inventory.flags import VALUES, value_bits, warning_bits
from piercalc.inventory.groups import at_rows, first_rows
from piercalc.inventory.sites import CURVES, HIGHWAYS, Account, Columns, SetAside, Sites, reasons_of
from piercalc.model.pier import MOST_DIRECTIONS, Pier
from piercalc.tabular.cells import Cells
from piercalc.tabular.delimited import Damaged
from piercalc.tabular.files import Opened

REQUIRED = ("name", "highway", "road_class", "aadt", "trucks", "offset")
_REASONS = ("", f"More than {MOST_DIRECTIONS} rows have this name; give each pier its own")
_CIRCULAR, _RECTANGULAR = (list(g.SHAPE.choices).index(shape) for shape in ("circular", "rectangular"))


def name_key(name: str) -> str:
    """Spacing and letter case do not make another pier: that would lose a direction."""
    return " ".join(name.casefold().split())


def name_keys(names: list[str]) -> list[str]:
    """The same for many names, at once where none has any odd spacing."""
    text = f"|{'|'.join(names)}|"
    if text.isprintable() and text.count("|") == len(names) + 1 and not any(odd in text for odd in ("  ", " |", "| ")):
        return text.casefold().split("|")[1:-1]
    return list(map(name_key, names))


def read_piers(opened: Opened) -> Work[Sites]:
    keys = ("name", *PIER_KEYS, *COLUMN_KEYS, *DIRECTION_KEYS, *PLACE_KEYS)
    table = yield from part(read_table(opened, keys, REQUIRED), 0, 0.85)
    names, sites, damaged_sites = yield from part(_piers_by_name(table, opened.grid.separator), 0.85, 0.95)
    count, named = len(names), sites >= 0
    table.reject(~named, "name: is blank")
    # Nameless rows make one more group, so that they disagree with no pier.
    values = _pier_values(table, np.where(named, sites, count + np.cumsum(~named) - 1), count)
    _check_directions(table)
    yield 0.97
    rejected = [(sites[row], table.lines[row], "; ".join(faults)) for row, faults in table.problems.items()]
    rejected += [
        (site, row.line, f"the row {row.reason}") for site, row in zip(damaged_sites, table.damaged, strict=True)
    ]
    rejected.sort(key=lambda row: row[1])
    listed = [(int(site), SetAside(int(line), names[site] if site >= 0 else "", why)) for site, line, why in rejected]
    crowded = np.bincount(sites[named], minlength=count) > MOST_DIRECTIONS
    reasons = reasons_of(_REASONS, crowded.astype(int), [row for row in listed if row[0] >= 0])
    rows = np.flatnonzero(np.append(reasons.codes, 1)[sites] == 0)
    rows = rows[np.argsort(sites[rows], kind="stable")]
    undivided = np.bincount(sites[rows], table.column("highway")[rows] == HIGHWAYS.index("undivided"), count)
    # A name is often written once, on a pier's first row. Rows before any name can only be the first pier's.
    beside_nameless = np.isin(
        np.arange(count), [*sites[:-1][~named[1:]], *(sites[named][:1] if not named[:1].all() else ())]
    )
    values["warnings"] = warning_bits(one_direction=undivided == 1, nameless_row=beside_nameless, wall=values["wall"])
    values["out_of_scope"] = np.zeros(count, bool)
    return Sites(
        "Agency table",
        "pier",
        names,
        reasons,
        {},
        values,
        _directions(table, rows, sites[rows], values),
        Account(len(sites) + len(table.damaged), [row for _, row in listed], notes=table.notes),
        np.array([*sites, *damaged_sites], int) if damaged_sites else sites,
        np.array([*table.lines, *(row.line for row in table.damaged)], int) if damaged_sites else table.lines,
        partial(_pier, table, sites, damaged_sites),
    )


def _piers_by_name(table: Table, separator: str) -> Work[tuple[list[str], Num, list[int]]]:
    """The piers' names, and the pier of each row and of each damaged row: -1 where it has no name."""
    typed = table.cells["name"]
    spelled, names, piers = name_keys(typed.texts), typed.texts, np.arange(len(typed.texts))
    yield 0.5
    if len({"", *spelled}) <= len(spelled):
        keys = Cells()
        keys.extend(["", *spelled])
        spelled, piers = keys.texts[1:], keys.codes[1:] - 1
        names = [names[place] for place in first_rows(piers, piers >= 0, len(spelled)).tolist()]
    names = list(map(str.strip, names))
    if max(map(len, names), default=0) > 100 or not "".join(names).isprintable():
        yield from part(typed.numbers(_check_name, "name", table.problems), 1, 1)
    damaged = []
    known = {key: pier for pier, key in enumerate(["", *spelled], -1)} if table.damaged else {}
    for row in table.damaged:
        guesses = _possible_names(row, table.name_place, separator)
        name = next((guess for guess in guesses if guess.strip() and name_key(guess) in known), guesses[0])
        if name_key(name) not in known:
            known[name_key(name)] = len(names)
            names.append(name.strip())
        damaged.append(known[name_key(name)])
    return names, piers[typed.codes], damaged


def _check_name(name: str) -> float:
    try:
        Pier.name.parse(name.strip())
    except UnreadableError as error:
        raise UnreadableError(f"{error}; accepted: {Pier.name.accepted()}") from None
    return 0


def _possible_names(row: Damaged, place: int, separator: str) -> list[str]:
    """A damaged row's name may have moved, or been split. Its pier must be found, or it would lose a direction."""
    cells = row.cells if len(row.cells) > 1 else re.split(r"[,;\t|]", row.cells[0])
    split = [glue.join(cells[place : place + more]) for more in (2, 3) for glue in (separator, separator + " ")]
    return ["".join(cells[place : place + 1])[:200], *split, *(cells[max(place - 1, 0) : place + 2] if place else ())]


def _pier_values(table: Table, groups: Num, count: int) -> Columns:
    groups_count = max(count, groups.max(initial=-1) + 1)
    pier = {key: table.agreed(key, groups, groups_count) for key in (*PIER_KEYS, *COLUMN_KEYS)}
    round_, sided = ~np.isnan(pier["diameter"]), ~np.isnan(pier["depth"]) | ~np.isnan(pier["width"])
    rectangular = sided | (pier["shape"] == _RECTANGULAR)
    least_side = np.minimum(pier["depth"], pier["width"])
    table.reject(
        (rectangular & (round_ | (pier["shape"] == _CIRCULAR)))[groups],
        "shape: give a diameter for a circular column, or a depth and a width for a rectangular one",
    )
    table.reject((rectangular & np.isnan(least_side))[groups], "depth, width: a rectangular column needs both")
    wall = pier["kind"] > 0
    values = {
        "importance": pier["importance"],
        "capacity": pier["capacity"],
        "diameter": np.where(rectangular, least_side, pier["diameter"]),
        "columns": np.where(wall, 1, pier["columns"]),
        "wall": wall,
    }
    for key in PLACE_KEYS:
        values[key] = at_rows(table.column(key), first_rows(groups, ~np.isnan(table.column(key)), groups_count))
    return {key: column[:count] for key, column in values.items()}


def _check_directions(table: Table) -> None:
    curved, has_radius = table.column("curve") > CURVES.index("tangent"), ~np.isnan(table.column("radius"))
    table.reject(curved & ~has_radius, "radius: is blank, but the road is curved")
    table.reject(has_radius & ~curved, f"radius: applies only when curve is {quoted('away')} or {quoted('toward')}")
    farther = table.column("nearest_offset") > table.column("offset")
    table.reject(farther, "nearest_offset: the nearest face cannot be farther off than the column")


def _directions(table: Table, rows: Num, sites: Num, values: Columns) -> Columns:
    directions = {key: table.values[key][rows] for key in DIRECTION_KEYS if key in table.values}
    given = {key: values[key][sites] if key in values else table.column(key)[rows] for key in VALUES}
    entered = value_bits(**{key: ~np.isnan(column) for key, column in given.items()})
    return {
        **directions,
        **dict.fromkeys(("site", "road", "layout", "line"), sites),
        "entered": entered,
        "assumed": ~entered & (1 << len(VALUES)) - 1,
        "inferred": np.zeros_like(entered),
    }


def _pier(table: Table, sites: Num, damaged_sites: list[int], site: int, _: range) -> dict[str, Any]:
    """Bad cells are kept and a damaged row is an empty direction, so that the calculator shows what to mend."""
    rows = np.flatnonzero(sites == site).tolist()[:MOST_DIRECTIONS]

    def entries(keys: tuple[str, ...], rows: list[int]) -> dict[str, Any]:
        """What the rows give. Where they disagree, both values, which the calculator refuses."""
        found = {}
        for key in keys:
            given = {
                f"{table.values[key][row]:.9g}": entry for row in rows if (entry := table.entry(key, row)) is not None
            }
            if given:
                found[key] = " or ".join(map(str, given.values())) if len(given) > 1 else given.popitem()[1]
        return found

    column = entries(COLUMN_KEYS, rows)
    if column:
        column = {"shape": "circular" if "diameter" in column else "rectangular", **column}
    directions = [entries(DIRECTION_KEYS, [row]) for row in rows] + [{} for each in damaged_sites if each == site]
    return {**entries(PIER_KEYS, rows), "column": column, "directions": directions[:MOST_DIRECTIONS]}
