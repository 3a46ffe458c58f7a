"""A method's chapter: its verdict, notices, results, drawings, exhibits and working."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from markupsafe import Markup

from piercalc.core.exhibits import Chart, Download, Exhibit, Marked, Prose, Sheet
from piercalc.core.formatting import listed
from piercalc.methods.registry import REMEDIES, RETROFIT
from piercalc.report.charts.numbers import chart_sheet
from piercalc.report.charts.svg import chart_svg
from piercalc.report.drawings import Drawing
from piercalc.report.drawings.known import counted
from piercalc.report.fragments import notices_html, outputs_html, prose_html
from piercalc.report.html import Content, block, join, tag
from piercalc.report.package.alike import with_like_directions_once
from piercalc.report.package.contents import Chapter, Contents, PierPart
from piercalc.report.package.cover import numbered
from piercalc.report.sheets import aside, sheet_html
from piercalc.report.symbols import symbols_html
from piercalc.report.working.repeats import Ledger, without_repeats
from piercalc.report.working.steps import groups_html

# Worksheet A opens with these, in the published rows and columns.
_WORKSHEET_HEADING = {
    "General information": {"Analyst": "designer", "Agency": "agency", "Date performed": "date"},
    "Location information": {
        "Roadway": "route",
        "Bridge ID": "structure",
        "Jurisdiction": "jurisdiction",
        "Analysis year": "analysis_year",
    },
}


def chapter_html(chapter: Chapter, part: PierPart, contents: Contents, ledger: Ledger) -> Markup:
    result, system, here = chapter.result, contents.project.units, f"section {chapter.number}"
    working = groups_html(without_repeats(result.steps, chapter.number, ledger), system, 5)
    drawings = (drawing_html(each, 4, ledger, here) for each in chapter.drawings)
    exhibits = (_once(each, chapter, part, contents, ledger) for each in result.exhibits if _is_printed(each))
    return block(
        "section",
        _opening(chapter),
        _notices(chapter, part, contents, ledger),
        outputs_html(result, system),
        (exhibits, drawings) if result.method == REMEDIES.id else (drawings, exhibits),
        [tag("h4", "Working", class_="working"), working] if working else None,
        class_="chapter",
    )


def drawing_html(drawing: Drawing, level: int, ledger: Ledger | None = None, here: str = "") -> Markup:
    if where := ledger and ledger.earlier(drawing.svg, here):
        return _pointer(drawing.title, where)
    return block("div", tag(f"h{level}", drawing.title), Markup(drawing.svg), class_="whole drawing")


def as_printed(sheet: Sheet, chapter: Chapter, part: PierPart) -> Sheet:
    """The pier as it was before a retrofit that works is no failure of the design either."""
    is_cured = chapter.method is RETROFIT and chapter.verdict.tone != "bad"
    return with_like_directions_once(_without_red(sheet) if chapter.is_excused or is_cured else sheet, part.directions)


def _without_red(sheet: Sheet) -> Sheet:
    def plain(rows: Sequence[Sequence[str | Marked]]) -> list[list[str | Marked]]:
        return [
            [replace(c, tone="neutral") if isinstance(c, Marked) and c.tone == "bad" else c for c in row]
            for row in rows
        ]

    return replace(sheet, rows=plain(sheet.rows), footer=plain(sheet.footer))


def _pointer(title: str, where: str) -> Markup:
    return tag("p", tag("strong", symbols_html(title), ":"), f" as in {where}.", class_="pointer")


def _notices(chapter: Chapter, part: PierPart, contents: Contents, ledger: Ledger) -> Content:
    """Each once for a pier. The inputs' tables mark the defaults."""
    new, earlier = [], []
    for notice in (each for each in chapter.result.notices if each.code != "default"):
        where = ledger.earlier((part.number, notice.severity, notice.message, notice.source), chapter.number)
        if not where:
            new.append(notice)
        elif notice.severity == "warning":
            earlier.append(where)
    shown = notices_html(replace(chapter.result, notices=tuple(new)), contents.erratum_link, contents.erratum_names)
    if not earlier:
        return shown
    also = f"See also {counted(len(earlier), 'warning')} in section {listed(dict.fromkeys(earlier))}."
    return [tag("p", also, class_="pc-verdict pc-caution"), shown]


def _is_printed(exhibit: Exhibit) -> bool:
    return not isinstance(exhibit, Download) and exhibit.printed


def _once(exhibit: Exhibit, chapter: Chapter, part: PierPart, contents: Contents, ledger: Ledger) -> Content:
    if isinstance(exhibit, Sheet):
        exhibit = as_printed(exhibit, chapter, part)
    shown = join(_exhibit(exhibit, contents.info))
    where = ledger.earlier(shown, f"section {chapter.number}")
    return _pointer(exhibit.title, where) if where else shown


def _opening(chapter: Chapter) -> Markup:
    verdict = chapter.verdict
    standing = tag("span", "Research method, not a code check", class_="flags") if verdict.research else None
    if chapter.is_excused:
        standing = tag("span", "The design does not rely on passing this", class_="flags")
    answer = block(
        "p",
        tag("strong", symbols_html(verdict.qualified_words)),
        symbols_html(verdict.figures),
        tag("span", f"({verdict.source})", class_="pc-clause") if verdict.source else None,
    )
    advice = tag("p", symbols_html(verdict.advice)) if verdict.advice else None
    return block(
        "div",
        block("h3", numbered(chapter.number, verdict.title), standing, id=f"section-{chapter.number}"),
        block("div", answer, advice, class_=f"headline {verdict.tone}"),
        class_="whole",
    )


def _exhibit(exhibit: Exhibit, info: Mapping[str, str]) -> Content:
    title = tag("h4", symbols_html(exhibit.title))
    match exhibit:
        case Sheet():
            heading = _worksheet_heading(info) if exhibit.id == "worksheet-a" else None
            table = sheet_html(exhibit, caption=False)
            return block("div", title, heading, table, class_="whole" if _is_short(exhibit) else "long")
        case Chart():
            numbers = sheet_html(chart_sheet(exhibit), caption=False)
            return block(
                "div",
                title,
                tag("div", chart_svg(exhibit), class_="chart"),
                aside(exhibit.note) if exhibit.note else None,
                tag("details", tag("summary", "The chart's numbers"), numbers),
                class_="whole",
            )
        case Prose():
            return [title, prose_html(exhibit)]
    return None


def _is_short(sheet: Sheet) -> bool:
    """Whether a table can be kept on one page without leaving much of the last one blank."""
    texts = (cell if isinstance(cell, str) else cell.text for row in sheet.rows for cell in row)
    return len(sheet.rows) <= 16 and sum(map(len, texts)) < 1_200


def _worksheet_heading(info: Mapping[str, str]) -> Markup:
    tables = []
    for title, keys in _WORKSHEET_HEADING.items():
        head = tag("thead", tag("tr", tag("th", title, scope="colgroup", colspan=2)))
        rows = (tag("tr", tag("th", label, scope="row"), tag("td", info[key] or "–")) for label, key in keys.items())
        tables.append(block("table", head, block("tbody", rows), class_="pc-table pc-inputs"))
    return block("div", tables, class_="worksheet-heading")
