"""Text and tables as escaped HTML."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape

from piercalc.core.exhibits import Marked, Sheet

GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon eps zeta eta theta kappa lambda lam mu nu xi pi rho sigma tau phi chi psi "  # noqa: SIM905
        "omega Gamma Delta Theta Lambda Sigma Phi Psi Omega".split(),
        "αβγδεεζηθκλλμνξπρστϕχψωΓΔΘΛΣΦΨΩ",
        strict=True,
    )
)
SUBSCRIPT = r"[^\W_]+(?:(?:[,_]|(?<=\d)\.(?=\d))[^\W_]+)*"
_SUBSCRIPTED = re.compile(rf"(?<!\w)(\d*)([^\W\d_][^\W_]*[\u0300-\u036f′]*)_({SUBSCRIPT})")
_MINUS = re.compile(r"(?<![^\s(])-(?=\d)")
_WORDY_CELL = 24  # characters; a column with longer cells is prose
_CITATIONS = "pc-words pc-clause"  # They may be an agency's own text.


class Verbatim(str):
    """A user's own text. An underscore in it is only an underscore."""

    __slots__ = ()


def symbols_html(text: str) -> Markup:
    """Our own text, with `f_ACC` subscripted and newlines kept. A file's key, such as `tie_spacing`, is left alone."""
    if isinstance(text, Verbatim):
        return escape(text)
    safe = _MINUS.sub("−", str(escape(text)))
    return Markup((_SUBSCRIPTED.sub(_subscripted, safe) if "_" in safe else safe).replace("\n", "<br>"))


def _subscripted(match: re.Match[str]) -> str:
    factor, base, subscript = match.groups()
    base = GREEK.get(base, base)
    if len(base) > 2 and base.isascii() and base.islower():
        return match[0]
    return f"{factor}{base}<sub>{subscript.replace('_', ',')}</sub>"


def joined(parts: Iterable[str], separator: str = "") -> Markup:
    """Parts that are not `Markup` already are escaped."""
    return Markup(separator).join(parts)


def element(tag: str, content: str, css: str = "") -> Markup:
    opening = f'{tag} class="{css}"' if css else tag
    return Markup(f"<{opening}>{escape(content)}</{tag}>")


def _scrolling(table: Markup, label: str) -> Markup:
    """A table too wide for a phone scrolls alone, and a keyboard can reach it."""
    return Markup('<div class="pc-scroll" role="group" tabindex="0" aria-label="{}">{}</div>').format(label, table)


def sheet_html(sheet: Sheet, caption: bool = True) -> Markup:
    """With `caption=False` the title is left to screen readers, for a table under a heading of its own."""
    styles = [_style(sheet, column) for column in range(len(sheet.header))]
    head = "".join(_cell("th", text, css, "col") for text, css in zip(sheet.header, styles, strict=True))
    parts = [
        element("caption", symbols_html(sheet.title), "" if caption else "pc-unseen"),
        f"<thead><tr>{head}</tr></thead><tbody>",
        *(_row(row, styles) for row in sheet.rows),
        "</tbody>",
    ]
    if sheet.footer:
        parts += ["<tfoot>", *(_row(row, styles) for row in sheet.footer), "</tfoot>"]
    table = _scrolling(Markup(f'<table class="pc-table">{"".join(parts)}</table>'), sheet.title)
    note = element("p", symbols_html(sheet.note), "pc-aside") if sheet.note else ""
    return element("div", table + note, "pc-sheet")


def _text(cell: str | Marked) -> str:
    return cell.text if isinstance(cell, Marked) else cell


def _style(sheet: Sheet, column: int) -> str:
    """Numbers are set flush right, and words flush left."""
    if sheet.header[column] == "Clause":
        return _CITATIONS
    texts = [_text(row[column]) for row in sheet.rows if column < len(row)]
    has_digits = any(letter.isdigit() for text in texts for letter in text)
    return "pc-words" if column == 0 or not has_digits or any(len(text) > _WORDY_CELL for text in texts) else ""


def _row(row: Sequence[str | Marked], styles: Sequence[str]) -> str:
    padded: list[str | Marked] = [*row, *[""] * (len(styles) - len(row))]
    first, *others = padded
    cells = "".join(_cell("td", cell, css) for cell, css in zip(others, styles[1:], strict=True))
    return f"<tr>{_cell('th', first, styles[0], 'row')}{cells}</tr>"


def _cell(tag: str, cell: str | Marked, css: str, scope: str = "") -> str:
    content = str(escape(_text(cell)) if css == _CITATIONS else symbols_html(_text(cell)))
    if isinstance(cell, Marked):
        css = f"{css} pc-{cell.tone}{' pc-own' * cell.own}".strip()
        content += '<span class="pc-unseen"> (this case)</span>' * cell.own
    if not content:
        tag, scope = "td", ""  # An empty heading would be read out as one.
    attributes = (f' scope="{scope}"' if scope else "") + (f' class="{css}"' if css else "")
    return f"<{tag}{attributes}>{content}</{tag}>"
