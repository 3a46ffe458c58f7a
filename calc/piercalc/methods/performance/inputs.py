"""What the engineer chooses: the truck, and the level to reach."""

from __future__ import annotations

from dataclasses import replace

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.fields import Choice, Measure, Weight
from piercalc.core.record import Part, Record
from piercalc.core.variables import Var
from piercalc.methods.performance.levels import TARGETS
from piercalc.methods.performance.panel import Panel

VEHICLE = Var(
    "Truck type",
    help="The source prints no pulse for a single-unit truck, so that needs a base shear from your own analysis.",
    choices={"tractor_semitrailer": "Tractor-semitrailer", "single_unit": "Single-unit truck"},
)
SPEED = replace(g.IMPACT_SPEED, help="Fitted from 30 to 70 mph (48 to 113 km/h).").accepts(0, 200, above=True)
WEIGHT = replace(g.TRUCK_WEIGHT, help="Gross. Fitted from 40 to 80 kip (18.2 to 36.2 t).").accepts(0, 2_000, above=True)
TARGET = Var(
    "Target level", help="The worst damage that the owner accepts.", choices={each.key: each.name for each in TARGETS}
)
DEMAND = Var("Base shear demand", "D", u.KIP, "Peak, from your own elastic analysis with 0.35 of the gross stiffness.")
_TRACTOR = ("vehicle", "tractor_semitrailer")


class Inputs(Record):
    title = "Truck impact"

    speed = Measure(SPEED.usual(15, 90), when=_TRACTOR)
    weight = Weight(WEIGHT.usual(20, 200), default="80 kip", when=_TRACTOR)
    target = Choice(TARGET, default="damage_control")
    vehicle = Choice(VEHICLE, default="tractor_semitrailer", group="Single-unit truck")
    demand = Measure(
        DEMAND.accepts(0, 100_000, above=True).usual(100, 5_000),
        when=("vehicle", "single_unit"),
        group="Single-unit truck",
    )
    panel = Part(Panel, group="Your own nonlinear analysis")
