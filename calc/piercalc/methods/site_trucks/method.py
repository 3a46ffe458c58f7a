"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import against, figures
from piercalc.core.result import Findings, Headline, Result
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, MPH, Quantity
from piercalc.core.variables import Value, Var
from piercalc.mechanics.impact_speed import WRONG_UNIT_SHARE, doubt_slow_speed
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.collapse.forces import STRONGEST, WEAKEST
from piercalc.methods.collapse.risk import FREQUENCY, Risk, direction_frequency, pier_frequency
from piercalc.methods.site_trucks.exhibits import chance_text, exhibits, table_exceedance
from piercalc.methods.site_trucks.forces import DEVIATION, FIT, GROUPS, MEAN_SPEED
from piercalc.methods.site_trucks.inputs import TARGET, Inputs, names_for
from piercalc.methods.site_trucks.overload import LEAST_RELIABLE, PROBABILITY, Site, capacity_for, overload
from piercalc.methods.site_trucks.traffic import Stream, Traffic, counted_traffic, described_traffic

__all__ = ["Inputs", "evaluate"]

FIT_ERROR = 0.009  # the most by which the model misses a legible cell of the table
TARGET_CAPACITY = g.FORCE.named("R_t", "Capacity for the target probability").least()
_STANDING = "Fitted to the NCHRP 892 table; not part of the specification. It sets no verdict."


def evaluate(case: Case, trace: Trace) -> Findings:
    inputs, collapse = case.inputs(Inputs), case.rely_on(registry.COLLAPSE)
    if (risk := collapse.details) is None:
        raise NotEvaluatedError(f"It builds on the collapse risk. {collapse.reason}", collapse.missing)
    capacity: Quantity | None = collapse["capacity"]
    hits = [float(each.hits.per_year) for each in risk.exposures]
    weights = tuple(each / sum(hits) if sum(hits) else 1 / len(hits) for each in hits)
    site = Site(_traffic(inputs, risk, trace), weights)
    trace.repeat(*collapse.doubts)
    if not inputs.has("records"):
        for group in GROUPS:
            doubt_slow_speed(inputs, names_for(group.key)[0], case.pier, trace, WRONG_UNIT_SHARE)
    chance = tabled = frequency = None
    if capacity is None:
        trace.warn("capacity_missing", "There is no capacity, so only the curve and the target's capacity are given.")
    else:
        frequency = _frequency(risk, site, capacity, trace)
        chance, tabled = float(site.exceedance(capacity.to(KIP))), float(table_exceedance(risk, site, capacity))
        _warn(collapse, capacity, chance, frequency, trace)
    target = _target_capacity(site, inputs.target_probability, trace)
    trace.note("fitted_model", _STANDING, source=FIT, erratum="force-model")
    enough = trace.show(TARGET_CAPACITY.of(target), 3)
    needed = f"A capacity of {enough} has a {figures(inputs.target_probability)} chance of overload."
    outputs = {
        "probability": PROBABILITY.of(chance),
        "table_probability": Var("The same chance, from the table").of(tabled),
        "frequency": FREQUENCY.named("AF", "Collapses a year, with the site's trucks").of(frequency),
        "table_frequency": FREQUENCY.named("AF", "Collapses a year, from the table").of(collapse["frequency"]),
        "target_capacity": TARGET_CAPACITY.of(target),
        **_parts(site, capacity),
        "directions": Var("Trucks by direction").of(
            [{each.group.key: _described(each) for each in traffic} for traffic in site.traffic]
        ),
    }
    headline = Headline("Capacity needed", "The curve is given without one", "neutral", FIT, needed)
    if chance is not None and tabled is not None and frequency is not None:
        headline = _comparison(chance, tabled, frequency, collapse, needed)
    return Findings(
        headline=headline, outputs=outputs, exhibits=lambda: exhibits(risk, site, capacity, case.system), details=site
    )


