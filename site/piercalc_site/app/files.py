"""Actions that bring a project in or send it out: files, links, drafts and the embedding page."""

from __future__ import annotations

import json
import re
from collections.abc import Callable

from piercalc.core.documents import parse_json
from piercalc.core.errors import InputError
from piercalc.project.document import Project
from piercalc.project.files import document_of, dumps, example, too_large
from piercalc.project.links import LARGEST_PROJECT, document_in, fragment_of
from piercalc.project.running import run
from piercalc.project.schema import in_oldest_format
from piercalc.project.starts import LAYOUTS
from piercalc_site.app.messages import Message
from piercalc_site.app.store import Document, Store
from piercalc_site.app.view import Action, Controller, take_upload

DRAFT_FORMAT = 1


def draft_of(store: Store) -> str:
    """The work as it stands, errors and all, for keeping on the device."""
    return json.dumps({"format": DRAFT_FORMAT, "project": in_oldest_format(store.document), "pier": store.pier})


def in_reading_order(document: Document) -> Document:
    """For whoever reads the saved file: the settings, then the roads, then the piers."""
    return {key: document[key] for key in sorted(document, key=lambda key: (key == "piers", key == "roads"))}


def file_stem(store: Store) -> str:
    title = store.project.info.text("project") or store.project.names[0]
    return re.sub(r"[\W_]+", "-", title).strip("-")[:60].lower() or "pier"


def ready_to_send(store: Store, refusal: str) -> bool:
    """A file with errors could not be opened again, so it is not written. The draft keeps the work meanwhile."""
    try:
        if store.blocked:
            raise InputError(*store.blocked)
        store.project.check()
    except InputError as error:
        store.refuse(f"{refusal} until these are fixed. Nothing you typed is lost.", error.faults)
        return False
    return True


class Files(Controller):
    def restore(self, text: str) -> None:
        try:
            draft = parse_json(text)
            if draft["format"] != DRAFT_FORMAT:
                raise ValueError(draft["format"])
            self.store.reset(Project(draft["project"]).document, int(draft["pier"]))
        except (ValueError, KeyError, TypeError):
            self.store.message = Message("warning", "The work kept in this browser could not be read. Open your file.")

    def on_new(self, action: Action) -> None:
        """Nothing is replaced until a picture is picked."""
        self.store.section = "new"
        self.page.emit("focus", selector="#card-new")

    def on_start_from(self, action: Action) -> None:
        store = self.store
        document = store.policy.for_new(LAYOUTS[action["layout"]].document()) | {"units": store.units}
        self.show(in_reading_order(document), "Started a new project. Fill in the fields marked as needed.")
        store.select(next(i for i, pier in enumerate(document["piers"]) if "kind" not in pier))
        store.section = store.alone or "site"
        self.page.emit("focus", selector="#card-pier", top=True)

    def on_example(self, action: Action) -> None:
        document = {**example(action["name"]).document, "units": self.store.units}
        self.show(document, "Opened the example in place of your project.")
        if not action.get("stay"):
            self.store.section = self.store.alone or "site"
        self.page.emit("focus", selector="#message-undo")

    def on_open(self, action: Action) -> None:
        def read() -> object:
            data = take_upload(action)
            if data is None:
                raise too_large()
            return document_of(data)

        self._open(read, action["name"])

    def on_open_link(self, action: Action) -> None:
        self._open(lambda: document_in(action["link"]), "the link")

    def on_save(self, action: Action) -> None:
        if not ready_to_send(self.store, "The project cannot be saved"):
            return
        text = dumps(self.store.project)
        if len(text) > LARGEST_PROJECT:
            said = f"Not saved: a project over {LARGEST_PROJECT // 10**6} MB could not be opened again."
            self.store.message = Message("error", f"{said} Remove some piers, or a loaded file of vehicles.")
        else:
            self.page.download(f"{file_stem(self.store)}.json", "application/json", text.encode())

    def on_link(self, action: Action) -> None:
        if self._send_fragment("link"):
            text = "This link holds the whole project. No server sees that part of it, but anyone you give it to does."
            self.store.message = Message("info", text, extra="link")

    def on_open_full(self, action: Action) -> None:
        self._send_fragment("open_full")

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

    def _open(self, read: Callable[[], object], name: str) -> None:
        document: Document = {}
        try:
            document = Project(read()).document
            Project(self.store.policy.enforced(document)).check()
        except InputError as error:
            self.store.refuse(f"Could not open {name}. Your project is unchanged.", error.faults, found_in=document)
        else:
            self.show(document, f"Opened {name}.")

    def show(self, document: Document, said: str) -> None:
        self.store.replace(document)
        if self.store.section == "new":
            self.store.section = self.store.alone or "site"
        if self.store.policy.overrules(document):
            text = f"{said} This site's locked profile is used in place of the project's own.".strip()
            self.store.message = Message("warning", text, extra="undo")
        elif said:
            self.store.message = Message("info", said, extra="undo")
