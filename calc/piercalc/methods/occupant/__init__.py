"""Occupant risk at an unshielded pier: the Roadside Design Guide procedure proposed in NCHRP Report 892."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.result import Findings, Headline
from piercalc.core.sources import PROPOSED_RDG
from piercalc.core.trace import Trace
from piercalc.core.variables import Var
from piercalc.methods.case import Case
from piercalc.methods.occupant.chain import FREQUENCY, Chain, occupant_chain, pier_frequency
from piercalc.methods.occupant.worksheets import worksheets
from piercalc.methods.roadside.approach import approach_of, nearest_offset, require_site
from piercalc.methods.roadside.frequency import LIMIT, RETURN_PERIOD, against_limit, once_in, return_period
from piercalc.model import Direction, Pier

CLAUSE = PROPOSED_RDG.at("Section 4.10")
VERDICT = Var("Verdict", choices={"shield": "Shield: TL-3 guardrail", "unshielded": "May stay unshielded"})


def evaluate(case: Case, trace: Trace) -> Findings:
    pier = case.pier
    require_site(pier, trace, [] if pier.is_wall else pier.lacks("columns"))
    columns = _columns(pier, trace)
    chains = [_chain(pier, direction, columns, trace) for direction in pier.directions]
    limit = case.profile.occupant_limit
    with trace.group("Whole pier"):
        frequency = trace.step(pier_frequency, AF_i=[chain.frequency for chain in chains]).value
        shield = trace.check("Is a guardrail needed?", FREQUENCY.of(frequency), "≥", LIMIT.of(limit), CLAUSE)
    trace.warn(
        "understated_traffic",
        "If encroachments rise in proportion past the table's last row, this pier needs a guardrail.",
        when=not shield and sum(chain.frequency * chain.past_table for chain in chains) >= limit,
    )
    verdict = "shield" if shield else "unshielded"
    advice = f"Unshielded, expect a severe or fatal crash {once_in(frequency)}."
    if shield:
        advice += " Provide a MASH TL-3 W-beam guardrail, unless a TL-5 barrier is built for the structure."
    return Findings(
        Headline(
            VERDICT.choices[verdict], against_limit(frequency, limit), "bad" if shield else "good", CLAUSE, advice
        ),
        {
            "frequency": FREQUENCY.of(frequency),
            "verdict": VERDICT.of(verdict),
            "limit": LIMIT.of(limit),
            "return_period": RETURN_PERIOD.of(return_period(frequency)),
            "direction_frequencies": Var("Crashes a year by direction").of([chain.frequency for chain in chains]),
        },
        lambda: worksheets(chains, columns, frequency, limit, case.system),
        chains,
    )


def _columns(pier: Pier, trace: Trace) -> int:
    if not pier.is_wall:
        return pier.columns
    trace.warn(
        "wall_length",
        "A wall counts as one column. The source makes no allowance for its length, so the risk may be understated.",
        variable=g.COLUMNS.label,
    )
    return 1


def _chain(pier: Pier, direction: Direction, columns: int, trace: Trace) -> Chain:
    """Occupants meet the nearest component, which need not be the one that carries the bridge."""
    size = direction.nearest_size if direction.has("nearest_size") else pier.column.size
    with trace.group(direction.place, names_notices=True):
        return occupant_chain(approach_of(direction, nearest_offset(direction), size), columns, trace)
