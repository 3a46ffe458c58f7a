"""Results as a notebook shows them. Styles are inline, since notebooks drop or share a style sheet."""

from __future__ import annotations

from collections.abc import Iterable

from markupsafe import Markup

from piercalc.core.result import Result
from piercalc.project.bridges import ERRATUM, Bridge
from piercalc.project.naming import typed_names
from piercalc.project.running import PierResult, ProjectResult
from piercalc.report.bridge import bridge_sheet, bridge_title, is_worth_showing
from piercalc.report.fragments import plain_outputs, symbols_html
from piercalc.report.html import Content, join, tag
from piercalc.report.presenter import present
from piercalc.report.sheets import cell_text
from piercalc.report.symbols import with_names_as_typed

MOST_PIERS = 20
_EDGES = {"good": "#00a91c", "caution": "#ffbe2e", "bad": "#d54309", "neutral": "#a9aeb1"}
_CELL = "text-align:left;vertical-align:top;padding:0.25em 0.6em"


def notebook_html(shown: Result | PierResult | ProjectResult) -> Markup:
    if isinstance(shown, Result):
        return with_names_as_typed(_result(shown), _names_in([shown]))
    if isinstance(shown, PierResult):
        return with_names_as_typed(_pier(shown), _names_in(shown.methods.values()))
    rest = len(shown.piers) - MOST_PIERS
    piers = [*map(_pier, shown.piers[:MOST_PIERS]), tag("p", f"And {rest:,} more piers.") if rest > 0 else None]
    bridges = [_bridge(bridge) for bridge in shown.bridges if is_worth_showing(bridge)][:MOST_PIERS]
    return with_names_as_typed(tag("div", piers, bridges), typed_names(shown.project.document))


def _bridge(bridge: Bridge) -> Markup:
    headline = bridge.headline
    erratum = f" See the erratum {ERRATUM}." * bridge.is_over_limit
    said = join(tag("strong", headline.words), headline.figures, headline.advice + erratum, between=" · ")
    verdict = tag("table", _row(bridge_title(bridge), said, edge=_EDGES[headline.tone]))
    sheet = bridge_sheet(bridge)
    rows = [
        _row(cell_text(row[0]), cell_text(row[1])) for row in (sheet.header, *sheet.rows[:MOST_PIERS], *sheet.footer)
    ]
    return join(verdict, tag("table", rows))


def _names_in(results: Iterable[Result]) -> set[str]:
    return {
        name
        for result in results
        for name in (
            *(given.place for given in result.inputs),
            *(each for notice in result.notices for each in notice.places),
        )
    }


def _pier(pier: PierResult) -> Markup:
    rows = [_verdict_row(result) for result in pier.methods.values() if result.findings]
    return tag("table", tag("caption", tag("strong", pier.name), style=_CELL), rows or _row("Nothing is evaluated", ""))


def _result(result: Result) -> Markup:
    advice = present(result).advice
    return tag(
        "table",
        _verdict_row(result),
        _row("What to do", symbols_html(advice)) if advice else None,
        (_row(symbols_html(each.var.label), each.text(result.system)) for each in plain_outputs(result)),
        (_row(notice.severity.capitalize(), symbols_html(notice.message)) for notice in result.notices),
    )


def _verdict_row(result: Result) -> Markup:
    verdict = present(result)
    title = f"{verdict.title} (research)" if verdict.research else verdict.title
    said = join(tag("strong", verdict.words), symbols_html(verdict.figures), verdict.remarks, between=" · ")
    return _row(title, said, edge=_EDGES[verdict.tone])


def _row(heading: Content, content: Content, edge: str = "transparent") -> Markup:
    head = tag("th", heading, scope="row", style=f"{_CELL};border-left:0.4em solid {edge}")
    return tag("tr", head, tag("td", content, style=_CELL))
