"""An agency's own values, joined to an inventory by structure number."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field

import numpy as np

from piercalc.core.documents import refusal
from piercalc.core.errors import Fault, InputError
from piercalc.core.maths import Num
from piercalc.core.work import Work, part
from piercalc.inventory.agency.headings import known_heading
from piercalc.inventory.agency.matching import Matching
from piercalc.inventory.agency.old_ranking import OldRanking, unchanged
from piercalc.inventory.agency.table import Table, read_table
from piercalc.inventory.groups import at_rows, first_rows
from piercalc.inventory.rating.trials import near_lanes
from piercalc.inventory.sites import Columns, SetAside
from piercalc.inventory.states import states_meant
from piercalc.tabular.cells import unquoted
from piercalc.tabular.files import Source, Wanted, open_grid

JOINED_KEYS = (
    "aadt", "trucks", "speed", "road_class", "highway", "lanes", "offset", "capacity", "importance",
    "diameter", "columns",
)  # fmt: skip
_NONE, _SEVERAL = -1, -2
_UNMATCHED = {
    _NONE: "no bridge that was read has this structure number",
    _SEVERAL: "several bridges have this structure number; give it in full, with a state column",
}


@dataclass(frozen=True)
class Joined:
    """`values`, `spoiled` and `unusual` have a row a bridge. A joined row that was rejected spoils its bridge."""

    values: Columns
    spoiled: Num
    unusual: Num = False
    unused: list[SetAside] = field(default_factory=list)
    counts: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def nothing_joined(count: int) -> Joined:
    return Joined(dict.fromkeys(JOINED_KEYS, np.broadcast_to(np.nan, count)), np.zeros(count, bool))


def read_join(source: Source, matching: Matching) -> Work[Table]:
    try:
        with ExitStack() as stack:
            opened = yield from open_grid(source, Wanted(lambda cell: known_heading(cell, matching)), stack)
            if opened is None:
                raise refusal("It has no header. It needs structure_number, and a column for each value to join.")
            table = yield from read_table(opened, ("name", "state", *JOINED_KEYS), ("name",), matching)
            if not len(table.lines) and not table.damaged:
                raise refusal("It has a header but no rows.")
            if not table.values:
                raise refusal(f"It has nothing to join; accepted: {', '.join(JOINED_KEYS)}.")
            if "assumed" in table.cells:
                OldRanking(table).withdraw_guesses()
    except InputError as error:
        names = {"": "joined file", "name": "joined file, structure_number"}
        raise InputError(
            *(Fault(names.get(fault.field, f"joined file, {fault.field}"), fault.message) for fault in error.faults)
        ) from None
    return table


def join(table: Table, states: Sequence[str], numbers: Sequence[str], unjoined: Callable[[], Columns]) -> Work[Joined]:
    """`states` and `numbers` are the bridges'. `unjoined` gives their directions as the inventory alone has them."""
    count, rows = len(numbers), len(table.lines)
    given = [unquoted(table.cells["name"].at(row)).upper() for row in range(rows)]
    given += [unquoted("".join(row.cells[table.name_place : table.name_place + 1])).upper() for row in table.damaged]
    given_states = [states_meant(table.cells["state"].at(row)) for row in range(rows)] if "state" in table.cells else []
    given_states += [("",)] * (len(given) - len(given_states))
    bridges = np.array((yield from part(_matched(given_states, given, states, numbers), 0, 0.9)), int)
    groups = np.where(bridges >= 0, bridges, count + np.arange(len(bridges)))[:rows]
    if "assumed" in table.cells:
        _withdraw_the_inventorys_own(OldRanking(table), bridges[:rows], unjoined())
    values = {key: table.agreed(key, groups, count + len(bridges))[:count] for key in JOINED_KEYS}
    lines = [*table.lines.tolist(), *(row.line for row in table.damaged)]
    faults = {row: "; ".join(problems) for row, problems in table.problems.items()}
    faults |= {row: f"the row {damaged.reason}" for row, damaged in enumerate(table.damaged, rows)}
    spoiled = np.isin(np.arange(count), bridges[list(faults)])
    for row in np.flatnonzero(bridges < 0).tolist():
        faults.setdefault(row, _UNMATCHED[bridges[row]])
    unused = sorted(SetAside(lines[row], given[row], reason) for row, reason in faults.items())
    counts = {"Rows in the joined file": len(lines), "… used": len(lines) - len(unused)}
    unusual = np.isin(np.arange(count), bridges[:rows][table.unusual()])
    return Joined(values, spoiled, unusual, unused, counts, [f"Joined file: {note}" for note in table.notes])


def _withdraw_the_inventorys_own(ranking: OldRanking, bridges: Num, directions: Columns) -> None:
    """A ranking shows one road and one clearance. Joined unchanged, they would replace the bridge's others."""
    table, wanted = ranking.table, bridges >= 0
    count = max(bridges.max(initial=0), directions["site"].max(initial=0)) + 1
    rows = first_rows(bridges, wanted, count)[directions["site"]]
    directions = directions | {"offset": directions["offset"] + near_lanes(directions["across"], directions["lanes"])}
    for key in table.values.keys() & directions.keys():
        own = np.isin(np.arange(len(bridges)), rows[unchanged(at_rows(table.values[key], rows), directions[key])])
        table.withdraw(key, np.isin(bridges, bridges[own]) & ranking.lists(key, "inventory", "inferred"))


def _matched(
    given_states: Sequence[tuple[str, ...]], given: Sequence[str], states: Sequence[str], numbers: Sequence[str]
) -> Work[list[int]]:
    """Each given number's bridge. Leading zeros, which spreadsheets drop, matter only where they tell two apart."""
    candidates: dict[str, list[int]] = {number.lstrip("0"): [] for number in given if number}
    for bridge, number in enumerate(numbers):
        if (found := candidates.get(number.lstrip("0"))) is not None:
            found.append(bridge)
    matches = []
    for done, (state, number) in enumerate(zip(given_states, given, strict=True)):
        found = (
            [each for each in candidates[number.lstrip("0")] if not state[0] or states[each] in (*state, "")]
            if number
            else []
        )
        found = [each for each in found if numbers[each] == number] or found
        matches.append(found[0] if len(found) == 1 else _SEVERAL if found else _NONE)
        if done % 20_000 == 0:
            yield done / len(given)
    return matches
