"""Where the roads and piers under a bridge stand, measured across the traffic. Input may be half entered or wrong."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from piercalc.core.record import Record
from piercalc.core.units import FOOT, Quantity
from piercalc.model import Direction, Pier
from piercalc.model.direction import name_in
from piercalc.model.pairs import Pair, pairs_of
from piercalc.model.passing import Passing, width_entry
from piercalc.model.road import Road
from piercalc.report.drawings.known import Outline, directions_of, feet, known

Span = tuple[float, float]
# In feet. They stand in for what is not entered, and are never labelled.
_USUAL_LANE, _USUAL_OFFSET, _USUAL_SIZE = 12, 12, 3
_WIDEST_TIED = 260  # ft; a wider section could not be read
_TOUCHING = 1e-6


@dataclass(frozen=True)
class Given:
    """A length, `None` if it is missing or wrong, and the path of the field that sets it."""

    length: Quantity | None
    target: str

    @classmethod
    def of(cls, record: Record, name: str) -> Given:
        return cls(known(record, name), record.path_of(name))


@dataclass(frozen=True)
class Lanes:
    """One direction's."""

    name: str
    count: int | None
    count_target: str
    width: Given

    @property
    def across(self) -> float:
        return (self.count or 1) * feet(self.width.length, _USUAL_LANE)


@dataclass(frozen=True)
class Stand:
    """A pier beside one road. `faces` are the directions that pass next to it: two in a median, the forward first."""

    index: int
    pier: Pier
    side: str
    faces: Sequence[Direction]

    @property
    def size(self) -> Given:
        return Given(Outline.of(self.pier).across, width_entry(self.pier).path)

    @property
    def across(self) -> float:
        return feet(self.size.length, _USUAL_SIZE)

    @property
    def offsets(self) -> list[float]:
        return [feet(known(direction, "offset"), _USUAL_OFFSET) for direction in self.faces]


@dataclass
class Roadway:
    """Seen by a driver going forward, from 0 at its left edge. `unplaced` are piers whose side is not known."""

    name: str
    forward: Lanes
    reverse: Lanes | None
    median: Given | None
    stands: list[Stand] = field(default_factory=list)
    unplaced: list[int] = field(default_factory=list)
    untyped: str = ""  # the path of its highway type, if that is not known

    @property
    def names(self) -> list[str]:
        """A road with no name of its own goes by its directions'."""
        return [self.name] if self.name else [each.name for each in (self.forward, self.reverse) if each]

    @property
    def gap(self) -> float:
        if self.median is None:
            return 0
        inside = [sum(stand.offsets) + stand.across for stand in self.stands if stand.side == "median"]
        return feet(self.median.length, max(inside, default=2 * _USUAL_OFFSET))

    @property
    def forward_span(self) -> Span:
        left = (self.reverse.across if self.reverse else 0) + self.gap
        return left, left + self.forward.across

    def span_of(self, stand: Stand) -> Span:
        (left, right), offset = self.forward_span, stand.offsets[0]
        if stand.side == "right":
            return right + offset, right + offset + stand.across
        if stand.side == "median" and known(stand.faces[0], "offset") is None:
            offset = max(self.gap - stand.across, 0) / 2
        face = (left if stand.side == "median" else 0) - offset
        return face - stand.across, face


@dataclass(frozen=True)
class Placed:
    """A road in a section. With a `sense` of -1, its forward traffic comes toward the reader."""

    road: Roadway
    origin: float = 0
    sense: int = 1

    def x(self, along: float) -> float:
        return self.origin + self.sense * along

    def span(self, local: Span) -> Span:
        one, other = map(self.x, local)
        return min(one, other), max(one, other)

    @property
    def whole(self) -> Span:
        return self.span((0, self.road.forward_span[1]))

    def carriageways(self) -> Iterator[tuple[Lanes, Span, bool]]:
        """Each with whether its traffic runs away from the reader."""
        if self.road.reverse:
            yield self.road.reverse, self.span((0, self.road.reverse.across)), self.sense < 0
        yield self.road.forward, self.span(self.road.forward_span), self.sense > 0

    def approaches(self, stand: Stand) -> Iterator[tuple[Direction, float, float]]:
        """Each direction next to a pier, with its lane edge and the face that it passes."""
        (left, right), (near, far) = self.road.forward_span, self.road.span_of(stand)
        ends = {"right": [(right, near)], "left": [(0.0, far)], "median": [(left, far), (left - self.road.gap, near)]}
        for direction, (edge, face) in zip(stand.faces, ends[stand.side], strict=True):
            yield direction, self.x(edge), self.x(face)


