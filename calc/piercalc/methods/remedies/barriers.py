"""A barrier that would pass, as changes to the pier's entry. Nothing here asks for the decision."""

from __future__ import annotations

from typing import Any

from piercalc.core.errors import InputError, NotEvaluatedError
from piercalc.core.formatting import listed, typed
from piercalc.core.rounding import rounded_down, rounded_up
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, INCH, METRE, MILLIMETRE, Quantity, System
from piercalc.mechanics.barrier.compliance import Review, review_all
from piercalc.mechanics.barrier.layout import Layout, exact
from piercalc.mechanics.barrier.site import Site, sites_of
from piercalc.methods.case import Case
from piercalc.model import Direction
from piercalc.model.barrier import LEVEL, kind_at, unused_by

_STEPS = {
    "offset": {"us": Quantity(0.25, FOOT), "si": Quantity(0.05, METRE)},
    "length": {"us": Quantity(5, FOOT), "si": Quantity(1, METRE)},
    "height": {"us": Quantity(1, INCH), "si": Quantity(10, MILLIMETRE)},
}
_IDENTITY = ("kind", "level", "condition", "standard", "reference", "trucks_through", "crash_ratio")
# What is given up, in turn, until a barrier fits: as much as possible of the user's own is kept.
_CLEARED = (
    (),
    ("post_spacing",),
    ("flare", "tangent"),
    ("flare", "tangent", "post_spacing", "offset"),
    ("flare", "tangent", "post_spacing", "offset", "width", "batter", "deflection", "lateral_extent"),
)
Changes = dict[str, Any]


def proposed_barriers(case: Case, level: str) -> Changes:
    """Changes for `case.varied` that give every direction a barrier that passes. Raises `NotEvaluatedError`.

    Of those that pass, it is the first with the fewest doubts. A barrier is extended before it is replaced.
    """
    entered = {name for direction in case.pier.directions for name in direction.barrier.raw}
    ladder = dict.fromkeys(tuple(name for name in names if name in entered) for names in _CLEARED)
    keeping = [(names, True) for names in ladder if "kind" in entered and not {"offset", "width"}.intersection(names)]
    passing: list[tuple[int, Changes]] = []
    for cleared, keeps_kind in [*keeping, *((names, False) for names in ladder)]:
        changes, trace = _proposal(case, level, cleared, keeps_kind), Trace(case.system)
        cramped = [review for review in _reviews(case, changes, level, trace) if not review.passes]
        if not cramped and not trace.doubt_count:
            return changes
        if not cramped:
            passing.append((len({each.code for each in trace.notices if each.doubt}), changes))
        first = cramped[0] if cramped else None
    if passing or first is None:
        return min(passing, key=lambda each: each[0])[1]
    needs = listed(first.short)
    retrofit = " A retrofit may have less setback." if "setback" in first.short else ""
    raise NotEvaluatedError(
        f"{first.layout.site.direction.place}: the pier is {trace.show(first.layout.face)} from the lane, too near "
        f"for the {needs} of a {LEVEL.choices[level]}.{retrofit}"
    )


def _proposal(case: Case, level: str, cleared: tuple[str, ...], keeps_kind: bool) -> Changes:
    """Place it first and size it after, since rounding the offset changes the length of need."""
    directions = case.pier.directions
    changes: Changes = {}
    for site in sites_of(case.pier):
        names = cleared
        if not (keeps_kind and site.has("kind") and _can_stay(site, level, case)):
            names += (*_IDENTITY, *unused_by(kind_at(level)))
            if site.has("kind") or site.kind(level) != kind_at(level):
                names += ("height",) + ("width",) * site.has("kind")
                names += ("length",) * case.pier.is_existing  # A new barrier need not be as long as the old one.
            elif site.level(level) == level and not site.has("condition") and not site.has("standard"):
                names = tuple(name for name in names if name not in ("reference", "trucks_through", "crash_ratio"))
        changes |= _barrier_changes(site.direction, dict.fromkeys(filter(site.barrier.has, names)))
    for direction, review in zip(directions, _reviews(case, changes, level), strict=True):
        if not review.layout.site.is_placed and not review.layout.site.is_far:
            changes |= _barrier_changes(direction, {"offset": _round_offset(case, changes, direction, review)})
    for direction, review in zip(directions, _reviews(case, changes, level), strict=True):
        changes |= _barrier_changes(direction, _dimensions(review, case.pier.overhang, case.system))
    return changes


def _can_stay(site: Site, level: str, case: Case) -> bool:
    """Whether more length or more posts could make the barrier that is there pass."""
    (review,) = (each for each in _reviews(case, {}, level) if each.layout.site.index == site.index)
    mendable = {"length", "deflection room", "flare", "the flare's end"}
    return site.level(level) >= level and not review.older and mendable.issuperset(review.short + review.unknown)


def _barrier_changes(direction: Direction, entries: Changes) -> Changes:
    return direction.changes({f"barrier.{name}": value for name, value in entries.items()})


def _dimensions(review: Review, overhang: Quantity, system: System) -> Changes:
    """Those that are missing or fall short."""
    layout = review.layout
    entries: Changes = {} if layout.site.has("kind") else {"level": layout.level}
    if review.provided is None or "length" in review.short:
        entries["length"] = typed(rounded_up(layout.upstream + overhang, _STEPS["length"][system]))
    if review.least_height and ("height" in review.short or not layout.site.has("height")):
        entries["height"] = typed(rounded_up(review.least_height, _STEPS["height"][system]))
    if not layout.stops_trucks and (review.older or "height" in review.short):
        entries["height"] = None
    if layout.stops_trucks and not layout.site.has("batter"):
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
    if (
        moved
        and keeps_setback
        and _has_gap(moved.layout, moved.layout.offset)
        and not {"width", "deflection room"}.intersection(moved.short)
    ):
        return outward
    step = _STEPS["offset"][case.system]
    inward = rounded_down(layout.offset, step)
    return typed(inward if _has_gap(layout, inward) or inward < step else inward - step)


def _has_gap(layout: Layout, offset: Quantity) -> bool:
    return not layout.stops_trucks or exact(layout.face - offset - layout.site["width"]).value > 0


def _reviews(case: Case, changes: Changes, level: str, trace: Trace | None = None) -> list[Review]:
    return review_all(case.varied(changes).unwatched(), level, trace or Trace(case.system), at_most=level)
