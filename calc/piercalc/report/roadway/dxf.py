"""The roadway designer's sheet as DXF: a plan of each pier beside each road, at full size, with its schedule."""

from __future__ import annotations

import io
import re
import textwrap
from collections.abc import Iterable, Sequence
from itertools import pairwise

from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from piercalc.core.errors import Fault, InputError
from piercalc.core.units import FOOT, METRE, Quantity
from piercalc.methods.case import Case
from piercalc.methods.registry import BARRIER, DECISION
from piercalc.project.document import Project
from piercalc.project.running import chosen_piers
from piercalc.report.drawings.known import NO_BREAK, Outline, feet, known
from piercalc.report.geometry import Point
from piercalc.report.roadway.notes import notes_for
from piercalc.report.roadway.plan import Plan
from piercalc.report.roadway.runs import RoadBarriers, Run, barriers_by_road, pier_length
from piercalc.report.roadway.schedule import HEADER, limit_words, schedule_note, schedule_rows
from piercalc.report.sheets import cell_text
from piercalc.version import VERSION

# Each layer's colour index, and its line weight in hundredths of a millimetre.
LAYERS = {
    "LANES": (8, 18),
    "PIER": (7, 35),
    "BARRIER": (5, 70),
    "TERMINAL": (30, 50),
    "DIMENSIONS": (7, 13),
    "TEXT": (7, 18),
}
_LETTERS_ACROSS = 130  # The lettering is sized so that about this many fit along the longest plan.
_LINE = 1.7  # text heights
_CONTROL_CODES = re.compile(r"\^|%(?=%)|\\(?=[UM]\+)", re.IGNORECASE)


def roadway_dxf(project: Project, *, piers: Sequence[int] | None = None) -> bytes:
    """In feet or metres, as the project is shown. Raises `InputError` for a fault, or if there is nothing to draw."""
    project.check()
    cases = {index: project.case(index) for index in chosen_piers(project, piers)}
    faults = [fault for case in cases.values() for each in (DECISION, BARRIER) for fault in case.result(each).faults]
    roads = {index: barriers_by_road(case) for index, case in cases.items()}
    faults += [
        Fault(case.pier.path_of("length"), "is needed to draw the barrier to scale; enter it")
        for index, case in cases.items()
        if roads[index] and pier_length(case.pier) is None
    ]
    if faults or not any(roads.values()):
        raise InputError(*faults or [Fault("piers", "no barrier is entered or laid out, so there is nothing to draw")])
    sheet = _Sheet(project, [run for some in roads.values() for road in some for run in road.runs])
    for index, case in cases.items():
        for road in roads[index]:
            sheet.draw_road(f"{project.names[index]}, beside {road.name}", case, road)
        sheet.write(f"{project.names[index]}: {note}" for note in notes_for(case, roads[index]))
    return sheet.finish()


