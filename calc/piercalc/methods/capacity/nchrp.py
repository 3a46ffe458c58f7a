"""The NCHRP method: the arithmetic behind the capacities in NCHRP 892, recovered from its tables."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, atan, cos, minimum, pi, sin
from piercalc.core.sources import NCHRP_892, OUR_RULE
from piercalc.core.steps import Severity
from piercalc.core.trace import Trace
from piercalc.core.units import DEGREE, INCH, KIP_INCH, KSI, RADIAN, SQUARE_INCH, Quantity
from piercalc.core.variables import Range, Var
from piercalc.mechanics.concrete.section import Section, inches, ksi, square_inches
from piercalc.mechanics.member import ABOVE, BELOW, IMPACT_HEIGHT, LENGTH, SHEAR_DEPTH, TENSION_DEPTH, Member
from piercalc.methods.capacity import lrfd
from piercalc.methods.capacity.shear import CONCRETE_PART, STEEL_PART, concrete_factor, concrete_part
from piercalc.methods.capacity.shear import STRAIN as STEEL_STRAIN
from piercalc.model import Column
from piercalc.model.section import BAR_AREA, LEGS, TIE_AREA

LOAD_HEIGHT = Quantity(25, INCH)
STRAIN = 0.002
GRADE_60 = Range(59.9, 61, KSI)  # 413 to 420 MPa, as the same grade is written in SI
LARGEST_BAR_IN_EIGHTHS = 10
_SHEAR_SOURCE = NCHRP_892.at("App. E shear, inferred from Table D19")
_HINGE_SOURCE = NCHRP_892.at("App. E hinge, inferred from Table D19")
_LOWER_LIMIT = OUR_RULE.at("the lower NCHRP limit")

CAPACITY = g.FORCE.named("R_CPC", "Capacity, NCHRP method")
WORST_CAPACITY = g.FORCE.named("R_worst", "Capacity, NCHRP method, under the worst load")
SHEAR = g.FORCE.named("R_V", "Shear capacity on two planes")
HINGE = g.FORCE.named("R_H", "Hinge load")
_HINGE_MOMENT = g.MOMENT.named("M_H", "Hinge moment, with every bar at 100 ksi")
_SLOPE = Var("Slope of the spiral", "ψ", RADIAN)


@equation(SHEAR_DEPTH, _SHEAR_SOURCE, de=TENSION_DEPTH)
def shear_depth(de: Num) -> Num:
    """The lever arm for shear, without the code's floor of 0.72 h."""
    return 0.9 * de


@equation(TIE_AREA, _SHEAR_SOURCE, m=LEGS, ds=g.TIE_SIZE)
def tie_area(m: Num, ds: Num) -> Num:
    """Area of the tie legs, from the bar's diameter."""
    return m * pi * ds**2 / 4


@equation(_SLOPE, _SHEAR_SOURCE, s=g.TIE_SPACING, D=g.DIAMETER, c=g.COVER)
def spiral_slope(s: Num, D: Num, c: Num) -> Num:
    """The angle at which the spiral climbs."""
    return atan(s / (pi * (D - 2 * c)))


@equation(STEEL_PART, _SHEAR_SOURCE, Av=TIE_AREA, fyt=g.TIE_STRENGTH, dv=SHEAR_DEPTH, psi=_SLOPE, s=g.TIE_SPACING)
def steel_part(Av: Num, fyt: Num, dv: Num, psi: Num, s: Num) -> Num:
    """Shear carried by the ties across a 45° crack."""
    return Av * fyt * dv * (cos(psi) + sin(psi)) / s


@equation(SHEAR, _SHEAR_SOURCE, Vc=CONCRETE_PART, Vs=STEEL_PART)
def two_planes(Vc: Num, Vs: Num) -> Num:
    """The report counts one failure plane above the load and one below."""
    return 2 * (Vc + Vs)


@equation(
    BAR_AREA.named("A_b", "Area of one bar, from its number").in_(SQUARE_INCH), _HINGE_SOURCE, No=Var("Bar number")
)
def area_from_number(No: Num) -> Num:
    """A bar's area, taking its number as its diameter in eighths of an inch."""
    return pi / 4 * (No / 8) ** 2


@equation(_HINGE_MOMENT.in_(KIP_INCH), _HINGE_SOURCE, n=g.BARS, Ab=BAR_AREA.in_(SQUARE_INCH), h=g.DEPTH.in_(INCH))
def hinge_moment(n: Num, Ab: Num, h: Num) -> Num:
    """Every bar at 100 ksi, turning about the struck face."""
    return 100 * n * Ab * h / 2


@equation(HINGE, _HINGE_SOURCE, MH=_HINGE_MOMENT, L=LENGTH, A=ABOVE, B=BELOW)
def hinge_load(MH: Num, L: Num, A: Num, B: Num) -> Num:
    """The load that forms that hinge in a span pinned at both ends."""
    return MH * L / (A * B)


@equation(CAPACITY, _LOWER_LIMIT, RV=SHEAR, RH=HINGE)
def lower_limit(RV: Num, RH: Num) -> Num:
    """The column fails in shear or by the hinge, whichever takes less load."""
    return minimum(RV, RH)


_SKEW = {"shear": lrfd.at_an_angle(SHEAR, lrfd.skew_shear), "flexure": lrfd.at_an_angle(HINGE, lrfd.skew_flexure)}
_worst_limit = equation(WORST_CAPACITY, _LOWER_LIMIT, RV=SHEAR, RH=HINGE)(lower_limit.body)


@dataclass(frozen=True)
class Reading:
    """The method's answer with the load at one height."""

    height: Quantity
    shear: Quantity
    hinge: Quantity
    capacity: Quantity

    @property
    def mode(self) -> str:
        return "shear" if self.shear <= self.hinge else "flexure"


