"""Actions on the roads, and on where a pier stands beside them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import count
from typing import Any

from piercalc.core.errors import InputError, quoted
from piercalc.core.fields import LONGEST_TEXT
from piercalc.core.formatting import listed
from piercalc.core.paths import entry_at, with_entry
from piercalc.model import Pier
from piercalc.model.direction import name_in
from piercalc.model.road import MOST_ROADS, same_name
from piercalc.project.document import Project
from piercalc_site.app.messages import Message
from piercalc_site.app.store import Document
from piercalc_site.app.view import Action, Controller

Place = Mapping[str, Any]


def piers_beside(document: Document, road: str) -> list[int]:
    """The places in the list of the piers that stand beside a road."""
    return [i for i, pier in enumerate(document["piers"]) if any(_is_beside(each, road) for each in _places(pier))]


def unused_road_name(project: Project) -> str:
    return next(name for n in count(len(project.top.listed) + 1) if not project.top.named(name := f"Road {n}"))


def why_not_named(project: Project, road_path: str, text: str) -> str:
    """Why a road cannot take that name, or nothing if it can."""
    if not text.strip():
        why = "a road needs a name"
    elif not name_in({"name": text}, "name"):
        why = f"a name is plain text of up to {LONGEST_TEXT} characters"
    elif any(road.path != road_path for road in project.top.named(text)):
        why = "another road has this name"
    else:
        return ""
    return f"{why}, so this one is still called {quoted(name_in(entry_at(project.document, road_path), 'name'))}"


def renamed(document: Document, road_path: str, text: str) -> Document:
    """Its piers keep their places. A name that would lose or confuse them is not taken, though it stays as typed."""
    if why_not_named(Project(document), road_path, text):
        return document
    old, new = name_in(entry_at(document, road_path), "name"), text.strip()
    changed: Document = with_entry(document, f"{road_path}.name", new)
    return _with_places(changed, old, lambda place: [{**place, "road": new}])


def _places(pier: object) -> list[Any]:
    places = entry_at(pier, "beside")
    return places if isinstance(places, list) else []


def _is_beside(place: object, road: str) -> bool:
    return same_name(name_in(place, "road"), road)


def _with_places(document: Document, road: str, instead: Callable[[Place], list[Place]]) -> Document:
    piers = list(document["piers"])
    for index in piers_beside(document, road):
        places = [instead(place) if _is_beside(place, road) else [place] for place in _places(piers[index])]
        piers[index] = {**piers[index], "beside": [place for some in places for place in some]}
    return {**document, "piers": piers}


class RoadActions(Controller):
    def on_add_road(self, action: Action) -> None:
        """A new road, with the pier on show beside it."""
        store = self.store
        number, name = len(store.project.top.listed), unused_road_name(store.project)
        if number >= MOST_ROADS:
            store.message = Message("warning", f"A project can hold at most {MOST_ROADS} roads.")
        elif self._stand_beside(with_entry(store.document, f"roads[{number}]", {"name": name}), name):
            self.page.focus_field(f"roads[{number}].name")

    def on_stand_beside(self, action: Action) -> None:
        if place := self._stand_beside(self.store.document, action["road"]):
            self.page.focus_field(f"{place}.side")

    def on_remove_road(self, action: Action) -> None:
        store, name = self.store, action["road"]
        for road in store.project.top.named(name)[:1]:
            piers = [store.project.names[index] for index in piers_beside(store.document, name)]
            document = _with_places(with_entry(store.document, road.path, None), name, lambda _: [])
            store.change(document if document["roads"] else with_entry(document, "roads", None))
            whose = f"{len(piers)} piers" if piers[3:] else listed(piers) if piers else ""
            lost = f" Its traffic no longer counts against {whose}." if whose else ""
            store.message = Message("info", f"Removed {name}.{lost}", extra="undo")
            self.page.emit("focus", selector="#message-undo")

    def on_as_roads(self, action: Action) -> None:
        from piercalc.project.as_roads import with_roads

        store = self.store
        try:
            store.change(with_roads(store.document, store.pier))
        except InputError as error:
            store.refuse("The directions stay as they are.", error.faults)
        else:
            roads = store.case.pier.its_roads
            them = f"{len(roads)} roads" if roads[1:] else "its road"
            said = f"The pier now stands beside {them}, with the same results. Name {'each' if roads[1:] else 'it'}."
            store.message = Message("info", said, extra="undo")
            self.page.focus_field(roads[0].path_of("name"))

    def _stand_beside(self, document: Document, road: str) -> str:
        """Returns the path of the new place, or nothing if none was made."""
        store = self.store
        places = _places(store.case.pier.raw)
        if any(_is_beside(place, road) for place in places):
            return ""
        if len(places) >= Pier.beside.most:
            store.message = Message("warning", f"A pier can stand beside at most {Pier.beside.most} roads.")
            return ""
        path = f"{store.pier_path}.beside[{len(places)}]"
        store.change(with_entry(with_entry(document, f"{store.pier_path}.directions", None), path, {"road": road}))
        return path
