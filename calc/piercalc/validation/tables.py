"""An outcome as tables, for the page and the docs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from piercalc.core.exhibits import Marked, Prose, Sheet
from piercalc.core.formatting import figures
from piercalc.validation.outcomes import Outcome, Rerun

ERRATUM_KINDS = {"error": "Error in the source", "reading": "Our reading", "estimate": "Our estimate"}


def tables_of(outcome: Outcome, *, fold_grids: bool = False) -> Iterator[tuple[Sheet, Prose]]:
    """Each table with its numbered reasons, since many rows share one. A folded grid has one row."""
    if outcome.cases:
        reasons = _reasons(outcome.cases)
        groups = _by_grid(outcome.cases) if fold_grids else [[case] for case in outcome.cases]
        rows = [_worst_row(group, reasons) for group in groups]
        header = ["Value", "Source", "Published", "Computed", "Tolerance", "Reason", "Kind", "Holds"]
        name = f"{outcome.method}-cases"
        yield Sheet(name, "Published values", header, rows), Prose(name, "Reasons for the tolerances", reasons)
    if outcome.unreproduced:
        reasons = _reasons(outcome.unreproduced)
        misses = [_row(each, reasons) for each in outcome.unreproduced]
        header = ["Value", "Source", "Published", "Computed", "Tolerance", "Reason"]
        name = f"{outcome.method}-unreproduced"
        yield Sheet(name, "Values that we do not reproduce", header, misses), Prose(name, "Why not", reasons)


def _reasons(reruns: Sequence[Rerun]) -> list[str]:
    return list(dict.fromkeys(each.value.reason for each in reruns))


def _row(rerun: Rerun, reasons: list[str]) -> list[str | Marked]:
    return [rerun.quantity, rerun.value.source, *rerun.texts(), str(reasons.index(rerun.value.reason) + 1)]


def _by_grid(cases: Sequence[Rerun]) -> list[list[Rerun]]:
    """The values of a grid that share their source and their reason go together. Any other stands alone."""
    groups: dict[object, list[Rerun]] = {}
    for place, case in enumerate(cases):
        key = (case.grid, case.value.source, case.value.reason, case.kind) if case.grid else place
        groups.setdefault(key, []).append(case)
    return list(groups.values())


def _worst_row(group: Sequence[Rerun], reasons: list[str]) -> list[str | Marked]:
    """The worst is the one that uses the most of its tolerance, so a miss is never hidden."""
    worst = max(group, key=lambda case: (not case.holds, case.difference / (case.tolerance or 1)))
    name, *others = _row(worst, reasons)
    if len(group) > 1:
        error = (
            f"The worst is off by {figures(worst.difference, 2)}" if math.isfinite(worst.difference) else "One fails"
        )
        which = str(name).removeprefix(worst.grid).lstrip(",: ")
        name = f"{worst.grid}: {len(group)} values. {error}: {which}"
    return [name, *others, worst.kind, _verdict(worst)]


def _verdict(case: Rerun) -> Marked:
    return Marked("yes", "good") if case.holds else Marked("NO", "bad")
