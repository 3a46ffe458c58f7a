"""One direction's entries, completed from the opposing direction where the two share a barrier."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Protocol

from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import in_sentence
from piercalc.core.record import require
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.mechanics.roadside.approach import nearest_offset
from piercalc.mechanics.roadside.reach import in_scope
from piercalc.model import Direction, Pier
from piercalc.model.barrier import Barrier, kind_at
from piercalc.model.pairs import pairs_of
from piercalc.model.references import is_reference
from piercalc.model.strengthening import gaps_of
from piercalc.profile import Profile

# What describes the barrier itself. Its length, flare and table values belong to one end.
SHARED = (
    "kind", "level", "condition", "standard", "reference", "height", "batter", "width", "post_spacing", "ground",
    "deflection", "trucks_through", "crash_ratio",
)  # fmt: skip


class PierUnderProfile(Protocol):
    """All of a case that a layout needs: it asks no method for a result."""

    pier: Pier
    profile: Profile


@dataclass(frozen=True)
class Site:
    """`opposite` is the other direction that passes the same face of the pier. `is_far` marks the one across it.

    For a pier in a median, `across` is the direction that passes its other face.
    """

    index: int
    direction: Direction
    opposite: Direction | None = None
    is_far: bool = False
    across: Direction | None = None

    @property
    def barrier(self) -> Barrier:
        return self.direction.barrier

    @property
    def speed(self) -> Quantity:
        return self.direction.design_speed if self.direction.has("design_speed") else self.direction.speed

    def holder(self, name: str) -> Barrier:
        """The record that speaks for a field: this direction's own, unless only the opposite one has it."""
        if name in SHARED and self.opposite and not self.barrier.has(name) and self.opposite.barrier.has(name):
            return self.opposite.barrier
        return self.barrier

    def has(self, name: str) -> bool:
        return self.holder(name).has(name)

    def __getitem__(self, name: str) -> Any:
        return getattr(self.holder(name), name)

    @property
    def is_entered(self) -> bool:
        """Whether a barrier is there or proposed, and not merely to be laid out."""
        return self.has("level") or self.has("kind")

    @property
    def is_referenced(self) -> bool:
        return self.has("reference") and is_reference(self["reference"])

    def kind(self, otherwise: str) -> str:
        """`otherwise` is the level to lay out if no barrier is entered."""
        return str(self["kind"]) if self.has("kind") else kind_at(self["level"] if self.has("level") else otherwise)

    def level(self, otherwise: str) -> str:
        """The level that it is checked at. A kind with none is TL-3, and only rigid concrete can be TL-5."""
        if not self.has("level"):
            return "tl3" if self.has("kind") else otherwise
        return "tl3" if self["level"] == "tl5" and self.kind(otherwise) != "concrete" else str(self["level"])

    @property
    def stops_trucks(self) -> bool:
        """Whether it is entered as a rigid TL-5 barrier, adequate or not."""
        return self.level("tl3") == "tl5"

    @property
    def face(self) -> Quantity:
        """From the lane edge to the nearest face of the pier."""
        return nearest_offset(self.direction)

    @property
    def is_outside_curve(self) -> bool:
        return self.direction.has("curve") and self.direction.curve == "away"

    @property
    def is_placed(self) -> bool:
        """Whether the barrier's offset is entered, here or for the opposite direction."""
        return self.barrier.has("offset") or bool(self.opposite and self.opposite.barrier.has("offset"))

    def override(self, name: str, trace: Trace, tabled: object = None) -> Any:
        """The user's own value, recorded as an override. `tabled` is the one that it replaces, if there is one."""
        value, holder = self[name], self.holder(name)
        path, label = holder.path_of(name), holder.fields[name].var.label
        if path in trace.inputs:
            trace.inputs[path] = replace(trace.inputs[path], origin="override")
        instead = "" if tabled is None else f", in place of {trace.show(tabled)}"
        text = f"Your own {in_sentence(label)} of {trace.show(value)} is used{instead}."
        trace.warn("barrier_override", text, variable=label)
        return value


def sites_of(pier: Pier) -> list[Site]:
    """Road by road, the near direction first, since the far one takes its barrier from it."""
    directions, sites = pier.directions, []
    for road in pairs_of(directions):
        if road.roadside and road.far is not None:
            near, far = directions[road.near], directions[road.far]
            sites += [Site(road.near, near, far), Site(road.far, far, near, is_far=True)]
        elif road.far is not None:
            near, far = directions[road.near], directions[road.far]
            sites += [Site(road.near, near, across=far), Site(road.far, far, across=near)]
        else:
            sites.append(Site(road.near, directions[road.near]))
    return sites


def sites_to_shield(pier: Pier, profile: Profile) -> list[Site]:
    """Those in scope, and those whose own end of a barrier is entered. With none of either, all of them."""
    sites = sites_of(pier)
    if not any(site.is_entered for site in sites):
        return sites
    wanted = [site for site in sites if site.barrier.has("length") or in_scope(site.direction, profile)]
    return wanted or sites


def require_layout_inputs(pier: Pier) -> None:
    gaps = [*pier.column.lacks_for_shape(), *gaps_of(pier)]
    for direction in pier.directions:
        speed = () if direction.has("design_speed") else ("speed",)
        traffic = () if direction.barrier.has("runout") else ("aadt",)
        direction.has("pier_side")  # it decides which directions share a barrier, so a bad one must stop the layout
        gaps += direction.lacks("highway", *traffic, *speed, "offset")
    require(gaps)
    if not pier.directions:
        raise NotEvaluatedError("No direction of traffic is entered.", [pier.traffic_path])
    for direction in pier.directions:
        if nearest_offset(direction).value == 0:
            raise NotEvaluatedError(f"{direction.place}: the pier stands at the lane edge, so no barrier fits.")
