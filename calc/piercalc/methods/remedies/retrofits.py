"""Options that add concrete to a pier that is built: an infill wall, or collars."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from piercalc.core.formatting import typed
from piercalc.core.rounding import rounded_up, steps_in
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, METRE, SQUARE_FOOT, Quantity
from piercalc.mechanics.barrier.site import sites_of
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.decision.added_concrete import BY_ADDED_SIZE, LEAST_COVER
from piercalc.methods.decision.adequacy import SOLID_TO
from piercalc.methods.decision.path import Answer, not_entered
from piercalc.methods.remedies.option import Goal, Option, Trials, none_in_range, not_tried, only_in_doubt
from piercalc.methods.remedies.outcome import outcome
from piercalc.model import Pier
from piercalc.model.as_built import recorded
from piercalc.model.strengthening import clear_between, is_in_the_way, widest

_STEP = {"us": Quantity(0.5, FOOT), "si": Quantity(0.05, METRE)}
_FINE_STEP = {"us": Quantity(0.01, FOOT), "si": Quantity(0.001, METRE)}
_LEAST_GAP = Quantity(1, FOOT)  # between collars, for their forms
_DEPTH_ON_SHAFTS = {"us": Quantity(2, FOOT), "si": Quantity(0.6, METRE)}  # ours: there is no footing to reach
_WALL, _FLUSH, _COLLARS = "infill-wall", "infill-wall-flush", "collars"
_NAMES = {_WALL: "An infill wall", _FLUSH: "A flush infill wall", _COLLARS: "Collars"}


def _answer(case: Case) -> Answer | None:
    decision = case.result(registry.DECISION).details
    return next((each for each in decision.answers if each.question == BY_ADDED_SIZE), None) if decision else None


_LARGE_ENOUGH = Goal("", "Be adequate by size", lambda case: bool((answer := _answer(case)) and answer.holds))


def concrete_options(trials: Trials, trace: Trace) -> Iterator[Option]:
    case = trials.case
    pier = case.pier
    if pier.has("kind") and pier.kind == "abutment":
        return
    is_row = not pier.is_wall and not (pier.has("columns") and pier.columns == 1)
    levers = [_WALL] if pier.is_wall else [_WALL, _COLLARS] if is_row else [_COLLARS]
    if case.profile["size_rule"] == "none":
        why = "This profile has no size rule, so added concrete counts only if it is designed for the force."
        yield from (none_in_range(_LARGE_ENOUGH, lever, _NAMES[lever], why) for lever in levers)
        return
    if why := not_entered(pier.column.lacks_for_shape(), pier.lacks("length", "columns") if is_row else []):
        yield from (not_tried(_LARGE_ENOUGH, lever, _NAMES[lever], why) for lever in levers)
        return
    if _WALL in levers:
        yield _option(_WALL, _wall(case, LEAST_COVER), trials, trace)
    if is_row and pier.column.size >= case.profile["size_thickness"]:
        yield _option(_FLUSH, _wall(case, LEAST_COVER * 0), trials, trace)
    if _COLLARS not in levers:
        return
    diameter = _collar(case)
    if (gap := clear_between(pier, diameter)) is not None and gap < _LEAST_GAP:
        why = f"Collars of {typed(diameter)} would be under {trace.show(_LEAST_GAP)} apart."
        yield none_in_range(_LARGE_ENOUGH, _COLLARS, _NAMES[_COLLARS], why)
    else:
        yield _option(_COLLARS, {"kind": "collars", "diameter": typed(diameter)}, trials, trace)


def _wall(case: Case, cover: Quantity) -> dict[str, str]:
    """It wraps the end columns, which are the ones that trucks strike. A short one is lengthened to the area."""
    pier, profile, fine = case.pier, case.profile, _FINE_STEP[case.system]
    assert pier.extent is not None
    step = _STEP[case.system] if cover.value and case.system == "si" else fine
    thickness = rounded_up(max(profile["size_thickness"], pier.column.across + cover * 2), step)
    for_area = Quantity(profile["size_area"].to(SQUARE_FOOT) / thickness.to(FOOT), FOOT)
    length = max(rounded_up(pier.extent + cover * 2, step), _reaching(for_area, case))
    return {"kind": "infill_wall", "thickness": typed(thickness), "length": typed(length)}


def _collar(case: Case) -> Quantity:
    profile = case.profile
    round_it = widest(case.pier.column, Trace(keep=False)) + LEAST_COVER * 2
    for_area = Quantity(math.sqrt(4 * profile["size_area"].to(SQUARE_FOOT) / math.pi), FOOT)
    return max(rounded_up(max(round_it, profile["size_thickness"]), _STEP[case.system]), _reaching(for_area, case))


def _reaching(size: Quantity, case: Case) -> Quantity:
    """The least round size that satisfies the profile's rule, which may ask for more than its figure."""
    step = _STEP[case.system]
    return (
        step * (math.floor(steps_in(size, step)) + 1) if case.profile["size_rule"] == "over" else rounded_up(size, step)
    )


def _option(lever: str, sizes: dict[str, str], trials: Trials, trace: Trace) -> Option:
    case, goal, name = trials.case, _LARGE_ENOUGH, _NAMES[lever]
    pier = case.pier
    entry = sizes | {"height": typed(rounded_up(SOLID_TO, _STEP[case.system]))}
    if pier.column.is_on_shaft:
        entry["depth"] = typed(_DEPTH_ON_SHAFTS[case.system])
    changes: dict[str, Any] = {"strengthening": entry}
    if faults := trials(changes).pier.faults:
        return none_in_range(goal, lever, name, f"It does not fit: {faults[0].message.partition(';')[0]}.")
    cleared = _barriers_in_the_way(trials(changes).pier)
    changes |= recorded(pier, cleared)
    if not trials.meet(goal, changes):
        answer = _answer(trials(changes))
        return none_in_range(goal, lever, name, answer.evidence if answer else "The decision cannot be made.")
    if doubt := trials.new_doubt(goal, changes):
        return only_in_doubt(goal, lever, name, doubt)
    words = _in_words(lever, trials(changes).pier, trace) + " Remove the barrier that is in its way." * bool(cleared)
    return Option(lever, goal.words, words, outcome(trials(changes)), changes)


def _barriers_in_the_way(pier: Pier) -> dict[str, Any]:
    """The changes that remove them. Two directions that pass one face share its barrier."""
    changes: dict[str, Any] = {}
    surround = pier.surround
    assert surround is not None
    for site in sites_of(pier):
        if any(each and is_in_the_way(each, surround) for each in (site.direction, site.opposite)):
            names = (name for name in site.barrier.raw if name != "replaces")
            changes |= site.direction.changes({f"barrier.{name}": None for name in names})
    return changes


def _in_words(lever: str, pier: Pier, trace: Trace) -> str:
    added = pier.strengthening.raw
    if lever == _COLLARS:
        what = f"Cast a collar {added['diameter']} across round {'the' if pier.columns == 1 else 'each'} column"
    else:
        where = "round the wall" if pier.is_wall else "between the columns" if lever == _FLUSH else "round the columns"
        what = f"Cast a wall {added['thickness']} thick and {added['length']} long {where}"
    foot = f"{added['depth']} below grade" if "depth" in added else "the footing"
    return f"{what}, from {foot} to {added['height']} above grade."
