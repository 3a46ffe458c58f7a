"""What differs in another site's frame, where a worksheet may stand alone, and on an example."""

from __future__ import annotations

from functools import cache

from markupsafe import Markup

from piercalc.methods.registry import BARRIER, COLLAPSE, DECISION, LOAD_PATH, METHODS, OCCUPANT, Method
from piercalc.project.files import example, example_names
from piercalc.report.html import join, tag
from piercalc_site.app.forms import Form, fieldset, is_wall
from piercalc_site.app.markup import alert, button, card, disclosure
from piercalc_site.app.sections.direction_form import directions_card
from piercalc_site.app.sections.pier_form import SIZE_FIELDS, importance
from piercalc_site.app.sections.road_form import more_roads, place_sets, road_cards
from piercalc_site.app.store import Store

_WITH_THE_SITE = (COLLAPSE.section, OCCUPANT.section)  # Their worksheets are forms of it.
_WITHOUT_A_COLUMN = ("blast_load", OCCUPANT.section)


def methods_behind(section: str) -> set[str]:
    """The ids of a section's methods, and of all that they rest on."""
    own = (each for each in METHODS if section in (each.id, each.section) and not each.searches)
    return {name for each in own for name in _with_needs(each)}


def _with_needs(method: Method) -> set[str]:
    return {method.id}.union(*map(_with_needs, method.needs))


def cards_on_show(store: Store) -> list[Method]:
    """A worksheet alone shows no verdict that it has no inputs for."""
    behind = methods_behind(store.alone) | ({DECISION.id} if store.alone == COLLAPSE.section else set())
    return [method for method in METHODS if method.card and (method.id in behind or not behind)]


def with_borrowed_inputs(store: Store, form: Form, own: Markup) -> Markup:
    """A section's `own` form, and what the whole app asks for under other tabs. A form draws no field twice."""
    section, pier = store.alone, store.case.pier
    reads_the_site = not methods_behind(section).isdisjoint((COLLAPSE.id, OCCUPANT.id))
    site = _site_cards(store, form) if reads_the_site and section not in _WITH_THE_SITE else None
    if BARRIER.id in methods_behind(section) and section != BARRIER.section:
        from piercalc_site.app.sections.barrier import barrier_card  # Its sections import this module.

        own = join(own, barrier_card(pier, form))
    if section in _WITHOUT_A_COLUMN or (reads_the_site and is_wall(pier)):
        return join(site, own)
    column = form.whole(pier.column)
    if not reads_the_site:
        column += form.fields(pier, ["capacity"] if LOAD_PATH.id in methods_behind(section) else [])
        return join(own, card("Column", column, id="card-borrowed-column") if column else None)
    fold = disclosure("The column's details, to compute its capacity", column, id="fold-borrowed-column")
    return join(site, own, tag("div", fold, class_="card fold"), _other_methods_inputs(store, form))


def _other_methods_inputs(store: Store, form: Form) -> Markup:
    """Those that the project has entered, and that this section's results rest on."""
    behind = methods_behind(store.alone)
    others = (each for each in METHODS if each.own_inputs and each.id in behind and each.section != store.alone)
    return join(
        card(each.title, form.whole(store.case.inputs_of(each.id)), id=f"card-{each.id}")
        for each in others
        if not store.case.is_unasked(each.id)
    )


def _site_cards(store: Store, form: Form) -> Markup:
    pier = store.case.pier
    support = fieldset(
        "Support",
        form.fields(pier, ["kind"]),
        form.fields(pier, ["columns"] if not is_wall(pier) or "columns" in pier.raw else []),
        form.fields(pier.column, SIZE_FIELDS),
        importance(store, form),
        form.fields(pier, ["capacity"]),
        id="set-borrowed-pier",
    )
    typed = bool(pier.raw.get("directions"))
    sets = tag("div", support, None if typed else place_sets(store, form), class_="sets")
    unplaced = None if typed or pier.raw.get("beside") else tag("div", more_roads(store), class_="buttons")
    pier_card = card(store.pier_name, sets, unplaced, id="card-pier")
    return join(pier_card, directions_card(store, form, None)) if typed else join(road_cards(store, form), pier_card)


def example_notice(store: Store) -> Markup:
    """It stays through edits, since whatever has not been changed is still the example's."""
    if not store.embedded or store.title not in _example_titles():
        return Markup()
    words = tag("p", tag("strong", "This is an example."), " A value that you have not changed is not your bridge's.")
    return alert("warning", words, button("Enter your own pier", "new", id="leave-example"))


@cache
def _example_titles() -> frozenset[str]:
    return frozenset(example(name).info.text("project").strip() for name in example_names())
