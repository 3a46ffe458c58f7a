"""The report's simulations, and those nearest to a column. Nothing is interpolated between them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.table import Row, read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Value, Var
from piercalc.methods.multi_hazard.damage import (
    SIMULATED_CONCRETE,
    SPACING,
    Damage,
    Design,
    damage_of,
    energies,
    observed_damage,
)
from piercalc.methods.multi_hazard.inputs import CHARGE, SPEED, STANDOFF, TRUCK
from piercalc.methods.multi_hazard.scope import SIMULATED_STANDOFF, SIMULATED_TRUCK, Scenario, as_percent

MODES = {
    "M1": "surface cracking", "M2": "cover spalling", "M3": "plastic hinge",
    "M4": "direct shear failure", "M5": "reinforcement failure", "M6": "breach",
}  # fmt: skip
_BASELINE = {"height_mm": "5400", "steel_pct": "1", "spacing_mm": "300", "axial_pct": "6"}

_SAME_WITHIN = 0.01
STEEL, AXIAL = Var("Main steel", "ρ_l", u.PERCENT), Var("Axial load ratio", "α", u.PERCENT)


@dataclass(frozen=True)
class Run:
    """One simulation. `damage` is the percentages spalled and buckled; two pairs where the tables conflict."""

    design: Design
    height: Quantity
    speed: Quantity
    scaled_distance: float
    clause: str
    modes: str = ""
    damage: tuple[tuple[float, float], ...] = ()
    index: float | None = None

    @property
    def charge(self) -> Quantity:
        return Quantity((SIMULATED_STANDOFF.value / self.scaled_distance) ** 3, u.KILOGRAM)

    @property
    def rating(self) -> str:
        return observed_damage(*map(max, zip(*self.damage, strict=True))) if self.damage else ""

    def fitted(self) -> Damage:
        """What the equations make of this run."""
        quiet = Trace(keep=False)
        return damage_of(self.design, energies(self.speed, self.charge, quiet)[2], quiet)


def run_of(row: Row, clause: str) -> Run:
    given = {**_BASELINE, **row}
    diameter, spacing, height = (
        Quantity(float(given[f"{name}_mm"]) / 1000, u.METRE) for name in ("diameter", "spacing", "height")
    )
    return Run(
        Design(diameter, float(given["steel_pct"]) / 100, spacing, float(given["axial_pct"]) / 100),
        height, Quantity(float(row["speed_kmh"]), u.KMH), float(row["scaled_distance"]), clause, row.get("modes", ""),
        ((float(row["spalled_pct"]), float(row["buckled_pct"])),) if row.get("spalled_pct") else (),
        float(row["index"]) if "index" in row else None,
    )  # fmt: skip


def _merged(runs: Iterable[Run]) -> tuple[Run, ...]:
    """One entry for each column and scenario, with all that the report says of it."""
    merged: dict[object, Run] = {}
    for run in runs:
        key = run.design, run.height, run.speed, run.scaled_distance
        first = merged.setdefault(key, run)
        damage = tuple(dict.fromkeys(first.damage + run.damage))
        adds = damage != first.damage or (first.index is None and run.index is not None)
        merged[key] = replace(
            first, damage=damage, modes=first.modes or run.modes, index=first.index or run.index,
            clause=f"{first.clause}; {run.clause}" if adds else first.clause,
        )  # fmt: skip
    return tuple(merged.values())


INDEX_ROWS = read_rows(__file__, "indices.csv")
INDEX_RUNS = tuple(run_of(row, f"Table {row['table']}") for row in INDEX_ROWS)
DAMAGE_RUNS = _merged(run_of(row, f"Table {row['table']}") for row in read_rows(__file__, "damage.csv"))
DESCRIBED = read_rows(__file__, "described.csv")
BARE_RUNS = _merged(
    [*DAMAGE_RUNS, *INDEX_RUNS, *(run_of(row, f"Section {row['section']}") for row in DESCRIBED if not row["system"])]
)
FRAME_RUNS = tuple((int(row["columns"]), run_of(row, row["clause"])) for row in read_rows(__file__, "frames.csv"))


def _distance(run: Run, design: Design, height: Quantity) -> tuple[float, float]:
    """The nearest diameter first, since it matters most; then the rest, each over its range. Height hardly counts."""
    other = run.design
    return round(abs(other.diameter.value - design.diameter.value), 9), (
        abs(other.steel_ratio - design.steel_ratio) / 0.02
        + abs(other.spacing.value - design.spacing.value) / 0.2
        + abs(other.axial_ratio - design.axial_ratio) / 0.12
        + abs(run.height.value - height.to(u.METRE)) / 500
    )


def nearest(runs: Iterable[Run], design: Design, height: Quantity) -> list[Run]:
    """All the runs on the one simulated column that is most like this one."""
    pool = list(runs)
    best = min(pool, key=lambda run: (_distance(run, design, height), run.design.diameter.value))
    return [run for run in pool if (run.design, run.height) == (best.design, best.height)]


def column_values(design: Design, height: Quantity) -> Mapping[Var, Quantity]:
    return {
        g.DIAMETER: design.diameter, g.HEIGHT: height, STEEL: as_percent(design.steel_ratio),
        SPACING: design.spacing, AXIAL: as_percent(design.axial_ratio),
    }  # fmt: skip


def _differing(simulated: Mapping[Var, Quantity], own: Mapping[Var, Quantity]) -> Iterator[tuple[Value, Value]]:
    for var, value in simulated.items():
        if abs(own[var].to(value.unit) - value.value) > _SAME_WITHIN * value.value:
            yield var.of(value), var.of(own[var])


def column_differences(run: Run, design: Design, height: Quantity, concrete: Quantity) -> list[tuple[Value, Value]]:
    """Each simulated value that differs from the column's own, with that."""
    return list(
        _differing(
            {**column_values(run.design, run.height), g.CONCRETE_STRENGTH: SIMULATED_CONCRETE},
            {**column_values(design, height), g.CONCRETE_STRENGTH: concrete},
        )
    )


def scenario_differences(run: Run, scenario: Scenario) -> list[tuple[Value, Value]]:
    return list(
        _differing(
            {SPEED: run.speed, CHARGE: run.charge, STANDOFF: SIMULATED_STANDOFF, TRUCK: SIMULATED_TRUCK},
            {SPEED: scenario.speed, CHARGE: scenario.charge, STANDOFF: scenario.standoff, TRUCK: scenario.truck},
        )
    )


def stronger_somewhere(differences: Iterable[tuple[Value, Value]]) -> bool:
    """Whether the simulated column is thicker, or has more steel or closer hoops."""
    return any(
        simulated.value < own.value if simulated.var is SPACING else simulated.value > own.value
        for simulated, own in differences
        if simulated.var in (g.DIAMETER, STEEL, SPACING)
    )
