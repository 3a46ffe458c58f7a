"""The geometry of a barrier in plan. Lateral distances are from the lane edge of the direction in hand."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, maximum, minimum, total
from piercalc.core.sources import GEOMETRY, OUR_RULE, PROPOSED_RDG
from piercalc.core.units import FOOT
from piercalc.model import barrier as b
from piercalc.model.pier import LENGTH as PIER_LENGTH

EXAMPLE = PROPOSED_RDG.at("Example Problem 1, barrier layout")
PLACEMENT = PROPOSED_RDG.at("Section 5.5.2")

NEED = g.LENGTH.named("X", "Length of need").least()
PARALLEL_NEED = g.LENGTH.named("X_0", "Length of need without the flare").least()
END_OFFSET = g.LENGTH.named("Y", "Barrier offset at the length of need")
UPSTREAM = g.LENGTH.named("L_U", "Length needed upstream").least()
ROOM = g.LENGTH.named("R", "Deflection room")
SETBACK = g.LENGTH.named("S", "Setback")
SPACE = g.LENGTH.named("C", "Space needed in front of the pier")
TOTAL_RUN = g.LENGTH.named("L_run", "Total run").least()
FLARE_END = g.LENGTH.named("Y_e", "Reach of the flare's end")
MEDIAN = g.LENGTH.named("M", "Width of the median")
_ACROSS = g.LENGTH.named("D", "Pier's size across the road")
_OPPOSING_OFFSET = g.OFFSET.named("P′", "Opposing direction's offset")
_BATTER = b.BATTER.in_(FOOT)


@equation(b.LATERAL_EXTENT, EXAMPLE, P=g.OFFSET, D=_ACROSS)
def lateral_extent(P: Num, D: Num) -> Num:
    """Distance from the lane to the back of the pier."""
    return P + D


@equation(SPACE, EXAMPLE, w=b.WIDTH, d=b.DEFLECTION)
def guardrail_space(w: Num, d: Num) -> Num:
    """Space for a guardrail's own width and its deflection."""
    return w + d


@equation(SPACE, PLACEMENT, S=SETBACK.named("S_min", "Least setback"), t=_BATTER, w=b.WIDTH)
def rigid_space(S: Num, t: Num, w: Num) -> Num:
    """Space for a rigid barrier: its setback and batter, or its width if that is more."""
    return maximum(S + t, w)


@equation(b.OFFSET, OUR_RULE.at("the shy line, where it fits"), L_S=b.SHY_LINE, P=g.OFFSET, C=SPACE)
def default_offset(L_S: Num, P: Num, C: Num) -> Num:
    """On the shy line if there is room, and otherwise as far from the lane as the pier allows."""
    return maximum(minimum(L_S, P - C), 0)


@equation(
    b.OFFSET,
    GEOMETRY,
    P=g.OFFSET,
    P_o=_OPPOSING_OFFSET,
    L_o=b.OFFSET.named("L′_2", "Opposing direction's barrier offset"),
)
def shared_offset(P: Num, P_o: Num, L_o: Num) -> Num:
    """One barrier serves both directions, so it stands the same distance in front of the pier."""
    return P - (P_o - L_o)


def _parallel(L_R: Num, L_A: Num, L_2: Num) -> Num:
    """Length of need of a barrier parallel to the lane."""
    return L_R * (L_A - L_2) / L_A


_TERMS = {"L_R": b.RUNOUT, "L_A": b.LATERAL_EXTENT, "L_2": b.OFFSET}
parallel_need = equation(NEED, PROPOSED_RDG.table(7), **_TERMS)(_parallel)
unflared_need = equation(PARALLEL_NEED, PROPOSED_RDG.table(7), **_TERMS)(_parallel)


@equation(NEED, GEOMETRY, a=b.FLARE, L_1=b.TANGENT, **_TERMS)
def flared_need(a: Num, L_1: Num, L_R: Num, L_A: Num, L_2: Num) -> Num:
    """Where the flare meets the runout line."""
    return (L_A + L_1 / a - L_2) / (1 / a + L_A / L_R)


@equation(END_OFFSET, GEOMETRY, L_A=b.LATERAL_EXTENT, L_R=b.RUNOUT, X=NEED)
def end_offset(L_A: Num, L_R: Num, X: Num) -> Num:
    return L_A - L_A / L_R * X


@equation(FLARE_END, GEOMETRY, L_2=b.OFFSET, L_p=b.LENGTH, L_1=b.TANGENT, a=b.FLARE, w=b.WIDTH)
def flare_end(L_2: Num, L_p: Num, L_1: Num, a: Num, w: Num) -> Num:
    """From the lane edge to the back of the barrier, at its upstream end."""
    return L_2 + (L_p - L_1) / a + w


@equation(MEDIAN, GEOMETRY, P=g.OFFSET, D=_ACROSS, P_o=_OPPOSING_OFFSET)
def median_width(P: Num, D: Num, P_o: Num) -> Num:
    return P + D + P_o


@equation(UPSTREAM, PLACEMENT, L_min=g.LENGTH.named("L_min", "Least length upstream"), X=NEED)
def rigid_length(L_min: Num, X: Num) -> Num:
    """A rigid barrier's length upstream: the length of need, but no less than the least allowed."""
    return maximum(L_min, X)


@equation(
    b.LENGTH.named("L′_p", "Length ahead of the new concrete"),
    GEOMETRY,
    L_p=b.LENGTH,
    o=g.LENGTH.named("o", "New concrete past the end column"),
)
def length_ahead(L_p: Num, o: Num) -> Num:
    """A barrier's length is measured from the column as built."""
    return maximum(L_p - o, 0)


@equation(ROOM, EXAMPLE, P=g.OFFSET, L_2=b.OFFSET, w=b.WIDTH)
def deflection_room(P: Num, L_2: Num, w: Num) -> Num:
    """Clear space between the back of the barrier and the pier."""
    return P - L_2 - w


@equation(SETBACK, PLACEMENT, P=g.OFFSET, L_2=b.OFFSET, t=_BATTER)
def setback(P: Num, L_2: Num, t: Num) -> Num:
    """From the top edge of the traffic face to the pier."""
    return P - L_2 - t


@equation(
    TOTAL_RUN,
    EXAMPLE,
    L_U=UPSTREAM,
    n=g.NUMBER.named("n", "Faces of the pier shielded"),
    L_P=PIER_LENGTH,
    L_T=b.TERMINAL,
)
def total_run(L_U: Num, n: Num, L_P: Num, L_T: Num) -> Num:
    """The whole length of barrier: upstream, along the pier, and the terminals."""
    return total(L_U) + n * L_P + total(L_T)
