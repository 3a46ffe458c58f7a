"""What the rest of the pier says against a rating."""

from __future__ import annotations

from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.methods.capacity.lrfd import capacity_alone
from piercalc.methods.capacity.method import rated_member
from piercalc.methods.case import Case

_SAME_CAPACITY = 0.95  # leaves room for a typed figure that was rounded down


def doubt_weaker_capacity(case: Case, trace: Trace) -> None:
    """A typed capacity under the column's own says that something is weaker than the bars and ties entered."""
    typed = case.pier.watched(None).capacity if case.pier.sound("capacity") else None
    if not isinstance(typed, Quantity) or (member := rated_member(case)) is None:
        return
    profile = case.profile.watched(None)
    computed = capacity_alone(member, profile.load_heights, profile.load_angles)
    trace.doubt(
        "typed_capacity_lower",
        "This rating is for the column as entered, which gives {computed} by the LRFD method. The typed capacity of "
        "{typed} says that the pier is weaker than that.",
        when=typed < computed * _SAME_CAPACITY, typed=typed, computed=computed,
    )  # fmt: skip
