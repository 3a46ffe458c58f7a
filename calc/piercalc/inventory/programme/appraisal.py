"""The works at the owner's prices: each site's loss, and each option's cost and benefit."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from piercalc.core.errors import Fault, InputError
from piercalc.core.formatting import listed
from piercalc.core.maths import Num
from piercalc.inventory.output.result import Screening
from piercalc.inventory.output.selection import Keep, selected
from piercalc.inventory.programme.knapsack import Knapsack, knapsack
from piercalc.inventory.programme.works import SIZES, Works
from piercalc.inventory.rating.outcomes import CANNOT_SCREEN
from piercalc.inventory.sites import Columns
from piercalc.mechanics import money
from piercalc.methods.remedies.money import EXAMPLE_WARNING
from piercalc.model.prices import Prices


@dataclass(frozen=True)
class Appraisal:
    """`sites` are those that are planned for. `loss` and `yearly` have a row for every site of the screening.

    `yearly` is the expected loss at the `planned` case and at the `low` and `high` ends. `options` are those of `Works`
    at the sites, with `money.Worth`'s fields as `cost`, `benefit`, `break_even` and the frequencies `*_removed`.
    """

    works: Works
    prices: Prices
    keep: Keep
    sites: Num
    loss: money.Loss
    yearly: Columns
    options: Columns
    wanted: list[str]

    @property
    def screening(self) -> Screening:
        return self.works.screening

    @cached_property
    def is_priced(self) -> Num:
        return ~np.isnan(self.options["benefit"] + self.options["cost"])

    @cached_property
    def paying(self) -> Num:
        """The options that return at least what they cost."""
        return np.flatnonzero(self.options["benefit"] >= self.options["cost"])

    @cached_property
    def knapsack(self) -> Knapsack:
        """Of the options that are `paying`."""
        site, cost, benefit = (self.options[key][self.paying] for key in ("site", "cost", "benefit"))
        return knapsack(np.unique(site, return_inverse=True)[1], cost, benefit)

    @cached_property
    def is_measured(self) -> Num:
        """Whether a visit has settled each site. Any other is to be visited before anything is built."""
        settled = [site for site, visit in self.screening.visits.items() if not visit.unseen]
        return np.isin(np.arange(len(self.screening.sites.names)), settled)

    @cached_property
    def at_stake(self) -> Num:
        """How far the present value of each site's loss moves from the low end to the high: what a visit settles."""
        return np.where(self.is_measured, 0, (self.yearly["high"] - self.yearly["low"]) * money.annuity(self.prices))

    @cached_property
    def to_visit(self) -> Num:
        sites = self.sites[~self.is_measured[self.sites]]
        return sites[np.argsort(-self.at_stake[sites], kind="stable")]

    @cached_property
    def notes(self) -> list[str]:
        works, noun, sites = self.works, self.screening.sites.noun, self.sites
        protected = self.options["site"][self.options["collapses"] != 0]
        counts = {
            "Options left out because they are not priced": (~self.is_priced).sum(),
            f"{noun.capitalize()}s given the owner's whole loss, since their deck, traffic or detour is not known": (
                np.isnan(sum(self.loss[:3])) & ~np.isnan(self.loss.total)
            )[sites].sum(),
            f"{noun.capitalize()}s that need protection but have room for no option": (
                works.needs[sites] & ~np.isin(sites, protected)
            ).sum(),
            f"{noun.capitalize()}s left out because they cannot be screened": (
                self.screening.rated["outcome"][selected(self.screening, self.keep)] == CANNOT_SCREEN
            ).sum(),
        }
        notes = [EXAMPLE_WARNING] * bool(self.prices.still_examples)
        notes += [f"Prices not entered: {listed(money.labels_of(self.wanted))}."] if self.wanted else []
        return notes + [f"{what}: {count:,}." for what, count in counts.items() if count]


def appraise(works: Works, prices: Prices, keep: Keep | None = None) -> Appraisal:
    """Raises `InputError` if there is nothing to plan for, or if no option can be priced."""
    screening = works.screening
    sites = selected(screening, keep)
    sites = sites[screening.rated["outcome"][sites] < CANNOT_SCREEN]
    if not len(sites):
        advice = "Join the traffic beneath, or bring visits back."
        raise InputError(Fault("", f"No {screening.sites.noun} has a frequency, so there is nothing to plan. {advice}"))
    loss = money.collapse_loss(prices, **works.deck)
    loss = money.Loss(*(np.broadcast_to(each, len(works.needs)) for each in loss))
    ends = {
        end: [money.frequency(prices, risk, parts) for parts in (money.COLLAPSES, money.CRASHES)]
        for end, risk in (("planned", works.risk), ("high", works.risk_high))
    }
    lows = (np.nan_to_num(screening.rated[key]) for key in ("collapse_low", "occupant_low"))
    ends["low"] = [np.minimum(low, planned) for low, planned in zip(lows, ends["planned"], strict=True)]
    yearly = {
        end: money.yearly_loss(prices, loss.total, collapses=collapses, crashes=crashes)
        for end, (collapses, crashes) in ends.items()
    }
    yearly["collapses"], yearly["crashes"] = ends["planned"]
    kept = np.isin(works.options["site"], sites)
    options = {key: column[kept] for key, column in works.options.items()}
    cost, benefit, collapses, crashes, break_even = money.worth_of(prices, options, loss.total[options["site"]])
    wanted = money.wanted_prices(prices, options, loss.total[options["site"]])
    wanted += [name for name in SIZES if not prices.sound(name)] if np.isnan(cost).any() else []
    if wanted and np.isnan(benefit).all():
        raise InputError(*(Fault(f"prices.{name}", "is missing, and no price has a default") for name in wanted))
    options |= {"cost": cost, "benefit": benefit, "break_even": break_even}
    options |= {"collapses_removed": collapses, "crashes_removed": crashes}
    return Appraisal(works, prices, keep or {}, sites, loss, yearly, options, wanted)
