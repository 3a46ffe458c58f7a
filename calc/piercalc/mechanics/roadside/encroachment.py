"""Reading an encroachment table, with the rules for traffic beyond its edges."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from piercalc import glossary as g
from piercalc.core.equation import Equation, equation
from piercalc.core.maths import Num, clip, maximum, where
from piercalc.core.sources import NCHRP_892, OUR_RULE, Source
from piercalc.core.table import Axis, Row, Table
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, PERCENT, Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.roadside.approach import Approach

FIRST_AADT = 1000
FEWEST_TRUCKS, MOST_TRUCKS = 5, 40  # %
TRUCKS_COVERED = g.TRUCKS.valid(FEWEST_TRUCKS, MOST_TRUCKS)
TWO_WAY_AADT = Var("Two-way traffic for the table", "AADT_2")


def encroachment_table(result: Var, source: Source, rows: Iterable[Row], value: str) -> Table:
    axes = Axis("aadt_two_way_veh_per_day", g.AADT), Axis("trucks_pct", g.TRUCKS)
    return Table(result, source, rows, value, *axes, block="highway_group")


@equation(TWO_WAY_AADT, NCHRP_892.at("notes to the encroachment tables"), AADT=g.AADT)
def one_way_doubled(AADT: Num) -> Num:
    """The table is for two-way traffic, so a one-way road's count is doubled."""
    return 2 * AADT


@equation(g.NUMBER, OUR_RULE.at("straight line to zero traffic"), E_1000=g.NUMBER, AADT=g.AADT)
def light_traffic(E_1000: Num, AADT: Num) -> Num:
    """Below the table's first row, encroachments fall in a straight line to zero."""
    return E_1000 * AADT / 1000


@cache
def _light_traffic_in(table: Table) -> Equation:
    """The same rule, printed in one table's symbol."""
    at_first_row = table.result.named(f"{table.result.symbol}_1000")
    return replace(light_traffic, result=table.result, parameters={"E_1000": at_first_row, "AADT": g.AADT})


@dataclass(frozen=True)
class Encroachments:
    """`past_table` is the traffic as a multiple of the table's last row, and 1 within the table."""

    per_year: Num
    past_table: Num


def encroachments(table: Table, approach: Approach, trace: Trace) -> Encroachments:
    """Encroachments a year from one direction, before the site factor."""
    one_way, group = approach.highway == "one_way", approach.group
    aadt = where(one_way, trace.step_if(one_way, one_way_doubled, AADT=approach.aadt).value, approach.aadt)
    last_aadt = where(group == "undivided", table.points(0, "undivided")[-1], table.points(0, "divided")[-1])
    _warn_beyond_table(table.source, aadt, last_aadt, approach.trucks, trace)
    row = clip(aadt, FIRST_AADT, last_aadt)
    column = Quantity(clip(approach.trucks.to(PERCENT), FEWEST_TRUCKS, MOST_TRUCKS), PERCENT)
    reading = trace.lookup(table, row, column, block=approach.block).value
    light = aadt < FIRST_AADT
    scaled = trace.step_if(light, _light_traffic_in(table), E_1000=reading, AADT=aadt).value
    return Encroachments(where(light, scaled, reading), maximum(aadt / last_aadt, 1))


def past_last_column(approach: Approach) -> Num:
    """The share of trucks as a multiple of the table's last column, and 1 within the table."""
    return maximum(approach.trucks.to(PERCENT) / MOST_TRUCKS, 1)


def _warn_beyond_table(source: Source, aadt: Num, last_aadt: Num, trucks: Quantity, trace: Trace) -> None:
    common = {"outside": True, "source": source}
    trace.warn(
        "aadt_below_table",
        "Two-way traffic of {aadt} a day is below the table's 1,000. A straight line to zero is used; the true curve "
        "lies above it, by about 10 % at 500.",
        when=aadt < FIRST_AADT, variable=g.AADT.label, aadt=aadt, **common,
    )  # fmt: skip
    trace.warn(
        "aadt_above_table",
        "Two-way traffic of {aadt} a day is past the table's last row, {last}, which is used. The trend is still "
        "rising in proportion there, so the risk is understated.",
        when=aadt > last_aadt, variable=g.AADT.label, aadt=aadt, last=last_aadt, **common,
    )  # fmt: skip
    trace.check_range(TRUCKS_COVERED, trucks, source, "The table's end column is read.", code="trucks_range")


def check_geometry(approach: Approach, source: Source, trace: Trace) -> None:
    """Warn of an offset or size beyond the crash probability table. Its equation extrapolates only upward."""
    for var, value, code, held, end in (
        (g.OFFSET.valid(2, 40), approach.offset, "offset_range", approach.offset.to(FOOT) > 40, Quantity(40, FOOT)),
        (g.SIZE.valid(1, 6), approach.size, "size_range", approach.size.to(FOOT) < 1, Quantity(1, FOOT)),
    ):
        trace.check_range(var, value, source, f"{trace.show(end)} is used, on the safe side.", when=held, code=code)
        trace.check_range(var, value, source, "The equation is extended.", when=np.logical_not(held), code=code)
