"""A bridge of the ranking as a project: its roads and piers at the row's worst case, with every guess marked."""

from __future__ import annotations

import math
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import numpy as np

from piercalc.core.errors import InputError
from piercalc.core.fields import LONGEST_TEXT
from piercalc.core.formatting import typed
from piercalc.core.maths import Num
from piercalc.core.parsing import parse_quantity
from piercalc.core.paths import entry_at
from piercalc.core.rounding import rounded_up
from piercalc.core.units import FOOT, INCH, METRE, SQUARE_FOOT, SQUARE_METRE, Quantity, System
from piercalc.inventory.fields import FIELDS, PLACE_KEYS, entries
from piercalc.inventory.flags import values_in, warning_bits
from piercalc.inventory.rating.rated import Rated
from piercalc.inventory.sites import IMPORTANCES, KM_IN_MILE
from piercalc.inventory.visits.places import SIDES_OF_LINE, line_at, road_name, roads_of, rows_of
from piercalc.mechanics.roadside.approach import CONDITIONS
from piercalc.model import Pier
from piercalc.model.traffic_doubts import SIDE_UNKNOWN, missing_traffic
from piercalc.project.as_roads import with_roads
from piercalc.project.document import MOST_PIERS

Entries = dict[str, Any]
_TAPE = {"us": Quantity(0.1, FOOT), "si": Quantity(0.01, METRE)}
_BASE_ROAD = {key: FIELDS[key].default for key in CONDITIONS}
_OF_A_ROAD = ("highway", "road_class", "aadt", "trucks", "speed", "lanes")
_PIER_PATHS = {"importance": "importance", "columns": "columns", "capacity": "capacity", "diameter": "column.diameter"}


def sites_of_bridge(rated: Rated, site: int) -> list[int]:
    """A table's piers that share a structure are visited together."""
    structures = rated.sites.labels.get("structure")
    if not structures or not structures.at(site):
        return [site]
    together: list[int] = np.flatnonzero(structures.codes == structures.codes[site]).tolist()
    return together if len(together) <= MOST_PIERS else [site]


def structure_of(rated: Rated, site: int) -> str:
    structures = rated.sites.labels.get("structure")
    return (structures and structures.at(site)) or rated.sites.names[site]


def own_name(rated: Rated, site: int) -> str:
    """A pier's name without the structure that the ranking adds to tell it from another bridge's."""
    return rated.sites.names[site].removesuffix(f" ({structure_of(rated, site)})")


def visit_project(rated: Rated, site: int, units: System = "us") -> Entries:
    """The saved visit, if there is one. It names no profile: add the one that was screened with."""
    if site in rated.visits:
        return dict(rated.visits[site].project.document)
    sites, structure = rated.sites, _text(structure_of(rated, site))
    info: Entries = {"project": _text(f"Visit to {structure}"), "structure": structure}
    routes = (sites.labels[key].at(site).strip() for key in ("carries", "crosses") if key in sites.labels)
    if route := _text(" over ".join(filter(None, routes))):
        info["route"] = route
    info |= entries({key: round(float(sites.values[key][site]), 6) for key in PLACE_KEYS})
    document = {"format": 2, "units": units, "info": info}
    if sites.noun == "pier":
        return _with_tabled_piers(document, rated, sites_of_bridge(rated, site))
    roads, piers = (_screened if len(rows_of(sites, site)) else _unscreened)(rated, site, units)
    return document | _on_top(rated, site) | {"roads": roads, "piers": piers}


def _text(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(text.split())))[:LONGEST_TEXT]


def _on_top(rated: Rated, site: int) -> Entries:
    area, aadt, detour = (float(rated.sites.values[key][site]) for key in ("deck_area", "aadt_on_top", "detour"))
    facts = {
        "area": (area, f"{Quantity(area, SQUARE_METRE).to(SQUARE_FOOT):.0f} ft²"),
        "aadt": (aadt or math.nan, aadt > 0 and int(aadt)),
        "detour_miles": (detour, round(detour / KM_IN_MILE, 3)),
    }
    known = {key: entry for key, (number, entry) in facts.items() if not math.isnan(number)}
    return {"deck": known} if known else {}


def _guesses(rated: Rated, rows: Num) -> list[str]:
    directions = rated.sites.directions
    return values_in(np.bitwise_or.reduce(directions["assumed"][rows] | directions["inferred"][rows]))


def _strictest(rated: Rated) -> str:
    return min(IMPORTANCES, key=rated.profile.collapse_limit)


