"""Piers and profiles that the tests of risk, decision, remedies and profiles share."""

from itertools import product

import piercalc
from piercalc.methods.case import Case
from piercalc.profile import built_in_document, read_profile

ROAD_CLASSES = ("rural_interstate_primary", "rural_collector", "urban_interstate_primary", "urban_collector")
TL5 = {"level": "tl5", "offset": "6 ft", "height": "42 in", "length": "400 ft"}


def pier(diameter, capacity, columns, road, *directions):
    return {
        "importance": "typical",
        "columns": columns,
        "column": {"shape": "circular", "diameter": diameter},
        "capacity": capacity,
        "directions": [{**road, **own} for own in directions or [{}]],
    }


def road(highway, road_class, aadt, trucks, speed, **more):
    return {"highway": highway, "road_class": road_class, "aadt": aadt, "trucks": trucks, "speed": speed, **more}


COLLECTOR = pier(
    "2 ft", "275 kip", 3, road("undivided", "rural_collector", 10_000, "5 %", "45 mph", accesses=2),
    {"offset": "10 ft"}, {"offset": "22 ft"},
)  # fmt: skip
CURVE = pier(
    "3.5 ft", "825 kip", 4,
    road("divided", "rural_interstate_primary", 62_500, "22 %", "70 mph", lanes=3, offset="14 ft", radius="2000 ft"),
    {"curve": "away", "grade": "-4 %"}, {"curve": "toward", "grade": "4 %"},
)  # fmt: skip
ONE_WAY = pier(
    "2.5 ft", "700 kip", 1,
    road("one_way", "urban_collector", 6_000, "3 %", "58 mph", lane_width="10.5 ft", accesses=1, offset="5 ft"),
)  # fmt: skip
QUIET = pier("0.8 ft", "80 kip", 2, road("undivided", "urban_collector", 500, "50 %", "20 mph", offset="45 ft"))
MEDIAN = pier(
    "3 ft", "400 kip", 3, road("divided", "rural_interstate_primary", 50_000, "25 %", "65 mph", offset="10 ft"), {}, {}
)
REINFORCED = piercalc.example("interstate-median").document["piers"][0]


def case_of(document, changes=None, *, each=None, profile="nchrp-892", overrides=None, system="us"):
    """`changes` are by path within the pier, and `each` by path within every direction."""
    count = len(document.get("directions", ()))
    everywhere = {f"directions[{i}].{key}": value for i in range(count) for key, value in (each or {}).items()}
    case = Case(document, read_profile(profile, overrides), system).varied({**everywhere, **(changes or {})})
    assert not case.faults
    return case


def codes(result):
    return {notice.code for notice in result.notices}


def agency(**settings):
    """An agency's profile: the default's settings, with these changed."""
    document = built_in_document("nchrp-892") | {"name": "river-dot", "title": "River DOT", "edition": "2025"}
    for key, value in settings.items():
        document["settings"][key] = {"value": value, "citation": "River Bridge Manual, Section 4"}
    return document


def force_table(chance):
    """A whole table from a function of the capacity in kip and the speed in mph."""
    table = {"citation": "Adopted LRFD, Table C3.6.5.1-4"}
    for road_class, kips in product(ROAD_CLASSES, range(100, 1301, 50)):
        table.setdefault(road_class, {})[str(kips)] = [chance(kips, speed) for speed in range(45, 76, 5)]
    return table
