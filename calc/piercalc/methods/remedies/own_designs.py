"""Routes for a built pier that rest on a calculation which this program does not make."""

from __future__ import annotations

from collections.abc import Iterator

from piercalc.core.trace import Trace
from piercalc.methods import registry
from piercalc.methods.case import Case


def own_designs(case: Case, trace: Trace) -> Iterator[str]:
    """The one that needs no construction comes first."""
    pier, profile = case.pier, case.profile
    force = trace.show(profile.design_force)
    is_lone = pier.is_wall or (pier.has("columns") and pier.columns == 1)
    if profile["accept_redundant"] and not is_lone:
        yield "No construction: a calculation that the bridge stands with any one column gone. Attest it."
    if not (pier.has("kind") and pier.kind == "abutment"):
        as_barrier = " or as a MASH TL-5 barrier" if profile["accept_barrier_wall"] else ""
        yield f"A crash strut designed for {force}{as_barrier}. Enter its size and reference as the added concrete."
    if _only_shear_falls_short(case):
        yield f"A steel or fibre jacket, since only shear falls short of {force}. Type its capacity and reference."


def _only_shear_falls_short(case: Case) -> bool:
    """A jacket stops short of the footing and the cap, so it adds nothing to flexure or to the joints."""
    capacity, path, force = case.result(registry.CAPACITY), case.result(registry.LOAD_PATH), case.profile.design_force
    if not (capacity.findings and path.details):
        return False
    beyond = [row.load for row in path.details.rows if row.load and row.role in ("limit", "assumed")]
    return all(load >= force for load in (capacity["lrfd_flexure"], *beyond))
