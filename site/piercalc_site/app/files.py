"""Actions that bring a project in or send it out: files, links and the embedding page."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from piercalc.core.errors import Fault, InputError
from piercalc.project.collection import stem_of
from piercalc.project.document import Project
from piercalc.project.files import document_of, dumps, example
from piercalc.project.images import keys_in
from piercalc.project.links import document_in, fragment_of
from piercalc.project.running import run
from piercalc.project.schema import in_oldest_format
from piercalc.project.starts import LAYOUTS
from piercalc.project.unfinished import errors_to_correct
from piercalc_site.app.kept.profiles import profile_for_new
from piercalc_site.app.kept.projects import first_pier, keep_projects, mark_filed
from piercalc_site.app.messages import Message, refusal_of
from piercalc_site.app.policy import Policy
from piercalc_site.app.store import Document, Store
from piercalc_site.app.view import Action, Controller


def read_project(data: bytes, policy: Policy) -> tuple[Document, Sequence[Fault]]:
    """What Open makes of a file: the project, and the errors to correct in it. Raises `InputError`."""
    document = Project(document_of(data)).document
    return document, errors_to_correct(Project(policy.enforced(document)))


def file_of(document: Document, policy: Policy) -> bytes:
    """Raises `InputError` rather than make a file that Open would refuse."""
    try:
        data = dumps(Project(document)).encode()
    except UnicodeEncodeError:  # Half a character was pasted, which only an escape can hold.
        data = json.dumps(in_oldest_format(document)).encode()
    read_project(data, policy)
    return data


def in_reading_order(document: Document) -> Document:
    """For whoever reads the saved file: the settings, then the roads, then the piers."""
    return {key: document[key] for key in sorted(document, key=lambda key: (key == "piers", key == "roads"))}


def file_stem(store: Store) -> str:
    info = store.project.info
    return stem_of(info.text("project") or info.text("structure") or store.project.names[0])


def ready_to_send(store: Store, refusal: str) -> bool:
    """A link or a package is for someone else to rely on, so it must have no errors."""
    try:
        if store.blocked:
            raise InputError(*store.blocked)
        store.project.check()
    except InputError as error:
        store.refuse(f"{refusal} until these are fixed. Nothing you typed is lost.", error.faults)
        return False
    return True


class Files(Controller):
    def on_new(self, action: Action) -> None:
        """Nothing is replaced until a picture is picked."""
        self.store.section = "new"
        self.page.emit("focus", selector="#card-new")

    def on_start_from(self, action: Action) -> None:
        store = self.store
        document = store.policy.for_new(LAYOUTS[action["layout"]].document()) | {"units": store.units}
        document |= profile_for_new(store)
        said = "Started a new project. Fill in the fields marked as needed."
        self.show(in_reading_order(document), said, untouched=True)
        store.section = store.alone or "site"
        self.page.emit("focus", selector="#card-pier", top=True)

    def on_example(self, action: Action) -> None:
        document = {**example(action["name"]).document, "units": self.store.units}
        self.show(document, "Opened the example in place of your project.", untouched=True)
        if not action.get("stay"):
            self.store.section = self.store.alone or "site"
        self.page.emit("focus", selector="#message-undo")

    def open(self, data: bytes, name: str) -> None:
        self._open(lambda: document_of(data), name, filed=True)

    def on_open_link(self, action: Action) -> None:
        self._open(lambda: document_in(action["link"]), "the link", filed=False)

    def on_save(self, action: Action) -> None:
        store = self.store
        try:
            data = file_of(store.whole_project.document, store.policy)
        except InputError as error:
            store.refuse(
                "Not saved, because the file could not be opened again. Nothing you typed is lost.", error.faults
            )
            return
        self.page.download(f"{file_stem(store)}.json", "application/json", data)
        if store.id in store.kept:
            mark_filed(store, {store.id: store.kept[store.id]})
        if errors := errors_to_correct(store.project):
            self._warn("Saved as it stands. These are still to be corrected:", errors)
        if lost := sum(key not in store.images for key in keys_in(store.document)):
            self._warn(f"Saved, but without photos that are not on this device: {lost}.", errors)

    def on_link(self, action: Action) -> None:
        if self._send_fragment("link"):
            held = "the project, but leaves out its photos" if keys_in(self.store.document) else "the whole project"
            text = f"This link holds {held}. No server sees the project, but anyone you give the link to does."
            self.store.message = Message("info", text, extra="link")

    def on_open_full(self, action: Action) -> None:
        if self._send_fragment("open_full") and keys_in(self.store.document):
            said = "The full page opens by a link, which leaves out the photos. To take them, Save here and Open there."
            self.store.message = Message("warning", said)

    def on_run(self, action: Action) -> None:
        """Show and answer a project that the embedding page sent."""
        document: Document = {}
        try:
            document = Project(document_of(action["project"].encode(errors="replace"))).document
            if self.store.policy.faults:
                raise InputError(*self.store.policy.faults)
            result = run(Project(self.store.policy.enforced(document))).to_json()
        except InputError as error:
            self.page.emit("answer", id=action["id"], errors=[str(fault) for fault in error.faults])
            said = "The project that this page sent was refused; what is shown is not it."
            self.store.refuse(said, error.faults, found_in=document)
        else:
            self.show(document, "")
            self.page.emit("answer", id=action["id"], result=result)

    def _send_fragment(self, effect: str) -> bool:
        if not ready_to_send(self.store, "No link can be made"):
            return False
        try:
            self.page.emit(effect, fragment=fragment_of(self.store.project.document))
        except InputError as error:
            self.store.refuse("No link was made.", error.faults)
            return False
        return True

    def _open(self, read: Callable[[], object], name: str, *, filed: bool) -> None:
        store, id = self.store, ""
        document: Document = {}
        try:
            document = Project(read()).document
            errors = errors_to_correct(Project(store.policy.enforced(document)))
        except InputError as error:
            store.refuse(f"Could not open {name}. Your project is unchanged.", error.faults, found_in=document)
            return
        with suppress(InputError):  # It opens even where there is no list.
            (id,) = keep_projects(store, [document], filed=filed)
        self.show(document, f"Opened {name}.", id=id)
        if errors and store.message:
            self._warn(f"{store.message.text} These are still to be corrected:", errors)

    def _warn(self, said: str, errors: Sequence[Fault]) -> None:
        self.store.message = replace(refusal_of(said, errors, self.store.document, linked=True), level="warning")

    def show(self, document: Document, said: str, *, id: str = "", untouched: bool = False) -> None:
        self.store.replace(document, id=id, pier=first_pier(document), untouched=untouched)
        if self.store.section in ("new", "bridges"):
            self.store.section = self.store.alone or "site"
        if self.store.policy.overrules(document):
            text = f"{said} This site's locked profile is used in place of the project's own.".strip()
            self.store.message = Message("warning", text, extra="undo")
        elif said:
            self.store.message = Message("info", said, extra="undo")
