"""What a pier's verdicts come to, in the few words that fit a table."""

from __future__ import annotations

from piercalc.core.exhibits import Marked
from piercalc.mechanics.barrier.credit import has_barrier
from piercalc.methods import registry
from piercalc.methods.case import Case


def for_structure(case: Case) -> Marked:
    decision = case.result(registry.DECISION)
    return Marked(decision.findings.headline.words, decision.tone) if decision.findings else Marked("Not checked")


def for_occupants(case: Case) -> Marked:
    occupant = case.result(registry.OCCUPANT)
    if not occupant.findings:
        return Marked("Not checked")
    if occupant["occupants"] == "shield":
        return Marked("Need a guardrail: the barrier falls short" if has_barrier(case) else "Need a guardrail", "bad")
    return Marked(occupant.findings.headline.words, occupant.tone)
