"""The page's small building blocks. They are made with `piercalc.report.html`, which escapes text."""

from __future__ import annotations

import re

from markupsafe import Markup

from piercalc.report.html import Content, tag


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
