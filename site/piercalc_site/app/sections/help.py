"""Help: the field guide and examples, the validation run, and the errata."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import param
from markupsafe import Markup

from piercalc.methods.registry import METHODS, METHODS_BY_ID
from piercalc.project.files import example, example_names
from piercalc.report.html import join, tag
from piercalc_site.app.markup import alert, button, card
from piercalc_site.app.page import Page
from piercalc_site.app.sections.base import HELP, Section
from piercalc_site.app.store import Store
from piercalc_site.app.view import Action

if TYPE_CHECKING:
    from piercalc.validation import Outcome


class GuideSection(Section):
    key, tab, title = "guide", HELP, "Field guide"
    results_first, slow = True, False

    def inputs(self) -> Markup:
        titles = {name: example(name).info.text("project") for name in example_names()}
        items = (tag("li", button(title, "example", kind="quiet", name=name)) for name, title in titles.items())
        return card("Open an example", tag("ul", items, class_="examples"), id="card-examples")

    def results(self) -> Markup:
        text = Markup(Path(__file__).with_name("guide.html").read_text(encoding="utf-8"))
        return card("Field guide", tag("div", text, class_="reading"), id="card-guide")


class ValidationSection(Section):
    """Reruns the published values wherever the app is running, one method a turn."""

    key, tab, title = "validation", HELP, "Validation"
    slow, loads_research = False, True

    outcomes: param.Parameter[tuple[Outcome, ...]] = param.Parameter(
        (), doc="Those of the methods that have been rerun so far."
    )

    def __init__(self, store: Store, page: Page) -> None:
        super().__init__(store, page)
        self._to_run = [method.id for method in METHODS]
        self._begun = False

    def results(self) -> Markup:
        if not self._begun:
            self._begun = True
            self.page.later(self._run_next)
        where = " in this browser" * self.page.on_device
        text = f"Values printed in the source reports, computed again just now{where}."
        return card("Validation", tag("p", text), self._tally(), map(self._method, self.outcomes), id="card-validation")

    def _run_next(self) -> None:
        from piercalc.validation import validate

        outcomes = validate([self._to_run.pop(0)])
        if self._to_run:
            self.page.later(self._run_next)
        self.outcomes = (*self.outcomes, *outcomes)

    def _tally(self) -> Markup:
        if self._to_run:
            done = len(METHODS) - len(self._to_run)
            return tag("progress", value=done, max=len(METHODS), aria_label="Methods rerun")
        from piercalc.report.evidence import evidence_html

        return alert("error" if any(each.misses for each in self.outcomes) else "info", evidence_html(self.outcomes))

    def _method(self, outcome: Outcome) -> Markup:
        from piercalc.report.evidence import validation_html

        title = [
            tag("span", METHODS_BY_ID[outcome.method].title),
            tag("span", outcome.summary, class_="count count-long"),
        ]
        return self.result_view.lazy_disclosure(f"validation-{outcome.method}", title, lambda: validation_html(outcome))


class ErrataSection(Section):
    key, tab, title = "errata", HELP, "Errata"
    slow, loads_research = False, True

    asked_for = param.String("", doc="The id of the erratum whose link was last followed.")

    def results(self) -> Markup:
        from piercalc.report.evidence import errata_html, erratum_html
        from piercalc.validation import errata_of

        if self.store.alone not in ("", self.key):  # Just the one, so that the way back stays in view.
            asked = (each for method in METHODS for each in errata_of(method.id) if each.id == self.asked_for)
            shown = (erratum_html(each, 3) for each in asked)
            return card("Erratum", tag("div", shown, class_="reading"), id="card-errata")
        text = "Errors found in the source reports, the readings chosen where they are unclear, and our estimates."
        return card("Errata", tag("div", join(tag("p", text), errata_html()), class_="reading"), id="card-errata")

    def on_erratum(self, action: Action) -> None:
        self.store.section, self.asked_for = self.key, action["erratum"]
        self.page.emit("focus", selector=f"#erratum-{action['erratum']}")
