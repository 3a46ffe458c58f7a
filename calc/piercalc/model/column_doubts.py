"""Columns that could be built, but whose entries are hard to believe."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from piercalc.core.errors import Doubt
from piercalc.core.units import FOOT, INCH, KIP, KSI, PERCENT, Quantity
from piercalc.model.section import LAYOUT_FIELDS, area_of

if TYPE_CHECKING:
    from piercalc.model.column import Column

_SMALLEST_USUAL, LARGEST_USUAL = Quantity(8, INCH), Quantity(12, FOOT)
_LONGEST_USUAL_WALL = Quantity(300, FOOT)
_MOST_USUAL_AXIAL_SHARE = 0.35  # of f'c times the gross area
_HEAVY_LOSS = 25  # per cent


def doubts(column: Column) -> Iterator[Doubt]:
    for side, largest in (("diameter", LARGEST_USUAL), ("width", LARGEST_USUAL), ("depth", _LONGEST_USUAL_WALL)):
        if column.sound(side) and not _SMALLEST_USUAL <= getattr(column, side) <= largest:
            than = "more" if getattr(column, side) > largest else "less"
            text = f"A {side} of {column.raw[side]} is {than} than any usual pier has. Check its unit."
            yield column.doubt("size_unusual", text, side)
    yield from _losses(column)
    yield from _spalling(column)
    if column.sound("foundation") and column.is_on_shaft:
        yield from _shaft(column)
    yield from _unused(column)
    area = gross_area(column) if is_plain_concrete(column) else None
    if area and column.sound("axial_load", "concrete_strength"):
        share = column.axial_load.to(KIP) / (column.concrete_strength.to(KSI) * area)
        if share > _MOST_USUAL_AXIAL_SHARE:
            text = (
                f"An axial load of {column.raw['axial_load']} is {share:.0%} of the concrete's strength, which is more "
                "than a pier usually carries. It can raise the capacity, so check the number and its unit."
            )
            yield column.doubt("unusual_value", text, "axial_load")


def _losses(column: Column) -> Iterator[Doubt]:
    for loss, steel in (("bar_loss", "main bars"), ("tie_loss", "ties")):
        percent = getattr(column, loss).to(PERCENT) if column.sound(loss) else 0
        if percent > _HEAVY_LOSS:
            text = (
                f"With {column.raw[loss]} of the {steel} lost, bond and ductility are lost too. "
                "Only the area lost is counted."
            )
            yield column.doubt("heavy_section_loss", text, loss)
        elif 0 < percent < 1:
            text = f"A loss of {column.raw[loss]} is too small to measure. Check that it is not a fraction of 1."
            yield column.doubt("unusual_value", text, loss)


def _spalling(column: Column) -> Iterator[Doubt]:
    if column.sound("spall_depth", "cover") and column.spall_depth > column.cover:
        text = "The spalling is deeper than the cover, so the ties have lost their bond."
        yield column.doubt("heavy_section_loss", text, "spall_depth")


def _shaft(column: Column) -> Iterator[Doubt]:
    sides = [getattr(column, side) for side in ("diameter", "depth", "width") if column.sound(side)]
    if sides and column.sound("shaft_diameter") and column.shaft_diameter < max(sides):
        text = "The shaft is narrower than the column, whose section is taken to run down to the depth to fixity."
        yield column.doubt("shaft_narrower", text, "shaft_diameter")
    if sides and column.sound("embedment") and column.embedment < min(sides):
        text = (
            f"A shaft is seldom fixed within its own width of the ground. The embedment, {column.raw['embedment']}, "
            "must be its depth to fixity."
        )
        yield column.doubt("shaft_shallow", text, "embedment")


def _unused(column: Column) -> Iterator[Doubt]:
    if column.sound("soil", "embedment"):
        text = "The soil is not used: the embedment entered is the depth to fixity. Clear that to have it estimated."
        yield column.doubt("input_unused", text, "soil", harmless=True)
    if column.sound("clay_strength") and "soil" not in column.raw:
        text = "The clay strength is not used: it is for a drilled shaft whose soil is clay."
        yield column.doubt("input_unused", text, "clay_strength", harmless=True)
    steel = [name for name in LAYOUT_FIELDS if column.sound(name)]
    if (build := other_build(column)) and steel and not is_wrapped(column):
        text = f"The reinforcement is not used, since the capacity of {build} is typed."
        yield column.doubt("input_unused", text, steel[0], harmless=True)


def gross_area(column: Column) -> float | None:
    """In square inches, if the size is entered and accepted."""
    if column.sound("shape", "diameter") or column.sound("shape", "depth", "width"):
        return area_of(column.shape, column.along.to(INCH), column.across.to(INCH))
    return None


def other_build(column: Column) -> str:
    """As `Column.other_build`, but a bad entry says nothing instead of raising."""
    readable = all(column.sound(name) or name not in column.raw for name in ("material", "jacket"))
    return column.other_build if readable else ""


def is_plain_concrete(column: Column) -> bool:
    return not other_build(column)


def is_wrapped(column: Column) -> bool:
    """Whether it is solid concrete in a jacket of steel or fibre."""
    is_solid = "material" not in column.raw or (column.sound("material") and column.material == "concrete")
    return is_solid and column.sound("jacket") and column.jacket != "concrete"
