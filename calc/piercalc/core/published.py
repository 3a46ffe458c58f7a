"""What a method's `published.py` declares: the source's values that we rerun, those we miss, and its errata."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

Kind = Literal["reproduced", "fitted", "qualitative"]


@dataclass(frozen=True)
class PublishedValue:
    """A value printed in a source, and how to compute it again. The tolerance is absolute, in `unit`.

    A published word, such as a damage level, is compared exactly. `grid` names a table of like numbers that this is one
    of: the manual gives such a table a single row.

    `kind` says what agreement is worth. It is `reproduced` only for the source's own printed equation, held to the
    rounding of its figures. If we inferred the equation, or chose a constant or the tolerance with these very values in
    view, it is `fitted`. A word, or an outcome that we turned into a number, is `qualitative`.
    """

    source: str
    quantity: str
    published: float | str
    compute: Callable[[], float | str]
    tolerance: float
    reason: str
    unit: str = ""
    grid: str = ""
    kind: Kind = field(default="fitted", kw_only=True)


@dataclass(frozen=True)
class Unreproduced:
    """A published value that we do not get. It is listed beside the cases, never hidden.

    `tolerance` is what it would be allowed as a case. Once we are within that, a test asks for it to become one.
    """

    source: str
    quantity: str
    published: float | str
    compute: Callable[[], float | str]
    reason: str
    unit: str = ""
    tolerance: float = field(kw_only=True)


@dataclass(frozen=True)
class Erratum:
    """An error in a source, a reading chosen where it is unclear, or an estimate of ours. Notices link by `id`."""

    id: str
    kind: Literal["error", "reading", "estimate"]
    source: str
    title: str
    text: str
