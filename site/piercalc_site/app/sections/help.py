"""Help: the field guide and examples, the validation run, and the errata."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from markupsafe import Markup

from piercalc.methods.registry import METHODS, METHODS_BY_ID
from piercalc.project.files import example, example_names
from piercalc_site.app.markup import alert, button, card, join, tag
from piercalc_site.app.results import Board
from piercalc_site.app.sections.base import Section
from piercalc_site.app.stage import Stage
from piercalc_site.app.store import Store
from piercalc_site.app.view import Action

if TYPE_CHECKING:
    from piercalc.validation import Outcome


class GuideSection(Section):
    key, tab, title = "guide", "Help", "Field guide"
    results_first, slow = True, False

    def inputs(self) -> Markup:
        titles = {name: example(name).info.text("project") for name in example_names()}
        items = (tag("li", button(title, "example", kind="quiet", name=name)) for name, title in titles.items())
        return card("Open an example", tag("ul", items, class_="examples"), id="card-examples")

    def results(self) -> Markup:
        text = Markup(Path(__file__).with_name("guide.html").read_text(encoding="utf-8"))
        return card("Field guide", tag("div", text, class_="reading"), id="card-guide")


class ValidationSection(Section):
    """Reruns the published values here, on the user's own device, one method a turn."""

    key, tab, title = "validation", "Help", "Validation"
    slow = False

    def __init__(self, store: Store, stage: Stage, board: Board) -> None:
        super().__init__(store, stage, board)
        self._outcomes: list[Outcome] = []
        self._waiting = [method.id for method in METHODS]
        self._begun = False

    def results(self) -> Markup:
        if not self._begun:
            self._begun = True
            self.stage.later(self._run_next)
        text = "Values printed in the source reports, computed again just now in this browser."
        return card(
            "Validation", tag("p", text), self._tally(), map(self._method, self._outcomes), id="card-validation"
        )

    def _run_next(self) -> None:
        from piercalc.validation import validate

        self._outcomes += validate([self._waiting.pop(0)])
        if self._waiting:
            self.stage.later(self._run_next)
        self.store.publish()

    def _tally(self) -> Markup:
        if self._waiting:
            done = len(METHODS) - len(self._waiting)
            return tag("progress", value=done, max=len(METHODS), aria_label="Methods rerun")
        cases = [case for outcome in self._outcomes for case in outcome.cases]
        held, missed = sum(case.holds for case in cases), sum(len(each.unreproduced) for each in self._outcomes)
        words = f"{held:,} of {len(cases):,} published values hold. Listed apart: {missed} that we do not reproduce."
        return alert("info" if held == len(cases) else "error", tag("p", words, id="validation-tally"))

    def _method(self, outcome: Outcome) -> Markup:
        from piercalc.report.evidence import validation_html

        title = [
            tag("span", METHODS_BY_ID[outcome.method].title),
            tag("span", outcome.summary, class_="count count-long"),
        ]
        return self.board.lazy_disclosure(f"validation-{outcome.method}", title, lambda: validation_html(outcome))


class ErrataSection(Section):
    key, tab, title = "errata", "Help", "Errata"
    slow = False

    def results(self) -> Markup:
        from piercalc.report.evidence import errata_html

        text = "Errors found in the source reports, the readings chosen where they are unclear, and our estimates."
        return card("Errata", tag("div", join(tag("p", text), errata_html()), class_="reading"), id="card-errata")

    def on_erratum(self, action: Action) -> None:
        self.store.section, self.store.alone = self.key, False
        self.stage.emit("focus", selector=f"#erratum-{action['erratum']}")
