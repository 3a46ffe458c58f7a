"""The base of every view, and how actions find their handlers."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import panel as pn
from markupsafe import Markup

from piercalc_site.app.stage import Stage
from piercalc_site.app.store import Store

Action = Mapping[str, Any]


class Controller:
    """Handles each action `name` for which it has a method `on_name`."""

    def __init__(self, store: Store, stage: Stage) -> None:
        self.store, self.stage = store, stage

    def handlers(self) -> dict[str, Callable[[Action], None]]:
        return {name[3:]: getattr(self, name) for name in dir(type(self)) if name.startswith("on_")}


class View(pn.viewable.Viewer):
    """A pane of HTML in one of the page's slots, drawn again whenever the store publishes."""

    def __init__(self, store: Store, draw: Callable[[Store], Markup]) -> None:
        super().__init__()
        self._store, self._draw = store, draw
        self._pane = pn.pane.HTML(str(draw(store)))
        store.param.watch(self._refresh, "revision")

    def __panel__(self) -> pn.pane.HTML:
        return self._pane

    def _refresh(self, _event: object) -> None:
        self._pane.object = str(self._draw(self._store))


def take_upload(action: Action) -> bytes | None:
    """The bytes of the file that the user picked, or `None` if the page refused it for its size."""
    if action.get("too_large"):
        return None
    file = Path(action["file"])
    try:
        return file.read_bytes()
    finally:
        file.unlink()
