"""Warnings about a column's proportions and ties. None of them changes its capacity."""

from __future__ import annotations

import math

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.formatting import listed
from piercalc.core.maths import Num, pi
from piercalc.core.sources import GEOMETRY, NCHRP_892
from piercalc.core.trace import Trace
from piercalc.core.units import PERCENT, Quantity, snap
from piercalc.core.variables import Var
from piercalc.mechanics.concrete.section import inches, ksi, square_inches
from piercalc.mechanics.member import LENGTH, Member
from piercalc.model.bars import US_BARS
from piercalc.model.section import GROSS_AREA, STEEL_AREA

SIMULATED = NCHRP_892.table("D15")
_TIE_RULES = NCHRP_892.at("App. E, quoting LRFD (6th edition) Art. 5.10.6")
_SPIRAL_RATIO = NCHRP_892.at("App. E, quoting LRFD (6th edition) Eq. 5.7.4.6-1")
_SLENDERNESS = Var("Slenderness", "λ").valid(0, 30)
_STEEL_RATIO = Var("Main steel ratio", "ρ", PERCENT).valid(1.0, 1.2)
_SIZE = g.SMALL_LENGTH.named("D", "Column size").valid(24, 48)
_LEAST_GAP = g.SMALL_LENGTH.least()
_CORE = g.SMALL_LENGTH.named("D_c", "Core diameter, D − 2c")
_LARGEST_PITCH = g.SMALL_LENGTH.named("s_max", "Largest pitch that confines the core").most()


@equation(_SLENDERNESS, GEOMETRY, L=LENGTH, r=g.SMALL_LENGTH.named("r", "Radius of gyration, D/4 or least side/√12"))
def slenderness(L: Num, r: Num) -> Num:
    return L / r


@equation(_STEEL_RATIO, GEOMETRY, Ast=STEEL_AREA, Ag=GROSS_AREA)
def steel_ratio(Ast: Num, Ag: Num) -> Num:
    return 100 * Ast / Ag


@equation(
    _LARGEST_PITCH, _SPIRAL_RATIO, ds=g.TIE_SIZE, Dc=_CORE, D=g.DIAMETER, fc=g.CONCRETE_STRENGTH, fyt=g.TIE_STRENGTH
)
def largest_pitch(ds: Num, Dc: Num, D: Num, fc: Num, fyt: Num) -> Num:
    """The pitch at which the spiral just has the least volume that confines the core."""
    return pi * ds**2 * (Dc - ds) * fyt / (0.45 * (D**2 - Dc**2) * fc)


def breaches_of(member: Member, trace: Trace) -> list[str]:
    """Each way in which the ties miss the code's detailing, in words."""
    return (_spiral_breaches if member.tie_type == "spiral" else _tie_breaches)(member, trace)


def check(member: Member, trace: Trace) -> None:
    _check_proportions(member, trace)
    spiral = member.tie_type == "spiral"
    if breaches := breaches_of(member, trace):
        subject = "The spiral misses" if spiral else f"The {member.tie_type} miss"
        text = f"{subject} the code's detailing: {listed(breaches)}. The capacity counts the steel as entered."
        trace.warn("spiral_detailing" if spiral else "tie_detailing", text, source=_TIE_RULES)


def _check_proportions(member: Member, trace: Trace) -> None:
    section = member.section
    radius = min(section.h, section.b) / (math.sqrt(12) if section.shape == "rectangular" else 4)
    slender = snap(trace.step(slenderness, L=inches(member.length), r=inches(radius)).value)
    then = "Second-order effects, which lower the capacity, are not included."
    trace.check_range(_SLENDERNESS, slender, NCHRP_892.at("App. E"), then, code="slender")
    then = "The report simulated no such column."
    for side in (section.h, section.b):
        trace.check_range(_SIZE, inches(side), SIMULATED, then, code="size_range")
    ratio = trace.step(steel_ratio, Ast=square_inches(section.steel_area), Ag=square_inches(section.gross_area))
    trace.check_range(_STEEL_RATIO, Quantity(snap(ratio.value), PERCENT), SIMULATED, then, code="steel_ratio_range")


def _spiral_breaches(member: Member, trace: Trace) -> list[str]:
    section = member.section
    as_built = section.h + 2 * member.spalled  # A spiral must make up for the cover, so losing that cannot excuse it.
    confining = trace.step(
        largest_pitch, ds=inches(section.tie_diameter), Dc=inches(section.h - 2 * section.cover),
        D=inches(as_built), fc=ksi(section.fc), fyt=ksi(member.fyt),
    )  # fmt: skip
    least_gap, most_pitch = snap(max(1, 1.33 * member.aggregate)), snap(min(6 * section.bar_diameter, 6))
    breaches = _undersized(member, 3)
    if snap(member.spacing - section.tie_diameter) < least_gap:
        breaches.append(f"the clear gap is under {trace.show(_LEAST_GAP.of(inches(least_gap)))}")
    if member.spacing > most_pitch:
        breaches.append(f"the pitch is over the limit of {trace.show(_LARGEST_PITCH.of(inches(most_pitch)))}")
    pitch, largest = g.TIE_SPACING.of(inches(member.spacing)), _LARGEST_PITCH.of(inches(snap(confining.value)))
    if not trace.check("Does the spiral confine the core?", pitch, "≤", largest, _SPIRAL_RATIO):
        breaches.append(f"confining the core needs a pitch of {trace.show(largest, 3)} or less")
    return breaches


def _tie_breaches(member: Member, trace: Trace) -> list[str]:
    section = member.section
    breaches = _undersized(member, 4 if inches(section.bar_diameter) > US_BARS[10].diameter else 3)
    most = min(section.h, section.b, 12)
    if member.spacing > most:
        breaches.append(f"the spacing is over {trace.show(g.TIE_SPACING.most().of(inches(most)))}")
    return breaches


def _undersized(member: Member, least: int) -> list[str]:
    return (
        [f"the bar is smaller than #{least}"] if inches(member.section.tie_diameter) < US_BARS[least].diameter else []
    )
