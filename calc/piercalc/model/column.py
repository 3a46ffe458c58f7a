"""The column, described once for every method."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from piercalc import glossary as g
from piercalc.core.errors import Doubt, Fault
from piercalc.core.fields import Choice, Count, Measure
from piercalc.core.formatting import in_sentence
from piercalc.core.record import Field, Gap, Record
from piercalc.core.units import FOOT, INCH, KSF, PERCENT, Quantity
from piercalc.core.variables import Var
from piercalc.model import column_conflicts, column_doubts
from piercalc.model.bars import BarSize
from piercalc.model.column_age import BY_YEAR, strength_in

_CIRCULAR, _RECTANGULAR = ("shape", "circular"), ("shape", "rectangular")
_ONE_RING, _TWO_SIDES = ("shape", "circular", "oblong"), ("shape", "rectangular", "oblong")
_ON_SHAFT = ("foundation", "shaft")
SUPPORT, STEEL, MATERIALS, RARE = "Height and ends", "Reinforcement", "Materials and load", "Less often needed"
SHAFT, AGE = "Shaft and soil", "Age, damage and jacket"

MATERIAL = Var(
    "Material",
    choices={
        "concrete": "Concrete",
        "hollow_concrete": "Hollow concrete",
        "steel": "Steel",
        "filled_tube": "Filled tube",
    },
)
JACKET = Var(
    "Jacket",
    help="A jacketed column takes a typed capacity and its reference. Enter the size over the jacket.",
    choices={"steel": "Steel", "frp": "Fibre wrap", "concrete": "Concrete"},
)
FOUNDATION = Var("Foundation", choices={"footing": "Footing", "shaft": "Drilled shaft"})
CLEAR_HEIGHT = (
    Var("Ground to cap", "H", FOOT, "In place of the height, when the depth to fixity is left to be estimated.")
    .accepts(0, 1_000, above=True)
    .usual(8, 200)
)
SOIL = Var(
    "Soil",
    help="To estimate the depth to fixity, if no embedment is entered.",
    choices={
        "clay": "Clay",
        "loose_sand": "Loose sand",
        "medium_sand": "Medium sand",
        "dense_sand": "Dense sand",
        "submerged_loose_sand": "Submerged loose sand",
        "submerged_medium_sand": "Submerged medium sand",
        "submerged_dense_sand": "Submerged dense sand",
    },
)
CLAY_STRENGTH = Var("Clay strength", "s_u", KSF, "Undrained shear strength.").accepts(0, 100, above=True).usual(0.1, 10)
SHAFT_DIAMETER = (
    Var("Shaft diameter", "D_s", INCH, "If it differs from the column's.").accepts(0, 1_200, above=True).usual(12, 180)
)
SHAFT_LENGTH = Var("Shaft length", "L_s", FOOT, "Below the ground.").accepts(0, 1_000, above=True).usual(5, 300)
YEAR_BUILT = Var(
    "Year built", help="A strength that is left blank is then assumed from the year, and marked so.", is_year=True
).accepts(1850, 2200)
BAR_LOSS = Var("Main bars lost", "p_b", PERCENT, "Share of their area, at the worst section.").accepts(0, 99)
TIE_LOSS = Var("Ties lost", "p_t", PERCENT, "Share of their area, at the worst section.").accepts(0, 99)
SPALL_DEPTH = Var("Spall depth", "t_s", INCH, "It is taken off the cover, on every face.").accepts(0, 24)
LOSSES = ("bar_loss", "tie_loss", "spall_depth")


class Shape(Choice):
    def format_of(self, raw: object) -> int:
        return 2 if isinstance(raw, str) and "oblong" in raw.lower() else self.since


class Column(Record):
    title = "Column"

    shape = Shape(g.SHAPE, screened=True)
    diameter = Measure(g.DIAMETER, when=_CIRCULAR, screened=True)
    depth = Measure(g.DEPTH, when=_TWO_SIDES, screened=True)
    width = Measure(g.WIDTH, when=_TWO_SIDES, screened=True)
    material = Choice(MATERIAL, default="concrete", since=2)
    foundation = Choice(FOUNDATION, default="footing", group=SUPPORT, since=2)
    height = Measure(g.HEIGHT, group=SUPPORT)
    embedment = Measure(g.EMBEDMENT, group=SUPPORT)
    ends = Choice(g.ENDS, group=SUPPORT)
    bar_size = BarSize(g.BAR_SIZE, group=STEEL)
    bars = Count(g.BARS, when=_ONE_RING, group=STEEL)
    bars_along_depth = Count(g.BARS_ALONG_DEPTH, when=_RECTANGULAR, group=STEEL)
    bars_along_width = Count(g.BARS_ALONG_WIDTH, when=_RECTANGULAR, group=STEEL)
    cover = Measure(g.COVER, group=STEEL)
    tie_type = Choice(g.TIE_TYPE, group=STEEL)
    tie_size = BarSize(g.TIE_SIZE, group=STEEL)
    tie_spacing = Measure(g.TIE_SPACING, group=STEEL)
    legs_parallel_to_depth = Count(g.LEGS_PARALLEL_TO_DEPTH, when=_TWO_SIDES, group=STEEL)
    legs_parallel_to_width = Count(g.LEGS_PARALLEL_TO_WIDTH, when=_TWO_SIDES, group=STEEL)
    concrete_strength = Measure(g.CONCRETE_STRENGTH, group=MATERIALS)
    steel_strength = Measure(g.STEEL_STRENGTH, group=MATERIALS)
    axial_load = Measure(g.AXIAL_LOAD, group=MATERIALS)
    soil = Choice(SOIL, when=_ON_SHAFT, group=SHAFT, since=2)
    clay_strength = Measure(CLAY_STRENGTH, when=("soil", "clay"), group=SHAFT, since=2)
    clear_height = Measure(CLEAR_HEIGHT, when=_ON_SHAFT, group=SHAFT, since=2)
    shaft_diameter = Measure(SHAFT_DIAMETER, when=_ON_SHAFT, group=SHAFT, since=2)
    shaft_length = Measure(SHAFT_LENGTH, when=_ON_SHAFT, group=SHAFT, since=2)
    year_built = Count(YEAR_BUILT, group=AGE, since=2)
    bar_loss = Measure(BAR_LOSS, group=AGE, since=2)
    tie_loss = Measure(TIE_LOSS, group=AGE, since=2)
    spall_depth = Measure(SPALL_DEPTH, group=AGE, since=2)
    jacket = Choice(JACKET, group=AGE, since=2)
    tie_strength = Measure(g.TIE_STRENGTH, same_as="steel_strength", group=RARE)
    service_load = Measure(g.SERVICE_LOAD, same_as="axial_load", group=RARE)
    aggregate = Measure(g.AGGREGATE, default="0.75 in", group=RARE)

    def is_from_year(self, name: str) -> bool:
        """Whether this is a strength that is left out, and so is assumed from the year built."""
        return name in BY_YEAR and not self.has(name) and self.has("year_built")

    def lacks(self, *names: str) -> list[Gap]:
        return super().lacks(*(name for name in names if not self.is_from_year(name)))

    def value_of(self, field: Field[Any]) -> Any:
        """Whatever reads a strength that is assumed from the year is put in doubt by it."""
        if not self.is_from_year(field.name):
            return super().value_of(field)
        year, trace = self.year_built, self._trace
        strength, source = strength_in(year, field.name)
        if trace and (self.place, field.name) not in trace.derived:
            trace.derived.add((self.place, field.name))
            with trace.preamble("Materials, from the year built"):
                trace.finding(field.var.of(strength), source, f"Assumed for unknown material of {year}.")
            trace.doubt(
                "strength_from_year",
                f"The {in_sentence(field.var.label)} is assumed to be {{strength}}, from the year built, {year}. "
                "Enter it from the plans or from tests.",
                source=source, fields=(self.path_of(field.name),), strength=strength,
            )  # fmt: skip
        return strength

    @property
    def other_build(self) -> str:
        """What it is, as in "a steel column", unless it is of solid concrete with no jacket."""
        if self.has("material") and self.material != "concrete":
            return f"a {in_sentence(MATERIAL.choices[self.material])} column"
        return "a jacketed column" if self.has("jacket") and self.jacket else ""

    @property
    def is_on_shaft(self) -> bool:
        return self.has("foundation") and self.foundation == "shaft"

    def has_lost(self, *names: str) -> bool:
        """Whether any of these losses, or with none named any loss at all, is entered and is more than nothing."""
        return any(self.has(name) and getattr(self, name).value > 0 for name in names or LOSSES)

    def lacks_for_shape(self, *names: str) -> list[Gap]:
        """Like `lacks`, for the shape, its size, and those of `names` that apply to that shape."""
        wanted = ("shape", "diameter", "depth", "width", *names)
        return self.lacks(*(name for name in wanted if self.applies(self.fields[name])))

    @property
    def along(self) -> Quantity:
        """The extent along the traffic."""
        return self.diameter if self.shape == "circular" else self.depth

    @property
    def across(self) -> Quantity:
        """The extent across the traffic."""
        return self.diameter if self.shape == "circular" else self.width

    @property
    def size(self) -> Quantity:
        """The diameter or least side."""
        return min(self.along, self.across)

    def conflicts(self) -> Iterator[Fault]:
        return column_conflicts.conflicts(self)

    def doubts(self) -> Iterator[Doubt]:
        return column_doubts.doubts(self)
