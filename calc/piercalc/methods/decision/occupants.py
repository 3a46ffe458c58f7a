"""Whether the people in cars need a guardrail, whatever the structure needs."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.formatting import in_sentence
from piercalc.core.trace import Trace
from piercalc.methods.case import Case
from piercalc.methods.decision.path import Answer
from piercalc.methods.occupant.chain import FREQUENCY
from piercalc.methods.roadside.frequency import LIMIT, against_limit

_QUESTION = "Guardrail needed for occupants?"
_UNDERSTATEMENTS = ("understated_traffic", "one_direction_undivided", "wall_length")


def guardrail(case: Case, trace: Trace) -> Answer:
    result, bound = case.rely_on("occupant"), ""
    if result.missing == (case.pier.path_of("columns"),):
        # The risk rises with the count, so the fewest columns or the most may settle it.
        assert g.COLUMNS.limits
        fewest, most = (
            case.varied({"columns": count, "redundant": None}).result("occupant")
            for count in (g.COLUMNS.limits.low, g.COLUMNS.limits.high)
        )
        if fewest.findings and fewest["verdict"] == most["verdict"]:
            result, bound = (fewest, "at least ") if fewest["verdict"] == "shield" else (most, "at most ")
    source = case.profile.source("occupant_limit")
    if not result.findings:
        return Answer("tl3", _QUESTION, None, result.reason, source)
    frequency, limit = result["frequency"], case.profile.occupant_limit
    needed = trace.check("Is a guardrail needed?", FREQUENCY.of(frequency), "≥", LIMIT.of(limit), source)
    for notice in result.notices:
        if not needed and notice.code in _UNDERSTATEMENTS and notice not in trace.notices:
            trace.warn(f"occupant_{notice.code}", f"For occupants: {in_sentence(notice.text)}")
    brief = bound + against_limit(frequency, limit)
    evidence = f"Severe or fatal crashes: {brief}{', whatever the number of columns' if bound else ''}."
    return Answer("tl3", _QUESTION, needed, evidence, source, brief)
