"""Options that change the column: its ties, its concrete, its size, or its typed capacity."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from piercalc.core.formatting import typed
from piercalc.core.rounding import rounded_up
from piercalc.core.trace import Trace
from piercalc.core.units import KILONEWTON, KIP, Quantity
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.collapse.forces import STRONGEST
from piercalc.methods.remedies.goals import EXEMPT, may_stand_unshielded
from piercalc.methods.remedies.growth import growth_in_words, larger_columns
from piercalc.methods.remedies.option import Changes, Goal, Option, Trials, member_in, none_in_range, only_in_doubt
from piercalc.methods.remedies.outcome import outcome
from piercalc.methods.remedies.stock import stronger_mixes
from piercalc.methods.remedies.ties import least_ties, most_ties, tied_to_code, ties_in_words

_UNTYPED: Changes = {"capacity": None}
_CAPACITY_STEP = {"us": Quantity(5, KIP), "si": Quantity(10, KILONEWTON)}


def strength_options(goal: Goal, trials: Trials, trace: Trace) -> Iterator[Option]:
    """Only where the column gives no capacity of its own can a greater typed one be the option."""
    if isinstance(trials.case.pier.capacity, Quantity) and member_in(trials.case) is None:
        yield _capacity_option(goal, trials, trace)
    else:
        yield from column_options(goal, trials, trace)


def column_options(goal: Goal, trials: Trials, trace: Trace) -> Iterator[Option]:
    """A typed capacity does not outlive the column that it was typed for, if the new column gives its own."""
    case = trials.case
    if not isinstance(case.pier.capacity, Quantity) or member_in(case) is None:
        yield from _changed_columns(goal, trials, trace)
        return
    untyped, given = Trials(trials(_UNTYPED)), trace.show(case.pier.capacity)
    if untyped.meet(goal, {}):
        own = trace.show(untyped.case.result(registry.CAPACITY)["lrfd"])
        words = (
            f"Remove the typed capacity of {given}: the column as entered gives {own}. "
            "Do not do so if the typed figure stands for a weaker connection or for damage."
        )
        if doubt := trials.new_doubt(goal, _UNTYPED):
            yield only_in_doubt(goal, "capacity", "The column's own capacity", doubt)
        else:
            yield Option(f"{goal.id}-capacity", goal.words, words, outcome(untyped.case), _UNTYPED)
            return
    for option in _changed_columns(goal, untyped, trace):
        if option.changes:
            words = f"{option.change} The column's own capacity then replaces the typed {given}."
            yield replace(option, change=words, changes={**option.changes, **_UNTYPED})
        else:
            yield option


def _changed_columns(goal: Goal, trials: Trials, trace: Trace) -> Iterator[Option]:
    """Ties alone and size alone. Where ties alone will not do, also the smallest column in which they would."""
    case = trials.case
    most = most_ties(case.pier.column, case.system)
    sizes = list(larger_columns(case.pier, case.system))
    by_ties = _ties_option(goal, trials, most)
    yield by_ties
    yield from _concrete_option(goal, trials, most, with_ties=not by_ties.changes)
    # Size is tried in order, not by halving: a larger column is also a larger target, and draws more force.
    size = next((size for size in sizes if trials.settle(goal, tied_to_code(trials, size))), None)
    if size:
        tied = tied_to_code(trials, size)
        ties = f" The code's detailing needs {ties_in_words(trials(tied).pier.column)}." if tied != size else ""
        yield _offer(goal, "size", growth_in_words(case, trials(tied), trace) + ties, tied, trials)
    elif doubted := next((size for size in sizes if trials.meet(goal, size)), None):
        yield only_in_doubt(goal, "size", "A larger column", trials.new_doubt(goal, tied_to_code(trials, doubted)))
    else:
        why = "No size that fits here and that the method rates is enough, without more ties."
        yield none_in_range(goal, "size", "A larger column", why)
    if by_ties.changes or not most:
        return
    for smaller in sizes[: sizes.index(size)] if size else sizes:
        both = least_ties(goal, trials, smaller) if trials.meet(goal, {**smaller, **most}) else None
        if both and trials.settle(goal, both):
            words = f"{growth_in_words(case, trials(both), trace)} Use {ties_in_words(trials(both).pier.column)}."
            yield _offer(goal, "both", words, both, trials)
            return
    if not size:
        why = "Not even the two together are enough, without raising a new doubt."
        yield none_in_range(goal, "both", "A larger column with more ties", why)


def _ties_option(goal: Goal, trials: Trials, most: Changes | None) -> Option:
    change, ties = "Closer or heavier ties", least_ties(goal, trials, {})
    if not ties:
        tried = f", even {ties_in_words(trials(most).pier.column)}," if most else ""
        return none_in_range(goal, "ties", change, f"No ties that can be built{tried} are enough.")
    if doubt := trials.new_doubt(goal, ties):
        return only_in_doubt(goal, "ties", change, doubt)
    return _offer(goal, "ties", f"Use {ties_in_words(trials(ties).pier.column)}.", ties, trials)


def _concrete_option(goal: Goal, trials: Trials, most: Changes | None, *, with_ties: bool) -> Iterator[Option]:
    """The weakest mix that is enough. Where neither it nor ties will do alone, the weakest that is with more ties."""
    mixes = stronger_mixes(trials.case.pier.column, trials.case.system)
    if not mixes:
        return
    changes: Changes | None = None
    if trials.meet(goal, mixes[-1]):
        changes = next((mix for mix in mixes if trials.settle(goal, mix)), None)
    if not changes and with_ties and most and trials.meet(goal, {**mixes[-1], **most}):
        tied = (least_ties(goal, trials, mix) for mix in mixes)
        changes = next((each for each in tied if each and trials.settle(goal, each)), None)
    if not changes:
        strongest = mixes[-1]["column.concrete_strength"]
        yield none_in_range(goal, "concrete", "Stronger concrete", f"Not even {strongest} gives a sure pass.")
        return
    ties = f", and {ties_in_words(trials(changes).pier.column)}" if "column.tie_spacing" in changes else ""
    yield _offer(goal, "concrete", f"Use concrete of {changes['column.concrete_strength']}{ties}.", changes, trials)


def _capacity_option(goal: Goal, trials: Trials, trace: Trace) -> Option:
    """For a typed capacity. A column under the owner's least size grows to it too."""
    case = trials.case
    base: Changes | None = {}
    if not may_stand_unshielded(case):
        sizes = larger_columns(case.pier, case.system)
        base = next((size for size in sizes if not trials(size).faults and may_stand_unshielded(trials(size))), None)
    if base is None:
        return none_in_range(goal, "capacity", "A greater capacity", "A column of the owner's least size does not fit.")
    for capacity in _round_capacities(goal, trials(base)):
        changes = {**base, "capacity": typed(capacity)}
        if trials.meet(goal, changes):
            if doubt := trials.new_doubt(goal, changes):
                return only_in_doubt(goal, "capacity", "A greater capacity", doubt)
            grown = f"{growth_in_words(case, trials(base), trace)} " if base else ""
            words = f"{grown}Design for a capacity of {typed(capacity)}, in shear, flexure and the connections."
            return Option(f"{goal.id}-capacity", goal.words, words, outcome(trials(changes)), changes)
    return none_in_range(goal, "capacity", "A greater capacity", "No capacity in the force table is enough.")


def _round_capacities(goal: Goal, case: Case) -> Iterator[Quantity]:
    """From the least that could do, to the end of the force table: an exemption needs a margin too."""
    needed = case.result(registry.COLLAPSE)["required_capacity"] if goal.id == EXEMPT else case.profile.design_force
    if needed is None:
        return
    present, step = case.pier.capacity, _CAPACITY_STEP[case.system]
    assert isinstance(present, Quantity)
    capacity = rounded_up(max(needed, present), step)
    yield capacity
    while (capacity := capacity + step) <= Quantity(STRONGEST, KIP):
        yield capacity


def _offer(goal: Goal, lever: str, words: str, changes: Changes, trials: Trials) -> Option:
    return Option(f"{goal.id}-{lever}", goal.words, words, outcome(trials(changes), column_changed=True), changes)
