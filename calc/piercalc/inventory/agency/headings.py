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

_KEYS = {
    **{heading_parts(field.var.label)[0]: key for key, field in FIELDS.items()},
    **{key: key for key in (*FIELDS, "name", "state")},
    **dict.fromkeys(
        ("pier_name", "structure", "structure_number", "structure_number_008", "8_structure_number"), "name"
    ),
    "adt": "aadt",
    "posted_speed": "speed",
    "lat": "latitude",
    "lon": "longitude",
    "long": "longitude",
}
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
    header: Sequence[str], keys: Sequence[str], required: Collection[str], by_structure: bool
) -> tuple[dict[str, int], dict[str, str], list[str]]:
    """Each key's place and unit, and notes. Raises `InputError`."""
    places: dict[str, int] = {}
    units: dict[str, str] = {}
    faults: list[Fault] = []
    ignored = []
    for place, heading in enumerate(header):
        key, unit = heading_key(heading) or ("", "")
        if key == "name" and key in places and heading_parts(heading)[0] != heading_parts(header[places[key]])[0]:
            # Given both, a table of piers goes by its names and a joined one by its structure numbers.
            if ("structure" in heading.lower()) == by_structure:
                places[key], heading = place, header[places[key]]
            key = ""
        if key not in keys:
            ignored += [heading.strip()] * bool(heading.strip())
        elif key in places:
            faults.append(Fault(key, f"heads two columns, {places[key] + 1} and {place + 1}; keep one"))
        else:
            places[key], units[key] = place, unit
            faults += _unit_faults(key, unit)
    faults += _misspellings(ignored, [key for key in keys if key not in places and key not in PLACE_KEYS])
    faults += [Fault(key, "is missing; add a column with this heading") for key in required if key not in places]
    if faults:
        raise InputError(*faults)
    shown = ", ".join(map(quoted, ignored[:20])) + (f" and {len(ignored) - 20} more" if len(ignored) > 20 else "")
    return places, units, [f"Columns not used: {shown}."] if ignored else []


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
