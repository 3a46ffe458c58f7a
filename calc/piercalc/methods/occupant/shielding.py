"""What the barriers entered do for the people in cars."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from piercalc.core.formatting import listed
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.variables import Var
from piercalc.mechanics.barrier.credit import Credit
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
IN_PART = "Shielded in part; the rest is under the limit"
_SHORTFALLS = ("short_", "steep_flare", "barrier_incomplete", "barrier_damaged", "barrier_unchecked")
_QUALIFIERS = ("tall_guardrail", "barrier_override", "cable_not_named")
_RULE = OUR_RULE.at("credit for a barrier, road by road")


@dataclass(frozen=True)
class Protection:
    """`verdict` is a choice of `OCCUPANTS`. `why` qualifies it: `in_part`, `older` or `height`."""

    verdict: str
    why: str = ""


def protection(case: Case, credit: Credit, checks: Trace, frequencies: Sequence[float], trace: Trace) -> Protection:
    """For a pier over the limit. `checks` holds the working of `credit`, which the barrier's own chapter prints."""
    directions, limit = case.pier.directions, case.profile.occupant_limit
    for notice in checks.notices:
        if notice.doubt or notice.code.startswith(_SHORTFALLS + _QUALIFIERS):
            trace.repeat(notice)
    if not credit.reviews:
        return Protection("shield")
    how = "Its kind, condition, height, length, flare and room are checked in the barrier layout."
    for index, review in credit.reviews.items():
        trace.finding(Var(f"{directions[index].place}: the barrier passes").of(review.passes), _RULE, how)

    def exposed(shielded: frozenset[int]) -> float:
        return sum(frequency for index, frequency in enumerate(frequencies) if index not in shielded)

    question = "Are the directions still exposed under the limit?"
    if len(credit.passing) == len(directions):
        return Protection("shielded")
    if credit.passing and trace.check(question, EXPOSED.of(exposed(credit.passing)), "<", LIMIT.of(limit), _RULE):
        if credit.is_whole:
            return Protection("shielded")
        trace.doubt(
            "shielded_in_part",
            "The source shields the whole pier. Leaving {places} exposed needs the owner's approval.",
            when=not case.profile["accept_partial_shielding"], source=_RULE,
            places=listed(directions[index].place for index in sorted(credit.wanted - credit.passing)),
        )  # fmt: skip
        return Protection("shielded", "in_part")
    if exposed(credit.passing | credit.older) < limit:
        return Protection("undetermined", "older")
    unmeasured = {index for index, each in credit.reviews.items() if not each.short and each.unknown == ["height"]}
    if exposed(credit.passing | credit.older | unmeasured) < limit:
        return Protection("undetermined", "height")
    if bare := [each.place for index, each in enumerate(directions) if index not in credit.reviews]:
        trace.warn(
            "barrier_missing", f"No barrier is entered for {listed(bare)}, so occupants do not count as shielded."
        )
    return Protection("shield")
