"""The body of the brief package: what a checker needs in order to seal the design, and no more."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from markupsafe import Markup

from piercalc.core.exhibits import Sheet
from piercalc.core.formatting import in_sentence, listed
from piercalc.core.steps import Notice
from piercalc.methods import registry
from piercalc.methods.decision.adequacy import NOT_ATTESTED
from piercalc.methods.decision.path import Decision
from piercalc.methods.decision.reliance import deciding_steps
from piercalc.report.fragments import notice_text
from piercalc.report.html import Content, block, join, tag
from piercalc.report.package.basis import brief_basis
from piercalc.report.package.brief_inputs import pier_inputs, shared_inputs
from piercalc.report.package.chapter import as_printed, drawing_html
from piercalc.report.package.contents import Chapter, Contents, PierPart
from piercalc.report.package.cover import numbered, unevaluated
from piercalc.report.package.site import site_html
from piercalc.report.package.visit import visits_html
from piercalc.report.roadway.runs import barriers_by_road
from piercalc.report.roadway.schedule import schedule
from piercalc.report.sheets import cell_text, sheet_html
from piercalc.report.symbols import symbols_html
from piercalc.report.working.brief import BriefWorking, short_clause
from piercalc.report.working.repeats import Ledger

_SHEETS = (
    "decision-path",
    "worksheet-b",
    "worksheet-c",
    "load-path-checks",
    "collapse-barriers",
    "barrier-credit",
    "retrofit-before-after",
    "retrofit-quantities",
)
_DRAWINGS = {registry.CAPACITY.id: 1, registry.RETROFIT.id: None}  # how many of a method's are printed
_UNUSED, _RESEARCH = "a test not relied on", "research, in the full package"
_TABLE_NOT_WORKED = (
    "A computed shear capacity is at the strain that the whole design force would cause, so it differs from V_n at "
    "failure. The full package works this table."
)
_SAID_ELSEWHERE = ("default", "barrier_level_chosen", "capacity_computed")  # notes' codes


def brief_body(contents: Contents) -> Content:
    ledger = Ledger()
    shared = shared_inputs(contents) if contents.parts[1:] else None
    return [
        block("section", _warnings(contents), brief_basis(contents), site_html(contents), shared),
        (_part(part, contents, ledger) for part in contents.parts),
        visits_html(contents, contents.piers),
    ]


def _warnings(contents: Contents) -> Content:
    """Every one, even of a method that is not printed, and each once. Only one that the design rests on is a doubt."""
    alike: dict[str, list[tuple[Notice, str]]] = {}
    for part in contents.parts:
        relied_on = {each.method.id for each in part.chapters if each.number}
        printed = {each.method.id for each in part.chapters}
        own: dict[str, tuple[Notice, str]] = {}
        for result in sorted(part.results, key=lambda each: (each.method not in relied_on, each.method not in printed)):
            standing = "" if result.method in relied_on else _UNUSED if result.method in printed else _RESEARCH
            whose = ", ".join(filter(None, (part.name if contents.parts[1:] else "", standing)))
            for notice in (each for each in result.notices if each.severity == "warning"):
                first, said_of = own.setdefault(notice.message, (replace(notice, doubt=False), whose))
                own[notice.message] = replace(first, doubt=first.doubt or (notice.doubt and not standing)), said_of
        for message, found in own.items():
            alike.setdefault(message, []).append(found)
    items = []
    for some in sorted(alike.values(), key=lambda some: not any(notice.doubt for notice, _ in some)):
        whose = "; ".join(filter(None, (each for _, each in some)))
        lead = ("Doubt" if any(notice.doubt for notice, _ in some) else "Warning") + (f" ({whose})." if whose else ".")
        items.append(tag("li", tag("strong", lead), " ", notice_text(some[0][0]), class_="pc-warning"))
    return [tag("h2", "Warnings"), block("ul", items, class_="pc-notices")] if items else None


def _part(part: PierPart, contents: Contents, ledger: Ledger) -> Markup:
    several, system = len(contents.parts) > 1, contents.project.units
    working = BriefWorking([each.place for each in part.directions], system, ledger)
    return block(
        "section",
        tag("h2", numbered(part.number, part.name), id=f"part-{part.number}"),
        unevaluated(part) if several else None,
        _layout(part, ledger),
        tag("h3", numbered(f"{part.number}.1", "Inputs"), id=f"section-{part.number}.1"),
        pier_inputs(part, contents),
        (_chapter(chapter, part, working, ledger) for chapter in part.chapters if chapter.number),
    )


def _layout(part: PierPart, ledger: Ledger) -> Iterator[Content]:
    """The barrier to build or keep. One that is only an alternative to strengthening is scheduled, but not drawn."""
    barrier = next((each for each in part.chapters if each.method is registry.BARRIER), None)
    roads = barriers_by_road(part.case) if barrier else []
    if barrier and roads:
        yield _titled(schedule(part.case, roads), 3)
        decision = part.case.result(registry.DECISION).details
        if decision is None or decision.structure != "protect":
            yield (drawing_html(each, 3, ledger, f"part {part.number}") for each in barrier.drawings)
    elif plan := part.plan:
        yield drawing_html(plan, 3, ledger, f"part {part.number}")


def _short_path(path: Sheet, decision: Decision | None) -> Sheet:
    """The cover has what its foot says. What is not attested takes one row, and the usual document is named once."""
    rows = [[*row[:-1], short_clause(cell_text(row[-1]))] for row in path.rows]
    if (unattested := [row for row in rows if row[2] == NOT_ATTESTED])[1:]:
        is_attested = decision is not None and any(each.is_attested for each in decision.answers)
        questions = listed((in_sentence(cell_text(row[0])).rstrip("?") for row in unattested), "or")
        clauses = "; ".join(dict.fromkeys(cell_text(row[-1]).partition(" item")[0] for row in unattested))
        merged = [
            "Attested in another way?" if is_attested else "Attested as adequate?",
            unattested[0][1],
            f"Not as {questions}.",
            clauses,
        ]
        rows = [
            merged if row is unattested[0] else row for row in rows if row is unattested[0] or row not in unattested
        ]
    return replace(path, title=f"{path.title}: the first yes decides for the structure", rows=rows, footer=(), note="")


def _chapter(chapter: Chapter, part: PierPart, working: BriefWorking, ledger: Ledger) -> Markup:
    result, steps = chapter.result, deciding_steps(part.case, chapter.method.id)
    here = f"section {chapter.number}"
    sheets: list[Content] = []
    for sheet in (each for each in result.exhibits if isinstance(each, Sheet) and each.id in _SHEETS):
        sheet = as_printed(sheet, chapter, part)
        if sheet.id == "decision-path":
            sheet = _short_path(sheet, result.details)
        if sheet.id == "load-path-checks" and not steps:
            sheet = replace(sheet, note=f"{sheet.note} {_TABLE_NOT_WORKED}")
        where = ledger.earlier(repr(sheet), here)
        sheets.append(tag("p", f"{sheet.title}: as in {where}.") if where else _titled(sheet, 4))
    drawings = chapter.drawings[: _DRAWINGS[chapter.method.id]] if chapter.method.id in _DRAWINGS else ()
    notes = [
        notice_text(replace(each, places=()) if len(each.places) == len(part.directions) else each)
        for each in result.notices
        if each.severity == "note"
        and each.code not in _SAID_ELSEWHERE
        and not ledger.earlier((part.number, each.message), here)
    ]
    return block(
        "section",
        tag("h3", numbered(chapter.number, chapter.verdict.title), id=f"section-{chapter.number}"),
        (drawing_html(each, 4, ledger, here) for each in drawings),
        sheets,
        working.html(steps, chapter.number) if steps else None,
        tag("p", tag("strong", "Notes. "), join(notes, between=" "), class_="notes") if notes else None,
        class_="chapter",
    )


def _titled(sheet: Sheet, level: int) -> Markup:
    title = tag(f"h{level}", symbols_html(sheet.title), class_="table-title")
    return block("div", title, sheet_html(sheet, caption=False), class_=sheet.id)
