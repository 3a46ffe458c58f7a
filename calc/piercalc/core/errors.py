"""The two ways a calculation can decline: input that is wrong, and input that it may not rate."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

QUOTED_LENGTH = 40


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input. `others` are the further fields that share the blame."""

    field: str
    message: str
    others: tuple[str, ...] = ()

    @property
    def fields(self) -> tuple[str, ...]:
        return (self.field, *self.others)

    def __str__(self) -> str:
        return f"{', '.join(self.fields)}: {self.message}" if self.field else self.message


@dataclass(frozen=True)
class Doubt:
    """Input that is accepted, but that is implausible or that other input contradicts. `message` is whole sentences.

    No verdict that rests on it is green, unless it is `harmless`: it can err only on the safe side.
    """

    code: str
    message: str
    fields: tuple[str, ...]
    place: str = ""
    harmless: bool = False

    @property
    def field(self) -> str:
        """The one to see to first."""
        return self.fields[0]


class InputError(ValueError):
    """Malformed or impossible input. `faults` lists everything that is wrong, not only the first."""

    def __init__(self, *faults: Fault) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__("\n".join(map(str, self.faults)))

    def __reduce__(self) -> tuple[type[InputError], tuple[Fault, ...]]:
        return type(self), self.faults


class UnreadableError(ValueError):
    """A value that cannot be accepted. Whoever knows the field's name turns it into a `Fault`."""


class NotEvaluatedError(Exception):
    """A method cannot rate this pier. `missing` holds the paths of the inputs that it lacks, if any."""

    def __init__(self, reason: str, missing: Iterable[str] = ()) -> None:
        super().__init__(reason)
        self.reason = reason
        self.missing = tuple(missing)


def quoted(given: object) -> str:
    """What the user gave, on one short printable line."""
    if isinstance(given, dict):
        return "an object"
    if isinstance(given, list | tuple):
        return "a list"
    if isinstance(given, int) and abs(given) > 10**QUOTED_LENGTH:
        return "a huge number"
    if isinstance(given, str) and len(given) > QUOTED_LENGTH:
        given = given[:QUOTED_LENGTH] + "…"
    text = json.dumps(given, ensure_ascii=False, default=str)
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def suggestion(given: str, known: Iterable[str]) -> str:
    """The nearest known word as a question, or else all of them."""
    words = list(known)
    nearest = get_close_matches(given[:QUOTED_LENGTH].lower(), words, n=1, cutoff=0.55)
    return f'did you mean "{nearest[0]}"?' if nearest else f"accepted: {', '.join(words)}"
