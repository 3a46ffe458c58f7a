"""The barrier and its drawings, over the whole range of input that is accepted."""

import json
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from drawing_cases import direction, pier, varied_piers
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT
from piercalc.mechanics.barrier.compliance import review_all
from piercalc.methods.case import Case
from piercalc.methods.remedies.barriers import proposed_barriers
from piercalc.profile import BUILT_IN, read_profile
from piercalc.report.drawings import drawings_for, site_plan

SYSTEMS = st.sampled_from(["us", "si"])


def one_layout(offset, barrier, **more):
    (review,) = review_all(Case(pier(direction("one_way", offset, barrier=barrier, **more))), "tl3", Trace())
    return review


@given(st.floats(1, 60), st.floats(0, 0.99), st.floats(1, 60), st.floats(0, 400), st.floats(50, 500))
def test_the_barrier_ends_where_it_meets_the_runout_line(offset, share, flare, tangent, runout):
    barrier = {"offset": f"{offset * share} ft", "flare": flare, "tangent": f"{tangent} ft", "runout": f"{runout} ft"}
    layout = one_layout(f"{offset} ft", barrier).layout
    x = np.linspace(0, runout, 20_001)
    gap = offset * share + np.maximum(x - tangent, 0) / flare - (offset + 3) * (1 - x / runout)
    assert layout.length_of_need.to(FOOT) == pytest.approx(np.interp(0, gap, x), abs=runout / 20_000)


@given(st.integers(24, 200), st.integers(0, 23), st.sampled_from(range(30, 81, 5)), st.sampled_from(["tl3", "tl5"]))
def test_us_and_si_entries_give_the_same_layout_and_checks(offset, barrier, mph, level):
    def review(length, speed):
        entry = {"offset": length(barrier / 4), "flare": "20:1", "tangent": length(20), "level": level}
        return one_layout(length(offset / 4), entry | {"length": length(150)}, speed=speed)

    us = review(lambda feet: f"{feet} ft", f"{mph} mph")
    si = review(lambda feet: f"{feet * 0.3048} m", f"{mph * 1.609344} km/h")
    assert si.layout.upstream.to(FOOT) == pytest.approx(us.layout.upstream.to(FOOT))
    assert (si.short, si.layout.steepest_flare) == (us.short, us.layout.steepest_flare)


@settings(max_examples=60)
@given(varied_piers(), SYSTEMS, st.sampled_from(["tl3", "tl5"]), st.sampled_from(list(BUILT_IN)))
def test_a_proposal_always_passes(document, system, level, profile):
    case = Case(document, read_profile(profile), system)
    assume(not case.faults)
    try:
        proposed = case.varied(proposed_barriers(case, level))
    except NotEvaluatedError:
        return
    assert proposed.faults == []
    assert all(review.passes and review.layout.level == level for review in review_all(proposed, "tl3", Trace()))


@settings(max_examples=60)
@given(varied_piers(), SYSTEMS)
def test_results_are_finite_and_drawings_are_well_formed(document, system):
    case = Case(document, system=system)
    result = case.result("barrier")
    json.dumps([value.to_json(system) for value in result.outputs.values()], allow_nan=False)
    assert bool(result.exhibits) == (result.status == "ok")
    drawings = [site_plan(case), *drawings_for("barrier", case), *drawings_for("capacity", case)]
    assert len({drawing.id for drawing in drawings}) == len(drawings)
    for drawing in drawings:
        geometry = [value for mark in ElementTree.fromstring(drawing.svg) for value in mark.attrib.values()]
        assert not any("nan" in value or "inf" in value for value in geometry)
