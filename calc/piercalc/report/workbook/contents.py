"""What a project's workbook holds: the verdicts and inputs first, then each pier's working."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial, reduce
from typing import Any

from piercalc.core.derived import Derived, Entry, Worked
from piercalc.core.maths import minimum
from piercalc.methods.case import Case
from piercalc.model import Direction
from piercalc.model.road import Roads
from piercalc.profile import Profile
from piercalc.project.bridges import bridges_of
from piercalc.project.document import Project
from piercalc.report.workbook.book import PROFILE, SUMMARY, Block, Book, Row
from piercalc.report.workbook.inputs import ERROR, Entries, with_defaults
from piercalc.report.workbook.pier import CHECKS, SHEETS, PierSheets, Title, sheets_of
from piercalc.report.workbook.terms import Cell, all_of, any_of, choose, or_if_error
from piercalc.report.workbook.verdicts import Verdict

_VERDICT_HEADINGS = ("Verdict", "", "Figure", "Unit", "", "Tone")
_NAMED_ENTRIES = ("aadt", "trucks", "speed", "offset")


def book_of(project: Project, chosen: Sequence[int]) -> Book:
    book, names = Book(project.units), project.names
    verdicts = {index: book.block(SUMMARY, names[index], _VERDICT_HEADINGS) for index in chosen}
    bridges = book.block(SUMMARY, "The whole bridge", _VERDICT_HEADINGS)
    settings = Entries(book, PROFILE)
    profile = settings.take_profile(project.profile)
    tables = settings.blocks[-1].add(Row("working", "Are the tables as written?", "Yes", note=""))
    roads = _RoadEntries(book, project, chosen)
    tones: dict[int, Cell] = {}
    piers: dict[int, PierSheets] = {}
    for place, index in enumerate(chosen, 1):
        written, prefix = project.case(index), f"{place} " * (len(chosen) > 1)
        twin, entries = partial(roads.twin_of, written, profile), [*roads.entries_for(written), settings]
        pier = piers[index] = sheets_of(book, written, twin, Title(names[index], prefix), entries)
        book.inputs |= {path: cell.row.value for each in pier.entries for path, cell in each.cells.items()}
        book.sheets |= {prefix + sheet: f"{sheet}: {names[index]}" for sheet in (*SHEETS.values(), CHECKS)}
        rows = dict(pier.summary_rows())
        verdicts[index].rows += rows.values()
        verdicts[index].title += f" (sheets numbered {place})" * bool(prefix)
        tones[index] = rows["decision"].source
        pier.list_warnings()
        if place == 1:
            _define_names(book, pier, rows)
    intact = or_if_error(all_of(*(grid.is_intact for grid in book.tables.grids.values())), False)
    tables.value.content = choose(intact, "Yes", "No")
    tables.note.content = choose(tables.value.term == "Yes", "", f"{ERROR}: a table's cell has been changed")
    _add_bridges(bridges, project, piers, tones, book)
    return book


class _RoadEntries:
    """The cells of the roads that some pier stands beside, and of the design year. The piers share them."""

    def __init__(self, book: Book, project: Project, chosen: Sequence[int]) -> None:
        typed = {key: project.document[key] for key in ("design_year", "roads") if key in project.document}
        self.document = _with_defaults(typed, "roads")
        roads, used = Roads(self.document), {road.path for i in chosen for road in project.case(i).pier.its_roads}
        self.of_road = {path: Entries(book) for path in used}
        for road, given in zip(roads.listed, typed.get("roads", ()), strict=True):
            if road.path in used:
                self.of_road[road.path].take(road, f"Road: {road.place}", given)
        self.of_project = Entries(book)
        self.of_project.take(roads, "Project", typed, skip=["roads"])

    def entries_for(self, case: Case) -> list[Entries]:
        return [*(self.of_road[road.path] for road in case.pier.its_roads), self.of_project]

    def twin_of(self, written: Case, profile: Profile) -> Case:
        """The same pier, with cells in its roads. It is read first, since reading needs plain numbers."""
        pier, roads = _with_defaults(written.pier.raw, "directions"), Roads(self.document)
        twin = Case(pier, profile, written.system, written.pier.path, roads)
        list(twin.pier.all_doubts)  # These are kept. From here on, each cell checks its own usual range.
        for entries in self.entries_for(written):
            entries.stand_in(roads)
        return twin


def _with_defaults(entry: Mapping[str, Any], key: str) -> dict[str, Any]:
    return {**entry, **({key: [with_defaults(each) for each in entry[key]]} if key in entry else {})}


def _define_names(book: Book, pier: PierSheets, verdicts: Mapping[str, Row]) -> None:
    book.names["capacity"] = pier.capacity.row.value
    for method in ("collapse", "occupant"):
        book.names[f"{method}_frequency"] = verdicts[method].other
    for method, name in (
        ("decision", "structure"),
        ("occupant", "occupants"),
        ("collapse", "collapse"),
        ("barrier", "barrier"),
    ):
        book.names[f"{name}_verdict"], book.names[f"{name}_tone"] = verdicts[method].value, verdicts[method].source
    book.names["upstream_length"] = verdicts["barrier"].other
    for number, direction in enumerate(pier.case.pier.directions, 1):
        for name in _NAMED_ENTRIES:
            if cell := book.inputs.get(_path_of_cell(direction, name)):
                book.names[f"{name}_{number}"] = cell


def _path_of_cell(direction: Direction, name: str) -> str:
    """A road's count is named as it was counted, so both of its directions name the one cell."""
    origin = direction.origins[name] if isinstance(direction, Derived) else Entry(direction, name)
    return f"{direction.path}.{name}" if isinstance(origin, Worked) and name != "aadt" else origin.path


def _add_bridges(
    block: Block, project: Project, piers: Mapping[int, PierSheets], tones: Mapping[int, Cell], book: Book
) -> None:
    """For each bridge of several piers that are all here."""
    for bridge in bridges_of(project):
        places = [share.index for share in bridge.shares]
        if len(places) < 2 or not set(places) <= set(piers):
            continue
        members, title = [piers[index] for index in places], bridge.structure or "All piers"
        live = [(pier.decided, pier.collapse) for pier in members if pier.decided and pier.collapse]
        if len(live) < len(members):
            verdict = Verdict.from_headline(bridge.headline, any_of(*(pier.changed for pier in members)))
        else:
            exempted = sum(choose(decided.exempt_alone, collapse.frequency, 0) for decided, collapse in live)
            limit, found = (
                reduce(minimum, [collapse.verdict.limit for _, collapse in live]),
                [tones[i].term for i in places],
            )
            words, tone = Verdict.chosen([
                (any_of(*(each == "bad" for each in found)), "A pier needs protection", "bad"),
                (exempted >= limit, "Exempt piers exceed the limit together", "caution"),
                (any_of(*(each != "good" for each in found)), "Not settled", "caution"),
                (True, "Every pier's structure passes", "good"),
            ])  # fmt: skip
            stale = any_of(*(pier.verdicts["decision"].stale for pier in members))
            note = "Collapses a year, summed over the piers that pass only as exempt"
            verdict = Verdict(words, tone, exempted, stale=stale, note=note)
        steps = book.block(members[0].prefix + CHECKS, f"{title}: verdict")
        block.add(verdict.row(title, steps, any_of(*(pier.count(ERROR) > 0 for pier in members))))
