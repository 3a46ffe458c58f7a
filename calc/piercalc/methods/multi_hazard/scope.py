"""What the report simulated. Anything harsher is refused, and anything milder is rated at the study's edge."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import in_sentence, listed, with_unit
from piercalc.core.maths import Num
from piercalc.core.rounding import tidied
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity, Unit
from piercalc.core.variables import Var
from piercalc.mechanics.round_column import STEEL_RATIO
from piercalc.methods.multi_hazard.damage import AXIAL_RATIO, LARGEST_FITTED, MATC, Damage, Design
from piercalc.methods.multi_hazard.inputs import CHARGE, SPEED, STANDOFF, TRUCK, Inputs
from piercalc.model.column import Column

SIMULATED_STANDOFF, SIMULATED_TRUCK = Quantity(2.5, u.METRE), Quantity(8000.0, u.KILOGRAM)
SLOWEST, LIGHTEST_CHARGE = Quantity(65.0, u.KMH), Quantity(578.704, u.KILOGRAM)
MOST_AXIAL_RATIO, USUAL_AXIAL_RATIO = 0.12, 0.06
_ROUNDED_LIGHTEST = Quantity(578.0, u.KILOGRAM), Quantity(579.0, u.KILOGRAM)  # either counts as the lightest charge
_MOST_DISAGREEMENT = 0.15

FLAG = Var(
    "Flags",
    choices={
        "bounded_scenario": "a bound", "diameter_capped": "diameter capped", "fit_saturated": "fit saturated",
        "equations_disagree": "fits disagree", "high_axial_load": "high axial load", "p1_unconfirmed": "P1 unconfirmed",
        "axial_load_outside_study": "too small for the service load, so outside the study",
    },
)  # fmt: skip
WARNINGS = {
    "diameter_capped": "In thick columns the fitted equation wrongly gives more damage as the size grows, "
    "so no credit is given past a diameter of {largest}.",
    "fit_saturated": "The report's equation gives an index below zero here. It has left its data: that does not mean "
    "no damage.",
    "equations_disagree": "The report's two fits differ by more than 0.15 here, so neither is reliable.",
    "high_axial_load": "The service load is over 6 % of the capacity. At 12 % the report's equation falls short of "
    "its own simulations by up to 0.22, which is more than our margin.",
    "p1_unconfirmed": "No simulation confirms P1 under this charge: no unwrapped column got an index below 0.38.",
}


@equation(g.SCALED_DISTANCE.in_(u.METRE_PER_ROOT_KG), MATC.eq("1.1"), R=STANDOFF.in_(u.METRE), W=CHARGE.in_(u.KILOGRAM))
def scaled_distance(R: Num, W: Num) -> Num:
    """The standoff over the cube root of the charge."""
    return R / W ** (1 / 3)


@dataclass(frozen=True)
class Scenario:
    speed: Quantity
    truck: Quantity
    charge: Quantity
    standoff: Quantity


def scenario_of(inputs: Inputs) -> Scenario:
    given = (inputs.speed, inputs.weight, inputs.charge, inputs.standoff)
    return Scenario(*(tidied(value, value.unit) for value in given))


def as_percent(ratio: float) -> Quantity:
    return tidied(Quantity(100 * ratio, u.PERCENT), u.PERCENT)


def _beyond_study(column: Column, design: Design, scenario: Scenario, trace: Trace) -> Iterator[str]:
    ranges: tuple[tuple[Var, Quantity, Unit, float | None, float | None], ...] = (
        (g.DIAMETER, design.diameter, u.MILLIMETRE, 750, 1350),
        (g.HEIGHT, column.height, u.METRE, 4, 9),
        (Var(STEEL_RATIO.label, unit=u.PERCENT), as_percent(design.steel_ratio), u.PERCENT, 1, 3),
        (g.TIE_SPACING, design.spacing, u.MILLIMETRE, 100, 300),
        (g.TIE_SIZE, column.tie_size.diameter, u.MILLIMETRE, 9.5, None),  # metric No. 10, which is a US #3
        (Var(AXIAL_RATIO.label, unit=u.PERCENT), as_percent(design.axial_ratio), u.PERCENT, None, 12),
        (g.CONCRETE_STRENGTH, column.concrete_strength, u.MEGAPASCAL, 27.5, 70),
        (g.STEEL_STRENGTH, column.steel_strength, u.MEGAPASCAL, 410, 550),
        (SPEED, scenario.speed, u.KMH, None, 120),
        (TRUCK, scenario.truck, u.KILOGRAM, None, SIMULATED_TRUCK.value),
        (CHARGE, scenario.charge, u.KILOGRAM, None, 1954),
        (STANDOFF, scenario.standoff, u.METRE, SIMULATED_STANDOFF.value, None),
    )
    if column.has("tie_strength"):
        ranges += ((g.TIE_STRENGTH, column.tie_strength, u.MEGAPASCAL, 410, None),)
    for var, value, unit, low, high in ranges:
        number = tidied(value, unit).value
        for word, end, beyond in (("under", low, number < (low or 0)), ("over", high, number > (high or number))):
            if beyond:
                limit = Quantity(end, unit)
                # The limits are round in SI only, so the exact one is given too.
                exact = "" if var.shown(trace.system) == unit else f" ({with_unit(limit)})"
                given, most = (trace.show(var.of(each), 6) for each in (value, limit))
                yield f"{in_sentence(var.label)} {given} is {word} {most}{exact}"


def require_studied(column: Column, design: Design, scenario: Scenario, trace: Trace) -> None:
    if scenario.charge.value == 0:
        raise NotEvaluatedError(
            "Outside the study: with no charge its equation would call any column undamaged. For a collision alone, "
            "use the capacity, performance or reliability method."
        )
    if beyond := list(_beyond_study(column, design, scenario, trace)):
        raise NotEvaluatedError(f"Outside the study: {'; '.join(beyond)}. This does not mean that the column fails.")


def at_edge_of_study(given: Scenario, trace: Trace) -> tuple[Scenario, bool]:
    """The scenario that is rated, and whether that makes the result a bound."""
    rated = Scenario(max(given.speed, SLOWEST), SIMULATED_TRUCK, max(given.charge, LIGHTEST_CHARGE), SIMULATED_STANDOFF)
    changes = [
        (var.of(entered), var.named(var.symbol, f"{var.label} rated").of(used))
        for var, entered, used in (
            (SPEED, given.speed, rated.speed), (TRUCK, given.truck, rated.truck),
            (CHARGE, given.charge, rated.charge), (STANDOFF, given.standoff, rated.standoff),
        )
        if entered.value != used.value
    ]  # fmt: skip
    for entered, used in changes:
        trace.finding(used, OUR_RULE.at("milder scenarios"), "The mildest that was simulated.", entered)
    trace.step(scaled_distance, R=rated.standoff, W=rated.charge)
    rounding_only = given.charge >= _ROUNDED_LIGHTEST[0]
    milder = [
        f"a {in_sentence(entered.var.label)} of {trace.show(used)}"
        for entered, used in changes
        if not (entered.var is CHARGE and rounding_only)
    ]
    if milder:
        text = f"The scenario is milder than any simulated, so it is rated with {listed(milder)}. Read it as a bound."
        trace.warn("bounded_scenario", text, erratum="matc-scope")
    return rated, bool(milder)


def flags_of(design: Design, damage: Damage, charge: Quantity) -> list[str]:
    raised = (
        design.diameter > LARGEST_FITTED,
        min(damage.report, damage.capped) < 0,
        abs(damage.report - damage.fuller) > _MOST_DISAGREEMENT,
        design.axial_ratio > USUAL_AXIAL_RATIO,
        damage.level == "P1" and charge > _ROUNDED_LIGHTEST[1],
    )
    return [flag for flag, applies in zip(WARNINGS, raised, strict=True) if applies]


def design_flags(design: Design, damage: Damage, charge: Quantity) -> list[str]:
    """For a new column, which unlike the one entered may be too small for the service load."""
    flags = flags_of(design, damage, charge)
    return [*flags, "axial_load_outside_study"] if design.axial_ratio > MOST_AXIAL_RATIO else flags