def _support(rated: Rated, site: int, row: int) -> Entries:
    """What every pier of a site starts from."""
    values, assumptions = rated.sites.values, rated.assumptions
    guessed = {"importance": _strictest(rated), "columns": assumptions.columns}
    guessed |= entries({"capacity": rated.worst["capacity"][row], "diameter": assumptions.diameter.to(INCH)})
    pier = guessed | entries({key: values[key][site] for key in _PIER_PATHS})
    return {"column": {"shape": "circular", "diameter": pier.pop("diameter")}, **pier}


def _screened(rated: Rated, site: int, units: System) -> tuple[list[Entries], list[Entries]]:
    """Each road in the layout of its worst line. The row's own pier comes first."""
    sites, worst = rated.sites, rated.worst
    directions, first = sites.directions, int(rated.rated["first_row"][site])
    between = np.arange(first, rated.rated["last_row"][site]) if line_at(sites, first) == "shared" else np.arange(0)
    roads, piers = [], []
    shared: list[Entries] = []
    screened = roads_of(sites, site)
    is_alone = len(screened) == 1 and not sites.values["warnings"][site] & warning_bits(road_left_out=True)
    for name, rows in screened:
        in_pair = [row for row in rows if len(shared) < len(between) and _is_twin(rated, row, between[len(shared)])]
        lines = directions["line"][rows]
        top = in_pair[0] if in_pair else rows[np.argmax([worst["collapse"][rows][lines == at].sum() for at in lines])]
        top = first if first in rows else top
        roads.append(_road(rated, name, top))
        rows = rows[directions["layout"][rows] == directions["layout"][top]]
        for row in rows[np.unique(directions["line"][rows], return_index=True)[1]].tolist():
            for side in SIDES_OF_LINE[line_at(sites, row)]:
                offset = _offset(worst["offset"][row], units)
                beside = {"road": name, "side": side, **offset}
                if side == "median":
                    roads[-1] |= _median(rated, site, offset["offset"], units)
                    _mark(roads[-1], ["median"])
                if row in in_pair:
                    shared.append(beside)
                else:
                    pier = _pier(rated, site, row, _pier_name(side, "" if is_alone else name), [beside])
                    piers.append((row != first, pier))
    if shared:
        piers.append((False, _pier(rated, site, first, "Pier between the roads", shared)))
    if sites.values["warnings"][site] & warning_bits(road_left_out=True):
        name = "Uncounted road"
        roads.append({"name": name})
        piers += [(True, _unmeasured(_pier_name(side, name), name, side, {})) for side in ("right", "left")]
    return roads, [pier for _, pier in sorted(piers, key=lambda each: each[0])]


def _is_twin(rated: Rated, row: int, shared_row: int) -> bool:
    """Whether a line between two roads took one of its directions from that row."""
    columns = (*(rated.sites.directions[key] for key in ("aadt", "lanes")), rated.worst["collapse"])
    return line_at(rated.sites, row) == "left" and all(column[row] == column[shared_row] for column in columns)


def _road(rated: Rated, name: str, row: int) -> Entries:
    directions, worst = rated.sites.directions, rated.worst
    values = {key: (worst if key in worst else directions)[key][row] for key in _OF_A_ROAD}
    road = {"name": name, **entries(values), **_BASE_ROAD}
    if 1950 <= directions["year"][row] <= 2200:
        road["aadt_year"] = int(directions["year"][row])
    return road | {"assumed": [key for key in _guesses(rated, np.array([row])) if key in road]}


def _pier(rated: Rated, site: int, row: int, name: str, beside: list[Entries]) -> Entries:
    """The inventory's clearance is one least figure for the whole bridge, so it too is a guess at each pier."""
    guesses = _guesses(rated, np.array([row]))
    assumed = [path for key, path in _PIER_PATHS.items() if key in guesses]
    assumed += [f"beside[{at}].offset" for at in range(len(beside))]
    return {"name": name, "existing": True, **_support(rated, site, row), "beside": beside, "assumed": assumed}


def _pier_name(side: str, road: str = "") -> str:
    return f"{side.capitalize()} pier" + f", {road}" * bool(road)


def _offset(feet: float, units: System) -> Entries:
    """As a tape would read it. It is rounded away from the lane, so that it cannot raise the row's own figure."""
    if math.isnan(feet):
        return {}
    return {"offset": typed(rounded_up(Quantity(float(feet), FOOT), _TAPE[units]))}


