"""A capacity is not raised by a deep base, and does not hide that it needs hinges."""

import random
from itertools import pairwise

import pytest

from column_cases import RECTANGLE, ROUND, capacity_of, codes, kips, stored_piers
from piercalc.methods.capacity.method import DOUBTS, doubts_among
from piercalc.methods.case import Case


def doubts(result):
    return {notice.code for notice in doubts_among(result.notices)}


def test_a_base_six_feet_down_rates_as_one_held_at_three():
    shallow, deep = (Case(pier) for pier in stored_piers("deeper-base-passes"))
    assert kips(shallow.result("capacity"), "lrfd") == pytest.approx(545.4, abs=0.05)
    assert kips(deep.result("capacity"), "lrfd") == pytest.approx(549.7, abs=0.05)
    assert deep.result("decision")["resists"] is False
    assert "deep_base" in codes(deep.result("capacity")) - codes(shallow.result("capacity"))


@pytest.mark.parametrize("seed", range(12))
def test_below_three_feet_a_deeper_base_never_rates_higher(seed):
    draw = random.Random(seed)
    column = draw.choice([ROUND, RECTANGLE]) | {
        "ends": draw.choice(["fixed-fixed", "fixed-pinned", "pinned-pinned", "fixed-free"]),
        "tie_spacing": f"{draw.uniform(2, 12):.2f} in",
    }
    exposed, depths = draw.randint(100, 260), sorted([36, *(draw.randint(37, 150) for _ in range(4))])
    rated = [capacity_of(column, height=f"{exposed + depth} in", embedment=f"{depth} in") for depth in depths]
    for output in ("lrfd", "lrfd_shear", "lrfd_flexure", "first_hinge_load", "nchrp_worst"):
        if rated[0][output] is not None:
            assert all(kips(deeper, output) <= kips(each, output) + 1e-6 for each, deeper in pairwise(rated))


def test_a_column_that_passes_by_hinges_says_where_the_first_forms():
    result = Case(stored_piers("passes-by-hinges")[0]).result("capacity")
    assert kips(result, "lrfd") == pytest.approx(620.9, abs=0.05)
    assert kips(result, "first_hinge_load") == pytest.approx(467.8, abs=0.05)
    (warning,) = doubts_among(result.notices)
    assert warning.code == "passes_by_hinges"
    assert all(words in warning.text for words in ("621 kip", "468 kip", "1.28 times"))
    assert result.findings.headline.tone == "caution"


@pytest.mark.parametrize("changes", [{"tie_spacing": "6 in"}, {"diameter": "48 in", "bars": 17}])
def test_a_column_that_fails_or_stays_elastic_is_not_said_to_pass_by_hinges(changes):
    assert "passes_by_hinges" not in codes(capacity_of(stored_piers("passes-by-hinges")[0]["column"], **changes))


@pytest.mark.parametrize("ends", ["pinned-pinned", "fixed-free"])
@pytest.mark.parametrize("column", [ROUND, RECTANGLE])
def test_one_hinge_fails_a_statically_determinate_column(column, ends):
    result = capacity_of(column, ends=ends)
    assert kips(result, "first_hinge_load") == pytest.approx(kips(result, "lrfd_flexure"))


def test_the_headline_gives_the_nchrp_capacity_at_its_worst_height():
    advice = Case(stored_piers("nchrp-capacity-height")[0]).result("capacity").findings.headline.advice
    assert "477 kip" in advice
    assert "839" not in advice


def test_every_doubt_can_arise_and_the_nchrp_ones_only_for_a_pier_that_chose_that_method():
    poor = RECTANGLE | {"ends": "fixed-pinned", "height": "30 ft", "tie_size": "#3", "tie_spacing": "18 in"}
    by_lrfd, by_nchrp = (doubts(Case({"column": poor, "capacity": by}).result("capacity")) for by in ("lrfd", "nchrp"))
    assert by_nchrp - by_lrfd == {"nchrp_ends", "nchrp_rectangle"}
    assert by_nchrp | doubts(capacity_of(ROUND)) | {"passes_by_hinges"} == set(DOUBTS)
