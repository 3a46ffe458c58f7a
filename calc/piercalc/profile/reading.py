"""Reading a profile: a built-in name or an agency's whole object, then the project's overrides."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from piercalc.core.documents import decode_text, parse_json, refusal
from piercalc.core.errors import Fault, InputError, quoted, suggestion
from piercalc.profile.policy import Profile, Setting
from piercalc.profile.settings import OPTIONAL, Settings, contradictions
from piercalc.profile.tables import entries, parsed, read_barrier_tables, read_forces, words

FORMAT = 1
DEFAULT_PROFILE = "nchrp-892"
LARGEST_PROFILE = 500_000  # bytes
OVERRIDE_CITATION = "Project override"
COMPARED_WITH = "compared_with"
_NAME = re.compile(r"[a-z0-9][a-z0-9._-]{0,39}")


def built_in_document(name: str) -> dict[str, Any]:
    """A built-in profile's file, which is also the pattern for an agency's own."""
    document: dict[str, Any] = parse_json(Path(__file__).with_name(f"{name}.json").read_text(encoding="utf-8"))
    return document


BUILT_IN: dict[str, str] = {name: built_in_document(name)["title"] for name in (DEFAULT_PROFILE, "lrfd-2012", "texas")}


def read_profile(raw: object = DEFAULT_PROFILE, overrides: object = None) -> Profile:
    """The profile that a project's `profile` and `overrides` entries describe. Raises `InputError`."""
    changes = Settings({} if overrides is None else overrides, "overrides")
    try:
        profile = _agency_profile(raw) if isinstance(raw, dict) else _built_in(_known_name(raw))
    except InputError as error:
        raise InputError(*error.faults, *changes.faults) from None
    if changes.faults:
        raise InputError(*changes.faults)
    return _overridden(profile, changes) if changes.raw else profile


def profile_document(data: bytes) -> dict[str, Any]:
    """The contents of an agency's profile file, checked, to be kept whole in a project. Raises `InputError`."""
    if len(data) > LARGEST_PROFILE:
        raise refusal(f"The file is too large for a profile. The limit is {LARGEST_PROFILE // 1000} kB.")
    document = parse_json(decode_text(data))
    if not isinstance(document, dict):
        raise refusal(f"This is not a profile: it holds {quoted(document)}, not an object.")
    if "piers" in document:
        raise refusal("This is a project, not a profile.")
    _agency_profile(document)
    return document


def _known_name(raw: object) -> str:
    if isinstance(raw, str) and raw in BUILT_IN:
        return raw
    hint = suggestion(raw if isinstance(raw, str) else "", BUILT_IN)
    message = f"{quoted(raw)} is neither a built-in profile nor an agency's whole profile as an object; {hint}"
    raise InputError(Fault("profile", message))


@cache
def _built_in(name: str) -> Profile:
    return _read(built_in_document(name))


def _agency_profile(raw: object) -> Profile:
    profile = _read(raw)
    taken = {_letters(text) for pair in BUILT_IN.items() for text in pair}
    faults = [
        Fault(f"profile.{key}", f"{quoted(text)} belongs to a built-in profile; give the agency's own {key}")
        for key, text in (("name", profile.name), ("title", profile.title))
        if _letters(text) in taken
    ]
    if not _NAME.fullmatch(profile.name):
        accepted = "up to 40 lower-case letters, digits, points and hyphens, such as my-dot-2025"
        faults.append(Fault("profile.name", f"{quoted(profile.name)} is not a profile's name; accepted: {accepted}"))
    if faults:
        raise InputError(*faults)
    # No list of look-alike letters is complete, so the title always says whose it is.
    return replace(profile, title=f"{profile.title} (agency profile)")


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())


@contextmanager
def _gathering(faults: list[Fault]) -> Iterator[None]:
    """Carry on past a fault, so that the author hears of them all at once."""
    try:
        yield
    except InputError as error:
        faults += error.faults


def _read(raw: object) -> Profile:
    version = raw.get("format", FORMAT) if isinstance(raw, dict) else FORMAT
    if isinstance(version, bool) or version != FORMAT:
        message = f"{quoted(version)} is not a profile format that this version of piercalc reads; accepted: {FORMAT}"
        raise InputError(Fault("profile.format", message))
    optional = "format", "caveat", COMPARED_WITH, "force_table", "barrier_tables", "screening"
    document = entries(raw, "profile", ("name", "title", "edition", "settings"), optional)
    faults: list[Fault] = []
    parts: dict[str, Any] = {"caveat": "", "screening": document.get("screening")}
    for key in ("name", "title", "edition", "caveat", COMPARED_WITH):
        if key in document:
            with _gathering(faults):
                parts[key] = words(document[key], f"profile.{key}")
    with _gathering(faults):
        parts["settings"] = _settings(document["settings"])
    if "force_table" in document:
        with _gathering(faults):
            parts["own_forces"] = read_forces(document["force_table"], "profile.force_table")
    if "barrier_tables" in document:
        with _gathering(faults):
            tables = read_barrier_tables(document["barrier_tables"], "profile.barrier_tables")
            parts["barrier_tables_citation"], parts["own_barrier_tables"] = tables
    if not isinstance(document.get("screening", {}), dict):
        faults.append(Fault("profile.screening", f"{quoted(document['screening'])} is not an object"))
    if faults:
        raise InputError(*faults)
    return Profile(**parts)


def _settings(raw: object) -> dict[str, Setting]:
    required = [key for key in Settings.fields if key not in OPTIONAL]
    given = entries(raw, "profile.settings", required, sorted(OPTIONAL))
    faults: list[Fault] = []
    settings = {}
    for key, field in Settings.fields.items():
        if key in given:
            path = f"profile.settings.{key}"
            with _gathering(faults):
                entry = entries(given[key], path, ("value", "citation"))
                value = field.var.of(parsed(field, entry["value"], f"{path}.value"))
                settings[key] = Setting(value, words(entry["citation"], f"{path}.citation"))
    if faults:
        raise InputError(*faults)
    return _consistent(settings, "profile.settings")


def _overridden(profile: Profile, changes: Settings) -> Profile:
    settings = {}
    for key, field in Settings.fields.items():
        if changes.has(key):
            citation = ", ".join(filter(None, (OVERRIDE_CITATION, changes.source_of(key))))
            settings[key] = Setting(field.var.of(getattr(changes, key)), citation, profile.value(key))
        elif key in profile.settings:
            settings[key] = profile.settings[key]
    return replace(profile, settings=_consistent(settings, "overrides"))


def _consistent(settings: dict[str, Setting], path: str) -> dict[str, Setting]:
    values: Mapping[str, Any] = {key: setting.value.value for key, setting in settings.items()}
    faults = []
    for message, keys in contradictions(values):
        overridden = [key for key in keys if key in settings and settings[key].replaces]
        first, *others = (f"{path}.{key}" for key in dict.fromkeys([*overridden, *keys]))
        faults.append(Fault(first, message, tuple(others)))
    if faults:
        raise InputError(*faults)
    return settings
