"""What a saved project says of its piers and roads, in the ranking's terms."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from piercalc.core.units import FOOT, KIP, MPH, PERCENT
from piercalc.methods.case import Case
from piercalc.methods.decision.path import Decision
from piercalc.methods.registry import COLLAPSE, DECISION, OCCUPANT
from piercalc.model import Pier
from piercalc.model.assumed import ASSUMED
from piercalc.model.pairs import pairs_of
from piercalc.project.document import Project


@dataclass(frozen=True)
class Measured:
    """One pier. It `is_settled` once it has a verdict and nothing assumed. `figures` has NaN for what is not known.

    It `is_clear` if it is under its limit beyond doubt, and `is_above` if it is over. It `is_credited` if a barrier or
    its build takes away some risk, and nobody has said how much that leaves.
    """

    index: int
    name: str
    pier: Pier
    structure: str
    is_settled: bool
    is_doubted: bool
    is_credited: bool
    is_clear: bool
    is_above: bool
    figures: dict[str, float]
    required: float
    cells: dict[str, float | str]


def is_abutment(pier: Pier) -> bool:
    return pier.sound("kind") and pier.kind == "abutment"


def measured_piers(project: Project, members: Iterable[int]) -> list[Measured]:
    names = project.names
    return [_measured(index, names[index], project.case(index)) for index in members]


def _measured(index: int, name: str, case: Case) -> Measured:
    decision, collapse, occupant = (case.result(method) for method in (DECISION, COLLAPSE, OCCUPANT))
    structure = decision["structure"] if decision.findings else "undetermined"
    risk = {key: collapse[key] for key in collapse.outputs}
    unshielded, limit = risk.get("frequency"), risk.get("limit", math.nan)
    is_shielded = isinstance(decision.details, Decision) and bool(decision.details.holds("shielded"))
    if structure == "adequate" or is_shielded:
        exposed = upper = 0.0
    elif unshielded is None:  # With no capacity, every hit may be a collapse.
        exposed = upper = risk.get("hit_frequency", 0.0 if structure == "out_of_scope" else math.nan)
    else:
        exposed, upper = risk["exposed_frequency"], risk["upper_frequency"]
    left = None if structure == "adequate" else risk.get("frequency_left")
    crashes = [occupant[key] for key in ("frequency_left", "exposed_frequency")] if occupant.findings else []
    figures = {
        "collapse": exposed if left is None else left,
        "occupant": next((each for each in crashes if each is not None), math.nan),
        "hits": risk.get("hit_frequency", math.nan),
    }
    is_assumed = any(doubt.code == ASSUMED for doubt in case.pier.all_doubts)
    required = risk.get("required_capacity")
    return Measured(
        index,
        name,
        case.pier,
        structure,
        is_settled=structure != "undetermined" and not is_assumed,
        is_doubted=bool(decision.doubts) or any(not doubt.harmless for doubt in case.pier.all_doubts),
        is_credited=left is None and exposed < (risk.get("hit_frequency", 0) if unshielded is None else unshielded),
        is_clear=upper == 0 or upper < limit,
        figures=figures,
        is_above=exposed >= limit,
        required=0.0 if not risk else math.nan if required is None else required.to(KIP),
        cells=_cells(case),
    )


def _cells(case: Case) -> dict[str, float | str]:
    """The direction that hits it most often."""
    collapse = case.result(COLLAPSE)
    if not collapse.details:
        return {"pier_line": ""}
    hits = [exposure.hits.per_year for exposure in collapse.details.exposures]
    direction, capacity = case.pier.directions[hits.index(max(hits))], collapse["capacity"]
    sides = [side for _, _, _, side in _places(case.pier)]
    line = {"undivided": "roadside", "divided": "outer"}.get(direction.highway, sides[0] or "right")
    return {
        "pier_line": "shared" if sides[1:] else "median" if sides == ["median"] else line,
        "highway": direction.highway,
        "road_class": direction.road_class,
        "aadt": direction.aadt,
        "trucks": direction.trucks.to(PERCENT),
        "speed": direction.speed.to(MPH),
        "offset": direction.offset.to(FOOT),
        "capacity": math.nan if capacity is None else capacity.to(KIP),
        "importance": case.pier.importance,
    }


@dataclass(eq=False)
class VisitedRoad:
    """`entered` are the sides that have a pier in the project, and `unsettled` those with one that is not settled."""

    name: str
    highway: str
    aadt: float
    entered: set[str] = field(default_factory=set)
    unsettled: set[str] = field(default_factory=set)

    def lacking(self, *, is_open: bool = False) -> list[str]:
        """The sides that are not accounted for. If its median `is_open`, no pier need be entered there."""
        inner = {"divided": "median", "one_way": "left"}.get(self.highway, "")
        sides = ("right", "left", *["median"] * (self.highway == "divided"))
        absent = [side for side in sides if side not in self.entered and not (is_open and side == inner)]
        return [side for side in sides if side in absent or side in self.unsettled]


def visited_roads(piers: Sequence[Measured]) -> list[VisitedRoad]:
    roads: dict[str, VisitedRoad] = {}
    for pier in piers:
        for name, highway, aadt, side in _places(pier.pier):
            road = roads.setdefault(name, VisitedRoad(name, highway, aadt))
            # Directions cannot say which side of a two-way road is meant, so a second pier is taken as the other.
            side = side or ("left" if "right" in road.entered else "right")
            road.entered.add(side)
            road.unsettled |= set() if pier.is_settled else {side}
    return list(roads.values())


def _places(pier: Pier) -> Iterator[tuple[str, str, float, str]]:
    """Each road that it stands beside: its name, highway type and traffic, and the pier's side if that is known."""
    for beside in pier.beside if pier.sound("beside") else ():
        if (road := pier.road_of(beside)) and beside.sound("side"):
            highway = road.highway if road.sound("highway") else ""
            yield road.name, highway, road.aadt if road.sound("aadt") else 0, beside.side
    if "beside" in pier.raw or not pier.sound("directions"):
        return
    if all(each.sound("highway", "offset") for each in pier.directions):
        for pair in pairs_of(pier.directions):
            near = pier.directions[pair.near]
            aadt, side = near.aadt if near.sound("aadt") else 0, near.pier_side if near.sound("pier_side") else ""
            is_median = near.highway == "divided" and (side == "left" or (pair.far is not None and not side))
            name = f"the {near.highway.replace('_', '-')} road of {aadt:,.0f} a day"
            yield name, near.highway, aadt, "median" if is_median else side if near.highway == "one_way" else ""
