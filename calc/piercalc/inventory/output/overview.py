"""The ranking as a whole: how much of the risk the worst sites hold, and where they are."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from piercalc.core.exhibits import Chart, Scale, Series
from piercalc.core.maths import Num
from piercalc.inventory.output.result import Screening
from piercalc.inventory.rating.outcomes import CANNOT_SCREEN

_MOST_POINTS = 100
_MAP_GRID = 120  # cells across; sites that were not screened are drawn once a cell
_FEW_SITES = 50


def concentration(screening: Screening) -> Chart | None:
    """The running share of the summed high ends. `None` if there is nothing to share out."""
    frequency = screening.rated["collapse"][screening.ranking]
    running = np.cumsum(frequency[~np.isnan(frequency)])
    if len(running) < 2 or not running[-1]:
        return None
    count, noun = len(running), screening.sites.noun
    shares = np.append(0, 100 * running / running[-1])
    half = int(shares.searchsorted(50))
    # Closer together at the start, where the curve is steep.
    ranks = np.unique(np.append(np.round(np.linspace(0, 1, _MOST_POINTS) ** 2 * count).astype(int), half))
    return Chart(
        "risk-concentration",
        f"How much of the risk the worst {noun}s hold",
        Scale(f"{noun.capitalize()}s, worst first", 0, count),
        Scale("Share of the total risk (%)", 0, 100),
        [
            Series("Running share", ranks, shares[ranks]),
            Series("If all were alike", [0, count], [0, 100], "dashed"),
            Series(f"The worst {half:,}", [half], [shares[half]], "point"),
        ],
        f"The worst {half:,} of the {count:,} screened hold{'s' * (half == 1)} {shares[half]:.0f} % of the collapse "
        "frequency, at its high end.",
    )


class Plotted(NamedTuple):
    """The sites to draw, how many cannot be, and a degree of longitude as a share of a degree of latitude."""

    sites: Num
    left_off: int
    aspect: float


def plotted(screening: Screening) -> Plotted:
    """One mistyped coordinate would shrink a state to a dot, so sites far from all the rest are left off."""
    places = np.array([screening.sites.values[key] for key in ("longitude", "latitude")])
    kept = ~np.isnan(places).any(axis=0)
    if not kept.any():
        return Plotted(np.flatnonzero(kept), len(kept), 1)
    ordered = np.sort(places[:, kept])
    trim = ordered.shape[1] // _FEW_SITES
    low, high = ordered[:, [trim]], ordered[:, [-1 - trim]]
    span = max(float((high - low).max()), 0.1)
    kept &= ((places >= low - span / 2) & (places <= high + span / 2)).all(axis=0)
    outcome = screening.rated["outcome"]
    others = np.flatnonzero(kept & (outcome >= CANNOT_SCREEN))
    column, row = np.round((places[:, others] - low + span) / span * _MAP_GRID).astype(int)
    _, first = np.unique((column * 4 * _MAP_GRID + row) * 2 + outcome[others] - CANNOT_SCREEN, return_index=True)
    sites = np.append(others[first], np.flatnonzero(kept & (outcome < CANNOT_SCREEN)))
    return Plotted(sites, int((~kept).sum()), math.cos(math.radians(min(abs(low[1, 0] + high[1, 0]) / 2, 80))))
