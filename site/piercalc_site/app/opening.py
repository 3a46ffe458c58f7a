"""Open: tells what a picked file is, and takes it to the right place."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path

from piercalc.core.documents import refusal, unicode_encoding
from piercalc.project.collection import is_collection
from piercalc.project.files import LARGEST_FILE, read_limited, too_large
from piercalc_site.app.files import Files
from piercalc_site.app.kept.transfer import Transfer
from piercalc_site.app.view import LARGEST_UPLOAD, Action, Controller, uploaded_file

ACCEPTED = ".json,.html,.htm,.zip,.csv,.tsv,.txt,.xlsx,.geojson"
_HEAD = 200_000  # bytes
_PROJECT_SUFFIXES = (".json", ".html", ".htm")
_MISTAKEN = {
    b"%PDF": "It is a PDF. Open reads the package as it was downloaded, which ends in .html, or the saved project.",
    **dict.fromkeys((b"\xff\xd8\xff", b"\x89PNG"), "It is a picture. Add photos under Describe, in Visit."),
}
_INVENTORY_KEY = re.compile(r'"(B\.?ID\.?01|STRUCTURE_NUMBER\w*|features)"\s*:', re.IGNORECASE)


def kind_of(file: Path) -> str:
    """`bridges`, `inventory`, `profile` or `project`. Anything else is left for the project's reader to refuse."""
    with file.open("rb") as stream:
        head = stream.read(_HEAD)
    if head.startswith(b"PK"):
        return "bridges" if is_collection(file) else "inventory"
    text = head.decode(unicode_encoding(head) or "utf-8", errors="replace").lstrip("\ufeff \t\r\n")
    if not text.startswith(("{", "[")):
        return "project" if text[:1] in ("", "<") or file.suffix.lower() in _PROJECT_SUFFIXES else "inventory"
    if re.search(r'"(piers|profile)"\s*:', text):
        return "project"
    return (
        "profile" if re.search(r'"settings"\s*:', text) else "inventory" if _INVENTORY_KEY.search(text) else "project"
    )


def _why_mistaken(file: Path) -> str:
    head = read_limited(file, 4)
    return next((why for start, why in _MISTAKEN.items() if head.startswith(start)), "")


class Opening(Controller):
    def __init__(self, files: Files, transfer: Transfer, forward: Callable[[Action], object]) -> None:
        super().__init__(files.store, files.page)
        self._files, self._transfer, self._forward = files, transfer, forward

    def on_open(self, action: Action) -> None:
        store, name, file = self.store, action["name"], uploaded_file(action)
        said = f"Could not open {name}. Your project is unchanged."
        if not file:
            store.refuse(said, too_large().faults, found_in={})
            return
        kind = kind_of(file)
        if why := _why_mistaken(file):
            file.unlink()
            store.refuse(said, refusal(why).faults, found_in={})
        elif kind == "inventory":
            store.section = "inventory"
            is_cut = file.stat().st_size > LARGEST_UPLOAD  # The page sends only the head of so long a file.
            self._forward({"action": "inventory", "do": "file", "name": name, "file": file, "too_large": is_cut})
            if is_cut:
                file.unlink()
        elif kind == "profile":
            store.section = "profile"
            self._forward({"action": "load_profile", "name": name, "file": file})
        elif kind == "bridges" and store.keeps:
            store.section = "bridges"
            self._transfer.bring_in(file, name)
        elif kind == "bridges":
            file.unlink()
            why = "It holds several bridges, and no list of them is kept here. Unzip it, and open them one by one."
            store.refuse(said, refusal(why).faults, found_in={})
        else:
            data = read_limited(file, LARGEST_FILE)
            file.unlink()
            self._files.open(data, name)
