"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict

from piercalc.core.exhibits import Marked, Sheet
from piercalc.core.formatting import listed
from piercalc.core.result import Findings, Headline
from piercalc.core.trace import Trace
from piercalc.core.variables import Var
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.remedies import goals
from piercalc.methods.remedies.option import Option, Trials
from piercalc.methods.remedies.siting import barrier_option, offset_option
from piercalc.methods.remedies.strength import column_options, strength_options

__all__ = ["Option", "evaluate"]

_STRUCTURE, _OCCUPANTS, _PERFORMANCE = "the structure", "occupants", "the truck impact target"
_UNKNOWN_STRENGTH = "a structure of unknown strength"


def evaluate(case: Case, trace: Trace) -> Findings[tuple[Option, ...]]:
    # The inputs and their defaults belong to the methods that are rerun, so none is recorded again here.
    case = case.unwatched()
    failures = _failures(case)
    options = tuple(_options(failures, Trials(case), trace))
    return Findings(
        headline=_headline(failures, options, case),
        outputs={"options": Var("Options").of([asdict(option) for option in options])},
        exhibits=lambda: [_sheet(options)] if options else [],
        details=options,
    )


def _failures(case: Case) -> list[str]:
    decision, performance = case.rely_on(registry.DECISION), case.rely_on(registry.PERFORMANCE)
    failing = {
        _STRUCTURE: decision["structure"] == "protect",
        _UNKNOWN_STRENGTH: decision["structure"] == "undetermined" and case.result(registry.COLLAPSE).findings,
        _OCCUPANTS: decision["barrier"] == "tl3" and decision["occupants"] != "shielded",
        _PERFORMANCE: performance.findings
        and (not performance["meets_target"] or performance["capacity_designed"] is False),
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
    if _UNKNOWN_STRENGTH in failures:
        yield barrier_option("tl5", trials, trace)
    if _OCCUPANTS in failures:
        yield barrier_option("tl3", trials, trace)
    if _PERFORMANCE in failures:
        yield from column_options(goals.performing(case), trials, trace)


def _headline(failures: Sequence[str], options: Sequence[Option], case: Case) -> Headline:
    if not failures:
        if case.result(registry.DECISION)["barrier"] == "undetermined":
            return Headline("Nothing to offer yet", "The decision needs more input", "neutral")
        if _any_verdict_unearned(case):
            return Headline("Nothing to offer yet", "A verdict is in doubt: settle that first", "neutral")
        return Headline("Nothing to fix", "No check fails", "good")
    count = sum(bool(option.changes) for option in options)
    if not count:
        return Headline("No option in range", f"For {listed(failures)}", "bad", advice="The reasons are listed.")
    advice = "Each is worked alone and rerun through the methods. Its result says what would still fail."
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


def _sheet(options: Sequence[Option]) -> Sheet:
    return Sheet(
        "remedies-options",
        "What would fix it",
        ["Goal", "Change", "Result when rerun"],
        [
            [each.goal, each.change if each.changes else Marked(each.change, "caution"), each.outcome]
            for each in options
        ],
        note="These are not part of the design checked here. An option's working is shown once it is made the design.",
    )