def _traffic(inputs: Inputs, risk: Risk, trace: Trace) -> tuple[Traffic, ...]:
    if inputs.has("records"):
        typed = ["trailer_share", *(name for group in GROUPS for name in names_for(group.key))]
        text = "The vehicle records are used, so the typed mix and speeds are not."
        trace.warn("typed_unused", text, when=any(map(inputs.has, typed)))
        records = inputs.records
        trace.note("records_counted", f"{records}. Buses, cars and unclassified vehicles are not counted.")
        with trace.group("Vehicle records"):
            return (counted_traffic(records, trace),) * len(risk.exposures)
    traffic = []
    for each in risk.exposures:
        with trace.group(f"{each.name}: mix and speeds"):
            traffic.append(described_traffic(inputs, each.road_class, each.hits.approach.speed, trace))
    return tuple(traffic)


def _frequency(risk: Risk, site: Site, capacity: Quantity, trace: Trace) -> float:
    chances = {}
    for traffic in dict.fromkeys(site.traffic):
        alike = [each.name for each, other in zip(risk.exposures, site.traffic, strict=True) if other == traffic]
        chances[traffic] = overload(traffic, capacity, ", ".join(alike), trace)
    with trace.group("Collapses a year, with the hits of the collapse risk"):
        shares = [
            trace.step(direction_frequency, H_i=each.hits.per_year, P_Q=chances[traffic])
            for each, traffic in zip(risk.exposures, site.traffic, strict=True)
        ]
        return float(trace.step(pier_frequency, AF_i=shares).value)


def _target_capacity(site: Site, probability: float, trace: Trace) -> Quantity:
    capacity = capacity_for(site, probability)
    with trace.group("Target"):
        how = "Found by halving, until the chance, averaged over the directions by their hits, equals the target."
        trace.finding(TARGET_CAPACITY.of(capacity), FIT, how, TARGET.of(probability))
    trace.check_range(TARGET_CAPACITY.valid(WEAKEST, STRONGEST), capacity, FIT, code="target_range")
    return capacity


def _warn(collapse: Result, capacity: Quantity, chance: float, frequency: float, trace: Trace) -> None:
    trace.check_range(g.CAPACITY.valid(WEAKEST, STRONGEST), capacity, FIT, code="capacity_range")
    trace.warn(
        "fit_unreliable",
        "The chance is under 0.001, where the fit can be out by a factor of three or more.",
        when=chance < LEAST_RELIABLE, outside=True, source=FIT,
    )  # fmt: skip
    trace.doubt(
        "site_over_limit",
        "The table exempts this pier, but with the site's trucks it is over the limit. Tell the owner.",
        when=collapse["verdict"] == "exempt" and frequency >= collapse["limit"],
    )  # fmt: skip


def _parts(site: Site, capacity: Quantity | None) -> dict[str, Value]:
    def part(key: str) -> float | None:
        streams = [(stream, share) for stream, share in site.streams().items() if stream.group.key == key]
        return float(sum(share * each.exceedance(capacity.to(KIP)) for each, share in streams)) if capacity else None

    return {f"{group.key}_part": Var(f"Part from {group.name.lower()}").of(part(group.key)) for group in GROUPS}


def _described(stream: Stream) -> dict[str, float | Value]:
    return {
        "share": stream.share,
        "speed": MEAN_SPEED.of(Quantity(stream.mean, MPH)),
        "deviation": DEVIATION.of(Quantity(stream.deviation, MPH)),
    }


def _comparison(chance: float, tabled: float, frequency: float, collapse: Result, needed: str) -> Headline:
    limit = collapse["limit"]
    words = f"{'More' if chance > tabled else 'Fewer'} overloads than the table"
    return Headline(
        f"Within {FIT_ERROR} of the table" if abs(chance - tabled) <= FIT_ERROR else words,
        f"Chance {chance_text(chance)}; the table's {chance_text(tabled)}",
        "caution" if collapse["frequency"] < limit <= frequency else "neutral",
        FIT,
        f"That would make {against(frequency, limit)} collapses a year, against the table's "
        f"{against(collapse['frequency'], limit)} and a limit of {figures(limit)}. {needed}",
    )
