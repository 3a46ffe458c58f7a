"""The air-blast wave at a face, from the owner's scenario. The calculation runs in that direction only."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.maths import Num, exp, maximum, sqrt, where
from piercalc.core.sources import OUR_RULE, WEI, Document
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity, Unit
from piercalc.core.variables import Var
from piercalc.methods.blast_load.inputs import CHARGE, STANDOFF

KINNEY_GRAHAM = Document(
    "Kinney and Graham",
    "Kinney and Graham, Explosive Shocks in Air, written from memory and not checked against a copy",
)
MPA_MS = Unit("MPa-ms", "specific impulse", 1e3)
PRESSURE = Var("Overpressure", "P", u.MEGAPASCAL, us=u.PSI)
_IMPULSE = Var(unit=MPA_MS, us=Unit("psi-ms", MPA_MS.dimension, u.PSI.size * u.MILLISECOND.size))

PEAK = PRESSURE.named("P_0", "Peak incident overpressure")
REFLECTED_PEAK = PRESSURE.named("P_r", "Peak reflected overpressure")
DURATION = Var("Duration of the positive phase", "t_d", u.MILLISECOND)
DECAY = Var("Decay factor", "α")
REFLECTION = Var("Reflection coefficient", "R_c")
IMPULSE = _IMPULSE.named("i", "Incident impulse of the history")
REFLECTED_IMPULSE = _IMPULSE.named("i_r", "Reflected impulse of the history")
CHECK_IMPULSE = _IMPULSE.named("i_check", "Incident impulse by the closed form")
GOVERNING_IMPULSE = _IMPULSE.named("i_max", "Governing incident impulse")
_EFFECTIVE = CHARGE.named("W_e", "Equivalent charge in free air")
_ATMOSPHERE = PRESSURE.named("P_a", "Atmospheric pressure")
_SEA_LEVEL = Quantity(0.10132, u.MEGAPASCAL)

# Scaled distances, in m/∛kg.
_NEAREST, _FARTHEST = 0.15, 40
_DECAY_FIT = (0.952, 3)
_IMPULSE_DIP = (0.55, 1.0)

Regime = Literal["close_in", "normal", "triangular"]


@equation(_EFFECTIVE.in_(u.KILOGRAM), WEI.at("Section 3.3"), W=CHARGE.in_(u.KILOGRAM))
def ground_charge(W: Num) -> Num:
    """The charge in free air that acts like this one on the ground, which reflects the wave."""
    return 1.8 * W


@equation(g.SCALED_DISTANCE.in_(u.METRE_PER_ROOT_KG), WEI.eq(31), d=STANDOFF.in_(u.METRE), W=_EFFECTIVE.in_(u.KILOGRAM))
def scaled_distance(d: Num, W: Num) -> Num:
    """The distance over the cube root of the charge. Equal values give equal pressures."""
    return d / W ** (1 / 3)


@equation(
    PEAK.in_(u.MEGAPASCAL), WEI.eq(28), P_a=_ATMOSPHERE.in_(u.MEGAPASCAL), Z=g.SCALED_DISTANCE.in_(u.METRE_PER_ROOT_KG)
)
def peak_pressure(P_a: Num, Z: Num) -> Num:
    """Peak overpressure of the wave before it meets the face."""
    return (
        808 * P_a * (1 + (Z / 4.5) ** 2) / sqrt((1 + (Z / 0.048) ** 2) * (1 + (Z / 0.32) ** 2) * (1 + (Z / 1.35) ** 2))
    )


@equation(
    DURATION.in_(u.MILLISECOND), WEI.eq(29), W=_EFFECTIVE.in_(u.KILOGRAM), Z=g.SCALED_DISTANCE.in_(u.METRE_PER_ROOT_KG)
)
def duration(W: Num, Z: Num) -> Num:
    """How long the pressure stays above atmospheric."""
    return (
        980 * W ** (1 / 3) * (1 + (Z / 0.54) ** 10)
        / ((1 + (Z / 0.02) ** 3) * (1 + (Z / 0.74) ** 6) * sqrt(1 + (Z / 6.9) ** 2))
    )  # fmt: skip


@equation(DECAY, WEI.eq(30), Z=g.SCALED_DISTANCE.in_(u.METRE_PER_ROOT_KG))
def decay_factor(Z: Num) -> Num:
    """How fast the pressure falls from its peak, as a fitted polynomial."""
    return 0.3306 * Z**4 - 3.1838 * Z**3 + 11.755 * Z**2 - 20.308 * Z + 15.12


@equation(REFLECTION, WEI.eq(32), P_0=PEAK, P_a=_ATMOSPHERE)
def reflection(P_0: Num, P_a: Num) -> Num:
    """Reflected over incident pressure, head-on in an ideal gas."""
    return (8 * P_0 + 14 * P_a) / (P_0 + 7 * P_a)


@equation(REFLECTED_PEAK, WEI.eq(33), R_c=REFLECTION, P_0=PEAK)
def reflected_peak(R_c: Num, P_0: Num) -> Num:
    """Peak overpressure on the face."""
    return R_c * P_0


@equation(IMPULSE, WEI.eq("27, integrated"), P_0=PEAK, t_d=DURATION, alpha=DECAY)
def decaying_impulse(P_0: Num, t_d: Num, alpha: Num) -> Num:
    """The area under a pressure history that decays exponentially."""
    return P_0 * t_d * (alpha - 1 + exp(-alpha)) / alpha**2


@equation(IMPULSE, WEI.eq("27, integrated"), P_0=PEAK, t_d=DURATION)
def triangular_impulse(P_0: Num, t_d: Num) -> Num:
    """The area under a pressure history that falls in a straight line."""
    return P_0 * t_d / 2


@equation(REFLECTED_IMPULSE, WEI.eq("33, integrated"), R_c=REFLECTION, i=IMPULSE)
def reflected_impulse(R_c: Num, i: Num) -> Num:
    """The area under the history on the face."""
    return R_c * i


@equation(
    CHECK_IMPULSE.in_(MPA_MS),
    KINNEY_GRAHAM.at("incident impulse"),
    W=_EFFECTIVE.in_(u.KILOGRAM),
    Z=g.SCALED_DISTANCE.in_(u.METRE_PER_ROOT_KG),
)
def closed_form_impulse(W: Num, Z: Num) -> Num:
    """The incident impulse found directly, as a check on the history's."""
    return 0.0067 * W ** (1 / 3) * sqrt(1 + (Z / 0.23) ** 4) / (Z**2 * (1 + (Z / 1.55) ** 3) ** (1 / 3))


