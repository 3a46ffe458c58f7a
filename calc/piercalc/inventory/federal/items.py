"""The National Bridge Inventory's items, after FHWA's Coding Guide (FHWA-PD-96-001), and how each is read."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from piercalc.core.errors import UnreadableError
from piercalc.core.parsing import parse_number
from piercalc.inventory.road_classes import CLASS_OF_CODE
from piercalc.tabular.blanks import is_blank
from piercalc.tabular.cells import unquoted
from piercalc.tabular.decimal_marks import with_point


class Item(NamedTuple):
    """`first` and `last` are its positions in a fixed-width record, counted from 1."""

    number: str
    title: str
    first: int
    last: int

    def __str__(self) -> str:
        return f"item {self.number} ({self.title})"

    @property
    def heading(self) -> str:
        """For a layout that has no headings of its own."""
        return f"ITEM_{self.number:0>{3 + self.number[-1].isalpha()}}"


ITEMS = {
    "state": Item("1", "state code", 1, 2),
    "structure": Item("8", "structure number", 4, 18),
    "record": Item("5A", "record type", 19, 19),
    "ramp": Item("5C", "level of service", 21, 21),
    "district": Item("2", "highway agency district", 28, 29),
    "county": Item("3", "county", 30, 32),
    "crosses": Item("6A", "features intersected", 38, 61),
    "carries": Item("7", "facility carried", 63, 80),
    "location": Item("9", "location", 81, 105),
    "latitude": Item("16", "latitude", 130, 137),
    "longitude": Item("17", "longitude", 138, 146),
    "detour": Item("19", "detour length", 147, 149),
    "owner": Item("22", "owner", 153, 154),
    "class": Item("26", "functional class", 155, 156),
    "built": Item("27", "year built", 157, 160),
    "lanes": Item("28B", "lanes under", 163, 164),
    "aadt": Item("29", "average daily traffic", 165, 170),
    "year": Item("30", "year of the traffic count", 171, 174),
    "highway_beneath": Item("42B", "type of service under", 201, 201),
    "culvert": Item("43B", "main span design", 203, 204),
    "main_spans": Item("45", "main spans", 208, 210),
    "approach_spans": Item("46", "approach spans", 211, 214),
    "longest_span": Item("48", "length of the longest span", 218, 222),
    "length": Item("49", "structure length", 223, 228),
    "deck_width": Item("52", "deck width", 239, 242),
    "from_highway": Item("55A", "lateral underclearance reference", 252, 252),
    "right": Item("55B", "lateral underclearance on the right", 253, 255),
    "left": Item("56", "lateral underclearance on the left", 256, 258),
    "strahnet": Item("100", "STRAHNET", 356, 356),
    "parallel": Item("101", "parallel structure", 357, 357),
    "direction": Item("102", "direction of traffic", 358, 358),
    "nhs": Item("104", "National Highway System", 360, 360),
    "trucks": Item("109", "percentage of trucks", 370, 371),
}
STRUCTURE_ITEMS = ("highway_beneath", "culvert", "main_spans", "approach_spans", "from_highway", "right", "left")
ROAD_ITEMS = ("ramp", "class", "lanes", "aadt", "direction", "trucks")

_BY_NUMBER = {item.number: key for key, item in ITEMS.items()}
_FHWA_HEADING = re.compile(r"[A-Z_]+_(?=\d{3})0*(\d+[A-Z]?)(?:_*\([^()]*\))?")
_INFOBRIDGE_HEADING = re.compile(r"0*(\d+[A-Z]?)(?: ?[-–] ?|[ _]+)[A-Z]{3}.*", re.DOTALL)

_CODE = re.compile(r"([0-9]{1,3})(?:\.0+)?(?:$|[ :–-]+[a-z(])")  # alone, or before its meaning in words
_CLASS_WORDS = {
    "rural.*interstate": 1, "rural.*principal": 2, "rural.*arterial": 6, "rural.*collector": 7, "rural.*local": 9,
    "urban.*interstate": 11, "urban.*(freeway|expressway)": 12, "urban.*principal": 14, "urban.*arterial": 16,
    "urban.*collector": 17, "urban.*local": 19,
}  # fmt: skip


def item_named(heading: str) -> str | None:
    """The key of the item that `ADT_029` or `29 - Average Daily Traffic` stands for."""
    tidy = heading.strip(" '\ufeff").upper()
    found = _INFOBRIDGE_HEADING.fullmatch(tidy) or _FHWA_HEADING.fullmatch(tidy.replace(" ", "_"))
    return _BY_NUMBER.get(found[1]) if found else None


def is_infobridge(heading: str) -> bool:
    return bool(_INFOBRIDGE_HEADING.fullmatch(heading.strip(" '\ufeff").upper()))


def amount(cell: str, mark: str, most: float, *, count: bool = True) -> float:
    """A number from 0 to `most`, or NaN for a blank."""
    text = unquoted(cell).removesuffix("%")
    if is_blank(text):
        return math.nan
    plain = text.isascii() and text.isdigit() and len(text) < 10
    number = int(text) if plain else parse_number(with_point(text, mark, count=count))
    if not 0 <= number <= most:
        raise UnreadableError(f"is out of range; accepted: 0 to {most:,g}")
    return number


def _coded(meaning: Callable[[int], float], words: Mapping[str, float]) -> Callable[[str], float]:
    """Reads a code, or the words that InfoBridge spells it in. Anything else is not known."""

    def read(cell: str) -> float:
        text = unquoted(cell).lower()
        if is_blank(text):
            return math.nan
        if code := _CODE.match(text):
            return meaning(int(code[1]))
        return next((value for pattern, value in words.items() if re.match(pattern, text)), math.nan)

    return read


def record_type(cell: str) -> float:
    """0 for the road on the bridge, 1 for the only road beneath, 2 and up for lettered ones."""
    text = "" if is_blank(cell) else unquoted(cell).upper()
    if code := re.match(r"([12A-Z])(?:\.0+| ?-.*)?$", text):
        return int(code[1], 36) - (1 if code[1].isdigit() else 8)
    if found := re.search(r"\b(ON|UNDER)\b", text):
        return found[1] == "UNDER"
    raise UnreadableError("is not a record type; accepted: 1, 2 or A to Z")


CODE_READERS: dict[str, Callable[[str], float]] = {
    "ramp": _coded(lambda code: code == 7, {"ramp": 1, ".": 0}),
    "class": _coded(lambda code: code if code in CLASS_OF_CODE else math.nan, _CLASS_WORDS),
    "highway_beneath": _coded(
        lambda code: code in (1, 4, 6, 8) if code < 10 else math.nan,
        {"highway": 1, "railroad|pedestrian|waterway|relief|other": 0},
    ),
    "culvert": _coded(lambda code: code == 19, {"culvert": 1, ".": 0}),
    "from_highway": _coded(lambda code: 0, {r"h\b|highway": 1, ".": 0}),
    "direction": _coded(float, {"one.lane": 3, "one.way": 1, "two.way": 2}),
    "strahnet": _coded(lambda code: code > 0, {}),
    "nhs": _coded(lambda code: code == 1, {}),
}
LARGEST = {
    "lanes": 99,
    "aadt": 999_999,
    "year": 9999,
    "main_spans": 999,
    "approach_spans": 9999,
    "trucks": 100,
    "detour": 999,
    "longest_span": 99_999,
    "length": 999_999,
    "deck_width": 9999,
    "built": 9999,
}
