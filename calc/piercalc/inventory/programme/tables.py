"""A programme's tables, for its CSV file, its workbook and the page."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from piercalc.core.maths import Num
from piercalc.core.units import Quantity, System
from piercalc.inventory.fields import LABEL_KEYS
from piercalc.inventory.groups import Groups
from piercalc.inventory.output.csv_file import csv_bytes
from piercalc.inventory.programme.appraisal import Appraisal
from piercalc.inventory.programme.choice import Programme
from piercalc.inventory.programme.works import OPTIONS
from piercalc.inventory.sites import Words
from piercalc.mechanics.money import PRICE_OF
from piercalc.methods.retrofit.quantities import ITEMS

NOT_PRICED = "not priced"


class TableColumn(NamedTuple):
    """`kind` says how its cells are shown: text, dollars, ratio, frequency, count or degrees."""

    key: str
    heading: str
    kind: str
    cells: list[Any]


def _numbers(key: str, heading: str, kind: str, values: Num) -> TableColumn:
    """What is not priced says so, since a blank would add up as zero."""
    if kind != "dollars":
        return TableColumn(key, heading, kind, values.tolist())
    return TableColumn(key, heading, kind, [each if each == each else NOT_PRICED for each in values.round().tolist()])


def _words(key: str, heading: str, words: Words, sites: Num) -> TableColumn:
    return TableColumn(key, heading, "text", [words.texts[code] for code in words.codes[sites].tolist()])


def _yes(key: str, heading: str, marked: Num) -> TableColumn:
    return TableColumn(key, heading, "text", np.where(marked, "yes", "no").tolist())


def _naming(appraisal: Appraisal, sites: Num) -> Iterator[TableColumn]:
    known = appraisal.screening.sites
    yield TableColumn("name", known.noun.capitalize(), "text", [known.names[site] for site in sites.tolist()])
    yield from (
        _words(key, key.capitalize(), known.labels[key], sites) for key in ("carries", "crosses") if key in known.labels
    )


def _placing(appraisal: Appraisal, sites: Num) -> Iterator[TableColumn]:
    known = appraisal.screening.sites
    for key in (key for key in ("state", *LABEL_KEYS) if key in known.labels):
        yield _words(key, key.capitalize(), known.labels[key], sites)
    yield from (
        _numbers(key, key.capitalize(), "degrees", known.values[key][sites]) for key in ("latitude", "longitude")
    )


def _pricing(programme: Programme, rows: Num) -> Iterator[TableColumn]:
    appraisal = programme.appraisal
    options = appraisal.options
    sites, cost, benefit = (options[key][rows] for key in ("site", "cost", "benefit"))
    yield from _naming(appraisal, sites)
    yield _words("option", "Option", Words(list(OPTIONS), options["option"]), rows)
    yield _numbers("cost", "Cost", "dollars", cost)
    yield _numbers("benefit", "Benefit", "dollars", benefit)
    yield _numbers("ratio", "Benefit / cost", "ratio", benefit / cost)
    yield _yes("visit_first", "Visit first", ~appraisal.is_measured[sites])
    yield _numbers("net_benefit", "Net present value", "dollars", benefit - cost)


def _building(appraisal: Appraisal, rows: Num, system: System) -> Iterator[TableColumn]:
    options = appraisal.options
    yield _numbers("collapses_removed", "Collapses removed a year", "frequency", options["collapses_removed"][rows])
    yield _numbers("crashes_removed", "Severe crashes removed a year", "frequency", options["crashes_removed"][rows])
    yield _numbers("piers", "Piers treated", "count", options["piers"][rows])
    for key, var in ((key, ITEMS[key]) for key in PRICE_OF if key in ITEMS):
        unit = var.shown(system)
        amounts, suffix = Quantity(options[key][rows], var.unit).to(unit), f" ({unit.symbol})" * bool(unit.symbol)
        yield _numbers(key + suffix, var.label + suffix, "ratio" if key == "concrete" else "count", amounts.round(2))


def chosen_table(programme: Programme, system: System) -> list[TableColumn]:
    appraisal, rows, sites = programme.appraisal, programme.chosen, programme.sites
    return [
        *_pricing(programme, rows),
        _numbers("collapse_loss", "Loss from a collapse", "dollars", appraisal.loss.total[sites]),
        _numbers("expected_loss", "Expected loss a year", "dollars", appraisal.yearly["planned"][sites]),
        *_building(appraisal, rows, system),
        *_placing(appraisal, sites),
    ]


def options_table(programme: Programme, system: System) -> list[TableColumn]:
    """By site in the ranking's order, and then by cost."""
    appraisal = programme.appraisal
    options = appraisal.options
    rows = np.lexsort((options["cost"], appraisal.screening.ranks[options["site"]]))
    cost, benefit, opens = options["cost"][rows], options["benefit"][rows], Groups(options["site"][rows]).starts
    more, better = (np.diff(each, prepend=0) for each in (cost, benefit))
    more[opens], better[opens] = cost[opens], benefit[opens]
    break_even = options["break_even"][rows]
    return [
        *_pricing(programme, rows),
        _yes("chosen", "Chosen", np.isin(rows, programme.chosen)),
        _numbers(
            "incremental_ratio", "Ratio over the next cheaper", "ratio", better / np.where(more > 0, more, np.nan)
        ),
        _numbers("break_even", "Collapse loss that breaks even ($)", "count", break_even.round()),
        *_building(appraisal, rows, system),
    ]


def sites_table(appraisal: Appraisal) -> list[TableColumn]:
    """The greatest expected loss first."""
    sites, loss, yearly = appraisal.sites, appraisal.loss, appraisal.yearly
    sites = sites[np.argsort(-yearly["planned"][sites], kind="stable")]
    visit_ranks = np.full(len(appraisal.at_stake), np.nan)
    visit_ranks[appraisal.to_visit] = np.arange(1, len(appraisal.to_visit) + 1)
    return [
        *_naming(appraisal, sites),
        _numbers("expected_loss", "Expected loss a year", "dollars", yearly["planned"][sites]),
        _numbers(
            "expected_loss_low",
            "… at the low end",
            "dollars",
            np.where(appraisal.is_measured, yearly["planned"], yearly["low"])[sites],
        ),
        _numbers("expected_loss_high", "… at the high end", "dollars", yearly["high"][sites]),
        _numbers("visit_rank", "Order of visits", "count", visit_ranks[sites]),
        _numbers("at_stake", "At stake in a visit", "dollars", appraisal.at_stake[sites]),
        _numbers("collapse_loss", "Loss from a collapse", "dollars", loss.total[sites]),
        *(_numbers(key, f"… {key}", "dollars", getattr(loss, key)[sites]) for key in loss._fields[:3]),
        _numbers("collapses", "Collapses a year, all piers", "frequency", yearly["collapses"][sites]),
        _numbers("crashes", "Severe crashes a year, all piers", "frequency", yearly["crashes"][sites]),
        _numbers("aadt_on_top", "AADT on top", "count", appraisal.works.deck["aadt_on_top"][sites]),
        *(_words(key, key.capitalize(), appraisal.screening.words(key), sites) for key in ("outcome", "status")),
        *_placing(appraisal, sites),
    ]


def programme_csv(programme: Programme, system: System = "us") -> bytes:
    columns = chosen_table(programme, system)
    prices = "examples" if programme.appraisal.prices.still_examples else "the owner's"
    rows = zip(*(column.cells for column in columns), strict=True)
    return csv_bytes([[*(column.key for column in columns), "prices"], *([*row, prices] for row in rows)])
