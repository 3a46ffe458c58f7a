"""Options that change the column: its ties, its size, or its typed capacity."""

from __future__ import annotations

from collections.abc import Iterator

from piercalc.core.formatting import typed
from piercalc.core.rounding import rounded_up
from piercalc.core.trace import Trace
from piercalc.core.units import KILONEWTON, KIP, Quantity
from piercalc.methods.remedies.goals import EXEMPT, may_stand_unshielded
from piercalc.methods.remedies.growth import growth_in_words, larger_columns
from piercalc.methods.remedies.option import Changes, Goal, Option, Trials
from piercalc.methods.remedies.outcome import outcome
from piercalc.methods.remedies.ties import least_ties, most_ties, ties_in_words

_CAPACITY_STEP = {"us": Quantity(5, KIP), "si": Quantity(10, KILONEWTON)}


def column_options(goal: Goal, trials: Trials, trace: Trace) -> Iterator[Option]:
    """Ties alone and size alone. Where ties alone will not do, also the smallest column in which they would."""
    case = trials.case
    most = most_ties(case.pier.column, case.system)
    sizes = list(larger_columns(case.pier, case.system))
    ties = least_ties(goal, trials, {})
    if ties:
        yield _offer(goal, "ties", f"Use {ties_in_words(trials(ties).pier.column)}.", ties, trials)
    else:
        tried = f", even {ties_in_words(trials(most).pier.column)}," if most else ""
        yield none_in_range(goal, "ties", "Closer or heavier ties", f"No ties that can be built{tried} are enough.")
    # Size is tried in order, not by halving: a larger column is also a larger target, and draws more force.
    size = next((size for size in sizes if trials.meet(goal, size)), None)
    if size:
        yield _offer(goal, "size", growth_in_words(case, trials(size), trace), size, trials)
    else:
        why = "No size that fits here and that the method rates is enough, with the present ties."
        yield none_in_range(goal, "size", "A larger column", why)
    if ties or not most:
        return
    for smaller in sizes[: sizes.index(size)] if size else sizes:
        if trials.meet(goal, {**smaller, **most}) and (both := least_ties(goal, trials, smaller)):
            words = f"{growth_in_words(case, trials(both), trace)} Use {ties_in_words(trials(both).pier.column)}."
            yield _offer(goal, "both", words, both, trials)
            return
    if not size:
        yield none_in_range(goal, "both", "A larger column with more ties", "Not even the two together are enough.")


def capacity_option(goal: Goal, trials: Trials, trace: Trace) -> Option:
    """For a typed capacity. A column under the owner's least size grows to it too."""
    case = trials.case
    base: Changes | None = {}
    if not may_stand_unshielded(case):
        sizes = larger_columns(case.pier, case.system)
        base = next((size for size in sizes if not trials(size).faults and may_stand_unshielded(trials(size))), None)
    if base is None:
        return none_in_range(goal, "capacity", "A greater capacity", "A column of the owner's least size does not fit.")
    needed = trials(base).result("collapse")["required_capacity"] if goal.id == EXEMPT else case.profile.design_force
    if needed is not None:
        present = case.pier.capacity
        assert isinstance(present, Quantity)
        capacity = typed(rounded_up(max(needed, present), _CAPACITY_STEP[case.system]))
        changes = {**base, "capacity": capacity}
        if trials.meet(goal, changes):
            grown = f"{growth_in_words(case, trials(base), trace)} " if base else ""
            words = f"{grown}Design for a capacity of {capacity}, in shear, flexure and the connections."
            return Option(f"{goal.id}-capacity", goal.words, words, outcome(trials(changes)), changes)
    return none_in_range(goal, "capacity", "A greater capacity", "No capacity in the force table is enough.")


def none_in_range(goal: Goal, lever: str, change: str, why: str) -> Option:
    return Option(f"{goal.id}-{lever}", goal.words, f"{change}: none in range.", why, {})


def _offer(goal: Goal, lever: str, words: str, changes: Changes, trials: Trials) -> Option:
    return Option(f"{goal.id}-{lever}", goal.words, words, outcome(trials(changes), column_changed=True), changes)
