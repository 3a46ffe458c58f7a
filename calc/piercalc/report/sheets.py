"""Tables as HTML."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from markupsafe import Markup

from piercalc.core.exhibits import Marked, Sheet
from piercalc.report.html import Content, join, tag
from piercalc.report.symbols import symbols_html

_WORDY_CELL = 24  # characters; a column with longer cells is prose
_FIGURE = re.compile(r"[\d,.]+ \S+( up)?")  # A number stays on the line of its unit.
_CITATIONS = "pc-words pc-clause"  # They may be an agency's own text.


def sheet_html(sheet: Sheet, caption: bool = True) -> Markup:
    """With `caption=False` the title is left to screen readers, for a table under a heading of its own."""
    styles = [_style(sheet, column) for column in range(len(sheet.header))]
    head = (_cell("th", text, css, "col") for text, css in zip(sheet.header, styles, strict=True))
    table = tag(
        "table",
        tag("caption", symbols_html(sheet.title), class_=None if caption else "pc-unseen"),
        tag("thead", tag("tr", head)),
        tag("tbody", (_row(row, styles) for row in sheet.rows)),
        tag("tfoot", (_row(row, styles) for row in sheet.footer)) if sheet.footer else None,
        class_="pc-table",
    )
    return tag("div", scrolling(table, sheet.title), aside(sheet.note) if sheet.note else None, class_="pc-sheet")


def scrolling(table: Markup, label: str) -> Markup:
    """A table too wide for a phone scrolls alone, and a keyboard can reach it."""
    return tag("div", table, class_="pc-scroll", role="group", tabindex=0, aria_label=label)


def table_head(caption: str, headings: Iterable[Content]) -> Markup:
    """For a table whose caption is only for screen readers."""
    row = tag("tr", (tag("th", heading, scope="col") for heading in headings))
    return join(tag("caption", caption, class_="pc-unseen"), tag("thead", row))


def aside(text: str) -> Markup:
    return tag("p", symbols_html(text), class_="pc-aside")


def cell_text(cell: str | Marked) -> str:
    return cell.text if isinstance(cell, Marked) else cell


def _style(sheet: Sheet, column: int) -> str:
    """Numbers are set flush right, and words flush left."""
    if sheet.header[column] == "Clause":
        return _CITATIONS
    texts = [cell_text(row[column]) for row in sheet.rows if column < len(row)]
    has_digits = any(letter.isdigit() for text in texts for letter in text)
    return "pc-words" if column == 0 or not has_digits or any(len(text) > _WORDY_CELL for text in texts) else ""


def _row(row: Sequence[str | Marked], styles: Sequence[str]) -> Markup:
    padded: list[str | Marked] = [*row, *[""] * (len(styles) - len(row))]
    first, *others = padded
    cells = (_cell("td", cell, css) for cell, css in zip(others, styles[1:], strict=True))
    return tag("tr", _cell("th", first, styles[0], "row"), cells)


def _cell(name: str, cell: str | Marked, css: str, scope: str | None = None) -> Markup:
    content = cell_text(cell) if css == _CITATIONS else symbols_html(cell_text(cell))
    if isinstance(cell, Marked):
        css = f"{css} pc-{cell.tone}{' pc-own' * cell.own}".strip()
        if cell.own:
            content = join(content, tag("span", " (this case)", class_="pc-unseen"))
    elif not css and _FIGURE.fullmatch(cell):
        css = "pc-figure"
    if not content:
        name, scope = "td", None  # An empty heading would be read out as one.
    return tag(name, content, scope=scope, class_=css or None)
