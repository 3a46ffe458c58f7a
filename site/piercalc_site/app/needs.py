"""Which fields the verdicts still wait for."""

from __future__ import annotations

from piercalc.methods.case import Case
from piercalc.methods.registry import CAPACITY, COLLAPSE, DECISION, OCCUPANT
from piercalc.model import Pier
from piercalc.model.passing import Passing


def still_needed(case: Case) -> list[str]:
    """The paths of the fields that the Structure and Occupants verdicts lack."""
    missing = [path for method in (COLLAPSE.id, OCCUPANT.id) for path in case.result(method).missing]
    needed = [where_to_enter(case.pier, path) for path in missing if not path.endswith(".capacity")]
    decision = case.result(DECISION).details
    is_open = decision is not None and decision.structure == "undetermined"
    if is_open and "capacity" not in case.pier.raw and not case.result(CAPACITY).findings:
        needed.append(case.pier.path_of("capacity"))
    return list(dict.fromkeys(needed))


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
