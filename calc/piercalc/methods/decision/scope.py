"""Whether the article applies to the pier at all."""

from __future__ import annotations

from collections.abc import Iterator

from piercalc import glossary as g
from piercalc.core.comparing import compared
from piercalc.core.trace import Trace
from piercalc.mechanics.roadside.approach import NO_TRAFFIC, nearest_offset
from piercalc.mechanics.roadside.reach import beyond_reach
from piercalc.methods.decision.path import Answer, not_entered
from piercalc.model import Pier
from piercalc.profile import Profile

ROUTE = "out_of_scope"


def scope(pier: Pier, profile: Profile, trace: Trace) -> Iterator[Answer]:
    if pier.has("kind") and pier.kind == "abutment" and not profile["scope_abutments"]:
        evidence = "It is an abutment, and this profile exempts abutments."
        yield Answer(ROUTE, "Outside the article?", True, evidence, profile.source("scope_abutments"), "an abutment")
    question, source = "Beyond the reach of traffic?", profile.source("scope_distance")
    measured = [direction for direction in pier.directions if direction.has("offset")]
    reaches = [beyond_reach(direction, profile, trace) for direction in measured]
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
