"""The one store: the project as typed, what is on show, and the results that follow from them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import param

from piercalc.core.errors import Fault, InputError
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
        self.history: list[tuple[Document, int]] = []
        self.future: list[tuple[Document, int]] = []
        self._typing_in = ""
        self._show(document, 0)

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

    def result(self, method: str) -> Result:
        if self.blocked:
            return Result(method, reason="The profile cannot be used.", faults=self.blocked)
        return self.case.result(method)

    def change(self, document: Document, pier: int | None = None, *, typing_in: str = "") -> None:
        """Replace the project, undoably. Keystrokes in one field are undone together."""
        Project(document)  # Refuses what is no project before anything is touched.
        if not typing_in or typing_in != self._typing_in:
            self.history = [*self.history[-UNDO_DEPTH:], (self.document, self.pier)]
        self.future = []
        self._show(document, self.pier if pier is None else pier, typing_in)

    def reset(self, document: Document, pier: int = 0) -> None:
        """Start from this project, with nothing to undo."""
        self._show(document, pier)

    def select(self, pier: int) -> None:
        self._show(self.document, pier)

    def undo(self) -> None:
        if self.history:
            self.future.append((self.document, self.pier))
            self._show(*self.history.pop())

    def redo(self) -> None:
        if self.future:
            self.history.append((self.document, self.pier))
            self._show(*self.future.pop())

    def refuse(self, what: str, faults: Iterable[Fault]) -> None:
        self.message = Message("error", what, tuple(map(str, faults)))

    def _show(self, document: Document, pier: int, typing_in: str = "") -> None:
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
