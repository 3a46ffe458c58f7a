"""Records: the parts of a project, read from JSON by their declared fields.

Reading never raises. A bad value is kept as a fault and raises when a method asks for it, so exactly the results
that depend on it go blank. A record that is `watched` tells the trace each input read and each default taken.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, ClassVar, Generic, Self, TypeVar, overload

from piercalc.core.errors import Doubt, Fault, InputError, NotEvaluatedError, UnreadableError, quoted, suggestion
from piercalc.core.formatting import in_sentence, listed
from piercalc.core.parsing import ANY_TEXT, plain_text
from piercalc.core.steps import Input, Origin
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var, as_quantity

T = TypeVar("T")
R = TypeVar("R", bound="Record")
MOST_UNKNOWN_KEYS = 20
SOURCES, SOURCES_SINCE = "sources", 2  # Any record may say, under this key, where each of its values came from.


class Field(Generic[T]):
    """One key of a record. Asking for an absent one takes its default or stops the method: test with `has` first.

    `default` is written as in a file; `same_as` defaults to another field. `when` names a choice and the values for
    which this field means something. `group` is the heading under which the form folds it away. One that is `screened`
    may be a column in a table of piers. `since` is the first format of the project file that has it.
    """

    name: str

    def __init__(
        self,
        var: Var,
        *,
        default: object = None,
        same_as: str = "",
        when: tuple[str, ...] = (),
        group: str = "",
        screened: bool = False,
        since: int = 1,
    ) -> None:
        self.var, self.default, self.same_as, self.when, self.group = var, default, same_as, when, group
        self.screened, self.since = screened, since

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, record: None, owner: type) -> Self: ...
    @overload
    def __get__(self, record: Record, owner: type) -> T: ...
    def __get__(self, record: Record | None, owner: type) -> Self | T:
        return self if record is None else self.read(record)

    def read(self, record: Record) -> T:
        value: T = record.value_of(self)
        return value

    def parse(self, raw: Any) -> T:
        """The value that a file's entry stands for. Raises `UnreadableError` with the end of a sentence."""
        raise NotImplementedError

    @cached_property
    def parsed_default(self) -> T:
        return self.parse(self.default)

    def accepted(self) -> str:
        """What may be entered, in words."""
        raise NotImplementedError

    def from_form(self, text: str, unit: str) -> object:
        """The file's entry for what was typed in a form that shows `unit` beside the field."""
        return text.strip()

    def load(self, raw: Any, record: Record) -> T:
        return self.parse(raw)

    def format_of(self, raw: object) -> int:
        """The first format of the project file that has this entry."""
        return self.since


