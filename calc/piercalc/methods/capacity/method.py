"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass, replace

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.errors import InputError, NotEvaluatedError
from piercalc.core.formatting import against
from piercalc.core.maths import Num
from piercalc.core.result import Findings, Headline
from piercalc.core.steps import Notice
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, Quantity
from piercalc.core.variables import Value, Var
from piercalc.mechanics.beam import FIRST_HINGE, FLEXURE
from piercalc.mechanics.concrete.bending import MOMENT_STRENGTH
from piercalc.mechanics.member import IMPACT_HEIGHT, Member, member_of, require_reach
from piercalc.methods import registry
from piercalc.methods.capacity import detailing, lrfd, nchrp, shear
from piercalc.methods.capacity.exhibits import exhibits
from piercalc.methods.case import Case

HINGES = "passes_by_hinges"
# The warnings under which a column may be weaker than its capacity says. A size or a steel ratio that the report did
# not simulate is not one of them: the LRFD section rules do not rest on those simulations.
DOUBTS = (
    "slender", "spiral_detailing", "tie_detailing", "below_minimum_ties", "passes_by_hinges", "nchrp_ends",
    "nchrp_rectangle",
)  # fmt: skip
# The NCHRP method's own capacity is for a load at 25 in, which is not the worst height.
AT_WORST_HEIGHT = {"lrfd": "lrfd", "nchrp": "nchrp_worst"}
_MODES = {"shear": "Shear", "flexure": "Flexure"}
RATIO = Var("LRFD capacity over the design force", "R/Q")
_PINNED = g.FORCE.named("R_pin", "Capacity if the ends act as pins")


@equation(RATIO, lrfd.CLAUSE, R=lrfd.CAPACITY, Q=g.FORCE.named("Q_CT", "Design force"))
def share_of_design_force(R: Num, Q: Num) -> Num:
    """The capacity as a share of the design force."""
    return R / Q


@dataclass(frozen=True)
class Capacities:
    member: Member
    lrfd: lrfd.Rating
    nchrp: nchrp.Rating | None

    @property
    def height(self) -> Quantity:
        """Of the impact that governs the LRFD method, above the ground."""
        return self.lrfd.governing.height


def evaluate(case: Case, trace: Trace) -> Findings[Capacities]:
    column, profile = case.pier.column, case.profile
    with trace.group("Section"):
        member, design_force = _member(case, trace), profile.design_force
        detailing.check(member, trace)
    code = lrfd.rate(member, profile.load_heights, profile.load_angles, trace)
    with trace.group("LRFD method: result"):
        ratio = trace.step(share_of_design_force, R=code.capacity, Q=design_force)
    _warn_of_hinges(code, design_force, trace)
    report = nchrp.rate(member, column, code, trace, chosen=_chooses_nchrp(case))
    trace.note(
        "connections", "This is the column alone. The load path compares its joints, the foundation and the cap."
    )
    pinned = _if_dowels_slip(member, case, trace)
    return Findings(
        headline=_headline(code, report, design_force, trace),
        outputs=_outputs(code, report, ratio) | pinned,
        exhibits=lambda: exhibits(member, code, report, design_force, case.system),
        details=Capacities(member, code, report),
    )


def column_capacity(case: Case) -> Quantity | None:
    """For the methods that need this one: the typed capacity, or that of the chosen method under the worst load."""
    chosen = case.pier.capacity
    if isinstance(chosen, Quantity):
        return chosen
    column = case.rely_on(registry.CAPACITY)
    capacity: Quantity | None = column[AT_WORST_HEIGHT[chosen]] if column.findings else None
    return capacity


def doubts_among(notices: Iterable[Notice]) -> list[Notice]:
    return [notice for notice in notices if notice.severity == "warning" and notice.code in DOUBTS]


def rated_member(case: Case) -> Member | None:
    """The column, if this method rates it. Nothing is recorded, and no capacity is worked out."""
    unwatched = copy(case)
    unwatched.pier, unwatched.profile = case.pier.watched(None), case.profile.watched(None)
    try:
        return _member(unwatched, Trace(keep=False))
    except (NotEvaluatedError, InputError):
        return None


def _member(case: Case, trace: Trace) -> Member:
    if case.pier.is_wall:
        raise NotEvaluatedError("The capacity methods rate columns, not walls or abutments. Type a capacity instead.")
    member = member_of(case.pier.column, trace)
    require_reach(case.pier, max(case.profile.load_heights[1], nchrp.LOAD_HEIGHT), trace)
    return member


