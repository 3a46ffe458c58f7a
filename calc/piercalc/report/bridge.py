"""The whole bridge's total beside each pier's own figure, for the page, the package, a notebook and a terminal."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.core.exhibits import Marked, Sheet
from piercalc.core.formatting import against, figures
from piercalc.project.bridges import ERRATUM, Bridge
from piercalc.report.fragments import LinkAttributes
from piercalc.report.html import join, tag
from piercalc.report.sheets import sheet_html
from piercalc.report.symbols import Verbatim

_NOTE = "Collapses a year, with no barrier. Each pier keeps its own verdict, and an alternative is not counted."


def is_worth_showing(bridge: Bridge) -> bool:
    """The total of one pier is its own figure."""
    return len(bridge.shares) > 1


def bridge_title(bridge: Bridge) -> str:
    return f"The whole bridge, {bridge.structure}" if bridge.structure else "The whole bridge"


def bridge_sheet(bridge: Bridge) -> Sheet:
    def row(frequency: float | None, exempted: float | None, limit: float | None) -> list[str]:
        return [
            "not known" if frequency is None else _frequency(frequency, limit),
            "not known" if exempted is None else _frequency(exempted, limit) if exempted else "–",
            "–" if limit is None else figures(limit),
        ]

    rows = [[Verbatim(each.name), *row(each.frequency, each.exempted, each.limit)] for each in bridge.shares]
    total, exempted, limit = row(bridge.collapse_frequency, bridge.exempted_frequency, bridge.limit)
    label = "Total of those known" if bridge.unrated else "Total"
    footer: list[str | Marked] = [
        label,
        total,
        Marked(exempted, "caution") if bridge.is_over_limit else exempted,
        limit,
    ]
    header = ["Pier", "Collapse frequency", "Passing only as exempt", "Limit"]
    if bridge.exempted_frequency == 0:  # The column would hold only dashes.
        del footer[2]
        for cells in (header, *rows):
            del cells[2]
    return Sheet("bridge", Verbatim(bridge_title(bridge)), header, rows, [footer], _NOTE)


def _frequency(value: float, limit: float | None) -> str:
    return figures(value, 2, zeros=True) if limit is None else against(value, limit)


def bridge_html(bridge: Bridge, erratum_attributes: LinkAttributes | None, erratum_name: str = "the errata") -> Markup:
    """The verdict, any warning and the table. `bridge_title` is for the caller's heading."""
    headline = bridge.headline
    said = [tag("strong", f"{headline.words}:"), f"{headline.figures}.", headline.advice]
    if bridge.is_over_limit and erratum_attributes:
        said.append(tag("a", f"See {erratum_name}", **erratum_attributes(ERRATUM)))
    verdict = tag("p", join(said, between=" "), class_=f"pc-verdict pc-{headline.tone}")
    return tag("div", verdict, sheet_html(bridge_sheet(bridge), caption=False), class_="pc-bridge")
