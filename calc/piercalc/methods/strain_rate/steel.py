"""The bars' yield strength at a strain rate, by one of three laws."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.maths import Num, clip, ln
from piercalc.core.sources import WEI
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.methods.strain_rate.inputs import RATE
from piercalc.methods.strain_rate.sources import COWPER_SYMONDS

FACTOR = Var("Increase factor for steel", "K_s")
STATIC_YIELD = g.STEEL_STRENGTH.named("f_y", "Static yield strength").in_(u.MEGAPASCAL)
YIELD = Var("Yield strength", "f_yd", u.MEGAPASCAL)
STEEL_MODULUS = Quantity(200_000, u.MEGAPASCAL)
BLAST_RATE = Quantity(10, u.PER_SECOND)
_BLAST_FACTOR = 1.5
_FASTEST_POINT = Quantity(174, u.PER_SECOND)
_TESTED, _STRONGEST = Quantity(388, u.MEGAPASCAL), Quantity(420, u.MEGAPASCAL)


@equation(FACTOR, WEI.at("Section 4.1, with our path between its two points"), r=RATE.in_(u.PER_SECOND))
def two_point_factor(r: Num) -> Num:
    """The gain in yield: 388 MPa at 0.0001 per second to 547 MPa at 174, straight in the logarithm."""
    return 1 + (547 / 388 - 1) * ln(clip(r, 0.0001, 174) / 0.0001) / ln(174 / 0.0001)


@equation(FACTOR, COWPER_SYMONDS.at(""), r=RATE.in_(u.PER_SECOND))
def cowper_symonds_factor(r: Num) -> Num:
    """The gain in yield by the Cowper-Symonds law, with the usual constants for mild steel."""
    return 1 + (r / 40) ** (1 / 5)


@equation(YIELD, WEI.at("Section 2.6"), K_s=FACTOR, f_y=STATIC_YIELD)
def dynamic_yield(K_s: Num, f_y: Num) -> Num:
    """Yield strength at this rate."""
    return K_s * f_y


def steel_factor(law: str, rate: Quantity, trace: Trace) -> float | None:
    """`None` for the constant below the rates of a blast."""
    if law != "constant":
        trace.note(
            "steel_rate_held", "The steel's faster point is at {fastest}, so its factor there is used.",
            when=law == "two_point" and rate > _FASTEST_POINT, fastest=_FASTEST_POINT,
        )  # fmt: skip
        return float(trace.step(two_point_factor if law == "two_point" else cowper_symonds_factor, r=rate).value)
    if rate < BLAST_RATE:
        text = "The steel's gain is withheld: the constant 1.5 is for blast, from {least}. Choose another steel law."
        trace.warn("steel_constant_too_slow", text, least=BLAST_RATE, erratum="strain-rate-steel")
        return None
    trace.finding(FACTOR.of(_BLAST_FACTOR), WEI.at("Section 2.6"), "The source's constant for blast.")
    return _BLAST_FACTOR


def yield_at(static: Quantity | None, factor: float | None, trace: Trace) -> Quantity | None:
    trace.note("no_steel", "The column has no steel strength, so there is no dynamic yield.", when=static is None)
    if static is None or factor is None:
        return None
    trace.warn(
        "strong_steel",
        "The source's steel was {tested}. Stronger bars, such as these of {static}, are likely to gain less.",
        when=static > _STRONGEST, tested=_TESTED, static=static, erratum="strain-rate-steel",
    )  # fmt: skip
    return trace.step(dynamic_yield, K_s=factor, f_y=static)
