"""Keeps the page's copy of the charts up to date. HTML travels as text, so a page with no chart needs no BokehJS."""

import json
from typing import Any

from bokeh.core.json_encoder import serialize_json
from bokeh.core.serialization import Serializer
from bokeh.document import Document
from bokeh.document.events import DocumentChangedEvent, RootAddedEvent, RootRemovedEvent
from bokeh.model import Model


class _Serializer(Serializer):  # type: ignore[misc]
    def encode(self, obj: Any) -> Any:
        """A map has many thousands of names, which Bokeh would look into one by one."""
        return obj if type(obj) is list and set(map(type, obj)) == {str} else super().encode(obj)


class ChartPatches:
    """A Bokeh document with a root for each chart on show. web/page/charts.js mirrors it."""

    def __init__(self) -> None:
        self._document = Document()
        self._events: list[DocumentChangedEvent] = []
        self._models_on_page: set[Model] = set()
        self._document.on_change(self._record)

    def patch_to(self, charts: list[Model]) -> Any:
        """What takes the page from the charts that it has to these as they now stand, or `None` if nothing need."""
        document, before = self._document, list(self._document.roots)
        for chart in before:
            if chart not in charts:
                document.remove_root(chart)
        for chart in charts:
            document.add_root(chart)
        events = [event for event in self._events if event.model.document is document]
        events += [RootAddedEvent(document, chart) for chart in charts if chart not in self._models_on_page]
        self._events = []
        if not events and set(charts) == set(before):
            return None
        serializer = _Serializer(references=self._models_on_page, deferred=False)
        patch = json.loads(serialize_json({"events": serializer.encode(events)}))
        self._models_on_page = {model for chart in charts for model in chart.references()}
        return patch

    def _record(self, event: DocumentChangedEvent) -> None:
        # A model that the page lacks is sent whole, as it then stands, so its history is of no use.
        if not isinstance(event, RootRemovedEvent) and getattr(event, "model", None) in self._models_on_page:
            self._events.append(event)