class Record:
    title: ClassVar[str] = ""
    fields: ClassVar[dict[str, Field[Any]]] = {}
    # Fields whose source a verdict asks for, each with the field that holds it in place of `sources`.
    references: ClassVar[Mapping[str, str]] = {}

    def __init_subclass__(cls) -> None:
        cls.fields = cls.fields | {name: field for name, field in vars(cls).items() if isinstance(field, Field)}

    def __init__(self, raw: object, path: str = "", *, place: str = "", other_keys: Iterable[str] = ()) -> None:
        """`path` is as in `piers[0].column`; `place` is the same in words; `other_keys` belong to someone else."""
        self.path, self.place = path, place or self.title
        self.raw: Mapping[str, Any] = raw if isinstance(raw, dict) else {}
        self._values: dict[str, Any] = {}
        self._faults: list[Fault] = []
        self._trace: Trace | None = None
        self._empty_parts: dict[str, Any] = {}
        self._found: dict[str, list[Doubt]] = {}  # shared with each `watched` twin
        if not isinstance(raw, dict):
            self._faults.append(Fault(path, f"{quoted(raw)} is not accepted; give an object with keys and values"))
        if not self.raw.keys() <= self.fields.keys():
            self._refuse_unknown_keys([*self.fields, *other_keys, SOURCES])
        self._sources = self._read_sources() if SOURCES in self.raw else {}
        for name, field in self.fields.items():
            if name in self.raw:
                try:
                    if self.raw[name] is None:
                        raise UnreadableError("is blank (give a value, or leave the key out)")
                    self._values[name] = field.load(self.raw[name], self)
                except UnreadableError as error:
                    message = f"{quoted(self.raw[name])} {error}; accepted: {field.accepted()}"
                    self._faults.append(Fault(self.path_of(name), message))
                    self._values[name] = self._faults[-1]
        self._refuse([*self._misplaced()])
        self._refuse([*self.conflicts()])

    @classmethod
    def groups(cls) -> dict[str, list[str]]:
        """The fields' names by the heading that they fold under, in order. The ungrouped ones come first, under ""."""
        groups: dict[str, list[str]] = {"": []}
        for name, field in cls.fields.items():
            groups.setdefault(field.group, []).append(name)
        return groups

    @classmethod
    def screened_fields(cls) -> dict[str, Field[Any]]:
        return {name: field for name, field in cls.fields.items() if field.screened}

    @classmethod
    def place_in_record(cls, raw: object) -> str:
        """What messages call it, after the name of the record that holds it."""
        return in_sentence(cls.title)

    @classmethod
    def place_in_list(cls, raw: object, index: int) -> str:
        """What messages call one of several."""
        return f"{cls.title} {index + 1}"

    @classmethod
    def sourced_fields(cls) -> list[str]:
        """Those that `sources` may name."""
        apart = {*cls.references, *cls.references.values()}
        return [name for name, field in cls.fields.items() if not isinstance(field, Part | Parts) and name not in apart]

    def source_of(self, name: str) -> str:
        """Where a value came from, in the user's words, or nothing."""
        if name not in self.raw:
            return ""
        if holder := self.references.get(name):
            return self._values[holder].strip() if self.sound(holder) else ""
        return self._sources.get(name, "")

    @property
    def is_one_of_several(self) -> bool:
        """Whether its `place` is needed to tell it from others of its kind."""
        return self.place != self.title

    def conflicts(self) -> Iterator[Fault]:
        """Values that are possible alone but not together. Test with `sound`, and yield a `fault` for each."""
        yield from ()

    def fault(self, message: str, name: str, *others: str) -> Fault:
        return Fault(self.path_of(name), message, tuple(map(self.path_of, others)))

    def doubts(self) -> Iterator[Doubt]:
        """Values that are accepted but hard to believe together. Test with `sound`, and yield a `doubt` for each."""
        yield from ()

    def doubt(self, code: str, message: str, *names: str, harmless: bool = False) -> Doubt:
        place = self.place if self.is_one_of_several else ""
        return Doubt(code, message, tuple(map(self.path_of, names)), place, harmless)

    @property
    def all_doubts(self) -> list[Doubt]:
        """Every doubt about this record and those inside it."""
        if "doubts" not in self._found:
            family = self.watched(None)._family()
            found = (doubt for record in family for doubt in (*record._unusual(), *record.doubts()))
            self._found["doubts"] = list(dict.fromkeys(found))
        return self._found["doubts"]

    def _unusual(self) -> Iterator[Doubt]:
        for name, value in self._values.items():
            var = self.fields[name].var
            if (
                var.plausible
                and isinstance(value, Quantity | int | float)
                and not var.plausible.holds(as_quantity(value))
            ):
                yield self.doubt("unusual_value", unusual(var, str(self.raw[name])), name)

    def path_of(self, name: str) -> str:
        return f"{self.path}.{name}" if self.path else name

    @property
    def faults(self) -> list[Fault]:
        """Everything wrong with this record and those inside it."""
        return list(dict.fromkeys(self._faults + [fault for part in self._parts() for fault in part.faults]))

    def sound(self, *names: str) -> bool:
        """Whether all these were entered and accepted. Methods use `has`, which does not overlook a bad value."""
        values = self._values
        for name in names:  # noqa: SIM110 (`all` takes three times as long, and each record asks dozens of times)
            if name not in values or isinstance(values[name], Fault):
                return False
        return True

    def has(self, name: str) -> bool:
        """Whether the field was entered. A bad value raises."""
        value = self._values.get(self.fields[name].name)
        if isinstance(value, Fault):
            raise InputError(value)
        return name in self._values

    def lacks(self, *names: str) -> list[Gap]:
        """Those of these fields that are absent and have no default, for `require`."""
        return [(self, name) for name in names if not self.has(name) and self.fields[name].default is None]

    def applies(self, field: Field[Any]) -> bool:
        """Whether the choice that a field depends on leaves it a meaning."""
        if not field.when:
            return True
        choice, *values = field.when
        return self._values.get(choice, self.fields[choice].default) in values

    def watched(self, trace: Trace | None) -> Self:
        if trace is self._trace:
            return self
        twin = object.__new__(type(self))  # `copy` takes five times as long, and every read of a part comes here.
        twin.__dict__.update(self.__dict__, _trace=trace)
        return twin

    def stand_in(self, name: str, value: object) -> None:
        """Put something that acts like a field's value in its place, such as the cell of a workbook that holds it."""
        self._values[name] = value

    def value_of(self, field: Field[Any]) -> Any:
        if self.has(field.name):
            value, raw = self._values[field.name], self.raw[field.name]
        elif field.same_as:
            value, raw = getattr(self, field.same_as), self.raw.get(field.same_as)
        else:
            if field.default is None:
                require(self.lacks(field.name))
            value, raw = field.parsed_default, field.default
        if self._trace and (path := self.path_of(field.name)) not in self._trace.inputs:
            given = field.var.of(value)
            text = raw if isinstance(raw, str) and not field.var.choices else given.text("us", 12)
            origin: Origin = "typed" if field.name in self._values else "default"
            self._trace.used(Input(path, self.place, given, text, origin, self.source_of(field.name)))
        return value

    def _parts(self) -> Iterator[Record]:
        for value in self._values.values():
            if isinstance(value, Record):
                yield value
            elif isinstance(value, tuple):
                yield from (part for part in value if isinstance(part, Record))

    def _refuse_unknown_keys(self, known: list[str]) -> None:
        for key in [key for key in self.raw if key not in known][:MOST_UNKNOWN_KEYS]:
            name = quoted(str(key))[1:-1]
            self._faults.append(Fault(self.path_of(name), f"unknown key; {suggestion(str(key), known)}"))

    def _read_sources(self) -> dict[str, str]:
        given, path, known = self.raw[SOURCES], self.path_of(SOURCES), self.sourced_fields()
        if not isinstance(given, dict):
            self._faults.append(
                Fault(path, f"{quoted(given)} is not accepted; give an object with a text for each key")
            )
            return {}
        sources, faults = {}, []
        for name, text in given.items():
            at = f"{path}.{quoted(str(name))[1:-1]}"
            if name in self.references:
                faults.append(Fault(at, f"give this one in {self.references[name]}"))
            elif name not in known:
                faults.append(Fault(at, f"there is no such input here; {suggestion(str(name), known)}"))
            else:
                try:
                    sources[name] = plain_text(text).strip()
                except UnreadableError as error:
                    faults.append(Fault(at, f"{quoted(text)} {error}; accepted: {ANY_TEXT}"))
        self._faults += faults[:MOST_UNKNOWN_KEYS]
        return sources

    def _misplaced(self) -> Iterator[Fault]:
        for name, field in self.fields.items():
            if field.when and name in self._values and self.sound(name) and not self.applies(field):
                choice, *values = field.when
                if self.sound(choice) or (choice not in self._values and self.fields[choice].default):
                    allowed = listed(map(quoted, values), "or")
                    yield self.fault(f"{quoted(self.raw[name])} applies only when {choice} is {allowed}", name, choice)

    def _refuse(self, faults: list[Fault]) -> None:
        """Keep the faults, and withdraw the first field of each so that no method can use it."""
        self._faults += faults
        for fault in faults:
            for record in self._family():
                for name in record._values:
                    if record.path_of(name) == fault.field:
                        record._values[name] = fault

    def _family(self) -> Iterator[Record]:
        yield self
        for part in self._parts():
            yield from part._family()


