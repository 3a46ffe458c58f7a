"""Actions on the list of piers."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count
from typing import Any

from piercalc.project.document import MOST_PIERS
from piercalc.project.images import keys_in
from piercalc_site.app.messages import Message
from piercalc_site.app.store import Store
from piercalc_site.app.view import Action, Controller

_STEM_LENGTH = 180
_OF_THE_BRIDGE = ("importance", "structure", "existing")


def blank_pier(name: str, store: Store) -> dict[str, Any]:
    """Beside the first road of the pier on show, if it has one, and of the same bridge. Its side is left to be said."""
    pier = store.case.pier
    bridge = {key: pier.raw[key] for key in _OF_THE_BRIDGE if key in pier.raw and pier.its_roads}
    return {"name": name, **bridge, "beside": [{"road": road.place} for road in pier.its_roads[:1]]}


def add_pier(store: Store, pier: Mapping[str, Any], said: str) -> None:
    """Add a pier to the project and show its site."""
    if len(store.keys) >= MOST_PIERS:
        store.message = Message("warning", f"A project can hold at most {MOST_PIERS:,} piers.")
        return
    store.add_pier(pier)
    store.section = "site"
    store.message = Message("info", said, extra="undo")


class Piers(Controller):
    def on_select_pier(self, action: Action) -> None:
        self.store.select(int(action["value"]))

    def on_add_pier(self, action: Action) -> None:
        name = self._unused("Pier {}", len(self.store.project.names) + 1)
        add_pier(self.store, blank_pier(name, self.store), f"Added {name}.")
        self.page.focus_field(f"{self.store.pier_path}.name")

    def on_copy_pier(self, action: Action) -> None:
        original = self.store.project.names[self.store.pier]
        stem = original[:_STEM_LENGTH].replace("{", "{{").replace("}", "}}")
        name = self._unused(stem + ", alternative {}", 1)
        said = f"You are now editing a copy of {original}. It is an alternative, left out of the bridge's total."
        shared = " Its road is still the original's: a change there changes both." * bool(
            self.store.case.pier.its_roads
        )
        add_pier(self.store, {**self.store.case.pier.raw, "name": name, "alternative": True}, said + shared)
        self.page.focus_field(f"{self.store.pier_path}.name")

    def on_remove_pier(self, action: Action) -> None:
        store, names = self.store, self.store.project.names
        removed, photos = names[store.pier], set(keys_in(store.document))
        if names[1:]:
            store.remove_pier()
        else:
            store.replace({**store.document, "piers": [blank_pier("Pier 1", store)]}, id=store.id)
        lost = len(photos.difference(keys_in(store.document)))
        also = f" and its {'photo' if lost == 1 else f'{lost} photos'}" if lost else ""
        store.message = Message("info", f"Removed {removed}{also}.", extra="undo")

    def _unused(self, pattern: str, first: int) -> str:
        taken = set(self.store.project.names)
        return next(name for number in count(first) if (name := pattern.format(number)) not in taken)
