"""The workbook: the calculation as live formulas, made from the same equations and tables that ran."""

from __future__ import annotations

from collections.abc import Iterable

from piercalc.core.errors import Fault, InputError
from piercalc.project.document import Project
from piercalc.report.workbook.contents import book_of
from piercalc.report.workbook.pier import TITLES
from piercalc.report.workbook.writing import xlsx_of
from piercalc.version import VERSION

MOST_PIERS = 25


def workbook_xlsx(project: Project, piers: Iterable[int] | None = None) -> bytes:
    """An .xlsx file for those piers, counted from 0, or for all. Raises `InputError` for malformed input."""
    count = len(project.names)
    chosen = list(dict.fromkeys(range(count) if piers is None else piers))
    if not chosen or any(index not in range(count) for index in chosen):
        raise InputError(Fault("piers", f"choose at least one pier; accepted: places from 0 to {count - 1}"))
    if len(chosen) > MOST_PIERS:
        raise InputError(Fault("piers", f"a workbook holds up to {MOST_PIERS} piers, not {len(chosen)}; choose fewer"))
    project.check()
    if faults := [
        fault for index in chosen for method in TITLES for fault in project.case(index).result(method).faults
    ]:
        raise InputError(*faults)
    about = [project.info.text(name) for name in ("project", "route", "structure")]
    title = " · ".join(filter(None, about)) or "Pier collision check"
    basis = f"piercalc {VERSION} · {project.profile.title} · inputs as written: {project.fingerprint}"
    return xlsx_of(book_of(project, chosen), title, basis)
