"""How far to trust the blast load, then its history and impulses."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from piercalc.core.exhibits import Chart, Download, Exhibit, Marked, Prose, Scale, Series, Sheet
from piercalc.core.units import Quantity, System
from piercalc.methods.blast_load.wave import IMPULSE, PRESSURE, Wave

_SAMPLES, _DRAWN_EVERY = 401, 4
_TRUST = (
    "This is a load, not a check of the pier: it predicts no damage. The source measured no pressures; it compared "
    "the damage in its simulations by eye with two slab tests.",
    "The reflected pressure is head-on, at one point of a flat face. The source gives no arrival time, suction, "
    "oblique reflection, clearing or factor for a round column, and none is applied.",
    "Reflection is that of an ideal gas and cannot exceed 8. Close in, real reflection is likely to be higher.",
    "Our reading: the charge is TNT equivalent as entered, times 1.8 on the ground. The source's own table seems to "
    "hold a further factor of 1.185 that it does not state, and we do not apply it.",
    "The history's impulse rests on a fitted decay factor. We show a closed form beside it, written from memory of "
    "the book "
    "that the source draws on, and take the larger as governing.",
)


def exhibits(wave: Wave, system: System) -> Iterator[Exhibit]:
    yield Prose("blast-load-trust", "How far to trust this", _TRUST)
    times = np.linspace(0, wave.duration.value, _SAMPLES)
    incident = PRESSURE.of(wave.incident(Quantity(times, wave.duration.unit))).number(system)
    reflected, unit, drawn = wave.reflection * incident, PRESSURE.shown(system).symbol, slice(None, None, _DRAWN_EVERY)
    yield Chart(
        "blast-load-history",
        "Pressure on the face",
        Scale("Time from arrival (ms)", 0, times[-1]),
        Scale(PRESSURE.heading(system), 0, 1.1 * reflected[0]),
        [
            Series("Reflected", times[drawn], reflected[drawn]),
            Series("Incident", times[drawn], incident[drawn], "dashed"),
        ],
    )
    yield Download(
        "blast-pressure-history",
        "Pressure history",
        ["Time from arrival (ms)", f"Incident overpressure ({unit})", f"Reflected overpressure ({unit})"],
        [times, incident, reflected],
    )
    yield Sheet(
        "blast-load-impulses",
        "Impulse, found two ways",
        ["From", "Incident", "Reflected (× R_c)", "Use"],
        [
            [
                name,
                *(IMPULSE.of(impulse * factor).text(system) for factor in (1, wave.reflection)),
                Marked("Governs", own=True) if impulse >= wave.governing_impulse else "–",
            ]
            for name, impulse in (("The history above", wave.impulse), ("The closed form", wave.check_impulse))
        ],
    )
