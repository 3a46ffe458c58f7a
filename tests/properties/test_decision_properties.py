"""Over the accepted ranges: no crash, no verdict that a missing input could overturn, no option that fails."""

import json

from hypothesis import given, settings
from hypothesis import strategies as st

from piercalc.core.result_json import result_json
from piercalc.profile import BUILT_IN
from risk_cases import REINFORCED, ROAD_CLASSES, case_of

METHODS = ("collapse", "occupant", "decision", "remedies")
PROFILES = st.sampled_from(list(BUILT_IN))


def measure(unit, usual, extremes):
    return st.one_of(st.integers(*usual), st.sampled_from(extremes)).map(lambda number: f"{number} {unit}")


DIRECTIONS = st.fixed_dictionaries(
    {
        "highway": st.sampled_from(["undivided", "divided", "one_way"]),
        "road_class": st.sampled_from(ROAD_CLASSES),
        "aadt": st.sampled_from([0, 400, 3000, 12_000, 46_000, 90_000, 1_000_000]),
        "trucks": measure("%", (5, 40), [0, 100]),
        "speed": measure("mph", (30, 75), [0.001, 100]),
        "offset": measure("ft", (2, 45), [0, 10_000]),
    },
    optional={"accesses": st.integers(0, 3), "grade": measure("%", (-8, 4), [-30]), "clear_zone": st.just("34 ft")},
)
PIERS = st.fixed_dictionaries(
    {
        "importance": st.sampled_from(["typical", "critical"]),
        "columns": st.integers(1, 100),
        "column": st.fixed_dictionaries(
            {"shape": st.just("circular"), "diameter": measure("in", (18, 60), [0.01, 1200])}
        ),
        "capacity": measure("kip", (100, 900), [0, 1_000_000]),
        "directions": st.lists(DIRECTIONS, min_size=1, max_size=3),
    }
)
OPTIONAL = [
    "importance",
    "columns",
    "capacity",
    "column",
    "directions[0].road_class",
    "directions[0].offset",
    "directions[0].aadt",
]


@settings(max_examples=60)
@given(PIERS, PROFILES)
def test_the_units_shown_change_no_verdict_and_every_number_is_finite(pier, profile):
    us, si = (case_of(pier, profile=profile, system=system) for system in ("us", "si"))
    for method in METHODS:
        for case in (us, si):
            result = case.result(method)
            assert result.findings
            assert len({exhibit.id for exhibit in result.exhibits}) == len(result.exhibits)
        json.dumps(result_json(si.result(method), "si"), allow_nan=False)
        if method != "remedies":
            assert result_json(us.result(method), "us")["outputs"] == result_json(si.result(method), "us")["outputs"]


@settings(max_examples=150)
@given(PIERS, PROFILES, st.sets(st.sampled_from(OPTIONAL), min_size=1, max_size=3))
def test_leaving_an_input_out_never_turns_a_pass_into_a_fail_or_back(pier, profile, left_out):
    whole = case_of(pier, profile=profile).result("decision")
    partial = case_of(pier, dict.fromkeys(sorted(left_out)), profile=profile).result("decision")
    assert whole["structure"] != "undetermined"
    if partial["structure"] != "undetermined":
        assert (partial["structure"] == "protect") == (whole["structure"] == "protect")
    assert partial["barrier"] in ("undetermined", whole["barrier"])
    assert partial["exempt"] in (None, whole["exempt"])


@settings(max_examples=60)
@given(PIERS)
def test_the_required_capacity_is_the_least_that_is_exempt(pier):
    required = case_of(pier).result("collapse")["required_capacity"]
    kips = 1301 if required is None else required.value
    if required is not None:
        assert case_of(pier, {"capacity": f"{kips} kip"}).result("collapse")["verdict"] == "exempt"
    if kips:
        assert case_of(pier, {"capacity": f"{kips - 1} kip"}).result("collapse")["verdict"] != "exempt"


@settings(max_examples=25)
@given(PIERS, PROFILES, st.sampled_from(["us", "si"]), st.sampled_from([None, "24 in", "910 mm", "45 in"]))
def test_an_option_for_the_structure_always_clears_it(pier, profile, system, diameter):
    if diameter:
        pier = pier | {"column": REINFORCED["column"] | {"diameter": diameter}, "capacity": "lrfd"}
    case = case_of(pier, {"importance": "critical"}, each={"aadt": 40_000}, profile=profile, system=system)
    found = case.result("remedies").details
    assert bool(found) or case.result("decision")["structure"] != "protect"
    for option in found:
        if option.changes:
            varied = case.varied(option.changes)
            assert not varied.faults
            assert varied.result("decision")["structure"] not in ("protect", "undetermined")
