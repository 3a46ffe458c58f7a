"""Which directions belong to one road, and whether they pass the same face of the pier."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from piercalc.model.direction import Direction
from piercalc.model.passing import Passing


@dataclass(frozen=True)
class Pair:
    """Indices into the pier's directions. With `roadside`, the `far` one reaches the pier across the `near` one."""

    near: int
    far: int | None = None
    roadside: bool = False

    @property
    def members(self) -> tuple[int, ...]:
        return (self.near,) if self.far is None else (self.near, self.far)


def pairs_of(directions: Sequence[Direction]) -> list[Pair]:
    """One for each road. Bad input never raises."""
    pairs, index = [], 0
    while index < len(directions):
        first, *rest = directions[index : index + 2]
        pairs.append(_two_way(index, first, rest[0]) if rest and _one_road(first, rest[0]) else Pair(index))
        index += len(pairs[-1].members)
    return pairs


def _one_road(first: Direction, second: Direction) -> bool:
    """Of directions that were typed, neighbours of one highway type, unless they plainly are two roads."""
    if isinstance(first, Passing) and isinstance(second, Passing):
        return first.beside.path == second.beside.path
    kinds = [each.highway if each.sound("highway") else "" for each in (first, second)]
    sides = [each.pier_side if each.sound("pier_side") else "" for each in (first, second)]
    counts = [each.aadt if each.sound("aadt") else None for each in (first, second)]
    two_roads = "right" in sides and counts[0] != counts[1]
    return kinds == ["undivided"] * 2 or (kinds == ["divided"] * 2 and not two_roads)


def _two_way(index: int, first: Direction, second: Direction) -> Pair:
    on_the_right = any(each.sound("pier_side") and each.pier_side == "right" for each in (first, second))
    roadside = first.highway == "undivided" or on_the_right
    if roadside and first.sound("offset") and second.sound("offset"):
        if second.offset < first.offset:
            return Pair(index + 1, index, roadside=True)
        # Equal offsets are possible only with the pier between the two.
        roadside = second.offset > first.offset
    return Pair(index, index + 1, roadside)
