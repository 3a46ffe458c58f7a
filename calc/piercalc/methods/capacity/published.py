"""The capacities printed in NCHRP 892, and what had to be inferred to reach them."""

from __future__ import annotations

from functools import partial

from piercalc.core.published import Erratum, PublishedValue, Unreproduced
from piercalc.core.table import Row, read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, Quantity
from piercalc.mechanics.concrete.section import inches, ksi, section_of
from piercalc.mechanics.member import Member, tension_steel
from piercalc.methods.capacity import nchrp
from piercalc.methods.capacity.detailing import largest_pitch
from piercalc.methods.capacity.shear import concrete_factor
from piercalc.model import Column

_SIMPLIFIED_BETA = Quantity(2.0)
_SQUARE_BARS = 3  # a face: the report's squares have eight


def _member(row: Row, length: float = 180) -> Member:
    size = f"{row['size_in']} in"
    circle = {"shape": "circular", "diameter": size, "bars": row["n_bars"]}
    faces = {"bars_along_depth": _SQUARE_BARS, "bars_along_width": _SQUARE_BARS}
    square = {"shape": "rectangular", "depth": size, "width": size, **faces}
    steel = {"bar_size": f"#{row['bar_no']}", "tie_size": f"#{row['transverse_bar_no']}", "steel_strength": "60 ksi"}
    concrete = {"cover": f"{row['cover_in']} in", "concrete_strength": f"{row['fc_ksi']} ksi"}
    shape, ties = (circle, "spiral") if row["shape"] == "circular" else (square, "ties")
    section = section_of(Column({**shape, **steel, **concrete}), Trace())
    spacing, fyt = float(row["spacing_in"]), float(row["fyt_ksi"])
    return Member(length, 0, "fixed-fixed", False, section, 0, ties, spacing, fyt, (2, 2), 0.75)


def _shear(row: Row) -> float:
    """Each table has its own strain and resistance factor. One with no strain used the simplified procedure."""
    member, trace = _member(row), Trace()
    beta = concrete_factor(es=float(row["steel_strain"])) if row["steel_strain"] else _SIMPLIFIED_BETA
    _, depth = tension_steel(member.section, trace)
    return float(row["phi"]) * float(nchrp.shear_capacity(member, depth, beta, trace).to(KIP))


def _hinge(row: Row, length: float, height: float) -> float:
    member, trace = _member(row, length), Trace()
    moment = nchrp.plastic_moment(member.section, int(row["bar_no"]), trace)
    return float(nchrp.hinge_capacity(member, moment, inches(height), trace).to(KIP))


def _largest_pitch() -> float:
    return float(largest_pitch(ds=inches(0.375), Dc=inches(21), D=inches(24), fc=ksi(4), fyt=ksi(60)).value)


def _source(row: Row) -> str:
    return f"NCHRP 892 Table {row['source_table']}" if row["source_table"] else "NCHRP 892 App. E"


def _named(row: Row) -> str:
    return f"{row['size_in']} in {row['shape']} column, {row['n_bars']} #{row['bar_no']}"


def _shear_named(row: Row) -> str:
    procedure = f"strain {row['steel_strain']}" if row["steel_strain"] else "simplified"
    steel = f"#{row['transverse_bar_no']} at {row['spacing_in']} in"
    return f"Shear capacity, {_named(row)}, {steel}, {row['cover_in']} in cover, {procedure}"


def _why_missed(row: Row) -> str:
    if row["shape"] == "square":
        return "No reading that fits the circular columns gives it. The report does not give all of its bars and legs."
    return "We are 2 to 4 % lower for a #2 spiral, and have found no cause." if row["transverse_bar_no"] == "2" else ""


def _shear_case(row: Row) -> PublishedValue:
    printed = float(row["printed_kip"])
    if row["source_table"] == "D12":
        tolerance, reason = (
            0.022 * printed,
            "The equation and the procedure are inferred; 2.2 % covers the 12 in specimens.",
        )
    elif row["steel_strain"]:
        tolerance, reason = 0.012 * printed, "The equation and the strain are inferred; 1.2 % covers every such row."
    else:
        tolerance, reason = 0.5, "The equation is inferred. Printed to the nearest kip."
    compute = partial(_shear, row)
    name, grid = _shear_named(row), "Shear capacity"
    return PublishedValue(_source(row), name, printed, compute, tolerance, reason, "kip", grid, kind="fitted")


_ROWS = read_rows(__file__, "printed_shear.csv")
_FULL_SIZE = [row for row in _ROWS if row["source_table"] == "D19"]
_DESIGN_I, _DESIGN_II, _, _DESIGN_IV = (row for row in _ROWS if row["source_table"] == "D12")
_HINGE_TOLERANCE = 0.6
_HINGES = (
    *((row, printed, 180, 25) for row, printed in zip(_FULL_SIZE, (277, 554, 924, 2052), strict=True)),
    (_DESIGN_IV, 63, 60, 30),
)

