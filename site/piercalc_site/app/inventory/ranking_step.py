"""Step 2: the assumptions, and the ranking that follows from them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from piercalc.core.units import System
from piercalc.inventory import Assumptions, Screening, Sites
from piercalc.inventory.output.export import WRITERS
from piercalc.inventory.output.overview import concentration, plotted
from piercalc.inventory.output.result import CAVEAT
from piercalc.inventory.output.selection import FILTER_KEYS, selected
from piercalc.report.html import Content, tag
from piercalc_site.app.editing import entry_for
from piercalc_site.app.forms import Form, fieldset
from piercalc_site.app.inventory import ranking
from piercalc_site.app.inventory.controls import ACTION, command, control
from piercalc_site.app.inventory.filters import filters
from piercalc_site.app.inventory.listing import Listing
from piercalc_site.app.inventory.marks import MARKS, mark
from piercalc_site.app.inventory.session import FILE, VISITS, Session
from piercalc_site.app.inventory.step import Step, onward, remarks
from piercalc_site.app.markup import buttons, card, disclosure, hint
from piercalc_site.app.view import Action

if TYPE_CHECKING:
    from piercalc_site.app.inventory.site_map import SiteMap


class RankingStep(Step):
    def __init__(self, *shared: Any) -> None:
        super().__init__(*shared)
        self._typed: dict[str, str] = {}
        self._typed_in = self.store.units
        self._listing: Listing | None = None
        self._map: SiteMap | None = None
        self._figures_of: Sites | None = None
        self._figure_count, self._is_waiting = 0, False

    def inputs(self) -> Content:
        if self._typed_in != self.store.units:
            self._typed, self._typed_in = {}, self.store.units  # A bare number would take the other system's unit.
        return _assumptions_card(self.session, self.store.units, self._typed)

    def results(self, screening: Screening) -> Content:
        if not self._listing or self._listing.screening is not screening or self._listing.system != self.store.units:
            self._listing = Listing(screening, self.store.units)
        figures = [figure for draw in self._figures_due(screening) if (figure := draw(screening))]
        overview = tag("div", (tag("div", each, class_="card") for each in figures), class_="overview result")
        return self._ranking_card(self._listing), overview if figures else None

    def _ranking_card(self, listing: Listing) -> Markup:
        screening, noun, query = listing.screening, listing.screening.sites.noun, self.query
        search = control(
            "input", "search", type="search", id="inventory-search", value=query.search, autocomplete="off",
            spellcheck="false",
        )  # fmt: skip
        finder = tag("div", tag("label", f"Find a {noun}", for_="inventory-search"), search)
        kept = f"Only the {len(selected(screening, query.keep)):,} that the filters keep." if query.keep else None
        exports = [command(f"Export {kind.upper()}", "export", format=kind) for kind in WRITERS]
        return card(
            "Ranking",
            hint(f"Against {screening.limits} ({screening.profile.title}). {CAVEAT}"),
            remarks("warning", [*screening.notes, _losses(screening)]),
            ranking.counts(screening, query),
            tag("div", finder, filters(screening, query, FILTER_KEYS[1:]), class_="filters"),
            ranking.table(listing, query),
            self.activity(),
            tag("div", buttons(exports, kept and hint(kept)), onward("Next: visits", VISITS), class_="pager"),
            id="card-ranking",
        )

    def _figures_due(self, screening: Screening) -> list[Callable[[Screening], Content]]:
        """A new file's table comes first, and then each figure in a turn of its own: together they make a long wait."""
        figures: list[Callable[[Screening], Content]] = [_load_plots, self._chart_figure, self._map_figure]
        if self._figures_of is not screening.sites:
            self._figures_of, self._figure_count = screening.sites, 0
        if self._figure_count < len(figures) and not self._is_waiting:
            self._is_waiting = True
            self.page.later(self._add_figure)
        return figures[: self._figure_count]

    def _add_figure(self) -> None:
        self._is_waiting = False
        if not self.session.runner.job:  # An export goes first, and its end draws the section again.
            self._figure_count += 1
            self.session.changed()

    def _chart_figure(self, screening: Screening) -> Content:
        chart = concentration(screening)
        return self.result_view.exhibit(chart) if chart else None

    def _map_figure(self, screening: Screening) -> Content:
        from piercalc_site.app.inventory.site_map import SiteMap

        if not self._map or not self._map.shows(screening):
            self._map = SiteMap(screening, plotted(screening))
        keys = ((mark(outcome), MARKS[outcome].word) for outcome, count in screening.outcomes.items() if count)
        return self._map.figure(self.result_view, f"Where the {screening.sites.noun}s are", keys)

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
        self.query.search = action["value"]
        self.query.keep_only("outcome", "")

    def on_filter(self, action: Action) -> None:
        self.query.keep_only(
            "outcome", "" if self.query.keep.get("outcome") == action["outcome"] else action["outcome"]
        )

    def on_sort(self, action: Action) -> None:
        self.query.sort_by(action["key"])

    def on_expand(self, action: Action) -> None:
        self.query.expanded = None if self.query.expanded == int(action["site"]) else int(action["site"])

    def on_export(self, action: Action) -> None:
        if screening := self.session.current():
            writer = partial(WRITERS[action["format"]], screening, system=self.store.units, keep=self.query.keep)
            self.write(f"ranking.{action['format']}", writer)


def _load_plots(screening: Screening) -> None:
    """Bokeh's models are slow to load, so they too have a turn."""
    import_module("piercalc_site.app.inventory.site_map")


def _losses(screening: Screening) -> Content:
    account = screening.sites.account
    lost = {"Rows rejected": account.rejected, "Rows of the joined file not used": account.unjoined}
    said = " ".join(f"{what}: {len(rows):,}." for what, rows in lost.items() if rows)
    return said and [said, " ", command("See each with its reason", "step", kind="quiet", step=FILE)]


def _assumptions_card(session: Session, system: System, typed: Mapping[str, str]) -> Markup:
    record = session.assumptions
    form = Form(system, typed, record.faults, action=ACTION)
    sets = (
        fieldset(title or "The pier", form.fields(record, names), id=f"set-assumed-{names[0]}")
        for title, names in record.groups().items()
    )
    state = "has an error" if record.faults else _in_brief(record, system, len(session.changes))
    summary = (
        tag("span", "Assumed where the file is silent"),
        tag("span", state, class_="count count-long" + " count-error" * bool(record.faults)),
    )
    reset = buttons(command("Restore the defaults", "restore", kind="quiet")) if session.changes else None
    explanation = hint(
        "Each range is run at its worst and its best. A value in the file, or joined to it, always wins."
    )
    body = disclosure(summary, explanation, tag("div", sets, class_="sets"), reset, id="inventory-assumptions")
    return tag("div", body, class_="card fold")


def _in_brief(record: Assumptions, system: System, changed: int) -> str:
    low, high, diameter = (
        record.fields[name].var.of(getattr(record, name)).text(system)
        for name in ("capacity_low", "capacity_high", "diameter")
    )
    brief = f"{low.partition(' ')[0]}–{high}; {record.columns} × {diameter} columns; speed by road class"
    return brief + (f"; {changed} changed" if changed else "")
