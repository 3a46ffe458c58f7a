"""Where a column's base is: at its footing, or at a drilled shaft's depth to fixity, entered or estimated."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, pi, sqrt
from piercalc.core.record import Gap, require
from piercalc.core.sources import GEOMETRY, LRFD_FROM_MEMORY, LRFD_SECOND_HAND
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, FOOT4, KSF, KSI, KSI_PER_FOOT, Quantity
from piercalc.core.variables import Var
from piercalc.model.column import CLAY_STRENGTH, CLEAR_HEIGHT, SHAFT_DIAMETER, SOIL, Column

ESTIMATE = LRFD_SECOND_HAND.at("Art. 10.7.3.13.4")
FIXITY = g.LENGTH.named("d_f", "Depth to fixity")
LEAST_SHAFT = 3  # depths to fixity
SAND_MODULI = {
    "loose_sand": 0.417, "medium_sand": 1.11, "dense_sand": 2.78,
    "submerged_loose_sand": 0.208, "submerged_medium_sand": 0.556, "submerged_dense_sand": 1.39,
}  # fmt: skip
_LONG_SHAFT = LRFD_FROM_MEMORY.at("Art. C10.7.3.13.4")
_MODULUS = g.STRESS.named("E", "Modulus of the concrete")
_INERTIA = Var("Gross second moment of the shaft", "I", FOOT4)
_SAND = Var("Growth of the sand's modulus with depth", "n_h", KSI_PER_FOOT)


@equation(_MODULUS.in_(KSI), LRFD_FROM_MEMORY.at("Art. C5.4.2.4"), fc=g.CONCRETE_STRENGTH.in_(KSI))
def concrete_modulus(fc: Num) -> Num:
    """For normal-weight concrete."""
    return 1820 * sqrt(fc)


@equation(_INERTIA, GEOMETRY, D=SHAFT_DIAMETER.in_(FOOT))
def shaft_inertia(D: Num) -> Num:
    return pi * D**4 / 64


@equation(FIXITY.in_(FOOT), ESTIMATE, E=_MODULUS.in_(KSI), Ig=_INERTIA.in_(FOOT4), su=CLAY_STRENGTH.in_(KSF))
def fixity_in_clay(E: Num, Ig: Num, su: Num) -> Num:
    """The clay's modulus, in ksi, is 0.465 times its strength in ksf."""
    return 1.4 * (E * Ig / (0.465 * su)) ** 0.25


@equation(FIXITY.in_(FOOT), ESTIMATE, E=_MODULUS.in_(KSI), Ig=_INERTIA.in_(FOOT4), nh=_SAND.in_(KSI_PER_FOOT))
def fixity_in_sand(E: Num, Ig: Num, nh: Num) -> Num:
    """The sand's modulus grows in proportion to the depth."""
    return 1.8 * (E * Ig / nh) ** 0.2


@equation(g.HEIGHT, GEOMETRY, H=CLEAR_HEIGHT, df=FIXITY)
def length_to_fixity(H: Num, df: Num) -> Num:
    return H + df


def is_estimated(column: Column) -> bool:
    return column.is_on_shaft and not column.has("embedment") and column.has("soil")


def length_gaps(column: Column) -> list[Gap]:
    if not is_estimated(column):
        return column.lacks("clear_height" if column.has("clear_height") else "height", "embedment")
    needed = ["clear_height", "concrete_strength"]
    if column.soil == "clay":
        needed.append("clay_strength")
    if column.other_build or not column.has("diameter"):
        needed.append("shaft_diameter")
    return column.lacks(*needed)


def length_and_depth(column: Column, trace: Trace) -> tuple[Quantity, Quantity]:
    """From the base to the cap, and from the ground down to the base."""
    require(length_gaps(column))
    depth = _estimate(column, trace) if is_estimated(column) else column.embedment
    if column.has("clear_height"):
        return trace.step(length_to_fixity, H=column.clear_height, df=depth), depth
    return column.height, depth


def _estimate(column: Column, trace: Trace) -> Quantity:
    diameter = column.shaft_diameter if column.has("shaft_diameter") else column.diameter
    stiffness = {
        "E": trace.step(concrete_modulus, fc=column.concrete_strength),
        "Ig": trace.step(shaft_inertia, D=diameter),
    }
    if column.soil == "clay":
        depth = trace.step(fixity_in_clay, su=column.clay_strength, **stiffness)
    else:
        modulus = Quantity(SAND_MODULI[column.soil], KSI_PER_FOOT)
        trace.finding(_SAND.of(modulus), ESTIMATE, f"For {SOIL.choices[column.soil].lower()}.")
        depth = trace.step(fixity_in_sand, nh=modulus, **stiffness)
    trace.doubt(
        "fixity_estimated",
        "The depth to fixity, {depth}, is a preliminary estimate that takes the soil as elastic. "
        "Enter the embedment from a p-y analysis.",
        source=ESTIMATE, fields=(column.path_of("embedment"),), depth=depth,
    )  # fmt: skip
    return depth


def warn_of_short_shaft(column: Column, depth: Quantity, trace: Trace) -> None:
    least = FIXITY.least().of(depth * LEAST_SHAFT)
    text = "A shaft is fixed at that depth only if it runs {least} or more below the ground."
    if column.has("shaft_length"):
        trace.doubt(
            "shaft_short", f"{text} This one does not.", when=column.shaft_length < depth * LEAST_SHAFT,
            source=_LONG_SHAFT, fields=(column.path_of("shaft_length"),), least=least,
        )  # fmt: skip
    else:
        trace.note("shaft_length_unknown", f"{text} Its length is not entered.", source=_LONG_SHAFT, least=least)
