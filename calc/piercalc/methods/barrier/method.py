"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from piercalc.core.formatting import in_sentence, listed
from piercalc.core.result import Findings, Headline
from piercalc.core.steps import Check
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Value
from piercalc.mechanics.barrier import equations as eq
from piercalc.mechanics.barrier.compliance import LEAST_HEIGHT, Review, review_all
from piercalc.mechanics.barrier.layout import NOTHING
from piercalc.mechanics.barrier.other_lengths import CURVE_NEED, STRAIGHT_NEED, ZONE_NEED
from piercalc.mechanics.barrier.site import require_layout_inputs, sites_of, sites_to_shield
from piercalc.mechanics.roadside.reach import in_scope
from piercalc.methods import registry
from piercalc.methods.barrier.exhibits import FOR_OCCUPANTS, FOR_STRUCTURE, credit_of, credit_sheet, layout_sheets
from piercalc.methods.case import Case
from piercalc.model import Pier
from piercalc.model import barrier as b
from piercalc.model.traffic_doubts import traffic_doubts

_WHY = {
    "none": "This pier needs no barrier. A TL-3 guardrail is laid out in case you want one.",
    "tl3": "No test level is entered, so the TL-3 guardrail that this pier needs is laid out.",
    "tl5": "No test level is entered, so the TL-5 barrier that this pier needs is laid out.",
    "undetermined": "Which barrier this pier needs is not yet known. A TL-3 guardrail is laid out; it may not suffice.",
}


@dataclass(frozen=True)
class Barriers:
    """The method's details. Each sequence has one entry for each direction.

    `for_occupants` reviews each barrier as a TL-3 one of its kind.
    """

    reviews: Sequence[Review]
    terminals: Sequence[Quantity]
    total_run: Quantity | None
    for_occupants: Sequence[Review]


def evaluate(case: Case, trace: Trace) -> Findings[Barriers]:
    require_layout_inputs(case.pier)
    needed = _needed(case, trace)
    reviews = review_all(case, "tl5" if needed == "tl5" else "tl3", trace)
    wanted = {site.index for site in sites_to_shield(case.pier, case.profile)}
    judged = [review for review in reviews if review.layout.site.index in wanted]
    too_light = needed == "tl5" and any(
        not review.layout.stops_trucks and in_scope(review.layout.site.direction, case.profile) for review in judged
    )
    if too_light:
        lighter = next(review.layout.name for review in judged if not review.layout.stops_trucks)
        trace.warn("barrier_level", f"This pier needs a TL-5 barrier. A {in_sentence(lighter)} does not stop a truck.")
    trace.pass_on(traffic_doubts(case.pier))
    trace.note(
        "barrier_out_of_scope",
        "A direction that is out of scope needs no barrier for the structure. One is laid out in case you want it.",
        when=len(judged) < len(reviews),
    )
    terminals = [_terminal(review, trace) for review in reviews]
    for_occupants = _for_occupants(case, reviews, trace)
    barriers = Barriers(reviews, terminals, _total_run(case.pier, reviews, terminals, trace), for_occupants)
    return Findings(
        headline=_headline(barriers, judged, needed, too_light, trace),
        outputs=_outputs(barriers),
        exhibits=lambda: [*layout_sheets(reviews, case.system), *credit_sheet(reviews, for_occupants)],
        details=barriers,
    )


def _for_occupants(case: Case, reviews: Sequence[Review], trace: Trace) -> list[Review]:
    """One that falls short of a higher level may still serve them. Only then is that working shown."""
    again = {
        review.layout.site.index
        for review in reviews
        if review.layout.site.is_entered and review.layout.level != "tl3" and not review.passes
    }
    if not again:
        return list(reviews)
    sites, checks = [site for site in sites_of(case.pier) if site.is_entered], Trace(trace.system)
    lighter = {
        review.layout.site.index: review
        for review in review_all(case, "tl3", checks, "{}, for occupants alone", sites, at_most="tl3")
    }
    trace.steps += [step for step in checks.steps if isinstance(step, Check)]
    return [lighter[index] if index in again else review for index, review in enumerate(reviews)]


def _needed(case: Case, trace: Trace) -> str:
    """The decision's barrier. With every level entered, the layout stands even if the decision cannot be made."""
    entered = all(site.is_entered for site in sites_of(case.pier))
    decision = case.result(registry.DECISION) if entered else case.rely_on(registry.DECISION)
    needed: str = decision["barrier"] if decision.findings else "undetermined"
    say = trace.warn if needed == "undetermined" else trace.note
    say("barrier_level_chosen", _WHY[needed], when=not entered, variable=b.LEVEL.label)
    return needed


def _terminal(review: Review, trace: Trace) -> Quantity:
    site = review.layout.site
    if review.layout.kind.is_concrete:
        return NOTHING
    with trace.group(site.direction.place, names_notices=True):
        length: Quantity = site.override("terminal", trace) if site.has("terminal") else site["terminal"]
    return length


def length_to_shield(pier: Pier) -> Quantity | None:
    """Along the road, with any concrete that is added."""
    if pier.surround and pier.surround.added.is_wall:
        return pier.surround.added.length
    return pier.extent and pier.extent + pier.overhang * 2


