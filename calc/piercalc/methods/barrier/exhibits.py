"""The layout as a table, after Tables 6 and 7 of the published example."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from piercalc.core.exhibits import Exhibit, Marked, Sheet, Tone
from piercalc.core.formatting import figures, listed
from piercalc.core.units import System
from piercalc.core.variables import Var
from piercalc.mechanics.barrier import equations as eq
from piercalc.mechanics.barrier.compliance import LEAST_HEIGHT, Review
from piercalc.mechanics.barrier.other_lengths import CURVE_NEED, STRAIGHT_NEED, ZONE_NEED
from piercalc.model import barrier as b

_ACROSS = 4  # directions in one table, so that it fits a portrait page
_CREDITS = {
    "passes": "Counts",
    "older": "Older standard: the owner's decision",
    "unknown": "Not known",
    "fails": "No credit",
    "none": "No barrier",
}
_TONES: dict[str, Tone] = {"passes": "good", "older": "caution", "unknown": "caution", "fails": "bad"}
FOR_OCCUPANTS, FOR_STRUCTURE = Var("For occupants", choices=_CREDITS), Var("For the structure", choices=_CREDITS)


def credit_of(review: Review, *, trucks: bool = False) -> str:
    if not review.layout.site.is_entered:
        return "none"
    return "fails" if trucks and not review.layout.stops_trucks else review.standing


def credit_sheet(reviews: Sequence[Review], for_occupants: Sequence[Review]) -> Iterator[Sheet]:
    if not any(review.layout.site.is_entered for review in reviews):
        return
    yield Sheet(
        "barrier-credit",
        "What each barrier counts for",
        ["Direction", "Barrier", FOR_OCCUPANTS.label, FOR_STRUCTURE.label],
        [
            [
                review.layout.site.direction.short_place,
                review.layout.name if review.layout.site.is_entered else "None entered",
                _credit(lighter, trucks=False),
                _credit(review, trucks=True),
            ]
            for review, lighter in zip(reviews, for_occupants, strict=True)
        ],
        note="Occupants need TL-3 or better. Only a rigid MASH TL-5 barrier counts for the structure.",
    )


def _credit(review: Review, *, trucks: bool) -> Marked:
    credit = credit_of(review, trucks=trucks)
    if credit == "fails" and trucks and not review.layout.stops_trucks:
        return Marked("No credit: not TL-5")
    why = {"fails": review.short, "unknown": review.unknown}.get(credit)
    return Marked(_CREDITS[credit] + (f": {listed(why)}" if why else ""), _TONES.get(credit, "neutral"))


def layout_sheets(reviews: Sequence[Review], system: System) -> Iterator[Exhibit]:
    for start in range(0, len(reviews), _ACROSS):
        some = reviews[start : start + _ACROSS]
        columns = [dict(_cells(review, system)) for review in some]
        titles = [title for title in columns[0] if any(column[title] for column in columns)]
        yield Sheet(
            f"barrier-layout-{start // _ACROSS + 1}",
            "Barrier layout" + (", continued" if start else ""),
            ["Dimension", *(review.layout.site.direction.place for review in some)],
            [[title, *(column[title] or "—" for column in columns)] for title in titles],
            [["Checks", *map(_outcome, some)]],
            note="Offsets are from each direction's own lane edge. Lengths run upstream from the pier's leading face.",
        )


def _cells(review: Review, system: System) -> Iterator[tuple[str, str]]:
    def length(var: Var, value: Any) -> tuple[str, str]:
        title = f"{var.label} {var.symbol} ({var.shown(system).symbol})"
        return title, "" if value is None else figures(var.of(value).printed(system))

    layout = review.layout
    yield b.LEVEL.label, layout.name
    yield length(b.RUNOUT, layout.runout)
    yield length(b.SHY_LINE, layout.shy_line)
    yield length(b.LATERAL_EXTENT, layout.lateral_extent)
    yield length(b.OFFSET, layout.offset)
    yield b.FLARE.label, f"{figures(layout.flare)}:1" if layout.flare else "Parallel"
    yield b.STEEPEST_FLARE.label, f"{figures(layout.steepest_flare)}:1"
    yield length(b.TANGENT, layout.tangent)
    yield length(eq.NEED, layout.length_of_need)
    yield length(STRAIGHT_NEED, None if layout.straight_need == layout.length_of_need else layout.straight_need)
    yield length(CURVE_NEED, layout.curve_need)
    yield length(ZONE_NEED, layout.zone_need)
    yield length(eq.END_OFFSET, layout.end_offset if layout.flare else None)
    yield length(eq.UPSTREAM, layout.upstream if layout.stops_trucks else None)
    yield length(b.LENGTH, review.provided)
    yield length(eq.SETBACK, review.setback)
    yield length(LEAST_HEIGHT, review.least_height)
    yield length(eq.ROOM, review.room)
    yield length(b.DEFLECTION, review.deflection)
    yield b.POST_SPACING.label, b.POST_SPACING.choices.get(review.post_spacing or "", "")


def _outcome(review: Review) -> Marked:
    if review.short:
        return Marked(f"Fails: {listed(review.short)}", "bad")
    if review.unknown:
        return Marked(f"Not entered: {listed(review.unknown)}", "caution")
    if review.older:
        return Marked("Older standard", "caution")
    return Marked("Passes", "good") if review.layout.site.is_entered else Marked("Fits")
