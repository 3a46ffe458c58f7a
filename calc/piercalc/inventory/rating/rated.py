"""Sites with their frequencies, and the visits that have replaced some of what was assumed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from piercalc.inventory.rating.assumptions import Assumptions
from piercalc.inventory.sites import Columns, Sites
from piercalc.profile import Profile

if TYPE_CHECKING:
    from piercalc.project.document import Project


@dataclass(frozen=True)
class Visit:
    """What a saved project says of one site.

    `measured` are the places of its piers that have a verdict and nothing assumed. `unseen` says what is still to be
    measured. `shown` holds the ranking's cells for the worst of those piers, if that is the site's worst. `standing`
    has the screened directions that it has not replaced, each with the share of its line's piers that is unmeasured.
    """

    project: Project
    measured: tuple[int, ...]
    unseen: tuple[str, ...]
    status: str
    shown: Mapping[str, float | str]
    standing: Mapping[int, float] | None  # `None` if it has replaced none


@dataclass(frozen=True, repr=False)
class Rated:
    """`rated` and `worst` are as `frequencies.rate` gives them. A site is known by its place in `sites.names`."""

    sites: Sites
    assumptions: Assumptions
    profile: Profile
    rated: Columns
    worst: Columns
    visits: Mapping[int, Visit] = field(default_factory=dict)
    visit_notes: tuple[str, ...] = ()
