"""The scenario that the owner specifies."""

from piercalc.core import units as u
from piercalc.core.fields import Choice, Measure, Weight
from piercalc.core.record import Record
from piercalc.core.variables import Var

CHARGE = Var("Charge", "W", u.KILOGRAM, "As TNT equivalent, from the owner's scenario.").accepts(0, 1e6, above=True)
STANDOFF = Var("Standoff", "d", u.METRE, "From the centre of the charge to the face.").accepts(0, 1e4, above=True)
BURST = Var("Burst", choices={"air": "In free air", "ground": "On the ground or deck"})


class Inputs(Record):
    title = "Blast load"

    charge = Weight(CHARGE)
    standoff = Measure(STANDOFF.usual(0.3, 500))
    burst = Choice(BURST, default="ground")
