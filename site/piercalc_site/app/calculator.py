"""The app: one store, the views that read it, and the controllers that change it."""

from __future__ import annotations

from dataclasses import replace

from piercalc.project.files import example
from piercalc_site.app.editing import Editing
from piercalc_site.app.files import Files, draft_of
from piercalc_site.app.piers import Piers
from piercalc_site.app.stage import Stage
from piercalc_site.app.store import OPENING_EXAMPLE, Message, Store
from piercalc_site.app.toolbar import message, toolbar
from piercalc_site.app.verdicts import verdicts
from piercalc_site.app.view import Action, Controller, View
from piercalc_site.app.workspace import Workspace

# These leave the message up: taking it down would move the page under the user's finger.
QUIET_ACTIONS = {"edit", "toggle"}


class Calculator:
    def __init__(self, stage: Stage) -> None:
        self._stage = stage
        self.store = store = Store(example(OPENING_EXAMPLE).document)
        for name, draw in (("toolbar", toolbar), ("message", message), ("verdicts", verdicts)):
            stage.show(name, View(store, draw))
        self._workspace = workspace = Workspace(store, stage)
        controllers: list[Controller] = [kind(store, stage) for kind in (Editing, Piers, Files)]
        controllers += [workspace, workspace.board, *workspace.sections.values()]
        self._handlers = {name: handler for each in controllers for name, handler in each.handlers().items()}
        self._handlers["dismiss"] = lambda _action: stage.emit("focus", selector="#main")
        self._kept = store.document, store.pier

    def handle(self, action: Action) -> None:
        store, name = self.store, action["action"]
        if name not in QUIET_ACTIONS:
            store.message = None
        elif name == "edit" and store.message and store.message.extra:
            # Its link or its Undo would no longer be about what the page shows.
            store.message = None if store.message.extra == "link" else replace(store.message, extra="lapsed undo")
        self._handlers[name](action)
        if name == "start":
            self._open_section(action.get("section"))
            if not store.history:
                self._kept = store.document, store.pier

    def settle(self) -> None:
        """Keep the work, then recompute and redraw, once for a batch of actions."""
        store = self.store
        if self._kept[0] is not store.document or self._kept[1] != store.pier:
            self._kept = store.document, store.pier
            # The title first: the page files the draft under it.
            self._stage.emit("title", text=f"{store.title} · piercalc")
            self._stage.emit("store", draft=draft_of(store))
        store.publish()

    def _open_section(self, asked: str | None) -> None:
        found = self._workspace.find(asked.lower()) if asked else None
        if found:
            self.store.section, self.store.alone = found, self.store.embedded
        elif asked:
            known = ", ".join(self._workspace.sections)
            self.store.message = Message("warning", f"There is no section of that name. The sections are: {known}.")
