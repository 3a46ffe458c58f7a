"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import deepcopy

from piercalc.core.formatting import in_sentence, listed
from piercalc.core.result import Findings, Headline
from piercalc.core.trace import Trace
from piercalc.core.units import System
from piercalc.core.variables import Var
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.remedies import goals
from piercalc.methods.remedies.comparing import compared, misses_target
from piercalc.methods.remedies.money import priced
from piercalc.methods.remedies.option import Option, Trials, none_in_range
from piercalc.methods.remedies.own_designs import own_designs
from piercalc.methods.remedies.retrofits import concrete_options
from piercalc.methods.remedies.siting import barrier_option, offset_option
from piercalc.methods.remedies.strength import column_options, strength_options
from piercalc.methods.remedies.table import exhibits, in_rank
from piercalc.methods.retrofit.quantities import as_json

__all__ = ["Option", "evaluate"]

_STRUCTURE, _OCCUPANTS, _PERFORMANCE = "the structure", "occupants", "the truck impact target"
_UNKNOWN_STRENGTH, _WEAK_COLUMN = "a structure of unknown strength", "a column under the design force"
_STRUCTURAL = (_STRUCTURE, _UNKNOWN_STRENGTH, _WEAK_COLUMN)


def evaluate(case: Case, trace: Trace) -> Findings[tuple[Option, ...]]:
    # The inputs and their defaults belong to the methods that are rerun, so none is recorded again here.
    case = case.unwatched()
    failures = failures_of(case)
    trials, is_built = Trials(case), case.pier.is_existing
    options = compared((_retrofits if is_built else _options)(failures, trials, trace), trials)
    own = list(own_designs(case, trace)) if is_built and set(failures) & set(_STRUCTURAL) else []
    money = priced(options, trials)
    return Findings(
        headline=_headline(failures, options, case),
        outputs={
            "options": Var("Options").of([_as_json(option, case.system) | money.as_json(option) for option in options])
        },
        exhibits=lambda: exhibits(options, own, case.system, money),
        details=options,
    )


def failures_of(case: Case) -> list[str]:
    decision, _ = case.rely_on(registry.DECISION), case.rely_on(registry.PERFORMANCE)
    is_open, is_weak = decision["structure"] == "undetermined", decision["resists"] is False
    failing = {
        _STRUCTURE: decision["structure"] == "protect",
        _UNKNOWN_STRENGTH: is_open and not is_weak and case.result(registry.COLLAPSE).findings,
        _WEAK_COLUMN: is_open and is_weak,
        _OCCUPANTS: decision["barrier"] == "tl3" and decision["occupants"] != "shielded",
        _PERFORMANCE: misses_target(case) and not case.pier.surround,
    }
    return [name for name, fails in failing.items() if fails]


def _options(failures: Sequence[str], trials: Trials, trace: Trace) -> Iterator[Option]:
    case = trials.case
    if _STRUCTURE in failures:
        aims = [goals.resisting(case, trace)]
        if case.profile.exempts_by_collapse and (risk := case.result(registry.COLLAPSE).details):
            aims.append(goals.exempting(risk))
        for goal in aims:
            yield from strength_options(goal, trials, trace)
        yield offset_option(trials, trace)
        yield barrier_option("tl5", trials, trace)
    if _WEAK_COLUMN in failures:
        yield from strength_options(goals.resisting(case, trace), trials, trace)
    if _is_open_at_a_site(failures, case):
        yield barrier_option("tl5", trials, trace)
    if _OCCUPANTS in failures:
        yield barrier_option("tl3", trials, trace)
    if _PERFORMANCE in failures:
        yield from column_options(goals.performing(case), trials, trace)


def _retrofits(failures: Sequence[str], trials: Trials, trace: Trace) -> Iterator[Option]:
    """A built pier keeps its ties, its size and its place."""
    if set(failures) & set(_STRUCTURAL):
        yield from concrete_options(trials, trace)
    if _STRUCTURE in failures or _is_open_at_a_site(failures, trials.case):
        yield barrier_option("tl5", trials, trace)
    if _OCCUPANTS in failures:
        yield barrier_option("tl3", trials, trace)
    if _PERFORMANCE in failures:
        why = "The method rates only a bare column, and a built one cannot be given new ties or a new size."
        yield none_in_range(goals.performing(trials.case), "retrofit", "A retrofit", why)


def _is_open_at_a_site(failures: Sequence[str], case: Case) -> bool:
    """Whether the structure is undetermined beside known traffic. Behind a barrier, the gaps would not matter."""
    is_open = _UNKNOWN_STRENGTH in failures or _WEAK_COLUMN in failures
    return is_open and any(case.result(method).findings for method in (registry.COLLAPSE, registry.OCCUPANT))


def _as_json(option: Option, system: System) -> dict[str, object]:
    released = {key: getattr(option, key) for key in ("id", "goal", "change", "outcome")}
    return released | {
        "changes": deepcopy(dict(option.changes)),
        "quantities": as_json(option.quantities, system),
        "not_checked": list(option.not_checked),
        "rank": option.rank,
    }


def _headline(failures: Sequence[str], options: Sequence[Option], case: Case) -> Headline:
    if not failures:
        if case.result(registry.DECISION)["barrier"] == "undetermined":
            return Headline("Nothing to offer yet", "The decision needs more input", "neutral")
        if _any_verdict_unearned(case):
            return Headline("Nothing to offer yet", "A verdict is in doubt: settle that first", "neutral")
        return Headline("Nothing to fix", "No check fails", "good")
    count = len(in_rank(options))
    if not count:
        return Headline("No option in range", f"For {listed(failures)}", "bad", advice="The reasons are listed.")
    advice = f"The one that solves most with least: {in_sentence(in_rank(options)[0].name)}."
    return Headline(
        "1 option" if count == 1 else f"{count} options", f"For {listed(failures)}", "neutral", advice=advice
    )


def _any_verdict_unearned(case: Case) -> bool:
    """Whether a verdict is in doubt, or was asked for by its own inputs and could not be given."""
    cards = (
        (method, case.result(method))
        for method in registry.REMEDIES.needs
        if method.card and not case.is_unasked(method.id)
    )
    return any(result.tone == "caution" or (method.own_inputs and not result.findings) for method, result in cards)
