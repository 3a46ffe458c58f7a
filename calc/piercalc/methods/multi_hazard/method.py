"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.exhibits import Tone
from piercalc.core.formatting import against
from piercalc.core.result import Findings, Headline
from piercalc.core.rounding import tidied
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Value, Var
from piercalc.mechanics.impact_speed import doubt_slow_speed
from piercalc.mechanics.round_column import round_section
from piercalc.methods.case import Case
from piercalc.methods.multi_hazard import damage as d
from piercalc.methods.multi_hazard import scope
from piercalc.methods.multi_hazard.damage import LIMITS, MATC, Damage, Design
from piercalc.methods.multi_hazard.exhibits import exhibits
from piercalc.methods.multi_hazard.inputs import SYSTEM, Inputs
from piercalc.methods.multi_hazard.sizing import (
    BOND_RATIO,
    THICKNESS,
    WRAP_CHARGE,
    Loading,
    WrapRun,
    check_bond,
    designs_meeting,
    thinnest_wrap,
)
from piercalc.methods.multi_hazard.study import Study

__all__ = ["Inputs", "evaluate"]

_CONSEQUENCES = {
    "P1": "Expect minor damage, repairable under traffic.",
    "P2": "Expect moderate damage: the bridge stands, but closes for repair.",
    "P3": "Expect severe damage: the bridge closes at once and the column is replaced.",
}


def evaluate(case: Case, trace: Trace) -> Findings:
    inputs, column = case.inputs(Inputs), case.pier.column
    gaps = inputs.lacks("speed", "charge", "standoff")
    if inputs.bond.raw:
        gaps += inputs.bond.lacks("system", "normal_stress", "shear_stress")
    with trace.group("Column"):
        section = round_section(case.pier, gaps, "hoops", MATC.at("Section 4.2"), trace)
        fc, fy, load = column.concrete_strength, column.steel_strength, column.service_load
        nominal = d.capacity_of(section.gross_area, section.steel_area, fc, fy, trace)
        alpha = tidied(trace.step(d.axial_ratio, N=load, Pn=nominal), u.ONE).value
    design = Design(tidied(column.diameter, u.METRE), section.steel_ratio, tidied(column.tie_spacing, u.METRE), alpha)
    scenario, target = scope.scenario_of(inputs), inputs.target
    scope.require_studied(column, design, scenario, trace)
    doubt_slow_speed(inputs, "speed", case.pier, trace)
    with trace.group("Scenario"):
        rated, bounded = scope.at_edge_of_study(scenario, trace)
        truck, blast, energy = d.energies(rated.speed, rated.charge, trace)
    with trace.group("Damage"):
        damage = d.damage_of(design, energy, trace)
        residual = _judge(damage, target, nominal, load, trace)
    flags = scope.flags_of(design, damage, rated.charge)
    _leave_notices(flags, trace)
    with trace.group("Retrofit"):
        wraps = _wraps(design, rated.charge, target, trace)
        bond = check_bond(inputs.bond, trace) if inputs.bond.raw else None
    loading = Loading(fc, fy, load, energy)
    designs = designs_meeting(target, loading)
    study = Study(design, column.height, scenario, rated, bounded, loading, damage, residual, target, designs, wraps)
    outputs = {
        "damage_index": d.INDEX.of(damage.index),
        "level": d.LEVEL.of(damage.level),
        "meets_target": Var("Meets the target").of(study.meets_target),
        "residual_capacity": d.RESIDUAL.of(residual),
        "nominal_capacity": d.NOMINAL.of(nominal),
        **{f"{system}_thickness": _thickness(system, wraps.get(system)) for system in SYSTEM.choices},
        "bond_ratio": BOND_RATIO.of(bond),
        "flags": scope.FLAG.of(["bounded_scenario", *flags] if bounded else flags),
        "report_index": d.REPORT_INDEX.of(max(damage.report, 0.0)),
        "fuller_index": d.FULLER_INDEX.of(max(damage.fuller, 0.0)),
        "axial_ratio": d.AXIAL_RATIO.of(alpha),
        "energy": d.ENERGY.of(energy),
        "truck_energy": d.TRUCK_ENERGY.of(truck),
        "blast_energy": d.BLAST_ENERGY.of(blast),
        "designs": Var("New columns that meet the target").of([_design_output(study, *each) for each in designs]),
    }
    return Findings(
        headline=_headline(study, trace), outputs=outputs, exhibits=lambda: exhibits(study, case.system), details=study
    )


