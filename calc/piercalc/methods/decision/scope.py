"""Whether the article applies to the pier at all."""

from __future__ import annotations

from collections.abc import Iterator

from piercalc import glossary as g
from piercalc.core.trace import Trace
from piercalc.methods.decision.path import Answer, compared, not_entered
from piercalc.methods.roadside.approach import NO_TRAFFIC, nearest_offset
from piercalc.model import Direction, Pier
from piercalc.profile import Profile

ROUTE = "out_of_scope"


def scope(pier: Pier, profile: Profile, trace: Trace) -> Iterator[Answer]:
    if pier.has("kind") and pier.kind == "abutment" and not profile["scope_abutments"]:
        evidence = "It is an abutment, and this profile exempts abutments."
        yield Answer(ROUTE, "Outside the article?", True, evidence, profile.source("scope_abutments"), "an abutment")
    question, source = "Beyond the reach of traffic?", profile.source("scope_distance")
    measured = [direction for direction in pier.directions if direction.has("offset")]
    reaches = [_reach(direction, profile, trace) for direction in measured]
    if inside := [evidence for beyond, evidence in reaches if not beyond]:
        yield Answer(ROUTE, question, False, inside[0], source)
    elif gaps := not_entered(*(direction.lacks("offset") for direction in pier.directions)):
        yield Answer(ROUTE, question, None, gaps, source)
    elif not measured:
        yield Answer(ROUTE, question, None, NO_TRAFFIC, source)
    else:
        nearest = g.OFFSET.of(min(nearest_offset(direction) for direction in measured))
        brief = "offset " + compared(nearest, profile.value("scope_distance"), trace.system, equal_is_under=True)
        yield Answer(ROUTE, question, True, " ".join(evidence for _, evidence in reaches), source, brief)


def _reach(direction: Direction, profile: Profile, trace: Trace) -> tuple[bool, str]:
    """Whether the pier lies beyond this direction's reach, and why."""
    offset, distance = g.OFFSET.of(nearest_offset(direction)), profile.value("scope_distance")
    place = direction.place
    beyond = trace.check(f"{place}: is the pier out of range?", offset, ">", distance, profile.source("scope_distance"))
    evidence = f"{place}: offset {compared(offset, distance, trace.system, equal_is_under=True)}"
    if not beyond or not profile["scope_clear_zone"]:
        return beyond, f"{evidence}."
    if not direction.has("clear_zone"):
        return False, f"{evidence}, but with no clear zone entered it counts as inside one."
    zone = g.CLEAR_ZONE.of(direction.clear_zone)
    question = f"{place}: is the pier outside the clear zone?"
    beyond = trace.check(question, offset, ">", zone, profile.source("scope_clear_zone"))
    return beyond, f"{evidence}, {'and outside' if beyond else 'but inside'} the clear zone of {trace.show(zone)}."
