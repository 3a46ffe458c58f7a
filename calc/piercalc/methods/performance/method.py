"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from piercalc.core.exhibits import Tone
from piercalc.core.record import require
from piercalc.core.result import Findings, Headline
from piercalc.core.sources import Source
from piercalc.core.trace import Trace
from piercalc.core.variables import Value, Var
from piercalc.mechanics.concrete.bending import MOMENT_STRENGTH
from piercalc.mechanics.impact_speed import doubt_slow_speed
from piercalc.methods.case import Case
from piercalc.methods.performance.assessment import (
    SINGLE_UNIT_LIMITS,
    SINGLE_UNIT_RATIO,
    Assessment,
    SingleUnitAssessment,
    TractorAssessment,
    assess_single_unit,
    assess_tractor,
)
from piercalc.methods.performance.contradictions import doubt_weaker_capacity
from piercalc.methods.performance.demand import SHEARS
from piercalc.methods.performance.exhibits import single_unit_exhibits, tractor_exhibits
from piercalc.methods.performance.inputs import TARGET, Inputs
from piercalc.methods.performance.levels import LEVEL, LEVELS_BY_KEY, TRACTOR_LIMITS, ratio_text
from piercalc.methods.performance.mechanism import MECHANISM_SHEAR, SUGGESTED_MOMENT, check_mechanism
from piercalc.methods.performance.panel import Panel, panel_outputs
from piercalc.methods.performance.rating import DEMAND_MARGIN, ENGINE_RATIO, TRAILER_RATIO
from piercalc.methods.performance.scope import Impact, checked, read_section, refuse_other_supports, section_gaps
from piercalc.methods.performance.shear import CAPACITY, CONCRETE_SHEAR, TIE_SHEAR
from piercalc.methods.performance.ties import REQUIRED_SPACING, REQUIRED_TIES
from piercalc.model.column import Column

__all__ = ["Inputs", "assess", "evaluate", "is_designed_for"]

_GOVERNING = Var("Governing impact", choices={"engine": "Bumper and engine", "trailer": "Trailer"})
_TRAILER_MEETS = Var("The trailer meets", choices={"section": "Concrete and ties", "ties": "Ties alone"})
_TRACTOR_ONLY = {
    "engine_ratio": ENGINE_RATIO, "trailer_ratio": TRAILER_RATIO, "governing": _GOVERNING,
    "trailer_resisted_by": _TRAILER_MEETS, "bumper_shear": SHEARS[0], "engine_shear": SHEARS[1],
    "trailer_shear": SHEARS[2], "moment": MOMENT_STRENGTH, "suggested_moment": SUGGESTED_MOMENT,
    "mechanism_shear": MECHANISM_SHEAR, "capacity_designed": Var("Hinges form before shear fails"),
}  # fmt: skip
_FIRST = (
    "level", "target", "meets_target", "single_unit_ratio", "engine_ratio", "trailer_ratio", "governing",
    "required_tie_spacing", "shear_capacity", "engine_shear", "trailer_shear",
)  # fmt: skip


def evaluate(case: Case, trace: Trace) -> Findings[Assessment]:
    inputs, column = case.inputs(Inputs), case.pier.column
    refuse_other_supports(case.pier)
    panel_gaps = inputs.panel.lacks(*Panel.fields) if inputs.has("panel") else []
    doubt_weaker_capacity(case, trace)
    if inputs.vehicle == "single_unit":
        require(inputs.lacks("demand"), section_gaps(column), panel_gaps)
        return _single_unit(case, inputs, trace)
    require(inputs.lacks("speed"), section_gaps(column), column.lacks("height", "embedment"), panel_gaps)
    return _tractor(case, inputs, trace)


def assess(column: Column, inputs: Inputs, trace: Trace) -> Assessment:
    """The level alone, for a pier that `evaluate` accepts."""
    target = LEVELS_BY_KEY[inputs.target]
    if inputs.vehicle == "single_unit":
        return assess_single_unit(read_section(column, trace), inputs.demand, target, trace)
    impact = checked(Impact(inputs.speed, inputs.weight, column.height, column.embedment), trace)
    return assess_tractor(read_section(column, trace), impact, target, trace)


def is_designed_for(case: Case, inputs: Inputs) -> bool:
    """Whether the column meets the target and, if that can be checked, forms hinges before it fails in shear."""
    found = assess(case.pier.column, inputs, Trace(keep=False))
    if not found.meets_target or not isinstance(found, TractorAssessment):
        return found.meets_target
    hinges_first = check_mechanism(case, found, Trace(keep=False)).hinges_first
    return hinges_first is None or bool(hinges_first)


