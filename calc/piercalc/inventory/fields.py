"""The model's fields that screening reads, and a column's numbers written back as a project file holds them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from piercalc import glossary as g
from piercalc.core.fields import Choice, Flag, Measure, Number
from piercalc.core.maths import Num
from piercalc.core.record import Field
from piercalc.core.units import ONE, Quantity
from piercalc.model import Column, Direction, Pier

PIER_KEYS, COLUMN_KEYS, DIRECTION_KEYS = (tuple(record.screened_fields()) for record in (Pier, Column, Direction))
PLACE_KEYS = ("latitude", "longitude")
LABEL_KEYS = ("owner", "district", "county")  # text that a ranking can be filtered by
FIELDS: dict[str, Field[Any]] = {
    **Pier.screened_fields(),
    **Column.screened_fields(),
    **Direction.screened_fields(),
    # A table has no reinforcement to compute it from, and often no section to check it against.
    "capacity": Measure(g.CAPACITY.usual(0, 20_000)),
    "latitude": Number(g.LATITUDE),
    "longitude": Number(g.LONGITUDE),
}


def column_value(field: Field[Any], entry: object) -> float:
    """A project file's entry as a column holds it. Raises `UnreadableError`."""
    value = field.parse(entry)
    if isinstance(value, str):
        return list(field.var.choices).index(value)
    return float(value.value if isinstance(value, Quantity) else value)


def model_values(field: Field[Any], column: Num) -> Any:
    """The reverse, for a whole column: a quantity, words, or plain numbers."""
    if isinstance(field, Choice):
        return np.array(list(field.var.choices))[np.asarray(column, int)]
    if isinstance(field, Flag):
        return np.asarray(column, bool)
    return Quantity(column, field.var.unit) if isinstance(field, Measure) else column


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
