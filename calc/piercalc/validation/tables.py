"""An outcome as tables, the same on the page and in the docs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from piercalc.core.exhibits import Marked, Prose, Sheet
from piercalc.validation.outcomes import Outcome, Rerun

ERRATUM_KINDS = {"error": "Error in the source", "reading": "Our reading", "estimate": "Our estimate"}


def tables_of(outcome: Outcome) -> Iterator[tuple[Sheet, Prose]]:
    """Each table with its numbered reasons, since many rows share one."""
    if outcome.cases:
        reasons = _reasons(outcome.cases)
        rows = [[*_row(case, reasons, 3), _verdict(case)] for case in outcome.cases]
        header = ["Value", "Source", "Published", "Computed", "Tolerance", "Reason", "Holds"]
        name = f"{outcome.method}-cases"
        yield Sheet(name, "Published values", header, rows), Prose(name, "Reasons for the tolerances", reasons)
    if outcome.unreproduced:
        reasons = _reasons(outcome.unreproduced)
        misses = [_row(each, reasons, 2) for each in outcome.unreproduced]
        header = ["Value", "Source", "Published", "Computed", "Reason"]
        name = f"{outcome.method}-unreproduced"
        yield Sheet(name, "Values that we do not reproduce", header, misses), Prose(name, "Why not", reasons)


def _reasons(reruns: Sequence[Rerun]) -> list[str]:
    return list(dict.fromkeys(each.value.reason for each in reruns))


def _row(rerun: Rerun, reasons: list[str], numbers: int) -> list[str | Marked]:
    return [rerun.quantity, rerun.value.source, *rerun.texts()[:numbers], str(reasons.index(rerun.value.reason) + 1)]


def _verdict(case: Rerun) -> Marked:
    return Marked("yes", "good") if case.holds else Marked("NO", "bad")
