"""What a failing pier can aim for. Each goal is judged by the real method."""

from __future__ import annotations

from piercalc.core.formatting import in_sentence
from piercalc.core.trace import Trace
from piercalc.methods.case import Case
from piercalc.methods.decision.protection import large_enough, worst_capacity
from piercalc.methods.remedies.option import Goal


def resisting(case: Case, trace: Trace) -> Goal:
    force = case.profile.design_force

    def resists(varied: Case) -> bool:
        capacity = worst_capacity(varied) if may_stand_unshielded(varied) else None
        return capacity is not None and bool(capacity >= force)

    return Goal("resist", f"Resist {trace.show(force)}", resists)


def _is_exempt(varied: Case) -> bool:
    if not may_stand_unshielded(varied):
        return False
    collapse = varied.result("collapse")
    return collapse.findings is not None and collapse["verdict"] == "exempt"


EXEMPT = Goal("exempt", "Be exempt by risk", _is_exempt)


def performing(case: Case) -> Goal:
    def meets_target(varied: Case) -> bool:
        performance = varied.result("performance")
        return performance.findings is not None and bool(performance["meets_target"])

    target = case.result("performance").outputs["target"].text(case.system)
    return Goal("performance", f"Reach {in_sentence(target)} (research)", meets_target)


def may_stand_unshielded(case: Case) -> bool:
    size = large_enough(case, Trace(case.system))
    return size is None or bool(size.holds)
