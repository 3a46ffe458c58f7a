"""Concrete in tension at a strain rate: its strength, and the stress across an opening crack."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.maths import Num, clip
from piercalc.core.sources import WEI
from piercalc.core.table import Axis, Table, read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity, Unit
from piercalc.core.variables import Range, Var
from piercalc.methods.strain_rate.compression import MODULUS, STRENGTH, Compression
from piercalc.methods.strain_rate.inputs import MEAN_STRENGTH, RATE, STATIC_TENSILE
from piercalc.methods.strain_rate.sources import MODEL_CODE

KNEE = 0.15  # The share of the strength left where the crack curve bends.
_NEWTON_PER_MM = Unit("N/mm", "energy per area", 1e3)
_ENERGY = Var(unit=_NEWTON_PER_MM, us=Unit("lb/in", "energy per area", u.POUND.size / u.INCH.size))
FACTOR = Var("Increase factor in tension", "K_t")
TENSILE = Var("Tensile strength", "f_td", u.MEGAPASCAL)
CRACKING_STRAIN = Var("Cracking strain", "ε_cr")
FRACTURE_ENERGY = _ENERGY.named("G_Fd", "Fracture energy")
KNEE_OPENING = Var("Crack opening at 0.15 of the strength", "w_1", u.MILLIMETRE)
FULL_OPENING = Var("Crack opening at no stress", "w_c", u.MILLIMETRE)
_RELATIVE_RATE = Var("Rate over the static rate, within the source's range", "y")
_EXPONENT = Var("Rate exponent in tension", "δ_s")
_BASE_ENERGY = _ENERGY.named("G_F0", "Base fracture energy")
_OPENING_FACTOR = Var("Crack opening coefficient", "α_F")
_ENERGY_EXPONENT = Var("Fracture energy exponent", "n")
_ENERGY_EXPONENTS = {"restored": 0.7, "as_printed": 1.0}
_BEND_RATE, _FASTEST = Quantity(1, u.PER_SECOND), Quantity(160, u.PER_SECOND)

_AGGREGATES = Range(8, 32, u.MILLIMETRE)
_ROWS, _BY_AGGREGATE = read_rows(__file__, "aggregate_fracture.csv"), Axis("dmax_mm", g.AGGREGATE.in_(u.MILLIMETRE))
_BASE_ENERGIES = Table(_BASE_ENERGY, WEI.table(1), _ROWS, "GF0_N_per_mm", _BY_AGGREGATE)
_OPENING_FACTORS = Table(_OPENING_FACTOR, WEI.table(1), _ROWS, "alpha_F", _BY_AGGREGATE)


@equation(
    STATIC_TENSILE.in_(u.MEGAPASCAL), MODEL_CODE.at("mean tensile strength"), f_cm=MEAN_STRENGTH.in_(u.MEGAPASCAL)
)
def estimated_tensile(f_cm: Num) -> Num:
    """Static tensile strength, where none is entered."""
    return 1.40 * ((f_cm - 8) / 10) ** (2 / 3)


@equation(_RELATIVE_RATE, WEI.eq(13), r=RATE.in_(u.PER_SECOND))
def relative_rate(r: Num) -> Num:
    """The strain rate over that of a static tension test."""
    return clip(r, 0.000001, 160) / 0.000001


@equation(_EXPONENT, WEI.eq(15), f_cm=MEAN_STRENGTH.in_(u.MEGAPASCAL))
def rate_exponent(f_cm: Num) -> Num:
    """How strongly the tensile strength responds to the rate. Weaker concrete gains more."""
    return 1 / (1 + 8 * f_cm / 10)


@equation(FACTOR, WEI.eq(13), y=_RELATIVE_RATE, delta=_EXPONENT)
def slow_factor(y: Num, delta: Num) -> Num:
    """The gain in tensile strength, up to 1 per second."""
    return y**delta


@equation(FACTOR, WEI.at("Eqs. 14 and 16"), y=_RELATIVE_RATE, delta=_EXPONENT)
def fast_factor(y: Num, delta: Num) -> Num:
    """The gain in tensile strength, above 1 per second."""
    return 10 ** (6 * delta - 2) * y ** (1 / 3)


@equation(TENSILE, WEI.eq(13), K_t=FACTOR, f_tm=STATIC_TENSILE)
def dynamic_tensile(K_t: Num, f_tm: Num) -> Num:
    """Tensile strength at this rate."""
    return K_t * f_tm


@equation(CRACKING_STRAIN, WEI.eq(17), f_td=TENSILE, E_c=MODULUS)
def cracking_strain(f_td: Num, E_c: Num) -> Num:
    """Strain at which the concrete cracks."""
    return f_td / E_c


@equation(
    FRACTURE_ENERGY.in_(_NEWTON_PER_MM),
    WEI.eq(22),
    G_F0=_BASE_ENERGY.in_(_NEWTON_PER_MM),
    f_cd=STRENGTH.in_(u.MEGAPASCAL),
    n=_ENERGY_EXPONENT,
)
def fracture_energy(G_F0: Num, f_cd: Num, n: Num) -> Num:
    """Energy that opens a unit area of crack fully."""
    return G_F0 * (f_cd / 10) ** n


@equation(FULL_OPENING, WEI.eq(21), alpha=_OPENING_FACTOR, G=FRACTURE_ENERGY, f_td=TENSILE)
def full_opening(alpha: Num, G: Num, f_td: Num) -> Num:
    """Crack opening at which no stress is left."""
    return alpha * G / f_td


@equation(KNEE_OPENING, WEI.eq(20), G=FRACTURE_ENERGY, f_td=TENSILE, w_c=FULL_OPENING)
def knee_opening(G: Num, f_td: Num, w_c: Num) -> Num:
    """Crack opening at the bend of the two-line softening curve."""
    return 2 * G / f_td - 0.15 * w_c


@dataclass(frozen=True)
class Tension:
    factor: float
    strength: Quantity
    cracking_strain: float


@dataclass(frozen=True)
class Crack:
    energy: Quantity
    knee: Quantity
    full: Quantity


def tensile_factor(mean: Quantity, rate: Quantity, trace: Trace) -> float:
    relative, delta = trace.step(relative_rate, r=rate), trace.step(rate_exponent, f_cm=mean)
    trace.warn(
        "tension_rate_held",
        "The tensile law stops at {fastest}, so its value there is used.",
        when=rate > _FASTEST, outside=True, variable=RATE.label, fastest=_FASTEST, source=WEI.eq(14),
    )  # fmt: skip
    return float(trace.step(slow_factor if rate <= _BEND_RATE else fast_factor, y=relative, delta=delta).value)


def tension_at(mean: Quantity, static: Quantity, rate: Quantity, modulus: Quantity, trace: Trace) -> Tension:
    factor = tensile_factor(mean, rate, trace)
    strength = trace.step(dynamic_tensile, K_t=factor, f_tm=static)
    return Tension(factor, strength, trace.step(cracking_strain, f_td=strength, E_c=modulus).value)


def crack_of(compression: Compression, tension: Tension, aggregate: Quantity, law: str, trace: Trace) -> Crack | None:
    """`None` for an aggregate beyond the source's table."""
    if not _AGGREGATES.holds(aggregate):
        covered = _AGGREGATES.describe(g.AGGREGATE.shown(trace.system))
        trace.warn(
            "aggregate_beyond_table",
            f"The fracture energy and the crack curve are withheld: the aggregate, {{size}}, is outside {covered}.",
            size=aggregate, variable=g.AGGREGATE.label, source=WEI.table(1),
        )  # fmt: skip
        return None
    base, alpha = trace.lookup(_BASE_ENERGIES, aggregate), trace.lookup(_OPENING_FACTORS, aggregate)
    energy = trace.step(fracture_energy, G_F0=base, f_cd=compression.strength, n=_ENERGY_EXPONENTS[law])
    full = trace.step(full_opening, alpha=alpha, G=energy, f_td=tension.strength)
    return Crack(energy, trace.step(knee_opening, G=energy, f_td=tension.strength, w_c=full), full)
