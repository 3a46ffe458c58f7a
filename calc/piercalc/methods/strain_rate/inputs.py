"""The strain rate, and the choices that the source leaves open."""

from __future__ import annotations

from collections.abc import Iterator

from piercalc.core import units as u
from piercalc.core.errors import Fault
from piercalc.core.fields import Choice, Measure, Number
from piercalc.core.record import Part, Record
from piercalc.core.variables import Var

RATE = Var(
    "Strain rate", "r", u.PER_SECOND, "Up to 300. A vehicle gives about 1 to 10; a close blast 10 and more."
).accepts(0, 1_000_000)
MEAN_STRENGTH = Var("Mean concrete strength", "f_cm", u.MEGAPASCAL, "If measured; else the column's is used.")
STATIC_TENSILE = Var("Static tensile strength", "f_tm", u.MEGAPASCAL, "If measured; else it is estimated.")
SOFTENING = Var("Softening exponent", "a", help="The source never gives it. 0 is the steepest descent.").accepts(0, 1)
FRACTURE_LAW = Var(
    "Fracture energy law",
    help="The source's Eq. 22 seems to have lost its exponent. As printed it gives more energy.",
    choices={"restored": "Exponent 0.7", "as_printed": "Exponent 1, as printed"},
)
STEEL_LAW = Var(
    "Steel law",
    help="Two-point is the lowest of the three. Constant is for blast, from 10 per second.",
    choices={"two_point": "Two-point", "constant": "Constant 1.5", "cowper_symonds": "Cowper-Symonds"},
)
_MEASURED, _LAWS = "Measured strengths", "Material laws"


class Point(Record):
    """One state of the concrete, in tension or compression, as magnitudes."""

    title = "Damage state"

    stress = Measure(Var("Stress", "σ", u.MEGAPASCAL).accepts(0, 1_000).usual(0, 200))
    strain = Number(Var("Total strain", "ε", help="A ratio, such as 0.003.").accepts(0, 1, above=True).usual(0, 0.05))
    plastic_strain = Number(Var("Plastic strain", "ε_pl", help="What is left after unloading.").accepts(0, 1))

    def conflicts(self) -> Iterator[Fault]:
        if self.sound("strain", "plastic_strain") and self.plastic_strain >= self.strain:
            yield self.fault("the plastic strain must be less than the total strain", "plastic_strain", "strain")


class Inputs(Record):
    title = "Strain rate"

    rate = Measure(RATE)
    mean_strength = Measure(MEAN_STRENGTH.accepts(0, 200, above=True).usual(14, 100), group=_MEASURED)
    tensile_strength = Measure(STATIC_TENSILE.accepts(1, 7), group=_MEASURED)
    softening = Number(SOFTENING, default=0, group=_LAWS)
    fracture_law = Choice(FRACTURE_LAW, default="restored", group=_LAWS)
    steel_law = Choice(STEEL_LAW, default="two_point", group=_LAWS)
    damage = Part(Point, group="Damage index")
