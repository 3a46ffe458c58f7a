"""The one way that HTML is built, for the page and the package. Whatever is not already `Markup` is escaped."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial

from markupsafe import Markup, escape

Content = str | Iterable["Content"] | None
_VOID = {"br", "hr", "img", "input", "link", "meta", "wbr"}
_as_markup: Callable[[str], Markup] = partial(str.__new__, Markup)  # `Markup()` takes three times as long.


def tag(name: str, /, *content: Content, **attributes: object) -> Markup:
    """`class_="a"` and `data_path=...` become `class` and `data-path`. `None` and `False` leave an attribute out."""
    written = "".join([_attribute(key, value) for key, value in attributes.items()]) if attributes else ""
    if name in _VOID:
        return _as_markup(f"<{name}{written}>")
    return _as_markup(f"<{name}{written}>{''.join(_pieces(content))}</{name}>")


def join(*content: Content, between: str = "") -> Markup:
    """Lists are flattened, and whatever is empty or `None` is left out."""
    return _as_markup((str(escape(between)) if between else "").join(_pieces(content)))


def block(name: str, /, *content: Content, **attributes: object) -> Markup:
    """A tag with each piece on a line of its own: sentences stay apart, and a saved file can be compared by lines."""
    return tag(name, "\n", join(*content, between="\n"), "\n", **attributes)


@lru_cache(maxsize=1024, typed=True)  # A page repeats a few classes thousands of times.
def _attribute(key: str, value: object) -> str:
    if value is None or value is False:
        return ""
    return f" {key.rstrip('_').replace('_', '-')}" + ("" if value is True else f'="{escape(value)}"')


def _pieces(content: Iterable[Content]) -> Iterator[str]:
    for item in content:
        if not item:
            continue
        if isinstance(item, str):
            yield item if isinstance(item, Markup) else escape(item)
        else:
            yield from _pieces(item)
