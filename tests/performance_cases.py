"""The columns of FHWA-HIF-18-062, for the tests of the performance method."""

from piercalc.methods.case import Case

P3C = {
    "shape": "rectangular", "depth": "36 in", "width": "36 in", "height": "16 ft", "embedment": "2.4 ft",
    "ends": "fixed-fixed", "concrete_strength": "6 ksi", "steel_strength": "60 ksi", "cover": "2 in",
    "axial_load": "0 kip", "bar_size": "#11", "bars_along_depth": 4, "bars_along_width": 4, "tie_type": "ties",
    "tie_size": "#6", "tie_spacing": "6 in", "legs_parallel_to_depth": 4, "legs_parallel_to_width": 4,
}  # fmt: skip


def rated(column=None, *, system="us", **truck):
    """Table 10's 36 in square column against 80 kip at 60 mph, with those changes. `None` removes an entry."""
    parts = {
        "column": P3C | (column or {}),
        "performance": {"speed": "60 mph", "weight": "80 kip", "target": "damage_control"} | truck,
    }
    pier = {name: {key: value for key, value in part.items() if value is not None} for name, part in parts.items()}
    return Case(pier, system=system).result("performance")


def square(size):
    return {"depth": size, "width": size}
