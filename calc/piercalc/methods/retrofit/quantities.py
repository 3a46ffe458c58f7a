"""How much there is to build. All of it is our own geometry."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.maths import Num, acos, pi, sqrt, total
from piercalc.core.record import Gap
from piercalc.core.sources import GEOMETRY, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import (
    CUBIC_YARD,
    FOOT,
    INCH,
    KILOGRAM,
    KIP,
    POUND_MASS,
    SQUARE_FOOT,
    SQUARE_INCH,
    Quantity,
    System,
)
from piercalc.core.variables import Var
from piercalc.mechanics.barrier.layout import NOTHING, post_spacing
from piercalc.mechanics.barrier.site import Site, sites_of
from piercalc.model import Column, Pier
from piercalc.model import barrier as b
from piercalc.model import strengthening as s
from piercalc.model.pier import LENGTH as PIER_LENGTH
from piercalc.model.section import GROSS_AREA, area_of

Quantities = dict[str, Quantity]

ITEMS = {
    "concrete": Var("Concrete", "V", CUBIC_YARD),
    "steel": Var("Reinforcing steel", "W_s", POUND_MASS, si=KILOGRAM),
    "added_weight": Var("Added weight", "W", KIP),
    "tl5_barrier": Var("TL-5 barrier", "L", FOOT),
    "concrete_barrier": Var("Concrete barrier under TL-5", "L", FOOT),
    "guardrail": Var("Guardrail", "L", FOOT),
    "end_treatments": Var("End treatments"),
    "barrier_removed": Var("Barrier to remove", "L", FOOT),
}
_PHRASES = {
    "concrete": "{} of concrete",
    "steel": "{} of steel",
    "added_weight": "{} added weight",
    "tl5_barrier": "{} of TL-5 barrier",
    "concrete_barrier": "{} of concrete barrier",
    "guardrail": "{} of guardrail",
    "end_treatments": "{} end treatments",
    "barrier_removed": "{} of barrier to remove",
}
_TAKE_OFF = OUR_RULE.at("quantities of a retrofit")
_INSIDE = replace(GROSS_AREA, label="Area of a column inside it", unit=SQUARE_FOOT)
_FACES = g.NUMBER.named("n", "Faces of the pier")


@equation(
    ITEMS["concrete"].in_(CUBIC_YARD), _TAKE_OFF, t=s.THICKNESS.in_(FOOT), L=s.LENGTH.in_(FOOT), n=g.COLUMNS,
    A=_INSIDE.in_(SQUARE_FOOT), h=s.HEIGHT.in_(FOOT), d=s.DEPTH.in_(FOOT),
)  # fmt: skip
def wall_volume(t: Num, L: Num, n: Num, A: Num, h: Num, d: Num) -> Num:
    """A wall or a strut, less the columns inside it. A cubic yard is 27 ft³."""
    return (t * L - n * A) * (h + d) / 27


@equation(
    ITEMS["concrete"].in_(CUBIC_YARD), _TAKE_OFF, D=s.DIAMETER.in_(FOOT), n=g.COLUMNS, A=_INSIDE.in_(SQUARE_FOOT),
    h=s.HEIGHT.in_(FOOT), d=s.DEPTH.in_(FOOT),
)  # fmt: skip
def collar_volume(D: Num, n: Num, A: Num, h: Num, d: Num) -> Num:
    """A ring round each column. A cubic yard is 27 ft³."""
    return n * (pi * D**2 / 4 - A) * (h + d) / 27


@equation(ITEMS["added_weight"].in_(KIP), _TAKE_OFF, V=ITEMS["concrete"].in_(CUBIC_YARD))
def added_weight(V: Num) -> Num:
    """Reinforced concrete at 150 lb/ft³."""
    return 4.05 * V


@equation(
    _INSIDE, GEOMETRY,
    D=g.LENGTH.named("D", "Diameter of the round ends"), t=g.LENGTH.named("t", "Width of them inside the strut"),
    A=replace(_INSIDE, symbol="A_0", label="Area inside it between the round ends"),
)  # fmt: skip
def strip_area(D: Num, t: Num, A: Num) -> Num:
    """The part of a round or oblong column that lies within a thinner strut."""
    return t / 2 * sqrt(D**2 - t**2) + D**2 / 2 * (pi / 2 - acos(t / D)) + A


@equation(g.LENGTH.named("L", "Length of barrier"), _TAKE_OFF, L_p=b.LENGTH, n=_FACES, L_P=PIER_LENGTH)
def barrier_length(L_p: Num, n: Num, L_P: Num) -> Num:
    """Upstream for each direction, and along each face. End treatments are extra."""
    return total(L_p) + n * L_P


def in_words(quantities: Mapping[str, Quantity], system: System) -> str:
    phrases = (_PHRASES[key].format(ITEMS[key].of(each).text(system, 3)) for key, each in quantities.items())
    return "; ".join(each.removesuffix("s") if each == "1 end treatments" else each for each in phrases)


def as_json(quantities: Mapping[str, Quantity], system: System) -> dict[str, dict[str, object]]:
    """Units in plain letters, as a table of prices has them."""
    units = {key: ITEMS[key].shown(system).symbol.replace("³", "3") or "each" for key in quantities}
    return {
        key: {"value": float(ITEMS[key].of(each).number(system)), "unit": units[key]}
        for key, each in quantities.items()
    }


def of_concrete(pier: Pier, trace: Trace) -> Quantities:
    """None if `lacking` names anything."""
    if pier.surround is None or lacking(pier):
        return {}
    added, column = pier.strengthening, pier.column
    rise = {"h": added.height, "d": added.depth if added.has("depth") else column.embedment}
    inside = {"n": 1 if pier.is_wall else pier.columns, "A": _inside(column, added.across, trace)}
    if added.is_wall:
        volume = trace.step(wall_volume, t=added.thickness, L=added.length, **inside, **rise)
    else:
        volume = trace.step(collar_volume, D=added.diameter, **inside, **rise)
    return {"concrete": volume, "added_weight": trace.step(added_weight, V=volume)}


def lacking(pier: Pier) -> list[Gap]:
    """What the volume of added concrete waits for. A shaft's embedment is not the depth to its top."""
    added, column = pier.strengthening, pier.column
    depth = added.lacks("depth") if column.is_on_shaft or added.has("depth") else column.lacks("embedment")
    return [*([] if pier.is_wall else pier.lacks("columns")), *depth]


