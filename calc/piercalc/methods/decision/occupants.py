"""Whether the people in cars need a guardrail, whatever the structure needs."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.formatting import in_sentence
from piercalc.core.result import Result
from piercalc.core.trace import Trace
from piercalc.mechanics.roadside.frequency import LIMIT, against_limit
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.decision.path import Answer
from piercalc.methods.occupant.chain import FREQUENCY

_QUESTION = "Guardrail needed for occupants?"
_UNDERSTATEMENTS = ("one_direction_undivided", "wall_length")


def guardrail(case: Case, trace: Trace) -> tuple[Answer, str]:
    """Whether they need one, and whether they have what they need: a choice of `OCCUPANTS`."""
    result = worst = case.rely_on(registry.OCCUPANT)
    bound = ""
    if result.missing == (case.pier.path_of("columns"),):
        # The risk rises with the count, so the fewest columns or the most may settle it.
        assert g.COLUMNS.limits
        fewest, worst = (
            case.varied({"columns": count, "redundant": None}).result(registry.OCCUPANT)
            for count in (g.COLUMNS.limits.low, g.COLUMNS.limits.high)
        )
        if fewest.findings and fewest["verdict"] == worst["verdict"]:
            result, bound = (fewest, "at least ") if fewest["verdict"] == "shield" else (worst, "at most ")
    source = case.profile.source("occupant_limit")
    if not result.findings:
        return Answer("tl3", _QUESTION, None, result.reason, source), "undetermined"
    frequency, limit = result["frequency"], case.profile.occupant_limit
    is_bounded = bool(bound)
    if "frequency_as_built" in result.outputs:
        frequency, bound = result["frequency_as_built"], f"before the wall, {bound}"
    needed = trace.check("Is a guardrail needed?", FREQUENCY.of(frequency), "≥", LIMIT.of(limit), source)
    if not needed or worst["occupants"] == "shielded":
        _carry_warnings(result, case, trace)
    brief = bound + against_limit(frequency, limit)
    evidence = f"Severe or fatal crashes: {brief}{', whatever the number of columns' if is_bounded else ''}."
    return Answer("tl3", _QUESTION, needed, evidence, source, brief), worst["occupants"]


def _carry_warnings(occupant: Result, case: Case, trace: Trace) -> None:
    """What qualifies the occupants' pass, but for what the decision says anyway."""
    said = {notice.text for notice in trace.notices}
    said |= {doubt.message for doubt in case.pier.all_doubts if doubt.code not in _UNDERSTATEMENTS}
    for notice in occupant.notices:
        if (notice.doubt or notice.code in _UNDERSTATEMENTS) and notice.text not in said:
            trace.warn(f"occupant_{notice.code}", f"For occupants: {in_sentence(notice.text)}")
