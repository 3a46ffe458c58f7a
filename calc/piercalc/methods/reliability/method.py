"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from piercalc.core.exhibits import Tone
from piercalc.core.formatting import against
from piercalc.core.result import Findings, Headline
from piercalc.core.trace import Trace
from piercalc.core.units import METRE
from piercalc.core.variables import Value, Var
from piercalc.mechanics.impact_speed import WRONG_UNIT_SHARE, doubt_slow_speed
from piercalc.mechanics.round_column import RoundSection, round_section
from piercalc.methods.case import Case
from piercalc.methods.reliability import terms as t
from piercalc.methods.reliability.exhibits import exhibits
from piercalc.methods.reliability.factors import ACHIEVED_INDEX, NEEDED_FACTOR, own_statistics
from piercalc.methods.reliability.forces import DEMAND, RESISTANCE
from piercalc.methods.reliability.hazard import Impacts, Total, impacts_for, mass_distribution, total_probability
from piercalc.methods.reliability.impact_level import IMPACT_LEVEL, OBJECTIVE, classify
from piercalc.methods.reliability.inputs import Hazard, Inputs
from piercalc.methods.reliability.member import Member, concrete_of, member_of
from piercalc.methods.reliability.ranges import flag_extrapolation, in_upper_half, require_column_action
from piercalc.methods.reliability.rating import Rating, rate
from piercalc.methods.reliability.study import Study, percent
from piercalc.methods.reliability.terms import SHARMA
from piercalc.model.column import Column

__all__ = ["Inputs", "evaluate"]

_CREDIBLE = ("P2", "P3")
_FIRST = (
    "fragility_p3", "fragility_p2", "objective", "impact_level", "demand", "resistance_p3", "resistance_p2",
    "utilisation_p3", "utilisation_p2",
)  # fmt: skip
_NEAR_ZERO = 1.0  # t: with weights below this, the quadrature loses accuracy


def evaluate(case: Case, trace: Trace) -> Findings:
    inputs, column = case.inputs(Inputs), case.pier.column
    gaps = inputs.lacks("weight", "speed")
    if inputs.calibration.raw:
        gaps += inputs.calibration.lacks("resistance_cov")
    with trace.group("Column"):
        section = round_section(case.pier, gaps, "spiral", SHARMA.table("6.1"), trace)
        require_column_action(column, section, inputs.impact_height, trace)
        member = member_of(column, section, *concrete_of(column, inputs, trace), inputs.impact_height, trace)
    flag_extrapolation(column, member, inputs.weight, inputs.speed, trace)
    doubt_slow_speed(inputs, "speed", case.pier, trace, WRONG_UNIT_SHARE)  # only its part toward the axis counts
    with trace.group("Impact level"):
        impact_level, objective = classify(inputs.weight, inputs.speed, trace)
    rating = rate(member, inputs.weight, inputs.speed, inputs.demand if inputs.has("demand") else None, trace)
    _warn_of_embedment(column, section, inputs, rating, trace)
    trace.notice(
        "warning" if objective == "P1" else "note",
        "p1_withheld",
        "Level P1 is not rated: as published, its model gives a small fraction of a column's static strength.",
        erratum="sharma-p1",
    )
    statistics, needed, achieved = None, None, None
    if inputs.calibration.raw:
        statistics = own_statistics(inputs.calibration)
        with trace.group("Calibration from your statistics"):
            needed, achieved = statistics.calibrate(trace)
    totals, impacts_p1 = _totals(member, inputs.hazard, trace)
    study = Study(rating, objective, totals, impacts_p1, inputs.hazard.years, statistics)
    outputs = {
        "impact_level": IMPACT_LEVEL.of(impact_level),
        "objective": OBJECTIVE.of(objective),
        "demand": DEMAND.of(rating.demand),
        **{name: value for level in _CREDIBLE for name, value in _level_outputs(study, level).items()},
        "fragility_p1": Var("Chance of exceeding P1").of(None),
        "damage_states": Var("Chance of each damage state").of(rating.damage_states),
        "calibrated_load_factor": NEEDED_FACTOR.of(needed),
        "achieved_index": ACHIEVED_INDEX.of(achieved),
    }
    outputs = {name: outputs[name] for name in _FIRST} | outputs
    return Findings(
        headline=_headline(study, trace), outputs=outputs, exhibits=lambda: exhibits(study, case.system), details=study
    )


