"""The static and dynamic curves, as charts and as tables for a finite-element model."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from piercalc.core import units as u
from piercalc.core.exhibits import Chart, Download, Exhibit, Scale, Series
from piercalc.core.formatting import with_unit
from piercalc.core.maths import Num
from piercalc.core.units import Quantity, System
from piercalc.core.variables import Var
from piercalc.methods.strain_rate.compression import Compression
from piercalc.methods.strain_rate.materials import Materials
from piercalc.methods.strain_rate.steel import STEEL_MODULUS
from piercalc.methods.strain_rate.tension import KNEE

_STRESS, _OPENING = Var("Stress", unit=u.MEGAPASCAL), Var("Crack opening", unit=u.MILLIMETRE)
_RISING_POINTS, _FALLING_POINTS = 41, 11
_TAIL = 1.25  # The residual stress is drawn on to this multiple of the strain at which it starts.
_LAST_STEEL_STRAIN = 0.05


def _strains(law: Compression, first: float = 0) -> Num:
    rising = np.linspace(first, law.peak_strain, _RISING_POINTS)
    if law.slope is None:
        return rising
    spent = law.peak_strain + (1 - law.residual.value / law.strength.value) / law.slope
    return np.r_[rising, np.linspace(law.peak_strain, spent, _FALLING_POINTS)[1:], spent * _TAIL]


def _inelastic(law: Compression) -> tuple[Quantity, Num]:
    """Stress and ε − σ/E_c. The parabola may start steeper than E_c, so this begins where it falls below that line."""
    crossing = law.peak_strain * (2 - law.modulus.value * law.peak_strain / law.strength.value)
    strains = _strains(law, max(crossing, 0))
    stress = law.stress(strains)
    return stress, np.r_[0, (strains - stress.value / law.modulus.value)[1:]]


def _chart(name: str, title: str, x: str, lines: Mapping[str, tuple[Num, Num]], system: System, note: str) -> Chart:
    """`lines` holds the static curve, then the dynamic one."""
    (static, slow), (dynamic, fast) = lines.items()
    right, top = (max(max(slow[axis]), max(fast[axis])) for axis in (0, 1))
    series = [Series(dynamic, *fast), Series(static, slow[0], slow[1], "dashed")]
    return Chart(name, title, Scale(x, 0, 1.05 * right), Scale(_STRESS.heading(system), 0, 1.1 * top), series, note)


def _label(state: str, materials: Materials) -> str:
    return "Static" if state == "static" else f"At {with_unit(materials.rate)}"


def compression_curves(states: Mapping[str, Materials], system: System) -> Iterator[Exhibit]:
    lines, downloads, heading = {}, [], _STRESS.heading(system)
    for state, materials in states.items():
        law = materials.compression
        strains = _strains(law)
        stress = law.stress(strains)
        shown = _STRESS.of(stress).number(system)
        lost = np.where(strains > law.peak_strain, 1 - stress.value / law.strength.value, 0)
        yielded, inelastic = _inelastic(law)
        lines[_label(state, materials)] = strains, shown
        downloads += [
            Download(
                f"compression-{state}", f"Compression, {state}", ["Strain", heading, "Strength lost (1 - stress/peak)"],
                [strains, shown, lost],
            ),
            Download(
                f"compression-inelastic-{state}", f"Inelastic strain, {state}", [heading, "Inelastic strain"],
                [_STRESS.of(yielded).number(system), inelastic],
            ),
        ]  # fmt: skip
    note = "A descent is uncalibrated, and its flat tail is only for numerical stability: give it no design credit."
    if any(materials.compression.slope is None for materials in states.values()):
        note += " A curve that ends at its peak has no descent in the source's equations."
    yield _chart("strain-rate-compression", "Concrete in compression", "Strain", lines, system, note)
    yield from downloads


def crack_curves(states: Mapping[str, Materials], system: System) -> Iterator[Exhibit]:
    lines, downloads, header = {}, [], [_OPENING.heading(system), _STRESS.heading(system)]
    for state, materials in states.items():
        if materials.crack is None:
            return
        openings = [0.0, *(_OPENING.of(each).number(system) for each in (materials.crack.knee, materials.crack.full))]
        strength = _STRESS.of(materials.tension.strength).number(system)
        line = lines[_label(state, materials)] = openings, [strength, KNEE * strength, 0.0]
        downloads.append(Download(f"crack-opening-{state}", f"Crack opening, {state}", header, line))
    note = "Before it cracks the concrete is elastic. The area under each curve is its fracture energy."
    yield _chart("strain-rate-crack", "Stress across an opening crack", header[0], lines, system, note)
    yield from downloads


def steel_curves(states: Mapping[str, Materials], system: System) -> Iterator[Exhibit]:
    lines, header = {}, []
    for state, materials in states.items():
        if materials.steel_yield is None:
            return
        strength = _STRESS.of(materials.steel_yield).number(system)
        strains = [0.0, materials.steel_yield.value / STEEL_MODULUS.value]
        line = [*strains, max(_LAST_STEEL_STRAIN, 2 * strains[1])], [0.0, strength, strength]
        lines[_label(state, materials)] = line
        header += [f"Strain, {state}", f"{_STRESS.heading(system)}, {state}"]
    note = "Elastic, then perfectly plastic. The source gives no strain at rupture, so the end of the line is not one."
    yield replace(_chart("strain-rate-steel", "Reinforcing steel", "Strain", lines, system, note), printed=False)
    yield Download(
        "steel-curves", "Steel, static and dynamic", header, [axis for line in lines.values() for axis in line]
    )
