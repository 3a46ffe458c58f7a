"""The questions that a pier is put through, and their answers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from piercalc.core.errors import NotEvaluatedError
from piercalc.core.record import Gap, require
from piercalc.core.sources import Source
from piercalc.core.steps import Notice
from piercalc.core.variables import Var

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
# The title of each route's steps in the working.
GROUPS = {
    "out_of_scope": "In scope?",
    "adequate": "Deemed adequate?",
    "exempt": "Exempt?",
    "resists": "Resists the design force?",
    "shielded": "Shielded?",
}


@dataclass(frozen=True)
class Answer:
    """One question. If it `holds`, the structure's verdict is `route`. It is `None` for want of what `evidence` names.

    `brief` is the deciding number against its limit, short enough for the headline. `doubts` count against the verdict
    only if this answer decides it. `owners_call` words a no that the owner could yet accept.
    """

    route: str
    question: str
    holds: bool | None
    evidence: str
    source: Source
    brief: str = ""
    doubts: tuple[Notice, ...] = ()
    owners_call: str = ""
    is_attested: bool = False  # It holds on the designer's word alone.


@dataclass(frozen=True)
class Decision:
    """`answers` are the structure's, in order. `size` is the test of the owner's least column size, if any.

    `occupants` is whether they need a guardrail, and `protection` whether they have what they need.
    """

    structure: str
    barrier: str
    answers: tuple[Answer, ...]
    occupants: Answer
    protection: str
    size: Answer | None
    action: str = ""  # the headline's advice, without what it says of traffic growth

    def along(self, route: str) -> list[Answer]:
        return [answer for answer in self.answers if answer.route == route]

    def holds(self, route: str) -> bool | None:
        return any_holds(self.along(route))


def any_holds(answers: Iterable[Answer]) -> bool | None:
    """`None` if only an unanswered question could make it so."""
    found = {answer.holds for answer in answers}
    return True if True in found else None if None in found else False


def deciding(answers: Sequence[Answer]) -> Answer | None:
    """The first yes. One that is in doubt gives way to a sure one of its own route, or to a barrier."""
    passing = [answer for answer in answers if answer.holds]
    sure = [answer for answer in passing if not answer.doubts and answer.route in (passing[0].route, "shielded")]
    return next(iter(sure or passing), None)


def not_entered(*gaps: Iterable[Gap]) -> str:
    """A sentence that names the inputs that are absent, or nothing if none is."""
    try:
        require(*gaps)
    except NotEvaluatedError as error:
        return error.reason
    return ""
