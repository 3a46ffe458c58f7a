"""Whether a pier is near enough to one direction's traffic for the article to apply."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.comparing import compared
from piercalc.core.trace import Trace
from piercalc.mechanics.roadside.approach import nearest_offset
from piercalc.model import Direction
from piercalc.profile import Profile


def in_scope(direction: Direction, profile: Profile) -> bool:
    """With no offset entered it counts as in scope, which is the safe side."""
    return not direction.has("offset") or not beyond_reach(direction, profile, Trace())[0]


def beyond_reach(direction: Direction, profile: Profile, trace: Trace) -> tuple[bool, str]:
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
