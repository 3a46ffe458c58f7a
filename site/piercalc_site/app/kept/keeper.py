"""Holds the device's storage to what the store has. web/page/device.js is the other end."""

from __future__ import annotations

import base64
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import fields, replace
from pathlib import Path
from typing import Any, NamedTuple

from piercalc.core.documents import parse_json
from piercalc.project.document import Project
from piercalc.project.images import keys_in
from piercalc_site.app.editing import Editing
from piercalc_site.app.kept.projects import Kept, new_id, newest_first, now
from piercalc_site.app.messages import Message
from piercalc_site.app.page import Page
from piercalc_site.app.store import Document, Store
from piercalc_site.app.view import Action, Controller, uploaded_file

RECORD_FORMAT = DRAFT_FORMAT = 1
Record = Mapping[str, Any]
_KEPT_KEYS = [each.name for each in fields(Kept)]


class Version(NamedTuple):
    """The device takes a record only from the `writer` of the one that it has, or from one whose `base` that is."""

    writer: str
    serial: int
    base: str

    @property
    def stamp(self) -> str:
        return f"{self.writer}:{self.serial}"


class Fetched:
    """Images that the device sent, end to end in one file."""

    def __init__(self, file: Path | None, sizes: Mapping[str, int]) -> None:
        self._file, self._places, start = file, {}, 0
        for key, size in sizes.items():
            self._places[key], start = (start, size), start + size

    def read(self, keys: Iterable[str]) -> dict[str, str]:
        images = {}
        for key in keys:
            if self._file and key in self._places:
                start, size = self._places[key]
                with self._file.open("rb") as file:
                    file.seek(start)
                    images[key] = base64.b64encode(file.read(size)).decode()
        return images

    def close(self) -> None:
        if self._file:
            self._file.unlink(missing_ok=True)


