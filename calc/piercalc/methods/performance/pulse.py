"""The force pulse of a tractor-semitrailer, and where on the column each part of it acts."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.maths import Num
from piercalc.core.sources import FHWA_2018
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.methods.performance.inputs import SPEED, WEIGHT
from piercalc.methods.performance.scope import SIZE

POINTS = ("Bumper peak", "First trough", "Engine peak", "Second trough", "Trailer peak")
FORCES = tuple(g.FORCE.named(f"F_{i}", f"{name} force") for i, name in enumerate(POINTS, 1))
TIMES = tuple(g.TIME.named(f"T_{i}", f"{name} time") for i, name in enumerate(POINTS, 1))
TRAILER_TIME, END_TIME = 0.22, 0.8  # s
_TONS = Var("Truck weight in US tons", "W", u.TON, us=u.TON, si=u.TON)


class Zone(NamedTuple):
    """Where one impact presses on the column, above the ground."""

    name: str
    bottom: Quantity
    top: Quantity


ZONES = tuple(
    Zone(name, Quantity(bottom, u.FOOT), Quantity(top, u.FOOT))
    for name, bottom, top in (("Bumper", 0.6, 1.6), ("Engine", 1.6, 3.35), ("Trailer", 1.1, 2.1))
)


@equation(_TONS.in_(u.TON), FHWA_2018.eq(8), P=WEIGHT.named("W_kip").in_(u.KIP))
def tons(P: Num) -> Num:
    """The weight in US tons of 2 kip, as the pulse equations take it."""
    return P / 2


@equation(FORCES[0].in_(u.KIP), FHWA_2018.eq(9), V=SPEED.in_(u.MPH), b=SIZE.in_(u.INCH))
def bumper_force(V: Num, b: Num) -> Num:
    """Peak force of the bumper pulse."""
    return 109 * V**0.52 * (b / 36) ** 0.33


@equation(FORCES[1].in_(u.KIP), FHWA_2018.eq(10), V=SPEED.in_(u.MPH), b=SIZE.in_(u.INCH))
def first_trough_force(V: Num, b: Num) -> Num:
    """Force at the trough between the bumper and the engine."""
    return 52 * V**0.51 * (b / 36) ** -0.84


@equation(FORCES[2].in_(u.KIP), FHWA_2018.eq(11), V=SPEED.in_(u.MPH))
def engine_force(V: Num) -> Num:
    """Peak force of the engine pulse."""
    return 30 * V**0.95


@equation(FORCES[3].in_(u.KIP), FHWA_2018.eq(12), V=SPEED.in_(u.MPH), b=SIZE.in_(u.INCH))
def second_trough_force(V: Num, b: Num) -> Num:
    """Force at the trough between the engine and the trailer."""
    return 3 * V**1.08 * (b / 36) ** -0.75


@equation(FORCES[4].in_(u.KIP), FHWA_2018.eq(13), V=SPEED.in_(u.MPH), W=_TONS.in_(u.TON), b=SIZE.in_(u.INCH))
def trailer_force(V: Num, W: Num, b: Num) -> Num:
    """Peak force of the trailer pulse."""
    return 0.05 * V**1.77 * W**0.61 * (b / 36) ** 1.14


@equation(TIMES[0].in_(u.SECOND), FHWA_2018.eq(14), V=SPEED.in_(u.MPH))
def bumper_time(V: Num) -> Num:
    """Time of the bumper's peak, from first contact."""
    return 0.27 * V**-0.86


@equation(TIMES[1].in_(u.SECOND), FHWA_2018.eq(15), V=SPEED.in_(u.MPH), b=SIZE.in_(u.INCH))
def first_trough_time(V: Num, b: Num) -> Num:
    """Time of the trough between the bumper and the engine."""
    return 1.49 * V**-1.09 * (b / 36) ** 0.64


@equation(TIMES[2].in_(u.SECOND), FHWA_2018.eq(16), V=SPEED.in_(u.MPH))
def engine_time(V: Num) -> Num:
    """Time of the engine's peak."""
    return 1.04 * V**-0.93


@equation(TIMES[3].in_(u.SECOND), FHWA_2018.eq(17), V=SPEED.in_(u.MPH), b=SIZE.in_(u.INCH))
def second_trough_time(V: Num, b: Num) -> Num:
    """Time of the trough between the engine and the trailer."""
    return 2.96 * V**-1.05 * (b / 36) ** -1.21


@dataclass(frozen=True)
class Pulse:
    """Seven corners joined by straight lines, in seconds and kips: the start, the five points and the end.

    Each zone in turn carries two of the six lines.
    """

    times: tuple[float, ...]
    forces: tuple[float, ...]


def truck_pulse(speed: Quantity, weight: Quantity, size: Quantity, trace: Trace) -> Pulse:
    forces = (
        trace.step(bumper_force, V=speed, b=size),
        trace.step(first_trough_force, V=speed, b=size),
        trace.step(engine_force, V=speed),
        trace.step(second_trough_force, V=speed, b=size),
        trace.step(trailer_force, V=speed, W=trace.step(tons, P=weight), b=size),
    )
    times = (
        trace.step(bumper_time, V=speed),
        trace.step(first_trough_time, V=speed, b=size),
        trace.step(engine_time, V=speed),
        trace.step(second_trough_time, V=speed, b=size),
        Quantity(TRAILER_TIME, u.SECOND),
    )
    trace.finding(TIMES[4].of(times[4]), FHWA_2018.eq(18), "The same for every truck.")
    for (early, before), (late, after) in pairwise(zip(TIMES, times, strict=True)):
        if after <= before:
            raise NotEvaluatedError(
                f"The pulse equations break down for this size at this speed: the {late.label.lower()}, "
                f"{trace.show(after)}, is not after the {early.label.lower()}, {trace.show(before)}."
            )
    return Pulse((0.0, *(time.value for time in times), END_TIME), (0.0, *(force.value for force in forces), 0.0))