def _judge(damage: Damage, target: str, nominal: Quantity, load: Quantity, trace: Trace) -> Quantity:
    """Record the level and the two checks, and return the capacity left."""
    levels, index = MATC.table("5.1"), d.INDEX.of(damage.index)
    trace.finding(d.LEVEL.of(damage.level), levels, "P1 under 0.3, P2 under 0.8, and otherwise P3.", index)
    trace.check("Is the target met?", index, "<", Var(f"Limit for {target}").of(LIMITS[target]), levels)
    residual = trace.step(d.residual_capacity, xi=damage.index, Pn=nominal)
    question = "Can the damaged column carry its service load?"
    carries = trace.check(question, d.RESIDUAL.of(residual), "≥", g.SERVICE_LOAD.of(load), d.DESIGN_RULE)
    trace.doubt(
        "cannot_carry_load", "The capacity left, {left}, is less than the service load of {load}.",
        when=not carries, left=residual, load=load,
    )  # fmt: skip
    return residual


def _leave_notices(flags: list[str], trace: Trace) -> None:
    for flag in flags:
        trace.warn(flag, scope.WARNINGS[flag], erratum="matc-design-index", largest=d.DIAMETER.of(d.LARGEST_FITTED))
    trace.note(
        "speed_has_no_effect",
        "The fit does not respond to the truck's speed, though the simulations do. A lower speed is no mitigation.",
        erratum="matc-speed",
    )
    trace.note(
        "frame_can_be_worse",
        "A column in a frame can do worse: one that only spalled on its own failed in shear in a multi-column pier.",
        source=MATC.at("Section 7.3"),
    )


def _wraps(design: Design, charge: Quantity, target: str, trace: Trace) -> dict[str, WrapRun | None]:
    if charge > WRAP_CHARGE:
        trace.note("wraps_withheld", "No wrap thickness is given: none was sized for a charge as large as this one.")
        return {}
    return {system: thinnest_wrap(system, design.diameter, target, trace) for system in SYSTEM.choices}


def _thickness(system: str, run: WrapRun | None) -> Value:
    return THICKNESS.named("t", f"{SYSTEM.choices[system]} thickness for the target").of(run and run.thickness)


def _design_output(study: Study, design: Design, damage: Damage) -> dict[str, object]:
    return {
        "diameter": d.DIAMETER.of(design.diameter),
        "steel_ratio": design.steel_ratio,
        "tie_spacing": d.SPACING.of(design.spacing),
        "damage_index": damage.index,
        "axial_ratio": design.axial_ratio,
        "flags": scope.design_flags(design, damage, study.rated.charge),
    }


def _headline(study: Study, trace: Trace) -> Headline:
    """Never a good tone: a screening estimate clears nothing."""
    damage, limit = study.damage, LIMITS[study.target]
    passes = study.meets_target and not trace.doubt_count
    tone: Tone = "neutral" if passes else "bad" if damage.level == "P3" else "caution"
    verdict = f"< {limit}: meets" if study.meets_target else f"≥ {limit}: misses"
    bound = " The scenario is milder than any simulated, so this is a bound." if study.bounded else ""
    return Headline(
        d.LEVEL.choices[damage.level],
        f"Damage index {against(damage.index, limit)} {verdict} {study.target}",
        tone,
        MATC.at("Eq. 4.4 and Table 5.1"),
        f"{_CONSEQUENCES[damage.level]} About {trace.show(study.residual, 3)} of axial capacity is left.{bound} "
        "This is a research estimate for screening, not a code check: it rests on simulations, with no physical test. "
        "We read the report's equation in metres and kJ, and add 0.13 for its shortfall against those simulations.",
    )
