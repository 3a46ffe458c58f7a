"""The scalar settings of a profile, which are also what a project's `overrides` may hold."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.fields import Choice, Count, Flag, Measure, Number
from piercalc.core.record import Record
from piercalc.core.variables import Var
from piercalc.model.bars import BarSize

_SCOPE, _FORCE, _ADEQUATE, _RISK = "Scope", "Design force", "Deemed adequate", "Exemption by risk"
_OWN_RULES, _BARRIER = "The owner's further rules", "TL-5 barrier"
_ANY_BARRIER = "Any barrier"
_TOGETHER = "The owner's exemption needs every one of its conditions that is set."

SIZE_RULES = {"none": "No such rule", "over": "Area over the limit", "at_least": "Area at least the limit"}
RISK_RULES = {
    "collapse": "Collapse frequency",
    "hits": "Hit frequency (the older rule)",
    "hits_then_collapse": "Hit frequency, then collapse frequency",
    "none": "No exemption by risk",
}


def _measure(label: str, unit: u.Unit, most: float, group: str, help: str = "", *, zero: bool = False) -> Measure:
    return Measure(Var(label, "", unit, help).accepts(0, most, above=not zero), group=group)


def _least(label: str, unit: u.Unit, most: float, group: str, usual: tuple[float, float]) -> Measure:
    return Measure(Var(label, "", unit).accepts(0, most, above=True).usual(*usual).least(), group=group)


def _limit(label: str) -> Number:
    return Number(Var(label, help="A year.").accepts(1e-9, 0.1).usual(1e-9, 0.01), group=_RISK)


class Settings(Record):
    title = "Overrides"

    scope_distance = Measure(
        Var("In scope within", "", u.FOOT, "From the edge of the lane.").accepts(0, 1000, above=True).usual(15, 200),
        group=_SCOPE,
    )
    scope_clear_zone = Flag(Var("In scope in the clear zone too"), group=_SCOPE)
    scope_abutments = Flag(Var("Abutments are in scope"), group=_SCOPE)

    design_force = _least("Design force", u.KIP, 10_000, _FORCE, usual=(200, 3_000))
    load_height_low = _measure("Lowest load height", u.FOOT, 20, _FORCE, "Above the ground.")
    load_height_high = _measure("Highest load height", u.FOOT, 20, _FORCE, "Above the ground.")
    load_angle_low = _measure("Least load angle", u.DEGREE, 90, _FORCE, "From the pavement edge.", zero=True)
    load_angle_high = _measure("Greatest load angle", u.DEGREE, 90, _FORCE, "From the pavement edge.", zero=True)

    accept_soil_backed = Flag(Var("Adequate if backed by soil"), group=_ADEQUATE)
    accept_redundant = Flag(Var("Adequate if redundant"), group=_ADEQUATE)
    accept_barrier_wall = Flag(Var("Adequate if built as a TL-5 wall"), group=_ADEQUATE)
    size_rule = Choice(Var("Adequate by size", choices=SIZE_RULES), group=_ADEQUATE)
    size_thickness = _measure("Size rule: least thickness", u.FOOT, 100, _ADEQUATE)
    size_area = _measure("Size rule: plan area", u.SQUARE_FOOT, 10_000, _ADEQUATE)
    size_tie = BarSize(replace(g.TIE_SIZE, label="Size rule: least tie"), group=_ADEQUATE)
    size_tie_spacing = _measure("Size rule: widest tie spacing", u.INCH, 120, _ADEQUATE)
    size_spiral_pitch = _measure("Size rule: widest spiral pitch", u.INCH, 120, _ADEQUATE)

    risk_rule = Choice(Var("Exemption by risk", choices=RISK_RULES), group=_RISK)
    typical_limit = _limit("Limit for a typical bridge")
    critical_limit = _limit("Limit for a critical bridge")
    occupant_limit = _limit("Limit on severe or fatal crashes")

    exempt_speed = _measure("Exempt up to a design speed of", u.MPH, 100, _OWN_RULES, _TOGETHER)
    exempt_trucks = Number(
        Var("Exempt up to trucks a day", help=f"In each direction. {_TOGETHER}").accepts(0, 1_000_000), group=_OWN_RULES
    )
    exempt_columns = Count(Var("Exempt from a column count of", help=_TOGETHER).accepts(1, 100), group=_OWN_RULES)
    least_column_size = _measure(
        "Least column size", u.INCH, 1200, _OWN_RULES, "A smaller column in scope must be shielded or enlarged."
    )

    barrier_height = _least("Least barrier height", u.INCH, 120, _BARRIER, usual=(32, 90))
    tall_barrier_height = _least("Least height near the pier", u.INCH, 120, _BARRIER, usual=(32, 90))
    tall_barrier_within = _measure("Near the pier means within", u.FOOT, 100, _BARRIER)
    barrier_setback = _measure("Least setback", u.FOOT, 100, _BARRIER, "Less only in a retrofit.", zero=True)
    barrier_upstream = _measure("Least length upstream", u.FOOT, 1000, _BARRIER, zero=True)

    length_on_curve = Flag(
        Var("Use the length of need outside a curve", help="It is shorter than on a straight road."),
        group=_ANY_BARRIER, since=2,
    )  # fmt: skip
    length_in_clear_zone = Flag(
        Var("Shield only what is in the clear zone", help="The length of need is cut off there."),
        group=_ANY_BARRIER, since=2,
    )  # fmt: skip
    accept_partial_shielding = Flag(
        Var("Accept shielding in part", help="Where the directions still exposed are under the limit together."),
        group=_ANY_BARRIER, since=2,
    )  # fmt: skip


_SIZE = ("size_thickness", "size_area")
_SIZE_TIES = ("size_tie", "size_tie_spacing", "size_spiral_pitch")
_TALL_BARRIER = ("tall_barrier_height", "tall_barrier_within")
EXEMPTION = ("exempt_speed", "exempt_trucks", "exempt_columns")
OPTIONAL = {
    *_SIZE, *_SIZE_TIES, *_TALL_BARRIER, *EXEMPTION, "least_column_size", "barrier_setback", "barrier_upstream",
    "length_on_curve", "length_in_clear_zone", "accept_partial_shielding",
}  # fmt: skip
_IN_ORDER = (
    ("load_height_low", "load_height_high"),
    ("load_angle_low", "load_angle_high"),
    ("critical_limit", "typical_limit"),
    ("barrier_height", "tall_barrier_height"),
)


def contradictions(values: Mapping[str, Any]) -> Iterator[tuple[str, tuple[str, ...]]]:
    """What is wrong with a whole set of settings taken together, and the settings to blame."""
    for low, high in _IN_ORDER:
        if high in values and values[low] > values[high]:
            yield f"{low} must not be more than {high}", (low, high)
    if values["size_rule"] != "none" and not all(key in values for key in _SIZE):
        yield "a size rule needs size_thickness and size_area", ("size_rule", *_SIZE)
    for keys in (_SIZE_TIES, _TALL_BARRIER):
        if 0 < sum(key in values for key in keys) < len(keys):
            yield "give all of these or none", keys
