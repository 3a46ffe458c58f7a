"""The values that FHWA-HIF-18-062 prints for this method, and how we read it where it is unclear."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial

from piercalc.core import units as u
from piercalc.core.published import Erratum, PublishedValue, Unreproduced
from piercalc.core.sources import FHWA_2018
from piercalc.core.table import read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.methods.performance.assessment import TractorAssessment, assess_tractor
from piercalc.methods.performance.levels import TARGETS
from piercalc.methods.performance.pulse import truck_pulse
from piercalc.methods.performance.scope import SIMULATED_EMBEDMENT, Impact, Section
from piercalc.methods.performance.shear import shear_of
from piercalc.model.bars import US_BARS


def _section(shape: str, size: float, tie: int, spacing: float) -> Section:
    legs, concrete, steel = 2 if shape == "circular" else 4, Quantity(6, u.KSI), Quantity(60, u.KSI)
    return Section(shape, Quantity(size, u.INCH), concrete, US_BARS[tie], legs, Quantity(spacing, u.INCH), steel)


_ROUND, _SQUARE = _section("circular", 39, 6, 3), _section("rectangular", 33, 6, 6)
# Section, height (ft), speed (mph), weight (kip), then as printed: D2/C, the trailer ratio and the damage.
_TABLE_16 = (
    (_ROUND, 20, 50, 80, 1.40, 0.64, "Minor"),
    (_SQUARE, 20, 60, 80, 2.22, 1.31, "Severe"),
    (_SQUARE, 18, 60, 40, 2.25, 0.78, "Moderate"),
    (_SQUARE, 20, 60, 60, 2.22, 1.10, "Moderate"),
    (_SQUARE, 20, 40, 80, 1.85, 0.55, "Minor"),
)
_RATIO_REASON = "20 %: the source gives no modulus, damping or time windows for its elastic model."
_ROUNDED = "0.5 %: printed to two or three figures, from strengths that the source does not state."


@cache
def _assessed(case: int) -> TractorAssessment:
    section, height, speed, weight, *_ = _TABLE_16[case]
    impact = Impact(Quantity(speed, u.MPH), Quantity(weight, u.KIP), Quantity(height, u.FOOT), SIMULATED_EMBEDMENT)
    return assess_tractor(section, impact, TARGETS[0], Trace(keep=False))


def _ratio(case: int, impact: str) -> float:
    return float(getattr(_assessed(case).rating, impact))


def _damage(case: int) -> str:
    return _assessed(case).level.damage


def _capacity(section: Section, part: str = "total") -> float:
    return float(getattr(shear_of(section, Trace(keep=False)), part).to(u.KIP))


def _force(point: int, size: float, speed: float, weight: float) -> float:
    pulse = truck_pulse(Quantity(speed, u.MPH), Quantity(weight, u.KIP), Quantity(size, u.INCH), Trace(keep=False))
    return pulse.forces[point]


def _cases() -> Iterator[PublishedValue]:
    for i, (*_, engine, trailer, damage) in enumerate(_TABLE_16):
        source = f"{FHWA_2018.table(16)}, case {i + 1}"
        reason = "A level must be the same. Our damping was chosen with these five cases in view."
        yield PublishedValue(source, "Predicted damage", damage, partial(_damage, i), 0, reason, kind="qualitative")
        for impact, ratio in (("engine", engine), ("trailer", trailer)):
            name, compute = f"{impact.capitalize()} ratio", partial(_ratio, i, impact)
            yield PublishedValue(source, name, ratio, compute, round(0.2 * ratio, 3), _RATIO_REASON, kind="fitted")
    for table, name, section, part, kips in (
        (15, "C of column 1", _ROUND, "total", 740),
        (15, "C_s of column 1", _ROUND, "ties", 550),
        (15, "C of columns 2 and 3", _SQUARE, "total", 600),
        (15, "C_s of columns 2 and 3", _SQUARE, "ties", 464),
        (10, "C of the 36 in circular column", _section("circular", 36, 8, 6), "total", 617),
        (10, "C of the 42 in circular column", _section("circular", 42, 8, 6), "total", 750),
    ):
        compute = partial(_capacity, section, part)
        yield PublishedValue(
            str(FHWA_2018.table(table)), name, kips, compute, kips / 200, _ROUNDED, "kip", kind="fitted"
        )
    for row in read_rows(__file__, "peak_forces.csv"):
        size, speed, weight = (float(row[key]) for key in ("size_in", "speed_mph", "weight_kip"))
        # Every run is in the tests; here, three that span the table.
        if (size, speed, weight) in ((30, 30, 40), (36, 50, 80), (42, 70, 80)):
            source = f"{FHWA_2018.table(9)}, {size:g} in, {speed:g} mph, {weight / 2:g} ton"
            for point in range(1, 6):
                force, reason = float(row[f"F{point}"]), "3 %: the equations' coefficients are printed rounded."
                compute = partial(_force, point, size, speed, weight)
                name, tolerance = f"Force F_{point}", round(0.03 * force, 2)
                yield PublishedValue(
                    source, name, force, compute, tolerance, reason, "kip", "Peak forces", kind="fitted"
                )


CASES = tuple(_cases())

_DEEPER = "It needs d of about b − 3.6 in. We keep Table 15's 0.8 b: the deeper d rates three failed columns moderate."
UNREPRODUCED = tuple(
    Unreproduced(
        str(FHWA_2018.table(10)),
        f"C of the {name} column",
        kips,
        partial(_capacity, section),
        reason,
        "kip",
        tolerance=kips / 200,
    )
    for name, section, kips, reason in (
        ("30 in square", _section("rectangular", 30, 6, 6), 588, _DEEPER),
        ("36 in square", _section("rectangular", 36, 6, 6), 750, _DEEPER),
        ("42 in square", _section("rectangular", 42, 6, 4), 1257, _DEEPER),
        ("30 in circular", _section("circular", 30, 6, 6), 305, "Unexplained: the other two circular rows agree."),
    )
)

ERRATA = (
    Erratum(
        "performance-elastic-model", "estimate", str(FHWA_2018.at("design step 4")),
        "The elastic model is not fully described",
        "The source gives the stiffness, 0.35 of the gross, but no modulus, damping or time windows. We use a "
        "slender beam with E_c = 57,000 √f′_c psi and 3 % damping, chosen to fit Table 16, and read the trailer's "
        "shear from 0.20 to 0.30 s. Our ratios run from 6 % below to 16 % above the printed ones, with the same five "
        "levels.",
    ),
    Erratum(
        "performance-pulse", "reading", str(FHWA_2018.at("Eqs. 9-18 and Table 9")),
        "The pulse's shape, zones and fit",
        "Our copy has no figures, so we join the five points with straight lines, end at 0.8 s, and read the heights "
        "3, 4 and 3.5 ft as the zones' lower edges above the base. The printed coefficients miss Table 9's own "
        "equation columns by up to 3 %; we use them as printed. Table 9's mean ratio for F_4 recomputes as 1.10, not "
        "1.06, and its runs do not support the size exponents of F_1, F_2 and F_4, so sizes are not extrapolated far. "
        "The pulse's impulse can be over twice the truck's momentum: use it for no momentum balance.",
    ),
    Erratum(
        "performance-shear-depth", "reading", str(FHWA_2018.at("Tables 10 and 15")),
        "Effective depth and material strengths",
        "The source names ACI 318-11 but not its columns' strengths. 6 ksi concrete, 60 ksi steel and d = 0.8 b give "
        "Table 15. The square rows of Table 10 imply a deeper d, which would rate some collapsed columns as moderately "
        "damaged, so we use 0.8 b for both shapes. We add ACI's caps on the ties' strength and share.",
    ),
    Erratum(
        "performance-levels", "reading", str(FHWA_2018.at("Tables 12 to 14 and design step 9")),
        "The levels overlap and leave gaps",
        "The tables' bands overlap, and the text gives a level to only four combinations of the engine and trailer "
        "ratios. For the others we find the level that each ratio gives alone, and take the worse. A ratio exactly "
        "on a limit gets the worse level. An engine ratio of 2.75 or more meets no target. "
        "Step 9's last line says damage control where it means near collapse.",
    ),
    Erratum(
        "performance-load-height", "reading", str(FHWA_2018.at("design steps 5 and 7")),
        "Height of the load in the hinge mechanism",
        "The source gives three heights for this load: 5 ft above the ground, a quarter of the column's height, and, "
        "in its formula, 5 ft above the base. We take the last, which is the middle of the engine's zone: 2.6 ft "
        "above the ground. If that is nearer the top than the base, we use the shorter length, which gives the "
        "greater shear.",
    ),
    Erratum(
        "performance-suggested-moment", "error", str(FHWA_2018.at("design step 5 and Table 15")),
        "The validation columns miss the suggested moment",
        "Step 5 asks about 1,210 kip-ft of the 33 in column, which has about 1,080 with 12 bars and no axial load. "
        "So a shortfall is advice here, not a failure. The source states no cover or axial load.",
    ),
    Erratum(
        "performance-simulations", "reading", str(FHWA_2018.at("Tables 11 and 16")),
        "Collapsed runs, and a severe case past its limit",
        "Table 11 does not define N/A; the text shows that those columns collapsed. Table 16 calls case 2 severe at "
        "0.161 rad, past the 0.150 limit, so near collapse is no promise that a column stands.",
    ),
)  # fmt: skip
