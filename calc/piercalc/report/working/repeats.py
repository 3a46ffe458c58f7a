"""Working that a document has printed already, and need only point to."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from markupsafe import Markup

from piercalc.core.formatting import listed
from piercalc.core.steps import Calculation, Check, Lookup, Step
from piercalc.core.units import System
from piercalc.report.html import join, tag
from piercalc.report.symbols import symbols_html

_SHORTEST_RUN = 4  # Fewer steps are quicker to read again than to look up.
MOST_VALUES = 8


@dataclass(frozen=True)
class Repeat:
    """Steps that are printed, with the same numbers, at `where`."""

    steps: Sequence[Step]
    where: str


def signature(step: Step) -> Hashable:
    """Equal for two steps that print alike."""
    if isinstance(step, Check):
        return step.source, step.question, repr(step.left.value), step.relation, repr(step.right.value)
    said = step.source, step.result.var.label, step.result.var.symbol, repr(step.result.value)
    if isinstance(step, Calculation):
        return *said, id(step.equation), repr(step.numbers)
    given = repr([each.value for each in step.inputs])
    return *said, given, step.block if isinstance(step, Lookup) else step.how


class Ledger:
    """What has been printed so far, and where."""

    def __init__(self) -> None:
        self._steps: dict[str, set[Hashable]] = {}
        self._places: dict[Hashable, list[str]] = {}
        self._others: dict[Hashable, str] = {}

    def earlier(self, thing: Hashable, here: str) -> str:
        """Where a drawing, table or notice stands already. If nowhere, it is noted as standing `here`."""
        found = self._others.get(thing, "")
        self._others.setdefault(thing, here)
        return found

    def abridged(self, steps: Sequence[Step], here: str) -> Iterator[Step | Repeat]:
        """One group's steps, with a `Repeat` for each long run that some one earlier group holds."""
        signatures, start = [signature(step) for step in steps], 0
        printed = []
        while start < len(steps):
            length, where = self._longest_run(signatures[start:])
            if length >= _SHORTEST_RUN:
                yield Repeat(steps[start : start + length], where)
                start += length
            else:
                yield steps[start]
                printed.append(signatures[start])
                start += 1
        self._steps.setdefault(here, set()).update(printed)
        for each in printed:
            self._places.setdefault(each, []).append(here)

    def _longest_run(self, signatures: Sequence[Hashable]) -> tuple[int, str]:
        def length(where: str) -> int:
            return next((n for n, each in enumerate(signatures) if each not in self._steps[where]), len(signatures))

        runs = ((length(where), where) for where in self._places.get(signatures[0], ()))
        return max(runs, key=lambda run: run[0], default=(0, ""))


def without_repeats(steps: Sequence[Step], section: str, ledger: Ledger) -> Iterator[tuple[str, list[Step | Repeat]]]:
    """The groups of one section's working. Equal groups, such as two like directions, stand once under both titles."""
    titles: dict[Hashable, list[str]] = {}
    members: dict[Hashable, list[Step]] = {}
    for title, group in groupby(steps, lambda step: step.group):
        some = list(group)
        key = tuple(map(signature, some))
        titles.setdefault(key, []).append(title)
        members.setdefault(key, some)
    for each, some in members.items():
        names = list(dict.fromkeys(filter(None, titles[each])))
        title = f"{listed(names)}, each" if names[1:] else "".join(names)
        yield title, list(ledger.abridged(some, f"section {section}, {names[0]}" if names else f"section {section}"))


def repeat_html(repeat: Repeat, system: System) -> Markup:
    """With the last results, which the steps after it use."""
    results = [step.result for step in repeat.steps if not isinstance(step, Check) and step.result.var.symbol]
    return pointer_html(repeat.where, [f"{each.var.symbol} = {each.text(system)}" for each in results[-MOST_VALUES:]])


def pointer_html(where: str, values: Sequence[str]) -> Markup:
    return join(tag("strong", f"As in {where}{':' if values else '.'}"), symbols_html("; ".join(values)), between=" ")
