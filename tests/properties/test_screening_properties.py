"""Screened rows equal single piers, and a range holds every pier that it stands for."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import piercalc
from inventory_files import AGENCY_HEADER, CLASSES, agency_lines, delimited, exported, fixed_width, on, under
from piercalc.inventory import screen

OUTCOMES = {"protect": "above", "marginal": "depends", "exempt": "below"}


def measure(low, high, *units):
    return st.builds("{:g} {}".format, st.integers(low * 10, high * 10).map(lambda n: n / 10), st.sampled_from(units))


ROADS = st.fixed_dictionaries(
    {
        "highway": st.sampled_from(["divided", "undivided", "one_way"]),
        "road_class": st.sampled_from(CLASSES),
        "aadt": st.integers(0, 150_000),
        "trucks": measure(0, 60, "%"),
        "speed": measure(20, 100, "mph", "km/h") | st.sampled_from(["45 mph", "65 mph"]),
        "offset": measure(1, 45, "ft", "m"),
    },
    optional={
        "lanes": st.integers(1, 4),
        "lane_width": measure(8, 13, "ft") | st.just("3.3528 m"),
        "accesses": st.integers(0, 3),
        "grade": measure(-8, 8, "%"),
        "speed_posted": st.booleans(),
        "nearest_offset": measure(0, 1, "ft"),
        "nearest_size": measure(1, 4, "ft"),
    },
)
CURVES = st.just({}) | st.fixed_dictionaries(
    {"curve": st.sampled_from(["away", "toward"]), "radius": measure(100, 12_000, "ft")}
)
COLUMNS = st.fixed_dictionaries({"shape": st.just("circular"), "diameter": measure(8, 90, "in")}) | (
    st.fixed_dictionaries({"shape": st.just("rectangular"), "depth": measure(1, 9, "m"), "width": measure(1, 7, "ft")})
)
PIERS = st.fixed_dictionaries(
    {
        "importance": st.sampled_from(["typical", "critical"]),
        "columns": st.integers(1, 6),
        "capacity": measure(0, 1500, "kip", "kN"),
        "column": COLUMNS,
        "directions": st.lists(st.builds(lambda road, curve: road | curve, ROADS, CURVES), min_size=1, max_size=3),
    },
    optional={"kind": st.sampled_from(["columns", "wall"])},
)


def single(pier):
    methods = piercalc.run({"format": 1, "piers": [pier]}, ["collapse", "occupant"]).piers[0].methods
    return methods["collapse"], methods["occupant"]


def table_of(piers):
    rows = [
        {"name": f"P{n}", **pier, **pier["column"], **direction}
        for n, pier in enumerate(piers)
        for direction in pier["directions"]
    ]
    file = io.StringIO()
    keys = [key for key in dict.fromkeys(key for row in rows for key in row) if key not in ("column", "directions")]
    writer = csv.DictWriter(file, keys, extrasaction="ignore")
    writer.writeheader()
    writer.writerows(rows)
    return file.getvalue().encode()


@settings(max_examples=60)
@given(st.lists(PIERS, min_size=1, max_size=4))
def test_screened_rows_equal_single_piers(piers):
    result = screen(table_of(piers))
    rows = {row["name"]: row for row in exported(result)}
    for n, pier in enumerate(piers):
        (collapse, occupant), row, rated = single(pier), rows[f"P{n}"], result.rated
        expected = {
            "collapse": collapse["frequency"],
            "occupant": occupant["frequency"],
            "hits": collapse["hit_frequency"],
        }
        for key, frequency in expected.items():
            assert rated[key][n] == rated[f"{key}_low"][n] == pytest.approx(frequency, rel=1e-9)
        outcome = OUTCOMES[collapse["verdict"]]
        is_doubted = "usual range" in row["warnings"] or "blank on others" in row["warnings"]
        assert row["outcome"] == ("depends" if outcome == "below" and is_doubted else outcome)
        required = collapse["required_capacity"]
        assert row["required_capacity (kip)"] == (f"{required.value:g}" if required else "")
        assert single(result.pier(n))[0]["frequency"] == collapse["frequency"]


ITEMS = {
    "adt": st.integers(1, 120_000),
    "road_class": st.sampled_from([1, 2, 7, 11, 14, 19, ""]),
    "trucks": st.sampled_from([0, 3, 17]),
    "direction": st.integers(0, 3),
    "service": st.sampled_from([1, 7]),
    "lanes": st.integers(0, 8),
}
CLEARANCES = st.sampled_from([0, 0.3, 3.4, 14.0, 99.8, 99.9, ""])
BRIDGES = st.fixed_dictionaries({"right": CLEARANCES, "left": CLEARANCES, "reference": st.sampled_from("HHR")})


@settings(max_examples=80)
@given(BRIDGES, st.lists(st.fixed_dictionaries(ITEMS), min_size=1, max_size=2))
def test_a_bridge_opens_as_the_pier_behind_its_high_end(bridge, roads):
    result = screen(delimited(on(**bridge), *(under(record="AB"[n], **road) for n, road in enumerate(roads))))
    collapse, occupant = single({**result.pier(0), "capacity": "100 kip", "importance": "typical"})
    assert result.rated["collapse"][0] == pytest.approx(collapse["frequency"], rel=1e-9)
    assert result.rated["occupant_low"][0] <= result.rated["occupant"][0] >= occupant["frequency"] * (1 - 1e-9)


@settings(max_examples=80)
@given(
    BRIDGES,
    st.fixed_dictionaries({**ITEMS, "trucks": st.just(0)}),
    st.tuples(st.integers(0, 40), st.sampled_from([45, 50, 55, 60, 65]), st.integers(100, 900)),
)
def test_a_range_holds_whatever_is_later_entered_within_it(bridge, road, entered):
    data = delimited(on("A", **bridge), under("A", **{**road, "road_class": 14}))
    join = "name,trucks (%),speed (mph),capacity (kip)\nA,{},{},{}\n".format(*entered)
    wide, narrow = screen(data).rated, screen(data, join=join.encode()).rated
    for key in ("collapse", "occupant"):
        assert wide[f"{key}_low"][0] * (1 - 1e-9) <= narrow[f"{key}_low"][0]
        assert narrow[key][0] <= wide[key][0] * (1 + 1e-9)


FILES = [delimited(on(), under(), under(record="B")), fixed_width(on(), under()), "".join(agency_lines(4)).encode()]
SCRAPS = st.sampled_from([*b",;\t\"'\n\r\x00-.e9 \xff"]).map(lambda byte: bytes([byte]))


@settings(max_examples=300)
@given(st.sampled_from(FILES), st.lists(st.tuples(st.floats(0, 1), st.integers(0, 30), SCRAPS), min_size=1, max_size=4))
def test_a_damaged_file_is_screened_or_refused_but_never_crashes(data, cuts):
    for place, length, scrap in cuts:
        start = int(place * len(data))
        data = data[:start] + scrap + data[start + length :]
    try:
        result = screen(data)
    except piercalc.InputError:
        return
    assert len(exported(result)) == sum(result.outcomes.values()) == len(result.sites.names)
    assert all(result.pier(site)["directions"] for site in range(len(result.sites.names)))


def test_a_table_of_nothing_but_bad_rows_is_still_accounted_for():
    result = screen(f"{AGENCY_HEADER}\nA,1\n,2\n".encode())
    assert (result.summary()["rejected"], [row["name"] for row in exported(result)]) == (2, ["A"])
