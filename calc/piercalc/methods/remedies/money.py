"""What each option costs and returns, by the owner's prices. It decides nothing."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from piercalc.core.exhibits import Sheet
from piercalc.core.formatting import figures, listed
from piercalc.core.units import SQUARE_FOOT, Quantity, System
from piercalc.mechanics import money
from piercalc.mechanics.barrier.site import sites_of
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.remedies.option import Option, Trials
from piercalc.methods.retrofit.quantities import ITEMS
from piercalc.model.prices import Deck, Prices

EXAMPLE_WARNING = "Some prices are still the examples, which only show the scale."
_PRICED_LEVERS = ("barrier", "infill-wall", "infill-wall-flush", "collars")


def risk_of(case: Case, as_built: Case) -> dict[str, float]:
    """The parts of `money.COLLAPSES` and `money.CRASHES`. NaN where a method gives no figure."""
    return _collapses(case, as_built) | _crashes(case, as_built)


def _collapses(case: Case, as_built: Case) -> dict[str, float]:
    is_cased = bool(case.pier.surround) and not case.pier.strut_capacity
    result = (as_built if is_cased else case).result(registry.COLLAPSE)
    if not result.findings or result["frequency"] is None:
        return {"collapses": math.nan}
    if is_cased:
        return {"strengthened": result["frequency"]}
    if result["frequency_left"] is not None:
        return {"collapses": result["frequency_left"]}
    return {"collapses": result["exposed_frequency"], "shielded": result["frequency"] - result["exposed_frequency"]}


def _crashes(case: Case, as_built: Case) -> dict[str, float]:
    result, before = case.result(registry.OCCUPANT), as_built.result(registry.OCCUPANT)
    if not (result.findings and before.findings):
        return {"crashes": math.nan}
    # The method takes a wall for one column, whatever its length, so the fall that this gives is not credited.
    scale = max(before["frequency"] / result["frequency"], 1) if case.pier.surround and result["frequency"] else 1
    if result["frequency_left"] is not None:
        return {"crashes": scale * result["frequency_left"]}
    is_rigid = any(site.is_entered and site.kind("tl3") == "concrete" for site in sites_of(case.pier))
    behind = scale * (result["frequency"] - result["exposed_frequency"])
    return {
        "crashes": scale * result["exposed_frequency"],
        "behind_barrier" if is_rigid else "behind_guardrail": behind,
    }


def work_between(before: Case, after: Case, quantities: Mapping[str, Quantity]) -> dict[str, float]:
    """As `money.worth_of` takes it."""
    old, new = risk_of(before, before), risk_of(after, before)
    removed = {key: old.get(key, 0) - new.get(key, 0) for key in (*money.COLLAPSES, *money.CRASHES)}
    return {"piers": 1, **{key: each.to(ITEMS[key].unit) for key, each in quantities.items()}, **removed}


def deck_facts(deck: Deck) -> dict[str, float]:
    """Those that are entered, as `money.collapse_loss` takes them."""
    facts = {"square_feet": deck.area.to(SQUARE_FOOT)} if deck.sound("area") else {}
    facts |= {"aadt_on_top": deck.aadt} if deck.sound("aadt") else {}
    return facts | ({"detour_miles": deck.detour_miles} if deck.sound("detour_miles") else {})


def traffic_beneath(case: Case) -> float:
    """On all the project's roads. A pier with directions knows only its own, and each gives its road's total."""
    if roads := case.pier.roads.listed if case.pier.its_roads else ():
        return float(sum(road.aadt if road.sound("aadt") else math.nan for road in roads))
    return float(sum({each.aadt if each.has("aadt") else math.nan for each in case.pier.directions}))


@dataclass(frozen=True)
class Priced:
    """`worths` are by the option's id. There are none if the project has no prices."""

    worths: Mapping[str, money.Worth] = field(default_factory=dict)
    note: str = ""
    working: tuple[Sheet, ...] = ()

    def as_json(self, option: Option) -> dict[str, float | None]:
        if not (worth := self.worths.get(option.id)):
            return {}
        amounts = {"cost": worth.cost, "benefit": worth.benefit, "ratio": worth.benefit / max(worth.cost, 1)}
        return {key: float(each) if math.isfinite(each) else None for key, each in amounts.items()}

    def cost(self, option: Option) -> str:
        return money.dollars(float(self.worths[option.id].cost))

    def benefit(self, option: Option) -> str:
        return money.dollars(float(self.worths[option.id].benefit))

    def ratio(self, option: Option) -> str:
        return money.ratio_text(self.as_json(option)["ratio"] or math.nan)


