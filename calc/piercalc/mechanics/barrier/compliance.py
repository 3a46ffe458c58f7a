"""Whether a barrier is long, tall and far enough from the pier."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from piercalc.core.formatting import figures_apart, in_sentence, listed
from piercalc.core.maths import maximum
from piercalc.core.sources import GEOMETRY, OUR_RULE, Source
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, INCH, Quantity
from piercalc.core.variables import Value
from piercalc.mechanics.barrier import equations as eq
from piercalc.mechanics.barrier.kinds import LEAST_TL4_HEIGHT, POST_ROOM, SLOPED_CABLE_ROOM, TL4_HEIGHT_SOURCE
from piercalc.mechanics.barrier.layout import Layout, exact, lay_out, post_spacing, room_needed, width_of
from piercalc.mechanics.barrier.other_lengths import CURVE_NEED
from piercalc.mechanics.barrier.site import PierUnderProfile, Site, require_layout_inputs, sites_of
from piercalc.model import barrier as b

LEAST_HEIGHT = b.HEIGHT.named("H_min", "Least height").least()
_STANDARDS = OUR_RULE.at("older standards and damage")
_MOST_LIKELY_BATTER = Quantity(1, FOOT)
_UNDERRIDE = Quantity(36, INCH)


@dataclass
class Review:
    """A layout with its checks. `short` names those that fail, and `unknown` the dimensions not entered.

    An `older` barrier misses today's standard, but may meet the one before.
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

    @property
    def standing(self) -> str:
        """`fails`, `unknown`, `older` or `passes`."""
        return "fails" if self.short else "unknown" if self.unknown else "older" if self.older else "passes"

    @property
    def is_sound(self) -> bool:
        """Whether it is known to be undamaged and to reach the length of need."""
        return not {"length", "offset", "condition"}.intersection(self.short + self.unknown)


def review_all(
    case: PierUnderProfile,
    level: str,
    trace: Trace,
    title: str = "{}",
    sites: Sequence[Site] = (),
    at_most: str = "tl5",
) -> list[Review]:
    """Lay out and check `sites`, or each direction, at `level` where none is entered, in the pier's order.

    One entered at a level above `at_most` is checked only as a barrier of that level.
    """
    require_layout_inputs(case.pier)
    reviews: list[Review] = []
    for site in sites or sites_of(case.pier):
        with trace.group(title.format(site.direction.place), names_notices=True):
            before = reviews[-1].layout if reviews and reviews[-1].layout.site.direction is site.opposite else None
            layout = lay_out(site, min(site.level(level), at_most), before, case, trace)
            reviews.append(review_of(layout, case, trace))
    if all(review.passes and review.layout.stops_trucks and review.layout.site.is_entered for review in reviews):
        trace.note(
            "barrier_assumed",
            "The barrier is taken to be a crash-tested rigid system that runs unbroken along the whole pier and is "
            "supported independently of it. Its own strength is not checked.",
        )
    return sorted(reviews, key=lambda review: review.layout.site.index)


def review_of(layout: Layout, case: PierUnderProfile, trace: Trace) -> Review:
    site, review = layout.site, Review(layout)
    if site.has("flare"):
        check_flare(review, case, trace)
    if layout.stops_trucks:
        _check_rigid(review, case, trace)
    else:
        (_check_clearance if layout.kind.id == "concrete" else _check_deflection)(review, trace)
        _check_height(review, trace)
    if site.has("length"):
        _check_length(review, case.pier.overhang, trace)
    if site.is_entered:
        _check_standard(review, trace)
        is_new_guardrail = not site.has("kind") and layout.kind.id == "w_beam"
        wanted = ["height"] * bool(layout.kind.heights and not is_new_guardrail) + ["length"] * bool(
            layout.upstream.value
        )
        review.unknown = ["offset"] * (not site.is_placed) + [name for name in wanted if not site.has(name)]
    if review.unknown:
        labels = listed(in_sentence(b.Barrier.fields[name].var.label) for name in review.unknown)
        trace.warn("barrier_incomplete", f"Enter the {labels}. Until then the barrier does not count as adequate.")
    return review


