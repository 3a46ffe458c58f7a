"""The column's own rows: its shear, its elastic moments and its mechanism."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.formatting import in_sentence
from piercalc.core.maths import Num
from piercalc.core.sources import GEOMETRY
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, Quantity
from piercalc.mechanics.beam import FLEXURE, SHEAR_SHARE, Beam
from piercalc.mechanics.concrete.bending import ASSUMPTIONS, MOMENT_STRENGTH
from piercalc.methods.capacity import lrfd, shear
from piercalc.methods.capacity.method import Capacities
from piercalc.methods.load_path.envelope import Envelope
from piercalc.methods.load_path.row import Row
from piercalc.methods.load_path.statics import FORCES, LOAD, Loading
from piercalc.model import Pier
from piercalc.profile import Profile


@equation(shear.DEMAND, GEOMETRY, kV=SHEAR_SHARE, P=LOAD)
def _largest_shear(kV: Num, P: Num) -> Num:
    return kV * P


def section_rows(envelope: Envelope, web: shear.Web, trace: Trace) -> Iterator[Row]:
    key, side = ("_across" if envelope.side else ""), envelope.side
    demands, strengths = _shear(envelope.everywhere, web, Trace(keep=False))
    at = int(np.round(demands.value / strengths.value, 9).argmax())
    place = envelope.place(at, trace)
    with trace.group(f"Column shear, with the load {place}{side}"):
        demand, strength = _shear(envelope.loading(at, trace), web, trace)
    values = shear.DEMAND.of(demand), shear.STRENGTH.of(strength)
    yield Row(f"column_shear{key}", f"Column shear{side}", *values, str(shear.RESISTANCE), place)
    for name in ("base_moment", "load_moment", "top_moment"):
        if (peak := envelope.elastic[name]).force.value > 0:
            yield Row(
                f"column_{name}{key}", f"Column {in_sentence(FORCES[name].label)}{side}", FORCES[name].of(peak.force),
                MOMENT_STRENGTH.of(web.moment), str(ASSUMPTIONS), envelope.place(peak.at, trace), "hinge",
            )  # fmt: skip


def failure_rows(code: lrfd.Rating, along: Envelope, trace: Trace) -> Iterator[Row]:
    """The load against those that the capacity method found. Shear has a row here only where an angle can govern."""
    force, has_depths = along.load, along.has_depths
    limits = [("column_mechanism", "Column mechanism", FLEXURE, code.flexure, "Plastic hinges")]
    if len(code.webs) > 1:
        limits.append(("column_shear_angle", "Column shear at an angle", shear.SHEAR, code.shear, str(lrfd.SKEW)))
    for key, title, var, limit, basis in limits:
        place = f"{trace.show(limit.height)} up" + f", base {trace.show(limit.depth.in_(FOOT))} down" * has_depths
        place += f", at {trace.show(limit.angle)}" * (len(code.webs) > 1)
        yield Row(key, title, LOAD.of(force), var.of(limit.load), basis, place)


def warn_if_held_higher(rated: Capacities, profile: Profile, trace: Trace) -> None:
    """A footing is rated at its own depth or from 3 ft down, so a deeper one can pass where one at grade would not."""
    member, force = rated.member, profile.design_force
    if member.on_shaft or not member.embedment or rated.lrfd.capacity < force:
        return
    least = lrfd.capacity_alone(replace(member, on_shaft=True), profile.load_heights, profile.load_angles)
    trace.warn(
        "held_above_footing",
        "The column resists {force} only if it can bend below the ground. If pavement or a slab holds it nearer the "
        "ground, its capacity falls to {least}: enter that level as its base.",
        when=least < force, source=lrfd.DEEP_BASE, force=force, least=least,
    )  # fmt: skip


def typed_row(pier: Pier, force: Quantity) -> Row:
    if not isinstance(pier.capacity, Quantity):
        return Row("column", "Column", LOAD.of(force), None, "Describe it, or type its capacity")
    reference = pier.source_of("capacity")
    return Row("column", "Column, as typed", LOAD.of(force), g.CAPACITY.of(pier.capacity), typed_basis(reference))


def typed_basis(reference: str) -> str:
    return f"Typed: {reference}" if reference else "Typed, with no reference"


def _shear(loading: Loading, web: shear.Web, trace: Trace) -> tuple[Quantity, Quantity]:
    share, arm = Beam(loading.post, loading.height, trace).unit_effects()
    demand = trace.step(_largest_shear, kV=share, P=loading.load)
    return demand, web.strength_under(demand, share, arm, trace)[0]
