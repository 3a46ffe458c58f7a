"""The best set of options for a budget.

`works` finds what could be built at each site, `appraisal` prices it, and `choice` spends the budget. Each stage can be
kept while only the later ones' inputs change. `plan` does it all.
"""

from __future__ import annotations

from piercalc.core.work import Progress, Work, finish, part
from piercalc.inventory.output.result import Screening
from piercalc.inventory.output.selection import Keep
from piercalc.inventory.programme.appraisal import appraise
from piercalc.inventory.programme.choice import Programme, choose
from piercalc.inventory.programme.works import find_works
from piercalc.model.prices import Prices
from piercalc.project.prices import read_budget, read_prices
from piercalc.tabular.json_files import JsonSource

__all__ = ["Programme", "plan", "planning"]


def plan(
    screening: Screening,
    *,
    prices: JsonSource,
    budget: float | str,
    keep: Keep | None = None,
    progress: Progress | None = None,
) -> Programme:
    """Spend a budget, in dollars, on a screening's sites. Raises `InputError`.

    `prices` is a prices file's path, bytes or content. `keep` limits the sites, as in `{"district": "4"}`.
    """
    return finish(planning(screening, read_prices(prices), read_budget(budget), keep), progress)


def planning(screening: Screening, prices: Prices, budget: float, keep: Keep | None = None) -> Work[Programme]:
    works = yield from part(find_works(screening, prices), 0, 1)
    return choose(appraise(works, prices, keep), budget)