class _Sheet:
    """Plans and text follow each other down the sheet. It is given feet, and writes the project's unit."""

    def __init__(self, project: Project, runs: Sequence[Run]) -> None:
        unit = FOOT if project.units == "us" else METRE
        self._scale = float(Quantity(1, FOOT).to(unit))
        self._left = -max(run.reach(1) + sum(run.terminals) for run in runs) - 20
        self._right = max((run.pier_length or 0) + run.reach(-1) + sum(run.terminals) for run in runs) + 20
        self._height = (self._right - self._left) / _LETTERS_ACROSS
        self._bottom = self._origin = 0.0
        self._document = _new_document(units.FT if unit == FOOT else units.M)
        self._space = self._document.modelspace()
        info = (project.info.text(key).strip() for key in ("project", "route", "structure"))
        self.write([" - ".join(["Barriers at piers", *filter(None, info)])], size=1.6)
        made = f"piercalc {VERSION}, inputs {project.fingerprint}."
        self.write([f"{made} Full size, in {unit.symbol}. Each road is drawn straight, with forward to the right."])

    def write(self, paragraphs: Iterable[str], size: float = 1) -> None:
        self._origin = 0
        for line in (line for each in paragraphs for line in textwrap.wrap(each, int(1.2 * _LETTERS_ACROSS / size))):
            self._bottom -= _LINE * size * self._height
            self._text(line, (self._left, self._bottom), size=size)

    def draw_road(self, title: str, case: Case, road: RoadBarriers) -> None:
        length = pier_length(case.pier) or 0
        plan, gap = Plan(case.pier, road, length), self._height
        self._bottom -= 2 * gap
        self.write([title], size=1.3)
        edges = [y for lanes in plan.lanes() for y in (lanes.edge, lanes.other_edge)]
        levels = [*edges, *plan.pier_faces, *(y for run in road.runs for _, y in plan.face(run))]
        top, foot = max(levels), min(levels)
        self._origin = self._bottom - top - 8 * gap
        self._draw_lanes(plan)
        self._draw_pier(case, plan, length)
        for run in road.runs:
            face = plan.face(run)
            is_above = (
                face[0][1] > sum(plan.pier_faces) / 2
                if road.runs[1:]
                else abs(top - face[0][1]) < abs(foot - face[0][1])
            )
            self._line(face, "BARRIER")
            for terminal in plan.terminals(run):
                self._line(terminal, "TERMINAL")
            limits = [limit_words(road, run, heading, case.system) for heading in (1, -1)]
            self._dimension(face, length, top + 2 * gap if is_above else foot - 3 * gap, limits, is_above)
        self._bottom = self._origin + foot - 8 * gap
        rows = (zip(HEADER, map(cell_text, row), strict=True) for row in schedule_rows(case, [road]))
        self.write("; ".join(f"{name}: {cell}" for name, cell in row) + "." for row in rows)
        side = "" if plan.is_side_known else " The pier's side is not entered; it is drawn on the right."
        self.write([schedule_note([road]) + side])

    def finish(self) -> bytes:
        centre = (self._left + self._right) / 2, self._bottom / 2
        self._origin = 0
        tall = max(-self._bottom, 0.6 * (self._right - self._left))
        self._document.set_modelspace_vport(1.1 * tall * self._scale, self._at(centre))
        stream = io.StringIO()
        self._document.write(stream)
        return self._document.encode(stream.getvalue())

    def _draw_lanes(self, plan: Plan) -> None:
        for lanes in plan.lanes():
            for y in (lanes.edge, lanes.other_edge):
                self._line([(self._left, y), (self._right, y)], "LANES")
            name, y = lanes.direction.place, (lanes.edge + lanes.other_edge) / 2
            if lanes.heading > 0:
                self._text(f"{name} >>", (self._right, y), TextEntityAlignment.MIDDLE_RIGHT)
            else:
                self._text(f"<< {name}", (self._left, y), TextEntityAlignment.MIDDLE_LEFT)

    def _draw_pier(self, case: Case, plan: Plan, length: float) -> None:
        """Its outline, and its columns if they are round. Their spacing is not entered, so it is even."""
        one, other = plan.pier_faces
        self._line([(0, one), (length, one), (length, other), (0, other)], "PIER", closed=True)
        outline, count = Outline.of(case.pier), known(case.pier, "columns")
        if outline.round and count and case.pier.extent and not case.pier.is_wall:
            size = feet(outline.along)
            inset = size / 2 + feet(case.pier.overhang)
            for place in range(count):
                x = inset + (length - 2 * inset) * (place / (count - 1) if count > 1 else 0.5)
                self._space.add_circle(self._at((x, (one + other) / 2)), size / 2 * self._scale, {"layer": "PIER"})

    def _dimension(self, face: Sequence[Point], length: float, y: float, limits: Sequence[str], is_above: bool) -> None:
        """A chain along the road, with where the run begins and ends written beyond it."""
        size = self._height * self._scale
        style = {"dimtxt": size, "dimasz": size, "dimgap": size / 3, "dimexe": size / 2, "dimexo": size / 2}
        points = [face[0], *(each for each in face[1:-1] if each[0] in (0, length)), face[-1]]
        for start, end in pairwise(points):
            if end[0] > start[0]:
                self._space.add_linear_dim(
                    self._at((start[0], y)), self._at(start), self._at(end), override=style,
                    dxfattribs={"layer": "DIMENSIONS"},
                ).render()  # fmt: skip
        level = y + (3 if is_above else -2) * self._height
        self._text(f"Begins {limits[0]}", (face[0][0], level), TextEntityAlignment.MIDDLE_LEFT)
        is_crowded = face[-1][0] - face[0][0] < 60 * self._height
        level += (_LINE if is_above else -_LINE) * self._height * is_crowded
        self._text(f"Ends {limits[1]}", (face[-1][0], level), TextEntityAlignment.MIDDLE_RIGHT)

    def _at(self, point: Point) -> Point:
        return point[0] * self._scale, (point[1] + self._origin) * self._scale

    def _line(self, points: Iterable[Point], layer: str, *, closed: bool = False) -> None:
        self._space.add_lwpolyline(map(self._at, points), format="xy", close=closed, dxfattribs={"layer": layer})

    def _text(
        self, text: str, at: Point, align: TextEntityAlignment = TextEntityAlignment.LEFT, size: float = 1
    ) -> None:
        """A space after a control code's first character keeps a user's text from being read as one."""
        plain = _CONTROL_CODES.sub(r"\g<0> ", text.replace("−", "-").replace(NO_BREAK, " "))
        entity = self._space.add_text(plain, height=size * self._height * self._scale, dxfattribs={"layer": "TEXT"})
        entity.set_placement(self._at(at), align=align)


def _new_document(unit: int) -> Drawing:
    document = new("R2010", units=unit)
    for name, (colour, weight) in LAYERS.items():
        document.layers.add(name, color=colour, lineweight=weight)
    document.styles.get("Standard").dxf.font = "arial.ttf"
    style = document.dimstyles.duplicate_entry("Standard", "EZDXF")  # the name that a dimension asks for by default
    style.dxf.update({"dimdec": 2, "dimdsep": ord("."), "dimtad": 1, "dimlfac": 1, "dimscale": 1})
    return document
