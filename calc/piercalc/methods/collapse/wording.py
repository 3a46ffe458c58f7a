"""The collapse result in words."""

from __future__ import annotations

import math

from piercalc import glossary as g
from piercalc.core.exhibits import Tone
from piercalc.core.formatting import against, figures
from piercalc.core.result import Headline
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.roadside.frequency import against_limit, once_in
from piercalc.methods.collapse.forces import PRINTS_AS_ZERO
from piercalc.methods.collapse.risk import CLAUSE, Rating, Risk
from piercalc.profile import Profile

VERDICT = Var(
    "Verdict", choices={"exempt": "Exempt by risk", "marginal": "Marginal: not exempt", "protect": "Not exempt by risk"}
)
REQUIRED_CAPACITY = g.FORCE.named("R_req", "Capacity that would exempt the pier").least()
_TONES: dict[str, Tone] = {"exempt": "good", "marginal": "caution", "protect": "bad"}


def frequency_text(frequency: float, hits: float, limit: float) -> str:
    """To two figures or more. Where the force table reads zero, a bound: never "no risk"."""
    return against(frequency, limit) if frequency or not hits else f"under {figures(hits * PRINTS_AS_ZERO, 2)}"


def frequency_figures(frequency: float, hits: float, limit: float) -> str:
    if frequency or not hits:
        return against_limit(frequency, limit)
    return f"{frequency_text(frequency, hits, limit)} a year; limit {figures(limit)}"


def force_needed(force: Quantity, trace: Trace) -> str:
    """Rounded up, so that the figure printed is itself enough in SI too."""
    unit = g.FORCE.shown(trace.system)
    return f"{math.ceil(force.to(unit)):,} {unit.symbol}"


def headline(
    risk: Risk, rating: Rating | None, hits: float, required: Quantity | None, profile: Profile, trace: Trace
) -> Headline:
    if rating is None:
        numbers = f"{against(hits, risk.limit)} hits a year; limit {figures(risk.limit)} collapses"
    else:
        numbers = frequency_figures(rating.frequency, hits, risk.limit)
    if not profile.exempts_by_collapse:
        advice = "This profile grants no exemption by collapse frequency, whatever its value."
        trace.warn("collapse_not_used", advice, source=profile.source("risk_rule"))
        return Headline("For comparison only", numbers, "neutral", CLAUSE, advice)
    what_it_takes = _what_it_takes(required, profile.design_force, trace)
    if rating is None:
        words = "Capacity needed" if hits >= risk.limit else "Exempt at any capacity"
        return Headline(words, numbers, "neutral" if hits >= risk.limit else "good", CLAUSE, what_it_takes)
    upper = against(rating.upper_frequency, risk.limit)
    advice = {
        "exempt": "The owner must approve an exemption.",
        "marginal": f"With our estimated table cells at their highest it is {upper}. "
        "Treat the pier as not exempt until those cells are checked in the published table.",
        "protect": "Unless another route of the decision applies, strengthen the column or shield it.",
    }[rating.verdict]
    advice = f"Expect a collapse {once_in(rating.frequency)}. {advice} {what_it_takes}"
    return Headline(VERDICT.choices[rating.verdict], numbers, _TONES[rating.verdict], CLAUSE, advice)


def _what_it_takes(required: Quantity | None, design_force: Quantity, trace: Trace) -> str:
    if required is None:
        return "No capacity in the force table would exempt it."
    if required.value == 0:
        return "It is hit rarely enough to be exempt whatever its strength."
    text = f"It is exempt from a capacity of {force_needed(required, trace)}."
    if required > design_force:
        force = force_needed(design_force, trace)
        text += f" Resisting {force} satisfies the article too, though the risk stays over the limit."
    return text
