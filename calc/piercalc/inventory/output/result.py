"""A finished screening: the ranking, its summary, and any row as a pier."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from piercalc.core.fields import LONGEST_TEXT
from piercalc.core.formatting import figures, in_sentence
from piercalc.core.maths import Num
from piercalc.core.units import INCH, System
from piercalc.inventory.fields import entries
from piercalc.inventory.flags import INCOMPLETE, VALUES, values_in, warning_bits, warnings_in
from piercalc.inventory.rating.outcomes import CANNOT_SCREEN, DECIDERS, NOT_VISITED, OUTCOMES, PARTLY_VISITED
from piercalc.inventory.rating.rated import Rated
from piercalc.inventory.sites import IMPORTANCES, Words
from piercalc.mechanics.roadside.approach import CONDITIONS
from piercalc.methods.decision.path import STRUCTURE

CAVEAT = (
    "Screening ranks sites for a closer look and never clears a pier. Every pier is taken as unshielded and not "
    "redundant. Unless entered, curves, grades, accesses and narrow lanes are not counted, and they can multiply the "
    "risk many times, so the high end is not an upper bound."
)
_LEFT_BLANK = ("capacity", "importance", *CONDITIONS)
STATUSES = {NOT_VISITED: "Not visited", PARTLY_VISITED: "Partly visited", **STRUCTURE.choices}
_MANY_ROWS = 10
# A ranking that is screened again is read for these, so they stay on every row.
_NEVER_POOLED = warning_bits(**dict.fromkeys((*INCOMPLETE, "several_roads"), True))


@dataclass(frozen=True, repr=False)
class Screening(Rated):
    def __repr__(self) -> str:
        count = len(self.sites.names)
        outcomes = ", ".join(f"{number:,} {outcome}" for outcome, number in self.outcomes.items() if number)
        return f"<Screening of {count:,} {self.sites.noun}{'s' * (count != 1)}: {outcomes}>"

    @cached_property
    def by_name(self) -> Num:
        """Each site's place in the order of the names."""
        names, states = self.sites.names, self.sites.labels.get("state")
        order = sorted(range(len(names)), key=states.texts.__getitem__) if states else range(len(names))
        places = np.empty(len(names), int)
        places[sorted(order, key=names.__getitem__)] = np.arange(len(names))
        return places

    @cached_property
    def ranking(self) -> Num:
        """The sites, highest collapse frequency first, and then those that have none. Names settle a tie.

        Of the latter, bridges that lack only the traffic beneath come first: the nearest, and then the most lanes.
        """
        # Single precision, so that the order in which directions were added cannot break a tie.
        frequency = np.nan_to_num(self.rated["collapse"]).astype(np.float32)
        keys = [self.by_name, -frequency]
        if (waiting := self._lacks_traffic).any():
            lanes = np.nan_to_num(self.sites.values["lanes_beneath"])
            keys += [-lanes * waiting, np.where(waiting, np.nan_to_num(self.clearance.round(3), nan=1e9), 0), ~waiting]
        return np.lexsort((*keys, np.maximum(self.rated["outcome"], CANNOT_SCREEN - 1)))

    @property
    def _lacks_traffic(self) -> Num:
        return self.sites.values.get("lacks_traffic", False) & (self.rated["outcome"] == CANNOT_SCREEN)

    @property
    def clearance(self) -> Num:
        """An inventory's lesser clearance beneath each bridge, in feet."""
        return np.fmin(self.sites.values["right"], self.sites.values["left"])

    @cached_property
    def is_ranked(self) -> Num:
        """Whether each site has a place on the visit list."""
        return (self.rated["outcome"] < CANNOT_SCREEN) | self._lacks_traffic

    @cached_property
    def ranks(self) -> Num:
        ranks = np.empty(len(self.ranking))
        ranks[self.ranking] = np.arange(1, len(ranks) + 1)
        return np.where(self.is_ranked, ranks, np.nan)

    @cached_property
    def common_warnings(self) -> int:
        """Those that are true of every screened row, which are said once, in the notes."""
        rows = self.rated["outcome"] < CANNOT_SCREEN
        rows[list(self.visits)] = False
        bits = self.rated["warnings"][rows]
        return int(np.bitwise_and.reduce(bits)) & ~_NEVER_POOLED if len(bits) >= _MANY_ROWS else 0

    def to_visit(self, sites: Num) -> Num:
        """Those of the sites that are on the visit list, and that no visit has settled yet."""
        settled = [site for site, visit in self.visits.items() if not visit.unseen]
        return sites[self.is_ranked[sites] & ~np.isin(sites, settled)]

    @property
    def visited(self) -> int:
        return sum(visit.status != NOT_VISITED for visit in self.visits.values())

    def words(self, key: str) -> Words:
        """A column that the ranking can be filtered by."""
        if key in ("outcome", "depends_on"):
            return Words(list(OUTCOMES if key == "outcome" else DECIDERS), self.rated[key])
        codes = np.zeros(len(self.sites.names), int)
        if key == "status":
            codes[list(self.visits)] = [list(STATUSES).index(visit.status) for visit in self.visits.values()]
            return Words(list(STATUSES), codes)
        return self.sites.labels.get(key, Words([""], codes))

    @property
    def deciders(self) -> dict[str, int]:
        """The count of `depends`, split by what decides it."""
        counts = np.bincount(self.rated["depends_on"], minlength=len(DECIDERS)).tolist()
        return {key: count for key, count in zip(DECIDERS, counts, strict=True) if key and count}

    @property
    def outcomes(self) -> dict[str, int]:
        return dict(zip(OUTCOMES, np.bincount(self.rated["outcome"], minlength=len(OUTCOMES)).tolist(), strict=True))

    def summary(self) -> dict[str, Any]:
        """What `piercalc screen --json` prints. The keys after `outcomes` appear only when they count something."""
        account = self.sites.account
        further = {
            "duplicates": len(account.duplicates),
            "other_states": account.other_states,
            "unjoined": len(account.unjoined),
            "counts": account.counts,
            "depends_on": self.deciders,
            "visited": self.visited,
        }
        summary = {"rows": account.rows, "rejected": len(account.rejected), "outcomes": self.outcomes}
        return summary | {key: value for key, value in further.items() if value}

    @property
    def notes(self) -> list[str]:
        notes = [*self.sites.account.notes, *self.visit_notes]
        if self.common_warnings:
            notes.append(
                f"For every {self.sites.noun} that was screened: {'; '.join(warnings_in(self.common_warnings))}."
            )
        if (waiting := int(self._lacks_traffic.sum())) and waiting == self.is_ranked.sum():
            notes.append(
                f"The bridges with piers beside a road, {waiting:,} in all, come first as a visit list with no "
                "frequency: the least clearance first, and then the most lanes beneath."
            )
        if self.profile["risk_rule"] != "collapse":
            notes.append("Outcomes are by collapse frequency. This profile has another rule for exempting a pier.")
        for key in (f"{importance}_limit" for importance in IMPORTANCES):
            if replaced := self.profile.settings[key].replaces:
                limit = f"{in_sentence(replaced.var.label)} = {figures(self.profile[key])}"
                notes.append(f"This ranking overrides the profile: {limit}. The profile has {figures(replaced.value)}.")
        return notes

    def limit(self, importance: str) -> str:
        """One that is not the profile's own is marked."""
        overridden = self.profile.settings[f"{importance}_limit"].replaces is not None
        return figures(self.profile.collapse_limit(importance)) + " (override)" * overridden

    @property
    def limits(self) -> str:
        typical, critical = self.limit("typical"), self.limit("critical")
        return f"{typical} collapses a year for a typical bridge and {critical} for a critical one"

    def find(self, name: str) -> int:
        """The site with that name. Raises `ValueError` if there is none."""
        return self.sites.names.index(name)

    def origins(self, site: int) -> dict[str, str]:
        """Where each value of a screened site came from: inventory, inferred, assumed or entered."""
        found = dict.fromkeys(VALUES, "inventory")
        for origin in ("inferred", "assumed", "entered"):
            found |= dict.fromkeys(values_in(self.rated[origin][site]), origin)
        return found

    def pier(self, site: int) -> dict[str, Any]:
        """A site's worst pier line, at the worst of what was assumed, as a project file's pier.

        An assumed capacity or importance is left blank, for the calculator to ask for. The name lists the rest.
        """
        from piercalc.inventory.visits.opening import worst_entries

        rows = range(self.rated["first_row"][site], self.rated["last_row"][site])
        pier, name = self.sites.pier(site, rows), self.sites.names[site]
        if rows:
            for direction, row in zip(pier["directions"], rows, strict=True):
                direction |= worst_entries(self, row, direction)
            if pier.get("kind", "columns") == "columns":
                pier.setdefault("columns", self.assumptions.columns)
            if pier["column"].keys() <= {"shape"}:
                pier["column"] = {"shape": "circular", **entries({"diameter": self.assumptions.diameter.to(INCH)})}
            if guessed := self._guessed(site):
                remark = f" (not measured: {', '.join(guessed)})"
                name = name[: LONGEST_TEXT - len(remark)] + remark
        return {"name": name[:LONGEST_TEXT], **{key: value for key, value in pier.items() if value != {}}}

    def project(self, site: int, units: System = "us") -> dict[str, Any]:
        """A project file that holds `pier(site)`. It names no profile: add the one that was screened with."""
        title = "From screening: confirm every value on site"
        info = {"project": title, "structure": self.sites.names[site][:LONGEST_TEXT]}
        return {"format": 1, "units": units, "info": info, "piers": [self.pier(site)]}

    def visit(self, site: int, units: System = "us") -> dict[str, Any]:
        """A project file for the site's whole bridge, to take there. Every guess in it is listed as `assumed`."""
        from piercalc.inventory.visits.opening import visit_project

        return visit_project(self, site, units)

    def _guessed(self, site: int) -> list[str]:
        """The values that the pier holds though nobody recorded them."""
        guessed = values_in(self.rated["assumed"][site] | self.rated["inferred"][site])
        blank = {*_LEFT_BLANK, *["lanes"] * (self.sites.noun == "pier")}
        return [key.replace("_", " ") for key in guessed if key not in blank]
