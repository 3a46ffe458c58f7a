"""Named quantities: what they are called, their units, and the values they may take."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from piercalc.core.formatting import FIGURES, figures, rounded_toward, with_unit
from piercalc.core.maths import Num
from piercalc.core.units import ONE, Quantity, System, Unit


@dataclass(frozen=True)
class Range:
    """From `low` to `high`, in `unit`. Both ends are inside, except `low` when `above`."""

    low: float
    high: float
    unit: Unit = ONE
    above: bool = False

    def holds(self, quantity: Quantity) -> Num:
        value = quantity.to(self.unit)
        return (value > self.low if self.above else value >= self.low) & (value <= self.high)

    def describe(self, unit: Unit) -> str:
        low, high = (Quantity(end, self.unit).weighed(unit) for end in (self.low, self.high))
        if self.above:
            return f"above {figures(low.value)}, up to {with_unit(high)}"
        return f"{figures(low.value)} to {with_unit(high)}"

    def in_both_systems(self, var: Var) -> str:
        if var.is_year:
            return f"{self.low} to {self.high}"
        us, si = (self.describe(var.shown(system)) for system in ("us", "si"))
        return us if us == si else f"{us} ({si})"


@dataclass(frozen=True, eq=False)
class Var:
    """A variable. It drives the form field, the CSV column, the working and the docs.

    `unit` is the one it is calculated in; `us` and `si` are those it is shown in, by default `unit`'s counterparts.
    A weight may be calculated as a mass and shown as a force, or the reverse.
    In `symbol`, an underscore starts a subscript. `limits` is what may be typed; `plausible` is what may be typed
    without a doubt; `covered` is the source's range.
    """

    label: str = ""
    symbol: str = ""
    unit: Unit = ONE
    help: str = ""
    limits: Range | None = None
    covered: Range | None = None
    choices: Mapping[str, str] = field(default_factory=dict)
    us: Unit | None = None
    si: Unit | None = None
    plausible: Range | None = None
    rounding: Literal["nearest", "up", "down"] = "nearest"
    is_year: bool = False

    def named(self, symbol: str, label: str = "") -> Var:
        return replace(self, symbol=symbol, label=label or self.label)

    def in_(self, unit: Unit) -> Var:
        """The same variable, calculated in the unit that an equation or table expects."""
        return replace(self, unit=unit, us=self.shown("us"), si=self.shown("si"))

    def accepts(self, low: float, high: float, *, above: bool = False) -> Var:
        return replace(self, limits=Range(low, high, self.unit, above))

    def usual(self, low: float, high: float) -> Var:
        """An entry outside this range is accepted but doubted, since a wrong unit is the likeliest cause."""
        return replace(self, plausible=Range(low, high, self.unit))

    def least(self) -> Var:
        """A least value. It prints rounded up, so that the figure printed is itself enough."""
        return replace(self, rounding="up")

    def most(self) -> Var:
        """A greatest value. It prints rounded down."""
        return replace(self, rounding="down")

    def offering(self, choices: Mapping[str, str]) -> Var:
        return replace(self, choices=choices)

    def valid(self, low: float, high: float) -> Var:
        """Outside this range the equation still runs, but leaves a notice and marks the result extrapolated."""
        return replace(self, covered=Range(low, high, self.unit))

    def shown(self, system: System) -> Unit:
        return (self.us if system == "us" else self.si) or self.unit.shown(system)

    def heading(self, system: System) -> str:
        """The label with its unit, for an axis or a table's column."""
        symbol = self.shown(system).symbol
        return f"{self.label} ({symbol})" if symbol else self.label

    def of(self, value: Any) -> Value:
        return Value(self, value)


@dataclass(frozen=True)
class Value:
    """A variable's value: a `Quantity`, a plain number, a choice, a flag, `None`, or a list or mapping of these."""

    var: Var
    value: Any

    def number(self, system: System) -> Num:
        """The number in the unit shown."""
        return self.value.weighed(self.var.shown(system)).value if isinstance(self.value, Quantity) else self.value

    def to_nearest(self) -> Value:
        """For a limit that is met: rounded to its safe side, it could seem not to be."""
        return self if self.var.rounding == "nearest" else Value(replace(self.var, rounding="nearest"), self.value)

    def printed(self, system: System, count: int = FIGURES) -> float:
        """The number in the unit shown, rounded to the safe side if its variable has one."""
        number = float(self.number(system))
        return number if self.var.rounding == "nearest" else rounded_toward(number, count, self.var.rounding == "up")

    def text(self, system: System, count: int = FIGURES) -> str:
        value = self.value
        if value is None:
            return "not given"
        if isinstance(value, Value):
            return value.text(system, count)
        if isinstance(value, (bool, np.bool_)):
            return "yes" if value else "no"
        if isinstance(value, str):
            return self.var.choices.get(value, value)
        if self.var.is_year:
            return str(value)
        if isinstance(value, Quantity):
            return with_unit(Quantity(self.printed(system, count), self.var.shown(system)), count)
        if isinstance(value, list | tuple):
            return "; ".join(self.var.of(item).text(system, count) for item in value) or "none"
        if isinstance(value, Mapping):
            return ", ".join(f"{key} {self.var.of(item).text(system, count)}" for key, item in value.items())
        return figures(self.printed(system, count), count) if isinstance(value, int | float | np.number) else str(value)

    def to_json(self, system: System) -> Any:
        """Unrounded. A dimension becomes `{value, unit}`; a nested `Value` brings its own variable."""
        value = self.value
        if isinstance(value, Value):
            return value.to_json(system)
        if isinstance(value, Quantity):
            number, unit = float(self.number(system)), self.var.shown(system)
            return number if unit == ONE else {"value": number, "unit": unit.symbol}
        if isinstance(value, list | tuple):
            return [self.var.of(item).to_json(system) for item in value]
        if isinstance(value, Mapping):
            return {key: self.var.of(item).to_json(system) for key, item in value.items()}
        return value.item() if isinstance(value, np.generic) else value


def as_quantity(value: Quantity | Num) -> Quantity:
    return value if isinstance(value, Quantity) else Quantity(value)
