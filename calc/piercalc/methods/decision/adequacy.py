"""The piers that the article deems adequate with no calculation of force."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from piercalc import glossary as g
from piercalc.core.comparing import compared
from piercalc.core.formatting import listed
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, INCH, SQUARE_FOOT, SQUARE_INCH, Quantity
from piercalc.methods.case import Case
from piercalc.methods.collapse.resistance import worst_capacity
from piercalc.methods.decision.path import Answer, not_entered
from piercalc.methods.load_path.least import carry_doubts, is_described, weakest_part
from piercalc.model import Column, Pier
from piercalc.model.section import GROSS_AREA, area_of, sound_sides
from piercalc.profile import Profile

ROUTE = "adequate"
NOT_ATTESTED = "Not attested."
PLAN_AREA = replace(GROSS_AREA, unit=SQUARE_FOOT)
SOLID_TO = Quantity(5, FOOT)
_ATTESTATIONS = {
    "soil_backed": "backed by soil",
    "redundant": "redundant by calculation",
    "barrier_wall": "built as a TL-5 wall",
}


def adequacy(case: Case, trace: Trace) -> Iterator[Answer]:
    pier, profile = case.pier, case.profile
    if profile["size_rule"] != "none":
        by_size = _by_size(pier.column, profile, trace)
        if by_size.holds:
            _doubt_if_weak(case, trace)
        yield by_size
    for flag, words in _ATTESTATIONS.items():
        setting, attested = f"accept_{flag}", pier.attests(flag)
        question, source = f"{words[0].upper()}{words[1:]}?", profile.source(setting)
        if not profile[setting]:
            if attested:
                yield Answer(ROUTE, question, False, "Attested, but this profile has no such rule.", source)
            continue
        evidence = "Attested by the designer; not checked here." if attested else NOT_ATTESTED
        trace.finding(Pier.fields[flag].var.of(attested), source, evidence)
        yield Answer(ROUTE, question, attested, evidence, source, words, is_attested=attested)


def _by_size(column: Column, profile: Profile, trace: Trace) -> Answer:
    question, source, system = "Adequate by size?", profile.source("size_rule"), trace.system
    if build := column.other_build:
        return Answer(ROUTE, question, False, f"The rule is for solid reinforced concrete, not {build}.", source)
    if gaps := not_entered(column.lacks_for_shape()):
        return Answer(ROUTE, question, None, gaps, source)
    sides = sound_sides(column, trace)
    size = g.SIZE.of(Quantity(min(sides), INCH))
    least_size, least_area = profile.value("size_thickness"), profile.value("size_area")
    area = PLAN_AREA.of(Quantity(area_of(column.shape, *sides, trace), SQUARE_INCH).in_(SQUARE_FOOT))
    over = profile["size_rule"] == "over"
    thick = trace.check("Is it thick enough?", size, "≥", least_size, profile.source("size_thickness"))
    large = trace.check("Is its area enough?", area, ">" if over else "≥", least_area, profile.source("size_area"))
    brief = f"area {compared(area, least_area, system, equal_is_under=over)}"
    evidence = f"Thickness {compared(size, least_size, system)}; {brief}."
    holds = thick and large
    if holds and profile["size_tie"]:
        holds, ties = ties_suffice(column, profile, trace)
        evidence += f" {ties}"
    trace.note(
        "size_assumed",
        "The size rule needs solid reinforced concrete of this section from the foundation to {height} above grade.",
        when=holds, source=source, height=SOLID_TO,
    )  # fmt: skip
    return Answer(ROUTE, question, holds, evidence, source, brief)


def _doubt_if_weak(case: Case, trace: Trace) -> None:
    capacity = worst_capacity(case)
    if is_described(case):
        carry_doubts(case, trace)
        part = weakest_part(case)
        capacity = capacity or (part.load if part else None)
    doubt_size_rule(capacity, case.pier.path_of("capacity"), case, trace)


def doubt_size_rule(capacity: Quantity | None, field: str, case: Case, trace: Trace) -> None:
    force = case.profile.design_force
    trace.doubt(
        "size_rule_contradicted",
        "The size rule takes a section this large to resist the design force, {force}, but its capacity is {capacity}.",
        when=capacity is not None and capacity < force,
        fields=(field,), force=force, capacity=capacity,
    )  # fmt: skip


def ties_suffice(column: Column, profile: Profile, trace: Trace) -> tuple[bool, str]:
    """Ties that are not entered count as absent."""
    if gaps := not_entered(column.lacks("tie_type", "tie_size", "tie_spacing")):
        trace.note("size_ties_missing", f"The section is large enough, but the size rule also sets its ties. {gaps}")
        return False, gaps
    trace.doubt(
        "size_ties_corroded", "The size rule sets the ties' size, and these ties have lost some of theirs.",
        when=column.has_lost("tie_loss"), fields=(column.path_of("tie_loss"),),
    )  # fmt: skip
    key = "size_spiral_pitch" if column.tie_type == "spiral" else "size_tie_spacing"
    tie, least, spacing = column.tie_size, profile["size_tie"], g.TIE_SPACING.of(column.tie_spacing)
    least_tie = profile.value("size_tie").var.of(least.diameter)
    heavy = trace.check("Are the ties heavy enough?", g.TIE_SIZE.of(tie.diameter), "≥", least_tie, profile.source(key))
    close = trace.check("Are they close enough?", spacing, "≤", profile.value(key), profile.source(key))
    sizes = f"{tie} {'≥' if heavy else '<'} {least}"
    spacings = f"spacing {compared(spacing, profile.value(key), trace.system, equal_is_under=True)}"
    return heavy and close, f"Ties {listed([sizes, spacings])}."
