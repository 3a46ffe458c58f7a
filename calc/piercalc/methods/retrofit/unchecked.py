"""What each kind of retrofit leaves to its designer."""

from __future__ import annotations

from piercalc.mechanics.barrier.site import sites_of
from piercalc.model import Pier

_ANY_CONCRETE = (
    "its seat and added weight on the foundation",
    "the shorter, stiffer column in an earthquake or under temperature",
    "drainage",
    "sight distance",
)
_OWN = {
    "infill_wall": ("the new steel and its dowels", "the wall's span between separate footings"),
    "collars": ("the new steel and its dowels",),
    "strut": ("the strut's design and its connections", "a crash cushion or an approach rail at its upstream end"),
}
NOT_COUNTED = "Reinforcement, dowels, excavation and traffic control are not counted."


def with_concrete(pier: Pier) -> list[str]:
    below = ["the shafts below the new concrete"] if pier.column.is_on_shaft else []
    return [*_OWN[pier.strengthening.kind], *below, *_ANY_CONCRETE]


def with_barrier(pier: Pier) -> list[str]:
    is_rigid = any(site.is_entered and "concrete" in site.kind("tl3") for site in sites_of(pier))
    own = "the barrier's strength and foundation" if is_rigid else "the guardrail's posts and anchorages"
    return [own, "transitions and end treatments", "the shoulder width left"]
