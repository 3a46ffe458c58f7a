"""Reading and changing one entry of a document by its path, such as `piers[0].name`."""

from __future__ import annotations

import re
from typing import Any


def path_keys(path: str) -> list[str | int]:
    """`piers[0].name` as `["piers", 0, "name"]`."""
    return [int(index) if index else key for key, index in re.findall(r"([^.\[\]]+)|\[(\d+)\]", path)]


def entry_at(document: Any, path: str) -> Any:
    """The entry at a path, or `None` if there is none."""
    for key in path_keys(path):
        if isinstance(key, int):
            document = document[key] if isinstance(document, list) and key < len(document) else None
        else:
            document = document.get(key) if isinstance(document, dict) else None
    return document


def with_entry(document: Any, path: str, value: Any) -> Any:
    """A copy with one entry set, or removed if `value` is `None`. Untouched parts are shared."""
    return _with_entry(document, path_keys(path), value)


def _with_entry(document: Any, keys: list[str | int], value: Any) -> Any:
    if not keys:
        return value
    key, *rest = keys
    if isinstance(key, int):
        items = list(document or ())
        changed = _with_entry(items[key] if key < len(items) else None, rest, value)
        return items[:key] + ([] if changed is None else [changed]) + items[key + 1 :]
    entries = dict(document or {})
    entries[key] = _with_entry(entries.get(key), rest, value)
    # An object left empty goes too: a method's inputs, once cleared, are no longer a request to run it.
    if entries[key] is None or (rest and entries[key] == {}):
        del entries[key]
    return entries
