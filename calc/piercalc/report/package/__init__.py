"""The calculation package: one HTML file with no script and nothing external, made to be printed and signed."""

from __future__ import annotations

import datetime
from collections.abc import Sequence

from markupsafe import Markup

from piercalc.core.errors import Fault, InputError, quoted
from piercalc.project.bridges import ERRATUM
from piercalc.project.document import Project
from piercalc.project.files import PACKAGE_META
from piercalc.project.links import pack
from piercalc.project.naming import typed_names
from piercalc.project.running import chosen_methods
from piercalc.report.bridge import bridge_html, bridge_title
from piercalc.report.evidence import erratum_html
from piercalc.report.fragments import inputs_tables
from piercalc.report.html import block, tag
from piercalc.report.package.basis import basis
from piercalc.report.package.chapter import chapter_html
from piercalc.report.package.contents import Contents, PierPart
from piercalc.report.package.styles import stylesheet
from piercalc.report.package.summary import numbered, plan, summary, verdicts
from piercalc.report.package.visit import visits_head, visits_html
from piercalc.report.symbols import with_names_as_typed

_POLICY = Markup("default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:")


def package_html(
    project: Project,
    *,
    piers: Sequence[int] | None = None,
    methods: Sequence[str] | None = None,
    today: datetime.date | None = None,
    profile_locked: bool = False,
) -> str:
    """The package for those piers (counted from 0) and methods, or for all. Raises `InputError` for any fault.

    `today` is printed unless the project has a date of its own. `profile_locked` says that a site imposed the profile.
    """
    project.check()
    packed = pack(project.document)
    today = today or datetime.date.today()
    indices, names = _chosen_piers(project, piers), chosen_methods(methods)
    if not names:
        raise InputError(Fault("methods", "none is chosen; choose at least one"))
    contents = Contents(project, indices, names, today.isoformat(), profile_locked)
    head = block(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", name=PACKAGE_META, content=packed),
        tag("meta", http_equiv="Content-Security-Policy", content=_POLICY),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", contents.info["project"] or "Untitled project", ": calculation package"),
        block("style", stylesheet(contents)),
        visits_head(project, indices),
    )
    parts = (_part(part, contents) for part in contents.parts)
    main = block(
        "main",
        summary(contents),
        basis(contents),
        _site(contents),
        parts,
        visits_html(contents, indices),
        _appendix(contents) if contents.errata else None,
    )
    body = block("body", with_names_as_typed(main, typed_names(project.document)))
    return f"<!doctype html>\n{block('html', head, body, lang='en')}"


def _site(contents: Contents) -> Markup:
    def link(name: str) -> dict[str, str]:
        return {"href": f"#erratum-{name}"}

    return block(
        "section",
        tag("h2", "The site"),
        (block("div", tag("h3", each.title), Markup(each.svg), class_="whole drawing") for each in contents.sections),
        (
            block(
                "div", tag("h3", bridge_title(each)), bridge_html(each, link, contents.erratum_names.get(ERRATUM, ""))
            )
            for each in contents.bridges
        ),
        [tag("h3", "Inputs that the piers share"), inputs_tables(contents.shared_inputs, contents.project.units)],
        style=contents.shared_page,
    )


def _part(part: PierPart, contents: Contents) -> Markup:
    inputs = [
        tag("h3", numbered(f"{part.number}.1", "Inputs"), id=f"section-{part.number}.1"),
        inputs_tables(part.inputs, contents.project.units),
    ]
    return block(
        "section",
        tag("h2", numbered(part.number, part.name), id=f"part-{part.number}"),
        [verdicts(part, contents), plan(part)] if len(contents.parts) > 1 else None,
        inputs if part.inputs else tag("p", "No method was evaluated for this pier. The summary says why."),
        (chapter_html(chapter, contents) for chapter in part.chapters),
        style=f"page: part{part.number}",
    )


def _appendix(contents: Contents) -> Markup:
    return block(
        "section",
        tag("h2", "Appendix: errata that bear on this calculation", id="errata"),
        (erratum_html(each, 3, f"{contents.erratum_names[each.id].capitalize()}.") for each in contents.errata),
        class_="appendix",
        style=contents.shared_page,
    )


def _chosen_piers(project: Project, piers: Sequence[int] | None) -> list[int]:
    everyone = range(len(project.names))
    if piers is None:
        return list(everyone)
    accepted = f"accepted: one or more of 0 to {everyone[-1]}"
    if not piers:
        raise InputError(Fault("piers", f"none is chosen; {accepted}"))
    if unknown := [index for index in piers if index not in everyone]:
        raise InputError(*(Fault("piers", f"{quoted(index)} is not a pier's index; {accepted}") for index in unknown))
    return [index for index in everyone if index in piers]
