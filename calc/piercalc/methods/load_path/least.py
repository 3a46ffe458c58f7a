"""What the load path does to the capacity that the verdicts use. It is run for them only where it can matter."""

from __future__ import annotations

from piercalc.core.formatting import listed
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.methods import registry
from piercalc.methods.capacity.method import DOUBTS, column_capacity
from piercalc.methods.case import Case
from piercalc.methods.load_path.joints import may_slide_first
from piercalc.methods.load_path.row import Row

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


def weakest_part(case: Case) -> Row | None:
    """Of the joints that are described and the capacities that are typed, whether or not the column has a capacity."""
    path = case.result(registry.LOAD_PATH).details if is_described(case) else None
    return path.weakest if path else None


def governing_part(case: Case) -> str:
    """As in "cap moment". Empty if the column governs, or a strut has a capacity of its own."""
    part = None if case.pier.strut_capacity else weakest_part(case)
    return part.title.lower() if part and case.result(registry.LOAD_PATH)["governed_by"] == part.id else ""


def unchecked_parts(case: Case) -> str:
    """As in "top joint and cap". Empty if all are checked."""
    path = case.result(registry.LOAD_PATH) if is_described(case) else None
    if path and path.findings:
        return listed(path["not_checked"]) if path["not_checked"] else ""
    return "joints, foundation and cap"


def carry_doubts(case: Case, trace: Trace) -> None:
    """Those about the parts beyond the column."""
    if not is_described(case) and not _may_default_joint_govern(case):
        return
    path = case.result(registry.LOAD_PATH)
    trace.repeat(*(each for each in path.notices if (each.doubt and each.code not in DOUBTS) or each.code in _CARRIED))
    trace.doubt(
        "load_path_not_counted",
        "What is entered for the joints, the foundation and the cap is not counted in the capacity. {why}",
        when=not path.findings and is_described(case), why=path.reason,
    )  # fmt: skip


def _may_default_joint_govern(case: Case) -> bool:
    """A typed capacity stands for the joints too, so it is questioned only by what is entered."""
    if isinstance(case.pier.capacity, Quantity):
        return False
    rated, capacity = case.result(registry.CAPACITY).details, column_capacity(case)
    return bool(rated and capacity and may_slide_first(rated.member, capacity))
