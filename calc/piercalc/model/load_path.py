"""What the column passes the collision force on to: its two joints, the foundation and the cap."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from piercalc import glossary as g
from piercalc.core.errors import Doubt, Fault
from piercalc.core.fields import Choice, Measure, Text
from piercalc.core.record import Part, Record
from piercalc.core.units import DEGREE, FOOT, KIP, KIP_FOOT, KSF, SQUARE_INCH
from piercalc.core.variables import Var
from piercalc.model.column import CLAY_STRENGTH
from piercalc.model.references import is_reference

REFERENCE = Var("Reference", help="The calculation that the capacities come from.")
SURFACE = Var(
    "Surface",
    help="Until anything is entered here, the joint is shown as not roughened, and does not set the capacity.",
    choices={"smooth": "Not roughened", "roughened": "Roughened", "monolithic": "Monolithic"},
)
JOINT_AREA = Var("Contact area", "A_cv", SQUARE_INCH, "At a fixed end, the column's unless entered.").accepts(
    0, 1e7, above=True
)
DOWEL_AREA = Var("Dowel area", "A_vf", SQUARE_INCH, "At a fixed end, the main bars' unless entered.").accepts(0, 1e4)
_OTHER_CONCRETE = g.CONCRETE_STRENGTH.named("f′_c", "Concrete beyond the joint")
_SHEAR = Var("Shear capacity", "V_r", KIP).accepts(0, 1e6).usual(20, 20_000)
_MOMENT = Var("Moment capacity", "M_r", KIP_FOOT).accepts(0, 1e8).usual(50, 50_000)
ACROSS = "Across the traffic"
_PLAN = g.LENGTH.accepts(0, 1_000, above=True)
FOOTING_LENGTH = _PLAN.named("L_f", "Length along the traffic").usual(3, 200)
FOOTING_WIDTH = _PLAN.named("W_f", "Width across the traffic").usual(3, 100)
FOOTING_THICKNESS = Var("Thickness", "t_f", FOOT).accepts(0, 100, above=True).usual(1, 15)
FOOTING_LOAD = Var("Load on the soil", "Q", KIP, "The least permanent one, with the footing and the soil on it.")
BEARING = Var("Bearing resistance", "q_n", KSF, "Nominal.").accepts(0, 10_000, above=True).usual(1, 200)
FRICTION_ANGLE = Var("Friction angle", "φ_f", DEGREE, "For a footing cast on sand.").accepts(0, 60, above=True)
PASSIVE = Var("Passive resistance", "R_p", KIP).accepts(0, 1e6)


class Joint(Record):
    surface = Choice(SURFACE, default="smooth")
    area = Measure(JOINT_AREA)
    dowel_area = Measure(DOWEL_AREA)
    concrete_strength = Measure(_OTHER_CONCRETE)

    def conflicts(self) -> Iterator[Fault]:
        if self.sound("dowel_area", "area") and self.dowel_area >= self.area:
            yield self.fault("the dowels cannot be larger than the contact area", "dowel_area", "area")


class BaseJoint(Joint):
    title = "Base joint"


class TopJoint(Joint):
    title = "Top joint"


class Support(Record):
    """Nominal capacities that were worked out elsewhere."""

    references: ClassVar = dict.fromkeys(("shear", "moment", "shear_across", "moment_across"), "reference")

    shear = Measure(_SHEAR)
    moment = Measure(_MOMENT)
    reference = Text(REFERENCE)
    shear_across = Measure(_SHEAR.named("V_r", "Shear capacity across"), group=ACROSS)
    moment_across = Measure(_MOMENT.named("M_r", "Moment capacity across"), group=ACROSS)

    def doubts(self) -> Iterator[Doubt]:
        typed = [name for name in self.references if self.sound(name)]
        if typed and not is_reference(self.source_of(typed[0])):
            text = f"The {self.title.lower()}'s capacity is typed with no reference. Give the calculation for it."
            yield self.doubt("reference_missing", text, "reference")
        if self.sound("reference") and self.reference.strip() and self.raw.keys().isdisjoint(self.references):
            text = f"The {self.title.lower()} has a reference, but no capacity is typed for it."
            yield self.doubt("input_unused", text, "shear", "moment")


class Foundation(Support):
    title = "Foundation"


class Cap(Support):
    title = "Cap"


class Footing(Record):
    title = "Spread footing"

    length = Measure(FOOTING_LENGTH)
    width = Measure(FOOTING_WIDTH)
    thickness = Measure(FOOTING_THICKNESS)
    load = Measure(FOOTING_LOAD.accepts(0, 1e6, above=True))
    bearing_resistance = Measure(BEARING)
    friction_angle = Measure(FRICTION_ANGLE.usual(15, 45))
    clay_strength = Measure(CLAY_STRENGTH)
    passive_resistance = Measure(PASSIVE, default="0 kip")

    def conflicts(self) -> Iterator[Fault]:
        if self.sound("friction_angle", "clay_strength"):
            message = "give a friction angle for sand or a strength for clay, not both"
            yield self.fault(message, "clay_strength", "friction_angle")


class LoadPath(Record):
    title = "Load path"

    foundation = Part(Foundation)
    cap = Part(Cap)
    base_joint = Part(BaseJoint)
    top_joint = Part(TopJoint)
    footing = Part(Footing)
