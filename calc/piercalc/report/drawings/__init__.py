"""Drawings as inline SVG, shared by the page and the calculation package."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.methods.case import Case


@dataclass(frozen=True)
class Drawing:
    """`svg` stands alone, and `description` says in words what it shows."""

    id: str
    title: str
    svg: str
    description: str


def site_plan(case: Case) -> Drawing | None:
    """The plan without a barrier, showing where each site input is measured."""
    return None


def drawings_for(method_id: str, case: Case) -> list[Drawing]:
    """The drawings that go with a method. Missing or bad input gives fewer, never an error."""
    return []
