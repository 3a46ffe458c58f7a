"""The body of the full package: every method's chapter, with all its working."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.report.evidence import erratum_html
from piercalc.report.fragments import inputs_tables
from piercalc.report.html import Content, block, tag
from piercalc.report.package.alike import with_common_inputs_once
from piercalc.report.package.basis import basis
from piercalc.report.package.chapter import chapter_html, drawing_html
from piercalc.report.package.contents import Contents, PierPart
from piercalc.report.package.cover import numbered, unevaluated
from piercalc.report.package.site import site_html
from piercalc.report.package.visit import visits_html
from piercalc.report.working.repeats import Ledger

_APPENDIX = "Appendix: errata that bear on this calculation"


def full_body(contents: Contents) -> Content:
    ledger, visits = Ledger(), visits_html(contents, contents.piers)
    shared = [tag("h3", "Inputs that the piers share"), inputs_tables(contents.shared_inputs, contents.project.units)]
    return [
        _contents_list(contents, has_visits=bool(visits)),
        basis(contents),
        block("section", tag("h2", "The site", id="site"), site_html(contents), shared, style=contents.shared_page),
        (_part(part, contents, ledger) for part in contents.parts),
        visits,
        _appendix(contents) if contents.errata else None,
    ]


def _contents_list(contents: Contents, *, has_visits: bool) -> Markup:
    def entry(title: Content, target: str, *inside: Content) -> Markup:
        return tag("li", tag("a", title, href=f"#{target}"), *inside)

    def sections(part: PierPart) -> Markup:
        titles = {f"{part.number}.1": "Inputs"} if part.inputs else {}
        titles |= {chapter.number: chapter.verdict.title for chapter in part.chapters}
        return block("ol", (entry(numbered(number, title), f"section-{number}") for number, title in titles.items()))

    entries = [
        entry("Basis", "basis"),
        entry("The site", "site"),
        *(entry(numbered(part.number, part.name), f"part-{part.number}", sections(part)) for part in contents.parts),
        entry("Record of the visit", "visit") if has_visits else None,
        entry(_APPENDIX, "errata") if contents.errata else None,
    ]
    return block("nav", tag("h2", "Contents"), block("ol", entries), class_="contents", style=contents.shared_page)


def _part(part: PierPart, contents: Contents, ledger: Ledger) -> Markup:
    inputs = [
        tag("h3", numbered(f"{part.number}.1", "Inputs"), id=f"section-{part.number}.1"),
        inputs_tables(with_common_inputs_once(part.inputs, len(part.directions)), contents.project.units),
    ]
    return block(
        "section",
        tag("h2", numbered(part.number, part.name), id=f"part-{part.number}"),
        unevaluated(part) if len(contents.parts) > 1 else None,
        drawing_html(part.plan, 3) if part.plan else None,
        inputs if part.inputs else tag("p", "No method was evaluated for this pier."),
        (chapter_html(chapter, part, contents, ledger) for chapter in part.chapters),
        style=f"page: part{part.number}",
    )


def _appendix(contents: Contents) -> Markup:
    return block(
        "section",
        tag("h2", _APPENDIX, id="errata"),
        (erratum_html(each, 3, f"{contents.erratum_names[each.id].capitalize()}.") for each in contents.errata),
        class_="appendix",
        style=contents.shared_page,
    )
