"""The least ties that reach a target level."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.formatting import with_unit
from piercalc.core.maths import Num, maximum, minimum
from piercalc.core.rounding import rounded_down
from piercalc.core.sources import FHWA_2018, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity, System
from piercalc.core.variables import Var
from piercalc.methods.performance.demand import SHEARS, Demand
from piercalc.methods.performance.inputs import DEMAND
from piercalc.methods.performance.levels import CRACKING_RATIO, Level
from piercalc.methods.performance.scope import Section
from piercalc.methods.performance.shear import (
    ACI_LIMITS,
    CONCRETE_SHEAR,
    DEPTH,
    TIE_CAP,
    WIDEST_SPACING,
    Shear,
    widest_spacing,
)
from piercalc.model.section import TIE_AREA

REQUIRED_TIES = g.FORCE.named("C_s,req", "Tie capacity to exceed for the target").least()
REQUIRED_SPACING = g.SMALL_LENGTH.named("s_req", "Widest spacing of these ties for the target").most()
_DIRECT = OUR_RULE.at("design steps 5 to 9, solved for the ties")
_FIRST_SHEAR = g.FORCE.named("D_e", "Larger of the bumper and engine shears")
_INTACT = g.FORCE.named("C_s,A", "Ties that keep the concrete working")
_CRACKED = g.FORCE.named("C_s,B", "Ties that carry the trailer alone")
_LIMIT = Var("The target's limit", "k")
_SPACING_STEPS = {"us": Quantity(0.25, u.INCH), "si": Quantity(5, u.MILLIMETRE)}
_LEAST_GAP = Quantity(1, u.INCH)


@equation(_FIRST_SHEAR, _DIRECT, D_1=SHEARS[0], D_2=SHEARS[1])
def first_shear(D_1: Num, D_2: Num) -> Num:
    """The larger of the two base shears that come before the trailer's."""
    return maximum(D_1, D_2)


@equation(_INTACT, _DIRECT, D_e=_FIRST_SHEAR, D_3=SHEARS[2], k=_LIMIT, V_c=CONCRETE_SHEAR)
def ties_if_intact(D_e: Num, D_3: Num, k: Num, V_c: Num) -> Num:
    """Tie capacity that keeps the engine ratio under 2, so that the concrete also resists the trailer."""
    return maximum(maximum(D_e / 2, D_3 / k) - V_c, 0)


@equation(_CRACKED, _DIRECT, D_e=_FIRST_SHEAR, D_3=SHEARS[2], k=_LIMIT, V_c=CONCRETE_SHEAR)
def ties_if_cracked(D_e: Num, D_3: Num, k: Num, V_c: Num) -> Num:
    """Tie capacity that keeps the engine ratio under 2.75 and resists the trailer alone."""
    return maximum(D_e / 2.75 - V_c, D_3 / k)


@equation(REQUIRED_TIES, _DIRECT, A=_INTACT, B=_CRACKED)
def lesser_route(A: Num, B: Num) -> Num:
    """Either way reaches the target, so the lighter ties are enough."""
    return minimum(A, B)


@equation(REQUIRED_TIES, FHWA_2018.table(12), D=DEMAND, k=_LIMIT, V_c=CONCRETE_SHEAR)
def ties_for_single_unit(D: Num, k: Num, V_c: Num) -> Num:
    """Tie capacity that keeps a single-unit truck's ratio under the target's limit."""
    return maximum(D / k - V_c, 0)


@equation(REQUIRED_SPACING, _DIRECT, A_v=TIE_AREA, f_y=g.TIE_STRENGTH, d=DEPTH, C_s=REQUIRED_TIES, s=WIDEST_SPACING)
def required_spacing(A_v: Num, f_y: Num, d: Num, C_s: Num, s: Num) -> Num:
    """The spacing at which these ties give that capacity, up to the widest allowed."""
    return minimum(A_v * f_y * d / C_s, s)


@dataclass(frozen=True)
class Ties:
    """`spacing` is for the user's own tie bar and legs, and `None` where no ties can reach the target."""

    capacity: Quantity
    spacing: Quantity | None

    def to_specify(self, section: Section, system: System) -> Quantity | None:
        """The spacing rounded down to a figure for a drawing, or `None` if concrete could not pass between."""
        if self.spacing is None:
            return None
        rounded = rounded_down(self.spacing, _SPACING_STEPS[system])
        return rounded if rounded >= section.tie.diameter + _LEAST_GAP else None

    def advice(self, section: Section, target: Level, system: System, for_hinges: Ties | None = None) -> str:
        """`for_hinges` are the ties with which hinges form before shear fails. A design needs both."""
        goal, spacing = target.name.lower(), self.to_specify(section, system)
        if self.spacing is None:
            return f"No ties can reach {goal} at this size: enlarge the column or use stronger concrete."
        if spacing is None:
            return f"For {goal}, {section.tie} ties would be too close to build: use a larger bar or more legs."
        closer = for_hinges.to_specify(section, system) if for_hinges else spacing
        if closer is None:
            return (
                f"At no spacing of these {section.tie} ties do hinges form before shear fails: "
                "use more tie steel, less main steel or a larger column."
            )
        why = " Any wider, and shear would fail before hinges form." if closer < spacing else ""
        return (
            f"These {section.tie} ties reach {goal} at a spacing of {with_unit(min(closer, spacing))} or closer.{why}"
        )


def tractor_ties(demand: Demand, shear: Shear, target: Level, trace: Trace) -> Ties:
    first = trace.step(first_shear, D_1=demand.bumper, D_2=demand.engine)
    terms = {"D_e": first, "D_3": demand.trailer, "k": target.trailer, "V_c": shear.concrete}
    needed = trace.step(ties_if_intact, **terms)
    if target.engine > CRACKING_RATIO:
        needed = trace.step(lesser_route, A=needed, B=trace.step(ties_if_cracked, **terms))
    return ties_giving(needed, shear, trace)


def single_unit_ties(demand: Quantity, shear: Shear, target: Level, trace: Trace) -> Ties:
    return ties_giving(
        trace.step(ties_for_single_unit, D=demand, k=target.single_unit, V_c=shear.concrete), shear, trace
    )


def ties_giving(needed: Quantity, shear: Shear, trace: Trace) -> Ties:
    if not trace.check("Can ties give that?", REQUIRED_TIES.of(needed), "<", TIE_CAP.of(shear.cap), ACI_LIMITS):
        return Ties(needed, None)
    spacing = trace.step(widest_spacing, d=shear.depth)
    if needed.value > 0:
        spacing = trace.step(
            required_spacing, A_v=shear.tie_area, f_y=shear.tie_strength, d=shear.depth, C_s=needed, s=spacing
        )
    return Ties(needed, spacing)
