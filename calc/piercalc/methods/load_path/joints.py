"""Shear friction across the construction joints at the column's two ends."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, minimum
from piercalc.core.sources import LRFD_FROM_MEMORY, LRFD_SECOND_HAND, OUR_RULE, Source
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, KSI, SQUARE_INCH, Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.concrete.section import ksi, square_inches
from piercalc.mechanics.member import Member
from piercalc.methods.load_path.envelope import Envelope, shaft_shear
from piercalc.methods.load_path.row import Row
from piercalc.methods.load_path.statics import FORCES
from piercalc.model.load_path import DOWEL_AREA, JOINT_AREA, SURFACE, Joint

FRICTION = LRFD_SECOND_HAND.at("Art. 5.7.4")
_REMEMBERED, _JOINT_RULE = LRFD_FROM_MEMORY.at("Art. 5.7.4"), OUR_RULE.at("a column's joint")
STRENGTH = g.FORCE.named("V_ni", "Shear strength of the joint")
_COHESION, _MOST_STRESS = g.STRESS.named("c", "Cohesion"), g.STRESS.named("K_2", "Greatest shear stress")
_FRICTION, _MOST_SHARE = Var("Friction factor", "μ"), Var("Greatest share of the concrete's strength", "K_1")
_YIELD = g.STEEL_STRENGTH.named("f_y", "Dowel strength counted")
_LEAST_DOWELS = g.AREA.named("A_vf,min", "Least dowel area").least()
_OPENS = g.FORCE.named("P", "Load at which a hinge opens the joint")
_MOST_YIELD = 60.0  # ksi


@dataclass(frozen=True)
class Surface:
    """The stresses are in ksi."""

    cohesion: float
    friction: float
    most_share: float
    most_stress: float
    source: Source


SURFACES = {
    "smooth": Surface(0.075, 0.6, 0.2, 0.8, FRICTION),
    "roughened": Surface(0.24, 1.0, 0.25, 1.5, _REMEMBERED),
    "monolithic": Surface(0.40, 1.4, 0.25, 1.5, FRICTION),
}


@equation(
    STRENGTH, FRICTION, c=_COHESION, Acv=JOINT_AREA, mu=_FRICTION, Avf=DOWEL_AREA, fy=_YIELD, N=g.AXIAL_LOAD,
    K1=_MOST_SHARE, fc=g.CONCRETE_STRENGTH, K2=_MOST_STRESS,
)  # fmt: skip
def joint_strength(c: Num, Acv: Num, mu: Num, Avf: Num, fy: Num, N: Num, K1: Num, fc: Num, K2: Num) -> Num:
    """Cohesion, and friction from the dowels' clamping and the axial load, up to what the concrete can bear."""
    return minimum(c * Acv + mu * (Avf * fy + N), minimum(K1 * fc, K2) * Acv)


@equation(_LEAST_DOWELS.in_(SQUARE_INCH), FRICTION, Acv=JOINT_AREA.in_(SQUARE_INCH), fy=_YIELD.in_(KSI))
def least_dowels(Acv: Num, fy: Num) -> Num:
    """The steel that clamps the joint with 0.05 ksi."""
    return 0.05 * Acv / fy


def joint_row(end: str, joint: Joint, member: Member | None, envelope: Envelope, trace: Trace) -> Row:
    """`end` is `base` or `top`."""
    peak, is_described = envelope.passed_on(f"{end}_shear"), bool(joint.raw)
    key, title, place = f"{end}_joint", f"{joint.title} shear", envelope.place(peak.at, trace)
    demand = FORCES[f"{end}_shear"].of(peak.force)
    is_fixed = envelope.post.ends.split("-")[end == "top"] == "fixed"
    if member is None or (not is_fixed and joint.lacks("area", "dowel_area")):
        why = "Computed only for a rated concrete column" if member is None else "Enter the pin's area and dowels"
        fields = joint.raw if member is None else ("area", "dowel_area")
        trace.doubt(
            "joint_not_checked", f"The {joint.title.lower()} is described, but is not checked. {why}.",
            when=is_described, fields=tuple(map(joint.path_of, fields)),
        )  # fmt: skip
        return Row(key, title, demand, None, why, place)
    # A joint that nobody described says so in its own row, and not among the defaults taken.
    kind = joint.surface if is_described else "smooth"
    with trace.group(joint.title):
        terms = _terms(joint, kind, member, trace)
        opens = _opening_load(end, envelope) if is_fixed else None
        if opens is not None and opens <= envelope.load:
            terms["c"] = ksi(0.0)
            trace.finding(_COHESION.of(terms["c"]), _JOINT_RULE, "None, since a hinge opens this joint.")
        strength = trace.step(joint_strength, **terms)
        load = envelope.load_reaching(f"{end}_shear", strength)
        if opens is not None and envelope.load < opens < load:
            cracked = envelope.load_reaching(f"{end}_shear", joint_strength(**terms | {"c": ksi(0.0)}))
            load = max(opens, cracked)
            trace.finding(_OPENS.of(opens), _JOINT_RULE, "Found by trial. Past it, the joint has no cohesion.")
    basis = f"{SURFACE.choices[kind]}{'' if is_described else ', assumed'}: {SURFACES[kind].source}"
    return Row(key, title, demand, STRENGTH.of(strength), basis, place, "limit" if is_described else "assumed", load)


