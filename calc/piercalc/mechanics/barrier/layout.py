"""Where each direction's barrier stands, and how long it must be."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core.errors import Fault, InputError
from piercalc.core.sources import GEOMETRY
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, Quantity
from piercalc.core.variables import Value
from piercalc.mechanics.barrier import equations as eq
from piercalc.mechanics.barrier import tables
from piercalc.mechanics.barrier.kinds import KINDS, POST_ROOM, SLOPED_CABLE_ROOM, Kind
from piercalc.mechanics.barrier.other_lengths import CURVE_NEED, ZONE_NEED, need_in_clear_zone, need_on_curve
from piercalc.mechanics.barrier.site import PierUnderProfile, Site
from piercalc.mechanics.roadside.approach import nearest_offset
from piercalc.model import barrier as b

NOTHING = Quantity(0.0, FOOT)
_SAME_LINE = Quantity(0.1, FOOT)


@dataclass(frozen=True)
class Layout:
    """`flare` is `None` for a parallel barrier, and for a flare that starts too late to shorten it.

    `length_of_need` is the straight road's, unless the profile adopts the curve's or the clear zone's.
    """

    site: Site
    level: str
    kind: Kind
    face: Quantity
    lateral_extent: Quantity
    runout: Quantity
    shy_line: Quantity
    offset: Quantity
    steepest_flare: float
    flare: float | None
    tangent: Quantity | None
    length_of_need: Quantity
    end_offset: Quantity
    upstream: Quantity
    straight_need: Quantity
    curve_need: Quantity | None
    zone_need: Quantity | None

    @property
    def stops_trucks(self) -> bool:
        return self.level == "tl5"

    @property
    def name(self) -> str:
        """As in "TL-3 guardrail"."""
        noun = self.kind.noun
        return noun[0].upper() + noun[1:] if self.kind.older else f"TL-{self.level[-1]} {noun}"


def exact(length: Quantity) -> Quantity:
    """Without the round-off of a subtraction, which could fail a dimension that is exactly on its limit."""
    return Quantity(round(length.to(FOOT), 9) + 0.0, FOOT)


def lay_out(
    site: Site, level: str, before: Layout | None, case: PierUnderProfile, trace: Trace, read: tables.Reader = tables
) -> Layout:
    """`before` is the layout made just before, which for a far direction is that of the near one."""
    kind, for_trucks = KINDS[site.kind(level)], level == "tl5"
    if site.direction.has("design_speed") and site.direction.has("speed"):
        trace.doubt(
            "barrier_design_speed",
            "The barrier is laid out for a design speed of {design}, which is below the speed limit of {limit}. "
            "It may be too short for the traffic.",
            when=site.speed < site.direction.speed, fields=(site.direction.path_of("design_speed"),),
            design=site.speed, limit=site.direction.speed,
        )  # fmt: skip
    runout, shy_line = read.runout(site, case.profile, trace), read.shy_line(site, case.profile, trace)
    extent = _lateral_extent(site, case, trace)
    offset = exact(_offset(site, kind, for_trucks, shy_line, before, case, trace))
    inside = offset < exact(shy_line)
    trace.warn(
        "inside_shy_line",
        "The barrier is inside the shy line of {shy_line}. That is allowed, but drivers tend to slow or steer away.",
        when=inside, variable=b.OFFSET.label, shy_line=shy_line,
    )  # fmt: skip
    steepest = read.steepest_flare(site, case.profile, trace, inside_shy_line=inside, rigid=kind.is_concrete)
    terms = {"L_R": runout, "L_A": extent, "L_2": offset}
    flare = tangent = None
    if site.has("flare") and _flare_starts_in_time(site, terms, trace):
        flare, tangent = site["flare"], site["tangent"]
        need = trace.step(eq.flared_need, a=flare, L_1=tangent, **terms)
        end = trace.step(eq.end_offset, L_A=extent, L_R=runout, X=need)
    else:
        need, end = trace.step(eq.parallel_need, **terms), offset
    is_wanted = read is tables or case.profile["length_in_clear_zone"]  # A workbook has it only where it counts.
    straight, zone = need, need_in_clear_zone(site, runout, extent, offset, trace) if is_wanted else None
    cut = zone is not None and _adopts("length_in_clear_zone", ZONE_NEED.of(zone), case, trace)
    if zone is not None:
        _note_clear_zone(site, zone, cut, trace)
    if zone is not None and cut:
        need, extent = zone, max(site.direction.clear_zone, offset)
        end = (
            offset
            if flare is None or need <= site["tangent"]
            else trace.step(eq.end_offset, L_A=extent, L_R=runout, X=need)
        )
    curve = need_on_curve(site, runout, extent, offset, trace) if need.value else None
    if curve is not None and site.is_outside_curve:
        if _adopts("length_on_curve", CURVE_NEED.of(curve), case, trace):
            need = curve
        trace.note(
            "outside_curve",
            "Outside this curve the length of need is {curve}, against {straight} on a straight road. "
            + ("The profile adopts the curve's." if need is curve else "The straight road's is used."),
            curve=CURVE_NEED.of(curve), straight=eq.NEED.of(straight),
        )  # fmt: skip
    least = case.profile.barrier_upstream if for_trucks else None
    upstream = need if least is None else trace.step(eq.rigid_length, L_min=least, X=need)
    return Layout(
        site, level, kind, site.face, extent, runout, shy_line, offset, steepest, flare, tangent, need, end, upstream,
        straight, curve, zone,
    )  # fmt: skip


def _adopts(setting: str, length: Value, case: PierUnderProfile, trace: Trace) -> bool:
    if not case.profile[setting]:
        return False
    trace.finding(eq.NEED.of(length.value), case.profile.source(setting), "The profile adopts this length.", length)
    return True


def _note_clear_zone(site: Site, need: Quantity, adopted: bool, trace: Trace) -> None:
    then = "no barrier {} needed for this direction" if need.value == 0 else "the length of need {} {{need}}"
    if adopted:
        text = f"The profile shields only what is in the clear zone of {{zone}}, so {then.format('is')}."
    else:
        text = "The pier reaches past the clear zone of {zone}, and all of it is shielded. "
        text += f"Cut off there, {then.format('would be')}."
    zone = site.direction.clear_zone
    trace.note("beyond_clear_zone", text, variable=g.CLEAR_ZONE.label, zone=zone, need=ZONE_NEED.of(need))


def _flare_starts_in_time(site: Site, terms: dict[str, Quantity], trace: Trace) -> bool:
    unflared = eq.PARALLEL_NEED.of(exact(trace.step(eq.unflared_need, **terms)))
    in_time = trace.check("Does the flare shorten it?", b.TANGENT.of(site["tangent"]), "<", unflared, GEOMETRY)
    trace.note("late_flare", "The flare starts beyond the length of need, so it shortens nothing.", when=not in_time)
    return bool(in_time)


def _lateral_extent(site: Site, case: PierUnderProfile, trace: Trace) -> Quantity:
    direction = site.direction
    offset, size = direction.new_face, (case.pier.surround or case.pier.column).across
    nearest = direction.nearest_offset if direction.has("nearest_offset") else direction.offset
    if direction.has("nearest_size") and nearest + direction.nearest_size > offset + size:
        offset, size = nearest, direction.nearest_size
    if site.has("lateral_extent"):
        own: Quantity = site.override("lateral_extent", trace, offset + size)
        trace.doubt(
            "lateral_extent_short",
            "Your lateral extent stops short of the pier's far face, {far_face} from the lane, so the barrier may "
            "be too short to shield all of it.",
            when=exact(own) < exact(offset + size), fields=(site.barrier.path_of("lateral_extent"),),
            far_face=offset + size,
        )  # fmt: skip
        return own
    return trace.step(eq.lateral_extent, P=offset, D=size)


def _offset(
    site: Site,
    kind: Kind,
    for_trucks: bool,
    shy_line: Quantity,
    before: Layout | None,
    case: PierUnderProfile,
    trace: Trace,
) -> Quantity:
    face, opposite = nearest_offset(site.direction), site.opposite
    if site.barrier.has("offset"):
        if site.is_far and opposite and opposite.barrier.has("offset"):
            _compare_shared(site, face - (nearest_offset(opposite) - opposite.barrier.offset), trace)
        return site.barrier.offset
    if opposite and (site.is_far or site.is_placed):
        theirs = before.offset if site.is_far and before else opposite.barrier.offset
        offset = trace.step(eq.shared_offset, P=face, P_o=nearest_offset(opposite), L_o=theirs)
        if exact(offset) < NOTHING:
            message = (
                f"this puts the barrier in the lanes of {site.direction.place}; measure it as the pier's offset is"
            )
            raise InputError(Fault(opposite.barrier.path_of("offset"), message, (site.direction.path_of("offset"),)))
        return offset
    space = space_needed(site, kind, for_trucks, case, trace)
    offset = trace.step(eq.default_offset, L_S=shy_line, P=face, C=space)
    for where, so in (
        ("at the shy line", face - space >= shy_line),
        ("as far from the lane as the pier leaves room for", face - space < shy_line),
    ):
        text = f"No barrier offset is entered, so the barrier is placed {where}."
        trace.note("default_barrier_offset", text, when=so)
    return offset


def _compare_shared(site: Site, in_line: Quantity, trace: Trace) -> None:
    offset = site.barrier.offset
    trace.doubt(
        "barrier_offsets_differ",
        "Both directions pass the same barrier, and the other's offset puts it {in_line} from this lane edge, not "
        "{offset}. Yours is used. Leave it blank to share the other's.",
        when=(offset - in_line > _SAME_LINE) | (in_line - offset > _SAME_LINE),
        fields=(site.barrier.path_of("offset"),),
        variable=b.OFFSET.label, erratum="barrier-opposing-offset", in_line=in_line, offset=offset,
    )  # fmt: skip


def space_needed(site: Site, kind: Kind, for_trucks: bool, case: PierUnderProfile, trace: Trace) -> Quantity:
    if for_trucks:
        least = case.profile.barrier_setback or NOTHING
        return trace.step(eq.rigid_space, S=least, t=site["batter"], w=site["width"])
    own = site.has("deflection") and kind.id != "concrete"
    deflection = site["deflection"] if own else room_needed(site, kind, post_spacing(site) or "half")
    return trace.step(eq.guardrail_space, w=width_of(site, kind), d=deflection)


def width_of(site: Site, kind: Kind) -> Quantity:
    """A cable has none, unless one is entered."""
    width: Quantity = NOTHING if kind.is_cable and not site.has("width") else site["width"]
    return width


def room_needed(site: Site, kind: Kind, spacing: str) -> Quantity:
    if kind.id == "cable" and site.has("ground") and site["ground"] == "sloped":
        return SLOPED_CABLE_ROOM
    return POST_ROOM[spacing] if kind.room is None else kind.room


def post_spacing(site: Site) -> str | None:
    """As entered; standard for a guardrail that is entered without one; `None` where the layout may choose."""
    if site.has("post_spacing"):
        return str(site["post_spacing"])
    return "standard" if site.is_entered else None