@dataclass(frozen=True)
class Rating:
    """`usual` is under the report's own load, and `worst` at the worst of the profile's heights and angles."""

    usual: Reading
    worst: Reading
    moment: Quantity


def rate(member: Member, column: Column, code: lrfd.Rating, trace: Trace, *, chosen: bool = True) -> Rating | None:
    """`None` where the method is withheld. Its weak points are warnings if the pier has `chosen` it, else notes."""
    if reason := _why_withheld(member, column):
        trace.note("nchrp_withheld", f"The NCHRP method is withheld: {reason}.", erratum="hinge-equations")
        return None
    bar_number = column.bar_size.number
    severity: Severity = "warning" if chosen else "note"
    trace.notice(
        severity, "nchrp_ends",
        "The NCHRP hinge load is about that of a column fixed at both ends, so it overstates this one.",
        when=member.ends != "fixed-fixed", erratum="hinge-equations",
    )  # fmt: skip
    trace.notice(
        severity, "nchrp_rectangle",
        "The NCHRP value is unconfirmed for a rectangle: we cannot reproduce the report's two square columns in "
        "shear. It takes the load along the traffic only; the check against the design force tries the angles too.",
        when=not member.section.circular, erratum="square-shear",
    )  # fmt: skip
    with trace.group("NCHRP method"):
        trace.finding(STEEL_STRAIN.of(STRAIN), _SHEAR_SOURCE, "The report's value, whatever the load.")
        beta = trace.step(concrete_factor, es=STRAIN)
        shear = shear_capacity(member, code.webs[0].tension_depth, beta, trace)
        moment = plastic_moment(member.section, bar_number, trace)
        trace.finding(IMPACT_HEIGHT.of(LOAD_HEIGHT), _HINGE_SOURCE, "The report's own load height.")
        hinge = hinge_capacity(member, moment, LOAD_HEIGHT, trace)
        usual = Reading(LOAD_HEIGHT, shear, hinge, trace.step(lower_limit, RV=shear, RH=hinge))
    with trace.group("NCHRP method at the worst height"):
        low, high = map(float, code.heights.to(INCH)[[0, -1]])
        height = inches(min(max(member.length / 2 - member.embedment, low), high))
        trace.finding(IMPACT_HEIGHT.of(height), _HINGE_SOURCE, "Of the profile's heights, the nearest to mid-length.")
        hinge = hinge_capacity(member, moment, height, trace)
    if code.angles.value.any():
        # A thin rectangle is far weaker across the traffic, so even a small angle can govern.
        turned = member.turned()
        with trace.group("NCHRP method across the traffic"):
            shear_across = shear_capacity(turned, code.webs[1].tension_depth, beta, trace)
            hinge_across = hinge_capacity(turned, plastic_moment(turned.section, bar_number, trace), height, trace)
        with trace.group("NCHRP method at the worst angle"):
            shear = _at_worst_angle("shear", shear, shear_across, code.angles, trace)
            hinge = _at_worst_angle("flexure", hinge, hinge_across, code.angles, trace)
    with trace.group(f"NCHRP method at the worst {'angle' if code.angles.value.any() else 'height'}"):
        return Rating(usual, Reading(height, shear, hinge, trace.step(_worst_limit, RV=shear, RH=hinge)), moment)


def shear_capacity(member: Member, de: Quantity, beta: Quantity, trace: Trace) -> Quantity:
    section, spacing = member.section, inches(member.spacing)
    dv = trace.step(shear_depth, de=de)
    concrete = trace.step(concrete_part, beta=beta, fc=ksi(section.fc), b=inches(section.b), dv=dv)
    ties = trace.step(tie_area, m=member.legs[0], ds=inches(section.tie_diameter))
    slope = Quantity(0.0, RADIAN)
    if member.tie_type == "spiral":
        slope = trace.step(spiral_slope, s=spacing, D=inches(section.h), c=inches(section.cover))
    steel = trace.step(steel_part, Av=ties, fyt=ksi(member.fyt), dv=dv, psi=slope, s=spacing)
    return trace.step(two_planes, Vc=concrete, Vs=steel)


def plastic_moment(section: Section, bar_number: int | None, trace: Trace) -> Quantity:
    area = square_inches(section.bar_area)
    if bar_number and bar_number <= LARGEST_BAR_IN_EIGHTHS:
        area = trace.step(area_from_number, No=bar_number)
    return trace.step(hinge_moment, n=section.bar_count, Ab=area, h=inches(section.h))


def hinge_capacity(member: Member, moment: Quantity, height: Quantity, trace: Trace) -> Quantity:
    above, below = member.spans(height, trace)
    return trace.step(hinge_load, MH=moment, L=inches(member.length), A=above, B=below)


def _at_worst_angle(mode: str, along: Quantity, across: Quantity, angles: Quantity, trace: Trace) -> Quantity:
    rule, tried = _SKEW[mode], angles.to(DEGREE)
    angle = Quantity(float(tried[rule(gamma=angles, P1=along, P2=across).value.argmin()]), DEGREE)
    trace.finding(lrfd.IMPACT_ANGLE.of(angle), lrfd.CLAUSE, lrfd.searched(tried, DEGREE, mode, trace))
    return trace.step(rule, gamma=angle, P1=along, P2=across)


def _why_withheld(member: Member, column: Column) -> str:
    if member.section.shape == "oblong":
        return "the report has no oblong column"
    if column.has_lost():
        return "it goes by the bars' sizes, and cannot count what is lost"
    if member.ends == "fixed-free":
        return "its hinge needs the top of the column held"
    if not GRADE_60.holds(ksi(member.section.fy)):
        return "the report gives its plastic stress for Grade 60 (420 MPa) bars only"
    return ""
