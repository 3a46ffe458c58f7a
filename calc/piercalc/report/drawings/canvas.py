"""A sheet of SVG, 640 units wide, with a draughtsman's marks. It uses no ids, so drawings can share a page."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Literal

from piercalc.report.geometry import Point

WIDTH, MARGIN = 640, 12
TEXT_SIZE, LINE_HEIGHT = 14, 18
INK, PRIMARY, RED, WHITE = "#1b1b1b", "#005ea2", "#b50909", "#ffffff"
DARK, MID, LIGHT, PALE = "#565c65", "#a9aeb1", "#dfe1e2", "#f0f0f0"
NEW = "#97d4ea"  # what a retrofit adds

Anchor = Literal["start", "middle", "end"]


@dataclass(frozen=True)
class Drawing:
    """`svg` stands alone, and `description` says in words what it shows."""

    id: str
    title: str
    svg: str
    description: str


def text_width(text: str, size: float = TEXT_SIZE) -> float:
    """A generous estimate, since the font is the page's."""
    return size * sum(
        0.32 if letter in " .,:;·′'ijlftr()" else 0.95 if letter in "mwMW%…" else 0.58 if letter.islower() else 0.68
        for letter in text
    )


def wrapped(text: str, width: float, size: float) -> list[str]:
    lines = [""]
    for word in (piece for whole in text.split(" ") for piece in _pieces(whole, width, size)):
        if lines[-1] and text_width(f"{lines[-1]} {word}", size) > width:
            lines.append(word)
        else:
            lines[-1] = f"{lines[-1]} {word}".lstrip()
    return lines


def _pieces(word: str, width: float, size: float) -> list[str]:
    """A word too long for a line is cut wherever it must be."""
    if text_width(word, size) <= width:
        return [word]
    pieces = [""]
    for letter in word:
        if text_width(pieces[-1] + letter, size) > width:
            pieces.append("")
        pieces[-1] += letter
    return pieces


