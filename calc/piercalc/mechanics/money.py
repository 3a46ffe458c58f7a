"""Loss, cost and benefit in present dollars, for one pier or for columns of them. NaN means not priced."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from piercalc.core.formatting import in_sentence
from piercalc.core.maths import Num
from piercalc.model.prices import Prices

# Each quantity of work, in feet, cubic yards or a count, and the key of its price.
PRICE_OF = {
    "piers": "setup",
    "tl5_barrier": "barrier_per_ft",
    "concrete_barrier": "barrier_per_ft",
    "guardrail": "guardrail_per_ft",
    "end_treatments": "end_treatment",
    "concrete": "concrete_per_yd3",
    "barrier_removed": "removal_per_ft",
}
# A risk is given in parts, each with the key of the owner's share of it that is left. An exposed part is left whole.
COLLAPSES = {"collapses": "", "shielded": "barrier_collapses_left", "strengthened": "retrofit_collapses_left"}
CRASHES = {"crashes": "", "behind_barrier": "barrier_crashes_left", "behind_guardrail": "guardrail_crashes_left"}
_OF_A_LOSS = (
    "deck_per_ft2", "closure_days", "closure_days_beneath", "detour_miles_beneath", "vehicle_mile", "deaths", "life",
)  # fmt: skip

Amounts = Mapping[str, Num]  # by the keys above


def times(amount: Num, price: Num) -> Num:
    """None of a thing needs no price."""
    return np.where(np.equal(amount, 0), 0.0, np.multiply(amount, price))


def annuity(prices: Prices) -> float:
    """The present value of a dollar a year."""
    rate, years = prices.amount("discount_rate"), prices.amount("years")
    return years if rate == 0 else float(-np.expm1(-years * np.log1p(rate)) / rate)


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


def frequency(prices: Prices, risk: Amounts, parts: Mapping[str, str]) -> Num:
    """`parts` is `COLLAPSES` or `CRASHES`."""
    return sum(times(risk.get(key, 0), prices.amount(share) if share else 1) for key, share in parts.items())


def yearly_loss(prices: Prices, loss: Num, *, collapses: Num, crashes: Num) -> Num:
    return times(collapses, loss) + times(crashes, prices.amount("severe_crash"))


class Worth(NamedTuple):
    """`collapses` and `crashes` are those removed a year. `benefit` is net of upkeep.

    `break_even` is the loss from a collapse at which the benefit would equal the cost.
    """

    cost: Num
    benefit: Num
    collapses: Num
    crashes: Num
    break_even: Num


def worth_of(prices: Prices, work: Amounts, loss: Num) -> Worth:
    """`work` has its quantities, and what it takes from each part of the risk. The cost is rounded up to the dollar."""
    cost = np.ceil(np.round(sum(times(work.get(key, 0), prices.amount(price)) for key, price in PRICE_OF.items()), 6))
    collapses, crashes = frequency(prices, work, COLLAPSES), frequency(prices, work, CRASHES)
    factor, upkeep = annuity(prices), times(prices.amount("upkeep"), cost)
    benefit = (yearly_loss(prices, loss, collapses=collapses, crashes=crashes) - upkeep) * factor
    short = cost / factor + upkeep - times(crashes, prices.amount("severe_crash"))
    return Worth(cost, benefit, collapses, crashes, np.maximum(short, 0) / np.where(collapses > 0, collapses, np.nan))


def wanted_prices(prices: Prices, work: Amounts, loss: Num) -> list[str]:
    """The keys of the prices that `worth_of` needs and lacks."""
    used = {key for key, amount in work.items() if np.any(amount != 0)}
    names = ["discount_rate", "years", "upkeep"]
    if np.isnan(loss).any() and not used.isdisjoint(COLLAPSES):
        names += [name for name in _OF_A_LOSS if not prices.sound(name)] or ["collapse_loss"]
    names += ["severe_crash"] * (not used.isdisjoint(CRASHES))
    names += [name for key, name in (PRICE_OF | COLLAPSES | CRASHES).items() if key in used and name]
    return [name for name in names if not prices.sound(name)]


def labels_of(names: Iterable[str]) -> list[str]:
    return [in_sentence(Prices.fields[name].var.label.partition(" (")[0]) for name in dict.fromkeys(names)]


def dollars(amount: float) -> str:
    """To three figures, since no price is known better."""
    if math.isnan(amount):
        return "not priced"
    size, sign = float(f"{abs(amount):.3g}"), "−" if amount <= -0.5 else ""
    return f"{sign}${size / 1e6:,g} million" if size >= 1e6 else f"{sign}${size:,.0f}"


def ratio_text(ratio: float) -> str:
    """Rounded down, so that an option that does not pay never shows 1.0."""
    return "–" if not math.isfinite(ratio) else f"{math.floor(ratio * 10 + 1e-9) / 10:,.1f}".replace("-", "−")
