"""The projects that may be visits: those kept on the device, or, where none are, those that this session holds."""

from __future__ import annotations

from collections.abc import Iterable

from piercalc.inventory.visits.returning import judged_by
from piercalc.profile import Profile
from piercalc.project.document import Project
from piercalc.project.images import without_images
from piercalc_site.app.kept import keep_projects, kept_projects, open_kept
from piercalc_site.app.store import Document, Store


class VisitList:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._held: dict[str, Document] = {}
        self._judged: dict[int, Project] = {}

    def _documents(self) -> dict[str, Document]:
        """By their ids, the latest first."""
        store = self._store
        if store.keeps:
            return kept_projects(store)
        if not store.is_untouched and self._held.get(store.id) is not store.document:
            self._held = {store.id: store.document} | {id: each for id, each in self._held.items() if id != store.id}
        return self._held

    def projects(self, profile: Profile) -> list[Project]:
        """The same objects, with their results, for as long as their documents and the profile stay the same."""
        known = (self._judged.get(id(each)) or Project(each) for each in self._documents().values())
        self._judged = {id(each.document): judged_by(profile, each) for each in known}
        return list(self._judged.values())

    def add(self, documents: Iterable[Document]) -> list[str]:
        """Returns their ids. Raises `InputError` if the device has no room."""
        if self._store.keeps:
            return keep_projects(self._store, documents)
        added = {f"visit-{number}": without_images(each) for number, each in enumerate(documents, len(self._held))}
        self._held = added | self._held
        return list(added)

    def open(self, document: Document) -> None:
        """In place of the open project, which stays in the list."""
        store = self._store
        id = next((id for id, each in self._documents().items() if each is document), "") or self.add([document])[0]
        if store.keeps:
            open_kept(store, id)
        elif id != store.id:
            store.replace(document, id=id)
