"""The kinds of value that a record's field can hold."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from piercalc.core import units as u
from piercalc.core.errors import UnreadableError
from piercalc.core.formatting import listed
from piercalc.core.parsing import ANY_TEXT, parse_number, parse_quantity, plain_text
from piercalc.core.parsing import LONGEST_TEXT as LONGEST_TEXT
from piercalc.core.record import Field, T
from piercalc.core.units import Quantity
from piercalc.core.variables import Var

_POINT_BETWEEN_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
_USUAL_UNITS = {
    "length": "in, ft, mm or m",
    "speed": "mph, km/h or m/s",
    "force": "kip, lb, kN or MN",
    "stress": "ksi, psi or MPa",
}


def _within_limits(quantity: Quantity, var: Var) -> Quantity:
    assert var.limits is not None, f"{var.label} needs limits: use Var.accepts"
    if not var.limits.holds(quantity):
        raise UnreadableError("is out of range")
    return quantity


def typed_quantity(raw: Any) -> Quantity:
    """A file's entry for a value with a dimension. A bare number is refused, since its unit would be a guess."""
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise UnreadableError("is not a number with a unit")
    if not isinstance(raw, str) or (quantity := parse_quantity(raw)).unit == u.ONE:
        raise UnreadableError("has no unit")
    return quantity


class Measure(Field[Quantity]):
    """A number and its unit, as typed."""

    def parse(self, raw: Any) -> Quantity:
        return _within_limits(self.converted(typed_quantity(raw)), self.var)

    def converted(self, quantity: Quantity) -> Quantity:
        if quantity.unit.dimension != self.var.unit.dimension:
            raise UnreadableError(f"is in a unit of {quantity.unit.dimension}, not of {self.var.unit.dimension}")
        return quantity.in_(self.var.unit)

    def accepted(self) -> str:
        assert self.var.limits is not None
        units = self.usual_units()
        return self.var.limits.in_both_systems(self.var) + (f", in {units}" if units else "")

    def usual_units(self) -> str:
        return _USUAL_UNITS.get(self.var.unit.dimension, "")

    def from_form(self, text: str, unit: str) -> object:
        with suppress(UnreadableError):
            if parse_quantity(text).unit == u.ONE:
                return f"{text.strip()} {unit}"
        return text.strip()


class Weight(Measure):
    """A weight, given as a force or as a mass."""

    def converted(self, quantity: Quantity) -> Quantity:
        if quantity.unit.dimension not in ("force", "mass"):
            raise UnreadableError(f"is in a unit of {quantity.unit.dimension}, not of weight")
        return quantity.weighed(self.var.unit)

    def usual_units(self) -> str:
        return "kip, lb, ton, kN, kg or t"


class _Plain(Field[T]):
    noun = "a number"

    def number(self, raw: Any) -> float:
        if isinstance(raw, bool) or not isinstance(raw, str | int | float):
            raise UnreadableError("is not a number")
        number = self._parsed(raw) if isinstance(raw, str) else raw
        if not abs(number) < 1e300:
            raise UnreadableError("is not a finite number")
        return float(_within_limits(Quantity(float(number)), self.var).value)

    def _parsed(self, text: str) -> float:
        assert self.var.limits is not None
        if self.var.limits.high > 1000 and _POINT_BETWEEN_THOUSANDS.fullmatch(text.strip()):
            raise UnreadableError("is ambiguous (write thousands with a comma, or with nothing between them)")
        return parse_number(text)

    def accepted(self) -> str:
        assert self.var.limits is not None
        return f"{self.noun}, {self.var.limits.in_both_systems(self.var)}"

    def from_form(self, text: str, unit: str) -> object:
        with suppress(UnreadableError):
            number = self._parsed(text)
            return int(number) if number.is_integer() and abs(number) < 1e15 else number
        return text.strip()


class Number(_Plain[float]):
    """A number with no dimension."""

    def parse(self, raw: Any) -> float:
        return self.number(raw)


class Count(_Plain[int]):
    noun = "a whole number"

    def parse(self, raw: Any) -> int:
        number = self.number(raw)
        if not number.is_integer():
            raise UnreadableError("is not a whole number")
        return int(number)


def _choice_key(text: str) -> str:
    return re.sub(r"[\s_/-]+", "_", text.strip().lower())


class Choice(Field[str]):
    """One of `var.choices`, in any letter case and with spaces or hyphens for underscores."""

    def parse(self, raw: Any) -> str:
        if isinstance(raw, str) and len(raw) <= LONGEST_TEXT:
            if raw in self.var.choices:
                return raw
            for key, label in self.var.choices.items():
                if _choice_key(raw) in (_choice_key(key), _choice_key(label)):
                    return key
        raise UnreadableError("is not one of the choices")

    def accepted(self) -> str:
        return listed(self.var.choices, "or")


class Flag(Field[bool]):
    def parse(self, raw: Any) -> bool:
        word = str(raw).strip().lower() if isinstance(raw, str | bool) else ""
        if word not in ("true", "yes", "false", "no"):
            raise UnreadableError("is not true or false")
        return word in ("true", "yes")

    def accepted(self) -> str:
        return "true or false"

    def from_form(self, text: str, unit: str) -> object:
        return text == "true"


class Text(Field[str]):
    def parse(self, raw: Any) -> str:
        return plain_text(raw)

    def accepted(self) -> str:
        return ANY_TEXT

    def from_form(self, text: str, unit: str) -> object:
        return text


class Imported(Field[T]):
    """An entry that is read from a file, not typed. The project then holds the data itself."""

    file_types = ".csv,.txt"
    largest_file = 20_000_000  # bytes

    def from_file(self, data: bytes) -> object:
        """The project's entry for this file. Raises `InputError`."""
        raise NotImplementedError
