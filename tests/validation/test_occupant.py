"""Values worked from NCHRP 892 Appendix B apart from our code, to four figures. The printed ones are in CASES."""

import pytest

from risk_cases import COLLECTOR, CURVE, ONE_WAY, QUIET, case_of


@pytest.mark.parametrize(
    ("site", "encroachments", "crash", "severe", "frequency", "verdict"),
    [
        (COLLECTOR, 0.0358, 0.10035, 0.021774, 7.004e-4, "shield"),
        (CURVE, 0.11728, 0.10480, 0.08196, 5.486e-3, "shield"),
        (ONE_WAY, 0.08763, 0.12055, 0.04662, 1.337e-3, "shield"),
        (QUIET, 0.0052, 0.03896, 0.003734, 1.432e-6, "unshielded"),
    ],
)
def test_each_link_of_the_chain(site, encroachments, crash, severe, frequency, verdict):
    result = case_of(site).result("occupant")
    chain = result.details[0]
    computed = chain.encroachments, chain.crash, chain.severe, result["frequency"]
    assert computed == pytest.approx((encroachments, crash, severe, frequency), rel=0.001)
    assert result["verdict"] == verdict


def test_the_printed_example_unrounded():
    result = case_of(COLLECTOR).result("occupant")
    assert result["direction_frequencies"] == pytest.approx([4.073e-4, 2.931e-4], rel=0.001)
    assert (result.details[1].site.value, result.details[1].crash) == pytest.approx((3.124, 0.07221), rel=0.001)
