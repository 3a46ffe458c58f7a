"""The files that are open and their ranking, which is shown only while it matches what is asked for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from piercalc.core.errors import Fault, InputError
from piercalc.core.work import Work, part
from piercalc.inventory import READING_SHARE, Assumptions, Screening, Sites, rank, read_sites
from piercalc.inventory.rating.assumptions import assumptions_for
from piercalc_site.app.inventory.runner import Job, Runner
from piercalc_site.app.page import Page
from piercalc_site.app.store import Store

ASSUMED = "assumed"  # the path of the assumptions' fields


class Upload(NamedTuple):
    name: str
    path: Path


@dataclass(frozen=True)
class Choice:
    file: Upload | None = None
    join: Upload | None = None
    state: str = ""
    sheet: str = ""


class Session:
    """`chosen` changes only when its files have been read, so a bad file or a Cancel leaves things as they were."""

    def __init__(self, store: Store, page: Page, changed: Callable[[], object]) -> None:
        self.store, self.runner = store, Runner(page, changed)
        self.chosen = Choice()
        self.reading: Choice | None = None
        self.changes: dict[str, Any] = {}
        self.sites: Sites | None = None
        self._uploads: set[Upload] = set()
        self._screening: Screening | None = None
        self._ranked_for: object = None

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

    def choose(self, **changes: Any) -> None:
        choice = replace(self.reading or self.chosen, **changes)
        if choice.file is None:
            self.chosen = choice
            return
        self._uploads |= {upload for upload in (choice.file, choice.join) if upload}
        name = (changes.get("join") or choice.file).name
        self.reading = choice
        self.runner.start(Job(f"Reading {name}", f"{name} was not read.", _read(choice, "file" in changes), self._keep))

    def start(self, job: Job) -> None:
        """Other work than reading, such as an export."""
        self.reading = None
        self.runner.start(job)

    def rank_again(self) -> None:
        self._ranked_for = None

    def catch_up(self) -> None:
        """Before each drawing: withdraw a ranking that the assumptions or the profile have left behind."""
        if self.reading and self.runner.job:
            return
        self.reading = None
        for upload in self._uploads - {self.chosen.file, self.chosen.join}:
            self._uploads.remove(upload)
            upload.path.unlink()
        document = self.store.project.document
        asked = dict(self.changes), document.get("profile"), document.get("overrides"), self.store.blocked
        if self.sites is None or asked == self._ranked_for:
            return
        self._screening, self._ranked_for = None, asked
        self.runner.cancel()
        if not self.faults:
            work = part(rank(self.sites, self.assumptions, self.store.project.profile), READING_SHARE, 1)
            self.start(Job(f"Ranking the {self.sites.noun}s", "The file was not ranked.", work, self._ranked))

    def _ranked(self, screening: Screening) -> None:
        self._screening = screening

    def _keep(self, read: tuple[Choice, Sites]) -> None:
        self.chosen, self.sites = read
        self._screening = self._ranked_for = None


def _read(choice: Choice, is_new: bool) -> Work[tuple[Choice, Sites]]:
    assert choice.file
    try:
        work = read_sites(choice.file.path, choice.join.path if choice.join else None, choice.state, choice.sheet)
        return choice, (yield from part(work, 0, READING_SHARE))
    except InputError as error:
        # A state or a joined file, left from an inventory, means nothing to an agency's table.
        if not is_new or not {fault.field for fault in error.faults} <= {"join", "state"}:
            raise
    return (yield from _read(Choice(choice.file), False))
