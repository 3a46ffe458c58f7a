"""A page as a Panel component. Its names with an underscore are the hooks that Panel documents for `JSComponent`."""

from __future__ import annotations

import json
import logging
from base64 import b64decode, b64encode
from collections.abc import Mapping
from typing import Any, ClassVar

import panel as pn
from panel.custom import Children, JSComponent
from param.parameterized import Watcher

from piercalc_site.app.fragment import Fragment
from piercalc_site.app.page import Effect, Page
from piercalc_site.app.panel_host.assets import script, styles
from piercalc_site.app.panel_host.uploads import Uploads
from piercalc_site.app.turns import Reply, Turns

_FRAMES = 8  # More than any section has charts.
_log = logging.getLogger(__name__)


class PageComponent(JSComponent):
    """The whole tree of fragments is one component, since a label or an id reaches only within one shadow root."""

    # Panel draws a component from nothing when its children change, which would take the caret from a field.
    # So its children are frames that stay, and the charts come and go inside them.
    frames = Children()

    _esm = script()
    _stylesheets: ClassVar[list[str]] = [styles()]

    def __init__(self, page: Page) -> None:
        super().__init__(frames=[_frame() for _ in range(_FRAMES)], sizing_mode="stretch_width", margin=0)
        self._turns, self._uploads = Turns(page), Uploads()
        self._framed: dict[str, int] = {}
        self._watched: dict[Fragment, Watcher] = {}
        self._in_turn = False
        page.param.watch(self._push, "queued")
        if pn.state.curdoc and pn.state.curdoc.session_context:
            uploads = self._uploads
            pn.state.on_session_destroyed(lambda _session: uploads.delete_all())

    def _handle_msg(self, data: str) -> None:
        """Every view of the component hears each answer, so an answer names the `view` that asked."""
        request = json.loads(data)
        if request["type"] == "piece":
            self._uploads.append(request["upload"], b64decode(request["bytes"]))
            self._send_msg(json.dumps({"type": "stored", "view": request["view"]}))
            return
        self._in_turn = True
        try:
            self._send(self._take_turn(request["actions"]), request["view"])
        finally:
            self._in_turn = False

    def _take_turn(self, actions: list[Any] | None) -> Reply:
        if actions is None:
            return self._turns.resume()
        if actions[:1] == [{"action": "attach"}]:
            self._turns.start_afresh()
            del actions[0]
        return self._turns.act(self._uploads.attached(actions))

    def _push(self, *_events: object) -> None:
        """Pass on a change that came from Python, as from another cell of a notebook."""
        if self._watched and not self._in_turn:
            self._send(self._turns.reply(), None)

    def _send(self, reply: Reply, view: str | None) -> None:
        self._watch_fragments()
        for failure in reply.failures:
            _log.error("%s", failure)
        message = reply.sent_as(
            charts=self._frame_charts(reply.charts),
            effects=[_as_text(effect) for effect in reply.effects],
            failures=[failure.splitlines()[-1] for failure in reply.failures],  # A traceback is for the server's log.
        )
        self._send_msg(json.dumps({**message, "type": "reply", "view": view}))

    def _watch_fragments(self) -> None:
        page = self._turns.page
        shown = {page, *(part for _, part in page.descendants() if isinstance(part, Fragment))}
        for fragment in self._watched.keys() - shown:
            fragment.param.unwatch(self._watched.pop(fragment))
        for fragment in shown - self._watched.keys():
            self._watched[fragment] = fragment.param.watch(self._push, ["html", "children"])

    def _frame_charts(self, charts: Mapping[str, pn.pane.Bokeh]) -> dict[str, str]:
        """Put each chart in a frame, which it keeps while it is on show. Returns the frame's number for each slot."""
        if len(charts) > len(self.frames):
            self.frames = [*self.frames, *(_frame() for _ in charts)]
        for name in self._framed.keys() - charts.keys():
            self.frames[self._framed.pop(name)].objects = []
        for name, chart in charts.items():
            if name not in self._framed:
                self._framed[name] = min(set(range(len(self.frames))) - set(self._framed.values()))
            frame = self.frames[self._framed[name]]
            if frame.objects != [chart]:
                frame.objects = [chart]
        return {name: str(number) for name, number in self._framed.items()}


def _frame() -> pn.Column:
    return pn.Column(sizing_mode="stretch_width", margin=0)


def _as_text(effect: Effect) -> Effect:
    return {**effect, "bytes": b64encode(effect["bytes"]).decode()} if "bytes" in effect else effect
