"""The column's properties that do not depend on the vehicle."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import in_sentence, listed
from piercalc.core.maths import Num, maximum, pi, sqrt
from piercalc.core.sources import GEOMETRY, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.round_column import RoundSection
from piercalc.methods.reliability import terms as t
from piercalc.methods.reliability.inputs import Inputs
from piercalc.methods.reliability.terms import SHARMA
from piercalc.model.column import Column

INERTIA = t.SECOND_MOMENT.named("I_c", "Gross second moment of area")
CORE_INERTIA = t.SECOND_MOMENT.named("I_cc", "Second moment of area inside the cover")
COLUMN_MASS = t.MASS.named("m_c", "Weight of the column")
CORE = t.SMALL_LENGTH.named("D_c", "Core diameter")
SPIRAL_RATIO = Var("Spiral ratio by volume", "ρ_s")
EFFECTIVENESS = Var("Confinement effectiveness", "k_e")
PRESSURE = Var("Confining pressure over concrete strength", "x")
CONFINEMENT = Var("Confined over plain strength", "K")
ABOVE = t.LENGTH.named("H_a", "Length above the impact")
STIFFNESS_RATIO = Var("Stiffness ratio", "k_r")
SHEAR_SHAPE = Var("Shape term for shear", "G_1", t.PER_SQUARE_METRE)
BENDING_SHAPE = Var("Shape term for deflection", "G_2", t.METRE_PER_KILOPASCAL)
COMPLIANCE = Var("Compliance of steel on concrete", "δ", t.PER_KILOPASCAL)
CONTACT = Var("Contact stiffness", "k_2", t.KN_PER_METRE_1_5)
_MATERIALS, _MANDER = OUR_RULE.at("concrete properties"), SHARMA.at("Eq. II.3, with Mander's spiral pressure")
_PEAK_PRESSURE = 2.395  # Eq. II.3 turns down beyond this


@equation(t.TENSILE_STRENGTH.in_(u.MEGAPASCAL), _MATERIALS, fc=t.CONCRETE_STRENGTH.in_(u.MEGAPASCAL))
def tensile_strength(fc: Num) -> Num:
    """Concrete's tensile strength, where none is entered."""
    return 0.55 * sqrt(fc)


@equation(t.MODULUS.in_(u.MEGAPASCAL), _MATERIALS, fc=t.CONCRETE_STRENGTH.in_(u.MEGAPASCAL))
def modulus(fc: Num) -> Num:
    """Concrete's modulus, where none is entered."""
    return 4700 * sqrt(fc)


@equation(INERTIA, GEOMETRY, D=t.DIAMETER)
def inertia(D: Num) -> Num:
    return pi * D**4 / 64


@equation(CORE_INERTIA.in_(t.METRE4), SHARMA.eq("7.4"), D=t.DIAMETER.in_(u.METRE), c=t.COVER.in_(u.METRE))
def core_inertia(D: Num, c: Num) -> Num:
    """Second moment of the section without its cover."""
    return pi * (D - 2 * c) ** 4 / 64


@equation(COLUMN_MASS.in_(u.TONNE), SHARMA.table("5.1"), Ag=t.GROSS_AREA.in_(u.SQUARE_METRE), H=t.HEIGHT.in_(u.METRE))
def column_mass(Ag: Num, H: Num) -> Num:
    """Mass of the whole column, at 2.5 t/m³."""
    return 2.5 * Ag * H


@equation(CORE, GEOMETRY, D=t.DIAMETER, c=t.COVER, ds=t.SPIRAL_DIAMETER)
def core_diameter(D: Num, c: Num, ds: Num) -> Num:
    return D - 2 * c - ds


@equation(SPIRAL_RATIO, GEOMETRY, Asp=t.SPIRAL_AREA, Dc=CORE, s=t.PITCH)
def spiral_ratio(Asp: Num, Dc: Num, s: Num) -> Num:
    return 4 * Asp / (Dc * s)


