"""The design lookup: this column and truck at other speeds and sizes, and the source's nearest simulations."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.exhibits import Marked, Sheet, Tone
from piercalc.core.formatting import with_unit
from piercalc.core.table import Row, read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity, System
from piercalc.methods.performance.assessment import TractorAssessment, assess_tractor
from piercalc.methods.performance.inputs import SPEED, WEIGHT
from piercalc.methods.performance.levels import BEYOND, deformation_level, ratio_text
from piercalc.methods.performance.scope import SIZE
from piercalc.methods.performance.ties import REQUIRED_TIES

# Each cell is worked at exactly the figures that head it. In km/h they are the nearest whole ones that were simulated.
SPEEDS = {
    "us": tuple(Quantity(mph, u.MPH) for mph in range(30, 71, 10)),
    "si": tuple(Quantity(kmh, u.KMH) for kmh in (49, 64, 80, 97, 112)),
}
SIZES = tuple(Quantity(inches, u.INCH) for inches in range(30, 43, 3))
_SIZE_FIGURES = 5  # as in 1,066.8 mm
_NEAREST = 3

Grid = Sequence[Sequence[TractorAssessment]]


def lookup_grid(found: TractorAssessment, system: System) -> Grid:
    """A row for each speed and a column for each size. Everything else is as entered."""
    return [
        [
            assess_tractor(
                replace(found.section, size=size), replace(found.impact, speed=speed), found.target, Trace(keep=False)
            )
            for size in SIZES
        ]
        for speed in SPEEDS[system]
    ]


def grid_sheets(found: TractorAssessment, grid: Grid, in_doubt: bool, system: System) -> Iterator[Sheet]:
    section, target = found.section, found.target.name.lower()
    met: Tone = "caution" if in_doubt else "good"

    def level(cell: TractorAssessment) -> tuple[str, Tone]:
        ratios = f"{ratio_text(cell.rating.engine)} / {ratio_text(cell.rating.trailer)}"
        return f"{cell.level.name}\n{ratios}", met if cell.meets_target else "bad"

    def ties(cell: TractorAssessment) -> tuple[str, Tone]:
        needed, spacing = REQUIRED_TIES.of(cell.ties.capacity).text(system, 1), cell.ties.to_specify(section, system)
        if cell.ties.spacing is None:
            return f"Size too small\n{needed}", "bad"
        return (f"{with_unit(spacing)}\n{needed}", "neutral") if spacing else (f"Larger tie\n{needed}", "caution")

    def rows(view: Callable[[TractorAssessment], tuple[str, Tone]]) -> list[list[str | Marked]]:
        return [
            [SPEED.of(speed).text(system, 2), *(Marked(*view(cell), own=_is_own(cell, found)) for cell in cells)]
            for speed, cells in zip(SPEEDS[system], grid, strict=True)
        ]

    header = ["Speed", *(SIZE.of(size).text(system, _SIZE_FIGURES) for size in SIZES)]
    scope = (
        f"By {'diameter' if section.shape == 'circular' else 'side'}, for a truck of "
        f"{WEIGHT.of(found.impact.weight).text(system, 3)} and this column's height and materials. "
        "Whether hinges form before shear fails is checked only for the column entered."
        + (" The warnings on this column apply here too." if in_doubt else "")
    )
    yield Sheet(
        "performance-levels-grid", "Lookup: level with these ties", header, rows(level),
        note=f"{scope} Under each level are R_e / R_t. The target is {target} or better.",
    )  # fmt: skip
    yield Sheet(
        "performance-ties-grid", f"Lookup: ties for {target}", header, rows(ties),
        note=f"{scope} The widest spacing of {section.legs} legs of {section.tie}, rounded down and at most d/2, then "
        "the C_s to exceed. Where the size is too small, C_s is over its cap. Ordinary detailing rules still apply.",
    )  # fmt: skip


def _is_own(cell: TractorAssessment, found: TractorAssessment) -> bool:
    return cell.section == found.section and cell.impact == found.impact


def _place(run: Row) -> tuple[float, float, float]:
    return float(run["size_in"]), float(run["speed_mph"]), float(run["weight_kip"])


def nearest_runs(found: TractorAssessment, system: System) -> Sheet:
    own = found.section.size.to(u.INCH), found.impact.speed.to(u.MPH), found.impact.weight.to(u.KIP)
    between_runs = 6, 10, 20

    def distance(place: tuple[float, float, float]) -> tuple[float, float]:
        """In steps between simulations; of two as near, the faster."""
        return sum(((a - b) / step) ** 2 for a, b, step in zip(place, own, between_runs, strict=True)), -place[1]

    runs = {place: list(pair) for place, pair in groupby(read_rows(__file__, "simulated_runs.csv"), _place)}
    return Sheet(
        "performance-runs",
        "The source's nearest simulations",
        ["Column", "Speed", "Weight", "Ties", "Distortion\n(rad)", "Rotation\n(rad)", "Damage"],
        [_run_row(run, system) for place in sorted(runs, key=distance)[:_NEAREST] for run in runs[place]],
        note="The source's own results (Table 11), for square columns "
        f"{g.HEIGHT.of(Quantity(16, u.FOOT)).text(system, 2)} "
        "high with 4 tie legs; the heavier ties are capacity-designed. We read its N/A as collapse. Do not "
        "interpolate: one step in speed can turn minor damage into collapse.",
    )


def _run_row(run: Row, system: System) -> list[str | Marked]:
    size, speed, weight = _place(run)
    printed = [run["shear_distortion"], run["plastic_rotation"]]
    level = deformation_level(max(map(float, printed))) if all(printed) else BEYOND
    spacing = g.TIE_SPACING.of(Quantity(float(run["tie_spacing_in"]), u.INCH)).text(system, 2)
    damage = level.damage if level is not BEYOND else "Past severe" if all(printed) else "Collapse"
    return [
        f"{SIZE.of(Quantity(size, u.INCH)).text(system, 2)}, 12 {run['bar_size']}",
        SPEED.of(Quantity(speed, u.MPH)).text(system, 2),
        WEIGHT.of(Quantity(weight, u.KIP)).text(system, 2),
        f"{run['tie_size']} at {spacing}",
        *(value or "N/A" for value in printed),
        Marked(damage, "bad") if level is BEYOND else damage,
    ]
