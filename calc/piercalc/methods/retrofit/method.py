"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from piercalc.core.errors import NotEvaluatedError
from piercalc.core.exhibits import Tone
from piercalc.core.formatting import in_sentence, listed
from piercalc.core.record import Gap, require
from piercalc.core.result import Findings, Headline
from piercalc.core.trace import Trace
from piercalc.core.variables import Var
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.retrofit import quantities as q
from piercalc.methods.retrofit import unchecked
from piercalc.methods.retrofit.effects import for_occupants, for_structure
from piercalc.methods.retrofit.exhibits import exhibits
from piercalc.model import Pier
from piercalc.model.as_built import taken_off
from piercalc.model.strengthening import KIND, gaps_of

_BARRIERS = {"tl5_barrier": "TL-5 barrier", "concrete_barrier": "concrete barrier", "guardrail": "guardrail"}
_VERDICTS = ("structure", "occupants")
_CARRIED = ("added_concrete_counted", "added_concrete_ties", "strut_below_load")
_OCCUPANTS = {
    "acceptable": "Occupants need no guardrail.",
    "shielded": "Occupants are shielded.",
    "shield": "Occupants still need a guardrail.",
    "undetermined": "Whether occupants need a guardrail is not yet known.",
}


@dataclass(frozen=True)
class Works:
    """What there is to build. `wanted` says what a quantity that is left out waits for."""

    names: Sequence[str]
    quantities: q.Quantities
    unchecked: Sequence[str]
    wanted: str

    @property
    def barriers(self) -> list[str]:
        return [name for name in self.names if name in _BARRIERS.values()]


def works_between(before: Pier, after: Pier, trace: Trace) -> Works:
    names: list[str] = []
    open_items: list[str] = []
    quantities: q.Quantities = {}
    gaps: list[Gap] = []
    if after.surround and after.raw["strengthening"] != before.raw.get("strengthening"):
        names.append(after.strengthening.noun)
        open_items += unchecked.with_concrete(after)
        gaps += q.lacking(after)
        with trace.group(KIND.choices[after.strengthening.kind]):
            quantities |= q.of_concrete(after, trace)
    after = after.watched(None)  # A barrier's inputs are in its own working.
    changed = q.barriers_changed(before, after)
    if built := [new for _, new, _ in changed if new.is_entered]:
        names += dict.fromkeys(_BARRIERS[q.item_of(each)] for each in built)
        open_items += unchecked.with_barrier(after)
    if after.extent is None and not all(kept for _, _, kept in changed):
        gaps += after.lacks("length")
    quantities |= q.of_barriers(before, after, trace)
    labels = dict.fromkeys(in_sentence(record.fields[name].var.label) for record, name in gaps)
    wanted = f"For {'the rest' if quantities else 'quantities'}, enter the {listed(labels)}." if gaps else ""
    return Works(names, q.in_order(quantities), open_items, wanted)


def evaluate(case: Case, trace: Trace) -> Findings[Works]:
    off = taken_off(case.pier)
    if not off:
        raise NotEvaluatedError("No retrofit is entered.")
    case.require_sound()
    require(gaps_of(case.pier))
    before, after = case.varied(off), case.unwatched()
    if faults := before.pier.faults:
        raise NotEvaluatedError(f"The pier as built no longer fits its other entries: {faults[0].message}.")
    decision, as_built = case.rely_on(registry.DECISION), before.result(registry.DECISION)
    works = works_between(before.pier, case.pier, trace)
    trace.warn("quantities_incomplete", f"A quantity is left out. {works.wanted}", when=bool(works.wanted))
    trace.repeat(*(each for each in decision.notices if each.doubt or each.code in _CARRIED))
    return Findings(
        headline=_headline(works, before, after),
        outputs={
            "as_built": Var("As built").of({key: as_built[key] for key in _VERDICTS if as_built.findings}),
            "quantities": Var("Quantities").of(q.as_json(works.quantities, case.system)),
        },
        exhibits=lambda: exhibits(before, after, works.quantities, works.unchecked),
        details=works,
    )


def _headline(works: Works, before: Case, after: Case) -> Headline:
    """Green only if the structure and the occupants both pass."""
    structure, occupants = for_structure(after), for_occupants(after)
    decision = after.result(registry.DECISION)
    tone: Tone = structure.tone if structure.tone != "good" or occupants.tone == "good" else "caution"
    name, verdict = listed(works.names or ["barrier"]), structure.text.replace(" by a TL-5 barrier", "")
    advice = f"As built: {in_sentence(for_structure(before).text)}. "
    advice += _OCCUPANTS[decision["occupants"] if decision.findings else "undetermined"]
    if any(each.code == _CARRIED[0] for each in decision.notices):
        advice += " The owner must approve counting concrete that is added later."
    figures = q.in_words(works.quantities, after.system) or "no quantities yet"
    return Headline(f"{name[0].upper()}{name[1:]}: {in_sentence(verdict)}", figures, tone, advice=advice)