def _tractor(case: Case, inputs: Inputs, trace: Trace) -> Findings:
    found = assess(case.pier.column, inputs, trace)
    assert isinstance(found, TractorAssessment)
    demand, rating, limits = found.demand, found.rating, found.target
    with trace.group("Capacity design"):
        mechanism = check_mechanism(case, found, trace)
    doubt_slow_speed(inputs, "speed", case.pier, trace)
    values = {
        "engine_ratio": rating.engine, "trailer_ratio": rating.trailer, "governing": rating.governing,
        "trailer_resisted_by": "ties" if rating.cracked else "section", "bumper_shear": demand.bumper,
        "engine_shear": demand.engine, "trailer_shear": demand.trailer, "moment": mechanism.moment,
        "suggested_moment": mechanism.suggested, "mechanism_shear": mechanism.shear,
        "capacity_designed": mechanism.hinges_first,
    }  # fmt: skip
    ratios = f"Engine {_against(rating.engine, limits.engine)}, trailer {_against(rating.trailer, limits.trailer)}"
    outputs = _outputs(found, {name: var.of(values[name]) for name, var in _TRACTOR_ONLY.items()}, inputs, trace)
    ties = found.ties.advice(found.section, limits, trace.system, for_hinges=mechanism.ties)
    return Findings(
        headline=_headline(found, ratios, f"The {rating.governing} impact governs. {ties}", TRACTOR_LIMITS, trace),
        outputs=outputs,
        exhibits=lambda: tractor_exhibits(found, trace.extrapolated or trace.doubt_count > 0, case.system),
        details=found,
    )


def _single_unit(case: Case, inputs: Inputs, trace: Trace) -> Findings:
    found = assess(case.pier.column, inputs, trace)
    assert isinstance(found, SingleUnitAssessment)
    trace.note(
        "single_unit",
        "The source prints no pulse for a single-unit truck, so the level rests on your demand. "
        "There are no engine or trailer results, and no capacity-design check.",
        source=SINGLE_UNIT_LIMITS,
    )
    own = {"single_unit_ratio": SINGLE_UNIT_RATIO.of(found.ratio)}
    outputs = _outputs(found, own | {name: var.of(None) for name, var in _TRACTOR_ONLY.items()}, inputs, trace)
    ratio = f"D/C {_against(found.ratio, found.target.single_unit)}"
    ties = found.ties.advice(found.section, found.target, trace.system)
    return Findings(
        headline=_headline(found, ratio, ties, SINGLE_UNIT_LIMITS, trace),
        outputs=outputs,
        exhibits=lambda: single_unit_exhibits(found),
        details=found,
    )


def _outputs(found: Assessment, for_truck: dict[str, Value], inputs: Inputs, trace: Trace) -> dict[str, Value]:
    near_limit = found.harsher is not found.level
    trace.warn(
        "near_limit",
        f"Near a limit: {DEMAND_MARGIN - 1:.0%} more demand, which is within the method's scatter, "
        f"would make the level {found.harsher.name.lower()}.",
        when=near_limit, erratum="performance-elastic-model",
    )  # fmt: skip
    trace.note(
        "ties_cannot_reach",
        "There is no tie spacing for the target: it needs {needed} from the ties, and at most {cap} counts.",
        when=found.ties.spacing is None, needed=REQUIRED_TIES.of(found.ties.capacity), cap=found.shear.cap,
    )  # fmt: skip
    outputs = {
        "level": LEVEL.of(found.level.key),
        "target": TARGET.of(found.target.key),
        "meets_target": Var("Target met").of(found.meets_target),
        "near_limit": Var("Near a limit").of(near_limit),
        **for_truck,
        "shear_capacity": CAPACITY.of(found.shear.total),
        "concrete_capacity": CONCRETE_SHEAR.of(found.shear.concrete),
        "tie_capacity": TIE_SHEAR.of(found.shear.ties),
        "required_tie_capacity": REQUIRED_TIES.of(found.ties.capacity),
        "required_tie_spacing": REQUIRED_SPACING.of(found.ties.spacing),
        **(panel_outputs(inputs.panel, found.target, trace) if inputs.has("panel") else {}),
    }
    return {name: outputs[name] for name in _FIRST if name in outputs} | outputs


def _against(ratio: float, limit: float) -> str:
    return f"{ratio_text(ratio)} {'<' if ratio < limit else '≥'} {limit:.2f}"


def _headline(found: Assessment, ratios: str, advice: str, source: Source, trace: Trace) -> Headline:
    level = found.level
    tone: Tone = "bad" if not found.meets_target else "caution" if trace.extrapolated else "good"
    doubt = "This is outside the source's simulations, so treat it as a guide. " if trace.extrapolated else ""
    met = "within the target's limits" if trace.doubt_count else "target met"
    return Headline(
        f"{level.name} (extrapolated)" if trace.extrapolated else level.name,
        f"{ratios}: {met if found.meets_target else 'target not met'}",
        tone,
        source,
        f"{level.meaning.capitalize()}. {advice} "
        f"{doubt}A research estimate: it does not replace the specification's check.",
    )
