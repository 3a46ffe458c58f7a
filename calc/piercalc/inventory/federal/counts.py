"""Counts that describe an inventory file, for checking it against another reading."""

from __future__ import annotations

import numpy as np

from piercalc.core.maths import Num
from piercalc.inventory.federal.records import Records


def record_counts(records: Records, sites: Num, on: Num, under: Num, repeated: Num) -> dict[str, int]:
    """A label that opens with an ellipsis counts part of the line above it."""
    values = records.values
    over_highway = on & (values["highway_beneath"] == 1)
    with_on = np.isin(sites, sites[on])
    with_rejected = np.isin(sites, sites[list(records.problems)])
    masks = {
        "“On” records": on,
        "… with a highway beneath": over_highway,
        "… and one main span, but approach spans": over_highway
        & (values["main_spans"] == 1)
        & (values["approach_spans"] > 0),
        "“Under” records": under,
        "… of type 2": under & (values["record"] == 1),
        "… lettered": under & (values["record"] > 1),
        "… with an intact “on” record": under & with_on,
        "… with a rejected one": under & ~with_on & with_rejected,
        "… with none": under & ~with_on & ~with_rejected,
        "… with traffic 0 or blank": under & ~(values["aadt"] > 0),
        "… with trucks 0 or blank": under & ~(values["trucks"] > 0),
        "… with direction of traffic 0": under & (values["direction"] == 0),
    }
    return {
        "Rows of the wrong length": records.miscounted,
        **{label: int(mask.sum()) for label, mask in masks.items()},
        "Structures with a repeated record": len(set(sites[repeated].tolist())),
        "Rows with an apostrophe inside text": records.apostrophes,
    }
