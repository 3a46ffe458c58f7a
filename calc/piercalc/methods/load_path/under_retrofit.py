"""What is known against the parts that added concrete passes the design force on to."""

from __future__ import annotations

from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.methods import registry
from piercalc.methods.capacity.method import column_capacity
from piercalc.methods.case import Case

_SHARED = OUR_RULE.at("a wall shares the force equally among its columns' foundations")
_TO_CAP = OUR_RULE.at("a collared column passes the cap as much as a bare one")


def doubt_supports(case: Case, trace: Trace) -> None:
    """A wall takes the force to all the columns' foundations. A collar leaves each column to span to the cap."""
    pier, force, path = case.pier, case.profile.design_force, case.result(registry.LOAD_PATH)
    is_wall = pier.strengthening.is_wall
    sharing = pier.columns if is_wall and pier.has("columns") and not pier.is_wall else 1
    loads = _loads_reaching("foundation", case)
    # A shaft is taken to have the column's section. A strut's own calculation covers it.
    if pier.column.is_on_shaft and not pier.strut_capacity:
        loads += [own] if (own := column_capacity(case)) else []
        trace.doubt(
            "retrofit_unchecked",
            "The new concrete passes the design force to a drilled shaft of unknown strength. Describe the column, or "
            "type its capacity.",
            when=not loads,
        )
    if loads:
        trace.doubt(
            "retrofit_foundation_weak",
            "The new concrete passes the design force, {force}, to a foundation that takes only {load}.",
            when=min(loads) * sharing < force, force=force, load=min(loads) * sharing, source=_SHARED,
        )  # fmt: skip
    if not is_wall and (loads := _loads_reaching("cap", case)):
        trace.doubt(
            "retrofit_cap_weak", "Collars do not relieve the cap, which takes a load of only {load}.",
            when=min(loads) < force, load=min(loads), source=_TO_CAP,
        )  # fmt: skip
    trace.doubt(
        "retrofit_unchecked",
        "The capacities typed beyond the column are not compared with what the new concrete passes on. {why}",
        when=not path.findings and bool(pier.load_path.foundation.raw or (not is_wall and pier.load_path.cap.raw)),
        why=path.reason,
    )
    trace.repeat(*(each for each in path.notices if each.code in ("footing_advice", "footing_overturns")))


def _loads_reaching(support: str, case: Case) -> list[Quantity]:
    path = case.result(registry.LOAD_PATH).details
    return [row.load for row in (path.rows if path else ()) if row.id.startswith(support) and row.load]
