"""The performance method's scope, levels, notices and exhibits."""

import numpy as np
import pytest

from performance_cases import P3C, rated, square
from piercalc.core.exhibits import Marked
from piercalc.core.units import FOOT, INCH, KIP, RADIAN
from piercalc.methods.case import Case
from piercalc.methods.performance.levels import deformation_level, level_of, ratio_text

SINGLE_UNIT = {"vehicle": "single_unit", "speed": None, "weight": None}


def codes(result):
    return {notice.code for notice in result.notices}


def exhibit(result, name):
    return next(each for each in result.exhibits if each.id == name)


@pytest.mark.parametrize(
    ("engine", "levels"),
    [
        (1.999, "immediate_use damage_control near_collapse beyond_limits"),
        (2.0, "damage_control damage_control near_collapse beyond_limits"),
        (2.749, "damage_control damage_control near_collapse beyond_limits"),
        (2.75, "beyond_limits beyond_limits beyond_limits beyond_limits"),
    ],
)
def test_a_ratio_on_a_limit_takes_the_worse_level(engine, levels):
    for trailers in ((0, 0.75, 1.2, 1.6), (0.7499, 1.1999, 1.5999, 9)):
        assert [level_of(engine=engine, trailer=trailer).key for trailer in trailers] == levels.split()


def test_a_ratio_is_never_rounded_onto_a_limit():
    assert [ratio_text(ratio) for ratio in (0.7496, 1.997, 2.191)] == ["0.7496", "1.997", "2.19"]


def test_a_deformation_on_a_limit_takes_the_milder_level():
    levels = [deformation_level(radians).damage for radians in (0.010, 0.0101, 0.075, 0.150, 0.151)]
    assert levels == ["Minor", "Moderate", "Moderate", "Severe", "Severe or collapse"]


@pytest.mark.parametrize(
    ("column", "truck", "reason"),
    [
        ({"width": "30 in"}, {}, "oblong"),
        ({"ends": "fixed-pinned"}, {}, "fixed-fixed"),
        (square("49 in"), {}, "column size is 49 in, outside 24 to 48 in"),
        ({"height": "31 ft"}, {}, "height"),
        ({"embedment": "5.1 ft"}, {}, "embedment"),
        ({"concrete_strength": "2.5 ksi"}, {}, "concrete strength"),
        ({"steel_strength": "100 ksi"}, {}, "tie strength"),
        ({}, {"speed": "81 mph"}, "impact speed"),
        ({}, {"weight": "80 ton"}, "truck weight"),
        (square("48 in"), {"speed": "20 mph"}, "is not after the first trough time"),
    ],
)
def test_what_is_out_of_scope_gets_a_reason_and_no_rating(column, truck, reason):
    result = rated(column, **truck)
    assert (result.status, result.faults) == ("not_evaluated", ())
    assert reason in result.reason


def test_a_wall_is_not_rated():
    pier = {"kind": "wall", "column": P3C, "performance": {"speed": "60 mph"}}
    assert "not walls" in Case(pier).result("performance").reason


def test_every_missing_input_is_named_and_none_of_the_column_is_assumed():
    absent = ["ends", "tie_spacing", "concrete_strength", "steel_strength", "height", "embedment"]
    missing = rated(dict.fromkeys(absent), speed=None).missing
    assert set(missing) == {"piers[0].performance.speed", *(f"piers[0].column.{name}" for name in absent)}


@pytest.mark.parametrize(
    ("column", "truck", "field"),
    [
        ({}, {"speed": "-5 mph"}, "performance.speed"),
        ({}, {"weight": 40}, "performance.weight"),
        ({}, {"weight": "40 ft"}, "performance.weight"),
        ({}, {"target": "beyond_limits"}, "performance.target"),
        ({"tie_spacing": "0.5 in"}, {}, "column.tie_spacing"),
        ({"cover": "thin"}, {}, "column.cover"),
    ],
)
def test_bad_input_names_its_field_and_gives_no_level(column, truck, field):
    result = rated(column, **truck)
    assert result.findings is None
    assert f"piers[0].{field}" in [name for fault in result.faults for name in fault.fields]


