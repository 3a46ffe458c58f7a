"""The runs of barrier in words and figures, for the packages, the designer's sheet and the DXF."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from piercalc.core.exhibits import Marked, Sheet
from piercalc.core.formatting import figures, in_sentence, listed
from piercalc.core.units import FOOT, Quantity, System, snap
from piercalc.mechanics.barrier.compliance import LEAST_HEIGHT
from piercalc.methods.case import Case
from piercalc.methods.registry import DECISION
from piercalc.model import barrier as b
from piercalc.model.station import station_text
from piercalc.report.drawings.known import NO_BREAK
from piercalc.report.roadway.runs import End, RoadBarriers, Run

HEADER = ("Beside", "Barrier", "Height", "Offset", "Begins", "Ends", "Quantity", "Standing")


def length_text(feet: float, system: System) -> str:
    """Rounded up, so that what is printed is long enough."""
    return b.LENGTH.least().of(Quantity(feet, FOOT)).text(system)


def barrier_words(run: Run) -> str:
    review = run.near.review
    details = ["half post spacing at the pier"] * any(end.review.post_spacing == "half" for end in run.ends)
    return ", ".join([review.layout.name, *details])


def height_words(run: Run, system: System) -> str:
    review = run.near.review
    site, heights = review.layout.site, review.layout.kind.heights
    if site.has("height"):
        return b.HEIGHT.of(site["height"]).text(system)
    if review.least_height is None and heights and heights.highest:
        return f"{LEAST_HEIGHT.of(heights.mash).text(system)} to {b.HEIGHT.most().of(heights.highest).text(system)}"
    least = review.least_height or (heights and heights.mash)
    return f"at least {LEAST_HEIGHT.of(least).text(system)}" if least else "the maker's"


def limit_words(road: RoadBarriers, run: Run, heading: int, system: System) -> str:
    """Where a run begins (for forward traffic's heading) or ends. A station is rounded away from the pier."""
    reach = run.reach(heading)
    along = 0.0 if heading > 0 else run.pier_length
    if road.station is not None and along is not None:
        unit = road.station.unit
        distance = road.station.value + Quantity(along - heading * reach, FOOT).to(unit)
        return station_text((math.floor if heading > 0 else math.ceil)(snap(distance * 100)) / 100, unit)
    if not reach:
        return "at the pier's start" if heading > 0 else "at the pier's end"
    return f"{length_text(reach, system)} {'before' if heading > 0 else 'past'} the pier"


def quantity_words(runs: Sequence[Run], system: System) -> str:
    if any(run.length is None for run in runs):
        piers = "the pier's length" if len(runs) == 1 else f"{len(runs)} pier lengths"
        length = f"{length_text(sum(run.beyond_pier for run in runs), system)} + {piers}"
    else:
        length = length_text(sum(run.length or 0 for run in runs), system)
    terminals = [each for run in runs for each in run.terminals]
    if not terminals:
        return length
    sizes = listed(dict.fromkeys(length_text(each, system) for each in terminals))
    return f"{length}, and {len(terminals)} terminal{'s' * (len(terminals) > 1)} of {sizes}"


def standing(run: Run, case: Case) -> Marked:
    """Whether the run is the design, an alternative to strengthening, or one that is entered and is not enough."""
    reviews, decision = [end.review for end in run.ends], case.result(DECISION).details
    needed = decision.barrier if decision else "undetermined"
    if short := list(dict.fromkeys(check for review in reviews for check in review.short)):
        return Marked(f"Fails on {listed(short)}", "neutral" if needed == "none" else "bad")
    if not any(review.layout.site.is_entered for review in reviews):
        is_choice = decision is not None and decision.structure == "protect"
        return Marked("If not strengthened" if is_choice else "To build")
    if needed == "tl5" and not all(review.layout.stops_trucks for review in reviews):
        return Marked("Entered, but not TL-5", "caution")
    if unknown := list(dict.fromkeys(name for review in reviews for name in review.unknown)):
        return Marked(f"Not checked: no {listed(unknown, 'or')}", "caution")
    return Marked("Older standard", "caution") if any(each.older for each in reviews) else Marked("As entered")


def schedule_rows(case: Case, roads: Sequence[RoadBarriers]) -> Iterator[list[str | Marked]]:
    system = case.system
    for road in roads:
        for run in road.runs:
            yield [
                run.near.direction.place.replace("Direction ", f"Direction{NO_BREAK}"),
                barrier_words(run),
                height_words(run, system),
                "; ".join([b.OFFSET.of(run.near.review.layout.offset).text(system), *_flares(run, system)]),
                limit_words(road, run, 1, system),
                limit_words(road, run, -1, system),
                quantity_words([run], system),
                standing(run, case),
            ]


def _flares(run: Run, system: System) -> Iterator[str]:
    for end in run.ends:
        if flare := flare_of(end):
            rate, tangent = flare
            way = "before" if end.heading > 0 else "past"
            yield f"flared {figures(rate)}:1 from {length_text(tangent, system)} {way} the pier"


def flare_of(end: End) -> tuple[float, float] | None:
    """Its rate and the length before it starts, if any of the barrier is flared."""
    site = end.review.layout.site
    if not site.has("flare") or (tangent := float(site["tangent"].to(FOOT))) >= end.length:
        return None
    return float(site["flare"]), tangent


def schedule_note(roads: Sequence[RoadBarriers]) -> str:
    has_stations = any(road.station is not None for road in roads)
    return (
        "Offsets are from the lane edge of the traffic named to the barrier's face. "
        + ("Stations rise going forward. " if has_stations else "")
        + ("" if all(road.station is not None for road in roads) else _ways(roads))
        + "Terminals lie beyond the limits given. Anchorages, transitions and crash cushions are extra."
    )


def _ways(roads: Sequence[RoadBarriers]) -> str:
    forward = [end.direction.place for road in roads for run in road.runs for end in run.ends if end.heading > 0]
    return f"Before and past are as seen going {f'with {listed(dict.fromkeys(forward))}' if forward else 'forward'}. "


def schedule(case: Case, roads: Sequence[RoadBarriers]) -> Sheet:
    return Sheet("schedule", "Barrier schedule", HEADER, list(schedule_rows(case, roads)), note=schedule_note(roads))


def in_a_sentence(roads: Sequence[RoadBarriers], system: System) -> str:
    """As in "a TL-5 rigid barrier, at least 42 in tall, along the pier and 80 ft upstream"."""
    runs = [run for road in roads for run in road.runs]
    kinds = dict.fromkeys(
        f"a {in_sentence(run.near.review.layout.name)} ({height_words(run, system)} tall)" for run in runs
    )
    ends = [end for run in runs for end in run.ends]
    lengths = {end.direction.place: length_text(end.length, system) for end in ends}
    if len(set(lengths.values())) == 1:
        reach = f"{length_text(ends[0].length, system)} upstream{' in each direction' * (len(ends) > 1)}"
    elif len(ends) == 2:
        reach = "upstream for " + listed(f"{length} ({place})" for place, length in lengths.items())
    else:
        reach = f"up to {length_text(max(end.length for end in ends), system)} upstream"
    return f"{listed(kinds)} along the pier and {reach}"
