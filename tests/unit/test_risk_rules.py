"""The rules of the two risk methods at and beyond the edges of their tables."""

import pytest

from piercalc.methods.case import Case
from piercalc.methods.collapse.published import ERRATA
from risk_cases import COLLECTOR, MEDIAN, ONE_WAY, QUIET, agency, case_of, codes, force_table


def frequency(method, document, changes=None, **each):
    return case_of(document, changes, each=each).result(method)["frequency"]


@pytest.mark.parametrize("method", ["collapse", "occupant"])
@pytest.mark.parametrize(
    ("key", "us", "si"),
    [
        ("lane_width", "9 ft", "2.7432 m"),
        ("lane_width", "10 ft", "3048 mm"),
        ("lane_width", "11 ft", "3.3528 m"),
        ("lane_width", "12 ft", "3.6576 m"),
        ("offset", "2 ft", "0.6096 m"),
        ("offset", "40 ft", "12.192 m"),
        ("radius", "432 ft", "131.6736 m"),
        ("radius", "10000 ft", "3048 m"),
        *(("speed", f"{mph} mph", f"{mph * 1.609344:.6f} km/h") for mph in (25, *range(45, 76, 5))),
        *(("speed", f"{mph} mph", f"{mph * 0.44704:.5f} m/s") for mph in range(45, 76, 5)),
    ],
)
def test_us_equals_si_on_table_edges(method, key, us, si):
    curved = {"curve": "away", "radius": "900 ft"}
    first, second = (case_of(MEDIAN, each=curved | {key: text}).result(method) for text in (us, si))
    assert second["frequency"] == pytest.approx(first["frequency"], rel=1e-12)
    assert codes(second) == codes(first)


@pytest.mark.parametrize("kips", [100, 600, 1300])
def test_a_capacity_in_kilonewtons_reads_the_same_row(kips):
    first, second = (
        case_of(MEDIAN, {"capacity": text}, each={"speed": "75 mph"}).result("collapse")
        for text in (f"{kips} kip", f"{kips * 4.4482216152605!r} kN")
    )
    assert (second["frequency"], codes(second)) == (first["frequency"], codes(first))


def test_a_frequency_equal_to_its_limit_fails():
    limits = {
        "typical_limit": frequency("collapse", COLLECTOR),
        "occupant_limit": frequency("occupant", COLLECTOR),
    }
    case = case_of(COLLECTOR, overrides=limits)
    assert (case.result("collapse")["verdict"], case.result("occupant")["verdict"]) == ("protect", "shield")


def test_an_unposted_road_is_slow_for_collapse_only():
    unposted = {"speed_posted": False}
    assert frequency("collapse", MEDIAN, **unposted) == pytest.approx(1.18 * frequency("collapse", MEDIAN))
    assert frequency("occupant", MEDIAN, **unposted) == frequency("occupant", MEDIAN)


@pytest.mark.parametrize("method", ["collapse", "occupant"])
def test_edges_are_held_or_scaled_as_documented(method):
    assert frequency(method, MEDIAN, offset="90 ft") == frequency(method, MEDIAN, offset="40 ft")
    assert frequency(method, MEDIAN, offset="0 ft") > frequency(method, MEDIAN, offset="2 ft")
    assert frequency(method, MEDIAN, aadt=250) == pytest.approx(frequency(method, MEDIAN, aadt=1000) / 4)
    assert frequency(method, MEDIAN, aadt=200_000) == frequency(method, MEDIAN, aadt=90_000)
    assert frequency(method, MEDIAN, highway="one_way", aadt=25_000) == frequency(method, MEDIAN)
    assert frequency(method, MEDIAN, lane_width="10.9 ft") == pytest.approx(1.15 * frequency(method, MEDIAN))


@pytest.mark.parametrize("method", ["collapse", "occupant"])
@pytest.mark.parametrize(
    ("each", "code"),
    [
        ({"aadt": 500}, "aadt_below_table"),
        ({"aadt": 90_001}, "aadt_above_table"),
        ({"trucks": "41 %"}, "trucks_range"),
        ({"speed": "80 mph"}, "speed_range"),
        ({"offset": "1 ft"}, "offset_range"),
    ],
)
def test_input_beyond_a_table_is_flagged(method, each, code):
    assert not case_of(MEDIAN).result(method).extrapolated
    result = case_of(MEDIAN, each=each).result(method)
    assert result.extrapolated
    assert code in codes(result)


def test_the_nearest_component_counts_for_occupants_only():
    assert frequency("occupant", MEDIAN, nearest_offset="4 ft") == frequency("occupant", MEDIAN, offset="4 ft")
    assert frequency("collapse", MEDIAN, nearest_offset="4 ft") == frequency("collapse", MEDIAN)


def test_a_wall_counts_as_one_column_with_a_warning():
    wall = case_of(MEDIAN, {"kind": "wall", "columns": None}).result("occupant")
    assert wall["frequency"] == frequency("occupant", MEDIAN, {"columns": 1})
    assert "wall_length" in codes(wall)


def test_with_no_capacity_the_hits_and_the_capacity_needed_remain():
    result = case_of(COLLECTOR, {"capacity": None}).result("collapse")
    assert (result["frequency"], result["verdict"], result["required_capacity"].value) == (None, None, 198)
    assert result["hit_frequency"] == pytest.approx(3.124 * 0.0019 * (0.14316 + 0.09390), rel=0.001)


def test_a_zero_cell_is_a_bound_and_warns_when_the_limit_is_finer():
    strong = {"capacity": "1300 kip"}
    result = case_of(COLLECTOR, strong).result("collapse")
    assert result["frequency"] == 0
    assert result.findings.headline.figures.startswith("under 7e-8 a year")
    assert "understated_zero" not in codes(result)
    limits = {"typical_limit": 1e-8, "critical_limit": 1e-8}
    assert "understated_zero" in codes(case_of(COLLECTOR, strong, overrides=limits).result("collapse"))


def test_no_capacity_in_the_table_may_be_enough():
    profile = agency() | {"force_table": force_table(lambda kips, speed: 0.9)}
    result = case_of(MEDIAN, profile=profile).result("collapse")
    assert result["required_capacity"] is None
    assert "beyond_table" in codes(result)


@pytest.mark.parametrize(("method", "key"), [("collapse", "importance"), ("occupant", "columns")])
def test_importance_and_columns_are_never_assumed(method, key):
    assert case_of(ONE_WAY, {key: None}).result(method).missing == (f"piers[0].{key}",)


def test_one_direction_of_an_undivided_road_warns():
    assert "one_direction_undivided" in codes(case_of(QUIET).result("occupant"))
    assert "one_direction_undivided" not in codes(case_of(COLLECTOR).result("occupant"))


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"length": "1 ft"}, "length"),
        ({"columns": 1, "redundant": True}, "redundant"),
        ({"soil_backed": "perhaps"}, "soil_backed"),
        ({"capacity": 600}, "capacity"),
    ],
)
def test_an_impossible_pier_names_its_field(changes, field):
    assert [fault.field for fault in Case(MEDIAN).varied(changes).faults] == [f"piers[0].{field}"]


def test_the_errata_list_the_estimated_cells():
    (text,) = (erratum.text for erratum in ERRATA if erratum.id == "force-table")
    assert "Of the table's 700 cells, 434 were read in place, 198 have" in text
    assert "Rural Interstate or primary: 55 mph at 350, 600," in text
    assert "60 mph at 450, 500, 550," in text.partition("Urban collector")[2]
