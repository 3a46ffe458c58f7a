"""Keeps the last inventory on the device, and reads it again when its section is first shown after a reload."""

from __future__ import annotations

import json
from typing import Any

from markupsafe import Markup

from piercalc.inventory.agency.matching import read_matching
from piercalc.report.html import tag
from piercalc_site.app.inventory.session import Session, Upload
from piercalc_site.app.markup import button, buttons, hint
from piercalc_site.app.page import Page
from piercalc_site.app.store import Store
from piercalc_site.app.view import Action, Controller, uploaded_file

ITEM = "inventory"
LARGEST_KEPT = 100_000_000  # bytes. To be kept, a file is copied once more in memory.


class InventoryKeeper(Controller):
    """Keeps what the session has `chosen`, field by field, and its assumptions. The ranking is always made afresh."""

    def __init__(self, store: Store, page: Page, session: Session) -> None:
        super().__init__(store, page)
        self._session = session
        self._stored: dict[str, Upload] = {}
        self._arrived: dict[str, Upload] | None = None
        self._forgotten: Upload | None = None
        self._has_looked = self._is_lost = False

    @property
    def _kept(self) -> dict[str, Any]:
        kept: dict[str, Any] = json.loads(self.store.items.get(ITEM, "{}"))
        return kept

    def follow(self) -> None:
        """Before each drawing."""
        session, kept = self._session, self._kept
        if not self.store.keeps:
            return
        if not self._has_looked:
            self._has_looked = True
            # One that was still being read when its tab ended may be what ended it, so it waits to be asked for.
            if kept and not (kept.get("is_being_read") or session.reading or session.chosen.file):
                self._fetch()
        if session.chosen.file and session.chosen.file != self._forgotten:
            self._keep()

    def note(self) -> Markup | None:
        chosen, kept = self._session.chosen.file, self._kept
        forget = button("Forget it", "kept_inventory", kind="quiet", do="forget")
        if self._is_lost and not chosen:
            return hint("The last inventory is no longer on this device. Choose its file again.")
        if chosen and not kept:
            limit = f" Files of up to {LARGEST_KEPT // 10**6} MB are." * (
                self.store.keeps and chosen != self._forgotten
            )
            return hint(f"This inventory is not kept: a reload closes it.{limit}")
        if not kept or self._session.reading:
            return None
        name = kept["files"]["file"]["name"]
        again = None if chosen or self._arrived is not None else button("Read it again", "kept_inventory", do="fetch")
        return tag("div", hint(f"{name} is kept on this device."), buttons(again, forget), class_="kept-inventory")

    def act(self, action: Action) -> None:
        if action["do"] == "fetch":
            self._fetch()
        elif action["do"] == "forget":
            self._forgotten = self._session.chosen.file
            self._forget()
        else:
            self._take(action)

    def _fetch(self) -> None:
        kept, self._arrived = self._kept, {}
        self.store.keep_item(ITEM, json.dumps(kept | {"is_being_read": True}))
        for role, file in kept["files"].items():
            then = {"action": "kept_inventory", "do": "take", "role": role, "name": file["name"]}
            self.page.emit("fetch_file", key=role, then=then)

    def _take(self, action: Action) -> None:
        session, kept, role = self._session, self._kept, action["role"]
        path = None if action.get("is_lost") else uploaded_file(action)
        is_wanted = self._arrived is not None and kept and not (session.reading or session.chosen.file)
        if self._arrived is not None and is_wanted and path and path.stat().st_size == kept["files"][role]["size"]:
            self._arrived[role] = Upload(action["name"], path)
            if self._arrived.keys() == kept["files"].keys():
                self._stored, self._arrived, session.changes = self._arrived, None, kept["changes"]
                matching = read_matching(kept["choices"]["matching"].encode(errors="replace"))
                session.choose(**self._stored, **kept["choices"] | {"matching": matching})
            return
        for unused in filter(None, [path, *(upload.path for upload in (self._arrived or {}).values())]):
            unused.unlink()
        self._arrived = None
        if is_wanted:
            self._is_lost, self._stored = True, {}
            self._forget()

    def _keep(self) -> None:
        entries = vars(self._session.chosen)
        uploads = {role: each for role, each in entries.items() if isinstance(each, Upload)}
        files = {role: {"name": each.name, "size": each.path.stat().st_size} for role, each in uploads.items()}
        if sum(each.path.stat().st_size for each in uploads.values()) > LARGEST_KEPT:
            self._forget()
            return
        for role in self._kept.get("files", {}).keys() - uploads.keys():
            self.page.emit("keep_file", key=role)
        for role, upload in uploads.items():
            if self._stored.get(role) != upload:
                self.page.emit("keep_file", key=role, file=str(upload.path))
        self._stored = uploads
        choices = {key: entries[key] for key in entries.keys() - uploads.keys()}
        choices["matching"] = self._session.chosen.matching.dumps()
        kept = {"files": files, "choices": choices, "changes": self._session.changes}
        self.store.keep_item(ITEM, json.dumps(kept, sort_keys=True))

    def _forget(self) -> None:
        for role in self._kept.get("files", ()):
            self.page.emit("keep_file", key=role)
        self._stored = {}
        self.store.keep_item(ITEM, None)
