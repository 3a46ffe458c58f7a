"""A programme as a workbook, with the prices and assumptions that made it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import IO, Any

from piercalc.core.documents import refusal
from piercalc.core.exhibits import Chart
from piercalc.core.units import System
from piercalc.core.work import Work, part
from piercalc.inventory.output.result import STATUSES
from piercalc.inventory.output.xlsx_file import MOST_SHEET_ROWS, basis, new_workbook, write_row
from piercalc.inventory.programme.choice import Programme
from piercalc.inventory.programme.tables import TableColumn, chosen_table, options_table, programme_csv, sites_table
from piercalc.inventory.programme.works import OPTIONS
from piercalc.inventory.rating.outcomes import OUTCOMES
from piercalc.mechanics.money import annuity

RULES = (
    "An option treats every pier that needs protection, and gives a guardrail to any whose occupants need one.",
    "A pier that is not measured needs protection if it reaches the limit at the planning case: the stricter limit, if "
    "its importance is not known.",
    "Loss from a collapse = deck area × its price + days closed × traffic × detour × the cost of a mile, for the roads "
    "on top and beneath, + deaths × the value of a life.",
    "Benefit = (collapses removed × that loss + severe crashes removed × their cost − upkeep) × the annuity factor.",
    "At most one option is chosen for each site, and none that costs more than it returns.",
)
_NUMBER_FORMATS = {
    "text": "General",
    "dollars": "$#,##0;-$#,##0",
    "ratio": "#,##0.0",
    "frequency": "0.000000",
    "count": "#,##0",
    "degrees": "0.0000",
}
_SPELLED = {"option": OPTIONS, "outcome": OUTCOMES, "status": STATUSES}
_INK, _PALE, _GREY, _AMBER = "#005ea2", "#e7f2fa", "#a9aeb1", "#faf3d1"
_ROWS_A_STEP, _LETTERS_A_LINE, _WIDEST, _MOST_DOTS = 300, 105, 90, 5_000


def write_programme_csv(programme: Programme, file: IO[bytes], system: System = "us") -> Work[None]:
    file.write(programme_csv(programme, system))
    yield 1


def write_programme_xlsx(programme: Programme, file: IO[bytes], system: System = "us") -> Work[None]:
    appraisal = programme.appraisal
    if max(len(appraisal.sites), len(appraisal.options["site"])) > MOST_SHEET_ROWS:
        raise refusal(f"A workbook holds at most {MOST_SHEET_ROWS:,} rows. Write CSV instead.")
    everywhere = f"{appraisal.screening.sites.noun.capitalize()}s"
    tables = {
        "Programme": chosen_table(programme, system),
        everywhere: sites_table(appraisal),
        "Options": options_table(programme, system),
    }
    with new_workbook(file) as book:
        styles = _styles(book)
        summary = book.add_worksheet("Summary")
        below = _write_summary(summary, programme, styles)
        for done, (title, columns) in enumerate(tables.items()):
            yield from part(_write_table(book.add_worksheet(title), columns, styles), done / 3, (done + 1) / 3)
        for title, columns in (("Prices", _prices(programme, system)), ("Basis", _basis(programme, system))):
            yield from part(_write_table(book.add_worksheet(title), columns, styles, filtered=False), 1, 1)
        if chart := programme.chart():
            curve = [
                TableColumn("", scale.label, "ratio", [float(each) for each in points])
                for scale, points in ((chart.x, chart.series[0].x), (chart.y, chart.series[0].y))
            ]
            yield from part(_write_table(book.add_worksheet("Curve"), curve, styles, filtered=False), 1, 1)
            summary.insert_chart(below, 0, _curve(book, chart))
        if len(programme.chosen) and not all(map(math.isnan, tables["Programme"][-1].cells)):
            summary.insert_chart(below + 18, 0, _map(book, {each: tables[each] for each in (everywhere, "Programme")}))


WRITERS = {"csv": write_programme_csv, "xlsx": write_programme_xlsx}


def _styles(book: Any) -> dict[str, Any]:
    right, wrapped = {"align": "right"}, {"text_wrap": True, "valign": "top"}
    heading = {"bold": True, "bottom": 1, "bg_color": _PALE, "text_wrap": True, "valign": "bottom"}
    styles: dict[str, dict[str, object]] = {
        kind: {"num_format": code, **({"align": "left", "indent": 1} if kind == "text" else right)}
        for kind, code in _NUMBER_FORMATS.items()
    }
    styles |= {
        "heading": heading | {"align": "left", "indent": 1},
        "number heading": heading | right,
        "prose": wrapped | {"align": "left", "indent": 1},
    }
    styles |= {"title": {"bold": True, "font_size": 15}, "note": wrapped | {"bg_color": _AMBER}}
    return {name: book.add_format(style) for name, style in styles.items()}


def _write_summary(sheet: Any, programme: Programme, styles: Mapping[str, Any]) -> int:
    """Returns the first free row."""
    appraisal = programme.appraisal
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 1)
    for place, width in enumerate((44, 16, 40)):
        sheet.set_column(place, place, width)
    write_row(sheet, 0, [f"Programme: {programme.headline}"], [styles["title"]])
    figures = [
        ("Budget", programme.budget, "dollars"),
        ("Cost", programme.cost, "dollars"),
        ("Benefit, in present dollars", programme.benefit, "dollars"),
        ("Benefit / cost", programme.benefit / programme.cost if programme.cost else math.nan, "ratio"),
        ("Expected loss removed (%)", programme.share_removed, "ratio"),
        ("No set of options could return more than", programme.bound, "dollars"),
        (f"{appraisal.screening.sites.noun.capitalize()}s planned for", len(appraisal.sites), "count"),
    ]
    for number, (label, figure, kind) in enumerate(figures, 2):
        write_row(sheet, number, [label, figure], [None, styles[kind]])
    start = len(figures) + 3
    for number, note in enumerate(notes := programme.notes, start):
        sheet.set_row(number, 3 + 15 * math.ceil(len(note) / _LETTERS_A_LINE))
        sheet.merge_range(number, 0, number, 2, note, styles["note"])
    return start + len(notes) + 1


def _write_table(
    sheet: Any, columns: Sequence[TableColumn], styles: Mapping[str, Any], *, filtered: bool = True
) -> Work[None]:
    cells = [
        [_SPELLED[each.key][cell] for cell in each.cells] if each.key in _SPELLED else each.cells for each in columns
    ]
    count = len(cells[0])
    for place, column in enumerate(columns):
        longest = (
            max((len(str(cell)) for cell in cells[place][:1_000]), default=0)
            if column.kind in ("text", "prose")
            else 11
        )
        sheet.set_column(place, place, min(max(longest + 5, 12), _WIDEST))
    sheet.set_row(0, 48 if filtered or columns[0].kind == "ratio" else 18)
    headings = [styles["heading" if column.kind in ("text", "prose") else "number heading"] for column in columns]
    write_row(sheet, 0, [column.heading for column in columns], headings)
    sheet.freeze_panes(1, int(filtered))
    sheet.set_landscape()
    sheet.repeat_rows(0)
    if columns[0].kind != "ratio":
        sheet.fit_to_pages(2 if filtered else 1, 0)
    if filtered and count:
        sheet.repeat_columns(0)
        sheet.autofilter(0, 0, count, len(columns) - 1)
    formats = [styles[column.kind] for column in columns]
    for number, row in enumerate(zip(*cells, strict=True), 1):
        if not filtered:
            sheet.set_row(number, 15 * math.ceil(max(len(str(cell)) for cell in row) / _WIDEST))
        write_row(sheet, number, row, formats)
        if number % _ROWS_A_STEP == 0:
            yield number / count


def _listed(headings: Sequence[str], rows: Iterator[Sequence[object]]) -> list[TableColumn]:
    columns = zip(*rows, strict=True)
    return [TableColumn("", heading, "prose", list(cells)) for heading, cells in zip(headings, columns, strict=True)]


def _prices(programme: Programme, system: System) -> list[TableColumn]:
    prices = programme.appraisal.prices

    def rows() -> Iterator[Sequence[object]]:
        for name, label, text, is_example in prices.listed(system):
            yield label, text, "An example only" if is_example else "The owner's" if text else "Not entered", name
        yield "Annuity factor", f"{annuity(prices):.4f}", "From the rate and the years", ""

    return _listed(("Price", "Value", "Whose", "Key in a prices file"), rows())


def _basis(programme: Programme, system: System) -> list[TableColumn]:
    appraisal = programme.appraisal

    def rows() -> Iterator[Sequence[object]]:
        yield from (("Rule", rule) for rule in RULES)
        for name, field in appraisal.works.case.fields.items():
            if name.endswith("_low"):
                value = field.var.of(getattr(appraisal.works.case, name)).text(system)
                yield f"Planning case: {name.removesuffix('_low').replace('_', ' ')}", value
        yield from basis(appraisal.screening, system, appraisal.keep)

    return _listed(("Item", "Value"), rows())


def _framed(book: Any, title: str, x: Mapping[str, object], y: Mapping[str, object], height: int) -> Any:
    chart = book.add_chart({"type": "scatter"})
    plain = {"major_gridlines": {"visible": True, "line": {"color": "#dfe1e2"}}, "label_position": "low"}
    chart.set_title({"name": title, "name_font": {"size": 12}})
    chart.set_x_axis({**plain, **x})
    chart.set_y_axis({**plain, **y})
    chart.set_legend({"position": "bottom"})
    chart.set_size({"width": 700, "height": height})
    return chart


def _dots(colour: str, size: int) -> dict[str, object]:
    return {"type": "circle", "size": size, "fill": {"color": colour}, "border": {"none": True}}


def _curve(book: Any, exhibit: Chart) -> Any:
    axes = ({"name": scale.label, "min": 0, "num_format": "General"} for scale in (exhibit.x, exhibit.y))
    chart, last = _framed(book, exhibit.title, next(axes), next(axes), 340), len(exhibit.series[0].x)
    places = {"categories": ["Curve", 1, 0, last, 0], "values": ["Curve", 1, 1, last, 1]}
    line = {"line": {"color": _INK, "width": 2}, "marker": {"type": "none"}}
    chart.add_series({"name": exhibit.series[0].label, **places, **line})
    own, sheet = exhibit.series[1], book.get_worksheet_by_name("Curve")
    write_row(sheet, last + 2, [round(own.x[0], 3), round(own.y[0], 1), own.label])
    places = {"categories": ["Curve", last + 2, 0, last + 2, 0], "values": ["Curve", last + 2, 1, last + 2, 1]}
    chart.add_series({"name": own.label, **places, "marker": _dots("#b50909", 9)})
    return chart


def _map(book: Any, tables: Mapping[str, Sequence[TableColumn]]) -> Any:
    """Each table ends with its latitudes and longitudes. The last holds the chosen sites."""
    *_, north, east = tables["Programme"]
    axes = []
    for column in (east, north):
        known = [each for each in column.cells if not math.isnan(each)] or [0]
        ends = {"min": math.floor(2 * min(known) - 0.5) / 2, "max": math.ceil(2 * max(known) + 0.5) / 2}
        axes.append({"name": f"{column.heading} (°)", "num_format": "0.0", "crossing": "min", **ends})
    chart = _framed(book, "Where the programme is", axes[0], axes[1], 480)
    for (title, columns), marker in zip(tables.items(), (_dots(_GREY, 3), _dots(_INK, 7)), strict=True):
        last, place = min(len(columns[0].cells), _MOST_DOTS), len(columns) - 1
        places = {"categories": [title, 1, place, last, place], "values": [title, 1, place - 1, last, place - 1]}
        chart.add_series({"name": title, **places, "marker": marker})
    return chart
