"""The collapse chain link by link, and the chart of frequency against capacity."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from piercalc import glossary as g
from piercalc.core.exhibits import Chart, Exhibit, Marked, Scale, Series, Sheet
from piercalc.core.formatting import against, figures
from piercalc.core.units import KIP, Quantity, System
from piercalc.mechanics.roadside.site_factor import FACTORS, SITE_FACTOR
from piercalc.methods.collapse.forces import PRINTS_AS_ZERO, STRONGEST, WEAKEST
from piercalc.methods.collapse.risk import Rating, Risk

DECADES_BELOW_LIMIT = 2
CHAIN_HEADER = [
    "Direction",
    "Site factor\nN",
    "× Encroach\u00adments\nHVE",
    "× Collision\nP(C|HVE)",
    "= Hits a year\nH_i",
    "× Overload\nP(Q>R|C)",
    "= Collapses a year\nAF_i",
]


def exhibits(
    risk: Risk, rating: Rating | None, capacity: Quantity | None, design_force: Quantity, system: System
) -> Iterator[Exhibit]:
    yield _chain(risk, rating)
    yield _chart(risk, rating, capacity, design_force, system)
    yield Sheet(
        "collapse-factors",
        "Site factors",
        ["Direction", *(f"{var.label.removesuffix(' factor')}\n{var.symbol}" for var in (*FACTORS, SITE_FACTOR))],
        [
            [
                each.name.removeprefix("Direction "),
                *(f"{factor:.3f}" for factor in (*each.hits.site.factors, each.hits.site.value)),
            ]
            for each in risk.exposures
        ],
    )


def _chain(risk: Risk, rating: Rating | None) -> Sheet:
    rows: list[list[str | Marked]] = []
    for i, each in enumerate(risk.exposures):
        hits = each.hits
        rows.append(
            [
                each.name.removeprefix("Direction "),
                *map(figures, (hits.site.value, hits.encroachments, hits.collision, hits.per_year)),
            ]
        )
        if rating is None:
            rows[-1] += ["no capacity", "–"]
            continue
        link = rating.links[i]
        chance = figures(link.exceedance) if link.exceedance else f"< {figures(PRINTS_AS_ZERO)}"
        noted = chance if link.provenance == "printed" else f"{chance} ({link.provenance})"
        rows[-1] += [
            Marked(noted, "caution") if link.provenance == "estimated" else noted,
            figures(link.frequency) if link.exceedance else f"< {figures(hits.per_year * PRINTS_AS_ZERO, 2)}",
        ]
    all_hits = figures(sum(each.hits.per_year for each in risk.exposures))
    collapses = against(rating.frequency, risk.limit, 4) if rating and rating.frequency else "–"
    return Sheet(
        "collapse-chain",
        "The chain, link by link",
        CHAIN_HEADER,
        rows,
        [["Pier", "", "", "", all_hits, "", collapses]],
    )


def _chart(
    risk: Risk, rating: Rating | None, capacity: Quantity | None, design_force: Quantity, system: System
) -> Chart:
    unit = g.CAPACITY.shown(system)
    capacities = Quantity(np.r_[0.0, np.arange(WEAKEST, STRONGEST + 1, 10.0)], KIP)
    frequencies = risk.frequency_at(capacities)
    own = rating.frequency if rating and rating.frequency else risk.limit
    lowest = min(risk.limit / 10**DECADES_BELOW_LIMIT, own / 2, (frequencies[0] or 1) / 10)
    low = 10.0 ** max(math.floor(math.log10(lowest)), -12)
    high = 10.0 ** math.ceil(math.log10(max(frequencies[0], risk.limit) * 1.5))
    right = max(Quantity(STRONGEST, KIP), design_force * 1.05, (capacity or design_force) * 1.05).to(unit)
    visible = frequencies > 0
    series = [
        Series("At other capacities", capacities.to(unit)[visible], frequencies[visible]),
        Series(f"Limit {figures(risk.limit)}", [0, right], [risk.limit] * 2, "limit", "bad"),
        Series(g.CAPACITY.of(design_force).text(system), [design_force.to(unit)] * 2, [low, high], "limit"),
    ]
    if rating and capacity and rating.frequency >= low:
        series.append(Series("This pier", [capacity.to(unit)], [rating.frequency], "point"))
    return Chart(
        "collapse-curve",
        "Collapse frequency against capacity",
        Scale(g.CAPACITY.heading(system), 0, right),
        Scale("Collapses a year", low, high, log=True),
        series,
        "The column's size is held as entered. The curve ends where the force table reads 0.0000.",
    )
