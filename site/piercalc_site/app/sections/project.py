"""The project's details, and the documents that are made from it."""

from __future__ import annotations

from collections.abc import Callable

import param
from markupsafe import Markup

import piercalc
from piercalc.core.errors import InputError
from piercalc.methods.registry import METHODS
from piercalc.report.html import tag
from piercalc_site.app.files import file_stem, ready_to_send
from piercalc_site.app.forms import Form, checkbox, fieldset
from piercalc_site.app.markup import button, buttons, card, hint
from piercalc_site.app.messages import Message
from piercalc_site.app.sections.base import PROJECT, Section
from piercalc_site.app.view import Action
from piercalc_site.app.workbook import WORKBOOK_BUTTON, send_workbook

MOST_PIERS_IN_PACKAGE = 50
_TYPES = {"html": "text/html", "dxf": "image/vnd.dxf"}
_DOCUMENTS = (
    (
        "To seal: the conclusion, and the working that it rests on. It carries the project, so Open reads it too.",
        button("Download the brief package", "package", kind="primary"),
    ),
    ("For the file: every method, option and research result.", button("Download the full package", "package", full=1)),
    ("For a checker who wants to change a number and watch the result.", WORKBOOK_BUTTON),
    (
        "For the roadway designer: each barrier's kind, height, offset, stations and quantities.",
        button("Download the roadway sheet", "roadway"),
        button("Download it as DXF", "roadway", dxf=1),
    ),
)


class ProjectSection(Section):
    key, tab, title = "project", PROJECT, "Details and package"
    slow = False

    left_out: param.Parameter[frozenset[str]] = param.Parameter(
        frozenset(), doc="The piers and methods that the package omits."
    )

    def inputs(self) -> Markup:
        store = self.store
        info = store.project.info
        form = Form(store.units, store.typed, info.faults)
        return card("Project", hint("These head every page of the package."), form.whole(info), id="card-info")

    def results(self) -> Markup:
        piers = [self._pick(self._tick(i), self.store.project.names[i]) for i in self._piers_on_offer()]
        limited = len(piers) < len(self.store.project.names)
        note = hint("A project this large is packaged one pier at a time here; the command line does them all.")
        methods = (self._pick(each.id, each.title) for each in METHODS)
        return card(
            "Documents",
            tag("div", (_offer(*each) for each in _DOCUMENTS), class_="documents"),
            tag(
                "div",
                fieldset("Piers to include", piers, note if limited else None, id="set-package-piers"),
                fieldset("Methods to include in a package", methods, id="set-package-methods"),
                class_="sets sets-wide",
            ),
            id="card-package",
        )

    def on_include(self, action: Action) -> None:
        self.left_out = self.left_out - {action["path"]} if action["value"] else self.left_out | {action["path"]}

    def on_package(self, action: Action) -> None:
        store, is_brief = self.store, not action.get("full")
        methods = [method.id for method in METHODS if method.id not in self.left_out]
        if not methods:
            store.message = Message("warning", "Choose at least one pier and one method, in the Project section.")
            return

        def make(piers: list[int]) -> bytes:
            html = piercalc.package_html(
                store.whole_project, piers=piers, methods=methods, profile_locked=store.policy.locked, brief=is_brief
            )
            return html.encode()

        if is_brief:
            self._send("brief package", "package.html", make, "The full one and the other documents are under Project.")
        else:
            self._send("full package", "full-package.html", make)

    def on_roadway(self, action: Action) -> None:
        project = self.store.project
        if action.get("dxf"):
            self._send("DXF", "barriers.dxf", lambda piers: piercalc.roadway_dxf(project, piers=piers))
        else:
            self._send(
                "roadway sheet", "barriers.html", lambda piers: piercalc.roadway_html(project, piers=piers).encode()
            )

    def on_workbook(self, action: Action) -> None:
        send_workbook(self.store, self.page, self._chosen_piers())

    def _send(self, what: str, name: str, make: Callable[[list[int]], bytes], then: str = "") -> None:
        store, piers = self.store, self._chosen_piers()
        if not piers:
            store.message = Message("warning", "Choose at least one pier and one method, in the Project section.")
        elif ready_to_send(store, f"The {what} cannot be made"):
            try:
                data = make(piers)
            except InputError as error:
                store.refuse(f"The {what} cannot be made until these are fixed.", error.faults)
                return
            self.page.download(f"{file_stem(store)}-{name}", _TYPES[name.rpartition(".")[2]], data)
            held = f"{len(piers)} of {len(store.project.names)} piers" if store.project.names[1:] else "this pier"
            store.message = Message("info", f"Made the {what} for {held}. {then}".strip())

    def _chosen_piers(self) -> list[int]:
        return [i for i in self._piers_on_offer() if self._tick(i) not in self.left_out]

    def _piers_on_offer(self) -> list[int]:
        count = len(self.store.keys)
        return list(range(count)) if count <= MOST_PIERS_IN_PACKAGE else [self.store.pier]

    def _tick(self, place: int) -> str:
        return f"pier-{self.store.keys[place]}"

    def _pick(self, key: str, label: str) -> Markup:
        return checkbox(
            label, id=f"include-{key}", checked=key not in self.left_out, data_action="include", data_path=key
        )


def _offer(purpose: str, *downloads: Markup) -> Markup:
    return tag("div", buttons(downloads), hint(purpose))
