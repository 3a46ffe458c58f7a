"""Exporting and importing many projects as one file, a project in each turn so that the page stays alive."""

from __future__ import annotations

import io
import time
from collections.abc import Generator, Mapping
from contextlib import closing
from pathlib import Path

from piercalc.core.errors import InputError
from piercalc.project.collection import CollectionWriter, entries_of, member_of
from piercalc.project.images import with_images
from piercalc_site.app.files import file_of, read_project
from piercalc_site.app.kept.keeper import Fetched, Keeper
from piercalc_site.app.kept.projects import Kept, keep_projects, mark_filed
from piercalc_site.app.messages import MOST_DETAILS, Detail, Message
from piercalc_site.app.view import Controller

MOST_PHOTOS_EXPORTED = 400  # The file is made in memory.


def counted(count: int, noun: str = "bridge") -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


class Transfer(Controller):
    def __init__(self, keeper: Keeper) -> None:
        super().__init__(keeper.store, keeper.page)
        self._keeper = keeper

    def export(self, chosen: Mapping[str, Kept]) -> None:
        keys = {key for kept in chosen.values() for key in kept.images}
        if len(keys) > MOST_PHOTOS_EXPORTED:
            said = f"That is {len(keys):,} photos, and one file takes {MOST_PHOTOS_EXPORTED}."
            self.store.message = Message("warning", f"{said} Search for some of the bridges, and export those.")
        else:
            self._keeper.fetch(sorted(keys), lambda fetched: self._run(self._export(chosen, fetched)))

    def bring_in(self, file: Path, name: str) -> None:
        self._run(self._import(file, name))

    def _run(self, work: Generator[str]) -> None:
        if said := next(work, None):
            self.store.message = Message("info", said)
            self.page.later(lambda: self._run(work))

    def _export(self, chosen: Mapping[str, Kept], fetched: Fetched) -> Generator[str]:
        file, written, refused, lost = io.BytesIO(), {}, [], 0
        with closing(fetched), CollectionWriter(file) as writer:
            for done, (id, kept) in enumerate(chosen.items()):
                yield f"Exporting {done + 1:,} of {len(chosen):,}."
                if kept.document is None:
                    refused.append(Detail(kept.name, "it cannot be read"))
                    continue
                images = fetched.read(kept.images)
                try:
                    writer.add(kept.name, kept.changed, file_of(with_images(kept.document, images), self.store.policy))
                except InputError as error:
                    refused.append(Detail(kept.name, str(error.faults[0])))
                else:
                    written[id], lost = kept, lost + len(kept.images) - len(images)
        if written:
            self.page.download(f"bridges-{time.strftime('%Y-%m-%d')}.zip", "application/zip", file.getvalue())
            mark_filed(self.store, written)
        lacks = f" It lacks {counted(lost, 'photo')} that this device does not have." * bool(lost)
        self._report(f"Exported {counted(len(written))} in one file.{lacks}", refused)

    def _import(self, file: Path, name: str) -> Generator[str]:
        store, added, known, refused = self.store, 0, 0, []
        try:
            entries = entries_of(file)
            for done, entry in enumerate(entries):
                yield f"Importing {done + 1:,} of {len(entries):,}."
                try:
                    before, (document, _) = store.kept, read_project(member_of(file, entry.file), store.policy)
                    (id,) = keep_projects(store, [document], filed=True, changed=entry.changed)
                    added, known = added + (id not in before), known + (id in before)
                except InputError as error:
                    refused.append(Detail(entry.file, str(error.faults[0])))
        except InputError as error:
            store.refuse(f"Could not import {name}. Your bridges are unchanged.", error.faults, found_in={})
        else:
            self._report(f"Imported {counted(added)}.{f' Already here: {known:,}.' * bool(known)}", refused)
        finally:
            file.unlink()

    def _report(self, said: str, refused: list[Detail]) -> None:
        listed, more = tuple(refused[:MOST_DETAILS]), max(len(refused) - MOST_DETAILS, 0)
        self.store.message = (
            Message("error", f"{said} These were left out:", listed, unlisted=more)
            if refused
            else Message("info", said)
        )