def _if_dowels_slip(member: Member, case: Case, trace: Trace) -> dict[str, Value]:
    """Only for a column with a year built. A free-standing one has no capacity on a pin."""
    if not case.pier.column.has("year_built") or member.ends == "pinned-pinned":
        return {}
    pinned = Quantity(0.0, KIP)
    if member.ends != "fixed-free":
        profile = case.profile
        pinned = lrfd.capacity_alone(replace(member, ends="pinned-pinned"), profile.load_heights, profile.load_angles)
    trace.warn(
        "old_dowels",
        "Old dowels may be too short to develop the moment strength. With pinned ends the capacity is {pinned}.",
        pinned=pinned,
    )
    return {"lrfd_pinned": _PINNED.of(pinned)}


def _chooses_nchrp(case: Case) -> bool:
    """The choice changes no number here, so it is not recorded as an input, and a bad one stops nothing."""
    chosen = case.pier.watched(None).capacity if case.pier.sound("capacity") else None
    return isinstance(chosen, str) and chosen == "nchrp"


def _force(load: Quantity, design_force: Quantity, trace: Trace) -> str:
    unit = lrfd.CAPACITY.shown(trace.system)
    return f"{against(load.to(unit), design_force.to(unit), 3)} {unit.symbol}"


def _warn_of_hinges(code: lrfd.Rating, design_force: Quantity, trace: Trace) -> None:
    if not code.first_hinge < design_force <= code.capacity:
        return
    capacity, first = (_force(load, design_force, trace) for load in (code.capacity, code.first_hinge))
    overload = against(design_force.to(KIP) / code.first_hinge.to(KIP), 1, 3)
    trace.warn(
        "passes_by_hinges",
        f"The column resists {trace.show(design_force)} only by forming hinges ({capacity}). The first forms at "
        f"{first}; the elastic moment is {overload} times the strength. Expect permanent damage. The footing and the "
        "cap must take the moments that the load path lists, and the bars must be fully anchored, with no lap splice "
        "at a hinge. Hinge rotation is not checked.",
    )


def _outputs(code: lrfd.Rating, report: nchrp.Rating | None, ratio: Quantity) -> dict[str, Value]:
    usual, worst = (report.usual, report.worst) if report else (None, None)
    across = {
        "moment_across": MOMENT_STRENGTH.named("M_n2", "Moment strength across the traffic").of(code.webs[-1].moment)
    }
    return {
        "lrfd": lrfd.CAPACITY.of(code.capacity),
        "mode": Var("Governing mode, LRFD method", choices=_MODES).of(code.mode),
        "ratio": RATIO.of(ratio),
        "height": IMPACT_HEIGHT.of(code.governing.height),
        "lrfd_shear": shear.SHEAR.of(code.shear.load),
        "lrfd_flexure": FLEXURE.of(code.flexure.load),
        "first_hinge_load": FIRST_HINGE.of(code.first_hinge),
        "nchrp": nchrp.CAPACITY.of(usual and usual.capacity),
        "nchrp_worst": nchrp.WORST_CAPACITY.of(worst and worst.capacity),
        "moment": MOMENT_STRENGTH.of(code.webs[0].moment),
        "angle": lrfd.IMPACT_ANGLE.of(code.governing.angle),
        **(across if len(code.webs) > 1 else {}),
        "shear_strength": shear.STRENGTH.of(code.failure.strength),
        "strain": shear.STRAIN.of(code.failure.strain),
        "beta": shear.BETA.of(code.failure.beta),
        "theta": shear.THETA.of(code.failure.theta),
        "nchrp_mode": Var("Governing mode, NCHRP method", choices=_MODES).of(usual and usual.mode),
        "nchrp_shear": nchrp.SHEAR.of(usual and usual.shear),
        "nchrp_hinge": nchrp.HINGE.of(usual and usual.hinge),
        "nchrp_worst_hinge": nchrp.HINGE.named("R_H", "Hinge load, under the worst load").of(worst and worst.hinge),
    }


def _headline(code: lrfd.Rating, report: nchrp.Rating | None, design_force: Quantity, trace: Trace) -> Headline:
    worst, relation = code.governing, "<" if code.capacity < design_force else "≥"
    angle = f", at {trace.show(worst.angle)} to the traffic" if worst.angle.value else ""
    other = ""
    if report:
        least = _force(report.worst.capacity, design_force, trace)
        other = f" At its own worst height, the NCHRP method gives {least}, in {report.worst.mode}."
    return Headline(
        f"{_MODES[code.mode]} governs",
        f"LRFD {_force(code.capacity, design_force, trace)} {relation} {trace.show(design_force)} design force",
        "caution" if doubts_among(trace.notices) else "neutral",
        lrfd.CLAUSE,
        f"The worst impact is {trace.show(worst.height)} above the ground{angle}.{other}",
    )
