"""The demand and capacity table, and the forces that the column passes on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from piercalc.core.exhibits import Exhibit, Marked, Sheet
from piercalc.core.formatting import against
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity, System
from piercalc.methods.load_path.envelope import Envelope
from piercalc.methods.load_path.row import Row
from piercalc.methods.load_path.statics import FORCES

_OVER = {
    "limit": Marked("fails", "bad"),
    "hinge": Marked("hinges", "caution"),
    "assumed": Marked("would fail", "caution"),
    "advice": Marked("over (advice)", "caution"),
}
_UNDER = {"limit": "passes", "hinge": "elastic", "assumed": "assumed", "advice": "within (advice)"}


def exhibits(rows: Sequence[Row], envelopes: Sequence[Envelope], force: Quantity, system: System) -> Iterator[Exhibit]:
    trace = Trace(system)
    yield Sheet(
        "load-path-checks",
        f"Demand and capacity under {trace.show(force)}",
        ["Part", "Demand", "Capacity", "Ratio", "Load at", "Basis"],
        [_cells(row, trace) for row in rows],
        note="Capacities are nominal (φ = 1). The column's moments are the elastic ones: where one is over the "
        "strength a hinge forms, and the mechanism decides.",
    )
    for envelope in envelopes:
        yield _forces(envelope, trace)


def _cells(row: Row, trace: Trace) -> list[str | Marked]:
    if row.capacity is None:
        return [row.title, trace.show(row.demand), "–", Marked("not checked", "caution"), row.place or "–", row.basis]
    ratio = "" if row.ratio is None else f"{against(row.ratio, 1, 3)}, "
    over = _OVER[row.role]
    verdict = Marked(ratio + over.text, over.tone) if row.is_over else ratio + _UNDER[row.role]
    return [row.title, trace.show(row.demand), trace.show(row.capacity), verdict, row.place or "–", row.basis]


def _forces(envelope: Envelope, trace: Trace) -> Sheet:
    rows = []
    for name, var in FORCES.items():
        peak = envelope.passed_on(name)
        hinged = trace.show(envelope.hinged[name].force) if envelope.forms_hinges else "no hinge"
        passed = "–" if name == "load_moment" else trace.show(peak.force)
        place = envelope.place(peak.at, trace) if peak.force.value else "–"
        rows.append([f"{var.label}, {var.symbol}", trace.show(envelope.elastic[name].force), hinged, passed, place])
    note = "Each is the largest over the load's positions, so they do not all act together."
    if envelope.post.on_shaft:
        note += " On a shaft, the forces passed to the top are 1.15 times the larger."
    return Sheet(
        "load-path-forces" + "-across" * bool(envelope.side),
        f"Forces under {trace.show(envelope.load)}{envelope.side}",
        ["Force", "Elastic", "After hinging", "Passed on", "Load at"],
        rows,
        note=note,
    )
