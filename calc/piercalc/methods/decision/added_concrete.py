"""Whether concrete added to a built pier makes it adequate."""

from __future__ import annotations

from collections.abc import Iterator

from piercalc import glossary as g
from piercalc.core.comparing import compared
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, INCH, SQUARE_FOOT, Quantity
from piercalc.methods.case import Case
from piercalc.methods.decision.adequacy import PLAN_AREA, ROUTE, SOLID_TO, doubt_size_rule
from piercalc.methods.decision.path import Answer, not_entered
from piercalc.methods.load_path.under_retrofit import doubt_supports
from piercalc.model import Pier
from piercalc.model import strengthening as s
from piercalc.model.references import is_reference
from piercalc.model.section import circle_area, rectangle_area, sound_sides

BY_ADDED_SIZE, BY_STRUT = "Adequate by the size of the added concrete?", "Strut built as a TL-5 barrier?"
LEAST_COVER = Quantity(0.5, FOOT)  # ours: new concrete is at least this thick over the old
LEAST_STRUT_HEIGHT = Quantity(42, INCH)
_ADDED_LATER = OUR_RULE.at("concrete added later counts under the size rule")
_WRAPS = OUR_RULE.at("new concrete wraps the columns")
_STRUT_HEIGHT = OUR_RULE.at("a strut is as tall as the barrier of Article 3.6.5.1")


def added_concrete(case: Case, trace: Trace) -> Iterator[Answer]:
    pier, source = case.pier, case.profile.source("size_rule")
    if gaps := not_entered(s.gaps_of(pier)):
        yield Answer(ROUTE, BY_ADDED_SIZE, None, gaps, source)
    elif pier.surround:
        yield _by_size(case, trace)
        if pier.strengthening.has("tl5") and pier.strengthening.tl5:
            yield _as_barrier(case, trace)


def _by_size(case: Case, trace: Trace) -> Answer:
    pier, profile, added, system = case.pier, case.profile, case.pier.strengthening, trace.system
    source = profile.source("size_rule")

    def no(why: str, holds: bool | None = False) -> Answer:
        return Answer(ROUTE, BY_ADDED_SIZE, holds, why, source)

    if profile["size_rule"] == "none":
        return no("This profile has no size rule.")
    if build := pier.column.other_build:
        return no(f"The rule is for solid reinforced concrete, and the {added.noun} would hold {build}.")
    if added.is_wall:
        found = trace.step(rectangle_area, b=added.thickness, h=added.length)
    else:
        found = trace.step(circle_area, D=added.diameter)
    size, least_size = g.SIZE.named("t", "Thickness").of(added.across), profile.value("size_thickness")
    area, least_area = PLAN_AREA.of(found.in_(SQUARE_FOOT)), profile.value("size_area")
    over = profile["size_rule"] == "over"
    height, least_height = s.HEIGHT.of(added.height), s.HEIGHT.named("h_min", "Least height").of(SOLID_TO)
    checks = [
        trace.check("Is the new concrete thick enough?", size, "≥", least_size, profile.source("size_thickness")),
        trace.check("Is its area enough?", area, ">" if over else "≥", least_area, profile.source("size_area")),
        trace.check("Is it tall enough?", height, "≥", least_height, source),
    ]
    areas = compared(area, least_area, system, equal_is_under=over)
    evidence = (
        f"Thickness {compared(size, least_size, system)}; area {areas}; "
        f"height {compared(height, least_height, system)}."
    )
    if not all(checks):
        return no(evidence)
    if pier.extent is None and added.is_wall:
        return no(not_entered(pier.lacks("length")), None)
    if why := _leaves_exposed(case, trace) or _stops_short(pier, trace):
        return no(f"{evidence} {why}")
    if added.has("depth") and not pier.column.is_on_shaft and (gaps := not_entered(pier.column.lacks("embedment"))):
        return no(f"It must reach the footing. {gaps}", None)
    if pier.strut_capacity:
        doubt_size_rule(pier.strut_capacity, added.path_of("capacity"), case, trace)
    trace.note(
        "added_concrete_counted",
        "The size rule does not mention concrete added later. Counting it is our reading, for the owner to approve.",
        source=_ADDED_LATER,
    )
    if profile["size_tie"]:
        trace.warn(
            "added_concrete_ties",
            f"The size rule also sets the ties: give it {profile['size_tie']} ties at {{spacing}}.",
            source=profile.source("size_tie"), spacing=profile.value("size_tie_spacing"),
        )  # fmt: skip
    doubt_supports(case, trace)
    return Answer(ROUTE, BY_ADDED_SIZE, True, evidence, source, f"{added.noun} {areas}")


def _leaves_exposed(case: Case, trace: Trace) -> str:
    """A column that is thick enough by itself may stand flush with a wall."""
    pier, added, least = case.pier, case.pier.strengthening, case.profile["size_thickness"]
    inside = pier.column.across if added.is_wall else s.widest(pier.column, trace)
    cover = (added.across - inside) / 2
    if added.is_wall:
        cover = min(cover, pier.overhang)
    thinnest = g.SMALL_LENGTH.named("c", "New concrete over the columns").of(cover.in_(INCH))
    if trace.check("Does it wrap the columns?", thinnest, "≥", thinnest.var.named("c_min").of(LEAST_COVER), _WRAPS):
        return ""
    size = g.SIZE.of(Quantity(min(sound_sides(pier.column, trace)), INCH))
    if added.is_wall and trace.check("Or are they thick enough?", size, "≥", size.var.named("D_min").of(least), _WRAPS):
        return ""
    return f"But it leaves the columns with under {trace.show(LEAST_COVER.in_(INCH))} of new concrete over them."


def _stops_short(pier: Pier, trace: Trace) -> str:
    """With no depth entered, it goes down to the footing."""
    added, column = pier.strengthening, pier.column
    if not (added.has("depth") and column.has("embedment")) or column.is_on_shaft:
        return ""
    depth, footing = s.DEPTH.of(added.depth), g.EMBEDMENT.of(column.embedment)
    reaches = trace.check("Does it reach the footing?", depth, "≥", footing, _ADDED_LATER)
    return "" if reaches else "But it stops above the footing."


def _as_barrier(case: Case, trace: Trace) -> Answer:
    added, source = case.pier.strengthening, case.profile.source("accept_barrier_wall")
    if not case.profile["accept_barrier_wall"]:
        return Answer(ROUTE, BY_STRUT, False, "Attested, but this profile has no such rule.", source)
    height, least = s.HEIGHT.of(added.height), s.HEIGHT.named("h_min", "Least height").of(LEAST_STRUT_HEIGHT)
    if not trace.check("Is the strut tall enough?", height, "≥", least, _STRUT_HEIGHT):
        evidence = f"The strut is too low to count as a TL-5 barrier: {compared(height, least, trace.system)}."
        return Answer(ROUTE, BY_STRUT, None, evidence, source)
    if not is_reference(added.source_of("tl5")):
        return Answer(ROUTE, BY_STRUT, None, "Enter the reference to the strut's design.", source)
    doubt_supports(case, trace)
    evidence = "Designed and detailed as one, by the reference entered; not checked here."
    return Answer(ROUTE, BY_STRUT, True, evidence, source, "strut built as a TL-5 barrier")
