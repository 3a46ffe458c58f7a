"""The page's small building blocks. Everything that is not already `Markup` is escaped."""

from __future__ import annotations

import re
from collections.abc import Iterable

from markupsafe import Markup, escape

Content = str | Iterable["Content"] | None
_VOID = {"input", "br"}


def join(*content: Content) -> Markup:
    return Markup("").join(item if isinstance(item, str) else join(*item) for item in content if item)


def tag(name: str, /, *content: Content, **attributes: object) -> Markup:
    """`class_="a"` and `data_path=...` become `class` and `data-path`. `None` and `False` leave an attribute out."""
    written = "".join(
        f" {key.rstrip('_').replace('_', '-')}" + ("" if value is True else f'="{escape(value)}"')
        for key, value in attributes.items()
        if value is not None and value is not False
    )
    return Markup(f"<{name}{written}>" + ("" if name in _VOID else f"{join(*content)}</{name}>"))


def element_id(text: str) -> str:
    return re.sub(r"[^\w]+", "-", text).strip("-")


def unseen(text: str) -> Markup:
    """Words for a screen reader alone."""
    return tag("span", text, class_="unseen")


def button(label: Content, action: str, *, kind: str = "outline", id: str | None = None, **data: object) -> Markup:
    """`kind` is `primary`, `outline` or `quiet`. The action's handler receives `data`, as text."""
    details = {f"data_{key}": value for key, value in data.items()}
    return tag("button", label, type="button", id=id, class_=f"button button-{kind}", data_action=action, **details)


def file_button(
    label: Content, action: str, *, id: str, accept: str, limit: int, kind: str = "outline", **data: object
) -> Markup:
    details = {f"data_{key}": value for key, value in data.items()}
    picker = tag("input", type="file", id=id, accept=accept, data_action=action, data_limit=limit, **details)
    return tag("label", label, picker, class_=f"button button-{kind} file-button")


def buttons(*content: Content) -> Markup:
    return tag("div", *content, class_="buttons")


def slot(name: str, **attributes: object) -> Markup:
    """A place for another pane."""
    return tag("div", data_slot=name, **attributes)


def card(title: Content, *content: Content, id: str, class_: str = "") -> Markup:
    return tag("section", tag("h2", title), *content, id=id, class_=f"card {class_}".strip())


def disclosure(title: Content, *content: Content, id: str, is_open: bool = False, **attributes: object) -> Markup:
    return tag("details", tag("summary", title), tag("div", *content), id=id, open=is_open, **attributes)


def alert(level: str, *content: Content) -> Markup:
    """`level` is `info`, `warning` or `error`."""
    return tag("div", *content, class_=f"alert alert-{level}")


def hint(*content: Content) -> Markup:
    return tag("p", *content, class_="hint")
