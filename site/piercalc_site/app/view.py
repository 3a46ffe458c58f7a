"""The base of every view, and how actions find their handlers."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, ClassVar

import panel as pn

from piercalc_site.app.fragment import Fragment
from piercalc_site.app.page import Page
from piercalc_site.app.store import Store

LARGEST_UPLOAD = 400_000_000  # bytes
Action = Mapping[str, Any]
Handlers = dict[str, Callable[[Action], None]]


def handlers_of(owner: object) -> Handlers:
    """An object handles each action `name` for which it has a method `on_name`."""
    return {name[3:]: getattr(owner, name) for name in dir(type(owner)) if name.startswith("on_")}


class Controller:
    """Handles actions, and draws nothing."""

    def __init__(self, store: Store, page: Page) -> None:
        self.store, self.page = store, page


class View(pn.viewable.Viewer):
    """Fills its fragment, and again whenever one of its own parameters or one that it `reads` of the store's is set."""

    reads: ClassVar[tuple[str, ...]] = ()

    def __init__(self, store: Store, page: Page) -> None:
        super().__init__()
        self.store, self.page, self.fragment = store, page, Fragment()
        # Not only when the value changes: finding that out would compare whole projects at each keystroke.
        store.param.watch(self._redraw, list(self.reads), onlychanged=False)
        if own := [name for name in self.param if name != "name"]:
            self.param.watch(self._redraw, own, onlychanged=False)

    def __panel__(self) -> Fragment:
        return self.fragment

    def draw(self) -> None:
        raise NotImplementedError

    def _redraw(self, *_events: object) -> None:
        self.page.attempt(self.draw)


def uploaded_file(action: Action) -> Path | None:
    """Where the host put the file that the user picked, or `None` if it was refused for its size."""
    if action.get("too_large"):
        return None
    # Only a host can make a Path. Text would have come from the browser, and could name any file on a server.
    if not isinstance(action["file"], Path):
        raise TypeError("The action's file did not come from the host")
    return action["file"]


def take_upload(action: Action) -> bytes | None:
    """The bytes of that file, which is then deleted."""
    if not (file := uploaded_file(action)):
        return None
    try:
        return file.read_bytes()
    finally:
        file.unlink()
