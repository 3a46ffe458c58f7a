"""A spread footing's overturning, bearing and sliding. They are advice: a brief pulse moves it little."""

from __future__ import annotations

from collections.abc import Iterator

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.formatting import in_sentence, listed
from piercalc.core.maths import Num, maximum, radians, tan
from piercalc.core.sources import GEOMETRY, OUR_RULE, Document
from piercalc.core.trace import Trace
from piercalc.core.units import DEGREE, FOOT, KIP, KIP_FOOT, KSF, SQUARE_FOOT, Quantity
from piercalc.core.variables import Var
from piercalc.methods.load_path.row import Row
from piercalc.methods.load_path.statics import FORCES
from piercalc.model import load_path as f
from piercalc.model.column import CLAY_STRENGTH

SLIDING = Document(
    "FHWA GEC 6 (second-hand)", "FHWA Geotechnical Engineering Circular 6, Shallow Foundations, as seen in a digest"
).at("Section 5.4")
_BORROWED = OUR_RULE.at("the seismic limit for walls")
ECCENTRICITY = g.LENGTH.named("x", "Eccentricity of the load on the soil")
PRESSURE = Var("Bearing pressure", "q", KSF)
_MOST_ECCENTRICITY = g.LENGTH.named("x_max", "Greatest eccentricity")
_AREA = Var("Area that bears", "A′", SQUARE_FOOT)
_RESISTANCE = g.FORCE.named("R_s", "Resistance to sliding")
_SHEAR = FORCES["base_shear"]


@equation(
    ECCENTRICITY, GEOMETRY, Mb=FORCES["base_moment"].in_(KIP_FOOT), Vb=_SHEAR, tf=f.FOOTING_THICKNESS, Q=f.FOOTING_LOAD
)
def eccentricity(Mb: Num, Vb: Num, tf: Num, Q: Num) -> Num:
    return (Mb + Vb * tf) / Q


@equation(_MOST_ECCENTRICITY, _BORROWED, Lf=f.FOOTING_LENGTH)
def most_eccentricity(Lf: Num) -> Num:
    """The resultant stays in the middle two thirds of the base."""
    return Lf / 3


@equation(_AREA, GEOMETRY, Lf=f.FOOTING_LENGTH, x=ECCENTRICITY, Wf=f.FOOTING_WIDTH)
def bearing_area(Lf: Num, x: Num, Wf: Num) -> Num:
    return maximum(Lf - 2 * x, 0) * Wf


@equation(PRESSURE, GEOMETRY, Q=f.FOOTING_LOAD, A=_AREA)
def pressure(Q: Num, A: Num) -> Num:
    return Q / A


@equation(
    _RESISTANCE.in_(KIP), SLIDING, Q=f.FOOTING_LOAD.in_(KIP), phi=f.FRICTION_ANGLE.in_(DEGREE), Rp=f.PASSIVE.in_(KIP)
)
def sliding_on_sand(Q: Num, phi: Num, Rp: Num) -> Num:
    """Friction under a footing that is cast on the soil, and the soil in front of it."""
    return Q * tan(radians(phi)) + Rp


@equation(_RESISTANCE, SLIDING, su=CLAY_STRENGTH, A=_AREA, Rp=f.PASSIVE)
def sliding_on_clay(su: Num, A: Num, Rp: Num) -> Num:
    """Adhesion over the area that bears, and the soil in front of the footing."""
    return su * A + Rp


def footing_rows(footing: f.Footing, shear: Quantity, moment: Quantity, trace: Trace) -> Iterator[Row]:
    if gaps := footing.lacks("length", "width", "thickness", "load"):
        wanted = listed(in_sentence(footing.fields[name].var.label) for _, name in gaps)
        why = f"Enter its {wanted}" if footing.raw else "Describe the spread footing"
        yield Row("footing", "Footing overturning and sliding", _SHEAR.of(shear), None, why, role="advice")
        return
    x = trace.step(eccentricity, Mb=moment, Vb=shear, tf=footing.thickness, Q=footing.load)
    most = _MOST_ECCENTRICITY.of(trace.step(most_eccentricity, Lf=footing.length))
    yield Row("overturning", "Footing overturning", ECCENTRICITY.of(x.in_(FOOT)), most, str(_BORROWED), role="advice")
    area = trace.step(bearing_area, Lf=footing.length, x=x, Wf=footing.width)
    if area.value == 0:
        trace.warn("footing_overturns", "By statics the footing overturns: the resultant falls outside its base.")
    else:
        typed = f.BEARING.of(footing.bearing_resistance) if footing.has("bearing_resistance") else None
        demand = PRESSURE.of(trace.step(pressure, Q=footing.load, A=area))
        yield Row(
            "bearing",
            "Footing bearing",
            demand,
            typed,
            "Typed" if typed else "Type the bearing resistance",
            role="advice",
        )
    resistance = None
    if footing.has("friction_angle"):
        resistance = trace.step(
            sliding_on_sand, Q=footing.load, phi=footing.friction_angle, Rp=footing.passive_resistance
        )
    elif footing.has("clay_strength"):
        resistance = trace.step(sliding_on_clay, su=footing.clay_strength, A=area, Rp=footing.passive_resistance)
    basis = str(SLIDING) if resistance else "Enter the soil's strength"
    capacity = _RESISTANCE.of(resistance) if resistance else None
    yield Row("sliding", "Footing sliding", _SHEAR.of(shear), capacity, basis, role="advice")