def test_a_demand_is_refused_for_a_tractor_semitrailer():
    case = Case({"column": P3C, "performance": {"speed": "60 mph", "demand": "500 kip"}})
    assert [fault.field for fault in case.faults] == ["piers[0].performance.demand"]


@pytest.mark.parametrize("absent", ["bar_size", "bars_along_depth", "cover", "axial_load"])
def test_without_the_bars_the_level_stands_but_hinging_is_not_checked(absent):
    result = rated({absent: None})
    assert (result["level"], result["capacity_designed"], result["moment"]) == ("damage_control", None, None)
    assert "capacity_design_not_checked" in codes(result)


def test_light_ties_are_warned_to_fail_in_shear_first():
    result = rated({"tie_size": "#3", "tie_spacing": "12 in"})
    assert result["capacity_designed"] is False
    assert "shear_fails_first" in codes(result)


@pytest.mark.parametrize(
    ("column", "truck", "variable"),
    [
        ({}, {"speed": "29 mph"}, "Impact speed"),
        ({}, {"weight": "81 kip"}, "Truck weight"),
        (square("29 in"), {}, "Column size"),
        ({"height": "15 ft"}, {}, "Height"),
        ({"embedment": "2 ft"}, {}, "Embedment"),
        ({"tie_spacing": "15 in", "tie_size": "#8"}, {}, "Tie spacing"),
    ],
)
def test_an_extrapolated_result_gets_no_plain_pass(column, truck, variable):
    result = rated(column, **{"speed": "35 mph"} | truck)
    headline = result.findings.headline
    assert (result["meets_target"], result.extrapolated, headline.tone) == (True, True, "caution")
    assert "extrapolated" in headline.words
    assert variable in [notice.variable for notice in result.notices]
    assert "good" not in {cell.tone for row in exhibit(result, "performance-levels-grid").rows for cell in row[1:]}


def test_ties_for_the_target_that_would_not_let_hinges_form_get_a_note():
    """Hinging needs 581 − 161 = 420 kip of the ties; the target needs 346 at 50 mph and 483 at 60."""
    assert ["hinges_need_more_ties" in codes(rated(speed=f"{mph} mph")) for mph in (50, 60)] == [True, False]


def test_other_materials_need_only_a_note_and_strong_ties_count_as_60_ksi():
    result = rated({"tie_strength": "75 ksi", "concrete_strength": "5 ksi", "embedment": "0.73 m"})
    assert not result.extrapolated
    assert {"other_materials", "tie_strength_capped"} <= codes(result)
    assert result["tie_capacity"].to(KIP) == pytest.approx(1.76 * 60 * 28.8 / 6)


def test_a_load_above_mid_height_uses_the_shorter_length():
    result = rated({"height": "12 ft", "embedment": "5 ft"})
    assert result["mechanism_shear"].to(KIP) == pytest.approx(2 * 1453 / 4.4, rel=0.02)
    assert "struck_high" in codes(result)


def test_near_a_limit_means_that_15_percent_more_would_change_the_level():
    assert [rated(speed=f"{mph} mph")["near_limit"] for mph in (40, 60, 70)] == [False, True, False]


def test_the_headline_reads_each_ratio_against_the_target():
    headline = rated(target="immediate_use").findings.headline
    assert (headline.words, headline.tone) == ("Damage control", "bad")
    assert headline.figures == "Engine 2.24 ≥ 2.00, trailer 1.14 ≥ 0.75: target not met"
    assert "4.75 in or closer" in headline.advice  # 1.76 × 60 × 28.8 / 612 = 4.97


@pytest.mark.parametrize(
    ("kips", "level"),
    [(830, "immediate_use"), (840, "damage_control"), (1340, "near_collapse"), (2005, "beyond_limits")],
)
def test_a_single_unit_truck_is_rated_on_the_demand_given(kips, level):
    result = rated({"height": None, "embedment": None}, **SINGLE_UNIT, demand=f"{kips} kip")
    assert (result["level"], result["engine_ratio"], result.details.zones) == (level, None, ())
    assert result["single_unit_ratio"] == pytest.approx(kips / 667.5, rel=1e-3)
    assert result["required_tie_capacity"].to(KIP) == pytest.approx(kips / 2 - 160.6, rel=1e-3)
    assert [each.id for each in result.exhibits] == ["performance-levels", "performance-assumptions"]


