"""A direction of traffic as the risk equations see it."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from piercalc.core.errors import NotEvaluatedError
from piercalc.core.maths import Num, where
from piercalc.core.record import Field, Gap, T, require
from piercalc.core.table import Blocks
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, Quantity
from piercalc.model import Direction, Pier
from piercalc.model.strengthening import gaps_of
from piercalc.model.traffic_doubts import traffic_doubts

NO_TRAFFIC = "No direction of traffic is entered."
STRAIGHT = Quantity(math.inf, FOOT)


@dataclass(frozen=True)
class Approach:
    """Each value is one number or word, or a numpy column of them. A tangent has the radius `STRAIGHT`.

    `conditions` holds the fields in `CONDITIONS`. Read one as in `approach[Direction.grade]`.
    """

    highway: Num
    aadt: Num
    trucks: Quantity
    speed: Quantity
    speed_posted: Num
    lanes: Num
    conditions: Mapping[str, Any]
    radius: Quantity
    offset: Quantity
    size: Quantity

    def __getitem__(self, field: Field[T]) -> T:
        value: T = self.conditions[field.name]
        return value

    @cached_property
    def group(self) -> Num:
        """The block of the tables to read: a one-way road uses the divided one."""
        return where(self.highway == "undivided", "undivided", "divided")

    @cached_property
    def block(self) -> Num:
        """`group`, as a table is best given it."""
        return Blocks(self.group) if isinstance(self.group, np.ndarray) else self.group


# The other ways in which a road can differ from the base road: each screened field whose default is that road's.
CONDITIONS = {
    name: field
    for name, field in Direction.screened_fields().items()
    if field.default is not None and name not in Approach.__annotations__
}


def approach_of(direction: Direction, offset: Quantity, size: Quantity) -> Approach:
    return Approach(
        highway=direction.highway,
        aadt=direction.aadt,
        trucks=direction.trucks,
        speed=direction.speed,
        speed_posted=direction.speed_posted,
        lanes=direction.lanes,
        conditions={name: getattr(direction, name) for name in CONDITIONS},
        radius=STRAIGHT if direction.curve == "tangent" else direction.radius,
        offset=offset,
        size=size,
    )


def nearest_offset(direction: Direction) -> Quantity:
    """To the nearest face of anything in the pier, which need not be the column that carries the bridge."""
    if not direction.has("nearest_offset"):
        return direction.new_face
    return min(direction.nearest_offset, direction.new_face) if direction.surround else direction.nearest_offset


def truck_approach(pier: Pier, direction: Direction) -> Approach:
    """To what the capacity is that of: the column as built, or a strut that is designed for the force."""
    if pier.surround and pier.strut_capacity:
        return approach_of(direction, direction.new_face, pier.surround.across)
    return approach_of(direction, direction.offset, pier.column.size)


def require_site(pier: Pier, trace: Trace, pier_gaps: list[Gap], *further: str) -> None:
    """Stop unless the column's size and every direction are entered, with those `further` fields."""
    gaps = [*pier_gaps, *pier.column.lacks_for_shape(), *gaps_of(pier)]
    for direction in pier.directions:
        gaps += direction.lacks("highway", *further, "aadt", "trucks", "speed", "offset")
        if direction.has("curve") and direction.curve != "tangent":
            gaps += direction.lacks("radius")
    require(gaps)
    if not pier.directions:
        raise NotEvaluatedError(NO_TRAFFIC, [pier.traffic_path])
    trace.pass_on(traffic_doubts(pier))
