"""The project's details, and its calculation package."""

from __future__ import annotations

import param
from markupsafe import Markup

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
        return card(
            "Calculation package",
            tag("p", "One HTML file for a checker to print and sign. It carries the project, so Open reads it too."),
            tag(
                "div",
                fieldset("Piers to include", piers, note if limited else None, id="set-package-piers"),
                fieldset(
                    "Methods to include",
                    (self._pick(each.id, each.title) for each in METHODS),
                    id="set-package-methods",
                ),
                class_="sets sets-wide",
            ),
            buttons(button("Download the package", "package", kind="primary"), WORKBOOK_BUTTON),
            id="card-package",
        )

    def on_include(self, action: Action) -> None:
        self.left_out = self.left_out - {action["path"]} if action["value"] else self.left_out | {action["path"]}

    def on_package(self, action: Action) -> None:
        # Imported here: the template engine's work is not needed to start.
        from piercalc.report.package import package_html

        store = self.store
        piers = [i for i in self._piers_on_offer() if self._tick(i) not in self.left_out]
        methods = [method.id for method in METHODS if method.id not in self.left_out]
        if not piers or not methods:
            store.message = Message("warning", "Choose at least one pier and one method, in the Project section.")
        elif ready_to_send(store, "The package cannot be made"):
            try:
                html = package_html(
                    store.whole_project,
                    piers=piers,
                    methods=methods,
                    profile_locked=store.policy.locked,
                )
            except InputError as error:
                store.refuse("The package cannot be made until these are fixed.", error.faults)
                return
            self.page.download(f"{file_stem(store)}-package.html", "text/html", html.encode())
            held = f"{len(piers)} of {len(store.project.names)} piers" if store.project.names[1:] else "this pier"
            store.message = Message("info", f"Made the package for {held}. Set its heading and contents under Project.")

    def on_workbook(self, action: Action) -> None:
        send_workbook(self.store, self.page, [i for i in self._piers_on_offer() if self._tick(i) not in self.left_out])

    def _piers_on_offer(self) -> list[int]:
        count = len(self.store.keys)
        return list(range(count)) if count <= MOST_PIERS_IN_PACKAGE else [self.store.pier]

    def _tick(self, place: int) -> str:
        return f"pier-{self.store.keys[place]}"

    def _pick(self, key: str, label: str) -> Markup:
        return checkbox(
            label, id=f"include-{key}", checked=key not in self.left_out, data_action="include", data_path=key
        )
