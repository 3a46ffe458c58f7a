"""The ratio chart, and the force and shear histories."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.exhibits import Chart, Download, Exhibit, Scale, Series
from piercalc.core.maths import Num
from piercalc.core.units import Quantity, System
from piercalc.methods.performance.assessment import TractorAssessment
from piercalc.methods.performance.dynamics import TRAILER_WINDOW, base_shear, peak_shears
from piercalc.methods.performance.levels import BEYOND, TARGETS, TONES
from piercalc.methods.performance.pulse import END_TIME, ZONES
from piercalc.methods.performance.rating import ENGINE_RATIO, TRAILER_RATIO

CHART_POINTS = 150


def ratio_chart(found: TractorAssessment) -> Chart:
    rating = found.rating
    right, top = max(3.5, math.ceil(rating.engine * 2.2) / 2), max(2.0, math.ceil(rating.trailer * 2.2) / 2)
    series, (inner_x, inner_y) = [], (0.0, 0.0)
    for level in (*TARGETS, replace(BEYOND, engine=right, trailer=top)):
        x, y = level.engine, level.trailer
        # Each level's rectangle, less that of the milder level inside it.
        corners = [(0, inner_y), (inner_x, inner_y), (inner_x, 0), (x, 0), (x, y), (0, y)]
        if x == inner_x:
            corners = [(0, inner_y), (x, inner_y), (x, y), (0, y)]
        across, up = np.array(list(dict.fromkeys(corners))).T
        series.append(Series(level.name, across, up, "region", TONES[level.key]))
        inner_x, inner_y = x, y
    return Chart(
        "performance-ratios",
        "Demand over capacity, and the levels",
        Scale(f"{ENGINE_RATIO.label}, R_e", 0, right),
        Scale(f"{TRAILER_RATIO.label}, R_t", 0, top),
        [*series, Series("This column", [rating.engine], [rating.trailer], "point")],
        "R_t is D_3 over C while R_e is under 2.00. From there the concrete is cracked, and it is D_3 over C_s: "
        f"here, over {'C_s' if rating.cracked else 'C'}.",
    )


def histories(found: TractorAssessment, system: System) -> Iterator[Exhibit]:
    pulse, beam = found.demand.pulse, found.demand.beam
    unit, length = g.FORCE.shown(system), g.LENGTH.shown(system)

    def shown(kips: Num) -> Num:
        return Quantity(np.asarray(kips), u.KIP).to(unit)

    times, shears = base_shear(pulse, beam, END_TIME)
    peaks, last = peak_shears(pulse, beam), TRAILER_WINDOW[1]
    at_peaks = [int(np.abs(times - peak.time).argmin()) for peak in peaks]
    kept = _outline(times[times <= last + 1e-4], shears[times <= last + 1e-4], at_peaks)
    corners = np.array([*pulse.times[:-1], last])
    forces = shown(pulse.forces)
    yield Chart(
        "performance-history",
        "Truck force and base shear",
        Scale("Time (s)", 0, last),
        Scale(f"Force ({unit.symbol})", 1.1 * shown(shears.min()), 1.1 * max(forces.max(), shown(shears.max()))),
        [
            Series("Base shear R(t)", times[kept], shown(shears[kept])),
            Series("Truck force F(t)", corners, np.interp(corners, pulse.times, forces), "dashed"),
            Series("Peaks D_1, D_2, D_3", times[at_peaks], shown(shears[at_peaks]), "markers"),
        ],
        f"The force falls on to zero at {END_TIME} s.",
    )
    zones = [ZONES[min(corner // 2, len(ZONES) - 1)] for corner in range(len(pulse.times))]
    yield Download(
        "truck-force-history",
        "Truck force history",
        ["time (s)", f"force ({unit.symbol})"]
        + [f"zone {edge} above the ground from this time ({length.symbol})" for edge in ("bottom", "top")],
        [pulse.times, forces, [zone.bottom.to(length) for zone in zones], [zone.top.to(length) for zone in zones]],
    )
    yield Download(
        "base-shear-history", "Base shear history", ["time (s)", f"base shear ({unit.symbol})"], [times, shown(shears)]
    )


def _outline(times: Num, values: Num, kept: list[int]) -> list[int]:
    """The samples that best keep a curve's shape: each one added is the farthest from the line so far."""
    kept = sorted({0, len(times) - 1, *kept})
    while len(kept) < CHART_POINTS:
        kept = sorted([*kept, int(np.abs(values - np.interp(times, times[kept], values[kept])).argmax())])
    return kept
