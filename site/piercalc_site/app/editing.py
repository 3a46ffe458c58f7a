"""Actions that change what is entered."""

from __future__ import annotations

from typing import Any

from piercalc.core.documents import refusal
from piercalc.core.errors import InputError
from piercalc.core.fields import Imported
from piercalc.core.paths import entry_at, with_entry
from piercalc.core.record import Field
from piercalc.model.pier import MOST_DIRECTIONS
from piercalc.model.road import Road
from piercalc.project.directions import opposing, roads_differ, same_road
from piercalc.project.schema import field_at, record_kind
from piercalc_site.app.assumptions import confirmed
from piercalc_site.app.messages import Message
from piercalc_site.app.page import Page
from piercalc_site.app.roads import renamed
from piercalc_site.app.store import Document, Store
from piercalc_site.app.view import Action, Controller, take_upload


def entry_for(field: Field[Any], action: Action) -> object:
    """The project's entry for what an edit action carries, or `None` for a blank."""
    value = action["value"]
    if isinstance(value, bool):
        return value
    return field.from_form(value, action.get("unit", "")) if value.strip() else None


class Editing(Controller):
    def __init__(self, store: Store, page: Page) -> None:
        super().__init__(store, page)
        self._set_aside: dict[str, object] = {}
        self._set_aside_from: Document | None = None

    def on_edit(self, action: Action) -> None:
        document, paths = self.store.document, action["path"].split()
        # A control that sets several directions may have been drawn before they came to differ.
        paths = [path for path in paths if entry_at(document, path) == entry_at(document, paths[0])]
        if "directions" in self.store.case.pier.raw and roads_differ(self.store.case.pier.directions):
            self.store.tell_apart(True)  # or typing 15.5 beside a 15 would join the two on its way
        if document is not self._set_aside_from:
            self._set_aside = {}
        for path in paths:
            if field_at(path) is Road.name:
                document = renamed(document, path.rpartition(".")[0], action["value"])
            else:
                document = self._follow_choice(with_entry(document, path, entry_for(field_at(path), action)), path)
        document = confirmed(document, paths)
        self.store.change(document, typing_in=paths[0])
        self._set_aside_from = document
        if "unit" in action:
            self.store.typed = {**self.store.typed, **dict.fromkeys(paths, action["value"])}
        else:
            self.store.typed = {path: text for path, text in self.store.typed.items() if path != paths[0]}

    def _follow_choice(self, document: Document, path: str) -> Document:
        """Set aside the entries that a choice leaves without meaning, and bring them back if it is changed back."""
        parent, _, choice = path.rpartition(".")
        kind = record_kind(parent)
        dependents = [field for field in kind.fields.values() if field.when[:1] == (choice,)]
        if not dependents:
            return document
        record = kind(entry_at(document, parent) or {}, parent)
        for field in dependents:
            where = record.path_of(field.name)
            if not record.applies(field) and field.name in record.raw:
                self._set_aside[where] = record.raw[field.name]
                document = with_entry(document, where, None)
            elif record.applies(field) and where in self._set_aside:
                document = with_entry(document, where, self._set_aside.pop(where))
            document = self._follow_choice(document, where)
        return document

    def on_clear(self, action: Action) -> None:
        self.store.change(with_entry(self.store.document, action["target"], None))
        if said := action.get("said"):
            self.store.message = Message("info", said, extra="undo")
            self.page.emit("focus", selector="#panel")

    def on_import_entry(self, action: Action) -> None:
        field, data = field_at(action["target"]), take_upload(action)
        assert isinstance(field, Imported)
        try:
            if data is None:
                raise refusal(f"The file is larger than {field.largest_file // 10**6} MB, the limit.")
            self.store.change(with_entry(self.store.document, action["target"], field.from_file(data)))
        except InputError as error:
            self.store.refuse(f"{action['name']} was not loaded.", error.faults, found_in={})

    def on_units(self, action: Action) -> None:
        if action["system"] != self.store.units:
            self.store.change({**self.store.document, "units": action["system"]})

    def on_add_direction(self, action: Action) -> None:
        directions = self.store.case.pier.directions
        if len(directions) >= MOST_DIRECTIONS:
            self.store.message = Message("warning", f"A pier can have at most {MOST_DIRECTIONS} directions.")
            return
        first = directions[0] if directions else None
        entry = same_road(first) if first else {}
        mirrored = first and len(directions) == 1 and entry.get("highway") != "one_way"
        if first and mirrored:
            entry = opposing(first, self.store.units)
        path = f"{self.store.pier_path}.directions[{len(directions)}]"
        self.store.change(with_entry(self.store.document, path, entry))
        if mirrored:
            advice = (
                "Check its offset, curve, grade and accesses."
                if "offset" in entry
                else "Measure its own offset, count its own accesses, and check its curve and grade."
            )
            self.store.message = Message("info", f"Direction 2 starts as the mirror of direction 1. {advice}")
        self.page.focus_field(f"{path}.offset")

    def on_apply(self, action: Action) -> None:
        """Apply one of the worked options, if it is still on offer for the pier as it now stands."""
        offered = self.store.result("remedies").details or ()
        option = next(
            (each for each in offered if (each.id, each.change) == (action["option"], action["change"])), None
        )
        if option:
            pier = self.store.case.varied(option.changes).pier.raw
            self.store.change(with_entry(self.store.document, self.store.pier_path, pier))
            self.store.message = Message("info", f"Applied: {option.change}", extra="undo")
            self.page.emit("focus", selector="#message-undo")

    def on_undo(self, action: Action) -> None:
        self.store.undo()

    def on_redo(self, action: Action) -> None:
        self.store.redo()
