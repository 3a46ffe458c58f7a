"""Contour lines of a grid, by marching squares."""

from __future__ import annotations

import numpy as np

from piercalc.core.maths import Num

Node = tuple[int, int]
Edge = tuple[Node, Node]


def contour_lines(x: Num, y: Num, z: Num, level: float) -> list[tuple[Num, Num]]:
    """The polylines along which `z[i, j]`, the value at `x[i]` and `y[j]`, equals `level`. A loop ends at its start."""
    links = _links(z, level)
    lines = []
    # Open lines first, from their ends; whatever is left is a loop.
    for start in sorted(links, key=lambda edge: len(links[edge])):
        path = [start]
        while links[path[-1]]:
            path.append(links[path[-1]].pop())
            links[path[-1]].remove(path[-2])
        if len(path) > 1:
            (i0, j0), (i1, j1) = np.array(path).transpose(1, 2, 0)
            share = (level - z[i0, j0]) / (z[i1, j1] - z[i0, j0])
            lines.append((x[i0] + share * (x[i1] - x[i0]), y[j0] + share * (y[j1] - y[j0])))
    return lines


def _links(z: Num, level: float) -> dict[Edge, list[Edge]]:
    """For each grid edge that the contour crosses, the edges that it runs on to."""
    above = z > level
    count = above[:-1, :-1].astype(int) + above[1:, :-1] + above[1:, 1:] + above[:-1, 1:]
    links: dict[Edge, list[Edge]] = {}
    for i, j in np.argwhere(count % 4 > 0).tolist():
        a, b, c, d = (i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)
        crossed = [edge for edge in ((a, b), (b, c), (d, c), (a, d)) if above[edge[0]] != above[edge[1]]]
        # At a saddle, the two corners that differ from the cell's centre are cut off.
        if len(crossed) == 4 and (z[i : i + 2, j : j + 2].mean() > level) != above[a]:
            crossed = crossed[1:] + crossed[:1]
        for one, other in zip(crossed[::2], crossed[1::2], strict=True):
            links.setdefault(one, []).append(other)
            links.setdefault(other, []).append(one)
    return links
