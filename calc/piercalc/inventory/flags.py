"""What is said about a row: where each value came from, and why to doubt it. Both are kept as bits."""

from __future__ import annotations

from collections.abc import Mapping

from piercalc.core.maths import Num
from piercalc.mechanics.roadside.approach import CONDITIONS

VALUES = (
    "highway", "road_class", "aadt", "trucks", "speed", "offset", "lanes", "diameter", "columns", "capacity",
    "importance", *dict.fromkeys(("curve", "grade", "accesses", *CONDITIONS)),  # in the order that rankings list them
)  # fmt: skip
ORIGINS = ("inventory", "inferred", "assumed", "entered")

# The first group are the risk methods' own notice codes.
WARNINGS = {
    "aadt_below_table": "traffic below the table",
    "aadt_above_table": "traffic past the table, so the risk is understated",
    "trucks_range": "trucks outside the table",
    "speed_range": "speed outside the table",
    "offset_range": "offset outside the table",
    "size_range": "column size outside the table",
    "lane_width_range": "lane width outside the table",
    "capacity_range": "capacity outside the table",
    "beyond_table": "no capacity in the table is enough",
    "marginal": "reaches the limit with the force table's uncertain cells at their highest",
    "one_direction": "only one direction of an undivided road, so the risk is understated",
    "nameless_row": "a row beside it has no name and may be a lost direction",
    "similar_name": "another pier has almost this name and may be a lost direction",
    "far_apart": "its rows are far apart, so they may be different piers with one name",
    "from_ranking": "read from a ranking, which may leave out some of its traffic",
    "unusual_value": "a value that you entered is outside its usual range, as a wrong unit would make it",
    "short_row": "a row stops early, and its values may have moved if it lost a cell",
    "partly_blank": "a curve, grade, access count or lane width is on some of its rows but blank on others",
    "wall": "a wall counts as one column for occupants",
    "copied": "lanes and direction (items 28B and 102) may be copied from the road on top",
    "zero_offset": "item 55B is 0, so 2 ft is used",
    "zero_left": "item 56 is 0 on a road that may be divided or one-way, so a pier on the left is possible",
    "spans_unknown": "spans not given, so piers are assumed",
    "spans_contradicted": "coded as one span, but twice as long as that span (items 48 and 49), so piers are assumed",
    "several_roads": "several roads beneath, and a pier between two takes the traffic of both",
    "road_left_out": "another road beneath has no traffic count and is left out",
    "road_unrecorded": "the record letters (item 5A) or lanes (item 28B) reveal another road beneath, with no record",
    "overridden": "judged against a limit that overrides the profile's",
    "credited": "a visited pier is shielded or deemed adequate, and the risk that this leaves is not estimated",
    "visit_unconfirmed": "the high end is that of a visited pier that still has assumed or missing values",
    "visit_in_doubt": "a visited pier's result is in doubt: open its project",
}
# With these some traffic may be missing or a value too mild, so the row is never called below the limit.
INCOMPLETE = (
    "nameless_row", "similar_name", "from_ranking", "road_left_out", "road_unrecorded", "unusual_value", "short_row",
    "partly_blank", "visit_in_doubt",
)  # fmt: skip
# What would settle a row, the most telling first. The last two are a visited bridge's, and what the warnings name.
TO_MEASURE = (
    "importance", "capacity", "aadt", "trucks", "speed", "offset", "highway", "road_class", "lanes", "barrier",
    "other_piers", "warnings",
)  # fmt: skip


def _bits(names: tuple[str, ...], masks: Mapping[str, Num]) -> Num:
    return sum((mask * (1 << names.index(name)) for name, mask in masks.items()), 0)


def value_bits(**masks: Num) -> Num:
    return _bits(VALUES, masks)


def warning_bits(**masks: Num) -> Num:
    return _bits(tuple(WARNINGS), masks)


def measure_bits(**masks: Num) -> Num:
    return _bits(TO_MEASURE, masks)


def measures_in(bits: int) -> list[str]:
    return [name for place, name in enumerate(TO_MEASURE) if bits >> place & 1]


def values_in(bits: int) -> list[str]:
    return [name for place, name in enumerate(VALUES) if bits >> place & 1]


def warnings_in(bits: int) -> list[str]:
    return [words for place, words in enumerate(WARNINGS.values()) if bits >> place & 1]
