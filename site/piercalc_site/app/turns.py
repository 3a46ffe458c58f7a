"""The exchange that every host has with a page: actions go in, and what has changed comes out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import panel as pn

from piercalc_site.app.fragment import Fragment
from piercalc_site.app.page import Effect, Page
from piercalc_site.app.view import Action

PAGE_SLOT = "page"


@dataclass(frozen=True)
class Reply:
    """web/messages.d.ts describes the same fields for the scripts."""

    slots: list[str]
    html: dict[str, str]
    charts: dict[str, pn.pane.Bokeh]
    effects: list[Effect]
    failures: list[str]
    more: bool

    def sent_as(self, **carried: Any) -> dict[str, Any]:
        """Its fields, with a host's own form of those that JSON cannot carry."""
        return vars(self) | carried


class Turns:
    """Remembers the HTML that the browser has, so that a reply holds only what differs."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self._sent: dict[str, str] = {}

    def act(self, actions: Sequence[Action]) -> Reply:
        self.page.actions = list(actions)
        return self.reply()

    def resume(self) -> Reply:
        """Run the oldest piece of work that was put off."""
        if self.page.postponed:
            self.page.attempt(self.page.postponed.popleft())
        return self.reply()

    def start_afresh(self) -> None:
        """For a browser that has nothing yet."""
        self._sent = {}

    def reply(self) -> Reply:
        page = self.page
        parts = {PAGE_SLOT: page, **dict(page.descendants())}
        texts = {name: part.html for name, part in parts.items() if isinstance(part, Fragment)}
        changed = {name: text for name, text in texts.items() if text != self._sent.get(name)}
        charts = {name: part for name, part in parts.items() if name not in texts}
        reply = Reply(list(parts), changed, charts, page.effects, page.failures, bool(page.postponed))
        self._sent, page.effects, page.failures = texts, [], []
        return reply
