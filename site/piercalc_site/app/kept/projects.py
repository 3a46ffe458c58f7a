"""The list of kept projects, as the store holds it."""

from __future__ import annotations

import hashlib
import json
import os
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from piercalc.core.documents import parse_json, refusal
from piercalc.core.paths import entry_at
from piercalc.project.document import Project
from piercalc.project.images import images_of, keys_in, without_images
from piercalc.project.schema import in_oldest_format

if TYPE_CHECKING:
    from piercalc_site.app.store import Document, Store

MOST_KEPT = 2_000
UNTITLED = "Untitled project"


def new_id() -> str:
    return os.urandom(8).hex()


def now() -> int:
    return round(time.time() * 1000)


@dataclass(frozen=True)
class Kept:
    """A project's JSON `text` without its images, and the keys of those. No result is kept, so none can be stale.

    `changed` is in milliseconds since 1970. `filed` is the `digest` that it had when it last matched a file.
    One that is `untouched` is an example or a blank just as it was opened, and goes when it is left.
    """

    text: str
    images: tuple[str, ...] = ()
    changed: int = field(default_factory=now)
    pier: int = 0
    filed: str = ""
    untouched: bool = False

    @classmethod
    def of(cls, document: Document, **rest: Any) -> Kept:
        return cls(json.dumps(in_oldest_format(without_images(document))), tuple(keys_in(document)), **rest)

    @cached_property
    def document(self) -> Document | None:
        """`None` if it cannot be read, as when a newer piercalc kept it."""
        try:
            return Project(parse_json(self.text)).document
        except ValueError:
            return None

    @cached_property
    def name(self) -> str:
        return name_of(self.document) if self.document else "Unreadable project"

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()[:16]

    @property
    def is_filed(self) -> bool:
        return bool(self.filed) and self.filed == self.digest


def name_of(document: Document) -> str:
    info = Project({"format": 1, "piers": [{}]} | {key: document[key] for key in ("info",) if key in document}).info
    return info.text("project").strip() or info.text("structure").strip() or UNTITLED


def first_pier(document: Document) -> int:
    """The one to open on. An abutment's green verdict would pass for the bridge's."""
    return next((i for i, pier in enumerate(document["piers"]) if entry_at(pier, "kind") != "abutment"), 0)


def kept_projects(store: Store) -> dict[str, Document]:
    """Each readable project by its id, as typed and without its images. The one changed last comes first."""
    return {id: kept.document for id, kept in newest_first(store.kept) if kept.document and not kept.untouched}


def keep_projects(store: Store, documents: Iterable[Document], *, filed: bool = False, changed: int = 0) -> list[str]:
    """Add projects to the list, and return their ids. One that is there already, unchanged, is not added twice.

    They are `filed` if a file holds them. Raises `InputError`, adding none, unless `store.keeps` and they all fit.
    """
    if not store.keeps:
        raise refusal("No list of bridges is kept here.")
    listed, ids, images = dict(store.kept), [], dict(store.images)
    by_text = {kept.text: id for id, kept in listed.items()}
    for document in documents:
        kept = Kept.of(Project(document).document, changed=changed or now(), pier=first_pier(document))
        id = by_text.setdefault(kept.text, new_id())
        kept = listed.get(id, kept)
        listed[id] = replace(kept, untouched=False, filed=kept.digest if filed else kept.filed)
        images |= images_of(document)
        ids.append(id)
    if len(listed) > max(MOST_KEPT, len(store.kept)):
        raise refusal(f"This device keeps up to {MOST_KEPT:,} bridges. Export some and delete them, to make room.")
    store.param.update(kept=listed, images=images)
    return ids


def open_kept(store: Store, id: str) -> None:
    """Show a kept project in place of the open one, which stays in the list."""
    kept = store.kept[id]
    if kept.document is None:
        raise refusal("It is damaged, or a newer piercalc kept it.")
    if id != store.id:
        store.replace(kept.document, id=id, pier=kept.pier)


def mark_filed(store: Store, filed: Mapping[str, Kept]) -> None:
    """Note that a file holds each of these, as it was then."""
    marked = {id: replace(store.kept[id], filed=kept.digest) for id, kept in filed.items() if id in store.kept}
    store.kept = {**store.kept, **marked}


def newest_first(listed: Mapping[str, Kept]) -> list[tuple[str, Kept]]:
    return sorted(listed.items(), key=lambda each: -each[1].changed)
