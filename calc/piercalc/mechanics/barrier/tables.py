"""Runout length, shy line and steepest flare: from the user, else the agency, else the Roadside Design Guide."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, Protocol

import numpy as np

from piercalc import glossary as g
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import in_sentence
from piercalc.core.maths import Num
from piercalc.core.sources import Document, Source
from piercalc.core.table import Axis, Row, Table, read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, MPH, Quantity
from piercalc.mechanics.barrier.site import Site
from piercalc.model.barrier import RUNOUT, SHY_LINE, STEEPEST_FLARE
from piercalc.profile import Profile
from piercalc.profile.policy import cited

RDG = Document(
    "Roadside Design Guide",
    "AASHTO Roadside Design Guide, 4th edition: not seen; its values are from NCHRP 892 and from state manuals",
)
_SPEED = g.SPEED.named("V", "Speed")
_BAND = "aadt_band_veh_per_day"
BANDS = {
    "under_1000": "AADT under 1,000",
    "1000_to_4999": "AADT 1,000 to 4,999",
    "5000_to_10000": "AADT 5,000 to 10,000",
    "over_10000": "AADT over 10,000",
}
FLARES = {
    "inside_shy_line_a_per_b": "inside the shy line",
    "beyond_shy_line_rigid_a_per_b": "rigid, beyond the shy line",
    "beyond_shy_line_semirigid_a_per_b": "guardrail, beyond the shy line",
}
_SOURCES = {
    "runout": RDG.table("5-10(b)"),
    "shy_line": RDG.table("5-7"),
    "flare": Document("Indiana Design Manual", "Indiana DOT Design Manual, from a third-party copy").at("Fig. 49-4F"),
}
Name = Literal["runout", "shy_line", "flare"]


class Reader(Protocol):
    """This module, or the workbook's formulas for it."""

    def runout(self, site: Site, profile: Profile, trace: Trace) -> Quantity: ...
    def shy_line(self, site: Site, profile: Profile, trace: Trace) -> Quantity: ...
    def steepest_flare(
        self, site: Site, profile: Profile, trace: Trace, *, inside_shy_line: bool, rigid: bool
    ) -> float: ...


def runout(site: Site, profile: Profile, trace: Trace) -> Quantity:
    band = _band(site.direction.aadt) if site.direction.has("aadt") else None
    return _length("runout", site, profile, trace, band)


def shy_line(site: Site, profile: Profile, trace: Trace) -> Quantity:
    return _length("shy_line", site, profile, trace, "")


def steepest_flare(site: Site, profile: Profile, trace: Trace, *, inside_shy_line: bool, rigid: bool) -> float:
    table = table_of("flare", profile)
    inside, beyond_rigid, beyond_guardrail = FLARES.values()
    block = inside if inside_shy_line else beyond_rigid if rigid else beyond_guardrail
    if site.has("steepest_flare"):
        return float(site.override("steepest_flare", trace, table(site.speed, block=block)))
    last = Quantity(float(table.points(0, block)[-1]), MPH)
    flared = site.has("flare")
    trace.notice(
        "warning" if flared else "note",
        "flare_speed",
        "The flare table ends at {last}. Its last row is used, which may allow too steep a flare.",
        when=site.speed > last, outside=flared, doubt=flared, source=table.source, last=last,
    )  # fmt: skip
    return float(_read(table, site.speed, block, trace).value)


def tabled_lengths(mph: Num, aadt: Num, profile: Profile) -> tuple[Num, Num]:
    """The runout and the shy line for columns of directions, in feet. NaN past the tables' last speed."""
    bands = np.select([aadt > 10_000, aadt >= 5_000, aadt >= 1_000], [10_001, 5_000, 1_000], 0)
    cases, places = np.unique(mph + 1j * bands, return_inverse=True)

    def length(name: Name, speed: float, block: str) -> float:
        table = table_of(name, profile)
        first, last = table.points(0, block)[[0, -1]]
        return np.nan if speed > last else float(table(Quantity(max(speed, first), MPH), block=block).to(FOOT))

    runouts = np.array([length("runout", each.real, _band(each.imag)) for each in cases.tolist()])
    return runouts[places], np.array([length("shy_line", each.real, "") for each in cases.tolist()])[places]


def _band(aadt: float) -> str:
    return list(BANDS.values())[int(band_number(aadt))]


def band_number(aadt: Num) -> Num:
    """The published example puts 10,000 in the lower band. The other boundaries go to the longer runout."""
    return (aadt >= 1_000) + (aadt >= 5_000) + (aadt > 10_000)


def _length(name: Name, site: Site, profile: Profile, trace: Trace, block: str | None) -> Quantity:
    table = table_of(name, profile)
    speeds = table.points(0, _band(0) if block is None else block)
    first, last = Quantity(float(speeds[0]), MPH), Quantity(float(speeds[-1]), MPH)
    speed = max(site.speed, first)
    if site.has(name):
        tabled = None if block is None or speed > last else table(speed, block=block)
        own: Quantity = site.override(name, trace, tabled)
        return own
    if speed > last:
        wanted = [each for each in ("runout", "shy_line") if each == name or _ends_below(each, site, profile)]
        labels = " and ".join(in_sentence(site.barrier.fields[each].var.label) for each in wanted)
        raise NotEvaluatedError(
            f"{site.direction.place}: the barrier tables end at {trace.show(last)}. Enter your own {labels}.",
            map(site.barrier.path_of, wanted),
        )
    trace.note(
        "barrier_low_speed",
        "The barrier tables start at {first}, so that row is used.",
        when=site.speed < first, outside=True, first=first,
    )  # fmt: skip
    return _read(table, speed, block or "", trace)


def _ends_below(name: Name, site: Site, profile: Profile) -> bool:
    speeds = table_of(name, profile).points(0, _band(0) if name == "runout" else "")
    return not site.has(name) and bool(site.speed.to(MPH) > speeds[-1])


def _read(table: Table, speed: Quantity, block: str, trace: Trace) -> Quantity:
    provenance = {cell.provenance for cell in table.cells(speed, block=block)}
    trace.doubt(
        "barrier_table_unverified",
        "Above {speed}, the runout and shy-line values could not be checked against any copy of their tables. "
        "Confirm them, or enter your own.",
        when="unverified" in provenance, erratum="barrier-tables", speed=Quantity(70, MPH),
    )  # fmt: skip
    trace.note(
        "barrier_table_secondary",
        "Some table values are from copies of state manuals, not the Roadside Design Guide. You can enter your own.",
        when="secondary" in provenance, erratum="barrier-tables",
    )  # fmt: skip
    return trace.lookup(table, speed, block=block)


def table_of(name: Name, profile: Profile) -> Table:
    own = profile.barrier_tables.get(name)
    return _build(name, own, cited(profile.barrier_tables_citation)) if own else _built_in(name)


@lru_cache
def _built_in(name: Name) -> Table:
    return _build(name, read_rows(__file__, f"{name}.csv"), _SOURCES[name])


def _build(name: Name, rows: Sequence[Row], source: Source) -> Table:
    speed = Axis("speed_mph", _SPEED, "up_to" if name == "flare" else "linear")
    if name == "runout":
        banded = [{**row, "block": BANDS[row[_BAND]]} for row in rows]
        return Table(RUNOUT, source, banded, "runout_length_ft", speed, block="block")
    if name == "flare":
        stacked = [{**row, "block": block, "rate": row[column]} for column, block in FLARES.items() for row in rows]
        return Table(STEEPEST_FLARE, source, stacked, "rate", speed, block="block")
    return Table(SHY_LINE, source, rows, "shy_line_offset_ft", speed)
