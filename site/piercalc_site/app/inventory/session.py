"""The files that are open and their ranking, which is shown only while it matches what is asked for."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from piercalc.core.errors import Fault, InputError
from piercalc.core.work import Work, part
from piercalc.inventory import READING_SHARE, Assumptions, Screening, Sites, rank, read_sites
from piercalc.inventory.agency.matching import NO_MATCHING, Matching, read_matching
from piercalc.inventory.agency.preview import Preview, preview
from piercalc.inventory.rating.assumptions import assumptions_for
from piercalc.inventory.visits.returning import with_visits
from piercalc_site.app.inventory.runner import Job, Runner
from piercalc_site.app.inventory.visit_list import VisitList
from piercalc_site.app.page import Page
from piercalc_site.app.store import Store

ASSUMED = "assumed"  # the path of the assumptions' fields
STEPS = FILE, RANKING, VISITS, PROGRAMME = "file", "ranking", "visits", "programme"
MATCHING_ITEM = "inventory-matching"


class Upload(NamedTuple):
    name: str
    path: Path


@dataclass(frozen=True)
class Choice:
    file: Upload | None = None
    join: Upload | None = None
    state: str = ""
    sheet: str = ""
    matching: Matching = NO_MATCHING


class Draft(NamedTuple):
    """A table whose headings and values are being matched. `faults` are why it was not read, if it was tried."""

    choice: Choice
    preview: Preview
    faults: tuple[Fault, ...] = ()


class Session:
    """`chosen` changes only when its files have been read, so a bad file or a Cancel leaves things as they were."""

    def __init__(self, store: Store, page: Page, changed: Callable[[], object]) -> None:
        self.store, self.runner, self.visit_list = store, Runner(page, changed), VisitList(store)
        self.step, self.changed = FILE, changed
        self.chosen = Choice()
        self.reading: Choice | None = None
        self.draft: Draft | None = None
        self.changes: dict[str, Any] = {}
        self.sites: Sites | None = None
        self._uploads: set[Upload] = set()
        self._unvisited: Screening | None = None
        self._screening: Screening | None = None
        self._ranked_for: object = None
        self._visited_for: object = None

    @property
    def screening(self) -> Screening | None:
        return None if self.reading else self._screening

    @property
    def assumptions(self) -> Assumptions:
        """As typed, right or wrong."""
        agency = {} if self.store.blocked else self.store.project.profile.screening or {}
        return Assumptions({**agency, **self.changes}, ASSUMED)

    @property
    def faults(self) -> tuple[Fault, ...]:
        try:
            return self.store.blocked or tuple(
                assumptions_for(self.store.project.profile, self.changes, ASSUMED).faults
            )
        except InputError as error:
            return error.faults

    @property
    def _remembered_matching(self) -> Matching:
        with suppress(InputError, KeyError):
            return read_matching(self.store.items[MATCHING_ITEM].encode())
        return NO_MATCHING

    def choose(self, **changes: Any) -> None:
        remembered: dict[str, Any] = {"matching": self._remembered_matching} if "file" in changes else {}
        choice = replace(self.reading or self.chosen, **remembered | changes)
        if choice.file is None:
            self.chosen = choice
            return
        self._uploads |= {upload for upload in (choice.file, choice.join) if upload}
        name = (changes.get("join") or choice.file).name
        self.reading = choice
        self.runner.start(Job(f"Reading {name}", f"{name} was not read.", _read(choice, "file" in changes), self._keep))

    def match(self, choice: Choice) -> None:
        """Show the table as that choice would read it."""
        assert choice.file
        if self.draft:  # so that a second change builds on this one
            self.draft = self.draft._replace(choice=choice, faults=())

        def show(shown: Preview | None) -> None:
            self.draft, self.step = Draft(choice, shown) if shown else None, FILE

        work = preview(choice.file.path, choice.matching, choice.sheet)
        self.start(Job(f"Reading {choice.file.name}", f"{choice.file.name} was not read.", work, show), at_once=True)

    def start(self, job: Job, *, at_once: bool = False) -> None:
        """Other work than reading, such as an export."""
        self.reading = None
        self.runner.start(job, at_once=at_once)

    def rank_again(self) -> None:
        self._ranked_for = None

    def current(self) -> Screening | None:
        """The ranking, unless an edit in the same batch of actions has outdated it."""
        self.catch_up()
        return self.screening

    def named(self, ending: str) -> str:
        assert self.chosen.file
        return f"{Path(self.chosen.file.name).stem[:80]}-{ending}"

    def catch_up(self) -> None:
        """Before each drawing: withdraw a ranking that the assumptions, the profile or a visit have left behind."""
        if self.reading and self.runner.job:
            return
        self.reading = None
        for upload in self._uploads - {self.chosen.file, self.chosen.join, self.draft and self.draft.choice.file}:
            self._uploads.remove(upload)
            upload.path.unlink()
        if self.sites is None:
            return
        document = self.store.project.document
        asked = dict(self.changes), document.get("profile"), document.get("overrides"), self.store.blocked
        if asked != self._ranked_for:
            self._unvisited = self._screening = self._visited_for = None
            self._ranked_for = asked
            self.runner.cancel()
            if not self.faults:
                work = part(rank(self.sites, self.assumptions, self.store.project.profile), READING_SHARE, 1)
                self.start(Job(f"Ranking the {self.sites.noun}s", "The file was not ranked.", work, self._ranked))
        elif self._unvisited and (projects := self.visit_list.projects(self._unvisited.profile)) != self._visited_for:
            self._screening, self._visited_for = None, projects
            work = with_visits(self._unvisited, projects, among_others=True)
            self.start(Job("Taking in the visits", "The visits were not taken in.", work, self._visited), at_once=True)

    def _ranked(self, screening: Screening) -> None:
        self._unvisited = screening

    def _visited(self, screening: Screening) -> None:
        self._screening = screening

    def _keep(self, read: tuple[Choice, Sites] | Draft) -> None:
        if isinstance(read, Draft):
            self.draft, self.step = read, FILE
            return
        self.chosen, self.sites = read
        self.draft = self._unvisited = self._screening = self._ranked_for = None
        self.step = RANKING
        if self.chosen.matching != NO_MATCHING:
            self.store.keep_item(MATCHING_ITEM, self.chosen.matching.dumps())


def _read(choice: Choice, is_new: bool) -> Work[tuple[Choice, Sites] | Draft]:
    """A table that is refused for its headings becomes a draft."""
    assert choice.file
    path, join = choice.file.path, choice.join.path if choice.join else None
    try:
        work = read_sites(path, join, choice.state, choice.sheet, choice.matching)
        return choice, (yield from part(work, 0, READING_SHARE))
    except InputError as error:
        fields = {fault.field for fault in error.faults}
        # A state or a joined file, left from an inventory, means nothing to an agency's table.
        if not is_new or not fields <= {"join", "state"}:
            is_the_tables = not any(field.startswith(("item ", "joined file", "sheet")) for field in fields)
            if is_the_tables and (shown := (yield from preview(path, choice.matching, choice.sheet))):
                return Draft(replace(choice, join=None, state=""), shown, error.faults)
            raise
    return (yield from _read(replace(choice, join=None, state=""), False))
