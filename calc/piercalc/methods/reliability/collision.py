"""What a vehicle does to the column: strain rate, contact, and the terms of the regressions."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.maths import Num, clip, pi, sqrt
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.methods.reliability import terms as t
from piercalc.methods.reliability.member import COLUMN_MASS, CONTACT, STIFFNESS_RATIO, Member
from piercalc.methods.reliability.terms import SHARMA

SYSTEM_SPEED = t.VELOCITY.named("v_s", "Speed of vehicle and column together")
RATE = Var("Strain rate", "ε̇", u.PER_SECOND)
RATE_SCALE = Var("Rate constant", "q", u.PER_SECOND)
INCREASE = Var("Dynamic increase factor", "DIF")
DYNAMIC_TENSION = t.STRESS.named("f′_ty", "Dynamic tensile strength")
MASS_TERM = Var("Inverse of the reduced mass", "k_1", t.PER_TONNE)
INDENTATION = t.SMALL_LENGTH.named("α_m", "Greatest indentation")
DURATION = Var("Contact time", "t_c", u.SECOND, us=u.MILLISECOND, si=u.MILLISECOND)
VEHICLE_STIFFNESS = t.STIFFNESS.named("k_v", "Vehicle stiffness")
AXIAL_TERM, SPIRAL_TERM = Var("Axial load term", "h_3"), Var("Spiral term", "h_4")
INERTIA_TERM, ACCELERATION_TERM = Var("Inertia term", "h_6"), Var("Acceleration term", "h_10")
_TERMS = SHARMA.table("7.2")


@equation(SYSTEM_SPEED, SHARMA.eq("7.5"), v0=t.VEHICLE_SPEED, mv=t.VEHICLE_MASS, mc=COLUMN_MASS)
def system_speed(v0: Num, mv: Num, mc: Num) -> Num:
    """Speed of the vehicle and the column once they move together, by momentum."""
    return v0 * mv / (mv + mc)


@equation(
    RATE.in_(u.PER_SECOND),
    SHARMA.eq("7.6"),
    kr=STIFFNESS_RATIO,
    vs=SYSTEM_SPEED.in_(u.METRE_PER_SECOND),
    mv=t.VEHICLE_MASS.in_(u.TONNE),
)
def strain_rate(kr: Num, vs: Num, mv: Num) -> Num:
    """The median strain rate in the column, fitted to the simulations."""
    return 0.4 * kr**0.2 * (vs / 15) ** 1.5 * (mv / 2) ** 0.6


@equation(RATE_SCALE.in_(u.PER_SECOND), SHARMA.eq("II.11"), fc=t.CONCRETE_STRENGTH.in_(u.MEGAPASCAL))
def rate_scale(fc: Num) -> Num:
    """The strain rate at which this concrete's strength about doubles."""
    return 0.035 * fc**2


@equation(INCREASE, SHARMA.eq("II.11"), rate=RATE.in_(u.PER_SECOND), q=RATE_SCALE.in_(u.PER_SECOND))
def dynamic_increase(rate: Num, q: Num) -> Num:
    """Concrete's strength at this strain rate, over its strength in a static test."""
    return (1 + (rate / q) ** (1 / 6)) / (1 + (0.00001 / q) ** (1 / 6))


@equation(DYNAMIC_TENSION, OUR_RULE.at("concrete properties"), ft=t.TENSILE_STRENGTH, DIF=INCREASE)
def dynamic_tension(ft: Num, DIF: Num) -> Num:
    """Tensile strength at this strain rate. The source gives no formula for it."""
    return ft * sqrt(DIF)


@equation(MASS_TERM, SHARMA.eq("7.8"), mv=t.VEHICLE_MASS, mc=COLUMN_MASS)
def mass_term(mv: Num, mc: Num) -> Num:
    """The inverse of the reduced mass of the vehicle and the column."""
    return (mc + mv) / (mc * mv)


@equation(
    INDENTATION.in_(u.METRE),
    SHARMA.eq("7.8"),
    vs=SYSTEM_SPEED.in_(u.METRE_PER_SECOND),
    k1=MASS_TERM.in_(t.PER_TONNE),
    k2=CONTACT.in_(t.KN_PER_METRE_1_5),
)
def indentation(vs: Num, k1: Num, k2: Num) -> Num:
    """The greatest indentation, by Hertz's theory of contact."""
    return (5 * vs**2 / (4 * k1 * k2)) ** 0.4


