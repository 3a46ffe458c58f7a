"""Results as a notebook shows them. Styles are inline, since notebooks drop or share a style sheet."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.core.result import Result
from piercalc.project.running import PierResult, ProjectResult
from piercalc.report.fragments import plain_outputs, symbols_html
from piercalc.report.html import Content, join, tag
from piercalc.report.presenter import present

MOST_PIERS = 20
_EDGES = {"good": "#00a91c", "caution": "#ffbe2e", "bad": "#d54309", "neutral": "#a9aeb1"}
_CELL = "text-align:left;vertical-align:top;padding:0.25em 0.6em"


def notebook_html(shown: Result | PierResult | ProjectResult) -> Markup:
    if isinstance(shown, Result):
        return _result(shown)
    if isinstance(shown, PierResult):
        return _pier(shown)
    rest = len(shown.piers) - MOST_PIERS
    return tag("div", map(_pier, shown.piers[:MOST_PIERS]), tag("p", f"And {rest:,} more piers.") if rest > 0 else None)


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
