"""Options that leave the column alone: more room, or a barrier."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import listed, typed
from piercalc.core.rounding import rounded_up, steps_in
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, METRE, Quantity
from piercalc.mechanics.barrier.kinds import KINDS
from piercalc.mechanics.roadside.approach import nearest_offset
from piercalc.mechanics.roadside.reach import in_scope
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.decision.protection import has_tl5
from piercalc.methods.remedies.barriers import proposed_barriers
from piercalc.methods.remedies.goals import is_clear_of_limit, moved
from piercalc.methods.remedies.option import Changes, Goal, Option, Trials, decided, none_in_range, only_in_doubt
from piercalc.methods.remedies.outcome import outcome
from piercalc.model import barrier as b
from piercalc.model.as_built import recorded
from piercalc.model.direction import within_pier
from piercalc.model.passing import Passing

_STEP = {"us": Quantity(1, FOOT), "si": Quantity(0.25, METRE)}
_SEARCH_STEP = Quantity(0.01, FOOT)
_FARTHEST_CREDITED = Quantity(40, FOOT)  # the crash probability table's last row


_FAR_ENOUGH = Goal(
    "exempt", "Be exempt by distance", lambda case: decided(case, "structure") in ("exempt", "out_of_scope")
)
_SHIELDED = Goal("shield", "Shield the structure", lambda case: decided(case, "structure") == "shielded")
_GUARDED = Goal(
    "occupants", "Shield the occupants", lambda case: decided(case, "occupants") == "shielded", (registry.OCCUPANT,)
)


def offset_option(trials: Trials, trace: Trace) -> Option:
    """The least move that exempts the pier or takes it out of scope. It is estimated first, then rerun."""
    case = trials.case
    if any(each.road and each.road.has("median") and each.beside.side == "median" for each in _placed(case)):
        why = "In a median of this width, moving it from one roadway brings it nearer to the other."
        return none_in_range(_FAR_ENOUGH, "offset", "A greater offset", why)
    doubt = ""
    for least in sorted(move for move in (_move_to_exempt(case), _move_out_of_scope(case)) if move is not None):
        move = _to_round_offset(least, case)
        changes = _moved_by(case, move)
        if trials.meet(_FAR_ENOUGH, changes) and not (doubt := trials.new_doubt(_FAR_ENOUGH, changes)):
            offsets = _each(direction.raw["offset"] for direction in trials(changes).pier.directions)
            words = f"Put the pier {trace.show(move)} farther from the traffic in every direction, at {offsets}."
            return Option("exempt-offset", _FAR_ENOUGH.words, words, outcome(trials(changes)), changes)
    if doubt:
        return only_in_doubt(_FAR_ENOUGH, "offset", "A greater offset", doubt)
    why = f"No offset is enough: the method gives no credit past {trace.show(_FARTHEST_CREDITED)}."
    if case.profile["scope_clear_zone"] and any(not each.has("clear_zone") for each in case.pier.directions):
        why += " Enter the clear zones to see the offset that takes the pier out of scope."
    return none_in_range(_FAR_ENOUGH, "offset", "A greater offset", why)


def _placed(case: Case) -> list[Passing]:
    return [each for each in case.pier.directions if isinstance(each, Passing) and each.beside.has("side")]


def _move_to_exempt(case: Case) -> Quantity | None:
    collapse, step = case.result(registry.COLLAPSE), _SEARCH_STEP
    if not case.profile.exempts_by_collapse or collapse.details is None or collapse["capacity"] is None:
        return None
    risk = collapse.details
    counts = np.arange(1, math.ceil(steps_in(_FARTHEST_CREDITED, step)) + 1)
    farther = [moved(each, each.hits.approach.offset + step * counts, case.pier.column.size) for each in risk.exposures]
    exempt = is_clear_of_limit(replace(risk, exposures=farther), collapse["capacity"])
    return step * int(counts[exempt][0]) if exempt.any() else None


def _move_out_of_scope(case: Case) -> Quantity | None:
    profile, directions = case.profile, case.pier.directions
    zoned = profile["scope_clear_zone"]
    if not all(each.has("offset") and (each.has("clear_zone") or not zoned) for each in directions):
        return None
    reach = profile["scope_distance"]
    short: Quantity = max(
        (max(reach, each.clear_zone) if zoned else reach) - nearest_offset(each) for each in directions
    )
    return short + _SEARCH_STEP


def _to_round_offset(move: Quantity, case: Case) -> Quantity:
    """That move or a little more, so that the nearest direction's offset is a round figure."""
    nearest = min(direction.offset for direction in case.pier.directions)
    return rounded_up(nearest + move, _STEP[case.system]) - nearest


def _moved_by(case: Case, move: Quantity) -> Changes:
    changes: dict[str, str] = {}
    for direction in case.pier.directions:
        lateral = ("offset", direction), ("nearest_offset", direction), ("barrier.lateral_extent", direction.barrier)
        for path, record in lateral:
            if record.has(name := path.removeprefix("barrier.")):
                changes |= direction.changes({path: typed(move + getattr(record, name))})
    return changes


def barrier_option(level: str, trials: Trials, trace: Trace) -> Option:
    """`level` is the one needed. A TL-5 barrier that is already entered is mended, never swapped for a guardrail."""
    case, goal = trials.case, _SHIELDED if level == "tl5" else _GUARDED
    if has_tl5(case.pier):
        level = "tl5"
    name = f"A {b.LEVEL.choices[level]}"
    try:
        changes: Changes = proposed_barriers(case, level)
    except NotEvaluatedError as error:
        return none_in_range(goal, "barrier", name, error.reason)
    if not trials.meet(goal, changes):
        return none_in_range(goal, "barrier", name, "No layout was found that passes its checks.")
    if doubt := trials.new_doubt(goal, changes):
        return only_in_doubt(goal, "barrier", name, doubt)
    changes = _only_where_needed(changes, goal, trials)
    varied = trials(changes)
    barriers = [direction.barrier for direction in varied.pier.directions]

    def entered(field: str) -> str:
        return _each(barrier.raw[field] for barrier in barriers if barrier.has(field))

    tall = f", {entered('height')} tall" if level == "tl5" else ""
    posts = ", with half post spacing" if level == "tl3" and "half" in entered("post_spacing") else ""
    if level == "tl3" and len(kinds := {each.kind if each.has("kind") else "" for each in barriers} - {""}) == 1:
        name = f"A TL-3 {KINDS[kinds.pop()].noun}"  # the one that is there, mended
    if any(path.endswith(".batter") and value for path, value in changes.items()):
        tall += " with a vertical face"
    words = f"{name}{tall}{posts}, {entered('offset')} from the lane, along the pier and {entered('length')} upstream."
    if case.pier.is_existing:
        changes = recorded(case.pier, changes)
    return Option(f"{goal.id}-barrier", goal.words, words, outcome(varied), changes)


def _only_where_needed(changes: Changes, goal: Goal, trials: Trials) -> Changes:
    """Without a barrier for the directions that are out of scope, if the structure and occupants pass without."""
    case = trials.case
    far = tuple(f"{within_pier(each.path)}." for each in case.pier.directions if not in_scope(each, case.profile))
    fewer = {path: value for path, value in changes.items() if not path.startswith(far)}
    is_enough = far and fewer and trials.settle(goal, fewer) and decided(trials(fewer), "occupants") != "shield"
    return fewer if is_enough else changes


def _each(values: Iterable[str]) -> str:
    """One value for each direction, said once if they are all the same."""
    given = list(values)
    return listed(given[:1] if len(set(given)) == 1 else given or [""])
