"""Concrete in compression at a strain rate: its strength and its stress-strain curve."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.maths import Num, maximum, sqrt, where
from piercalc.core.sources import WEI
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.methods.strain_rate.inputs import MEAN_STRENGTH, RATE, SOFTENING

STATIC_RATE, INERTIAL_RATE = Quantity(30e-6, u.PER_SECOND), Quantity(30, u.PER_SECOND)
FACTOR = Var("Increase factor in compression", "K_d")
STRENGTH = Var("Compressive strength", "f_cd", u.MEGAPASCAL)
MODULUS = Var("Concrete modulus", "E_c", u.MEGAPASCAL)
PEAK_STRAIN = Var("Strain at peak stress", "ε_cd")
SLOPE = Var("Softening slope (uncalibrated)", "Z_d")
RESIDUAL = Var("Residual stress (numerical only)", "f_res", u.MEGAPASCAL)
_RELATIVE_RATE = Var("Rate over the static rate, at least 1", "x")
_EXPONENT = Var("Rate exponent in compression", "α_s")
_STATIC_STRAIN = Var("Static strain at peak stress", "ε_c")
_HALF_STRAIN = Var("Strain at half strength", "ε_50")
_STATIC_SLOPE = Var("Softening coefficient", "Z")


@equation(_RELATIVE_RATE, WEI.eq(1), r=RATE.in_(u.PER_SECOND))
def relative_rate(r: Num) -> Num:
    """The strain rate over that of a static compression test."""
    return maximum(r / 0.00003, 1)


@equation(_EXPONENT, WEI.eq(3), f_cm=MEAN_STRENGTH.in_(u.MEGAPASCAL))
def rate_exponent(f_cm: Num) -> Num:
    """How strongly the compressive strength responds to the rate. Weaker concrete gains more."""
    return 1 / (5 + 9 * f_cm / 10)


@equation(FACTOR, WEI.eq(1), x=_RELATIVE_RATE, alpha=_EXPONENT)
def slow_factor(x: Num, alpha: Num) -> Num:
    """The gain in compressive strength, up to 30 per second."""
    return x ** (1.026 * alpha)


@equation(FACTOR, WEI.at("Eqs. 2 and 4"), x=_RELATIVE_RATE, alpha=_EXPONENT)
def fast_factor(x: Num, alpha: Num) -> Num:
    """The gain in compressive strength, above 30 per second."""
    return 10 ** (6.156 * alpha - 2) * x ** (1 / 3)


@equation(STRENGTH, WEI.eq(1), K_d=FACTOR, f_cm=MEAN_STRENGTH)
def dynamic_strength(K_d: Num, f_cm: Num) -> Num:
    """Compressive strength at this rate."""
    return K_d * f_cm


@equation(MODULUS.in_(u.MEGAPASCAL), WEI.eq(12), f_cm=MEAN_STRENGTH.in_(u.MEGAPASCAL))
def modulus(f_cm: Num) -> Num:
    """Concrete's modulus, which the source does not change with the rate."""
    return 4733 * sqrt(f_cm)


@equation(_STATIC_STRAIN, WEI.eq("11, repaired"), f_cm=MEAN_STRENGTH.in_(u.MEGAPASCAL), E_c=MODULUS.in_(u.MEGAPASCAL))
def static_peak_strain(f_cm: Num, E_c: Num) -> Num:
    """Strain at the peak of the static curve."""
    return 4.26 * f_cm / (E_c * f_cm ** (1 / 4))


@equation(PEAK_STRAIN, WEI.eq(9), K_d=FACTOR, eps=_STATIC_STRAIN)
def peak_strain(K_d: Num, eps: Num) -> Num:
    """Strain at the peak of the curve at this rate."""
    return (0.24 * K_d**3 + 0.76) * eps


@equation(_HALF_STRAIN, WEI.eq("8, repaired"), f_cm=MEAN_STRENGTH.in_(u.MEGAPASCAL))
def half_strength_strain(f_cm: Num) -> Num:
    """Strain at which the stress has fallen to half its peak."""
    return (3 + 0.29 * f_cm) / (145 * f_cm - 1000)


