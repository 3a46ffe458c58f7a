"""What the reliability method rates, withholds and refuses."""

import math

import numpy as np
import pytest

from piercalc.core.units import KILONEWTON
from piercalc.methods.reliability.contours import contour_lines
from piercalc.methods.reliability.published import ERRATA
from piercalc.methods.reliability.study import percent
from research_cases import C1, C3, LARGE, US_COLUMN, assert_presentable, cells, codes, exhibit, message, reliability

SLENDER = C3 | {"diameter": "0.4 m", "height": "3 m", "bars": 8, "cover": "30 mm", "axial_load": "250 kN"}


@pytest.mark.parametrize(("tonnes", "levels"), [(2.722, "LLLM"), (2.723, "LMMS"), (11.792, "LMMS"), (11.793, "MSSS")])
def test_impact_levels_at_the_edges_of_table_2_2(tonnes, levels):
    results = [reliability(C3, tonnes, speed) for speed in (15, 15.01, 26.99, 27)]
    assert "".join(result["impact_level"] for result in results) == levels
    assert [result["objective"] for result in results] == [{"L": "P1", "M": "P2", "S": "P3"}[each] for each in levels]


def test_a_column_inside_every_range_is_not_extrapolated_nor_called_good():
    result = reliability(LARGE, 36, 22)
    assert not result.extrapolated
    assert "3.254 MPa and concrete modulus = 27,806 MPa" in message(result, "estimated_concrete")
    assert all(notice.severity == "note" for notice in result.notices)
    assert result.findings.headline.tone == "neutral"
    assert "not a code check" in result.findings.headline.advice
    assert result.exhibits[0].title == "How far to trust this"


def test_values_on_a_ranges_end_are_inside_it():
    column = LARGE | {"height": "10 m", "cover": "75 mm", "concrete_strength": "55 MPa", "steel_strength": "250 MPa"}
    assert "outside_range" not in codes(reliability(column, 50, 53.6))


def test_one_warning_names_every_extrapolated_input_in_the_units_shown():
    result = reliability(C1, 60, 25, "us")
    text = message(result, "outside_range")
    assert result.extrapolated
    assert all(words in text for words in ("spiral ratio", "bar size", "tie size", "truck weight 132.3 kip"))
    assert "height" not in text


def test_a_fixed_top_and_hoops_are_rated_alike_with_notices():
    plain, other = reliability(LARGE), reliability(LARGE | {"ends": "fixed-fixed", "tie_type": "hoops"})
    assert codes(other) - codes(plain) == {"ends_differ", "ties_differ"}
    assert other["fragility_p3"] == plain["fragility_p3"]


def test_the_service_load_and_the_ties_own_strength_are_used():
    def chance(**changes):
        return reliability(LARGE | changes)["fragility_p3"]

    assert chance(service_load="6000 kN") == chance(axial_load="6000 kN") > chance()
    assert chance(tie_strength="300 MPa") == chance(steel_strength="300 MPa") > chance()


def test_an_embedment_that_the_default_height_ignores_is_priced():
    result, entered = reliability(US_COLUMN, 36, 22), reliability(US_COLUMN, 36, 22, impact_height="2.1096 m")
    assert percent(entered["fragility_p3"]) in message(result, "embedment_ignored")
    assert entered["fragility_p3"] > result["fragility_p3"]
    assert "embedment_ignored" not in codes(entered)
    assert "upper half" in message(reliability(US_COLUMN | {"embedment": "4 ft"}), "embedment_ignored")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"shape": "rectangular", "diameter": None, "bars": None}, "circular"),
        ({"ends": "fixed-free"}, "fixed-free"),
        ({"ends": "pinned-pinned"}, "pinned-pinned"),
        ({"tie_type": "ties"}, "not by ties"),
        ({"height": "2.99 m"}, "upper half"),
        ({"diameter": "7 m"}, "less high"),
        ({"axial_load": "24000 kN"}, "crush"),
        ({"tie_size": "50 mm", "bars": 20, "concrete_strength": "10 MPa"}, "too heavy"),
    ],
)
def test_a_column_outside_the_study_is_not_evaluated(changes, words):
    result = reliability(C3 | changes)
    assert (result.status, result.faults) == ("not_evaluated", ())
    assert words in result.reason


def test_everything_missing_is_named_at_once_and_no_column_field_has_a_default():
    result = reliability(C3 | dict.fromkeys(["cover", "axial_load", "ends"]), speed=None, calibration={"demand_cov": 1})
    names = {path.rpartition(".")[2] for path in result.missing}
    assert names == {"cover", "axial_load", "ends", "speed", "resistance_cov"}


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"weight": 36}, "weight"),
        ({"weight": "0 t"}, "weight"),
        ({"speed": "-5 m/s"}, "speed"),
        ({"speed": "20 ft"}, "speed"),
        ({"demand": "0 kN"}, "demand"),
        ({"modulus": "25 MPa"}, "modulus"),
        ({"calibration": {"resistance_cov": 0}}, "calibration.resistance_cov"),
        ({"hazard": {"impacts": "all"}}, "hazard.impacts"),
        ({"hazard": {"weight_cov": 0.9, "years": 1}}, "hazard.years"),
    ],
)
def test_bad_input_names_its_field(inputs, field):
    assert [fault.field for fault in reliability(C3, **inputs).faults] == [f"piers[0].reliability.{field}"]


