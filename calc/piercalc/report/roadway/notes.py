"""What the roadway designer must be told beside the schedule."""

from __future__ import annotations

from collections.abc import Sequence

from piercalc.core.units import FOOT
from piercalc.mechanics.barrier.other_lengths import CURVE_NEED
from piercalc.methods.case import Case
from piercalc.methods.registry import BARRIER, DECISION, OCCUPANT
from piercalc.report.roadway.runs import RoadBarriers

_FOR_DESIGNER = ("barrier_table_secondary", "default_barrier_offset", "outside_curve", "beyond_clear_zone")


def notes_for(case: Case, roads: Sequence[RoadBarriers]) -> list[str]:
    """Why there is no barrier, or else what qualifies the one that is scheduled."""
    decision, barrier = case.result(DECISION), case.result(BARRIER)
    needed = decision.details.barrier if decision.details else "undetermined"
    doubts = [
        f"In doubt: {each.message}" for each in (*decision.doubts, *case.result(OCCUPANT).doubts, *barrier.doubts)
    ]
    notes = list(dict.fromkeys(doubts))
    if needed == "undetermined":
        notes.append("Which barrier this pier needs is not known yet. Do not build from this sheet.")
    elif not roads:
        notes.append("It needs no barrier." if needed == "none" else f"Its barrier is not laid out. {barrier.reason}")
    if decision.details and decision.details.structure == "protect":
        notes.append("The pier as entered is not adequate: it needs a TL-5 barrier, unless it is strengthened.")
    if roads:
        others = (each for each in barrier.notices if each.severity == "warning" or each.code in _FOR_DESIGNER)
        count = len(case.pier.directions)
        notes += [each.text if len(each.places) == count else each.message for each in others if not each.doubt]
    for end in (end for road in roads for run in road.runs for end in run.ends):
        if (need := end.review.layout.curve_need) is not None and need.to(FOOT) > end.length:
            on_curve = CURVE_NEED.of(need).text(case.system)
            notes.append(f"{end.direction.place}: worked on the curve, the length of need is longer, {on_curve}.")
    return notes
