"""Works out what the page must be told to catch up with the stage's document."""

import json
from typing import Any

import panel as pn
from bokeh.core.json_encoder import serialize_json
from bokeh.core.serialization import Serializer
from bokeh.document.events import DocumentChangedEvent, RootAddedEvent, RootRemovedEvent
from bokeh.model import Model

from piercalc_site.app.stage import Stage


class Changes:
    """HTML roots travel as their text and charts as a Bokeh patch, so a page with no chart needs no BokehJS."""

    def __init__(self, stage: Stage) -> None:
        self._stage = stage
        self._events: list[DocumentChangedEvent] = []
        self._texts_on_page: dict[str, str] = {}
        self._charts_on_page: list[Model] = []
        self._models_on_page: set[Model] = set()
        stage.document.on_change(self._record)

    def take(self) -> dict[str, Any]:
        """Everything that changed since the last call."""
        texts: dict[str, str] = {}
        charts: dict[str, Model] = {}
        for slot, (pane, model) in self._stage.roots.items():
            if isinstance(pane, pn.pane.HTML):
                texts[slot] = pane.object or ""
            else:
                charts[slot] = model
        changed = {slot: text for slot, text in texts.items() if text != self._texts_on_page.get(slot)}
        self._texts_on_page = texts
        return {
            "slots": list(self._stage.roots),
            "html": changed,
            "charts": {slot: model.id for slot, model in charts.items()},
            "patch": self._take_patch(list(charts.values())),
        }

    def _record(self, event: DocumentChangedEvent) -> None:
        # A model that the page lacks is sent whole, as it then stands, so its history is of no use.
        if not isinstance(event, RootRemovedEvent) and getattr(event, "model", None) in self._models_on_page:
            self._events.append(event)

    def _take_patch(self, charts: list[Model]) -> Any:
        document = self._stage.document
        events = [event for event in self._events if event.model.document is document]
        events += [RootAddedEvent(document, chart) for chart in charts if chart not in self._models_on_page]
        self._events = []
        if not events and charts == self._charts_on_page:
            return None
        serializer = Serializer(references=self._models_on_page, deferred=False)
        patch = json.loads(serialize_json({"events": serializer.encode(events)}))
        self._charts_on_page = charts
        self._models_on_page = {model for chart in charts for model in chart.references()}
        return patch
