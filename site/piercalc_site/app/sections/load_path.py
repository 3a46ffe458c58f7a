"""The section for what the column stands on and holds up."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.core.record import Record
from piercalc.model.column import SHAFT, SUPPORT, Column
from piercalc.model.column_doubts import other_build
from piercalc.model.load_path import ACROSS, Support
from piercalc.report.html import tag
from piercalc_site.app.forms import Form, fieldset, is_wall
from piercalc_site.app.markup import card, element_id, hint
from piercalc_site.app.sections.column_form import support_fields
from piercalc_site.app.sections.methods import MethodSection


class LoadPathSection(MethodSection):
    """A part that no force reaches has no fields, unless something is entered for it."""

    key = "load_path"

    def pier_inputs(self, form: Form) -> Markup:
        pier = self.store.case.pier
        column, parts = pier.column, pier.load_path
        if is_wall(pier) and not parts.raw:
            return Markup()
        base, top = (column.ends if column.sound("ends") else "fixed-fixed").split("-")
        is_round = column.sound("shape") and column.shape == "circular"
        has_joints = not other_build(column)
        supports = (
            _support(support, end, is_round, form)
            for support, end in ((parts.foundation, base), (parts.cap, top))
            if end != "free" or support.raw
        )
        wanted: list[tuple[Record, bool]] = [
            (parts.base_joint, has_joints),
            (parts.top_joint, has_joints and top != "free"),
            (parts.footing, not (column.sound("foundation") and column.is_on_shaft)),
        ]
        folds = [
            form.folded(part, part.title, list(part.fields), blank="not checked")
            for part, applies in wanted
            if applies or part.raw
        ]
        held = [(column, [*Column.groups()[SUPPORT], *Column.groups()[SHAFT]])]
        return card(
            "Beyond the column",
            hint("Type the nominal capacities that you have worked out. What you leave blank is not checked."),
            tag("div", supports, class_="sets"),
            folds,
            form.fold("The column's height and ends", support_fields(column, form), column, held),
            id="card-load-path",
        )


def _support(support: Support, end: str, is_round: bool, form: Form) -> Markup:
    along, across = (
        [name for name in names if end == "fixed" or "moment" not in name or name in support.raw]
        for names in support.groups().values()
    )
    has_across = not is_round or any(name in support.raw for name in across)
    fields = form.fields(support, along), form.folded(support, ACROSS, across) if has_across else None
    return fieldset(support.title, fields, id=element_id(f"set {support.title}"))
