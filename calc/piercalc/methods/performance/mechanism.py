"""The capacity-design check: do three plastic hinges form before the column fails in shear?"""

from __future__ import annotations

from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.maths import Num, minimum
from piercalc.core.record import require
from piercalc.core.sources import FHWA_2018, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.concrete.bending import ASSUMPTIONS, MOMENT_STRENGTH
from piercalc.mechanics.concrete.section import SECTION_FIELDS, moment_strength, section_of
from piercalc.methods.capacity.method import rated_member
from piercalc.methods.case import Case
from piercalc.methods.performance.assessment import TractorAssessment
from piercalc.methods.performance.demand import LOAD_ABOVE_GROUND, SHEARS
from piercalc.methods.performance.shear import CAPACITY
from piercalc.methods.performance.ties import REQUIRED_TIES, Ties, ties_giving

MECHANISM_SHEAR = g.FORCE.named("V_p", "Shear when the hinges form")
SUGGESTED_MOMENT = Var("Suggested moment strength", "M_p", u.KIP_FOOT).least()
_ARM = g.LENGTH.named("a", "From the load to the nearer end")
_LOAD_HEIGHT = g.LENGTH.named("y", "Load's height above the ground: the source's 5 ft, less its 2.4 ft embedment")
_STEP_7 = FHWA_2018.at("design step 7")


@equation(_ARM, OUR_RULE.at("load height"), e=g.EMBEDMENT, y=_LOAD_HEIGHT, L=g.HEIGHT)
def load_arm(e: Num, y: Num, L: Num) -> Num:
    """Distance from the load to the nearer end, whose short length takes the greater shear."""
    return minimum(e + y, L - e - y)


@equation(MECHANISM_SHEAR, _STEP_7, M_n=MOMENT_STRENGTH.in_(u.KIP_FOOT), a=_ARM)
def mechanism_shear(M_n: Num, a: Num) -> Num:
    """Shear in that length when hinges form at both its ends."""
    return 2 * M_n / a


@equation(SUGGESTED_MOMENT, FHWA_2018.at("design step 5"), a=_ARM, D_2=SHEARS[1], k=Var("Target's engine limit", "k_e"))
def suggested_moment(a: Num, D_2: Num, k: Num) -> Num:
    """The moment strength at which hinges form under the shear capacity that the target needs."""
    return a * D_2 / (2 * k)


@dataclass(frozen=True)
class Mechanism:
    """Without the column's bars, only the suggested moment is known. With `ties`, hinges would form first."""

    suggested: Quantity | None = None
    moment: Quantity | None = None
    shear: Quantity | None = None
    hinges_first: bool | None = None
    ties: Ties | None = None


def _moment(case: Case, trace: Trace) -> Quantity:
    """Under whichever axial load makes it greater. The working is left out where the capacity method shows it."""
    column = case.pier.column
    require(column.lacks_for_shape(*SECTION_FIELDS, "axial_load"))
    quiet = Trace(trace.system, keep=False)
    section = section_of(column, quiet)
    moment = moment_strength(section, column.axial_load, quiet)
    if column.has("service_load") and moment_strength(section, column.service_load, quiet) > moment:
        return moment_strength(section_of(column, trace), column.service_load, trace)
    if rated_member(case) is None:
        return moment_strength(section_of(column, trace), column.axial_load, trace)
    how = "As worked under Column capacity, by strain compatibility."
    trace.finding(MOMENT_STRENGTH.of(moment), ASSUMPTIONS, how, g.AXIAL_LOAD.of(column.axial_load))
    return moment


def check_mechanism(case: Case, found: TractorAssessment, trace: Trace) -> Mechanism:
    column, demand, shear, target = case.pier.column, found.demand, found.shear, found.target
    arm = trace.step(load_arm, e=column.embedment, y=LOAD_ABOVE_GROUND, L=column.height)
    suggested = trace.step(suggested_moment, a=arm, D_2=demand.engine, k=target.engine)
    try:
        moment = _moment(case, trace)
    except NotEvaluatedError as error:
        text = "Not checked: whether hinges form before shear fails, as the limits assume. {why}"
        trace.doubt("capacity_design_not_checked", text, why=error.reason, source=_STEP_7)
        return Mechanism(suggested)
    at_hinging = trace.step(mechanism_shear, M_n=moment, a=arm)
    question = "Do hinges form before shear fails?"
    hinges_first = trace.check(question, MECHANISM_SHEAR.of(at_hinging), "≤", CAPACITY.of(shear.total), _STEP_7)
    trace.doubt(
        "shear_fails_first",
        "Shear will fail before hinges form ({at_hinging} > {capacity}): add ties or remove main bars. "
        "The source's design step 7 is not met, and its limits are meant for columns that meet it.",
        when=not hinges_first, at_hinging=at_hinging, capacity=shear.total, source=_STEP_7,
    )  # fmt: skip
    for_hinges = at_hinging - shear.concrete
    trace.note(
        "hinges_need_more_ties",
        "For hinges to form first, the ties must give {for_hinges}. The target alone needs only {for_target}.",
        when=for_hinges > found.ties.capacity, source=_STEP_7,
        for_hinges=REQUIRED_TIES.of(for_hinges), for_target=REQUIRED_TIES.of(found.ties.capacity),
    )  # fmt: skip
    trace.note(
        "moment_below_suggested",
        "The moment strength, {moment}, is under the {suggested} that the source suggests. This is advice only: "
        "the source's own validation columns fall short of it.",
        when=moment < suggested, moment=moment, suggested=SUGGESTED_MOMENT.of(suggested),
        erratum="performance-suggested-moment",
    )  # fmt: skip
    return Mechanism(suggested, moment, at_hinging, hinges_first, ties_giving(for_hinges, shear, Trace(keep=False)))
