"""Plane geometry that the charts and the drawings share."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

Point = tuple[float, float]


def encloses(outline: Sequence[Point], point: Point) -> bool:
    """A ray from a point inside crosses the outline an odd number of times."""
    x, y = point
    edges = pairwise([*outline, outline[0]])
    return (
        sum((y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1) for (x1, y1), (x2, y2) in edges) % 2 == 1
    )
