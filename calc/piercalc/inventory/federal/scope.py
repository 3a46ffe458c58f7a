"""Why a bridge is not screened, and what its records reveal that they do not describe."""

from __future__ import annotations

import numpy as np

from piercalc.core.maths import Num
from piercalc.inventory.sites import Columns

# The first that applies is given.
REASONS = {
    "": "",
    "disagree": "Its “on” record is repeated with different spans or clearances",
    "stateless": "A record with this structure number has a state that cannot be read (item 1)",
    "no_highway": "No highway beneath (item 42B)",
    "culvert": "A culvert (item 43B)",
    "one_span": "One span, so no pier (items 45 and 46)",
    "spoiled": "Its row in the joined file was rejected",
    "no_service": "What is beneath is not given (item 42B)",
    "unrecorded": (
        "Item 42B says that no highway is beneath, but item 28B counts lanes there or item 55A measures from one. "
        "Join your own AADT"
    ),
    "no_road": "Traffic beneath unknown: the file has no “under” record for it. Join your own AADT",
    "no_traffic": "Traffic beneath unknown: item 29 of its “under” record is 0 or blank. Join your own AADT",
    "no_structure": "No “on” record, as for a railway or footbridge, so no spans or clearances. Join your own offset",
}
OUT_OF_SCOPE = [list(REASONS).index(key) for key in ("no_highway", "culvert", "one_span")]
LACKS_TRAFFIC = [list(REASONS).index(key) for key in ("no_road", "no_traffic")]


def any_row(sites: Num, rows: Num, count: int) -> Num:
    """Whether each site has one of those rows."""
    return np.bincount(sites[np.broadcast_to(rows, len(sites))], minlength=count) > 0


def superseded(sites: Num, years: Num, count: int) -> Num:
    """The records of a bridge for which the file also has a later year."""
    dated = np.flatnonzero((years > 0) & (sites >= 0))
    latest = np.zeros(count + 1)
    np.maximum.at(latest, sites[dated], years[dated])
    return (years > 0) & (years < latest[sites])


def may_lack_a_record(states: list[str], names: list[str]) -> Num:
    """A record with no readable state parts from its bridge, and may take the busiest road with it."""
    if all(states) or not any(states):
        return np.zeros(len(names), bool)
    stated = {name for state, name in zip(states, names, strict=True) if state}
    parted = stated & {name for state, name in zip(states, names, strict=True) if not state}
    return np.array([name in parted for name in names], bool)


def exclusions(items: Columns, has_road: Num) -> dict[str, Num]:
    """A code puts a bridge out of scope only if no other item contradicts it."""
    signs_of_a_road = has_road | (items["from_highway"] == 1) | (items["lanes"] > 0)
    return {
        "no_highway": (items["highway_beneath"] == 0) & ~signs_of_a_road,
        "culvert": items["culvert"] == 1,
        "one_span": (items["main_spans"] == 1) & (items["approach_spans"] == 0) & ~too_long_for_one_span(items),
    }


def too_long_for_one_span(items: Columns) -> Num:
    """Item 49 runs between the backwalls, so on a short bridge it can be well over the span without a pier."""
    return (items["longest_span"] > 0) & (items["length"] >= 2 * items["longest_span"])


def lacks_a_road(road: Columns, lanes_beneath: Num) -> Num:
    """Whether each bridge's records reveal a road beneath that has no record.

    Letters run from A, and are used only for two roads or more. The "on" record's item 28B sums all their lanes.
    """
    count, site = len(lanes_beneath), road["site"]
    last_letter = np.zeros(count)
    np.maximum.at(last_letter, site, np.nan_to_num(road["record"]) - 1)
    skips_a_letter = (last_letter > 0) & (np.bincount(site, minlength=count) < np.maximum(last_letter, 2))
    lanes = np.bincount(site, np.where(road["lanes"] > 0, road["lanes"], np.inf), count)
    return skips_a_letter | (lanes < lanes_beneath)
