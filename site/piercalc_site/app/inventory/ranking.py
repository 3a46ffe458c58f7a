"""The counts by outcome, and the table of the ranking."""

from __future__ import annotations

import math

from markupsafe import Markup

from piercalc import glossary as g
from piercalc.core.formatting import against, figures, in_sentence, listed
from piercalc.core.maths import Num
from piercalc.core.units import Quantity
from piercalc.inventory import Screening
from piercalc.inventory.fields import FIELDS, LABEL_KEYS
from piercalc.inventory.flags import ORIGINS, measures_in, warnings_in
from piercalc.inventory.output.result import STATUSES
from piercalc.inventory.rating.outcomes import CANNOT_SCREEN, DECIDERS, NOT_VISITED, OUTCOMES
from piercalc.mechanics.roadside.approach import CONDITIONS
from piercalc.report.html import Content, join, tag
from piercalc_site.app.inventory.controls import command, control
from piercalc_site.app.inventory.listing import Listing, Query, about
from piercalc_site.app.inventory.marks import MARKS, mark
from piercalc_site.app.inventory.step import paged, small
from piercalc_site.app.markup import unseen

_MOST_LINES = 12
_TINY = 0.00001  # a year; a low end under this is not worth its string of zeros
_VALUELESS = ("importance", *CONDITIONS)
_MEANINGS = {
    "above": "under every assumption",
    "depends": "worth a closer look",
    "below": "not a clearance",
    "cannot_screen": "each with its reason",
    "out_of_scope": "no pier beside a road",
}
_TO_MEASURE = {
    "importance": "whether it is critical",
    "aadt": "traffic beneath",
    "trucks": "truck share",
    "highway": "road layout",
    "road_class": "road class",
    "barrier": "any barrier",
    "other_piers": "its other piers",
    "warnings": "what its warnings name",
}


def counts(screening: Screening, query: Query) -> Markup:
    split = "; ".join(f"{count:,} {DECIDERS[key].lower()}" for key, count in screening.deciders.items())
    meanings = _MEANINGS | ({"depends": split} if split else {})
    tiles = (
        control(
            "button",
            "filter",
            tag("strong", mark(outcome), f"{count:,}"),
            " ",
            tag("span", OUTCOMES[outcome]),
            " ",
            tag("span", meanings[outcome], class_="hint"),
            id=f"outcome-{outcome}",
            data_outcome=outcome,
            aria_pressed="true" if query.keep.get("outcome") == outcome else "false",
        )
        for outcome, count in screening.outcomes.items()
    )
    return tag(
        "div",
        tiles,
        role="group",
        aria_label="Counts by outcome. Press one to list only those.",
        class_="outcomes result",
    )


def table(listing: Listing, query: Query) -> Markup:
    found, noun = listing.matches(query), listing.screening.sites.noun
    shown, pager = paged(found, query)
    if not shown:
        return tag(
            "p", _nothing_found(listing, query), class_="nothing-found", aria_live="polite", id="inventory-range"
        )
    force = g.CAPACITY.shown(listing.system).symbol
    headings = {
        "name": noun.capitalize(),
        "outcome": "Outcome",
        "collapse_frequency": "Collapses a year",
        "occupant_frequency": "Severe crashes a year",
        "required_capacity": f"Capacity needed ({force})",
        "aadt": "AADT",
    } | ({"aadt_on_top": "AADT on top"} if noun == "bridge" else {})
    header = [
        tag("th", "Rank", scope="col"),
        (_heading(key, words, query) for key, words in headings.items()),
        tag("th", "Visit", scope="col", class_="open"),
    ]
    grid = tag(
        "table",
        tag("caption", f"The {noun}s, with the high end of each frequency", class_="unseen"),
        tag("thead", tag("tr", header)),
        tag("tbody", (_rows(listing, site, site == query.expanded) for site in shown)),
        id="inventory-table",
        class_="pc-table ranking",
    )
    return join(tag("div", grid, class_="pc-scroll result"), pager)


