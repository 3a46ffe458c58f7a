"""Values recomputed from FHWA-HIF-18-062's equations, its Tables 9 and 11, and a finite-element check."""

import math
from collections import Counter

import numpy as np
import pytest
from scipy import linalg, signal

import piercalc
from performance_cases import rated, square
from piercalc.core.table import read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import INCH, KIP, KIP_FOOT, MPH, Quantity
from piercalc.methods import performance
from piercalc.methods.performance.dynamics import base_shear
from piercalc.methods.performance.pulse import truck_pulse

ORDER = ["immediate_use", "damage_control", "near_collapse", "beyond_limits"]


def pulse_of(mph, kips, inches):
    return truck_pulse(Quantity(mph, MPH), Quantity(kips, KIP), Quantity(inches, INCH), Trace())


def shears(result):
    return [result[f"{impact}_shear"].to(KIP) for impact in ("bumper", "engine", "trailer")]


@pytest.mark.parametrize(
    ("truck", "forces", "milliseconds", "impulse"),
    [
        ((50, 80, 36), (833.5, 382.4, 1233.5, 205.1, 482.4), (9.34, 20.96, 27.35, 48.68, 220), 230.3),
        ((60, 60, 33), (890.4, 451.4, 1466.8, 266.6, 506.1), (7.98, 16.25, 23.09, 44.66, 220), 248.9),
    ],
)
def test_pulse_follows_equations_9_to_18(truck, forces, milliseconds, impulse):
    pulse = pulse_of(*truck)
    assert pulse.forces[1:-1] == pytest.approx(forces, rel=1e-3)
    assert np.array(pulse.times[1:-1]) * 1000 == pytest.approx(milliseconds, rel=1e-3)
    assert np.trapezoid(pulse.forces, pulse.times) == pytest.approx(impulse, rel=1e-3)


def test_every_equation_cell_of_table_9():
    rows = read_rows(performance.__file__, "peak_forces.csv")
    assert len(rows) == 45
    for row in rows:
        pulse = pulse_of(float(row["speed_mph"]), float(row["weight_kip"]), float(row["size_in"]))
        # The coefficients are printed to as little as one figure.
        assert pulse.forces[1:-1] == pytest.approx([float(row[f"F{i}"]) for i in range(1, 6)], rel=0.03), row


@pytest.mark.parametrize(
    ("case", "capacities", "demands", "ratios", "level"),
    [
        (0, (737.6, 549.1), (825, 1189, 546), (1.61, 0.74), "immediate_use"),
        (1, (599.6, 464.6), (799, 1314, 590), (2.19, 1.27), "near_collapse"),
        (2, (599.6, 464.6), (860, 1549, 407), (2.58, 0.88), "damage_control"),
        (3, (599.6, 464.6), (799, 1314, 506), (2.19, 1.09), "damage_control"),
        (4, (599.6, 464.6), (718, 1097, 311), (1.83, 0.52), "immediate_use"),
    ],
)
def test_table_16_through_the_example_project(case, capacities, demands, ratios, level):
    result = piercalc.run(piercalc.example("truck-impact"), ["performance"]).piers[case].methods["performance"]
    assert (result["level"], result.extrapolated) == (level, False)
    assert [result[name].to(KIP) for name in ("shear_capacity", "tie_capacity")] == pytest.approx(capacities, rel=1e-3)
    assert shears(result) == pytest.approx(demands, rel=0.01)
    assert (result["engine_ratio"], result["trailer_ratio"]) == pytest.approx(ratios, abs=0.005)


@pytest.mark.parametrize(
    ("mph", "demands", "ratios", "level", "ties"),
    [
        (50, (789, 1158, 415), (1.73, 0.62), "immediate_use", (418, 346, 260)),
        (60, (909, 1497, 580), (2.24, 1.14), "damage_control", (612, 483, 384)),
        (70, (999, 1858, 755), (2.78, 1.49), "beyond_limits", (846, 629, 515)),
    ],
)
def test_lookup_for_the_36_inch_column(mph, demands, ratios, level, ties):
    for target, needed in zip(ORDER, ties, strict=False):
        result = rated(speed=f"{mph} mph", target=target)
        assert result["level"] == level
        assert shears(result) == pytest.approx(demands, rel=0.01)
        assert (result["engine_ratio"], result["trailer_ratio"]) == pytest.approx(ratios, abs=0.005)
        assert result["required_tie_capacity"].to(KIP) == pytest.approx(needed, rel=0.005)
        assert (result["required_tie_spacing"] is None) == (needed > 642.5)


def test_capacities_of_the_36_inch_column():
    result = rated()
    assert result["concrete_capacity"].to(KIP) == pytest.approx(160.6, rel=1e-3)
    assert result["tie_capacity"].to(KIP) == pytest.approx(506.9, rel=1e-3)
    assert rated({"tie_spacing": "3 in"})["tie_capacity"].to(KIP) == pytest.approx(642.5, rel=1e-3)
    assert result["moment"].to(KIP_FOOT) == pytest.approx(1453, rel=0.02)
    assert result["mechanism_shear"].to(KIP) == pytest.approx(581, rel=0.02)
    assert result["suggested_moment"].to(KIP_FOOT) == pytest.approx(5 * 1497 / 2.75 / 2, rel=0.01)
    assert result["capacity_designed"] is True


