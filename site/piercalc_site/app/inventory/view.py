"""The Inventory section's actions, and the order of its cards."""

from __future__ import annotations

import io
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from markupsafe import Markup

from piercalc.core.errors import Fault
from piercalc.inventory import Assumptions, Screening
from piercalc.inventory.agency.templates import TEMPLATES
from piercalc.inventory.output.export import WRITERS, set_aside_csv
from piercalc.inventory.output.overview import concentration, plotted
from piercalc.inventory.output.result import CAVEAT
from piercalc.report.html import join, tag
from piercalc.tabular.delimited import CSV_ENCODING
from piercalc_site.app.editing import entry_for
from piercalc_site.app.inventory import cards, ranking
from piercalc_site.app.inventory.controls import command, control
from piercalc_site.app.inventory.listing import Listing, Query
from piercalc_site.app.inventory.marks import MARKS, mark
from piercalc_site.app.inventory.runner import Job
from piercalc_site.app.inventory.session import Session, Upload
from piercalc_site.app.markup import alert, buttons, card, hint
from piercalc_site.app.page import Page
from piercalc_site.app.piers import bring_in_pier
from piercalc_site.app.results import ResultView
from piercalc_site.app.store import Store
from piercalc_site.app.view import LARGEST_UPLOAD, Action, Controller, uploaded_file

if TYPE_CHECKING:
    from piercalc_site.app.inventory.site_map import SiteMap

_MIME = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}


