"""The site's inputs. What can be measured from the shoulder comes first."""

from __future__ import annotations

from collections.abc import Sequence

from markupsafe import Markup

from piercalc.model import Direction, Pier
from piercalc.model.direction import ALIGNMENT, SPECIAL, TRAFFIC
from piercalc.model.pier import CAPACITY_METHODS
from piercalc.project.directions import ROAD_FIELDS, roads_differ
from piercalc.report.html import join, tag
from piercalc_site.app.forms import Form, checkbox, fieldset, is_wall, options, row
from piercalc_site.app.markup import button, buttons, card, hint, unseen
from piercalc_site.app.store import Store

SIZE_FIELDS = ("shape", "diameter", "depth", "width")
SEPARATE_ROADS = "separate-roads"


_GROUPS = Direction.groups()


def site_form(store: Store, form: Form) -> Markup:
    pier = store.case.pier
    directions = pier.directions
    differ = roads_differ(directions)
    shared = bool(directions) and not differ and store.now.key not in store.told_apart
    seen = [name for name in ROAD_FIELDS if name not in _GROUPS[TRAFFIC]]
    measured = card(
        "Measure on site",
        tag(
            "div",
            fieldset(
                "Pier",
                form.fields(pier, ["kind"]),
                hint("Enter it as one rectangle: its length as the depth, its thickness as the width.")
                if is_wall(pier)
                else None,
                form.fields(pier, ["columns"] if not is_wall(pier) or "columns" in pier.raw else []),
                form.fields(pier.column, SIZE_FIELDS),
                id="set-pier",
            ),
            fieldset(
                "Road beneath",
                _shared(form, directions, seen) if shared else None,
                _separate_roads(shared, differ) if directions[1:] else None,
                id="set-road",
            ),
            (_direction(form, each, [] if shared else seen) for each in directions),
            class_="sets",
        ),
        buttons(button("Add a direction", "add_direction", id="add-direction")),
        id="card-measured",
    )
    traffic = (
        [fieldset("Traffic beneath", _shared(form, directions, _GROUPS[TRAFFIC]), id="set-traffic")]
        if shared
        else [
            fieldset(f"Traffic, {each.place.lower()}", form.fields(each, _GROUPS[TRAFFIC]), id=f"set-traffic-{i}")
            for i, each in enumerate(directions)
        ]
    )
    structure = fieldset("Structure", form.fields(pier, ["importance"]), capacity(pier, form), id="set-structure")
    return join(measured, card("From the records", tag("div", traffic, structure, class_="sets"), id="card-records"))


def capacity(pier: Pier, form: Form) -> Markup:
    """A typed force or, while that is blank, the method that computes one."""
    chosen = str(pier.raw.get("capacity", "lrfd")).strip().lower()
    typed = chosen not in CAPACITY_METHODS
    # Kept while a force is typed: a page that lost the row would slide under the caret.
    choices = options({"": "Not computed"} if typed else CAPACITY_METHODS, chosen)
    method = tag("select", choices, id="capacity-method", data_path=pier.path_of("capacity"), disabled=typed)
    note = hint("From the column's reinforcement, while no capacity is typed.")
    return join(
        form.fields(pier, ["capacity"]),
        None if is_wall(pier) else row("Computed by", method, note, id="capacity-method", class_="choice"),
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


def _direction(form: Form, direction: Direction, road_fields: Sequence[str]) -> Markup:
    remove = button(
        ["Remove", unseen(f" {direction.place}")],
        "clear",
        kind="quiet",
        target=direction.path,
        said=f"Removed {direction.place.lower()}.",
    )
    return fieldset(
        direction.place,
        form.fields(direction, ["offset", *road_fields]),
        (form.folded(direction, title, _GROUPS[title]) for title in (ALIGNMENT, SPECIAL)),
        id=f"set-{direction.place.lower().replace(' ', '-')}",
        action=remove,
    )
