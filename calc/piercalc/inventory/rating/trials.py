"""Each direction under every speed and road class that it might have, as the risk methods' own `Approach`."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from piercalc.core.maths import Num
from piercalc.core.record import Field
from piercalc.core.table import Blocks
from piercalc.core.units import FOOT, INCH, MPH, Quantity
from piercalc.inventory.fields import column_value, model_values
from piercalc.inventory.groups import Groups
from piercalc.inventory.rating.assumptions import Assumptions
from piercalc.inventory.sites import ROAD_CLASSES, Columns
from piercalc.mechanics.roadside.approach import CONDITIONS, STRAIGHT, Approach
from piercalc.model import Direction

_BASE_ROAD = Direction({})


def near_lanes(across: Num, lanes: Num) -> Num:
    """The feet to add to the offset of traffic that must come `across` the other direction's lanes."""
    return across * lanes * _BASE_ROAD.lane_width.to(FOOT)


def severity(collapse: Num, hits: Num) -> Num:
    """What the worst case is chosen by. Hits settle a tie, as where the force table gives zero throughout."""
    return collapse + hits * 1e-30


class Trials:
    """`directions` also holds each one's site values. `by_direction` groups the trials."""

    def __init__(self, directions: Columns, assumptions: Assumptions) -> None:
        self._directions, self._assumptions = directions, assumptions
        classes = range(len(ROAD_CLASSES))
        speed = directions.get("speed", np.full(len(directions["site"]), np.nan))
        # One menu for each class and one for an unknown class; then the same again for an unknown speed.
        given_speed = [[(place, np.nan)] for place in classes]
        ranged = [[(place, mph) for mph in assumptions.speeds(ROAD_CLASSES[place])] for place in classes]
        menus = [menu for some in (given_speed, ranged) for menu in (*some, [item for each in some for item in each])]
        chosen = np.nan_to_num(directions["road_class"], nan=len(classes)).astype(int) + np.isnan(speed) * (
            len(classes) + 1
        )
        lengths = np.array([len(menu) for menu in menus])
        self.by_direction = Groups(np.repeat(np.arange(len(chosen)), lengths[chosen]))
        owner = self.by_direction.owner
        places = (np.cumsum(lengths) - lengths)[chosen][owner] + np.arange(len(owner)) - self.by_direction.starts[owner]
        road_class, assumed_speed = np.array([item for menu in menus for item in menu])[places].T
        self.road_class = road_class.astype(int)
        self.class_names = Blocks(np.array(ROAD_CLASSES).take(self.road_class))
        self.speed = Quantity(np.where(np.isnan(assumed_speed), speed[owner], assumed_speed), MPH)
        self.columns = self._filled("columns", assumptions.columns)
        self.trucks, self.capacity = self._ends("trucks"), self._ends("capacity")
        self._near = self._nearest_approach()
        self._far = self._near
        lanes = self._filled("most_lanes", self._near.lanes)
        offset = self._offset(assumptions.offset_high, lanes)
        if np.any(lanes != self._near.lanes) or np.any(offset.value != self._near.offset.value):
            self._far = replace(self._near, lanes=lanes, offset=offset)

    def for_trucks(self) -> tuple[Approach, Approach]:
        """The worst and the best for collapse. They are one object where nothing has a range."""
        return self._pair(*reversed(self.trucks))

    def for_cars(self) -> tuple[Approach, Approach]:
        """The worst and the best for occupants, who are most at risk with the fewest trucks."""
        worst, best = self._pair(*self.trucks)
        nearest = self._at_nearest_face(worst)
        return nearest, nearest if best is worst else self._at_nearest_face(best)

    def worst(self, collapse: Num, hits: Num) -> Num:
        """Each direction's worst trial."""
        return self.by_direction.greatest(severity(collapse, hits))

    def _pair(self, worst_trucks: Quantity, best_trucks: Quantity) -> tuple[Approach, Approach]:
        worst = replace(self._near, trucks=worst_trucks)
        alike = self._far is self._near and worst_trucks is best_trucks
        return worst, worst if alike else replace(self._far, trucks=best_trucks)

    def _at_nearest_face(self, approach: Approach) -> Approach:
        offset = Quantity(self._filled("nearest_offset", approach.offset.to(FOOT)), FOOT)
        return replace(
            approach, offset=offset, size=Quantity(self._filled("nearest_size", approach.size.to(FOOT)), FOOT)
        )

    def _nearest_approach(self) -> Approach:
        lanes = self._or_default(Direction.lanes)
        return Approach(
            highway=model_values(Direction.highway, self._filled("highway", 0)),
            aadt=self._filled("aadt", np.nan),
            trucks=self.trucks[1],
            speed=self.speed,
            speed_posted=self._or_default(Direction.speed_posted),
            lanes=lanes,
            conditions={name: self._or_default(field) for name, field in CONDITIONS.items()},
            radius=Quantity(self._filled("radius", STRAIGHT.to(FOOT)), FOOT),
            offset=self._offset(self._assumptions.offset_low, lanes),
            size=Quantity(self._filled("diameter", self._assumptions.diameter.to(INCH)), INCH).in_(FOOT),
        )

    def _or_default(self, field: Field[Any]) -> Any:
        return model_values(field, self._filled(field.name, column_value(field, field.default)))

    def _offset(self, assumed: Quantity, lanes: Num) -> Quantity:
        farther = near_lanes(self._filled("across", False), lanes)
        return Quantity(self._filled("offset", assumed.to(FOOT)) + farther, FOOT)

    def _ends(self, key: str) -> tuple[Quantity, Quantity]:
        low, high = (Quantity(self._filled(key, end.value), end.unit) for end in self._assumptions.ends(key))
        return (low, low) if np.array_equal(low.value, high.value) else (low, high)

    def _filled(self, key: str, otherwise: Num) -> Num:
        """A column with a row a trial; or just `otherwise`, if the file has no such column."""
        if key not in self._directions:
            return otherwise
        column = self._directions[key][self.by_direction.owner]
        return np.where(np.isnan(column), otherwise, column)
