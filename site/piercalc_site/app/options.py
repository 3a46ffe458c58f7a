"""The table of what would fix a pier, with a button to apply each option."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from markupsafe import Markup

from piercalc.core.exhibits import Marked, Prose, Sheet
from piercalc.methods.case import Case
from piercalc.methods.registry import REMEDIES
from piercalc.methods.remedies import table
from piercalc.report.drawings import drawings_for
from piercalc.report.fragments import symbols_html
from piercalc.report.html import join, tag
from piercalc.report.sheets import cell_text, scrolling, table_head
from piercalc_site.app.fragment import Fragment
from piercalc_site.app.markup import button, buttons, hint, unseen
from piercalc_site.app.results import ResultView

if TYPE_CHECKING:
    from piercalc.methods.remedies.option import Option


class OptionsView:
    """The search is slow, so the result that it sits in is drawn first, and the table a turn later."""

    def __init__(self, view: ResultView, section: str, shows: Callable[[Option], bool] = lambda option: True) -> None:
        self.view, self.store, self.section, self.shows = view, view.store, section, shows
        self._fragment, self._html = Fragment(), Markup()
        self._wanted_for: Case | None = None
        self._worked_for: Case | None = None

    def placed(self) -> Markup:
        case = self.store.case
        if case is self._worked_for:
            self._fill(case)
        else:
            # The old table is unseen, but holds its place so that the page does not jump.
            self._fragment.html = str(tag("div", self._html, class_="options", aria_busy="true", inert=True))
            self._wanted_for = case
            self.view.page.later(lambda: self._fill_late(case))
        return self.view.place("options", self._fragment)

    def _fill_late(self, case: Case) -> None:
        if case is self.store.case is self._wanted_for and self.store.section == self.section:
            self._fill(case)

    def _fill(self, case: Case) -> None:
        self._html, self._worked_for = self._drawn(), case
        self._fragment.html = str(tag("div", self._html, class_="options")) if self._html else ""

    def _drawn(self) -> Markup:
        result = self.store.result(REMEDIES.id)
        options = [option for option in result.details or () if self.shows(option)]
        if not options:
            return Markup()
        own = next((each for each in result.exhibits if isinstance(each, Prose) and each.id == table.OWN_DESIGN), None)
        own = own if any(not option.id.startswith("performance") for option in options) else None
        notes = table.notes(options, own.points if own else ())
        sheet, rows = next((each for each in result.exhibits if isinstance(each, Sheet)), None), table.in_rank(options)
        elsewhere = own and self.section != "retrofit"
        return join(
            tag("h3", table.TITLE),
            _table(sheet, rows) if sheet and rows else None,
            self._drawings() if rows and self.store.case.pier.is_existing else None,
            map(self.view.exhibit, notes),
            buttons(button("Enter your own retrofit", "section", key="retrofit")) if elsewhere else None,
        )

    def _drawings(self) -> Markup:
        return self.view.lazy_disclosure(
            "options-drawn", "Each one drawn", lambda: self.view.drawings(drawings_for(REMEDIES.id, self.store.case))
        )


def _table(sheet: Sheet, options: Sequence[Option]) -> Markup:
    """The library's table, with the rows of these options."""
    head = table_head(sheet.title, [*sheet.header, unseen("Action")])
    body = tag("tbody", (_row(sheet, option, leads=option is options[0]) for option in options))
    return join(scrolling(tag("table", head, body, class_="pc-table"), sheet.title), hint(sheet.note))


def _row(sheet: Sheet, option: Option, *, leads: bool) -> Markup:
    assert option.rank is not None
    label = ["Apply", unseen(f": {option.change}")]
    apply = button(label, "apply", kind="primary" if leads else "outline", option=option.id, change=option.change)
    change = tag("th", tag("strong", option.name), " ", tag("span", option.change), scope="row")
    cells = map(_cell, sheet.rows[option.rank - 1][1:], sheet.header[1:])
    return tag("tr", change, cells, tag("td", apply), id=f"option-{option.id}")


def _cell(cell: str | Marked, heading: str) -> Markup:
    tint = f"pc-{cell.tone}" if isinstance(cell, Marked) else None
    return tag("td", symbols_html(cell_text(cell)), class_=tint, data_heading=heading)
