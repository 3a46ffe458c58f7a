"""An owner's policy."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core.errors import Fault, InputError
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, Quantity

DEFAULT_PROFILE = "nchrp-892"
BUILT_IN = {"nchrp-892": "NCHRP 892 proposed procedure"}


@dataclass(frozen=True)
class Profile:
    name: str = DEFAULT_PROFILE
    title: str = BUILT_IN[DEFAULT_PROFILE]
    occupant_limit: float = 0.0001
    design_force: Quantity = Quantity(600, KIP)  # noqa: RUF009

    def collapse_limit(self, importance: str) -> float:
        return 0.0001 if importance == "critical" else 0.001

    def watched(self, trace: Trace) -> Profile:
        return self


def read_profile(raw: object = DEFAULT_PROFILE, overrides: object = None) -> Profile:
    """The profile that a project's `profile` and `overrides` entries describe. Raises `InputError`."""
    if raw != DEFAULT_PROFILE or overrides:
        raise InputError(Fault("profile", "is not known"))
    return Profile()
