"""Each site's risk, and what each option would build there. No price is read yet but the unmeasured pier's sizes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from piercalc.core.maths import Num
from piercalc.core.units import SQUARE_FOOT, SQUARE_METRE, Quantity
from piercalc.core.work import Work, part
from piercalc.inventory.groups import Groups
from piercalc.inventory.output.result import Screening
from piercalc.inventory.programme.measured import treatments_of
from piercalc.inventory.programme.take_off import TakeOff
from piercalc.inventory.programme.unmeasured import planning_case, unmeasured_lines
from piercalc.inventory.rating.assumptions import Assumptions
from piercalc.inventory.rating.frequencies import rate
from piercalc.inventory.sites import IMPORTANCES, KM_IN_MILE, Columns
from piercalc.mechanics.money import COLLAPSES, CRASHES, PRICE_OF
from piercalc.methods.remedies.money import deck_facts, traffic_beneath
from piercalc.model.prices import Prices

OPTIONS = {
    "barrier": "TL-5 barrier",
    "infill-wall": "Infill wall",
    "infill-wall-flush": "Flush infill wall",
    "collars": "Collars",
    "guardrail": "Guardrail only",
}
SIZES = ("pier_length", "embedment")
_AMOUNTS = (*PRICE_OF, *COLLAPSES, *CRASHES)


@dataclass(frozen=True)
class Works:
    """`risk` (at the planning `case`), `risk_high`, `deck` and `needs` have a row a site. A risk sums its piers'.

    `options` has a row for each that can be built: its `site`, its place in `OPTIONS` as `option`, and its work.
    """

    screening: Screening
    case: Assumptions
    risk: Columns
    risk_high: Columns
    deck: Columns
    needs: Num
    options: Columns


def find_works(screening: Screening, prices: Prices) -> Work[Works]:
    """An option treats every pier of a site that needs protection, and gives a guardrail to any that needs one."""
    case, count = planning_case(screening.assumptions), len(screening.sites.names)
    share = 0.3 if screening.visited else 0.9
    _, planned = yield from part(rate(screening.sites, case, screening.profile), 0, share)
    lines = unmeasured_lines(screening, planned)
    risk, risk_high = (
        {key: np.zeros(count) for key in (*COLLAPSES, *CRASHES)}
        | {"collapses": each.by_site(each.collapses, count), "crashes": each.by_site(each.crashes, count)}
        for each in (lines, unmeasured_lines(screening, screening.worst))
    )
    needy = (lines.collapses >= _limits(screening)[lines.site]) & (lines.count > 0)
    take_off = TakeOff(screening, planned, lines, prices)
    guardrail = take_off.guardrail
    totals = {name: {key: np.zeros(count) for key in _AMOUNTS} for name in OPTIONS}
    fits = {name: np.full(count, name == "guardrail") for name in OPTIONS}
    for name, work in (("barrier", take_off.barrier()), *take_off.concrete(), ("guardrail", guardrail)):
        for key in (work.keys() | guardrail.keys()) - {"fits"}:
            amount = np.where(needy, work.get(key, 0), guardrail.get(key, 0))
            totals[name][key] += lines.by_site(np.where(lines.count > 0, amount, 0), count)
        fits[name] = np.bincount(lines.site, needy & np.logical_not(work["fits"]), count) == 0
        yield share
    needs, deck = np.bincount(lines.site, needy, count) > 0, _deck(screening)
    for done, (site, visit) in enumerate(screening.visits.items()):
        for pier in map(visit.project.case, visit.measured):
            found = treatments_of(pier, prices)
            needs[site] |= found.needs_protection
            for key, frequency in found.risk.items():
                risk[key][site] += frequency
                risk_high[key][site] += frequency
            for name in OPTIONS:
                own = name if found.needs_protection else "guardrail"
                fits[name][site] &= own == "guardrail" or own in found.works
                for key in found.works.get(own, {}).keys() & totals[name].keys():
                    totals[name][key][site] += found.works[own][key]
            if not visit.unseen:
                deck["aadt_beneath"][site] = traffic_beneath(pier)
            yield share + (1 - share) * done / len(screening.visits)
        for key, fact in deck_facts(visit.project.top.deck).items() if not visit.project.top.deck.faults else ():
            deck[key][site] = fact
    offered = np.array(
        [fits[name] & (totals[name]["piers"] != 0) & (needs | (name == "guardrail")) for name in OPTIONS]
    )
    sites, places = np.nonzero(offered.T)
    options = {key: np.array([totals[name][key] for name in OPTIONS])[places, sites] for key in _AMOUNTS}
    return Works(screening, case, risk, risk_high, deck, needs, options | {"site": sites, "option": places})


def _limits(screening: Screening) -> Num:
    """A site whose importance is not known is held to the stricter."""
    limits = [screening.profile.collapse_limit(importance) for importance in IMPORTANCES]
    importance = np.nan_to_num(screening.sites.values["importance"], nan=len(limits)).astype(int)
    return np.array([*limits, min(limits)])[importance]


def _deck(screening: Screening) -> Columns:
    """As `money.collapse_loss` takes it. A count of 0 on top is a count that nobody made."""
    sites, unknown = screening.sites, np.full(len(screening.sites.names), np.nan)
    area, aadt, kilometres = (sites.values.get(key, unknown) for key in ("deck_area", "aadt_on_top", "detour"))
    directions, roads = sites.directions, Groups(sites.directions["road"])
    own = roads.starts[~directions["shared"][roads.starts]] if "shared" in directions else roads.starts
    beneath = np.bincount(directions["site"][own], directions["aadt"][own], len(unknown))
    return {
        "square_feet": Quantity(area, SQUARE_METRE).to(SQUARE_FOOT).copy(),
        "aadt_on_top": np.where(aadt > 0, aadt, np.nan),
        "detour_miles": kilometres / KM_IN_MILE,
        "aadt_beneath": np.where(beneath > 0, beneath, np.nan),
    }
