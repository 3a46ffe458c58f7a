"""Quantities rounded to a step, as for a drawing, or rid of round-off."""

from __future__ import annotations

import math

from piercalc.core.units import Quantity, Unit, snap

_TRUSTED_DIGITS = 10


def steps_in(value: Quantity, step: Quantity) -> float:
    return float(snap(value.to(step.unit) / step.value))


def rounded_up(value: Quantity, step: Quantity) -> Quantity:
    return step * math.ceil(steps_in(value, step))


def rounded_down(value: Quantity, step: Quantity) -> Quantity:
    return step * math.floor(steps_in(value, step))


def tidied(quantity: Quantity, unit: Unit) -> Quantity:
    """Without the round-off of a trip through inches, which would push a value at a range's end outside it."""
    return Quantity(float(f"{quantity.to(unit):.{_TRUSTED_DIGITS}g}"), unit)
