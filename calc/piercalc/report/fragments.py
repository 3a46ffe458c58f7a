"""The parts of a result as escaped HTML, shared by the page and the package. Their styles are in assets/shared.css."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress

from markupsafe import Markup

from piercalc.core.errors import UnreadableError
from piercalc.core.exhibits import Prose
from piercalc.core.parsing import parse_quantity
from piercalc.core.result import Result
from piercalc.core.steps import Input, Notice
from piercalc.core.units import Quantity, System
from piercalc.core.variables import Value
from piercalc.model import Column, Pier
from piercalc.report.charts.numbers import chart_sheet, csv_text
from piercalc.report.html import join, tag
from piercalc.report.sheets import sheet_html, table_head
from piercalc.report.symbols import Verbatim, symbols_html
from piercalc.report.working import working_html

__all__ = [
    "Verbatim",
    "chart_sheet",
    "csv_text",
    "inputs_html",
    "notices_html",
    "outputs_html",
    "prose_html",
    "sheet_html",
    "symbols_html",
    "working_html",
]

LinkAttributes = Callable[[str], Mapping[str, str]]
_IN_AN_AGENCYS_WORDS = ("profile_caveat",)  # notice codes


def is_nested(output: Value) -> bool:
    """Whether an output holds records, which its method's own tables show better."""
    return any(isinstance(item, Mapping | list | tuple) for item in _items(output))


def _items(output: Value) -> Sequence[object]:
    return output.value if isinstance(output.value, list | tuple) else [output.value]


def plain_outputs(result: Result) -> list[Value]:
    """The outputs that have a value and fit on a line. A notice says why any other is withheld."""
    outputs = result.outputs.values()
    return [each for each in outputs if any(item is not None for item in _items(each)) and not is_nested(each)]


def outputs_html(result: Result, system: System, part: slice = slice(None)) -> Markup:
    """An output with a value for each direction is left to its method's table."""
    single = [output for output in plain_outputs(result) if not isinstance(output.value, list | tuple)]
    rows = [
        tag("div", tag("dt", labelled(output)), tag("dd", symbols_html(output.text(system)))) for output in single[part]
    ]
    return tag("dl", rows, class_="pc-outputs") if rows else Markup()


def labelled(value: Value) -> Markup:
    label, symbol = symbols_html(value.var.label), value.var.symbol
    if symbol in ("", value.var.label):
        return label
    return join(label, " ", tag("i", symbols_html(symbol), class_="pc-symbol"))


def notices_html(
    result: Result, erratum_attributes: LinkAttributes, erratum_names: Mapping[str, str] | None = None
) -> Markup:
    """`erratum_attributes` gives the attributes of the link to an erratum, as in `{"href": "#erratum-" + id}`.

    On paper a link leads nowhere, so `erratum_names` can give each id the name that it is printed under.
    """
    items = [_notice(notice, erratum_attributes, erratum_names or {}) for notice in result.notices]
    return tag("ul", items, class_="pc-notices") if items else Markup()


def _notice(notice: Notice, erratum_attributes: LinkAttributes, erratum_names: Mapping[str, str]) -> Markup:
    parts = [tag("strong", f"{notice.severity.capitalize()}."), notice_text(notice)]
    if notice.erratum:
        name = erratum_names.get(notice.erratum, "the errata")
        parts.append(tag("a", f"See {name}", **erratum_attributes(notice.erratum)))
    return tag("li", join(parts, between=" "), class_=f"pc-{notice.severity}")


def notice_text(notice: Notice) -> Markup:
    message = Verbatim(notice.message) if notice.code in _IN_AN_AGENCYS_WORDS else notice.message
    clause = tag("span", f"({notice.source})", class_="pc-clause") if notice.source else None
    return join(symbols_html(message), clause, between=" ")


def prose_html(prose: Prose) -> Markup:
    """The points alone: the title is the caller's heading."""
    return tag("ul", (tag("li", symbols_html(point)) for point in prose.points), class_="pc-prose")


def inputs_html(result: Result, system: System) -> Markup:
    """Every input that the method read, as it was typed, with its origin."""
    first = {Pier.title: 0, Column.title: 1}
    return inputs_tables(sorted(result.inputs, key=lambda given: first.get(given.place, len(first))), system)


def inputs_tables(inputs: Iterable[Input], system: System) -> Markup:
    """A table for each part of the pier. They stand side by side where there is room, except one with citations."""
    places: dict[str, list[Input]] = {}
    for given in inputs:
        places.setdefault(given.place, []).append(given)
    tables: dict[str, list[Markup]] = {"pc-places": [], "pc-cited": []}
    for place, members in places.items():
        head = table_head(f"Inputs: {place}", (place, "Value", "Origin"))
        body = tag("tbody", (_input_row(given, system) for given in members))
        group = "pc-cited" if any(given.citation for given in members) else "pc-places"
        tables[group].append(tag("table", head, body, class_="pc-table pc-inputs"))
    return join(tag("div", some, class_=group) for group, some in tables.items() if some)


def _input_row(given: Input, system: System) -> Markup:
    origin = f"{given.origin}: {given.citation}" if given.citation else given.origin
    return tag(
        "tr",
        tag("th", labelled(given.value), scope="row"),
        tag("td", as_typed(given, system)),
        tag("td", origin, class_=f"pc-{given.origin}"),
    )


def as_typed(given: Input, system: System) -> str:
    """With the same value in the unit shown, if it was typed in another."""
    value = given.value
    if isinstance(value.value, Quantity):
        with suppress(UnreadableError):
            if parse_quantity(given.text).unit.symbol != value.var.shown(system).symbol:
                return f"{given.text} ({value.text(system)})"
    return given.text
