"""An option, the goals that options serve, and the trials by which they are found."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from piercalc.methods import registry
from piercalc.methods.capacity.method import doubts_among, rated_member
from piercalc.methods.case import Case

Changes = Mapping[str, Any]
member_in = lru_cache(maxsize=1)(rated_member)  # A trial is asked for its strength, then for its detailing.


@dataclass(frozen=True)
class Option:
    """`changes` go to `Case.varied`, by path within the pier. With none, no such option exists in range."""

    id: str
    goal: str
    change: str
    outcome: str
    changes: Changes


@dataclass(frozen=True)
class Goal:
    """`judges` are the methods whose verdicts the goal rests on."""

    id: str
    words: str
    is_met: Callable[[Case], bool]
    judges: tuple[registry.Method, ...] = (registry.DECISION,)


class Trials:
    """Variations of one pier. Each is built once, so that the goals share its results."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self._tried: dict[tuple[tuple[str, Any], ...], Case] = {(): case}

    def __call__(self, changes: Changes) -> Case:
        key = tuple(sorted(changes.items()))
        if key not in self._tried:
            self._tried[key] = self.case.varied(changes)
        return self._tried[key]

    def meet(self, goal: Goal, changes: Changes) -> bool:
        """A variation that cannot be built meets nothing."""
        varied = self(changes)
        return not varied.pier.faults and goal.is_met(varied)

    def new_doubt(self, goal: Goal, changes: Changes) -> str:
        """The words of a doubt that the changes would raise, if any. It reruns whole methods, so ask it last."""
        raised = _doubts(self(changes), goal)
        return next((words for code, words in raised.items() if code not in self._known_codes), "")

    def settle(self, goal: Goal, changes: Changes) -> bool:
        """Whether the changes meet the goal with no new doubt. No others are offered."""
        return self.meet(goal, changes) and not self.new_doubt(goal, changes)

    @cached_property
    def _known_codes(self) -> set[str]:
        """A failing verdict does not repeat what was known against it, so the methods under it are asked too."""
        results = map(self.case.result, registry.REMEDIES.needs)
        warnings = (each for result in results for each in result.notices if each.severity == "warning")
        return {each.code for each in warnings} | {each.code for each in self.case.doubts if not each.harmless}


def _doubts(case: Case, goal: Goal) -> dict[str, str]:
    """By code: those about any entry, and those of the goal's own verdicts."""
    found = {each.code: each.message for each in case.doubts if not each.harmless}
    for method in goal.judges:
        result = case.result(method)
        notices = doubts_among(result.notices) if method is registry.CAPACITY else result.doubts
        found |= {each.code: each.text for each in notices}
    return found
