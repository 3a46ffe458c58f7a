"""Collapse risk and occupant risk. Each direction's chain is the method's own code, run on cells."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from piercalc.core.maths import Num
from piercalc.mechanics.roadside.approach import approach_of, truck_approach
from piercalc.mechanics.roadside.frequency import LIMIT
from piercalc.methods.case import Case
from piercalc.methods.collapse import risk
from piercalc.methods.collapse.forces import force_table
from piercalc.methods.collapse.hits import pier_hits, truck_hits
from piercalc.methods.collapse.wording import VERDICT
from piercalc.methods.occupant import chain, method
from piercalc.methods.occupant.shielding import EXPOSED, IN_PART, OCCUPANTS
from piercalc.model import Pier
from piercalc.report.workbook.barriers import Guards
from piercalc.report.workbook.recorder import Recorder
from piercalc.report.workbook.strength import Strength
from piercalc.report.workbook.terms import all_of, choose, negated
from piercalc.report.workbook.verdicts import Verdict

NO_CAPACITY = "no capacity"


@dataclass(frozen=True)
class Collapse:
    """`frequency` is the hit frequency while there is no capacity. `protect` is whether it is plainly not exempt."""

    verdict: Verdict
    frequency: Num
    exempt: Num
    protect: Num
    chain: risk.Risk
    chances: Sequence[Num]
    uppers: Sequence[Num]


def collapse(case: Case, strength: Strength, trace: Recorder) -> Collapse:
    pier, table, capacity = case.pier, force_table(case.profile), strength.capacity
    limit = case.profile[f"{pier.importance}_limit"]
    exposures, chances, shares, uppers = [], [], [], []
    for direction in pier.directions:
        with trace.group(direction.place, names_notices=True):
            hits = truck_hits(truck_approach(pier, direction), trace)
            exposures.append(risk.Exposure(direction.place, direction.road_class, hits))
            table.check_speed(direction.speed, trace)
            keys = direction.road_class, direction.speed, capacity, trace
            chances.append(table.exceedance(*keys))
            shares.append(trace.step(risk.direction_frequency, H_i=hits.per_year, P_Q=chances[-1]))
            uppers.append(
                trace.step(risk.direction_upper, H_i=hits.per_year, P_upper=table.exceedance(*keys, upper=True))
            )
    with trace.group("Whole pier"):
        trace.step(pier_hits, H_i=[each.hits.per_year for each in exposures])
        trace.only_if = strength.known
        table.check_capacity(capacity, trace)
        frequency, upper = (
            trace.step(risk.pier_frequency, AF_i=shares).value,
            trace.step(risk.pier_upper, AF_i=uppers).value,
        )
        under = trace.check(
            "Is the risk under the limit?", risk.FREQUENCY.of(frequency), "<", LIMIT.of(limit), risk.CLAUSE
        )
        question = "Is it still, with the uncertain cells at their highest?"
        clear = trace.check(question, risk.UPPER_FREQUENCY.of(upper), "<", LIMIT.of(limit), risk.UNCERTAIN_CELLS)
        trace.only_if = clear
        whole = risk.Risk(exposures, table, limit)
        whole.warn_of_understatement(chances, trace)
    unknown, said = negated(strength.known), VERDICT.choices
    outcomes = [
        (not case.profile.exempts_by_collapse, "For comparison only", "neutral"),
        (all_of(unknown, clear), "Exempt at any capacity", "good"),
        (unknown, "Capacity needed", "neutral"),
        (clear, said["exempt"], "good"),
        (under, said["marginal"], "caution"),
        (True, said["protect"], "bad"),
    ]
    figure = choose(strength.known, frequency, NO_CAPACITY)
    verdict = Verdict.of(outcomes, trace.watch, figure, limit=limit, doubt=strength.doubt, stale=strength.stale)
    protect = all_of(strength.known, negated(under))
    return Collapse(verdict, frequency, clear, protect, whole, chances, [each.value for each in uppers])


def occupants(case: Case, guards: Guards, trace: Recorder) -> Verdict:
    pier, limit = case.pier, case.profile["occupant_limit"]
    columns = method.columns_counted(pier, trace)
    chains = [method.chain_of(pier, direction, columns, trace) for direction in pier.directions]
    shares, said, sites = [each.frequency for each in chains], OCCUPANTS.choices, guards.sites
    with trace.group("Whole pier"):
        frequency = trace.step(chain.pier_frequency, AF_i=shares).value
        question = "Is a guardrail needed?"
        needed = trace.check(question, chain.FREQUENCY.of(frequency), "≥", LIMIT.of(limit), method.CLAUSE)
    built = _chains_as_built(pier, trace) if method.is_walled(pier) else []
    with trace.group("Whole pier, and its barriers" if built else "Whole pier"):
        if built:
            before = method.AS_BUILT.of(
                trace.row(method.AS_BUILT, sum(each.frequency for each in built), "Σ(AF_i)").value
            )
            shares = [choose(needed, share, each.frequency) for share, each in zip(shares, built, strict=True)]
            needed |= trace.check("Was one needed before the wall?", before, "≥", LIMIT.of(limit), method.STILL_NEEDED)
        outcomes: list[tuple[Num, str, str]] = [(negated(needed), said["acceptable"], "good")]
        credited = in_part = False
        if sites:
            left = trace.row(EXPOSED, guards.exposed(shares, "passes"), "Σ(AF_i), where no barrier passes")
            credited = trace.check("Are those under the limit?", EXPOSED.of(left), "<", LIMIT.of(limit), method.CLAUSE)
            whole = guards.cover(guards.wanted, "passes")
            in_part = all_of(credited, negated(whole), not case.profile["accept_partial_shielding"])
            outcomes += [
                (all_of(credited, whole), said["shielded"], "good"),
                (credited, IN_PART, "good"),
                (guards.exposed(shares, "passes", "older") < limit, "Older guardrail: the owner's decision", "caution"),
                (guards.exposed(shares, "passes", "older", "unmeasured") < limit, said["undetermined"], "caution"),
            ]
    trace.doubt(
        "shielded_in_part", "Leaving a direction exposed needs the owner's approval.", when=all_of(needed, in_part)
    )
    trace.only_if = negated(needed)
    for each in filter(None, (chains, built)):
        method.warn_of_understatement(pier, each, limit, trace)
    relied_on = all_of(needed, credited)
    verdict = Verdict.of([*outcomes, (True, said["shield"], "bad")], trace.watch, frequency, limit=limit)
    return verdict.resting_on(guards.watch, relied_on, needed) if sites else verdict


def _chains_as_built(pier: Pier, trace: Recorder) -> list[chain.Chain]:
    chains = []
    for direction in pier.directions:
        size = direction.nearest_size if direction.has("nearest_size") else pier.column.size
        offset = direction.nearest_offset if direction.has("nearest_offset") else direction.offset
        with trace.group(f"{direction.place}, before the wall", names_notices=True):
            approach = approach_of(direction, offset, size)
            chains.append(chain.occupant_chain(approach, 1 if pier.is_wall else pier.columns, trace))
    return chains
