"""Everything shown beside the level, in reading order."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.exhibits import Exhibit, Marked, Prose, Sheet
from piercalc.core.formatting import figures
from piercalc.core.units import Quantity, System
from piercalc.methods.performance.assessment import SingleUnitAssessment, TractorAssessment
from piercalc.methods.performance.charts import histories, ratio_chart
from piercalc.methods.performance.levels import BEYOND, LEVELS, Level, band
from piercalc.methods.performance.lookup import grid_sheets, lookup_grid, nearest_runs
from piercalc.methods.performance.pulse import POINTS, ZONES

_CAPACITY = (
    "Capacities are nominal ACI 318-11 values with d = 0.8 b, no resistance factor and no axial term. "
    "The limits were set on these, so the LRFD shear resistance is not used."
)
_TRACTOR_ASSUMPTIONS = (
    "A research proposal, from simulations of one truck model carrying sand. The loads are means, with no load "
    "factor; the simulated peaks scatter about them by 6 to 19 %.",
    "The truck strikes one unshielded column head-on, along the traffic. The base and top are fixed.",
    "The pulse's shape and zones are rebuilt from the source's text, as our copy has no figures.",
    "The column is an elastic beam with 0.35 of its gross stiffness, its own mass and no axial load. The source gives "
    "no modulus, damping or time windows: we chose 3 % damping to fit its Table 16, and differ from it by up to 16 %.",
    _CAPACITY,
    "Of the source's 35 capacity-designed simulations, this method gives 24 the same level, 11 a worse one and none a "
    "better one. Of 35 with light ties it rates 25 worse. The limits were set on these runs, so that is no "
    "independent test, and only one circular column is reported.",
    "Near collapse is no promise that the column stands: one of the source's cases at that level passed its "
    "deformation limit. No deflection is predicted.",
)
_SINGLE_UNIT_ASSUMPTIONS = (
    "A research proposal, with no load factor. The level is only as good as the demand that you entered.",
    "Do not scale the tractor-semitrailer's pulse down to get that demand.",
    _CAPACITY,
    "For reference only: Liu (2012) divides the peak impact force, not the base shear, by the shear capacity, "
    "and finds minor damage under 2, moderate from 2 to 5 and severe above 5.",
)


def tractor_exhibits(found: TractorAssessment, in_doubt: bool, system: System) -> Iterator[Exhibit]:
    yield ratio_chart(found)
    yield from grid_sheets(found, lookup_grid(found, system), in_doubt, system)
    yield from histories(found, system)
    yield _pulse_sheet(found, system)
    yield _levels_sheet(found.level, "R_e and R_t under", lambda level: f"{level.engine:.2f} and {level.trailer:.2f}")
    yield nearest_runs(found, system)
    yield Prose("performance-assumptions", "Assumptions, and how far to trust the level", _TRACTOR_ASSUMPTIONS)


def single_unit_exhibits(found: SingleUnitAssessment) -> Iterator[Exhibit]:
    yield _levels_sheet(found.level, "D/C under", lambda level: f"{level.single_unit:.2f}")
    yield Prose("performance-assumptions", "Assumptions, and how far to trust the level", _SINGLE_UNIT_ASSUMPTIONS)


def _levels_sheet(own: Level, heading: str, limits: Callable[[Level], str]) -> Sheet:
    return Sheet(
        "performance-levels",
        "What the levels mean",
        ["Level", heading, "Distortion or rotation (rad)", "Expect"],
        [
            [
                Marked(level.name, own=level is own),
                "–" if level is BEYOND else limits(level),
                band(level),
                level.meaning.capitalize(),
            ]
            for level in LEVELS
        ],
        note="The deformation is known only as a band: the source has no equation from ratio to deformation.",
    )


def _pulse_sheet(found: TractorAssessment, system: System) -> Sheet:
    demand, rows = found.demand, []
    for i, name in enumerate(POINTS):
        force = g.FORCE.of(Quantity(demand.pulse.forces[i + 1], u.KIP)).text(system, 3)
        rows.append([f"{i + 1} {name}", f"{demand.pulse.times[i + 1] * 1000:.1f} ms", force, "", ""])
    for row, zone, shear in zip(rows[::2], ZONES, (demand.bumper, demand.engine, demand.trailer), strict=True):
        bottom, top = g.LENGTH.of(zone.bottom), g.LENGTH.of(zone.top)
        row[3:] = f"{figures(bottom.number(system), 3)} to {top.text(system, 3)}", g.FORCE.of(shear).text(system, 3)
    return Sheet(
        "performance-pulse",
        "The pulse and its base shears",
        ["Point", "Time\nT", "Force\nF", "Zone above the ground", "Base shear\nD"],
        rows,
        note="The force moves to the next zone at each trough.",
    )
