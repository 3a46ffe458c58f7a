"""Base shear of an elastic fixed-fixed beam under the pulse, by its modes. Units are kips, inches and seconds.

The load is straight between its corners, so each mode has an exact solution there and nothing is stepped in time.
Modes beyond the last respond statically.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from piercalc.core.maths import Num
from piercalc.methods.performance.pulse import Pulse

MODES = 12
DAMPING = 0.03
SAMPLE = 5e-5  # s, at most
# The trailer's window opens late, so that the engine's leftover ringing is not counted as the trailer's.
TRAILER_WINDOW = (0.20, 0.30)  # s


def _roots() -> Num:
    """Of cos λ cosh λ = 1, by Newton's method on cos λ − 1/cosh λ."""
    root = (np.arange(1, MODES + 1) + 0.5) * np.pi
    for _ in range(4):
        root -= (np.cos(root) - 1 / np.cosh(root)) / (np.tanh(root) / np.cosh(root) - np.sin(root))
    return root


_ROOTS = _roots()
_SIGMA = (np.cosh(_ROOTS) - np.cos(_ROOTS)) / (np.sinh(_ROOTS) - np.sin(_ROOTS))
# 1 − σ, in a form that does not cancel in the high modes.
_KAPPA = (np.cos(_ROOTS) - np.sin(_ROOTS) - np.exp(-_ROOTS)) / (np.sinh(_ROOTS) - np.sin(_ROOTS))


class Beam(NamedTuple):
    """`zones` holds each zone's edges as fractions of the length, and `static` the share of its load at the base."""

    first_period: float
    zones: tuple[tuple[float, float], ...]
    static: tuple[float, ...]


@dataclass(frozen=True)
class Peak:
    time: float
    shear: float


def _modal_share(low: float, high: float) -> Num:
    """The base shear that each mode carries, at rest, under a unit load spread from `low` to `high`."""
    at = np.outer((low, high), _ROOTS)
    integral = (_KAPPA * np.cosh(at) - np.exp(-at) - np.sin(at) - _SIGMA * np.cos(at)) / _ROOTS
    return 2 * _SIGMA / _ROOTS * (integral[1] - integral[0]) / (high - low)


def _free_vibration(amplitudes: Num, poles: Num, interval: float, count: int) -> Num:
    """The modes' sum at 1, 2 … `count` intervals. As e^(a+b) = e^a e^b, 2√count exponentials a mode are enough."""
    block = math.isqrt(count) + 1
    coarse = amplitudes * np.exp(np.outer(np.arange(block) * (block * interval), poles))
    fine = np.exp(np.outer(poles, np.arange(1, block + 1) * interval))
    return (coarse @ fine).real.ravel()[:count]


def base_shear(pulse: Pulse, beam: Beam, until: float = TRAILER_WINDOW[1]) -> tuple[Num, Num]:
    """Times, and the base shear at each. A sample falls on every corner of the pulse."""
    omega = 2 * np.pi / beam.first_period * (_ROOTS / _ROOTS[0]) ** 2
    poles = omega * complex(-DAMPING, math.sqrt(1 - DAMPING**2))
    shares = [_modal_share(*zone) for zone in beam.zones]
    response, velocity = np.zeros(MODES), np.zeros(MODES)
    times, shears = [np.zeros(1)], [np.zeros(1)]
    for line in range(len(pulse.times) - 1):
        start, force = pulse.times[line], pulse.forces[line]
        slope = (pulse.forces[line + 1] - force) / (pulse.times[line + 1] - start)
        end, share = min(pulse.times[line + 1], until), shares[line // 2]
        if end <= start:
            break
        # A damped mode trails a ramp by a constant; the rest of its motion is free vibration.
        lag = 2 * DAMPING / omega * share * slope
        offset = response - share * force + lag
        amplitudes = offset + 1j * (poles.real * offset - (velocity - share * slope)) / poles.imag
        count = math.ceil((end - start) / SAMPLE)
        times.append(np.linspace(start, end, count + 1)[1:])
        forces = force + slope * (times[-1] - start)
        free = _free_vibration(amplitudes, poles, (end - start) / count, count)
        shears.append(beam.static[line // 2] * forces - lag.sum() + free)
        left = amplitudes * np.exp(poles * (end - start))
        response, velocity = share * forces[-1] - lag + left.real, share * slope + (poles * left).real
    return np.concatenate(times), np.concatenate(shears)


@lru_cache(maxsize=512)
def peak_shears(pulse: Pulse, beam: Beam) -> tuple[Peak, ...]:
    """The greatest base shear in the bumper's, the engine's and the trailer's window."""
    times, shears = base_shear(pulse, beam)
    sizes = np.abs(shears)
    edges = (0, times.searchsorted(pulse.times[2], "right"), times.searchsorted(TRAILER_WINDOW[0]), len(times))
    places = [low + sizes[low:high].argmax() for low, high in pairwise(edges)]
    return tuple(Peak(float(times[place]), float(sizes[place])) for place in places)
