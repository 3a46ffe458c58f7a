"""Screening's columns written back as a project file's entries."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from piercalc.core.units import ONE, Quantity
from piercalc.inventory.headings import FIELDS
from piercalc.inventory.items import CLASS_OF_CODE
from piercalc.inventory.sites import Columns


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


def pier_of(directions: Columns, values: Columns, known: Mapping[str, Any], site: int, rows: range) -> dict[str, Any]:
    """An inventory's bridge, at the pier line whose directions are `rows`. With none, the little that is known."""
    pier = entries({key: values[key][site] for key in ("importance", "columns", "capacity")})
    column = entries({"diameter": values["diameter"][site]})
    keys = ("highway", "road_class", "aadt", "trucks", "speed", "offset", "lanes")
    found = [entries({key: directions[key][row] for key in keys}) for row in rows]
    if not found:
        road = {"offset": known["right"][site]}
        for row in np.flatnonzero(known["road"]["site"] == site)[:1]:
            road |= {key: known["road"][key][row] or math.nan for key in ("aadt", "trucks")}
            road["road_class"] = CLASS_OF_CODE.get(known["road"]["class"][row], math.nan)
        found = [entries(road)]
    return {**pier, "column": {"shape": "circular", **column} if column else {}, "directions": found}
