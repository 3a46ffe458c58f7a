"""Entries of a pier that the rest of it contradicts."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from piercalc.core.errors import Doubt
from piercalc.core.units import FOOT, KIP, KSI, Quantity
from piercalc.model.column import LOSSES
from piercalc.model.column_doubts import LARGEST_USUAL, gross_area, other_build
from piercalc.model.references import is_reference
from piercalc.model.traffic_doubts import has_traffic_on_both_faces, traffic_doubts

if TYPE_CHECKING:
    from piercalc.model.pier import Pier

_LONGEST_LONE_COLUMN = Quantity(30, FOOT)
_MOST_SHEAR_STRESS = 0.25  # of f'c: the ceiling of LRFD Eq. 5.7.3.3-2, here taken over the whole section
_MOST_STEEL_STRESS = 6.0  # ksi over the outline: ours, about the shear yield of a Grade 50 tube with D/t of 10
_STRONG_CONCRETE = Quantity(6, KSI)


def doubts(pier: Pier) -> Iterator[Doubt]:
    yield from traffic_doubts(pier)
    if pier.sound("kind") or "kind" not in pier.raw:
        yield from _attestations(pier)
        if pier.sound("column"):
            yield from _wall_geometry(pier) if pier.is_wall else _column_geometry(pier)
    if pier.sound("capacity", "column"):
        yield from _capacity_beyond_section(pier)
        yield from _capacity_unreferenced(pier)
    yield from _reference_unused(pier)


def _attestations(pier: Pier) -> Iterator[Doubt]:
    def contradicted(text: str, *names: str) -> Doubt:
        return pier.doubt("attestation_contradicted", text, *names)

    redundant, soil_backed, barrier_wall = (
        pier.sound(flag) and getattr(pier, flag) for flag in ("redundant", "soil_backed", "barrier_wall")
    )
    if redundant and pier.is_wall:
        text = "The pier is attested to stand with one column gone, but a wall or an abutment has no column to lose."
        yield contradicted(text, "redundant")
    elif redundant and "columns" not in pier.raw:
        text = "The pier is attested to stand with one column gone, but the number of columns is not entered."
        yield contradicted(text, "columns", "redundant")
    if barrier_wall and not pier.is_wall and pier.sound("columns") and pier.columns == 1:
        text = "The pier is attested to be a TL-5 wall or to have a strut between its columns, but it is one column."
        yield contradicted(text, "barrier_wall")
    both_faces = has_traffic_on_both_faces(pier)
    if soil_backed and not pier.is_wall:
        text = "The pier is attested to be backed by soil, but it is entered as columns, not as a wall or an abutment."
        yield contradicted(text, "soil_backed")
    elif soil_backed and both_faces:
        yield contradicted("The pier is attested to be backed by soil, but traffic passes both faces.", "soil_backed")
    if both_faces and pier.kind == "abutment":
        yield contradicted("This is entered as an abutment, but traffic passes both of its faces.", "kind")


def _wall_geometry(pier: Pier) -> Iterator[Doubt]:
    if pier.column.sound("shape") and pier.column.shape == "circular":
        text = "A wall or an abutment is entered as one rectangle, but this one is circular."
        yield pier.doubt("kind_contradicted", text, "column.shape", "kind")
    if pier.sound("columns") and pier.columns > 1:
        text = f"The {pier.columns} columns are not counted, because a wall or an abutment counts as one."
        yield pier.doubt("input_unused", text, "columns", "kind")


def _column_geometry(pier: Pier) -> Iterator[Doubt]:
    column = pier.column
    count = pier.columns if pier.sound("columns") else 1
    if column.sound("depth") and column.depth > (LARGEST_USUAL if count > 1 else _LONGEST_LONE_COLUMN):
        text = f"A depth of {column.raw['depth']} is more than any usual column has. Check its unit, or enter a wall."
        yield pier.doubt("size_unusual", text, "column.depth")
    for side in ("diameter", "depth"):
        if pier.sound("length") and column.sound(side) and pier.length < getattr(column, side) * count:
            text = (
                f"A pier {pier.raw['length']} long cannot hold {count} columns of {column.raw[side]}. "
                "Enter its length over all the columns."
            )
            yield pier.doubt("pier_too_short", text, "length")


def _capacity_beyond_section(pier: Pier) -> Iterator[Doubt]:
    column = pier.column
    concrete = column.concrete_strength if column.sound("concrete_strength") else _STRONG_CONCRETE
    area = gross_area(column)
    typed = pier.capacity.to(KIP) if isinstance(pier.capacity, Quantity) else 0
    has_steel = column.sound("jacket") or (column.sound("material") and column.material in ("steel", "filled_tube"))
    if area and typed > (_MOST_STEEL_STRESS if has_steel else _MOST_SHEAR_STRESS * concrete.to(KSI)) * area:
        text = (
            f"A capacity of {pier.raw['capacity']} is more than a {'' if has_steel else 'concrete '}section of this "
            "size can have in shear. Check the capacity, the size and their units."
        )
        yield pier.doubt("capacity_beyond_section", text, "capacity")


def _capacity_unreferenced(pier: Pier) -> Iterator[Doubt]:
    if not isinstance(pier.capacity, Quantity):
        return
    column, reference = pier.column, is_reference(pier.source_of("capacity"))
    if (build := other_build(column)) and not reference:
        text = f"Nothing here can check the capacity of {build}. Give the calculation that it comes from."
        yield pier.doubt("reference_missing", text, "capacity_reference", "capacity")
    if any(column.sound(name) and column.has_lost(name) for name in LOSSES):
        text = "A typed capacity is not reduced for the section that is lost, so it must allow for that already."
        asked = "" if reference else " Give the calculation that does."
        yield pier.doubt("loss_not_counted", text + asked, "capacity_reference", "capacity", harmless=reference)


def _reference_unused(pier: Pier) -> Iterator[Doubt]:
    is_typed = "capacity" in pier.raw and not (pier.sound("capacity") and isinstance(pier.capacity, str))
    if pier.sound("capacity_reference") and pier.capacity_reference.strip() and not is_typed:
        text = "A capacity's reference is entered, but no capacity is typed."
        yield pier.doubt("input_unused", text, "capacity_reference", "capacity")
