"""The site's trucks beside the specification's table."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from piercalc import glossary as g
from piercalc.core.exhibits import Chart, Exhibit, Prose, Scale, Series, Sheet
from piercalc.core.formatting import figures
from piercalc.core.maths import Num
from piercalc.core.units import KIP, MPH, Quantity, System
from piercalc.methods.collapse.forces import STRONGEST, WEAKEST
from piercalc.methods.collapse.risk import Risk
from piercalc.methods.site_trucks.forces import ENERGY, SPEED, TRAILERS, kinetic_energy
from piercalc.methods.site_trucks.overload import Site

CRASH_TEST_WEIGHT, CRASH_TEST_SPEED = Quantity(80, KIP), Quantity(50, MPH)
_LIMITS = (
    "The report prints no force model. Ours has six constants, fitted to 126 cells of its table. It is within 0.009 "
    "of every other legible cell; where the table is between 0.001 and 0.01 it can be 20 % low or 45 % high.",
    "Weight is not an input. The peak force comes from the engine striking the column, and no model based on gross "
    "weight fits the table.",
    "Cargo impact is not modelled, so a route with heavy rigid loads needs a separate check.",
    "The force does not vary with the column's size, the angle or braking. The single-unit force rests on the table "
    "alone: the report has no test of one.",
)


def chance_text(chance: float) -> str:
    return f"{chance:.3f}" if chance >= 0.001 else "under 0.001"


def table_exceedance(risk: Risk, site: Site, capacity: Quantity) -> Num:
    """The table's chance, averaged over the directions as the site's is."""
    return sum(
        weight * risk.table.exceedance(each.road_class, each.hits.approach.speed, capacity)
        for each, weight in zip(risk.exposures, site.weights, strict=True)
    )


def exhibits(risk: Risk, site: Site, capacity: Quantity | None, system: System) -> Iterator[Exhibit]:
    yield _trucks(risk, site, capacity, system)
    yield _chart(risk, site, capacity, system)
    yield Prose("site-trucks-limits", "What this model leaves out", (*_LIMITS, *_energy(site, system)), folded=True)


def _trucks(risk: Risk, site: Site, capacity: Quantity | None, system: System) -> Sheet:
    unit = SPEED.shown(system)
    rows = []
    for i, (each, traffic) in enumerate(zip(risk.exposures, site.traffic, strict=True)):
        chances = [float(stream.exceedance(capacity.to(KIP))) if capacity else None for stream in traffic]
        for stream, chance in zip(traffic, chances, strict=True):
            mean, deviation = (figures(Quantity(mph, MPH).to(unit), 3) for mph in (stream.mean, stream.deviation))
            cells = [f"{stream.share:.3f}", f"{mean} ± {deviation}", "–" if chance is None else chance_text(chance), ""]
            rows.append([str(i + 1), stream.group.name, *cells])
        if capacity:
            own = sum(stream.share * (chance or 0) for stream, chance in zip(traffic, chances, strict=True))
            tabled = risk.table.exceedance(each.road_class, each.hits.approach.speed, capacity)
            rows.append([str(i + 1), "All", "1.000", "", chance_text(own), chance_text(tabled)])
    header = ["Direction", "Trucks", "Share", f"Speed ({unit.symbol})\nμ ± σ", "Overload\nP(R)", "The table\nP(Q>R|C)"]
    return Sheet("site-trucks-groups", "The site's trucks beside the table", header, rows)


def _chart(risk: Risk, site: Site, capacity: Quantity | None, system: System) -> Chart:
    unit = g.CAPACITY.shown(system)
    capacities = Quantity(np.arange(WEAKEST, STRONGEST + 1, 25.0), KIP)
    series = [
        Series("The site's trucks", capacities.to(unit), site.exceedance(capacities.value)),
        Series("The specification's table", capacities.to(unit), table_exceedance(risk, site, capacities), "dashed"),
    ]
    if capacity:
        series.append(Series("This pier", [capacity.to(unit)], [float(site.exceedance(capacity.to(KIP)))], "point"))
    right = max(Quantity(STRONGEST, KIP).to(unit), capacity.to(unit) * 1.05 if capacity else 0)
    return Chart(
        "site-trucks-curve",
        "Chance of an overload against capacity",
        Scale(g.CAPACITY.heading(system), 0, right),
        Scale("Chance that the force exceeds it", 0, 1),
        series,
        "The directions are weighted by how often each hits the pier." if len(site.traffic) > 1 else "",
    )


def _energy(site: Site, system: System) -> Iterator[str]:
    if speeds := [stream.mean for stream in site.streams() if stream.group == TRAILERS]:
        own, test = (
            f"{ENERGY.of(kinetic_energy(W=CRASH_TEST_WEIGHT, V=speed)).text(system)} at {SPEED.of(speed).text(system)}"
            for speed in (Quantity(max(speeds), MPH), CRASH_TEST_SPEED)
        )
        yield (
            f"For comparison only: a truck of {g.FORCE.of(CRASH_TEST_WEIGHT).text(system)} carries {own}, the "
            f"tractor-trailers' mean here, against {test} in the crash tests behind the design force."
        )
