"""The owner's design scenario, and the interface stresses for the bond check."""

from __future__ import annotations

from dataclasses import replace

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.fields import Choice, Measure, Weight
from piercalc.core.record import Part, Record
from piercalc.core.variables import Var

SPEED = replace(g.IMPACT_SPEED.named("v_0").in_(u.KMH), help="A single-unit truck strikes first.").accepts(
    0, 250, above=True
)
TRUCK = g.TRUCK_WEIGHT.named("m").in_(u.KILOGRAM).accepts(0, 500_000, above=True)
CHARGE = Var("Charge", "W", u.KILOGRAM, "TNT equivalent, as the owner specifies it.").accepts(0, 1_000_000)
STANDOFF = Var("Standoff", "R", u.METRE, "From the charge to the column's face.").accepts(0, 1_000, above=True)
TARGET = Var("Target level", choices={"P1": "P1 immediate use", "P2": "P2 damage control"})
SYSTEM = Var("Wrap", choices={"cfrp": "CFRP", "polyurea": "Polyurea"})
NORMAL_STRESS = Var("Normal stress", "σ_n", u.MEGAPASCAL, "Tension at the interface.").accepts(0, 1_000)
SHEAR_STRESS = Var("Shear stress", "σ_s", u.MEGAPASCAL, "At the interface.").accepts(0, 1_000)


class Bond(Record):
    title = "Bond check"

    system = Choice(SYSTEM)
    normal_stress = Measure(NORMAL_STRESS.usual(0, 100))
    shear_stress = Measure(SHEAR_STRESS.usual(0, 100))


class Inputs(Record):
    title = "Collision followed by blast"

    speed = Measure(SPEED.usual(25, 145))
    charge = Weight(CHARGE)
    standoff = Measure(STANDOFF.usual(0.3, 300))
    target = Choice(TARGET, default="P2")
    weight = Weight(TRUCK.usual(2_000, 90_000), default="8000 kg", group="Less often needed")
    bond = Part(Bond, group="Bond of a wrap, from your own analysis")