def _total_run(pier: Pier, reviews: Sequence[Review], terminals: Sequence[Quantity], trace: Trace) -> Quantity | None:
    length = length_to_shield(pier)
    if length is None:
        trace.note("no_pier_length", "Enter the pier's length along the road to get the total run of barrier.")
        return None
    faces = sum(not review.layout.site.is_far for review in reviews)
    upstream = [review.layout.upstream for review in reviews]
    with trace.group("Whole pier"):
        return trace.step(eq.total_run, L_U=upstream, n=faces, L_P=length, L_T=terminals)


def _headline(barriers: Barriers, reviews: Sequence[Review], needed: str, too_light: bool, trace: Trace) -> Headline:
    layouts = [review.layout for review in reviews]
    lengths = list(dict.fromkeys(trace.show(eq.UPSTREAM.of(layout.upstream)) for layout in layouts))
    longest = eq.UPSTREAM.of(max(layout.upstream for layout in layouts))
    shown = listed(lengths) if len(lengths) < 3 else f"up to {trace.show(longest)}"
    figures, rigid = f"Needs {shown} upstream", [layout.stops_trucks for layout in layouts]
    names = {layout.name for layout in layouts}
    name = "TL-5 barrier" if all(rigid) else "Barrier" if len(names) > 1 else names.pop()
    source = eq.PLACEMENT if any(rigid) else eq.EXAMPLE
    entered = [layout.site.is_entered for layout in layouts]
    is_enough = all(entered) and all(barriers.for_occupants[layout.site.index].passes for layout in layouts)
    serves = " It does shield occupants." if is_enough else ""
    if short := list(dict.fromkeys(check for review in reviews for check in review.short)):
        return Headline(f"{name} falls short", figures, "bad", source, f"It fails on {listed(short)}.{serves}")
    if too_light:
        return Headline(
            "A TL-5 barrier is needed", figures, "bad", source, f"The lengths are for the barrier entered.{serves}"
        )
    if any(review.unknown for review in reviews) or any(entered) != all(entered):
        advice = "Enter the rest of the barrier's dimensions, for every direction, to have it checked."
        return Headline(f"{name} not checked", figures, "caution", source, advice)
    advice = _what_to_build(barriers, trace)
    if all(entered):
        return Headline(f"{name} passes", figures, "good", source, advice)
    lead = "This pier needs no barrier. If you want one: " if needed == "none" else ""
    return Headline(f"{name} layout", figures, "neutral", source, lead + advice)


def _what_to_build(barriers: Barriers, trace: Trace) -> str:
    reviews = barriers.reviews
    points = ["Run it along the whole pier."]
    if heights := [review.least_height for review in reviews if review.least_height]:
        points.append(f"It must be at least {trace.show(LEAST_HEIGHT.of(max(heights)))} tall.")
    if any(review.post_spacing == "half" for review in reviews):
        points.append("Use half post spacing at the pier.")
    if barriers.total_run is not None:
        terminals = ", terminals included" if any(each.value for each in barriers.terminals) else ""
        points.append(f"The total run needed is {trace.show(eq.TOTAL_RUN.of(barriers.total_run))}{terminals}.")
    return " ".join([*points, "Anchorages, transitions and crash cushions are extra."])


def _outputs(barriers: Barriers) -> dict[str, Value]:
    reviews = barriers.reviews
    layouts = [review.layout for review in reviews]
    return {
        "level": b.LEVEL.of([layout.level for layout in layouts]),
        "upstream_length": eq.UPSTREAM.of([layout.upstream for layout in layouts]),
        "length_of_need": eq.NEED.of([layout.length_of_need for layout in layouts]),
        "straight_length_of_need": STRAIGHT_NEED.of([layout.straight_need for layout in layouts]),
        "curve_length_of_need": CURVE_NEED.of(_if_any([layout.curve_need for layout in layouts])),
        "clear_zone_length_of_need": ZONE_NEED.of(_if_any([layout.zone_need for layout in layouts])),
        "kind": b.KIND.of([layout.kind.id for layout in layouts]),
        "for_occupants": FOR_OCCUPANTS.of([credit_of(review) for review in barriers.for_occupants]),
        "for_structure": FOR_STRUCTURE.of([credit_of(review, trucks=True) for review in reviews]),
        "total_run": eq.TOTAL_RUN.of(barriers.total_run),
        "offset": b.OFFSET.of([layout.offset for layout in layouts]),
        "least_height": LEAST_HEIGHT.of(_if_any([review.least_height for review in reviews])),
        "setback": eq.SETBACK.of(_if_any([review.setback for review in reviews])),
        "deflection_room": eq.ROOM.of(_if_any([review.room for review in reviews])),
        "runout": b.RUNOUT.of([layout.runout for layout in layouts]),
        "shy_line": b.SHY_LINE.of([layout.shy_line for layout in layouts]),
        "end_offset": eq.END_OFFSET.of([layout.end_offset for layout in layouts]),
        "steepest_flare": b.STEEPEST_FLARE.of([layout.steepest_flare for layout in layouts]),
    }


def _if_any(lengths: list[Quantity | None]) -> list[Quantity | None] | None:
    """For a dimension that only some barriers have."""
    return lengths if any(lengths) else None
