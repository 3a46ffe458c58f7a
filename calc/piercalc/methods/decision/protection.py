"""The two ways to protect a pier: resist the design force, or stand behind a TL-5 barrier."""

from __future__ import annotations

from collections.abc import Iterator

from piercalc import glossary as g
from piercalc.core.comparing import compared
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.mechanics.barrier.compliance import shields_structure
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.collapse.resistance import warn_of_doubts, worst_capacity
from piercalc.methods.decision.path import Answer, not_entered
from piercalc.model.pier import CAPACITY_METHODS, Pier

RESISTANCE = g.CAPACITY.named("R", "Capacity at the worst load height")


def resisting(case: Case, trace: Trace) -> Iterator[Answer]:
    profile, chosen, capacity = case.profile, case.pier.capacity, worst_capacity(case)
    force, source = profile.value("design_force"), profile.source("design_force")
    question = f"Resists {trace.show(force)}?"
    if capacity is None:
        assert isinstance(chosen, str)
        why = case.result(registry.CAPACITY).reason or f"The {CAPACITY_METHODS[chosen]} is withheld for this column."
        yield Answer("resists", question, None, f"No capacity is typed, and the column gives none. {why}", source)
        return
    holds = trace.check("Does it resist the design force?", RESISTANCE.of(capacity), "≥", force, source)
    brief = compared(RESISTANCE.of(capacity), force, trace.system)
    low, high = map(trace.show, profile.load_heights)
    height = f"at {low} above the ground" if low == high else f"at the worst height from {low} to {high}"
    if isinstance(chosen, str):
        evidence = f"{brief}, by the {CAPACITY_METHODS[chosen]}, {height}."
    else:
        evidence = f"{brief}, as typed. It must hold {height}."
    trace.note(
        "connections_not_checked",
        "The footing, the cap and their connections were not checked. They must resist the design force too.",
        when=holds, source=source,
    )  # fmt: skip
    if holds or isinstance(chosen, Quantity):
        warn_of_doubts(capacity, case, trace)
    yield Answer("resists", question, holds, evidence, source, brief)


def large_enough(case: Case, trace: Trace) -> Answer | None:
    """The owner's least column size, where there is one. It opens no route, but a smaller column closes two."""
    profile, column = case.profile, case.pier.column
    if profile["least_column_size"] is None or case.pier.is_wall:
        return None
    question, source = "Large enough to stand unshielded?", profile.source("least_column_size")
    if gaps := not_entered(column.lacks_for_shape()):
        return Answer("", question, None, gaps, source)
    size, least = g.SMALL_LENGTH.named("D", g.SIZE.label).of(column.size), profile.value("least_column_size")
    holds = trace.check("Is the column as large as the owner requires?", size, "≥", least, source)
    brief = f"size {compared(size, least, trace.system)}"
    return Answer("", question, holds, f"Column {brief}.", source, brief)


def shielding(case: Case, trace: Trace) -> Iterator[Answer]:
    holds = shields_structure(case, trace)
    if holds:
        evidence = "The barrier meets the profile's height, setback and length in every direction in scope."
    elif has_tl5(case.pier):
        evidence = "The barrier entered falls short, is incomplete or leaves a direction open: see the warnings."
    else:
        evidence = "No TL-5 barrier is entered."
    source = case.profile.source("barrier_height")
    yield Answer("shielded", "Shielded by a TL-5 barrier?", holds, evidence, source, "TL-5 in each direction")


def has_tl5(pier: Pier) -> bool:
    """Whether any direction's barrier is entered as TL-5, adequate or not."""
    return any(each.barrier.has("level") and each.barrier.level == "tl5" for each in pier.directions)
