"""A retrofit as changes to a pier's entry: recording one, and taking it off again."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from piercalc.core.paths import entry_at
from piercalc.model.pier import Pier
from piercalc.model.road import WAYS

Changes = dict[str, Any]


def recorded(pier: Pier, changes: Mapping[str, Any]) -> Changes:
    """The changes, with a record of each barrier that they alter. An earlier record stands: it is the one as built."""
    touched = dict.fromkeys(path.rpartition(".")[0] for path in changes if ".barrier." in path)
    before = {path: entry_at(pier.raw, path) or {} for path in touched}
    return {**{f"{path}.replaces": dict(old) for path, old in before.items() if "replaces" not in old}, **changes}


def taken_off(pier: Pier) -> Changes:
    """The changes that give back the pier as built. There are none if it has no retrofit."""
    changes: Changes = {"strengthening": None} if "strengthening" in pier.raw else {}
    for path in _barrier_paths(pier):
        if (old := entry_at(pier.raw, f"{path}.replaces")) is not None:
            changes[path] = old or None
    if changes and not ("existing" in pier.raw or "retrofit" in pier.raw):
        changes["existing"] = True  # Only the retrofit said so.
    return changes


def _barrier_paths(pier: Pier) -> Iterator[str]:
    for key, holders in (("directions", [""]), ("beside", ["", *(f".{way}" for way in WAYS)])):
        places = pier.raw.get(key)
        for index in range(len(places) if isinstance(places, list) else 0):
            yield from (f"{key}[{index}]{holder}.barrier" for holder in holders)
