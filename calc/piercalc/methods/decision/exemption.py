"""Exemption: by the owner's own conditions, by the older hit frequency, or by collapse frequency."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from piercalc import glossary as g
from piercalc.core.comparing import compared
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import against, figures, in_sentence
from piercalc.core.record import Gap
from piercalc.core.result import Result
from piercalc.core.steps import Relation
from piercalc.core.trace import Trace
from piercalc.core.variables import Value
from piercalc.mechanics.roadside.approach import NO_TRAFFIC
from piercalc.mechanics.roadside.frequency import LIMIT
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.collapse.older_rule import ADTT, OLDER_HITS, one_way_trucks, worst_older_hits
from piercalc.methods.collapse.resistance import doubt_moved_face
from piercalc.methods.collapse.risk import FREQUENCY, NEAR_LIMIT, UNCERTAIN_CELLS, UPPER_FREQUENCY
from piercalc.methods.collapse.wording import frequency_figures
from piercalc.methods.decision.bounds import HIGHEST, LOWEST, frequency_bounds
from piercalc.methods.decision.path import Answer, not_entered
from piercalc.methods.load_path.least import unchecked_parts
from piercalc.profile.settings import EXEMPTION

ROUTE = "exempt"
BY_CONDITIONS = "Exempt by the owner's conditions?"
BY_HITS = "Exempt by hit frequency?"
BY_COLLAPSE = "Exempt by collapse frequency?"
NO_CAPACITY = "There is no capacity."
_NOT_CARRIED = ("profile_", "capacity_missing")


def exemption(case: Case, trace: Trace) -> Iterator[Answer]:
    profile = case.profile
    if conditions := [key for key in EXEMPTION if profile[key] is not None]:
        yield _against_risk(_by_conditions(conditions, case, trace), case, trace)
    if profile.exempts_by_hits:
        yield _against_risk(_by_hits(case, trace), case, trace)
    if profile.exempts_by_collapse:
        collapse = case.rely_on(registry.COLLAPSE)
        rated = collapse.findings and collapse["frequency"] is not None
        answer = _by_collapse(collapse, case, trace) if rated else _by_bounds(collapse, case, trace)
        if answer.holds:
            doubt_moved_face(case, trace)
        yield answer


def _by_conditions(keys: Sequence[str], case: Case, trace: Trace) -> Answer:
    """Every condition that the profile sets must hold, in every direction."""
    pier, profile = case.pier, case.profile
    source = profile.source(keys[0])
    if not pier.directions and keys != ["exempt_columns"]:
        return Answer(ROUTE, BY_CONDITIONS, None, NO_TRAFFIC, source)
    gaps: list[Gap] = []
    met: list[str] = []
    unmet: list[str] = []
    for key in keys:
        value, lacking = _condition_value(key, case, trace)
        gaps += lacking
        if value:
            relation: Relation = "≥" if key == "exempt_columns" else "≤"
            label, limit = in_sentence(value.var.label), profile.value(key)
            holds = trace.check(f"Is the condition on {label} met?", value, relation, limit, profile.source(key))
            fact = f"{label} {compared(value, limit, trace.system, equal_is_under=relation == '≤')}"
            (met if holds else unmet).append(fact)
    if gaps and not unmet:
        return Answer(ROUTE, BY_CONDITIONS, None, not_entered(gaps), source)
    facts = unmet or met
    return Answer(ROUTE, BY_CONDITIONS, not unmet, f"At worst: {'; '.join(facts)}.", source, facts[0])


def _condition_value(key: str, case: Case, trace: Trace) -> tuple[Value | None, list[Gap]]:
    pier, directions = case.pier, case.pier.directions
    if key == "exempt_columns":
        gaps = [] if pier.is_wall else pier.lacks("columns")
        return None if gaps else g.COLUMNS.of(1 if pier.is_wall else pier.columns), gaps
    needed = ("speed",) if key == "exempt_speed" else ("highway", "aadt", "trucks")
    if gaps := [gap for direction in directions for gap in direction.lacks(*needed)]:
        return None, gaps
    if key == "exempt_trucks":
        return ADTT.of(max(float(one_way_trucks(direction, trace).value) for direction in directions)), []
    trace.note(
        "design_speed_missing",
        "Where no design speed is entered, the owner's condition is tested on the speed limit, which may be lower.",
        when=not all(direction.has("design_speed") for direction in directions),
    )
    trace.doubt(
        "design_speed_low",
        "The owner's condition is tested on a design speed that is below the speed limit.",
        when=any(each.has("design_speed") and each.design_speed < each.speed for each in directions),
    )
    speeds = [each.design_speed if each.has("design_speed") else each.speed for each in directions]
    return g.DESIGN_SPEED.of(max(speeds)), []


def limits_of(case: Case) -> tuple[float, float]:
    """The strictest and the mildest limit that the pier could have. They are equal once its importance is entered."""
    pier = case.pier
    possible = [pier.importance] if pier.has("importance") else list(g.IMPORTANCE.choices)
    limits = [case.profile.collapse_limit(importance) for importance in possible]
    return min(limits), max(limits)


def _by_hits(case: Case, trace: Trace) -> Answer:
    pier, source = case.pier, case.profile.source("risk_rule")
    gaps = not_entered(*(direction.lacks("highway", "aadt", "trucks") for direction in pier.directions))
    if gaps or not pier.directions:
        return Answer(ROUTE, BY_HITS, None, gaps or NO_TRAFFIC, source)
    hits, (strict, mild) = worst_older_hits(pier.directions, trace), limits_of(case)
    if strict <= hits < mild:
        return Answer(ROUTE, BY_HITS, None, not_entered(pier.lacks("importance")), source)
    limit = strict if hits < strict else mild
    under = trace.check("Is the pier hit rarely enough?", OLDER_HITS.of(hits), "<", LIMIT.of(limit), source)
    trace.doubt(
        "near_limit",
        "The hit frequency is within 10 % of the limit, so a little more traffic would end this exemption.",
        when=NEAR_LIMIT * limit <= hits < limit,
    )
    brief = f"{against(hits, limit)} {'<' if under else '≥'} {figures(limit)} hits a year"
    return Answer(ROUTE, BY_HITS, under, f"{brief}, in the worst direction.", source, brief)


def _by_collapse(collapse: Result, case: Case, trace: Trace) -> Answer:
    source, limit = case.profile.source("risk_rule"), case.profile.collapse_limit(case.pier.importance)
    frequency, upper = collapse["frequency"], collapse["upper_frequency"]
    trace.check("Is the collapse frequency under the limit?", FREQUENCY.of(frequency), "<", LIMIT.of(limit), source)
    brief = frequency_figures(frequency, collapse["hit_frequency"], limit)
    evidence = f"Collapses: {brief}."
    if collapse["verdict"] == "marginal":
        question = "Is it under the limit with the uncertain cells at their highest?"
        trace.check(question, UPPER_FREQUENCY.of(upper), "<", LIMIT.of(limit), UNCERTAIN_CELLS)
        evidence += f" But with our estimated table cells at their highest it is {against(upper, limit)}."
        brief = f"{against(frequency, limit)}, up to {against(upper, limit)} ≥ {figures(limit)} a year"
    exempt = collapse["verdict"] == "exempt"
    if exempt:
        _carry_warnings(collapse, trace)
        trace.repeat(*(each for each in case.result(registry.SITE_TRUCKS).doubts if each.code == "site_over_limit"))
        unchecked = unchecked_parts(case)
        trace.note(
            "connections_not_checked",
            f"The exemption rests on the column's capacity. Not checked: the {unchecked}, which must be as strong.",
            when=bool(unchecked) and collapse["capacity_basis"] != "typed" and collapse["hit_frequency"] >= limit,
        )
    return Answer(ROUTE, BY_COLLAPSE, exempt, evidence, source, brief)


def _by_bounds(collapse: Result, case: Case, trace: Trace) -> Answer:
    """With the capacity, the importance or a road class missing: do the best and the worst case agree?"""
    source, (strict, mild) = case.profile.source("risk_rule"), limits_of(case)
    try:
        lowest, highest = frequency_bounds(case, strict, trace)
    except NotEvaluatedError as error:
        return Answer(ROUTE, BY_COLLAPSE, None, collapse.reason or error.reason, source)
    if trace.check(
        "Is even the highest frequency under the limit?", HIGHEST.of(highest), "<", LIMIT.of(strict), source
    ):
        _carry_warnings(collapse, trace)
        brief = f"at most {against(highest, strict)} < {figures(strict)} a year"
        return Answer(ROUTE, BY_COLLAPSE, True, f"Collapses: {brief}, whatever is not entered.", source, brief)
    if trace.check("Is even the lowest frequency too high?", LOWEST.of(lowest), "≥", LIMIT.of(mild), source):
        brief = f"at least {against(lowest, mild)} ≥ {figures(mild)} a year"
        return Answer(ROUTE, BY_COLLAPSE, False, f"Collapses: {brief}, whatever is not entered.", source, brief)
    return Answer(ROUTE, BY_COLLAPSE, None, collapse.reason or NO_CAPACITY, source)


def _carry_warnings(collapse: Result, trace: Trace) -> None:
    """Whoever reads only the decision must still see what qualifies the exemption."""
    trace.extrapolated |= collapse.extrapolated
    trace.repeat(
        *(each for each in collapse.notices if each.severity == "warning" and not each.code.startswith(_NOT_CARRIED))
    )


def _against_risk(answer: Answer, case: Case, trace: Trace) -> Answer:
    """An exemption by a simpler rule is in doubt if the full method denies it."""
    collapse = case.result(registry.COLLAPSE)
    if answer.holds and collapse.findings and collapse["verdict"] == "protect":
        trace.doubt(
            "exempt_over_limit",
            "The profile exempts this pier by a rule that ignores its offset and strength. Its collapse frequency, "
            "{frequency} a year, is not under the limit.",
            frequency=collapse["frequency"],
        )
    return answer
