"""The columns that a table may have, and finding them in its header."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from difflib import get_close_matches

from piercalc.core.errors import Fault, InputError, quoted
from piercalc.core.fields import Measure
from piercalc.core.parsing import unit_named
from piercalc.core.units import ONE
from piercalc.inventory.fields import FIELDS, PLACE_KEYS
from piercalc.tabular.delimited import heading_parts

_STRUCTURE_NUMBERS = ("structure", "structure_number", "structure_number_008", "8_structure_number")
_BRIDGE = re.compile(r"(bridge|br\.?|structure|struct\.?|str\.?|nbi)_?(no\.?|num|number|id|key|name|#)|bridge")
_KEYS = {
    **{heading_parts(field.var.label)[0]: key for key, field in FIELDS.items()},
    **{key: key for key in (*FIELDS, "name", "state")},
    "pier_name": "name",
    **dict.fromkeys(_STRUCTURE_NUMBERS, "structure"),
    "adt": "aadt",
    "posted_speed": "speed",
    "lat": "latitude",
    "lon": "longitude",
    "long": "longitude",
}
_RANKING = (
    "outcome", "collapse_frequency", "occupant_frequency", "collapse_frequency_low", "occupant_frequency_low",
    "hit_frequency", "hit_frequency_low", "required_capacity", "required_capacity_if_typical", "reason", "warnings",
    "state", "carries", "crosses", "importance_hints", "pier_line", "aadt_year", "inventory", "inferred", "assumed",
    "entered", "latitude", "longitude", "limit", "assumed_values",
)  # fmt: skip
_RANKING_MARKS = ("outcome", "assumed", "entered", "collapse_frequency", "hit_frequency")
_A_DAY = re.compile(r"(vpd|veh\w*\.?( ?/ ?| per | a )d(ay)?|two.way|total|(19|20)\d\d|[ ,;])*", re.IGNORECASE)


def heading_key(heading: str) -> tuple[str, str] | None:
    """The key and unit in a heading such as `Offset (ft)`, `offset_ft` or `Trucks %`."""
    name, unit = heading_parts(heading[:200])
    if name in _KEYS:
        return _KEYS[name], unit
    name, _, unit = name.replace("%", "_%").rpartition("_")
    name = name.rstrip("_,")
    return (_KEYS[name], unit) if name in _KEYS and unit_named(unit) else None


def find_columns(
    header: Sequence[str], keys: Sequence[str], required: Collection[str]
) -> tuple[dict[str, int], dict[str, str], list[str]]:
    """Each key's place and unit, and notes. A ranking's own columns get a place but no unit. Raises `InputError`."""
    places: dict[str, int] = {}
    units: dict[str, str] = {}
    faults: list[Fault] = []
    ignored = []
    ranking = _ranking_columns(header)
    for place, (heading, (key, unit)) in enumerate(zip(header, _meanings(header, keys), strict=True)):
        if (own := heading_parts(heading[:200])[0]) in ranking and key not in keys:
            places.setdefault(own, place)
        elif key not in keys:
            ignored += [heading.strip()] * bool(heading.strip())
        elif key in places:
            faults.append(Fault(key, f"heads two columns, {places[key] + 1} and {place + 1}; keep one"))
        else:
            places[key], units[key] = place, unit
            faults += _unit_faults(key, unit)
    faults += _misspellings(
        ignored, [key for key in keys if key not in places and key not in (*PLACE_KEYS, "structure")]
    )
    faults += [Fault(key, "is missing; add a column with this heading") for key in required if key not in places]
    if ranking and "assumed" not in places:
        faults.append(Fault("assumed", "is missing; without it a ranking's guesses would pass for your values"))
    if faults:
        raise InputError(*faults)
    shown = ", ".join(map(quoted, ignored[:20])) + (f" and {len(ignored) - 20} more" if len(ignored) > 20 else "")
    return places, units, [f"Columns not used: {shown}."] if ignored else []


def _meanings(header: Sequence[str], keys: Sequence[str]) -> list[tuple[str, str]]:
    """Each heading's key and unit.

    A table of piers goes by its names, and a structure number only tells bridges apart. A table to join, whose `keys`
    lack "structure", goes by the structure number. Either makes do with the other's column if it has no more.
    """
    meanings = [heading_key(heading) or ("", "") for heading in header]
    spelled = [heading_parts(heading[:200])[0] for heading in header]
    names, numbers = ([at for at, (key, _) in enumerate(meanings) if key == each] for each in ("name", "structure"))
    if "structure" in keys and names:
        numbers = numbers or [place for place, heading in enumerate(spelled) if _BRIDGE.fullmatch(heading)]
        roles = {"name": names, "structure": numbers}
    else:
        roles = {"name": numbers or names}
    for place in (*names, *numbers):
        meanings[place] = "", ""
    for key, places in roles.items():
        for place in places:
            if spelled[place] == spelled[places[0]]:
                meanings[place] = key, ""
    return meanings


def _ranking_columns(header: Sequence[str]) -> tuple[str, ...]:
    """The columns that only a ranking has, if this header is a ranking's."""
    spelled = {heading_parts(heading[:200])[0] for heading in header}
    return _RANKING if len(spelled.intersection(_RANKING_MARKS)) > 1 else ()


def _misspellings(ignored: Sequence[str], absent: Sequence[str]) -> list[Fault]:
    """Left unread, a column such as `acesses` would give way to its default and lower the risk."""
    return [
        Fault(key, f"the heading {quoted(heading)} looks like a misspelling of it; correct it, or remove the column")
        for heading in ignored
        for key in get_close_matches(heading_parts(heading[:200])[0], absent, 1, 0.8)
    ]


def _unit_faults(key: str, text: str) -> list[Fault]:
    field = FIELDS.get(key)
    if key == "aadt" and not _A_DAY.fullmatch(text):
        return [Fault(key, f"{quoted(text)} in the heading is not accepted; give the two-way total in vehicles a day")]
    if isinstance(field, Measure) and text and (unit_named(text) or ONE).dimension != field.var.unit.dimension:
        return [Fault(key, f"{quoted(text)} in the heading is not its unit; accepted: {field.accepted()}")]
    return []
