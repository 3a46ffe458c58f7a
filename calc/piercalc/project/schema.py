"""Which record and field a path in a project names, and which format a project needs."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from piercalc.core.fields import Text
from piercalc.core.formatting import in_sentence
from piercalc.core.paths import path_keys
from piercalc.core.record import SOURCES, SOURCES_SINCE, Field, Part, Parts, Record
from piercalc.core.variables import Var
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.model import Pier
from piercalc.profile import Settings
from piercalc.profile.reading import COMPARED_WITH
from piercalc.project.document import Top
from piercalc.project.images import IMAGES

_BESIDE_TOP: dict[str, type[Record]] = {"overrides": Settings, "piers": Pier}


def record_kind(path: str) -> type[Record]:
    """The kind of record at a path such as `piers[0].column`. The empty path is the project's own."""
    kind: type[Record] = Top
    for key in (key for key in path_keys(path) if isinstance(key, str)):
        field = kind.fields.get(key)
        if isinstance(field, Part | Parts):
            kind = field.kind
        else:
            kind = _BESIDE_TOP[key] if kind is Top else METHODS_BY_ID[key].inputs
    return kind


def field_at(path: str) -> Field[Any]:
    parent, _, name = path.rpartition(".")
    holder, _, last = parent.rpartition(".")
    if last == SOURCES:
        source = Text(Var(f"Source of the {in_sentence(record_kind(holder).fields[name].var.label)}"))
        source.name = name
        return source
    return record_kind(parent).fields[name]


def form_order(path: str) -> tuple[int, ...]:
    """A key by which paths sort as the forms have them: a record's own fields, then the records inside it."""
    order: list[int] = []
    walked = ""
    keys = path_keys(path)
    for position, key in enumerate(keys, 1):
        if isinstance(key, int):
            order.append(key)
            continue
        names = [name for group in record_kind(walked).groups().values() for name in group] + [*METHODS_BY_ID]
        order += [position < len(keys), names.index(key) if key in names else len(names)]
        walked = f"{walked}.{key}".lstrip(".")
    return tuple(order)


def in_oldest_format(document: Mapping[str, Any]) -> dict[str, Any]:
    """Marked with the oldest format that has all its keys, so that a colleague's older copy opens it if it can."""
    others = (_format_needed(kind, document.get(key)) for key, kind in _BESIDE_TOP.items())
    needed = max(_format_needed(Top, document), *others, 2 if IMAGES in document else 1)
    profile = document.get("profile")
    if _has_sources({**document, "profile": None}) or (isinstance(profile, Mapping) and COMPARED_WITH in profile):
        needed = max(needed, SOURCES_SINCE)
    return {**document, "format": needed}


def _has_sources(raw: object) -> bool:
    if isinstance(raw, Mapping):
        return SOURCES in raw or any(map(_has_sources, raw.values()))
    return isinstance(raw, list) and any(map(_has_sources, raw))


def _format_needed(kind: type[Record], raw: object) -> int:
    if isinstance(raw, list):
        return max((_format_needed(kind, item) for item in raw), default=1)
    needed = 1
    for name, entry in raw.items() if isinstance(raw, Mapping) else ():
        if field := kind.fields.get(name):
            inner = _format_needed(field.kind, entry) if isinstance(field, Part | Parts) else 1
            needed = max(needed, field.format_of(entry), inner)
    return needed
