"""An owner's policy, as data: a citation beside every value."""

from piercalc.profile.policy import Profile
from piercalc.profile.reading import BUILT_IN, DEFAULT_PROFILE, built_in_document, profile_document, read_profile
from piercalc.profile.settings import Settings

__all__ = [
    "BUILT_IN",
    "DEFAULT_PROFILE",
    "Profile",
    "Settings",
    "built_in_document",
    "profile_document",
    "read_profile",
]
