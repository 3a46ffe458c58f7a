"""The Inventory section's four steps, and the way from one to the next."""

from __future__ import annotations

from collections.abc import Callable

from markupsafe import Markup

from piercalc.report.html import Content, join, tag
from piercalc_site.app.inventory.controls import command, control
from piercalc_site.app.inventory.file_step import FileStep, files_card
from piercalc_site.app.inventory.listing import Query
from piercalc_site.app.inventory.programme_step import ProgrammeStep
from piercalc_site.app.inventory.ranking_step import RankingStep
from piercalc_site.app.inventory.session import FILE, PROGRAMME, RANKING, STEPS, VISITS, Session
from piercalc_site.app.inventory.step import problem
from piercalc_site.app.inventory.visits_step import VisitsStep
from piercalc_site.app.markup import alert
from piercalc_site.app.page import Page
from piercalc_site.app.results import ResultView
from piercalc_site.app.store import Store
from piercalc_site.app.view import Action, Controller, handlers_of


class InventoryView(Controller):
    def __init__(self, store: Store, page: Page, result_view: ResultView, changed: Callable[[], object]) -> None:
        super().__init__(store, page)
        self.session, self.query = Session(store, page, changed), Query()
        kinds = FileStep, RankingStep, VisitsStep, ProgrammeStep
        self._steps = {
            key: kind(self.session, page, result_view, self.query) for key, kind in zip(STEPS, kinds, strict=True)
        }
        owners = self, *self._steps.values()
        self.handlers = {name: handler for owner in owners for name, handler in handlers_of(owner).items()}

    def inputs(self, about_the_file: Content) -> Markup:
        session = self.session
        trouble = problem(*session.runner.problem) if session.runner.problem else None
        has_files = session.step in (FILE, RANKING) and not session.draft
        return join(
            self._navigation(),
            files_card(session, self.page.on_device, about_the_file, trouble) if has_files else trouble,
            self._steps[session.step].inputs(),
        )

    def results(self) -> Markup:
        session, step = self.session, self._steps[self.session.step]
        if session.screening and not session.draft:
            return join(step.results(session.screening))
        if session.runner.job:
            return tag("div", step.activity(), class_="card")
        if session.sites is None or session.draft:
            return Markup()
        if session.faults:
            own = [tag("li", str(fault)) for fault in session.faults if fault not in session.assumptions.faults]
            what = "the profile is" if own else "the assumptions are"
            return alert(
                "warning", tag("div", f"There is no ranking until {what} mended.", tag("ul", own) if own else None)
            )
        return alert("info", tag("p", "The ranking was stopped."), command("Rank again", "rank"))

    def _navigation(self) -> Content:
        session, screening = self.session, self.session.screening
        states = {
            FILE: session.chosen.file.name if session.chosen.file else "An inventory or your table",
            RANKING: f"{int(screening.is_ranked.sum()):,} ranked" if screening else "Which are most at risk",
            VISITS: f"{screening.visited:,} of {len(screening.visits):,} visited"
            if screening and screening.visits
            else "Measure the worst",
            PROGRAMME: "Spend a budget",
        }
        items = (
            control(
                "button", "step", tag("strong", f"{number}. {key.capitalize()}"), " ", tag("span", state),
                id=f"step-{key}", data_step=key, aria_current="step" if key == session.step else None,
                aria_disabled="true" if key != FILE and not session.sites else None,
            )
            for number, (key, state) in enumerate(states.items(), 1)
        )  # fmt: skip
        return tag("nav", tag("ol", (tag("li", each) for each in items)), aria_label="Steps", class_="steps-of-plan")

    def on_step(self, action: Action) -> None:
        if action["step"] in STEPS and self.session.sites:
            self.session.step, self.session.draft, self.query.page = action["step"], None, 0
            self.session.runner.problem = None
            self.page.emit("focus", selector=f"#step-{action['step']}")

    def on_cancel(self, action: Action) -> None:
        self.page.emit("focus", selector=f"#step-{self.session.step}")
        self.session.runner.cancel()

    def on_rank(self, action: Action) -> None:
        self.session.rank_again()

    def on_page(self, action: Action) -> None:
        self.query.page = int(action["page"])

    def on_keep(self, action: Action) -> None:
        self.query.keep_only(action["key"], action["value"])