def _median(rated: Rated, site: int, offset: str, units: System) -> Entries:
    """With the pier in its middle."""
    inches = np.nan_to_num(rated.sites.values["diameter"][site], nan=rated.assumptions.diameter.to(INCH))
    return {"median": typed(rounded_up(parse_quantity(offset) * 2 + Quantity(float(inches), INCH), _TAPE[units]))}


def _unmeasured(name: str, road: str, side: str, offset: Entries) -> Entries:
    pier = {"name": name, "existing": True, "beside": [{"road": road, "side": side, **offset}]}
    return pier | ({"assumed": ["beside[0].offset"]} if offset else {})


def _unscreened(rated: Rated, site: int, units: System) -> tuple[list[Entries], list[Entries]]:
    """The little that the file says, and a blank for the rest."""
    sites, name = rated.sites, road_name(rated.sites, site)
    known = sites.pier(site, range(0))
    road = {"name": name, **{key: value for key, value in known.pop("directions")[0].items() if key != "offset"}}
    places = {side: float(sites.values["right"][site]) for side in ("right", "left")}
    if not math.isnan(left := float(sites.values["left"][site])):
        road |= {"highway": "divided", "assumed": ["highway"]}
        places = {"median": left, **places}
    support = {key: value for key, value in known.items() if value != {}}
    return [road], [
        _unmeasured(_pier_name(side), name, side, _offset(feet, units)) | support for side, feet in places.items()
    ]


def _with_tabled_piers(document: Entries, rated: Rated, sites: Iterable[int]) -> Entries:
    """A table's rows become roads wherever roads can say just the same."""
    tabled = [_tabled(rated, site) for site in sites]
    document = document | {"piers": [pier for pier, _, _ in tabled]}
    for index, (_, guesses, sides) in enumerate(tabled):
        with suppress(InputError):
            document = with_roads(document, index)
        pier = document["piers"][index]
        paths = [path for key, path in _PIER_PATHS.items() if key in guesses]
        for at in range(len(pier.get("directions", ()))):
            paths += [f"directions[{at}].{key}" for key in (*guesses, *["pier_side"] * sides)]
        for at, beside in enumerate(pier.get("beside", ())):
            paths += [f"beside[{at}].side"] * sides + [f"beside[{at}].offset"] * ("offset" in guesses)
            road = next(each for each in document["roads"] if each["name"] == beside["road"])
            _mark(road, [path for key in guesses for path in (key, f"forward.{key}", f"reverse.{key}")])
        _mark(pier, paths)
    return document


def _mark(record: Entries, paths: Iterable[str]) -> None:
    if entered := [path for path in paths if entry_at(record, path) is not None]:
        record["assumed"] = list(dict.fromkeys([*record.get("assumed", ()), *entered]))


def _tabled(rated: Rated, site: int) -> tuple[Entries, list[str], bool]:
    """A table's pier, the keys that are guessed, and whether its side of the road is."""
    rows = rows_of(rated.sites, site)
    pier = rated.sites.pier(site, range(rows[0], rows[-1] + 1) if len(rows) else range(0))
    pier = {"name": _text(own_name(rated, site)), "existing": True, **{key: at for key, at in pier.items() if at != {}}}
    if not len(rows):
        return pier, [], False
    support = _support(rated, site, rows[0])
    if pier.get("kind", "columns") != "columns":
        del support["columns"]
    if pier.get("column", {}).keys() <= {"shape"}:
        pier["column"] = support["column"]
    pier |= {key: value for key, value in support.items() if key not in pier}
    for direction, row in zip(pier["directions"], rows.tolist(), strict=True):
        direction |= worst_entries(rated, row, direction)
        direction |= {key: value for key, value in _BASE_ROAD.items() if key not in direction}
    # A table gives every direction that reaches the pier, so a divided road's lone one passes it on the right.
    unplaced = [doubt for doubt in missing_traffic(Pier(pier)) if doubt.code == SIDE_UNKNOWN]
    for doubt in unplaced:
        entry_at(pier, doubt.fields[0].rpartition(".")[0])["pier_side"] = "right"
    return pier, _guesses(rated, rows), bool(unplaced)


def worst_entries(rated: Rated, row: int, direction: Entries) -> Entries:
    """What a direction lacks, at its worst. One across the road also takes its full offset."""
    values = entries({key: rated.worst[key][row] for key in ("road_class", "trucks", "speed", "offset")})
    across = "across" in rated.sites.directions and rated.sites.directions["across"][row]
    return {key: value for key, value in values.items() if key not in direction or across}
