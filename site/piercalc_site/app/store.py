"""The one store: the project as typed, what is on show, and the results that follow from them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any, Literal, NamedTuple

import param

from piercalc.core.documents import with_entry
from piercalc.core.errors import Doubt, Fault, InputError
from piercalc.core.result import Result
from piercalc.core.units import System
from piercalc.methods.case import Case
from piercalc.project.document import Project
from piercalc_site.app.policy import Policy

OPENING_EXAMPLE = "published"
UNDO_DEPTH = 100
Document = Mapping[str, Any]


@dataclass(frozen=True)
class Message:
    """What the last action has to say. `extra` is a control that goes with it."""

    level: Literal["info", "warning", "error"]
    text: str
    details: tuple[str, ...] = ()
    extra: Literal["", "undo", "lapsed undo", "link"] = ""


class Snapshot(NamedTuple):
    """The project at one moment, and the place of the pier on show.

    `keys` has a number for each pier that stays with it through edits and is never given to another. A place in the
    list and a name both pass from one pier to the next, so whatever is remembered about a pier goes by its key.
    """

    document: Document
    pier: int
    keys: tuple[int, ...]

    @property
    def key(self) -> int:
        return self.keys[self.pier]


class Store(param.Parameterized):
    """Actions change the store; `publish` then tells the views, once for each batch of actions."""

    revision = param.Integer(0)

    def __init__(self, document: Document) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.policy = Policy()
        self.started = self.embedded = self.alone = False
        self.section = "site"
        self.message: Message | None = None
        self.opened: set[str] = set()  # disclosures whose content is made only on request
        self.typed: dict[str, str] = {}  # echoed back exactly, so that a field never changes under the caret
        self.history: list[Snapshot] = []
        self.future: list[Snapshot] = []
        self._typing_in = ""
        self.told_apart: frozenset[int] = frozenset()  # the keys of piers whose directions each show their own road
        self._unused_keys = count()
        self.reset(document)

    def publish(self) -> None:
        self.revision += 1

    @property
    def units(self) -> System:
        return self.project.units

    @property
    def title(self) -> str:
        return self.project.info.text("project").strip() or "Untitled project"

    @property
    def pier_path(self) -> str:
        return f"piers[{self.pier}]"

    @property
    def doubts(self) -> Sequence[Doubt]:
        return self.case.doubts if self.started and not self.blocked else ()

    def result(self, method: str) -> Result:
        if self.blocked:
            return Result(method, reason="The profile cannot be used.", faults=self.blocked)
        return self.case.result(method)

    @property
    def now(self) -> Snapshot:
        return Snapshot(self.document, self.pier, self.keys)

    def change(self, document: Document, *, typing_in: str = "") -> None:
        """Edit the project's entries, undoably. Its piers stay the same ones. Keystrokes are undone together."""
        self._step_to(self.now._replace(document=document), typing_in)

    def replace(self, document: Document) -> None:
        """Put another project in its place, undoably."""
        self._step_to(self._opened(document, 0))

    def reset(self, document: Document, pier: int = 0) -> None:
        """Start from this project, with nothing to undo."""
        self._show(self._opened(document, pier))

    def add_pier(self, pier: Mapping[str, Any]) -> None:
        place = len(self.keys)
        document = with_entry(self.document, f"piers[{place}]", dict(pier))
        self._step_to(Snapshot(document, place, (*self.keys, next(self._unused_keys))))

    def remove_pier(self) -> None:
        """Remove the pier on show, which must not be the only one."""
        keys = tuple(key for key in self.keys if key != self.now.key)
        self._step_to(Snapshot(with_entry(self.document, self.pier_path, None), self.pier, keys))

    def tell_apart(self, apart: bool) -> None:
        """Whether the directions of the pier on show each have their own road fields, even while those are equal."""
        self.told_apart = self.told_apart | {self.now.key} if apart else self.told_apart - {self.now.key}

    def select(self, pier: int) -> None:
        self._show(self.now._replace(pier=pier))

    def undo(self) -> None:
        if self.history:
            self.future.append(self.now)
            self._show(self.history.pop())

    def redo(self) -> None:
        if self.future:
            self.history.append(self.now)
            self._show(self.future.pop())

    def refuse(self, what: str, faults: Iterable[Fault]) -> None:
        self.message = Message("error", what, tuple(map(str, faults)))

    def _opened(self, document: Document, pier: int) -> Snapshot:
        return Snapshot(document, pier, tuple(next(self._unused_keys) for _ in Project(document).names))

    def _step_to(self, snapshot: Snapshot, typing_in: str = "") -> None:
        Project(snapshot.document)  # Refuses what is no project before anything is touched.
        if not typing_in or typing_in != self._typing_in:
            self.history = [*self.history[-UNDO_DEPTH:], self.now]
        self.future = []
        self._show(snapshot, typing_in)

    def _show(self, snapshot: Snapshot, typing_in: str = "") -> None:
        document, pier, self.keys = snapshot
        self.project = Project(self.policy.enforced(document))
        self.document, self.pier = document, min(pier, len(document["piers"]) - 1)
        self._typing_in = typing_in
        if not typing_in:
            self.typed = {}
        self.blocked: tuple[Fault, ...] = self.policy.faults
        try:
            self.case = self.project.case(self.pier)
        except InputError as error:
            # The form still needs the pier, but `result` gives nothing: there is no falling back to another profile.
            self.blocked += error.faults
            self.case = Case(document["piers"][self.pier], system=self.units, path=self.pier_path)
