"""What the load path does to the capacity that the verdicts use."""

from __future__ import annotations

from piercalc.core.formatting import listed
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.methods import registry
from piercalc.methods.capacity.method import column_capacity
from piercalc.methods.case import Case

_CARRIED = ("joint_would_govern", "footing_advice", "footing_overturns")


def is_described(case: Case) -> bool:
    """Whether anything beyond the column is entered."""
    return case.pier.has("load_path") and any(case.pier.load_path.raw.values())


def least_capacity(case: Case) -> Quantity | None:
    """The column's, or less if a joint that is described or a capacity that is typed takes less load."""
    if is_described(case) and (path := case.rely_on(registry.LOAD_PATH)).findings:
        least: Quantity | None = path["capacity"]
        return least
    return column_capacity(case)


def governing_part(case: Case) -> str:
    """As in "cap moment". Empty if the column governs."""
    path = case.result(registry.LOAD_PATH) if is_described(case) else None
    if path and path.details and path.details.weakest and path["governed_by"] == path.details.weakest.id:
        return path.details.weakest.title.lower()
    return ""


def unchecked_parts(case: Case) -> str:
    """As in "top joint and cap". Empty if all are checked."""
    path = case.result(registry.LOAD_PATH) if is_described(case) else None
    return listed(path["not_checked"]) if path and path.findings else "joints, foundation and cap"


def carry_doubts(case: Case, trace: Trace) -> None:
    """A typed capacity stands for the joints too, so it is questioned only by what is entered."""
    if isinstance(case.pier.capacity, Quantity) and not is_described(case):
        return
    path = case.result(registry.LOAD_PATH)
    trace.repeat(*(each for each in path.notices if each.doubt or each.code in _CARRIED))
    trace.doubt(
        "load_path_not_counted",
        "What is entered for the joints, the foundation and the cap is not counted in the capacity. {why}",
        when=not path.findings and is_described(case), why=path.reason,
    )  # fmt: skip