@equation(
    EFFECTIVENESS,
    _MANDER,
    s=t.PITCH.in_(u.METRE),
    ds=t.SPIRAL_DIAMETER.in_(u.METRE),
    Dc=CORE.in_(u.METRE),
    Ast=t.AREA.named("A_st", "Area of the main bars").in_(u.SQUARE_METRE),
)
def effectiveness(s: Num, ds: Num, Dc: Num, Ast: Num) -> Num:
    """The share of the core that the spiral confines, by Mander's model."""
    return maximum(0, 1 - (s - ds) / (2 * Dc)) / (1 - 4 * Ast / (pi * Dc**2))


@equation(PRESSURE, _MANDER, ke=EFFECTIVENESS, rho=SPIRAL_RATIO, fy=t.SPIRAL_STRENGTH, fc=t.CONCRETE_STRENGTH)
def confining_pressure(ke: Num, rho: Num, fy: Num, fc: Num) -> Num:
    """The spiral's pressure on the core, over the concrete's strength."""
    return 0.5 * ke * rho * fy / fc


@equation(CONFINEMENT, SHARMA.eq("II.3"), x=PRESSURE)
def confinement(x: Num) -> Num:
    """Confined over unconfined strength, by Mander's model."""
    return -1.254 + 2.254 * sqrt(1 + 7.94 * x) - 2 * x


@equation(ABOVE, SHARMA.at("Eq. 7.3, measured from the top"), H=t.HEIGHT, b=t.IMPACT_HEIGHT)
def length_above(H: Num, b: Num) -> Num:
    """Length from the impact to the pinned top."""
    return H - b


@equation(
    STIFFNESS_RATIO,
    SHARMA.at("Eq. 7.4, integrated"),
    H=t.HEIGHT.in_(u.METRE),
    a=ABOVE.in_(u.METRE),
    b=t.IMPACT_HEIGHT.in_(u.METRE),
)
def stiffness_ratio(H: Num, a: Num, b: Num) -> Num:
    """Stiffness of a propped column at the impact, as a pure number."""
    return 3 * (3 * H + a) * (2 * H + a) / (a * b)


@equation(
    SHEAR_SHAPE.in_(t.PER_SQUARE_METRE),
    SHARMA.at("Eqs. 7.3 and 7.7"),
    H=t.HEIGHT.in_(u.METRE),
    D=t.DIAMETER.in_(u.METRE),
    a=ABOVE.in_(u.METRE),
    b=t.IMPACT_HEIGHT.in_(u.METRE),
)
def shear_shape(H: Num, D: Num, a: Num, b: Num) -> Num:
    """The part of the shear estimates that depends only on the column's dimensions."""
    return H**3 / (D * a * b**2 * (a + 2 * H))


@equation(
    BENDING_SHAPE.in_(t.METRE_PER_KILOPASCAL),
    SHARMA.at("Eqs. 7.4 and 8.3"),
    H=t.HEIGHT.in_(u.METRE),
    a=ABOVE.in_(u.METRE),
    D=t.DIAMETER.in_(u.METRE),
    Ec=t.MODULUS.in_(u.KILOPASCAL),
)
def bending_shape(H: Num, a: Num, D: Num, Ec: Num) -> Num:
    """The part of the deflections that depends only on the dimensions and the modulus."""
    return H**3 * sqrt(a) / (D * Ec * (a + 2 * H) ** 1.5)


@equation(COMPLIANCE.in_(t.PER_KILOPASCAL), SHARMA.eq("7.8"), Ec=t.MODULUS.in_(u.KILOPASCAL))
def compliance(Ec: Num) -> Num:
    """Elastic compliance of steel (210 GPa, ν = 0.3) pressing on concrete (ν = 0.2)."""
    return (1 - 0.3**2) / (pi * 210_000_000) + (1 - 0.2**2) / (pi * Ec)


