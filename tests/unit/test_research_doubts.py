"""A research method does not pass a pier while its own checks, or the pier's other entries, say otherwise."""

import pytest

import piercalc
from column_cases import ROAD, ROUND, kips, pier_with, stored_piers
from performance_cases import P3C, rated
from piercalc.methods.case import Case
from research_cases import C3, LARGE, exhibit, hooped, multi_hazard, reliability

TRUCK = {"speed": "60 mph"}
PANEL = {
    "height": "24 in", "width": "36 in", "left_sideways": "3 in", "right_sideways": "3 in", "left_up": "0 in",
    "right_up": "0 in", "bending": "0 in",
}  # fmt: skip
BLAST = {"speed": "120 km/h", "charge": "600 kg", "standoff": "2.5 m"}


def doubts(result):
    return {notice.code for notice in result.doubts}


def performance(**entries):
    return Case({"column": P3C, "performance": TRUCK, **entries}).result("performance")


def test_shear_failing_before_the_hinges_form_is_not_green():
    result = Case(stored_piers("performance-step-7")[0]).result("performance")
    assert (kips(result, "mechanism_shear"), kips(result, "shear_capacity")) == pytest.approx((1351, 589), abs=0.5)
    assert (result["meets_target"], result.tone, doubts(result)) == (True, "caution", {"shear_fails_first"})
    assert "target met" not in result.findings.headline.figures
    assert not any("conservative" in notice.text for notice in result.notices)
    assert "good" not in {cell.tone for row in exhibit(result, "performance-levels-grid").rows for cell in row[1:]}


def test_a_truck_far_slower_than_the_road_is_not_green():
    case = Case(stored_piers("performance-step-7")[1])
    result = case.result("performance")
    assert (result["meets_target"], result.tone) == (True, "caution")
    assert ("slower_than_road", "piers[0].performance.speed") in {(each.code, each.field) for each in case.doubts}


def test_a_sound_column_stays_green():
    assert performance(directions=[ROAD | {"speed": "65 mph"}]).tone == "good"
    tones = [pier.methods["performance"].tone for pier in piercalc.run(piercalc.example("truck-impact")).piers]
    assert tones == ["good", "bad", "good", "good", "good"]


@pytest.mark.parametrize(
    ("entries", "code"),
    [
        ({"column": {key: value for key, value in P3C.items() if key != "bar_size"}}, "capacity_design_not_checked"),
        ({"column": P3C | {"service_load": "900 kip"}}, "shear_fails_first"),
        ({"capacity": "250 kip"}, "typed_capacity_lower"),
        ({"performance": TRUCK | {"panel": PANEL}}, "own_analysis"),
        ({"directions": [ROAD | {"speed": "55 mph"}, ROAD | {"speed": "70 mph"}]}, "slower_than_road"),
        ({"performance": {"vehicle": "single_unit", "demand": "900 lb"}}, "unusual_value"),
    ],
)
def test_a_met_target_that_the_pier_contradicts_is_in_doubt(entries, code):
    result = performance(**entries)
    assert (result["meets_target"], result.tone) == (True, "caution")
    assert code in doubts(result)


def test_the_spacing_advised_also_lets_the_hinges_form():
    advice = rated(speed="40 mph").findings.headline.advice
    # Vp = 581 kip needs Cs = 581 − 160.6, so 1.76 in² at 60 ksi over d = 28.8 in must be within 7.2 in.
    assert "at a spacing of 7 in or closer" in advice


@pytest.mark.parametrize(
    ("method", "column", "inputs", "code"),
    [
        ("reliability", C3, {"weight": "30 t", "speed": "70 km/h"}, "slower_than_road"),
        ("reliability", C3, {"weight": "30 t", "speed": "70 m/s"}, "unusual_value"),
        ("reliability", C3, {"weight": "30 t", "speed": "70 mph", "demand": "900 lb"}, "unusual_value"),
        ("multi_hazard", hooped(), BLAST | {"speed": "70 km/h"}, "slower_than_road"),
        ("multi_hazard", hooped(), BLAST | {"weight": "8 kg"}, "unusual_value"),
        ("site_trucks", ROUND, {"trailer_speed": "67 km/h"}, "slower_than_road"),
        ("strain_rate", ROUND, {"rate": "10 1/s", "mean_strength": "21 MPa"}, "two_strengths"),
        ("blast_load", ROUND, {"charge": "0.001 kg", "standoff": "10 in"}, "unusual_value"),
    ],
)
def test_an_implausible_entry_is_doubted(method, column, inputs, code):
    assert code in doubts(Case(pier_with(column, **{method: inputs})).result(method))


def test_a_failed_check_or_an_extrapolation_makes_a_plain_result_cautious():
    bond = {"system": "polyurea", "normal_stress": "2 MPa", "shear_stress": "1 MPa"}
    assert (multi_hazard(hooped()).tone, multi_hazard(hooped(), bond=bond).tone) == ("neutral", "caution")
    columns = LARGE, LARGE | {"concrete_strength": "60 MPa"}
    assert [reliability(column, 36, 22).tone for column in columns] == ["neutral", "caution"]
