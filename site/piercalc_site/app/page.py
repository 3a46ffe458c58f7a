"""The outermost fragment, and what the app can ask of the browser that shows it."""

from __future__ import annotations

import json
import traceback
from collections import deque
from collections.abc import Callable
from functools import cached_property
from typing import Any

import panel as pn
import param

from piercalc_site.app.fragment import Fragment

Effect = dict[str, Any]


class Page(Fragment):
    """A host shows it, sets its `actions`, and empties its three queues: see `Turns`."""

    on_device = param.Boolean(False, constant=True, doc="Python runs in the user's browser, and not on a server.")
    queued = param.Event(doc="There is something new in a queue.")  # type: ignore[no-untyped-call]

    def __init__(self, **params: Any) -> None:
        super().__init__(**params)
        self.effects: list[Effect] = []
        self.failures: list[str] = []
        self.postponed: deque[Callable[[], object]] = deque()
        self.failure_count = 0

    def __panel__(self) -> pn.viewable.Viewable:
        return self._component

    @cached_property
    def _component(self) -> pn.viewable.Viewable:
        from piercalc_site.app.panel_host import PageComponent  # The static site draws the page itself.

        return PageComponent(self)

    def emit(self, effect: str, **data: Any) -> None:
        """Ask the browser to do something once it has drawn the changes made so far."""
        json.dumps(data, allow_nan=False)  # Data that cannot be sent should fail in the caller.
        self.effects.append({**data, "effect": effect})
        self.queued = True

    def focus_field(self, path: str) -> None:
        self.emit("focus", selector=f'[data-path~="{path}"]')

    def download(self, name: str, mime: str, data: bytes) -> None:
        """Hand the user a file."""
        self.effects.append({"effect": "download", "name": name, "mime": mime, "bytes": data})
        self.queued = True

    def later(self, callback: Callable[[], object]) -> None:
        """Run a callback in a turn of its own, after the browser has this turn's changes and has sent its actions."""
        self.postponed.append(callback)
        self.queued = True

    def attempt(self, step: Callable[[], object]) -> None:
        """Run a step and report a fault in it, which must not cost the user the edits that follow."""
        try:
            step()
        except Exception:
            self.failures.append(traceback.format_exc())
            self.failure_count += 1
            self.queued = True
