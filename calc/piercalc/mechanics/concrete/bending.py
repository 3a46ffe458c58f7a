"""Strain compatibility with a rectangular stress block, in kip, inch and ksi. Depths are from the compression face."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, acos, clip, cos, maximum, minimum, pi, sin, total
from piercalc.core.sources import GEOMETRY, LRFD
from piercalc.core.units import INCH, KIP, KSI, RADIAN, SQUARE_INCH
from piercalc.core.variables import Var
from piercalc.model.section import STRAIGHT

ASSUMPTIONS, STRESS_BLOCK = LRFD.at("Art. 5.6.2.1"), LRFD.at("Art. 5.6.2.2")
NEUTRAL_AXIS = g.SMALL_LENGTH.named("x", "Depth of the neutral axis")
MOMENT_STRENGTH = g.MOMENT.named("M_n", "Moment strength")
BAR_FORCE = g.FORCE.named("F_i", "Force in a row, compression positive")
BAR_MOMENT = g.MOMENT.named("M_i", "Row's moment")
_ROW_AREA = g.AREA.named("A_i", "Steel in the row")
ROW_DEPTH = g.SMALL_LENGTH.named("d_i", "Depth of the row")
_BLOCK_RATIO = Var("Stress block factor", "β_1")
_BLOCK = g.SMALL_LENGTH.named("a", "Depth of the stress block")
_HALF_ANGLE = Var("Half-angle of the compressed segment", "ω", RADIAN)
_BLOCK_AREA = g.AREA.named("A_c", "Compressed area")
_ARM = g.SMALL_LENGTH.named("z_c", "From the centre to the compressed area's centroid")
_FC = g.CONCRETE_STRENGTH
_STRAIGHT_PART = g.SMALL_LENGTH.named("u", "Compressed length of the straight sides")
_ROUND_PART = g.AREA.named("A_r", "Compressed area of the round ends")


@equation(_BLOCK_RATIO, STRESS_BLOCK, fc=_FC.in_(KSI))
def block_ratio(fc: Num) -> Num:
    """Depth of the rectangular stress block over that of the neutral axis."""
    return clip(0.85 - 0.05 * (fc - 4), 0.65, 0.85)


@equation(_BLOCK, STRESS_BLOCK, beta=_BLOCK_RATIO, x=NEUTRAL_AXIS, h=g.DEPTH)
def block_depth(beta: Num, x: Num, h: Num) -> Num:
    """Depth of the rectangular stress block, which cannot exceed the section's."""
    return minimum(beta * x, h)


@equation(_HALF_ANGLE, GEOMETRY, a=_BLOCK, D=g.DIAMETER)
def segment_angle(a: Num, D: Num) -> Num:
    return acos(1 - 2 * a / D)


@equation(_BLOCK_AREA, GEOMETRY, D=g.DIAMETER, omega=_HALF_ANGLE)
def segment_area(D: Num, omega: Num) -> Num:
    return D**2 * (omega - sin(omega) * cos(omega)) / 4


@equation(_ARM, GEOMETRY, D=g.DIAMETER, omega=_HALF_ANGLE, Ac=_BLOCK_AREA)
def segment_arm(D: Num, omega: Num, Ac: Num) -> Num:
    return D**3 * sin(omega) ** 3 / (12 * Ac)


@equation(_BLOCK_AREA, GEOMETRY, b=g.WIDTH, a=_BLOCK)
def strip_area(b: Num, a: Num) -> Num:
    return b * a


@equation(_ARM, GEOMETRY, h=g.DEPTH, a=_BLOCK)
def strip_arm(h: Num, a: Num) -> Num:
    return (h - a) / 2


@equation(_STRAIGHT_PART, GEOMETRY, a=_BLOCK, D=g.DIAMETER, s=STRAIGHT)
def straight_part(a: Num, D: Num, s: Num) -> Num:
    return clip(a - D / 2, 0, s)


