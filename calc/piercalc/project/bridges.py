"""The whole bridge: the collapse frequency of the piers that share a structure, added up."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from piercalc.core.exhibits import Tone
from piercalc.core.formatting import against, figures, listed
from piercalc.core.result import Headline
from piercalc.core.sources import OUR_RULE
from piercalc.methods.case import Case
from piercalc.methods.registry import COLLAPSE, DECISION
from piercalc.model.direction import name_in
from piercalc.project.document import Project

RULE = OUR_RULE.at("the whole bridge")
ERRATUM = "collapse-pier-or-bridge"


@dataclass(frozen=True)
class Share:
    """One pier's part. `frequency` is with no barrier, and `None` if it is not known.

    `exempted` is what it adds to the bridge's exempted frequency: 0 unless it passes only as exempt. With no capacity
    that is its hit frequency, which is the most that it could be.
    """

    index: int
    name: str
    frequency: float | None
    exempted: float | None
    limit: float | None
    tone: Tone


@dataclass(frozen=True)
class Bridge:
    structure: str
    shares: tuple[Share, ...]

    @property
    def piers(self) -> list[str]:
        return [share.name for share in self.shares]

    @property
    def unrated(self) -> list[str]:
        """The piers with no collapse frequency, which the total therefore leaves out."""
        return [share.name for share in self.shares if share.frequency is None]

    @property
    def collapse_frequency(self) -> float | None:
        known = [share.frequency for share in self.shares if share.frequency is not None]
        return sum(known) if known else None

    @property
    def exempted_frequency(self) -> float:
        return sum((share.exempted or 0.0 for share in self.shares), 0.0)

    @property
    def limit(self) -> float | None:
        """The strictest of its piers'."""
        return min((share.limit for share in self.shares if share.limit is not None), default=None)

    @property
    def is_over_limit(self) -> bool:
        """Whether piers that are each exempt reach the limit together."""
        return self.limit is not None and self.exempted_frequency >= self.limit

    @property
    def tone(self) -> Tone:
        return self.headline.tone

    @property
    def headline(self) -> Headline:
        def piers_that_are(*tones: Tone) -> list[str]:
            return [share.name for share in self.shares if share.tone in tones]

        total, together = self._total_in_words(), self._together_in_words()
        if failing := piers_that_are("bad"):
            advice = f"Strengthen or shield {listed(failing)}. {together}"
            return Headline("A pier needs protection", total, "bad", RULE, advice.strip())
        if self.is_over_limit:
            return Headline("Exempt piers exceed the limit together", total, "caution", RULE, together)
        unsummed = [share.name for share in self.shares if share.exempted is None and self.shares[1:]]
        if unsettled := piers_that_are("caution", "neutral") or unsummed:
            return Headline("Not settled", total, "caution", RULE, f"Complete or check {listed(unsettled)}.")
        return Headline("Every pier's structure passes", total, "good", RULE)

    def _total_in_words(self) -> str:
        total = self.collapse_frequency
        if total is None:
            return "no collapse frequency yet"
        number = figures(total, 2, zeros=True) if self.limit is None else against(total, self.limit)
        left_out = f", not counting {listed(self.unrated)}" if self.unrated else ""
        return f"{number} collapses a year with no barrier{left_out}"

    def _together_in_words(self) -> str:
        if self.limit is None or not self.is_over_limit:
            return ""
        return (
            f"The piers that pass only as exempt add up to {against(self.exempted_frequency, self.limit)} a year, "
            f"against a limit of {figures(self.limit)}. The source does not say whether its limit is for a pier or "
            "for a bridge, so ask the owner."
        )

    def to_json(self) -> dict[str, Any]:
        headline = self.headline
        warning = {"code": "bridge_over_limit", "severity": "warning", "message": self._together_in_words()}
        return {
            "structure": self.structure,
            "piers": self.piers,
            "collapse_frequency": self.collapse_frequency,
            "exempted_frequency": self.exempted_frequency,
            "limit": self.limit,
            "tone": headline.tone,
            "summary": f"{headline.words}: {headline.figures}",
            "unrated": self.unrated,
            "notices": [warning | {"erratum": ERRATUM}] if self.is_over_limit else [],
        }


def piers_by_structure(project: Project) -> dict[str, list[int]]:
    """The places of each bridge's piers. Alternatives belong to none, and a number's letter case does not matter."""
    usual = project.info.text("structure").strip()
    spelt: dict[str, str] = {}
    members: dict[str, list[int]] = {}
    for index in range(len(project.document["piers"])):
        pier = project.case(index).pier
        if not (pier.sound("alternative") and pier.alternative):
            structure = name_in(pier.raw, "structure") or usual
            members.setdefault(spelt.setdefault(structure.casefold(), structure), []).append(index)
    return members


def bridges_of(project: Project, case_at: Callable[[int], Case] | None = None) -> tuple[Bridge, ...]:
    """`case_at` may supply piers that are already worked out."""
    return tuple(bridge_of(project, *each, case_at) for each in piers_by_structure(project).items())


def bridge_of(
    project: Project, structure: str, members: Sequence[int], case_at: Callable[[int], Case] | None = None
) -> Bridge:
    names = project.names
    return Bridge(structure, tuple(_share(index, names[index], (case_at or project.case)(index)) for index in members))


def _share(index: int, name: str, case: Case) -> Share:
    decision, collapse = case.result(DECISION), case.result(COLLAPSE)
    frequency = collapse["frequency"] if collapse.findings else None
    exempted: float | None = 0.0
    if (
        (path := decision.details)
        and path.structure == "exempt"
        and not (path.holds("resists") or path.holds("shielded"))
    ):
        exempted = collapse["hit_frequency"] if frequency is None and collapse.findings else frequency
    limit = case.profile.collapse_limit(case.pier.importance) if case.pier.sound("importance") else None
    return Share(index, name, frequency, exempted, limit, decision.tone)
