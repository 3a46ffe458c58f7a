"""Fragility, calibration and hazard curves. All are recomputed here; none is the author's figure."""

from __future__ import annotations

import math
from collections.abc import Iterator
from statistics import NormalDist

import numpy as np

from piercalc.core.exhibits import Chart, Scale, Series
from piercalc.core.formatting import figures
from piercalc.core.maths import Num
from piercalc.core.trace import Trace
from piercalc.core.units import METRE_PER_SECOND, TONNE, Quantity, System
from piercalc.core.variables import Var
from piercalc.methods.reliability import terms as t
from piercalc.methods.reliability.contours import contour_lines
from piercalc.methods.reliability.factors import SOURCE_FACTORS
from piercalc.methods.reliability.forces import Force
from piercalc.methods.reliability.fragility import Fragility, forces_at, fragility, index_at
from piercalc.methods.reliability.hazard import Gumbel
from piercalc.methods.reliability.ranges import MASSES, MOST_INERTIA, SPEEDS
from piercalc.methods.reliability.study import Study

POINTS, GRID = 60, 43
CONTOURS = 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99
_SLOWEST_DRAWN = 2.0  # m/s
_RAREST = 1e-4
_CHANCE = Scale("Chance of exceeding the level", 0, 1)
_RECOMPUTED = "Recomputed from the models; not the author's figure."


def _shown(var: Var, numbers: Num, system: System) -> Num:
    return var.of(Quantity(numbers, var.unit)).number(system)


def _speeds(study: Study, count: int) -> Num:
    own = study.rating.speed.to(METRE_PER_SECOND)
    return np.linspace(min(_SLOWEST_DRAWN, own), max(SPEEDS[1], own), count)


def _slowest(low: float, high: float, system: System) -> Series:
    return Series("Slowest simulated", [_shown(t.VELOCITY, SPEEDS[0], system)] * 2, [low, high], "limit")


def _curves(x: Num, p2: Fragility, p3: Fragility) -> list[Series]:
    return [
        Series("P3 collapse", x, p3.predictive),
        Series("P3 lower bound", x, p3.lower, "dashed"),
        Series("P3 upper bound", x, p3.upper, "dashed"),
        Series("P2 heavy damage", x, p2.predictive),
    ]


def _own_points(study: Study, x: float) -> Series:
    chances = [study.rating.levels[level].fragility.predictive for level in ("P2", "P3")]
    return Series("This impact", [x, x], chances, "point")


def against_speed(study: Study, system: System) -> Chart:
    own = study.rating.mass.to(TONNE)
    tonnes, speeds = max(own, MASSES[0]), _speeds(study, POINTS)
    x = _shown(t.VELOCITY, speeds, system)
    p2, p3 = (fragility(*forces_at(study.member, level, tonnes, speeds), Trace(keep=False)) for level in ("P2", "P3"))
    series = [*_curves(x, p2, p3), _slowest(0, 1, system)]
    if tonnes == own:
        series.append(_own_points(study, t.VELOCITY.of(study.rating.speed).number(system)))
    weight = t.MASS.of(Quantity(tonnes, TONNE)).text(system, 3)
    return Chart(
        "reliability-speed",
        f"Fragility against speed, at {weight}",
        Scale(t.VEHICLE_SPEED.heading(system), 0, x[-1]),
        _CHANCE,
        series,
        _RECOMPUTED + ("" if tonnes == own else " Drawn for the lightest truck simulated, which outweighs yours."),
    )


def contour_maps(study: Study, system: System) -> Iterator[Chart]:
    own = study.rating.mass.to(TONNE)
    tonnes, speeds = np.linspace(MASSES[0], max(MASSES[1], own), GRID), _speeds(study, GRID)
    x, y = _shown(t.VELOCITY, speeds, system), _shown(t.MASS, tonnes, system)
    for level, event in (("P3", "collapse"), ("P2", "heavy damage")):
        # The index is contoured, since it is near linear between grid points and the chance is not.
        indices = index_at(study.member, level, tonnes, speeds[:, None])
        series = [
            Series(f"{100 * chance:g} %", *line, "contour")
            for chance in CONTOURS
            for line in contour_lines(x, y, indices, -NormalDist().inv_cdf(chance))
        ]
        note = _RECOMPUTED
        if not series:
            note += f" The chance is {'under 1' if indices[0, 0] > 0 else 'over 99'} % all over this chart."
        series.append(_slowest(y[0], y[-1], system))
        lightest_sound = study.member.mc.to(TONNE) / (MOST_INERTIA - 1)
        if level == "P3" and lightest_sound > MASSES[0]:
            limit = t.MASS.of(Quantity(lightest_sound, TONNE)).text(system, 3)
            note += f" Under {limit} the column so outweighs the vehicle that the chances are extrapolated."
        if own >= MASSES[0]:
            speed = t.VELOCITY.of(study.rating.speed).number(system)
            series.append(Series("This impact", [speed], [_shown(t.MASS, own, system)], "point"))
        yield Chart(
            f"reliability-contours-{level.lower()}",
            f"Chance of {event} ({level}) by speed and weight",
            Scale(t.VEHICLE_SPEED.heading(system), 0, x[-1]),
            Scale(t.VEHICLE_MASS.heading(system), y[0], y[-1]),
            series,
            note,
            printed=False,
        )


