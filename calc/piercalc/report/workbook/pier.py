"""One pier's sheets. Each method's formulas are kept only if, as written, they give the library's own result."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from piercalc.core.errors import InputError, NotEvaluatedError
from piercalc.core.maths import Num
from piercalc.core.steps import Notice
from piercalc.mechanics.barrier.credit import has_barrier
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.model import strengthening
from piercalc.model.traffic_doubts import SIDE_UNKNOWN
from piercalc.report.workbook import decision, risks
from piercalc.report.workbook.barriers import BarrierSheet, Guards, Reviewer
from piercalc.report.workbook.book import Book, Flags, Row
from piercalc.report.workbook.column import ColumnSheet
from piercalc.report.workbook.inputs import CHANGED, DOUBT, ERROR, Entries, family
from piercalc.report.workbook.recorder import Inline, Watch
from piercalc.report.workbook.strength import column_verdict, strength_of
from piercalc.report.workbook.terms import NotCoveredError, any_of, confirm, negated
from piercalc.report.workbook.verdicts import Verdict

MOST_DIRECTIONS = 12  # More would overrun the length of a formula.
TITLES = {
    "decision": "Structure", "occupant": "Occupants", "collapse": "Collapse risk", "barrier": "Barrier",
    "capacity": "Column",
}  # fmt: skip
SHEETS = {
    "decision": "Decision", "collapse": "Collapse", "occupant": "Occupants", "barrier": "Barrier", "capacity": "Column",
}  # fmt: skip
CHECKS = "Checks"
# A pier with any other entry has its verdicts pasted, since no formula is known to follow that entry.
_FOLLOWED = {
    "name", "kind", "columns", "importance", "column", "capacity", "capacity_reference", "load_path", "length",
    "retrofit", "soil_backed", "redundant", "barrier_wall", "directions", "beside", "structure", "alternative",
    "assumed", "existing", "visit", "strengthening",
}  # fmt: skip
_GUARDS = "guards"


class _UncoveredError(Exception):
    """Its argument is the part of the work to paste instead."""


def sheets_of(book: Book, written: Case, twin: Callable[[], Case], title: Title, shared: list[Entries]) -> PierSheets:
    """Starts the pier afresh each time that a part of it proves to have no formulas."""
    pier = written.pier
    is_followed = len(pier.directions) <= MOST_DIRECTIONS and set(pier.raw) & set(pier.fields) <= _FOLLOWED
    pasted, start = set() if is_followed else set(TITLES), len(book.blocks)
    while True:
        try:
            return PierSheets(book, written, twin(), title, shared, pasted)
        except _UncoveredError as error:
            del book.blocks[start:]
            pasted.add(error.args[0])


class Title(NamedTuple):
    name: str
    prefix: str  # of its sheets' names


class PierSheets:
    """`written` is the pier with plain numbers. `case` is its twin, whose values become cells."""

    def __init__(
        self, book: Book, written: Case, case: Case, title: Title, shared: list[Entries], pasted: set[str]
    ) -> None:
        self.book, self.written, self.case, self.pasted = book, written, case, pasted
        self.name, self.prefix = title
        self.own = Entries(book)
        self.entries = [self.own, *shared]
        self.verdicts: dict[str, Verdict] = {}
        self.collapse: risks.Collapse | None = None
        self.decided: decision.Decided | None = None
        self._conflicts = self._flags("Entries that must fit together, or no verdict stands")
        self._doubts = self._flags("Entries that must be believable together")
        with book.assuming(self._conflicts):
            self._take_entries()
            self._take_strength()
            self._recheck_entries()
        self._work()

    def _flags(self, title: str) -> Flags:
        return Flags(self.book.block(self.prefix + CHECKS, title))

    def _recorder(self, method: str, title: str = "") -> Reviewer:
        kinds = ("doubts", "the tables' ranges", "what the formulas assume")
        watch = Watch(*(self._flags(f"{title or TITLES[method]}: {kind}") for kind in kinds))
        return Reviewer(self.book, self.prefix + SHEETS[method], watch)

    def _is_live(self, method: str) -> bool:
        return method not in self.pasted and bool(self.written.result(method).findings)

    @contextmanager
    def _working(self, part: str, trace: Reviewer) -> Iterator[Reviewer]:
        try:
            with self.book.assuming(trace.watch.assumptions):
                yield trace
        except (NotCoveredError, NotEvaluatedError, InputError, TypeError, ValueError) as error:
            # The last two are numpy's, where it cannot take a cell for a number.
            raise _UncoveredError(part) from error

    def count(self, word: str) -> Num:
        return sum(each.count(word) for each in self.entries)

    @property
    def changed(self) -> Num:
        return self.count(CHANGED) + self.count(DOUBT) > 0

    def _take_entries(self) -> None:
        pier = self.case.pier
        self.own.take(pier, self.name, self.written.pier.raw, skip=["capacity"])
        for direction in pier.directions:
            for record in (direction, direction.barrier):
                self.own.derive(record, f"{self.name}, {record.place}: from its road", Inline(self.book.system))

    def _take_strength(self) -> None:
        result, column = self.written.result(registry.CAPACITY), None
        changed = self.own.changed_within(self.case.pier.column.path)
        if self._is_live("capacity"):
            with self._working("capacity", self._recorder("capacity")) as trace:
                column = ColumnSheet(self.case, result, changed, trace)
        if result.findings:
            self.verdicts["capacity"] = column_verdict(result, column, changed, self.book.system)
        trace = self._recorder("capacity", "Capacity")
        self.capacity, self.strength = strength_of(self.case, self.written, self.own, column, trace, self._doubts)

    def _recheck_entries(self) -> None:
        """Run the library's own checks on the cells. Each comparison that they make must stay as it is."""
        pier = self.case.pier
        records = [*family(pier), *(each for road in pier.its_roads for each in family(road))]
        for record in (*records, pier.roads):
            list(record.conflicts())
        list(strengthening.conflicts(pier))  # A pier that stands beside roads leaves these out of its own.
        with self.book.assuming(self._doubts):
            for record in records:
                list(record.doubts())

    def _work(self) -> None:
        if self._is_live("collapse"):
            self._collapse()
        if _GUARDS not in self.pasted:
            self._behind_barriers()
        for method in ("decision", "occupant", "collapse", "barrier"):
            result = self.written.result(method)
            frequency = result["frequency"] if "frequency" in result.outputs else None
            self.verdicts.setdefault(method, Verdict.pasted(result, self.changed, frequency))

    def _collapse(self) -> None:
        result = self.written.result(registry.COLLAPSE)
        with self._working("collapse", self._recorder("collapse")) as trace:
            found = self.collapse = risks.collapse(self.case, self.strength, trace)
            confirm(found.frequency, result["hit_frequency" if result["frequency"] is None else "frequency"])
            self._keep("collapse", found.verdict)

    def _behind_barriers(self) -> None:
        """The three verdicts that a barrier has a say in."""
        case, sheet = self.case, None
        with self._working(_GUARDS, self._recorder("decision")) as scope:
            reach = decision.in_scope(case, scope)
            for_structure = for_occupants = Guards({}, reach, scope.watch)
            if has_barrier(self.written) or self._is_live("barrier"):
                part = _GUARDS if has_barrier(self.written) else "barrier"
                with self._working(part, self._recorder("barrier")) as trace:
                    sheet = BarrierSheet(case, reach, trace, self._recorder("barrier", "Barrier, for occupants"))
                for_structure, for_occupants = sheet.for_structure, sheet.for_occupants
        if self._is_live("occupant"):
            with self._working("occupant", self._recorder("occupant")) as trace:
                verdict = risks.occupants(case, for_occupants, trace)
                confirm(verdict.figure, self.written.result(registry.OCCUPANT)["frequency"])
                self._keep("occupant", verdict)
        if self._is_live("decision") and self.collapse:
            with self._working("decision", scope):
                self._decide(self.collapse, for_structure, scope)
        if self._is_live("barrier") and sheet:
            with self._working("barrier", sheet.trace):
                self._keep("barrier", self._barrier(sheet))

    def _decide(self, collapse: risks.Collapse, guards: Guards, trace: Reviewer) -> None:
        as_written = self.written.result(registry.DECISION).details
        assert as_written
        about_pier = [Notice.of(doubt) for doubt in self.written.pier.all_doubts if not doubt.harmless]
        others = [notice for notice in about_pier if notice.code != SIDE_UNKNOWN]
        doubted, side = self._entries_doubted("decision", others), others != about_pier
        pier = self.case.pier
        parts = ["column", "load_path", "columns", "length", *["capacity"] * pier.column.is_on_shaft]
        parts += [f"strengthening.{name}" for name in pier.strengthening.raw if name != "capacity"]
        rebuilt = self.own.changed_within(*map(pier.path_of, parts))
        known = decision.Known(self.strength, collapse, guards, doubted, side, self._site_trucks(), rebuilt)
        self.decided = decision.DecisionSheet(self.case, self.written, as_written, known, trace).decide()
        self._keep("decision", self.decided.verdict, doubted=False)

    def _site_trucks(self) -> Num:
        """That method is not in the workbook, so an exemption that it has a say in holds only as written."""
        if self.written.is_unasked(registry.SITE_TRUCKS.id):
            return False
        flags, result = self._flags("The site's own trucks"), self.written.result(registry.SITE_TRUCKS)
        over = any(each.code == "site_over_limit" for each in result.doubts)
        flags.add("Site over limit", over, "The site's own trucks do not exempt the pier.")
        flags.add(
            "Not recomputed", self.changed, "An input has changed, and only piercalc can weigh the site's own trucks."
        )
        return flags.raised

    def _barrier(self, sheet: BarrierSheet) -> Verdict:
        result = self.written.result(registry.BARRIER)
        if self.decided:
            verdict = sheet.verdict(self.decided.needs_tl5)
            # A layout is of the level that the decision calls for.
            verdict = replace(verdict, stale=any_of(verdict.stale, self.decided.verdict.stale))
        else:
            needed = self.written.result(registry.DECISION)
            verdict = sheet.verdict(bool(needed.findings) and needed["barrier"] == "tl5")
            verdict = replace(verdict, stale=any_of(verdict.stale, self.changed))
        longest = max(result["upstream_length"])
        confirm(verdict.figure, longest.to(verdict.unit))
        return verdict

    def _entries_doubted(self, method: str, notices: list[Notice]) -> Num:
        """A doubt about the entries as written stands, unless it is an unusual value that has been changed."""
        flags = self._flags(f"{TITLES[method]}: doubts about the entries as written")
        for notice in notices:
            cells = [each.unusual[notice.text] for each in self.entries if notice.text in each.unusual]
            stands = any_of(*(negated(cell.changed) for group in cells for cell in group)) if cells else True
            flags.add(notice.code.replace("_", " ").capitalize(), stands, notice.message)
        return any_of(flags.raised, self._doubts.raised, self.count(DOUBT) > 0)

    def _keep(self, method: str, verdict: Verdict, *, doubted: bool = True) -> None:
        result = self.written.result(method)
        if doubted:
            texts = {doubt.message for doubt in self.written.pier.all_doubts}
            about_entries = [notice for notice in result.doubts if notice.text in texts]
            verdict = replace(verdict, doubt=any_of(verdict.doubt, self._entries_doubted(method, about_entries)))
        verdict = replace(verdict, stale=any_of(verdict.stale, self._conflicts.raised))
        if verdict.as_written != result.tone:
            raise NotCoveredError(f"{method} is {result.tone}, not {verdict.as_written}")
        self.verdicts[method] = verdict

    def summary_rows(self) -> Iterator[tuple[str, Row]]:
        error = self.count(ERROR) > 0
        for method, title in TITLES.items():
            if verdict := self.verdicts.get(method):
                yield method, verdict.row(title, self.book.block(self.prefix + CHECKS, f"{title}: verdict"), error)

    def list_warnings(self) -> None:
        block = self.book.block(self.prefix + CHECKS, "piercalc's warnings, for the inputs as written")
        notices = (notice for method in TITLES for notice in self.written.result(method).notices)
        for message in dict.fromkeys(notice.message for notice in notices if notice.severity == "warning"):
            block.add(Row("text", message))
