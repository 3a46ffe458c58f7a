"""The blast load's ranges, notices and exhibits."""

import pytest
from scipy.integrate import trapezoid

from wei_cases import blast, codes, exhibit, number


@pytest.mark.parametrize(
    ("metres", "regime", "notices"),
    [
        (1.5, "close_in", {"close_in"}),
        (7, "close_in", {"close_in", "impulse_understated"}),
        (9.52, "normal", {"impulse_understated"}),
        (29.9, "normal", set()),
        (30, "triangular", {"triangular"}),
        (400, "triangular", {"triangular"}),
    ],
)
def test_each_range_of_scaled_distance_is_flagged(metres, regime, notices):
    result = blast("1000 kg", f"{metres} m")
    assert (result["range"], codes(result) - {"closed_form_governs"}) == (regime, notices)
    assert result.extrapolated == ("indicative" in result.findings.headline.words) == (regime == "close_in")


@pytest.mark.parametrize(("standoff", "reason"), [("1.49 m", "is under 0.15"), ("401 m", "is over 40")])
def test_no_load_is_given_too_near_or_too_far(standoff, reason):
    result = blast("1000 kg", standoff)
    assert (result.status, result.faults) == ("not_evaluated", ())
    assert reason in result.reason


@pytest.mark.parametrize(
    "scenario", [{"charge": "0 kg"}, {"charge": 100}, {"charge": "5 m"}, {"standoff": "-1 m"}, {"burst": "buried"}]
)
def test_bad_input_names_its_field(scenario):
    assert [fault.field for fault in blast(**scenario).faults] == [f"piers[0].blast_load.{name}" for name in scenario]


def test_the_charge_and_standoff_are_never_assumed():
    assert blast(None, None).missing == ("piers[0].blast_load.charge", "piers[0].blast_load.standoff")


def test_a_burst_not_entered_is_on_the_ground_with_a_notice():
    result = blast(burst=None)
    assert result["peak_pressure"] == blast(burst="ground")["peak_pressure"]
    assert "default" in codes(result)


@pytest.mark.parametrize(("standoff", "governs"), [("20 m", "The closed form"), ("31 m", "The history above")])
def test_the_larger_impulse_is_marked(standoff, governs):
    result = blast("1000 kg", standoff)
    assert [row[0] for row in exhibit(result, "blast-load-impulses").rows if row[-1] != "–"] == [governs]
    assert ("closed_form_governs" in codes(result)) == (governs == "The closed form")


def test_the_download_is_in_the_units_shown():
    result = blast(system="us")
    download = exhibit(result, "blast-pressure-history")
    times, incident, reflected = download.columns
    assert download.header[2] == "Reflected overpressure (psi)"
    assert (incident[0], incident[-1]) == pytest.approx((0.17486 * 145.04, 0), rel=1e-3)
    assert trapezoid(reflected, times) == pytest.approx(1.1242 * 145.04, rel=1e-3)
    assert number(result, "reflected_impulse", "us") == pytest.approx(1.1242 * 145.04, rel=1e-3)
    assert number(result, "scaled_distance", "us") == pytest.approx(32.808 / 220.46 ** (1 / 3), rel=1e-3)


def test_the_caveats_come_first_and_there_is_no_verdict():
    result = blast()
    assert (result.exhibits[0].title, result.findings.headline.tone) == ("How far to trust this", "neutral")
    assert "not a code check" in result.findings.headline.advice
