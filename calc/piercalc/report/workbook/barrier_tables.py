"""The barrier tables' readings as formulas, for a layout that is run on cells."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.maths import Num, maximum
from piercalc.core.table import Table
from piercalc.core.trace import Trace
from piercalc.core.units import MPH, Quantity
from piercalc.mechanics.barrier import tables
from piercalc.mechanics.barrier.site import Site
from piercalc.profile import Profile
from piercalc.report.workbook.recorder import Recorder
from piercalc.report.workbook.terms import any_of, call, choose, term_of, value_of


class Readings:
    """Stands in for the module `tables`. Each length is read once, though a site is laid out at two levels."""

    def __init__(self, trace: Recorder) -> None:
        self.trace = trace
        self._read: dict[tuple[int, str], Quantity] = {}

    def runout(self, site: Site, profile: Profile, trace: Trace) -> Quantity:
        return self._length("runout", site, profile)

    def shy_line(self, site: Site, profile: Profile, trace: Trace) -> Quantity:
        return self._length("shy_line", site, profile)

    def steepest_flare(self, site: Site, profile: Profile, trace: Trace, *, inside_shy_line: Num, rigid: bool) -> Num:
        if site.has("steepest_flare") or not site.has("flare"):
            return site["steepest_flare"] if site.has("steepest_flare") else None
        table, (inside, beyond_rigid, beyond_guardrail) = tables.table_of("flare", profile), tables.FLARES.values()
        past = site.speed.to(MPH) > table.points(0, inside)[-1]
        trace.doubt("flare_speed", "The flare table's last row is used, and may allow too steep a flare.", when=past)
        rates = (
            self.trace.reading(table, site.speed, block=block).value
            for block in (inside, beyond_rigid if rigid else beyond_guardrail)
        )
        note = "Read from ‘Barrier tables’, inside or beyond the shy line"
        return self.trace.row(table.result, choose(inside_shy_line, *rates), note, table.source).value

    def _length(self, name: tables.Name, site: Site, profile: Profile) -> Quantity:
        if site.has(name):
            own: Quantity = site[name]
            return own
        if (site.index, name) not in self._read:
            self._read[site.index, name] = self._tabled(tables.table_of(name, profile), site, banded=name == "runout")
        return self._read[site.index, name]

    def _tabled(self, table: Table, site: Site, *, banded: bool) -> Quantity:
        """Past the last speed the reading is #N/A, as the method gives none."""
        trace, blocks = self.trace, list(tables.BANDS.values()) if banded else [""]
        speeds, given = table.points(0, blocks[0]), site.speed.to(MPH)
        text = "The speed is below the barrier tables, so their first row is used."
        trace.note("barrier_low_speed", text, when=given < speeds[0], outside=True)
        speed = Quantity(maximum(given, speeds[0]), MPH)
        readings = trace.readings(table, speed, blocks=blocks)
        reading = readings[0]
        if banded:
            place = g.NUMBER.named("", "Traffic band")
            band = trace.row(place, tables.band_number(site.direction.aadt) + 1, "; ".join(blocks)).value
            reading = call("CHOOSE", band, *readings, value=value_of(readings[int(value_of(band)) - 1]))
        trace.doubt(
            "barrier_table_unverified",
            "At this speed, the runout and shy-line values could not be checked against any copy of their tables.",
            when=any_of(*(self._unverified(table, block, term_of(speed.value)) for block in blocks)),
        )
        return trace.row(table.result, Quantity(reading, table.result.unit), "Read from ‘Barrier tables’", table.source)

    def _unverified(self, table: Table, block: str, speed: Num) -> Num:
        """Whether a reading gives any weight to such a cell."""
        grid = self.trace.book.tables.grid(table, block)
        (points,), spans = grid.points, []
        for (row,), cell in grid.cells.items():
            if grid.provenance[cell] == "unverified":
                above = speed > points[row - 1] if row else True
                spans.append(above & (speed < points[row + 1]) if row + 1 < len(points) else above)
        return any_of(*spans)
