"""Values that were offered as a starting point, and that nobody has confirmed yet."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from piercalc.core.errors import Doubt, UnreadableError, quoted
from piercalc.core.formatting import in_sentence, listed
from piercalc.core.paths import entry_at, path_keys
from piercalc.core.record import Field, Part, Parts, Record
from piercalc.core.variables import Var

ASSUMED = "assumed"
_MOST_PATHS, _LONGEST_PATH = 500, 100


class Assumed(Field[tuple[str, ...]]):
    """Paths within the record that holds it, such as `column.bars`."""

    def __init__(self) -> None:
        super().__init__(Var("Assumed values"), since=2)

    def load(self, raw: Any, record: Record) -> tuple[str, ...]:
        if not isinstance(raw, list) or len(raw) > _MOST_PATHS:
            raise UnreadableError("is too long" if isinstance(raw, list) else "is not a list")
        for path in raw:
            if not isinstance(path, str) or len(path) > _LONGEST_PATH or not _field_in(type(record), path):
                raise UnreadableError(f"holds {quoted(path)}, which is not an input")
        return tuple(raw)

    def accepted(self) -> str:
        return 'a list of keys, such as "column.bars"'


def assumption_doubts(record: Record) -> Iterator[Doubt]:
    paths = getattr(record, ASSUMED) if record.sound(ASSUMED) else ()
    entered = {
        path: field
        for path in paths
        if (field := _field_in(type(record), path)) and entry_at(record.raw, path) is not None
    }
    if entered:
        labels = listed(dict.fromkeys(in_sentence(field.var.label) for field in entered.values()))
        yield record.doubt(ASSUMED, f"Assumed, and not yet confirmed: {labels}.", *entered)


def _field_in(kind: type[Record] | None, path: str) -> Field[Any] | None:
    field = None
    for key in (key for key in path_keys(path) if isinstance(key, str)):
        field = kind.fields.get(key) if kind else None
        kind = field.kind if isinstance(field, Part | Parts) else None
    return field
