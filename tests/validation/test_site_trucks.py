"""The site-truck model against a separate calculation, against quadrature, and against the whole force table."""

import math

import numpy as np
import pytest
from scipy import integrate, stats

import piercalc
from column_cases import kips, trucks_on
from piercalc.core.table import read_rows
from piercalc.methods import collapse
from piercalc.methods.site_trucks.forces import SINGLE_UNITS, TRAILERS, exceedance
from piercalc.methods.site_trucks.method import Inputs
from piercalc.methods.site_trucks.published import modelled_cell


def test_chance_at_one_speed():
    assert exceedance(TRAILERS, 600, 50) == pytest.approx(0.48022, abs=1e-5)
    assert exceedance(SINGLE_UNITS, 300, 60) == pytest.approx(0.44873, abs=1e-5)


@pytest.mark.parametrize(
    ("road_class", "mph", "capacity", "chance"),
    [
        ("rural_interstate_primary", 70, 800, 0.47290),
        ("rural_collector", 45, 250, 0.37081),
        ("urban_interstate_primary", 50, 500, 0.57276),
        ("urban_collector", 75, 1000, 0.03815),
        ("rural_interstate_primary", 62, 548, 0.77135),
    ],
)
def test_chance_with_nothing_measured(road_class, mph, capacity, chance):
    result = trucks_on({}, f"{capacity} kip", road_class=road_class, speed=f"{mph} mph")
    assert result["probability"] == pytest.approx(chance, abs=1e-5)


def test_lodi_and_brevard():
    piers = piercalc.run(piercalc.example("site-trucks"), ["site_trucks"]).piers
    results = [pier.methods["site_trucks"] for pier in piers]
    assert [result["probability"] for result in results] == pytest.approx([0.12965, 0.57773], abs=1e-5)
    assert [result["table_probability"] for result in results] == [0.4781, 0.4781]


def test_vehicle_records():
    records = Inputs.records.from_file(b"class,speed (mph),count\n9,60,3\n9,45,1\n5,70,2\n4,65,5\n")
    assert trucks_on({"records": records}, "600 kip")["probability"] == pytest.approx(0.49289, abs=1e-5)


def test_capacity_for_a_target():
    assert kips(trucks_on({}, speed="65 mph"), "target_capacity") == pytest.approx(872.9, abs=0.05)


@pytest.mark.parametrize(("mean", "deviation", "capacity"), [(60, 3, 700), (45, 15, 600), (20, 15, 300), (90, 15, 900)])
def test_the_fixed_grid_agrees_with_quadrature(mean, deviation, capacity):
    def density(speed):
        force = 596.7 * (speed / 50) ** 1.108
        return stats.norm.sf(capacity, force, 0.1115 * force) * stats.norm.pdf(speed, mean, deviation)

    expected, _ = integrate.quad(density, 1e-6, mean + 8 * deviation, points=[mean])
    inputs = {"trailer_share": "100 %", "trailer_speed": f"{mean} mph", "trailer_deviation": f"{deviation} mph"}
    assert trucks_on(inputs, f"{capacity} kip")["probability"] == pytest.approx(expected, abs=0.0005)


def test_every_legible_cell_of_the_force_table():
    rows = [row for row in read_rows(collapse.__file__, "force_exceedance.csv") if row["provenance"] != "estimated"]
    keys = [(row["road_class"], float(row["posted_speed_mph"]), float(row["capacity_kip"])) for row in rows]
    errors = np.array([modelled_cell(*key) - float(row["p_exceed"]) for key, row in zip(keys, rows, strict=True)])
    assert len(errors) > 600
    assert np.abs(errors).max() < 0.009
    assert math.sqrt(np.mean(errors**2)) < 0.0023
