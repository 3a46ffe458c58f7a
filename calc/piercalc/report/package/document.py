"""The shell of a printed document: one HTML file with no script and nothing external."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.project.files import PACKAGE_META
from piercalc.project.links import pack
from piercalc.project.naming import typed_names
from piercalc.report.html import Content, block, tag
from piercalc.report.package.contents import Contents
from piercalc.report.package.styles import stylesheet
from piercalc.report.package.visit import visits_head
from piercalc.report.symbols import with_names_as_typed

_POLICY = Markup("default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:")


def document_html(contents: Contents, title: str, body: Content, *, carries_project: bool) -> str:
    """The project is carried at its head, so that a file of any size opens again."""
    document = contents.project.document
    whole_head = block(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", name=PACKAGE_META, content=pack(document)) if carries_project else None,
        tag("meta", http_equiv="Content-Security-Policy", content=_POLICY),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", contents.info["project"] or "Untitled project", f": {title}"),
        block("style", stylesheet(contents)),
        visits_head(contents.project, contents.piers) if carries_project else None,
    )
    main = with_names_as_typed(block("main", body), typed_names(document))
    return f"<!doctype html>\n{block('html', whole_head, block('body', main), lang='en')}"
