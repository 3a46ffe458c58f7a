"""The column from the side, with its footing, the ground and the cap, and where it is struck."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from piercalc.core.errors import InputError, NotEvaluatedError
from piercalc.core.maths import clip
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, Quantity, System
from piercalc.mechanics.fixity import length_and_depth
from piercalc.model import Column, Pier
from piercalc.report.drawings import canvas as c
from piercalc.report.drawings.canvas import Canvas, Drawing
from piercalc.report.drawings.known import Outline, column_of, feet, known, labelled, written
from piercalc.report.geometry import Point

_AXIS, _TOP, _TALL = 350, 44, 270
_LEAST_SCALE = 9  # drawing units to the foot; a taller column is broken
_DEEPEST, _WIDTHS = 90, (8, 130)
_ZONE_LANE = 30


def _length_and_depth(column: Column) -> tuple[Quantity | None, Quantity | None]:
    try:
        return length_and_depth(column, Trace(keep=False))
    except (InputError, NotEvaluatedError):
        return known(column, "height"), known(column, "embedment")


class _Elevation:
    """`highest` is the top of the loads, in feet above the ground. No break line is put below it."""

    def __init__(self, pier: Pier, system: System, highest: float, least_scale: float = _LEAST_SCALE) -> None:
        self.canvas, self.system, self.column, self.outline = Canvas(), system, column_of(pier), Outline.of(pier)
        self.height, self.embedment = _length_and_depth(self.column)
        self.on_shaft = known(self.column, "foundation") == "shaft"
        buried = feet(self.embedment, min(2, feet(self.height, 16) / 8))
        clear = max(feet(self.height, buried + 14) - buried, 1e-6)
        scale = max(_TALL / (buried + clear), min(least_scale, 0.6 * _TALL / max(highest, 1e-6)))
        shown = min(buried * scale, _TALL if (buried + clear) * scale < _TALL + 0.5 else _DEEPEST)
        self.ground = _TOP + min(clear * scale, _TALL - shown)
        self.base, self.scale = self.ground + shown, scale
        true_width = self.outline.inches()[0] / 12 * scale
        half = float(clip(true_width, *_WIDTHS)) / 2
        self.left, self.right = _AXIS - half, _AXIS + half
        self.breaks = [_TOP + 9.0] * (clear * scale > self.ground - _TOP + 0.5)
        self.breaks += [self.ground + shown / 2] * (buried * scale > shown + 0.5)
        self.width_to_scale = abs(2 * half - true_width) < 0.5
        self.words: list[str] = []
        self._draw_structure()
        self._dimension()

    def y(self, height: Quantity) -> float:
        return max(self.ground - feet(height) * self.scale, _TOP)

    def _draw_structure(self) -> None:
        canvas, left, right = self.canvas, self.left, self.right
        canvas.bottom = self.base + 40
        canvas.box((0, self.ground), (c.WIDTH, canvas.bottom), c.PALE)
        canvas.line((0, self.ground), (c.WIDTH, self.ground), weight=1.5)
        for x in range(10, c.WIDTH, 14):
            canvas.line((x, self.ground + 1), (x - 6, self.ground + 7), colour=c.MID)
        wider = 0 if self.on_shaft else 26
        canvas.box((left - wider, self.base), (right + wider, self.base + 28), c.MID, c.INK, 1.2)
        if self.on_shaft:
            canvas.break_line(left - 8, right + 8, self.base + 28)
        canvas.box((left - 26, _TOP - 30), (right + 26, _TOP), c.MID, c.INK, 1.2)
        canvas.box((left, _TOP), (right, self.base), c.LIGHT, c.INK, 1.5)
        for y in self.breaks:
            canvas.break_line(left - 8, right + 8, y)
        base, _, top = (known(self.column, "ends") or "").partition("-")
        below = "Shaft" if self.on_shaft else "Footing"
        for name, end, joint, y in (("Cap", top, _TOP, _TOP - 15), (below, base, self.base, self.base + 16)):
            if end == "pinned":
                canvas.circle((_AXIS, joint), 6, c.WHITE, c.INK, 1.5)
            elif end == "fixed":
                canvas.line((left - 5, joint), (right + 5, joint), weight=4)
            self._label((right + 36, y), f"{name}: {end}" if end else name, c.INK)

    def _dimension(self) -> None:
        canvas, left, right = self.canvas, self.left - 42, self.right + 42
        for y in (_TOP, self.base):
            canvas.witness((self.right + 28, y), (right + 5, y))
        canvas.dimension((right, _TOP), (right, self.base))
        middle = max((_TOP + self.ground) / 2, _TOP + 12)
        self._label((right + 9, middle), labelled("Height", self.height, self.system), c.PRIMARY)
        canvas.witness((self.left - 28, self.base), (left - 5, self.base))
        canvas.dimension((left, self.ground), (left, self.base))
        middle = max((self.ground + self.base) / 2, self.ground + 18)
        depth = "Depth to fixity" if self.on_shaft else "Embedment"
        self._label((left - 9, middle), labelled(depth, self.embedment, self.system), c.PRIMARY, "end")
        canvas.text((c.WIDTH - c.MARGIN, self.ground + 18), "Ground", "end", c.DARK, size=13)

    def _label(self, at: Point, words: str, colour: str, anchor: c.Anchor = "start") -> None:
        self.canvas.text(at, words, anchor, colour)
        self.words.append(words)

    def finish(self, name: str, title: str) -> Drawing:
        if None in (self.height, self.embedment, self.outline.along):
            note = "A schematic, until you enter the column's size, height and embedment."
        else:
            below = "shaft" if self.on_shaft else "footing"
            parts = f"cap and {below}" if self.width_to_scale else f"column's width, the cap and the {below}"
            note = f"To scale, except the {parts}." + " Break lines mark lengths left out." * bool(self.breaks)
        self.canvas.bottom += 4
        self.canvas.note(note)
        return self.canvas.finish(name, title, "; ".join(self.words) + ".")


def draw_elevation(pier: Pier, load_height: Quantity | None, system: System) -> Drawing:
    view = _Elevation(pier, system, feet(load_height))
    if load_height is not None:
        canvas, y, tail = view.canvas, view.y(load_height), view.left - 84
        canvas.arrow((tail, y), (view.left - 1, y), colour=c.RED, weight=4, head=15)
        canvas.dimension((tail + 14, y + 2), (tail + 14, view.ground))
        level, height = min(y, view.ground - 22), f"{written(load_height.in_(FOOT), system)} above ground"
        canvas.text((tail - 9, level - 9), "Governing impact", "end", c.RED, bold=True)
        canvas.text((tail - 9, level + 9), height, "end", c.PRIMARY)
        view.words.append(f"governing impact {height}")
    return view.finish("column-elevation", "Column elevation")


def draw_impact_zones(pier: Pier, zones: Sequence[tuple[str, Quantity, Quantity]], system: System) -> Drawing:
    view = _Elevation(pier, system, max(feet(top) for _, _, top in zones), least_scale=40)
    canvas = view.canvas
    spans = [(view.y(top), view.y(bottom)) for _, bottom, top in zones]
    lanes = _lanes(spans)
    levels = c.spread([sum(span) / 2 for span in spans], 20, _TOP, view.ground - 12)
    labels_x = view.left - _ZONE_LANE * (max(lanes) + 1) - 24
    for (name, bottom, top), (high, low), lane, level in zip(zones, spans, lanes, levels, strict=True):
        front = view.left - 2 - lane * _ZONE_LANE
        back, middle = front - _ZONE_LANE + 5, (high + low) / 2
        for y in (low, high):
            canvas.line((view.left, y), (view.right, y), colour=c.DARK, weight=0.7, dash="3 3")
        canvas.box((back, high), (front, low), c.WHITE, c.RED, 1.2)
        arrows = max(1, round((low - high) / 13))
        for y in (high + (low - high) * (index + 0.5) / arrows for index in range(arrows)):
            canvas.arrow((back, y), (front, y), colour=c.RED, weight=1.5, head=7)
        # Away from the other zones, so that the leader crosses none of them.
        foot = middle + (low - high) / 4 * float(np.sign(middle - np.mean(spans))) * (lane < max(lanes))
        canvas.line((labels_x + 4, level), (labels_x + 20, foot), (back, foot), colour=c.DARK, weight=0.9)
        span = f"{written(bottom, system).split()[0]} to {written(top, system)}"
        canvas.text((labels_x, level), f"{name} {span}", "end")
        view.words.append(f"{name.lower()} {span} above ground")
    return view.finish("impact-zones", "Where the truck strikes")


def _lanes(spans: Sequence[tuple[float, float]]) -> list[int]:
    """How far out from the column each zone is drawn, so that those which overlap in height stand side by side."""
    lanes: list[int] = []
    for high, low in spans:
        taken = {lane for lane, (top, bottom) in zip(lanes, spans, strict=False) if high < bottom and top < low}
        lanes.append(min(set(range(len(spans))) - taken))
    return lanes
