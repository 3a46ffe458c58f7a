"""What the app can do to the page: fill its slots, ask for effects, and put work off until later."""

import itertools
import json
from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import panel as pn
from bokeh.document import Document
from bokeh.model import Model

OUTBOX = Path("/tmp/downloads")


class Root(NamedTuple):
    """A pane, and the root of the document that stands for it."""

    pane: pn.pane.HTML | pn.pane.Bokeh
    model: Model


class Stage:
    """One Bokeh document whose roots are named after the page's `data-slot` elements."""

    def __init__(self) -> None:
        self.document = Document()
        self.roots: dict[str, Root] = {}
        self.effects: list[str] = []
        self.postponed: deque[Callable[[], object]] = deque()
        self._download_numbers = itertools.count()
        pn.state.curdoc = self.document

    def show(self, slot: str, viewable: object) -> None:
        """Put an HTML or Bokeh pane, or a Viewer that shows one, in a slot, in place of what was there."""
        pane = viewable.__panel__() if isinstance(viewable, pn.viewable.Viewer) else viewable
        if not isinstance(pane, pn.pane.HTML | pn.pane.Bokeh):
            raise TypeError(f"The page loads scripts for HTML and Bokeh panes only, not for {type(pane).__name__}")
        if slot in self.roots and self.roots[slot].pane is pane:
            return
        self.drop(slot)
        model = pane.get_root(self.document, preprocess=False)
        model.name = slot
        self.document.add_root(model)
        self.roots[slot] = Root(pane, model)

    def drop(self, slot: str) -> None:
        """Empty a slot, if it holds anything."""
        if slot not in self.roots:
            return
        _, model = self.roots.pop(slot)
        self.document.remove_root(model)
        # Panel lets go of a view only when a server session ends, and offers no public way to do it sooner.
        view, *_ = pn.state._views.pop(model.ref["id"])
        view._cleanup(model)

    def emit(self, effect: str, **data: Any) -> None:
        """Ask the page to do something once it has drawn the changes made so far."""
        # Encoded now, so that data that JSON cannot carry fails in the caller.
        self.effects.append(json.dumps({**data, "effect": effect}, allow_nan=False))

    def download(self, name: str, mime: str, data: bytes) -> None:
        """Hand the user a file."""
        OUTBOX.mkdir(exist_ok=True)
        file = OUTBOX / str(next(self._download_numbers))
        file.write_bytes(data)
        self.emit("download", name=name, mime=mime, file=str(file))

    def later(self, callback: Callable[[], object]) -> None:
        """Run a callback in a turn of its own, after the page has this turn's changes and has sent waiting actions."""
        self.postponed.append(callback)
