"""A barrier that would pass, as changes to the pier's entry. Nothing here asks for the decision."""

from __future__ import annotations

from typing import Any

from piercalc.core.errors import InputError, NotEvaluatedError
from piercalc.core.formatting import listed, typed
from piercalc.core.rounding import rounded_down, rounded_up
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, INCH, METRE, MILLIMETRE, Quantity, System
from piercalc.mechanics.barrier.compliance import Review, review_all
from piercalc.methods.case import Case
from piercalc.model import Direction
from piercalc.model.barrier import LEVEL, unused_at

_STEPS = {
    "offset": {"us": Quantity(0.25, FOOT), "si": Quantity(0.05, METRE)},
    "length": {"us": Quantity(5, FOOT), "si": Quantity(1, METRE)},
    "height": {"us": Quantity(1, INCH), "si": Quantity(10, MILLIMETRE)},
}
# What is given up, in turn, until a barrier fits: as much as possible of the user's own is kept.
_CLEARED = (
    (),
    ("post_spacing",),
    ("flare", "tangent"),
    ("flare", "tangent", "post_spacing", "offset"),
    ("flare", "tangent", "post_spacing", "offset", "width", "batter", "deflection"),
)
Changes = dict[str, Any]


def proposed_barriers(case: Case, level: str) -> Changes:
    """Changes for `case.varied` that give every direction a barrier that passes. Raises `NotEvaluatedError`."""
    entered = {name for direction in case.pier.directions for name in direction.barrier.raw}
    for cleared in dict.fromkeys(tuple(name for name in names if name in entered) for names in _CLEARED):
        changes = _proposal(case, level, cleared)
        reviews = _reviews(case, changes, level)
        cramped = [review for review in reviews if not review.passes]
        if not cramped:
            return changes
    trace, first = Trace(case.system), cramped[0]
    needs = listed(first.short)
    retrofit = " A retrofit may have less setback." if "setback" in first.short else ""
    raise NotEvaluatedError(
        f"{first.layout.site.direction.place}: the pier is {trace.show(first.layout.face)} from the lane, too near "
        f"for the {needs} of a {LEVEL.choices[level]}.{retrofit}"
    )


def _proposal(case: Case, level: str, cleared: tuple[str, ...]) -> Changes:
    """Place it first and size it after, since rounding the offset changes the length of need."""
    directions = case.pier.directions
    changes: Changes = {}
    for direction in directions:
        unwanted = [name for name in (*cleared, "level", *unused_at(level)) if direction.barrier.has(name)]
        changes |= _barrier_changes(direction, dict.fromkeys(unwanted))
    for direction, review in zip(directions, _reviews(case, changes, level), strict=True):
        if not review.layout.site.is_placed and not review.layout.site.is_far:
            changes |= _barrier_changes(direction, {"offset": _round_offset(case, changes, direction, review)})
    for direction, review in zip(directions, _reviews(case, changes, level), strict=True):
        changes |= _barrier_changes(direction, _dimensions(review, case.system))
    return changes


def _barrier_changes(direction: Direction, entries: Changes) -> Changes:
    return direction.changes({f"barrier.{name}": value for name, value in entries.items()})


def _dimensions(review: Review, system: System) -> Changes:
    """Those that are missing or fall short."""
    layout = review.layout
    entries: Changes = {"level": layout.level}
    if review.provided is None or "length" in review.short:
        entries["length"] = typed(rounded_up(layout.upstream, _STEPS["length"][system]))
    if review.least_height and ("height" in review.short or not layout.site.has("height")):
        entries["height"] = typed(rounded_up(review.least_height, _STEPS["height"][system]))
    if not layout.rigid and (review.older or "height" in review.short):
        entries["height"] = None
    if layout.rigid and not layout.site.has("batter"):
        entries["batter"] = typed(_STEPS["height"][system] * 0)
    if review.post_spacing:
        entries["post_spacing"] = review.post_spacing
    return entries


def _round_offset(case: Case, changes: Changes, direction: Direction, review: Review) -> str:
    """Outward if there is room, so that a barrier on the shy line is not rounded to inside it."""
    layout = review.layout
    outward = typed(rounded_up(layout.offset, _STEPS["offset"][case.system]))
    try:
        moved = _reviews(case, changes | _barrier_changes(direction, {"offset": outward}), layout.level)[
            layout.site.index
        ]
    except InputError:
        moved = None
    least = case.profile.barrier_setback
    keeps_setback = moved and (least is None or moved.setback is None or moved.setback >= least)
    if moved and keeps_setback and not {"width", "deflection room"}.intersection(moved.short):
        return outward
    return typed(rounded_down(layout.offset, _STEPS["offset"][case.system]))


def _reviews(case: Case, changes: Changes, level: str) -> list[Review]:
    varied = case.varied(changes)
    varied.profile = case.profile.watched(None)
    return review_all(varied, level, Trace(case.system))
