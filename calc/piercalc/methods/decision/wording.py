"""The decision in words: the headline, the path taken, and why two routes can disagree."""

from __future__ import annotations

from dataclasses import replace

from piercalc.core.exhibits import Marked, Sheet
from piercalc.core.formatting import in_sentence, listed
from piercalc.core.result import Headline, Result
from piercalc.core.trace import Trace
from piercalc.methods import registry
from piercalc.methods.capacity.method import HINGES
from piercalc.methods.case import Case
from piercalc.methods.collapse.wording import force_needed, frequency_text
from piercalc.methods.decision.added_concrete import BY_ADDED_SIZE, BY_STRUT
from piercalc.methods.decision.exemption import BY_COLLAPSE, BY_CONDITIONS, BY_HITS, NO_CAPACITY
from piercalc.methods.decision.path import BARRIER, STRUCTURE, Answer, Decision, deciding
from piercalc.methods.decision.protection import BY_PART, has_tl5
from piercalc.methods.load_path.least import governing_part, is_described, unchecked_parts
from piercalc.methods.occupant.shielding import IN_PART, OCCUPANTS

OWN_WORDS = {
    BY_PART: IN_PART,
    BY_CONDITIONS: "Exempt by the owner's rule",
    BY_HITS: "Exempt by hit frequency",
    BY_COLLAPSE: "Exempt by risk",
}
_FOR_STRUCTURE = {
    "out_of_scope": "The structure needs no check for collision.",
    "adequate": "The structure needs no strengthening and no TL-5 barrier.",
    "exempt": "With the owner's approval, the structure needs no strengthening and no TL-5 barrier.",
    "resists": "The column needs no TL-5 barrier. Design its footing, cap and connections for the same force.",
    "shielded": "Build or keep the TL-5 barrier as entered.",
}
_AFTER_RETROFIT = {
    BY_ADDED_SIZE: "With the owner's approval, the added concrete is enough, and the structure needs no TL-5 barrier.",
    BY_STRUT: "With the strut, the structure needs no TL-5 barrier. Its upstream end needs a cushion or a rail.",
}
_FOR_OCCUPANTS = {
    "acceptable": "No guardrail is needed for occupants.",
    "shielded": "The barrier entered shields occupants.",
    "shield": "Occupants need a MASH TL-3 guardrail or better.",
}
_ANSWERS = {True: "Yes", False: "No", None: "Unknown"}


def headline(decision: Decision, case: Case, trace: Trace) -> Headline:
    first = deciding(decision.answers)
    if first:
        words = OWN_WORDS.get(first.question, STRUCTURE.choices[first.route])
        advice = [_AFTER_RETROFIT.get(first.question) or _FOR_STRUCTURE[first.route], _for_occupants(decision, case)]
        if first.route == "resists" and not case.pier.strut_capacity:
            words, advice[0] = _how_it_resists(case)
        if (
            first.doubts
            and first.route != "resists"
            and any(each.holds and not each.doubts for each in decision.along("resists"))
        ):
            advice.append("The pier also resists the design force, which is enough by itself.")
        return Headline(words, _figures([first], case), "good", first.source, " ".join(advice))
    (resists,) = decision.along("resists")
    small = [decision.size] if decision.size and decision.size.holds is False else []
    shown = small or [answer for answer in (*decision.along("exempt")[-1:], resists) if answer.brief]
    words, figures = STRUCTURE.choices[decision.structure], _figures(shown, case)
    if decision.structure == "protect" and (call := next((a for a in decision.answers if a.owners_call), None)):
        advice = [call.evidence, "Without the owner's approval, strengthen the pier or shield all of it to MASH TL-5."]
        return Headline(call.owners_call, _figures([call], case), "caution", call.source, " ".join(advice))
    if decision.structure == "protect":
        return Headline(words, figures, "bad", resists.source, _what_to_build(bool(small), case, trace))
    return Headline(words, figures or _lacking(case), "caution", resists.source, _wanted(decision, case, trace))


def _how_it_resists(case: Case) -> tuple[str, str]:
    by_hinges = any(notice.code == HINGES for notice in case.result(registry.CAPACITY).notices)
    words = "Resists only by forming hinges" if by_hinges else STRUCTURE.choices["resists"]
    if not is_described(case):
        return words, _FOR_STRUCTURE["resists"]
    unchecked = unchecked_parts(case)
    return words, "The column needs no TL-5 barrier." + f" Design its {unchecked} for the same force." * bool(unchecked)


def with_growth(said: Headline, ending: str, today: Result | None, case: Case) -> Headline:
    """Adds the design year and today's verdict, if traffic is grown, and when an exemption would end."""
    advice, figures = [said.advice, ending], said.figures
    collapse = case.result(registry.COLLAPSE)
    if today and today.findings:
        year, now = case.pier.roads.design_year, today.findings.headline
        advice.append(f"This is for the traffic of {year}. With today's: {in_sentence(now.words)} ({now.figures}).")
        if collapse.findings and "frequency_today" in collapse.outputs:
            with_today = collapse.findings.headline.figures
            figures = figures.replace(with_today.partition(f" in {year}")[0], with_today)
    return replace(said, figures=figures, advice=" ".join(filter(None, advice)))


def _for_occupants(decision: Decision, case: Case) -> str:
    occupant = case.result(registry.OCCUPANT)
    if occupant.findings and occupant.tone == "caution":
        return f"Occupants: {in_sentence(occupant.findings.headline.words)}."
    return _FOR_OCCUPANTS.get(decision.protection, f"Occupants are not checked yet. {decision.occupants.evidence}")


def _lacking(case: Case) -> str:
    only_importance = case.result(registry.COLLAPSE).missing == (case.pier.path_of("importance"),)
    return "the importance is needed" if only_importance else "more input is needed"


