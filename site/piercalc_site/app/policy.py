"""What the site's `config.json` decides: the starting units and profile, and whether the profile is locked."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from piercalc.core.errors import Fault, InputError, quoted
from piercalc.profile import BUILT_IN, DEFAULT_PROFILE, profile_document


@dataclass(frozen=True)
class Policy:
    """With `faults` the site gives no verdict at all, since a lock that cannot be read might have changed it."""

    units: str = "us"
    profile: object = DEFAULT_PROFILE
    locked: bool = False
    faults: tuple[Fault, ...] = ()

    def for_new(self, document: Mapping[str, Any]) -> dict[str, Any]:
        return {**document, "units": self.units, "profile": self.profile}

    def enforced(self, document: Mapping[str, Any]) -> Mapping[str, Any]:
        if not self.locked:
            return document
        return {key: value for key, value in document.items() if key != "overrides"} | {"profile": self.profile}

    def overrules(self, document: Mapping[str, Any]) -> bool:
        return self.locked and (document.get("profile", DEFAULT_PROFILE) != self.profile or "overrides" in document)


def read_policy(config: Mapping[str, Any], error: str | None, profile_text: str | bytes | None) -> Policy:
    if error:
        return Policy(faults=(Fault("config.json", error),))
    units, locked = config.get("units", "us"), config.get("lock_profile", False)
    profile = config.get("profile", DEFAULT_PROFILE)
    faults = []
    if units not in ("us", "si"):
        faults.append(Fault("config.json units", f"{quoted(units)} is not accepted; accepted: us or si"))
    if not isinstance(locked, bool):
        faults.append(Fault("config.json lock_profile", f"{quoted(locked)} is not accepted; accepted: true or false"))
    if profile_text is not None:
        try:
            profile = profile_document(profile_text.encode() if isinstance(profile_text, str) else profile_text)
        except InputError as broken:
            faults += [Fault(f"config.json profile {quoted(profile)}", str(fault)) for fault in broken.faults]
    elif profile not in tuple(BUILT_IN):
        faults.append(Fault("config.json profile", f"{quoted(profile)} is neither a built-in profile nor a file"))
    return Policy(faults=tuple(faults)) if faults else Policy(units, profile, locked)
