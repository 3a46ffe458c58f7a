"""One row of the demand and capacity table."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from piercalc.core.units import Quantity
from piercalc.core.variables import Value


@dataclass(frozen=True)
class Row:
    """With no `capacity` it is not checked, and `basis` says what would check it.

    Only a `limit` can fail the pier. A `hinge` may form, an `assumed` joint was not described, and `advice` is that.
    `load` is the collision force at which the demand reaches the capacity, for a part beyond the column.
    """

    id: str
    title: str
    demand: Value
    capacity: Value | None
    basis: str
    place: str = ""
    role: Literal["limit", "hinge", "assumed", "advice"] = "limit"
    load: Quantity | None = None

    @property
    def is_over(self) -> bool:
        return self.capacity is not None and bool(self.demand.value > self.capacity.value)

    @property
    def ratio(self) -> float | None:
        """`None` also for a capacity of nothing."""
        if self.capacity is None or self.capacity.value.value == 0:
            return None
        return float(self.demand.value.to(self.capacity.value.unit) / self.capacity.value.value)
