"""The places beside a bridge's roads where a pier may stand. A visit must account for each."""

from __future__ import annotations

from collections.abc import Mapping
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np

from piercalc.core.maths import Num
from piercalc.inventory.federal.roads import LINES
from piercalc.inventory.sites import Sites

_LONGEST_NAME = 60
SIDES_OF_LINE: Mapping[str, tuple[str, ...]] = {
    "roadside": ("right", "left"),
    "outer": ("right", "left"),
    "median": ("median",),
    "right": ("right",),
    "left": ("left",),
    "shared": (),
}
PIERS_ON_LINE = np.array([len(SIDES_OF_LINE[line]) for line in LINES])
SIDE_WORDS = {"right": "on the right of", "left": "on the left of", "median": "in the median of"}


class ScreenedRoad(NamedTuple):
    """`rows` are its directions in every layout that was tried."""

    name: str
    rows: Num


def rows_of(sites: Sites, site: int) -> Num:
    return np.arange(*sites.directions["site"].searchsorted([site, site + 1]))


def line_at(sites: Sites, row: int) -> str:
    return LINES[sites.directions["line"][row] % len(LINES)]


def road_name(sites: Sites, site: int) -> str:
    crossed = "".join(filter(str.isprintable, " ".join(sites.labels["crosses"].at(site).split())))
    return crossed[:_LONGEST_NAME].strip() or "Road beneath"


def roads_of(sites: Sites, site: int) -> list[ScreenedRoad]:
    """An inventory's bridge's roads, busiest first. It has only one name for them all, so several are lettered."""
    rows = rows_of(sites, site)
    rows = rows[~sites.directions["shared"][rows]]
    numbers, name = sites.directions["road"][rows], road_name(sites, site)
    distinct = np.unique(numbers)
    return [
        ScreenedRoad(f"Road {_letter(at)}" if len(distinct) > 1 else name, rows[numbers == number])
        for at, number in enumerate(distinct)
    ]


def _letter(place: int) -> str:
    return ascii_uppercase[place] if place < len(ascii_uppercase) else str(place + 1)
