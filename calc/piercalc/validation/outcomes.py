"""Rerunning what each method's `published.py` declares."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import asdict, dataclass, replace
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from piercalc.core.formatting import FIGURES, figures
from piercalc.core.published import Erratum, PublishedValue, Unreproduced
from piercalc.core.units import snap
from piercalc.project.running import chosen_methods
from piercalc.validation.counting import tally
from piercalc.version import VERSION

_MOST_FIGURES = 10


@dataclass(frozen=True)
class Rerun:
    """A published value beside ours. If the calculation failed, `computed` is `None` and `error` says why."""

    value: PublishedValue | Unreproduced
    computed: float | str | None
    error: str = ""

    def __reduce__(self) -> tuple[type[Rerun], tuple[object, ...]]:
        """`compute` is often a closure, which cannot be pickled, so the copy only gives back what it gave."""
        again = partial(copy, math.nan if self.computed is None else self.computed)
        return Rerun, (replace(self.value, compute=again), self.computed, self.error)

    @property
    def kind(self) -> str:
        return self.value.kind if isinstance(self.value, PublishedValue) else "unreproduced"

    @property
    def grid(self) -> str:
        return self.value.grid if isinstance(self.value, PublishedValue) else ""

    @property
    def tolerance(self) -> float | None:
        """A word has none."""
        return None if isinstance(self.value.published, str) else self.value.tolerance

    @property
    def difference(self) -> float:
        """How far off ours is. A wrong word, or a calculation that failed, is infinitely far."""
        published, computed = self.value.published, self.computed
        if isinstance(published, str) or not isinstance(computed, float):
            return 0 if published == computed else math.inf
        # Snapped, because in floats 0.35 − 0.3 is just under 0.05 and 0.4 − 0.35 just over.
        return float(snap(abs(computed - published)))

    @property
    def holds(self) -> bool:
        return self.difference <= (self.tolerance or 0)

    @property
    def quantity(self) -> str:
        return f"{self.value.quantity} ({self.value.unit})" if self.value.unit else self.value.quantity

    def texts(self) -> tuple[str, str, str]:
        """Published, computed and tolerance. Ours has enough figures to be seen against the tolerance."""
        published, computed, tolerance = self.value.published, self.computed, self.tolerance
        count = FIGURES
        if isinstance(computed, float) and computed and tolerance:
            count = min(max(count, math.ceil(math.log10(abs(computed) / tolerance)) + 1), _MOST_FIGURES)
        return (
            published if isinstance(published, str) else figures(published, _MOST_FIGURES),
            figures(computed, count) if isinstance(computed, float) else computed or self.error,
            f"± {figures(tolerance, 3)}" if tolerance else "exact",
        )


@dataclass(frozen=True, repr=False)
class Outcome:
    """One method's published values. `unreproduced` are those that we are known not to get.

    `unchecked` names a main result of the method for which nothing is published.
    """

    method: str
    cases: tuple[Rerun, ...]
    unreproduced: tuple[Rerun, ...]
    unchecked: str = ""

    def __repr__(self) -> str:
        return f"<Outcome {self.method}: {self.summary}>"

    @property
    def misses(self) -> tuple[Rerun, ...]:
        return tuple(case for case in self.cases if not case.holds)

    @property
    def summary(self) -> str:
        return tally([self]).counts or "No published value of its own"


def validate(methods: Iterable[str] | None = None) -> list[Outcome]:
    """Rerun the published values of those methods, or of all."""
    return [
        Outcome(
            method,
            cases=tuple(map(rerun, _declared(method, "CASES"))),
            unreproduced=tuple(map(rerun, _declared(method, "UNREPRODUCED"))),
            unchecked=unchecked_of(method),
        )
        for method in chosen_methods(methods)
    ]


def unchecked_of(method: str) -> str:
    return str(_declared(method, "UNCHECKED") or "")


def errata_of(method: str) -> Sequence[Erratum]:
    return _declared(method, "ERRATA")


def rerun(value: PublishedValue | Unreproduced) -> Rerun:
    try:
        computed = value.compute()
        if isinstance(computed, str):
            return Rerun(value, str(computed))
        number = float(computed)
    except Exception as error:  # One broken case is a miss, and must not hide the rest.
        return Rerun(value, None, f"failed: {error or type(error).__name__}")
    return Rerun(value, number) if math.isfinite(number) else Rerun(value, None, "failed: not a finite number")


def _declared(method: str, name: str) -> Sequence[Any]:
    module = f"piercalc.methods.{method}.published"
    return getattr(import_module(module), name, ()) if find_spec(module) else ()


def validation_json(outcomes: Iterable[Outcome]) -> dict[str, Any]:
    """Published words are listed apart, so that a script can do arithmetic on every one of `cases`."""
    outcomes = tuple(outcomes)
    lists: dict[str, list[dict[str, Any]]] = {"cases": [], "words": [], "unreproduced": []}
    for outcome in outcomes:
        for case in outcome.cases:
            if case.tolerance is None:
                lists["words"].append(_entry(outcome.method, case, kind=case.kind, holds=case.holds))
            else:
                lists["cases"].append(
                    _entry(outcome.method, case, kind=case.kind, tolerance=case.tolerance, holds=case.holds)
                )
        lists["unreproduced"] += [
            _entry(outcome.method, each, tolerance=each.tolerance) for each in outcome.unreproduced
        ]
    unchecked = {outcome.method: outcome.unchecked for outcome in outcomes if outcome.unchecked}
    return {"version": VERSION, **lists, "counts": asdict(tally(outcomes)), "unchecked": unchecked}


def _entry(method: str, rerun: Rerun, **verdict: object) -> dict[str, Any]:
    value = rerun.value
    names = {"method": method, "source": value.source, "quantity": value.quantity, "unit": value.unit}
    numbers = {"published": value.published, "computed": rerun.computed}
    return {**names, **numbers, **verdict, "reason": value.reason, **({"error": rerun.error} if rerun.error else {})}
