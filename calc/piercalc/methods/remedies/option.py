"""An option, the goals that options serve, and the trials by which they are found."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any

from piercalc.core.exhibits import Marked
from piercalc.core.units import Quantity
from piercalc.methods import registry
from piercalc.methods.capacity.method import doubts_among, rated_member
from piercalc.methods.case import Case

Changes = Mapping[str, Any]
_GOALS = ("resist", "exempt", "performance", "shield", "occupants")
# Doubts about the road's speed, which no design can settle.
_ABOUT_THE_ROAD = ("barrier_table_unverified", "barrier_design_speed", "design_speed_low")
member_in = lru_cache(maxsize=1)(rated_member)  # A trial is asked for its strength, then for its detailing.


@dataclass(frozen=True)
class Option:
    """`changes` go to `Case.varied`, by path within the pier. With none, no such option exists in range.

    `effects` are the verdicts once it is applied, by the table's headings. The option of `rank` 1 solves most with
    least. One that repeats another's changes for a second goal has that one's rank.
    """

    id: str
    goal: str
    change: str
    outcome: str
    changes: Changes
    name: str = ""
    quantities: Mapping[str, Quantity] = field(default_factory=dict)
    not_checked: Sequence[str] = ()
    effects: Mapping[str, Marked] = field(default_factory=dict)
    rank: int | None = None
    quantities_wanted: str = ""
    lacks_input: bool = False

    @property
    def lever(self) -> str:
        """What changes, as in `ties`. A retrofit's id names no goal."""
        goal, _, lever = self.id.partition("-")
        return lever if goal in _GOALS else self.id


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
        key = tuple(sorted((path, repr(value)) for path, value in changes.items()))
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
        """Doubts about what was entered. They are the user's to settle, and any option would inherit them."""
        case = self.case
        records = [case.pier, *map(case.inputs_of, case.own_keys)]
        own_inputs = tuple(f"{record.path}." for record in records[1:])
        about_own = (each for each in case.doubts if any(path.startswith(own_inputs) for path in each.fields))
        entered = (*(each for record in records for each in record.all_doubts), *about_own)
        return {each.code for each in entered if not each.harmless} | set(_ABOUT_THE_ROAD)


def _doubts(case: Case, goal: Goal) -> dict[str, str]:
    """By code: those about any entry, and those of the goal's own verdicts."""
    found = {each.code: each.message for each in case.doubts if not each.harmless}
    for method in goal.judges:
        result = case.result(method)
        notices = doubts_among(result.notices) if method is registry.CAPACITY else result.doubts
        found |= {each.code: each.text for each in notices}
    return found


def none_in_range(goal: Goal, lever: str, change: str, why: str) -> Option:
    return Option(f"{goal.id}-{lever}".removeprefix("-"), goal.words, f"{change}: none in range.", why, {}, change)


def not_tried(goal: Goal, lever: str, change: str, why: str) -> Option:
    """One that may well work, but needs more input first."""
    return replace(none_in_range(goal, lever, change, why), change=f"{change}: not tried.", lacks_input=True)


def only_in_doubt(goal: Goal, lever: str, change: str, doubt: str) -> Option:
    return none_in_range(goal, lever, change, f"The least that is enough would be in doubt. {doubt}")


def decided(case: Case, output: str) -> str:
    decision = case.result(registry.DECISION)
    return str(decision[output]) if decision.findings else ""
