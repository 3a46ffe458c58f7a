"""The length of need on a curve, and cut at the clear zone. The source has neither, so a profile must adopt them."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, acos, minimum, pi, sin, sqrt
from piercalc.core.sources import GEOMETRY, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.barrier import equations as eq
from piercalc.mechanics.barrier.site import Site
from piercalc.model import barrier as b

STRAIGHT_NEED = eq.NEED.named("X_s", "Length of need on a straight road")
CURVE_NEED = eq.NEED.named("X_c", "Length of need on the curve")
ZONE_NEED = eq.NEED.named("X_z", "Length of need cut at the clear zone")
_RADIUS = g.RADIUS.in_(FOOT)
_HAZARD = g.LENGTH.named("R_h", "Radius to the pier's far corner")
_BARRIER = g.LENGTH.named("R_b", "Radius of the barrier")
_SWEEP = Var("Angle from the pier to where a vehicle leaves, radians", "φ")
_PATH = g.LENGTH.named("ρ", "Distance from the curve's centre to its path")
WORKED_HERE = (CURVE_NEED, ZONE_NEED, _HAZARD, _BARRIER, _SWEEP, _PATH)
_SIDE = Var("1 outside the curve, −1 inside", "s")
_DEPARTURE = OUR_RULE.at("leaving a curve, after Roadside Design Guide practice (from memory, unverified)")
_ZONE = OUR_RULE.at("the pier is shielded only within the clear zone")
_AS_STRAIGHT = Quantity(10_000, FOOT)


@equation(_HAZARD, GEOMETRY, R=_RADIUS, s=_SIDE, L_A=b.LATERAL_EXTENT)
def hazard_radius(R: Num, s: Num, L_A: Num) -> Num:
    return R + s * L_A


@equation(_BARRIER, GEOMETRY, R=_RADIUS, s=_SIDE, L_2=b.OFFSET)
def barrier_radius(R: Num, s: Num, L_2: Num) -> Num:
    return R + s * L_2


@equation(_SWEEP, _DEPARTURE, L_R=b.RUNOUT, R=_RADIUS, R_h=_HAZARD)
def sweep_outside(L_R: Num, R: Num, R_h: Num) -> Num:
    """A vehicle leaves along the tangent, unless that is longer than the runout length."""
    return minimum(L_R / R, acos(R / R_h))


@equation(_SWEEP, _DEPARTURE, L_R=b.RUNOUT, R=_RADIUS)
def sweep_inside(L_R: Num, R: Num) -> Num:
    """A vehicle leaves a runout length upstream, but no more than a quarter turn."""
    return minimum(L_R / R, pi / 2)


@equation(_PATH, GEOMETRY, R=_RADIUS, R_h=_HAZARD, phi=_SWEEP, L_A=b.LATERAL_EXTENT)
def path_distance(R: Num, R_h: Num, phi: Num, L_A: Num) -> Num:
    return R * R_h * sin(phi) / sqrt(L_A**2 + 4 * R * R_h * sin(phi / 2) ** 2)


@equation(CURVE_NEED, GEOMETRY, R_b=_BARRIER, phi=_SWEEP, rho=_PATH, R=_RADIUS)
def curved_need(R_b: Num, phi: Num, rho: Num, R: Num) -> Num:
    """Along a barrier concentric with the lane, to where the path crosses it."""
    return R_b * (phi - abs(acos(minimum(rho / R_b, 1)) - acos(minimum(rho / R, 1))))


@equation(ZONE_NEED, _ZONE, L_R=b.RUNOUT, L_C=g.CLEAR_ZONE.named("L_C"), L_2=b.OFFSET)
def parallel_in_zone(L_R: Num, L_C: Num, L_2: Num) -> Num:
    """The clear zone takes the place of the lateral extent."""
    return L_R * (L_C - L_2) / L_C


@equation(ZONE_NEED, _ZONE, a=b.FLARE, L_1=b.TANGENT, L_R=b.RUNOUT, L_C=g.CLEAR_ZONE.named("L_C"), L_2=b.OFFSET)
def flared_in_zone(a: Num, L_1: Num, L_R: Num, L_C: Num, L_2: Num) -> Num:
    """The clear zone takes the place of the lateral extent."""
    return (L_C + L_1 / a - L_2) / (1 / a + L_C / L_R)


def need_in_clear_zone(
    site: Site, runout: Quantity, extent: Quantity, offset: Quantity, trace: Trace
) -> Quantity | None:
    """`None` unless the pier reaches past the clear zone."""
    direction = site.direction
    if not direction.has("clear_zone") or direction.clear_zone >= extent:
        return None
    zone = direction.clear_zone
    if zone < site.face or zone <= offset:
        need = Quantity(0.0, FOOT)
        trace.finding(ZONE_NEED.of(need), _ZONE, "The whole pier lies outside the clear zone.", g.CLEAR_ZONE.of(zone))
        return need
    terms = {"L_R": runout, "L_C": zone, "L_2": offset}
    if site.has("flare") and site["tangent"] < parallel_in_zone(**terms):
        return trace.step(flared_in_zone, a=site["flare"], L_1=site["tangent"], **terms)
    return trace.step(parallel_in_zone, **terms)


def need_on_curve(site: Site, runout: Quantity, extent: Quantity, offset: Quantity, trace: Trace) -> Quantity | None:
    """`None` on a tangent, and where the geometry does not apply."""
    direction = site.direction
    if not direction.has("curve") or direction.curve == "tangent":
        return None
    if why := _why_not(site, extent):
        trace.note("curve_not_used", f"Only the straight road's length of need is given, because {why}.")
        return None
    radius, side = direction.radius, 1 if site.is_outside_curve else -1
    hazard = trace.step(hazard_radius, R=radius, s=side, L_A=extent)
    barrier = trace.step(barrier_radius, R=radius, s=side, L_2=offset)
    if site.is_outside_curve:
        sweep = trace.step(sweep_outside, L_R=runout, R=radius, R_h=hazard)
    else:
        sweep = trace.step(sweep_inside, L_R=runout, R=radius)
    path = trace.step(path_distance, R=radius, R_h=hazard, phi=sweep, L_A=extent)
    return trace.step(curved_need, R_b=barrier, phi=sweep, rho=path, R=radius)


def _why_not(site: Site, extent: Quantity) -> str:
    direction = site.direction
    if not direction.has("radius"):
        return "the curve's radius is not entered"
    if site.has("flare"):
        return "the curve's formula does not cover a flare"
    if direction.radius > _AS_STRAIGHT:
        return "so gentle a curve counts as straight"
    if not site.is_outside_curve and direction.radius <= extent:
        return "the pier reaches past the curve's centre"
    return ""
