"""What the strain-rate method refuses, withholds and exports."""

import pytest

from wei_cases import codes, exhibit, materials, number


@pytest.mark.parametrize(
    ("rate", "strength", "reason"),
    [(301, "30 MPa", "0 to 300 1/s"), (1, "19 MPa", "20 to 80 MPa"), (1, "81 MPa", "20 to 80 MPa")],
)
def test_outside_the_laws_there_is_a_reason_and_no_result(rate, strength, reason):
    result = materials(rate, {"concrete_strength": strength})
    assert (result.status, result.faults) == ("not_evaluated", ())
    assert reason in result.reason


def point(stress, strain, plastic):
    return {"damage": {"stress": f"{stress} MPa", "strain": strain, "plastic_strain": plastic}}


@pytest.mark.parametrize(
    ("rate", "inputs", "field"),
    [
        (-1, {}, "rate"),
        ("nan", {}, "rate"),
        (1, {"softening": 1.5}, "softening"),
        (1, {"tensile_strength": "9 MPa"}, "tensile_strength"),
        (1, {"steel_law": "best"}, "steel_law"),
        (1, point(20, 0.003, -0.001), "damage.plastic_strain"),
        (1, point(20, 0.003, 0.003), "damage.plastic_strain"),
        (1, point(40, 0.003, 0.0015), "damage.stress"),
        (1, point(-20, 0.003, 0.0015), "damage.stress"),
    ],
)
def test_bad_input_names_its_field(rate, inputs, field):
    assert [fault.field for fault in materials(rate, **inputs).faults] == [f"piers[0].strain_rate.{field}"]


def test_the_concrete_strength_is_never_assumed():
    assert materials(1, {"concrete_strength": None}).missing == ("piers[0].column.concrete_strength",)


def test_measured_strengths_replace_the_estimates():
    assumed = {"mean_strength_assumed", "tensile_strength_estimated"}
    result = materials(100, mean_strength="40 MPa", tensile_strength="2 MPa")
    assert number(result, "compressive_strength") == pytest.approx(84.43, rel=1e-3)
    assert number(result, "tensile_strength") == pytest.approx(2 * 7.0548, rel=1e-3)
    assert assumed <= codes(materials(100))
    assert not assumed & codes(result)


@pytest.mark.parametrize(
    ("rate", "column", "inputs", "output", "code", "absent"),
    [
        (1, {"aggregate": "1.5 in"}, {}, "fracture_energy", "aggregate_beyond_table", "strain-rate-crack"),
        (1, {"steel_strength": None}, {}, "yield_strength", "no_steel", "steel-curves"),
        (9, {}, {"steel_law": "constant"}, "yield_strength", "steel_constant_too_slow", "steel-curves"),
    ],
)
def test_what_is_withheld_is_null_with_a_reason_and_has_no_curve(rate, column, inputs, output, code, absent):
    result = materials(rate, column, **inputs)
    assert result[output] is None
    assert code in codes(result)
    assert {each.id for each in materials(rate).exhibits} - {each.id for each in result.exhibits} >= {absent}


def test_with_no_descent_the_curve_ends_at_its_peak():
    result = materials(100)
    strains, stresses, lost = exhibit(result, "compression-dynamic").columns
    assert (strains[-1], stresses[-1], max(lost)) == pytest.approx((7.9148e-3, 70.226, 0), rel=1e-3)
    assert {"no_descent", "inertial_gain"} <= codes(result)


def test_a_descent_ends_on_the_residual_stress():
    _, stresses, lost = exhibit(materials(1), "compression-dynamic").columns
    assert (max(stresses), *stresses[-2:]) == pytest.approx((42.193, 7.7231, 7.7231), rel=1e-3)
    assert lost[-1] == pytest.approx(1 - 7.7231 / 42.193, rel=1e-3)


def test_the_inelastic_table_starts_where_the_parabola_crosses_the_modulus():
    stresses, strains = exhibit(materials(1), "compression-inelastic-static").columns
    share = stresses[0] / 26_053 / 2.1117e-3
    assert (strains[0], stresses[0] > 5) == (0, True)
    assert stresses[0] == pytest.approx(30.3 * (2 * share - share**2), rel=1e-3)


def test_past_the_end_of_a_law_its_last_value_is_held_and_said_so():
    fast = materials(300)
    assert fast["tensile_factor"] == materials(160)["tensile_factor"]
    assert fast["steel_factor"] == pytest.approx(547 / 388)
    assert {"tension_rate_held", "steel_rate_held"} <= codes(fast)
    assert (fast.extrapolated, materials(160).extrapolated) == (True, False)


def test_only_steel_stronger_than_grade_60_is_warned_of():
    warned = ["strong_steel" in codes(materials(1, {"steel_strength": f"{ksi} ksi"})) for ksi in (60, 75)]
    assert warned == [False, True]


def test_the_steel_download_holds_both_yields_in_the_units_shown():
    download = exhibit(materials(174, system="us"), "steel-curves")
    assert download.header[1] == "Stress (ksi), static"
    assert [each[1] for each in download.columns] == pytest.approx([388 / 2e5, 56.27, 547 / 2e5, 79.34], rel=1e-3)


def test_the_caveats_come_first_and_there_is_no_verdict():
    result = materials(10)
    assert (result.exhibits[0].title, result.findings.headline.tone) == ("How far to trust this", "neutral")
    assert "not a code check" in result.findings.headline.advice