class Keeper(Controller):
    """Others change the store. This sends the device what differs, so an image goes once and an edit sends one text."""

    def __init__(self, store: Store, page: Page) -> None:
        super().__init__(store, page)
        self._written: dict[str, Kept] = {}
        self._versions: dict[str, Version] = {}
        self._writers: set[str] = set()
        self._items: Mapping[str, str] = {}
        self._stored_images: set[str] = set()
        self._asked_images: set[str] = set()
        self._fetching: dict[str, Callable[[Fetched], object]] = {}
        self._followed, self._announced = store.now, ("", "")
        self._is_paused = True
        store.param.watch(self._on_change, ["document", "kept", "images", "items"], onlychanged=False)

    @property
    def awaits_images(self) -> bool:
        """Whether some of the open project's images are still on their way from the device."""
        store = self.store
        absent = set(keys_in(store.document)) - store.images.keys() - store.lost_images
        return bool(absent) and store.id in store.kept

    def start(self, device: Mapping[str, Any]) -> None:
        """Take in all that the device holds, and open the first of `reopen` that it has, or else the newest."""
        store = self.store
        with self._paused():
            store.param.update(kept=self._taken(device.get("records", ())), items=device.get("items", {}))
            self._items = store.items
            self.on_device_state(device)
            moved = self._move_in(device.get("drafts", ()))
            typed = [id for journal in device.get("journals", ()) if (id := self._replay(journal))]
            if (wanted := device.get("reopen")) is not None:
                newest = [id for id, _ in newest_first(store.kept)]
                self._reopen([*(moved.get(id, id) for id in wanted[:1]), *typed, *moved.values(), *wanted, *newest])
        self._followed = store.now
        self._send()
        self.page.emit("taken_in")

    def follow(self) -> None:
        """Bring the open project's place in the list up to date."""
        store, last = self.store, self._followed
        if self._is_paused or (last.document is store.document and (last.id, last.pier) == (store.id, store.pier)):
            return
        self._followed, listed = store.now, dict(store.kept)
        if last.id != store.id:
            store.lost_images = frozenset()  # A file that was opened since may have brought them.
        if last.id != store.id and last.id in listed and (listed[last.id].untouched or not store.keeps):
            del listed[last.id]
        kept, old = Kept.of(store.document, pier=store.pier), listed.get(store.id)
        if old and old.text == kept.text:
            listed[store.id] = replace(old, pier=store.pier)
        else:
            listed[store.id] = replace(kept, filed=old.filed if old else "", untouched=store.is_untouched)
        store.kept = listed

    def fetch(self, keys: Iterable[str], then: Callable[[Fetched], object]) -> None:
        """Have `then` called with those of these images that the device has. It must close what it is given."""
        if not (keys := list(keys)):
            then(Fetched(None, {}))
            return
        ticket = new_id()
        self._fetching[ticket] = then
        self.page.emit("fetch_images", keys=keys, ticket=ticket)

    def on_device_images(self, action: Action) -> None:
        fetched = Fetched(uploaded_file(action), action["sizes"])
        self._fetching.pop(action["ticket"], Fetched.close)(fetched)

    def on_device_state(self, action: Action) -> None:
        self.store.storage = action.get("storage", "")

    def on_device_changed(self, action: Action) -> None:
        """Another tab has written these records, or removed them. This tab's own changes to them live on as a copy."""
        store = self.store
        with self._paused():
            for id, record in action["records"].items():
                known = self._versions.get(id)
                if record and (record["writer"] in self._writers and known):
                    continue
                if record and known and known.stamp == _version_of(record).stamp and id in store.kept:
                    self._written[id] = replace(store.kept[id], filed=record["filed"])
                    store.kept = {**store.kept, id: self._written[id]}
                else:
                    self._give_way(id, record)
        self._followed = store.now
        self._send()

    def _give_way(self, id: str, record: Record | None) -> None:
        store, known, mine = self.store, self._versions.pop(id, None), self._written.pop(id, None)
        listed = {key: kept for key, kept in store.kept.items() if key != id} | self._taken([record] if record else [])
        theirs = listed.get(id)
        store.lost_images = frozenset()  # The other tab may have found room for them.
        self._stored_images -= set(mine.images if mine else ())
        if id == store.id and known and mine:
            if theirs and theirs.document and (known.writer not in self._writers or mine.untouched):
                store.reset(theirs.document, store.pier, id=id)
            elif theirs or (known.writer in self._writers and not mine.untouched):
                copy = f"{id}.{known.writer}"  # The device gives this same id to a record that came too late.
                listed[copy], self._versions[copy] = mine, known
                store.rename(id, copy)
                done = "changed" if theirs else "deleted"
                said = f"Another tab has {done} this project. What you see here is now kept as a bridge of its own."
                store.message = Message("warning", said)
            else:
                store.rename(id, new_id())
        store.forget(id)
        store.kept = listed

    def _taken(self, records: Iterable[Record]) -> dict[str, Kept]:
        taken = {}
        for record in records:
            entries = {key: record[key] for key in _KEPT_KEYS if key in record}
            entries["images"] = tuple(record["images"])
            taken[record["id"]] = Kept(**entries)
            self._versions[record["id"]] = _version_of(record)
        self._written |= taken
        return taken

    def _move_in(self, drafts: Iterable[Record]) -> dict[str, str]:
        """What the first release kept, a draft for each tab. Returns their ids by their keys, the newest first."""
        store, moved = self.store, {}
        for draft in sorted(drafts, key=lambda draft: -draft["savedAt"]):
            kept = Kept(draft["text"], changed=draft["savedAt"])  # If it cannot be read, it is listed as such.
            with suppress(ValueError, KeyError, TypeError):
                inside = parse_json(draft["text"])
                if inside["format"] == DRAFT_FORMAT:
                    kept = Kept.of(Project(inside["project"]).document, changed=kept.changed, pier=int(inside["pier"]))
            same = (id for id, other in store.kept.items() if other.text == kept.text and not other.untouched)
            moved[draft["key"]] = id = next(same, None) or new_id()
            store.kept = {id: kept, **store.kept}
        return moved

    def _replay(self, journal: Record) -> str | None:
        """Make the edits that a tab had not had answered when it was killed. With no `id` they were to the example."""
        store, id = self.store, journal["id"] or new_id()
        kept = store.kept.get(id) if journal["id"] else Kept.of(store.document)
        if not (kept and kept.document) or (journal["id"] and self._versions[id].stamp != journal["stamp"]):
            return None
        scratch = Store(kept.document)
        editing = Editing(scratch, Page())
        for edit in journal["edits"]:
            with suppress(LookupError, ValueError):  # It may name a field that an update has since removed.
                editing.on_edit(edit)
        store.kept = {**store.kept, id: Kept.of(scratch.document, pier=kept.pier, filed=kept.filed, changed=now())}
        return id

    def _reopen(self, ids: Iterable[str]) -> None:
        store = self.store
        if not (id := next((id for id in ids if id in store.kept), None)):
            return
        if document := store.kept[id].document:
            store.reset(document, store.kept[id].pier, id=id)
        else:
            store.message = Message("warning", "The work kept in this browser could not be read. Open your file.")

    @contextmanager
    def _paused(self) -> Iterator[None]:
        self._is_paused = True
        try:
            yield
        finally:
            self._is_paused = False

    def _on_change(self, *_events: object) -> None:
        if not self._is_paused:
            self.page.attempt(self.follow)
            self.page.attempt(self._send)
        elif not self.page.on_device:
            self._let_images_go()

    def _send(self) -> None:
        store = self.store
        changed = {id: kept for id, kept in store.kept.items() if kept is not self._written.get(id)}
        gone = self._written.keys() - store.kept.keys()
        named = {key for kept in store.kept.values() for key in kept.images}
        self._stored_images &= named
        changes: dict[str, Any] = {
            "records": [self._record(id, kept) for id, kept in changed.items()],
            "removed": [{"id": id, **self._next_version(id)._asdict()} for id in gone],
            "images": {key: store.images[key] for key in (named & store.images.keys()) - self._stored_images},
            "items": {
                name: store.items.get(name)
                for name in {*store.items, *self._items}
                if store.items.get(name) != self._items.get(name)
            },
        }
        self._written, self._items = dict(store.kept), store.items
        self._stored_images.update(changes["images"])
        shown = (store.id, self._versions[store.id].stamp) if store.id in store.kept else ("", "")
        if any(changes.values()) or shown != self._announced:
            self._announced = shown
            self.page.emit("title", text=f"{store.title} · piercalc")
            self.page.emit("keep", **changes, id=shown[0], stamp=shown[1])
        self._ask_for_images()
        self._let_images_go()

    def _record(self, id: str, kept: Kept) -> Record:
        """A change of the pier on show, or of what a file holds, is no new version: it must not part two tabs."""
        if id not in self._written or self._written[id].text != kept.text:
            self._versions[id] = self._next_version(id)
        entries = {key: getattr(kept, key) for key in _KEPT_KEYS}
        return {"format": RECORD_FORMAT, "id": id, **entries, **self._versions[id]._asdict()}

    def _next_version(self, id: str) -> Version:
        last = self._versions.get(id)
        if last and last.writer in self._writers:
            return last._replace(serial=last.serial + 1)
        self._writers.add(writer := new_id())
        return Version(writer, 1, last.stamp if last else "")

    def _ask_for_images(self) -> None:
        store = self.store
        named = store.kept[store.id].images if store.id in store.kept else ()
        keys = [key for key in named if key not in store.images and key not in self._asked_images | store.lost_images]

        def take(fetched: Fetched) -> None:
            images = fetched.read(keys)
            fetched.close()
            self._asked_images.difference_update(keys)
            self._stored_images.update(images)
            store.param.update(images={**store.images, **images}, lost_images=store.lost_images | {*keys} - {*images})

        if keys:
            self._asked_images.update(keys)
            self.fetch(keys, take)

    def _let_images_go(self) -> None:
        """Memory holds only the images that the open project, Undo or Redo can need."""
        store = self.store
        if spare := store.images.keys() - set(keys_in(store.document)):
            documents: Iterable[Document] = (each.document for each in (*store.history, *store.future))
            spare.difference_update(*map(keys_in, documents))
        if spare:
            store.images = {key: image for key, image in store.images.items() if key not in spare}


def _version_of(record: Record) -> Version:
    return Version(record["writer"], record["serial"], record["base"])
