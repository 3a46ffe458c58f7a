"""A retrofit on the pier as built: added concrete in plan and elevation, and a section across the road."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from piercalc.core.formatting import in_sentence, listed
from piercalc.core.maths import clip
from piercalc.core.units import FOOT, INCH, Quantity, System
from piercalc.mechanics.barrier.kinds import KINDS
from piercalc.mechanics.barrier.layout import width_of
from piercalc.mechanics.barrier.site import Site, sites_of
from piercalc.methods.retrofit.quantities import barriers_changed
from piercalc.model import Pier
from piercalc.report.drawings import canvas as c
from piercalc.report.drawings.canvas import Canvas, Drawing
from piercalc.report.drawings.known import feet, known, written
from piercalc.report.geometry import Point

_LEFT, _RIGHT = 30.0, 500.0  # what is to the right is for labels
_MOST_COLUMNS = 12
_STAND_IN_DEPTH, _STAND_IN_RAIL = 2.0, 2.6  # ft, drawn but never dimensioned


def draw_retrofit(
    before: Pier, after: Pier, system: System, name: str = "retrofit", title: str = ""
) -> Iterator[Drawing]:
    """`title` is that of an option which is not yet applied."""
    if after.column.lacks_for_shape():
        return
    if after.surround and after.raw["strengthening"] != before.raw.get("strengthening"):
        sheet = _AlongTheRoad(after, system)
        heading = f"{title or after.strengthening.noun.capitalize()}: plan and elevation"
        yield sheet.draw().finish(f"{name}-plan", heading, sheet.in_words())
    changed = {new.index for _, new, _ in barriers_changed(before, after)}
    alike: dict[str, list[_AcrossTheRoad]] = {}
    for old, new in zip(sites_of(before), sites_of(after), strict=True):
        if new.direction.has("offset") and not new.is_far and (after.surround or new.index in changed):
            section = _AcrossTheRoad(after, old, new, new.index in changed, system)
            alike.setdefault(section.in_words(), []).append(section)
    for number, (first, *others) in enumerate(alike.values(), 1):
        places = listed(each.site.direction.place for each in (first, *others))
        heading = f"{title or 'Retrofit'}: section across the road" + f", {places}" * (len(alike) > 1)
        yield first.draw().finish(f"{name}-section-{number}", heading, f"{places}: {first.in_words()}")


def _depth(pier: Pier) -> Quantity | None:
    """Of the added concrete below grade, if that is known."""
    own: Quantity | None = known(pier.strengthening, "depth")
    return own if own is not None or pier.column.is_on_shaft else known(pier.column, "embedment")


def _label(canvas: Canvas, x: float, top: float, bottom: float, lines: list[str], anchor: c.Anchor = "start") -> None:
    """An upright dimension, with its words beside it."""
    canvas.dimension((x, top), (x, bottom))
    first = (top + bottom) / 2 - 8 * (len(lines) - 1)
    for row, line in enumerate(lines):
        canvas.text((x + (8 if anchor == "start" else -8), first + 16 * row), line, anchor, c.PRIMARY)


def _legend(canvas: Canvas, *, removed: bool = False) -> None:
    x, y = float(c.MARGIN), canvas.bottom + 14
    for name, fill, stroke in (("As built", c.MID, c.INK), ("New", c.NEW, c.PRIMARY), ("Removed", "", c.RED))[
        : 2 + removed
    ]:
        canvas.box((x, y - 6), (x + 22, y + 6), fill, stroke)
        canvas.text((x + 29, y), name, size=13)
        x += 50 + c.text_width(name, 13)
    canvas.bottom += 28


class _AlongTheRoad:
    """The plan above the elevation, to one scale along the road."""

    def __init__(self, pier: Pier, system: System) -> None:
        self.pier, self.added, self.system, self.canvas = pier, pier.strengthening, system, Canvas()
        self.along, self.across = feet(pier.column.along), feet(pier.column.across)
        self.entered = 1 if pier.is_wall else known(pier, "columns")
        self.count = min(self.entered or 3, _MOST_COLUMNS)
        self.size = feet(self.added.across)
        if self.added.is_wall:
            self.length = feet(self.added.length)
            self.row = feet(pier.extent, self.length)
        else:
            self.row = feet(pier.extent, self.along + (self.count - 1) * 2 * self.size)
            self.length = self.row + self.size - self.along
        self.scale = min((_RIGHT - _LEFT) / self.length, 110 / max(self.size, self.across), 22)
        self.left = _RIGHT - self.length * self.scale - max(0, (_RIGHT - _LEFT - self.length * self.scale) / 2)
        self.right = self.left + self.length * self.scale

    def _centres(self) -> list[float]:
        middle, span = (self.left + self.right) / 2, (self.row - self.along) * self.scale
        return (
            [middle + span * (index / (self.count - 1) - 0.5) for index in range(self.count)]
            if self.count > 1
            else [middle]
        )

    def draw(self) -> Canvas:
        self._plan()
        self._elevation()
        _legend(self.canvas)
        self.canvas.note(self._caveats())
        return self.canvas

    def _plan(self) -> None:
        canvas, added, shape = self.canvas, self.added, self.pier.column.shape
        half, along, across = (each * self.scale / 2 for each in (self.size, self.along, self.across))
        y = 44 + max(half, across)
        canvas.text((c.MARGIN, 12), "Plan", bold=True)
        if added.is_wall:
            canvas.box((self.left, y - half), (self.right, y + half), c.NEW, c.PRIMARY, 1.5)
            canvas.dimension((self.left, 32), (self.right, 32))
            canvas.text(((self.left + self.right) / 2, 20), f"Length {self._shown(added.length)}", "middle", c.PRIMARY)
            for x in (self.left, self.right):
                canvas.witness((x, 28), (x, y - half - 2))
        for x in self._centres():
            if not added.is_wall:
                canvas.circle((x, y), half, c.NEW, c.PRIMARY, 1.5)
            if shape == "rectangular":
                canvas.box((x - along, y - across), (x + along, y + across), c.MID, c.INK)
            else:
                canvas.polygon(*_oblong(x, y, along, across), fill=c.MID, stroke=c.INK)
        for edge in (y - half, y + half):
            canvas.witness((self.right + 2 - half * (not added.is_wall), edge), (self.right + 18, edge))
        name = "Thickness" if added.is_wall else "Diameter"
        _label(canvas, self.right + 14, y - half, y + half, [name, self._shown(added.across)])
        canvas.bottom = y + max(half, across, 14) + 16

    def _elevation(self) -> None:
        canvas, depth = self.canvas, _depth(self.pier)
        above, below = feet(self.added.height), feet(depth, _STAND_IN_DEPTH)
        rise, fall = float(clip(above * self.scale, 36, 130)), float(clip(below * self.scale, 32 * bool(below), 80))
        self.is_to_scale = abs(rise - above * self.scale) + abs(fall - below * self.scale) < 1
        canvas.text((c.MARGIN, canvas.bottom + 6), "Elevation", bold=True)
        top = canvas.bottom + 24
        ground = top + 34 + rise
        foot, along = ground + fall, self.along * self.scale / 2
        canvas.box((0, ground), (self.right + 6, foot + 22), c.PALE)
        half = self.size * self.scale / 2
        spans = [(self.left, self.right)] if self.added.is_wall else [(x - half, x + half) for x in self._centres()]
        for x in self._centres():
            canvas.box((x - along, top), (x + along, foot + 20 * self.pier.column.is_on_shaft), c.MID, c.INK)
            canvas.break_line(x - along - 4, x + along + 4, top + 10)
            if not self.pier.column.is_on_shaft:
                reach = max(along + 8, half + 3)
                canvas.box((x - reach, foot), (x + reach, foot + 14), c.MID, c.INK)
        for left, right in spans:
            canvas.box((left, ground - rise), (right, foot), c.NEW, c.PRIMARY, 1.5)
        for x in (x + side * along for x in self._centres() for side in (-1, 1)):
            canvas.line((x, ground - rise), (x, foot), colour=c.DARK, dash="4 3")
        canvas.line((0, ground), (self.right + 18, ground), weight=1.5)
        canvas.witness((self.right + 2, ground - rise), (self.right + 18, ground - rise))
        _label(canvas, self.right + 14, ground - rise, ground, ["Above grade", self._shown(self.added.height)])
        if fall:
            canvas.witness((self.right + 2, foot), (self.right + 18, foot))
            words = ["Below grade", self._shown(depth)] if depth else ["Depth not", "entered"]
            _label(canvas, self.right + 14, ground, foot, words)
        canvas.bottom = foot + 24

    def _shown(self, length: Quantity) -> str:
        return written(length.in_(FOOT), self.system)

    def _caveats(self) -> str:
        points = ["The foundation is schematic, and no reinforcement is shown."]
        if self.entered != self.count or self.pier.extent is None:
            points.append("So are the columns' number and spacing.")
        elif self.count > 2:
            points.append("The columns are taken as evenly spaced.")
        return " ".join(points + ["Heights are not to scale."] * (not self.is_to_scale))

    def in_words(self) -> str:
        added, depth = self.added, _depth(self.pier)
        size = self._shown(added.across) + (
            f" thick and {self._shown(added.length)} long" if added.is_wall else " across"
        )
        foot = f"{self._shown(depth)} below grade" if depth else "the foundation"
        return f"{added.noun.capitalize()} {size}, from {foot} to {self._shown(added.height)} above grade."


def _oblong(x: float, y: float, half_along: float, half_across: float) -> list[Point]:
    """A circle, if the two are equal."""
    radius = min(half_along, half_across)
    turns = [(math.cos(angle), math.sin(angle)) for angle in (math.tau * (i + 0.5) / 40 for i in range(40))]
    return [
        (
            x + math.copysign(half_along - radius, u) + radius * u,
            y + math.copysign(half_across - radius, v) + radius * v,
        )
        for u, v in turns
    ]


@dataclass(frozen=True)
class _Rail:
    """A barrier in section. `height` is `None` if it is not entered."""

    name: str
    offset: Quantity
    width: float
    height: Quantity | None
    is_concrete: bool
    batter: float

    @classmethod
    def of(cls, site: Site) -> _Rail | None:
        if not (site.is_entered and site.barrier.has("offset")):
            return None
        kind = KINDS[site.kind("tl3")]
        name = "TL-5 barrier" if site.stops_trucks else kind.noun[0].upper() + kind.noun[1:]
        height = site["height"] if site.has("height") else None
        return cls(
            name, site.barrier.offset, feet(width_of(site, kind)), height, kind.is_concrete, feet(site["batter"])
        )


class _AcrossTheRoad:
    """The lane is on the left, whichever side of it the pier stands."""

    def __init__(self, pier: Pier, old: Site, site: Site, is_changed: bool, system: System) -> None:
        self.pier, self.site, self.is_changed, self.system, self.canvas = pier, site, is_changed, system, Canvas()
        self.rail = _Rail.of(site)
        self.removed = _Rail.of(old) if is_changed and _Rail.of(old) != self.rail else None
        self.offset, self.face = site.direction.offset, site.direction.new_face
        self.back = feet(self.face + (pier.surround or pier.column).across)
        self.scale = min(470 / self.back, 26)

    def x(self, offset: float) -> float:
        return 110 + offset * self.scale

    def draw(self) -> Canvas:
        canvas, surround = self.canvas, self.pier.surround
        heights = [feet(surround.added.height) if surround else 0, feet(self.rail.height if self.rail else None), 4]
        rise = min(self.scale, 130 / max(heights))
        self.is_to_scale = rise == self.scale
        ground = 46 + max(max(heights) * rise, 40)
        left, right = self.x(feet(self.offset)), self.x(feet(self.offset + self.pier.column.across))
        canvas.box((0, ground), (c.WIDTH, ground + 16), c.PALE)
        canvas.box((0, ground), (self.x(0), ground + 8), c.DARK)
        canvas.text((self.x(0) - 8, ground - 12), "Lane", "end", bold=True)
        canvas.box((left, 6), (right, ground + 16), c.MID, c.INK)
        canvas.break_line(left - 4, right + 4, 18)
        if surround:
            middle, half = (left + right) / 2, feet(surround.added.across) * self.scale / 2
            top = ground - feet(surround.added.height) * rise
            canvas.box((middle - half, top), (middle + half, ground + 16), c.NEW, c.PRIMARY, 1.5)
            for x in (left, right) if half > middle - left else ():
                canvas.line((x, top), (x, ground + 16), colour=c.DARK, dash="4 3")
        canvas.line((0, ground), (c.WIDTH, ground), weight=1.5)
        if self.rail:
            self._draw_rail(self.rail, ground, rise, *((c.NEW, c.PRIMARY) if self.is_changed else (c.MID, c.INK)))
        if self.removed:
            self._draw_rail(self.removed, ground, rise, "", c.RED)
        if self.rail and self.rail.height:
            top, x = ground - feet(self.rail.height) * rise, self.x(feet(self.rail.offset))
            canvas.witness((x - 14, top), (x - 2, top))
            _label(canvas, x - 10, top, ground, [written(self.rail.height.in_(INCH), self.system)], "end")
        canvas.bottom = ground + 16
        self._dimension_offsets()
        _legend(canvas, removed=self.removed is not None)
        if not self.is_to_scale:
            canvas.note("Heights are not to scale.")
        return canvas

    def _draw_rail(self, rail: _Rail, ground: float, rise: float, fill: str, stroke: str) -> None:
        face, back = self.x(feet(rail.offset)), self.x(feet(rail.offset) + max(rail.width, 0.2))
        top = ground - feet(rail.height, _STAND_IN_RAIL) * rise
        if rail.is_concrete:
            outline = [(face, ground), (face + rail.batter * self.scale, top), (back, top), (back, ground)]
        else:
            post, beam = max(back - 0.5 * self.scale, face), top + 0.4 * (ground - top)
            outline = [(face, top), (back, top), (back, ground), (post, ground), (post, beam), (face, beam)]
        self.canvas.polygon(*outline, fill=fill, stroke=stroke, weight=1.5)

    def _offsets(self) -> list[tuple[str, Quantity]]:
        offsets = [(self.rail.name, self.rail.offset)] if self.rail else []
        offsets += [("New face", self.face)] * bool(self.face < self.offset)
        return [*offsets, ("Pier as built", self.offset)]

    def _dimension_offsets(self) -> None:
        canvas, top = self.canvas, self.canvas.bottom
        for row, (name, offset) in enumerate(self._offsets(), 1):
            y, end, words = top + 24 * row, self.x(feet(offset)), f"{name} {written(offset, self.system)}"
            canvas.witness((end, top + 2), (end, y + 4))
            canvas.dimension((self.x(0), y), (end, y))
            middle = max((self.x(0) + end) / 2, c.text_width(words) / 2 + 4)
            canvas.text((middle, y - 10), words, "middle", c.PRIMARY, on=c.WHITE)
            canvas.bottom = y + 6
        canvas.witness((self.x(0), top - 8), (self.x(0), canvas.bottom - 2))

    def in_words(self) -> str:
        offsets = listed(f"{in_sentence(name)} {written(each, self.system)}" for name, each in self._offsets())
        tall = (
            f" The barrier is {written(self.rail.height, self.system)} tall." if self.rail and self.rail.height else ""
        )
        gone = f" The old {in_sentence(self.removed.name)} is removed." if self.removed else ""
        return f"from the lane, {offsets}.{tall}{gone}"
