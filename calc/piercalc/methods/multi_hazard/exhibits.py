"""The method's explanations, and its tables of designs and wraps."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from piercalc.core import units as u
from piercalc.core.exhibits import Chart, Exhibit, Marked, Prose, Scale, Series, Sheet
from piercalc.core.formatting import against, figures
from piercalc.core.maths import Num
from piercalc.core.units import Quantity, System
from piercalc.methods.multi_hazard import damage as d
from piercalc.methods.multi_hazard import simulations as sim
from piercalc.methods.multi_hazard.agreement import agreement_exhibits
from piercalc.methods.multi_hazard.inputs import CHARGE, SPEED, SYSTEM
from piercalc.methods.multi_hazard.nearby import nearby_columns, nearby_frames
from piercalc.methods.multi_hazard.scope import (
    FLAG,
    USUAL_AXIAL_RATIO,
    as_percent,
    design_flags,
)
from piercalc.methods.multi_hazard.sizing import (
    GRID,
    PRINTED_GRIDS,
    THICKNESS,
    WRAP_CHARGE,
    WRAP_RUNS,
    WrapRun,
    designs_meeting,
)
from piercalc.methods.multi_hazard.study import Study

_OUTSIDE = "axial_load_outside_study"
_WRAP_SPEED = Quantity(120.0, u.KMH)

TRUST = Prose(
    "multi-hazard-trust",
    "How far to trust this",
    (
        "Use it to screen columns and to compare details. It is no code check, and changes none.",
        "Every number comes from computer simulations of one truck and one standoff, with one parameter varied at a "
        "time. No physical test of the combined event exists.",
        "The report gives no units for its equations. We read them in metres, fractions and kJ, the only reading that "
        "comes near its own results, and use Eq. 4.4, its final fit.",
        "That equation misses the report's own indices by up to 0.27. Our design index adds 0.13, which covers every "
        "shortfall but one. It is an envelope of 23 points, not a calibrated safety factor.",
        "The fit ignores the truck's speed, but the simulations do not: under one charge, a column that hinged at the "
        "lowest speed was breached at the highest.",
        "The fit is for a lone column. The same column in a frame can fail in shear.",
        "The collision comes first and the blast second, which was the worst order simulated.",
    ),
)


def exhibits(study: Study, system: System) -> Iterator[Exhibit]:
    yield TRUST
    yield _indices(study)
    yield _against_diameter(study, system)
    yield _designs(study, system)
    if study.wraps:
        yield _wraps(study, system)
        yield _wrap_guidance(study, system)
    yield nearby_columns(study, system)
    yield nearby_frames(study, system)
    yield from agreement_exhibits()


def _index(index: float) -> str:
    """Never rounded across the limit of a level."""
    return max((against(max(index, 0), limit) for limit in d.LIMITS.values()), key=len)


def _indices(study: Study) -> Sheet:
    damage = study.damage
    return Sheet(
        "multi-hazard-indices",
        "Share of the axial capacity lost",
        ["", "Index", "Use"],
        [
            ["Design index ξ_d", Marked(_index(damage.index), own=True), f"Sets the level: {damage.level}"],
            ["Report's equation (Eq. 4.4)", _index(damage.report), "The design index, before our margin and cap"],
            ["Report's fuller fit (Eq. 4.2)", _index(damage.fuller), "A cross-check only"],
        ],
        note="P1, immediate use: under 0.3. P2, damage control: under 0.8. P3, collapse prevention: 0.8 or more.",
    )


def _against_diameter(study: Study, system: System) -> Chart:
    design, energy = study.design, study.loading.energy
    diameters = Quantity(np.linspace(0.75, 1.35, 25), u.METRE)
    credited = d.credited_diameter(D=diameters)
    x = d.DIAMETER.of(diameters).number(system)

    def curve(ratio: float, spacing: Quantity) -> Num:
        return d.design_index(xi=d.report_index(D=credited, rho=ratio, s=spacing, Et=energy)).value

    closest = Quantity(0.1, u.METRE)
    strongest = f"3 % steel, hoops at {d.SPACING.of(closest).text(system, 3)}"
    return Chart(
        "multi-hazard-diameter",
        "Design index against diameter, in this scenario",
        Scale(d.DIAMETER.heading(system), x[0], x[-1]),
        Scale(d.INDEX.label, 0, 1),
        [
            Series("Your steel ratio and spacing", x, curve(design.steel_ratio, design.spacing)),
            Series(strongest, x, curve(0.03, closest), "dashed"),
            *(Series(f"{level} limit", [x[0], x[-1]], [limit] * 2, "limit") for level, limit in d.LIMITS.items()),
            Series("This column", [d.DIAMETER.of(design.diameter).number(system)], [study.damage.index], "point"),
        ],
        printed=False,
    )


def _leanest(designs: list[tuple[d.Design, d.Damage]], study: Study) -> Iterator[tuple[d.Design, d.Damage]]:
    """Leaves out a design that only adds size or steel to another. One outside the study displaces none inside it."""
    kept: list[tuple[d.Design, bool]] = []
    for design, damage in designs:
        outside = _OUTSIDE in design_flags(design, damage, study.rated.charge)
        if not any(
            other.steel_ratio <= design.steel_ratio and other.spacing >= design.spacing and outside >= other_outside
            for other, other_outside in kept  # the designs come thinnest first
        ):
            kept.append((design, outside))
            yield design, damage


def _designs(study: Study, system: System) -> Sheet:
    rows: list[list[str | Marked]] = []
    designs = designs_meeting(study.target, study.loading, PRINTED_GRIDS[system])
    for design, damage in _leanest(designs, study):
        flags = design_flags(design, damage, study.rated.charge)
        words = ", ".join(FLAG.choices[flag] for flag in flags)
        rows.append([
            figures(d.DIAMETER.of(design.diameter).number(system), 3), figures(100 * design.steel_ratio),
            figures(d.SPACING.of(design.spacing).number(system), 3), _index(damage.index),
            Marked(words, "bad" if _OUTSIDE in flags else "caution") if flags else "none",
        ])  # fmt: skip
    return Sheet(
        "multi-hazard-designs",
        f"The leanest new columns that meet {study.target}",
        [d.DIAMETER.heading(system), sim.STEEL.heading(system), d.SPACING.heading(system), "Design index", "Flags"],
        rows,
        note=f"{len(designs)} of the {len(GRID)} tried meet it, under your service load; any not listed is one "
        "of these with more size or steel. More main steel needs closer hoops too: alone, it moves the failure into "
        "shear.",
        folded=study.meets_target,
    )


def _wrap_modes(run: WrapRun) -> str:
    wanted = run.system, run.diameter.value, run.thickness.value, _WRAP_SPEED.value
    for row in sim.DESCRIBED:
        sizes = (float(row[key] or 0) for key in ("diameter_mm", "thickness_mm", "speed_kmh"))
        if (row["system"].lower(), *sizes) == wanted:
            return ", ".join(sim.MODES[mode] for mode in row["modes"].split())
    return "not described"


def _wraps(study: Study, system: System) -> Sheet:
    rows = [
        [name, "No simulated thickness reaches this level", "–", "–", "–", "–"]
        if (run := study.wraps[key]) is None
        else [
            name, THICKNESS.of(run.thickness).text(system, 3), d.DIAMETER.of(run.diameter).text(system, 3),
            f"{run.index:.2f}", _wrap_modes(run), f"Table {run.table}",
        ]
        for key, name in SYSTEM.choices.items()
    ]  # fmt: skip
    note = (
        f"The thinnest of {len(WRAP_RUNS)} runs that meets the target on a column no thicker than yours, with no "
        f"margin added. All had a full-height wrap, the lightest steel, {SPEED.of(_WRAP_SPEED).text(system, 3)} and a "
        f"charge of {CHARGE.of(WRAP_CHARGE).text(system)}."
    )
    own = study.design.axial_ratio
    if round(own, 3) != USUAL_AXIAL_RATIO:
        note += f" Their axial load ratio was 6 %; yours is {sim.AXIAL.of(as_percent(own)).text(system, 3)}."
    if study.meets_target:
        note += " Your column meets the target with no wrap."
    return Sheet(
        "multi-hazard-wraps",
        f"A wrap that meets {study.target}",
        ["Wrap", "Thickness", "Simulated column", "Its index", "Its damage", "Source"],
        rows,
        note=note,
        folded=study.meets_target,
    )


def _wrap_guidance(study: Study, system: System) -> Prose:
    small, large, thin, thick = (
        THICKNESS.of(Quantity(size, u.MILLIMETRE)).text(system, 3) for size in (900, 1050, 3, 9)
    )
    slow, fast = (SPEED.of(Quantity(speed, u.KMH)).text(system, 2) for speed in (65, 95))
    return Prose(
        "multi-hazard-wrap-guidance",
        "Choosing a wrap",
        (
            "Thickness is what counts. Doubling the CFRP's strength changed the index by only 0.02.",
            f"Prefer CFRP on a column of {small} or less, or from {fast} up. At {large}, or near {slow}, the two "
            "do about as well.",
            "A CFRP wrap raises the shear at the base, so carry it on to the top of the footing.",
            f"In frames of {large} columns at {fast}, {thin} of CFRP or {thick} of polyurea kept damage to spalling.",
            "The report's average gains in capacity are not multipliers: do not apply them to your column.",
        ),
        folded=study.meets_target,
        printed=not study.meets_target,
    )
