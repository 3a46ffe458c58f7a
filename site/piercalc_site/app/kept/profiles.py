"""The agency profiles that the device keeps. A project carries its own copy, which a change here spares."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from piercalc_site.app.store import Document, Store

_PREFIX = "profile:"  # and its title, among the store's items
_FOR_NEW = "profile-for-new"


def kept_profiles(store: Store) -> dict[str, Any]:
    """By their names among the items."""
    return {name: json.loads(text) for name, text in sorted(store.items.items()) if name.startswith(_PREFIX)}


def name_of(profile: object) -> str:
    return f"{_PREFIX}{profile.get('title')}" if isinstance(profile, dict) else ""


def keep_profile(store: Store, profile: Mapping[str, Any]) -> None:
    """In place of any with the same title."""
    store.keep_item(name_of(profile), json.dumps(profile))


def use_for_new(store: Store, name: str | None) -> None:
    store.keep_item(_FOR_NEW, name)


def profile_for_new(store: Store) -> Document:
    """The entry for a new project, if the user has chosen one."""
    text = store.items.get(store.items.get(_FOR_NEW, ""))
    return {"profile": json.loads(text)} if text and not store.policy.locked else {}
