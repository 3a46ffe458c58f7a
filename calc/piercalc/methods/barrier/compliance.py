"""Whether a barrier is long, tall and far enough from the pier. Nothing here asks for the decision."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial

from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import figures_apart, in_sentence, listed
from piercalc.core.sources import GEOMETRY, Source
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Value
from piercalc.methods.barrier import equations as eq
from piercalc.methods.barrier.layout import DEFLECTIONS, Layout, exact, lay_out, post_spacing
from piercalc.methods.barrier.site import require_layout_inputs, sites_of
from piercalc.methods.case import Case
from piercalc.model import barrier as b

LEAST_HEIGHT = b.HEIGHT.named("H_min", "Least height")


@dataclass
class Review:
    """A layout with its checks. `short` names those that fail, and `unknown` the dimensions not entered."""

    layout: Layout
    provided: Quantity | None = None
    setback: Quantity | None = None
    least_height: Quantity | None = None
    room: Quantity | None = None
    deflection: Quantity | None = None
    post_spacing: str | None = None
    short: list[str] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)

    @property
    def passes(self) -> bool:
        return not self.short and not self.unknown


def shields_structure(case: Case, trace: Trace) -> bool:
    """Whether every direction has a TL-5 barrier entered that meets the profile. A mere layout never counts."""
    sites = sites_of(case.pier)
    bare = [site.direction.place for site in sites if not (site.has("level") and site["level"] == "tl5")]
    if bare and len(bare) < len(sites):
        text = f"No TL-5 barrier is entered for {listed(bare)}, so the structure does not count as shielded."
        trace.warn("barrier_missing", text)
    elif bare and any(site.direction.has("barrier") for site in sites):
        trace.note("barrier_not_tl5", "The barrier is not entered as TL-5, so it does not shield the structure.")
    if bare or not sites:
        return False
    try:
        reviews = review_all(case, "tl5", trace, title="{} barrier")
    except NotEvaluatedError as error:
        trace.warn("barrier_unchecked", f"The barrier cannot be checked, so it does not count. {error.reason}")
        return False
    return all(review.passes for review in reviews)


def review_all(case: Case, level: str, trace: Trace, title: str = "{}") -> list[Review]:
    """Lay out and check each direction, at `level` where none is entered. They come back in the pier's order."""
    require_layout_inputs(case.pier)
    reviews: list[Review] = []
    for site in sites_of(case.pier):
        with trace.group(title.format(site.direction.place), names_notices=True):
            before = reviews[-1].layout if reviews else None
            layout = lay_out(site, site["level"] if site.has("level") else level, before, case, trace)
            reviews.append(_review(layout, case, trace))
    if all(review.passes and review.layout.rigid and review.layout.site.has("level") for review in reviews):
        trace.note(
            "barrier_assumed",
            "The barrier is taken to be a crash-tested rigid system that runs unbroken along the whole pier and is "
            "supported independently of it. Its own strength is not checked.",
        )
    return sorted(reviews, key=lambda review: review.layout.site.index)


def _review(layout: Layout, case: Case, trace: Trace) -> Review:
    site, review = layout.site, Review(layout)
    if layout.flare is not None:
        flare, steepest = b.FLARE.of(layout.flare), b.STEEPEST_FLARE.of(layout.steepest_flare)
        if not trace.check("Is the flare flat enough?", flare, "≥", steepest, eq.EXAMPLE):
            review.short.append("flare")
            text = "The flare of {flare}:1 is steeper than the {steepest}:1 allowed."
            trace.warn("steep_flare", text, variable=b.FLARE.label, flare=flare, steepest=steepest)
    if layout.rigid:
        _check_rigid(review, case, trace)
    else:
        _check_deflection(review, trace)
    if site.has("length"):
        review.provided = site["length"]
        needed, source = eq.UPSTREAM.of(exact(layout.upstream)), eq.PLACEMENT if layout.rigid else eq.EXAMPLE
        _at_least(review, "length", "Is it long enough?", b.LENGTH.of(review.provided), needed, source, trace)
    if site.has("level"):
        wanted = ("height", "length") if layout.rigid else ("length",)
        review.unknown = ["offset"] * (not site.is_placed) + [name for name in wanted if not site.has(name)]
    if review.unknown:
        labels = listed(in_sentence(b.Barrier.fields[name].var.label) for name in review.unknown)
        trace.warn("barrier_incomplete", f"Enter the {labels}. Until then the barrier does not count as adequate.")
    return review