@equation(
    DURATION.in_(u.SECOND), SHARMA.eq("7.8"), alpha=INDENTATION.in_(u.METRE), vs=SYSTEM_SPEED.in_(u.METRE_PER_SECOND)
)
def duration(alpha: Num, vs: Num) -> Num:
    """How long that contact lasts."""
    return pi * alpha / (1.068 * vs)


@equation(
    VEHICLE_STIFFNESS.in_(t.KN_PER_METRE),
    SHARMA.at("Section 6, interpolated between its three trucks"),
    mv=t.VEHICLE_MASS.in_(u.TONNE),
)
def vehicle_stiffness(mv: Num) -> Num:
    """Stiffness of the vehicle, interpolated between the simulated trucks of 8, 30 and 50 t."""
    return 1200 + 300 * clip((mv - 8) / 22, 0, 1) + 1000 * clip((mv - 30) / 20, 0, 1)


@equation(AXIAL_TERM, _TERMS, N=t.AXIAL_LOAD, D=t.DIAMETER, H=t.HEIGHT, fty=DYNAMIC_TENSION, Ag=t.GROSS_AREA)
def axial_term(N: Num, D: Num, H: Num, fty: Num, Ag: Num) -> Num:
    """The regressions' term for the axial load."""
    return N * D / (fty * Ag * H)


@equation(
    SPIRAL_TERM,
    _TERMS,
    Asp=t.SPIRAL_AREA,
    fy=t.SPIRAL_STRENGTH,
    D=t.DIAMETER,
    s=t.PITCH,
    fty=DYNAMIC_TENSION,
    Ag=t.GROSS_AREA,
)
def spiral_term(Asp: Num, fy: Num, D: Num, s: Num, fty: Num, Ag: Num) -> Num:
    """The regressions' term for the shear that the spiral carries."""
    return 2 * Asp * fy * D / (fty * Ag * s)


@equation(INERTIA_TERM, _TERMS, mv=t.VEHICLE_MASS, mc=COLUMN_MASS)
def inertia_term(mv: Num, mc: Num) -> Num:
    """The regressions' term for the column's mass against the vehicle's."""
    return (mv + mc) / mv


@equation(
    ACCELERATION_TERM,
    _TERMS,
    vs=SYSTEM_SPEED,
    tc=DURATION,
    mv=t.VEHICLE_MASS,
    mc=COLUMN_MASS,
    fty=DYNAMIC_TENSION,
    Ag=t.GROSS_AREA,
)
def acceleration_term(vs: Num, tc: Num, mv: Num, mc: Num, fty: Num, Ag: Num) -> Num:
    """The regressions' term for the force of stopping, over the section's tensile strength."""
    return (mv + mc) * vs / (fty * tc * Ag)


@dataclass(frozen=True)
class Collision:
    """One impact on `member`, or a numpy grid of them."""

    member: Member
    vs: Quantity
    DIF: Num
    k1: Quantity
    alpha: Quantity
    kv: Quantity
    h3: Num
    h4: Num
    h6: Num
    h10: Num


def collide(member: Member, mass: Quantity, speed: Quantity, trace: Trace) -> Collision:
    masses = {"mv": mass, "mc": member.mc}
    vs = trace.step(system_speed, v0=speed, **masses)
    rate = trace.step(strain_rate, kr=member.kr, vs=vs, mv=mass)
    DIF = trace.step(dynamic_increase, rate=rate, q=trace.step(rate_scale, fc=member.fc)).value
    tension = {"fty": trace.step(dynamic_tension, ft=member.ft, DIF=DIF), "Ag": member.Ag}
    k1 = trace.step(mass_term, **masses)
    alpha = trace.step(indentation, vs=vs, k1=k1, k2=member.k2)
    tc = trace.step(duration, alpha=alpha, vs=vs)
    return Collision(
        member, vs, DIF, k1, alpha,
        trace.step(vehicle_stiffness, mv=mass),
        trace.step(axial_term, N=member.N, D=member.D, H=member.H, **tension).value,
        trace.step(spiral_term, Asp=member.Asp, fy=member.fy, D=member.D, s=member.s, **tension).value,
        trace.step(inertia_term, **masses).value,
        trace.step(acceleration_term, vs=vs, tc=tc, **masses, **tension).value,
    )  # fmt: skip
