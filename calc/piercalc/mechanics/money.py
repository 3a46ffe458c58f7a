"""Loss, cost and benefit in present dollars, for one pier or for columns of them. NaN means not priced."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from piercalc.core.formatting import in_sentence
from piercalc.core.maths import Num
from piercalc.model.prices import Prices

# Each quantity of work, in feet, cubic yards or a count, and the key of its price.
PRICE_OF = {
    "barrier": "barrier_per_ft",
    "guardrail": "guardrail_per_ft",
    "ends": "end_treatment",
    "concrete": "concrete_per_yd3",
    "piers": "setup",
}
TERMS = ("discount_rate", "years", "upkeep")


def times(amount: Num, price: Num) -> Num:
    """None of a thing needs no price."""
    return np.where(np.equal(amount, 0), 0.0, np.multiply(amount, price))


def annuity(prices: Prices) -> float:
    """The present value of a dollar a year."""
    rate, years = prices.amount("discount_rate"), prices.amount("years")
    return years if rate == 0 else float((1 - np.power(1 + rate, -years)) / rate)


class Loss(NamedTuple):
    """From one collapse. Where a part is not known, `total` is the owner's figure for a whole loss, if there is one."""

    replacement: Num
    detours: Num
    casualties: Num
    total: Num


def collapse_loss(prices: Prices, *, square_feet: Num, aadt_on_top: Num, detour_miles: Num, aadt_beneath: Num) -> Loss:
    price = prices.amount
    replacement = square_feet * price("deck_per_ft2")
    miles = times(price("closure_days"), aadt_on_top * detour_miles)
    miles = miles + times(price("closure_days_beneath"), aadt_beneath * price("detour_miles_beneath"))
    detours, casualties = times(miles, price("vehicle_mile")), times(price("deaths"), price("life"))
    total = replacement + detours + casualties
    return Loss(replacement, detours, casualties, np.where(np.isnan(total), price("collapse_loss"), total))


def yearly_loss(prices: Prices, loss: Num, *, collapses: Num, crashes: Num) -> Num:
    return times(collapses, loss) + times(crashes, prices.amount("severe_crash"))


def cost_of(prices: Prices, quantities: Mapping[str, Num]) -> Num:
    """Rounded up to the dollar."""
    return np.ceil(np.round(sum(times(amount, prices.amount(PRICE_OF[key])) for key, amount in quantities.items()), 6))


def benefit_of(prices: Prices, cost: Num, loss: Num, *, collapses_removed: Num, crashes_removed: Num) -> Num:
    """Net of upkeep."""
    saved = yearly_loss(prices, loss, collapses=collapses_removed, crashes=crashes_removed)
    return (saved - times(prices.amount("upkeep"), cost)) * annuity(prices)


def labels_of(prices: Prices, names: list[str]) -> list[str]:
    """The labels of those prices that are not entered."""
    absent = (prices.fields[name].var.label for name in dict.fromkeys(names) if not prices.sound(name))
    return [in_sentence(label.partition(" (")[0]) for label in absent]


def dollars(amount: float) -> str:
    """To three figures, since no price is known better."""
    if amount != amount:
        return "not priced"
    size = float(f"{abs(amount):.3g}")
    return f"{'−' * (amount < 0)}${size / 1e6:,g} million" if size >= 1e6 else f"{'−' * (amount < 0)}${size:,.0f}"
