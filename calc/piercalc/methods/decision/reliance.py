"""Which of the other methods a pier's design rests on. A test that it does not rely on is no failure of it."""

from __future__ import annotations

from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.decision.exemption import BY_COLLAPSE, BY_HITS
from piercalc.methods.decision.path import deciding

_UNSETTLED = ("protect", "undetermined")


def set_aside(case: Case) -> set[str]:
    """The ids of the methods that the decision does without. With no decision, none is."""
    decision = case.result(registry.DECISION).details
    if decision is None:
        return set()
    first = deciding(decision.answers)
    question, is_open = first.question if first else "", decision.structure in _UNSETTLED
    on_strength = is_open or decision.structure == "resists" or question == BY_COLLAPSE
    needed = {
        registry.COLLAPSE: is_open or question in (BY_COLLAPSE, BY_HITS),
        registry.CAPACITY: on_strength and isinstance(case.pier.capacity, str),
        registry.BARRIER: decision.barrier != "none",
    }
    return {method.id for method, is_needed in needed.items() if not is_needed}
