"""NCHRP 892 prints no collapse example. These values were worked from its equations and tables, apart from our code."""

import numpy as np
import pytest

from piercalc.core.units import KIP, MPH, Quantity
from piercalc.methods.collapse.forces import force_table
from piercalc.profile import read_profile
from risk_cases import COLLECTOR, CURVE, ONE_WAY, QUIET, ROAD_CLASSES, case_of, codes

SITES = {"collector": COLLECTOR, "curve": CURVE, "one way": ONE_WAY, "quiet": QUIET}


def near(value):
    """The values are given to four figures."""
    return pytest.approx(value, rel=0.001)


@pytest.mark.parametrize(
    ("site", "factors", "encroachments", "collisions", "overload", "frequency"),
    [
        ("collector", [3.124, 3.124], 0.0019, [0.14316, 0.09390], 0.3516, 4.947e-4),
        ("curve", [1.7304, 0.9925], 0.00809, [0.13680, 0.13680], 0.40135, 1.209e-3),
        ("one way", [2.714], 0.00456, [0.17439], 0.1076, 2.322e-4),
        ("quiet", [1.42], 0.00115, [0.04504], 1.0, 7.354e-5),
    ],
)
def test_each_link_of_the_chain(site, factors, encroachments, collisions, overload, frequency):
    result = case_of(SITES[site]).result("collapse")
    hits = [each.hits for each in result.details.exposures]
    assert [each.site.value for each in hits] == near(factors)
    assert [each.encroachments for each in hits] == near([encroachments] * len(hits))
    assert [each.collision for each in hits] == near(collisions)
    assert result["frequency"] / result["hit_frequency"] == near(overload)
    assert result["frequency"] == near(frequency)


@pytest.mark.parametrize(
    ("site", "importance", "verdict", "kips"),
    [
        ("collector", "typical", "exempt", 198),
        ("collector", "critical", "protect", 560),
        ("curve", "typical", "protect", 848),
        ("curve", "critical", "protect", 1026),
        ("one way", "typical", "exempt", 303),
        ("one way", "critical", "protect", 778),
        ("quiet", "typical", "exempt", 0),
        ("quiet", "critical", "exempt", 0),
    ],
)
def test_verdict_and_required_capacity(site, importance, verdict, kips):
    result = case_of(SITES[site], {"importance": importance}).result("collapse")
    assert (result["verdict"], result["required_capacity"].to(KIP)) == (verdict, kips)


def test_an_estimated_cell_can_make_a_pier_marginal():
    result = case_of(ONE_WAY, {"importance": "critical", "capacity": "775 kip"}).result("collapse")
    assert result["verdict"] == "marginal"
    assert "estimated_cell" in codes(result)


def test_the_design_force_does_not_guarantee_the_limit():
    assert case_of(CURVE, {"capacity": "600 kip"}).result("collapse")["frequency"] == pytest.approx(0.00235, abs=5e-6)


@pytest.mark.parametrize(("site", "hits"), [("collector", 6.309e-4), ("curve", 1.096e-2)])
def test_older_rule(site, hits):
    assert case_of(SITES[site]).result("collapse")["older_hit_frequency"] == near(hits)


@pytest.mark.parametrize("upper", [False, True])
@pytest.mark.parametrize("road_class", ROAD_CLASSES)
def test_the_chance_of_overload_never_rises_with_capacity(road_class, upper):
    table, capacities = force_table(read_profile()), Quantity(np.arange(0.0, 1401, 25), KIP)
    for speed in range(45, 76, 5):
        chances = table.exceedance(road_class, Quantity(speed, MPH), capacities, upper=upper)
        assert np.all(np.diff(chances) <= 1e-12)
        assert chances[0] == 1
        assert chances[-1] >= 0