def priced(options: tuple[Option, ...], trials: Trials) -> Priced:
    case, top = trials.case, trials.case.pier.roads
    if not (top.raw.get("prices") and any(each.changes for each in options)):
        return Priced()
    if any(not top.sound(name) or getattr(top, name).faults for name in ("prices", "deck") if name in top.raw):
        return Priced(note="Nothing is priced, since the prices or the deck have an error.")
    prices, unknown = top.prices, dict.fromkeys(("square_feet", "aadt_on_top", "detour_miles"), math.nan)
    loss = money.collapse_loss(prices, **unknown | deck_facts(top.deck), aadt_beneath=traffic_beneath(case))
    worths, wanted = {}, []
    for option in (each for each in options if each.changes):
        is_priced = option.lever in _PRICED_LEVERS and not option.quantities_wanted
        work = work_between(case, trials(option.changes), option.quantities)
        wanted += money.wanted_prices(prices, work, loss.total) if is_priced else []
        worths[option.id] = money.worth_of(prices, work | ({} if is_priced else {"piers": math.nan}), loss.total)
    basis = "the owner's whole figure" if math.isnan(sum(loss[:3])) else "replacement, detours and deaths"
    notes = [
        f"A collapse is taken to cost {money.dollars(float(loss.total))} ({basis})." * (not math.isnan(loss.total)),
        "Benefits are in present dollars, less upkeep, and change no verdict.",
        "Only barriers, walls and collars are priced." * any(each.lever not in _PRICED_LEVERS for each in options),
        "A benefit needs the pier's capacity and traffic." * math.isnan(sum(risk_of(case, case).values())),
        f"Prices not entered: {listed(money.labels_of(wanted))}." if wanted else "",
        EXAMPLE_WARNING * bool(prices.still_examples),
    ]
    names = {each.id: each.name for each in options if each.id in worths}
    working = _removed(worths, names, prices), _prices(prices, loss, case.system)
    return Priced(worths, " ".join(filter(None, notes)), working)


def _removed(worths: Mapping[str, money.Worth], names: Mapping[str, str], prices: Prices) -> Sheet:
    def text(frequency: float) -> str:
        return "not priced" if math.isnan(frequency) else figures(float(frequency), 3)

    rows = [
        [
            names[id],
            text(each.collapses),
            text(each.crashes),
            "–" if math.isnan(each.break_even) else money.dollars(each.break_even),
        ]
        for id, each in worths.items()
    ]
    factor = "the annuity factor" if math.isnan(money.annuity(prices)) else figures(money.annuity(prices), 4)
    return Sheet(
        "remedies-benefits",
        "Where each benefit comes from",
        ["Option", "Collapses removed a year", "Severe crashes removed a year", "Collapse loss that breaks even"],
        rows,
        note="Benefit = (collapses removed × the loss from one + crashes removed × the cost of one − upkeep) × "
        f"{factor}. Cost = quantities × prices + setting up.",
        folded=True,
    )


def _prices(prices: Prices, loss: money.Loss, system: System) -> Sheet:
    rows = [
        [label, text + " (an example)" * is_example] for _, label, text, is_example in prices.listed(system) if text
    ]
    parts = [[f"Loss from a collapse: {key}", money.dollars(float(each))] for key, each in loss._asdict().items()]
    return Sheet("remedies-prices", "The prices used", ["Price", "Value"], [*rows, *parts], folded=True)
