"""Directions that are alike, printed once."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace

from piercalc.core.exhibits import Marked, Sheet
from piercalc.core.formatting import listed
from piercalc.core.steps import Input
from piercalc.model import Direction

_IN_A_DIRECTION = re.compile(r"\.directions\[\d+\](\.barrier)?\.(\w+)$")


def with_like_directions_once(sheet: Sheet, directions: Sequence[Direction]) -> Sheet:
    """Equal rows, or equal columns, that directions head become one under all their names."""
    names = {name for each in directions for name in (each.place, each.short_place)}
    if sum(heading in names for heading in sheet.header) > 1:
        table = [sheet.header, *sheet.rows, *sheet.footer]
        if any(len(row) != len(sheet.header) for row in table):
            return sheet
        header, *rows = zip(*_merged(zip(*table, strict=True), names), strict=True)
        return replace(sheet, header=header, rows=rows[: len(sheet.rows)], footer=rows[len(sheet.rows) :])
    return replace(sheet, rows=_merged(sheet.rows, names))


def _merged(lines: Iterable[Sequence[str | Marked]], names: set[str]) -> list[Sequence[str | Marked]]:
    alike: dict[Hashable, list[Sequence[str | Marked]]] = {}
    for index, line in enumerate(lines):
        alike.setdefault(tuple(line[1:]) if line[0] in names else index, []).append(line)
    return [[_each([str(line[0]) for line in some]), *some[0][1:]] if some[1:] else some[0] for some in alike.values()]


def _each(names: Sequence[str]) -> str:
    numbers = [name.removeprefix("Direction ") for name in names]
    is_numbered = all(number.isdigit() and number != name for number, name in zip(numbers, names, strict=True))
    return f"Directions {listed(numbers)}, each" if is_numbered else f"{listed(names)}, each"


def with_common_inputs_once(inputs: Sequence[Input], count: int) -> list[Input]:
    """An input that all of a pier's `count` directions share, with one origin and source, is listed once."""
    alike: dict[Hashable, list[Input]] = {}
    for given in inputs:
        found = _IN_A_DIRECTION.search(given.path)
        alike.setdefault(
            (found.groups(), given.text, given.origin, given.citation) if found else given.path, []
        ).append(given)
    common = {each.path: some for some in alike.values() if len(some) == count > 1 for each in some}
    shown = []
    for given in inputs:
        if given.path not in common:
            shown.append(given)
        elif given is common[given.path][0]:
            shown.append(replace(given, place="Every direction" + "'s barrier" * (".barrier." in given.path)))
    return shown
