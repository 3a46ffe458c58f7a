"""The traffic of a pier whose directions are typed one by one, as in a file of format 1."""

from __future__ import annotations

from collections.abc import Sequence

from markupsafe import Markup

from piercalc.model import Direction
from piercalc.model.direction import ALIGNMENT, SPECIAL, TRAFFIC
from piercalc.project.directions import ROAD_FIELDS, roads_differ
from piercalc.report.html import Content, join, tag
from piercalc_site.app.forms import Form, checkbox, fieldset
from piercalc_site.app.markup import button, buttons, card, hint, unseen
from piercalc_site.app.store import Store

SEPARATE_ROADS = "separate-roads"
_GROUPS = Direction.groups()


def share_a_road(store: Store) -> bool:
    """Whether one control sets a road's field for all the directions."""
    directions = store.case.pier.directions
    return bool(directions) and not roads_differ(directions) and store.now.key not in store.told_apart


def directions_card(store: Store, form: Form, offer: Content) -> Markup:
    directions, shared = store.case.pier.directions, share_a_road(store)
    seen = [name for name in ROAD_FIELDS if name not in _GROUPS[TRAFFIC]]
    road = [
        _shared(form, directions, seen) if shared else None,
        _separate_roads(shared, roads_differ(directions)) if directions[1:] else None,
    ]
    traffic = fieldset("Traffic", _shared(form, directions, _GROUPS[TRAFFIC]), id="set-traffic") if shared else None
    return card(
        "Traffic beneath",
        offer,
        tag(
            "div",
            fieldset("Road", road, id="set-road") if shared else None,
            traffic,
            (_direction(form, each, i, () if shared else ROAD_FIELDS) for i, each in enumerate(directions, 1)),
            class_="sets",
        ),
        None if shared else road,
        buttons(button("Add a direction", "add_direction", id="add-direction")),
        id="card-directions",
    )


def _shared(form: Form, directions: Sequence[Direction], names: Sequence[str]) -> Markup:
    first, *others = directions
    return join(form.field(first, Direction.fields[name], *others) for name in names)


def _separate_roads(shared: bool, differ: bool) -> Markup:
    if differ:
        return join(
            hint("The directions differ in road, speed or traffic, so each has its own."),
            buttons(button("Give all direction 1's road", "same_road")),
        )
    return checkbox(
        "Directions differ in road or traffic",
        id=SEPARATE_ROADS,
        checked=not shared,
        data_action="separate_roads",
        data_path=SEPARATE_ROADS,
    )


def _direction(form: Form, direction: Direction, number: int, road_fields: Sequence[str]) -> Markup:
    remove = button(
        ["Remove", unseen(f" {direction.place}")],
        "clear",
        kind="quiet",
        target=direction.path,
        said=f"Removed {direction.place}.",
    )
    return fieldset(
        direction.place,
        form.fields(direction, ["offset", *road_fields]),
        (form.folded(direction, title, _GROUPS[title]) for title in (ALIGNMENT, SPECIAL)),
        id=f"set-direction-{number}",
        action=remove,
    )
