"""What the user tells this method besides the column."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from piercalc.core import units as u
from piercalc.core.errors import Fault
from piercalc.core.fields import Choice, Measure, Number, Weight
from piercalc.core.record import Part, Record
from piercalc.core.variables import Var
from piercalc.methods.reliability import terms as t

_RARE = "Less often needed"
_WEIGHT = t.VEHICLE_MASS.accepts(0.1, 500).usual(1, 100)
_SPEED = t.VEHICLE_SPEED.accepts(0.1, 100).usual(4, 55)
_COV = Var(help="Standard deviation over mean.")
_BIAS = Var(help="Mean over nominal.").accepts(0.1, 10)
IMPACTS = {"classes": "Each level's own class", "all": "All impacts"}


class Calibration(Record):
    title = "Your own statistics"

    resistance_cov = Number(_COV.named("COV_R", "Resistance COV").accepts(0.001, 3))
    demand_cov = Number(_COV.named("COV_D", "Demand COV").accepts(0, 3), default=0.447)
    resistance_bias = Number(_BIAS.named("λ_R", "Resistance bias"), default=1)
    demand_bias = Number(_BIAS.named("λ_D", "Demand bias"), default=1)
    target_index = Number(Var("Target reliability index", "β_T").accepts(0, 8), default=2.5)
    resistance_factor = Number(Var("Resistance factor", "φ").accepts(0.05, 2), default=0.6)
    load_factor = Number(Var("Load factor", "γ", help="Optional: gives the index that it achieves.").accepts(0.1, 100))


class Hazard(Record):
    title = "Hazard"

    mean_weight = Weight(
        replace(_WEIGHT, label="Mean weight", help="Of the heaviest vehicle to strike in the years of record."),
        default="7.8 t",
    )
    weight_cov = Number(_COV.named("COV_m", "Weight COV").accepts(0.01, 1), default=0.2)
    record_years = Number(
        Var("Years of record", "T_1", help="The period that the weight's statistics describe.").accepts(0.1, 1000),
        default=75,
    )
    years = Number(Var("Years to rate", "T_2").accepts(0.1, 1000), default=75)
    mean_speed = Measure(replace(_SPEED, label="Mean speed", help="If blank, the source's assumption for each level."))
    speed_cov = Number(_COV.named("COV_v", "Speed COV").accepts(0.01, 1), default=0.1)
    impacts = Choice(
        Var("Impacts counted", help="The source counts one class of weight and speed for each level.", choices=IMPACTS),
        default="classes",
    )

    def conflicts(self) -> Iterator[Fault]:
        if self.sound("impacts") and self.impacts == "all" and "mean_speed" not in self.raw:
            yield self.fault("counting all impacts needs a mean speed: the source has none", "impacts", "mean_speed")


class Inputs(Record):
    title = "Reliability"

    weight = Weight(replace(_WEIGHT, help="The models were fitted to trucks of 8 to 50 t (17.7 to 110 kip)."))
    speed = Measure(replace(_SPEED, help="The part of it that is aimed at the column's axis."))
    impact_height = Measure(
        replace(t.IMPACT_HEIGHT, help="Above the top of the footing, so add any embedment.")
        .accepts(0.1, 10)
        .usual(0.3, 5),
        default="1.5 m",
    )
    demand = Measure(
        Var("Your own demand", "V_D", u.KILONEWTON, "A dynamic peak shear, in place of the model's.")
        .accepts(1, 1e6)
        .usual(200, 100_000),
        group=_RARE,
    )
    tensile_strength = Measure(
        replace(t.TENSILE_STRENGTH.in_(u.MEGAPASCAL), help="If blank, 0.55 √f′c in MPa.").accepts(1, 15).usual(1.5, 7),
        group=_RARE,
    )
    modulus = Measure(
        replace(t.MODULUS.in_(u.MEGAPASCAL), help="If blank, 4700 √f′c in MPa.")
        .accepts(5_000, 80_000)
        .usual(15_000, 50_000),
        group=_RARE,
    )
    calibration = Part(Calibration, group="Calibrate a load factor")
    hazard = Part(Hazard, group="Hazard")