@equation(_STATIC_SLOPE, WEI.eq(10), f_cm=MEAN_STRENGTH.in_(u.MEGAPASCAL))
def softening_coefficient(f_cm: Num) -> Num:
    """A coefficient of the curve's descent, which rises with the strength."""
    return 0.018 * f_cm + 0.55


@equation(
    SLOPE, WEI.eq("8, repaired"),
    K_d=FACTOR, Z=_STATIC_SLOPE, x=_RELATIVE_RATE, a=SOFTENING, half=_HALF_STRAIN, peak=PEAK_STRAIN,
)  # fmt: skip
def softening_slope(K_d: Num, Z: Num, x: Num, a: Num, half: Num, peak: Num) -> Num:
    """Slope of the descent past the peak, as a share of the strength for each unit of strain."""
    return 0.5 * K_d * Z * x**-a / (half - peak)


@equation(RESIDUAL.in_(u.MEGAPASCAL), WEI.eq(7), f_cd=STRENGTH.in_(u.MEGAPASCAL), f_cm=MEAN_STRENGTH.in_(u.MEGAPASCAL))
def residual_stress(f_cd: Num, f_cm: Num) -> Num:
    """The stress at which the descent levels off."""
    return maximum(f_cd * (0.28 - 0.0032 * f_cm), 0)


@dataclass(frozen=True)
class Compression:
    """`slope` is `None` where Eq. 8 fails. The curve then ends at its peak."""

    factor: float
    strength: Quantity
    modulus: Quantity
    peak_strain: float
    slope: float | None
    residual: Quantity

    def stress(self, strain: Num) -> Quantity:
        """Eqs. 5 and 6. Past the peak of a curve that ends there, it is not a number."""
        share, past = strain / self.peak_strain, strain - self.peak_strain
        left = 1 - (float("nan") if self.slope is None else self.slope) * past
        falling = maximum(self.strength.value * left, self.residual.value)
        return Quantity(where(past <= 0, self.strength.value * (2 * share - share**2), falling), self.strength.unit)


def compressive_factor(mean: Quantity, rate: Quantity, trace: Trace) -> tuple[float, Quantity]:
    """The factor, and the relative rate behind it."""
    relative, alpha = trace.step(relative_rate, r=rate), trace.step(rate_exponent, f_cm=mean)
    return trace.step(slow_factor if rate <= INERTIAL_RATE else fast_factor, x=relative, alpha=alpha).value, relative


def compression_at(mean: Quantity, rate: Quantity, softening: float, trace: Trace) -> Compression:
    factor, relative = compressive_factor(mean, rate, trace)
    strength, stiffness = trace.step(dynamic_strength, K_d=factor, f_cm=mean), trace.step(modulus, f_cm=mean)
    peak = trace.step(peak_strain, K_d=factor, eps=trace.step(static_peak_strain, f_cm=mean, E_c=stiffness)).value
    half, slope = trace.step(half_strength_strain, f_cm=mean).value, None
    if trace.check("Does Eq. 8 give a descent?", PEAK_STRAIN.of(peak), "<", _HALF_STRAIN.of(half), WEI.eq(8)):
        Z = trace.step(softening_coefficient, f_cm=mean)
        slope = trace.step(softening_slope, K_d=factor, Z=Z, x=relative, a=softening, half=half, peak=peak).value
    residual = trace.step(residual_stress, f_cd=strength, f_cm=mean)
    trace.warn(
        "no_descent",
        "The softening slope is withheld and the curve ends at its peak. Here Eq. 8 has a negative denominator, "
        "and as printed it would give concrete that never softens.",
        when=slope is None, source=WEI.eq(8), erratum="strain-rate-softening",
    )  # fmt: skip
    trace.warn(
        "inertial_gain",
        "Above {rate}, much of the gain in strength may be inertia, which a dynamic model would count twice. "
        "The strain at peak also grows very fast, to 66 % over the source's own value at 100 per second: "
        "claim no ductility from it.",
        when=rate > INERTIAL_RATE, rate=INERTIAL_RATE, erratum="strain-rate-peak-strain",
    )  # fmt: skip
    trace.note(
        "static_rate", "Up to {rate}, the compressive strength is the static one.",
        when=rate < STATIC_RATE, rate=STATIC_RATE,
    )  # fmt: skip
    return Compression(factor, strength, stiffness, peak, slope, residual)
