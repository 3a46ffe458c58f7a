"""The load path's verdict, in words."""

from __future__ import annotations

from collections.abc import Sequence

from piercalc.core.comparing import compared
from piercalc.core.formatting import listed
from piercalc.core.result import Headline
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.methods.capacity.lrfd import CAPACITY, CLAUSE
from piercalc.methods.capacity.method import HINGES
from piercalc.methods.load_path.row import Row

_PARTS = ("column", "base joint", "top joint", "foundation", "cap")


def left_out(rows: Sequence[Row]) -> list[str]:
    """The parts that are not checked, or not in every way. A joint that is only assumed is one."""
    open_rows = [row for row in rows if row.role == "assumed" or (row.role == "limit" and row.capacity is None)]
    return [part for part in _PARTS if any(row.title.lower().startswith(part) for row in open_rows)]


def headline(rows: Sequence[Row], force: Quantity, least: Quantity | None, trace: Trace) -> Headline:
    unchecked = left_out(rows)
    advice = f"Not checked: the {listed(unchecked)}." if unchecked else ""
    failing = [row for row in rows if row.role == "limit" and row.is_over]
    figures = f"{trace.show(force)} design force"
    if least:
        figures = f"{compared(CAPACITY.of(least), CAPACITY.least().of(force), trace.system)} design force"
    if failing:
        worst = max(failing, key=lambda row: row.ratio or float("inf"))
        if not least or least >= force:  # a typed or NCHRP capacity passes where the LRFD section does not
            assert worst.capacity is not None
            figures = f"{trace.show(worst.demand)} > {trace.show(worst.capacity)}"
        others = [row.title.lower() for row in failing if row is not worst]
        also = f"Also over capacity: {'; '.join(others)}. " if others else ""
        return Headline(f"{worst.title} fails", figures, "bad", CLAUSE, f"{also}{advice}".strip())
    if least and least < force:
        return Headline("The column fails", figures, "bad", CLAUSE, advice)
    if any(notice.code == HINGES for notice in trace.notices):
        advice = f"The foundation and the cap must take the forces listed. {advice}".strip()
        return Headline("Resists only by forming hinges", figures, "caution", CLAUSE, advice)
    if unchecked:
        return Headline(
            "Partly checked", figures, "caution", CLAUSE, f"{advice[:-1]}, which must take the forces listed."
        )
    return Headline("Every part resists", figures, "good", CLAUSE)
