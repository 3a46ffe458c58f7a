"""The user's own word on what a table's headings and values mean, which can be saved for the next table."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from piercalc.core.documents import refusal
from piercalc.core.errors import Fault, InputError, quoted, suggestion
from piercalc.core.fields import Choice
from piercalc.inventory.fields import FIELDS, LABEL_KEYS
from piercalc.tabular.delimited import heading_parts
from piercalc.tabular.json_files import JsonSource, small_json

FORMAT = 1
KEYS = ("name", "structure", "state", *FIELDS, *LABEL_KEYS)
CHOICE_KEYS = tuple(key for key, each in FIELDS.items() if isinstance(each, Choice))


def folded(text: str) -> str:
    return " ".join(text.replace("\ufeff", "").casefold().split())


@dataclass(frozen=True)
class Matching:
    """`columns` gives a heading a key, with its unit as in `offset (ft)`. `values` gives a key's cells a choice.

    `None` ignores a column, or takes a cell as blank.
    """

    columns: Mapping[str, str | None] = field(default_factory=dict)
    values: Mapping[str, Mapping[str, str | None]] = field(default_factory=dict)
    sheet: str = ""

    @cached_property
    def _by_heading(self) -> dict[str, str | None]:
        return {folded(heading): target for heading, target in self.columns.items()}

    def meaning(self, heading: str) -> tuple[str, str] | None:
        """Its key and unit; an empty key if it is to be ignored; `None` if the user has not said."""
        if not self.columns or folded(heading) not in self._by_heading:
            return None
        key, unit = heading_parts(self._by_heading[folded(heading)] or "")
        return key, unit or heading_parts(heading[:200])[1]

    def with_column(self, heading: str, target: str | None) -> Matching:
        others = {each: old for each, old in self.columns.items() if folded(each) != folded(heading)}
        return replace(self, columns={**others, heading.strip(): target})

    def with_value(self, key: str, cell: str, choice: str | None) -> Matching:
        others = {each: old for each, old in self.values.get(key, {}).items() if folded(each) != folded(cell)}
        return replace(self, values={**self.values, key: {**others, cell.strip(): choice}})

    def dumps(self) -> str:
        sheet = {"sheet": self.sheet} if self.sheet else {}
        document = {"format": FORMAT, **sheet, "columns": self.columns, "values": self.values}
        return json.dumps(document, indent=2, ensure_ascii=False) + "\n"


NO_MATCHING = Matching()


def read_matching(source: JsonSource) -> Matching:
    """Raises `InputError`."""
    document = small_json(source, "map")
    if not document.keys() & {"columns", "values", "sheet"}:
        raise refusal('This is not a matching of a table: it has no "columns" or "values".')
    if faults := [Fault(f"map.{path}", message) for path, message in _faults(document)]:
        raise InputError(*faults[:25])
    return Matching(document.get("columns", {}), document.get("values", {}), document.get("sheet", ""))


def _faults(document: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    kinds: dict[str, Any] = {"format": int, "sheet": str, "columns": dict, "values": dict}
    for key, entry in document.items():
        if key not in kinds:
            yield quoted(key)[1:-1], f"unknown key; {suggestion(key, kinds)}"
        elif not isinstance(entry, kinds[key]) or (key == "format" and entry != FORMAT):
            accepted = {"format": FORMAT, "sheet": "text"}.get(key, "an object with keys and values")
            yield key, f"{quoted(entry)} is not accepted; accepted: {accepted}"
        elif key == "columns":
            for heading, target in entry.items():
                if target is not None and (not isinstance(target, str) or heading_parts(target[:200])[0] not in KEYS):
                    yield key, f"{quoted(target)}, for {quoted(heading)}, is not a key; {suggestion(str(target), KEYS)}"
        elif key == "values":
            yield from _value_faults(entry)


def _value_faults(values: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for key, cells in values.items():
        if key not in CHOICE_KEYS or not isinstance(cells, dict):
            yield "values", f"{quoted(key)} is not accepted; give an object for any of {', '.join(CHOICE_KEYS)}"
            continue
        for cell, choice in cells.items():
            if choice not in (None, *FIELDS[key].var.choices):
                accepted = FIELDS[key].accepted()
                yield f"values.{key}", f"{quoted(choice)}, for {quoted(cell)}, is not a choice; accepted: {accepted}"
