"""Drawings as inline SVG, shared by the page and the calculation package."""

from __future__ import annotations

from piercalc.methods.case import Case
from piercalc.report.drawings.barrier_plan import draw_barrier_plans
from piercalc.report.drawings.canvas import Drawing
from piercalc.report.drawings.elevation import draw_elevation, draw_impact_zones
from piercalc.report.drawings.plan import draw_site_plan
from piercalc.report.drawings.section import draw_section

__all__ = ["Drawing", "drawings_for", "site_plan"]


def site_plan(case: Case) -> Drawing | None:
    """The plan without a barrier, showing where each site input is measured. It is a schematic if they are missing."""
    return draw_site_plan(case.pier, case.system)


def drawings_for(method_id: str, case: Case) -> list[Drawing]:
    """The drawings that go with a method. Missing or bad input gives fewer, never an error."""
    if method_id not in ("barrier", "capacity", "performance"):
        return []
    pier, system, details = case.pier, case.system, case.result(method_id).details
    if method_id == "capacity":
        return [draw_section(pier, system), draw_elevation(pier, details and details.height, system)]
    if details is None:
        return []
    if method_id == "performance":
        return [draw_impact_zones(pier, details.zones, system)] if details.zones else []
    return list(draw_barrier_plans(pier, details, system))
