"""The roadway designer's sheet: each road's barriers with their stations and quantities, and the plans."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import replace

from markupsafe import Markup

from piercalc.core.exhibits import Marked, Sheet
from piercalc.core.formatting import listed
from piercalc.methods.registry import BARRIER, DECISION
from piercalc.project.document import Project
from piercalc.report.html import Content, block, tag
from piercalc.report.package.chapter import drawing_html
from piercalc.report.package.contents import Contents, PierPart
from piercalc.report.package.cover import title_block
from piercalc.report.package.document import document_html
from piercalc.report.roadway.notes import notes_for
from piercalc.report.roadway.runs import RoadBarriers, Run, barriers_by_road
from piercalc.report.roadway.schedule import HEADER, quantity_words, schedule_note, schedule_rows, standing
from piercalc.report.sheets import aside, sheet_html
from piercalc.report.symbols import Verbatim, symbols_html

_Placed = tuple[PierPart, RoadBarriers]


def roadway_html(project: Project, *, piers: Sequence[int] | None = None, today: datetime.date | None = None) -> str:
    """For those piers (counted from 0), or for all. Raises `InputError` for any fault."""
    contents = Contents(project, piers, [DECISION.id, BARRIER.id], today, is_brief=True)
    found = [(part, barriers_by_road(part.case)) for part in contents.parts]
    by_road: dict[str, list[_Placed]] = {}
    for part, roads in found:
        for road in roads:
            # Directions that are typed belong to one pier, so two piers' names need not mean one road.
            is_shared = "beside" in part.case.pier.raw or not found[1:]
            by_road.setdefault(road.name if is_shared else f"{part.name}: {road.name}", []).append((part, road))
    body = [
        tag("h1", "Barriers at piers, for the roadway designer"),
        title_block(contents),
        (_road(name, placed, has_several=bool(found[1:])) for name, placed in by_road.items()),
        _quantities([each for placed in by_road.values() for each in placed], contents),
        _notes(found),
        aside("Read each plan by its arrows: its traffic, and not the stationing, sets which way it is drawn.")
        if by_road
        else None,
        (_plans(part, several=bool(found[1:])) for part, roads in found if roads),
    ]
    return document_html(contents, "barriers at piers", body, carries_project=False)


def _road(name: str, placed: Sequence[_Placed], *, has_several: bool) -> Markup:
    rows: list[list[str | Marked]] = [
        [Verbatim(part.name)] * has_several + row for part, road in placed for row in schedule_rows(part.case, [road])
    ]
    header = [*["Pier"] * has_several, *HEADER]
    sheet = Sheet("schedule", Verbatim(name), header, rows, note=schedule_note([road for _, road in placed]))
    return block("section", tag("h2", name), sheet_html(sheet, caption=False), class_="schedule")


def _quantities(placed: Sequence[_Placed], contents: Contents) -> Content:
    """A single run is its own total."""
    alike: dict[tuple[str, str], list[Run]] = {}
    for part, road in placed:
        for run in road.runs:
            alike.setdefault((run.near.review.layout.name, standing(run, part.case).text), []).append(run)
    if all(len(runs) == 1 for runs in alike.values()):
        return None
    rows = [[name, state, quantity_words(runs, contents.project.units)] for (name, state), runs in alike.items()]
    sheet = Sheet("quantities", "Quantities", ["Barrier", "Standing", "Total"], rows)
    note = aside("Lengths are along the road. Where two runs overlap, each is counted in full.")
    return block("section", tag("h2", sheet.title), sheet_html(sheet, caption=False), note, class_="schedule")


def _notes(found: Sequence[tuple[PierPart, Sequence[RoadBarriers]]]) -> Content:
    piers: dict[str, list[str]] = {}
    for part, roads in found:
        for note in notes_for(part.case, roads):
            piers.setdefault(note, []).append(part.name)
    is_named = len(found) > 1 or not found[0][1]
    items = [
        tag("li", tag("b", f"{listed(names)}. ") if is_named else None, symbols_html(note))
        for note, names in piers.items()
    ]
    return [tag("h2", "Notes"), block("ul", items, class_="pc-prose")] if items else None


def _plans(part: PierPart, *, several: bool) -> Iterator[Markup]:
    for chapter in (each for each in part.chapters if each.method is BARRIER):
        for drawing in chapter.drawings:
            yield drawing_html(replace(drawing, title=f"{part.name}. {drawing.title}") if several else drawing, 3)
