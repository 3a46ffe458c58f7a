"""A barrier in front of the pier, for one direction of traffic."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from piercalc.core.errors import Doubt, Fault, UnreadableError
from piercalc.core.fields import Choice, Measure, Number, Text
from piercalc.core.formatting import in_sentence
from piercalc.core.parsing import parse_number
from piercalc.core.record import Field, Record
from piercalc.core.units import FOOT, INCH
from piercalc.core.variables import Var

BUILT, OWN_VALUES = "Barrier as built or proposed", "Your own table values"
TESTED, RISK_LEFT = "Its standard", "Risk left behind it"

KIND = Var(
    "Kind of barrier",
    help="Blank is a W-beam at TL-3, and rigid concrete at TL-4 or TL-5.",
    choices={
        "w_beam": "W-beam, strong post",
        "weak_post_w_beam": "W-beam, weak post",
        "thrie_beam": "Thrie-beam",
        "cable": "Cable, high tension",
        "low_tension_cable": "Cable, low tension",
        "portable_concrete": "Precast concrete, loose or pinned",
        "concrete": "Rigid concrete",
    },
)
CONDITION = Var("Condition", help="A damaged barrier gets no credit.", choices={"sound": "Sound", "damaged": "Damaged"})
STANDARD = Var("Tested to", help="Blank takes MASH.", choices={"mash": "MASH", "nchrp_350": "NCHRP 350"})
REFERENCE = Var("Reference", help="The standard drawing or test report that gives its level. Height alone does not.")
GROUND = Var("Ground at a cable", choices={"flat": "Flatter than 6:1", "sloped": "6:1 or steeper"})
TRUCKS_THROUGH = Var(
    "Share of trucks that get through",
    "p",
    help="The owner's figure, 0 to 1. For scale: 0.17 of large trucks got through barriers designed for them, and "
    "about 0.5 through others (Transportation Research Record 2309, 2012).",
).accepts(0, 1)
CRASH_RATIO = Var(
    "Ratio of severe crashes",
    "r",
    help="The owner's figure: severe crashes with the barrier, its own included, over those without it.",
).accepts(0, 100)

LEVEL = Var(
    "Test level",
    help="Of a barrier that is there or proposed. Leave blank to lay out the one that the pier needs.",
    choices={"tl3": "TL-3 guardrail", "tl4": "TL-4 barrier", "tl5": "TL-5 rigid barrier"},
)
OFFSET = Var(
    "Barrier offset",
    "L_2",
    FOOT,
    "From this direction's lane edge, as for the pier, to the barrier's traffic face. Blank takes the shy line.",
).accepts(0, 10_000)
FLARE = Var("Flare rate", "a", help="Along the road to across it, as 20:1. Blank is parallel.").accepts(1, 1_000)
TANGENT = Var("Tangent length", "L_1", FOOT, "Parallel length upstream of the pier, before the flare.").accepts(
    0, 10_000
)
LENGTH = (
    Var("Length provided", "L_p", FOOT, "Along the road, upstream of the pier's leading face, without the terminal.")
    .accepts(0, 100_000)
    .usual(0, 5_000)
)
HEIGHT = (
    Var("Barrier height", "H", INCH, "Above today's pavement. With no height or kind, a guardrail is a new one.")
    .accepts(0, 240, above=True)
    .usual(18, 90)
)
WIDTH = (
    Var("Barrier width", "w", FOOT, "From the traffic face to the back, posts included.")
    .accepts(0, 20, above=True)
    .usual(0.5, 6)
)
BATTER = (
    Var("Batter", "t", INCH, "How far the top of a concrete face lies behind the barrier offset: 0 if it is vertical.")
    .accepts(0, 48)
    .usual(0, 24)
)
POST_SPACING = Var(
    "Post spacing",
    help="Of a guardrail. Standard is 6.25 ft (1.905 m).",
    choices={"standard": "Standard", "half": "Half"},
)
DEFLECTION = (
    Var("Design deflection", "δ", FOOT, "The tested value for the guardrail chosen.").accepts(0, 30).usual(0, 15)
)
RUNOUT = Var("Runout length", "L_R", FOOT).accepts(1, 5_000).usual(60, 800)
SHY_LINE = Var("Shy-line offset", "L_S", FOOT).accepts(0, 100).usual(2, 15)
STEEPEST_FLARE = Var("Steepest flare allowed", "a_min", help="As 20:1.").accepts(1, 1_000).usual(5, 50)
LATERAL_EXTENT = Var(
    "Lateral extent", "L_A", FOOT, "From the lane edge to the far face of the pier. Enter it for a skewed pier."
).accepts(0, 20_000, above=True)
TERMINAL = Var("Terminal length", "L_T", FOOT, "Of a guardrail, beyond its length-of-need point.").accepts(0, 200)


_POSTED, _CONCRETE = ("w_beam", "thrie_beam"), ("concrete", "portable_concrete")
# A field that only some kinds have: what to call those, and which they are.
_ONLY_FOR = {
    "post_spacing": ("strong-post guardrail", _POSTED),
    "deflection": ("barrier that is not rigid", [kind for kind in KIND.choices if kind != "concrete"]),
    "terminal": ("guardrail or a cable", [kind for kind in KIND.choices if kind not in _CONCRETE]),
    "batter": ("concrete barrier", _CONCRETE),
    "ground": ("high-tension cable", ("cable",)),
}


def kind_at(level: str) -> str:
    """The kind of a barrier that has none entered."""
    return "w_beam" if level == "tl3" else "concrete"


def unused_by(kind: str) -> list[str]:
    """The fields that mean nothing for a barrier of that kind."""
    return [name for name, (_, kinds) in _ONLY_FOR.items() if kind not in kinds]


class Level(Choice):
    def format_of(self, raw: object) -> int:
        return 2 if isinstance(raw, str) and "4" in raw else self.since


class Flare(Number):
    """`20:1`, or just 20: the length along the road for each unit across it."""

    def parse(self, raw: Any) -> float:
        if isinstance(raw, str) and ":" in raw:
            along, across = map(parse_number, raw.split(":", 1))
            if along <= 0 or across <= 0:
                raise UnreadableError("is out of range")
            raw = along / across
        return self.number(raw)

    def accepted(self) -> str:
        return "1:1 to 1,000:1, the length along the road first, as in 20:1"

    def from_form(self, text: str, unit: str) -> object:
        return text.strip()


class Replaced(Field[Mapping[str, Any]]):
    """Marks a barrier as a retrofit, and keeps the entry of the one that was there: `{}` if there was none."""

    def parse(self, raw: Any) -> Mapping[str, Any]:
        if not isinstance(raw, dict) or self.name in raw:
            raise UnreadableError("is not a barrier as built")
        if faults := Barrier(raw).faults:
            raise UnreadableError(f"has an error in its {faults[0].field}")
        return raw

    def accepted(self) -> str:
        return "a barrier's own keys and values, or {} for none"


class Barrier(Record):
    title = "Barrier"

    offset = Measure(OFFSET)
    flare = Flare(FLARE)
    tangent = Measure(TANGENT, default="0 ft")
    kind = Choice(KIND, group=BUILT, since=2)
    level = Level(LEVEL, group=BUILT)
    condition = Choice(CONDITION, group=BUILT, since=2)
    length = Measure(LENGTH, group=BUILT)
    height = Measure(HEIGHT, group=BUILT)
    batter = Measure(BATTER, default="0 in", group=BUILT)
    width = Measure(WIDTH, default="2 ft", group=BUILT)
    post_spacing = Choice(POST_SPACING, group=BUILT)
    ground = Choice(GROUND, group=BUILT, since=2)
    standard = Choice(STANDARD, group=TESTED, since=2)
    reference = Text(REFERENCE, group=TESTED, since=2)
    trucks_through = Number(TRUCKS_THROUGH, group=RISK_LEFT, since=2)
    crash_ratio = Number(CRASH_RATIO, group=RISK_LEFT, since=2)
    runout = Measure(RUNOUT, group=OWN_VALUES)
    shy_line = Measure(SHY_LINE, group=OWN_VALUES)
    steepest_flare = Flare(STEEPEST_FLARE, group=OWN_VALUES)
    lateral_extent = Measure(LATERAL_EXTENT, group=OWN_VALUES)
    deflection = Measure(DEFLECTION, group=OWN_VALUES)
    terminal = Measure(TERMINAL, default="12.5 ft", group=OWN_VALUES)
    replaces = Replaced(Var("Barrier before the retrofit"), since=2)

    def conflicts(self) -> Iterator[Fault]:
        if self.sound("batter", "width") and self.batter >= self.width:
            yield self.fault("the batter must be less than the barrier's width", "batter", "width")

    def doubts(self) -> Iterator[Doubt]:
        told_by = "kind" if "kind" in self.raw else "level"
        if self.sound(told_by):
            for name in filter(self.sound, unused_by(self.kind if told_by == "kind" else kind_at(self.level))):
                label, only = in_sentence(self.fields[name].var.label), _ONLY_FOR[name][0]
                text = f"The {label} is not used: only a {only} has one. Clear it, or correct the barrier's {told_by}."
                yield self.doubt("input_unused", text, name, told_by)
        if self.sound("kind", "level") and self.level == "tl5" and self.kind != "concrete":
            text = "Only rigid concrete counts as TL-5, so this barrier is checked as TL-3. Correct its kind or level."
            yield self.doubt("kind_contradicted", text, "level", "kind")
        if self.sound("tangent") and self.tangent.value and "flare" not in self.raw:
            text = "The tangent length is not used, because no flare is entered. The barrier is laid out parallel."
            yield self.doubt("input_unused", text, "tangent", harmless=True)
