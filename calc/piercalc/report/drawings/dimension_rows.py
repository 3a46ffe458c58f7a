"""Horizontal dimensions, stacked in as few rows as keep their labels and touch targets apart."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from piercalc.report.drawings import canvas as c
from piercalc.report.drawings.canvas import Canvas

FINGER = 44  # drawing units, which are about pixels on a tablet
_PRINTED_ROW = 25


@dataclass(frozen=True)
class Dimension:
    """`target` is the path of the field that sets it. The `label` may leave out its `name`."""

    name: str
    label: str
    left: float
    right: float
    target: str
    missing: bool

    @property
    def in_words(self) -> str:
        if self.missing:
            return f"{self.name} not known"
        return self.label if self.label.startswith(self.name) else f"{self.name} {self.label}"

    def room(self, least: float) -> tuple[float, float]:
        """What its label takes up, on the sheet."""
        half = max(c.text_width(self.label) + 4, least) / 2
        middle = min(max((self.left + self.right) / 2, half), c.WIDTH - half)
        return middle - half, middle + half


def draw_dimensions(canvas: Canvas, dimensions: Sequence[Dimension], touch: bool) -> None:
    """Below what is drawn so far, the earlier ones nearer to it."""
    top, pitch, least = canvas.bottom, (FINGER if touch else _PRINTED_ROW), FINGER * touch
    rows: list[list[tuple[float, float]]] = []
    for each in dict.fromkeys(dimensions):
        start, end = each.room(least)
        low, high = min(start, each.left), max(end, each.right)
        free = (i for i, taken in enumerate(rows) if all(b <= low + 0.01 or high <= a + 0.01 for a, b in taken))
        row = next(free, len(rows))
        rows += [[]] * (row == len(rows))
        rows[row].append((low, high))
        y, colour = top + pitch * (row + 0.5) + 9, c.RED if each.missing else c.PRIMARY
        for x in (each.left, each.right):
            canvas.witness((x, top + 2), (x, y + 4))
        canvas.dimension((each.left, y), (each.right, y), colour)
        canvas.text(((start + end) / 2, y - 11), each.label, "middle", colour, bold=each.missing, on=c.WHITE)
        canvas.target((low, top + pitch * row), (high, top + pitch * (row + 1)), each.target)
    canvas.bottom = top + pitch * len(rows) + 6 * (not touch)
