"""Shear by the LRFD general procedure, in which the strength falls as the load strains the section."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, clip, maximum, minimum, radians, sqrt, tan
from piercalc.core.sources import GEOMETRY, LRFD, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import DEGREE, INCH, KIP, KIP_INCH, KSI, SQUARE_INCH, Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.beam import MOMENT_ARM, SHEAR_SHARE
from piercalc.mechanics.concrete.bending import MOMENT_STRENGTH
from piercalc.mechanics.concrete.roots import crossing
from piercalc.mechanics.concrete.section import inches, ksi, square_inches
from piercalc.mechanics.member import SHEAR_DEPTH, TENSION_AREA, TENSION_DEPTH, Member, tension_steel
from piercalc.model.section import SPALLING, TIE_AREA, tie_area

RESISTANCE, GENERAL = LRFD.at("Art. 5.7.3.3"), LRFD.at("Art. 5.7.3.4.2")
MINIMUM_TIES = LRFD.at("Art. 5.7.2.5")
SHEAR = g.FORCE.named("P_V", "Load that fails it in shear")
STRENGTH = g.FORCE.named("V_n", "Shear strength")
CONCRETE_PART = g.FORCE.named("V_c", "Shear carried by the concrete")
STEEL_PART = g.FORCE.named("V_s", "Shear carried by the ties")
STRAIN = Var("Strain in the tension steel", "ε_s")
BETA = Var("Concrete shear factor", "β")
THETA = g.ANGLE.named("θ", "Crack angle")
DEMAND = g.FORCE.named("V_u", "Shear in the column")
_MOMENT = g.MOMENT.named("M_u", "Moment that goes with it")
_LEAST_TIES = g.AREA.named("A_v,min", "Least area of the tie legs")
_SIZE_FACTOR = Var("Size factor on β, below the least ties", "k_x")
_FC, _FYT, _SPACING = g.CONCRETE_STRENGTH, g.TIE_STRENGTH, g.TIE_SPACING


@equation(SHEAR_DEPTH, LRFD.at("Art. 5.7.2.8"), de=TENSION_DEPTH, h=g.DEPTH)
def shear_depth(de: Num, h: Num) -> Num:
    """The lever arm for shear."""
    return maximum(0.9 * de, 0.72 * h)


@equation(
    _LEAST_TIES.in_(SQUARE_INCH),
    MINIMUM_TIES,
    fc=_FC.in_(KSI),
    b=g.WIDTH.in_(INCH),
    s=_SPACING.in_(INCH),
    fyt=_FYT.in_(KSI),
)
def least_ties(fc: Num, b: Num, s: Num, fyt: Num) -> Num:
    """The least tie area for which the concrete's share is not reduced."""
    return 0.0316 * sqrt(fc) * b * s / fyt


@equation(_SIZE_FACTOR, GENERAL, dv=SHEAR_DEPTH.in_(INCH), ag=g.AGGREGATE.in_(INCH))
def size_factor(dv: Num, ag: Num) -> Num:
    """Reduces the concrete's share where ties are too light to keep the cracks narrow."""
    return 51 / (39 + clip(1.38 * dv / (ag + 0.63), 12, 80))


@equation(_MOMENT, GEOMETRY, Vu=DEMAND, kM=MOMENT_ARM, kV=SHEAR_SHARE, Mn=MOMENT_STRENGTH)
def moment_with(Vu: Num, kM: Num, kV: Num, Mn: Num) -> Num:
    return minimum(Vu * kM / kV, Mn)


@equation(
    STRAIN,
    GENERAL,
    Mu=_MOMENT.in_(KIP_INCH),
    Vu=DEMAND.in_(KIP),
    dv=SHEAR_DEPTH.in_(INCH),
    N=g.AXIAL_LOAD.in_(KIP),
    As=TENSION_AREA.in_(SQUARE_INCH),
)
def strain(Mu: Num, Vu: Num, dv: Num, N: Num, As: Num) -> Num:
    """Strain in the tension steel under the moment, shear and axial load. 29,000 ksi is its modulus."""
    return clip((maximum(Mu / dv, Vu) - 0.5 * N + Vu) / (29000 * As), 0, 0.006)


@equation(BETA, GENERAL, es=STRAIN)
def concrete_factor(es: Num) -> Num:
    """How much shear cracked concrete can carry at that strain."""
    return 4.8 / (1 + 750 * es)


@equation(BETA, GENERAL, es=STRAIN, kx=_SIZE_FACTOR)
def reduced_concrete_factor(es: Num, kx: Num) -> Num:
    """The same, for less than the least ties."""
    return 4.8 / (1 + 750 * es) * kx


@equation(THETA.in_(DEGREE), GENERAL, es=STRAIN)
def crack_angle(es: Num) -> Num:
    """The slope of the diagonal cracks to the column's axis."""
    return 29 + 3500 * es


@equation(CONCRETE_PART.in_(KIP), RESISTANCE, beta=BETA, fc=_FC.in_(KSI), b=g.WIDTH.in_(INCH), dv=SHEAR_DEPTH.in_(INCH))
def concrete_part(beta: Num, fc: Num, b: Num, dv: Num) -> Num:
    """Shear carried by the concrete."""
    return 0.0316 * beta * sqrt(fc) * b * dv


@equation(
    STEEL_PART.in_(KIP),
    RESISTANCE,
    Av=TIE_AREA.in_(SQUARE_INCH),
    fyt=_FYT.in_(KSI),
    dv=SHEAR_DEPTH.in_(INCH),
    s=_SPACING.in_(INCH),
    theta=THETA.in_(DEGREE),
)
def steel_part(Av: Num, fyt: Num, dv: Num, s: Num, theta: Num) -> Num:
    """Shear carried by the ties that a crack crosses."""
    return Av * fyt * dv / (s * tan(radians(theta)))


