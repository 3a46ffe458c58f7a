"""Which capacity a verdict rests on: a typed one, or one computed from the column."""

from __future__ import annotations

from dataclasses import dataclass, replace

from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.methods import registry
from piercalc.methods.capacity.method import HINGES, doubts_among
from piercalc.methods.case import Case
from piercalc.methods.load_path.least import carry_doubts, governing_part, least_capacity
from piercalc.methods.load_path.under_retrofit import doubt_supports
from piercalc.model.column_doubts import is_wrapped
from piercalc.model.pier import CAPACITY_METHODS
from piercalc.model.references import is_reference

MOVED_FACE = (
    "The collapse frequency is that of the pier before its retrofit. The added concrete is wider and nearer the "
    "traffic, so it is hit more often."
)
_SHEAR_PLANES = {"lrfd": "one shear plane", "nchrp": "two shear planes"}
_SAME_CAPACITY = 0.0005  # a computed capacity that is typed back, as it was printed, is the same one


@dataclass(frozen=True)
class Resistance:
    """`basis` is `typed`, `lrfd` or `nchrp`. `capacity` is `None` when the column cannot give one."""

    basis: str
    capacity: Quantity | None


def worst_capacity(case: Case) -> Quantity | None:
    """The least along the load path, under the worst load."""
    return case.pier.strut_capacity or least_capacity(case)


def resistance(case: Case, trace: Trace) -> Resistance:
    if strut := case.pier.strut_capacity:
        trace.note("capacity_typed", "The capacity typed for the strut, {capacity}, is used.", capacity=strut)
        warn_of_doubts(strut, case, trace)
        return Resistance("typed", strut)
    chosen, capacity = case.pier.capacity, worst_capacity(case)
    if part := governing_part(case):
        text = f"The capacity, {{capacity}}, is the load that the {part} can take, which is less than the column's."
        trace.note("capacity_beyond_column", text, capacity=capacity)
    elif isinstance(chosen, Quantity):
        text = "The typed capacity, {capacity}, is used. It must be the least of shear, flexure and the connections."
        trace.note("capacity_typed", text, capacity=chosen)
    elif capacity is None:
        trace.warn(
            "capacity_missing",
            "There is no capacity, so no collapse frequency. Type one, or let the column give one. {why}",
            why=case.result(registry.CAPACITY).reason or f"The {CAPACITY_METHODS[chosen]} is withheld for this column.",
        )
    else:
        trace.note(
            "capacity_computed",
            f"The capacity, {{capacity}}, is the {CAPACITY_METHODS[chosen]}'s at the worst load height. "
            f"It counts {_SHEAR_PLANES[chosen]}.",
            capacity=capacity,
        )
    if capacity is not None:
        warn_of_doubts(capacity, case, trace)
    return Resistance("typed" if isinstance(chosen, Quantity) else chosen, capacity)


def warn_of_doubts(capacity: Quantity, case: Case, trace: Trace) -> None:
    """Whatever is known against the capacity in use goes with every verdict that rests on it."""
    if case.pier.strut_capacity:
        _qualify_strut(case, trace)
        return
    carry_doubts(case, trace)
    if isinstance(case.pier.capacity, Quantity):
        doubt_jacket(case.pier.capacity, case, trace)
    column = case.result(registry.CAPACITY)
    if not column.findings:
        return
    lrfd, field = column["lrfd"], (case.pier.path_of("capacity"),)
    if isinstance(case.pier.capacity, Quantity):
        compare_typed(case.pier.capacity, lrfd, field, trace)
        # Whoever types a capacity answers for its hinges, so this is said but is no doubt.
        trace.repeat(*(each for each in column.notices if each.code == HINGES))
        return
    trace.doubt(
        "capacity_above_lrfd",
        "The NCHRP method ignores the column's ends and axial load. The LRFD method, which does not, gives {lrfd}.",
        when=capacity > lrfd, fields=field, lrfd=lrfd,
    )  # fmt: skip
    trace.repeat(*(replace(each, doubt=True) for each in (*column.doubts, *doubts_among(column.notices))))
    trace.warn(
        "capacity_qualified",
        "The column's capacity comes with warnings: read them before relying on it.",
        when=any(each.severity == "warning" and not each.code.startswith("profile_") for each in column.notices),
        outside=column.extrapolated,
    )


def _qualify_strut(case: Case, trace: Trace) -> None:
    strut, highest = case.pier.strengthening, case.profile.load_heights[1]
    trace.doubt(
        "reference_missing", "Nothing here can check a strut's capacity. Give the calculation that it comes from.",
        when=not is_reference(strut.source_of("capacity")), fields=(strut.path_of("reference"),),
    )  # fmt: skip
    trace.warn(
        "strut_below_load",
        "The strut is under {highest} tall, so the load can land on the bare column. The capacity must cover that.",
        when=strut.height < highest, highest=highest,
    )  # fmt: skip
    doubt_supports(case, trace)


def compare_typed(typed: Quantity, lrfd: Quantity, field: tuple[str], trace: Trace) -> None:
    trace.doubt(
        "capacity_above_column",
        "The typed capacity is more than the {lrfd} that the LRFD method gives for the column entered.",
        when=typed > lrfd * (1 + _SAME_CAPACITY), fields=field, lrfd=lrfd,
    )  # fmt: skip
    trace.note(
        "two_capacities",
        "The column entered gives {lrfd} by the LRFD method, but the typed {typed} is used. "
        "Clear the typed capacity, unless it is that of a weaker joint or footing.",
        when=typed < lrfd * (1 - _SAME_CAPACITY), fields=field, lrfd=lrfd, typed=typed,
    )  # fmt: skip


def doubt_moved_face(case: Case, trace: Trace) -> None:
    """For a pass that rests on the collapse frequency, which is that of the column as built."""
    if (surround := case.pier.surround) and not case.pier.strut_capacity:
        trace.doubt("retrofit_moves_face", MOVED_FACE, when=surround.moves_face)


def doubt_jacket(typed: Quantity, case: Case, trace: Trace) -> None:
    """Steel or fibre stops short of the footing and the cap, so the column inside still hinges at its own load."""
    if not is_wrapped(case.pier.column):
        return
    inside = case.unwatched().varied({"column.jacket": None}).result(registry.CAPACITY)
    if inside.findings:
        trace.doubt(
            "capacity_above_flexure",
            "A jacket adds only shear strength, and the column inside fails in flexure at {flexure}. "
            "The typed capacity is more than that.",
            when=typed > inside["lrfd_flexure"] * (1 + _SAME_CAPACITY), fields=(case.pier.path_of("capacity"),),
            source=OUR_RULE.at("a jacket adds only shear strength"), flexure=inside["lrfd_flexure"],
        )  # fmt: skip
