"""An option, the goals that options serve, and the trials by which they are found."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from piercalc.methods.capacity import rated_member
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
    id: str
    words: str
    is_met: Callable[[Case], bool]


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