def shortened(text: str, width: float, size: float = TEXT_SIZE) -> str:
    """A user's name, less its middle if need be: its end may be all that tells it from another."""
    whole, keep = text, min(len(text) // 2, int(2 * width / size) + 1)  # No more could fit, of the narrowest letters.
    while keep and text_width(text, size) > width:
        keep -= 1
        text = f"{whole[:keep].rstrip()}…{whole[len(whole) - keep :].lstrip()}"
    return text


def spread(wanted: Sequence[float], gap: float, low: float, high: float) -> list[float]:
    """Positions near those wanted, in the same order, at least `gap` apart and between the limits."""
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    placed = list(wanted)
    for index in order:
        placed[index] = max(placed[index], low)
        low = placed[index] + gap
    for index in reversed(order):
        placed[index] = min(placed[index], high)
        high = placed[index] - gap
    return placed


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _pairs(points: Iterable[Point]) -> str:
    return " ".join(f"{_number(x)},{_number(y)}" for x, y in points)


def _paint(fill: str, stroke: str, weight: float, dash: str = "") -> str:
    outline = f' stroke="{stroke}" stroke-width="{weight:.3g}"' if stroke else ""
    return f'fill="{fill or "none"}"{outline}' + (f' stroke-dasharray="{dash}"' if dash else "")


class Canvas:
    """Marks are painted in order, and all text over them. `bottom` is where the next block may start."""

    def __init__(self) -> None:
        self.bottom = 0.0
        self._marks: list[str] = []
        self._patches: list[str] = []
        self._texts: list[str] = []
        self._targets: list[str] = []

    def line(self, *points: Point, colour: str = INK, weight: float = 1, dash: str = "") -> None:
        self._marks.append(f'<polyline points="{_pairs(points)}" {_paint("", colour, weight, dash)}/>')

    def polygon(self, *points: Point, fill: str, stroke: str = "", weight: float = 1) -> None:
        self._marks.append(f'<polygon points="{_pairs(points)}" {_paint(fill, stroke, weight)}/>')

    def box(self, corner: Point, opposite: Point, fill: str, stroke: str = "", weight: float = 1) -> None:
        (left, top), (right, bottom) = corner, opposite
        self.polygon(corner, (right, top), opposite, (left, bottom), fill=fill, stroke=stroke, weight=weight)

    def oblong(
        self, centre: Point, half_x: float, half_y: float, fill: str, stroke: str = "", weight: float = 1
    ) -> None:
        """A box whose shorter sides are half circles."""
        x, y, width, height, radius = map(
            _number, (centre[0] - half_x, centre[1] - half_y, 2 * half_x, 2 * half_y, min(half_x, half_y))
        )
        shape = f'x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}"'
        self._marks.append(f"<rect {shape} {_paint(fill, stroke, weight)}/>")

    def circle(self, centre: Point, radius: float, fill: str, stroke: str = "", weight: float = 1) -> None:
        x, y, r = map(_number, (*centre, radius))
        self._marks.append(f'<circle cx="{x}" cy="{y}" r="{r}" {_paint(fill, stroke, weight)}/>')

    def dots(self, centres: Iterable[Point], diameter: float, colour: str) -> None:
        """Many at once. Those that would print on top of each other are drawn once."""
        moves = dict.fromkeys(f"M{_number(round(2 * x) / 2)} {_number(round(2 * y) / 2)}h.01" for x, y in centres)
        self._marks.append(f'<path d="{"".join(moves)}" {_paint("", colour, diameter)} stroke-linecap="round"/>')

    def arrow(self, *points: Point, colour: str = INK, weight: float = 2, head: float = 9) -> None:
        *shaft, (x, y) = points
        angle = math.atan2(y - shaft[-1][1], x - shaft[-1][0])
        along, across = head * math.cos(angle), head * math.sin(angle)
        neck = x - along, y - across
        self.line(*shaft, neck, colour=colour, weight=weight)
        barbs = [(neck[0] - way * across, neck[1] + way * along) for way in (0.45, -0.45)]
        self.polygon((x, y), *barbs, fill=colour)

    def dimension(self, start: Point, end: Point, colour: str = PRIMARY) -> None:
        """Arrowheads where there is room for them, and slashes where there is not."""
        length = math.dist(start, end)
        if length >= 20:
            middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
            for tip in (start, end):
                self.arrow(middle, tip, colour=colour, weight=1.2, head=7)
            return
        self.line(start, end, colour=colour, weight=1.2)
        for x, y in (start, end):
            self.line((x - 3, y + 3), (x + 3, y - 3), colour=colour, weight=1.4)

    def witness(self, start: Point, end: Point) -> None:
        """An extension line, from the thing measured to its dimension."""
        self.line(start, end, colour=DARK, weight=0.7)

    def break_line(self, left: float, right: float, y: float) -> None:
        """Marks a length that is drawn shorter than it is."""
        middle = (left + right) / 2
        zigzag = [(left, 0), (middle - 7, 0), (middle - 3, -5), (middle + 3, 5), (middle + 7, 0), (right, 0)]
        upper, lower = ([(x, y + rise + shift) for x, rise in zigzag] for shift in (-2.5, 2.5))
        self.polygon(*upper, *reversed(lower), fill=WHITE)
        for edge in (upper, lower):
            self.line(*edge, colour=DARK, weight=0.8)

    def text(
        self,
        at: Point,
        text: str,
        anchor: Anchor = "start",
        colour: str = INK,
        *,
        bold: bool = False,
        size: float = TEXT_SIZE,
        on: str = "",
    ) -> None:
        """`at` is level with the middle of the letters. A patch of the colour they are `on` hides lines behind."""
        style = f'font-size="{size}" fill="{colour}" text-anchor="{anchor}"' + ' font-weight="600"' * bold
        if on:
            width = 0.94 * text_width(text, size)
            left = at[0] - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
            x, y, width_text = map(_number, (left, at[1] - 7, width))
            self._patches.append(f'<rect x="{x}" y="{y}" width="{width_text}" height="14" fill="{on}"/>')
        x, y = _number(at[0]), _number(at[1] + 0.35 * size)
        self._texts.append(f'<text x="{x}" y="{y}" {style}>{escape(text)}</text>')

    def target(self, corner: Point, opposite: Point, path: str) -> None:
        """An unseen area, over everything else, from which the page can go to a field."""
        x, y, width, height = map(_number, (*corner, opposite[0] - corner[0], opposite[1] - corner[1]))
        self._targets.append(
            f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="none" pointer-events="all" '
            f'data-target="{escape(path)}"/>'
        )

    def note(self, text: str, colour: str = DARK) -> None:
        """A paragraph across the foot of what is drawn so far."""
        for line in wrapped(text, WIDTH - 2 * MARGIN, 13):
            self.text((MARGIN, self.bottom + LINE_HEIGHT / 2), line, colour=colour, size=13)
            self.bottom += LINE_HEIGHT

    def finish(self, name: str, title: str, description: str) -> Drawing:
        height = math.ceil(self.bottom + 8)
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" role="img" '
            f'aria-label="{escape(f"{title}. {description}")}"><rect width="{WIDTH}" height="{height}" fill="{WHITE}"/>'
            f"{''.join(self._marks + self._patches + self._texts + self._targets)}</svg>"
        )
        return Drawing(name, title, svg, description)
