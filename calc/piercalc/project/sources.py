"""The inputs that can carry a source, and those that a checker will want one for."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from piercalc.core.fields import Flag, Imported, Text
from piercalc.core.formatting import in_sentence
from piercalc.core.record import SOURCES, Part, Parts, Record
from piercalc.core.units import Quantity
from piercalc.methods.case import Case
from piercalc.model import Pier
from piercalc.model.assumed import Assumed

_ATTESTATIONS = ("soil_backed", "redundant", "barrier_wall")
_NOT_INPUTS = ("visit", "alternative", "replaces")


@dataclass(frozen=True)
class Sourced:
    """One value that is entered."""

    record: Record
    name: str

    @property
    def label(self) -> str:
        return self.record.fields[self.name].var.label

    @property
    def value_text(self) -> str:
        """As it was typed."""
        raw, var = self.record.raw[self.name], self.record.fields[self.name].var
        is_worded = not isinstance(raw, str) or var.choices
        if (
            is_worded
            and self.record.sound(self.name)
            and not isinstance(value := getattr(self.record, self.name), Quantity)
        ):
            return var.of(value).text("us", 12)
        return str(raw)

    @property
    def source_path(self) -> str:
        """Where its source is kept."""
        return self.record.path_of(self.record.references.get(self.name, f"{SOURCES}.{self.name}"))

    @property
    def source(self) -> str:
        return self.record.source_of(self.name)

    @property
    def needs_reference(self) -> bool:
        """An attestation or a typed capacity: the verdict takes it on trust."""
        record, name = self.record, self.name
        if not record.sound(name):
            return False
        if isinstance(record, Pier) and name in _ATTESTATIONS:
            return record.attests(name)
        return name in record.references and ((value := getattr(record, name)) is True or isinstance(value, Quantity))

    def __str__(self) -> str:
        if isinstance(self.record.fields[self.name], Flag):
            return f"“{in_sentence(self.label)}” is attested"
        whose = "" if isinstance(self.record, Pier) else f"{in_sentence(self.record.title)}'s "
        return f"the {whose}{in_sentence(self.label)}, {self.value_text}, is typed"


def entered_in(record: Record) -> Iterator[Sourced]:
    """Those of a record, then of the records inside it. Names and notes are not inputs."""
    entered = {name: field for name, field in record.fields.items() if name in record.raw and name not in _NOT_INPUTS}
    for name, field in entered.items():
        if not isinstance(field, Part | Parts | Text | Assumed) and (
            record.sound(name) or not isinstance(field, Imported)
        ):
            yield Sourced(record, name)
    for name, field in entered.items():
        if isinstance(field, Part | Parts) and record.sound(name):
            held = getattr(record, name)
            for part in held if isinstance(held, tuple) else (held,):
                yield from entered_in(part)


def inputs_of_pier(case: Case) -> list[Sourced]:
    """The pier's own, its roads', and its methods'."""
    records = [
        case.pier,
        *{road.path: road for road in case.pier.its_roads}.values(),
        *map(case.inputs_of, case.own_keys),
    ]
    return [each for record in records for each in entered_in(record)]


def unreferenced(pier: Pier) -> list[Sourced]:
    return [each for each in entered_in(pier) if each.needs_reference and not each.source]