def unusual(var: Var, entry: str) -> str:
    assert var.plausible is not None
    usual = var.plausible.in_both_systems(var)
    return f"{var.label} of {entry} is outside the usual {usual}. Check the number and its unit."


Gap = tuple[Record, str]


def require(*gaps: Iterable[Gap]) -> None:
    """Stop the method, naming every input that it lacks: `require(pier.lacks("importance"), column.lacks(...))`."""
    missing = {record.path_of(name): (record, name) for some in gaps for record, name in some}
    if not missing:
        return
    by_place: dict[str, list[str]] = {}
    for record, name in missing.values():
        by_place.setdefault(record.place, []).append(in_sentence(record.fields[name].var.label))
    wanted = "; ".join(f"{listed(labels)} ({place})" for place, labels in by_place.items())
    raise NotEvaluatedError(f"Not entered: {wanted}.", missing)


class Part(Field[R]):
    """A record inside a record. An absent one reads as empty, so that `lacks` can name what it should hold."""

    def __init__(self, kind: type[R], *, group: str = "", since: int = 1) -> None:
        super().__init__(Var(kind.title), group=group or kind.title, since=since)
        self.kind = kind

    def accepted(self) -> str:
        return "an object with keys and values"

    def load(self, raw: Any, record: Record) -> R:
        place = f"{record.place} {self.kind.place_in_record(raw)}" if record.is_one_of_several else ""
        return self.kind(raw, record.path_of(self.name), place=place)

    def read(self, record: Record) -> R:
        if not record.has(self.name) and self.name not in record._empty_parts:
            record._empty_parts[self.name] = self.load({}, record)
        part: R = record._values.get(self.name) or record._empty_parts[self.name]
        return part.watched(record._trace)


class Parts(Field[tuple[R, ...]]):
    """A list of records, empty if absent."""

    def __init__(self, kind: type[R], var: Var, *, most: int, group: str = "", since: int = 1) -> None:
        super().__init__(var, group=group, since=since)
        self.kind, self.most = kind, most

    def accepted(self) -> str:
        return f"a list of up to {self.most:,} objects"

    def load(self, raw: Any, record: Record) -> tuple[R, ...]:
        if not isinstance(raw, list) or len(raw) > self.most:
            raise UnreadableError("is too long" if isinstance(raw, list) else "is not a list")
        path = record.path_of(self.name)
        return tuple(
            self.kind(item, f"{path}[{i}]", place=self.kind.place_in_list(item, i)) for i, item in enumerate(raw)
        )

    def read(self, record: Record) -> tuple[R, ...]:
        parts: tuple[R, ...] = record._values[self.name] if record.has(self.name) else ()
        return tuple(part.watched(record._trace) for part in parts)