def test_p1_is_never_an_output_or_a_headline():
    result = reliability(C3, 2, 10)
    assert (result["objective"], result["fragility_p1"]) == ("P1", None)
    assert result.findings.headline.words.startswith("Collapse")
    assert {"p1_withheld", "cars_not_covered"} <= codes(result)
    assert exhibit(result, "reliability-p1").folded
    assert "8 t" in exhibit(result, "reliability-speed").title


def test_a_massive_column_under_a_light_truck_has_its_p3_resistance_withheld():
    result = reliability(LARGE, 12, 25)
    assert (result["resistance_p3"], result["utilisation_p3"]) == (None, None)
    assert result["utilisation_p2"] > 0 < result["fragility_p3"]
    assert result.extrapolated
    assert cells(exhibit(result, "reliability-levels"))[0][-1] == "withheld"
    assert exhibit(result, "reliability-demand") is None


def test_a_violent_impact_has_its_demand_withheld_unless_one_is_supplied():
    result = reliability(SLENDER, 50, 53.6)
    assert [result[name] for name in ("demand", "utilisation_p2", "utilisation_p3")] == [None] * 3
    assert result["fragility_p3"] > 0.99
    assert "demand_withheld" in codes(result)
    assert reliability(SLENDER, 50, 53.6, demand="900 kN")["utilisation_p3"] > 0


def test_a_low_impact_on_a_tall_column_is_flagged():
    assert "low_impact" in codes(reliability(LARGE, impact_height="0.9 m")) - codes(reliability(LARGE))


def test_a_crawling_vehicle_gives_no_demand():
    result = reliability(C3 | {"height": "30 m"}, 0.1, 0.1)
    assert (result["demand"].to(KILONEWTON), result["fragility_p2"], result["fragility_p3"]) == (0, 0, 0)
    assert "no_demand" in codes(result)
    assert_presentable(result, "si")


def test_damage_states_are_put_in_order_and_it_is_said():
    result = reliability(C3 | {"bars": 40, "bar_size": "32 mm", "tie_size": "19 mm"})
    assert result["fragility_p3"] > result["fragility_p2"]
    assert result["damage_states"] == {"D1_D2": 1 - result["fragility_p3"], "D3": 0, "D4": result["fragility_p3"]}
    assert "levels_reordered" in codes(result)


def test_own_statistics_are_calibrated_and_leave_the_check_alone():
    result = reliability(C3, calibration={"resistance_cov": 0.564, "load_factor": 3.4})
    assert (result["calibrated_load_factor"], result["achieved_index"]) == pytest.approx((3.417, 2.493), abs=0.002)
    assert result["utilisation_p3"] == reliability(C3)["utilisation_p3"]
    assert cells(exhibit(result, "reliability-factors"))[-1][0] == "Yours"


def test_a_longer_period_raises_the_mean_weight_and_keeps_its_scale():
    mass = reliability(
        C3, hazard={"mean_weight": "4.2 t", "weight_cov": 0.37, "record_years": 4}
    ).details.impacts_p1.mass
    assert (mass.mean, mass.scale) == pytest.approx((7.752, 4.2 * 0.37 * math.sqrt(6) / math.pi), abs=0.001)


def test_a_class_that_the_hazard_never_reaches_has_no_conditional_chance():
    result = reliability(C3, hazard={"mean_speed": "5 m/s"})
    assert [result["total_probability_p3"][key] for key in ("joint", "conditional")] == [0, None]
    assert "class_empty" in codes(result)


def test_a_point_on_a_contour_has_that_contours_chance():
    contours = [each for each in exhibit(reliability(C3), "reliability-contours-p3").series if each.kind == "contour"]
    assert len(contours) >= 5
    for line in contours:
        middle = len(line.x) // 2
        chance = reliability(C3, line.y[middle], line.x[middle] / 3.6)["fragility_p3"]  # the axis is in km/h
        assert chance == pytest.approx(float(line.label.removesuffix(" %")) / 100, abs=0.002)


@pytest.mark.parametrize(("inputs", "chart"), [({}, "speed"), ({"demand": "9000 kN"}, "demand")])
def test_the_piers_own_point_lies_on_its_curve(inputs, chart):
    result = reliability(C3, system="us", **inputs)
    curve, *_, own = exhibit(result, f"reliability-{chart}").series
    assert np.interp(own.x[0], curve.x, curve.y) == pytest.approx(result["fragility_p3"], abs=0.002)


def test_contours_close_round_a_hollow_and_part_at_a_saddle():
    x = np.linspace(-2, 2, 40)
    ((across, up),) = contour_lines(x, x, x[:, None] ** 2 + x**2, 1)
    assert (across[0], up[0]) == (across[-1], up[-1])
    assert np.hypot(across, up) == pytest.approx(1, abs=0.002)
    for level in (0.001, -0.001):
        branches = contour_lines(x, x, x[:, None] * x, level)
        assert sorted(tuple(set(np.sign(across))) for across, _ in branches) == [(-1,), (1,)]
        assert all(np.all(across * up * level > 0) for across, up in branches)
    assert contour_lines(x, x, x[:, None] * x, 5) == []


def test_notices_link_to_errata_that_exist():
    results = reliability(SLENDER, 50, 53.6), reliability(LARGE, 2, 10, impact_height="0.5 m")
    assert {notice.erratum for each in results for notice in each.notices} - {""} <= {each.id for each in ERRATA}
