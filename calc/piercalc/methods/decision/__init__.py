"""The whole decision: whether the structure needs protection under the profile, and which barrier the pier needs."""

from __future__ import annotations

from dataclasses import replace

from piercalc import glossary as g
from piercalc.core.result import Findings
from piercalc.core.trace import Trace
from piercalc.core.variables import Var
from piercalc.methods.case import Case
from piercalc.methods.decision.adequacy import adequacy
from piercalc.methods.decision.exemption import exemption
from piercalc.methods.decision.occupants import guardrail
from piercalc.methods.decision.path import BARRIER, STRUCTURE, Answer, Decision, any_holds, deciding
from piercalc.methods.decision.protection import RESISTANCE, large_enough, resisting, shielding, worst_capacity
from piercalc.methods.decision.scope import scope
from piercalc.methods.decision.wording import explain_disagreement, headline, path_sheet


def evaluate(case: Case, trace: Trace) -> Findings:
    decision = _decide(case, trace)
    explain_disagreement(decision, case, trace)
    return Findings(
        headline(decision, case, trace),
        {
            "structure": STRUCTURE.of(decision.structure),
            "barrier": BARRIER.of(decision.barrier),
            "exempt": Var("Exempt").of(decision.holds("exempt")),
            "resists": Var("Resists the design force").of(decision.holds("resists")),
            "capacity": RESISTANCE.of(worst_capacity(case)),
            "design_force": g.FORCE.named("CT", "Design force").of(case.profile.design_force),
        },
        lambda: [path_sheet(decision)],
        decision,
    )


def _decide(case: Case, trace: Trace) -> Decision:
    """Every question is asked, even past the one that decides, so that a checker sees each route."""
    with trace.group("In scope?"):
        answers = [*scope(case.pier, case.profile, trace)]
    with trace.group("Deemed adequate?"):
        answers += adequacy(case.pier, case.profile, trace)
        size = large_enough(case, trace)
    with trace.group("Exempt?"):
        unshielded = [*exemption(case, trace)]
    with trace.group("Resists the design force?"):
        unshielded.append(resisting(worst_capacity(case), case, trace))
    answers += [_subject_to(size, answer) for answer in unshielded]
    with trace.group("Shielded?"):
        answers.append(shielding(case, trace))
    first = deciding(answers)
    structure = first.route if first else "protect" if any_holds(answers) is False else "undetermined"
    with trace.group("Occupants"):
        occupants = guardrail(case, trace)
    if structure in ("protect", "shielded"):
        barrier = "tl5"
    elif structure == "undetermined" or occupants.holds is None:
        barrier = "undetermined"
    else:
        barrier = "tl3" if occupants.holds else "none"
    return Decision(structure, barrier, tuple(answers), occupants, size)


def _subject_to(size: Answer | None, answer: Answer) -> Answer:
    """A column under the owner's least size may not stand unshielded, however rarely it is hit or strong it is."""
    if size is None or size.holds or answer.holds is False:
        return answer
    why = "But the column is under the owner's least size." if size.holds is False else size.evidence
    return replace(answer, holds=size.holds, evidence=f"{answer.evidence} {why}")
