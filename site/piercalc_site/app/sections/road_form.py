"""A road, entered once, and a pier's place beside it. What is rarely needed is folded away."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from markupsafe import Markup

from piercalc import glossary as g
from piercalc.core.errors import InputError, NotEvaluatedError
from piercalc.core.formatting import figures, in_sentence, listed
from piercalc.core.record import Record
from piercalc.core.units import System
from piercalc.mechanics.roadside.approach import CONDITIONS
from piercalc.model import Pier
from piercalc.model.beside import Beside, PierWay
from piercalc.model.direction import name_in
from piercalc.model.passing import Passing
from piercalc.model.road import WAYS, Road, RoadWay
from piercalc.report.html import join, tag
from piercalc_site.app.forms import Form, fieldset
from piercalc_site.app.markup import button, buttons, card, element_id, hint, unseen
from piercalc_site.app.roads import piers_beside, why_not_named
from piercalc_site.app.store import Store

_SEEN = ("name", "highway", "median", "speed", "lanes")
_COUNTED = ("road_class", "aadt", "trucks")
_ALIGNMENT = tuple(dict.fromkeys(("accesses", "curve", "radius", "grade", *CONDITIONS)))
_GROWTH = ("aadt_year", "growth")
_PLACED = {*_SEEN, *_COUNTED, *_ALIGNMENT, *_GROWTH, *WAYS, "assumed"}
_ROAD_SPECIAL = [name for name in Road.fields if name not in _PLACED]
_PLACE_SPECIAL = [name for name in Beside.fields if name not in ("road", "side", "offset", "barrier", *WAYS)]
_MOST_OTHER_ROADS = 8
_CURVES = {"tangent": "straight", "away": "curving away from the pier", "toward": "curving toward the pier"}


def road_cards(store: Store, form: Form) -> Markup:
    """The roads beside the pier on show, and any that no pier stands beside."""
    own = [road.path for road in store.case.pier.its_roads]
    used = {name_in(each, "road").casefold() for each in _all_places(store)}
    shown = [road for road in store.project.top.listed if road.path in own or road.place.casefold() not in used]
    return join(_road(store, form, road) for road in shown)


def _all_places(store: Store) -> Iterator[object]:
    for pier in store.document["piers"]:
        if isinstance(pier, dict) and isinstance(pier.get("beside"), list):
            yield from pier["beside"]


def _road(store: Store, form: Form, road: Road) -> Markup:
    key, name_path = element_id(road.path), road.path_of("name")
    if name_path in store.typed and (why := why_not_named(store.project, road.path, store.typed[name_path])):
        form.errors[name_path] = why
    remove = button(["Remove", unseen(f" {road.place}")], "remove_road", kind="quiet", road=road.place)
    seen = fieldset(
        "Seen on site",
        form.fields(road, _SEEN),
        form.folded(road, "Accesses, curve and grade", _ALIGNMENT, blank="taken as none"),
        id=f"set-{key}",
    )
    counted = fieldset(
        "From the records",
        form.fields(road, _COUNTED),
        form.fold("Growth", _growth(store, form, road), road, [(road, _GROWTH), (store.project.top, ["design_year"])]),
        form.folded(road, "Clear zone and design speed", _ROAD_SPECIAL),
        _by_direction(form, road, road, list(RoadWay.fields)),
        id=f"set-{key}-traffic",
    )
    sets = tag("div", seen, counted, class_="sets")
    return card(road.place, remove, hint(_serves(store, road)), sets, id=f"card-{key}", class_="road")


def _serves(store: Store, road: Road) -> str:
    names = [store.project.names[index] for index in piers_beside(store.document, road.place)]
    if not names:
        return "No pier stands beside this road yet."
    named = name_in(road.way("forward").raw, "name")
    which = f"Forward is {named}:" if named else "Call either direction forward, and"
    forward = "" if _is_one_way(road) else f"{which} describe the road as that driver sees it."
    whose = f"{len(names)} piers" if names[3:] else listed(names)
    return f"Entered once, for {whose}. {forward}" if names[1:] else forward


def _is_one_way(road: Road) -> bool:
    return road.sound("highway") and road.highway == "one_way"


def _growth(store: Store, form: Form, road: Road) -> Markup:
    return join(form.fields(store.project.top, ["design_year"]), form.fields(road, _GROWTH))


def _by_direction(form: Form, record: Road | Beside, road: Road, names: Sequence[str], near: str = "") -> Markup:
    """What differs for one direction. The `near` one has no offset of its own: that is the pier's."""
    ways = [way for way in WAYS if way == "forward" or not _is_one_way(road) or way in record.raw]
    sets = [hint("Enter only what differs for one direction. Anything left blank is the same for both.")]
    for way in ways:
        part, title = record.way(way), name_in(road.way(way).raw, "name") or way
        own = [name for name in names if (name, way) != ("offset", near) or name in part.raw]
        said = f"Cleared what differed for {road.name_of(way)}."
        clear = button(["Clear", unseen(f" {title}")], "clear", kind="quiet", target=part.path, said=said)
        sets.append(
            fieldset(
                f"{title[:1].upper()}{title[1:]} only",
                form.error_of(part.path),
                form.fields(part, own),
                id=element_id(f"set {part.path}"),
                action=clear if way in record.raw else None,
            )
        )
    title = "Each direction, at this pier" if isinstance(record, Beside) else "Name or vary each direction"
    return form.fold(title, sets, record, [(record.way(way), names) for way in ways])


