"""Which columns and trucks the method may rate, and which it rates only by extrapolation."""

from __future__ import annotations

import math
from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.errors import InputError, NotEvaluatedError
from piercalc.core.formatting import in_sentence
from piercalc.core.record import Gap
from piercalc.core.sources import FHWA_2018
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Range, Var
from piercalc.mechanics.member import require_sound_concrete
from piercalc.methods.performance.inputs import SPEED, WEIGHT
from piercalc.model.bars import Bar
from piercalc.model.column import Column
from piercalc.model.pier import Pier

SIZE = g.SMALL_LENGTH.named("b", "Column size")
SIMULATIONS = FHWA_2018.at("Tables 7, 9 and 15")
SIMULATED_EMBEDMENT = Quantity(2.4, u.FOOT)
_EMBEDMENT_ROUNDING = 0.05  # ft
_SIMULATED_CONCRETE, _SIMULATED_STEEL = Quantity(6, u.KSI), Quantity(60, u.KSI)
_SMALLEST_SIMULATED = Quantity(30, u.INCH)
_HOOP_LEGS = 2


@dataclass(frozen=True)
class Span:
    """One input's range in the source's simulations, and the wider one in which we still give a rating."""

    var: Var
    rated: tuple[float, float]
    simulated: tuple[float, float] | None = None


_SPEED = Span(SPEED, (20, 80), (30, 70))
_WEIGHT = Span(WEIGHT, (30, 120), (40, 80))
_SIZE = Span(SIZE, (24, 48), (30, 42))
_HEIGHT = Span(g.HEIGHT, (12, 30), (16, 20))
_EMBEDMENT = Span(g.EMBEDMENT, (0, 5))
_CONCRETE = Span(g.CONCRETE_STRENGTH, (3, 10))
_STEEL = Span(g.TIE_STRENGTH, (40, 80))


@dataclass(frozen=True)
class Section:
    """What sets the shear capacity. `legs` cross the shear plane at each `spacing`."""

    shape: str
    size: Quantity
    concrete: Quantity
    tie: Bar
    legs: int
    spacing: Quantity
    tie_strength: Quantity


@dataclass(frozen=True)
class Impact:
    """What sets the demand, besides the section's size and concrete."""

    speed: Quantity
    weight: Quantity
    height: Quantity
    embedment: Quantity


def refuse_other_supports(pier: Pier) -> None:
    """Checked before asking for missing inputs, so that nobody types a wall's ties for nothing."""
    column = pier.column
    if pier.is_wall:
        raise NotEvaluatedError("The method rates columns, not walls or abutments.")
    require_sound_concrete(column)
    if column.has("ends") and column.ends != "fixed-fixed":
        raise NotEvaluatedError(f"The method rates fixed-fixed columns only, and this one is {column.ends}.")
    # The tolerance lets one side be typed in millimetres and the other in inches.
    if (column.has("shape") and column.shape == "oblong") or (
        not column.lacks_for_shape() and not math.isclose(column.along.value, column.across.value, rel_tol=1e-3)
    ):
        raise NotEvaluatedError("The method rates square and circular columns only, and this one is oblong.")


def section_gaps(column: Column) -> list[Gap]:
    steel = () if column.has("tie_strength") else ("steel_strength",)
    return column.lacks_for_shape(
        "ends", "tie_size", "tie_spacing", "legs_parallel_to_depth", "concrete_strength", *steel
    )


def read_section(column: Column, trace: Trace) -> Section:
    legs = _HOOP_LEGS if column.shape == "circular" else column.legs_parallel_to_depth
    section = Section(
        column.shape, column.size, column.concrete_strength, column.tie_size, legs, column.tie_spacing,
        column.tie_strength,
    )  # fmt: skip
    if section.spacing <= section.tie.diameter:
        raise InputError(
            column.fault("the ties would overlap: their spacing must exceed their diameter", "tie_spacing", "tie_size")
        )
    _check(trace, {_SIZE: section.size, _CONCRETE: section.concrete, _STEEL: section.tie_strength})
    trace.warn(
        "small_column",
        "The source's {small} columns were destroyed from {speed} up, and were left out of its fit.",
        when=section.size < _SMALLEST_SIMULATED, small=Quantity(24, u.INCH), speed=Quantity(50, u.MPH),
        source=SIMULATIONS,
    )  # fmt: skip
    trace.note(
        "other_materials",
        "The limits were set on columns of about {concrete} concrete and {steel} steel.",
        when=not (_near(section.concrete, _SIMULATED_CONCRETE) and _near(section.tie_strength, _SIMULATED_STEEL)),
        concrete=_SIMULATED_CONCRETE, steel=_SIMULATED_STEEL, erratum="performance-shear-depth",
    )  # fmt: skip
    return section


def checked(impact: Impact, trace: Trace) -> Impact:
    _check(trace, {_SPEED: impact.speed, _WEIGHT: impact.weight, _HEIGHT: impact.height, _EMBEDMENT: impact.embedment})
    trace.warn(
        "outside_range",
        "Embedment of {given} is not the source's {simulated}, so the truck strikes at another height above the base. "
        "The result is extrapolated.",
        when=abs((impact.embedment - SIMULATED_EMBEDMENT).to(u.FOOT)) > _EMBEDMENT_ROUNDING, outside=True,
        variable=g.EMBEDMENT.label, source=SIMULATIONS, given=impact.embedment, simulated=SIMULATED_EMBEDMENT,
    )  # fmt: skip
    return impact


def _near(given: Quantity, simulated: Quantity) -> bool:
    return math.isclose(given.to(simulated.unit), simulated.value, rel_tol=0.02)


def _check(trace: Trace, values: dict[Span, Quantity]) -> None:
    refused = []
    for span, value in values.items():
        var, rated = span.var, Range(*span.rated, span.var.unit)
        if not rated.holds(value):
            given = var.of(value).text(trace.system)
            refused.append(f"{in_sentence(var.label)} is {given}, outside {rated.describe(var.shown(trace.system))}")
        elif span.simulated:
            trace.check_range(var.valid(*span.simulated), value, SIMULATIONS)
    if refused:
        raise NotEvaluatedError(f"Too far from the source's simulations to rate: {'; '.join(refused)}.")
