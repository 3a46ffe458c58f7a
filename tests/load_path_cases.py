"""Columns for the tests of the load path, shafts, other sections and old materials."""

from column_cases import RECTANGLE, ROAD, ROUND
from piercalc.methods.case import Case

HINGING = ROUND | {
    "diameter": "42 in", "cover": "2.5 in", "bars": 12, "tie_size": "#6", "tie_spacing": "3 in",
    "axial_load": "300 kip", "height": "264 in", "embedment": "28.8 in",
}  # fmt: skip
STRONG = HINGING | {"diameter": "54 in", "bars": 24, "bar_size": "#11"}
OBLONG = {key: entry for key, entry in RECTANGLE.items() if not key.startswith("bars_along")} | {
    "shape": "oblong", "depth": "108 in", "width": "42 in", "bars": 36, "axial_load": "1000 kip",
}  # fmt: skip
BENT_1965 = ROUND | {
    "diameter": "30 in", "height": "17 ft", "embedment": "2.5 ft", "concrete_strength": "3 ksi",
    "steel_strength": "40 ksi", "cover": "2 in", "axial_load": "280 kip", "bar_size": "#9", "bars": 8,
    "tie_type": "hoops", "tie_size": "#3", "tie_spacing": "12 in",
}  # fmt: skip
STEEL = {
    "shape": "circular", "diameter": "36 in", "material": "steel", "height": "20 ft", "embedment": "2 ft",
    "ends": "fixed-fixed",
}  # fmt: skip
FOOTING = {"length": "20 ft", "width": "20 ft", "thickness": "4 ft", "load": "650 kip", "friction_angle": "34 deg"}
AMPLE = {"shear": "2000 kip", "moment": "9000 kip-ft", "reference": "Sheet 4"}
WEAK_CAP = {"cap": {"moment": "300 kip-ft", "reference": "Sheet 4"}}
ALL_CHECKED = {
    "foundation": AMPLE, "cap": AMPLE, "base_joint": {"surface": "roughened"}, "top_joint": {"surface": "roughened"},
}  # fmt: skip


def sunk(inches, foundation):
    """A 42 in column that stands 18 ft out of the ground."""
    return HINGING | {
        "bars": 13, "tie_size": "#5", "tie_spacing": "3.5 in", "axial_load": "520 kip", "foundation": foundation,
        "height": f"{216 + inches} in", "embedment": f"{inches} in",
    }  # fmt: skip


def without(entries, *keys):
    return {key: entry for key, entry in entries.items() if key not in keys}


ON_SAND = without(sunk(0, "shaft"), "height", "embedment") | {"clear_height": "18 ft", "soil": "medium_sand"}


def struck(column, **entries):
    """A critical pier that is hit too often to be exempt."""
    road = ROAD | {"pier_side": "right"}
    case = Case({"importance": "critical", "columns": 3, "column": column, "directions": [road], **entries})
    assert case.faults == []
    return case


def path_of(column, **parts):
    return struck(column, load_path=parts).result("load_path")


def row_of(result, key):
    return next(row for row in result.details.rows if row.id == key)
