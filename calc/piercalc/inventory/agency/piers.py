"""An agency's own table: one row for each pier and direction."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from piercalc import glossary as g
from piercalc.core.errors import quoted
from piercalc.core.maths import Num
from piercalc.core.work import Work, part
from piercalc.inventory.agency.matching import Matching
from piercalc.inventory.agency.names import find_piers
from piercalc.inventory.agency.old_ranking import OldRanking
from piercalc.inventory.agency.table import Table, read_table
from piercalc.inventory.fields import COLUMN_KEYS, DIRECTION_KEYS, LABEL_KEYS, PIER_KEYS, PLACE_KEYS, column_value
from piercalc.inventory.flags import VALUES, value_bits, warning_bits
from piercalc.inventory.groups import at_rows, first_rows
from piercalc.inventory.sites import CURVES, HIGHWAYS, Account, Columns, SetAside, Sites, Words, reasons_of
from piercalc.mechanics.roadside.approach import CONDITIONS
from piercalc.model.pier import MOST_DIRECTIONS
from piercalc.tabular.files import Opened

REQUIRED = ("name", "highway", "road_class", "aadt", "trucks", "offset")
PIER_TABLE_KEYS = ("name", "structure", *PIER_KEYS, *COLUMN_KEYS, *DIRECTION_KEYS, *PLACE_KEYS, *LABEL_KEYS)
_ONE_PLACE = 0.005  # degrees: about 500 m
_REASONS = (
    "",
    f"More than {MOST_DIRECTIONS} rows have this name; give each pier its own",
    "Out of scope in the ranking",
)
_CIRCULAR = list(g.SHAPE.choices).index("circular")


def read_piers(opened: Opened, matching: Matching) -> Work[Sites]:
    table = yield from part(read_table(opened, PIER_TABLE_KEYS, REQUIRED, matching), 0, 0.85)
    ranking = OldRanking(table) if "assumed" in table.cells else None
    incomplete = out_of_scope = np.zeros(len(table.lines), bool)
    if ranking:
        incomplete, out_of_scope = ranking.incomplete, ranking.out_of_scope
        ranking.withdraw_guesses(keep=("highway",))
        for row in np.flatnonzero(out_of_scope).tolist():
            table.problems.pop(row, None)  # its cells are rightly blank
    piers = yield from part(find_piers(table, opened.grid.separator), 0.85, 0.95)
    names, sites, damaged_sites = piers.names, piers.of_rows, piers.of_damaged
    count, named = len(names), sites >= 0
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
    codes = np.where(np.isin(np.arange(count), sites[out_of_scope]), 2, crowded)
    reasons = reasons_of(_REASONS, codes, [row for row in listed if row[0] >= 0])
    rows = np.flatnonzero(np.append(reasons.codes, 1)[sites] == 0)
    rows = rows[np.argsort(sites[rows], kind="stable")]
    if ranking:
        rows = np.repeat(rows, ranking.directions[rows])
    undivided = np.bincount(sites[rows], table.column("highway")[rows] == HIGHWAYS.index("undivided"), count)
    values["warnings"] = warning_bits(
        one_direction=undivided == 1,
        nameless_row=piers.beside_nameless,
        similar_name=piers.similar,
        far_apart=_far_apart(table, rows, sites[rows], values),
        from_ranking=np.bincount(sites[rows], incomplete[rows], count) > 0,
        unusual_value=np.bincount(sites[rows], table.unusual()[rows], count) > 0,
        short_row=np.bincount(sites[rows], table.short[rows], count) > 0,
        partly_blank=_partly_blank(table, rows, sites[rows], count),
        wall=values["wall"],
    )
    values["out_of_scope"] = np.isin(np.arange(count), sites[out_of_scope])
    directions = _directions(table, rows, sites[rows], values)
    labels = {"structure": piers.structures} if piers.structures and "structure" in table.cells else {}
    for key in LABEL_KEYS:
        if cells := table.cells.get(key):
            texts = [text.strip() for text in cells.texts]
            first = first_rows(sites, named & np.array([bool(text) for text in texts], bool)[cells.codes], count)
            labels[key] = Words([*texts, ""], np.append(cells.codes, -1)[first])
    return Sites(
        "Agency table",
        "pier",
        names,
        reasons,
        labels,
        values,
        (directions | ranking.direction_columns(rows)) if ranking else directions,
        Account(len(sites) + len(table.damaged), [row for _, row in listed], notes=table.notes, sheets=opened.sheets),
        np.array([*sites, *damaged_sites], int) if damaged_sites else sites,
        np.array([*table.lines, *(row.line for row in table.damaged)], int) if damaged_sites else table.lines,
        partial(_pier, table, sites, damaged_sites, rows),
    )


def _pier_values(table: Table, groups: Num, count: int) -> Columns:
    groups_count = max(count, groups.max(initial=-1) + 1)
    pier = {key: table.agreed(key, groups, groups_count) for key in (*PIER_KEYS, *COLUMN_KEYS)}
    round_, sided = ~np.isnan(pier["diameter"]), ~np.isnan(pier["depth"]) | ~np.isnan(pier["width"])
    rectangular = sided | (pier["shape"] > _CIRCULAR)  # An oblong is screened by its sides too.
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


def _far_apart(table: Table, rows: Num, sites: Num, values: Columns) -> Num:
    distant = [
        np.abs(table.values[key][rows] - values[key][sites]) > _ONE_PLACE for key in PLACE_KEYS if key in table.values
    ]
    return np.bincount(sites, np.any(distant, axis=0), len(values["wall"])) > 0 if distant else False


def _partly_blank(table: Table, rows: Num, sites: Num, count: int) -> Num:
    """Saved as CSV, a merged cell keeps its value on its first row alone. The others would count as the base road."""
    found = np.zeros(count, bool)
    for key in table.values.keys() & CONDITIONS.keys():
        values, base = table.values[key][rows], column_value(CONDITIONS[key], CONDITIONS[key].default)
        blank = np.isnan(values)
        found |= (np.bincount(sites, blank, count) > 0) & (np.bincount(sites, ~blank & (values != base), count) > 0)
    return found


def _check_directions(table: Table) -> None:
    curved, has_radius = table.column("curve") > CURVES.index("tangent"), ~np.isnan(table.column("radius"))
    table.reject(curved & ~has_radius, "radius: is blank, but the road is curved")
    table.reject(has_radius & ~curved, f"radius: applies only when curve is {quoted('away')} or {quoted('toward')}")
    farther = table.column("nearest_offset") > table.column("offset")
    table.reject(farther, "nearest_offset: the nearest face cannot be farther off than the column")


def _directions(table: Table, rows: Num, sites: Num, values: Columns) -> Columns:
    directions = {key: table.values[key][rows] for key in DIRECTION_KEYS if key in table.values}
    given = {key: ~np.isnan(directions[key]) for key in VALUES if key in directions}
    entered = value_bits(**given | {key: ~np.isnan(values[key])[sites] for key in VALUES if key in values})
    return {
        **directions,
        **dict.fromkeys(("site", "road", "layout", "line"), sites),
        "entered": entered,
        "assumed": ~entered & (1 << len(VALUES)) - 1,
        "inferred": np.zeros_like(entered),
    }


def _pier(
    table: Table, sites: Num, damaged_sites: list[int], direction_rows: Num, site: int, directions_of_site: range
) -> dict[str, Any]:
    """Bad cells are kept and a damaged row is an empty direction, so that the calculator shows what to mend."""
    rows = (direction_rows[directions_of_site] if directions_of_site else np.flatnonzero(sites == site)).tolist()
    rows = rows[:MOST_DIRECTIONS]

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
