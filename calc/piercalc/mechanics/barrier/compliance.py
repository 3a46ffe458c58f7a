"""Whether a barrier is long, tall and far enough from the pier."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import figures_apart, in_sentence, listed
from piercalc.core.sources import GEOMETRY, OUR_RULE, Source
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, INCH, Quantity
from piercalc.core.variables import Value
from piercalc.mechanics.barrier import equations as eq
from piercalc.mechanics.barrier.layout import DEFLECTIONS, Layout, exact, lay_out, post_spacing
from piercalc.mechanics.barrier.site import PierUnderProfile, Site, require_layout_inputs, sites_of, sites_to_shield
from piercalc.mechanics.roadside.reach import in_scope
from piercalc.model import barrier as b

LEAST_HEIGHT = b.HEIGHT.named("H_min", "Least height").least()
# A strong-post W-beam: under the first it meets no standard, and under the second NCHRP 350 at best.
_LOWEST_RAIL, _LOWEST_MASH_RAIL, _HIGHEST_MASH_RAIL = (Quantity(inches, INCH) for inches in (27.75, 30, 32))
_RAIL_HEIGHTS = OUR_RULE.at("guardrail heights, after FHWA and TxDOT guidance")
_MOST_LIKELY_BATTER = Quantity(1, FOOT)


@dataclass
class Review:
    """A layout with its checks. `short` names those that fail, and `unknown` the dimensions not entered.

    An `older` guardrail is too low for today's standard, but may meet the one before.
    """

    layout: Layout
    provided: Quantity | None = None
    setback: Quantity | None = None
    least_height: Quantity | None = None
    room: Quantity | None = None
    deflection: Quantity | None = None
    post_spacing: str | None = None
    older: bool = False
    short: list[str] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)

    @property
    def passes(self) -> bool:
        return not self.short and not self.unknown and not self.older


def shields_structure(case: PierUnderProfile, trace: Trace) -> bool:
    """Whether each direction in scope has a TL-5 barrier entered that meets the profile. A mere layout never counts."""
    sites = [
        site
        for site in sites_to_shield(case.pier, case.profile)
        if in_scope(site.direction, case.profile) or (site.has("level") and site["level"] == "tl5")
    ]
    bare = [site.direction.place for site in sites if not (site.has("level") and site["level"] == "tl5")]
    if bare and len(bare) < len(sites):
        text = f"No TL-5 barrier is entered for {listed(bare)}, so the structure does not count as shielded."
        trace.warn("barrier_missing", text)
    elif bare and any(site.direction.has("barrier") for site in sites):
        trace.note("barrier_not_tl5", "The barrier is not entered as TL-5, so it does not shield the structure.")
    if bare or not sites:
        return False
    try:
        reviews = review_all(case, "tl5", trace, title="{} barrier", sites=sites)
    except NotEvaluatedError as error:
        trace.warn("barrier_unchecked", f"The barrier cannot be checked, so it does not count. {error.reason}")
        return False
    return all(review.passes for review in reviews)


def review_all(
    case: PierUnderProfile, level: str, trace: Trace, title: str = "{}", sites: Sequence[Site] = ()
) -> list[Review]:
    """Lay out and check `sites`, or each direction, at `level` where none is entered, in the pier's order."""
    require_layout_inputs(case.pier)
    reviews: list[Review] = []
    for site in sites or sites_of(case.pier):
        with trace.group(title.format(site.direction.place), names_notices=True):
            before = reviews[-1].layout if reviews and reviews[-1].layout.site.direction is site.opposite else None
            layout = lay_out(site, site["level"] if site.has("level") else level, before, case, trace)
            reviews.append(_review(layout, case, trace))
    if all(review.passes and review.layout.rigid and review.layout.site.has("level") for review in reviews):
        trace.note(
            "barrier_assumed",
            "The barrier is taken to be a crash-tested rigid system that runs unbroken along the whole pier and is "
            "supported independently of it. Its own strength is not checked.",
        )
    return sorted(reviews, key=lambda review: review.layout.site.index)


def _review(layout: Layout, case: PierUnderProfile, trace: Trace) -> Review:
    site, review = layout.site, Review(layout)
    if site.has("flare"):
        _check_flare(review, case, trace)
    if layout.rigid:
        _check_rigid(review, case, trace)
    else:
        _check_deflection(review, trace)
        _check_rail_height(review, trace)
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


