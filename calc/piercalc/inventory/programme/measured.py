"""What each option would build at a pier that a visit has measured: the single pier's own options."""

from __future__ import annotations

import math
from typing import NamedTuple

from piercalc.core.trace import Trace
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.remedies.money import risk_of, work_between
from piercalc.methods.remedies.option import Option, Trials
from piercalc.methods.remedies.retrofits import concrete_options
from piercalc.methods.remedies.siting import barrier_option
from piercalc.methods.retrofit.method import works_between
from piercalc.model.as_built import taken_off
from piercalc.model.prices import Prices


class Treatments(NamedTuple):
    """`works` are by the option's name, and leave out those that cannot be built."""

    risk: dict[str, float]
    needs_protection: bool
    works: dict[str, dict[str, float]]


def treatments_of(case: Case, prices: Prices) -> Treatments:
    """A retrofit that is recorded is taken as built."""
    case = case.varied(_gaps_filled(case, prices))
    decision, trials, trace = case.result(registry.DECISION), Trials(case), Trace(case.system)
    needs_protection, works = decision["structure"] == "protect", {}
    if (guarded := _guarded(case)) is not case:
        works["guardrail"] = _work(case, guarded)
    for option in (barrier_option("tl5", trials, trace), *concrete_options(trials, trace)) if needs_protection else ():
        after = _guarded(trials(option.changes)) if option.changes else None
        # None may take the room of a guardrail that occupants need.
        if after and not ("guardrail" in works and after.result(registry.DECISION)["occupants"] == "shield"):
            works[option.lever] = _work(case, after)
    risk = risk_of(case, case.varied(taken_off(case.pier)) if case.pier.surround else case)
    # A pier that is out of scope or deemed adequate may have no capacity entered, and so no frequency.
    return Treatments({key: 0 if math.isnan(each) else each for key, each in risk.items()}, needs_protection, works)


def _gaps_filled(case: Case, prices: Prices) -> dict[str, object]:
    pier, changes = case.pier, {}
    if pier.extent is None and prices.sound("pier_length"):
        changes["length"] = prices.raw["pier_length"]
    if pier.column.lacks("embedment") and prices.sound("embedment"):
        changes["column.embedment"] = prices.raw["embedment"]
    return {"existing": True, **{path: each for path, each in changes.items() if not case.varied({path: each}).faults}}


def _guarded(case: Case) -> Case:
    """With a guardrail, if occupants need one and it fits."""
    if case.result(registry.DECISION)["occupants"] != "shield":
        return case
    trials = Trials(case)
    option: Option = barrier_option("tl3", trials, Trace(case.system))
    return trials(option.changes)


def _work(before: Case, after: Case) -> dict[str, float]:
    works = works_between(before.pier, after.pier, Trace(keep=False))
    return work_between(before, after, works.quantities) | ({"piers": math.nan} if works.wanted else {})
