"""Which capacity the collapse chain uses: a typed one, or one computed from the column."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.methods.case import Case
from piercalc.model.pier import CAPACITY_METHODS

_SHEAR_PLANES = {"lrfd": "one shear plane", "nchrp": "two shear planes"}


@dataclass(frozen=True)
class Resistance:
    """`basis` is `typed`, `lrfd` or `nchrp`. `capacity` is `None` when the column cannot give one."""

    basis: str
    capacity: Quantity | None


def resistance(case: Case, trace: Trace) -> Resistance:
    chosen = case.pier.capacity
    if isinstance(chosen, Quantity):
        text = "The typed capacity, {capacity}, is used. It must be the least of shear, flexure and the connections."
        trace.note("capacity_typed", text, capacity=chosen)
        warn_of_doubts(case, trace)
        return Resistance("typed", chosen)
    column = case.rely_on("capacity")
    capacity = column[chosen] if column.findings else None
    if capacity is None:
        trace.warn(
            "capacity_missing",
            "There is no capacity, so no collapse frequency. Type one, or let the column give one. {why}",
            why=column.reason or f"The {CAPACITY_METHODS[chosen]} is withheld for this column.",
        )
    else:
        text = f"The capacity, {{capacity}}, is the {CAPACITY_METHODS[chosen]}'s, which counts {_SHEAR_PLANES[chosen]}."
        trace.note("capacity_computed", text, capacity=capacity)
        warn_of_doubts(case, trace)
    return Resistance(chosen, capacity)


def warn_of_doubts(case: Case, trace: Trace) -> None:
    """Whatever is known against the capacity in use goes with every verdict that rests on it."""
    chosen, column = case.pier.capacity, case.result("capacity")
    if not column.findings:
        return
    lrfd = column["lrfd"]
    if isinstance(chosen, Quantity):
        text = "The typed capacity is more than the {lrfd} that the LRFD method gives for the column entered."
        trace.warn("capacity_above_column", text, when=chosen > lrfd, lrfd=lrfd)
        return
    trace.warn(
        "capacity_above_lrfd",
        "The NCHRP method ignores the column's ends and axial load. The LRFD method, which does not, gives {lrfd}.",
        when=column[chosen] is not None and column[chosen] > lrfd, lrfd=lrfd,
    )  # fmt: skip
    trace.warn(
        "capacity_qualified",
        "The column's capacity comes with warnings: read them before relying on it.",
        when=any(each.severity == "warning" and not each.code.startswith("profile_") for each in column.notices),
        outside=column.extrapolated,
    )