def overlap(one: Span, other: Span) -> bool:
    return min(one[1], other[1]) - max(one[0], other[0]) > _TOUCHING


def named_roadway(road: Road, piers: Sequence[tuple[int, Pier]]) -> Roadway:
    """With those of these piers that stand beside it."""

    def lanes(way: str) -> Lanes:
        count, width = (road.way(way) if name in road.way(way).raw else road for name in ("lanes", "lane_width"))
        name = name_in(road.way(way).raw, "name") or way
        return Lanes(name, known(count, "lanes"), count.path_of("lanes"), Given.of(width, "lane_width"))

    highway = known(road, "highway")
    median = Given.of(road, "median") if highway == "divided" else None
    roadway = Roadway(road.place, lanes("forward"), None if highway == "one_way" else lanes("reverse"), median)
    roadway.untyped = "" if highway else road.path_of("highway")
    for index, pier in piers:
        passing = [
            each
            for each in directions_of(pier)
            if isinstance(each, Passing) and each.road and each.road.path == road.path
        ]
        side = known(passing[0].beside, "side") if passing else None
        faces = passing[: 2 if side == "median" else 1]
        if side and (side != "median" or len(faces) == 2):
            roadway.stands.append(Stand(index, pier, side, faces))
        elif passing:
            roadway.unplaced.append(index)
    return roadway


def typed_roadways(index: int, pier: Pier) -> list[Roadway]:
    """The roads of a pier whose directions are typed. Nothing says that another pier shares them."""
    return [_typed_roadway(index, pier, pair) for pair in pairs_of(directions_of(pier))]


def _typed_roadway(index: int, pier: Pier, pair: Pair) -> Roadway:
    directions = [pier.directions[member] for member in pair.members]
    near, far = directions[0], directions[-1]
    forward, *reverse = (
        Lanes(each.place, known(each, "lanes"), each.path_of("lanes"), Given.of(each, "lane_width"))
        for each in directions
    )
    if not reverse:
        stand = Stand(index, pier, known(near, "pier_side") or "right", [near])
        return Roadway("", forward, None, None, [stand])
    stand = Stand(index, pier, "right", [near]) if pair.roadside else Stand(index, pier, "median", directions)
    first, second = known(near, "offset"), known(far, "offset")
    gap = None
    if first is not None and second is not None and (pair.roadside or stand.size.length):
        between = feet(second - first) - forward.across if pair.roadside else feet(first + second) + stand.across
        gap = Quantity(max(round(between, 6), 0), FOOT)
    has_median = not pair.roadside or (gap.value > 0 if gap else known(near, "highway") == "divided")
    return Roadway("", forward, reverse[0], Given(gap, far.path_of("offset")) if has_median else None, [stand])


def tied(roadways: Sequence[Roadway]) -> list[list[Placed]]:
    """Roads share a section where a pier stands between them, and all their dimensions agree."""
    sections: list[list[Placed]] = []
    waiting = list(roadways)
    while waiting:
        section = [Placed(waiting.pop(0))]
        while found := next((each for road in waiting for each in _ties(road, section)), None):
            section.append(found)
            waiting = [road for road in waiting if road is not found.road]
        sections.append(section)
    return sections


def _ties(road: Roadway, section: Sequence[Placed]) -> Iterator[Placed]:
    for placed in section:
        for there in placed.road.stands:
            for here in road.stands:
                if here.index == there.index and "median" not in (here.side, there.side):
                    sense = placed.sense * (-1 if here.side == there.side else 1)
                    middle = placed.x(sum(placed.road.span_of(there)) / 2)
                    beside = Placed(road, middle - sense * sum(road.span_of(here)) / 2, sense)
                    if _fits(beside, section):
                        yield beside


def _fits(new: Placed, section: Sequence[Placed]) -> bool:
    def piers(placed: Placed) -> dict[int, Span]:
        return {stand.index: placed.span(placed.road.span_of(stand)) for stand in placed.road.stands}

    ends = [end for placed in (new, *section) for end in placed.whole]
    return max(ends) - min(ends) <= _WIDEST_TIED and not any(
        overlap(new.whole, old.whole)
        or any(overlap(span, other.whole) for one, other in ((new, old), (old, new)) for span in piers(one).values())
        or any(abs(span[0] - piers(old).get(index, span)[0]) > _TOUCHING for index, span in piers(new).items())
        for old in section
    )
