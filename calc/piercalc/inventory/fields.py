"""The model's fields that screening reads, and a column's numbers written back as a project file holds them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from piercalc import glossary as g
from piercalc.core.fields import Measure, Number
from piercalc.core.record import Field
from piercalc.core.units import ONE, Quantity
from piercalc.core.variables import Var
from piercalc.model import Column, Direction, Pier

PIER_KEYS, COLUMN_KEYS = ("importance", "kind", "columns", "capacity"), ("shape", "diameter", "depth", "width")
DIRECTION_KEYS = (
    "highway", "road_class", "aadt", "trucks", "speed", "offset", "lanes", "lane_width", "accesses", "grade", "curve",
    "radius", "speed_posted", "nearest_offset", "nearest_size",
)  # fmt: skip
PLACE_KEYS = ("latitude", "longitude")
FIELDS: dict[str, Field[Any]] = {
    **{key: Pier.fields[key] for key in PIER_KEYS},
    **{key: Column.fields[key] for key in COLUMN_KEYS},
    **{key: Direction.fields[key] for key in DIRECTION_KEYS},
    "capacity": Measure(g.CAPACITY),  # a table has no reinforcement to compute it from
    "latitude": Number(Var("Latitude").accepts(-90, 90)),
    "longitude": Number(Var("Longitude").accepts(-180, 180)),
}


def column_value(field: Field[Any], entry: object) -> float:
    """A project file's entry as a column holds it. Raises `UnreadableError`."""
    value = field.parse(entry)
    if isinstance(value, str):
        return list(field.var.choices).index(value)
    return float(value.value if isinstance(value, Quantity) else value)


def entry(key: str, value: float) -> object:
    """A quantity is written in whichever system gives it the fewest digits, as it most likely was in the file."""
    var = FIELDS[key].var
    if var.choices:
        return list(var.choices)[int(value)]
    if var.unit == ONE:
        return int(value) if float(value).is_integer() else float(value)
    texts = [(f"{Quantity(value, var.unit).to(unit):.10g}", unit) for unit in (var.shown("us"), var.shown("si"))]
    number, unit = min(texts, key=lambda text: len(text[0].replace(".", "").strip("0")))
    return f"{number} {unit.symbol}"


def entries(values: Mapping[str, float]) -> dict[str, Any]:
    return {key: entry(key, value) for key, value in values.items() if not math.isnan(value)}
