"""The column's cross-section, to scale, with its bars and ties."""

from __future__ import annotations

import math

from piercalc.core.units import INCH, System
from piercalc.model import Column, Pier
from piercalc.model.bars import Bar
from piercalc.model.column import LOSSES
from piercalc.model.column_doubts import other_build
from piercalc.model.section import LAYOUT_FIELDS, bar_centres, inset_of
from piercalc.report.drawings.canvas import DARK, INK, LIGHT, PRIMARY, WHITE, Canvas, Drawing, spread
from piercalc.report.drawings.known import Outline, column_of, counted, known, labelled, written
from piercalc.report.geometry import Point

_CENTRE_X, _LABELS_X = 250, 420
_WIDEST, _TALLEST, _LEAST_HEIGHT = 240, 220, 110
_MOST_LEGS = 40
Callout = tuple[Point, str]


def draw_section(pier: Pier, system: System) -> Drawing:
    column, outline, canvas = column_of(pier), Outline.of(pier), Canvas()
    along, across = outline.inches()
    scale = min(_WIDEST / along, _TALLEST / across)
    half_x, half_y = max(along * scale / 2, 1), max(across * scale / 2, 1)
    top, band = 44, max(2 * half_y, _LEAST_HEIGHT)
    x, y = centre = _CENTRE_X, top + band / 2
    if outline.round:
        canvas.circle(centre, half_x, LIGHT, INK, 1.5)
    elif outline.oblong:
        canvas.oblong(centre, half_x, half_y, LIGHT, INK, 1.5)
    else:
        canvas.box((x - half_x, y - half_y), (x + half_x, y + half_y), LIGHT, INK, 1.5)
    sizes = _dimension(canvas, outline, centre, half_x, half_y, system)
    problem = _why_no_steel(column, outline)
    callouts = [] if problem else _draw_steel(canvas, column, centre, scale, system)
    levels = spread([point[1] for point, _ in callouts], 26, top + 4, top + band - 4)
    for (point, words), level in zip(callouts, levels, strict=True):
        canvas.line(point, (_LABELS_X - 30, level), (_LABELS_X - 6, level), colour=DARK, weight=0.9)
        canvas.text((_LABELS_X, level), words)
    below = top + band + 22
    canvas.arrow((x + 4, below), (x + 56, below), colour=DARK, weight=3, head=13)
    canvas.text((x - 6, below), "Traffic", "end", DARK)
    canvas.bottom = below + 14
    as_built = " It is drawn as built, before any loss." * any(column.sound(name) for name in LOSSES)
    canvas.note(problem or f"To scale. Bars are evenly spaced, and cover is to the outside of the ties.{as_built}")
    return canvas.finish("column-section", "Column section", "; ".join([*sizes, *(w for _, w in callouts)]) + ".")


def _dimension(
    canvas: Canvas, outline: Outline, centre: Point, half_x: float, half_y: float, system: System
) -> list[str]:
    (x, y), level = centre, centre[1] - half_y - 16
    # A witness line runs on to where a round end touches it.
    corner = max(min(half_x, half_y) - 5, 0) if outline.round or outline.oblong else 0
    for edge in (x - half_x, x + half_x):
        canvas.witness((edge, y - half_y - 3 + corner), (edge, level - 5))
    canvas.dimension((x - half_x, level), (x + half_x, level))
    along = labelled("Diameter" if outline.round else "Depth", outline.along, system)
    canvas.text((x, level - 12), along, "middle", PRIMARY)
    if outline.round:
        return [along]
    side = x - half_x - 16
    for edge in (y - half_y, y + half_y):
        canvas.witness((x - half_x - 3 + corner, edge), (side - 5, edge))
    canvas.dimension((side, y - half_y), (side, y + half_y))
    canvas.text((side - 9, y - 9), "Width", "end", PRIMARY)
    if outline.across is not None:
        canvas.text((side - 9, y + 9), written(outline.across, system), "end", PRIMARY)
    return [along, labelled("width", outline.across, system)]


