"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from collections.abc import Sequence

from piercalc import glossary as g
from piercalc.core.result import Findings, Headline
from piercalc.core.sources import OUR_RULE, PROPOSED_RDG
from piercalc.core.trace import Trace
from piercalc.core.variables import Var
from piercalc.mechanics.barrier.credit import occupant_credit
from piercalc.mechanics.barrier.remaining import CRASHES_LEFT, crashes_left
from piercalc.mechanics.roadside.approach import approach_of, nearest_offset, require_site
from piercalc.mechanics.roadside.frequency import LIMIT, RETURN_PERIOD, against_limit, once_in, return_period
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.occupant.chain import FREQUENCY, Chain, occupant_chain, past_highest_speed, pier_frequency
from piercalc.methods.occupant.shielding import EXPOSED, IN_PART, OCCUPANTS, Protection, protection
from piercalc.methods.occupant.worksheets import worksheets
from piercalc.methods.today import with_todays_frequency
from piercalc.model import Direction, Pier

CLAUSE = PROPOSED_RDG.at("Section 4.10")
VERDICT = Var("With no barrier", choices={"shield": "Over the limit", "unshielded": "Under the limit"})
AS_BUILT = FREQUENCY.named("AF_KA", "Severe or fatal crashes a year, before the wall")
STILL_NEEDED = OUR_RULE.at("a guardrail needed before a wall is needed after it")
_COLUMNS_LIKE_A_WALL = 7  # Our figure: it triples the risk.


def evaluate(case: Case, trace: Trace) -> Findings[list[Chain]]:
    case.require_sound()
    pier = case.pier
    require_site(pier, trace, [] if pier.is_wall else pier.lacks("columns"))
    columns = columns_counted(pier, trace)
    chains = [chain_of(pier, direction, columns, trace) for direction in pier.directions]
    limit, after = case.profile.occupant_limit, [chain.frequency for chain in chains]
    shares = after
    with trace.group("Whole pier"):
        frequency = trace.step(pier_frequency, AF_i=shares).value
        shield = trace.check("Is a guardrail needed?", FREQUENCY.of(frequency), "≥", LIMIT.of(limit), CLAUSE)
        before = None if shield else _before_the_wall(case, trace)
        if before is not None:
            shield, shares = True, before
        checks = Trace(trace.system)
        credit = occupant_credit(case if shield else case.unwatched(), checks)
        occupants = protection(case, credit, checks, shares, trace) if shield else Protection("acceptable")
    left = crashes_left(pier, credit, after, trace).value if credit.reviews else CRASHES_LEFT.of(None)
    if not shield:
        warn_of_understatement(pier, chains, limit, trace)
    findings = Findings(
        headline=_headline(occupants, sum(before) if before else frequency, limit, before is not None),
        outputs={
            "frequency": FREQUENCY.of(frequency),
            "verdict": VERDICT.of("shield" if shield else "unshielded"),
            "occupants": OCCUPANTS.of(occupants.verdict),
            "exposed_frequency": EXPOSED.of(sum(each for i, each in enumerate(after) if i not in credit.passing)),
            "frequency_left": left,
            **({"frequency_as_built": AS_BUILT.of(sum(before))} if before else {}),
            "limit": LIMIT.of(limit),
            "return_period": RETURN_PERIOD.of(return_period(frequency)),
            "direction_frequencies": Var("Crashes a year by direction").of(after),
        },
        exhibits=lambda: worksheets(pier.directions, chains, columns, frequency, limit, case.system),
        details=chains,
    )
    return with_todays_frequency(findings, registry.OCCUPANT, case, trace)


def _before_the_wall(case: Case, trace: Trace) -> list[float] | None:
    """The method ignores a wall's length, so a wall lowers its figure. The directions' as built, if they need more."""
    if not is_walled(case.pier):
        return None
    built = case.varied({"strengthening": None}).result(registry.OCCUPANT)
    if not built.findings:
        return None
    question = "Was a guardrail needed before the wall?"
    needed = trace.check(question, AS_BUILT.of(built["frequency"]), "≥", LIMIT.of(built["limit"]), STILL_NEEDED)
    trace.repeat(*(each for each in built.doubts if not needed and each.code.startswith("understated")))
    return list(built["direction_frequencies"]) if needed else None


def is_walled(pier: Pier) -> bool:
    return bool(pier.surround and pier.surround.added.is_wall)


def _headline(found: Protection, frequency: float, limit: float, as_built: bool) -> Headline:
    occupants = found.verdict
    words, figures = OCCUPANTS.choices[occupants], against_limit(frequency, limit) + " before the wall" * as_built
    advice = f"Unshielded, expect a severe or fatal crash {once_in(frequency)}."
    if occupants == "acceptable":
        return Headline(words, figures, "good", CLAUSE, advice)
    if occupants == "shield":
        advice += " Provide a MASH TL-3 W-beam guardrail, unless a TL-5 barrier is built for the structure."
        return Headline(words, figures, "bad", CLAUSE, advice)
    if occupants == "shielded":
        advice += " Build or keep the barrier as entered."
        return Headline(IN_PART if found.why else words, f"without it, {figures}", "good", CLAUSE, advice)
    if found.why == "height":
        advice += " Enter the barrier's height to have it checked."
        return Headline(words, f"without the barrier, {figures}", "caution", CLAUSE, advice)
    advice += " The guardrail entered is of an older standard. Replace it, unless the owner accepts it."
    return Headline("Older guardrail: the owner's decision", f"without it, {figures}", "caution", CLAUSE, advice)


def warn_of_understatement(pier: Pier, chains: Sequence[Chain], limit: float, trace: Trace) -> None:
    """For a pier that is under the limit: what could yet take it over."""
    trace.doubt(
        "understated_traffic",
        "If encroachments rise in proportion past the table's last row, this pier needs a guardrail.",
        when=sum(chain.frequency * chain.past_table for chain in chains) >= limit,
    )
    trace.doubt(
        "understated_speed",
        "If the severity of a crash goes on rising past the table's highest speed, this pier needs a guardrail.",
        when=sum(chain.frequency * past_highest_speed(chain.approach) for chain in chains) >= limit,
    )
    trace.doubt(
        "understated_length",
        f"If this wall is hit as often as a row of {_COLUMNS_LIKE_A_WALL} columns, it needs a guardrail.",
        when=pier.is_wall and sum(chain.frequency for chain in chains) * (_COLUMNS_LIKE_A_WALL + 2) / 3 >= limit,
    )


def columns_counted(pier: Pier, trace: Trace) -> int:
    if not (pier.is_wall or is_walled(pier)):
        return pier.columns
    trace.warn(
        "wall_length",
        "A wall counts as one column. The source makes no allowance for its length, so the risk may be understated.",
        variable=g.COLUMNS.label,
    )
    return 1


def chain_of(pier: Pier, direction: Direction, columns: int, trace: Trace) -> Chain:
    """Occupants meet the nearest component, which need not be the one that carries the bridge."""
    size = direction.nearest_size if direction.has("nearest_size") else pier.column.size
    if pier.surround and nearest_offset(direction) >= direction.new_face:
        size = max(size, pier.surround.across)
    with trace.group(direction.place, names_notices=True):
        return occupant_chain(approach_of(direction, nearest_offset(direction), size), columns, trace)
