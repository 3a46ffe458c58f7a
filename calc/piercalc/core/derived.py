"""Records that nobody types: each value is taken, or worked out, from the fields of other records.

Errors, missing inputs and the inputs in the working all name the field that was typed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from piercalc.core.errors import Doubt, InputError
from piercalc.core.formatting import typed
from piercalc.core.record import Field, Gap, Record, require
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity


@dataclass(frozen=True)
class Entry:
    """A field of a record, whether or not anything is entered in it."""

    record: Record
    name: str

    @property
    def path(self) -> str:
        return self.record.path_of(self.name)

    @property
    def is_entered(self) -> bool:
        return self.name in self.record.raw

    def gaps(self) -> list[Gap]:
        return self.record.lacks(self.name)

    def read(self, trace: Trace | None) -> Any:
        return getattr(self.record.watched(trace), self.name)


@dataclass(frozen=True)
class Worked:
    """`work` takes a trace and the value of each of `needs`. The first of those is where the user changes it."""

    needs: Sequence[Entry]
    work: Callable[..., Any]

    @property
    def path(self) -> str:
        return self.needs[0].path

    def gaps(self) -> list[Gap]:
        return [gap for need in self.needs for gap in need.gaps()]


Origin = Entry | Worked


def first_entered(*entries: Entry) -> Entry:
    """With none entered, the last."""
    return next((entry for entry in entries if entry.is_entered), entries[-1])


class Derived(Record):
    """Mix it in after the record whose fields it has. `parts` are the derived records inside it."""

    def __init__(
        self, origins: Mapping[str, Origin], path: str, place: str, parts: Mapping[str, Record] | None = None
    ) -> None:
        self.origins = origins
        super().__init__({}, path, place=place)
        raw: dict[str, Any] = {}
        self.raw = raw
        for name, origin in origins.items():
            self._take(name, origin, raw)
        for name, part in (parts or {}).items():
            if part.raw:
                self._values[name], raw[name] = part, part.raw
        self._refuse([*self.conflicts()])

    def _take(self, name: str, origin: Origin, raw: dict[str, Any]) -> None:
        try:
            if isinstance(origin, Entry):
                if origin.is_entered:
                    raw[name] = origin.record.raw[origin.name]
                    self._values[name] = origin.read(None)
            elif not origin.gaps():
                value = self._values[name] = origin.work(Trace(keep=False), *(need.read(None) for need in origin.needs))
                raw[name] = typed(value) if isinstance(value, Quantity) else value
        except InputError as error:
            self._values[name] = error.faults[0]
            self._faults += error.faults

    def path_of(self, name: str) -> str:
        return self.origins[name].path if name in self.origins else super().path_of(name)

    def lacks(self, *names: str) -> list[Gap]:
        return [gap for name in names if not self.has(name) for gap in self.origins[name].gaps()]

    def value_of(self, field: Field[Any]) -> Any:
        name, trace = field.name, self._trace
        origin = self.origins[name]
        if not self.has(name):
            require(origin.gaps())
        if isinstance(origin, Entry):
            return origin.read(trace)
        if trace and (self.place, name) not in trace.derived:
            trace.derived.add((self.place, name))
            values = [need.read(trace) for need in origin.needs]
            with trace.preamble(f"{self.place}, from its road"):
                origin.work(trace, *values)
        return self._values[name]

    def _unusual(self) -> Iterator[Doubt]:
        """The records that were typed raise these themselves."""
        yield from ()
