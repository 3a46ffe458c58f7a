"""Actions on the list of piers."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count
from typing import Any

from piercalc.core.documents import with_entry
from piercalc.project.document import MOST_PIERS
from piercalc.project.files import example
from piercalc_site.app.store import OPENING_EXAMPLE, Message, Store
from piercalc_site.app.view import Action, Controller

_STEM_LENGTH = 180


def blank_pier(name: str) -> dict[str, Any]:
    return {"name": name, "directions": [{}]}


def add_pier(store: Store, pier: Mapping[str, Any], said: str) -> None:
    """Add a pier to the project and show its site."""
    if len(store.keys) >= MOST_PIERS:
        store.message = Message("warning", f"A project can hold at most {MOST_PIERS:,} piers.")
        return
    store.add_pier(pier)
    store.section = "site"
    store.message = Message("info", said, extra="undo")


def bring_in_pier(store: Store, pier: Mapping[str, Any], said: str) -> None:
    """Add a pier from elsewhere. It replaces an untouched example or blank pier, which would head its package."""
    document, opening = store.document, example(OPENING_EXAMPLE).document
    if document["piers"] not in (opening["piers"], [blank_pier("Pier 1")]):
        add_pier(store, pier, said)
        return
    if store.title == opening["info"]["project"]:
        document = with_entry(document, "info.project", None)
    store.replace({**document, "piers": [dict(pier)]})
    store.section = "site"
    store.message = Message("info", said, extra="undo")


class Piers(Controller):
    def on_select_pier(self, action: Action) -> None:
        self.store.select(int(action["value"]))

    def on_add_pier(self, action: Action) -> None:
        name = self._unused("Pier {}", len(self.store.project.names) + 1)
        add_pier(self.store, blank_pier(name), f"Added {name}.")
        self.page.emit("focus", selector="#pier-select")

    def on_copy_pier(self, action: Action) -> None:
        original = self.store.project.names[self.store.pier]
        stem = original[:_STEM_LENGTH].replace("{", "{{").replace("}", "}}")
        name = self._unused(stem + ", alternative {}", 1)
        add_pier(self.store, {**self.store.case.pier.raw, "name": name}, f"You are now editing a copy of {original}.")
        self.page.emit("focus", selector="#pier-select")

    def on_remove_pier(self, action: Action) -> None:
        store, names = self.store, self.store.project.names
        removed = names[store.pier]
        if names[1:]:
            store.remove_pier()
        else:
            store.replace({**store.document, "piers": [blank_pier("Pier 1")]})
        store.message = Message("info", f"Removed {removed}.", extra="undo")

    def _unused(self, pattern: str, first: int) -> str:
        taken = set(self.store.project.names)
        return next(name for number in count(first) if (name := pattern.format(number)) not in taken)
