"""What a failing pier can aim for. A search runs the methods' own arithmetic without their working."""

from __future__ import annotations

from dataclasses import replace

from piercalc.core.errors import InputError, NotEvaluatedError
from piercalc.core.formatting import in_sentence
from piercalc.core.maths import Num
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.methods import registry
from piercalc.methods.capacity.lrfd import capacity_alone
from piercalc.methods.case import Case
from piercalc.methods.collapse.hits import truck_hits
from piercalc.methods.collapse.resistance import resistance, worst_capacity
from piercalc.methods.collapse.risk import NEAR_LIMIT, Exposure, Risk
from piercalc.methods.decision.protection import large_enough
from piercalc.methods.remedies.option import Goal, member_in

EXEMPT = "exempt"
_STRENGTH_JUDGES = (registry.CAPACITY, registry.DECISION)


def resisting(case: Case, trace: Trace) -> Goal:
    force = case.profile.design_force

    def resists(varied: Case) -> bool:
        if not may_stand_unshielded(varied):
            return False
        capacity = _lrfd_capacity(varied) if _by_lrfd(varied) else worst_capacity(varied)
        return capacity is not None and bool(capacity >= force)

    return Goal("resist", f"Resist {trace.show(force)}", resists, _STRENGTH_JUDGES)


def exempting(risk: Risk) -> Goal:
    """`risk` is the present pier's. A variation keeps its traffic, and changes only its size, offsets and strength."""
    struck: dict[tuple[Quantity, ...], Risk] = {}

    def is_exempt(varied: Case) -> bool:
        if not may_stand_unshielded(varied):
            return False
        capacity = _lrfd_capacity(varied) if _by_lrfd(varied) else resistance(varied, Trace(keep=False)).capacity
        # A column only grows, and so draws more hits: too weak for the present ones is too weak.
        if capacity is None or not is_clear_of_limit(risk, capacity):
            return False
        size, *offsets = place = (varied.pier.column.size, *(each.offset for each in varied.pier.directions))
        if place not in struck:
            exposures = [moved(each, offset, size) for each, offset in zip(risk.exposures, offsets, strict=True)]
            struck[place] = replace(risk, exposures=exposures)
        return bool(is_clear_of_limit(struck[place], capacity))

    return Goal(EXEMPT, "Be exempt by risk", is_exempt, _STRENGTH_JUDGES)


def is_clear_of_limit(risk: Risk, capacity: Quantity) -> Num:
    """Exempt, and not so near the limit that the exemption would be in doubt."""
    return (risk.frequency_at(capacity, upper=True) < risk.limit) & (
        risk.frequency_at(capacity) < NEAR_LIMIT * risk.limit
    )


def moved(exposure: Exposure, offset: Quantity, size: Quantity) -> Exposure:
    """The same traffic, past a pier at another offset or of another size."""
    approach = replace(exposure.hits.approach, offset=offset, size=size)
    return replace(exposure, hits=truck_hits(approach, Trace(keep=False)))


def _by_lrfd(case: Case) -> bool:
    return isinstance(case.pier.capacity, str) and case.pier.capacity == "lrfd" and "load_path" not in case.pier.raw


def _lrfd_capacity(case: Case) -> Quantity | None:
    member = member_in(case)
    try:
        return capacity_alone(member, case.profile.load_heights, case.profile.load_angles) if member else None
    except NotEvaluatedError:
        return None


def performing(case: Case) -> Goal:
    # A research method loads only when it is asked for.
    from piercalc.methods.performance import method as performance

    inputs = case.inputs_of(registry.PERFORMANCE.id)
    assert isinstance(inputs, performance.Inputs)

    def meets_target(varied: Case) -> bool:
        try:
            return performance.is_designed_for(varied, inputs)
        except (NotEvaluatedError, InputError):
            return False

    target = case.result(registry.PERFORMANCE).outputs["target"].text(case.system)
    return Goal("performance", f"Reach {in_sentence(target)} (research)", meets_target, (registry.PERFORMANCE,))


def may_stand_unshielded(case: Case) -> bool:
    size = large_enough(case, Trace(case.system))
    return size is None or bool(size.holds)
