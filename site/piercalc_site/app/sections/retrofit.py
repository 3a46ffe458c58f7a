"""A built pier's retrofit: the options, or a design of the user's own, and the pier before and after."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.core.paths import with_entry
from piercalc.methods.registry import BARRIER
from piercalc.model.as_built import taken_off
from piercalc.model.strengthening import Strengthening
from piercalc.report.drawings import drawings_for
from piercalc.report.html import join, tag
from piercalc_site.app.forms import Form, fieldset, is_wall
from piercalc_site.app.markup import button, buttons, card, hint
from piercalc_site.app.messages import Message
from piercalc_site.app.options import OptionsView
from piercalc_site.app.page import Page
from piercalc_site.app.sections.base import DESIGN
from piercalc_site.app.sections.methods import MethodSection
from piercalc_site.app.store import Store
from piercalc_site.app.view import Action


class RetrofitSection(MethodSection):
    key, tab = "retrofit", DESIGN
    results_first = True

    def __init__(self, store: Store, page: Page, key: str) -> None:
        super().__init__(store, page, key)
        self.options = OptionsView(self.result_view, key)

    def pier_inputs(self, form: Form) -> Markup:
        pier = self.store.case.pier
        counted = ["columns"] * (not is_wall(pier))
        depth = form.fields(pier.column, ["embedment"]) if pier.sound("column") else None
        built = fieldset(
            "The pier as built", form.fields(pier, ["existing", *counted, "length"]), depth, id="set-built"
        )
        added = Strengthening(pier.raw.get("strengthening", {}), pier.path_of("strengthening"))
        names = [name for name in added.fields if name == "kind" or name in added.raw or added.sound("kind")]
        own = fieldset(
            "Added concrete",
            hint("Apply an option, or enter your own design. A new barrier is edited under Barrier."),
            form.error_of(added.path),
            form.fields(added, names),
            id="set-added",
        )
        return card("Pier and added concrete", tag("div", built, own, class_="sets"), id="card-retrofit")

    def leading_result(self, method: str) -> Markup:
        pier = self.store.case.pier
        if not taken_off(pier):
            return card("Retrofit", self._invitation(), id="result-retrofit", class_="result")
        works = self.store.result(method).details
        has_barrier = works and works.barriers
        plans = self.result_view.drawings(drawings_for(BARRIER.id, self.store.case)) if has_barrier else None
        off = buttons(take_off_button())
        if not works:
            return join(self.result_view.method(method), off)
        return self.result_view.method(method, what_to_do=[plans, off, self.options.placed()])

    def _invitation(self) -> Markup:
        pier = self.store.case.pier
        if pier.faults or self.store.blocked:
            return tag("p", "Correct the error in this pier's inputs to see its retrofits.")
        if not pier.is_existing:
            return tag("p", "Retrofits are for a pier that is already built. If this one is, say so in the form.")
        verdict = self.store.verdict("decision")
        as_built = tag(
            "p", "No retrofit is entered. As built: ", tag("strong", verdict.words), f" ({verdict.figures})."
        )
        return join(as_built, self.options.placed())

    def on_take_off(self, action: Action) -> None:
        if changes := taken_off(self.store.case.pier):
            pier = self.store.case.varied(changes).pier.raw
            self.store.change(with_entry(self.store.document, self.store.pier_path, pier))
            self.store.message = Message(
                "info", "The retrofit is taken off. The pier is as it was built.", extra="undo"
            )
            self.page.emit("focus", selector="#message-undo")


def take_off_button() -> Markup:
    return button("Take the retrofit off", "take_off")