def test_no_simulation_of_table_11_is_rated_too_mildly():
    """These counts are quoted in the assumptions and the docs."""
    counts = Counter()
    for run in read_rows(performance.__file__, "simulated_runs.csv"):
        deformation = max(float(run[key] or "inf") for key in ("shear_distortion", "plastic_rotation"))
        simulated = sum(deformation > limit for limit in (0.010, 0.075, 0.150))
        column = square(f"{run['size_in']} in") | {key: run[key] for key in ("bar_size", "tie_size")}
        column["tie_spacing"] = f"{run['tie_spacing_in']} in"
        result = rated(column, speed=f"{run['speed_mph']} mph", weight=f"{run['weight_kip']} kip")
        counts[run["capacity_designed"], np.sign(ORDER.index(result["level"]) - simulated)] += 1
    assert counts == {("yes", 0): 24, ("yes", 1): 11, ("no", 0): 10, ("no", 1): 25}


def finite_element_base_shear(pulse, length, embedment, stiffness, mass, times, elements=40):
    """Cubic beam elements with consistent mass, integrated in time by scipy. Kips, inches and seconds."""
    h = length / elements
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    k = stiffness / h**3 * scale * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    m = mass * h / 420 * scale * [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
    K, M = np.zeros((2, 2 * elements + 2, 2 * elements + 2))
    for i in range(0, 2 * elements, 2):
        K[i : i + 4, i : i + 4] += k
        M[i : i + 4, i : i + 4] += m
    loads = np.zeros((3, len(K)))
    for load, (bottom, top) in zip(loads, [(0.6, 1.6), (1.6, 3.35), (1.1, 2.1)], strict=True):
        for feet in bottom + (top - bottom) * (np.arange(200) + 0.5) / 200:
            element, x = divmod((embedment + 12 * feet) / h, 1)
            shapes = [1 - 3 * x**2 + 2 * x**3, h * x * (1 - x) ** 2, 3 * x**2 - 2 * x**3, h * x**2 * (x - 1)]
            load[2 * int(element) : 2 * int(element) + 4] += np.array(shapes) / 200
    free = slice(2, -2)
    squares, modes = linalg.eigh(K[free, free], M[free, free])
    damping = M[free, free] @ modes @ np.diag(2 * 0.03 * np.sqrt(squares)) @ modes.T @ M[free, free]
    inverse, n = linalg.inv(M[free, free]), len(squares)
    A = np.block([[np.zeros((n, n)), np.eye(n)], [-inverse @ K[free, free], -inverse @ damping]])
    B = np.vstack([np.zeros((n, 3)), inverse @ loads[:, free].T])
    reaction = np.r_[-K[0, free], np.zeros(n)][None]
    zone = np.searchsorted([pulse.times[2], pulse.times[4]], times)
    forces = np.interp(times, pulse.times, pulse.forces)[:, None] * (zone[:, None] == np.arange(3))
    return signal.lsim((A, B, reaction, np.zeros((1, 3))), forces, times)[1]


@pytest.mark.parametrize(
    ("circular", "inches", "feet", "embedment", "ksi", "mph"),
    [(False, 36, 16, 2.4, 6, 60), (True, 39, 20, 2.4, 6, 50), (True, 26, 28, 0.5, 3, 75), (False, 44, 13, 4, 9, 35)],
)
def test_base_shear_matches_a_finite_element_beam(circular, inches, feet, embedment, ksi, mph):
    rectangular = ("depth", "width", "bars_along_depth", "bars_along_width")
    round_column = dict.fromkeys((*rectangular, "legs_parallel_to_depth", "legs_parallel_to_width"))
    round_column |= {"shape": "circular", "diameter": f"{inches} in", "tie_type": "hoops"}
    column = round_column if circular else square(f"{inches} in")
    column |= {"height": f"{feet} ft", "embedment": f"{embedment} ft", "concrete_strength": f"{ksi} ksi"}
    result = rated(column, speed=f"{mph} mph")
    area, inertia = (math.pi * inches**2 / 4, math.pi * inches**4 / 64) if circular else (inches**2, inches**4 / 12)
    stiffness, mass = 57 * math.sqrt(1000 * ksi) * 0.35 * inertia, 0.150 / 12**3 * area / 386.09
    pulse, times = pulse_of(mph, 80, inches), np.linspace(0, 0.3, 15_001)
    expected = finite_element_base_shear(pulse, 12 * feet, 12 * embedment, stiffness, mass, times)

    windows = (times <= pulse.times[2], (times > pulse.times[2]) & (times < 0.2), times >= 0.2)
    # Twelve modes against eighty, and the zone changes between the reference's time steps.
    assert shears(result) == pytest.approx([np.abs(expected[window]).max() for window in windows], rel=0.01)
    history = np.interp(times, *base_shear(pulse, result.details.demand.beam))
    assert np.sqrt(np.mean((history - expected) ** 2)) < 0.005 * np.abs(expected).max()
