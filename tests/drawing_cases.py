"""Piers for the drawing tests: the usual ones, the smallest and largest accepted, and half-entered ones."""

from typing import Any

from hypothesis import strategies as st

COLUMN = {
    "shape": "circular", "diameter": "36 in", "height": "16 ft", "embedment": "2 ft", "ends": "fixed-fixed",
    "concrete_strength": "4 ksi", "steel_strength": "60 ksi", "cover": "3 in", "axial_load": "350 kip",
    "bar_size": "#10", "bars": 9, "tie_type": "spiral", "tie_size": "#4", "tie_spacing": "4 in",
}  # fmt: skip
RECTANGLE = {key: value for key, value in COLUMN.items() if key not in ("diameter", "bars")} | {
    "shape": "rectangular", "depth": "48 in", "width": "30 in", "bars_along_depth": 6, "bars_along_width": 3,
    "legs_parallel_to_depth": 3, "legs_parallel_to_width": 4, "tie_type": "ties", "ends": "fixed-pinned",
}  # fmt: skip
TRUCK = {"speed": "60 mph", "weight": "80 kip", "target": "damage_control"}
TL5 = {"level": "tl5", "offset": "6 ft", "height": "42 in", "length": "200 ft"}
FLARED = {"offset": "6 ft", "flare": "20:1", "tangent": "25 ft"}


def direction(highway: str, offset: str, **more: Any) -> dict[str, Any]:
    traffic = {"road_class": "rural_collector", "aadt": 10_000, "trucks": "5 %", "speed": "45 mph"}
    return {"highway": highway, "offset": offset, **traffic, **more}


def interstate(offset: str, **more: Any) -> dict[str, Any]:
    traffic = {"road_class": "rural_interstate_primary", "aadt": 50_000, "trucks": "25 %", "speed": "65 mph"}
    return direction("divided", offset, **traffic | {"lanes": 2} | more)


def pier(*directions: dict[str, Any], column: dict[str, Any] = COLUMN, **more: Any) -> dict[str, Any]:
    usual = {"importance": "typical", "columns": 3, "column": column, "performance": TRUCK}
    return usual | {"directions": list(directions)} | more


_HUGE_ROAD = {"lanes": 20, "lane_width": "50 ft", "accesses": 100, "grade": "-29.99 %", "speed": "99.99 mph"}
_HUGE_ROAD |= {"curve": "toward", "radius": "1000000 ft"}
_HUGE_BARRIER = {"runout": "5000 ft", "shy_line": "100 ft", "level": "tl3", "length": "100000 ft", "flare": "1000:1"}
_TINY_ROAD = {"lane_width": "0.001 ft", "speed": "0.001 mph", "curve": "away", "radius": "0.001 ft", "aadt": 0}
_TINY_COLUMN = {"shape": "circular", "diameter": "0.001 in", "height": "2.1 ft", "embedment": "0.001 ft"}
_HUGE_COLUMN = {"diameter": "1200 in", "height": "1000 ft", "embedment": "200 ft", "bars": 500, "bar_size": "2.999 in"}
_LONG_WALL = {"depth": "12000 in", "width": "12 in", "bars_along_depth": 2000, "legs_parallel_to_width": 1000}