def _terms(joint: Joint, kind: str, member: Member, trace: Trace) -> dict[str, Quantity]:
    section, surface = member.section, SURFACES[kind]
    area = joint.area if joint.has("area") else square_inches(section.gross_area)
    dowels = joint.dowel_area if joint.has("dowel_area") else square_inches(section.steel_area)
    for name, var, value, whose in (("area", JOINT_AREA, area, "section"), ("dowel_area", DOWEL_AREA, dowels, "bars")):
        if not joint.has(name):
            trace.finding(var.of(value), _JOINT_RULE, f"That of the column's {whose}.")
    trace.doubt(
        "joint_above_column",
        f"The {joint.title.lower()}'s contact area is more than the column's, or its dowels more than twice its bars.",
        when=area.value > 1.01 * section.gross_area or dowels.value > 2 * section.steel_area,
        fields=tuple(joint.path_of(name) for name in ("area", "dowel_area") if name in joint.raw),
    )
    concrete = min(ksi(section.fc), joint.concrete_strength) if joint.has("concrete_strength") else ksi(section.fc)
    steel = ksi(min(section.fy, _MOST_YIELD))
    trace.finding(_YIELD.of(steel), _REMEMBERED, f"The main bars', up to {trace.show(ksi(_MOST_YIELD))}.")
    factors = {
        "c": _COHESION.of(ksi(surface.cohesion)), "mu": _FRICTION.of(Quantity(surface.friction)),
        "K1": _MOST_SHARE.of(Quantity(surface.most_share)), "K2": _MOST_STRESS.of(ksi(surface.most_stress)),
    }  # fmt: skip
    trace.finding(SURFACE.of(kind), surface.source, "It sets the four factors.", *factors.values())
    least = _LEAST_DOWELS.of(trace.step(least_dowels, Acv=area, fy=steel))
    trace.notice(
        "warning", "few_dowels", f"The {joint.title.lower()} has less than the code's least dowel area, {{least}}.",
        when=not trace.check("Are there enough dowels?", DOWEL_AREA.of(dowels), "≥", least, FRICTION),
        doubt=bool(joint.raw), source=FRICTION, least=least,
    )  # fmt: skip
    sizes = {"Acv": area, "Avf": dowels, "fy": steel, "N": Quantity(member.axial_load, KIP), "fc": concrete}
    return sizes | {name: factor.value for name, factor in factors.items()}


def _opening_load(end: str, envelope: Envelope) -> Quantity:
    """The load at which that end hinges. A hinged moment stops at the strength, so the limit is a hair under."""
    assert envelope.moment is not None
    return envelope.load_reaching(f"{end}_moment", envelope.moment * (1 - 1e-9))


def may_slide_first(member: Member, capacity: Quantity) -> bool:
    """A quick bound for joints that are not described: no end is passed more than the whole load."""
    section, surface = member.section, SURFACES["smooth"]
    least = joint_strength.body(
        0, section.gross_area, surface.friction, section.steel_area, min(section.fy, _MOST_YIELD), member.axial_load,
        surface.most_share, section.fc, surface.most_stress,
    )  # fmt: skip
    kips = capacity.to(KIP)
    return bool(least < (shaft_shear.body(kips) if member.on_shaft else kips))
