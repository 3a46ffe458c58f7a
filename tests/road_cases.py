"""Projects in format 2, and the directions that the format's own table gives them."""

import piercalc
from piercalc.core.paths import with_entry
from piercalc.project.document import Project

I81 = {
    "name": "I-81", "highway": "divided", "road_class": "rural_interstate_primary", "aadt": 30_000, "trucks": "20 %",
    "speed": "65 mph", "lanes": 2, "lane_width": "12 ft", "median": "40 ft", "grade": "-3 %", "curve": "left",
    "radius": "2000 ft",
}  # fmt: skip
PIER = {
    "importance": "typical",
    "columns": 3,
    "capacity": "300 kip",
    "column": {"shape": "circular", "diameter": "36 in"},
}
MEDIAN = {
    "format": 2,
    "roads": [I81],
    "piers": [PIER | {"beside": [{"road": "I-81", "side": "median", "offset": "14 ft"}]}],
}
SITE_METHODS = ("decision", "occupant", "collapse", "barrier")


def changed(document, changes):
    for path, value in changes.items():
        document = with_entry(document, path, value)
    return document


def first_case(document, changes=None):
    return Project(changed(document, changes or {})).case(0)


def answers(document, methods=SITE_METHODS):
    """What must be equal for two descriptions of one pier: each method's outputs and tone."""
    (pier, *_) = piercalc.run(document, methods).to_json()["piers"]
    return {name: (each.get("tone"), rounded(each.get("outputs"))) for name, each in pier["methods"].items()}


def rounded(value):
    if isinstance(value, dict):
        return {key: rounded(item) for key, item in value.items()}
    if isinstance(value, list):
        return [rounded(item) for item in value]
    return float(f"{value:.9g}") if isinstance(value, float) else value
