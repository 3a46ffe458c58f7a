"""A path in a project, in the words of the form: for a message that must not show `piers[2].beside[0].offset`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from piercalc.core.formatting import in_sentence
from piercalc.core.paths import entry_at, path_keys
from piercalc.core.record import SOURCES, Part
from piercalc.model.direction import name_in
from piercalc.model.road import WAYS, same_name
from piercalc.project.schema import field_at, record_kind

_TOP_KEYS = {"format": "File format", "profile": "Profile", "overrides": "Overrides", "piers": "Piers"}


def path_in_words(document: Mapping[str, Any], path: str) -> str:
    """As in "Pier 2, beside I-81: offset". A key that is not known is quoted as it stands."""
    places: list[str] = []
    walked, keys = "", path_keys(path)
    for position, key in enumerate(keys):
        walked = f"{walked}[{key}]" if isinstance(key, int) else f"{walked}.{key}".lstrip(".")
        is_last = position == len(keys) - 1
        if isinstance(key, int):
            places.append(_item(document, walked, key))
        elif key == SOURCES and not is_last:
            continue
        elif key in WAYS and not is_last and (name := _direction_name(document, walked, key)):
            places.append(name)
        elif is_last or not isinstance(keys[position + 1], int):
            label = _label(walked, key, is_last)
            if is_last:
                return f"{', '.join(places)}: {in_sentence(label)}" if places else label
            places.append(in_sentence(label) if places else label)
    return ", ".join(places)


def typed_names(document: Mapping[str, Any]) -> list[str]:
    """Every name of a pier, road or direction."""

    def within(raw: object, depth: int) -> Iterator[str]:
        if name := name_in(raw, "name"):
            yield name
        inside = raw.values() if isinstance(raw, dict) else raw if isinstance(raw, list) else ()
        for each in inside if depth else ():
            yield from within(each, depth - 1)

    return list(within([document.get("roads"), document.get("piers")], 4))


def _direction_name(document: Mapping[str, Any], path: str, way: str) -> str:
    """For one direction of a road, or of a pier's place beside a road."""
    owner, roads = entry_at(document, path.rpartition(".")[0]), document.get("roads")
    road = name_in(owner, "name" if path.startswith("roads") else "road")
    found = (each for each in roads if same_name(name_in(each, "name"), road)) if isinstance(roads, list) else ()
    return next((name_in(entry_at(each, way), "name") for each in found), "")


def _item(document: Mapping[str, Any], path: str, index: int) -> str:
    raw = entry_at(document, path)
    if path == f"piers[{index}]":
        return name_in(raw, "name") or f"Pier {index + 1}"
    try:
        kind = record_kind(path)
    except KeyError:
        return f"item {index + 1}"
    place = kind.place_in_list(raw, index)
    is_typed_name = place == name_in(raw, "name")
    return place if is_typed_name or not path.startswith("piers") else in_sentence(place)


def _label(path: str, key: str, is_last: bool) -> str:
    try:
        field = field_at(path)
        return field.kind.title if isinstance(field, Part) else field.var.label
    except KeyError:
        pass
    try:
        return _TOP_KEYS.get(path) or record_kind(path).title
    except KeyError:
        return f'"{key}"' if is_last else key
