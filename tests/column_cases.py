"""Columns and a road for the tests of the capacity and site-truck methods."""

import json
from pathlib import Path

from piercalc.core.units import KIP
from piercalc.methods.case import Case

ROUND = {
    "shape": "circular", "diameter": "36 in", "height": "180 in", "embedment": "0 in", "ends": "fixed-fixed",
    "concrete_strength": "4 ksi", "steel_strength": "60 ksi", "cover": "3 in", "axial_load": "500 kip",
    "bar_size": "#10", "bars": 9, "tie_type": "spiral", "tie_size": "#4", "tie_spacing": "4 in",
}  # fmt: skip
RECTANGLE = {
    "shape": "rectangular", "depth": "48 in", "width": "30 in", "height": "216 in", "embedment": "24 in",
    "ends": "fixed-fixed", "concrete_strength": "4 ksi", "steel_strength": "60 ksi", "cover": "2 in",
    "axial_load": "600 kip", "bar_size": "#10", "bars_along_depth": 6, "bars_along_width": 4, "tie_type": "ties",
    "tie_size": "#5", "tie_spacing": "6 in", "legs_parallel_to_depth": 2, "legs_parallel_to_width": 4,
}  # fmt: skip
ROAD = {
    "highway": "divided", "road_class": "rural_interstate_primary", "aadt": 50000, "trucks": "25 %",
    "speed": "70 mph", "offset": "10 ft",
}  # fmt: skip


def stored_piers(name):
    return json.loads((Path(__file__).parent / "cases" / "piers" / f"{name}.json").read_text())["piers"]


def pier_with(column, **entries):
    return {"importance": "typical", "columns": 3, "column": column, "directions": [ROAD], **entries}


def capacity_of(column, **changes):
    return Case({"column": column | changes}).result("capacity")


def trucks_on(inputs, capacity="800 kip", **road):
    pier = pier_with(ROUND, capacity=capacity, directions=[ROAD | road], site_trucks=inputs)
    return Case(pier).result("site_trucks")


def kips(result, output):
    return result[output].to(KIP)


def codes(result):
    return {notice.code for notice in result.notices}
