"""Tables of the simulations nearest to the column, alone and in a frame."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.exhibits import Marked, Sheet
from piercalc.core.formatting import figures, in_sentence, listed
from piercalc.core.units import System
from piercalc.core.variables import Value
from piercalc.methods.multi_hazard import simulations as sim
from piercalc.methods.multi_hazard.inputs import CHARGE, SPEED, STANDOFF, TRUCK
from piercalc.methods.multi_hazard.scope import (
    SIMULATED_STANDOFF,
    SIMULATED_TRUCK,
)
from piercalc.methods.multi_hazard.study import Study

_MODE_KEY = "; ".join(f"{mode} {words}" for mode, words in sim.MODES.items()) + "."


def _named(differences: list[tuple[Value, Value]], system: System) -> str:
    words = [
        f"{in_sentence(theirs.var.label)} {theirs.text(system, 3)} (yours {own.text(system, 3)})"
        for theirs, own in differences
    ]
    if not words:
        return "The simulated column matches yours."
    caution = " Where it is the stronger, it flatters yours." if sim.stronger_somewhere(differences) else ""
    return f"The simulated column differs in {listed(words)}.{caution}"


def _scenario_heads(system: System) -> list[str]:
    return [SPEED.heading(system), CHARGE.heading(system)]


def _scenario_cells(run: sim.Run, system: System) -> list[str]:
    return [figures(SPEED.of(run.speed).number(system), 2), figures(CHARGE.of(run.charge).number(system), 3)]


def nearby_columns(study: Study, system: System) -> Sheet:
    runs = sim.nearest(sim.BARE_RUNS, study.design, study.height)
    differences = sim.column_differences(runs[0], study.design, study.height, study.loading.concrete_strength)
    rows: list[list[str | Marked]] = []
    exact = False
    for run in runs:
        others = [in_sentence(theirs.var.label) for theirs, _ in sim.scenario_differences(run, study.scenario)]
        exact |= not (others or differences)
        match: str | Marked = f"Other {listed(others)}" if others else "Same scenario"
        rows.append([
            match if others or differences else Marked("Simulated", own=True), *_scenario_cells(run, system),
            "–" if run.index is None else f"{run.index:.2f}",
            " or ".join(f"{spalled:g} / {buckled:g}" for spalled, buckled in run.damage) or "–",
            run.rating or "–", run.modes or "–", run.clause,
        ])  # fmt: skip
    return Sheet(
        "multi-hazard-simulations",
        "This case was simulated" if exact else "Nearby simulations",
        ["Run", *_scenario_heads(system), "Index", "Spalled / buckled (%)", "Damage", "Modes", "Source"],
        rows,
        note=f"{_named(differences, system)} Every run had a truck of {TRUCK.of(SIMULATED_TRUCK).text(system)} and a "
        f"standoff of {STANDOFF.of(SIMULATED_STANDOFF).text(system, 3)}. Where tables conflict, both are shown and "
        f"the worse is rated. {_MODE_KEY}",
    )


def nearby_frames(study: Study, system: System) -> Sheet:
    runs = sim.nearest((run for _, run in sim.FRAME_RUNS), study.design, study.height)
    differences = sim.column_differences(runs[0], study.design, study.height, study.loading.concrete_strength)
    rows = {
        (str(columns), *_scenario_cells(run, system), run.modes): run.clause
        for columns, run in sim.FRAME_RUNS
        if run in runs
    }
    return Sheet(
        "multi-hazard-frames",
        "Nearby simulations of whole piers",
        ["Columns", *_scenario_heads(system), "Modes", "Source"],
        [[*row, clause] for row, clause in sorted(rows.items(), key=lambda item: item[0][0])],
        note=f"{_named([pair for pair in differences if pair[0].var is not g.HEIGHT], system)} {_MODE_KEY}",
        folded=True,
    )
