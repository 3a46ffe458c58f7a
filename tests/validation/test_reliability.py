"""Sharma (2012): values recomputed apart from this program, and independent checks of its numerics.

The source never evaluates its models, so the three cases test our reading of it, not the author's own numbers.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, stats

from piercalc.core.steps import Calculation, Finding
from piercalc.core.trace import Trace
from piercalc.core.units import KILONEWTON, Quantity
from piercalc.methods.reliability.exhibits import DYNAMIC_SHEAR
from piercalc.methods.reliability.factors import SOURCE_FACTORS, Statistics
from piercalc.methods.reliability.forces import median_resistance, resistance
from piercalc.methods.reliability.fragility import fragility, index_at
from piercalc.methods.reliability.hazard import gauss_legendre, total_probability
from research_cases import C1, C3, LARGE, PRINTED_CONCRETE, reliability

IMPACTS = {"A": (C3, 30, 25, PRINTED_CONCRETE), "B": (C1, 36, 27, PRINTED_CONCRETE), "C": (LARGE, 36, 22, {})}
# In kN, m and s.
WORKING = {
    "K": (1.3953, 1.0684, 1.4515), "k_r": (165.00, 146.66, 187.91), "v_s": (17.951, 24.432, 11.834),
    "ε̇": (7.3824, 12.772, 4.5246), "DIF": (1.6490, 1.7184, 1.5647), "α_m": (0.030321, 0.030265, 0.025726),
    "t_c": (0.0049687, 0.0036439, 0.0063946), "d_f": (0.0073445, 0.0071227, 0.0071216),
    "h_3": (0.16310, 0.025616, 0.12811), "h_4": (0.57916, 0.093008, 0.70956), "h_10": (49.888, 232.09, 17.220),
    "W_1": (533.12, 111.90, 2145.4), "W_2": (15386, 4490.7, 54752), "W_3": (10514, 1761.0, 44925),
    "W_D": (23362, 17548, 23532), "V_D": (12747, 15316, 11302),
}  # fmt: skip
MEDIANS = {"P1": (133.84, 4.7106, 570.43), "P2": (7173.0, 1110.6, 27081), "P3": (11160, 2355.2, 63555)}
# Point index, predictive index, and the index's standard deviation.
INDICES = {
    "P1": ((-4.070, -4.034, 0.339), (-7.223, -6.927, 0.641), (-2.667, -2.639, 0.242)),
    "P2": ((-0.850, -0.841, 0.134), (-3.877, -3.780, 0.290), (1.291, 1.277, 0.149)),
    "P3": ((-0.220, -0.217, 0.139), (-3.093, -3.046, 0.238), (2.853, 2.722, 0.312)),
}
BOUNDED_P3 = (0.5311, 0.5859, 0.6390), (0.9975, 0.9988, 0.9995), (0.001207, 0.003242, 0.007966)
UTILISATIONS = (9.611, 5.136), (74.59, 29.24), (2.257, 0.7996)


def case(name, **more):
    column, tonnes, speed, concrete = IMPACTS[name]
    return reliability(column, tonnes, speed, **concrete, **more)


def worked(result, symbol, group=""):
    steps = (step for step in result.steps if isinstance(step, Calculation | Finding) and group in step.group)
    value = next(step.result.value for step in steps if step.result.var.symbol == symbol)
    return value.value if isinstance(value, Quantity) else value


@pytest.mark.parametrize(("i", "name"), list(enumerate(IMPACTS)))
def test_the_three_recomputed_cases(i, name):
    result = case(name)
    # P1 is not credible, so its working is not shown. It is worked again here.
    rating, trace = result.details.rating, Trace()
    with trace.group("P1"):
        force = resistance("P1", rating.collision, trace)
        trace.step(median_resistance, L=force.log_median)
        assert fragility(force, rating.load, trace) == rating.levels["P1"].fragility
    assert not any("P1" in step.group for step in result.steps)
    result = replace(result, steps=(*result.steps, *trace.steps))
    for symbol, values in WORKING.items():
        assert worked(result, symbol) == pytest.approx(values[i], rel=0.001), symbol
    for level in MEDIANS:
        assert worked(result, "V_R", level) == pytest.approx(MEDIANS[level][i], rel=0.001)
        found = [worked(result, symbol, level) for symbol in ("β", "β_P", "s_β")]
        assert found == pytest.approx(INDICES[level][i], abs=0.002)
    detail = result["fragility_detail_p3"]
    assert (detail["lower"], result["fragility_p3"], detail["upper"]) == pytest.approx(BOUNDED_P3[i], rel=0.001)
    assert result["fragility_p2"] == pytest.approx(stats.norm.sf(INDICES["P2"][i][1]), rel=0.01)
    assert (result["utilisation_p2"], result["utilisation_p3"]) == pytest.approx(UTILISATIONS[i], rel=0.001)
    assert result["demand"].to(KILONEWTON) == pytest.approx(WORKING["V_D"][i], rel=0.001)
    assert result["resistance_p3"].to(KILONEWTON) == pytest.approx(MEDIANS["P3"][i], rel=0.001)


def test_a_supplied_demand_drops_the_demand_models_scatter():
    result = case("A", demand="5000 kN")
    assert (result["fragility_p2"], result["fragility_p3"]) == pytest.approx((0.2489, 0.03313), rel=0.001)
    assert result["demand"].to(KILONEWTON) == 5000


@pytest.mark.parametrize("speed", [22, 29, 36])
def test_the_longview_column_fails_at_any_likely_speed(speed):
    levels = reliability(C1, 36, speed, **PRINTED_CONCRETE).details.rating.levels
    assert min(level.fragility.predictive for level in levels.values()) > 0.99


def test_fragility_rises_as_a_car_gets_lighter():
    chances = [reliability(C3, tonnes, 27, **PRINTED_CONCRETE)["fragility_p3"] for tonnes in (3, 0.2)]
    assert chances == [pytest.approx(0.0002, abs=0.00005), pytest.approx(0.011, abs=0.0005)]


@pytest.mark.parametrize(
    ("level", "achieved", "needed", "unfactored"),
    [("P1", 2.115, 8.791, -0.397), ("P2", 2.493, 3.417, -0.069), ("P3", 2.486, 2.724, -0.001)],
)
def test_the_calibration_behind_table_9_2(level, achieved, needed, unfactored):
    statistics = SOURCE_FACTORS[level]
    assert statistics.calibrate(Trace()) == pytest.approx((needed, achieved), abs=0.002)
    assert replace(statistics, resistance_factor=1).index_at(1) == pytest.approx(unfactored, abs=0.002)


def test_a_calibrated_factor_gives_its_target_by_convolution():
    gamma, _ = Statistics(0.3, 3.0, None, 0.5, 0.8, resistance_bias=1.15, demand_bias=0.9).calibrate(Trace())

    def lognormal(mean, cov):
        return stats.lognorm(math.sqrt(math.log1p(cov**2)), scale=mean / math.hypot(1, cov))

    strength, load = lognormal(1.15 * gamma / 0.8, 0.3), lognormal(0.9, 0.5)
    failure, _ = integrate.quad(lambda x: strength.cdf(x) * load.pdf(x), 0, 50)
    assert stats.norm.isf(failure) == pytest.approx(3.0, abs=1e-5)


def totals(result):
    study = result.details
    return {"P1": total_probability(study.member, "P1", study.impacts_p1, Trace())} | study.totals


@pytest.mark.parametrize(
    ("level", "expected"),
    [("P1", (1.390e-16, 2.312e-17, 0.1663)), ("P2", (0.9730, 0.1417, 0.1456)), ("P3", (8.956e-3, 1.474e-3, 0.1646))],
)
def test_total_probability_of_column_c3(level, expected):
    total = totals(case("A"))[level]
    assert (total.counted, total.joint, total.conditional) == pytest.approx(expected, rel=0.005, abs=0)


def test_the_sources_hazard_holds_almost_no_heavy_trucks():
    mass = case("A").details.impacts_p1.mass
    assert mass.exceedance(36) == pytest.approx(5e-11, rel=0.1, abs=0)
    assert mass.share((0, 8)) == pytest.approx(0.62, abs=0.005)


def scipy_gumbel(mean, cov):
    scale = mean * cov / stats.gumbel_r.std()
    return stats.gumbel_r(mean - stats.gumbel_r.mean() * scale, scale)


TRUCKS = {"mean_weight": "25 t", "weight_cov": 0.25, "mean_speed": "24 m/s", "speed_cov": 0.15, "impacts": "all"}


@pytest.mark.parametrize(
    ("level", "hazard", "mass", "speed", "low", "high"),
    [
        ("P1", {}, (7.8, 0.2), (7, 0.1), (0.5, 2), (2.722, 15)),
        ("P2", {}, (7.8, 0.2), (20, 0.1), (2.722, 15), (11.793, 27)),
        ("P3", {}, (7.8, 0.2), (27, 0.1), (11.793, 27), (60, 110)),
        ("P3", TRUCKS, (25, 0.25), (24, 0.15), (1, 1), (200, 120)),
        ("P3", {"mean_speed": "9.3 m/s"}, (7.8, 0.2), (9.3, 0.1), (11.793, 27), (60, 60)),
    ],
)
def test_scipy_confirms_the_quadrature(level, hazard, mass, speed, low, high):
    result = case("A", hazard=hazard)
    masses, speeds = scipy_gumbel(*mass), scipy_gumbel(*speed)

    def integrand(points):
        m, v = points.T
        return stats.norm.sf(index_at(result.details.member, level, m, v)) * masses.pdf(m) * speeds.pdf(v)

    reference = integrate.cubature(integrand, low, high, rtol=1e-6)
    assert reference.status == "converged"
    assert totals(result)[level].joint == pytest.approx(reference.estimate, rel=1e-4, abs=0)


def test_the_quadrature_points_are_numpys():
    assert np.array(gauss_legendre(48)) == pytest.approx(np.array(np.polynomial.legendre.leggauss(48)), abs=1e-13)


@pytest.mark.parametrize(
    ("name", "level"), [("A", "P2"), ("A", "P3"), ("B", "P3"), ("C", "P1"), ("C", "P2"), ("C", "P3")]
)
def test_monte_carlo_confirms_the_closed_form(name, level):
    """Draws the coefficients, the scatter and the model errors, and counts the failures."""
    rating, random, draws = case(name).details.rating, np.random.default_rng(2012), 500_000

    def drawn(force):
        model = force.posterior
        covariance = model.correlations * np.outer(model.deviations, model.deviations)
        parameters = random.multivariate_normal(model.means, covariance, draws)
        centre = force.log_median + (parameters - model.means)[:, :4] @ np.array(force.terms)
        return centre, parameters[:, 4], random.standard_normal(draws)

    def assert_share(failures, expected):
        assert failures.mean() == pytest.approx(expected, abs=4 * math.sqrt(expected * (1 - expected) / draws))

    strength, load, chances = rating.levels[level].force, rating.load, rating.levels[level].fragility
    (r, r_scatter, r_error), (d, d_scatter, d_error) = drawn(strength), drawn(load)
    assert_share(r + r_scatter * r_error <= d + d_scatter * d_error, chances.predictive)
    at_means = strength.log_median + strength.scatter * r_error <= load.log_median + load.scatter * d_error
    assert_share(at_means, chances.point)
    # The bounds are first-order, so they are held only to a few percent of their width.
    low, high = np.quantile((r - d) / np.hypot(r_scatter, d_scatter), stats.norm.cdf([-1, 1]))
    assert high - low == pytest.approx(stats.norm.isf(chances.lower) - stats.norm.isf(chances.upper), rel=0.03)


@pytest.mark.parametrize("row", DYNAMIC_SHEAR)
def test_the_reference_table_is_consistent(row):
    """Tables II.4 and II.5, whose cells follow from one another."""
    cell = {key: float(text) for key, text in row.items() if key != "column"}
    assert 1000 * cell["displacement_m"] / cell["system_speed_m_per_s"] == pytest.approx(cell["time_ms"], abs=0.005)
    assert 1000 * cell["peak_strain"] / cell["time_ms"] == pytest.approx(cell["strain_rate_per_s"], abs=0.1)
    assert 2 * cell["dynamic_moment_kNm"] / 1.5 == pytest.approx(cell["dynamic_shear_kN"], abs=1.5)
    assert cell["dynamic_shear_kN"] / cell["static_shear_kN"] == pytest.approx(cell["dynamic_shear_ratio"], abs=0.0051)
    # Section II.3 prints the static values to one more figure.
    moment, shear = {"C3": (3072.4, 4096.5), "C4": (540.4, 720.5)}[row["column"]]
    assert 2 * moment / 1.5 == pytest.approx(shear, abs=0.05)
    assert (cell["static_moment_kNm"], cell["static_shear_kN"]) == pytest.approx((moment, shear), abs=0.5)
