"""A profile while it is being written in a form: its entries as typed, right or wrong."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from piercalc.core.errors import Fault, InputError
from piercalc.core.fields import LONGEST_TEXT, Text
from piercalc.core.paths import with_entry
from piercalc.core.record import Record
from piercalc.core.variables import Var
from piercalc.profile.reading import built_in_document, profile_document, read_profile
from piercalc.profile.settings import Settings
from piercalc.profile.sheets import FORCES
from piercalc.profile.writing import name_for

CITED_TABLES = FORCES, "barrier_tables"
HEADING, SETTINGS = "profile", "profile.settings"  # the paths of its two records


class Heading(Record):
    title = "Profile"

    called = Text(Var("Profile name", help="Such as the manual's title."))
    edition = Text(Var("Edition", help="The manual's edition and date."))
    caveat = Text(Var("Caveat", help="Optional. Shown as a warning on each result that reads the profile."))
    compared_with = Text(
        Var("Compared with", help="Optional. The adopted AASHTO edition that you have checked the method against.")
    )


@dataclass(frozen=True)
class ProfileDraft:
    """`base` is the file of the profile that it started from, and `overrides` the project's, which it took in.

    `citations` holds only those that were typed. A setting keeps the base's citation just as long as it keeps the
    base's value, so that no document is cited for a value that it does not give.
    """

    base: Mapping[str, Any]
    overrides: Mapping[str, Any]
    heading: Mapping[str, Any]
    values: Mapping[str, Any]
    citations: Mapping[str, str]
    tables: Mapping[str, Any]
    screening: Mapping[str, Any]

    @classmethod
    def starting_from(cls, raw: str | Mapping[str, Any], overrides: Mapping[str, Any]) -> ProfileDraft:
        """From a project's `profile` and `overrides`. Raises `InputError` if the profile is broken."""
        read_profile(raw)
        base, changes = built_in_document(raw) if isinstance(raw, str) else raw, Settings(overrides)
        said = {"called": base["title"], **base}
        heading = {key: said[key] for key in (["caveat"] if isinstance(raw, str) else Heading.fields) if key in said}
        values = {key: entry["value"] for key, entry in base["settings"].items()}
        changed = {key: changes.raw[key] for key in Settings.fields if key in changes.raw}
        citations = {key: source for key in changed if (source := changes.source_of(key))}
        return cls(base, overrides, heading, values | changed, citations, _tables_of(base), base.get("screening", {}))

    def with_entry(self, part: str, key: str, entry: object) -> ProfileDraft:
        """`part` is the name of one of the last five attributes. `None` removes the entry."""
        entries = {name: each for name, each in {**getattr(self, part), key: entry}.items() if each is not None}
        changes: dict[str, Any] = {part: entries}
        return replace(self, **changes)

    def usual_citation(self, key: str) -> str:
        """What is cited unless another is typed: the base's source, or for a changed value the profile itself."""
        if (inherited := self.base["settings"].get(key)) and self._is_unchanged(key, inherited["value"]):
            return str(inherited["citation"])
        if key in CITED_TABLES and key in self.base and self._table(key) == self._table(key, _tables_of(self.base)):
            return str(self.base[key]["citation"])
        return ", ".join(filter(None, (self._said("called"), self._said("edition"))))[:LONGEST_TEXT]

    def document(self) -> dict[str, Any]:
        """The profile's file. Raises `InputError`, with the paths of the form's fields."""
        title = self._said("called")
        said = {key: text for key in Heading.fields if key != "called" and (text := self._said(key))}
        given = (key for key in Settings.fields if key in self.values)
        settings = {key: {"value": self.values[key], "citation": self._citation(key)} for key in given}
        name = self.base["name"] if title == self.base["title"] else name_for(title)
        document = {"format": 1, "name": name, "title": title, "edition": "", **said, "settings": settings}
        document |= {
            key: {"citation": self._citation(key), **rows} for key in CITED_TABLES if (rows := self._table(key))
        }
        document |= {"screening": self.screening} if self.screening else {}
        try:
            return profile_document(json.dumps(document).encode())
        except InputError as error:
            raise InputError(*dict.fromkeys(map(_in_form, error.faults))) from None

    def _citation(self, key: str) -> str:
        return self.citations.get(key) or self.usual_citation(key) or "-"  # A blank name is refused in its own right.

    def _table(self, key: str, tables: Mapping[str, Any] | None = None) -> dict[str, Any]:
        """What the file holds under one of `CITED_TABLES`, but for its citation."""
        tables = self.tables if tables is None else tables
        return (
            tables.get(FORCES, {}) if key == FORCES else {name: rows for name, rows in tables.items() if name != FORCES}
        )

    def _said(self, key: str) -> str:
        return str(self.heading.get(key, "")).strip()

    def _is_unchanged(self, key: str, inherited: object) -> bool:
        before, after = Settings({key: inherited}), Settings({key: self.values.get(key)})
        return after.sound(key) and bool(getattr(before, key) == getattr(after, key))


def _tables_of(document: Mapping[str, Any]) -> dict[str, Any]:
    forces, barriers = (with_entry(document.get(key, {}), "citation", None) for key in CITED_TABLES)
    return ({FORCES: forces} if forces else {}) | dict(barriers)


def _in_form(fault: Fault) -> Fault:
    def path(field: str) -> str:
        return f"{HEADING}.called" if field in ("profile.name", "profile.title") else field.removesuffix(".value")

    first, *others = map(path, fault.fields)
    return Fault(first, fault.message, tuple(others))
