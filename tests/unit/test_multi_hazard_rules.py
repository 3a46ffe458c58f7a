"""What the collision-and-blast method rates, bounds and refuses."""

import operator

import pytest

from piercalc.methods.multi_hazard.damage import level_of, observed_damage
from piercalc.methods.multi_hazard.published import ERRATA
from research_cases import US_COLUMN, cells, codes, exhibit, hooped, message, multi_hazard


def test_an_index_on_a_limit_takes_the_worse_level():
    assert [level_of(index) for index in (0.2999, 0.3, 0.7999, 0.8)] == ["P1", "P2", "P2", "P3"]


def test_the_worse_of_spalling_and_buckling_governs():
    ratings = [observed_damage(*pair) for pair in ((4.9, 0), (5, 0), (0, 1), (19, 29), (20, 0), (0, 30))]
    assert ratings == ["minor", "moderate", "moderate", "moderate", "severe", "severe"]


def test_a_us_column_with_a_spiral_and_a_fixed_top_is_rated_with_notices():
    result = multi_hazard(US_COLUMN, 95, 600, "us")
    assert {"ends_differ", "ties_differ", "high_axial_load", "speed_has_no_effect", "frame_can_be_worse"} <= codes(
        result
    )
    assert (result["level"], result.findings.headline.tone) == ("P2", "neutral")
    assert "not a code check" in result.findings.headline.advice
    assert result.exhibits[0].title == "How far to trust this"


@pytest.mark.parametrize(
    ("column", "inputs", "words"),
    [
        (hooped(749), {}, "diameter 749 mm is under 750 mm"),
        (hooped(1351), {}, "diameter"),
        (hooped(percent=0.999), {}, "main steel ratio 0.999 % is under 1 %"),
        (hooped(percent=3.01), {}, "main steel ratio"),
        (hooped(spacing=99), {}, "spacing"),
        (hooped(spacing=301), {}, "spacing"),
        (hooped(alpha=0.121), {}, "service load"),
        (hooped() | {"service_load": "2400 kN"}, {}, "service load"),
        (hooped() | {"height": "3.9 m"}, {}, "height"),
        (hooped() | {"height": "9.1 m"}, {}, "height"),
        (hooped() | {"tie_size": "#2"}, {}, "tie size"),
        (hooped() | {"tie_strength": "40 ksi"}, {}, "tie strength"),
        (hooped() | {"concrete_strength": "27 MPa"}, {}, "concrete strength"),
        (hooped() | {"concrete_strength": "71 MPa"}, {}, "concrete strength"),
        (hooped() | {"steel_strength": "400 MPa"}, {}, "steel strength"),
        (hooped() | {"steel_strength": "551 MPa"}, {}, "steel strength"),
        (hooped() | {"ends": "fixed-free"}, {}, "fixed-free"),
        ({"shape": "rectangular"}, {}, "circular"),
        (hooped(), {"speed": "121 km/h"}, "impact speed"),
        (hooped(), {"weight": "8.1 t"}, "truck weight"),
        (hooped(), {"charge": "1955 kg"}, "charge"),
        (hooped(), {"standoff": "2.49 m"}, "standoff"),
        (hooped(), {"charge": "0 kg"}, "collision alone"),
    ],
)
def test_anything_beyond_the_study_is_not_evaluated(column, inputs, words):
    result = multi_hazard(column, **inputs)
    assert (result.status, result.faults) == ("not_evaluated", ())
    assert result.reason.startswith("Outside the study")
    assert words in result.reason


def test_a_refusal_names_every_cause_with_the_exact_limit():
    reason = multi_hazard(US_COLUMN | {"tie_spacing": "12 in"}, speed="75 mph", system="us").reason
    assert "tie spacing 12 in is over 11.811 in (300 mm); impact speed 75 mph is over 74.5645 mph (120 km/h)" in reason


@pytest.mark.parametrize("inputs", [{"speed": "30 km/h"}, {"charge": "50 kg"}, {"standoff": "30 m"}, {"weight": "2 t"}])
def test_a_milder_scenario_is_a_bound_and_earns_no_credit(inputs):
    edge, milder = multi_hazard(hooped(), 65, 578.704), multi_hazard(hooped(), 65, 578.704, **inputs)
    assert milder["damage_index"] == edge["damage_index"]
    assert (edge["flags"], milder["flags"]) == ([], ["bounded_scenario"])
    assert "bound" in message(milder, "bounded_scenario")
    assert "bound" in milder.findings.headline.advice


def test_the_lightest_charge_may_be_rounded():
    column = hooped(1200, 3, 100)
    assert not {"bounded_scenario", "p1_unconfirmed"} & (
        codes(multi_hazard(column, kg=578)) | codes(multi_hazard(column, kg=579))
    )
    assert "p1_unconfirmed" in codes(multi_hazard(column, kg=580))


def test_stronger_materials_earn_no_capacity():
    simulated = multi_hazard(hooped() | {"steel_strength": "475 MPa"})
    stronger = multi_hazard(hooped() | {"concrete_strength": "50 MPa", "steel_strength": "550 MPa"})
    assert stronger["nominal_capacity"] == simulated["nominal_capacity"]
    assert codes(stronger) - codes(simulated) == {"strength_limited"}