def test_a_single_unit_truck_needs_a_demand():
    assert rated(**SINGLE_UNIT).missing == ("piers[0].performance.demand",)


def test_a_panel_from_the_users_analysis_gets_its_own_level():
    names = ("height", "width", "left_sideways", "right_sideways", "left_up", "right_up", "bending")
    panel = {name: f"{inches} in" for name, inches in zip(names, (24, 36, 2.3, 2.1, -0.2, 0.16, 0.1), strict=True)}
    result = rated(panel=panel)
    assert result["plastic_rotation"].to(RADIAN) == pytest.approx(-0.01)
    assert result["shear_distortion"].to(RADIAN) == pytest.approx(2.1 / 24)
    assert (result["panel_level"], result["level"]) == ("near_collapse", "damage_control")
    assert len(rated(panel={"height": "24 in"}).missing) == 6


def test_each_lookup_cell_is_the_rating_of_that_column():
    result = rated()
    levels, ties = (exhibit(result, f"performance-{view}-grid") for view in ("levels", "ties"))
    for mph, level_row, tie_row in zip(range(30, 71, 10), levels.rows, ties.rows, strict=True):
        for inches, level, tie in zip(range(30, 43, 3), level_row[1:], tie_row[1:], strict=True):
            alone = rated(square(f"{inches} in"), speed=f"{mph} mph")
            assert level.text.startswith(alone.findings.headline.words)
            assert level.own == tie.own == ((mph, inches) == (60, 36))
            if alone["required_tie_spacing"] is None:
                assert tie.text.startswith("Size too small")
            else:
                assert 0 <= alone["required_tie_spacing"].to(INCH) - float(tie.text.split()[0]) < 0.25


def test_the_chart_regions_hold_the_points_of_their_level():
    regions = [each for each in exhibit(rated(), "performance-ratios").series if each.kind == "region"]

    def inside(region, x, y):
        edges = zip(region.x, region.y, np.roll(region.y, 1), strict=True)
        return sum(across > x and min(a, b) < y < max(a, b) for across, a, b in edges) % 2

    for x in (0.1, 1.99, 2.01, 2.74, 2.76):
        for y in (0.1, 0.74, 0.76, 1.19, 1.21, 1.59, 1.61):
            assert [each.label for each in regions if inside(each, x, y)] == [level_of(engine=x, trailer=y).name]


def test_the_histories_keep_the_peak_and_follow_the_units():
    result = rated(system="si")
    times, shears = exhibit(result, "base-shear-history").columns
    drawn = exhibit(result, "performance-history").series[0]
    assert np.all(np.diff(times) > 0)
    assert (times[0], times[-1], len(drawn.x)) == (0, 0.8, 150)
    assert max(shears) == max(drawn.y) == pytest.approx(1497 * 4.448, rel=0.01)
    _, forces, bottoms, _ = exhibit(result, "truck-force-history").columns
    assert forces[3] == pytest.approx(30 * 60**0.95 * 4.44822, rel=1e-5)
    assert bottoms == pytest.approx(np.array([0.6, 0.6, 1.6, 1.6, 1.1, 1.1, 1.1]) * 0.3048)


def test_the_nearest_runs_begin_with_the_same_impact():
    rows = exhibit(rated(speed="70 mph"), "performance-runs").rows
    assert rows[0] == ["36 in, 12 #11", "70 mph", "80 kip", "#3 at 12 in", "N/A", "N/A", Marked("Collapse", "bad")]
    assert rows[1][3:] == ["#6 at 6 in", "0.0181", "0.0027", "Moderate"]


def test_the_zones_are_above_the_ground():
    zones = [(name, bottom.to(FOOT), top.to(FOOT)) for name, bottom, top in rated({"embedment": "1 ft"}).details.zones]
    assert zones == [("Bumper", 0.6, 1.6), ("Engine", 1.6, 3.35), ("Trailer", 1.1, 2.1)]
