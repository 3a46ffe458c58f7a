"""The column under one position of the design force, beside its shear and moment diagrams."""

from __future__ import annotations

from typing import TYPE_CHECKING

from piercalc.core.units import FOOT, INCH, Quantity, System
from piercalc.report.drawings import canvas as c
from piercalc.report.drawings.canvas import Canvas, Drawing
from piercalc.report.drawings.known import written

if TYPE_CHECKING:
    from piercalc.methods.load_path.envelope import Diagram
    from piercalc.methods.load_path.statics import Forces

_TOP, _BASE = 62, 282
_COLUMN_X, _SHEAR_X, _MOMENT_X, _REACH = 128, 282, 505, 78
_TINT = "#d9e8f6"
Ordinates = list[tuple[float, float]]  # a signed force, and its level on the sheet


def draw_force_diagram(diagram: Diagram, number: int, system: System) -> Drawing:
    loading, canvas = diagram.loading, Canvas()
    post, scale = loading.post, (_BASE - _TOP) / loading.post.length
    ground = _BASE - post.embedment * scale
    level = ground - loading.height.to(INCH) * scale
    _draw_column(canvas, diagram, ground, level, system)
    states = [diagram.elastic, *([diagram.hinged] if diagram.hinged else [])]
    for name, axis, ordinates in (("Shear", _SHEAR_X, _shears), ("Moment", _MOMENT_X, _moments)):
        unit = diagram.elastic[f"base_{name.lower()}"].unit.shown(system)
        canvas.text((axis, 14), f"{name} ({unit.symbol})", "middle", bold=True)
        _draw_diagram(canvas, axis, [ordinates(forces, level, system) for forces in states])
    canvas.bottom = _BASE + 46
    key = "Elastic."
    if diagram.hinged:
        key = "Solid: elastic. Dashed, and in brackets: after hinging."
        taken = diagram.hinged["base_shear"] + diagram.hinged["top_shear"]
        if taken < loading.load * 0.9999:
            key += f" The column is then a mechanism, under {written(taken, system)}."
    canvas.note(f"{key} Moments are drawn on the tension side.")
    title = f"Forces with the load {written(loading.height, system)} up"
    if post.on_shaft:
        title += f" and the base {written(Quantity(post.embedment, INCH).in_(FOOT), system)} down"
    words = "; ".join(f"{name.replace('_', ' ')} {written(force, system)}" for name, force in diagram.elastic.items())
    return canvas.finish(f"force-diagram-{number}", title, f"Elastic {words}.")


def _draw_column(canvas: Canvas, diagram: Diagram, ground: float, level: float, system: System) -> None:
    loading, x = diagram.loading, _COLUMN_X
    canvas.box((c.MARGIN, ground), (x + 40, _BASE + 10), c.PALE)
    canvas.line((c.MARGIN, ground), (x + 40, ground), colour=c.DARK)
    for y in (_TOP, level, _BASE):
        canvas.line((x, y), (c.WIDTH - c.MARGIN, y), colour=c.MID, weight=0.6, dash="2 4")
    canvas.box((x - 7, _TOP), (x + 7, _BASE), c.LIGHT, c.INK, 1.2)
    for end, y, label in zip(loading.post.ends.split("-"), (_BASE, _TOP), (_BASE + 24, _TOP - 20), strict=True):
        if end == "fixed":
            canvas.line((x - 18, y), (x + 18, y), weight=4)
        elif end == "pinned":
            canvas.circle((x, y), 6, c.WHITE, c.INK, 1.5)
        canvas.text((x, label), f"{'Base' if y == _BASE else 'Top'}: {end}", "middle", c.DARK, size=13)
    canvas.arrow((x - 70, level), (x - 8, level), colour=c.RED, weight=4, head=14)
    canvas.text((x - 16, level - 18), written(loading.load, system), "end", c.RED, bold=True)


def _number(forces: Forces, name: str, system: System) -> float:
    return float(forces[name].to(forces[name].unit.shown(system)))


def _shears(forces: Forces, level: float, system: System) -> Ordinates:
    above, below = -_number(forces, "top_shear", system), _number(forces, "base_shear", system)
    return [(above, _TOP), (above, level), (below, level), (below, _BASE)]


def _moments(forces: Forces, level: float, system: System) -> Ordinates:
    top, under, base = (_number(forces, f"{place}_moment", system) for place in ("top", "load", "base"))
    return [(-top, _TOP), (under, level), (-base, _BASE)]


def _draw_diagram(canvas: Canvas, axis: float, states: list[Ordinates]) -> None:
    scale = _REACH / max(abs(force) for state in states for force, _ in state)
    elastic, *hinged = ([(axis + force * scale, y) for force, y in state] for state in states)
    canvas.polygon((axis, _TOP), *elastic, (axis, _BASE), fill=_TINT, stroke=c.PRIMARY, weight=1.5)
    for outline in hinged:
        canvas.line((axis, _TOP), *outline, (axis, _BASE), colour=c.RED, weight=1.5, dash="5 3")
    canvas.line((axis, _TOP), (axis, _BASE), weight=1.2)

    def label(index: int) -> str:
        first, *rest = (written(Quantity(abs(state[index][0])), "us").strip() for state in states)
        return first + "".join(f" ({each})" for each in rest if each != first)

    for index, y in ((0, _TOP - 13), (-1, _BASE + 15)):
        canvas.text(((axis + elastic[index][0]) / 2, y), label(index), "middle", size=13)
    if len(elastic) == 3 and states[0][1][0]:
        # On the side of the axis that the diagram leaves empty under the load.
        canvas.text((axis - 6, elastic[1][1]), label(1), "end", size=13, on=c.WHITE)
