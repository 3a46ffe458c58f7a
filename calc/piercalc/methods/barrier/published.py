"""The published barrier layout, and what we found or chose in following it."""

from __future__ import annotations

from functools import cache, partial

from piercalc.core.published import Erratum, PublishedValue, Unreproduced
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT
from piercalc.mechanics.barrier.compliance import Review, review_all
from piercalc.methods.case import Case

_TABLE_6, _TABLE_7 = "NCHRP 892 App. B, Table 6", "NCHRP 892 App. B, Table 7"
_EXAMPLE = "NCHRP 892 App. B, Example Problem 1"
_EXACT = "The arithmetic is exact, so only round-off is allowed."


@cache
def _reviews() -> list[Review]:
    road = {"highway": "undivided", "aadt": 10_000, "speed": "45 mph"}
    directions = [{**road, "offset": "10 ft", "barrier": {"offset": "6 ft"}}, {**road, "offset": "22 ft"}]
    pier = {"columns": 3, "column": {"shape": "circular", "diameter": "2 ft"}, "directions": directions}
    return review_all(Case(pier), "tl3", Trace())


def _feet(direction: int, name: str) -> float:
    return float(getattr(_reviews()[direction - 1].layout, name).to(FOOT))


def _room() -> float:
    room = _reviews()[0].room
    assert room is not None
    return float(room.to(FOOT))


CASES = tuple(
    PublishedValue(
        source, f"{label}, direction {direction}", feet, partial(_feet, direction, name), 1e-6, _EXACT, "ft",
        kind="reproduced",
    )
    for source, label, name, direction, feet in (
        (_TABLE_6, "Shy-line offset", "shy_line", 1, 6),
        (_TABLE_6, "Runout length", "runout", 1, 160),
        (_TABLE_6, "Lateral extent", "lateral_extent", 1, 12),
        (_TABLE_6, "Lateral extent", "lateral_extent", 2, 24),
        (_TABLE_7, "Barrier offset", "offset", 2, 18),
        (_TABLE_7, "Length of need", "length_of_need", 1, 80),
        (_TABLE_7, "Length of need", "length_of_need", 2, 40),
    )
)  # fmt: skip

UNREPRODUCED = (
    Unreproduced(
        _EXAMPLE,
        "Deflection room behind the guardrail",
        3,
        _room,
        "The text claims at least 3 ft, but its own offsets and width give 10 − 6 − 2 = 2 ft.",
        "ft",
        tolerance=0.5,
    ),
)

ERRATA = (
    Erratum(
        "barrier-opposing-offset",
        "error",
        _TABLE_6,
        "The opposing direction's barrier offset",
        "Table 6 lists 6 ft for both directions, while Table 7 works with 18 ft for the second. 18 ft is right: that "
        "direction measures both the pier and the barrier from the centreline. 6 ft would give 120 ft, not 40 ft.",
    ),
    Erratum(
        "barrier-deflection-room",
        "error",
        _EXAMPLE,
        "Deflection room in the example",
        "The example has 2 ft between the guardrail and the pier, not the 3 ft that it states. Half post spacing just "
        "fits and standard spacing does not. We compute the room.",
    ),
    Erratum(
        "barrier-upstream-length",
        "reading",
        "NCHRP 892 App. B, Section 5.5.2",
        "60 ft or the length of need, whichever is longer",
        "The text could be read as 60 ft plus the length of need. We take the longer of the two, because the length "
        "of need is measured from the pier and Article 3.6.5.2 calls 60 ft a minimum.",
    ),
    Erratum(
        "barrier-flare",
        "reading",
        _TABLE_7,
        "Flared barriers and the lateral extent",
        "The report lays out only a parallel barrier. For a flared one we intersect the flare with the runout line. "
        "As in the example, the lateral extent is not cut off at the clear zone, which could only shorten the barrier.",
    ),
    Erratum(
        "barrier-tables",
        "estimate",
        "AASHTO Roadside Design Guide, Tables 5-7, 5-9 and 5-10(b)",
        "The barrier tables are second-hand",
        "The guide was not seen. NCHRP 892 prints two runout lengths and one shy line. The others up to 70 mph come "
        "from copies of the Indiana, Tennessee and MDOT manuals, the flare rates are Indiana's, and the rows above "
        "70 mph are unverified. An AADT of exactly 1,000 or 5,000 takes the longer runout. You can replace any value.",
    ),
)
