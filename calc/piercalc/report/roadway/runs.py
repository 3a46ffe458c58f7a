"""Each unbroken run of barrier, placed along its road. Lengths are in feet, and forward is the way stations rise."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from piercalc.core.formatting import listed
from piercalc.core.units import FOOT, Quantity
from piercalc.mechanics.barrier.compliance import Review
from piercalc.mechanics.barrier.site import sites_of, sites_to_shield
from piercalc.methods.barrier.method import Barriers, length_to_shield
from piercalc.methods.case import Case
from piercalc.methods.registry import BARRIER, DECISION
from piercalc.model import Direction, Pier
from piercalc.model.pairs import Pair, pairs_of
from piercalc.model.passing import Passing


@dataclass(frozen=True, eq=False)
class End:
    """The part of a run that one direction meets before the pier. `heading` is 1 going forward and −1 in reverse."""

    review: Review
    heading: int
    terminal: float

    @property
    def direction(self) -> Direction:
        return self.review.layout.site.direction

    @property
    def length(self) -> float:
        """As entered, or else as needed. A terminal goes beyond it."""
        provided = self.review.provided
        return float((self.review.layout.upstream if provided is None else provided).to(FOOT))


@dataclass(frozen=True)
class Run:
    """The barrier along one face of a pier. The first of `ends` is the direction whose lanes are next to it."""

    ends: Sequence[End]
    pier_length: float | None

    @property
    def near(self) -> End:
        return self.ends[0]

    def reach(self, heading: int) -> float:
        """How far it runs out from the end of the pier that traffic with this heading meets first."""
        return sum(end.length for end in self.ends if end.heading == heading)

    @property
    def beyond_pier(self) -> float:
        return sum(end.length for end in self.ends)

    @property
    def length(self) -> float | None:
        return None if self.pier_length is None else self.beyond_pier + self.pier_length

    @property
    def terminals(self) -> list[float]:
        return [end.terminal for end in self.ends if end.terminal]


@dataclass(frozen=True)
class RoadBarriers:
    """One pier's barriers beside one road. `station` is where forward traffic meets it, or concrete added to it."""

    name: str
    station: Quantity | None
    runs: Sequence[Run]


def pier_length(pier: Pier) -> float | None:
    length = length_to_shield(pier)
    return None if length is None else float(length.to(FOOT))


def barriers_by_road(case: Case) -> list[RoadBarriers]:
    """Nothing for a pier that has no barrier and needs none, or whose barrier cannot be laid out."""
    barriers, decision = case.result(BARRIER).details, case.result(DECISION).details
    if barriers is None:
        return []
    is_entered = any(review.layout.site.is_entered for review in barriers.reviews)
    if not is_entered and (decision is None or decision.barrier in ("none", "undetermined")):
        return []
    # Where the barrier entered is all that is needed, no other is added for the directions that are out of scope.
    is_enough = decision is not None and decision.protection in ("acceptable", "shielded")
    wanted = {site.index for site in (sites_to_shield(case.pier, case.profile) if is_enough else sites_of(case.pier))}
    roads = (_road(case.pier, pair, barriers, wanted) for pair in pairs_of(case.pier.directions))
    return [road for road in roads if road.runs]


def _road(pier: Pier, pair: Pair, barriers: Barriers, wanted: Collection[int]) -> RoadBarriers:
    ends, length = list(_ends(pier, pair, barriers)), pier_length(pier)
    kept = [end for end, index in zip(ends, pair.members, strict=True) if index in wanted]
    if pair.roadside:
        runs = [Run(ends if ends[-1] in kept else ends[:1], length)] if kept else []
    else:
        runs = [Run([end], length) for end in kept]
    near = ends[0].direction
    if isinstance(near, Passing) and near.road:
        start = near.beside.station if near.beside.has("station") else None
        return RoadBarriers(near.road.place, start and start - pier.overhang.in_(start.unit), runs)
    return RoadBarriers(listed(pier.directions[index].place for index in sorted(pair.members)), None, runs)


def _ends(pier: Pier, pair: Pair, barriers: Barriers) -> Iterator[End]:
    """Of directions that were typed, the first is taken as forward."""
    for index in pair.members:
        direction = pier.directions[index]
        is_forward = direction.way == "forward" if isinstance(direction, Passing) else index == min(pair.members)
        yield End(barriers.reviews[index], 1 if is_forward else -1, float(barriers.terminals[index].to(FOOT)))
