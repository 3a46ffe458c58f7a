"""Bridges: the list of the projects kept on this device."""

from __future__ import annotations

import time
from collections.abc import Mapping
from contextlib import closing
from dataclasses import replace
from typing import NamedTuple

import param
from markupsafe import Markup

from piercalc.core.errors import InputError
from piercalc.core.paths import with_entry
from piercalc.project.document import Project
from piercalc.project.naming import typed_names
from piercalc.project.starts import published_as_road
from piercalc.report.html import join, tag
from piercalc_site.app.forms import checkbox
from piercalc_site.app.kept import keep_projects, open_kept
from piercalc_site.app.kept.keeper import Fetched, Keeper
from piercalc_site.app.kept.projects import UNTITLED, Kept, newest_first
from piercalc_site.app.kept.standing import Standing, standings
from piercalc_site.app.kept.transfer import Transfer, counted
from piercalc_site.app.markup import alert, button, buttons, card, element_id, file_button, hint, unseen
from piercalc_site.app.sections.base import Section
from piercalc_site.app.view import LARGEST_UPLOAD, Action

ROWS = 20
MOST_DELETED = 10
_STEM_LENGTH = 180
_STORAGE = {
    "persistent": ("", "The browser has agreed not to clear these by itself. Clearing its site data deletes them."),
    "": ("", "The browser may clear these: Safari does after seven days without a visit. Export them every day."),
    "full": ("error", "Storage is full, so the latest changes are only in this tab. Export now, then delete some."),
    "blocked": ("warning", "This browser blocks storage, so these last only until the tab closes. Export them first."),
}  # fmt: skip


class _Deleted(NamedTuple):
    kept: Kept
    images: Mapping[str, str]


