"""Step 3: the bridges to visit, each a project of its own, and what has come back from them."""

from __future__ import annotations

from typing import IO, Any

import numpy as np
from markupsafe import Markup

from piercalc.core.errors import Fault, InputError
from piercalc.core.formatting import figures, listed
from piercalc.core.maths import Num
from piercalc.core.work import Work, finish
from piercalc.inventory import Screening
from piercalc.inventory.output.result import STATUSES
from piercalc.inventory.output.selection import described, selected
from piercalc.inventory.output.visit_files import join_sheet, visit_projects, write_projects
from piercalc.inventory.rating.outcomes import CANNOT_SCREEN, NOT_VISITED, OUTCOMES
from piercalc.inventory.visits.returning import read_visits
from piercalc.model.prices import Prices
from piercalc.project.files import too_large
from piercalc.report.html import Content, tag
from piercalc_site.app.inventory.controls import ACTION, command
from piercalc_site.app.inventory.file_step import picker
from piercalc_site.app.inventory.listing import about
from piercalc_site.app.inventory.marks import MARKS, mark
from piercalc_site.app.inventory.ranking import to_measure, visit_button
from piercalc_site.app.inventory.session import PROGRAMME
from piercalc_site.app.inventory.step import Step, onward, paged, remarks, small
from piercalc_site.app.markup import buttons, card, file_button, hint
from piercalc_site.app.messages import Message
from piercalc_site.app.prices import owners_prices
from piercalc_site.app.view import LARGEST_UPLOAD, Action, uploaded_file

BATCH = 10
_MOST_NAMED = 3


