"""The first page of both packages: the conclusion, every verdict, what is taken on trust, and the seal."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from markupsafe import Markup

from piercalc.core.formatting import listed
from piercalc.methods.registry import DECISION
from piercalc.project.sources import unreferenced
from piercalc.report.conclusion import conclusion_of
from piercalc.report.html import Content, block, join, tag
from piercalc.report.package.contents import Chapter, Contents, PierPart
from piercalc.report.presenter import NOT_EVALUATED
from piercalc.report.sheets import scrolling, table_head
from piercalc.report.symbols import symbols_html

NOT_RELIED_ON = "not relied on"
_TITLE_BLOCK = ("Project", "Route", "Structure", "Designer", "Checker", "Date")
_COLUMNS = ("Method", "Verdict", "Number and limit", "Clause")


def cover(contents: Contents) -> Markup:
    first, *others = contents.parts
    return block(
        "section",
        tag("h1", "Vehicle collision calculation"),
        title_block(contents),
        _signatures(),
        tag("h2", "Summary" if others else f"Summary: {first.name}"),
        _conclusion(contents),
        _on_trust(contents),
        _verdicts(contents),
        _statement(contents),
        class_="summary",
    )


def title_block(contents: Contents) -> Markup:
    entries = (tag("div", tag("dt", label), tag("dd", contents.info[label.lower()])) for label in _TITLE_BLOCK)
    return block("dl", entries, class_="title-block")


def numbered(number: object, title: str) -> Markup:
    return join(tag("span", str(number), class_="number"), " ", title)


def _conclusion(contents: Contents) -> Content:
    if DECISION.id not in contents.methods:
        return tag("p", "The decision is left out of this package, so it draws no conclusion.", class_="statement")
    found = [(part.name, conclusion_of(part.case)) for part in contents.parts]

    def by_pier(texts: list[str]) -> Iterator[Markup]:
        """Piers of which the same is said share a line."""
        names: dict[str, list[str]] = {}
        for (name, _), text in zip(found, texts, strict=True):
            names.setdefault(text, []).append(name)
        for text, some in names.items():
            yield tag("p", tag("b", f"{listed(some)}. ") if found[1:] else None, symbols_html(text))

    piers = "; ".join(f"{name}: {each.pier}" for name, each in found)
    remains = dict.fromkeys(text for _, each in found for text in each.remains)
    for text in remains:
        names = [name for name, each in found if text in each.remains]
        remains[text] = None if len(names) == len(found) else listed(names)
    others = " ".join(f"{text[:-1]} ({names})." if names else text for text, names in remains.items())
    together = [each.headline.advice for each in contents.bridges if each.is_over_limit]
    others = " ".join(filter(None, [*together, others]))
    points: dict[str, Content] = {
        "What was checked": tag(
            "p", f"The structure against a truck's collision, and the risk to people in cars. {piers}."
        ),
        "What governs": by_pier([each.governs for _, each in found]),
        "What to build": by_pier([each.build for _, each in found]),
        "What remains for others": tag("p", others or "Nothing follows from this calculation."),
    }
    return block("dl", ([tag("dt", title), block("dd", said)] for title, said in points.items()), class_="conclusion")


def _on_trust(contents: Contents) -> Markup | None:
    several = len(contents.parts) > 1
    flagged = [
        f"{part.name}: {listed(map(str, found))}" if several else listed(map(str, found))
        for part in contents.parts
        if (found := unreferenced(part.case.pier))
    ]
    if not flagged:
        return None
    return tag("p", tag("strong", "No reference given: "), "; ".join(flagged), ".", class_="unreferenced")


def _verdicts(contents: Contents) -> Markup:
    several = len(contents.parts) > 1
    groups = (block("tbody", _rows(part, several)) for part in contents.parts)
    title = "Verdicts for every pier" if several else f"Verdicts for {contents.parts[0].name}"
    table = block("table", table_head(title, _COLUMNS), groups, class_="pc-table verdicts")
    return join(scrolling(table, title), None if several else unevaluated(contents.parts[0]), _left_out(contents))


def _rows(part: PierPart, is_named: bool) -> Iterator[Markup]:
    def across(*words: Content, css: str) -> Markup:
        return tag("tr", tag("th", *words, scope="rowgroup", colspan=len(_COLUMNS), class_=css))

    if is_named:
        link = tag("a", numbered(part.number, part.name), href=f"#part-{part.number}")
        yield across(link, None if part.chapters else f": {NOT_EVALUATED.lower()}", css="pier")
    for research, chapters in groupby(part.chapters, lambda chapter: chapter.verdict.research):
        if research:
            yield across("Research methods, which are not code checks", css="standing")
        yield from map(_row, chapters)


def _row(chapter: Chapter) -> Markup:
    verdict = chapter.verdict
    remarks = [NOT_RELIED_ON] * chapter.is_excused + verdict.remarks
    tone = "neutral" if verdict.research and verdict.tone == "bad" else verdict.tone
    title = tag("a", numbered(chapter.number, verdict.title), href=f"#section-{chapter.number}")
    flags = tag("span", f"({', '.join(remarks)})", class_="flags") if remarks else None
    return tag(
        "tr",
        tag("th", title if chapter.number else verdict.title, scope="row"),
        tag("td", tag("strong", symbols_html(verdict.words)), class_=f"pc-{tone}"),
        tag("td", join(symbols_html(verdict.figures), flags, between=" ")),
        tag("td", verdict.source, class_="pc-clause"),
    )


def unevaluated(part: PierPart) -> list[Markup]:
    return [
        _note(tag("strong", f"{NOT_EVALUATED}: {'; '.join(titles)}."), " ", symbols_html(reason))
        for reason, titles in part.unevaluated.items()
    ]


def _left_out(contents: Contents) -> Markup | None:
    titles = contents.methods_left_out
    return _note(tag("strong", "Left out of this package:"), f" {'; '.join(titles)}.") if titles else None


def _note(*content: Content) -> Markup:
    return tag("p", *content, class_="unevaluated")


def _statement(contents: Contents) -> Markup:
    profile, top = contents.project.profile, contents.project.top
    title = profile.title + ", locked by the agency's site" * contents.profile_locked
    if contents.project.document.get("overrides"):
        title += ", with overrides by this project"
    compared = profile.compared_with.rstrip(".")
    return block(
        "p",
        tag("strong", "This follows the text proposed in NCHRP Report 892, not the adopted AASHTO edition."),
        f"The owner records having compared it with: {compared}." if compared else None,
        f"Limits and rules are from the profile: {title}.",
        f"Traffic is grown to the design year, {top.design_year}." if top.has("design_year") else None,
        tag("strong", "Not checked:"),
        "footing, cap, connections and redundancy, except as a table of the load path shows.",
        class_="statement",
    )


def _signatures() -> Markup:
    roles = ("Designed by", "Checked by")
    lines = (tag("div", tag("span", role), tag("span", "Date"), class_="signature") for role in roles)
    return block("div", tag("div", "Seal", class_="seal"), lines, class_="signatures")