def check_flare(review: Review, case: PierUnderProfile, trace: Trace) -> None:
    """A flare is checked wherever it is built, even past the length of need."""
    layout, site = review.layout, review.layout.site
    built = Quantity(maximum(site["length"].to(FOOT) if site.has("length") else 0, layout.upstream.to(FOOT)), FOOT)
    if built <= site["tangent"]:
        return
    flare, steepest = b.FLARE.of(site["flare"]), b.STEEPEST_FLARE.of(layout.steepest_flare)
    if not trace.check("Is the flare flat enough?", flare, "≥", steepest, eq.EXAMPLE):
        review.short.append("flare")
        text = "The flare of {flare}:1 is steeper than the {steepest}:1 allowed."
        trace.warn("steep_flare", text, variable=b.FLARE.label, flare=flare, steepest=steepest)
    if site.across:
        end = trace.step(
            eq.flare_end,
            L_2=layout.offset,
            L_p=built,
            L_1=site["tangent"],
            a=site["flare"],
            w=width_of(site, layout.kind),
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


def _check_length(review: Review, overhang: Quantity, trace: Trace) -> None:
    layout = review.layout
    provided = review.provided = layout.site["length"]
    if overhang.value and provided.value:
        provided = exact(trace.step(eq.length_ahead, L_p=provided, o=overhang))
    needed, source = eq.UPSTREAM.of(exact(layout.upstream)), eq.PLACEMENT if layout.stops_trucks else eq.EXAMPLE
    _at_least(review, "length", "Is it long enough?", b.LENGTH.of(provided), needed, source, trace)
    if layout.curve_need is not None and not layout.site.is_outside_curve:
        trace.warn(
            "inside_curve",
            "Inside this curve, a vehicle that cut across it would need {curve} of barrier, and {provided} is "
            "provided. That departure is unlikely, so the barrier does not fail for it.",
            when=provided < layout.curve_need, curve=CURVE_NEED.of(layout.curve_need), provided=provided,
        )  # fmt: skip


def _check_standard(review: Review, trace: Trace) -> None:
    layout, site = review.layout, review.layout.site

    def at(name: str) -> tuple[str]:
        return (site.holder(name).path_of(name),)

    if site.has("condition") and site["condition"] == "damaged":
        review.short.append("condition")
        text = "The barrier is damaged, so it gets no credit until it is repaired."
        trace.warn("barrier_damaged", text, variable=b.CONDITION.label, source=_STANDARDS)
    tested = site["standard"] if site.has("standard") else ""
    if tested == "nchrp_350" or (layout.kind.older and not (tested and site.is_referenced)):
        review.older = True
        text = "The barrier meets the older NCHRP 350 standard at best. Whether it may stay is the owner's decision."
        trace.doubt("older_guardrail", text, fields=at("standard" if tested else "kind"), source=_STANDARDS)
    trace.doubt(
        "barrier_unreferenced",
        "Height alone does not make a concrete barrier TL-5. Enter the drawing or test report that gives its level.",
        when=layout.stops_trucks and site.has("kind") and not site.is_referenced,
        fields=at("reference"), source=OUR_RULE.at("a level above TL-3 needs a reference"),
    )  # fmt: skip
    if layout.kind.is_cable:
        text = "The source asks for a W-beam or something stiffer, and does not name cable."
        height = f", {trace.show(site['height'])}," if site.has("height") else ""
        trace.note("cable_not_named", f"{text} Its height{height} is not checked here.")


def _check_height(review: Review, trace: Trace) -> None:
    layout, site, heights = review.layout, review.layout.site, review.layout.kind.heights
    if not site.has("height") or heights is None:
        return
    height, noun = b.HEIGHT.of(site["height"]), layout.kind.noun
    least, source = heights.lowest, heights.source
    if layout.level == "tl4" and layout.kind.is_concrete:
        least, source = LEAST_TL4_HEIGHT, TL4_HEIGHT_SOURCE
    _at_least(review, "height", "Is it tall enough?", height, LEAST_HEIGHT.of(least), source, trace)
    review.older = bool(least <= site["height"] < heights.mash)
    trace.doubt(
        "older_guardrail",
        f"A {noun} {{height}} high is under the {{least}} of a MASH one. It may meet the older NCHRP 350 standard.",
        when=review.older, fields=(site.holder("height").path_of("height"),), source=heights.source,
        height=height, least=LEAST_HEIGHT.of(heights.mash),
    )  # fmt: skip
    if heights.highest is not None:
        trace.warn(
            "tall_guardrail",
            "A W-beam guardrail is at most {most} high. Check the height against the tested system.",
            when=site["height"] > heights.highest, source=heights.source, most=heights.highest,
        )  # fmt: skip
        if site.has("kind") and not site.is_referenced:
            trace.doubt(
                "barrier_unreferenced",
                "A car could pass under a W-beam over {most} high. Check its kind and height, or enter its reference.",
                when=site["height"] > _UNDERRIDE, fields=(site.holder("height").path_of("height"),),
                source=OUR_RULE.at("a W-beam well above its tested height"), most=_UNDERRIDE,
            )  # fmt: skip


def _check_clearance(review: Review, trace: Trace) -> Quantity:
    """A rigid barrier needs no room to deflect. Returns what it has behind it."""
    layout, site = review.layout, review.layout.site
    space = eq.SPACE.named("C", "Space from the barrier's face to the pier").of(exact(layout.face - layout.offset))
    advice = " The barrier would overlap the pier." + ("" if site.has("width") else " Enter its width if it is less.")
    _at_least(
        review, "width", "Does the barrier stand clear?", space, b.WIDTH.of(site["width"]), GEOMETRY, trace, advice
    )
    return exact(layout.face - layout.offset - site["width"])


def _check_rigid(review: Review, case: PierUnderProfile, trace: Trace) -> None:
    layout, profile, site = review.layout, case.profile, review.layout.site
    review.setback = exact(trace.step(eq.setback, P=layout.face, L_2=layout.offset, t=site["batter"]))
    if (least := profile.barrier_setback) is not None:
        given, needed = eq.SETBACK.of(review.setback), eq.SETBACK.named("S_min", "Least setback").least().of(least)
        question, source = "Is it far enough from the pier?", profile.source("barrier_setback")
        if not case.pier.attests("retrofit") or review.setback >= least:
            advice = " Less is allowed only in a retrofit."
            _at_least(review, "setback", question, given, needed, source, trace, advice)
        else:
            trace.check(question, given, "≥", needed, source)
            text = " It is accepted as a retrofit, but a truck that leans over the barrier may strike the pier."
            trace.doubt("retrofit_setback", _less_than(given, needed, trace) + text, source=source)
    trace.doubt(
        "barrier_touches",
        "The barrier touches the pier, so it would pass a truck's load to it. Leave a gap, or design it as a strut.",
        when=(_check_clearance(review, trace).value == 0) & site.is_placed,
        fields=(site.barrier.path_of("offset"),), source=OUR_RULE.at("a barrier stands clear of the pier"),
    )  # fmt: skip
    review.least_height = profile.barrier_height(review.setback)
    if site.has("height"):
        given, needed = b.HEIGHT.of(site["height"]), LEAST_HEIGHT.of(review.least_height)
        _at_least(review, "height", "Is it tall enough?", given, needed, profile.source("barrier_height"), trace)
    if site.is_entered and not site.has("batter") and not review.short:
        _doubt_vertical_face(review, case, trace)


def _doubt_vertical_face(review: Review, case: PierUnderProfile, trace: Trace) -> None:
    """Most concrete barriers slope, and the setback runs from the top of the face."""
    assert review.setback is not None
    site, profile = review.layout.site, case.profile
    sloped, least = exact(review.setback - _MOST_LIKELY_BATTER), profile.barrier_setback
    too_near = least is not None and (sloped < least) & (least <= review.setback)
    too_low = site.has("height") and site["height"] < profile.barrier_height(sloped)
    trace.doubt(
        "batter_unknown",
        "The barrier passes only if its face is vertical, or nearly so. Enter its batter: 0 if it is vertical.",
        when=too_near | too_low, variable=b.BATTER.label, fields=(site.barrier.path_of("batter"),),
    )  # fmt: skip


def _check_deflection(review: Review, trace: Trace) -> None:
    layout, site, kind = review.layout, review.layout.site, review.layout.kind
    room = exact(trace.step(eq.deflection_room, P=layout.face, L_2=layout.offset, w=width_of(site, kind)))
    advice = f" Move the {kind.noun} toward the lane, or use a stiffer barrier."
    if site.has("deflection"):
        needed = site.override("deflection", trace)
        _doubt_own_deflection(layout, needed, room, trace)
    elif kind.room is None:
        needed = _deflection_by_posts(review, room, trace)
        if room >= POST_ROOM["half"]:
            advice = " Half post spacing would fit."
    else:
        needed = room_needed(site, kind, "standard")
        how = f"For a {kind.noun}. The tested value for the system that is there governs."
        trace.finding(b.DEFLECTION.of(needed), kind.room_source, how)
        trace.doubt(
            "cable_slope_unknown",
            "The cable has room only on flat ground: on a slope of 6:1 or steeper it needs {more}. Say which it is.",
            when=kind.id == "cable" and not site.has("ground") and needed <= room < SLOPED_CABLE_ROOM,
            fields=(site.barrier.path_of("ground"),), source=kind.room_source, more=SLOPED_CABLE_ROOM,
        )  # fmt: skip
    if site.has("level") and not site.has("kind") and site.has("height"):
        advice += " If it is not a W-beam, enter its kind."
    review.room, review.deflection = room, needed
    given, wanted = eq.ROOM.of(room), b.DEFLECTION.of(needed)
    _at_least(review, "deflection room", "Is there room to deflect?", given, wanted, kind.room_source, trace, advice)


def _doubt_own_deflection(layout: Layout, own: Quantity, room: Quantity, trace: Trace) -> None:
    site = layout.site
    if site.has("kind") and not site.is_referenced:
        usual = room_needed(site, layout.kind, post_spacing(site) or "standard")
        trace.doubt(
            "barrier_unreferenced",
            f"The {layout.kind.noun} has room only by your own deflection: its kind usually needs {{usual}}. "
            "Enter the drawing or test report that gives yours.",
            when=(own <= room) & (room < usual), fields=(site.holder("reference").path_of("reference"),),
            source=layout.kind.room_source, usual=usual,
        )  # fmt: skip


def _deflection_by_posts(review: Review, room: Quantity, trace: Trace) -> Quantity:
    site = review.layout.site
    spacing = review.post_spacing = post_spacing(site) or ("standard" if room >= POST_ROOM["standard"] else "half")
    how = f"For a strong-post W-beam at {spacing} post spacing. The tested value for the system chosen governs."
    trace.finding(b.DEFLECTION.of(POST_ROOM[spacing]), review.layout.kind.room_source, how)
    trace.note(
        "post_spacing",
        "Post spacing is not entered, so it is taken as standard." if spacing == "standard" else
        "Standard post spacing would let the guardrail reach the pier, so half spacing is laid out.",
        when=not site.has("post_spacing"), erratum="barrier-deflection-room" if spacing == "half" else "",
    )  # fmt: skip
    return POST_ROOM[spacing]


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