@equation(STRENGTH, RESISTANCE, Vc=CONCRETE_PART, Vs=STEEL_PART, fc=_FC, b=g.WIDTH, dv=SHEAR_DEPTH)
def strength(Vc: Num, Vs: Num, fc: Num, b: Num, dv: Num) -> Num:
    """Nominal shear strength, limited by crushing of the web."""
    return minimum(Vc + Vs, 0.25 * fc * b * dv)


@equation(SHEAR, GEOMETRY, Vn=STRENGTH, kV=SHEAR_SHARE)
def failure_load(Vn: Num, kV: Num) -> Num:
    return Vn / kV


@dataclass(frozen=True)
class Failure:
    """The section as it fails in shear."""

    load: Quantity
    strength: Quantity
    strain: Quantity
    beta: Quantity
    theta: Quantity


@dataclass(frozen=True)
class Web:
    """What resists shear along one side. `size_factor` is `None` where the ties are at least the minimum."""

    member: Member
    moment: Quantity
    tension_area: Quantity
    tension_depth: Quantity
    depth: Quantity
    ties: Quantity
    size_factor: Quantity | None

    def shear_at_failure(self, share: Quantity, arm: Quantity) -> Num:
        """For a column of load heights, the shear in kip that equals the strength left under it."""
        member, section, dv = self.member, self.member.section, self.depth.value
        web = section.web

        def excess(shear: Num) -> Num:
            moment = moment_with.body(shear, arm.value, share.value, self.moment.value)
            es = strain.body(moment, shear, dv, member.axial_load, self.tension_area.value)
            beta = reduced_concrete_factor.body(es, self.size_factor.value if self.size_factor else 1)
            concrete = concrete_part.body(beta, section.fc, web, dv)
            steel = steel_part.body(self.ties.value, member.fyt, dv, member.spacing, crack_angle.body(es))
            return shear - strength.body(concrete, steel, section.fc, web, dv)

        none = np.zeros_like(arm.value)
        return crossing(excess, none, none + 0.25 * section.fc * section.b * section.h)

    def failure(self, kips: float, share: Quantity, arm: Quantity, trace: Trace) -> Failure:
        """The working at one height, from the shear that `shear_at_failure` found there."""
        shear = Quantity(kips, KIP)
        trace.finding(
            DEMAND.named("V_u", "Shear at failure").of(shear),
            GENERAL,
            "Found by trial, so that the strength V_n below comes out equal to it.",
        )
        nominal, *state = self.strength_under(shear, share, arm, trace)
        return Failure(trace.step(failure_load, Vn=nominal, kV=share), nominal, *state)

    def strength_under(
        self, shear: Quantity, share: Quantity, arm: Quantity, trace: Trace
    ) -> tuple[Quantity, Quantity, Quantity, Quantity]:
        """The strength that is left under a shear, with its strain, β and θ."""
        member, dv = self.member, self.depth
        web = {"fc": ksi(member.section.fc), "b": inches(member.section.web), "dv": dv}
        moment = trace.step(moment_with, Vu=shear, kM=arm, kV=share, Mn=self.moment)
        es = trace.step(strain, Mu=moment, Vu=shear, dv=dv, N=Quantity(member.axial_load, KIP), As=self.tension_area)
        if self.size_factor:
            beta = trace.step(reduced_concrete_factor, es=es, kx=self.size_factor)
        else:
            beta = trace.step(concrete_factor, es=es)
        theta = trace.step(crack_angle, es=es)
        concrete = trace.step(concrete_part, beta=beta, **web)
        steel = trace.step(steel_part, Av=self.ties, fyt=ksi(member.fyt), dv=dv, s=inches(member.spacing), theta=theta)
        return trace.step(strength, Vc=concrete, Vs=steel, **web), es, beta, theta


def web_of(member: Member, moment: Quantity, trace: Trace) -> Web:
    section = member.section
    area, centroid = tension_steel(section, trace)
    depth = trace.step(shear_depth, de=centroid, h=inches(section.h))
    if section.web != section.b:
        how = "An oblong's mean width: its area over its shorter side."
        trace.finding(g.WIDTH.named("b", "Width of the web").of(inches(section.web)), OUR_RULE.at("an oblong"), how)
    ties = trace.step(tie_area, m=member.legs[0], At=square_inches(section.tie_area))
    as_built = inches(section.web + 2 * member.spalled)
    if member.spalled:
        how = "With what has spalled, so that losing concrete never makes light ties enough."
        trace.finding(g.WIDTH.named("b", "Width for the least ties").of(as_built), SPALLING, how)
    least = trace.step(least_ties, fc=ksi(section.fc), b=as_built, s=inches(member.spacing), fyt=ksi(member.fyt))
    enough = trace.check(
        "Are the ties at least the minimum?", TIE_AREA.of(ties), "≥", _LEAST_TIES.of(least), MINIMUM_TIES
    )
    trace.warn(
        "below_minimum_ties",
        "The ties are below the minimum for shear, so the concrete's share is reduced and failure would be brittle.",
        when=not enough, source=MINIMUM_TIES,
    )  # fmt: skip
    factor = None if enough else trace.step(size_factor, dv=depth, ag=inches(member.aggregate))
    return Web(member, moment, area, centroid, depth, ties, factor)