@equation(
    CONTACT.in_(t.KN_PER_METRE_1_5),
    SHARMA.at("Eq. 7.8, with its square root restored"),
    delta=COMPLIANCE.in_(t.PER_KILOPASCAL),
    Dc=CORE.in_(u.METRE),
)
def contact_stiffness(delta: Num, Dc: Num) -> Num:
    """Hertz's contact stiffness of the vehicle on the column's core."""
    return 4 * 0.318 / (3 * delta * sqrt(2 / Dc))


@dataclass(frozen=True)
class Member:
    """Named by the source's symbols, since they go straight into its equations."""

    D: Quantity
    H: Quantity
    s: Quantity
    Ag: Quantity
    Asp: Quantity
    Ic: Quantity
    Icc: Quantity
    mc: Quantity
    fc: Quantity
    fy: Quantity
    ft: Quantity
    Ec: Quantity
    N: Quantity
    rho_l: float
    rho_s: float
    K: float
    kr: float
    G1: Quantity
    G2: Quantity
    k2: Quantity


def concrete_of(column: Column, inputs: Inputs, trace: Trace) -> tuple[Quantity, Quantity]:
    """The tensile strength and the modulus: as entered, or estimated."""
    values, estimated = [], []
    for name, estimate in (("tensile_strength", tensile_strength), ("modulus", modulus)):
        if inputs.has(name):
            values.append(getattr(inputs, name))
        else:
            values.append(trace.step(estimate, fc=column.concrete_strength))
            estimated.append(f"{in_sentence(estimate.result.label)} = {trace.show(estimate.result.of(values[-1]))}")
    if estimated:
        text = f"Not entered, so estimated from f′_c: {listed(estimated)}."
        trace.note("estimated_concrete", text, erratum="sharma-tensile-strength")
    return values[0].in_(u.KILOPASCAL), values[1].in_(u.KILOPASCAL)


def member_of(column: Column, section: RoundSection, ft: Quantity, Ec: Quantity, b: Quantity, trace: Trace) -> Member:
    """The column when struck at `b` above its base."""
    D, H, c, s, ds = (
        length.in_(u.METRE)
        for length in (column.diameter, column.height, column.cover, column.tie_spacing, column.tie_size.diameter)
    )
    fc, fy = column.concrete_strength.in_(u.KILOPASCAL), column.tie_strength.in_(u.KILOPASCAL)
    Ag, Asp = section.gross_area.in_(u.SQUARE_METRE), column.tie_size.area.in_(u.SQUARE_METRE)
    N = column.service_load.in_(u.KILONEWTON)
    Ic, Icc = trace.step(inertia, D=D), trace.step(core_inertia, D=D, c=c)
    mc = trace.step(column_mass, Ag=Ag, H=H)
    Dc = trace.step(core_diameter, D=D, c=c, ds=ds)
    rho_s = trace.step(spiral_ratio, Asp=Asp, Dc=Dc, s=s).value
    ke = trace.step(effectiveness, s=s, ds=ds, Dc=Dc, Ast=section.steel_area)
    x = trace.step(confining_pressure, ke=ke, rho=rho_s, fy=fy, fc=fc).value
    if not 0 <= x <= _PEAK_PRESSURE:
        raise NotEvaluatedError("Outside the study: the spiral is too heavy for the confinement equation.")
    K = trace.step(confinement, x=x).value
    a = trace.step(length_above, H=H, b=b)
    kr = trace.step(stiffness_ratio, H=H, a=a, b=b).value
    G1, G2 = trace.step(shear_shape, H=H, D=D, a=a, b=b), trace.step(bending_shape, H=H, a=a, D=D, Ec=Ec)
    k2 = trace.step(contact_stiffness, delta=trace.step(compliance, Ec=Ec), Dc=Dc)
    return Member(D, H, s, Ag, Asp, Ic, Icc, mc, fc, fy, ft, Ec, N, section.steel_ratio, rho_s, K, kr, G1, G2, k2)
