"""Tables, charts and explanations as data, so that the page and the package show the same ones.

Numbers are already in the units shown. In any text here, a symbol such as `f_ACC` prints with its subscript.
An exhibit that is not `printed` is for exploring on the page, and is left out of the package.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from piercalc.core.maths import Num

Tone = Literal["good", "caution", "bad", "neutral"]


@dataclass(frozen=True)
class Marked:
    """A table cell with a tint. The words must carry the meaning without it. `own` outlines the user's case."""

    text: str
    tone: Tone = "neutral"
    own: bool = False


@dataclass(frozen=True)
class Sheet:
    """A table whose first column heads the rows. `folded` ones start closed on the page."""

    id: str
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str | Marked]]
    footer: Sequence[Sequence[str | Marked]] = ()
    note: str = ""
    folded: bool = False
    printed: bool = True


@dataclass(frozen=True)
class Scale:
    """A chart's axis. The label includes the unit."""

    label: str
    low: float
    high: float
    log: bool = False


@dataclass(frozen=True)
class Series:
    """`limit` is a reference line, `point` the user's own case, `markers` other cases, `region` a filled polygon.

    A limit, a region or a contour is labelled on the plot itself; the other kinds go in the legend.
    """

    label: str
    x: Num
    y: Num
    kind: Literal["line", "dashed", "contour", "limit", "point", "markers", "region"] = "line"
    tone: Tone = "neutral"


@dataclass(frozen=True)
class Chart:
    """Whoever shows a chart also offers its numbers as a table and as CSV."""

    id: str
    title: str
    x: Scale
    y: Scale
    series: Sequence[Series]
    note: str = ""
    printed: bool = True


@dataclass(frozen=True)
class Prose:
    """A short titled list, such as assumptions or how far to trust a number."""

    id: str
    title: str
    points: Sequence[str]
    folded: bool = False
    printed: bool = True


@dataclass(frozen=True)
class Download:
    """Full-precision columns for another program, offered as a CSV file named after `id`."""

    id: str
    title: str
    header: Sequence[str]
    columns: Sequence[Num]


Exhibit = Sheet | Chart | Prose | Download
