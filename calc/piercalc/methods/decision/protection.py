"""The two ways to protect a pier: resist the design force, or stand behind a TL-5 barrier."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from piercalc import glossary as g
from piercalc.core.comparing import compared
from piercalc.core.formatting import listed
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.mechanics.barrier.credit import Credit, structure_credit
from piercalc.mechanics.barrier.site import sites_of
from piercalc.mechanics.roadside.frequency import LIMIT, against_limit
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.collapse.behind_barriers import EXPOSED, ROAD_BY_ROAD
from piercalc.methods.collapse.resistance import doubt_moved_face, warn_of_doubts, worst_capacity
from piercalc.methods.decision.path import Answer, not_entered
from piercalc.methods.load_path.least import governing_part, unchecked_parts
from piercalc.methods.occupant.shielding import IN_PART
from piercalc.model.pier import CAPACITY_METHODS, Pier

RESISTANCE = g.CAPACITY.named("R", "Capacity at the worst load height")
BY_PART = "Shielded in part, with the rest under the limit?"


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
    if case.pier.strut_capacity:
        evidence = f"{brief}, as typed for the strut. It must hold {height}."
    elif part := governing_part(case):
        evidence = f"{brief}, set by the {part}, {height}."
    elif isinstance(chosen, str):
        evidence = f"{brief}, by the {CAPACITY_METHODS[chosen]}, {height}."
    else:
        evidence = f"{brief}, as typed. It must hold {height}."
    trace.note(
        "connections_not_checked",
        f"Not checked: the {unchecked_parts(case)}, which must resist the design force too.",
        when=holds and bool(unchecked_parts(case)), source=source,
    )  # fmt: skip
    if holds or isinstance(chosen, Quantity) or case.pier.strut_capacity:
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
    credit = structure_credit(case, trace)
    holds, source = credit.is_whole, case.profile.source("barrier_height")
    older = not holds and bool(credit.older) and credit.wanted <= credit.passing | credit.older
    if holds:
        evidence = "The barrier meets the profile's height, setback and length in every direction in scope."
    elif older:
        evidence = "The barrier meets the profile's dimensions, but was tested to NCHRP 350 and not to MASH."
    elif has_tl5(case.pier):
        evidence = "The barrier entered falls short, is incomplete or leaves a direction open: see the warnings."
    else:
        evidence = "No TL-5 barrier is entered."
    brief, owners = "TL-5 in each direction", "Older TL-5 barrier: the owner's decision" if older else ""
    yield Answer("shielded", "Shielded by a TL-5 barrier?", holds, evidence, source, brief, owners_call=owners)
    if credit.passing and not holds:
        yield from _in_part(credit, case, trace)


def _in_part(credit: Credit, case: Case, trace: Trace) -> Iterator[Answer]:
    """The article shields whole piers, so this passes only where the profile accepts it."""
    collapse = case.result(registry.COLLAPSE)
    if not case.profile.exempts_by_collapse or not collapse.details or collapse["exposed_frequency"] is None:
        return
    frequency, limit, capacity = collapse["exposed_frequency"], collapse["limit"], collapse["capacity"]
    exposures = [each for index, each in enumerate(collapse.details.exposures) if index not in credit.passing]
    rest = replace(collapse.details, exposures=exposures)
    highest = EXPOSED.of(float(rest.frequency_at(capacity, upper=True)))
    under = trace.check(
        "Are the directions still exposed under the limit?", highest, "<", LIMIT.of(limit), ROAD_BY_ROAD
    )
    brief = f"still exposed {against_limit(frequency if under else highest.value, limit)}"
    evidence = f"Collapses from {listed(each.name for each in exposures)}, {brief}."
    accepted = bool(case.profile["accept_partial_shielding"])
    if under:
        chances = [rest.table.exceedance(each.road_class, each.hits.approach.speed, capacity) for each in exposures]
        rest.warn_of_understatement(chances, trace)
        warn_of_doubts(capacity, case, trace)
        doubt_moved_face(case, trace)
        evidence += "" if accepted else " The article shields whole piers, so the owner must approve this."
    owners = IN_PART if under and not accepted else ""
    yield Answer("shielded", BY_PART, under and accepted, evidence, ROAD_BY_ROAD, brief, owners_call=owners)


def has_tl5(pier: Pier) -> bool:
    """Whether any direction's barrier is entered as TL-5, adequate or not."""
    return any(site.stops_trucks for site in sites_of(pier))
