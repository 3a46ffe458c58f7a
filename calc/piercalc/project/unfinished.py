"""Telling unfinished work, whose errors can be corrected in the forms, from a file that the forms cannot show."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from piercalc.core.errors import Fault, InputError, UnreadableError
from piercalc.core.record import SOURCES, Field, Part, Parts, Record
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.model import Pier
from piercalc.model.assumed import Assumed
from piercalc.model.visit import ImageKey
from piercalc.profile import DEFAULT_PROFILE, Settings, read_profile
from piercalc.project.document import BESIDE_TOP, Project, Top
from piercalc.project.images import image_faults

LONGEST_TYPED = 10_000  # characters of a wrong entry that a form will show


def errors_to_correct(project: Project) -> tuple[Fault, ...]:
    """The project's faults, if the forms can hold it. Otherwise raises `InputError`, with all of them."""
    try:
        project.check()
    except InputError as error:
        if not all(_parts_fit(project.document)):
            raise
        return error.faults
    return ()


def _parts_fit(document: Mapping[str, Any]) -> Iterator[bool]:
    try:
        read_profile(document.get("profile", DEFAULT_PROFILE))
    except InputError:
        yield False
    yield not any(image_faults(document))
    yield _fits(Top, {key: entry for key, entry in document.items() if key not in BESIDE_TOP})
    yield _fits(Settings, document.get("overrides", {}))
    yield from (_fits(Pier, pier) for pier in document["piers"])


def _fits(kind: type[Record], raw: object) -> bool:
    return isinstance(raw, dict) and all(_entry_fits(kind, key, entry) for key, entry in raw.items())


def _entry_fits(kind: type[Record], key: str, entry: object) -> bool:
    field = kind.fields.get(key)
    if key == SOURCES:
        return isinstance(entry, dict) and all(
            name in kind.sourced_fields() and isinstance(text, str) for name, text in entry.items()
        )
    if field is None:
        method = METHODS_BY_ID.get(key) if kind is Pier else None
        return method is not None and method.own_inputs and _fits(method.inputs, entry)
    if isinstance(field, Part):
        return _fits(field.kind, entry)
    if isinstance(field, Parts):
        return isinstance(entry, list) and len(entry) <= field.most and all(_fits(field.kind, each) for each in entry)
    if isinstance(entry, str) and len(entry) > LONGEST_TYPED:
        return _is_readable(field, entry, kind)
    can_be_typed = isinstance(entry, str | int | float) and not isinstance(field, Assumed | ImageKey)
    return can_be_typed or _is_readable(field, entry, kind)


def _is_readable(field: Field[Any], entry: object, kind: type[Record]) -> bool:
    try:
        field.load(entry, kind({}))
    except UnreadableError:
        return False
    return entry is not None