@equation(_HALF_ANGLE, GEOMETRY, a=_BLOCK, u=_STRAIGHT_PART, D=g.DIAMETER)
def end_angle(a: Num, u: Num, D: Num) -> Num:
    """An oblong's two ends make one circle."""
    return acos(maximum(1 - 2 * (a - u) / D, -1))


round_part = equation(_ROUND_PART, GEOMETRY, D=g.DIAMETER, omega=_HALF_ANGLE)(segment_area.body)


@equation(_BLOCK_AREA, GEOMETRY, Ar=_ROUND_PART, D=g.DIAMETER, u=_STRAIGHT_PART)
def endwise_area(Ar: Num, D: Num, u: Num) -> Num:
    return Ar + D * u


@equation(_ARM, GEOMETRY, D=g.DIAMETER, omega=_HALF_ANGLE, Ar=_ROUND_PART, s=STRAIGHT, u=_STRAIGHT_PART, Ac=_BLOCK_AREA)
def endwise_arm(D: Num, omega: Num, Ar: Num, s: Num, u: Num, Ac: Num) -> Num:
    return (D**3 * sin(omega) ** 3 / 6 + minimum(Ar, pi * D**2 / 4 - Ar) * s + D * u * (s - u)) / (2 * Ac)


@equation(_BLOCK_AREA, GEOMETRY, Ar=_ROUND_PART, s=STRAIGHT, a=_BLOCK)
def sidewise_area(Ar: Num, s: Num, a: Num) -> Num:
    return Ar + s * a


@equation(_ARM, GEOMETRY, D=g.DIAMETER, omega=_HALF_ANGLE, s=STRAIGHT, a=_BLOCK, Ac=_BLOCK_AREA)
def sidewise_arm(D: Num, omega: Num, s: Num, a: Num, Ac: Num) -> Num:
    return (D**3 * sin(omega) ** 3 / 6 + s * a * (D - a)) / (2 * Ac)


@equation(
    BAR_FORCE.in_(KIP),
    ASSUMPTIONS,
    As=_ROW_AREA.in_(SQUARE_INCH),
    d=ROW_DEPTH.in_(INCH),
    x=NEUTRAL_AXIS.in_(INCH),
    a=_BLOCK.in_(INCH),
    db=g.BAR_SIZE.in_(INCH),
    fy=g.STEEL_STRENGTH.in_(KSI),
    fc=_FC.in_(KSI),
)
def row_force(As: Num, d: Num, x: Num, a: Num, db: Num, fy: Num, fc: Num) -> Num:
    """The steel's stress, less that of the concrete it displaces."""
    return As * (clip(0.003 * 29000 * (x - d) / x, -fy, fy) - 0.85 * fc * clip(0.5 + (a - d) / db, 0, 1))


@equation(BAR_FORCE.named("F_i", "Force in a yielded row"), ASSUMPTIONS, As=_ROW_AREA, fy=g.STEEL_STRENGTH)
def yielded_force(As: Num, fy: Num) -> Num:
    """What `row_force` comes to for a row that has yielded in tension."""
    return -As * fy


@equation(BAR_MOMENT, GEOMETRY, F=BAR_FORCE, h=g.DEPTH, d=ROW_DEPTH)
def row_moment(F: Num, h: Num, d: Num) -> Num:
    return F * (h / 2 - d)


@equation(
    g.FORCE.named("N", "Axial force, which must equal the load"), ASSUMPTIONS, fc=_FC, Ac=_BLOCK_AREA, F=BAR_FORCE
)
def axial_force(fc: Num, Ac: Num, F: Num) -> Num:
    """The sum of the concrete's and the bars' forces."""
    return 0.85 * fc * Ac + total(F)


@equation(MOMENT_STRENGTH, ASSUMPTIONS, fc=_FC, Ac=_BLOCK_AREA, z=_ARM, M=BAR_MOMENT)
def moment(fc: Num, Ac: Num, z: Num, M: Num) -> Num:
    """The sum of their moments about the section's centre."""
    return 0.85 * fc * Ac * z + total(M)