def against_demand(study: Study, system: System) -> Iterator[Chart]:
    """Not drawn where the P3 resistance is withheld, since the curve would give it away."""
    rating = study.rating
    p2, p3 = rating.levels["P2"], rating.levels["P3"]
    if p2.median is None or p3.median is None:
        return
    own = rating.demand if rating.demand_given else None
    top = max(p2.median * 3, p3.median * 3, (own or p3.median) * 1.1).value
    demands = np.linspace(top / POINTS, top, POINTS)
    x = _shown(t.FORCE, demands, system)
    series = _curves(x, *(fragility(level.force, Force(np.log(demands)), Trace(keep=False)) for level in (p2, p3)))
    if own:
        series.append(_own_points(study, t.FORCE.of(own).number(system)))
    yield Chart(
        "reliability-demand",
        "Fragility against a known demand",
        Scale(t.FORCE.named("", "Dynamic shear demand").heading(system), 0, x[-1]),
        _CHANCE,
        series,
        f"{_RECOMPUTED} The resistances are those of this impact.",
        printed=rating.demand_given,
    )


def calibration(study: Study) -> Chart:
    cases = SOURCE_FACTORS | ({"Yours": study.own_statistics} if study.own_statistics else {})
    factors = np.linspace(0.5, 12, POINTS)
    series = [
        Series(f"{name}, φ = {figures(each.resistance_factor)}", factors, each.index_at(factors))
        for name, each in cases.items()
    ]
    printed = np.array([(each.load_factor, each.index_at(each.load_factor)) for each in SOURCE_FACTORS.values()])
    indices = np.concatenate([line.y for line in series])
    series.append(Series("The source's factors", printed[:, 0], printed[:, 1], "markers"))
    return Chart(
        "reliability-calibration",
        "Reliability index against load factor",
        Scale("Load factor γ", 0, factors[-1]),
        Scale("Reliability index β", math.floor(indices.min()), math.ceil(indices.max())),
        series,
        _RECOMPUTED,
        printed=study.own_statistics is not None,
    )


def hazard_curves(study: Study, system: System) -> Iterator[Chart]:
    speeds = {study.impacts_p1.speed: "Speed for P1"}
    speeds |= {total.impacts.speed: f"Speed for {level}" for level, total in study.totals.items()}
    if len(speeds) == 1:
        speeds = dict.fromkeys(speeds, "Speed")
    masses = {study.impacts_p1.mass: "Heaviest vehicle"}
    yield _hazard_curve("weight", t.VEHICLE_MASS, masses, MASSES[0], study, system)
    yield _hazard_curve("speed", t.VEHICLE_SPEED, speeds, SPEEDS[0], study, system)


def _hazard_curve(name: str, var: Var, curves: dict[Gumbel, str], least: float, study: Study, system: System) -> Chart:
    series = []
    for each, label in curves.items():
        rarest = each.mode - each.scale * math.log(-math.log1p(-_RAREST))
        x = np.r_[0, np.linspace(max(0, each.mode - 3 * each.scale), rarest, POINTS)]
        series.append(Series(label, _shown(var, x, system), each.exceedance(x)))
    series.append(Series("Least simulated", [_shown(var, least, system)] * 2, [_RAREST, 1], "limit"))
    return Chart(
        f"reliability-hazard-{name}",
        f"Hazard curve for {name}",
        Scale(var.heading(system), 0, 1.05 * max(line.x[-1] for line in series)),
        Scale(f"Chance of exceeding it in {figures(study.years)} years", _RAREST, 1, log=True),
        series,
        "Recomputed from the Gumbel distributions; not the author's figure.",
        printed=False,
    )
