"""What holds for every material and blast scenario that the two methods of Wei et al. accept."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import trapezoid

from piercalc.core.exhibits import Chart, Download
from piercalc.core.result_json import result_json
from wei_cases import blast, exhibit, materials, number

RATES = st.floats(0, 300) | st.floats(-7, 2).map(lambda power: 10**power)
STRENGTHS = st.floats(20, 80)
SYSTEMS = st.sampled_from(["us", "si"])
CHARGES, SCALED = st.floats(0.01, 10_000), st.floats(0.151, 39.9)


def assert_finite(result, system):
    assert json.loads(json.dumps(result_json(result, system), allow_nan=False))["steps"]
    for each in result.exhibits:
        if isinstance(each, Download):
            assert np.isfinite(np.array(each.columns)).all()
        if isinstance(each, Chart):
            for series in each.series:
                assert each.y.low <= min(series.y) <= max(series.y) <= each.y.high
                assert each.x.low <= min(series.x) <= max(series.x) <= each.x.high


@settings(max_examples=40)
@given(
    RATES,
    STRENGTHS,
    st.floats(8, 32),
    st.floats(0, 1),
    st.sampled_from(["two_point", "constant", "cowper_symonds"]),
    SYSTEMS,
)
def test_every_material_gives_curves_that_a_model_can_use(rate, strength, aggregate, softening, law, system):
    column = {"concrete_strength": f"{strength} MPa", "aggregate": f"{aggregate} mm"}
    result = materials(rate, column, system=system, softening=softening, steel_law=law)
    assert_finite(result, system)
    for state in ("static", "dynamic"):
        assert np.all(np.diff(exhibit(result, f"compression-inelastic-{state}").columns[1]) > 0)
    openings, stresses = exhibit(result, "crack-opening-dynamic").columns
    pounds_in_a_kip = 1000 if system == "us" else 1
    assert trapezoid(stresses, openings) * pounds_in_a_kip == pytest.approx(number(result, "fracture_energy", system))


@given(RATES, RATES, STRENGTHS)
def test_a_faster_rate_never_weakens(one, other, strength):
    slow, fast = (materials(rate, {"concrete_strength": f"{strength} MPa"}) for rate in sorted((one, other)))
    for factor in ("compressive_factor", "tensile_factor", "steel_factor"):
        assert 1 <= slow[factor] <= fast[factor] * (1 + 1e-12)


@given(RATES, st.floats(21, 79))
def test_materials_are_the_same_in_us_units(rate, strength):
    si = materials(rate, {"concrete_strength": f"{strength} MPa"})
    us = materials(rate, {"concrete_strength": f"{strength * 145.03773773} psi"}, system="us")
    for name in ("compressive_strength", "tensile_strength", "fracture_energy"):
        assert number(us, name) == pytest.approx(number(si, name))


@settings(max_examples=40)
@given(CHARGES, SCALED, SYSTEMS)
def test_every_scenario_gives_a_history_with_its_impulse(charge, scaled, system):
    result = blast(f"{charge} kg", f"{scaled * charge ** (1 / 3)} m", system=system)
    assert_finite(result, system)
    times, _, reflected = exhibit(result, "blast-pressure-history").columns
    assert trapezoid(reflected, times) == pytest.approx(number(result, "reflected_impulse", system), rel=1e-3)
    assert 2 < result["reflection_coefficient"] < 8


@given(CHARGES, SCALED)
def test_a_blast_is_the_same_in_us_units(charge, scaled):
    metres = scaled * charge ** (1 / 3)
    si, us = (
        blast(f"{charge} kg", f"{metres} m"),
        blast(f"{charge / 0.45359237} lb", f"{metres / 0.3048} ft", system="us"),
    )
    for name in ("peak_pressure", "reflected_pressure", "duration"):
        assert number(us, name) == pytest.approx(number(si, name))
