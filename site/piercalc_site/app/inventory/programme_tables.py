"""The programme's four lists, one at a time."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from markupsafe import Markup

from piercalc.core.maths import Num
from piercalc.inventory.programme import Programme
from piercalc.inventory.programme.works import OPTIONS
from piercalc.mechanics.money import dollars, ratio_text
from piercalc.report.html import Content, join, tag
from piercalc_site.app.inventory.controls import control
from piercalc_site.app.inventory.listing import Query, about
from piercalc_site.app.inventory.ranking import count_text, visit_button
from piercalc_site.app.inventory.step import paged, small
from piercalc_site.app.markup import hint

_VIEWS = {"chosen": "Chosen", "options": "Every option", "losses": "Greatest losses", "visits": "Best to visit"}
_Cells = dict[str, Callable[[int], Content]]  # by heading


def programme_table(programme: Programme, view: str, query: Query) -> Markup:
    appraisal = programme.appraisal
    screening, options, is_of_options = appraisal.screening, appraisal.options, view in ("chosen", "options")
    rows, cells = _of_options(programme, view) if is_of_options else _of_sites(programme, view)
    shown, pager = paged(rows, query)
    switches = (
        control(
            "button", "programme_view", words, id=f"programme-{key}", data_view=key,
            aria_pressed="true" if key == view else "false",
        )
        for key, words in _VIEWS.items()
    )  # fmt: skip

    def class_of(heading: str) -> str | None:
        return None if heading == "Option" else "figure"

    def line(row: int) -> Markup:
        site = int(options["site"][row]) if is_of_options else row
        return tag(
            "tr",
            tag("th", screening.sites.names[site], small(about(screening, site)), scope="row"),
            (tag("td", cell(row), class_=class_of(heading)) for heading, cell in cells.items()),
            tag("td", visit_button(screening, site), class_="open"),
        )

    header = [
        tag("th", screening.sites.noun.capitalize(), scope="col"),
        (tag("th", heading, scope="col", class_=class_of(heading)) for heading in cells),
        tag("th", "Visit", scope="col"),
    ]
    grid = tag(
        "table",
        tag("caption", _VIEWS[view], class_="unseen"),
        tag("thead", tag("tr", header)),
        tag("tbody", map(line, shown)),
        id="programme-table",
        class_="pc-table listing",
    )
    body = [tag("div", grid, class_="pc-scroll result"), pager] if shown else hint("None.")
    return join(tag("div", switches, role="group", aria_label="Lists", class_="switches"), body)


def _of_options(programme: Programme, view: str) -> tuple[Num, _Cells]:
    appraisal = programme.appraisal
    options, names, chosen = appraisal.options, list(OPTIONS.values()), set(programme.chosen.tolist())
    site, cost, benefit = (options[key] for key in ("site", "cost", "benefit"))

    def option(row: int) -> Content:
        piers = f"{options['piers'][row]:.0f} pier{'s' * bool(options['piers'][row] != 1)}"
        remarks = [
            *[piers] * bool(options["piers"][row] > 0),
            *["with guardrail"] * bool(options["guardrail"][row] > 0 and options["concrete"][row] != 0),
            *["chosen"] * (view == "options" and row in chosen),
            "measured" if appraisal.is_measured[site[row]] else "visit first",
        ]
        return names[options["option"][row]], small(", ".join(remarks))

    cells: _Cells = {
        "Option": option,
        "Cost": lambda row: dollars(cost[row]),
        "Benefit": lambda row: dollars(benefit[row]),
        "Benefit / cost": lambda row: ratio_text(benefit[row] / cost[row]),
    }
    return programme.chosen if view == "chosen" else np.lexsort((cost, appraisal.screening.ranks[site])), cells


def _of_sites(programme: Programme, view: str) -> tuple[Num, _Cells]:
    appraisal = programme.appraisal
    yearly, sites = appraisal.yearly, appraisal.sites

    def expected(site: int) -> Content:
        ends = f"{dollars(yearly['low'][site])} to {dollars(yearly['high'][site])}"
        return dollars(yearly["planned"][site]), small(ends * (not appraisal.is_measured[site]))

    cells: _Cells = {
        "AADT on top": lambda site: count_text(appraisal.works.deck["aadt_on_top"][site]),
        "Loss from a collapse": lambda site: dollars(appraisal.loss.total[site]),
        "Expected loss a year": expected,
    }
    if view == "visits":
        return appraisal.to_visit, cells | {"At stake in a visit": lambda site: dollars(appraisal.at_stake[site])}
    return sites[np.argsort(-yearly["planned"][sites], kind="stable")], cells
