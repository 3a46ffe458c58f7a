"""The report's printed values that we rerun or miss, and its errors and unclear points."""

from __future__ import annotations

from functools import partial
from typing import Literal

from piercalc.core.published import Erratum, PublishedValue, Unreproduced
from piercalc.core.table import Row
from piercalc.core.trace import Trace
from piercalc.core.units import MILLIMETRE, Quantity
from piercalc.methods.multi_hazard.damage import MATC
from piercalc.methods.multi_hazard.simulations import INDEX_ROWS, INDEX_RUNS, Run
from piercalc.methods.multi_hazard.sizing import thinnest_wrap

_RUNS = tuple(zip(INDEX_ROWS, INDEX_RUNS, strict=True))
_REGRESSION_MARGIN = 0.13
# By diameter, axial load ratio and speed.
_MISSED = {
    ("1350", "6", "95"): "Past about 1,260 mm the fit rates a thicker column as weaker.",
    ("1050", "12", "95"): "The printed index is suspect: it exceeds that of the same column under a heavier load.",
}


def _missed(row: Row) -> str:
    if row["table"] == "5.3":
        return "Said to be calculated, but the five values of this table follow from neither of the report's equations."
    return _MISSED.get((row["diameter_mm"], row["axial_pct"], row["speed_kmh"]), "")


def _case(row: Row) -> str:
    return row["case"] or (
        f"{row['diameter_mm']} mm, {row['steel_pct']} % steel, hoops at {row['spacing_mm']} mm, "
        f"{row['axial_pct']} % load, {row['speed_kmh']} km/h"
    )


def _index(run: Run) -> float:
    return run.fitted().report


def _rating(run: Run) -> str:
    return run.rating


def _thickness(system: str, target: str) -> float:
    run = thinnest_wrap(system, Quantity(750.0, MILLIMETRE), target, Trace(keep=False))
    assert run
    return float(run.thickness.value)


CASES = (
    *(
        PublishedValue(
            str(MATC.table("5.2")), f"Damage index: {_case(row)}", float(row["index"]), partial(_index, run),
            _REGRESSION_MARGIN,
            "A regression against a simulation, so a loose check: the tolerance is the margin that our design index "
            "adds. The cases outside it are listed as not reproduced.",
            grid="Damage index", kind="fitted",
        )
        for row, run in _RUNS
        if not _missed(row)
    ),
    *(
        PublishedValue(
            str(MATC.table("5.3")), f"Observed damage of {row['case']}, from its spalling and buckling",
            row["observed"], partial(_rating, run), 0, "A word, compared exactly.", kind="qualitative",
        )
        for row, run in _RUNS
        if run.damage
    ),
    *(
        PublishedValue(
            str(MATC.table("8.4")), f"{name} that keeps a 750 mm column to moderate damage", printed,
            partial(_thickness, name.lower(), "P2"), 0, "One of the simulated thicknesses, compared exactly.", "mm",
            kind="qualitative",
        )
        for name, printed in (("CFRP", 3.0), ("Polyurea", 12.0))
    ),
)  # fmt: skip

UNREPRODUCED = (
    *(
        Unreproduced(
            str(MATC.table(row["table"])), f"Damage index: {_case(row)}", float(row["index"]), partial(_index, run),
            # Table 5.3 is said to be calculated, so only its rounding is allowed for.
            _missed(row), tolerance=0.005 if row["table"] == "5.3" else _REGRESSION_MARGIN,
        )
        for row, run in _RUNS
        if _missed(row)
    ),
    Unreproduced(
        str(MATC.table("8.4")), "CFRP that keeps a 750 mm column to minor damage", 9.0,
        partial(_thickness, "cfrp", "P1"), "That run's index is 0.31, which is over the report's own limit of 0.30.",
        "mm", tolerance=0.5,
    ),
)  # fmt: skip

_ERRATA: tuple[tuple[str, Literal["error", "reading", "estimate"], str, str, str], ...] = (
    (
        "units", "reading", "Eqs. 4.2 and 4.4", "The equations have no units",
        "We take lengths in metres, ratios as fractions and energy in kJ. Against Table 5.2 that leaves an RMS error "
        "of 0.086; joules give 0.40 and MJ give 3.2. The truck's 8,000 kg is from FHWA-HIF-18-062, and supplies "
        "under 0.2 % of the energy.",
    ),
    (
        "which-equation", "reading", "Section 5.3", "Two equations are named for one procedure",
        "The design steps cite Eq. 4.2, but the text adopts Eq. 4.4. We use Eq. 4.4 and show the other beside it.",
    ),
    (
        "design-index", "estimate", "Eq. 4.4 and Tables 5.2 and 5.3", "The design index",
        "From about 1,260 mm, the equation rates a thicker column as weaker, so we put in no diameter over 1,200 mm. "
        "We then add 0.13 to its answer. With that margin it is at or above all of the 23 printed indices but one, "
        "at 12 % axial load, and that printed value is itself suspect. An index exactly on a limit gets the worse "
        "level.",
    ),
    (
        "printed-indices", "error", "Tables 5.2 and 5.3", "The printed indices do not follow from the equations",
        "Both tables are called calculated, but neither fit gives them in any units. We treat them as simulation "
        "results. Section 3.2 implies 0.77 and 0.86 for two cases that Table 5.2 gives as 0.69 and 0.92.",
    ),
    (
        "speed", "error", "Eq. 4.4", "The fit does not respond to speed",
        "The blast supplies nearly all the energy, so the truck hardly enters. Yet under one charge the simulated "
        "750 mm column forms a hinge at 65 km/h and is breached at 120 km/h.",
    ),
    (
        "scope", "reading", "Table 4.1", "Scenarios outside the study",
        "A harsher scenario, another kind of column, or a collision with no blast is refused. A milder scenario is "
        "rated as the mildest simulated, and a greater standoff earns no credit. The limits on material strength "
        "are ours.",
    ),
    (
        "nominal-capacity", "estimate", "Eq. 4.1", "The nominal axial capacity",
        "The report cites AASHTO without giving the equation. We use the tied-column form, with no more than the "
        "simulated 28 MPa concrete and 475 MPa steel. The residual capacity is read as a total load, not as one "
        "added to the service load, which is the safer of the report's two descriptions.",
    ),
    (
        "conflicting-tables", "error", "Tables 4.6, 6.5 and 6.6", "Tables disagree about the same run",
        "Table 4.6 differs from Table 4.2 in three baseline rows, and 9 mm of polyurea on the 750 mm column has "
        "indices of 0.86 and 0.81. We rate by the worse. The deflections and gains of Tables 8.5 and 8.6 conflict "
        "with earlier tables and are not used.",
    ),
    (
        "labels", "error", "Tables 5.1, 6.4, 6.6 and 8.3", "Labels that do not match the limits",
        "Indices from 0.31 to 0.38 are called minor, though the limit is 0.30; we go by the number. The levels' names "
        "are those of Table 8.3. Where spalling and buckling give different ratings, we take the worse.",
    ),
)  # fmt: skip
ERRATA = tuple(Erratum(f"matc-{name}", kind, str(MATC.at(clause)), *words) for name, kind, clause, *words in _ERRATA)
