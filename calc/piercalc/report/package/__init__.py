"""The calculation package, brief or full: one HTML file, made to be printed and signed."""

from __future__ import annotations

import datetime
from collections.abc import Sequence

from piercalc.project.document import Project
from piercalc.report.package.brief import brief_body
from piercalc.report.package.contents import Contents
from piercalc.report.package.cover import cover
from piercalc.report.package.document import document_html
from piercalc.report.package.full import full_body


def package_html(
    project: Project,
    *,
    piers: Sequence[int] | None = None,
    methods: Sequence[str] | None = None,
    today: datetime.date | None = None,
    profile_locked: bool = False,
    brief: bool = False,
) -> str:
    """The package for those piers (counted from 0) and methods, or for all. Raises `InputError` for any fault.

    `today` is printed unless the project has a date of its own. `profile_locked` says that a site imposed the profile.
    A `brief` one has only what the design rests on.
    """
    contents = Contents(project, piers, methods, today, profile_locked=profile_locked, is_brief=brief)
    body = [cover(contents), brief_body(contents) if brief else full_body(contents)]
    title = "brief calculation package" if brief else "calculation package"
    return document_html(contents, title, body, carries_project=True)