def place_sets(store: Store, form: Form) -> Markup:
    pier = store.case.pier
    return join(_place(store, form, beside) for beside in (pier.beside if pier.sound("beside") else ()))


def _place(store: Store, form: Form, beside: Beside) -> Markup:
    pier = store.case.pier
    road = pier.road_of(beside)
    passing = passing_at(pier, beside)
    said = f"{store.pier_name} no longer stands {in_sentence(beside.place)}."
    remove = button(["Remove", unseen(f": {beside.place}")], "clear", kind="quiet", target=beside.path, said=said)
    at_pier = [name for name in PierWay.fields if name != "barrier"]
    return fieldset(
        beside.place,
        _side_and_offset(form, beside, road) if road else form.fields(beside, ["road", "side", "offset"]),
        tag("ul", (tag("li", _derived(each, store)) for each in passing), class_="derived result"),
        form.folded(beside, "Nearest component and clear zone", _PLACE_SPECIAL),
        _by_direction(form, beside, road, at_pier, passing[0].way if passing else "") if road else None,
        None if store.alone else _to_barrier(beside),
        id=element_id(f"set {beside.path}"),
        action=remove if pier.beside[1:] or store.project.top.listed[1:] or not road else None,
    )


def _to_barrier(beside: Beside) -> Markup:
    """It is part of what is seen on site, though its form stands beside its layout."""
    owners = [each for each in (beside, *map(beside.way, WAYS)) if "barrier" in each.raw]
    words = ["Edit its barrier" if owners else "Enter its barrier", unseen(f": {beside.place}")]
    return buttons(button(words, "go_to", target=f"{next(iter(owners), beside).path_of('barrier')}.kind"))


def _side_and_offset(form: Form, beside: Beside, road: Road) -> Markup:
    """Their help names the direction, since these two are where a site is entered the wrong way round."""
    forward, in_median = road.name_of("forward"), beside.sound("side") and beside.side == "median"
    edge = f"the inside lane edge of {forward}" if in_median else "the nearest lane edge"
    return join(
        form.field(beside, Beside.side, help=f"As a driver on {forward} sees it."),
        form.field(beside, Beside.offset, help=f"From {edge} to the pier's face."),
    )


def passing_at(pier: Pier, beside: Beside) -> list[Passing]:
    """The directions that follow from one place, the nearer first: none until its highway and side are known."""
    road = pier.road_of(beside)
    if not (road and road.sound("highway") and beside.sound("side") and pier.sound("directions")):
        return []
    return [each for each in pier.directions if isinstance(each, Passing) and each.beside.path == beside.path]


def _derived(direction: Passing, store: Store) -> Markup:
    """What the calculation takes for one direction."""
    offset, grade, curve = (shown_value(direction, name, store.units) for name in ("offset", "grade", "curve"))
    grown = grown_traffic(direction, store)
    said = (
        f"{offset} from the pier" if offset else "offset not known yet",
        grade and (f"{grade} grade" if direction.grade.value else "level"),
        curve and _CURVES[direction.curve],
        grown and f"AADT {grown}",
    )
    return join(tag("b", f"{direction.place}:"), " ", ", ".join(filter(None, said)))


def grown_traffic(direction: Passing, store: Store) -> str:
    """As in "10,402 in 2046", or nothing if the count is used as it was entered."""
    aadt = shown_value(direction, "aadt", store.units)
    if not (aadt and direction.road) or aadt == shown_value(direction.road, "aadt", store.units):
        return ""
    return f"{aadt} in {store.project.top.design_year}"


def shown_value(record: Record, name: str, system: System) -> str:
    """A field's value as a method would read it, or nothing if that is missing or wrong."""
    with suppress(InputError, NotEvaluatedError):
        value, var = getattr(record, name), record.fields[name].var
        return figures(round(value), 7) if var.label == g.AADT.label else var.of(value).text(system)
    return ""


def more_roads(store: Store) -> Markup:
    """The ways to put the pier beside another road."""
    pier = store.case.pier
    own = [road.path for road in pier.its_roads]
    others = [road.place for road in store.project.top.listed if road.path not in own][:_MOST_OTHER_ROADS]
    word = "Also beside" if own else "Beside"
    return join(
        (button(f"{word} {name}", "stand_beside", road=name) for name in others),
        button("Add a road", "add_road", id="add-road"),
    )
