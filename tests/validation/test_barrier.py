"""Barrier layouts worked independently of the program. The published one is among the published values."""

import pytest

from drawing_cases import COLUMN, direction, interstate, pier
from piercalc.core.units import FOOT
from piercalc.methods.case import Case


def laid_out(*directions, diameter="24 in", **more):
    return Case(pier(*directions, column={"shape": COLUMN["shape"], "diameter": diameter}, **more)).result("barrier")


def feet(result, output):
    return [length.to(FOOT) for length in result[output]]


@pytest.mark.parametrize(("tangent", "need", "end"), [("25 ft", 48.57, 8.36), ("100 ft", 80, 6)])
def test_flared_guardrail_on_the_published_site(tangent, need, end):
    barrier = {"offset": "6 ft", "flare": "10:1", "tangent": tangent}
    result = laid_out(direction("one_way", "10 ft", barrier=barrier))
    assert feet(result, "length_of_need") == pytest.approx([need], abs=0.005)
    assert feet(result, "end_offset") == pytest.approx([end], abs=0.005)


@pytest.mark.parametrize(
    ("flare", "need", "end"), [({}, 141.43, 10), ({"flare": "20:1", "tangent": "20 ft"}, 82.5, 13.125)]
)
def test_rigid_barrier_on_an_interstate(flare, need, end):
    result = laid_out(interstate("14 ft", barrier={"level": "tl5", "offset": "10 ft", **flare}), diameter="3.5 ft")
    assert (feet(result, "runout"), feet(result, "shy_line"), result["steepest_flare"]) == ([330], [8.5], [20])
    assert feet(result, "length_of_need") == pytest.approx([need], abs=0.005)
    assert feet(result, "end_offset") == pytest.approx([end], abs=0.005)


def test_the_offset_of_table_6_for_the_opposing_direction_gives_120_ft_and_a_warning():
    barrier = {"offset": "6 ft"}
    result = laid_out(
        direction("undivided", "10 ft", barrier=barrier), direction("undivided", "22 ft", barrier=barrier)
    )
    assert feet(result, "length_of_need") == pytest.approx([80, 120])
    assert [notice.erratum for notice in result.notices if notice.code == "barrier_offsets_differ"] == [
        "barrier-opposing-offset"
    ]


def test_the_published_site_with_no_barrier_entered_gets_the_published_layout():
    result = laid_out(
        direction("undivided", "10 ft"), direction("undivided", "22 ft"), capacity="275 kip", length="30 ft"
    )
    assert result["level"] == ["tl3", "tl3"]
    assert feet(result, "offset") == [6, 18]
    assert feet(result, "length_of_need") == pytest.approx([80, 40])
    assert feet(result, "deflection_room") == [2, 2]
    assert [review.post_spacing for review in result.details.reviews] == ["half", "half"]
    assert result["total_run"].to(FOOT) == pytest.approx(12.5 + 80 + 30 + 40 + 12.5)


def test_a_median_pier_has_a_run_on_each_face():
    """330 × (13 − 6)/13 = 177.69 ft and 330 × (33 − 29)/33 = 40 ft, which the 60 ft minimum overrides."""
    near, far = ({"level": "tl5", "offset": offset} for offset in ("6 ft", "29 ft"))
    result = laid_out(
        interstate("10 ft", barrier=near), interstate("30 ft", barrier=far), diameter="3 ft", length="40 ft"
    )
    assert feet(result, "length_of_need") == pytest.approx([177.69, 40], abs=0.005)
    assert feet(result, "upstream_length") == pytest.approx([177.69, 60], abs=0.005)
    assert result["total_run"].to(FOOT) == pytest.approx(177.69 + 60 + 2 * 40, abs=0.005)


@pytest.mark.parametrize(
    ("aadt", "runout"), [(999, 150), (1_000, 160), (4_999, 160), (5_000, 190), (10_000, 190), (10_001, 230)]
)
def test_runout_bands_take_a_one_way_count_as_entered(aadt, runout):
    assert feet(laid_out(direction("one_way", "12 ft", aadt=aadt, speed="50 mph")), "runout") == [runout]
