"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from piercalc.core import units as u
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import in_sentence
from piercalc.core.record import require
from piercalc.core.result import Findings, Headline
from piercalc.core.rounding import tidied
from piercalc.core.sources import WEI
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Range, Var
from piercalc.methods.case import Case
from piercalc.methods.strain_rate.damage import DAMAGE_INDEX, EFFECTIVE_STRESS, damage_at
from piercalc.methods.strain_rate.exhibits import exhibits
from piercalc.methods.strain_rate.inputs import MEAN_STRENGTH, RATE, Inputs, Point
from piercalc.methods.strain_rate.materials import Materials, Recipe, materials_at
from piercalc.methods.strain_rate.steel import STATIC_YIELD
from piercalc.methods.strain_rate.tension import estimated_tensile
from piercalc.model.column import Column

__all__ = ["Inputs", "evaluate"]

_FIRST = (
    "compressive_strength", "compressive_factor", "tensile_strength", "tensile_factor", "yield_strength",
    "steel_factor", "damage_index", "modulus", "peak_strain", "fracture_energy",
)  # fmt: skip
_RATES, _STRENGTHS = Range(0, 300, u.PER_SECOND), Range(20, 80, u.MEGAPASCAL)


def evaluate(case: Case, trace: Trace) -> Findings:
    inputs, column = case.inputs(Inputs), case.pier.column
    require(
        inputs.lacks("rate"),
        [] if inputs.has("mean_strength") else column.lacks("concrete_strength"),
        inputs.damage.lacks(*Point.fields) if inputs.has("damage") else [],
    )
    rate, recipe = _within(RATE, inputs.rate, _RATES, trace), _recipe(inputs, column, trace)
    materials = materials_at(recipe, rate, trace)
    outputs = materials.values | {"static_yield_strength": STATIC_YIELD.of(recipe.steel)}
    if inputs.has("damage"):
        with trace.group("Damage index"):
            effective, index = damage_at(inputs.damage, materials.compression.modulus, trace)
        outputs |= {"effective_stress": EFFECTIVE_STRESS.of(effective), "damage_index": DAMAGE_INDEX.of(index)}
        text = "The damage index is {index}. It is the concrete's loss of stiffness, not a rating of the column."
        trace.note("damage_index", text, index=index)
    outputs = {name: outputs[name] for name in _FIRST if name in outputs} | outputs
    return Findings(
        headline=_headline(materials, trace),
        outputs=outputs,
        exhibits=lambda: exhibits(recipe, materials, case.system),
        details=materials,
    )


def _within(var: Var, value: Quantity, rated: Range, trace: Trace) -> Quantity:
    if not rated.holds(value):
        raise NotEvaluatedError(
            f"The {in_sentence(var.label)} is {var.of(value).text(trace.system)}. "
            f"These laws are offered only from {rated.describe(var.shown(trace.system))}."
        )
    return value


def _recipe(inputs: Inputs, column: Column, trace: Trace) -> Recipe:
    measured = inputs.has("mean_strength")
    given = inputs.mean_strength if measured else column.concrete_strength
    mean = _within(MEAN_STRENGTH, tidied(given, u.MEGAPASCAL), _STRENGTHS, trace)
    text = "The column's concrete strength, {mean}, stands for the mean strength."
    trace.note("mean_strength_assumed", text, when=not measured, mean=mean)
    if measured and column.sound("concrete_strength"):
        _doubt_two_strengths(inputs, column.watched(None).concrete_strength, trace)
    if inputs.has("tensile_strength"):
        tensile = inputs.tensile_strength
    else:
        with trace.group("Static strength"):
            tensile = trace.step(estimated_tensile, f_cm=mean)
        text = "The static tensile strength, {tensile}, is our estimate: the source does not say how to find it."
        trace.note("tensile_strength_estimated", text, tensile=tensile, erratum="strain-rate-tensile")
    steel = column.steel_strength if column.has("steel_strength") else None
    aggregate = tidied(column.aggregate, u.MILLIMETRE)
    return Recipe(mean, tensile, aggregate, steel, inputs.softening, inputs.fracture_law, inputs.steel_law)


def _doubt_two_strengths(inputs: Inputs, specified: Quantity, trace: Trace) -> None:
    """Old concrete can be twice as strong as was specified, but its mean should not be weaker."""
    trace.doubt(
        "two_strengths",
        "The mean strength of {mean} does not suit the column's concrete strength of {specified}. Check both.",
        when=not 0.95 <= inputs.mean_strength.to(specified.unit) / specified.value <= 2.5,
        fields=(inputs.path_of("mean_strength"),), mean=inputs.mean_strength, specified=specified,
    )  # fmt: skip


def _headline(materials: Materials, trace: Trace) -> Headline:
    pressed, pulled = materials.compression, materials.tension
    return Headline(
        f"Concrete {pressed.factor:.2f} × as strong",
        f"{trace.show(pressed.strength, 3)} in compression, {trace.show(pulled.strength, 3)} in tension",
        "caution" if trace.extrapolated or trace.doubt_count else "neutral",
        WEI.at("Eqs. 1-22"),
        f"A research estimate at {trace.show(materials.rate)}, for a material model and not a code check. The source "
        "compared it only by eye with two slab tests. Trust the strengths more than the curves, for which we repaired "
        "two garbled equations.",
    )
