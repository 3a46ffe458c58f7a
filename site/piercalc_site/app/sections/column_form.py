"""The column's form. It shows what the shape, the material and the foundation need, and folds the rest."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.model import Pier
from piercalc.model.column import AGE, MATERIALS, RARE, SHAFT, STEEL, SUPPORT, Column
from piercalc.model.column_doubts import other_build
from piercalc.report.html import join, tag
from piercalc_site.app.forms import Form, fieldset, is_wall
from piercalc_site.app.markup import button, buttons, hint
from piercalc_site.app.sections.pier_form import capacity

_GROUPS = Column.groups()


def column_sets(pier: Pier, form: Form) -> Markup:
    column = pier.column
    size = fieldset("Size", form.fields(column, _GROUPS[""]), id="set-size")
    support = fieldset(SUPPORT, support_fields(column, form), id="set-height")
    age = form.folded(column, AGE, _GROUPS[AGE])
    if build := other_build(column):
        asked = hint(f"The capacity of {build} is not computed here. Type it, with its reference.")
        unused = [name for title in (STEEL, MATERIALS, RARE) for name in _GROUPS[title]]
        folds = age, form.folded(column, "Reinforcement and materials", unused)
        sets = [size, fieldset("Capacity", asked, capacity(pier, form), id="set-capacity"), support]
    else:
        folds = age, form.folded(column, RARE, _GROUPS[RARE])
        sets = [
            size,
            support,
            fieldset(STEEL, form.fields(column, _GROUPS[STEEL]), id="set-bar_size"),
            fieldset(MATERIALS, form.fields(column, _GROUPS[MATERIALS]), id="set-concrete_strength"),
            fieldset("For the collapse risk", capacity(pier, form), id="set-capacity"),
        ]
    onward = button("Check its joints, foundation and cap", "section", key="load_path", focus="yes")
    return join(tag("div", sets, class_="sets"), folds, None if is_wall(pier) else buttons(onward))


def support_fields(column: Column, form: Form) -> Markup:
    return join(form.fields(column, _GROUPS[SUPPORT]), form.folded(column, SHAFT, _GROUPS[SHAFT]))
