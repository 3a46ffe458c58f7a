"""The headings and values that offices use for our keys."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from piercalc.core.parsing import unit_named
from piercalc.inventory.road_classes import CLASS_OF_CODE
from piercalc.inventory.sites import ROAD_CLASSES
from piercalc.tabular.delimited import heading_parts

_NUMBER = r"(id|no|num|number|name|label|#)"
_COUNT = r"(no|num|number|#)( of)?"
_PERCENT = re.compile(r"%|\b(pct|percent|percentage|perc)\b")
_YEAR = re.compile(r"\b(19|20)\d\d\b")
# Each is matched against a whole heading in lower case, with spaces for its punctuation and without its unit or year.
_HEADINGS = {
    "name": rf"(pier|bent|site|support)( {_NUMBER})?",
    "highway": r"(road|roadway|highway|hwy|facility) type|type of (road|highway)",
    "road_class": r"(functional|func|funct|fun|road|roadway|highway|f) ?(class|classification|system)|fc",
    "aadt": r"(total |two way |under )?(a?adt|(annual )?(average|avg) (annual )?daily traffic|traffic( volume| count)?)"
    r"( under| below| beneath| total)?",
    "trucks": r"(of )?(trucks?|heavy (vehicles?|trucks?)|hv|trk)( share| traffic)?",
    "speed": r"(posted )?speed( limit)?|psl",
    "offset": r"(min |minimum )?(lateral |lat |horizontal |horiz |pier )?(offset|(under ?)?clearance|clr)"
    r"|(distance|dist|offset) (to|from) (the )?(pier|column|lane|lane edge|edge of lane)",
    "diameter": r"((col|column|pier) )?(dia|diam|diameter)",
    "columns": rf"({_COUNT} )?(cols|columns)|column count",
    "capacity": r"(lateral|pier|column|col) (capacity|resistance|strength)",
    "lanes": r"lanes (each way|per direction)",
    "importance": r"(bridge|operational) (importance|class|classification)|criticality",
    "radius": r"curve radius",
    "accesses": rf"({_COUNT} )?(access points|accesses)",
    "longitude": r"lng",
}
_ANY_HEADING = re.compile("|".join(f"(?P<{key}>{pattern})" for key, pattern in _HEADINGS.items()))
_VALUES = {
    "highway": {
        "undivided": r"((two|2) way |(\d|two|four) lane )?(undivided|undiv|not divided)( highway| road)?",
        "divided": r"((two|2) way |(\d|four|six) lane )?(divided|div)( highway| road| freeway)?",
        "one_way": r"(one|1) ?way( road| street| ramp)?",
    },
    "importance": {"typical": r"normal|ordinary|standard|non ?critical|not critical", "critical": r"essential"},
    "curve": {"tangent": r"straight"},
}
_PRIMARY, _COLLECTOR = re.compile(r"interstate|freeway|expressway|arterial|primary"), re.compile(r"collector|local")
_CODE = re.compile(r"(\d\d?)( 0+)?")
# The federal classes since 2010 run from 1 to 7 and say nothing of rural or urban. These codes are theirs alone.
_NEWER_CODES = {3, 4, 5}


def _plain(text: str) -> str:
    return " ".join(re.findall(r"[a-z]+|\d+|[%#]", text[:200].lower()))


@lru_cache(maxsize=1_000)
def usual_heading(heading: str) -> tuple[str, str] | None:
    """The key and unit in a heading such as `% Trucks` or `AADT 2023`. A unit is only ever read, never supplied."""
    name, unit = heading_parts(heading[:200])
    name = _plain(name)
    if _PERCENT.search(name):
        name, unit = _PERCENT.sub("", name), "%"
    words = _YEAR.sub("", name).split()
    if not unit and words[1:] and unit_named(words[-1]):
        unit = words.pop()
    found = _ANY_HEADING.fullmatch(" ".join(words))
    key = found.lastgroup if found else None
    return (key, unit) if key and (unit == "%") <= (key == "trucks") else None


def year_in(heading: str) -> int:
    found = _YEAR.search(_plain(heading))
    return int(found[0]) if found else 0


def usual_values(key: str, cells: Iterable[str]) -> dict[str, str]:
    """The choice that each cell of a column stands for, where that is beyond doubt."""
    plain = {cell: _plain(cell) for cell in cells}
    if key == "road_class":
        return _classes(plain)
    patterns = _VALUES.get(key, {})
    return {cell: choice for cell, text in plain.items() for choice in patterns if re.fullmatch(patterns[choice], text)}


def _classes(plain: dict[str, str]) -> dict[str, str]:
    codes = {cell: code[1] for cell, text in plain.items() if (code := _CODE.fullmatch(text))}
    is_older = any(len(code) == 2 or code in "89" for code in codes.values())
    found = {}
    if is_older and _NEWER_CODES.isdisjoint(map(int, codes.values())):
        found = {cell: ROAD_CLASSES[CLASS_OF_CODE[int(n)]] for cell, n in codes.items() if int(n) in CLASS_OF_CODE}
    for cell, text in plain.items():
        rural, urban = "rural" in text.split(), "urban" in text.split()
        primary, collector = bool(_PRIMARY.search(text)), bool(_COLLECTOR.search(text))
        if rural != urban and primary != collector:
            found[cell] = f"{'rural' if rural else 'urban'}_{'interstate_primary' if primary else 'collector'}"
    return found
