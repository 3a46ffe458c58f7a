"""What screening takes for the values that a file lacks."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from piercalc import glossary as g
from piercalc.core.errors import Fault, InputError, quoted
from piercalc.core.fields import Count, Measure
from piercalc.core.record import Record
from piercalc.core.units import MPH, Quantity
from piercalc.core.variables import Var
from piercalc.profile import Profile

SPEED_STEP = 5  # mph between posted limits
_SPEEDS, _GAPS = "Speed limits", "Gaps in an inventory"
SPEED_RANGES = dict(
    zip(g.ROAD_CLASS.choices, ("rural_primary", "rural_collector", "urban_primary", "urban_collector"), strict=True)
)


def _ends(var: Var, label: str, low: str, high: str, group: str = "") -> tuple[Measure, Measure]:
    return (
        Measure(replace(var, label=f"{label}, low", help=""), default=low, group=group),
        Measure(replace(var, label=f"{label}, high", help=""), default=high, group=group),
    )


class Assumptions(Record):
    """Each applies only where the file gives no value."""

    title = "Assumptions"

    capacity_low, capacity_high = _ends(g.CAPACITY, "Capacity", "100 kip", "900 kip")
    diameter = Measure(replace(g.DIAMETER, label="Column diameter"), default="36 in")
    columns = Count(replace(g.COLUMNS, label="Columns in a pier", help=""), default=3)
    rural_primary_speed_low, rural_primary_speed_high = _ends(g.SPEED, "Rural primary", "55 mph", "75 mph", _SPEEDS)
    urban_primary_speed_low, urban_primary_speed_high = _ends(g.SPEED, "Urban primary", "45 mph", "65 mph", _SPEEDS)
    rural_collector_speed_low, rural_collector_speed_high = _ends(
        g.SPEED, "Rural collector", "45 mph", "60 mph", _SPEEDS
    )
    urban_collector_speed_low, urban_collector_speed_high = _ends(
        g.SPEED, "Urban collector", "30 mph", "50 mph", _SPEEDS
    )
    trucks_low, trucks_high = _ends(g.TRUCKS, "Trucks", "0 %", "40 %", _GAPS)
    offset_low, offset_high = _ends(g.OFFSET, "Offset", "2 ft", "40 ft", _GAPS)

    def conflicts(self) -> Iterator[Fault]:
        for low in self.fields:
            high = low.removesuffix("_low") + "_high"
            readable = high in self.fields and all(self.sound(end) or end not in self.raw for end in (low, high))
            if readable and getattr(self, low) > getattr(self, high):
                ends = [quoted(self.raw.get(end, self.fields[end].default)) for end in (low, high)]
                blamed = (low, high) if low in self.raw else (high, low)
                yield self.fault(f"the low end, {ends[0]}, is above the high end, {ends[1]}", *blamed)

    def ends(self, name: str) -> tuple[Quantity, Quantity]:
        return getattr(self, f"{name}_low"), getattr(self, f"{name}_high")

    def speeds(self, road_class: str) -> list[float]:
        """The range's ends and every posted limit between them, in mph: risk does not always rise with speed."""
        low, high = (end.to(MPH) for end in self.ends(f"{SPEED_RANGES[road_class]}_speed"))
        return sorted({low, high, *range(math.ceil(low / SPEED_STEP) * SPEED_STEP, math.ceil(high), SPEED_STEP)})


def assumptions_for(profile: Profile, changes: Mapping[str, Any] | None = None, path: str = "") -> Assumptions:
    """The defaults, under the profile's own, under `changes`. Raises `InputError`."""
    agency = dict(profile.screening or {})
    assumptions = Assumptions({**agency, **(changes or {})}, path)
    if faults := Assumptions(agency, "profile.screening").faults or assumptions.faults:
        raise InputError(*faults)
    return assumptions
