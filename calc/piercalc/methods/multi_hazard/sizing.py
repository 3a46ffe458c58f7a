"""The protection that meets a target under the owner's scenario: a new column, or a wrap, and that wrap's bond."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from itertools import product

import numpy as np

from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.maths import Num
from piercalc.core.table import read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.methods.multi_hazard.damage import (
    DIAMETER,
    LIMITS,
    MATC,
    Damage,
    Design,
    axial_ratio,
    capacity_of,
    damage_of,
)
from piercalc.methods.multi_hazard.inputs import NORMAL_STRESS, SHEAR_STRESS, SYSTEM, Bond
from piercalc.model.section import circle_area

GRID = tuple(product((0.75, 0.9, 1.05, 1.2, 1.35), (0.01, 0.02, 0.03), (0.3, 0.2, 0.1)))  # m, steel ratio, m
# The same in inches to three figures: rounded to the safe side, but inward at the ends of the study's ranges.
_INCH_GRID = tuple(
    (diameter * 0.0254, ratio, spacing * 0.0254)
    for diameter, ratio, spacing in product((29.6, 35.5, 41.4, 47.3, 53.1), (0.01, 0.02, 0.03), (11.8, 7.87, 3.94))
)
PRINTED_GRIDS = {"si": GRID, "us": _INCH_GRID}
WRAP_CHARGE = Quantity(1000.0, u.KILOGRAM)  # every wrapped run with an index had this charge
THICKNESS = Var("Thickness", "t", u.MILLIMETRE).least()
BOND_RATIO = Var("Bond ratio", "f")
_BOND_STRENGTHS = {"cfrp": (32.0, 29.4), "polyurea": (1.04, 6.9)}  # MPa, normal and shear


@equation(
    BOND_RATIO, MATC.eq("6.1"), sn=NORMAL_STRESS, ss=SHEAR_STRESS,
    N=NORMAL_STRESS.named("N", "Normal bond strength"), S=SHEAR_STRESS.named("S", "Shear bond strength"),
)  # fmt: skip
def bond_ratio(sn: Num, ss: Num, N: Num, S: Num) -> Num:
    """Interaction of the normal and shear stresses at the wrap's interface. It debonds at 1."""
    return (sn / N) ** 2 + (ss / S) ** 2


@dataclass(frozen=True)
class Loading:
    """What a new column shares with the one entered."""

    concrete_strength: Quantity
    steel_strength: Quantity
    service_load: Quantity
    energy: Quantity


@dataclass(frozen=True)
class WrapRun:
    system: str
    diameter: Quantity
    thickness: Quantity
    index: float
    table: str


def designs_meeting(
    target: str, loading: Loading, grid: Sequence[tuple[float, float, float]] = GRID
) -> list[tuple[Design, Damage]]:
    """The grid's designs that meet the target: by diameter, then steel, then the wider spacing."""
    quiet = Trace(keep=False)
    diameters, ratios, spacings = np.array(grid).T
    gross = circle_area(D=Quantity(diameters, u.METRE))
    capacities = capacity_of(gross, gross * ratios, loading.concrete_strength, loading.steel_strength, quiet)
    alphas: Num = np.round(axial_ratio(N=loading.service_load, Pn=capacities).value, 10)
    every = Design(Quantity(diameters, u.METRE), ratios, Quantity(spacings, u.METRE), alphas)
    damages = np.array(astuple(damage_of(every, loading.energy, quiet))).T.tolist()
    candidates = [
        (Design(Quantity(diameter, u.METRE), ratio, Quantity(spacing, u.METRE), alpha), Damage(*indices))
        for (diameter, ratio, spacing), alpha, indices in zip(grid, alphas.tolist(), damages, strict=True)
    ]
    return [(design, damage) for design, damage in candidates if damage.index < LIMITS[target]]


def _wrap_runs() -> tuple[WrapRun, ...]:
    """Where the tables give one run two indices, the worse is kept."""
    worst = {}
    for row in sorted(read_rows(__file__, "wraps.csv"), key=lambda row: float(row["index"])):
        key = row["system"].lower(), float(row["diameter_mm"]), float(row["thickness_mm"])
        sizes = Quantity(key[1], u.MILLIMETRE), Quantity(key[2], u.MILLIMETRE)
        worst[key] = WrapRun(key[0], *sizes, float(row["index"]), row["table"])
    return tuple(worst[key] for key in sorted(worst))


WRAP_RUNS = _wrap_runs()


def thinnest_wrap(system: str, diameter: Quantity, target: str, trace: Trace) -> WrapRun | None:
    """Among the runs on a column no thicker than this one. Nothing is interpolated."""
    runs = [run for run in WRAP_RUNS if run.system == system and run.diameter <= diameter]
    best = min(
        (run for run in runs if run.index < LIMITS[target]),
        key=lambda run: (run.thickness.value, run.index),
        default=None,
    )
    name = SYSTEM.choices[system]
    if best is None:
        trace.note(f"no_{system}_run", f"{name}: no simulated thickness reaches {target} on a column of this size.")
        return None
    trace.finding(
        THICKNESS.named("t", f"{name} thickness").of(best.thickness),
        MATC.table(best.table),
        f"The thinnest simulated wrap with an index under {LIMITS[target]}, on a column no thicker than this one.",
        DIAMETER.named("D", "Simulated diameter").of(best.diameter),
        Var("Simulated index", "ξ").of(best.index),
    )
    return best


def check_bond(bond: Bond, trace: Trace) -> float:
    N, S = (Quantity(strength, u.MEGAPASCAL) for strength in _BOND_STRENGTHS[bond.system])
    ratio: float = trace.step(bond_ratio, sn=bond.normal_stress, ss=bond.shear_stress, N=N, S=S).value
    holds = trace.check("Does the bond hold?", BOND_RATIO.of(ratio), "<", Var("Limit").of(1.0), bond_ratio.source)
    trace.doubt("debonds", "The wrap debonds under the stresses entered.", when=not holds)
    return ratio
