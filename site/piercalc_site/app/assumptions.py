"""Actions on values that are only starting points: taking them, and confirming them."""

from __future__ import annotations

from collections.abc import Iterable

from piercalc.core.paths import entry_at, with_entry
from piercalc.model.assumed import ASSUMED
from piercalc.project.typical_columns import columns_that_suit, with_typical_column
from piercalc_site.app.messages import Message
from piercalc_site.app.store import Document
from piercalc_site.app.view import Action, Controller


def confirmed(document: Document, paths: Iterable[str]) -> Document:
    """With those fields no longer listed as assumed by their pier or road."""
    for path in paths:
        owner, _, key = path.partition(".")
        listed = entry_at(document, f"{owner}.{ASSUMED}")
        if isinstance(listed, list) and key in listed:
            document = with_entry(document, f"{owner}.{ASSUMED}", [each for each in listed if each != key] or None)
    return document


class Assumptions(Controller):
    def on_typical_column(self, action: Action) -> None:
        store, pier = self.store, self.store.case.pier
        if typical := columns_that_suit(pier).get(action["value"]):
            store.change(with_entry(store.document, store.pier_path, with_typical_column(pier, typical)))
            store.section = "column"
            said = "Filled in what you had not entered. Each value is assumed until you change or confirm it."
            store.message = Message("info", said, extra="undo")
            self.page.emit("focus", selector="#typical-column")

    def on_confirm(self, action: Action) -> None:
        paths = action["fields"].split()
        self.store.change(confirmed(self.store.document, paths))
        self.page.focus_field(paths[0])
