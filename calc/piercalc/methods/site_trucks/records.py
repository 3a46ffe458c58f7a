"""Vehicle records as a project keeps them: for each truck class, how many passed at each speed."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from piercalc.core.errors import UnreadableError, quoted
from piercalc.core.fields import Imported
from piercalc.core.units import MPH, Quantity, Unit
from piercalc.methods.site_trucks.forces import GROUPS, TRUCK_CLASSES, Group
from piercalc.methods.site_trucks.records_file import MOST_VEHICLES, SPEEDS, STORED_UNITS, read_records

MOST_SPEEDS = 2_000  # a class; more than there are tenths of a km/h in the accepted range
_PAIR = re.compile(r"([0-9]{1,3}(?:\.[0-9]{1,6})?)x([0-9]{1,12})")
_UNITS = {unit.symbol: unit for unit in STORED_UNITS}
Counts = tuple[tuple[float, int], ...]


@dataclass(frozen=True)
class Records:
    """For each group, its speeds in mph with their counts. `left_out` counts the vehicles that are not trucks."""

    counts: dict[Group, Counts]
    left_out: int

    def trucks(self, *groups: Group) -> int:
        return sum(count for group in groups for _, count in self.counts[group])

    def __str__(self) -> str:
        trucks = ", ".join(f"{group.name.lower()} {self.trucks(group):,}" for group in GROUPS)
        return f"{trucks.capitalize()}, others left out {self.left_out:,}"


class VehicleRecords(Imported[Records]):
    def from_file(self, data: bytes) -> object:
        return read_records(data, self.largest_file)

    def parse(self, raw: Any) -> Records:
        if not isinstance(raw, dict) or raw.keys() - {"left_out"} != {"unit", "classes"}:
            raise UnreadableError("is not a set of vehicle records")
        unit, classes, left_out = raw["unit"], raw["classes"], raw.get("left_out", 0)
        if not isinstance(unit, str) or unit not in _UNITS:
            raise UnreadableError(f"has the unit {quoted(unit)}")
        if type(left_out) is not int or not 0 <= left_out <= MOST_VEHICLES:
            raise UnreadableError(f"has {quoted(left_out)} for left_out, which is a count")
        if not isinstance(classes, dict) or not classes:
            raise UnreadableError("has no classes")
        for name, text in classes.items():
            if name not in map(str, TRUCK_CLASSES) or not isinstance(text, str):
                raise UnreadableError(f"has {quoted(text)} for class {quoted(name)}")
        texts = {group: tuple(classes.get(str(number), "") for number in group.classes) for group in GROUPS}
        records = Records({group: _counts(texts[group], _UNITS[unit]) for group in GROUPS}, left_out)
        if not records.trucks(*GROUPS):
            raise UnreadableError("holds no truck")
        return records

    def accepted(self) -> str:
        return (
            f"speed x count pairs for classes 5 to 13, in mph or km/h, at {SPEEDS.describe(MPH)}, "
            'as in {"unit": "mph", "classes": {"9": "45x1 60x3", "5": "70x2"}}'
        )


@lru_cache(maxsize=16)
def _counts(texts: tuple[str, ...], unit: Unit) -> Counts:
    counts: Counter[float] = Counter()
    for pairs in map(str.split, texts):
        if len(pairs) > MOST_SPEEDS:
            raise UnreadableError(f"has more than {MOST_SPEEDS:,} speeds in one class")
        for pair in pairs:
            if not (found := _PAIR.fullmatch(pair)):
                raise UnreadableError(f"has {quoted(pair)}, which is not a speed x count pair")
            counts[float(found[1])] += int(found[2])
    for speed in (min(counts), max(counts)) if counts else ():
        if not SPEEDS.holds(Quantity(speed, unit)):
            raise UnreadableError(f"has a speed of {speed:g} {unit.symbol}")
    return tuple((Quantity(speed, unit).to(MPH), count) for speed, count in sorted(counts.items()) if count)
