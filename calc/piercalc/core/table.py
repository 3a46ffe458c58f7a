"""Published tables, read for one pier or for whole columns, with the cells that were used."""

from __future__ import annotations

import csv
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from pathlib import Path
from typing import Literal

import numpy as np

from piercalc.core.maths import Num
from piercalc.core.sources import Source
from piercalc.core.steps import Cell
from piercalc.core.units import Quantity
from piercalc.core.variables import Var, as_quantity

Row = Mapping[str, str]


def read_rows(beside: str, name: str) -> list[dict[str, str]]:
    """The rows of a CSV file that lies beside the module whose `__file__` is given."""
    with Path(beside).with_name(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@dataclass(frozen=True)
class Axis:
    """How a table is entered along one of its CSV columns.

    `linear` interpolates and refuses a key beyond its ends, so that no clamp is silent. `at_least` takes the last
    row at or below the key and `up_to` the first at or above it; their end rows are open, as "≥ 12" is in print.
    """

    column: str
    var: Var
    rule: Literal["linear", "at_least", "up_to"] = "linear"

    def weights(self, points: Num, key: Num) -> list[tuple[Num, Num]]:
        """The rows that the key falls on or between, each with its weight."""
        last = len(points) - 1
        if self.rule == "at_least":
            return [(np.maximum(points.searchsorted(key, "right") - 1, 0), 1.0)]
        if self.rule == "up_to":
            return [(np.minimum(points.searchsorted(key), last), 1.0)]
        if ((key < points[0]) | (key > points[last])).any():
            raise ValueError(f"{self.column} is beyond the table")
        below = np.minimum(points.searchsorted(key, "right"), last) - 1
        share = (key - points[below]) / (points[below + 1] - points[below])
        return [(below, 1 - share), (below + 1, share)]


class _Grid:
    def __init__(self, rows: Sequence[Row], axes: Sequence[Axis], value: str) -> None:
        keys = [[float(row[axis.column]) for row in rows] for axis in axes]
        self.points = [np.array(sorted(set(column))) for column in keys]
        places = tuple(points.searchsorted(column) for points, column in zip(self.points, keys, strict=True))
        self.values = np.full([len(points) for points in self.points], np.nan)
        self.values[places] = [float(row[value]) for row in rows]
        self.provenance = np.empty(self.values.shape, dtype=object)
        self.provenance[places] = [row.get("provenance", "printed") for row in rows]


class Blocks:
    """A column of block names. Each name's rows are found once, however many tables are read: text compares slowly."""

    def __init__(self, names: Num) -> None:
        self.names = np.asarray(names)
        self._rows: dict[str, Num] = {}

    def rows(self, name: str) -> Num:
        if name not in self._rows:
            self._rows[name] = np.flatnonzero(self.names == name)
        return self._rows[name]


class Table:
    """A grid of values over one or more axes, in blocks if `block` names the CSV column that tells them apart."""

    def __init__(
        self, result: Var, source: Source, rows: Iterable[Row], value: str, *axes: Axis, block: str = ""
    ) -> None:
        self.result, self.source, self.axes = result, source, axes
        blocks: dict[str, list[Row]] = {}
        for row in rows:
            blocks.setdefault(row[block] if block else "", []).append(row)
        self._grids = {name: _Grid(members, axes, value) for name, members in blocks.items()}

    def points(self, axis: int, block: str = "") -> Num:
        """The printed rows along one axis, in that axis's unit."""
        return self._grids[block].points[axis]

    def __call__(self, *keys: Quantity | Num, block: Num = "") -> Quantity:
        """Read with no record. Keys and `block` may be columns."""
        numbers = self._numbers(keys)
        if isinstance(block, str) and _are_plain(numbers):
            return _reading(self, block, *numbers)
        if isinstance(block, str):
            value = self._read(self._grids[block], numbers)
        else:
            blocks = block if isinstance(block, Blocks) else Blocks(block)
            names, *columns = np.broadcast_arrays(blocks.names, *numbers)
            if names.shape != blocks.names.shape:
                blocks = Blocks(names)
            value = np.full(names.shape, np.nan)
            for name, grid in self._grids.items():
                if len(rows := blocks.rows(name)):
                    own = [all_.take(rows) if np.ndim(key) else key for key, all_ in zip(numbers, columns, strict=True)]
                    value.reshape(-1)[rows] = self._read(grid, own)
        return Quantity(value if np.ndim(value) else float(value), self.result.unit)

    def cells(self, *keys: Quantity | Num, block: str = "") -> tuple[Cell, ...]:
        """The cells behind one reading. Their values times their weights add up to it."""
        numbers = self._numbers(keys)
        return _cells(self, block, *numbers) if _are_plain(numbers) else self._cells(self._grids[block], numbers)

    def _cells(self, grid: _Grid, numbers: Sequence[Num]) -> tuple[Cell, ...]:
        return tuple(
            Cell(
                tuple(
                    axis.var.of(Quantity(float(points[row]), axis.var.unit))
                    for axis, points, row in zip(self.axes, grid.points, place, strict=True)
                ),
                float(grid.values[place]),
                float(weight),
                str(grid.provenance[place]),
            )
            for place, weight in self._corners(grid, numbers)
            if weight > 0
        )

    def _numbers(self, keys: Sequence[Quantity | Num]) -> list[Num]:
        return [as_quantity(key).to(axis.var.unit) for key, axis in zip(keys, self.axes, strict=True)]

    def _read(self, grid: _Grid, numbers: Sequence[Num]) -> Num:
        return sum(grid.values[place] * weight for place, weight in self._corners(grid, numbers))

    def _corners(self, grid: _Grid, numbers: Sequence[Num]) -> Iterator[tuple[tuple[Num, ...], Num]]:
        along = [axis.weights(*pair) for axis, *pair in zip(self.axes, grid.points, numbers, strict=True)]
        for corner in product(*along):
            weight = 1.0
            for _, share in corner:
                weight = weight * share
            yield tuple(row for row, _ in corner), weight


def _are_plain(numbers: Sequence[Num]) -> bool:
    return all(isinstance(number, (float, int)) for number in numbers)


# Each keystroke, and each trial of an option, reads the tables again at the same keys.
@lru_cache(maxsize=512)
def _reading(table: Table, block: str, *numbers: float) -> Quantity:
    return Quantity(float(table._read(table._grids[block], numbers)), table.result.unit)


@lru_cache(maxsize=512)
def _cells(table: Table, block: str, *numbers: float) -> tuple[Cell, ...]:
    return table._cells(table._grids[block], numbers)
