"""Screening an inventory of bridges or an agency's table of piers, with the single pier's own formulas.

A site is whatever gets one row of the ranking: a bridge of the federal inventory, or a pier of an agency's table.
`federal` and `agency` read files into `Sites`, `rating` gives each its frequencies, `visits` puts measured piers in
their place, and `output` writes the ranking. `programme` prices it and spends a budget. `visits` is
loaded only when it is needed, since it brings the whole project format with it.

`screen` does it all. `read_sites`, `rank` and the writers are its stages, as `Work` that can be paused.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

from piercalc.core.documents import refusal
from piercalc.core.errors import Fault, InputError
from piercalc.core.work import Progress, Work, finish, part
from piercalc.inventory.agency.headings import heading_key, known_heading
from piercalc.inventory.agency.join import read_join
from piercalc.inventory.agency.matching import NO_MATCHING, Matching, read_matching
from piercalc.inventory.agency.piers import REQUIRED, read_piers
from piercalc.inventory.federal.bridges import read_bridges
from piercalc.inventory.federal.fixed_width import fixed_width_grid
from piercalc.inventory.federal.items import item_named
from piercalc.inventory.federal.json_layouts import RECORD_MARKS, json_grid
from piercalc.inventory.federal.records import read_records
from piercalc.inventory.output.result import Screening
from piercalc.inventory.rating.assumptions import Assumptions, assumptions_for
from piercalc.inventory.rating.frequencies import rate
from piercalc.inventory.sites import Sites
from piercalc.inventory.states import chosen_state
from piercalc.profile import Profile, read_profile
from piercalc.tabular.files import Source, Wanted, open_grid
from piercalc.tabular.json_files import JsonSource

if TYPE_CHECKING:
    from piercalc.inventory.visits.returning import VisitSource
    from piercalc.project.document import Project

__all__ = ["Assumptions", "Screening", "Sites", "rank", "read_sites", "screen", "screening"]

READING_SHARE = 0.65


def screen(
    source: Source,
    *,
    join: Source | None = None,
    state: str = "",
    sheet: str = "",
    map: JsonSource | None = None,
    visits: Iterable[VisitSource] = (),
    assumptions: Mapping[str, Any] | None = None,
    profile: Profile | str | dict[str, Any] | None = None,
    progress: Progress | None = None,
) -> Screening:
    """Screen a file, given by its path or its bytes. Raises `InputError` if it cannot be read at all.

    `join` is a table of the agency's own values by structure number. `assumptions` changes fields of `Assumptions`,
    as in `{"capacity_low": "250 kip"}`. `sheet` chooses among a workbook's sheets. `map` is a saved matching of a
    table's headings and values. `visits` are saved projects, whose measured piers replace what is assumed.
    `progress(done, total)` is called as the work goes on.
    """
    from piercalc.inventory.visits.returning import read_visits

    if not isinstance(profile, Profile):
        profile = read_profile() if profile is None else read_profile(profile)
    reading = read_sites(source, join, state, sheet, NO_MATCHING if map is None else read_matching(map))
    return finish(screening(reading, assumptions_for(profile, assumptions), profile, read_visits(visits)), progress)


def screening(
    reading: Work[Sites], assumptions: Assumptions, profile: Profile, visits: Sequence[Project] = ()
) -> Work[Screening]:
    sites = yield from part(reading, 0, READING_SHARE)
    return (yield from part(rank(sites, assumptions, profile, visits), READING_SHARE, 1))


def read_sites(
    source: Source, join: Source | None = None, state: str = "", sheet: str = "", matching: Matching = NO_MATCHING
) -> Work[Sites]:
    """The file's kind is recognised by its content."""
    state = chosen_state(state) if state else ""
    joined = None if join is None else (yield from part(read_join(join, matching), 0, 0.05))
    with ExitStack() as stack:
        wanted = Wanted(
            lambda cell: item_named(cell) or known_heading(cell, matching),
            fixed_width_grid,
            sheet,
            json_grid,
            matching.sheet,
            RECORD_MARKS,
        )
        opened = yield from part(open_grid(source, wanted, stack), 0.05, 0.05)
        if opened is None:
            raise refusal(
                "The file is not a National Bridge Inventory file or an InfoBridge export, and has no header with "
                f"the columns of an agency's table: {', '.join(REQUIRED)}. Other headings can be matched (--map)."
            )
        header = opened.grid.header
        items = sum(bool(item_named(cell)) for cell in header)
        if items and items >= sum(bool(matching.meaning(cell) or heading_key(cell)) for cell in header):
            records = yield from part(read_records(opened, state), 0.05, 0.9)
            sites = yield from part(read_bridges(records, joined), 0.9, 1)
            sites.account.notes += opened.notes
            sites.account.sheets = opened.sheets
            return sites
        if needless := [name for name, given in (("join", joined), ("state", state)) if given]:
            raise InputError(
                *(Fault(name, "applies to an inventory, not to an agency's table of piers") for name in needless)
            )
        sites = yield from part(read_piers(opened, matching), 0.05, 1)
    if not sites.account.rows:
        raise refusal("The file has a header but no rows.")
    return sites


def rank(sites: Sites, assumptions: Assumptions, profile: Profile, visits: Sequence[Project] = ()) -> Work[Screening]:
    """The sites need not be read again when only the assumptions, the profile or the visits change."""
    share = 0.5 if visits else 1
    rated, worst = yield from part(rate(sites, assumptions, profile), 0, share)
    unvisited = Screening(sites, assumptions, profile, rated, worst)
    if not visits:
        return unvisited
    from piercalc.inventory.visits.returning import with_visits

    return (yield from part(with_visits(unvisited, visits), share, 1))