def _nothing_found(listing: Listing, query: Query) -> str:
    sites = listing.screening.sites
    if query.keep:
        return f"No {sites.noun} passes the filters{' and matches the search' * bool(query.search.strip())}."
    elsewhere = ", or it is in another state" * bool(sites.account.other_states)
    nameless = ", or its row was rejected with no name" * any(not row.name for row in sites.account.rejected)
    absent = f"Every {sites.noun} that was read is listed, so it is not in the file by that name"
    return f"Nothing matches. {absent}{elsewhere}{nameless}."


def _heading(key: str, words: str, query: Query) -> Markup:
    order = ("descending" if query.descending else "ascending") if key == query.order else None
    sorter = control("button", "sort", words, id=f"sort-{key}", data_key=key)
    return tag("th", sorter, scope="col", aria_sort=order, class_="pc-words" if key in ("name", "outcome") else None)


def _rows(listing: Listing, site: int, expanded: bool) -> Markup:
    screening, columns = listing.screening, listing.columns
    name, outcome = screening.sites.names[site], columns["outcome"].at(site)
    screened = screening.rated["outcome"][site] < CANNOT_SCREEN
    opener = control(
        "button", "expand", name, id=f"site-{site}", data_site=site, aria_expanded="true" if expanded else "false"
    )
    status, is_ranked = columns["status"].at(site), screening.is_ranked[site]
    remark = (
        STATUSES[status] if status != NOT_VISITED else "if critical" * (columns["depends_on"].at(site) == "importance")
    )
    cells = [
        tag("td", f"{screening.ranks[site]:,.0f}" if is_ranked else "–"),
        tag("th", opener, small(about(screening, site)), scope="row", class_="pc-words"),
        tag("td", mark(outcome), MARKS[outcome].word, small(remark), class_="pc-words outcome"),
        _figures(listing, site) if screened else tag("td", _reason(listing, site), colspan=4, class_="pc-words reason"),
        tag("td", count_text(columns["aadt_on_top"][site])) if screening.sites.noun == "bridge" else None,
        tag("td", visit_button(screening, site), class_="open"),
    ]
    width = 8 + (screening.sites.noun == "bridge")
    details = tag("td", _details(listing, site, screened), colspan=width, class_="pc-words") if expanded else None
    return join(tag("tr", cells, id=f"row-site-{site}"), details and tag("tr", details, class_="details"))


def visit_button(screening: Screening, site: int) -> Markup:
    """It keeps its id as it changes, and so the focus."""
    name, key = screening.sites.names[site], f"visit-{site}"
    if site in screening.visits:
        return command(["Open", unseen(f" the visit to {name}")], "open_visit", id=key, site=site)
    return command(["Add", unseen(f" {name} to the visits")], "add_visits", kind="quiet", id=key, sites=site)


def count_text(count: float) -> str:
    return "–" if math.isnan(count) else f"{count:,.0f}"


def to_measure(screening: Screening, site: int) -> str:
    return ", ".join(_TO_MEASURE.get(key, key) for key in measures_in(screening.rated["to_measure"][site]))


def _reason(listing: Listing, site: int) -> Content:
    """A bridge that lacks only its traffic shows what it is ranked by."""
    columns = listing.columns
    if not listing.screening.is_ranked[site]:
        return f"{columns['reason'].at(site)}."
    clearance, lanes, unit = columns["clearance"][site], columns["lanes_beneath"][site], g.OFFSET.shown(listing.system)
    least = "Clearance not known" if math.isnan(clearance) else f"Clearance {clearance:.1f} {unit.symbol}"
    return f"{least}; lanes beneath: {count_text(lanes)}. Traffic beneath unknown."


