"""The nominal shear capacity on which the source's limits were set. No other capacity may stand in for it."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.maths import Num, minimum, sqrt
from piercalc.core.sources import FHWA_2018, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.methods.performance.scope import SIZE, Section
from piercalc.model.section import TIE_AREA, tie_area

ACI_SHEAR = FHWA_2018.at("ACI 318-11 as in Table 15")
ACI_LIMITS = OUR_RULE.at("limits of ACI 318-11")
DEPTH = g.SMALL_LENGTH.named("d", "Effective depth")
CONCRETE_SHEAR = g.FORCE.named("V_c", "Concrete's shear capacity")
TIE_SHEAR = g.FORCE.named("C_s", "Ties' shear capacity")
TIE_CAP = g.FORCE.named("C_s,max", "Most that ties can add")
CAPACITY = g.FORCE.named("C", "Shear capacity")
WIDEST_SPACING = g.SMALL_LENGTH.named("s_max", "Widest spacing that crosses every crack").most()
_STRONGEST_TIES = Quantity(60, u.KSI)


@equation(DEPTH, ACI_SHEAR, b=SIZE)
def effective_depth(b: Num) -> Num:
    """The effective depth, for square and circular columns alike."""
    return 0.8 * b


@equation(
    CONCRETE_SHEAR.in_(u.KIP), ACI_SHEAR, f_c=g.CONCRETE_STRENGTH.in_(u.KSI), b=SIZE.in_(u.INCH), d=DEPTH.in_(u.INCH)
)
def concrete_shear(f_c: Num, b: Num, d: Num) -> Num:
    """Shear carried by the concrete: 2 √f′c b d, with f′c in psi under the root."""
    return 2 * sqrt(1000 * f_c) * b * d / 1000


@equation(TIE_CAP.in_(u.KIP), ACI_LIMITS, f_c=g.CONCRETE_STRENGTH.in_(u.KSI), b=SIZE.in_(u.INCH), d=DEPTH.in_(u.INCH))
def tie_cap(f_c: Num, b: Num, d: Num) -> Num:
    """The most that ties can add before the concrete crushes: 8 √f′c b d, likewise."""
    return 8 * sqrt(1000 * f_c) * b * d / 1000


@equation(TIE_SHEAR, ACI_SHEAR, A_v=TIE_AREA, f_y=g.TIE_STRENGTH, d=DEPTH, s=g.TIE_SPACING, cap=TIE_CAP)
def tie_shear(A_v: Num, f_y: Num, d: Num, s: Num, cap: Num) -> Num:
    """Shear carried by the ties, up to that limit."""
    return minimum(A_v * f_y * d / s, cap)


@equation(CAPACITY, ACI_SHEAR, V_c=CONCRETE_SHEAR, C_s=TIE_SHEAR)
def shear_capacity(V_c: Num, C_s: Num) -> Num:
    """Nominal shear capacity, with no resistance factor."""
    return V_c + C_s


@equation(WIDEST_SPACING, ACI_LIMITS, d=DEPTH)
def widest_spacing(d: Num) -> Num:
    """The widest spacing at which a 45° crack is sure to cross a tie."""
    return d / 2


@dataclass(frozen=True)
class Shear:
    """`tie_strength` is the part of the ties' yield strength that may be counted."""

    depth: Quantity
    tie_area: Quantity
    tie_strength: Quantity
    concrete: Quantity
    ties: Quantity
    cap: Quantity
    total: Quantity


def shear_of(section: Section, trace: Trace) -> Shear:
    strength = min(section.tie_strength, _STRONGEST_TIES)
    with trace.group("Shear capacity"):
        depth = trace.step(effective_depth, b=section.size)
        concrete = trace.step(concrete_shear, f_c=section.concrete, b=section.size, d=depth)
        cap = trace.step(tie_cap, f_c=section.concrete, b=section.size, d=depth)
        area = trace.step(tie_area, m=section.legs, At=section.tie.area)
        ties = trace.step(tie_shear, A_v=area, f_y=strength, d=depth, s=section.spacing, cap=cap)
        total = trace.step(shear_capacity, V_c=concrete, C_s=ties)
    trace.note(
        "tie_strength_capped", "Only {counted} of the ties' strength is counted.",
        when=strength < section.tie_strength, counted=strength, source=ACI_LIMITS,
    )  # fmt: skip
    trace.note(
        "ties_capped", "The ties count for only {cap}: the concrete would crush first, so more ties add nothing.",
        when=ties >= cap, cap=cap, source=ACI_LIMITS,
    )  # fmt: skip
    widest = widest_spacing(d=depth)
    trace.warn(
        "ties_far_apart",
        "The ties are over {widest} apart, half the effective depth. A crack could pass between them, so their "
        "capacity may be overstated. No simulated column was like this: the result is extrapolated.",
        when=section.spacing > widest, outside=True, variable=g.TIE_SPACING.label,
        widest=WIDEST_SPACING.of(widest), source=ACI_LIMITS,
    )  # fmt: skip
    return Shear(depth, area, strength, concrete, ties, cap, total)
