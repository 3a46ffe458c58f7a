"""The sections that take a pier from its site to what to build."""

from __future__ import annotations

from typing import TYPE_CHECKING

from markupsafe import Markup

from piercalc.model.assumed import ASSUMED
from piercalc.model.column_doubts import other_build
from piercalc.model.load_path import LoadPath
from piercalc.model.strengthening import Strengthening
from piercalc.model.visit import Visit
from piercalc.report.html import join, tag
from piercalc_site.app.forms import Form, fieldset, is_wall
from piercalc_site.app.markup import alert, button, card, hint
from piercalc_site.app.options import OptionsView
from piercalc_site.app.page import Page
from piercalc_site.app.sections.base import DESCRIBE, DESIGN
from piercalc_site.app.sections.column_form import column_sets
from piercalc_site.app.sections.methods import MethodSection
from piercalc_site.app.sections.pier_form import OF_THE_BRIDGE, capacity, importance, typical_columns
from piercalc_site.app.store import Store
from piercalc_site.app.whole_bridge import sections_under, total_card

if TYPE_CHECKING:
    from piercalc.methods.remedies.option import Option


class SectionWithOptions(MethodSection):
    """A fix is offered where the failure is seen."""

    def __init__(self, store: Store, page: Page, key: str) -> None:
        super().__init__(store, page, key)
        self.options = OptionsView(self.result_view, key, self.shows)

    def shows(self, option: Option) -> bool:
        return True

    def leading_result(self, method: str) -> Markup:
        return self.result_view.method(method, what_to_do=self.options.placed())


class ColumnSection(SectionWithOptions):
    key, tab = "column", DESCRIBE

    def shows(self, option: Option) -> bool:
        return not option.id.startswith(("performance", "occupants"))

    def pier_inputs(self, form: Form) -> Markup:
        pier = self.store.case.pier
        note = hint("Entered once, for every method. The two risk methods need only the size.")
        start = None if is_wall(pier) or other_build(pier.column) else typical_columns(pier)
        return card("Column", note, start, column_sets(pier, form), _confirm_all(form), id="card-column")


def _confirm_all(form: Form) -> Markup:
    paths = [path for doubt in form.doubts if doubt.code == ASSUMED for path in doubt.fields if ".column." in path]
    if not paths:
        return Markup()
    words = "1 value is assumed." if len(paths) == 1 else f"{len(paths)} values are assumed."
    confirm = button("Confirm them all", "confirm", fields=" ".join(paths))
    return alert("warning", tag("p", f"{words} Check them against the drawings."), confirm)


class DecisionSection(SectionWithOptions):
    key = "decision"
    results_first = True

    @property
    def methods(self) -> list[str]:
        """The options are slow to work out, so the form does not wait for them. They go inside the decision's card."""
        return [method for method in super().methods if method != "remedies"]

    def pier_inputs(self, form: Form) -> Markup:
        pier = self.store.case.pier
        places = pier.beside if pier.sound("beside") else pier.directions if "beside" not in pier.raw else ()
        zones = [
            fieldset(each.place, form.fields(each, ["offset", "clear_zone"]), id=f"set-scope-{i}")
            for i, each in enumerate(places)
        ]
        structure = [importance(self.store, form), form.fields(pier, ["kind"]), capacity(pier, form)]
        sets = [
            fieldset("Structure", structure, id="set-structure"),
            *(
                fieldset(title, form.fields(pier, names), id=f"set-{names[0]}")
                for title, names in pier.groups().items()
                if title not in ("", Strengthening.title, pier.column.title, LoadPath.title, Visit.title)
                and names[0] not in OF_THE_BRIDGE
            ),
        ]
        rows = (tag("div", each, class_="sets") for each in (sets, zones))
        return card("What the decision turns on", rows, id="card-decision")

    def leading_result(self, method: str) -> Markup:
        decision = self.result_view.method(method, sketch=sections_under(self.store), what_to_do=self.options.placed())
        return join(decision, total_card(self.store, self.result_view))


class PerformanceSection(SectionWithOptions):
    key, tab = "performance", DESIGN

    def shows(self, option: Option) -> bool:
        effect = option.effects.get("Truck impact")
        return option.id.startswith("performance") or (effect is not None and effect.tone == "good")

    def pier_inputs(self, form: Form) -> Markup:
        return card("Column", form.whole(self.store.case.pier.column), id="card-column")
