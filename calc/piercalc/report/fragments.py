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
from piercalc.report.chart_numbers import chart_sheet, csv_text
from piercalc.report.markup import Verbatim, element, joined, sheet_html, symbols_html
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
        element("div", element("dt", _labelled(output)) + element("dd", symbols_html(output.text(system))))
        for output in single[part]
    ]
    return element("dl", joined(rows), "pc-outputs") if rows else Markup()


def _labelled(value: Value) -> Markup:
    label, symbol = symbols_html(value.var.label), value.var.symbol
    return (
        label + " " + element("i", symbols_html(symbol), "pc-symbol") if symbol not in ("", value.var.label) else label
    )


def notices_html(
    result: Result, erratum_attributes: LinkAttributes, erratum_names: Mapping[str, str] | None = None
) -> Markup:
    """`erratum_attributes` gives the attributes of the link to an erratum, as in `{"href": "#erratum-" + id}`.

    On paper a link leads nowhere, so `erratum_names` can give each id the name that it is printed under.
    """
    items = [_notice(notice, erratum_attributes, erratum_names or {}) for notice in result.notices]
    return element("ul", joined(items), "pc-notices") if items else Markup()


def _notice(notice: Notice, erratum_attributes: LinkAttributes, erratum_names: Mapping[str, str]) -> Markup:
    message = Verbatim(notice.message) if notice.code in _IN_AN_AGENCYS_WORDS else notice.message
    parts = [element("strong", f"{notice.severity.capitalize()}."), symbols_html(message)]
    if notice.source:
        parts.append(element("span", f"({notice.source})", "pc-clause"))
    if notice.erratum:
        attributes = joined(Markup(' {}="{}"').format(*pair) for pair in erratum_attributes(notice.erratum).items())
        parts.append(Markup("<a{}>See {}</a>").format(attributes, erratum_names.get(notice.erratum, "the errata")))
    return element("li", joined(parts, " "), f"pc-{notice.severity}")


def prose_html(prose: Prose) -> Markup:
    """The points alone: the title is the caller's heading."""
    return element("ul", joined(element("li", symbols_html(point)) for point in prose.points), "pc-prose")


def inputs_html(result: Result, system: System) -> Markup:
    """Every input that the method read, as it was typed, with its origin."""
    first = {Pier.title: 0, Column.title: 1}
    return inputs_tables(sorted(result.inputs, key=lambda given: first.get(given.place, len(first))), system)


def inputs_tables(inputs: Iterable[Input], system: System) -> Markup:
    """A table for each part of the pier. They stand side by side where there is room, except one with citations."""
    places: dict[str, list[Input]] = {}
    for given in inputs:
        places.setdefault(given.place, []).append(given)
    tables = {False: Markup(), True: Markup()}
    for place, members in places.items():
        head = joined(Markup('<th scope="col">{}</th>').format(title) for title in (place, "Value", "Origin"))
        tables[any(given.citation for given in members)] += Markup(
            '<table class="pc-table pc-inputs"><caption class="pc-unseen">Inputs: {}</caption>'
            "<thead><tr>{}</tr></thead><tbody>{}</tbody></table>"
        ).format(place, head, joined(_input_row(given, system) for given in members))
    return joined(
        element("div", tables[cited], "pc-cited" if cited else "pc-places") for cited in tables if tables[cited]
    )


def _input_row(given: Input, system: System) -> Markup:
    origin = f"{given.origin}: {given.citation}" if given.citation else given.origin
    row = Markup('<tr><th scope="row">{}</th><td>{}</td><td class="pc-{}">{}</td></tr>')
    return row.format(_labelled(given.value), as_typed(given, system), given.origin, origin)


def as_typed(given: Input, system: System) -> str:
    """With the same value in the unit shown, if it was typed in another."""
    value = given.value
    if isinstance(value.value, Quantity):
        with suppress(UnreadableError):
            if parse_quantity(given.text).unit.symbol != value.var.shown(system).symbol:
                return f"{given.text} ({value.text(system)})"
    return given.text
