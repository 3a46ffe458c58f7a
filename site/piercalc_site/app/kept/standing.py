"""A whole project's verdicts, for its row in the list. They are worked out afresh by the library, never stored."""

from __future__ import annotations

from typing import NamedTuple

from piercalc.core.errors import InputError
from piercalc.core.exhibits import Tone
from piercalc.methods.registry import DECISION, OCCUPANT
from piercalc.project.bridges import bridges_of
from piercalc.project.document import Project
from piercalc.report.presenter import present
from piercalc_site.app.policy import Policy
from piercalc_site.app.store import Document

MOST_PIERS_RATED = 50
_WORST_FIRST: tuple[Tone, ...] = ("bad", "caution", "neutral", "good")


class Standing(NamedTuple):
    subject: str
    words: str
    tone: Tone


def standings(document: Document | None, policy: Policy) -> list[Standing]:
    if document is None:
        return [Standing("", "Damaged, or kept by a newer piercalc", "neutral")]
    if policy.faults:
        return [Standing("", "No verdict: this site's settings are broken", "neutral")]
    project = Project(policy.enforced(document))
    if len(project.names) > MOST_PIERS_RATED:
        return [Standing("", f"Over {MOST_PIERS_RATED} piers: open it for the verdicts", "neutral")]
    try:
        project.check()
    except InputError:
        return [Standing("", "No verdict: it has errors to correct", "neutral")]
    cases = [project.case(index) for index in range(len(project.names))]
    built = [case for case in cases if not case.pier.alternative] or cases
    found = []
    for method in (DECISION, OCCUPANT):
        verdicts = (present(case.result(method)) for case in built)
        each = [Standing(method.card, verdict.qualified_words, verdict.tone) for verdict in verdicts]
        if method is DECISION and built[1:]:
            headlines = (bridge.headline for bridge in bridges_of(project))
            each[:0] = [Standing(method.card, headline.words, headline.tone) for headline in headlines]
        found.append(min(each, key=lambda standing: _WORST_FIRST.index(standing.tone)))
    return found
