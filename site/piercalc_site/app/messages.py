"""What the page has to say about the last action. It names a field in the form's words, and never by its path."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from piercalc.core.errors import Fault
from piercalc.core.paths import path_keys
from piercalc.project.document import Top
from piercalc.project.naming import path_in_words

MOST_DETAILS = 5
_IN_A_PROJECT = (*Top.fields, "format", "profile", "overrides", "piers")


@dataclass(frozen=True)
class Detail:
    """One fault. `target` is the path of its field, if the page has that field."""

    where: str
    what: str
    target: str = ""


@dataclass(frozen=True)
class Message:
    """`extra` is a control that goes with it. `unlisted` counts the faults beyond its `details`."""

    level: Literal["info", "warning", "error"]
    text: str
    details: tuple[Detail, ...] = ()
    extra: Literal["", "undo", "lapsed undo", "link"] = ""
    unlisted: int = 0


def refusal_of(text: str, faults: Iterable[Fault], document: Mapping[str, Any], *, linked: bool) -> Message:
    """The faults are in `document`. They are `linked` to their fields if that is the project on show."""
    found = list(faults)
    details = tuple(detail_of(fault, document, linked=linked) for fault in found[:MOST_DETAILS])
    return Message("error", text, details, unlisted=len(found) - len(details))


def detail_of(fault: Fault, document: Mapping[str, Any], *, linked: bool) -> Detail:
    if next(iter(path_keys(fault.field)), None) not in _IN_A_PROJECT:
        return Detail(fault.field, fault.message)
    return Detail(path_in_words(document, fault.field), fault.message, fault.field if linked else "")