def _figures(answers: list[Answer], case: Case) -> str:
    """The deciding numbers, and the collapse frequency whenever there is one."""
    parts = [answer.brief for answer in answers]
    collapse = case.result(registry.COLLAPSE)
    if collapse.findings and not any(answer.question == BY_COLLAPSE for answer in answers):
        frequency, hits, limit = (collapse[name] for name in ("frequency", "hit_frequency", "limit"))
        if frequency is not None:
            bare = " with no barrier" if collapse["exposed_frequency"] < frequency else ""
            if case.pier.surround and not case.pier.strut_capacity:
                bare = " before the retrofit"
            parts.append(f"collapse {frequency_text(frequency, hits, limit)} a year{bare}")
        elif not parts:
            parts.append(f"{frequency_text(hits, hits, limit)} hits a year; no capacity")
    return "; ".join(parts)


def _strength_needed(case: Case, trace: Trace) -> str:
    force, collapse = case.profile.design_force, case.result(registry.COLLAPSE)
    required = collapse["required_capacity"] if collapse.findings and case.profile.exempts_by_collapse else None
    if required is not None and required < force:
        return (
            f"{force_needed(required, trace)} to be exempt, or {force_needed(force, trace)} to resist the design force"
        )
    return f"{force_needed(force, trace)} to resist the design force"


def _what_to_build(too_small: bool, case: Case, trace: Trace) -> str:
    least = case.profile.value("least_column_size")
    size = f"a size of {trace.show(least.var.least().of(least.value))} and " if too_small else ""
    failed = "The TL-5 barrier entered does not pass: see the warnings. " if has_tl5(case.pier) else ""
    if case.pier.surround:
        failed += f"The {case.pier.strengthening.noun} entered will not do: see the path to the verdict. "
    if part := governing_part(case):
        failed += f"The {part} governs: see the load path. "
    if case.pier.is_existing:
        return (
            f"{failed}It needs a retrofit: added concrete, or a rigid MASH TL-5 barrier, which serves occupants too. "
            f"Anything designed for strength needs {size}a capacity of {_strength_needed(case, trace)}."
        )
    return (
        f"{failed}Give the {'pier' if part else 'wall' if case.pier.is_wall else 'column'} {size}a capacity of "
        f"{_strength_needed(case, trace)}. Or shield it with a rigid MASH TL-5 barrier, which serves occupants too."
    )


def _wanted(decision: Decision, case: Case, trace: Trace) -> str:
    """The later questions need more inputs, so their answers name what the earlier ones lack too."""
    open_questions = [answer for answer in decision.answers if answer.holds is None]
    wanted = [answer.evidence for answer in open_questions if answer.route in ("exempt", "resists")]
    if decision.holds("resists") is None:
        needed = f"It would need a capacity of {_strength_needed(case, trace)}."
        wanted = [needed, *(text for text in wanted if text != NO_CAPACITY)]
    return " ".join(dict.fromkeys(wanted or [answer.evidence for answer in open_questions]))


def explain_disagreement(decision: Decision, case: Case, trace: Trace) -> None:
    """Resisting the design force and being under the risk limit are different tests, and either is enough."""
    force = case.profile.design_force
    failed = [answer.brief for answer in decision.along("exempt") if answer.question != BY_CONDITIONS and answer.brief]
    trace.note(
        "resists_but_not_exempt",
        "The pier resists {force}, which satisfies the article, yet its risk is not under the limit ({risk}). "
        "The design force is that of one test truck; heavier and faster ones exceed it.",
        when=decision.structure == "resists" and decision.holds("exempt") is False and bool(failed),
        force=force, risk=listed(failed or [""]),
    )  # fmt: skip
    trace.note(
        "exempt_but_does_not_resist",
        "The pier does not resist {force} ({strength}), so a heavy truck could still bring it down. "
        "It is exempt because the profile accepts that risk.",
        when=decision.structure == "exempt" and decision.holds("resists") is False,
        force=force, strength=decision.along("resists")[0].brief,
    )  # fmt: skip


def path_sheet(decision: Decision) -> Sheet:
    first = deciding(decision.answers)
    rows = [_row(answer, answer is first) for answer in decision.answers]
    if size := decision.size:
        verdict = Marked(_ANSWERS[size.holds], "neutral" if size.holds else "caution")
        rows.insert(len(decision.along("out_of_scope") + decision.along("adequate")), _cells(size, verdict))
    occupants = decision.occupants
    rows.append(
        _cells(occupants, Marked(_ANSWERS[occupants.holds], "neutral" if occupants.holds is False else "caution"))
    )
    return Sheet(
        "decision-path",
        "The path to the verdict",
        ["Question", "Answer", "Why", "Clause"],
        rows,
        [
            [STRUCTURE.label, "", STRUCTURE.choices[decision.structure], ""],
            [BARRIER.label, "", BARRIER.choices[decision.barrier], ""],
            [OCCUPANTS.label, "", OCCUPANTS.choices[decision.protection], ""],
        ],
        "The first yes decides for the structure. With none, the pier must be strengthened or shielded. "
        "A TL-5 barrier serves occupants too.",
    )


def _row(answer: Answer, decides: bool) -> list[str | Marked]:
    if decides and answer.doubts:
        return _cells(answer, Marked("Yes: decides, but in doubt", "caution", own=True))
    if decides:
        return _cells(answer, Marked("Yes: decides", "good", own=True))
    return _cells(answer, Marked(_ANSWERS[answer.holds], "caution" if answer.holds is None else "neutral"))


def _cells(answer: Answer, verdict: Marked) -> list[str | Marked]:
    return [answer.question, verdict, answer.evidence, str(answer.source)]
