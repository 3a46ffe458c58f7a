"""The column's concrete and steel at one strain rate."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Value
from piercalc.methods.strain_rate import compression, steel, tension
from piercalc.methods.strain_rate.compression import Compression
from piercalc.methods.strain_rate.tension import Crack, Tension


@dataclass(frozen=True)
class Recipe:
    """The static properties, and the laws chosen."""

    mean: Quantity
    tensile: Quantity
    aggregate: Quantity
    steel: Quantity | None
    softening: float
    fracture_law: str
    steel_law: str


@dataclass(frozen=True)
class Materials:
    rate: Quantity
    compression: Compression
    tension: Tension
    crack: Crack | None
    steel_factor: float | None
    steel_yield: Quantity | None

    @property
    def values(self) -> dict[str, Value]:
        """By output name. What is withheld is `None`."""
        pressed, pulled, crack = self.compression, self.tension, self.crack
        return {
            "compressive_factor": compression.FACTOR.of(pressed.factor),
            "compressive_strength": compression.STRENGTH.of(pressed.strength),
            "modulus": compression.MODULUS.of(pressed.modulus),
            "peak_strain": compression.PEAK_STRAIN.of(pressed.peak_strain),
            "softening_slope": compression.SLOPE.of(pressed.slope),
            "residual_stress": compression.RESIDUAL.of(pressed.residual),
            "tensile_factor": tension.FACTOR.of(pulled.factor),
            "tensile_strength": tension.TENSILE.of(pulled.strength),
            "cracking_strain": tension.CRACKING_STRAIN.of(pulled.cracking_strain),
            "fracture_energy": tension.FRACTURE_ENERGY.of(crack and crack.energy),
            "knee_opening": tension.KNEE_OPENING.of(crack and crack.knee),
            "full_opening": tension.FULL_OPENING.of(crack and crack.full),
            "steel_factor": steel.FACTOR.of(self.steel_factor),
            "yield_strength": steel.YIELD.of(self.steel_yield),
        }


def materials_at(recipe: Recipe, rate: Quantity, trace: Trace) -> Materials:
    with trace.group("Concrete in compression"):
        pressed = compression.compression_at(recipe.mean, rate, recipe.softening, trace)
    with trace.group("Concrete in tension"):
        pulled = tension.tension_at(recipe.mean, recipe.tensile, rate, pressed.modulus, trace)
        crack = tension.crack_of(pressed, pulled, recipe.aggregate, recipe.fracture_law, trace)
    with trace.group("Steel"):
        factor = steel.steel_factor(recipe.steel_law, rate, trace)
        return Materials(rate, pressed, pulled, crack, factor, steel.yield_at(recipe.steel, factor, trace))