def _check_flare(review: Review, case: PierUnderProfile, trace: Trace) -> None:
    """A flare is checked wherever it is built, even past the length of need."""
    layout, site = review.layout, review.layout.site
    built = max(site["length"], layout.upstream) if site.has("length") else layout.upstream
    if built <= site["tangent"]:
        return
    flare, steepest = b.FLARE.of(site["flare"]), b.STEEPEST_FLARE.of(layout.steepest_flare)
    if not trace.check("Is the flare flat enough?", flare, "≥", steepest, eq.EXAMPLE):
        review.short.append("flare")
        text = "The flare of {flare}:1 is steeper than the {steepest}:1 allowed."
        trace.warn("steep_flare", text, variable=b.FLARE.label, flare=flare, steepest=steepest)
    if site.across:
        end = trace.step(
            eq.flare_end, L_2=layout.offset, L_p=built, L_1=site["tangent"], a=site["flare"], w=site["width"]
        )
        median = trace.step(eq.median_width, P=site.direction.offset, D=case.pier.column.across, P_o=site.across.offset)
        reach, width = eq.FLARE_END.of(exact(end)), eq.MEDIAN.of(exact(median))
        if not trace.check("Does the flare end inside the median?", reach, "≤", width, GEOMETRY):
            review.short.append("the flare's end")
            trace.warn(
                "short_median",
                "The flare ends {reach} from the lane, in the opposing lanes: the median is only {width} wide. "
                "Flatten the flare or shorten the barrier.",
                variable=b.FLARE.label, fields=(site.barrier.path_of("flare"),), reach=reach, width=width,
            )  # fmt: skip


def _check_rail_height(review: Review, trace: Trace) -> None:
    site = review.layout.site
    if not site.has("height"):
        return
    height = b.HEIGHT.of(site["height"])
    _at_least(review, "height", "Is it tall enough?", height, LEAST_HEIGHT.of(_LOWEST_RAIL), _RAIL_HEIGHTS, trace)
    review.older = bool(_LOWEST_RAIL <= site["height"] < _LOWEST_MASH_RAIL)
    trace.doubt(
        "older_guardrail",
        "A guardrail {height} high is under the {least} of a MASH one. It may meet the older NCHRP 350 standard.",
        when=review.older, fields=(site.holder("height").path_of("height"),), source=_RAIL_HEIGHTS,
        height=height, least=LEAST_HEIGHT.of(_LOWEST_MASH_RAIL),
    )  # fmt: skip
    trace.warn(
        "tall_guardrail",
        "A W-beam guardrail is at most {most} high. Check the height against the tested system.",
        when=site["height"] > _HIGHEST_MASH_RAIL, source=_RAIL_HEIGHTS, most=_HIGHEST_MASH_RAIL,
    )  # fmt: skip


def _check_rigid(review: Review, case: PierUnderProfile, trace: Trace) -> None:
    layout, profile, site = review.layout, case.profile, review.layout.site
    review.setback = exact(trace.step(eq.setback, P=layout.face, L_2=layout.offset, t=site["batter"]))
    if (least := profile.barrier_setback) is not None:
        given, needed = eq.SETBACK.of(review.setback), eq.SETBACK.named("S_min", "Least setback").least().of(least)
        question, source = "Is it far enough from the pier?", profile.source("barrier_setback")
        if review.setback >= least or not case.pier.attests("retrofit"):
            advice = " Less is allowed only in a retrofit."
            _at_least(review, "setback", question, given, needed, source, trace, advice)
        else:
            trace.check(question, given, "≥", needed, source)
            text = " It is accepted as a retrofit, but a truck that leans over the barrier may strike the pier."
            trace.doubt("retrofit_setback", _less_than(given, needed, trace) + text, source=source)
    space = eq.SPACE.named("C", "Space from the barrier's face to the pier").of(exact(layout.face - layout.offset))
    advice = " The barrier would overlap the pier." + ("" if site.has("width") else " Enter its width if it is less.")
    _at_least(
        review, "width", "Does the barrier stand clear?", space, b.WIDTH.of(site["width"]), GEOMETRY, trace, advice
    )
    review.least_height = profile.barrier_height(review.setback)
    if site.has("height"):
        given, needed = b.HEIGHT.of(site["height"]), LEAST_HEIGHT.of(review.least_height)
        _at_least(review, "height", "Is it tall enough?", given, needed, profile.source("barrier_height"), trace)
    if site.has("level") and not site.has("batter") and not review.short:
        _doubt_vertical_face(review, case, trace)


def _doubt_vertical_face(review: Review, case: PierUnderProfile, trace: Trace) -> None:
    """Most concrete barriers slope, and the setback runs from the top of the face."""
    assert review.setback is not None
    site, profile = review.layout.site, case.profile
    sloped, least = exact(review.setback - _MOST_LIKELY_BATTER), profile.barrier_setback
    too_near = least is not None and sloped < least <= review.setback
    too_low = site.has("height") and site["height"] < profile.barrier_height(sloped)
    trace.doubt(
        "batter_unknown",
        "The barrier passes only if its face is vertical, or nearly so. Enter its batter: 0 if it is vertical.",
        when=too_near or too_low, variable=b.BATTER.label, fields=(site.barrier.path_of("batter"),),
    )  # fmt: skip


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