class BridgesSection(Section):
    key, tab, title = "bridges", "", "Bridges"
    reads = (*Section.reads, "kept", "storage")
    slow = False

    search = param.String("")
    only_unsaved = param.Boolean(False)
    rows = param.Integer(ROWS, doc="How many are on show.")
    deleted: param.Parameter[Mapping[str, _Deleted]] = param.Parameter({}, doc="Those that can be put back.")
    rated: param.Parameter[Mapping[str, list[Standing]]] = param.Parameter(
        {}, doc="By a project's whole text, so that none outlives an edit. The policy is fixed before any is made."
    )

    def __init__(self, keeper: Keeper) -> None:
        super().__init__(keeper.store, keeper.page)
        self._keeper, self.transfer = keeper, Transfer(keeper)
        self._is_rating = False

    def results(self) -> Markup:
        store = self.store
        if not store.keeps:
            where = "inside another site's page" if store.embedded else "where the calculator runs on a server"
            said = f"No list is kept {where}. Your work lasts until this page is closed or reloaded: Save it to a file."
            return card("Bridges", alert("info", tag("p", said)), buttons(_back()), id="card-bridges")
        found, (level, said) = self._found(), _STORAGE[store.storage]
        shown = self._shown()
        if not self._is_rating and self._unrated():
            self._is_rating = True
            self.page.later(self._rate_next)
        rows = [self._row(id, kept) if id in store.kept else _deleted_row(id, kept) for id, kept in shown]
        more = len(found) - sum(id in found for id, _ in shown)
        return card(
            "Bridges on this device",
            alert(level, tag("p", said)) if level else hint(said),
            self._tools(len(found)),
            tag("ul", rows, class_="bridges") if rows else None,
            None
            if found
            else tag("p", "No bridge matches." if self._listed else "None yet. What you enter is kept here."),
            buttons(button(f"Show more ({more:,} left)", "more_bridges", id="more-bridges")) if more else None,
            id="card-bridges",
        )

    def on_find_bridge(self, action: Action) -> None:
        self.search, self.rows = action["value"], ROWS

    def on_only_unsaved(self, action: Action) -> None:
        self.only_unsaved, self.rows = bool(action["value"]), ROWS

    def on_more_bridges(self, action: Action) -> None:
        self.rows += ROWS

    def on_export_bridges(self, action: Action) -> None:
        self.transfer.export(self._found())

    def on_open_bridge(self, action: Action) -> None:
        if action["bridge"] in self.store.kept:
            open_kept(self.store, action["bridge"])
            self.store.section = "site"
            self.page.emit("focus", selector="#panel", top=True)

    def on_copy_bridge(self, action: Action) -> None:
        store = self.store
        if not (kept := store.kept.get(action["bridge"])) or not kept.document:
            return
        taken, stem = {each.name for each in store.kept.values()}, kept.name[:_STEM_LENGTH]
        names = (f"{stem}, copy{f' {number}' * (number > 1)}" for number in range(1, len(taken) + 2))
        try:
            name = next(name for name in names if name not in taken)
            (id,) = keep_projects(store, [with_entry(kept.document, "info.project", name)])
        except InputError as error:
            store.refuse("No copy was made.", error.faults, found_in={})
        else:
            self.page.emit("focus", selector=f"#{_id('open', id)}")

    def on_delete_bridge(self, action: Action) -> None:
        """Its images are read back first, since Undo needs them and the device frees their room at once."""
        store, id = self.store, action["bridge"]

        def delete(fetched: Fetched) -> None:
            with closing(fetched):
                if not (kept := store.kept.get(id)):
                    return
                recent = list(self.deleted.items())[1 - MOST_DELETED :]
                self.deleted = dict(recent) | {id: _Deleted(replace(kept, untouched=False), fetched.read(kept.images))}
            store.kept = {key: each for key, each in store.kept.items() if key != id}
            if id == store.id:
                store.reset(store.policy.for_new(published_as_road()))
            store.forget(id)
            self.page.emit("focus", selector=f"#{_id('undo', id)}", stay=True)

        if id in store.kept:
            self._keeper.fetch(store.kept[id].images, delete)

    def on_undelete_bridge(self, action: Action) -> None:
        store, id = self.store, action["bridge"]
        if deleted := self.deleted.get(id):
            self.deleted = {key: each for key, each in self.deleted.items() if key != id}
            store.param.update(kept={id: deleted.kept, **store.kept}, images={**store.images, **deleted.images})
            self.page.emit("focus", selector=f"#{_id('open', id)}", stay=True)

    @property
    def _listed(self) -> dict[str, Kept]:
        return {id: kept for id, kept in self.store.kept.items() if not kept.untouched}

    def _found(self) -> dict[str, Kept]:
        words = self.search.casefold().split()
        listed = (each for each in newest_first(self._listed) if not (self.only_unsaved and each[1].is_filed))
        return {id: kept for id, kept in listed if not words or all(map(_searched(kept).__contains__, words))}

    def _shown(self) -> list[tuple[str, Kept]]:
        found = dict(list(self._found().items())[: self.rows])
        return newest_first(found | {id: each.kept for id, each in self.deleted.items()})

    def _unrated(self) -> Kept | None:
        return next((kept for id, kept in self._shown() if id in self.store.kept and kept.text not in self.rated), None)

    def _rate_next(self) -> None:
        self._is_rating = False
        if self.store.section != self.key or not (kept := self._unrated()):
            return
        current = {each.text for each in self.store.kept.values()}
        found = [Standing("", "No verdict: the calculator failed on it", "neutral")]
        try:
            found = standings(kept.document, self.store.policy)
        finally:
            self.rated = {text: each for text, each in self.rated.items() if text in current} | {kept.text: found}

    def _tools(self, found: int) -> Markup:
        listed = self._listed
        unsaved = sum(not kept.is_filed for kept in listed.values())
        search = tag(
            "input", type="search", id="find-bridge", value=self.search, autocomplete="off", spellcheck="false",
            data_action="find_bridge", data_path="find-bridge",
        )  # fmt: skip
        only = checkbox(
            f"Only those not saved to a file ({unsaved:,} of {len(listed):,})",
            id="only-unsaved", checked=self.only_unsaved, data_action="only_unsaved", data_path="only-unsaved",
        )  # fmt: skip
        export = "Export all" if found == len(listed) else f"Export {counted(found)}"
        return tag(
            "div",
            tag("div", tag("label", "Find a bridge", for_="find-bridge"), search) if listed else None,
            buttons(
                button(export, "export_bridges", kind="primary", id="export-bridges") if found else None,
                file_button("Import", "open", id="import-bridges", accept=".zip,.json", limit=LARGEST_UPLOAD),
                _back(),
            ),
            only if listed else None,
            class_="bridge-tools",
        )

    def _row(self, id: str, kept: Kept) -> Markup:
        which, is_open = unseen(f" {kept.name}"), id == self.store.id
        verdicts = (
            tag("p", tag("span", f"{each.subject}: ") if each.subject else None, each.words, class_=f"tone-{each.tone}")
            for each in self.rated.get(kept.text, [Standing("", "Calculating…", "neutral")])
        )
        name = tag("h3", kept.name, [" ", tag("span", "open now", class_="badge")] if is_open else None)
        filed = hint("Saved to a file") if kept.is_filed else tag("p", "Not saved to a file", class_="unsaved")
        readable = [
            button(["Open", which], "open_bridge", id=_id("open", id), bridge=id),
            button(["Copy", which], "copy_bridge", kind="quiet", bridge=id),
        ]
        return tag(
            "li",
            tag("div", name, hint(_particulars(kept)), filed),
            tag("div", verdicts, class_="standings"),
            buttons(
                readable if kept.document else None, button(["Delete", which], "delete_bridge", kind="quiet", bridge=id)
            ),
            id=_id("bridge", id),
        )


def _back() -> Markup:
    return button("Back to the project", "section", kind="quiet", key="site", focus="yes")


def _deleted_row(id: str, kept: Kept) -> Markup:
    undo = button(["Undo", unseen(f" deleting {kept.name}")], "undelete_bridge", id=_id("undo", id), bridge=id)
    return tag("li", tag("p", f"Deleted {kept.name}."), buttons(undo), id=_id("bridge", id), class_="deleted")


def _particulars(kept: Kept) -> Markup:
    when = time.localtime(kept.changed / 1000)
    parts = [f"{when.tm_mday} {time.strftime('%b %Y, %H:%M', when)}"]
    if kept.document:
        info = Project(kept.document).info
        parts += [text for key in ("structure", "route") if (text := info.text(key).strip()) not in ("", kept.name)]
        if kept.name == UNTITLED:  # Its roads are all that tells it from the next.
            parts += [road.place for road in Project(kept.document).top.listed[:2]]
        parts += [
            counted(len(kept.document["piers"]), "pier"),
            *[counted(len(kept.images), "photo")] * bool(kept.images),
        ]
    return join(parts, between=" · ")


def _searched(kept: Kept) -> str:
    document = kept.document or {}
    info = document.get("info")
    details = [each for each in info.values() if isinstance(each, str)] if isinstance(info, dict) else []
    return " ".join([kept.name, *details, *typed_names(document)]).casefold()


def _id(what: str, id: str) -> str:
    return element_id(f"{what}-{id}")
