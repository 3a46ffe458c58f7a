"""The two methods side by side, and how the capacity changes with the height of the impact."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from piercalc import glossary as g
from piercalc.core.exhibits import Chart, Exhibit, Marked, Prose, Scale, Series, Sheet
from piercalc.core.formatting import against
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, Quantity, System
from piercalc.mechanics.member import IMPACT_HEIGHT, Member
from piercalc.methods.capacity import lrfd, nchrp

_TRUST = Prose(
    "capacity-trust",
    "How far to trust these capacities",
    (
        "Both are nominal static strengths (φ = 1). The truck's force is already an equivalent static one, "
        "so add no dynamic increase.",
        "The LRFD method lets one shear plane govern, since a low impact sends nearly all its shear to the base. "
        "The NCHRP method adds two planes, and ignores the axial load and the ends.",
        "In the report's 11 pendulum tests on 12 in columns, the peak force was 1.2 to 1.6 times the LRFD capacity "
        "and 1.2 to 1.9 times the NCHRP one. No full-size column was tested.",
        "Of four simulated truck impacts, two columns survived. The LRFD method fails both, the NCHRP method one.",
        "A fixed end needs a joint, anchorage and footing or cap that can develop M_n. "
        "Unless the top is free, it must be held against sway.",
    ),
    folded=True,
)


def exhibits(
    member: Member, code: lrfd.Rating, report: nchrp.Rating | None, design_force: Quantity, system: System
) -> Iterator[Exhibit]:
    yield _side_by_side(member, code, report, design_force, Trace(system))
    if len(code.heights.value) > 1:
        yield _chart(member, code, report, design_force, system)
    yield _TRUST


def _side_by_side(
    member: Member, code: lrfd.Rating, report: nchrp.Rating | None, design_force: Quantity, trace: Trace
) -> Sheet:
    def force(load: Quantity, governs: bool) -> str | Marked:
        return Marked(f"{trace.show(load)}, governs", own=True) if governs else trace.show(load)

    def share(capacity: Quantity) -> str:
        return against(capacity.to(KIP) / design_force.to(KIP), 1)

    def place(limit: lrfd.Limit) -> str:
        return trace.show(limit.height) + ("" if member.section.circular else f", {trace.show(limit.angle)}")

    def column(reading: nchrp.Reading) -> list[str | Marked]:
        return [
            trace.show(reading.capacity), share(reading.capacity), force(reading.shear, reading.mode == "shear"),
            "any", "2", force(reading.hinge, reading.mode == "flexure"), trace.show(reading.height),
        ]  # fmt: skip

    labels = [
        "Capacity", f"Share of {trace.show(design_force)}", "In shear", "at a height of", "Shear planes",
        "In flexure", "at a height of",
    ]  # fmt: skip
    columns: dict[str, list[str | Marked]] = {
        "LRFD method": [
            trace.show(code.capacity), share(code.capacity), force(code.shear.load, code.mode == "shear"),
            place(code.shear), "1", force(code.flexure.load, code.mode == "flexure"), place(code.flexure),
        ]
    }  # fmt: skip
    if report:
        columns |= {"NCHRP method": column(report.usual), "NCHRP, worst load": column(report.worst)}
    rows = list(zip(labels, *columns.values(), strict=True))
    note = "The NCHRP method is withheld for this column."
    if report:
        worst = "height" if member.section.circular else "height and angle"
        note = f"The last column is at the profile's worst {worst}, where the design force is checked."
    return Sheet("capacity-methods", "The two methods side by side", ["", *columns], rows, note=note)


def _chart(
    member: Member, code: lrfd.Rating, report: nchrp.Rating | None, design_force: Quantity, system: System
) -> Chart:
    force, length = g.CAPACITY.shown(system), IMPACT_HEIGHT.shown(system)
    heights, design = code.heights.to(length), design_force.to(force)
    curves = {"LRFD shear": code.shear.by_height, "LRFD flexure": code.flexure.by_height}
    series = [Series(label, heights, Quantity(kips, KIP).to(force)) for label, kips in curves.items()]
    if report:
        hinges = nchrp.hinge_capacity(member, report.moment, code.heights, Trace(keep=False))
        series.append(
            Series("NCHRP method", heights, nchrp.lower_limit(RV=report.usual.shear, RH=hinges).to(force), "dashed")
        )
    top = 1.1 * max(design, *(float(np.max(each.y)) for each in series))
    series += [
        Series(
            f"Design force {g.CAPACITY.of(design_force).text(system)}", heights[[0, -1]], [design] * 2, "limit", "bad"
        ),
        Series("LRFD capacity", [code.governing.height.to(length)], [code.capacity.to(force)], "point"),
    ]
    return Chart(
        "capacity-heights",
        "Capacity against the height of the impact",
        Scale(IMPACT_HEIGHT.heading(system), float(heights[0]), float(heights[-1])),
        Scale(g.CAPACITY.heading(system), 0, top),
        series,
        "" if member.section.circular else "The LRFD curves are at the worst angle; the NCHRP one is head-on.",
    )