def _why_no_steel(column: Column, outline: Outline) -> str:
    if not column.sound("shape") or outline.along is None or outline.across is None:
        return "A schematic, until you enter the column's shape and size."
    if build := other_build(column):
        return f"Only the outside of {build} is drawn."
    if not column.sound(*(name for name in LAYOUT_FIELDS if column.applies(column.fields[name]))):
        return "The reinforcement is drawn once you enter bars, ties and a cover that fit."
    if 2 * inset_of(column) >= min(outline.inches()):
        return "The reinforcement is not drawn: the cover, ties and bars do not fit in this section."
    return ""


def _draw_steel(canvas: Canvas, column: Column, centre: Point, scale: float, system: System) -> list[Callout]:
    x, y = centre
    tie, cover = column.tie_size.diameter.to(INCH) * scale, column.cover.to(INCH) * scale
    face_x, face_y = (side.to(INCH) * scale / 2 for side in (column.along, column.across))
    half_x, half_y, weight = face_x - cover - tie / 2, face_y - cover - tie / 2, max(tie, 1)
    bars = [(x + along * scale, y + across * scale) for along, across in bar_centres(column)]
    radius = 0 if column.shape == "rectangular" else min(half_x, half_y)
    if column.shape == "rectangular":
        canvas.box((x - half_x, y - half_y), (x + half_x, y + half_y), "", PRIMARY, weight)
        on_tie, in_cover = (x + half_x, y - half_y * 0.7), (x + face_x - cover / 2, y + half_y * 0.8)
    else:
        if column.shape == "circular":
            canvas.circle(centre, radius, "", PRIMARY, weight)
        else:
            canvas.oblong(centre, half_x, half_y, "", PRIMARY, weight)
        end_x, rise, outer = x + half_x - radius, half_y - radius, radius + (tie + cover) / 2
        on_tie = end_x + radius * math.cos(0.7), y - rise - radius * math.sin(0.7)
        in_cover = end_x + outer * math.cos(0.7), y + rise + outer * math.sin(0.7)
    if column.shape != "circular":
        beside = (column.bar_size.diameter.to(INCH) * scale + tie) / 2
        for level in _inner_legs(column, "legs_parallel_to_depth", [bar[1] - y for bar in bars], beside):
            reach = _reach(half_x, half_y, radius, level)
            canvas.line((x - reach, y + level), (x + reach, y + level), colour=PRIMARY, weight=weight)
        for level in _inner_legs(column, "legs_parallel_to_width", [bar[0] - x for bar in bars], beside):
            reach = _reach(half_y, half_x, radius, level)
            canvas.line((x + level, y - reach), (x + level, y + reach), colour=PRIMARY, weight=weight)
    canvas.dots(bars, max(column.bar_size.diameter.to(INCH) * scale, 2.5), INK)
    canvas.circle(in_cover, 2, WHITE, DARK)
    kind = known(column, "tie_type") or "ties"
    return [
        (on_tie, labelled(f"{_size(column.tie_size, system)} {kind}", known(column, "tie_spacing"), system, " at ")),
        (max(bars, key=lambda bar: (round(bar[0], 6), -abs(bar[1] - y))), _bars(len(bars), column.bar_size, system)),
        (in_cover, f"Cover {written(column.cover, system)}"),
    ]


def _reach(half_length: float, half_breadth: float, radius: float, level: float) -> float:
    """Half the length of a leg that crosses a tie with rounded corners, `level` from its centre."""
    into_corner = min(max(abs(level) - half_breadth + radius, 0), radius)
    return half_length - radius + math.sqrt(radius**2 - into_corner**2)


def _inner_legs(column: Column, name: str, bars: list[float], beside: float) -> list[float]:
    """Each passes a bar where there are enough of them, as a crosstie does."""
    legs = min(known(column, name) or 2, _MOST_LEGS)
    rows = sorted({round(bar, 6) for bar in bars})
    if legs > len(rows):
        return [rows[0] + (rows[-1] - rows[0]) * leg / (legs - 1) for leg in range(1, legs - 1)]
    passed = (rows[round(leg * (len(rows) - 1) / (legs - 1))] for leg in range(1, legs - 1))
    return [row + math.copysign(beside, row) for row in passed]


def _size(bar: Bar, system: System) -> str:
    return written(bar.diameter, system) if bar.number is None else bar.name


def _bars(count: int, bar: Bar, system: System) -> str:
    return f"{counted(count, 'bar')}, {_size(bar, system)}"