def _inside(column: Column, width: Quantity, trace: Trace) -> Quantity:
    along, across, strip = (each.to(INCH) for each in (column.along, column.across, width))
    straight = max(across - along, 0)  # of an oblong that lies across the road
    if strip >= across or column.shape == "rectangular" or strip <= straight:
        shape = column.shape if strip >= across else "rectangular"
        return Quantity(area_of(shape, along, min(across, strip), trace), SQUARE_INCH)
    between = Quantity(straight * along or (along - across) * strip, SQUARE_INCH)
    return trace.step(strip_area, D=column.size, t=Quantity(strip - straight, INCH), A=between)


def barriers_changed(before: Pier, after: Pier) -> list[tuple[Site, Site, bool]]:
    """Each direction whose barrier differs: as it was, as it is, and whether it is only made longer."""
    pairs = [(old, new, _is_kept(old, new)) for old, new in zip(sites_of(before), sites_of(after), strict=True)]
    return [
        (old, new, kept)
        for old, new, kept in pairs
        if (old.is_entered or new.is_entered) and (not kept or _upstream(new) > _upstream(old))
    ]


def of_barriers(before: Pier, after: Pier, trace: Trace) -> Quantities:
    """A length is left out if the pier's own is needed for it and is not known."""
    runs: dict[str, list[tuple[Quantity, bool]]] = {}
    ends = 0
    for old, new, kept in barriers_changed(before, after):
        if new.is_entered:
            upstream = _upstream(new) - _upstream(old) if kept else _upstream(new)
            runs.setdefault(item_of(new), []).append((upstream, not (kept or new.is_far)))
            ends += 1
        if old.is_entered and not kept:
            runs.setdefault("barrier_removed", []).append((_upstream(old), not old.is_far))
    found = {"end_treatments": Quantity(ends)} if ends else {}
    for key, parts in runs.items():
        faces = sum(along for _, along in parts)
        if after.extent or not faces:
            with trace.group(ITEMS[key].label):
                lengths = [upstream for upstream, _ in parts]
                found[key] = trace.step(barrier_length, L_p=lengths, n=faces, L_P=after.extent or NOTHING)
    return in_order(found)


def item_of(site: Site) -> str:
    """The quantity that its barrier counts under."""
    return "tl5_barrier" if site.stops_trucks else "concrete_barrier" if "concrete" in site.kind("tl3") else "guardrail"


def in_order(quantities: Mapping[str, Quantity]) -> Quantities:
    return {key: quantities[key] for key in ITEMS if key in quantities}


def _upstream(site: Site) -> Quantity:
    return site.barrier.length if site.barrier.has("length") else NOTHING


def _is_kept(old: Site, new: Site) -> bool:
    """Whether the barrier that was there still stands, in the same place."""

    def build(site: Site) -> list[object]:
        near = site.opposite if site.is_far and site.opposite else site.direction
        entries = [site[name] if site.has(name) else None for name in ("height", "condition", "standard", "flare")]
        offset = near.barrier.offset if near.barrier.has("offset") else None
        return [site.is_entered, site.kind("tl3"), site.level("tl3"), post_spacing(site), offset, *entries]

    return build(old) == build(new)
