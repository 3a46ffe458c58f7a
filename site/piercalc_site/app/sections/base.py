"""What a section of the page is."""

from __future__ import annotations

import re
from typing import ClassVar

from markupsafe import Markup

from piercalc.methods.case import Case
from piercalc.methods.registry import DECISION
from piercalc.project.directions import unsurveyed
from piercalc.project.document import Project
from piercalc.report.html import tag
from piercalc_site.app.forms import Form
from piercalc_site.app.fragment import Fragment
from piercalc_site.app.markup import slot
from piercalc_site.app.needs import still_needed, where_to_enter
from piercalc_site.app.page import Page
from piercalc_site.app.results import ResultView
from piercalc_site.app.store import PIER_ON_SHOW, Store
from piercalc_site.app.view import View

# The tabs, by what the user is doing.
TABS = DESCRIBE, CHECK, DESIGN, RESEARCH, INVENTORY, PROJECT, HELP = (
    "Describe", "Check", "Design", "Research", "Inventory", "Project", "Help",
)  # fmt: skip


class Section(View):
    """Inputs beside results. Only the section on show is drawn. What it remembers, it keeps in parameters of its own.

    Sections with the same `tab` share it, each under its `title`. One with no tab is reached by a button. On a narrow
    screen the inputs come first, unless `results_first`. `slow` results are drawn a turn after the verdicts, and hidden
    meanwhile. The static site fetches the research methods only when a section that `loads_research` is opened.
    """

    reads: ClassVar[tuple[str, ...]] = (*PIER_ON_SHOW, "section", "alone", "opened", "told_apart", "typed")
    key: str
    tab: str
    title = ""
    results_first = False
    slow = True
    loads_research = False

    def __init__(self, store: Store, page: Page) -> None:
        super().__init__(store, page)
        self.result_view = ResultView(store, page)
        self._inputs, self._results = Fragment(), Fragment()
        self.fragment.children = {"inputs": self._inputs, "results": self._results}
        self.in_form: dict[str, Fragment] = {}  # what fills the slots in the inputs
        self._drawn_for: tuple[Case, Project] | None = None
        self._waiting = False

    def inputs(self) -> Markup:
        return Markup()

    def results(self) -> Markup:
        raise NotImplementedError

    def form(self, *methods: str) -> Form:
        """A form that marks what those methods find wrong or missing, and every doubt about the pier."""
        store = self.store
        results = [store.result(name) for name in methods] if store.started else []
        own = [store.case.inputs_of(name) for name in methods if name in store.case.own_keys]
        faults = [fault for record in (store.case.pier, store.project.top, *own) for fault in record.faults]
        faults += [fault for result in results for fault in result.faults]
        pier = store.case.pier
        missing = {where_to_enter(pier, path) for result in results for path in result.missing}
        missing |= unsurveyed(pier.directions) if pier.sound("directions") and "directions" in pier.raw else set()
        if DECISION.id in methods and store.started and not store.blocked:
            missing |= set(still_needed(store.case))
        first = methods[0] if methods and store.started else ""
        if first and store.case.is_unasked(first):
            missing |= set(store.case.varied({first: {}}).result(first).missing)
        return Form(store.units, store.typed, [*faults, *store.blocked], missing, doubts=store.doubts)

    @property
    def is_up_to_date(self) -> bool:
        """Whether the results on show are for the pier as it now stands."""
        return self._drawn_for == (self.store.case, self.store.project)

    def has_field(self, path: str) -> bool:
        """Whether its form, for the pier on show, has a control for that path."""
        return path in self.field_paths()

    def field_paths(self) -> list[str]:
        """In the order of the form."""
        return [path for paths in re.findall(r'data-path="([^"]*)"', self.inputs()) for path in paths.split()]

    def draw(self) -> None:
        if self.store.section != self.key:
            self._forget_results()
            return
        self._inputs.param.update(html=str(self.inputs()), children=self.in_form)
        # The opening page is drawn whole, since it is written into index.html before there is anything to compute.
        if not self.slow or self.is_up_to_date or not self.store.started:
            self._draw_results()
            return
        self._lay_out(pending=True)
        if not self._waiting:
            self._waiting = True
            self.page.later(self._draw_late)

    def _draw_late(self) -> None:
        self._waiting = False
        if self.store.section == self.key:
            self._draw_results()

    def _draw_results(self) -> None:
        self.result_view.begin()
        try:
            html = str(self.results())
        except Exception:
            self._forget_results()  # so that nothing stale is left behind
            raise
        self._results.param.update(html=html, children=self.result_view.placed)
        self._drawn_for = self.store.case, self.store.project
        self._lay_out(pending=False)

    def _forget_results(self) -> None:
        if self._drawn_for:
            self._drawn_for = None
            self._results.param.update(html="", children={})

    def _lay_out(self, *, pending: bool) -> None:
        inputs = slot("inputs", class_="inputs") if self._inputs.html else None
        results = slot("results", class_="results", aria_busy="true" if pending else None)
        columns = (results, inputs) if self.results_first else (inputs, results)
        self.fragment.html = str(tag("div", columns, class_=f"columns columns-{self.key}" if inputs else ""))