PIERS: dict[str, Any] = {
    "published": pier(
        direction("undivided", "10 ft", accesses=2),
        direction("undivided", "22 ft", accesses=2),
        column=COLUMN | {"diameter": "24 in", "cover": "2 in", "bar_size": "#8"},
        capacity="275 kip",
    ),
    "median": pier(
        interstate("10 ft", curve="away", radius="2000 ft", grade="-3 %", barrier=FLARED),
        interstate("14 ft", curve="toward", radius="2000 ft", grade="3 %", accesses=1),
        length="40 ft",
    ),
    "divided roadside": pier(
        interstate("12 ft", pier_side="right", barrier=TL5 | {"length": "90 ft"}),
        interstate("56 ft"),
        column=RECTANGLE,
    ),
    "one-way wall": pier(
        direction("one_way", "8 ft", pier_side="left", barrier=TL5 | {"offset": "4 ft", "flare": 18}),
        column=RECTANGLE | {"depth": "30 ft", "bars_along_depth": 30, "legs_parallel_to_width": 12},
        kind="wall",
    ),
    "three directions": pier(
        interstate("18 ft"), interstate("30 ft", lanes=3), direction("one_way", "6 ft"), columns=1
    ),
    "offsets at odds": pier(direction("undivided", "15 ft", lanes=2), direction("undivided", "9 ft"), columns=12),
    "largest": pier(
        direction("divided", "9999 ft", **_HUGE_ROAD, barrier=_HUGE_BARRIER | {"tangent": "999.9 ft"}),
        direction("divided", "10000 ft", **_HUGE_ROAD, barrier=_HUGE_BARRIER | {"offset": "9999 ft"}),
        column=COLUMN | _HUGE_COLUMN,
        columns=100,
        length="10000 ft",
    ),
    "longest wall": pier(
        direction("undivided", "45 ft"),
        direction("undivided", "300 ft"),
        column=RECTANGLE | _LONG_WALL,
        kind="abutment",
    ),
    "smallest": pier(
        direction("undivided", "0.001 ft", **_TINY_ROAD, barrier={"runout": "1 ft"}),
        direction("undivided", "0.002 ft", **_TINY_ROAD),
        column=_TINY_COLUMN,
        columns=1,
    ),
    "tall column": pier(direction("one_way", "0 ft"), column=COLUMN | {"height": "80 ft", "embedment": "0 ft"}),
    "fifty directions": pier(*[direction("one_way", "10 ft")] * 50),
    "empty": {},
    "all wrong": pier(
        direction("sideways", "-1 ft", lanes=0, lane_width=12, accesses="x", grade="", curve=3, speed=None),
        column={"shape": "circular", "diameter": "<b>", "height": "1 ft", "embedment": "2 ft"},
        columns="many",
    ),
    "not a pier": {"directions": "north", "column": None},
}  # fmt: skip


def _sizes(usual: tuple[float, float], most: float) -> st.SearchStrategy[float]:
    """Mostly the usual, and sometimes anything that is accepted."""
    return st.one_of(st.floats(*usual), st.floats(*usual), st.floats(1e-4, most))


def _measures(usual: tuple[float, float], most: float, unit: str = "ft") -> st.SearchStrategy[str]:
    return _sizes(usual, most).map(lambda size: f"{size} {unit}")


@st.composite
def varied_piers(draw: st.DrawFn) -> dict[str, Any]:
    highway, directions = draw(st.sampled_from(["undivided", "divided", "one_way"])), []
    for offset in draw(st.lists(_sizes((2, 45), 10_000), min_size=1, max_size=3)):
        barrier = {
            "flare": st.floats(1, 1_000),
            "tangent": _measures((0, 60), 10_000),
            "level": st.sampled_from(["tl3", "tl5"]),
            "length": _measures((20, 300), 100_000),
            "height": _measures((30, 54), 240, "in"),
            "runout": st.floats(1, 5_000).map(lambda size: f"{size} ft"),
            "lateral_extent": _sizes((1, 30), 10_000).map(lambda size, offset=offset: f"{offset + size} ft"),
        }
        # Only where it cannot put a shared barrier in the other direction's lanes.
        if highway == "one_way":
            barrier["offset"] = st.floats(0, 0.999).map(lambda share, offset=offset: f"{offset * share} ft")
        more = {
            "lanes": st.integers(1, 20),
            "lane_width": _measures((9, 13), 50),
            "speed": _measures((25, 80), 100, "mph"),
            "pier_side": st.sampled_from(["left", "right"]),
            "barrier": st.fixed_dictionaries({}, optional=barrier),
        }
        directions.append(direction(highway, f"{offset} ft", **draw(st.fixed_dictionaries({}, optional=more))))
    size = _measures((24, 72), 1_200, "in")
    sides = draw(st.sampled_from([("diameter",), ("depth", "width")]))
    column = {side: draw(size) for side in sides} | {"shape": "circular" if len(sides) == 1 else "rectangular"}
    column |= draw(
        st.fixed_dictionaries({}, optional={"height": _measures((12, 40), 1_000), "embedment": _measures((0, 6), 200)})
    )
    more = {"columns": st.integers(1, 100), "length": _measures((20, 90), 10_000), "retrofit": st.booleans()}
    return pier(*directions, column=column, **draw(st.fixed_dictionaries({}, optional=more)))
