"""The package's first page, and the table of verdicts that opens each pier's part."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from markupsafe import Markup

from piercalc.methods.registry import COLLAPSE, DECISION, OCCUPANT
from piercalc.report.html import Content, block, join, tag
from piercalc.report.package.contents import Contents, PierPart
from piercalc.report.presenter import NOT_EVALUATED, RESEARCH, Verdict
from piercalc.report.sheets import scrolling, table_head
from piercalc.report.symbols import symbols_html

_TITLE_BLOCK = ("Project", "Route", "Structure", "Designer", "Checker", "Date")
_COLUMNS = ("Method", "Verdict", "Number and limit", "Clause")
_LEADING_METHODS = (DECISION.id, OCCUPANT.id, COLLAPSE.id)


def summary(contents: Contents) -> Markup:
    first, *others = contents.parts
    entries = (tag("div", tag("dt", label), tag("dd", contents.info[label.lower()])) for label in _TITLE_BLOCK)
    return block(
        "section",
        tag("h1", "Vehicle collision calculation"),
        block("dl", entries, class_="title-block"),
        tag("h2", "Summary" if others else f"Summary: {first.name}"),
        _overview(contents.parts) if others else verdicts(first, contents),
        _statement(contents),
        block("div", None if others else plan(first), _signatures(), class_="foot"),
        class_="summary",
    )


def numbered(number: object, title: str) -> Markup:
    return join(tag("span", str(number), class_="number"), " ", title)


def verdicts(part: PierPart, contents: Contents) -> Markup:
    groups = []
    for research, chapters in groupby(part.chapters, lambda chapter: chapter.verdict.research):
        rows = []
        if research:
            words = "Research methods, which are not code checks"
            rows.append(tag("tr", tag("th", words, scope="rowgroup", colspan=len(_COLUMNS), class_="standing")))
        for chapter in chapters:
            link = tag("a", numbered(chapter.number, chapter.verdict.title), href=f"#section-{chapter.number}")
            rows.append(tag("tr", tag("th", link, scope="row"), _cells(chapter.verdict)))
        groups.append(block("tbody", rows))
    notes = [
        _note(tag("strong", f"{NOT_EVALUATED}: {'; '.join(titles)}."), " ", symbols_html(reason))
        for reason, titles in part.unevaluated.items()
    ]
    if contents.methods_left_out:
        notes.append(_note(tag("strong", "Left out of this package:"), f" {'; '.join(contents.methods_left_out)}."))
    return join(_table(f"Verdicts for {part.name}", _COLUMNS, groups), notes, between="\n")


def plan(part: PierPart) -> Markup | None:
    if not part.plan:
        return None
    caption = tag("figcaption", part.plan.title, class_="pc-unseen")
    return tag("figure", caption, tag("div", Markup(part.plan.svg)), class_="plan")


def _overview(parts: Sequence[PierPart]) -> Markup:
    groups = (block("tbody", _leading_rows(part)) for part in parts)
    note = _note("Each pier's part opens with all its verdicts, the methods not evaluated, and its plan.")
    return join(_table("Verdicts for every pier", ("Pier", *_COLUMNS), groups), note, between="\n")


def _leading_rows(part: PierPart) -> Iterator[Markup]:
    leading = [chapter for chapter in part.chapters if chapter.result.method in _LEADING_METHODS] or part.chapters[:1]
    link = tag("a", numbered(part.number, part.name), href=f"#part-{part.number}")
    name = tag("th", link, scope="rowgroup", rowspan=len(leading) or 1)
    if not leading:
        yield tag("tr", name, tag("td", NOT_EVALUATED, colspan=len(_COLUMNS)))
    for place, verdict in enumerate(chapter.verdict for chapter in leading):
        title = f"{verdict.title} ({RESEARCH})" if verdict.research else verdict.title
        yield tag("tr", None if place else name, tag("td", title), _cells(verdict))


def _cells(verdict: Verdict) -> list[Markup]:
    remarks = tag("span", f"({', '.join(verdict.remarks)})", class_="flags") if verdict.remarks else None
    return [
        tag("td", tag("strong", symbols_html(verdict.words)), class_=f"pc-{verdict.tone}"),
        tag("td", join(symbols_html(verdict.figures), remarks, between=" ")),
        tag("td", verdict.source, class_="pc-clause"),
    ]


def _table(title: str, headings: Sequence[str], groups: Content) -> Markup:
    return scrolling(block("table", table_head(title, headings), groups, class_="pc-table verdicts"), title)


def _note(*content: Content) -> Markup:
    return tag("p", *content, class_="unevaluated")


def _statement(contents: Contents) -> Markup:
    profile, top = contents.project.profile.title, contents.project.top
    if contents.profile_locked:
        profile += ", locked by the agency's site"
    if contents.project.document.get("overrides"):
        profile += ", with overrides by this project"
    return block(
        "p",
        tag("strong", "This follows the text proposed in NCHRP Report 892, not the adopted AASHTO edition."),
        f"Limits and rules are from the profile: {profile}.",
        f"Traffic is grown to the design year, {top.design_year}." if top.has("design_year") else None,
        tag("strong", "Not checked:"),
        "footing, cap, connections and redundancy.",
        class_="statement",
    )


def _signatures() -> Markup:
    roles = ("Designed by", "Checked by")
    lines = (tag("div", tag("span", role), tag("span", "Date"), class_="signature") for role in roles)
    return block("div", tag("div", "Seal", class_="seal"), lines, class_="signatures")
