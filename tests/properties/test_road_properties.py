"""Roads equal their directions written out by hand, and which way is "forward" changes nothing."""

from hypothesis import given, settings
from hypothesis import strategies as st

from piercalc.project.as_roads import with_roads
from risk_cases import ROAD_CLASSES
from road_cases import PIER, answers

OTHER = {"left": "right", "right": "left", "tangent": "tangent", "median": "median"}
COLUMN_FT = 3
BARRIERS = st.sampled_from(
    [{}, {"level": "tl5", "height": "42 in", "length": "300 ft"}, {"level": "tl3", "length": "90 ft", "flare": "30:1"}]
)
WAYS = st.fixed_dictionaries(
    {
        "lanes": st.integers(1, 3),
        "accesses": st.integers(0, 2),
        "speed": st.sampled_from([45, 55, 65]),
        "barrier": BARRIERS,
    }
)
SITES = st.fixed_dictionaries(
    {
        "layout": st.sampled_from(
            [("divided", "median")]
            + [(highway, side) for highway in ("undivided", "divided", "one_way") for side in ("left", "right")]
        ),
        "road_class": st.sampled_from(ROAD_CLASSES),
        "aadt": st.integers(1_000, 60_000),
        "trucks": st.integers(3, 40),
        "lane_width": st.sampled_from([10, 11, 12]),
        "grade": st.integers(-7, 7),
        "curve": st.sampled_from(["tangent", "left", "right"]),
        "offset": st.integers(8, 36),
        "beyond": st.integers(8, 36),
        "forward": WAYS,
        "reverse": WAYS,
    }
)
PROJECTS = st.tuples(
    st.lists(SITES, min_size=1, max_size=2, unique_by=lambda site: site["aadt"]), st.integers(150, 900)
)


def common(site):
    radius = {} if site["curve"] == "tangent" else {"radius": "1500 ft"}
    traffic = {"road_class": site["road_class"], "aadt": site["aadt"], "trucks": f"{site['trucks']} %"}
    return {"highway": site["layout"][0], "lane_width": f"{site['lane_width']} ft", **traffic, **radius}


def own(site, way):
    return {"lanes": site[way]["lanes"], "accesses": site[way]["accesses"], "speed": f"{site[way]['speed']} mph"}


def offsets(site):
    """The format's table: each direction that passes, and its offset."""
    (highway, side), offset = site["layout"], site["offset"]
    near, far = ("reverse", "forward") if side == "left" and highway != "one_way" else ("forward", "reverse")
    if highway == "undivided":
        return {near: offset, far: offset + site[near]["lanes"] * site["lane_width"]}
    return {near: offset, far: site["beyond"]} if side == "median" else {near: offset}


def barrier(site, way):
    entries, across = site[way]["barrier"], site["layout"][0] == "undivided" and way != next(iter(offsets(site)))
    return {"barrier": entries | ({} if across else {"offset": "2 ft"})} if entries else {}


def by_hand(sites, capacity):
    directions = []
    for site in sites:
        side = site["layout"][1]
        for way, offset in offsets(site).items():
            forward = way == "forward"
            steers = site["curve"] if forward else OTHER[site["curve"]]
            pier_side = "left" if side == "median" else side if forward else OTHER[side]
            curve = "tangent" if steers == "tangent" else "toward" if steers == pier_side else "away"
            lie = {"offset": f"{offset} ft", "grade": f"{site['grade'] * (1 if forward else -1)} %", "curve": curve}
            directions.append(common(site) | own(site, way) | lie | {"pier_side": pier_side} | barrier(site, way))
    return {"format": 1, "piers": [PIER | {"capacity": f"{capacity} kip", "directions": directions}]}


def as_roads(sites, capacity):
    roads, beside = [], []
    for number, site in enumerate(sites):
        highway, side = site["layout"]
        road = common(site) | {"name": f"R{number}", "grade": f"{site['grade']} %", "curve": site["curve"]}
        road |= {way: own(site, way) for way in (["forward"] if highway == "one_way" else ["forward", "reverse"])}
        if side == "median":
            road["median"] = f"{site['offset'] + COLUMN_FT + site['beyond']} ft"
        barriers = {way: barrier(site, way) for way in offsets(site) if barrier(site, way)}
        roads.append(road)
        beside.append({"road": road["name"], "side": side, "offset": f"{site['offset']} ft", **barriers})
    return {"format": 2, "roads": roads, "piers": [PIER | {"capacity": f"{capacity} kip", "beside": beside}]}


def turned(site):
    highway, side = site["layout"]
    if highway == "one_way":
        return site
    ends = {"offset": site["beyond"], "beyond": site["offset"]} if side == "median" else {}
    ways = {"forward": site["reverse"], "reverse": site["forward"]}
    return (
        site | ends | ways | {"layout": (highway, OTHER[side]), "grade": -site["grade"], "curve": OTHER[site["curve"]]}
    )


def in_any_order(found):
    def ordered(outputs):
        return {key: sorted(value, key=repr) if isinstance(value, list) else value for key, value in outputs.items()}

    return {method: (tone, ordered(outputs or {})) for method, (tone, outputs) in found.items()}


@settings(max_examples=80)
@given(PROJECTS)
def test_roads_equal_their_directions_written_by_hand(project):
    written = by_hand(*project)
    assert answers(as_roads(*project)) == answers(written) == answers(with_roads(written, 0))


@settings(max_examples=60)
@given(PROJECTS)
def test_reversing_which_way_is_forward_changes_no_result(project):
    sites, capacity = project
    reversed_roads = as_roads([turned(site) for site in sites], capacity)
    assert in_any_order(answers(reversed_roads)) == in_any_order(answers(as_roads(sites, capacity)))
