"""The sections that take a pier from its site to what to build."""

from __future__ import annotations

from typing import TYPE_CHECKING

from markupsafe import Markup

from piercalc.core.documents import with_entry
from piercalc.project.directions import ROAD_FIELDS
from piercalc.report.drawings import site_plan
from piercalc.report.html import join, tag
from piercalc_site.app.forms import Form, fieldset
from piercalc_site.app.markup import button, buttons, card, hint, unseen
from piercalc_site.app.sections.base import Section
from piercalc_site.app.sections.methods import MethodSection, clear_button
from piercalc_site.app.sections.site_form import SIZE_FIELDS, capacity, site_form
from piercalc_site.app.view import Action

if TYPE_CHECKING:
    from piercalc.methods.remedies.option import Option

RISK_METHODS = ("occupant", "collapse", "decision")  # those that the site's form serves


class SiteSection(Section):
    key, tab = "site", "Site"
    results_first, slow = True, False

    def inputs(self) -> Markup:
        return site_form(self.store, self.form(*RISK_METHODS))

    def results(self) -> Markup:
        plan = site_plan(self.store.case)
        sketch = tag("div", self.result_view.drawings([plan]), id="site-plan", class_="card result") if plan else None
        decision = self.store.result("decision").findings if self.store.started else None
        if not decision or self.store.alone:
            return join(sketch)
        onward = buttons(button("See the decision and the options", "section", key="decision", focus="yes"))
        advice = tag("p", decision.headline.advice)
        return join(sketch, card("What to do", advice, onward, id="site-advice", class_="result wide-only"))

    def on_separate_roads(self, action: Action) -> None:
        self.store.tell_apart(action["value"])

    def on_same_road(self, action: Action) -> None:
        document, (first, *others) = self.store.document, self.store.case.pier.directions
        for direction in others:
            for name in ROAD_FIELDS:
                document = with_entry(document, direction.path_of(name), first.raw.get(name))
        self.store.change(document)
        self.store.tell_apart(False)


class ColumnSection(MethodSection):
    key = "column"

    def pier_inputs(self, form: Form) -> Markup:
        pier = self.store.case.pier
        _, *usual, rare = pier.column.groups().items()
        sets = [
            fieldset("Size", form.fields(pier.column, SIZE_FIELDS), id="set-size"),
            *(fieldset(title, form.fields(pier.column, names), id=f"set-{names[0]}") for title, names in usual),
            fieldset("For the collapse risk", capacity(pier, form), form.folded(pier.column, *rare), id="set-capacity"),
        ]
        note = hint("Entered once, for every method. The two risk methods need only the size.")
        return card("Column", note, tag("div", sets, class_="sets"), id="card-column")


class DecisionSection(MethodSection):
    key = "decision"
    results_first = True

    @property
    def methods(self) -> list[str]:
        """The options are slow to work out, so the form does not wait for them. They go inside the decision's card."""
        return [method for method in super().methods if method != "remedies"]

    def pier_inputs(self, form: Form) -> Markup:
        pier = self.store.case.pier
        zones = [
            fieldset(each.place, form.fields(each, ["offset", "clear_zone"]), id=f"set-scope-{i}")
            for i, each in enumerate(pier.directions)
        ]
        sets = [
            fieldset("Structure", form.fields(pier, ["importance", "kind"]), capacity(pier, form), id="set-structure"),
            *(
                fieldset(title, form.fields(pier, names), id=f"set-{names[0]}")
                for title, names in pier.groups().items()
                if title not in ("", pier.column.title)
            ),
        ]
        rows = (tag("div", each, class_="sets") for each in (sets, zones))
        return card("What the decision turns on", rows, id="card-decision")

    def leading_result(self, method: str) -> Markup:
        goals: dict[str, list[Option]] = {}
        for option in self.store.result("remedies").details or ():
            goals.setdefault(option.goal, []).append(option)
        fixes = [
            tag("div", tag("h4", goal), tag("ul", map(_offer, options), class_="options"), class_="goal")
            for goal, options in goals.items()
        ]
        return self.result_view.method(method, after_verdict=[tag("h3", "What would fix it"), fixes] if fixes else None)


def _offer(option: Option) -> Markup:
    if not option.changes:
        return tag("li", f"{option.change} {option.outcome}", id=f"option-{option.id}", class_="none")
    label = ["Apply", unseen(f": {option.change}")]
    apply = button(label, "apply", kind="primary", option=option.id, change=option.change)
    return tag("li", tag("div", tag("p", option.change), hint(option.outcome)), apply, id=f"option-{option.id}")


class OccupantSection(MethodSection):
    key = "occupants"
    results_first = True

    def pier_inputs(self, form: Form) -> Markup:
        return site_form(self.store, form)


class CollapseSection(MethodSection):
    key = "collapse"
    results_first = True

    def pier_inputs(self, form: Form) -> Markup:
        return site_form(self.store, form)


class PerformanceSection(MethodSection):
    key = "performance"

    def pier_inputs(self, form: Form) -> Markup:
        return card("Column", form.whole(self.store.case.pier.column), id="card-column")


class BarrierSection(MethodSection):
    key = "barrier"

    def pier_inputs(self, form: Form) -> Markup:
        pier = self.store.case.pier
        sets = [
            fieldset(
                each.place,
                form.whole(each.barrier),
                id=f"set-barrier-{i}",
                action=clear_button(each.barrier.path, f"the barrier of {each.place.lower()}")
                if each.barrier.raw
                else None,
            )
            for i, each in enumerate(pier.directions)
        ]
        whole_pier = fieldset("Pier", form.fields(pier, ["length", "retrofit"]), id="set-length")
        return card("Barrier", tag("div", sets, whole_pier, class_="sets"), id="card-barrier")