@equation(GOVERNING_IMPULSE, OUR_RULE.at("governing impulse"), i=IMPULSE, check=CHECK_IMPULSE)
def governing_impulse(i: Num, check: Num) -> Num:
    """The larger of the two estimates of the incident impulse."""
    return maximum(i, check)


@dataclass(frozen=True)
class Wave:
    scaled_distance: Quantity
    regime: Regime
    peak: Quantity
    duration: Quantity
    decay: float
    reflection: float
    reflected_peak: Quantity
    impulse: Quantity
    reflected_impulse: Quantity
    check_impulse: Quantity
    governing_impulse: Quantity

    def incident(self, time: Quantity) -> Quantity:
        """Eq. 27, from the wave's arrival."""
        share = time.to(self.duration.unit) / self.duration.value
        left = where((share >= 0) & (share <= 1), (1 - share) * exp(-self.decay * abs(share)), 0.0)
        return Quantity(self.peak.value * left, self.peak.unit)


def wave_from(charge: Quantity, standoff: Quantity, burst: str, trace: Trace) -> Wave:
    with trace.group("Incident wave"):
        W = trace.step(ground_charge, W=charge) if burst == "ground" else charge
        Z = Quantity(u.snap(trace.step(scaled_distance, d=standoff, W=W).value), u.METRE_PER_ROOT_KG)
        regime = _regime(Z, trace)
        peak, lasts = trace.step(peak_pressure, P_a=_SEA_LEVEL, Z=Z), trace.step(duration, W=W, Z=Z)
        if regime == "triangular":
            decay = 0.0
            trace.finding(DECAY.of(decay), OUR_RULE.at("triangular pulse"), "Eq. 30 does not reach this far.")
            impulse = trace.step(triangular_impulse, P_0=peak, t_d=lasts)
        else:
            decay = trace.step(decay_factor, Z=Z).value
            impulse = trace.step(decaying_impulse, P_0=peak, t_d=lasts, alpha=decay)
        check = trace.step(closed_form_impulse, W=W, Z=Z)
        governing = trace.step(governing_impulse, i=impulse, check=check)
    with trace.group("Reflected, head-on"):
        R_c = trace.step(reflection, P_0=peak, P_a=_SEA_LEVEL).value
        on_face, pushed = (
            trace.step(reflected_peak, R_c=R_c, P_0=peak),
            trace.step(reflected_impulse, R_c=R_c, i=impulse),
        )
    trace.note(
        "closed_form_governs",
        "The closed-form impulse governs. To match it, stretch the history's times by {ratio}.",
        when=check > impulse, ratio=check.value / impulse.value, erratum="blast-load-impulse",
    )  # fmt: skip
    return Wave(Z, regime, peak, lasts, decay, R_c, on_face, impulse, pushed, check, governing)


def _regime(Z: Quantity, trace: Trace) -> Regime:
    def shown(scaled: float) -> str:
        return g.SCALED_DISTANCE.of(Quantity(scaled, u.METRE_PER_ROOT_KG)).text(trace.system)

    here, (fit_starts, fit_ends) = f"The scaled distance, {shown(Z.value)},", _DECAY_FIT
    if Z.value < _NEAREST:
        raise NotEvaluatedError(
            f"{here} is under {shown(_NEAREST)}. At or near contact an air-blast pulse does not describe the load, "
            "and a specialist must assess it."
        )
    if Z.value > _FARTHEST:
        raise NotEvaluatedError(
            f"{here} is over {shown(_FARTHEST)}, the farthest for which these equations are offered."
        )
    trace.warn(
        "close_in",
        f"{here} is under {shown(fit_starts)}: close in. The load is indicative only, not for final design. "
        "The decay factor is extrapolated, and real reflection is likely to be higher.",
        when=Z.value < fit_starts, outside=True, variable=g.SCALED_DISTANCE.label, source=WEI.eq(30),
    )  # fmt: skip
    trace.warn(
        "impulse_understated",
        "Here the equations can give less impulse as the charge comes nearer. That is a flaw of their fit, and "
        "understates the load. Less standoff is never better.",
        when=_IMPULSE_DIP[0] <= Z.value < _IMPULSE_DIP[1], erratum="blast-load-impulse",
    )  # fmt: skip
    trace.note(
        "triangular",
        f"{here} is past the decay factor's fit, which ends at {shown(fit_ends)}, so the pulse is taken as a triangle.",
        when=Z.value >= fit_ends, erratum="blast-load-decay",
    )  # fmt: skip
    return "close_in" if Z.value < fit_starts else "normal" if Z.value < fit_ends else "triangular"
