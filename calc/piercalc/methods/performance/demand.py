"""The three base shears: the pulse applied to the elastic column. They do not depend on the reinforcement."""

from __future__ import annotations

from dataclasses import dataclass, replace

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.maths import Num, pi, sqrt
from piercalc.core.sources import FHWA_2018, GEOMETRY, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.methods.performance.dynamics import DAMPING, MODES, TRAILER_WINDOW, Beam, peak_shears
from piercalc.methods.performance.pulse import FORCES, ZONES, Pulse, truck_pulse
from piercalc.methods.performance.scope import SIZE, Impact, Section
from piercalc.model.section import GROSS_AREA, circle_area, rectangle_area

ELASTIC_MODEL = FHWA_2018.at("design step 4")
SHEARS = tuple(g.FORCE.named(f"D_{i}", f"{zone.name} base shear") for i, zone in enumerate(ZONES, 1))
PEAK_TIME = g.TIME.named("t", "Time of the peak")
PERIOD = g.TIME.named("T_n", "First period, at 150 lb/ft³")
LOAD_ABOVE_GROUND = Quantity(2.6, u.FOOT)  # The source's 5 ft above the base, less its embedment.
_OUR_MODEL = OUR_RULE.at("elastic model")
_MODULUS = g.STRESS.named("E_c", "Concrete modulus")
_INERTIA = Var("Cracked second moment, 0.35 of the gross", "I", u.INCH4)
_BOTTOM = Var("Zone's bottom, as a share of the height", "x_1")
_TOP = Var("Zone's top, as a share of the height", "x_2")
_STATIC = Var("Share of a static load that reaches the base", "S")
_WINDOWS = (
    "up to T_2",
    f"from T_2 to {TRAILER_WINDOW[0]:.2f} s",
    f"from {TRAILER_WINDOW[0]:.2f} to {TRAILER_WINDOW[1]:.2f} s",
)


@equation(_MODULUS.in_(u.KSI), _OUR_MODEL, f_c=g.CONCRETE_STRENGTH.in_(u.KSI))
def modulus(f_c: Num) -> Num:
    """Concrete's modulus by ACI 318: 57,000 √f′c in psi."""
    return 57 * sqrt(1000 * f_c)


@equation(_INERTIA, ELASTIC_MODEL, b=SIZE)
def square_inertia(b: Num) -> Num:
    """Second moment of a cracked square section."""
    return 0.35 * b**4 / 12


@equation(_INERTIA, ELASTIC_MODEL, b=SIZE)
def circle_inertia(b: Num) -> Num:
    """Second moment of a cracked circular section."""
    return 0.35 * pi * b**4 / 64


@equation(
    PERIOD.in_(u.SECOND),
    _OUR_MODEL,
    L=g.HEIGHT.in_(u.INCH),
    A=GROSS_AREA.in_(u.SQUARE_INCH),
    E=_MODULUS.in_(u.KSI),
    I=_INERTIA.in_(u.INCH4),
)
def first_period(L: Num, A: Num, E: Num, I: Num) -> Num:
    """First period of a beam fixed at both ends, at 150 lb/ft³ and g = 386.09 in/s²."""
    return 2 * pi * (L / 4.73004) ** 2 * sqrt(0.150 * A / (1728 * 386.09 * E * I))


@equation(_BOTTOM, GEOMETRY, y=g.LENGTH.named("y", "Height above the ground"), e=g.EMBEDMENT, L=g.HEIGHT)
def edge(y: Num, e: Num, L: Num) -> Num:
    return (y + e) / L


_top_edge = replace(edge, result=_TOP)


@equation(_STATIC, GEOMETRY, x_1=_BOTTOM, x_2=_TOP)
def static_share(x_1: Num, x_2: Num) -> Num:
    """The mean of the influence line (1 − x)²(1 + 2x) over the zone."""
    return 1 - (x_1**2 + x_1 * x_2 + x_2**2) + (x_1 + x_2) * (x_1**2 + x_2**2) / 2


@equation(
    Var("Dynamic over static shear, as a check", "DAF"), _OUR_MODEL,
    D=g.FORCE.named("D", "Base shear"), S=_STATIC, F=g.FORCE.named("F", "Peak force"),
)  # fmt: skip
def amplification(D: Num, S: Num, F: Num) -> Num:
    """The dynamic base shear over the one that the same force would give statically."""
    return D / (S * F)


@dataclass(frozen=True)
class Demand:
    pulse: Pulse
    beam: Beam
    bumper: Quantity
    engine: Quantity
    trailer: Quantity


def demand_on(section: Section, impact: Impact, trace: Trace) -> Demand:
    with trace.group("Force pulse"):
        pulse = truck_pulse(impact.speed, impact.weight, section.size, trace)
    trace.doubt(
        "struck_high",
        "The engine strikes above mid-height, so the shear at the top may exceed the base shear that is rated.",
        when=(impact.embedment + LOAD_ABOVE_GROUND) * 2 > impact.height,
    )
    with trace.group("Elastic column"):
        size = section.size
        if section.shape == "circular":
            area, inertia = trace.step(circle_area, D=size), trace.step(circle_inertia, b=size)
        else:
            area, inertia = trace.step(rectangle_area, b=size, h=size), trace.step(square_inertia, b=size)
        stiffness = trace.step(modulus, f_c=section.concrete)
        period = trace.step(first_period, L=impact.height, A=area, E=stiffness, I=inertia)
    edges = tuple(
        (float(edge(y=bottom, e=impact.embedment, L=impact.height).value),
         float(edge(y=top, e=impact.embedment, L=impact.height).value))
        for _, bottom, top in ZONES
    )  # fmt: skip
    beam = Beam(period.value, edges, tuple(static_share(x_1=low, x_2=high).value for low, high in edges))
    shears = [Quantity(peak.shear, u.KIP) for peak in peak_shears(pulse, beam)]
    if trace.keep:
        _record_peaks(pulse, beam, impact, trace)
    return Demand(pulse, beam, *shears)


def _record_peaks(pulse: Pulse, beam: Beam, impact: Impact, trace: Trace) -> None:
    """Each peak, with the static shear that lets a checker judge it by hand."""
    for i, peak in enumerate(peak_shears(pulse, beam)):
        shear, force = Quantity(peak.shear, u.KIP), Quantity(pulse.forces[2 * i + 1], u.KIP)
        with trace.group(f"{ZONES[i].name} impact"):
            how = (
                f"The greatest base shear {_WINDOWS[i]}, from the exact response of {MODES} modes "
                f"with {DAMPING:.0%} damping. The next steps compare it with a static load."
            )
            at = PEAK_TIME.of(Quantity(peak.time, u.SECOND))
            trace.finding(SHEARS[i].of(shear), ELASTIC_MODEL, how, FORCES[2 * i].of(force), at)
            low, high = (
                trace.step(formula, y=y, e=impact.embedment, L=impact.height)
                for formula, y in zip((edge, _top_edge), ZONES[i][1:], strict=True)
            )
            trace.step(amplification, D=shear, S=trace.step(static_share, x_1=low, x_2=high), F=force)