class InventoryView(Controller):
    def __init__(self, store: Store, page: Page, result_view: ResultView, changed: Callable[[], object]) -> None:
        super().__init__(store, page)
        self.result_view, self.session, self.query = result_view, Session(store, page, changed), Query()
        self._typed: dict[str, str] = {}
        self._typed_in = store.units
        self._listing: Listing | None = None
        self._map: SiteMap | None = None

    def inputs(self) -> Markup:
        self.session.catch_up()
        if self._typed_in != self.store.units:
            self._typed, self._typed_in = {}, self.store.units  # A bare number would take the other system's unit.
        return join(
            cards.files_card(self.session, self.page.on_device),
            cards.assumptions_card(self.session, self.store.units, self._typed),
        )

    def results(self) -> Markup:
        screening = self.session.screening
        if screening is None:
            self._listing = self._map = None
            return self._no_ranking()
        if not self._listing or self._listing.screening is not screening or self._listing.system != self.store.units:
            self._listing = Listing(screening, self.store.units)
        chart = concentration(screening)
        figures = self.result_view.exhibit(chart) if chart else None, self._map_figure(screening)
        return join(
            self._ranking_card(self._listing),
            tag("div", (tag("div", each, class_="card") for each in figures if each), class_="overview result")
            if any(figures)
            else None,
            cards.rows_card(screening),
        )

    def _no_ranking(self) -> Markup:
        session = self.session
        if session.runner.job:
            return tag("div", self._activity(), class_="card")
        if session.sites is None:
            return Markup()
        if session.faults:
            own = [tag("li", str(fault)) for fault in session.faults if fault not in session.assumptions.faults]
            what = "the profile is" if own else "the assumptions are"
            return alert(
                "warning", tag("div", f"There is no ranking until {what} mended.", tag("ul", own) if own else None)
            )
        return alert("info", tag("p", "The ranking was stopped."), command("Rank again", "rank"))

    def _ranking_card(self, listing: Listing) -> Markup:
        screening, noun = listing.screening, listing.screening.sites.noun
        search = control(
            "input",
            "search",
            type="search",
            id="inventory-search",
            value=self.query.search,
            autocomplete="off",
            spellcheck="false",
        )
        label = tag(
            "label", f"Find a {noun}", tag("span", ", or why it is not ranked", class_="aside"), for_="inventory-search"
        )
        exports = buttons(command(f"Export {kind.upper()}", "export", format=kind) for kind in WRITERS)
        return card(
            "Ranking",
            hint(f"Against {screening.limits} ({screening.profile.title}). {CAVEAT}"),
            (alert("warning", tag("p", note)) for note in (*screening.notes, *_losses(screening))),
            ranking.counts(screening, self.query),
            tag("div", tag("div", label, search), exports, class_="table-tools"),
            self._activity() if self.session.runner.job else None,
            ranking.table(listing, self.query),
            id="card-ranking",
        )

    def _activity(self) -> Markup:
        """It goes below the assumptions, so that it cannot move a field that is being typed in."""
        progress = self.result_view.place("inventory-progress", self.session.runner.progress)
        return tag("div", progress, command("Cancel", "cancel", id="inventory-cancel"), class_="activity")

    def _map_figure(self, screening: Screening) -> Markup:
        from piercalc_site.app.inventory.site_map import SiteMap  # Bokeh's models are slow to load.

        if not self._map or self._map.screening is not screening:
            self._map = SiteMap(screening, plotted(screening))
        places, noun = self._map.places, screening.sites.noun
        if not len(places.sites):
            return Markup()
        label = f"The {noun}s by latitude and longitude"
        keys = (tag("li", mark(outcome), MARKS[outcome].word) for outcome, count in screening.outcomes.items() if count)
        left_off = f" Left off, with no coordinates or far from the rest: {places.left_off:,}." * bool(places.left_off)
        return tag(
            "figure",
            tag("figcaption", f"Where the {noun}s are"),
            self.result_view.place("inventory-map", self._map, class_="plot", role="img", aria_label=label),
            tag("ul", keys, class_="legend"),
            hint(f"The exports hold each one's coordinates.{left_off}"),
        )

    def on_file(self, action: Action) -> None:
        if upload := self._upload(action):
            self.query = Query()
            self.session.choose(file=upload, sheet="")

    def on_join(self, action: Action) -> None:
        if upload := self._upload(action):
            self.session.choose(join=upload)

    def _upload(self, action: Action) -> Upload | None:
        if file := uploaded_file(action):
            return Upload(action["name"], file)
        advice = f"It is larger than {LARGEST_UPLOAD // 10**6} MB, the page's limit. Zip it, or use the command line."
        self.session.runner.problem = f"{action['name']} was not read.", (Fault("", advice),)
        return None

    def on_unjoin(self, action: Action) -> None:
        self.session.choose(join=None)
        self.page.emit("focus", selector="#inventory-join")

    def on_state(self, action: Action) -> None:
        self.query = Query()
        self.session.choose(state=action["value"])

    def on_sheet(self, action: Action) -> None:
        self.query = Query()
        self.session.choose(sheet=action["value"])

    def on_cancel(self, action: Action) -> None:
        self.page.emit("focus", selector="#inventory-search" if self.session.screening else "#inventory-file")
        self.session.runner.cancel()

    def on_rank(self, action: Action) -> None:
        self.session.rank_again()

    def on_assume(self, action: Action) -> None:
        name = action["path"].partition(".")[2]
        self._typed[action["path"]] = action["value"]
        self.session.changes[name] = entry_for(Assumptions.fields[name], action)
        if self.session.changes[name] is None:
            del self.session.changes[name]

    def on_restore(self, action: Action) -> None:
        self.session.changes, self._typed = {}, {}
        self.page.emit("focus", selector="#inventory-assumptions > summary")

    def on_search(self, action: Action) -> None:
        """A search looks through every outcome: the bridge that is missed is seldom in the one on show."""
        self.query.search, self.query.outcome, self.query.page = action["value"], "", 0

    def on_filter(self, action: Action) -> None:
        self.query.outcome, self.query.page = "" if self.query.outcome == action["outcome"] else action["outcome"], 0

    def on_sort(self, action: Action) -> None:
        self.query.sort_by(action["key"])

    def on_page(self, action: Action) -> None:
        self.query.page = int(action["page"])

    def on_expand(self, action: Action) -> None:
        self.query.expanded = None if self.query.expanded == int(action["site"]) else int(action["site"])

    def on_open_pier(self, action: Action) -> None:
        if screening := self._current():
            site = int(action["site"])
            bring_in_pier(self.store, screening.pier(site), screening.pier_caveat(site))
            self.page.emit("focus", selector="#message-undo")

    def on_template(self, action: Action) -> None:
        template = TEMPLATES[action["which"]].encode(CSV_ENCODING)
        self.page.download(f"{action['which']}-template.csv", _MIME["csv"], template)

    def on_set_aside(self, action: Action) -> None:
        if self.session.sites:
            self.page.download(self._named("set-aside.csv"), _MIME["csv"], set_aside_csv(self.session.sites.account))

    def on_export(self, action: Action) -> None:
        if screening := self._current():
            kind, file = action["format"], io.BytesIO()
            name, work = self._named(f"ranking.{kind}"), WRITERS[kind](screening, file, self.store.units)
            self.session.start(
                Job(
                    f"Writing {name}",
                    f"{name} was not written.",
                    work,
                    lambda _: self.page.download(name, _MIME[kind], file.getvalue()),
                )
            )

    def _current(self) -> Screening | None:
        """The ranking, unless an edit in the same batch of actions has outdated it."""
        self.session.catch_up()
        return self.session.screening

    def _named(self, ending: str) -> str:
        assert self.session.chosen.file
        return f"{Path(self.session.chosen.file.name).stem[:80]}-{ending}"


def _losses(screening: Screening) -> list[str]:
    account = screening.sites.account
    lost = {"Rows rejected": account.rejected, "Rows of the joined file not used": account.unjoined}
    said = " ".join(f"{what}: {len(rows):,}." for what, rows in lost.items() if rows)
    return [f"{said} Each is listed, with its line and reason, at the foot of this section."] if said else []
