"""Three small sketches for one direction: its accesses, its curve and its grade. Traffic runs to the right."""

from __future__ import annotations

from piercalc.core.units import FOOT, Quantity, System
from piercalc.model import Direction
from piercalc.report.drawings.canvas import DARK, INK, LIGHT, MARGIN, MID, PRIMARY, WIDTH, Canvas, shortened
from piercalc.report.drawings.known import counted, known, labelled, written

_ROW, _SKETCH = 54, 62
_CELLS = (46, 246, 452)
_ACCESS_REACH = Quantity(300, FOOT)


def draw_approach_key(canvas: Canvas, direction: Direction, system: System) -> None:
    is_numbered = direction.short_place.isdigit() and len(direction.short_place) < 3
    if not is_numbered:
        canvas.text((MARGIN, canvas.bottom + 10), shortened(direction.place, WIDTH - 4 * MARGIN), bold=True)
        canvas.bottom += 16
    y = canvas.bottom + _ROW / 2
    if is_numbered:
        canvas.circle((MARGIN + 11, y), 12, "", INK, 1.2)
        canvas.text((MARGIN + 11, y), direction.short_place, "middle", bold=True)
    for x, sketch in zip(_CELLS, (_accesses, _curve, _grade), strict=True):
        name, detail = sketch(canvas, direction, x, y, system)
        canvas.text((x + _SKETCH + 8, y - 8), name, colour=PRIMARY)
        canvas.text((x + _SKETCH + 8, y + 9), detail, colour=DARK, size=13)
    canvas.bottom += _ROW
    canvas.line((MARGIN, canvas.bottom), (WIDTH - MARGIN, canvas.bottom), colour=LIGHT)
    canvas.bottom += 2


def _accesses(canvas: Canvas, direction: Direction, x: float, y: float, system: System) -> tuple[str, str]:
    count = known(direction, "accesses")
    drawn = 1 if count is None else min(count, 3)
    for index in range(drawn):
        middle = x + 52 * (index + 0.5) / drawn
        canvas.box((middle - 4, y - 6), (middle + 4, y + 10), MID)
    canvas.box((x, y - 16), (x + _SKETCH, y - 4), LIGHT)
    canvas.arrow((x + 16, y - 10), (x + 46, y - 10), colour=DARK, weight=1.5, head=7)
    canvas.circle((x + _SKETCH - 4, y + 4), 4, INK)
    canvas.dimension((x, y + 16), (x + _SKETCH - 4, y + 16))
    reach = written(_ACCESS_REACH, system) if system == "us" else "91 m"
    name = "Accesses" if count is None else counted(count, "access", "accesses") if count else "No accesses"
    return name, f"in the last {reach}"


def _curve(canvas: Canvas, direction: Direction, x: float, y: float, system: System) -> tuple[str, str]:
    """The pier is drawn below the road, so a road that curves away bends up."""
    curve = known(direction, "curve")
    bend = {"away": -1, "toward": 1}.get(curve, 0)
    start = y - 6 - 8 * bend
    path = [(x + 58 * step / 10, start + bend * 17 * (step / 10) ** 2) for step in range(11)]
    canvas.line(*path, colour=LIGHT, weight=12)
    canvas.arrow(*path[2:8], path[9], colour=DARK, weight=1.5, head=7)
    canvas.circle((x + 40 - 6 * bend, y + 9 + bend), 4, INK)
    if not bend:
        return ("Tangent", "no curve") if curve else ("Curve", "away or toward")
    return f"Curves {curve}", labelled("radius", known(direction, "radius"), system)


def _grade(canvas: Canvas, direction: Direction, x: float, y: float, system: System) -> tuple[str, str]:
    """In profile, with the slope exaggerated."""
    grade = known(direction, "grade")
    rise = 0 if grade is None else (grade.value > 0) - (grade.value < 0)
    before, after = y + 8 + 6 * rise, y + 8 - 6 * rise
    canvas.box((x + _SKETCH - 11, after - 21), (x + _SKETCH - 5, after + 2), INK)
    canvas.polygon((x, before), (x + _SKETCH, after), (x + _SKETCH, y + 19), (x, y + 19), fill=LIGHT)
    canvas.line((x, before), (x + _SKETCH, after), colour=DARK, weight=1.2)
    canvas.arrow((x + 8, before - 8 - 1.5 * rise), (x + 40, before - 8 - 7.7 * rise), colour=DARK, weight=1.5, head=7)
    detail = "− is downhill" if grade is None else ("level", "uphill to pier", "downhill to pier")[rise]
    return labelled("Grade", grade, system), detail
