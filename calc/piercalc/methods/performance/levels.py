"""The performance levels, and the demand-to-capacity ratios that part them."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass
from math import inf

from piercalc.core.exhibits import Tone
from piercalc.core.formatting import against
from piercalc.core.sources import FHWA_2018
from piercalc.core.variables import Var

CRACKING_RATIO = 2.0  # From this engine ratio up, the trailer meets the ties alone.
ENGINE_LIMIT = 2.75
TRACTOR_LIMITS = FHWA_2018.at("Tables 13 and 14")


@dataclass(frozen=True)
class Level:
    """A level holds while each ratio is under its limit. `deformation` tops its band, in radians."""

    key: str
    name: str
    damage: str
    meaning: str
    engine: float
    trailer: float
    single_unit: float
    deformation: float


TARGETS = (
    Level("immediate_use", "Immediate use", "Minor", "cracks and slight yielding; the bridge stays open",
          CRACKING_RATIO, 0.75, 1.25, 0.010),
    Level("damage_control", "Damage control", "Moderate", "marked yielding and some core damage; may close for repair",
          ENGINE_LIMIT, 1.20, 2.00, 0.075),
    Level("near_collapse", "Near collapse", "Severe", "hinges or heavy core damage; the pier will probably be replaced",
          ENGINE_LIMIT, 1.60, 3.00, 0.150),
)  # fmt: skip
BEYOND = Level(
    "beyond_limits", "Beyond limits", "Severe or collapse", "severe damage or collapse is possible",
    engine=inf, trailer=inf, single_unit=inf, deformation=inf,
)  # fmt: skip
LEVELS = (*TARGETS, BEYOND)
LEVELS_BY_KEY = {level.key: level for level in LEVELS}
LEVEL = Var("Performance level", choices={level.key: level.name for level in LEVELS})
TONES: dict[str, Tone] = {
    "immediate_use": "good", "damage_control": "neutral", "near_collapse": "caution", "beyond_limits": "bad",
}  # fmt: skip


def level_of(*, engine: float = 0, trailer: float = 0) -> Level:
    """The worse of the two impacts' levels. A ratio on a limit takes the worse side."""
    return next(level for level in LEVELS if engine < level.engine and trailer < level.trailer)


def single_unit_level(ratio: float) -> Level:
    return LEVELS[bisect_right([level.single_unit for level in TARGETS], ratio)]


def deformation_level(radians: float) -> Level:
    """Unlike a ratio, a deformation on a limit takes the milder side."""
    return next(level for level in LEVELS if radians <= level.deformation)


def meets(level: Level, target: Level) -> bool:
    return LEVELS.index(level) <= LEVELS.index(target)


def ratio_text(ratio: float) -> str:
    """To two decimals, or as many more as keep it on its own side of the nearest limit."""
    limits = [limit for level in TARGETS for limit in (level.engine, level.trailer, level.single_unit)]
    return against(ratio, min(limits, key=lambda limit: abs(limit - ratio)), 2 if ratio < 1 else 3)


def band(level: Level) -> str:
    """The level's range of shear distortion or plastic rotation, in radians."""
    below = (0, *(each.deformation for each in TARGETS))[LEVELS.index(level)]
    return f"over {below:.3f}" if level is BEYOND else f"{below:.3f} to {level.deformation:.3f}"
