"""What the barriers entered do for the people in cars."""

from __future__ import annotations

from collections.abc import Sequence

from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import listed
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.variables import Var
from piercalc.mechanics.barrier.compliance import review_all
from piercalc.mechanics.barrier.site import sites_to_shield
from piercalc.mechanics.roadside.frequency import LIMIT
from piercalc.methods.case import Case

OCCUPANTS = Var(
    "Occupants",
    choices={
        "acceptable": "May stay unshielded",
        "shielded": "Shielded by the barrier",
        "shield": "Shield: TL-3 guardrail",
        "undetermined": "Undetermined",
    },
)
EXPOSED = Var("Severe or fatal crashes a year from the directions still exposed", "AF_open")
_SHORTFALLS = ("short_", "steep_flare", "barrier_incomplete")
_ABOUT_TRUCKS = ("retrofit_setback", "batter_unknown")
_RULE = OUR_RULE.at("credit for a barrier")


def protection(case: Case, frequencies: Sequence[float], trace: Trace) -> str:
    """For a pier over the limit. A direction that is out of scope may stay bare, if its own risk is under the limit."""
    sites = sites_to_shield(case.pier, case.profile)
    bare = [site.direction.place for site in sites if not site.has("level")]
    if bare:
        text = f"No barrier is entered for {listed(bare)}, so occupants do not count as shielded."
        trace.warn("barrier_missing", text, when=len(bare) < len(sites))
        return "shield"
    checks = Trace(trace.system)  # The barrier's own chapter gives this working.
    try:
        reviews = review_all(case, "tl3", checks, sites=sites)
    except NotEvaluatedError as error:
        trace.warn("barrier_unchecked", f"The barrier cannot be checked, so it does not count. {error.reason}")
        return "shield"
    passes = all(not review.short and not review.unknown for review in reviews)
    for notice in checks.notices:
        if (notice.doubt and notice.code not in _ABOUT_TRUCKS) or notice.code.startswith(_SHORTFALLS):
            trace.repeat(notice)
    how = "Its level, height, length, flare and room are checked in the barrier layout."
    trace.finding(Var("The barrier entered passes").of(passes), _RULE, how)
    if not passes or not _rest_is_acceptable(case, frequencies, {site.index for site in sites}, trace):
        return "shield"
    return "undetermined" if any(review.older for review in reviews) else "shielded"


def _rest_is_acceptable(case: Case, frequencies: Sequence[float], shielded: set[int], trace: Trace) -> bool:
    exposed = [frequency for index, frequency in enumerate(frequencies) if index not in shielded]
    if not exposed:
        return True
    limit = LIMIT.of(case.profile.occupant_limit)
    under = trace.check(
        "Are the directions still exposed under the limit?", EXPOSED.of(sum(exposed)), "<", limit, _RULE
    )
    text = "The directions with no barrier are out of scope for the structure, but over the limit for occupants."
    trace.warn("barrier_missing", text, when=not under)
    return bool(under)
