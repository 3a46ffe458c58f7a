"""The pier's own inputs, and the ways to another pier."""

from __future__ import annotations

from itertools import groupby

from markupsafe import Markup

from piercalc.model import Pier
from piercalc.model.pier import CAPACITY_METHODS
from piercalc.project.typical_columns import columns_that_suit
from piercalc.report.html import Content, join, tag
from piercalc_site.app.forms import Form, fieldset, is_computable, is_wall, options, row
from piercalc_site.app.markup import button, buttons, card, disclosure, hint
from piercalc_site.app.store import Store

SIZE_FIELDS = ("shape", "diameter", "depth", "width")
OF_THE_BRIDGE = ("structure", "alternative")
_MOST_PIERS_OFFERED = 8


def pier_card(store: Store, form: Form, places: Content, more_roads: Content) -> Markup:
    pier = store.case.pier
    is_abutment = pier.sound("kind") and pier.kind == "abutment"
    support = fieldset(
        "Support",
        form.fields(pier, ["name", "kind"]),
        hint("Enter it as one rectangle: its length as the depth, its thickness as the width.")
        if is_wall(pier)
        else None,
        form.fields(pier, ["columns"] if not is_wall(pier) or "columns" in pier.raw else []),
        form.fields(pier.column, SIZE_FIELDS),
        form.fields(pier, ["soil_backed"] if is_abutment else []),
        id="set-pier",
    )
    unknown = [
        computed_by(pier),
        typical_columns(pier),
        buttons(button("Describe the column", "section", key="column")),
    ]
    structure = fieldset(
        "Structure",
        importance(store, form),
        form.fields(pier, ["existing", "capacity"]),
        disclosure("Capacity not known?", unknown, id="fold-capacity") if is_computable(pier) else None,
        form.folded(pier, "Its bridge", OF_THE_BRIDGE),
        id="set-structure",
    )
    beside = tag("div", places, buttons(more_roads), class_="stack") if more_roads else None
    return card(
        store.pier_name,
        other_piers(store),
        tag(
            "div",
            tag("div", support, structure if beside else None, class_="stack"),
            beside or structure,
            class_="sets",
        ),
        id="card-pier",
    )


def other_piers(store: Store) -> Markup:
    """One touch away, and still there when the toolbar's list has scrolled off."""
    names = store.project.names
    if not 1 < len(names) <= _MOST_PIERS_OFFERED:
        return Markup()
    choices = (
        tag(
            "button",
            name,
            type="button",
            id=f"show-pier-{index}",
            aria_pressed=str(index == store.pier).lower(),
            data_action="select_pier",
            data_value=index,
        )
        for index, name in enumerate(names)
    )
    return tag("div", choices, class_="pills", role="group", aria_label="Piers")


def pier_actions(store: Store) -> Markup:
    return buttons(
        button("Add a pier", "add_pier"),
        button("Copy this pier", "copy_pier"),
        button("Remove this pier", "remove_pier", kind="quiet"),
    )


def importance(store: Store, form: Form) -> Markup:
    """It is the bridge's, so piers that are described together share one control."""
    return form.field(store.case.pier, Pier.importance, *store.sharing_importance())


def capacity(pier: Pier, form: Form) -> Markup:
    """A typed force or, while that is blank, the method that computes one."""
    if is_computable(pier):
        is_typed = str(pier.raw.get("capacity", "lrfd")).strip().lower() not in CAPACITY_METHODS
        names = ["capacity_reference"] * (is_typed or "capacity_reference" in pier.raw)
        return join(form.fields(pier, ["capacity"]), computed_by(pier), form.fields(pier, names))
    return form.fields(pier, ["capacity", "capacity_reference"])


def computed_by(pier: Pier) -> Markup:
    chosen = str(pier.raw.get("capacity", "lrfd")).strip().lower()
    typed = chosen not in CAPACITY_METHODS
    # Kept while a force is typed: a page that lost the row would slide under the caret.
    choices = options({"": "Not computed"} if typed else CAPACITY_METHODS, chosen)
    method = tag("select", choices, id="capacity-method", data_path=pier.path_of("capacity"), disabled=typed)
    note = hint("From the column's reinforcement, while no capacity is typed.")
    return row("Computed by", method, note, id="capacity-method", class_="choice")


def typical_columns(pier: Pier) -> Markup:
    offered = columns_that_suit(pier)
    families = (
        tag("optgroup", options({key: each.title for key, each in members}, ""), label=family)
        for family, members in groupby(offered.items(), lambda item: item[1].family)
    )
    chooser = tag(
        "select",
        options({"": "– Select –" if offered else "None of this shape and size"}, ""),
        families,
        id="typical-column",
        data_action="typical_column",
        data_path="typical-column",
        disabled=not offered,
    )
    note = hint("NCHRP 892's round columns. No verdict is green until you confirm what they fill in.")
    return row("Start from a typical column", chooser, note, id="typical-column", class_="wide")
