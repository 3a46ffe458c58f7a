"""What every kind of file is read into: the sites to screen, their traffic, and an account of the rows."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from piercalc import glossary as g
from piercalc.core.maths import Num

HIGHWAYS, ROAD_CLASSES = tuple(g.HIGHWAY.choices), tuple(g.ROAD_CLASS.choices)
CURVES, IMPORTANCES = tuple(g.CURVE.choices), tuple(g.IMPORTANCE.choices)

KM_IN_MILE = 1.609344

Columns = dict[str, Num]


class SetAside(NamedTuple):
    """An input row that was not used, and why."""

    line: int
    name: str
    reason: str


@dataclass
class Account:
    """What became of the input rows. `counts` describes the file, and `unjoined` is about the joined one."""

    rows: int
    rejected: list[SetAside]
    duplicates: list[SetAside] = field(default_factory=list)
    unjoined: list[SetAside] = field(default_factory=list)
    other_states: int = 0
    counts: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)  # a workbook's tables, the one that was read first

    @property
    def totals(self) -> str:
        repeated = f", {len(self.duplicates):,} repeated" if self.duplicates else ""
        return f"{self.rows:,} row{'s' * (self.rows != 1)}, {len(self.rejected):,} rejected{repeated}"


class Words(NamedTuple):
    """A column of text, as each row's place in a list."""

    texts: Sequence[str]
    codes: Num

    def at(self, row: int) -> str:
        return self.texts[int(self.codes[row])]


@dataclass(frozen=True)
class Sites:
    """One site for each output row: an agency's pier, or an inventory's bridge.

    `values` has a row a site: importance, capacity, diameter, columns, latitude, longitude, warnings, out_of_scope.

    `directions` has a row for each direction of traffic, in order of `site`, `road`, `layout` and `line`. A site has
    roads beneath it, a road has the layouts that it might have, and a layout has pier lines, whose directions add up.
    Its other columns are a direction's keys in a project file, and: `possible` (the line may not exist), `shared`
    (it stands between two roads), `across` (add the near lanes to the offset), `most_lanes` (for the low end),
    `least_hits` (a floor for the line's high end), and the bits `line_warnings`, `inferred`, `assumed`, `entered`.

    Numbers are in the glossary's units and a choice is its place in the list. NaN, or no column, means not known.
    """

    kind: str
    noun: str
    names: list[str]
    reasons: Words
    labels: Mapping[str, Words]
    values: Columns
    directions: Columns
    account: Account
    row_sites: Num
    row_lines: Num
    # What the file says of a site, as a project file's pier, given the rows of `directions` on one of its lines.
    pier: Callable[[int, range], dict[str, Any]]

    def lines(self, site: int) -> list[int]:
        """The lines of the file that describe a site."""
        return sorted(self.row_lines[self.row_sites == site].tolist())


def reasons_of(standard: Sequence[str], codes: Num, rejected: Sequence[tuple[int, SetAside]]) -> Words:
    """Each site's standard reason, or else the first of its rejected rows, which are given with their sites."""
    own: dict[int, str] = {}
    for site, row in rejected:
        own.setdefault(site, f"Line {row.line} was rejected: {row.reason}")
    codes = codes.copy()
    codes[list(own)] = np.arange(len(own)) + len(standard)
    return Words([*standard, *own.values()], codes)