def _warn_of_embedment(column: Column, section: RoundSection, inputs: Inputs, rating: Rating, trace: Trace) -> None:
    """The source's default height is above the base, but a truck strikes at that height above the ground."""
    if inputs.has("impact_height") or not column.has("embedment") or column.embedment.value == 0:
        return
    height = inputs.impact_height + column.embedment
    if in_upper_half(column, height):
        then = "That is in the column's upper half, which the method cannot rate."
    else:
        scratch, member = Trace(), rating.collision.member
        higher = member_of(column, section, member.ft, member.Ec, height.in_(METRE), scratch)
        other = rate(higher, rating.mass, rating.speed, rating.demand if rating.demand_given else None, scratch)
        then = f"Entered as the impact height, it gives {percent(other.levels['P3'].fragility.predictive)} at P3."
    trace.doubt(
        "embedment_ignored",
        "The default impact height is {default} above the footing. With the embedment, a strike that far above the "
        "ground is {height} above the footing. " + then,
        variable=t.IMPACT_HEIGHT.label, default=inputs.impact_height, height=height,
    )  # fmt: skip


def _totals(member: Member, hazard: Hazard, trace: Trace) -> tuple[dict[str, Total], Impacts]:
    with trace.group("Hazard: vehicle mass, in t"):
        mass = mass_distribution(hazard, trace)
    totals = {}
    for level in _CREDIBLE:
        with trace.group(f"Total probability at {level}: speed in m/s"):
            totals[level] = total_probability(member, level, impacts_for(level, mass, hazard, trace), trace)
        trace.note(
            "class_empty",
            f"The hazard holds next to no impacts in {level}'s class, so there is no chance given such an impact.",
            when=totals[level].conditional is None,
        )
    trace.note(
        "hazard_not_risk",
        "The averages over the hazard hold no collision rate, so they are not an annual or a lifetime risk."
        + ("" if hazard.has("mean_weight") else " The source's hazard has almost no heavy trucks: enter your own."),
        erratum="sharma-hazard",
    )
    trace.note(
        "hazard_reaches_zero",
        "The hazard's weights reach down to cars, which the models do not cover; its integral is good to about 5 %.",
        when=hazard.impacts == "all" and mass.share((0, _NEAR_ZERO)) > 0.001,
    )
    return totals, impacts_for("P1", mass, hazard, Trace(keep=False))


def _level_outputs(study: Study, name: str) -> dict[str, Value]:
    level, total, suffix = study.rating.levels[name], study.totals[name], name.lower()
    chances = level.fragility
    detail = {"point": chances.point, "lower": chances.lower, "upper": chances.upper, "index": chances.index}
    over_hazard = {"conditional": total.conditional, "counted": total.counted, "joint": total.joint}
    return {
        f"resistance_{suffix}": RESISTANCE.named("V_R", f"Median resistance at {name}").of(level.median),
        f"fragility_{suffix}": Var(f"Chance of exceeding {name}").of(chances.predictive),
        f"fragility_detail_{suffix}": Var(f"Point estimate, bounds and index at {name}").of(detail),
        f"utilisation_{suffix}": Var(f"Utilisation at {name}").of(level.utilisation),
        f"total_probability_{suffix}": Var(f"Chance of exceeding {name} over the hazard").of(over_hazard),
    }


def _headline(study: Study, trace: Trace) -> Headline:
    """Never a good tone: a research estimate clears nothing."""
    name = "P2" if study.objective == "P2" else "P3"
    level = study.rating.levels[name]
    chances, ratio = level.fragility, level.utilisation
    passes = ratio is not None and ratio <= 1 and study.objective != "P1"
    tone: Tone = "neutral" if passes and not (trace.extrapolated or trace.doubt_count) else "caution"
    if study.objective == "P1":
        check = "The source asks for P1 at this impact, which its model cannot rate, so collapse is shown."
    elif ratio is None:
        check = f"The source asks for {name} at this impact; its factored check is withheld."
    else:
        met = "meets" if ratio <= 1 else "does not meet"
        check = f"The source asks for {name} at this impact, and the column {met} its factored check "
        check += f"(utilisation {against(ratio, 1, 3)})."
    bounds = " to ".join(dict.fromkeys(map(percent, (chances.lower, chances.upper))))
    return Headline(
        f"{'Heavy damage' if name == 'P2' else 'Collapse'} chance {percent(chances.predictive)}",
        f"In this impact; bounds {bounds}",
        tone,
        SHARMA.at("Sections 7 to 9"),
        f"{check} This is a research estimate, not a code check: use it to compare columns. The models are fits to "
        "simulations, rebuilt from a text that never evaluates them, and tend to be pessimistic for slender columns. "
        "We measure the impact's position from the top: that fits the author's data, but is the less cautious reading.",
    )
