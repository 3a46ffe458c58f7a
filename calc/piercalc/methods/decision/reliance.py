"""Which of the other methods a pier's design rests on. A test that it does not rely on is no failure of it."""

from __future__ import annotations

from piercalc.core.steps import Check, Step
from piercalc.mechanics.barrier import other_lengths
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.collapse.wording import REQUIRED_CAPACITY
from piercalc.methods.decision.adequacy import NOT_ATTESTED
from piercalc.methods.decision.exemption import BY_COLLAPSE
from piercalc.methods.decision.path import GROUPS, Decision, deciding
from piercalc.methods.decision.protection import BY_PART
from piercalc.model.barrier import STEEPEST_FLARE

_UNSETTLED = ("protect", "undetermined")
_OLDER_RULE = "Older hit frequency"


def set_aside(case: Case) -> set[str]:
    """The ids of the methods that the decision does without. With no decision, none is."""
    decision = case.result(registry.DECISION).details
    if decision is None:
        return set()
    first = deciding(decision.answers)
    on_risk = decision.structure in _UNSETTLED or (first is not None and first.question in (BY_COLLAPSE, BY_PART))
    on_strength = on_risk or decision.structure == "resists"
    is_computed = isinstance(case.pier.capacity, str)
    needed = {
        registry.COLLAPSE: on_risk,
        registry.CAPACITY: on_strength and is_computed,
        registry.LOAD_PATH: on_strength,
        registry.BARRIER: decision.barrier != "none",
    }
    return {method.id for method, is_needed in needed.items() if not is_needed}


def excused(case: Case) -> set[str]:
    """The methods whose own test the design need not pass.

    An exemption uses the pier's capacity, but does not ask it to resist the design force. Shielding in part uses the
    collapse frequency, but does not ask the whole of it to be under the limit.
    """
    decision = case.result(registry.DECISION).details
    if decision is None or decision.structure in (*_UNSETTLED, "resists"):
        return set_aside(case)
    also = [registry.CAPACITY, registry.LOAD_PATH, *[registry.COLLAPSE] * (decision.structure == "shielded")]
    return set_aside(case) | {method.id for method in also}


def deciding_steps(case: Case, method: str) -> list[Step]:
    """The part of a method's working that the decision rests on."""
    result = case.result(method)
    if method in set_aside(case) or not result.findings:
        return []
    if method == registry.DECISION.id:
        return _of_decision(result.details, list(result.steps))
    if method == registry.LOAD_PATH.id:  # Where the column governs, the capacity's own working has decided.
        return list(result.steps) if result["governed_by"] not in (None, "column") else []
    rejected: tuple[str, ...] = ()
    if method == registry.CAPACITY.id:
        rejected = ("LRFD method",) if case.pier.capacity == "nchrp" else ("NCHRP method",)
        if not any(notice.code == "passes_by_hinges" for notice in result.notices):
            rejected += ("LRFD method: first hinge",)
    elif method == registry.COLLAPSE.id:
        rejected = (_OLDER_RULE,)
    asides = [] if case.result(registry.DECISION).tone == "bad" else [REQUIRED_CAPACITY.label]
    if method == registry.BARRIER.id and (barriers := case.result(registry.BARRIER).details):
        layouts = [review.layout for review in barriers.reviews]
        if not any(layout.site.has("flare") for layout in layouts):
            asides.append(STEEPEST_FLARE.label)
        if all(layout.length_of_need == layout.straight_need for layout in layouts):
            asides += [var.label for var in other_lengths.WORKED_HERE]
    steps = (step for step in result.steps if not step.group.startswith(rejected))
    return [step for step in steps if isinstance(step, Check) or step.result.var.label not in asides]


def _of_decision(decision: Decision | None, steps: list[Step]) -> list[Step]:
    """The path's table already shows each comparison, so only a route with arithmetic of its own is worked."""
    assert decision is not None
    route = decision.structure if decision.structure not in _UNSETTLED else "exempt"
    titles = (GROUPS[route], *[_OLDER_RULE] * (route == "exempt"))
    own = [step for step in steps if step.group.startswith(titles) and getattr(step, "how", "") != NOT_ATTESTED]
    first = deciding(decision.answers)
    is_attested = first is not None and first.is_attested
    return [] if is_attested or all(isinstance(step, Check) for step in own) else own
