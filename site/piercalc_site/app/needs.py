"""Which fields the verdicts still wait for."""

from __future__ import annotations

from piercalc.methods.case import Case
from piercalc.methods.registry import CAPACITY, COLLAPSE, DECISION, OCCUPANT
from piercalc.model import Pier
from piercalc.model.passing import Passing


def still_needed(case: Case) -> list[str]:
    """The paths of the fields that the Structure and Occupants verdicts lack."""
    needed, pier = site_needs(case), case.pier
    may_pass_by_size = bool(needed) and pier.sound("kind") and pier.is_wall
    if _is_undecided(case) and not (may_pass_by_size or "capacity" in pier.raw or case.result(CAPACITY).findings):
        is_begun = pier.sound("column") and "bars" in pier.column.raw  # Its capacity is to be computed, not typed.
        needed += (is_begun and case.result(CAPACITY).missing) or [pier.path_of("capacity")]
    return list(dict.fromkeys(needed))


def site_needs(case: Case) -> list[str]:
    """The same without the capacity, which some piers never need."""
    missing = [path for method in (COLLAPSE.id, OCCUPANT.id) for path in case.result(method).missing]
    return list(dict.fromkeys(where_to_enter(case.pier, path) for path in missing if not path.endswith(".capacity")))


def _is_undecided(case: Case) -> bool:
    decision = case.result(DECISION).details
    return decision is not None and decision.structure == "undetermined"


def where_to_enter(pier: Pier, path: str) -> str:
    """The library asks for what one direction lacks. Where one entry serves both directions, the page asks for that."""
    for direction in pier.directions if pier.sound("directions") else ():
        if not isinstance(direction, Passing) or not path.startswith(f"{direction.path}."):
            continue
        beside, key = direction.beside, path.removeprefix(f"{direction.path}.")
        if key == "offset" and direction.road and beside.sound("side") and beside.side == "median":
            return direction.road.path_of("median")
        if key.startswith("barrier.") and "barrier" not in beside.way(direction.way).raw:
            return beside.path_of(key)
    return path