def _check_rigid(review: Review, case: Case, trace: Trace) -> None:
    layout, profile, site = review.layout, case.profile, review.layout.site
    review.setback = exact(trace.step(eq.setback, P=layout.face, L_2=layout.offset, t=site["batter"]))
    if (least := profile.barrier_setback) is not None:
        given, needed = eq.SETBACK.of(review.setback), eq.SETBACK.named("S_min", "Least setback").of(least)
        question, source = "Is it far enough from the pier?", profile.source("barrier_setback")
        if review.setback >= least or not case.pier.attests("retrofit"):
            advice = " Less is allowed only in a retrofit."
            _at_least(review, "setback", question, given, needed, source, trace, advice)
        else:
            trace.check(question, given, "≥", needed, source)
            text = " It is accepted as a retrofit, but a truck that leans over the barrier may strike the pier."
            trace.warn("retrofit_setback", _less_than(given, needed, trace) + text, source=source)
    if not site.is_placed:
        given, needed = eq.SPACE.named("P", "Space in front of the pier").of(layout.face), b.WIDTH.of(site["width"])
        _at_least(review, "width", "Is there room for the barrier?", given, needed, GEOMETRY, trace)
    review.least_height = profile.barrier_height(review.setback)
    if site.has("height"):
        given, needed = b.HEIGHT.of(site["height"]), LEAST_HEIGHT.of(review.least_height)
        _at_least(review, "height", "Is it tall enough?", given, needed, profile.source("barrier_height"), trace)


def _check_deflection(review: Review, trace: Trace) -> None:
    layout, site = review.layout, review.layout.site
    room = review.room = exact(trace.step(eq.deflection_room, P=layout.face, L_2=layout.offset, w=site["width"]))
    advice = " Move the guardrail toward the lane, or use a stiffer barrier."
    if site.has("deflection"):
        review.deflection = site.override("deflection", trace)
    else:
        spacing = review.post_spacing = post_spacing(site) or (
            "standard" if room >= DEFLECTIONS["standard"] else "half"
        )
        review.deflection = DEFLECTIONS[spacing]
        how = f"For a strong-post W-beam at {spacing} post spacing. The tested value for the system chosen governs."
        trace.finding(b.DEFLECTION.of(review.deflection), eq.EXAMPLE, how)
        trace.note(
            "post_spacing",
            "Post spacing is not entered, so it is taken as standard." if spacing == "standard" else
            "Standard post spacing would let the guardrail reach the pier, so half spacing is laid out.",
            when=not site.has("post_spacing"), erratum="barrier-deflection-room" if spacing == "half" else "",
        )  # fmt: skip
        if room >= DEFLECTIONS["half"]:
            advice = " Half post spacing would fit."
    given, needed = eq.ROOM.of(room), b.DEFLECTION.of(review.deflection)
    _at_least(review, "deflection room", "Is there room to deflect?", given, needed, eq.EXAMPLE, trace, advice)


def _at_least(
    review: Review, name: str, question: str, given: Value, needed: Value, source: Source, trace: Trace, then: str = ""
) -> None:
    if not trace.check(question, given, "≥", needed, source):
        review.short.append(name)
        code = f"short_{name.replace(' ', '_')}"
        trace.warn(code, _less_than(given, needed, trace) + then, variable=given.var.label, source=source)


def _less_than(given: Value, needed: Value, trace: Trace) -> str:
    """With enough figures that the two never read the same."""
    count = figures_apart(partial(trace.show, given), partial(trace.show, needed))
    shown = trace.show(given, count), trace.show(needed, count)
    return f"The {in_sentence(given.var.label)} is {shown[0]}, less than the {shown[1]} needed."
