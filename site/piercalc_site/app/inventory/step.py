"""What the section's four steps share."""

from __future__ import annotations

import io
import math
from collections.abc import Callable, Iterable
from typing import IO

from markupsafe import Markup

from piercalc.core.errors import Fault
from piercalc.core.maths import Num
from piercalc.core.work import Work
from piercalc.inventory import Screening
from piercalc.report.html import Content, tag
from piercalc_site.app.inventory.controls import command, control
from piercalc_site.app.inventory.listing import PAGE, Query
from piercalc_site.app.inventory.runner import Job
from piercalc_site.app.inventory.session import Session
from piercalc_site.app.markup import alert, buttons, unseen
from piercalc_site.app.page import Page
from piercalc_site.app.results import ResultView
from piercalc_site.app.view import Controller

MIME = {
    "csv": "text/csv",
    "json": "application/json",
    "zip": "application/zip",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_MOST_FAULTS = 25


class Step(Controller):
    """All four have the same session and the same query."""

    def __init__(self, session: Session, page: Page, result_view: ResultView, query: Query) -> None:
        super().__init__(session.store, page)
        self.session, self.result_view, self.query = session, result_view, query

    def inputs(self) -> Content:
        return None

    def results(self, screening: Screening) -> Content:
        raise NotImplementedError

    def activity(self) -> Content:
        """It goes below the fields, so that it cannot move one that is being typed in."""
        if not self.session.runner.job:
            return None
        progress = self.result_view.place("inventory-progress", self.session.runner.progress)
        return tag("div", progress, command("Cancel", "cancel", id="inventory-cancel"), class_="activity")

    def download(self, name: str, data: bytes) -> None:
        self.page.download(name, MIME[name.rpartition(".")[2]], data)

    def write(self, ending: str, writer: Callable[[IO[bytes]], Work[None]]) -> None:
        name, file = self.session.named(ending), io.BytesIO()
        failure = f"{name} was not written."
        self.session.start(
            Job(f"Writing {name}", failure, writer(file), lambda _: self.download(name, file.getvalue()))
        )


def problem(heading: str, faults: Iterable[Fault]) -> Markup:
    items = [tag("li", str(fault)) for fault in faults][:_MOST_FAULTS]
    words = tag("div", tag("strong", heading), tag("ul", items))
    return tag("div", alert("error", words), role="alert", id="inventory-problem")


def remarks(level: str, notes: Iterable[Content]) -> Content:
    """All in one box."""
    items = [each for each in notes if each]
    body = tag("ul", (tag("li", each) for each in items)) if items[1:] else tag("p", items)
    return alert(level, body) if items else None


def onward(label: str, step: str) -> Markup:
    return tag("div", command(label, "step", kind="primary", step=step), class_="buttons onward")


def paged(rows: Num, query: Query) -> tuple[list[int], Markup]:
    """The rows on the query's page, and the controls that turn it."""
    pages = max(math.ceil(len(rows) / PAGE), 1)
    query.page = min(max(query.page, 0), pages - 1)
    shown, first = rows[query.page * PAGE :][:PAGE].tolist(), query.page * PAGE + 1
    place = tag("p", f"{first:,}–{first + len(shown) - 1:,} of {len(rows):,}", aria_live="polite", id="inventory-range")
    turns = {"First": 0, "Previous": query.page - 1, "Next": query.page + 1, "Last": pages - 1}
    turners = (
        control(
            "button", "page", words, unseen(" page"), id=f"inventory-{words.lower()}", data_page=page,
            class_="button button-outline", aria_disabled=None if 0 <= page < pages and page != query.page else "true",
        )
        for words, page in turns.items()
    )  # fmt: skip
    return shown, tag("div", place, buttons(turners) if pages > 1 else None, class_="pager")


def small(text: Content) -> Content:
    return tag("span", text, class_="hint") if text else None
