"""The column, described once for every method."""

from __future__ import annotations

from collections.abc import Iterator

from piercalc import glossary as g
from piercalc.core.errors import Doubt, Fault
from piercalc.core.fields import Choice, Count, Measure
from piercalc.core.record import Gap, Record
from piercalc.core.units import Quantity
from piercalc.model import column_conflicts, column_doubts
from piercalc.model.bars import BarSize

_CIRCULAR, _RECTANGULAR = ("shape", "circular"), ("shape", "rectangular")
_SUPPORT, _STEEL, _MATERIALS, _RARE = "Height and ends", "Reinforcement", "Materials and load", "Less often needed"


class Column(Record):
    title = "Column"

    shape = Choice(g.SHAPE, screened=True)
    diameter = Measure(g.DIAMETER, when=_CIRCULAR, screened=True)
    depth = Measure(g.DEPTH, when=_RECTANGULAR, screened=True)
    width = Measure(g.WIDTH, when=_RECTANGULAR, screened=True)
    height = Measure(g.HEIGHT, group=_SUPPORT)
    embedment = Measure(g.EMBEDMENT, group=_SUPPORT)
    ends = Choice(g.ENDS, group=_SUPPORT)
    bar_size = BarSize(g.BAR_SIZE, group=_STEEL)
    bars = Count(g.BARS, when=_CIRCULAR, group=_STEEL)
    bars_along_depth = Count(g.BARS_ALONG_DEPTH, when=_RECTANGULAR, group=_STEEL)
    bars_along_width = Count(g.BARS_ALONG_WIDTH, when=_RECTANGULAR, group=_STEEL)
    cover = Measure(g.COVER, group=_STEEL)
    tie_type = Choice(g.TIE_TYPE, group=_STEEL)
    tie_size = BarSize(g.TIE_SIZE, group=_STEEL)
    tie_spacing = Measure(g.TIE_SPACING, group=_STEEL)
    legs_parallel_to_depth = Count(g.LEGS_PARALLEL_TO_DEPTH, when=_RECTANGULAR, group=_STEEL)
    legs_parallel_to_width = Count(g.LEGS_PARALLEL_TO_WIDTH, when=_RECTANGULAR, group=_STEEL)
    concrete_strength = Measure(g.CONCRETE_STRENGTH, group=_MATERIALS)
    steel_strength = Measure(g.STEEL_STRENGTH, group=_MATERIALS)
    axial_load = Measure(g.AXIAL_LOAD, group=_MATERIALS)
    tie_strength = Measure(g.TIE_STRENGTH, same_as="steel_strength", group=_RARE)
    service_load = Measure(g.SERVICE_LOAD, same_as="axial_load", group=_RARE)
    aggregate = Measure(g.AGGREGATE, default="0.75 in", group=_RARE)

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
