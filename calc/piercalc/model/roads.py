"""Which directions belong to one road, and whether they pass the same face of the pier."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from piercalc.model.direction import Direction


@dataclass(frozen=True)
class Road:
    """Indices into the pier's directions. With `roadside`, the `far` one reaches the pier across the `near` one."""

    near: int
    far: int | None = None
    roadside: bool = False

    @property
    def members(self) -> tuple[int, ...]:
        return (self.near,) if self.far is None else (self.near, self.far)


def roads_of(directions: Sequence[Direction]) -> list[Road]:
    """Neighbours in the list that are both divided, or both undivided, make one road. Bad input never raises."""
    roads, index = [], 0
    while index < len(directions):
        kinds = [each.highway if each.sound("highway") else "" for each in directions[index : index + 2]]
        if kinds in (["divided"] * 2, ["undivided"] * 2):
            roads.append(_two_way(index, directions[index], directions[index + 1]))
        else:
            roads.append(Road(index))
        index += len(roads[-1].members)
    return roads


def _two_way(index: int, first: Direction, second: Direction) -> Road:
    on_the_right = any(each.sound("pier_side") and each.pier_side == "right" for each in (first, second))
    roadside = first.highway == "undivided" or on_the_right
    if roadside and first.sound("offset") and second.sound("offset"):
        if second.offset < first.offset:
            return Road(index + 1, index, roadside=True)
        # Equal offsets are possible only with the pier between the two.
        roadside = second.offset > first.offset
    return Road(index, index + 1, roadside)
