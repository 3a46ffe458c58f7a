"""Worksheets A, B and C, in their published rows and columns."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from piercalc import glossary as g
from piercalc.core.exhibits import Exhibit, Sheet
from piercalc.core.formatting import against, figures
from piercalc.core.units import FOOT, MPH, Quantity, System
from piercalc.core.variables import Var
from piercalc.mechanics.roadside.approach import Approach
from piercalc.mechanics.roadside.site_factor import FACTORS
from piercalc.methods.occupant.chain import Chain
from piercalc.model import Direction

_TITLES_B = {
    "f_ACC": "Access points",
    "f_LW": "Lane width",
    "f_HC": "Horizontal curve",
    "f_LN": "Number of lanes",
    "f_PSL": "Posted speed limit",
    "f_G": "Percent grade",
}


def worksheets(
    directions: Sequence[Direction], chains: Sequence[Chain], columns: int, total: float, limit: float, system: System
) -> Iterator[Exhibit]:
    yield _worksheet_a(directions, [chain.approach for chain in chains], columns, system)
    yield _worksheet_b(directions, chains)
    yield _worksheet_c(directions, chains, columns, total, limit)


# The input that each row of Worksheet A shows, in order, for a page that takes them there.
INPUTS_OF_A = (
    *("highway", "columns", "accesses", "lane_width", "radius", "curve", "lanes", "speed", "grade", "aadt", "trucks"),
    *("size", "offset"),
)


def rows_of_a(columns: int, system: System) -> list[tuple[str, str, Callable[[Approach], str]]]:
    """Each row's title, its base condition, and its cell for a direction."""

    def number(var: Var, value: Quantity) -> str:
        return figures(var.of(value).number(system))

    def titled(title: str, var: Var) -> str:
        return f"{title} ({var.shown(system).symbol})"

    return [
        ("Divided, undivided or one-way", "D, U, O", lambda a: g.HIGHWAY.choices[a.highway]),
        ("Number of columns in pier system", "", lambda a: str(columns)),
        ("Number of access points", "0", lambda a: str(a[Direction.accesses])),
        (
            titled("Lane width", g.LANE_WIDTH),
            f"≥ {number(g.LANE_WIDTH, Quantity(12, FOOT))}",
            lambda a: number(g.LANE_WIDTH, a[Direction.lane_width]),
        ),
        (
            titled("Radius of curvature", g.RADIUS),
            f"> {number(g.RADIUS, Quantity(10_000, FOOT))}",
            lambda a: "Tangent" if a[Direction.curve] == "tangent" else number(g.RADIUS, a.radius),
        ),
        (
            "Curve away from the pier?",
            "",
            lambda a: {"tangent": "N/A", "away": "Yes", "toward": "No"}[a[Direction.curve]],
        ),
        ("Number of lanes (in one direction)", "≤ 2, 1, ≤ 2", lambda a: str(a.lanes)),
        (
            titled("Posted speed limit", g.SPEED),
            f"≥ {number(g.SPEED, Quantity(65, MPH))}",
            lambda a: number(g.SPEED, a.speed) + ("" if a.speed_posted else " (unposted)"),
        ),
        ("Grade (%)", "≥ −2", lambda a: number(g.GRADE, a[Direction.grade]) if a[Direction.grade].value else "Flat"),
        ("AADT", "", lambda a: figures(a.aadt)),
        ("Percent trucks (PT)", "", lambda a: number(g.TRUCKS, a.trucks)),
        (titled("Nearest pier column size", g.SIZE), "", lambda a: number(g.SIZE, a.size)),
        (titled("Offset to face of nearest pier column", g.OFFSET), "", lambda a: number(g.OFFSET, a.offset)),
    ]


def _worksheet_a(
    directions: Sequence[Direction], approaches: Sequence[Approach], columns: int, system: System
) -> Sheet:
    return Sheet(
        "worksheet-a",
        "Worksheet A: input data",
        ["Input data", "Base condition", *(direction.place for direction in directions)],
        [[title, base, *map(cell, approaches)] for title, base, cell in rows_of_a(columns, system)],
    )


def _worksheet_b(directions: Sequence[Direction], chains: Sequence[Chain]) -> Sheet:
    last = len(FACTORS)
    product = " × ".join(f"({i + 1})" for i in range(last))
    return Sheet(
        "worksheet-b",
        "Worksheet B: encroachment adjustment factors",
        [
            "Direction",
            *(f"({i})\n{_TITLES_B.get(var.symbol, var.label)}\n{var.symbol}" for i, var in enumerate(FACTORS, 1)),
            f"({last + 1})\nAdjustment factor\nN_i",
        ],
        [
            [direction.short_place, *(f"{factor:.2f}" for factor in (*chain.site.factors, chain.site.value))]
            for direction, chain in zip(directions, chains, strict=True)
        ],
        note=f"Columns (1) to ({last}) are from Table 2. ({last + 1}) = {product}, carried unrounded.",
    )


def _worksheet_c(
    directions: Sequence[Direction], chains: Sequence[Chain], columns: int, total: float, limit: float
) -> Sheet:
    return Sheet(
        "worksheet-c",
        "Worksheet C: severe and fatal crashes a year",
        [
            "Direction",
            "(1)\nColumns\nn",
            "(2)\nAdjustment factor\nN_i",
            "(3)\nEncroach\u00adments\nPVE_i",
            "(4)\nCrash\nP(C|PVE_i)",
            "(5)\nSevere or fatal\nP(KA|C)",
            "(6)\nThis direction\nAF_i",
            "(7)\nAll directions\nAF_KA",
        ],
        [
            [
                direction.short_place,
                str(columns),
                f"{chain.site.value:.2f}",
                *(f"{value:.4f}" for value in (chain.encroachments, chain.crash, chain.severe)),
                figures(chain.frequency, 2, zeros=True),
                against(total, limit),
            ]
            for direction, chain in zip(directions, chains, strict=True)
        ],
        note="Columns (3), (4) and (5) are from Tables 3, 4 and 5. (6) = ((1) + 2)/3 × (2) × (3) × (4) × (5), and "
        f"(7) is the sum of (6). If (7) ≥ {figures(limit)}, shield with a MASH TL-3 guardrail.",
    )