def test_a_column_that_cannot_carry_its_load_says_so():
    result = multi_hazard(hooped(750))
    assert "cannot_carry_load" in codes(result) - codes(multi_hazard(hooped()))
    assert (result["meets_target"], result.findings.headline.tone) == (False, "bad")


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"charge": 600}, "charge"),
        ({"charge": "-1 kg"}, "charge"),
        ({"speed": "0 mph"}, "speed"),
        ({"standoff": "2.5 kg"}, "standoff"),
        ({"target": "P3"}, "target"),
        ({"bond": {"system": "steel"}}, "bond.system"),
    ],
)
def test_bad_input_names_its_field(inputs, field):
    assert [fault.field for fault in multi_hazard(hooped(), **inputs).faults] == [f"piers[0].multi_hazard.{field}"]


def test_everything_missing_is_named_at_once_and_no_column_field_has_a_default():
    column = hooped() | dict.fromkeys(["concrete_strength", "steel_strength"])
    result = multi_hazard(column, standoff=None, bond={"system": "cfrp", "shear_stress": "1 MPa"})
    names = {path.rpartition(".")[2] for path in result.missing}
    assert names == {"concrete_strength", "steel_strength", "standoff", "normal_stress"}


def test_designs_are_in_order_and_one_too_small_for_the_load_is_flagged():
    designs = multi_hazard(hooped(1350, alpha=0.1))["designs"]
    keys = [(each["diameter"].value.value, each["steel_ratio"], -each["tie_spacing"].value.value) for each in designs]
    assert keys == sorted(keys)
    assert "axial_load_outside_study" in designs[0]["flags"]
    assert "axial_load_outside_study" not in designs[-1]["flags"]


@pytest.mark.parametrize(("diameter", "thickness", "run"), [(899, 12, 750), (900, 9, 900), (1300, 9, 1050)])
def test_a_wrap_comes_from_a_run_on_a_column_no_thicker(diameter, thickness, run):
    wrap = multi_hazard(hooped(diameter)).details.wraps["polyurea"]
    assert (wrap.thickness.value, wrap.diameter.value) == (thickness, run)


def test_no_wrap_is_offered_beyond_the_charge_simulated():
    result = multi_hazard(hooped(750), kg=1001)
    assert (result["cfrp_thickness"], result["polyurea_thickness"]) == (None, None)
    assert "wraps_withheld" in codes(result)
    assert exhibit(result, "multi-hazard-wraps") is None


def test_the_wrap_table_says_when_no_run_will_do_and_when_the_load_differs():
    sheet = exhibit(multi_hazard(hooped(750, alpha=0.1), target="P1"), "multi-hazard-wraps")
    assert [row[1] for row in cells(sheet)] == ["12 mm", "No simulated thickness reaches this level"]
    assert "yours is 10 %" in sheet.note


def test_polyurea_debonds_at_its_own_strength():
    result = multi_hazard(hooped(), bond={"system": "polyurea", "normal_stress": "0 MPa", "shear_stress": "6.9 MPa"})
    assert result["bond_ratio"] == 1
    assert "debonds" in codes(result)


def test_only_an_exact_match_is_called_simulated():
    sheet = exhibit(multi_hazard(hooped(), kg=1005), "multi-hazard-simulations")
    (row,) = (row for row in cells(sheet) if row[0] == "Simulated")
    assert row[3:7] == ["0.69", "15 / 22.2 or 15.3 / 16.7", "moderate", "M1 M2 M3"]
    for result in (multi_hazard(hooped(), kg=1020), multi_hazard(hooped(), standoff="3 m"), multi_hazard(hooped(1000))):
        assert exhibit(result, "multi-hazard-simulations").title == "Nearby simulations"


def test_two_varied_parameters_are_never_combined():
    sheet = exhibit(multi_hazard(hooped(750, 3, 120)), "multi-hazard-simulations")
    assert "hoop spacing 300 mm (yours 120 mm)" in sheet.note
    assert "flatters" not in sheet.note
    assert "flatters" in exhibit(multi_hazard(hooped(750, 2.8)), "multi-hazard-simulations").note
    assert [row[4] for row in cells(sheet)] == ["4.4 / 11.1", "20.8 / 44.4", "34.2 / 77.8"]


def test_notices_link_to_errata_that_exist():
    result = multi_hazard(hooped(1350, 1, 100) | {"concrete_strength": "40 MPa"}, 50)
    assert {notice.erratum for notice in result.notices} - {""} <= {each.id for each in ERRATA}


def test_the_table_lists_only_designs_that_add_nothing_to_another():
    result = multi_hazard(hooped(750))
    every = {(each["diameter"].number("si"), 100 * each["steel_ratio"], -each["tie_spacing"].number("si"))
             for each in result["designs"]}  # fmt: skip
    leanest = {one for one in every if not any(all(map(operator.le, other, one)) for other in every - {one})}
    rows = exhibit(result, "multi-hazard-designs").rows
    assert {(float(row[0].replace(",", "")), float(row[1]), -float(row[2])) for row in rows} == leanest
    assert len(rows) < len(every) == 34
