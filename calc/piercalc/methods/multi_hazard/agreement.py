"""How well the equations agree with the 23 indices that the report prints."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from piercalc.core.exhibits import Chart, Exhibit, Scale, Series, Sheet
from piercalc.methods.multi_hazard.damage import level_of
from piercalc.methods.multi_hazard.simulations import INDEX_ROWS, INDEX_RUNS

PRINTED = tuple(float(row["index"]) for row in INDEX_ROWS)


@dataclass(frozen=True)
class Agreement:
    """`rms` is by table. An error is computed less printed, so a negative one is unsafe."""

    computed: tuple[float, ...]
    rms: dict[str, float]
    least_error: float
    most_error: float
    same_level: int
    too_favourable: int


def _agreement(computed: tuple[float, ...]) -> Agreement:
    errors = [ours - theirs for ours, theirs in zip(computed, PRINTED, strict=True)]
    by_table: dict[str, list[float]] = {}
    for error, row in zip(errors, INDEX_ROWS, strict=True):
        by_table.setdefault(row["table"], []).append(error)
    levels = [(level_of(ours), level_of(theirs)) for ours, theirs in zip(computed, PRINTED, strict=True)]
    return Agreement(
        computed,
        {table: math.hypot(*some) / math.sqrt(len(some)) for table, some in by_table.items()},
        min(errors),
        max(errors),
        sum(ours == theirs for ours, theirs in levels),
        sum(ours < theirs for ours, theirs in levels),
    )


@cache
def agreements() -> dict[str, Agreement]:
    fits = [run.fitted() for run in INDEX_RUNS]
    return {
        "Eq. 4.4": _agreement(tuple(fit.report for fit in fits)),
        "Eq. 4.2": _agreement(tuple(fit.fuller for fit in fits)),
        "Design index": _agreement(tuple(fit.index for fit in fits)),
    }


def agreement_exhibits() -> Iterator[Exhibit]:
    yield Chart(
        "multi-hazard-agreement-chart",
        "Our indices against the 23 that the report prints",
        Scale("Index printed in Tables 5.2 and 5.3", 0, 1),
        Scale("Index computed", 0, 1),
        [
            *(Series(name, PRINTED, agreements()[name].computed, "markers") for name in ("Design index", "Eq. 4.4")),
            Series("Equal", [0, 1], [0, 1], "dashed"),
        ],
        "A point below the line understates the damage.",
        printed=False,
    )
    yield Sheet(
        "multi-hazard-agreement",
        "Agreement with those 23 indices",
        ["", "RMS error, Table 5.2", "RMS error, Table 5.3", "Errors", "Same level", "Level too favourable"],
        [
            [
                name,
                *(f"{rms:.3f}" for rms in each.rms.values()),
                f"{each.least_error:+.2f} to {each.most_error:+.2f}".replace("-", "−"),
                str(each.same_level),
                str(each.too_favourable),
            ]
            for name, each in agreements().items()
        ],
        note="The design index's margin was chosen on these same points, so they do not test it. It is cautious at "
        "the light end, and rates all four printed P1 cases as P2.",
        folded=True,
    )
