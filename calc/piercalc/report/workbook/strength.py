"""The capacity that the verdicts use: a cell that holds the column's, unless another is typed there."""

from __future__ import annotations

from dataclasses import dataclass, replace

from piercalc.core.maths import Num, minimum
from piercalc.core.result import Result
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, Quantity, System
from piercalc.methods import registry
from piercalc.methods.capacity.method import column_capacity
from piercalc.methods.case import Case
from piercalc.methods.collapse.resistance import compare_typed, doubt_jacket, warn_of_doubts, worst_capacity
from piercalc.methods.load_path.least import is_described
from piercalc.methods.load_path.method import LEAST
from piercalc.methods.load_path.statics import LOAD
from piercalc.model import Pier
from piercalc.model.column_doubts import is_wrapped
from piercalc.report.workbook.book import OUT_OF_DATE, Flags, converted
from piercalc.report.workbook.column import ColumnSheet
from piercalc.report.workbook.inputs import Entries, Input
from piercalc.report.workbook.recorder import Recorder
from piercalc.report.workbook.terms import Cell, any_of, count_starting, negated
from piercalc.report.workbook.verdicts import Verdict

_ANY_CAPACITY = Quantity(1.0, KIP)  # too little to raise a doubt by its size


@dataclass(frozen=True)
class Strength:
    """With no capacity, `capacity` is zero. `doubt` is whether anything is known against it."""

    capacity: Quantity
    known: Num
    doubt: Num
    stale: Num


def column_verdict(result: Result, column: ColumnSheet | None, changed: Num, system: System) -> Verdict:
    unit = result.outputs["lrfd"].var.shown(system)
    if not column:
        return Verdict.pasted(result, changed, result["lrfd"].to(unit), unit.symbol)
    lrfd = column.capacities["lrfd"]
    verdict = Verdict.pasted(result, column.stale, unit=unit.symbol)
    note = "By the LRFD method. Its trial values are pasted, so it turns red when the column changes."
    return replace(verdict, figure=converted(lrfd.value, lrfd.unit, unit), note=note)


def strength_of(
    case: Case, written: Case, entries: Entries, column: ColumnSheet | None, trace: Recorder, of_pier: Flags
) -> tuple[Input, Strength]:
    """The capacity has a cell even if it is computed or missing. `of_pier` takes the doubts about the whole pier."""
    if case.pier.strut_capacity:
        return _of_strut(case, written, entries, trace)
    pier, chosen, rated = case.pier, written.pier.capacity, written.result(registry.CAPACITY)
    field, own = Pier.fields["capacity"], column_capacity(written)
    is_computed = isinstance(chosen, str) and own is not None
    cell = entries.enter(entries.blocks[0], pier, field, column.capacities[chosen] if column and is_computed else own)
    cell.row.label += f" ({pier.source_of('capacity')})" * bool(pier.source_of("capacity"))
    pier.raw = {**pier.raw, "capacity": pier.raw.get("capacity", "")}
    typed = isinstance(chosen, Quantity) or (cell.changed if cell.formula is None else cell.typed_over)

    trace.only_if = typed
    if rated.findings:
        compare_typed(cell.used, column.capacities["lrfd"] if column else rated["lrfd"], ("capacity",), trace)
    doubt_jacket(cell.used, written, trace)
    if_typed = written.varied({"capacity": str(_ANY_CAPACITY)})
    _repeat_doubts(_ANY_CAPACITY, if_typed, trace)
    for doubt in if_typed.pier.all_doubts:
        if not doubt.harmless and doubt not in written.pier.all_doubts and doubt.code != "unusual_value":
            of_pier.add("A typed capacity", typed, doubt.message)
    if is_computed and own is not None:
        trace.only_if = negated(typed)
        _repeat_doubts(worst_capacity(written) or own, written, trace)
        cell.row.label += f", by the {field.var.choices[str(chosen)]} unless typed over"

    # Other entries might give a capacity to a column that has none.
    matters = rated.findings or isinstance(chosen, str) or is_described(written) or is_wrapped(written.pier.column)
    changed = entries.changed_within(pier.column.path, pier.path_of("load_path")) if matters else False
    least, overwritten = _least(cell.used, written, changed, trace)
    stale = any_of(changed, overwritten, column.stale if column else False)
    return cell, Strength(least, negated(cell.blank), trace.watch.doubts.raised, stale)


def _of_strut(case: Case, written: Case, entries: Entries, trace: Recorder) -> tuple[Input, Strength]:
    """A strut's capacity takes the place of the column's. Only the foundation can put it in doubt."""
    pier = case.pier
    cell = entries.cells[pier.strengthening.path_of("capacity")]
    _repeat_doubts(_ANY_CAPACITY, written, trace)
    stale = entries.changed_within(*map(pier.path_of, ("column", "load_path", "columns")))
    return cell, Strength(cell.used, True, trace.watch.doubts.raised, stale)


def _least(own: Quantity, written: Case, changed: Num, trace: Recorder) -> tuple[Quantity, Num]:
    """With the joints and typed capacities along the load path, and whether their pasted loads are out of date."""
    path = written.result(registry.LOAD_PATH).details if is_described(written) else None
    loads = {row.title.lower(): row.load for row in path.rows if row.load and row.role == "limit"} if path else {}
    if not loads:
        return own, False
    least = own.to(KIP)
    statuses: list[Cell] = []
    with trace.group("Along the load path"):
        for title, load in loads.items():
            var, how = LOAD.named("P", f"Load that reaches the {title} capacity"), "Found by trial."
            cell, row = trace.paste(var, load, how, changed)
            least, statuses = minimum(least, cell.to(KIP)), [*statuses, row.note]
        found = trace.row(LEAST, Quantity(least, KIP), "The least of the column's capacity and these", kind="result")
    return found, count_starting(statuses, OUT_OF_DATE) > 0


def _repeat_doubts(capacity: Quantity, case: Case, trace: Recorder) -> None:
    found = Trace(trace.system)
    warn_of_doubts(capacity, case, found)
    trace.repeat(*found.notices)
