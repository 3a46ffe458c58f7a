"""The questions that a pier is put through, and their answers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import figures, figures_apart
from piercalc.core.record import Gap, require
from piercalc.core.sources import Source
from piercalc.core.units import System
from piercalc.core.variables import Value, Var

STRUCTURE = Var(
    "Structure",
    choices={
        "out_of_scope": "Out of scope",
        "adequate": "Deemed adequate",
        "exempt": "Exempt",
        "resists": "Resists the design force",
        "shielded": "Shielded by a TL-5 barrier",
        "undetermined": "Undetermined",
        "protect": "Strengthen or shield",
    },
)
BARRIER = Var(
    "Barrier needed",
    choices={"none": "None", "tl3": "TL-3 guardrail", "tl5": "TL-5 rigid barrier", "undetermined": "Undetermined"},
)


@dataclass(frozen=True)
class Answer:
    """One question. If it `holds`, the structure's verdict is `route`. It is `None` for want of what `evidence` names.

    `brief` is the deciding number against its limit, short enough for the headline.
    """

    route: str
    question: str
    holds: bool | None
    evidence: str
    source: Source
    brief: str = ""


@dataclass(frozen=True)
class Decision:
    """`answers` are the structure's, in order. `size` is the test of the owner's least column size, if any."""

    structure: str
    barrier: str
    answers: tuple[Answer, ...]
    occupants: Answer
    size: Answer | None

    def along(self, route: str) -> list[Answer]:
        return [answer for answer in self.answers if answer.route == route]

    def holds(self, route: str) -> bool | None:
        return any_holds(self.along(route))


def any_holds(answers: Iterable[Answer]) -> bool | None:
    """`None` if only an unanswered question could make it so."""
    found = {answer.holds for answer in answers}
    return True if True in found else None if None in found else False


def deciding(answers: Sequence[Answer]) -> Answer | None:
    return next((answer for answer in answers if answer.holds), None)


def not_entered(*gaps: Iterable[Gap]) -> str:
    """A sentence that names the inputs that are absent, or nothing if none is."""
    try:
        require(*gaps)
    except NotEvaluatedError as error:
        return error.reason
    return ""


def compared(value: Value, limit: Value, system: System, *, equal_is_under: bool = False) -> str:
    """As in "599.96 < 600 kip": enough figures that two different numbers never print alike."""
    left, right = value.number(system), limit.number(system)
    count = figures_apart(partial(figures, left), partial(figures, right))
    if equal_is_under:
        relation = "≤" if value.value <= limit.value else ">"
    else:
        relation = "<" if value.value < limit.value else "≥"
    return f"{figures(left, count)} {relation} {limit.text(system, count)}"
