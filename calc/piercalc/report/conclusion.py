"""One pier's conclusion in plain words: what it is, what governs, what to build, and what remains for others."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from piercalc.core.formatting import in_sentence, listed
from piercalc.core.units import FOOT, INCH, Quantity
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.decision.added_concrete import BY_ADDED_SIZE
from piercalc.methods.decision.path import Decision, deciding
from piercalc.methods.load_path.least import unchecked_parts
from piercalc.model.strengthening import Strengthening
from piercalc.report.drawings.known import Outline, counted, known, written
from piercalc.report.presenter import present
from piercalc.report.roadway.runs import barriers_by_road
from piercalc.report.roadway.schedule import in_a_sentence

_OCCUPANTS = {
    "acceptable": "Occupants need no guardrail.",
    "shielded": "Occupants are shielded by the barrier.",
    "shield": "Occupants need shielding.",
}
_IN_DOUBT = "Do not rely on this until each doubt among the warnings is settled."


@dataclass(frozen=True)
class Conclusion:
    pier: str
    governs: str
    build: str
    remains: tuple[str, ...]


def conclusion_of(case: Case) -> Conclusion:
    result = case.result(registry.DECISION)
    if (decision := result.details) is None:
        return Conclusion(
            _described(case), f"There is no verdict. {result.reason}", "Nothing can be specified yet.", ()
        )
    doubts = result.doubts or case.result(registry.OCCUPANT).doubts
    build = [_IN_DOUBT] * bool(doubts) + list(_to_build(decision, case))
    governs = " ".join(_governs(decision, case))
    return Conclusion(_described(case), governs, " ".join(build), tuple(_remains(decision, case)))


def _described(case: Case) -> str:
    pier, outline = case.pier, Outline.of(case.pier)
    sides = (outline.along,) if outline.round else (outline.along, outline.across)
    unit = FOOT if pier.is_wall else INCH
    size = " × ".join(written(side.in_(unit), case.system) for side in sides if side) if all(sides) else ""
    if pier.is_wall:
        what = "an abutment" if pier.kind == "abutment" else "a wall"
    else:
        count = known(pier, "columns")
        what = counted(count, "column") if count else "columns"
    traffic = f"passed by {counted(len(pier.directions), 'direction')} of traffic" if pier.directions else "no traffic"
    return f"{what}{f' of {size}' * bool(size)}, {traffic}"


def _governs(decision: Decision, case: Case) -> Iterator[str]:
    words, first = in_sentence(present(case.result(registry.DECISION)).qualified_words), deciding(decision.answers)
    if first:
        subject = f"With the {case.pier.strengthening.noun}, the structure" if case.pier.surround else "The structure"
        yield f"{subject} {words}." if first.route == "resists" else f"{subject} is {words}."
        yield (
            f"It is attested to be {first.brief}." if _is_attested(decision) else _evidence(first.route, first.evidence)
        )
    else:
        if decision.structure == "undetermined":
            yield "The structure's verdict needs more input."
        elif case.result(registry.DECISION).tone == "bad":
            yield "The structure is not adequate as it stands."
        else:
            yield f"The structure is not settled ({words})."
        failed = (*decision.along("exempt")[-1:], *decision.along("resists"), *filter(None, [decision.size]))
        yield from (_evidence(each.route, each.evidence) for each in failed if each.holds is False)
    yield _OCCUPANTS.get(decision.protection, "Whether occupants are protected is not settled.")
    if decision.occupants.holds is not None:
        evidence = decision.occupants.evidence
        yield f"Without it, {in_sentence(evidence)}" if decision.protection == "shielded" else evidence


def _evidence(route: str, text: str) -> str:
    return f"Capacity: {text}" if route == "resists" else text


def _is_attested(decision: Decision) -> bool:
    first = deciding(decision.answers)
    return first is not None and first.is_attested


def _to_build(decision: Decision, case: Case) -> Iterator[str]:
    roads = barriers_by_road(case)
    is_entered = any(end.review.layout.site.is_entered for road in roads for run in road.runs for end in run.ends)
    barrier = in_a_sentence(roads, case.system) if roads else ""
    as_entered = f"the barrier as entered{f': {barrier}' * bool(barrier)}."
    if decision.structure in ("protect", "undetermined"):
        yield ("Nothing can be specified yet. " if decision.structure == "undetermined" else "") + decision.action
        if barrier and not is_entered:
            yield f"The barrier would be {barrier}."
        return
    retrofit = case.result(registry.RETROFIT)
    if surround := case.pier.surround:
        yield f"Build the {_added(surround.added, case)}."
    if decision.structure == "shielded":
        yield f"Build or keep {as_entered}"
    elif surround:
        yield "With it, the structure needs no TL-5 barrier."
    elif decision.structure == "resists":
        how = "with the capacity typed" if isinstance(case.pier.capacity, Quantity) else "as entered"
        yield f"Build or keep the pier {how}. It needs no TL-5 barrier."
    else:
        subject = "With the owner's approval, the" if decision.structure == "exempt" else "The"
        yield f"{subject} structure needs no strengthening and no TL-5 barrier."
    if retrofit.findings and retrofit.details and retrofit.details.quantities:
        yield f"The retrofit takes {retrofit.findings.headline.figures}."
    if decision.protection == "acceptable":
        yield "No guardrail is needed."
    elif decision.protection == "shielded":
        if decision.structure != "shielded":
            yield f"For occupants, build or keep {as_entered}"
    elif decision.protection != "shield":
        yield f"Nothing is settled for occupants yet. {present(case.result(registry.OCCUPANT)).advice}"
    elif barrier and not is_entered:
        yield f"For occupants, build {barrier}."
    else:
        why = f" The barrier entered does not count. {present(case.result(registry.BARRIER)).advice}"
        yield f"Occupants need a MASH TL-3 guardrail or better.{why * is_entered}"


def _added(added: Strengthening, case: Case) -> str:
    sizes = {"diameter": "in diameter", "thickness": "thick", "length": "long", "height": "above grade"}
    given = (f"{written(getattr(added, name), case.system)} {word}" for name, word in sizes.items() if added.has(name))
    return f"{added.noun}: {listed(given)}"


def _remains(decision: Decision, case: Case) -> Iterator[str]:
    structure, parts = decision.structure, unchecked_parts(case)
    if structure == "exempt":
        yield "The owner must approve the exemption."
    if structure == "protect" and any(answer.owners_call for answer in decision.answers):
        yield "The owner must rule on the barrier entered."
    if (first := deciding(decision.answers)) and first.question == BY_ADDED_SIZE:
        yield "The owner must approve counting the added concrete under the size rule."
    if works := case.result(registry.RETROFIT).details:
        yield f"The retrofit's designer must see to {'; '.join(works.unchecked) or 'its details'}."
    if _is_attested(decision):
        attested = listed(each.brief for each in decision.answers if each.is_attested)
        yield f"The bridge designer must show that it is {attested}."
    if parts and structure == "resists":
        yield f"The bridge designer must check the {parts} for the design force."
    if parts and structure == "exempt":
        yield f"The bridge designer must confirm that the {parts} are no weaker than any capacity used."
    if parts and structure == "protect":
        yield f"If the pier is strengthened, the bridge designer must check the {parts} for the design force."
    if decision.barrier in ("tl3", "tl5"):
        yield "The roadway designer must detail the barrier's ends, transitions and anchorage."
