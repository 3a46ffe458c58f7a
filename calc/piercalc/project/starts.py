"""What a project can start from. A layout says only where the piers stand: it holds no traffic and no dimension."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from piercalc.core.paths import with_entry
from piercalc.project.document import FORMAT
from piercalc.project.files import example

Entries = dict[str, Any]
ROAD, RAMP = "Road 1", "Ramp"


@dataclass(frozen=True)
class Layout:
    """`roads` gives each road's highway type. `piers` gives each pier's kind, and its side of each road."""

    title: str
    roads: Mapping[str, str]
    piers: Mapping[str, tuple[str, Mapping[str, str]]]

    def document(self) -> Entries:
        return {
            "format": FORMAT,
            "roads": [{"name": name, "highway": highway} for name, highway in self.roads.items()],
            "piers": [_pier(name, kind, sides) for name, (kind, sides) in self.piers.items()],
        }


def _pier(name: str, kind: str, sides: Mapping[str, str]) -> Entries:
    wall = {} if kind == "columns" else {"kind": kind, "column": {"shape": "rectangular"}}
    return {"name": name, **wall, "beside": [{"road": road, "side": side} for road, side in sides.items()]}


LAYOUTS = {
    "two-way": Layout("Beside a two-way road", {ROAD: "undivided"}, {"Pier 1": ("columns", {ROAD: "right"})}),
    "divided": Layout("Beside a divided highway", {ROAD: "divided"}, {"Pier 1": ("columns", {ROAD: "right"})}),
    "median": Layout("In a highway's median", {ROAD: "divided"}, {"Pier 1": ("columns", {ROAD: "median"})}),
    "gore": Layout(
        "In a gore between two roads",
        {ROAD: "divided", RAMP: "one_way"},
        {"Pier 1": ("columns", {ROAD: "right", RAMP: "left"})},
    ),
    "overpass": Layout(
        "A whole overpass",
        {ROAD: "divided"},
        {
            "Left abutment": ("abutment", {ROAD: "left"}),
            "Median pier": ("columns", {ROAD: "median"}),
            "Right abutment": ("abutment", {ROAD: "right"}),
        },
    ),
}


def published_as_road() -> Entries:
    """The published example, whose two directions differ only in their offsets, with its road entered once."""
    document = example("published").document
    pier = document["piers"][0]
    near = pier["directions"][0]
    road = {"name": ROAD, **with_entry(near, "offset", None)}
    beside = [{"road": ROAD, "side": "right", "offset": near["offset"]}]
    piers = [with_entry(pier, "directions", None) | {"beside": beside}]
    return {**with_entry(document, "piers", None), "format": FORMAT, "roads": [road], "piers": piers}
