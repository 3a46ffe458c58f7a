"""The columns that a table may have, and finding them in its header."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from piercalc.core.errors import Fault, InputError, quoted
from piercalc.core.fields import Measure
from piercalc.core.parsing import unit_named
from piercalc.core.units import ONE
from piercalc.inventory.agency.matching import Matching
from piercalc.inventory.agency.usual_words import usual_heading, year_in
from piercalc.inventory.fields import FIELDS, LABEL_KEYS, PLACE_KEYS
from piercalc.tabular.delimited import heading_parts

_STRUCTURE_NUMBERS = ("structure", "structure_number", "structure_number_008", "8_structure_number")
_BRIDGE = re.compile(r"(bridge|br\.?|structure|struct\.?|str\.?|nbi)_?(no\.?|num|number|id|key|name|#)|bridge")
_KEYS = {
    **{heading_parts(field.var.label)[0]: key for key, field in FIELDS.items()},
    **{key: key for key in (*FIELDS, *LABEL_KEYS, "name", "state")},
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
    "entered", "latitude", "longitude", "limit", "assumed_values", "rank", "depends_on", "to_measure", "status",
    "owner", "district", "county", "year_built", "aadt_on_top", "clearance", "lanes_beneath",
)  # fmt: skip
_FOR_THE_READER = ("carries", "crosses")  # in the sheet that is given out for joining
_MATCH_IT = "or match a column to it (--map)"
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


def known_heading(heading: str, matching: Matching) -> object:
    return matching.meaning(heading) or heading_key(heading) or usual_heading(heading)


@dataclass(frozen=True)
class Found:
    """Each key's place and unit. A ranking's own columns get a place but no unit.

    `unused` are the other columns' places. `suspects` are those of them that look like a misspelling, with its key.
    """

    places: dict[str, int]
    units: dict[str, str]
    unused: list[int]
    suspects: dict[int, str]


def find_columns(header: Sequence[str], keys: Sequence[str], required: Collection[str], matching: Matching) -> Found:
    """Raises `InputError`."""
    places: dict[str, int] = {}
    units: dict[str, str] = {}
    faults: list[Fault] = []
    unused = []
    ranking = _ranking_columns(header)
    for place, (heading, (key, unit)) in enumerate(zip(header, meanings_of(header, keys, matching), strict=True)):
        if (own := heading_parts(heading[:200])[0]) in ranking and key not in keys:
            places.setdefault(own, place)
        elif key not in keys:
            unused += [place] * bool(heading.strip() and (own not in _FOR_THE_READER or "structure" in keys))
        elif key in places and key in LABEL_KEYS:
            unused.append(place)
        elif key in places:
            faults.append(Fault(key, f"heads two columns, {places[key] + 1} and {place + 1}; keep one"))
        else:
            places[key], units[key] = place, unit
            faults += _unit_faults(key, unit)
    absent = [key for key in keys if key not in places and key not in (*PLACE_KEYS, *LABEL_KEYS, "structure")]
    suspects = {
        place: key
        for place in unused
        for key in get_close_matches(heading_parts(header[place][:200])[0], absent, 1, 0.8)
        if matching.meaning(header[place]) is None and not heading_key(header[place])
    }
    faults += [misspelling(header[place], key) for place, key in suspects.items() if key in required]
    missing = f"is missing; add a column with this heading, {_MATCH_IT}"
    faults += [Fault(key, missing) for key in required if key not in places]
    if ranking and "assumed" not in places:
        faults.append(Fault("assumed", "is missing; without it a ranking's guesses would pass for your values"))
    if faults:
        raise InputError(*faults)
    return Found(places, units, unused, suspects)


def meanings_of(header: Sequence[str], keys: Sequence[str], matching: Matching) -> list[tuple[str, str]]:
    """Each heading's key and unit: by the user's word, else by our own headings, else by those that offices use."""
    said = [matching.meaning(heading) for heading in header]
    taken = {meaning[0] for meaning in said if meaning}
    meanings = [heading_key(heading) or ("", "") for heading in header]
    meanings = [own or (("", "") if each[0] in taken else each) for own, each in zip(said, meanings, strict=True)]
    if not _ranking_columns(header):
        free = {place: header[place] for place, (key, _) in enumerate(meanings) if not key and not said[place]}
        for place, meaning in _usual_meanings(free, {key for key, _ in meanings}).items():
            meanings[place] = meaning
    sides = [place for place, (key, _) in enumerate(meanings) if key in ("depth", "width")]
    if len(sides) == 1 and not said[sides[0]]:  # A width with no depth is a deck's or a road's.
        meanings[sides[0]] = "", ""
    spelled = ["" if own else heading_parts(heading[:200])[0] for own, heading in zip(said, header, strict=True)]
    return _with_names_settled(meanings, spelled, keys)


def _usual_meanings(headings: dict[int, str], taken: Collection[str]) -> dict[int, tuple[str, str]]:
    """Of several counts, the latest. Other columns that claim one key are all left for the user."""
    claims: dict[str, list[tuple[int, int, str]]] = {}
    for place, heading in headings.items():
        if (meaning := usual_heading(heading)) and meaning[0] not in taken and not _unit_faults(*meaning):
            claims.setdefault(meaning[0], []).append((year_in(heading), place, meaning[1]))
    settled = {}
    for key, rivals in claims.items():
        *others, (year, place, unit) = sorted(rivals)
        if all(0 < other[0] < year for other in others):
            settled[place] = key, unit
    return settled


def _with_names_settled(
    meanings: list[tuple[str, str]], spelled: Sequence[str], keys: Sequence[str]
) -> list[tuple[str, str]]:
    """A table of piers goes by its names, and a structure number only tells bridges apart. A table to join, whose
    `keys` lack "structure", goes by the structure number. Either makes do with the other's column if it has no more.
    """
    names, numbers = ([at for at, (key, _) in enumerate(meanings) if key == each] for each in ("name", "structure"))
    bridges = [place for place, heading in enumerate(spelled) if _BRIDGE.fullmatch(heading)]
    if "structure" in keys and names:
        roles = {"name": names, "structure": numbers or bridges}
    else:
        roles = {"name": numbers or [at for at in names if spelled[at] in ("name", "pier_name")] or bridges or names}
    for place in (*names, *numbers):
        meanings[place] = "", ""
    for key, places in roles.items():
        for place in places:
            if spelled[place] == spelled[places[0]]:
                meanings[place] = key, ""
    return meanings


def is_our_own(heading: str, key: str) -> bool:
    """Whether a heading is the key itself, so that there is no match to report."""
    spelled = heading_parts(heading[:200])[0]
    suffix = spelled.removeprefix(key).strip("_,")
    return spelled in _STRUCTURE_NUMBERS or (spelled.startswith(key) and (not suffix or bool(unit_named(suffix))))


def _ranking_columns(header: Sequence[str]) -> tuple[str, ...]:
    """The columns that only a ranking has, if this header is a ranking's."""
    spelled = {heading_parts(heading[:200])[0] for heading in header}
    return _RANKING if len(spelled.intersection(_RANKING_MARKS)) > 1 else ()


def misspelling(heading: str, key: str) -> Fault:
    """Left unread, a column such as `acesses` would give way to its default and lower the risk."""
    advice = "correct it, or remove the column, or match or ignore it (--map)"
    return Fault(key, f"the heading {quoted(heading.strip())} looks like a misspelling of it; {advice}")


def _unit_faults(key: str, text: str) -> list[Fault]:
    field = FIELDS.get(key)
    if key == "aadt" and not _A_DAY.fullmatch(text):
        return [Fault(key, f"{quoted(text)} in the heading is not accepted; give the two-way total in vehicles a day")]
    if isinstance(field, Measure) and text and (unit_named(text) or ONE).dimension != field.var.unit.dimension:
        return [Fault(key, f"{quoted(text)} in the heading is not its unit; accepted: {field.accepted()}")]
    return []