def _figures(listing: Listing, site: int) -> Markup:
    columns, profile = listing.columns, listing.screening.profile
    limits = [profile.collapse_limit(importance) for importance in g.IMPORTANCE.choices]
    cells = []
    for key, near in (("collapse_frequency", limits), ("occupant_frequency", [profile.occupant_limit])):
        high, low = (_frequency(columns[each][site], near) for each in (key, f"{key}_low"))
        low_end = f"< {figures(_TINY)}" if columns[f"{key}_low"][site] < _TINY <= columns[key][site] else low
        cells.append(tag("td", high, small(f"low {low_end}" if low != high else "")))
    required, if_typical = (columns[key][site] for key in ("required_capacity", "required_capacity_if_typical"))
    needed = "any" if required == 0 else "past table" if math.isnan(required) else f"{required:,.0f}"
    typical = (
        ""
        if math.isnan(if_typical) or if_typical == required
        else f"{figures(if_typical) if if_typical else 'any'} if typical"
    )
    return join(cells, tag("td", needed, small(typical)), tag("td", count_text(columns["aadt"][site])))


def _frequency(number: Num, limits: list[float]) -> str:
    """With enough figures not to seem to cross a limit. The force table's zero means only "too small to print"."""
    return max((against(float(number), limit) for limit in limits), key=len) if number else "≈ 0"


def _details(listing: Listing, site: int, screened: bool) -> Markup:
    screening, columns = listing.screening, listing.columns
    lines = screening.sites.lines(site)
    more = [f"{len(lines) - _MOST_LINES:,} more"] * (len(lines) > _MOST_LINES)
    facts = {"In the file": f"Line{'s' * (len(lines) > 1)} {listed([*map(str, lines[:_MOST_LINES]), *more])}"}
    if "importance_hints" in columns:
        facts["Route on top"] = columns["importance_hints"].at(site)
    known = [f"{key} {text}" if key != "owner" else text for key in LABEL_KEYS if (text := columns[key].at(site))]
    known += [f"built in {year:.0f}"] if (year := columns["year_built"][site]) > 0 else []
    facts = {"To settle it": to_measure(screening, site), "About it": "; ".join(known), **facts}
    if screened:
        origins = screening.origins(site)
        # These take no value of their own: the base road's factor of 1, or both limits.
        valueless = [key for key in _VALUELESS if origins[key] == "assumed"]
        unknown = [in_sentence(FIELDS[key].var.label) for key in valueless]
        origins = {key: origin for key, origin in origins.items() if key not in valueless}
        worst = (
            f"{line.capitalize()} pier; " if "pier_line" in columns and (line := columns["pier_line"].at(site)) else ""
        )
        hits = f"{figures(columns['hit_frequency'][site], 2)} truck hits a year"
        facts = {
            "To settle it": facts["To settle it"],
            "Worst case": worst + hits,
            **{
                origin.capitalize(): "; ".join(_value(listing, site, key) for key in origins if origins[key] == origin)
                for origin in ORIGINS
            },
            "Not known": listed(unknown) if unknown else "",
            "Warnings": "; ".join(warnings_in(screening.rated["warnings"][site] & ~screening.common_warnings)),
            **facts,
        }
    return tag(
        "dl", ([tag("dt", label), tag("dd", text[:1].upper() + text[1:])] for label, text in facts.items() if text)
    )


def _value(listing: Listing, site: int, key: str) -> str:
    """A value's label, and its value in the worst case if the output holds one."""
    var, column = FIELDS[key].var, listing.columns.get(key)
    label = in_sentence(var.label)
    screening = listing.screening
    if key in ("diameter", "columns"):
        if site in screening.visits and screening.visits[site].shown:
            return label
        given = screening.sites.values[key][site]
        value = getattr(screening.assumptions, key) if math.isnan(given) else Quantity(given, var.unit)
        return f"{label} {var.of(value).text(listing.system)}"
    if column is None or not (column.at(site) if var.choices else column[site] >= 0):
        return label
    if var.choices:
        return f"{label}: {in_sentence(var.choices[column.at(site)])}"
    year = listing.columns["aadt_year"][site] if key == "aadt" and "aadt_year" in listing.columns else 0
    text = f"{label} {figures(column[site], 3)} {var.shown(listing.system).symbol}".rstrip()
    return text + (f" in {year:.0f}" if year > 0 else "")
