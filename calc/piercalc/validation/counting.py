"""Counting published values by what their agreement is worth."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from piercalc.core.formatting import listed
from piercalc.core.published import Kind

if TYPE_CHECKING:
    from piercalc.validation.outcomes import Outcome

KINDS: dict[Kind, str] = {
    "reproduced": "Computed with the source's own printed equation, to the rounding of its figures.",
    "fitted": "We inferred the equation, or chose a constant or the tolerance on these very values. "
    "Agreement shows that the program has not changed, and little more.",
    "qualitative": "A word or an outcome, such as a damage level.",
}


@dataclass(frozen=True)
class Tally:
    """The three kinds count the cases that hold. `missed` are cases that should hold and do not."""

    reproduced: int
    fitted: int
    qualitative: int
    missed: int
    unreproduced: int
    reproduced_in_grids: int

    @property
    def total(self) -> int:
        return self.reproduced + self.fitted + self.qualitative + self.missed + self.unreproduced

    @property
    def counts(self) -> str:
        """Never the share that holds: what we miss moves to a list of its own, so that share is always all."""
        counts = {
            "reproduced": self.reproduced,
            "fitted": self.fitted,
            "qualitative": self.qualitative,
            "not reproduced": self.unreproduced,
            "OUTSIDE TOLERANCE": self.missed,
        }
        return listed(f"{count:,} {name}" for name, count in counts.items() if count) if self.total else ""

    def __str__(self) -> str:
        if not self.total:
            return "No published value of its own."
        cells = f" Of those reproduced, {self.reproduced_in_grids:,} are cells of tables that each follow one equation."
        return f"{self.total:,} published values: {self.counts}.{cells * bool(self.reproduced_in_grids)}"


def tally(outcomes: Iterable[Outcome]) -> Tally:
    outcomes = tuple(outcomes)
    held = [case for outcome in outcomes for case in outcome.cases if case.holds]
    kinds = Counter(case.kind for case in held)
    return Tally(
        reproduced=kinds["reproduced"],
        fitted=kinds["fitted"],
        qualitative=kinds["qualitative"],
        missed=sum(len(outcome.misses) for outcome in outcomes),
        unreproduced=sum(len(outcome.unreproduced) for outcome in outcomes),
        reproduced_in_grids=sum(case.kind == "reproduced" and bool(case.grid) for case in held),
    )
