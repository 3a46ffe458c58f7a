"""The multiple-choice knapsack: at most one option from each group, for the most benefit within a budget.

The linear relaxation comes first. Dynamic programming then tries the departures from it, the most promising first,
and drops any that can no longer beat the best set found. That is Pisinger's method (1995).
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from piercalc.core.maths import Num

MOST_STATES = 4_000  # partial sets kept at each step; past this the least promising are dropped
_MOST_WORK = 1_000_000  # states in all, so that a new budget is answered at once
_CENT = 0.01


class Solution(NamedTuple):
    """`chosen` are options' places. No set can have more benefit than `bound`."""

    chosen: Num
    bound: float


@dataclass(frozen=True)
class Knapsack:
    """`steps` are the options that the relaxation takes in turn, each in place of its group's last.

    `spent` and `gained` are the totals before each step, and after the last.
    """

    groups: Num
    costs: Num
    benefits: Num
    steps: Num
    spent: Num
    gained: Num

    def solve(self, budget: float) -> Solution:
        taken = int(self.spent.searchsorted(budget, "right")) - 1
        held = np.full(self.groups.max(initial=-1) + 1, -1)
        last = self.steps[:taken][::-1]
        groups, places = np.unique(self.groups[last], return_index=True)
        held[groups] = last[places]
        if taken == len(self.steps):
            return Solution(held[held >= 0], float(self.gained[-1]))
        slope = (self.gained[taken + 1] - self.gained[taken]) / (self.spent[taken + 1] - self.spent[taken])
        slack = budget - self.spent[taken]
        is_proved = self._improve(held, slack, slope, budget)
        chosen = held[held >= 0]
        return Solution(chosen, float(self.benefits[chosen].sum() if is_proved else self.gained[taken] + slope * slack))

    def _improve(self, held: Num, slack: float, slope: float, budget: float) -> bool:
        """Changes `held`, each group's option or -1, and says whether the search was complete.

        Costs and benefits are counted as changes from `held`.
        """
        holding = np.flatnonzero(held >= 0)
        options = np.append(np.arange(len(self.groups)), np.full(len(holding), -1))
        groups = np.append(self.groups, holding)
        costs, benefits = (
            (each := np.append(column, 0))[options] - each[held[groups]] for column in (self.costs, self.benefits)
        )
        # What a change gives up against the relaxation. These add up, and never fall.
        losses = np.maximum(slope * costs - benefits, 0)
        useful = (options != held[groups]) & (np.append(self.costs, 0)[options] <= budget) & (losses < slope * slack)
        moves = np.flatnonzero(useful)
        by_group: dict[int, list[int]] = {}
        for move in moves[np.argsort(losses[moves], kind="stable")].tolist():
            by_group.setdefault(int(groups[move]), []).append(move)
        cost, benefit = np.zeros(1), np.zeros(1)
        trail: list[tuple[list[int], int, Num]] = []
        best, best_at, work, is_complete = 0.0, (0, 0), 0, True
        for own in by_group.values():
            if losses[own[0]] >= slope * slack - best - _CENT:
                break
            if work > _MOST_WORK:
                is_complete = False
                break
            count = len(cost)
            cost = (np.append(0, costs[own])[:, None] + cost).ravel()
            benefit = (np.append(0, benefits[own])[:, None] + benefit).ravel()
            kept = _promising(cost, benefit, slope, slack, best)
            is_complete &= len(kept) < MOST_STATES
            cost, benefit = cost[kept], benefit[kept]
            trail.append((own, count, kept))
            within = int(cost.searchsorted(slack, "right")) - 1
            if within >= 0 and benefit[within] > best:
                best, best_at = float(benefit[within]), (len(trail), within)
            work += len(kept) + 200
        depth, state = best_at
        for own, count, kept in reversed(trail[:depth]):
            choice, state = divmod(int(kept[state]), count)
            if choice:
                held[groups[own[choice - 1]]] = options[own[choice - 1]]
        return is_complete


def _promising(cost: Num, benefit: Num, slope: float, slack: float, best: float) -> Num:
    """The states that no cheaper one beats, and that could still beat the best, in order of cost."""
    promise = benefit + slope * (slack - cost)
    kept = np.flatnonzero(promise >= best - _CENT)
    kept = kept[np.lexsort((-benefit[kept], cost[kept]))]
    kept = kept[np.diff(np.maximum.accumulate(benefit[kept]), prepend=-np.inf) > 0]
    if len(kept) > MOST_STATES:
        kept = kept[np.sort(np.argpartition(-promise[kept], MOST_STATES)[:MOST_STATES])]
    return kept


def knapsack(groups: Num, costs: Num, benefits: Num) -> Knapsack:
    """Costs are whole numbers above 0. Each group is walked up the hull of its benefit against its cost."""
    count = groups.max(initial=-1) + 1
    cost, benefit, ceiling = np.zeros(count), np.zeros(count), np.full(count, np.inf)
    found = [np.empty((4, 0))]
    rows = np.arange(len(groups))
    while len(rows := rows[(costs[rows] > cost[groups[rows]]) & (benefits[rows] > benefit[groups[rows]])]):
        more, better = costs[rows] - cost[groups[rows]], benefits[rows] - benefit[groups[rows]]
        order = np.lexsort((more, -better / more, groups[rows]))
        first = order[np.diff(groups[rows][order], prepend=-1) > 0]
        steps, own = rows[first], groups[rows[first]]
        ceiling[own] = np.minimum(ceiling[own], (better / more)[first])  # so that round-off cannot reorder a group
        found.append(np.array([steps, more[first], better[first], ceiling[own]]))
        cost[own], benefit[own] = costs[steps], benefits[steps]
    table = np.concatenate(found, axis=1)
    steps, more, better, _ = table[:, np.argsort(-table[3], kind="stable")]
    totals = (np.append(0, np.cumsum(each)) for each in (more, better))
    return Knapsack(groups, costs, benefits, steps.astype(int), *totals)
