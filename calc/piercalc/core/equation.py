"""An equation is written once: the expression that runs is the one that prints."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any

import numpy as np

from piercalc.core.maths import Num
from piercalc.core.sources import Source
from piercalc.core.units import ONE, Quantity, is_formula
from piercalc.core.variables import Var


@dataclass(frozen=True, eq=False)
class Equation:
    """`body` takes plain numbers, in the units of `parameters`, and returns one in the unit of `result`."""

    result: Var
    source: Source
    parameters: Mapping[str, Var]
    body: Callable[..., Num]

    def numbers(self, arguments: Mapping[str, Any]) -> dict[str, Num]:
        """The arguments in the equation's own units. A list stays a list, for `total`."""
        if arguments.keys() != self.parameters.keys():
            raise TypeError(f"{self.body.__name__} takes {', '.join(self.parameters)}")
        return {name: _number(arguments[name], var) for name, var in self.parameters.items()}

    def solve(self, numbers: Mapping[str, Num]) -> Quantity:
        with np.errstate(all="ignore"):
            value = self.body(**numbers)
        is_one = isinstance(value, float) or not (getattr(value, "ndim", 0) or is_formula(value))
        return Quantity(float(value) if is_one else value, self.result.unit)

    def __call__(self, **arguments: Any) -> Quantity:
        """Evaluate with no record, as for a chart. `Trace.step` does the same and keeps the working."""
        return self.solve(self.numbers(arguments))

    def __reduce__(self) -> tuple[Callable[..., Equation], tuple[object, ...]]:
        """Pickle looks a function up by its name, which the decorator has given to the equation."""
        return _unpickled, (self.result, self.source, self.parameters, self.body.__module__, self.body.__name__)


def _unpickled(result: Var, source: Source, parameters: Mapping[str, Var], module: str, name: str) -> Equation:
    found = getattr(import_module(module), name)
    return Equation(result, source, parameters, found.body if isinstance(found, Equation) else found)


def _number(argument: Any, var: Var) -> Num:
    if isinstance(argument, Quantity):
        number = argument.to(var.unit)
    elif isinstance(argument, (list, tuple)):
        return [_number(item, var) for item in argument]
    else:
        number = argument if var.unit is ONE else Quantity(argument).to(var.unit)
    # Numpy floats, so that a division by zero or a negative base gives a number that the trace can refuse.
    if isinstance(number, float):
        return np.float64(number)
    return number if is_formula(number) else np.asarray(number, dtype=float)[()]


def equation(result: Var, source: Source, /, **parameters: Var) -> Callable[[Callable[..., Num]], Equation]:
    """Declare an equation, in its source's own units.

    The body is one `return` of arithmetic on its parameters, literal numbers, `pi` and `core.maths` functions.
    A parameter prints as its variable's symbol or, if that has none, as its own name.
    """
    named = {name: var if var.symbol else var.named(name) for name, var in parameters.items()}
    return lambda body: Equation(result, source, named, body)