CASES: tuple[PublishedValue, ...] = (
    *(_shear_case(row) for row in _ROWS if not _why_missed(row)),
    *(
        PublishedValue(
            _source(row), f"Hinge load, {_named(row)}", printed, partial(_hinge, row, length, height),
            _HINGE_TOLERANCE, "The equation is inferred. Printed to the nearest kip, from rounded terms.", "kip",
            kind="fitted",
        )
        for row, printed, length, height in _HINGES
    ),
    PublishedValue(
        "NCHRP 892 Table E2", "Largest pitch of a #3 spiral, 24 in column, 1.5 in cover", 2.25, _largest_pitch,
        0.005, "The report does not print the equation. Printed to two decimals.", "in", kind="fitted",
    ),
)  # fmt: skip

UNREPRODUCED: tuple[Unreproduced, ...] = (
    *(
        Unreproduced(
            _source(row), _shear_named(row), float(row["printed_kip"]), partial(_shear, row), reason, "kip",
            tolerance=_shear_case(row).tolerance,
        )
        for row in _ROWS
        if (reason := _why_missed(row))
    ),
    *(
        Unreproduced(
            _source(row), f"Hinge load, {_named(row)}", printed, partial(_hinge, row, 60, 30), reason, "kip",
            tolerance=_HINGE_TOLERANCE,
        )
        for row, printed, reason in (
            (_DESIGN_I, 39, "The printed value is that of five bars; the specimen had six."),
            (_DESIGN_II, 86, "The printed value, for designs II and III, is that of #4 bars; the specimens had #3."),
        )
    ),
)  # fmt: skip

UNCHECKED = (
    "No LRFD shear capacity has a published value to check against. The published capacities are those of the "
    "NCHRP method."
)

ERRATA: tuple[Erratum, ...] = (
    Erratum(
        "hinge-equations", "error", "NCHRP 892 App. E and Table D19", "The hinge equations do not give the hinge loads",
        "In our copy the equations lack a sign, repeat terms and have inconsistent units. Repaired, they come "
        "out 27 % under Table D19. The table comes from every bar at 100 ksi turning about the struck face in a span "
        "pinned at both ends, and we use that. Its moment is over twice the code's, so the load is about that of a "
        "column with two fixed ends. We withhold it for a free top and for bars other than Grade 60 (413 to 420 MPa).",
    ),
    Erratum(
        "nchrp-shear", "reading", "NCHRP 892 Tables D5, D6, D19, E1 and E2", "The shear equation is inferred",
        "The report prints none. Its circular values all count two failure planes and a 45° crack, even under the "
        "general procedure. Tables D5, D6, E1 and E2 also include φ = 0.9, though the capacities are called nominal. "
        "We follow Table D19: a strain of 0.002 and φ = 1.",
    ),
    Erratum(
        "square-shear", "error", "NCHRP 892 App. E and Table D12", "The square columns' shear cannot be reproduced",
        "For the 30 in square the report has 179 kip; its stated strain of 0.002 gives 249, and 0.006 with φ = 1 gives "
        "179. For the 12 in square it has 90 kip and we get 70.",
    ),
    Erratum(
        "nchrp-lower-limit", "reading", "NCHRP 892 App. D, conclusions", "The lower of shear and hinge governs",
        "The report says in one place that the lower governs and in another that the hinge load alone should be used. "
        "We take the lower: its simulated 30 in column failed at 534 kip, under a hinge load of 554.",
    ),
    Erratum(
        "impact-height", "reading", "NCHRP 892 App. A and App. D", "The impact is at 25 in, or at 2 to 5 ft",
        "Appendix D recommends 25 in; the proposed article asks for the worst height from 2 to 5 ft, where the hinge "
        "load can be half as much. We show the NCHRP capacity at both. The collapse risk, and whether the column "
        "resists the design force, are judged at the worst height.",
    ),
    Erratum(
        "specimen-steel", "error", "NCHRP 892 Table D12", "The specimens' hinge loads use the wrong bars",
        "Designs I and II have almost the same steel, yet the table gives 39 and 86 kip. With the bars as built they "
        "are 47 and 49, under every test force. Its test forces are also below Table D11's peaks, unexplained.",
    ),
    Erratum(
        "lrfd-section", "reading", "AASHTO LRFD Articles 5.6.2 and 5.7.3", "The LRFD method is our reading of the code",
        "The report does not print these provisions, and we have not checked them against the specification itself. "
        "The column fails in shear when the part below the load or the part above it does: the two are not added, and "
        "no credit is taken for a direct strut to the footing. Under a load at an angle to a rectangle, the shares of "
        "the two sides' capacities that it uses add up to 1 in flexure, and their squares add up to 1 in shear.",
    ),
)  # fmt: skip
