"""Drawings as inline SVG, shared by the page and the calculation package."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from piercalc.methods.case import Case
from piercalc.methods.registry import BARRIER, CAPACITY, LOAD_PATH, METHODS_BY_ID, PERFORMANCE, REMEDIES, RETROFIT
from piercalc.methods.remedies.table import in_rank
from piercalc.model.as_built import taken_off
from piercalc.report.drawings.barrier_plan import draw_barrier_plans
from piercalc.report.drawings.canvas import Drawing
from piercalc.report.drawings.cross_section import cross_sections
from piercalc.report.drawings.elevation import draw_elevation, draw_impact_zones
from piercalc.report.drawings.force_diagrams import draw_force_diagram
from piercalc.report.drawings.plan import draw_site_plan
from piercalc.report.drawings.retrofit import draw_retrofit
from piercalc.report.drawings.section import draw_section

__all__ = ["Drawing", "cross_sections", "drawings_for", "site_plan"]


def site_plan(case: Case) -> Drawing | None:
    """The plan without a barrier, showing where each site input is measured. It is a schematic if they are missing."""
    return draw_site_plan(case.pier, case.system)


def drawings_for(method_id: str, case: Case) -> list[Drawing]:
    """The drawings that the registry gives a method. Missing or bad input gives fewer, never an error."""
    return [drawing for name in METHODS_BY_ID[method_id].drawings for drawing in _DRAWINGS[name](case)]


def _elevation(case: Case) -> Iterable[Drawing]:
    capacities = case.result(CAPACITY).details
    return [draw_elevation(case.pier, capacities.height if capacities else None, case.system)]


def _force_diagrams(case: Case) -> Iterable[Drawing]:
    path = case.result(LOAD_PATH).details
    return [
        draw_force_diagram(each, number, case.system) for number, each in enumerate(path.diagrams if path else (), 1)
    ]


def _impact_zones(case: Case) -> Iterable[Drawing]:
    found = case.result(PERFORMANCE).details
    return [draw_impact_zones(case.pier, found.zones, case.system)] if found and found.zones else []


def _barrier_plans(case: Case) -> Iterable[Drawing]:
    barriers = case.result(BARRIER).details
    return draw_barrier_plans(case.pier, barriers, case.system) if barriers else []


def _retrofit(case: Case) -> Iterable[Drawing]:
    if not case.result(RETROFIT).findings:
        return []
    return draw_retrofit(case.varied(taken_off(case.pier)).pier, case.pier, case.system)


def _retrofit_options(case: Case) -> Iterable[Drawing]:
    options = case.result(REMEDIES).details
    for option in in_rank(options) if options and case.pier.is_existing else ():
        after = case.varied(option.changes).pier
        yield from draw_retrofit(case.pier, after, case.system, f"option-{option.id}", option.name)


_DRAWINGS: dict[str, Callable[[Case], Iterable[Drawing]]] = {
    "section": lambda case: [draw_section(case.pier, case.system)],
    "elevation": _elevation,
    "force diagrams": _force_diagrams,
    "impact zones": _impact_zones,
    "barrier plans": _barrier_plans,
    "retrofit": _retrofit,
    "retrofit options": _retrofit_options,
}
