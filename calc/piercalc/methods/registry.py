"""The list of methods. It yields the results, the page's sections and the package's chapters."""

from __future__ import annotations

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Literal

from piercalc.core.record import Record


@dataclass(frozen=True)
class Method:
    """A method is the package `piercalc.methods.<id>`, imported only when it is needed.

    The package has `evaluate(case, trace) -> Findings`, and its `published.py` has the source's values and errata.
    With `own_inputs`, it also has a record `Inputs`, kept in each pier under `id`, and runs only where that is given.
    A method with a `card` gives one of the verdicts that stay in view, under that title.
    """

    id: str
    title: str
    standing: Literal["specification", "research"]
    section: str
    own_inputs: bool = False
    card: str = ""

    @property
    def module(self) -> ModuleType:
        return import_module(f"piercalc.methods.{self.id}")

    @property
    def inputs(self) -> type[Record]:
        kind: type[Record] = self.module.Inputs
        return kind


METHODS = (
    Method("decision", "Decision", "specification", "decision", card="Structure"),
    Method("remedies", "What would fix it", "specification", "decision"),
    Method("capacity", "Column capacity", "specification", "column"),
    Method("occupant", "Occupant risk", "specification", "occupants", card="Occupants"),
    Method("collapse", "Collapse risk", "specification", "collapse"),
    Method("site_trucks", "The site's own trucks", "research", "collapse", own_inputs=True),
    Method("performance", "Performance-based design", "research", "performance", own_inputs=True, card="Truck impact"),
    Method("barrier", "Barrier layout", "specification", "barrier"),
    Method("reliability", "Reliability", "research", "research", own_inputs=True),
    Method("multi_hazard", "Collision followed by blast", "research", "research", own_inputs=True),
    Method("strain_rate", "Strain-rate materials", "research", "research", own_inputs=True),
    Method("blast_load", "Blast load", "research", "research", own_inputs=True),
)
METHODS_BY_ID = {method.id: method for method in METHODS}
