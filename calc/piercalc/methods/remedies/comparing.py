"""The options side by side: what each does, what it takes, and which solves most with least."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace

from piercalc.core.exhibits import Marked
from piercalc.core.trace import Trace
from piercalc.core.units import CUBIC_YARD
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.remedies.column_quantities import of_columns
from piercalc.methods.remedies.option import Option, Trials, decided
from piercalc.methods.retrofit.effects import for_occupants, for_structure
from piercalc.methods.retrofit.method import works_between

# Each lever's name, and our order of effort, which needs no prices. Within one, less concrete comes first.
_LEVERS = {
    "ties": ("More ties", 1),
    "concrete": ("Stronger concrete", 2),
    "capacity": ("A greater capacity", 3),
    "size": ("A larger column", 3),
    "both": ("A larger column with more ties", 3),
    "infill-wall": ("Infill wall", 3),
    "infill-wall-flush": ("Flush infill wall", 3),
    "collars": ("Collars", 3),
    "barrier": ("A barrier", 4),
    "offset": ("A greater offset", 5),
}
_COLUMN_UNCHECKED = ("the column under its ordinary loads and in an earthquake", "its footing and cap")


def compared(options: Iterable[Option], trials: Trials) -> tuple[Option, ...]:
    """In the same order, each with its name, effects, quantities and rank."""
    described = [_described(each, trials) if each.changes else each for each in options]
    offered = sorted((each for each in described if each.changes), key=lambda each: _merit(each, trials))
    order = list(dict.fromkeys(trials(each.changes) for each in offered))
    return tuple(
        replace(each, rank=order.index(trials(each.changes)) + 1) if each.changes else each for each in described
    )


def _described(option: Option, trials: Trials) -> Option:
    before, after = trials.case, trials(option.changes)
    works = works_between(before.pier, after.pier, Trace(keep=False))
    changes_column = any(path.startswith("column.") for path in option.changes)
    effects = {"Structure": for_structure(after), "Occupants": for_occupants(after)}
    if "performance" in after.pier.raw:
        effects["Truck impact"] = _for_truck_impact(after)
    name = _LEVERS[option.lever][0]
    if option.lever == "barrier" and works.barriers:
        name = works.barriers[0][0].upper() + works.barriers[0][1:]
    elif option.lever in ("size", "both"):
        sides = (after.pier.column.raw.get(side) for side in ("diameter", "depth", "width"))
        name = name.replace("A larger", " by ".join(filter(None, sides)))
    elif option.changes == {"capacity": None}:
        name = "The column's own capacity"
    return replace(
        option,
        name=name,
        effects=effects,
        quantities=of_columns(before.pier, after.pier) if changes_column else works.quantities,
        quantities_wanted=works.wanted,
        not_checked=_COLUMN_UNCHECKED if changes_column else tuple(works.unchecked),
    )


def misses_target(case: Case) -> bool:
    performance = case.result(registry.PERFORMANCE)
    return bool(performance.findings) and (not performance["meets_target"] or performance["capacity_designed"] is False)


def _for_truck_impact(case: Case) -> Marked:
    performance = case.result(registry.PERFORMANCE)
    if not performance.findings or case.pier.surround:
        return Marked("Not rated")
    if not performance["meets_target"]:
        return Marked("Target not met", "bad")
    return Marked("Target met", "good") if performance.tone == "good" else Marked("Target not assured", "caution")


def _merit(option: Option, trials: Trials) -> tuple[int, int, int, float]:
    """More checks passed, then more of them green, then less effort."""
    after = trials(option.changes)
    passed = [
        decided(after, "structure") not in ("", "protect", "undetermined"),
        decided(after, "occupants") in ("acceptable", "shielded"),
        bool(after.result(registry.PERFORMANCE).findings) and not after.pier.surround and not misses_target(after),
    ]
    green = sum(each.tone == "good" for each in option.effects.values())
    effort = 0 if option.changes == {"capacity": None} else _LEVERS[option.lever][1]
    volume = option.quantities["concrete"].to(CUBIC_YARD) if "concrete" in option.quantities else math.inf
    return -sum(passed), -green, effort, volume
