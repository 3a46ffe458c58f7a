"""Two piers side by side, or one pier before and after its latest changes."""

from __future__ import annotations

import param
from markupsafe import Markup

from piercalc.core.errors import InputError
from piercalc.methods.case import Case
from piercalc.methods.registry import METHODS
from piercalc.project.document import Project
from piercalc.report.fragments import sheet_html
from piercalc.report.html import tag
from piercalc_site.app.forms import options, row
from piercalc_site.app.markup import button, buttons, card, hint
from piercalc_site.app.sections.base import DESIGN, Section
from piercalc_site.app.view import Action

EARLIER = "earlier-"
MOST_CHANGES_BACK = 10


class CompareSection(Section):
    key, tab, title = "compare", DESIGN, "Compare"

    chosen = param.String("", doc="The other pier's key, or how many changes back.")

    def inputs(self) -> Markup:
        others = self._others()
        chooser = tag(
            "select", options(others, self._other()), id="compare-with", data_action="compare", data_path="other"
        )
        return card(
            f"Compare {self.store.project.names[self.store.pier]}",
            row("With", chooser, id="compare-with", class_="wide") if others else None,
            hint("To weigh an alternative, copy this pier, change the copy, and come back here."),
            buttons(button("Copy this pier", "copy_pier")),
            id="card-compare",
        )

    def results(self) -> Markup:
        from piercalc.report.comparison import comparison

        store, key = self.store, self._other()
        other = None if store.blocked or not key else self._case(key)
        if other is None:
            return card("Differences", tag("p", "There is nothing to compare with yet."), id="card-differences")
        names = ("Before", "Now") if key.startswith(EARLIER) else (self._others()[key], store.project.names[store.pier])
        methods = [method.id for method in METHODS if method.id != "remedies"]
        sheets = comparison(other, store.case, names, methods)
        return card("Differences", map(sheet_html, sheets), id="card-differences", class_="result")

    def on_compare(self, action: Action) -> None:
        self.chosen = action["value"]

    def _others(self) -> dict[str, str]:
        store = self.store
        others = {str(key): name for key, name in zip(store.keys, store.project.names, strict=True)}
        del others[str(store.now.key)]
        # One move of a median pier is two changes, one for each offset.
        for back, earlier in enumerate(reversed(store.history[-MOST_CHANGES_BACK:]), 1):
            if earlier.key != store.now.key:
                break
            others[f"{EARLIER}{back}"] = f"Itself, before the last {f'{back} changes' if back > 1 else 'change'}"
        return others

    def _other(self) -> str:
        others = self._others()
        return self.chosen if self.chosen in others else next(iter(others), "")

    def _case(self, key: str) -> Case | None:
        store = self.store
        if not key.startswith(EARLIER):
            return store.project.case(store.keys.index(int(key)))
        document, pier, *_ = store.history[-int(key.removeprefix(EARLIER))]
        try:
            return Project(store.policy.enforced({**document, "units": store.units})).case(pier)
        except InputError:
            return None