class VisitsStep(Step):
    def results(self, screening: Screening) -> Content:
        noun, keep, keeps = screening.sites.noun, self.query.keep, self.store.keeps
        sites = screening.ranking[np.isin(screening.ranking, list(screening.visits))]
        waiting = self._waiting(screening)[:BATCH]
        where = "on this device" if keeps else "until this page is closed"
        actions = buttons(
            command(
                f"Add the {'next' if len(sites) else 'first'} {len(waiting)} of the ranking", "add_visits",
                kind="outline" if len(sites) else "primary", id="add-visits", sites=" ".join(map(str, waiting)),
            ) if len(waiting) else None,
            file_button(
                "Bring in saved visits", ACTION, id="inventory-visits", accept=".json,.html,.zip", limit=LARGEST_UPLOAD,
                do="bring_visits",
            ),
            command("Download their projects (ZIP)", "visit_files") if len(sites) and not keeps else None,
            command("Export or delete", "list_of_bridges", kind="quiet") if len(sites) and keeps else None,
        )  # fmt: skip
        visits = card(
            "Visits",
            tag(
                "p",
                f"Each bridge that you add becomes a project of its own, kept {where}. Open it on site, and correct or "
                "confirm each value that is marked as assumed. What you measure replaces what the ranking assumed.",
                class_="reading",
            ),
            remarks("warning", screening.visit_notes),
            actions,
            hint(f"Only {noun}s with {described(keep)} are added.") if keep else None,
            self._table(screening, sites) if len(sites) else None,
            self.activity(),
            onward("Next: the programme", PROGRAMME),
            id="card-visits",
        )
        return visits, _desk_card() if noun == "bridge" else None

    def _waiting(self, screening: Screening) -> Num:
        sites = screening.to_visit(selected(screening, self.query.keep))
        return sites[~np.isin(sites, list(screening.visits))]

    def _table(self, screening: Screening, sites: Num) -> Content:
        shown, pager = paged(sites, self.query)
        headings = (screening.sites.noun.capitalize(), "Visit", "Still to measure", "Outcome", "Project")
        grid = tag(
            "table",
            tag("caption", "The visit list", class_="unseen"),
            tag("thead", tag("tr", (tag("th", each, scope="col") for each in headings))),
            tag("tbody", (_row(screening, site) for site in shown)),
            class_="pc-table listing visits",
        )
        return tag("div", grid, class_="pc-scroll"), pager

    def _shared(self) -> dict[str, Any]:
        """What a new visit takes from the office."""
        document, prices = self.store.project.document, owners_prices(self.store)
        shared = {key: document[key] for key in ("profile", "overrides") if key in document}
        return shared | ({"prices": prices} if prices and not Prices(prices).faults else {})

    def on_add_visits(self, action: Action) -> None:
        if screening := self.session.current():
            sites = np.array([site for site in map(int, action["sites"].split()) if site not in screening.visits], int)
            try:
                projects = finish(visit_projects(screening, sites, self.store.units, self._shared()))
                self.session.visit_list.add(each.document for each in projects)
            except InputError as error:
                self.session.runner.problem = "Nothing was added.", error.faults

    def on_open_visit(self, action: Action) -> None:
        screening, site = self.session.current(), int(action["site"])
        if not screening or site not in screening.visits:
            return
        visit = screening.visits[site]
        self.session.visit_list.open(visit.project.document)
        self.store.section = "site"
        said = f"Opened {screening.sites.names[site]}."
        if visit.status == NOT_VISITED:
            said += " Its piers stand at the ranking's worst case. Correct or confirm each value that is assumed."
            said += " An end support is of the kind Abutment." * (screening.sites.noun == "bridge")
        self.store.message = Message("info", said)
        self.page.emit("focus", selector="#panel", top=True)

    def on_bring_visits(self, action: Action) -> None:
        file = uploaded_file(action)
        try:
            if not file:
                raise too_large()
            self.session.visit_list.add(each.document for each in read_visits([file]))
        except InputError as error:
            faults = tuple(Fault("", fault.message) for fault in error.faults)
            self.session.runner.problem = f"{action['name']} was not read.", faults
        else:
            self.session.runner.problem = None
            self.store.message = Message(
                "info", f"Brought in {action['name']}. A visit is matched by its structure number."
            )
        finally:
            if file:
                file.unlink()

    def on_list_of_bridges(self, action: Action) -> None:
        self.store.section = "bridges"
        self.page.emit("focus", selector="#panel", top=True)

    def on_visit_files(self, action: Action) -> None:
        if screening := self.session.current():

            def write(file: IO[bytes]) -> Work[None]:
                sites = np.array(list(screening.visits), int)
                write_projects((yield from visit_projects(screening, sites, self.store.units, {})), file)

            self.write("visits.zip", write)

    def on_fill_in(self, action: Action) -> None:
        if screening := self.session.current():
            self.download(
                self.session.named("to-fill-in.csv"), join_sheet(screening, selected(screening, self.query.keep))
            )


def _row(screening: Screening, site: int) -> Markup:
    visit, outcome = screening.visits[site], list(OUTCOMES)[screening.rated["outcome"][site]]
    more = [f"{len(visit.unseen) - _MOST_NAMED} more"] * (len(visit.unseen) > _MOST_NAMED)
    left = listed([*visit.unseen[:_MOST_NAMED], *more]) if visit.unseen else "Nothing"
    left = to_measure(screening, site) or left if visit.status == NOT_VISITED else left
    frequency = screening.rated["collapse"][site]
    is_rated = screening.rated["outcome"][site] < CANNOT_SCREEN
    return tag(
        "tr",
        tag("th", screening.sites.names[site], small(about(screening, site)), scope="row"),
        tag("td", STATUSES[visit.status]),
        tag("td", left[:1].upper() + left[1:]),
        tag(
            "td",
            mark(outcome),
            MARKS[outcome].word,
            small(f"{figures(frequency, 2)} a year" * bool(is_rated)),
            class_="outcome",
        ),
        tag("td", visit_button(screening, site), class_="open"),
    )


def _desk_card() -> Markup:
    return card(
        "Or fill in what the office knows",
        tag(
            "p",
            "Traffic beneath, speed limits, capacities and which bridges are critical settle many rows with no visit. "
            "The sheet has a row for each ranked bridge, with its number filled in.",
            class_="reading",
        ),
        buttons(command("Download the sheet (CSV)", "fill_in"), picker("Join your own values", "join")),
        id="card-fill-in",
    )
