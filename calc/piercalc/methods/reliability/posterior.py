"""How uncertain each regression is: its scatter, and the covariance of its fitted coefficients."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from piercalc.core.maths import Num
from piercalc.core.sources import Source
from piercalc.core.table import read_rows
from piercalc.methods.reliability.terms import SHARMA


@dataclass(frozen=True, eq=False)
class Posterior:
    """Four coefficients, then the scatter σ. `terms` names what each multiplies."""

    source: Source
    terms: tuple[str, ...]
    means: Num
    deviations: Num
    correlations: Num

    @property
    def scatter(self) -> float:
        return float(self.means[-1])

    def variance(self, weights: tuple[Num, ...]) -> Num:
        """The variance of the five parameters' weighted sum. Weights may be grids."""
        scaled = np.stack(np.broadcast_arrays(*weights), axis=-1) * self.deviations
        return ((scaled @ self.correlations) * scaled).sum(axis=-1)


def _read() -> dict[str, Posterior]:
    models: dict[str, list[dict[str, str]]] = {}
    for row in read_rows(__file__, "posteriors.csv"):
        models.setdefault(row["model"], []).append(row)
    posteriors = {}
    for model, rows in models.items():
        below = np.array([[float(row.get(f"r{j}") or 0) for j in range(1, 6)] for row in rows])
        means, deviations = (np.array([float(row[name]) for row in rows]) for name in ("mean", "sd"))
        terms = tuple(row["term"] for row in rows)
        posteriors[model] = Posterior(
            SHARMA.table(rows[0]["table"]), terms, means, deviations, below + below.T + np.eye(len(rows))
        )
    return posteriors


POSTERIORS = _read()
