"""What each kind of barrier needs in order to work: its height, and the room behind it."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core.sources import OUR_RULE, PROPOSED_RDG, Document, Source
from piercalc.core.units import FOOT, INCH, Quantity
from piercalc.mechanics.barrier.equations import EXAMPLE

_IOWA = Document("Iowa Design Manual", "Iowa DOT Design Manual, Section 8C-3, High Tension Cable Guardrail")
_TXDOT = Document("TxDOT Roadway Design Manual", "TxDOT Roadway Design Manual, Section 17.3.1")
_TTI = Document("TTI 9-1002-5", "Texas A&M Transportation Institute, report 9-1002-5: only its abstract was read")
_SLIDES = OUR_RULE.at("room behind an older system (second-hand: undated training slides)")

LEAST_TL4_HEIGHT, TL4_HEIGHT_SOURCE = Quantity(36, INCH), _TTI.at("abstract")
SLOPED_CABLE_ROOM = Quantity(14, FOOT)
POST_ROOM = {"standard": Quantity(3.5, FOOT), "half": Quantity(2.0, FOOT)}


@dataclass(frozen=True)
class Heights:
    """Under `lowest` it meets no standard, and under `mash` NCHRP 350 at best."""

    source: Source
    lowest: Quantity
    mash: Quantity
    highest: Quantity | None = None


@dataclass(frozen=True)
class Kind:
    """`room` is `None` where the post spacing sets it, and `heights` where the maker does.

    An `older` kind met NCHRP 350 at best.
    """

    id: str
    noun: str
    room: Quantity | None
    room_source: Source
    heights: Heights | None = None
    older: bool = False

    @property
    def is_cable(self) -> bool:
        return self.id.endswith("cable")

    @property
    def is_concrete(self) -> bool:
        return self.id.endswith("concrete")


def _heights(clause: str, *inches: float) -> Heights:
    lowest, mash, *highest = (Quantity(each, INCH) for each in inches)
    return Heights(OUR_RULE.at(clause), lowest, mash, *highest)


KINDS = {
    kind.id: kind
    for kind in (
        Kind("cable", "high-tension cable barrier", Quantity(10, FOOT), _IOWA.at("Section 8C-3")),
        Kind("low_tension_cable", "low-tension cable barrier", Quantity(11.5, FOOT), _SLIDES, older=True),
        Kind(
            "weak_post_w_beam", "weak-post W-beam", Quantity(7, FOOT), _SLIDES,
            _heights("height of a weak-post W-beam", 27.75, 27.75), older=True,
        ),
        Kind(
            "w_beam", "guardrail", None, EXAMPLE,
            _heights("guardrail heights, after FHWA and TxDOT guidance", 27.75, 30, 32),
        ),
        Kind(
            "thrie_beam", "thrie-beam guardrail", None, OUR_RULE.at("a thrie-beam is given a W-beam's room"),
            _heights("thrie-beam heights, after a MASH test at 34 in", 31, 33),
        ),
        Kind(
            "portable_concrete", "precast concrete barrier", Quantity(5, FOOT), _TXDOT.at("Section 17.3.1"),
            _heights("height of a precast barrier", 32, 32),
        ),
        Kind(
            "concrete", "rigid barrier", Quantity(0, FOOT), PROPOSED_RDG.at("example problems"),
            _heights("least height of a rigid barrier (from memory, unverified)", 29, 29),
        ),
    )
}  # fmt: skip
