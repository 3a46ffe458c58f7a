"""A method's chapter: its verdict, notices, results, drawings, exhibits and working."""

from __future__ import annotations

from collections.abc import Mapping

from markupsafe import Markup

from piercalc.core.exhibits import Chart, Exhibit, Prose, Sheet
from piercalc.report.charts.numbers import chart_sheet
from piercalc.report.charts.svg import chart_svg
from piercalc.report.fragments import notices_html, outputs_html, prose_html
from piercalc.report.html import Content, block, tag
from piercalc.report.package.contents import Chapter, Contents
from piercalc.report.package.summary import numbered
from piercalc.report.sheets import aside, sheet_html
from piercalc.report.symbols import symbols_html
from piercalc.report.working import working_html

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


def chapter_html(chapter: Chapter, contents: Contents) -> Markup:
    result, system = chapter.result, contents.project.units
    return block(
        "section",
        _opening(chapter),
        notices_html(result, lambda name: {"href": f"#erratum-{name}"}, contents.erratum_names),
        outputs_html(result, system),
        (block("div", tag("h4", each.title), Markup(each.svg), class_="whole drawing") for each in chapter.drawings),
        (_exhibit(exhibit, contents.info) for exhibit in result.exhibits),
        [tag("h4", "Working", class_="working"), working_html(result, system, 5)] if result.steps else None,
        class_="chapter",
    )


def _opening(chapter: Chapter) -> Markup:
    verdict = chapter.verdict
    standing = tag("span", "Research method, not a code check", class_="flags") if verdict.research else None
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
        case Sheet(printed=True):
            heading = _worksheet_heading(info) if exhibit.id == "worksheet-a" else None
            table = sheet_html(exhibit, caption=False)
            return block("div", title, heading, table, class_="whole" if _is_short(exhibit) else "long")
        case Chart(printed=True):
            numbers = sheet_html(chart_sheet(exhibit), caption=False)
            return block(
                "div",
                title,
                tag("div", chart_svg(exhibit), class_="chart"),
                aside(exhibit.note) if exhibit.note else None,
                tag("details", tag("summary", "The chart's numbers"), numbers),
                class_="whole",
            )
        case Prose(printed=True):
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
