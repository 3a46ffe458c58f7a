"""A project's results as plain text, for a terminal."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from itertools import zip_longest

from piercalc.core.exhibits import Prose, Sheet
from piercalc.core.result import Result
from piercalc.core.units import System
from piercalc.methods.registry import METHODS_BY_ID, REMEDIES, RETROFIT
from piercalc.project.bridges import ERRATUM, Bridge
from piercalc.project.running import ProjectResult
from piercalc.report.bridge import bridge_sheet, bridge_title, is_worth_showing
from piercalc.report.fragments import plain_outputs
from piercalc.report.presenter import NOT_EVALUATED, present
from piercalc.report.sheets import cell_text

WIDTH = 100


def summary(results: ProjectResult) -> str:
    project = results.project
    lines = [project.info.text("project") or "Untitled project", f"Profile: {project.profile.title}"]
    if project.top.has("design_year"):
        lines.append(f"Design year: {project.top.design_year}")
    for pier in results.piers:
        lines += ["", pier.name, "=" * min(len(pier.name), WIDTH)]
        for result in pier.methods.values():
            if result.findings:
                lines += ["", *_evaluated(result, project.units)]
        lines.append("")
        for verdict in map(present, pier.methods.values()):
            if not verdict.evaluated:
                lines.append(_wrapped(f"{verdict.title}: {NOT_EVALUATED.lower()}. {verdict.reason}", ""))
    for bridge in filter(is_worth_showing, results.bridges):
        lines += ["", *_bridge(bridge)]
    return "\n".join(lines).rstrip()


def _bridge(bridge: Bridge) -> Iterator[str]:
    title, headline, sheet = bridge_title(bridge), bridge.headline, bridge_sheet(bridge)
    yield from (title, "=" * min(len(title), WIDTH), "")
    yield _wrapped(f"{headline.words} ({headline.figures}) [{headline.tone}]", "")
    if headline.advice:
        yield _wrapped(headline.advice + f" See the erratum {ERRATUM}." * bridge.is_over_limit, "  ")
    rows = [[cell_text(cell) for cell in row] for row in (sheet.header, *sheet.rows, *sheet.footer)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for name, *numbers in rows:
        yield f"    {name:{widths[0]}}" + "".join(map(str.rjust, numbers, (width + 3 for width in widths[1:])))
    yield _wrapped(sheet.note, "  ")


def _evaluated(result: Result, system: System) -> Iterator[str]:
    verdict = present(result)
    title = f"{verdict.title} ({', '.join(verdict.labels)})" if verdict.labels else verdict.title
    yield _wrapped(f"{title}: {verdict.words} ({verdict.figures}) [{verdict.tone}]", "")
    if verdict.advice:
        yield _wrapped(verdict.advice, "  ")
    for exhibit in result.exhibits if result.method in (REMEDIES.id, RETROFIT.id) else ():
        if isinstance(exhibit, Sheet):
            yield from _table_of_words(exhibit)
        elif isinstance(exhibit, Prose):
            yield f"  {exhibit.title}:"
            yield from (_wrapped(point, "    ") for point in exhibit.points)
    for output in plain_outputs(result):
        yield _wrapped(f"{output.var.label}: {output.text(system)}", "    ")
    if wanted := METHODS_BY_ID[result.method].tables:
        for sheet in result.exhibits:
            yield from _table(sheet) if isinstance(sheet, Sheet) and sheet.id in wanted else ()
    for notice in result.notices:
        yield _wrapped(f"{notice.severity.capitalize()}: {notice.message}", "  ")


def _table(sheet: Sheet) -> Iterator[str]:
    """As many of its columns as the width holds. The package has them all."""
    rows = [[cell_text(cell) for cell in row] for row in (sheet.header, *sheet.rows)]
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    while 2 + sum(widths) > WIDTH:
        widths.pop()
    yield f"  {sheet.title}:"
    yield from ("    " + "".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _table_of_words(sheet: Sheet) -> Iterator[str]:
    """Cells of words, wrapped side by side. The widest column gives way until the table fits."""
    rows = [[cell_text(cell) for cell in row] for row in (sheet.header, *sheet.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    shares = [width**0.6 for width in widths]
    while sum(widths) + 2 * len(widths) + 2 > WIDTH:
        widths[max(range(len(widths)), key=lambda index: widths[index] / shares[index])] -= 1
    rule = "    " + "  ".join("-" * width for width in widths)
    for number, row in enumerate(rows):
        lines = list(zip_longest(*map(textwrap.wrap, row, widths), fillvalue=""))
        yield from ("    " + "  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
        if number == 0 or (len(lines) > 2 and number < len(rows) - 1):
            yield rule
    if sheet.note:
        yield _wrapped(sheet.note, "  ")


def _wrapped(text: str, indent: str) -> str:
    return textwrap.fill(text, WIDTH, initial_indent=indent, subsequent_indent=indent + "  ")
