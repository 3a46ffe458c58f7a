"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from dataclasses import replace

from piercalc import glossary as g
from piercalc.core.formatting import against, figures
from piercalc.core.result import Findings
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.barrier.remaining import COLLAPSES_LEFT
from piercalc.mechanics.roadside.approach import require_site, truck_approach
from piercalc.mechanics.roadside.frequency import LIMIT, RETURN_PERIOD, return_period
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.collapse.behind_barriers import EXPOSED, behind_barriers
from piercalc.methods.collapse.exhibits import exhibits
from piercalc.methods.collapse.forces import STRONGEST, force_table
from piercalc.methods.collapse.hits import HIT_FREQUENCY, pier_hits, truck_hits
from piercalc.methods.collapse.older_rule import OLDER_HITS, worst_older_hits
from piercalc.methods.collapse.resistance import resistance
from piercalc.methods.collapse.risk import FREQUENCY, UPPER_FREQUENCY, Exposure, Link, Risk
from piercalc.methods.collapse.wording import REQUIRED_CAPACITY, VERDICT, headline
from piercalc.methods.today import with_todays_frequency
from piercalc.model.pier import CAPACITY_METHODS

BASIS = Var("Source of the capacity", choices={"typed": "Typed", **CAPACITY_METHODS})


def evaluate(case: Case, trace: Trace) -> Findings[Risk]:
    pier = case.pier
    require_site(pier, trace, pier.lacks("importance"), "road_class")
    strength, design_force = resistance(case, trace), case.profile.design_force
    exposures: list[Exposure] = []
    links: list[Link] = []
    risk = Risk(exposures, force_table(case.profile), case.profile.collapse_limit(pier.importance))
    trace.note(
        "agency_force_table",
        "The profile's own force table is used in place of the report's.",
        when=case.profile.forces is not None, source=risk.table.source,
    )  # fmt: skip
    for direction in pier.directions:
        with trace.group(direction.place, names_notices=True):
            hits = truck_hits(truck_approach(pier, direction), trace)
            exposures.append(Exposure(direction.place, direction.road_class, hits))
            risk.table.check_speed(direction.speed, trace)
            if strength.capacity is not None:
                links.append(risk.last_link(exposures[-1], strength.capacity, trace))
    rating = None
    with trace.group("Whole pier"):
        hit_frequency = trace.step(pier_hits, H_i=[each.hits.per_year for each in exposures]).value
        if strength.capacity is not None:
            risk.table.check_capacity(strength.capacity, trace)
            rating = risk.rate(links, trace)
        required = _required_capacity(risk, trace)
        if rating is None and hit_frequency < risk.limit:
            risk.warn_of_understatement([1.0] * len(exposures), trace)
    older = worst_older_hits(pier.directions, trace)
    frequency = rating.frequency if rating else None
    behind = behind_barriers(case, risk, rating, trace) if rating else None
    said = headline(risk, rating, hit_frequency, required, case.profile, trace)
    if behind:
        exposed = against(behind.frequency, risk.limit) if behind.frequency else "0"
        said = replace(
            said,
            advice=f"That is with no barrier. From the directions still exposed it is {exposed} a year. {said.advice}",
        )
    findings = Findings(
        headline=said,
        outputs={
            "frequency": FREQUENCY.of(frequency),
            "exposed_frequency": EXPOSED.of(behind.frequency if behind else frequency),
            "frequency_left": behind.left.value if behind else COLLAPSES_LEFT.of(None),
            "verdict": VERDICT.of(rating.verdict if rating else None),
            "limit": LIMIT.of(risk.limit),
            "return_period": RETURN_PERIOD.of(return_period(frequency or 0)),
            "capacity": g.CAPACITY.named("R_CPC", "Capacity used").of(strength.capacity),
            "capacity_basis": BASIS.of(strength.basis),
            "required_capacity": REQUIRED_CAPACITY.of(required),
            "upper_frequency": UPPER_FREQUENCY.of(rating.upper_frequency if rating else None),
            "hit_frequency": HIT_FREQUENCY.of(hit_frequency),
            "older_hit_frequency": OLDER_HITS.of(older),
        },
        exhibits=lambda: [
            *([behind.sheet(risk, rating)] if behind and rating else []),
            *exhibits(risk, rating, strength.capacity, design_force, case.system),
        ],
        details=risk,
    )
    return with_todays_frequency(findings, registry.COLLAPSE, case, trace)


def _required_capacity(risk: Risk, trace: Trace) -> Quantity | None:
    required = risk.required_capacity()
    if required is None:
        text = "No capacity up to {last}, the force table's last row, would exempt this pier."
        trace.warn("beyond_table", text, last=Quantity(STRONGEST, KIP))
        return None
    trials = [
        UPPER_FREQUENCY.named("AF", f"Collapses a year at {figures(trial)} kip").of(
            float(risk.frequency_at(Quantity(trial, KIP), upper=True))
        )
        for trial in (required.value - 1, required.value)
        if trial >= 0
    ]
    how = "The least whole number of kips that is under the limit, with any uncertain cell at its highest."
    trace.finding(REQUIRED_CAPACITY.of(required), OUR_RULE.at("required capacity"), how, *trials, LIMIT.of(risk.limit))
    trace.note(
        "estimated_required_capacity",
        "The capacity that would exempt the pier rests on a force table cell that is our estimate.",
        when=any(risk.provenance(each, required) == "estimated" for each in risk.exposures),
        erratum="force-table",
    )
    return required
