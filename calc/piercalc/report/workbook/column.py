"""The column's strength: the capacity method's recorded steps, each linked to the cells that its numbers came from.

What the method found by trial or by search is pasted, beside a check that says when it is out of date.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from piercalc import glossary as g
from piercalc.core.maths import Num, maximum
from piercalc.core.result import Result
from piercalc.core.steps import Calculation, Check, Finding, Step
from piercalc.core.units import INCH, KIP, Quantity
from piercalc.core.variables import Var, as_quantity
from piercalc.mechanics.concrete import bending
from piercalc.mechanics.member import TENSION_AREA
from piercalc.methods.capacity import lrfd, shear
from piercalc.methods.capacity.method import AT_WORST_HEIGHT
from piercalc.methods.case import Case
from piercalc.model.bars import Bar
from piercalc.model.section import BAR_AREA, STEEL_AREA, bar_inset, tie_area
from piercalc.report.workbook.book import OUT_OF_DATE, Row
from piercalc.report.workbook.recorder import Recorder, up_to_date_if
from piercalc.report.workbook.terms import (
    NotCoveredError,
    Term,
    confirm,
    count_starting,
    value_of,
)

_INSET = g.SMALL_LENGTH.named("t", "From the face to the bars' centres")
_BALANCE, _LEAST_BALANCE = 0.001, 100  # a share of the force, and the least force in kip that it is taken of
_ROW_FORCES = (bending.row_force, bending.yielded_force)


class ColumnSheet:
    def __init__(self, case: Case, result: Result, changed: Num, trace: Recorder) -> None:
        """`changed` is whether any of the column's entries is."""
        self.trace, self.column, self.changed = trace, case.pier.column, changed
        self._known: list[tuple[str, Quantity]] = [("Design force", case.profile.design_force)]
        self._rows: list[Row] = []
        self._trials: dict[str, Row] = {}
        with trace.group("Bars"):
            self._take_entries()
        group = ""
        for step in _with_every_row_live(result.steps):
            with trace.group(step.group):
                if step.group != group:
                    group = step.group
                    self._face(turned=lrfd.SIDES[1] in group)
                self._replay(step)
        self.capacities: dict[object, Quantity] = {}  # by the name that a pier chooses it by
        for method, name in AT_WORST_HEIGHT.items():
            if (capacity := result[name]) is not None:
                self.capacities[method] = self._linked(result.outputs[name].var, capacity)
                confirm(self.capacities[method].to(capacity.unit), capacity.value, 1e-6)
        if value_of(self.stale):
            raise NotCoveredError("a trial value is out of balance as written")

    @property
    def stale(self) -> Num:
        return (count_starting([row.note for row in self._rows], OUT_OF_DATE) > 0) | self.changed

    def _take_entries(self) -> None:
        column = self.column
        for name, field in column.fields.items():
            if column.applies(field) and (column.has(name) or field.same_as or field.default):
                value = getattr(column, name)
                if isinstance(value, Bar):
                    area = BAR_AREA if name == "bar_size" else tie_area.parameters["At"]
                    self._keep(field.var, value.diameter, f"Diameter of {value}")
                    self._keep(area, value.area, f"Area of {value}")
                elif isinstance(as_quantity(value).value, Term):
                    self._known.append((field.var.label, as_quantity(value)))

    def _face(self, *, turned: bool) -> None:
        """A rectangle's sides change places for a load across the traffic."""
        sides = (self.column.across, self.column.along) if turned else (self.column.along, self.column.across)
        self._known += zip((g.DEPTH.label, g.WIDTH.label), sides, strict=True)

    def _replay(self, step: Step) -> None:
        var = step.result.var if not isinstance(step, Check) else None
        if isinstance(step, Calculation):
            parameters = step.equation.parameters
            arguments = {name: self._argument(parameters[name], number) for name, number in step.numbers.items()}
            result = self.trace.step(step.equation, **arguments)
            self._known.append((step.result.var.label, result))
            if step.equation is bending.axial_force:
                self._balance(bending.NEUTRAL_AXIS.label, result, self.column.axial_load, "N must equal the axial load")
            elif step.equation is shear.strength:
                label = shear.DEMAND.label
                self._balance(label, result, self._latest(label), "V_n must equal V_u")
        elif isinstance(step, Finding) and var and isinstance(step.result.value, Quantity):
            self._find(var, step.result.value, step)

    def _find(self, var: Var, value: Quantity, step: Finding) -> None:
        if var.label == _INSET.label:
            sizes = (self._latest(each.label).to(INCH) for each in (g.COVER, g.TIE_SIZE, g.BAR_SIZE))
            self._keep(var, Quantity(bar_inset(*sizes), INCH), step.how, step.source)
        elif var is TENSION_AREA and _same(self._latest(STEEL_AREA.label) / 2, value):
            self._keep(var, self._latest(STEEL_AREA.label) / 2, step.how, step.source)
        else:
            cell = self._paste(shear.DEMAND if var.symbol == shear.DEMAND.symbol else var, value, step.how)
            if var is lrfd.BASE_DEPTH:
                self._known.append((g.EMBEDMENT.label, cell))

    def _argument(self, var: Var, number: Num) -> Num:
        if isinstance(number, list):
            return [self._linked(var, Quantity(float(each), var.unit), skip=place) for place, each in enumerate(number)]
        return self._latest(var.label) if number is None else self._linked(var, Quantity(float(number), var.unit))

    def _linked(self, var: Var, value: Quantity, skip: int | None = None) -> Quantity:
        """The latest cell of that name and value, or else of a value too long to be the same by chance."""
        matches = [(label, cell) for label, cell in reversed(self._known) if _same(cell, value)]
        if skip is not None:  # One term of a sum over the rows of bars, of which several may be equal.
            rows = [cell for label, cell in self._known[self._last_axis :] if label == var.label]
            matches = [(var.label, cell) for cell in rows[skip : skip + 1] if _same(cell, value)]
        is_long = float(f"{value.value:.7g}") != value.value
        for label, cell in sorted(matches, key=lambda match: match[0] != var.label):
            if label == var.label or is_long:
                return cell
        if var.label == bending.ROW_DEPTH.label and self.column.shape in ("circular", "rectangular"):
            half, inset = self._latest(g.DEPTH.label).to(INCH) / 2, self._latest(_INSET.label).to(INCH)
            place = round((half.value - value.to(INCH)) / (half.value - inset.value), 12)
            return self._keep(var, Quantity(half - (half - inset) * place, INCH), "h/2 − (h/2 − t) × its place")
        if var is bending.row_force.parameters["As"]:
            area = next(cell for label, cell in self._known if label == BAR_AREA.label)
            return Quantity(area.value * round(value.to(area.unit) / area.value.value), area.unit)
        return (
            value if value.value == 0 or not value.unit.symbol else self._paste(var, value, "Worked out by piercalc.")
        )

    @property
    def _last_axis(self) -> int:
        return max(index for index, (label, _) in enumerate(self._known) if label == bending.NEUTRAL_AXIS.label)

    def _latest(self, label: str) -> Quantity:
        for known, cell in reversed(self._known):
            if known == label:
                return cell
        raise NotCoveredError(label)

    def _keep(self, var: Var, value: Quantity, note: str, source: object = "") -> Quantity:
        self._known.append((var.label, self.trace.row(var, value, note, source)))
        return self._known[-1][1]

    def _paste(self, var: Var, value: Quantity, how: str) -> Quantity:
        cell, row = self.trace.paste(var, value, how, self.changed)
        self._trials[var.label] = row
        self._known.append((var.label, cell))
        self._rows.append(row)
        return cell

    def _balance(self, trial: str, found: Quantity, wanted: Quantity, rule: str) -> None:
        """A trial value is checked by the balance that it was found for, so Goal Seek can find it anew."""
        gap = self.trace.row(
            g.FORCE.named("", "Out of balance"), Quantity(round((found - wanted).to(KIP), 3), KIP), rule
        ).to(KIP)
        holds = abs(gap) <= _BALANCE * maximum(wanted.to(KIP), _LEAST_BALANCE)
        self._trials[trial].note.content = up_to_date_if(holds)


def _same(cell: Quantity, value: Quantity) -> bool:
    if cell.unit.dimension != value.unit.dimension:
        return False
    number = value_of(cell.value) * cell.unit.size / value.unit.size
    return math.isclose(number, value.value, rel_tol=1e-7, abs_tol=1e-7)


def _with_every_row_live(steps: Sequence[Step]) -> Iterator[Step]:
    """The method shortens a yielded row's force. With another neutral axis the row may not yield."""
    calculations = [step for step in steps if isinstance(step, Calculation)]
    depths = (step.numbers["d"] for step in calculations if step.equation is bending.row_moment)
    for step in steps:
        if isinstance(step, Calculation) and step.equation in _ROW_FORCES:
            numbers = dict.fromkeys(bending.row_force.parameters) | {"As": step.numbers["As"], "d": next(depths)}
            yield replace(step, equation=bending.row_force, numbers=numbers, result=bending.BAR_FORCE.of(None))
        else:
            yield step
