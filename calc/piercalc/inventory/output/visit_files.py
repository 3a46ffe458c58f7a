"""What is taken to the site: a project file for each bridge, and a sheet for the values that a file lacks."""

from __future__ import annotations

import time
from collections.abc import Iterable, Mapping
from typing import IO, Any

from piercalc.core.documents import refusal
from piercalc.core.maths import Num
from piercalc.core.units import System
from piercalc.core.work import Work
from piercalc.inventory.agency.templates import TEMPLATES
from piercalc.inventory.output.csv_file import csv_bytes
from piercalc.inventory.output.result import Screening
from piercalc.inventory.visits.opening import structure_of
from piercalc.project.collection import MOST_PROJECTS, write_collection
from piercalc.project.document import Project
from piercalc.project.files import dumps


def visit_projects(screening: Screening, sites: Num, system: System, shared: Mapping[str, Any]) -> Work[list[Project]]:
    """One for each bridge. A new one also gets the keys in `shared`, such as the profile."""
    bridges = {(_state(screening, site), structure_of(screening, site)): site for site in sites.tolist()}
    if len(bridges) > MOST_PROJECTS:
        raise refusal(f"That is {len(bridges):,} bridges, and the limit is {MOST_PROJECTS:,}. Choose fewer.")
    projects = []
    for done, site in enumerate(bridges.values()):
        projects.append(Project({**screening.visit(site, system), **({} if site in screening.visits else shared)}))
        yield done / len(bridges)
    return projects


def write_projects(projects: Iterable[Project], file: IO[bytes]) -> None:
    now = int(time.time() * 1000)
    write_collection(file, ((each.info.text("structure"), now, dumps(each).encode()) for each in projects))


def _state(screening: Screening, site: int) -> str:
    return screening.sites.labels["state"].at(site) if "state" in screening.sites.labels else ""


def join_sheet(screening: Screening, sites: Num) -> bytes:
    """The template for joining, with a row for each of those bridges that is on the visit list."""
    labels, names = screening.sites.labels, screening.sites.names
    number, *blanks = TEMPLATES["join"].partition("\n")[0].split(",")
    known = [key for key in ("state", "carries", "crosses") if key in labels]
    rows = (
        [names[site], *(labels[key].at(site) for key in known), *[""] * len(blanks)]
        for site in sites[screening.is_ranked[sites]].tolist()
    )
    return csv_bytes([[number, *known, *blanks], *rows])
