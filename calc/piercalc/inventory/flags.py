"""What is said about a row: where each value came from, and why to doubt it. Both are kept as bits."""

from __future__ import annotations

from collections.abc import Mapping

from piercalc.core.maths import Num

VALUES = (
    "highway", "road_class", "aadt", "trucks", "speed", "offset", "lanes", "diameter", "columns", "capacity",
    "importance", "curve", "grade", "accesses", "lane_width",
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
    "wall": "a wall counts as one column for occupants",
    "copied": "lanes and direction (items 28B and 102) may be copied from the road on top",
    "zero_offset": "item 55B is 0, so 2 ft is used",
    "no_median": "divided road with no left clearance (item 56), so no median pier is counted",
    "spans_unknown": "spans not given, so piers are assumed",
    "several_roads": "several roads beneath, and a pier between two takes the traffic of both",
    "road_left_out": "another road beneath has no traffic count and is left out",
}
# With these some traffic may be missing, so the row is never called below the limit.
INCOMPLETE = ("nameless_row", "road_left_out")


def _bits(names: tuple[str, ...], masks: Mapping[str, Num]) -> Num:
    return sum((mask * (1 << names.index(name)) for name, mask in masks.items()), 0)


def value_bits(**masks: Num) -> Num:
    return _bits(VALUES, masks)


def warning_bits(**masks: Num) -> Num:
    return _bits(tuple(WARNINGS), masks)


def values_in(bits: int) -> list[str]:
    return [name for place, name in enumerate(VALUES) if bits >> place & 1]


def warnings_in(bits: int) -> list[str]:
    return [words for place, words in enumerate(WARNINGS.values()) if bits >> place & 1]
