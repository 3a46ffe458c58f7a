"""What a section of the page is."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.project.directions import unsurveyed
from piercalc_site.app.forms import Form
from piercalc_site.app.results import Board
from piercalc_site.app.stage import Stage
from piercalc_site.app.store import Store
from piercalc_site.app.view import Controller


class Section(Controller):
    """Inputs beside results. Only the section on show is drawn.

    Sections with the same `tab` share it, each under its `title`. On a narrow screen the inputs come first, unless
    `results_first`. `slow` results are drawn a turn after the verdicts, and hidden meanwhile.
    """

    key: str
    tab: str
    title = ""
    methods: tuple[str, ...] = ()
    results_first = False
    slow = True

    def __init__(self, store: Store, stage: Stage, board: Board) -> None:
        super().__init__(store, stage)
        self.board = board

    def inputs(self) -> Markup:
        return Markup()

    def results(self) -> Markup:
        return Markup("").join(map(self.board.method, self.methods))

    def form(self, *methods: str) -> Form:
        """A form that marks what those methods, by default this section's, find wrong or missing."""
        store, names = self.store, methods or self.methods
        results = [store.result(name) for name in names] if store.started else []
        own = [store.case.inputs_of(name) for name in names if name in store.case.own_keys]
        faults = [fault for record in (store.case.pier, *own) for fault in record.faults]
        faults += [fault for result in results for fault in result.faults]
        missing = {path for result in results for path in result.missing} | unsurveyed(store.case.pier.directions)
        first = names[0] if names and store.started else ""
        if first and store.case.is_unasked(first):
            missing |= set(store.case.varied({first: {}}).result(first).missing)
        return Form(store.units, store.typed, [*faults, *store.blocked], missing, doubts=store.doubts)
