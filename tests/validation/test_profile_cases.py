"""One Interstate median pier under each built-in profile."""

import pytest

from risk_cases import MEDIAN, TL5, case_of, codes


@pytest.mark.parametrize("capacity", ["100 kip", "599 kip", "1300 kip"])
def test_the_older_rule_never_exempts_it(capacity):
    case = case_of(MEDIAN, {"capacity": capacity}, profile="lrfd-2012")
    assert case.result("collapse")["older_hit_frequency"] == pytest.approx(2 * 6250 * 1.09e-9 * 365)
    assert case.result("decision")["exempt"] is False
    assert "collapse_not_used" in codes(case.result("collapse"))


@pytest.mark.parametrize(("profile", "steps"), [("nchrp-892", [True]), ("texas", [False, True])])
def test_900_kip_is_exempt_unless_critical(profile, steps):
    case = case_of(MEDIAN, {"capacity": "900 kip"}, profile=profile)
    assert case.result("collapse")["frequency"] == pytest.approx(0.000117, abs=5e-7)
    assert case.result("decision")["structure"] == "exempt"
    assert [answer.holds for answer in case.result("decision").details.along("exempt")] == steps
    assert case.varied({"importance": "critical"}).result("decision")["structure"] == "resists"


def test_600_kip_resists_without_being_exempt_and_says_why():
    case = case_of(MEDIAN, {"capacity": "600 kip"})
    decision = case.result("decision")
    assert case.result("collapse")["frequency"] == pytest.approx(0.00150, abs=5e-6)
    assert (decision["structure"], decision["resists"], decision["exempt"]) == ("resists", True, False)
    assert {"resists_but_not_exempt", "connections_not_checked"} <= codes(decision)
    assert "0.0015" in decision.findings.headline.figures


@pytest.mark.parametrize(
    ("profile", "retrofit", "height", "structure"),
    [
        ("texas", False, "42 in", "protect"),
        ("texas", True, "42 in", "protect"),
        ("texas", False, "54 in", "shielded"),
        ("nchrp-892", False, "42 in", "protect"),
        ("nchrp-892", True, "42 in", "shielded"),
        ("lrfd-2012", False, "42 in", "protect"),
        ("lrfd-2012", False, "54 in", "shielded"),
    ],
)
def test_a_barrier_3_ft_from_the_pier(profile, retrofit, height, structure):
    barrier = TL5 | {"offset": "7 ft", "height": height}
    decision = case_of(MEDIAN, {"retrofit": retrofit}, each={"barrier": barrier}, profile=profile).result("decision")
    assert (decision["structure"], decision["barrier"]) == (structure, "tl5")
    if retrofit and structure == "shielded":
        assert decision.findings.headline.tone == "caution"
