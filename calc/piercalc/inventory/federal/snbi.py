"""A bridge of the Specifications for the National Bridge Inventory (SNBI), as the Coding Guide's records.

The names follow public copies of the submittal's schema. No real file has been tried.
"""

from __future__ import annotations

import math
import unicodedata
from string import ascii_uppercase
from typing import Any

from piercalc.inventory.federal.items import ITEMS
from piercalc.tabular.json_files import JsonRecord

NOTE = (
    "SNBI JSON is read from its published item names, and no real file has been tried. Check a few bridges against "
    "your own records. Messages give the Coding Guide's item numbers, and a line is a bridge's place in the file."
)
_UNITS = {**dict.fromkeys(("right", "left", "length", "longest_span", "deck_width"), " (ft)"), "detour": " (mi)"}
HEADER = [item.heading + _UNITS.get(key, "") for key, item in ITEMS.items()]
_PLACES = {key: place for place, key in enumerate(ITEMS)}
_OF_THE_BRIDGE = {
    "state": "BL01", "structure": "BID01", "county": "BL02", "district": "BL04", "latitude": "BL05",
    "longitude": "BL06", "owner": "BCL01", "built": "BW01", "length": "BG02", "longest_span": "BG03",
    "deck_width": "BG05",
}  # fmt: skip
# BH01, from Interstate to local, as item 26. A rural freeway takes the Interstate's code, which is in the same group.
_RURAL = dict(zip("1234567", ("1", "1", "2", "6", "7", "8", "9"), strict=True))
_URBAN = dict(zip("1234567", ("11", "12", "14", "16", "17", "17", "19"), strict=True))
_RURAL_AREA = "99999"
_DIRECTIONS = {"NS": "2", "EW": "2", "NB": "1", "SB": "1", "EB": "1", "WB": "1"}
_RAMP, _CULVERT = "7", "19"


def is_bridge(record: JsonRecord) -> bool:
    return "BID01" in record


def _text(record: JsonRecord, name: str) -> str:
    value = record.get(name)
    return "" if value is None else str(value)


def _code(record: JsonRecord, name: str) -> str:
    """A temporary code, such as `1-T`, means what its code does."""
    return unicodedata.normalize("NFKC", _text(record, name)).strip(" \t\r\n.").upper().removesuffix("-T")


def _number(record: JsonRecord, name: str) -> float:
    try:
        number = float(record.get(name, ""))
    except (TypeError, ValueError, OverflowError):
        return math.nan
    return number if 0 <= number < 1e9 else math.nan


def _list(record: JsonRecord, name: str) -> list[JsonRecord]:
    found: Any = record.get(name)
    return [each if isinstance(each, dict) else {} for each in found] if isinstance(found, list) else []


def _row(cells: dict[str, str]) -> list[str]:
    row = [""] * len(_PLACES)
    for key, cell in cells.items():
        row[_PLACES[key]] = cell
    return row


def rows_of(bridge: JsonRecord) -> list[list[str]]:
    """Its "on" record, and an "under" record for each highway beneath."""
    beneath, carried, crossed, unread = [], [], [], False
    features = _list(bridge, "Features")
    for feature in features:
        kind, where = _code(feature, "BF01")[:1], _code(feature, "BF02")
        if where == "B":
            crossed.append(_text(feature, "BF03").strip())
            beneath += [feature] * (kind == "H")
        elif where in ("C", "T", "L"):
            carried += [feature] * (kind == "H")
        unread |= kind not in tuple("HRPWFBDX") or where not in tuple("CABTL")
    cells = {key: _text(bridge, name) for key, name in _OF_THE_BRIDGE.items()}
    cells["crosses"] = ", ".join(filter(None, crossed))
    cells["highway_beneath"] = "1" if beneath else "" if unread or not crossed else "0"
    letters = ["2"] if len(beneath) + unread == 1 else ascii_uppercase[unread:]  # a skipped letter tells of a lost road
    named = {key: cells[key] for key in ("state", "structure")}
    routes: dict[str, list[JsonRecord]] = {}
    for route in _list(bridge, "Routes"):
        routes.setdefault(_code(route, "BF01"), []).append(route)
    roads = [_road(each, routes.pop(_code(each, "BF01"), [])) | named for each in beneath]
    under = [_row(road | {"record": letters[min(at, len(letters) - 1)]}) for at, road in enumerate(roads)]
    on = cells | _spans(bridge) | _on_top(carried) | {"record": "1", "parallel": "N"}
    for key, name in (("right", "BH15"), ("left", "BH14")):
        if known := [number for each in beneath if (number := _number(each, name)) >= 0]:
            on |= {key: f"{min(known):.2f}", "from_highway": "H"}
    if (lanes := sum(_number(each, "BH08") for each in beneath)) > 0:
        on["lanes"] = f"{lanes:.0f}"
    return [_row(on), *under]


def _spans(bridge: JsonRecord) -> dict[str, str]:
    """Where the spans and the substructure disagree, the one with more piers counts."""
    sets = _list(bridge, "SpanSets")
    spans = sum(_number(each, "BSP02") for each in sets) or math.nan
    piers = [each for each in _list(bridge, "SubstructureSets") if _is_pier(each)]
    if piers:
        spans = max(1 + sum(max(1, _number(each, "BSB02")) for each in piers), spans)
    is_culvert = sets and not piers and all(_code(each, "BSP01").startswith("C") for each in sets)
    counted = {"main_spans": f"{min(spans, 999):.0f}", "approach_spans": "0"} if spans >= 1 else {}
    return counted | ({"culvert": _CULVERT} if is_culvert else {})


def _is_pier(substructure: JsonRecord) -> bool:
    return _code(substructure, "BSB01").startswith("P") or _code(substructure, "BSB04").startswith(("P", "B"))


def _on_top(carried: list[JsonRecord]) -> dict[str, str]:
    if not carried:
        return {}
    traffic, first = sum(_number(each, "BH09") for each in carried), carried[0]
    return {
        "carries": _text(first, "BF03"),
        "aadt": f"{traffic:.0f}" if traffic >= 0 else "",
        "detour": _text(first, "BH17"),
        "nhs": {"Y": "1", "N": "0"}.get(_code(first, "BH03"), ""),
        "strahnet": {"1": "1", "2": "2", "N": "0"}.get(_code(first, "BH05"), ""),
    }


def _road(feature: JsonRecord, listed_apart: list[JsonRecord]) -> dict[str, str]:
    area, routes = _code(feature, "BH02"), _list(feature, "Routes") or listed_apart
    directions = {_DIRECTIONS.get(_code(route, "BRT03"), "") for route in routes}
    classes = _RURAL if area == _RURAL_AREA else _URBAN if area.isdigit() else {}
    traffic, trucks = _number(feature, "BH09"), _number(feature, "BH10")
    return {
        "class": classes.get(_code(feature, "BH01"), ""),
        "lanes": _text(feature, "BH08"),
        "aadt": _text(feature, "BH09"),
        "year": _text(feature, "BH11"),
        "trucks": f"{100 * trucks / traffic:.4f}" if traffic > 0 and trucks >= 0 else "",
        "direction": directions.pop() if len(directions) == 1 else "",
        "ramp": _RAMP if routes and all(_code(route, "BRT05") == _RAMP for route in routes) else "",
        "highway_beneath": "1",
        "from_highway": "H",
        "right": _text(feature, "BH15"),
        "left": _text(feature, "BH14"),
    }
