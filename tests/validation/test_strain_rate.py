"""Values recomputed, apart from this program, from the equations of Wei et al. (2007). All to 0.1 %."""

import pytest
from scipy.integrate import trapezoid

from wei_cases import exhibit, materials, number

OUTPUTS = (
    "compressive_factor", "compressive_strength", "peak_strain", "softening_slope", "residual_stress", "tensile_factor",
    "tensile_strength", "fracture_energy", "knee_opening", "full_opening", "steel_factor",
)  # fmt: skip
# Strength (MPa) and rate (1/s), then those outputs in MPa and mm.
ROWS = [
    (30.3, 0, 1, 30.3, 0.0021117, 402.22, 5.5461, 1, 2.3896, 0.065183, 0.025913, 0.19094, 1),
    (30.3, 0.1, 1.2942, 39.215, 0.0027036, 920.77, 7.1779, 1.578, 3.7708, 0.078079, 0.019671, 0.14495, 1.197),
    (30.3, 1, 1.3925, 42.193, 0.0029734, 1525.4, 7.7231, 1.7287, 4.1309, 0.082185, 0.0189, 0.13926, 1.2627),
    (30.3, 10, 1.4983, 45.398, 0.0033095, 5007.7, 8.3097, 3.7244, 8.8998, 0.086506, 0.009234, 0.06804, 1.3283),
    (30.3, 30, 1.5515, 47.012, 0.0034979, None, 8.6051, 5.3715, 12.836, 0.088648, 0.006561, 0.048344, 1.3597),
    (30.3, 100, 2.3177, 70.226, 0.0079148, None, 12.854, 8.0239, 19.174, 0.1174, 0.0058167, 0.04286, 1.394),
    (40, 0, 1, 40, 0.0022635, 816.06, 6.08, 1, 3.0401, 0.07917, 0.02474, 0.18229, 1),
    (40, 0.1, 1.2251, 49.002, 0.0027191, 2411.5, 7.4484, 1.4175, 4.3093, 0.091259, 0.020118, 0.14824, 1.197),
    (40, 1, 1.2977, 51.909, 0.0029076, 6144.4, 7.8902, 1.5199, 4.6208, 0.095015, 0.019534, 0.14394, 1.2627),
    (40, 10, 1.3747, 54.988, 0.0031316, None, 8.3582, 3.2745, 9.9551, 0.098925, 0.0094403, 0.06956, 1.3283),
    (40, 30, 1.413, 56.521, 0.0032529, None, 8.5911, 4.7227, 14.358, 0.10085, 0.0066727, 0.049167, 1.3597),
    (40, 100, 2.1108, 84.43, 0.0068291, None, 12.833, 7.0548, 21.448, 0.13356, 0.0059158, 0.04359, 1.394),
]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row[0]} MPa at {row[1]}")
def test_properties(row):
    strength, rate, *expected = row
    result = materials(rate, {"concrete_strength": f"{strength} MPa"})
    expected = [value and pytest.approx(value, rel=1e-3) for value in expected]
    assert [number(result, name) for name in OUTPUTS] == expected


def test_static_terms_of_the_slab_concrete():
    steps = {step.result.var.symbol: step.result.number("si") for step in materials(0).steps if hasattr(step, "result")}
    expected = {"E_c": 26_053, "ε_c": 2.1117e-3, "ε_50": 3.4734e-3, "f_tm": 2.3896, "ε_cr": 2.3896 / 26_053}
    assert {symbol: steps[symbol] for symbol in expected} == pytest.approx(expected, rel=1e-3)


def test_the_slab_at_100_per_second():
    assert number(materials(100), "tensile_strength") == pytest.approx(19.17, abs=0.01)
    assert number(materials(100, fracture_law="as_printed"), "fracture_energy") == pytest.approx(0.2107, rel=1e-3)


def test_the_compression_curve_at_1_per_second():
    law = materials(1).details.compression
    assert [law.stress(strain).value for strain in (0.001, 0.003, 0.005)] == pytest.approx(
        [23.61, 40.48, 7.723], rel=1e-3
    )
    assert materials(1, softening=0.05)["softening_slope"] == pytest.approx(906.2, rel=1e-3)


@pytest.mark.parametrize(("rate", "slope"), [(0, 28_700), (100, 17_750)])
def test_the_parabola_starts_at_its_own_slope(rate, slope):
    assert materials(rate).details.compression.stress(1e-9).value / 1e-9 == pytest.approx(slope, rel=1e-3)


@pytest.mark.parametrize(("strength", "before", "after"), [(30.3, 25, 27), (40, 4.1, 4.3), (50, 0.17, 0.19)])
def test_where_the_descent_ends(strength, before, after):
    slopes = [materials(rate, {"concrete_strength": f"{strength} MPa"})["softening_slope"] for rate in (before, after)]
    assert slopes[0] > 0
    assert slopes[1] is None


def test_strong_concrete_has_no_descent_at_any_rate():
    assert materials(0, {"concrete_strength": "67 MPa"})["softening_slope"] is None


def test_damage_index():
    result = materials(1, damage={"stress": "20 MPa", "strain": 0.003, "plastic_strain": 0.0015})
    assert result["damage_index"] == pytest.approx(0.4882, rel=1e-3)
    assert number(result, "effective_stress") == pytest.approx(20 / (1 - 0.4882), rel=1e-3)


def test_19_mm_aggregate_is_interpolated():
    result = materials(0, {"aggregate": "19 mm"})
    energy = 0.03525 * 3.03**0.7
    assert number(result, "fracture_energy") == pytest.approx(energy, rel=1e-3)
    assert number(result, "full_opening") == pytest.approx(6.625 * energy / 2.3896, rel=1e-3)
    openings, stresses = exhibit(result, "crack-opening-static").columns
    assert trapezoid(stresses, openings) == pytest.approx(energy, rel=1e-3)


@pytest.mark.parametrize(
    ("law", "rate", "megapascals"),
    [("two_point", 1e-4, 388), ("two_point", 174, 547), ("constant", 10, 582), ("cowper_symonds", 1.25, 582)],
)
def test_the_three_steel_laws(law, rate, megapascals):
    assert number(materials(rate, steel_law=law), "yield_strength") == pytest.approx(megapascals)
