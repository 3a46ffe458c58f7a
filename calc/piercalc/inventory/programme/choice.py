"""An appraisal's best options for a budget."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from piercalc.core.exhibits import Chart, Scale, Series
from piercalc.core.formatting import listed
from piercalc.core.maths import Num
from piercalc.inventory.programme.appraisal import Appraisal
from piercalc.inventory.programme.works import OPTIONS
from piercalc.mechanics.money import annuity, dollars

_MOST_POINTS, _MOST_NAMED = 60, 5


@dataclass(frozen=True, repr=False)
class Programme:
    """`chosen` are rows of the appraisal's options, the best ratio first. No set has more benefit than `bound`."""

    appraisal: Appraisal
    budget: float
    chosen: Num
    bound: float

    def __repr__(self) -> str:
        return f"<Programme: {self.headline}>"

    @property
    def cost(self) -> float:
        return float(self.appraisal.options["cost"][self.chosen].sum())

    @property
    def benefit(self) -> float:
        return float(self.appraisal.options["benefit"][self.chosen].sum())

    @cached_property
    def sites(self) -> Num:
        return self.appraisal.options["site"][self.chosen]

    @property
    def share_removed(self) -> float:
        """Of the expected loss a year at all the sites that are priced, as a percentage."""
        return float(self._share(self.cost, self.benefit))

    def _share(self, cost: Num, benefit: Num) -> Num:
        appraisal = self.appraisal
        whole = np.nansum(appraisal.yearly["planned"][appraisal.sites])
        saved = benefit / annuity(appraisal.prices) + appraisal.prices.amount("upkeep") * cost
        return np.nan_to_num(100 * saved / whole) if whole else saved * 0

    @property
    def headline(self) -> str:
        count, noun = len(self.chosen), self.appraisal.screening.sites.noun
        if not count:
            return f"No option {'fits the budget' if len(self.appraisal.paying) else 'returns what it costs'}"
        return f"{count:,} {noun}{'s' * (count != 1)} for {dollars(self.cost)}, returning {dollars(self.benefit)}"

    @property
    def notes(self) -> list[str]:
        appraisal, notes = self.appraisal, []
        if unseen := int((~appraisal.is_measured[self.sites]).sum()):
            notes.append(
                f"Visit first: {unseen:,} of the {len(self.chosen):,} chosen. They are planned at the middle of what "
                "is assumed, and may be shielded already."
            )
        if len(self.chosen) and self.budget > appraisal.knapsack.spent[-1] + 1:
            unspent = dollars(self.budget - self.cost)
            notes.append(f"{unspent} is left unspent: every option that adds a benefit and pays for itself is in.")
        protected = self.sites[appraisal.options["collapses"][self.chosen] != 0]
        failing = appraisal.sites[(appraisal.works.needs & appraisal.is_measured)[appraisal.sites]]
        if left := [appraisal.screening.sites.names[site] for site in failing[~np.isin(failing, protected)].tolist()]:
            named = listed([*left[:_MOST_NAMED], *[f"{len(left) - _MOST_NAMED:,} more"] * (len(left) > _MOST_NAMED)])
            notes.append(f"Measured as needing protection, but given none: {named}. Money changes no code verdict.")
        return [*appraisal.notes, *notes]

    @property
    def gap(self) -> str:
        if (more := self.bound - self.benefit) < 1:
            return "No other set of these options returns more within the budget."
        return f"The search was cut short. No set of options could return over {dollars(more)} more."

    def summary(self) -> dict[str, Any]:
        """What `piercalc plan --json` prints."""
        appraisal = self.appraisal
        options, names, kinds = appraisal.options, appraisal.screening.sites.names, list(OPTIONS)
        chosen = np.isin(np.arange(len(options["site"])), self.chosen)
        columns = (*(options[key] for key in ("site", "option", "cost", "benefit")), chosen)
        rows = [
            {"name": names[site], "option": kinds[option], "cost": cost, "benefit": benefit, "chosen": is_chosen}
            for site, option, cost, benefit, is_chosen in zip(*(each.tolist() for each in columns), strict=True)
        ]
        return {
            "budget": self.budget,
            "cost": self.cost,
            "benefit": self.benefit,
            "bound": self.bound,
            "example_prices": appraisal.prices.still_examples,
            "notes": self.notes,
            "options": [row for row in rows if not math.isnan(row["benefit"] + row["cost"])],
            "not_priced": [
                {"name": row["name"], "option": row["option"]}
                for row in rows
                if math.isnan(row["benefit"] + row["cost"])
            ],
        }

    def chart(self) -> Chart | None:
        """`None` if no option pays."""
        sack = self.appraisal.knapsack
        if not len(sack.steps):
            return None
        reach = min(max(3 * self.budget, sack.spent[min(len(sack.steps), 5)]), sack.spent[-1])
        steps = np.unique(sack.spent.searchsorted(np.linspace(0, 1, _MOST_POINTS) ** 2 * reach))
        spent, shares = sack.spent[steps] / 1e6, self._share(sack.spent[steps], sack.gained[steps])
        top = 1.1 * max(float(shares.max()), self.share_removed, 1)
        series = [
            Series("The best for each budget", spent, shares),
            Series("This programme", [self.cost / 1e6], [self.share_removed], "point"),
        ]
        right = 1.05 * float(spent[-1])
        if self.budget / 1e6 <= 2 * right:
            series.append(Series("Budget", [self.budget / 1e6] * 2, [0, top], "limit"))
            right = max(right, 1.1 * self.budget / 1e6)
        return Chart(
            "programme-curve",
            "Risk removed against money spent",
            Scale("Money spent ($ million)", 0, right),
            Scale("Expected loss removed (%)", 0, top),
            series,
            f"Every option that pays for itself would take {dollars(sack.spent[-1])}, and remove "
            f"{self._share(sack.spent[-1], sack.gained[-1]):.0f} % of the expected loss.",
        )


def choose(appraisal: Appraisal, budget: float) -> Programme:
    solution = appraisal.knapsack.solve(budget)
    chosen, options = appraisal.paying[solution.chosen], appraisal.options
    order = np.argsort(-options["benefit"][chosen] / options["cost"][chosen], kind="stable")
    return Programme(appraisal, budget, chosen[order], solution.bound)
