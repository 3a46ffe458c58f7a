"""The methods' tables as grids of cells, and the formulas that read them by each axis's own rule."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from piercalc.core.maths import Num, maximum, minimum
from piercalc.core.table import Axis, Table
from piercalc.core.units import Quantity
from piercalc.report.workbook.terms import Cell, Span, Term, call, choose, term_of, value_of

# Given an axis, its row at or below the key, and the key's share of the way on from the cell that holds that row.
Placer = Callable[[Axis, Term, Callable[[Term], Term]], tuple[Term, Term]]


class Grid:
    """One block of a table. Its longer axis runs down the page."""

    def __init__(self, table: Table, block: str) -> None:
        self.table, self.block = table, block
        self.points = [table.points(index, block) for index in range(len(table.axes))]
        self.order = sorted(range(len(table.axes)), key=lambda index: -len(self.points[index]))
        self.headings = [[Cell(float(point)) for point in points] for points in self.points]
        self.cells: dict[tuple[int, ...], Cell] = {}
        self.provenance: dict[Cell, str] = {}
        for place in product(*(range(len(points)) for points in self.points)):
            keys = [Quantity(float(self.points[i][row]), table.axes[i].var.unit) for i, row in enumerate(place)]
            (found,) = table.cells(*keys, block=block)
            cell = self.cells[tuple(place[index] for index in self.order)] = Cell(found.value)
            self.provenance[cell] = found.provenance

    @property
    def is_intact(self) -> Num:
        """By its sum, which shows a cell that is typed over or cleared."""
        cells = [*self.cells.values(), *(cell for headings in self.headings for cell in headings)]
        spans = [self._body, *(Span(headings[0], headings[-1]).term for headings in self.headings)]
        total = sum(cell.value for cell in cells)
        return round(call("SUM", *spans, value=total) - total, 7) == 0

    @property
    def _body(self) -> Term:
        return Span(self.cells[min(self.cells)], self.cells[max(self.cells)]).term

    def reading(self, keys: Sequence[Num], placer: Placer) -> Num:
        along = [self._weights(index, term_of(keys[index]), placer) for index in self.order]
        total = 0
        for corner in product(*along):
            rows = [row for row, _ in corner]
            part = call("INDEX", self._body, *rows, value=self.cells[tuple(int(row.value) - 1 for row in rows)].value)
            for _, weight in corner:
                part = part * weight
            total = total + part
        return total

    def _weights(self, index: int, key: Num, placer: Placer) -> list[tuple[Term, Num]]:
        """As `Axis.weights`, with rows counted from 1."""
        axis, points = self.table.axes[index], self.points[index]
        headings, count = Span(self.headings[index][0], self.headings[index][-1]).term, len(points)

        def at_or_below(number: Term) -> Num:
            return call("MATCH", number, headings, 1, value=int(points.searchsorted(number.value, "right")))

        def heading(row: Term) -> Term:
            return call("INDEX", headings, row, value=float(points[int(row.value) - 1]))

        if axis.rule == "at_least":
            return [(at_or_below(maximum(key, points[0])), 1)]
        if axis.rule == "up_to":
            parts = ("SUMPRODUCT(--(", *headings.parts, "<", *key.parts, "))")
            return [(minimum(Term(parts, int(points.searchsorted(key.value)), key.inputs) + 1, count), 1)]
        below = choose(key > points[-1], np.nan, minimum(at_or_below(key), count - 1))
        row, share = placer(axis, below, lambda row: (key - heading(row)) / (heading(row + 1) - heading(row)))
        return [(row, 1 - share), (row + 1, share)]


class Tables:
    """Only the blocks that some formula reads."""

    def __init__(self) -> None:
        self.grids: dict[tuple[object, ...], Grid] = {}

    def grid(self, table: Table, block: Num) -> Grid:
        key = table.result, table.source, str(value_of(block))
        if key not in self.grids:
            self.grids[key] = Grid(table, key[-1])
        return self.grids[key]
