"""Making an agency's profile out of another one."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from typing import Any

from piercalc.core.documents import decode_text, parse_json
from piercalc.core.fields import LONGEST_TEXT
from piercalc.profile.reading import BUILT_IN, LARGEST_PROFILE, built_in_document, profile_document, read_profile
from piercalc.profile.settings import Settings

_AMENDED = ", amended"


def name_for(title: str) -> str:
    """The `name` that goes with a title."""
    plain = unicodedata.normalize("NFKD", title.casefold()).encode("ascii", "ignore").decode()
    name = re.sub(r"[^a-z0-9]+", "-", plain)[:40].strip("-") or "agency"
    return f"{name}-agency" if name in BUILT_IN else name


def profile_in(data: bytes) -> str | dict[str, Any]:
    """A project's `profile` entry for a file: a built-in's name if it is that one unchanged. Raises `InputError`."""
    if len(data) <= LARGEST_PROFILE:
        document = parse_json(decode_text(data))
        if same := next((name for name in BUILT_IN if document == built_in_document(name)), None):
            return same
    return profile_document(data)


def whole_profile(raw: str | Mapping[str, Any], overrides: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """A project's `profile` and `overrides` as one profile's file. Raises `InputError`.

    With overrides it is no longer the profile that it was, so its name, its title and their citations say so.
    """
    read_profile(raw, overrides)
    document = built_in_document(raw) if isinstance(raw, str) else dict(raw)
    changes = Settings(overrides or {})
    if not any(map(changes.has, Settings.fields)):
        return document
    source = document["title"].removesuffix(_AMENDED)[: LONGEST_TEXT - 30]
    settings = document["settings"] | {
        key: {"value": changes.raw[key], "citation": changes.source_of(key) or f"Amendment to {source}"}
        for key in filter(changes.has, Settings.fields)
    }
    return document | {
        "name": f"{document['name'].removesuffix('-amended')[:32]}-amended",
        "title": source + _AMENDED,
        "settings": {key: settings[key] for key in Settings.fields if key in settings},
    }
