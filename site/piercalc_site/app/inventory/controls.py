"""The section's controls. Each sends the action `inventory`, and names its handler in `do`."""

from __future__ import annotations

from typing import Any

from markupsafe import Markup

from piercalc.report.html import Content, tag
from piercalc_site.app.markup import button

ACTION = "inventory"


def command(label: Content, do: str, **details: Any) -> Markup:
    return button(label, ACTION, do=do, **details)


def control(name: str, do: str, *content: Content, **attributes: object) -> Markup:
    """Any other element that acts. A field needs a path of its own, by which the page merges its keystrokes."""
    own = {"type": "button"} if name == "button" else {"data_path": f"{ACTION}.{attributes['id']}"}
    return tag(name, *content, data_action=ACTION, data_do=do, **own, **attributes)


def inline_select(label: str, do: str, choices: Markup) -> Markup:
    key = f"inventory-{do}"
    return tag("div", tag("label", label, for_=key), control("select", do, choices, id=key), class_="inline-field")
