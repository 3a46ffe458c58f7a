"""An inventory's records gathered into bridges: which are in scope, and the roads beneath those."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import partial
from itertools import compress
from typing import Any

import numpy as np

from piercalc.core.documents import refusal
from piercalc.core.maths import Num
from piercalc.core.work import Work, part
from piercalc.inventory.agency.join import Joined, join, nothing_joined
from piercalc.inventory.agency.table import Table
from piercalc.inventory.federal.counts import record_counts
from piercalc.inventory.federal.items import ROAD_ITEMS, STRUCTURE_ITEMS
from piercalc.inventory.federal.owners import owner_named
from piercalc.inventory.federal.records import Records, key_parts
from piercalc.inventory.federal.roads import LINES, lay_out, offsets
from piercalc.inventory.federal.scope import (
    LACKS_TRAFFIC,
    OUT_OF_SCOPE,
    REASONS,
    any_row,
    exclusions,
    lacks_a_road,
    may_lack_a_record,
    superseded,
    too_long_for_one_span,
)
from piercalc.inventory.fields import LABEL_KEYS, entries
from piercalc.inventory.flags import warning_bits
from piercalc.inventory.groups import Groups, at_rows, first_rows
from piercalc.inventory.road_classes import CLASS_OF_CODE
from piercalc.inventory.sites import Account, Columns, SetAside, Sites, Words, reasons_of
from piercalc.inventory.states import EAST_OF_GREENWICH
from piercalc.tabular.cells import all_unquoted

_CHECKS = ("longest_span", "length")
_CLEARANCES = ("from_highway", "right", "left")
_FACTS = ("built", "aadt_on_top", "deck_area")
_SIDES = {"outer": "right", "median": "left", "right": "right", "left": "left", "shared": "left"}
_SAME_VALUES = (*STRUCTURE_ITEMS, *ROAD_ITEMS)


def read_bridges(records: Records, joined_table: Table | None) -> Work[Sites]:
    keys = records.keys.texts
    states, names = key_parts(keys)
    named = np.fromiter(map(bool, names), bool, len(names))
    sites = np.where(named, np.cumsum(named) - 1, -1)[records.keys.codes]
    states, names = list(compress(states, names)), list(filter(None, names))
    count, values = len(names), records.values
    if not len(sites):
        raise refusal("The file has no rows for that state." if records.other_states else "The file has no rows.")
    yield 0.2
    intact = np.ones(len(sites), bool)
    intact[list(records.problems)] = False
    older = superseded(sites, values["edition"], count)
    intact &= ~older
    on, under = intact & (values["record"] == 0), intact & (values["record"] > 0)
    original, same = _repeats(sites, values, intact)
    repeated = original != np.arange(len(sites))
    on_row, under_row = first_rows(sites, on, count), first_rows(sites, under, count)
    main_row = np.where(on_row >= 0, on_row, under_row)
    bridge = {key: at_rows(values[key], main_row) for key in (*STRUCTURE_ITEMS, *_CHECKS, "latitude", "longitude")}
    bridge |= {
        key: at_rows(values[key], on_row) for key in ("lanes", "direction", "strahnet", "nhs", "detour", *_FACTS)
    }
    yield 0.3

    of_a_road = (*ROAD_ITEMS, "year", "record", *_CLEARANCES * records.has_clearances_by_road)
    roads_with = partial(
        _roads,
        {key: values[key] for key in of_a_road},
        sites,
        np.flatnonzero(under & ~(repeated & same)),
        under_row < 0,
    )
    joined = alone = nothing_joined(count)
    if joined_table:
        work = join(joined_table, states, names, lambda: _directions(roads_with(alone), bridge, alone, count)[0])
        joined = yield from part(work, 0.3, 0.5)
    road = roads_with(joined)
    with_traffic = road["aadt"] > 0
    # Records that disagree matter only if one of them is in scope.
    in_scope = ~np.logical_or.reduce(list(exclusions(values, np.append(under_row >= 0, False)[sites]).values()))
    tests = {
        "disagree": any_row(sites, on & ~same, count) & any_row(sites, on & in_scope, count),
        "stateless": may_lack_a_record(states, names),
        **exclusions(bridge, any_row(road["site"], True, count)),
        "spoiled": joined.spoiled,
        "no_service": np.isnan(bridge["highway_beneath"]) & ~any_row(road["site"], True, count),
        "unrecorded": (bridge["highway_beneath"] == 0) & ~any_row(road["site"], True, count),
        "no_road": ~any_row(road["site"], True, count),
        "no_traffic": ~any_row(road["site"], with_traffic, count),
        "no_structure": (on_row < 0) & np.isnan(bridge["right"]) & np.isnan(joined.values["offset"]),
    }
    codes = np.select([tests[key] for key in REASONS if key], range(1, len(REASONS)), 0)
    rejected = [
        (
            int(sites[row]),
            SetAside(int(records.lines[row]), names[sites[row]] if sites[row] >= 0 else "", "; ".join(why)),
        )
        for row, why in records.problems.items()
        if not older[row]
    ]
    rejected.sort(key=lambda each: each[1])
    reasons = reasons_of(list(REASONS.values()), codes, [each for each in rejected if each[0] >= 0])
    yield 0.6

    rows = with_traffic & (reasons.codes[road["site"]] == 0)
    directions, warnings = _directions({key: column[rows] for key, column in road.items()}, bridge, joined, count)
    spans = np.nan_to_num(bridge["main_spans"]) + np.nan_to_num(bridge["approach_spans"])
    warnings |= warning_bits(
        spans_unknown=~(spans > 1) & ~too_long_for_one_span(bridge),
        spans_contradicted=~(spans > 1) & too_long_for_one_span(bridge),
        several_roads=np.bincount(road["site"][rows], minlength=count) > 1,
        road_left_out=any_row(road["site"], ~with_traffic, count),
        unusual_value=joined.unusual,
        road_unrecorded=lacks_a_road(road, bridge["lanes"]),
    )
    yield 0.8
    account = Account(
        len(sites),
        [row for _, row in rejected],
        sorted([*_duplicates(records, sites, names, original, same), *_of_older_years(records, sites, names, older)]),
        joined.unused,
        records.other_states,
        record_counts(records, sites, on, under, repeated) | joined.counts,
        [*records.notes, *joined.notes],
    )
    if older.any():
        account.notes.append(_years_note(at_rows(values["edition"], main_row)))
    if not under.any() and not joined_table:
        account.notes.append(_no_traffic_note(values["record"][~intact]))
    clearances = offsets(bridge, joined.values["offset"])
    site_values = {key: joined.values[key] for key in ("importance", "capacity", "diameter", "columns")} | {
        "latitude": bridge["latitude"] * np.where(_among(states, ("AS",)), -1, 1),
        "longitude": bridge["longitude"] * np.where(_among(states, EAST_OF_GREENWICH), 1, -1),
        "warnings": np.where(reasons.codes == 0, warnings, 0),
        "out_of_scope": np.isin(reasons.codes, OUT_OF_SCOPE),
        "lacks_traffic": np.isin(reasons.codes, LACKS_TRAFFIC),
        "year_built": np.where(bridge["built"] > 0, bridge["built"], np.nan),
        **{key: bridge[key] for key in ("aadt_on_top", "deck_area", "detour")},
        "piers": np.where(spans > 1, spans - 1, np.nan),
        "right": clearances.right,
        "left": np.where(clearances.left_sure, clearances.left, np.nan),
        "lanes_beneath": np.where(bridge["lanes"] > 0, bridge["lanes"], np.nan),
    }
    labels = {
        "state": Words(states, np.arange(count)),
        **{key: Words([*texts, ""], main_row) for key, texts in records.texts.items()},
        "importance_hints": _hints(bridge),
    }
    for key in (key for key in LABEL_KEYS if key in records.labels):
        texts = all_unquoted(records.labels[key].texts)
        texts = list(map(owner_named if key == "owner" else _without_zeros, texts))
        labels[key] = Words([*texts, ""], np.append(records.labels[key].codes, -1)[main_row])
    known = {"right": clearances.right, "road": road}
    pier: Any = partial(_pier, directions, site_values, known)
    return Sites(
        records.kind, "bridge", names, reasons, labels, site_values, directions, account, sites, records.lines, pier
    )


def _without_zeros(code: str) -> str:
    """So that a district is the same whether or not a spreadsheet has dropped them."""
    return code.lstrip("0") or "0" if code.isdigit() else code


def _of_older_years(records: Records, sites: Num, names: list[str], older: Num) -> list[SetAside]:
    columns = (column[older].tolist() for column in (records.lines, sites, records.values["edition"]))
    return [
        SetAside(line, names[site], f"is from {year:.0f}, and the file has a later year for this bridge")
        for line, site, year in zip(*columns, strict=True)
    ]


def _years_note(years: Num) -> str:
    last = np.nanmax(years, initial=0)
    gone = int((years < last).sum())
    more = f" Bridges with no row for {last:.0f}, which may have been replaced: {gone:,}." * bool(gone)
    return f"The file spans several years. Each bridge's latest was read.{more}"


def _among(states: list[str], some: tuple[str, ...]) -> Num:
    return not set(some).isdisjoint(states) and np.isin(states, some)


def _no_traffic_note(rejected_types: Num) -> str:
    if np.any(rejected_types > 0):
        return "Every “under” record was rejected, so the traffic beneath is unknown. Mend those rows."
    advice = "Use FHWA's “all records” download, or join your own AADT by structure number."
    if np.isnan(rejected_types).any():
        return f"No “under” record could be read, so the traffic beneath is unknown. {advice}"
    return f"The file has no “under” records, so it says nothing of the traffic beneath. {advice}"


def _repeats(sites: Num, values: Columns, intact: Num) -> tuple[Num, Num]:
    """For each record, the first with its structure number and type, and whether screening reads them alike."""
    rows = np.arange(len(sites))
    keys = np.where(intact, sites * 64 + np.nan_to_num(values["record"]).astype(np.int64), -1 - rows)
    _, first, groups = np.unique(keys, return_index=True, return_inverse=True)
    original, same = first[groups], np.ones(len(sites), bool)
    later = np.flatnonzero(original != rows)
    for key in _SAME_VALUES:
        own, earlier = values[key][later], values[key][original[later]]
        same[later] &= (
            (own == earlier)
            | (np.isnan(own) & np.isnan(earlier))
            | (key in ROAD_ITEMS) & (values["record"][later] == 0)
        )
    return original, same


def _duplicates(records: Records, sites: Num, names: list[str], original: Num, same: Num) -> list[SetAside]:
    rows = np.flatnonzero(original != np.arange(len(sites)))
    columns = records.lines[rows], sites[rows], records.lines[original[rows]], same[rows]
    return [
        SetAside(line, names[site], f"repeats the record on line {first}" + ("" if alike else ", with other values"))
        for line, site, first, alike in zip(*(column.tolist() for column in columns), strict=True)
    ]


def _roads(values: Columns, sites: Num, rows: Num, without_record: Num, joined: Joined) -> Columns:
    """The roads beneath, by bridge, busiest first. Joined traffic makes a road where the file has none."""
    entered = joined.values["aadt"]
    added = np.flatnonzero(without_record & ~np.isnan(entered))
    road = {key: np.append(values[key][rows], np.full(len(added), np.nan)) for key in values}
    road["site"] = np.append(sites[rows], added)
    order = np.lexsort((road["record"], -np.nan_to_num(road["aadt"]), road["site"]))
    road = {key: column[order] for key, column in road.items()}
    by_site = Groups(road["site"])
    road["busiest"] = by_site.starts[by_site.owner] == np.arange(len(order))
    road["company"] = np.bincount(by_site.owner)[by_site.owner] > 1
    road["aadt"] = np.where(road["busiest"] & ~np.isnan(entered[road["site"]]), entered[road["site"]], road["aadt"])
    return road


def _directions(road: Columns, bridge: Columns, joined: Joined, count: int) -> tuple[Columns, Num]:
    sites = road["site"]
    entered = {key: column[sites] for key, column in joined.values.items()}
    for key in ("aadt", "trucks", "speed", "road_class", "highway", "lanes"):
        entered[key] = np.where(road["busiest"], entered[key], np.nan)  # one row cannot describe several roads
    own = {key: road[key] for key in _CLEARANCES if key in road}
    directions, road_warnings = lay_out(road, {key: column[sites] for key, column in bridge.items()} | own, entered)
    warnings = np.zeros(count, int)
    np.bitwise_or.at(warnings, sites, road_warnings)
    return directions, warnings


def _hints(bridge: Columns) -> Words:
    """What the owner may weigh in calling a bridge critical: the route on top, and the way round it."""
    packed = (
        np.round(np.nan_to_num(bridge["detour"])).astype(int) * 4 + (bridge["nhs"] == 1) * 2 + (bridge["strahnet"] == 1)
    )
    distinct, codes = np.unique(packed, return_inverse=True)
    texts = [
        "; ".join(["STRAHNET"] * (each & 1) + ["NHS"] * (each >> 1 & 1) + [f"detour {each >> 2} km"] * (each >= 4))
        for each in distinct.tolist()
    ]
    return Words(texts, codes)


def _pier(directions: Columns, values: Columns, known: Mapping[str, Any], site: int, rows: range) -> dict[str, Any]:
    """An inventory's bridge, at the pier line whose directions are `rows`. With none, the little that is known."""
    pier = entries({key: values[key][site] for key in ("importance", "columns", "capacity")})
    column = entries({"diameter": values["diameter"][site]})
    keys = ("highway", "road_class", "aadt", "trucks", "speed", "offset", "lanes")
    found = [entries({key: directions[key][row] for key in keys}) for row in rows]
    if side := rows and _SIDES.get(LINES[directions["line"][rows[0]] % len(LINES)]):
        found = [direction | {"pier_side": side} for direction in found]
    if not found:
        road = {"offset": known["right"][site]}
        for row in np.flatnonzero(known["road"]["site"] == site)[:1]:
            road |= {key: known["road"][key][row] or math.nan for key in ("aadt", "trucks")}
            road["road_class"] = CLASS_OF_CODE.get(known["road"]["class"][row], math.nan)
        found = [entries(road)]
    return {**pier, "column": {"shape": "circular", **column} if column else {}, "directions": found}
