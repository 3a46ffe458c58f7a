"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from piercalc import glossary as g
from piercalc.core.result import Findings
from piercalc.core.steps import Notice
from piercalc.core.trace import Trace
from piercalc.core.variables import Var
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.collapse.resistance import worst_capacity
from piercalc.methods.decision.added_concrete import added_concrete
from piercalc.methods.decision.adequacy import adequacy
from piercalc.methods.decision.exemption import exemption
from piercalc.methods.decision.growth import ENDS_AADT, ENDS_YEAR, ending
from piercalc.methods.decision.occupants import guardrail
from piercalc.methods.decision.path import BARRIER, GROUPS, STRUCTURE, Answer, Decision, any_holds, deciding
from piercalc.methods.decision.protection import BY_PART, RESISTANCE, large_enough, resisting, shielding
from piercalc.methods.decision.scope import scope
from piercalc.methods.decision.wording import explain_disagreement, headline, path_sheet, with_growth
from piercalc.methods.occupant.shielding import IN_PART, OCCUPANTS
from piercalc.model.traffic_doubts import SIDE_UNKNOWN

STRUCTURE_TODAY = STRUCTURE.named("", "Structure, with today's traffic")


def evaluate(case: Case, trace: Trace) -> Findings[Decision]:
    case.require_sound()
    decision = _decide(case, trace)
    explain_disagreement(decision, case, trace)
    with trace.group("As traffic grows"):
        ends = ending(decision, case, trace)
    today = case.today.result(registry.DECISION) if case.today else None
    said = headline(decision, case, trace)
    return Findings(
        headline=with_growth(said, ends.sentence, today, case),
        outputs={
            "structure": STRUCTURE.of(decision.structure),
            "barrier": BARRIER.of(decision.barrier),
            "occupants": OCCUPANTS.of(decision.protection),
            "exempt": Var("Exempt").of(decision.holds("exempt")),
            "resists": Var("Resists the design force").of(decision.holds("resists")),
            "shielded_in_part": Var(IN_PART).of(
                any(each.question == BY_PART and bool(each.holds or each.owners_call) for each in decision.answers)
            ),
            "capacity": RESISTANCE.of(worst_capacity(case)),
            "design_force": g.FORCE.named("CT", "Design force").least().of(case.profile.design_force),
            "exemption_ends_aadt": ENDS_AADT.of(ends.aadts),
            "exemption_ends_year": ENDS_YEAR.of(ends.year),
            **({"structure_today": STRUCTURE_TODAY.of(today["structure"])} if today and today.findings else {}),
        },
        exhibits=lambda: [path_sheet(decision)],
        details=replace(decision, action=said.advice),
    )


def _decide(case: Case, trace: Trace) -> Decision:
    """Every question is asked, even past the one that decides, so that a checker sees each route."""
    with trace.group(GROUPS["out_of_scope"]):
        answers = _asked(scope(case.pier, case.profile, trace), case, trace)
    with trace.group(GROUPS["adequate"]):
        answers += _asked(adequacy(case, trace), case, trace)
        answers += _asked(added_concrete(case, trace), case, trace)
        size = large_enough(case, trace)
    with trace.group(GROUPS["exempt"]):
        unshielded = _asked(exemption(case, trace), case, trace)
    with trace.group(GROUPS["resists"]):
        unshielded += _asked(resisting(case, trace), case, trace)
    answers += [_subject_to(size, answer) for answer in unshielded]
    with trace.group(GROUPS["shielded"]):
        answers += _asked(shielding(case, trace), case, trace)
    first = deciding(answers)
    structure = first.route if first else "protect" if any_holds(answers) is False else "undetermined"
    with trace.group("Occupants"), trace.holding_doubts():
        occupants, protection = guardrail(case, trace)
    trace.repeat(*_doubts_about_pier(structure, case), *(first.doubts if first else ()))
    if structure in ("protect", "shielded"):
        barrier = "tl5"
    elif structure == "undetermined" or occupants.holds is None:
        barrier = "undetermined"
    else:
        barrier = "tl3" if occupants.holds else "none"
    return Decision(structure, barrier, tuple(answers), occupants, protection, size)


def _asked(questions: Iterator[Answer], case: Case, trace: Trace) -> list[Answer]:
    """Each answer with the doubts that it would rest on: those raised in giving it, and those about the pier."""
    answers: list[Answer] = []
    while True:
        with trace.holding_doubts() as raised:
            answer = next(questions, None)
        if answer is None:
            return answers
        about_pier = [notice for notice in _doubts_about_pier(answer.route, case) if notice.doubt]
        answers.append(replace(answer, doubts=(*raised, *about_pier)))


def _subject_to(size: Answer | None, answer: Answer) -> Answer:
    """A column under the owner's least size may not stand unshielded, however rarely it is hit or strong it is."""
    if size is None or size.holds or answer.holds is False:
        return answer
    why = "But the column is under the owner's least size." if size.holds is False else size.evidence
    return replace(answer, holds=size.holds, evidence=f"{answer.evidence} {why}")


def _doubts_about_pier(route: str, case: Case) -> list[Notice]:
    """A pier that is strong enough is so on either side of the road, so an unknown side casts no doubt on it."""
    whatever_traffic = route in ("adequate", "resists")
    return [
        Notice.of(replace(doubt, harmless=True) if whatever_traffic and doubt.code == SIDE_UNKNOWN else doubt)
        for doubt in case.pier.all_doubts
    ]
