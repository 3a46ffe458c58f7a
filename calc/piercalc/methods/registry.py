"""The list of methods. It yields the results, the page's sections and the package's chapters.

A method is named above those that need it, so needs can point only one way.
"""

from __future__ import annotations

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any, Generic, Literal

from piercalc.core.record import Record
from piercalc.core.result import Details

if TYPE_CHECKING:
    from piercalc.methods.barrier.method import Barriers
    from piercalc.methods.capacity.method import Capacities
    from piercalc.methods.collapse.risk import Risk
    from piercalc.methods.decision.path import Decision
    from piercalc.methods.load_path.method import LoadPath
    from piercalc.methods.occupant.chain import Chain
    from piercalc.methods.performance.assessment import Assessment
    from piercalc.methods.remedies.option import Option


@dataclass(frozen=True, eq=False)
class Method(Generic[Details]):
    """A method is the folder `piercalc.methods.<id>`, imported only when it is needed.

    Its `method.py` has `evaluate(case, trace) -> Findings`, and its `published.py` the source's values and errata.
    """

    id: str
    title: str
    standing: Literal["specification", "research"]
    section: str  # of the page
    own_inputs: bool = False  # Its record `Inputs` is kept in each pier under `id`, and it runs only where given.
    card: str = ""  # the title under which its verdict stays in view
    needs: tuple[Method[Any], ...] = ()  # the only other methods whose results and code it may use
    drawings: tuple[str, ...] = ()  # of those in `piercalc.report.drawings`
    bare_column: bool = False  # It rates the column as built, and takes no account of concrete added to it.
    tables: tuple[str, ...] = ()  # the exhibits that are its answer: they lead, and the terminal prints them too
    searches: bool = False  # It reruns other methods many times, so it is slow and has no verdict of its own.

    @property
    def module(self) -> ModuleType:
        """A small method may keep `evaluate` in its `__init__.py`."""
        package = import_module(f"piercalc.methods.{self.id}")
        return package if hasattr(package, "evaluate") else import_module(f"{package.__name__}.method")

    @property
    def inputs(self) -> type[Record]:
        kind: type[Record] = self.module.Inputs
        return kind


CAPACITY: Method[Capacities] = Method(
    "capacity", "Column capacity", "specification", "column", drawings=("section", "elevation"), bare_column=True
)
LOAD_PATH: Method[LoadPath] = Method(
    "load_path",
    "Load path",
    "specification",
    "load_path",
    needs=(CAPACITY,),
    drawings=("force diagrams",),
    tables=("load-path-checks",),
    bare_column=True,
)
COLLAPSE: Method[Risk] = Method(
    "collapse", "Collapse risk", "specification", "collapse", needs=(CAPACITY, LOAD_PATH), bare_column=True
)
SITE_TRUCKS: Method[Any] = Method(
    "site_trucks", "The site's own trucks", "research", "collapse", own_inputs=True, needs=(COLLAPSE,), bare_column=True
)
OCCUPANT: Method[list[Chain]] = Method("occupant", "Occupant risk", "specification", "occupants", card="Occupants")
DECISION: Method[Decision] = Method(
    "decision",
    "Decision",
    "specification",
    "decision",
    card="Structure",
    needs=(CAPACITY, LOAD_PATH, COLLAPSE, SITE_TRUCKS, OCCUPANT),
)
BARRIER: Method[Barriers] = Method(
    "barrier", "Barrier layout", "specification", "barrier", needs=(DECISION,), drawings=("barrier plans",)
)
PERFORMANCE: Method[Assessment] = Method(
    "performance", "Performance-based design", "research", "performance",
    own_inputs=True, card="Truck impact", needs=(CAPACITY,), drawings=("impact zones",), bare_column=True,
)  # fmt: skip
RETROFIT: Method[Any] = Method(
    "retrofit", "Retrofit", "specification", "retrofit", needs=(DECISION, COLLAPSE, OCCUPANT), drawings=("retrofit",)
)
REMEDIES: Method[tuple[Option, ...]] = Method(
    "remedies", "What would fix it", "specification", "decision",
    needs=(DECISION, CAPACITY, LOAD_PATH, COLLAPSE, OCCUPANT, BARRIER, PERFORMANCE, RETROFIT), searches=True,
    drawings=("retrofit options",),
)  # fmt: skip

METHODS: tuple[Method[Any], ...] = (
    DECISION,
    REMEDIES,
    RETROFIT,
    CAPACITY,
    LOAD_PATH,
    OCCUPANT,
    COLLAPSE,
    SITE_TRUCKS,
    PERFORMANCE,
    BARRIER,
    Method("reliability", "Reliability", "research", "research", own_inputs=True, bare_column=True),
    Method("multi_hazard", "Collision followed by blast", "research", "research", own_inputs=True, bare_column=True),
    Method("strain_rate", "Strain-rate materials", "research", "research", own_inputs=True),
    Method("blast_load", "Blast load", "research", "research", own_inputs=True),
)
METHODS_BY_ID = {method.id: method for method in METHODS}
