"""Closer ties and, where spacing alone cannot do it, heavier ones."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator

from piercalc.core.formatting import typed
from piercalc.core.rounding import steps_in
from piercalc.core.trace import Trace
from piercalc.core.units import INCH, MILLIMETRE, Quantity, System
from piercalc.methods.capacity.detailing import breaches_of
from piercalc.methods.case import Case
from piercalc.methods.remedies.option import Changes, Goal, Trials, member_in
from piercalc.methods.remedies.stock import bars_from
from piercalc.model import Column
from piercalc.model.bars import Bar

_STEP = {"us": Quantity(0.25, INCH), "si": Quantity(5, MILLIMETRE)}
_WIDEST = Quantity(24, INCH)
_GAP_IN_AGGREGATES = 1.33  # the code's least clear gap
_GAP = Quantity(2, INCH)  # ours, twice the code's for a spiral: concrete must get through, and hooks need room
_EASY_SPACING = {"us": Quantity(3, INCH), "si": Quantity(75, MILLIMETRE)}  # ours
_HEAVIEST = Quantity(20, MILLIMETRE)  # admits a #6, about the most that is coiled or bent round a bar
_HEAVIEST_HOOP = Quantity(1, INCH)
_ANY = Goal("", "", lambda case: True)


def least_ties(goal: Goal, trials: Trials, base: Changes) -> Changes | None:
    """The lightest tie, at its widest spacing, that meets the goal and the code's detailing.

    A heavier tie is tried before any spacing that is hard to concrete.
    """

    def works(changes: Changes) -> bool:
        return trials.meet(goal, changes) and not misses_detailing(trials(changes))

    column, system = trials.case.pier.column, trials.case.system
    for ladder in (*_ladders(column, system, _EASY_SPACING[system]), *_ladders(column, system)):
        rungs = [{**base, **rung} for rung in ladder]
        if works(rungs[-1]):
            return rungs[bisect_left(rungs, True, hi=len(rungs) - 1, key=works)]
    return None


def tied_to_code(trials: Trials, base: Changes) -> Changes:
    """With the least ties that meet the code's detailing, if the present ones would not."""
    if trials(base).pier.faults or not misses_detailing(trials(base)):
        return base
    return least_ties(_ANY, trials, base) or base


def most_ties(column: Column, system: System) -> Changes | None:
    """The heaviest tie at its closest spacing."""
    ladders = list(_ladders(column, system))
    return ladders[-1][-1] if ladders else None


def misses_detailing(case: Case) -> bool:
    member = member_in(case)
    return member is not None and bool(breaches_of(member, Trace(keep=False)))


def ties_in_words(column: Column) -> str:
    size, spacing = column.raw["tie_size"], column.raw["tie_spacing"]
    kind = column.tie_type if column.has("tie_type") else "ties"
    return f"a {size} spiral at a pitch of {spacing}" if kind == "spiral" else f"{size} {kind} at {spacing}"


def _ladders(column: Column, system: System, least: Quantity = _GAP) -> Iterator[list[Changes]]:
    """For each tie from the present one up, the spacings from the present one down."""
    step, present = _STEP[system], column.tie_size
    hoops = column.has("tie_type") and column.tie_type == "hoops"
    for tie in bars_from(present, _HEAVIEST_HOOP if hoops else _HEAVIEST):
        closest = math.ceil(steps_in(max(least, _closest_spacing(tie, column)), step))
        widest = math.floor(steps_in(min(column.tie_spacing, _WIDEST), step))
        if tie is not present:
            widest = max(widest, closest)
        size = {} if tie is present else {"column.tie_size": tie.name}
        if widest >= closest:
            yield [{**size, "column.tie_spacing": typed(step * count)} for count in range(widest, closest - 1, -1)]


def _closest_spacing(tie: Bar, column: Column) -> Quantity:
    return tie.diameter + max(_GAP, column.aggregate * _GAP_IN_AGGREGATES)
