"""Which record and field a path in a project names."""

from __future__ import annotations

from typing import Any

from piercalc.core.documents import path_keys
from piercalc.core.record import Field, Part, Parts, Record
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.model import Pier
from piercalc.profile import Settings
from piercalc.project.document import Info

_TOP: dict[str, type[Record]] = {"info": Info, "overrides": Settings, "piers": Pier}


def record_kind(path: str) -> type[Record]:
    """The kind of record at a path such as `piers[0].column`."""
    first, *keys = (key for key in path_keys(path) if isinstance(key, str))
    kind = _TOP[first]
    for key in keys:
        field = kind.fields.get(key)
        kind = field.kind if isinstance(field, Part | Parts) else METHODS_BY_ID[key].inputs
    return kind


def field_at(path: str) -> Field[Any]:
    parent, _, name = path.rpartition(".")
    return record_kind(parent).fields[name]
