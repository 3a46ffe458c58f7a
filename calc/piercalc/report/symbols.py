"""Our own text as HTML, with its symbols subscripted."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from markupsafe import Markup, escape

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


class Verbatim(str):
    """A user's own text. An underscore in it is only an underscore."""

    __slots__ = ()


@lru_cache(maxsize=2048, typed=True)
def symbols_html(text: str) -> Markup:
    """Our own text, with `f_ACC` subscripted and newlines kept. A file's key, such as `tie_spacing`, is left alone."""
    if isinstance(text, Verbatim):
        return escape(text)
    safe = _MINUS.sub("−", str(escape(text)))
    return Markup((_SUBSCRIPTED.sub(_subscripted, safe) if "_" in safe else safe).replace("\n", "<br>"))


def with_names_as_typed(html: str, names: Iterable[str]) -> Markup:
    """Undoes `symbols_html` for the user's own names, which our sentences and headings may hold anywhere."""
    for name in sorted(set(names), key=len, reverse=True):
        if (as_symbols := symbols_html(name)) != (as_typed := escape(name)):
            html = str(html).replace(as_symbols, as_typed)
    return Markup(html)


def _subscripted(match: re.Match[str]) -> str:
    factor, base, subscript = match.groups()
    base = GREEK.get(base, base)
    if len(base) > 2 and base.isascii() and base.islower():
        return match[0]
    return f"{factor}{base}<sub>{subscript.replace('_', ',')}</sub>"
