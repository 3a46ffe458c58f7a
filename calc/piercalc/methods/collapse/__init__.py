"""Collapse risk from heavy-vehicle collision: LRFD Article 3.6.5 as proposed in NCHRP Report 892."""

from __future__ import annotations

import math

from piercalc import glossary as g
from piercalc.core.exhibits import Tone
from piercalc.core.formatting import against, figures
from piercalc.core.result import Findings, Headline
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, Quantity
from piercalc.core.variables import Var
from piercalc.methods.case import Case
from piercalc.methods.collapse.exhibits import exhibits
from piercalc.methods.collapse.forces import STRONGEST, force_table, least_exempt_capacity
from piercalc.methods.collapse.hits import HIT_FREQUENCY, pier_hits, truck_hits
from piercalc.methods.collapse.older_rule import OLDER_HITS, older_hits
from piercalc.methods.collapse.resistance import resistance
from piercalc.methods.collapse.risk import CLAUSE, FREQUENCY, UPPER_FREQUENCY, Exposure, Link, Rating, Risk
from piercalc.methods.roadside.approach import approach_of, require_site
from piercalc.methods.roadside.frequency import LIMIT, RETURN_PERIOD, against_limit, once_in, return_period
from piercalc.model.pier import CAPACITY_METHODS

VERDICT = Var(
    "Verdict", choices={"exempt": "Exempt by risk", "marginal": "Marginal: not exempt", "protect": "Not exempt by risk"}
)
REQUIRED_CAPACITY = g.FORCE.named("R_req", "Capacity that would exempt the pier")
BASIS = Var("Source of the capacity", choices={"typed": "Typed", **CAPACITY_METHODS})
_TONES: dict[str, Tone] = {"exempt": "good", "marginal": "caution", "protect": "bad"}


def evaluate(case: Case, trace: Trace) -> Findings:
    pier = case.pier
    require_site(pier, trace, pier.lacks("importance"), "road_class")
    strength, design_force = resistance(case, trace), case.profile.design_force
    exposures: list[Exposure] = []
    links: list[Link] = []
    risk = Risk(exposures, force_table(case.profile), case.profile.collapse_limit(pier.importance))
    for direction in pier.directions:
        with trace.group(direction.place, names_notices=True):
            hits = truck_hits(approach_of(direction, direction.offset, pier.column.size), trace)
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
    older = _older_rule(risk, trace)
    frequency = rating.frequency if rating else None
    return Findings(
        _headline(risk, rating, hit_frequency, _what_it_takes(required, design_force, trace)),
        {
            "frequency": FREQUENCY.of(frequency),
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
        lambda: exhibits(risk, rating, strength.capacity, design_force, case.system),
        risk,
    )


def _required_capacity(risk: Risk, trace: Trace) -> Quantity | None:
    kips = float(least_exempt_capacity(lambda capacity: risk.frequency_at(capacity, upper=True), risk.limit))
    if math.isnan(kips):
        text = "No capacity up to {last}, the force table's last row, would exempt this pier."
        trace.warn("beyond_table", text, last=Quantity(STRONGEST, KIP))
        return None
    required = Quantity(kips, KIP)
    trials = [
        UPPER_FREQUENCY.named("AF", f"Collapses a year at {figures(trial)} kip").of(
            float(risk.frequency_at(Quantity(trial, KIP), upper=True))
        )
        for trial in (kips - 1, kips)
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


def _older_rule(risk: Risk, trace: Trace) -> float:
    """The older rule is not summed: the worst direction stands for the pier."""
    worst = max(risk.exposures, key=lambda each: float(older_hits(each.hits.approach, Trace(keep=False))))
    with trace.group(f"Older hit frequency ({worst.name}, the worst)"):
        return float(older_hits(worst.hits.approach, trace))


def _what_it_takes(required: Quantity | None, design_force: Quantity, trace: Trace) -> str:
    if required is None:
        return "No capacity in the force table would exempt it."
    if required.value == 0:
        return "It is hit rarely enough to be exempt whatever its strength."
    # Rounded up, so that the figure printed is itself enough in SI too.
    unit = REQUIRED_CAPACITY.shown(trace.system)
    text = f"It is exempt from a capacity of {math.ceil(required.to(unit)):,} {unit.symbol}."
    if required > design_force:
        text += (
            f" Resisting {trace.show(design_force)} satisfies the article too, though the risk stays over the limit."
        )
    return text


def _headline(risk: Risk, rating: Rating | None, hits: float, what_it_takes: str) -> Headline:
    if rating is None:
        words = f"{against(hits, risk.limit)} hits a year; limit {figures(risk.limit)} collapses"
        return Headline("Capacity needed", words, "neutral", CLAUSE, what_it_takes)
    upper = against(rating.upper_frequency, risk.limit)
    advice = {
        "exempt": "The owner must approve an exemption.",
        "marginal": f"With our estimated table cells at their highest it is {upper}. "
        "Treat the pier as not exempt until those cells are checked in the published table.",
        "protect": "Strengthen the column or shield it.",
    }[rating.verdict]
    below_table = f"under {figures(hits * 0.00005, 2)} < {figures(risk.limit)} a year"
    return Headline(
        VERDICT.choices[rating.verdict],
        against_limit(rating.frequency, risk.limit) if rating.frequency or not hits else below_table,
        _TONES[rating.verdict],
        CLAUSE,
        f"Expect a collapse {once_in(rating.frequency)}. {advice} {what_it_takes}",
    )
