"""A finished screening: the ranking, its summary, and any row as a pier."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from piercalc.core.fields import LONGEST_TEXT
from piercalc.core.formatting import figures, in_sentence, listed
from piercalc.core.maths import Num
from piercalc.core.units import INCH, System
from piercalc.inventory.fields import entries
from piercalc.inventory.flags import VALUES, values_in
from piercalc.inventory.rating.assumptions import Assumptions
from piercalc.inventory.rating.outcomes import CANNOT_SCREEN, OUTCOMES
from piercalc.inventory.sites import IMPORTANCES, Columns, Sites
from piercalc.mechanics.roadside.approach import CONDITIONS
from piercalc.profile import Profile

CAVEAT = (
    "Screening ranks sites for a closer look and never clears a pier. Every pier is taken as unshielded and not "
    "redundant. Unless entered, curves, grades, accesses and narrow lanes are not counted, and they can multiply the "
    "risk many times, so the high end is not an upper bound."
)
_LEFT_BLANK = ("capacity", "importance", *CONDITIONS)


@dataclass(frozen=True)
class Screening:
    """`rated` and `worst` are as `rating.rate` gives them. A site is known by its place in `sites.names`."""

    sites: Sites
    assumptions: Assumptions
    profile: Profile
    rated: Columns
    worst: Columns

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
        """The sites, highest collapse frequency first, and then those that have none. Names settle a tie."""
        # Single precision, so that the order in which directions were added cannot break a tie.
        frequency = np.nan_to_num(self.rated["collapse"]).astype(np.float32)
        return np.lexsort((self.by_name, -frequency, np.maximum(self.rated["outcome"], CANNOT_SCREEN - 1)))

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
        }
        summary = {"rows": account.rows, "rejected": len(account.rejected), "outcomes": self.outcomes}
        return summary | {key: value for key, value in further.items() if value}

    @property
    def notes(self) -> list[str]:
        notes = list(self.sites.account.notes)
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
        rows = range(self.rated["first_row"][site], self.rated["last_row"][site])
        pier, name = self.sites.pier(site, rows), self.sites.names[site]
        if rows:
            for direction, row in zip(pier["directions"], rows, strict=True):
                values = entries({key: self.worst[key][row] for key in ("road_class", "trucks", "speed", "offset")})
                across = "across" in self.sites.directions and self.sites.directions["across"][row]
                direction |= {key: value for key, value in values.items() if key not in direction or across}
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

    def pier_caveat(self, site: int) -> str:
        """What to tell whoever opens `pier(site)`."""
        name = self.sites.names[site]
        if self.rated["outcome"][site] >= CANNOT_SCREEN:
            return f"Opened {name} with only what the file says of it, which may leave out a direction of traffic."
        blank = [key for key in values_in(self.rated["assumed"][site]) if key in ("capacity", "importance")]
        guessed = self._guessed(site)
        return (
            f"Opened {name} from the screening."
            + (f" Not measured, so confirm on site: {listed(guessed)}." if guessed else "")
            + (f" Left blank for you to enter: {listed(blank)}." if blank else "")
            + (
                " The inventory's clearance may be to a barrier or a slope, not the pier."
                * (self.origins(site)["offset"] == "inventory")
            )
        )

    def _guessed(self, site: int) -> list[str]:
        """The values that the pier holds though nobody recorded them."""
        guessed = values_in(self.rated["assumed"][site] | self.rated["inferred"][site])
        blank = {*_LEFT_BLANK, *["lanes"] * (self.sites.noun == "pier")}
        return [key.replace("_", " ") for key in guessed if key not in blank]
