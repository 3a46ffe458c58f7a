"""The sections that take a pier from its site to what to build."""

from __future__ import annotations

from typing import TYPE_CHECKING

from markupsafe import Markup

from piercalc.model import Pier
from piercalc.model.assumed import ASSUMED
from piercalc.model.barrier import Barrier
from piercalc.model.beside import Beside
from piercalc.model.column_doubts import other_build
from piercalc.model.load_path import LoadPath
from piercalc.model.road import WAYS
from piercalc.report.html import join, tag
from piercalc_site.app.forms import Form, fieldset, is_wall
from piercalc_site.app.markup import alert, button, buttons, card, element_id, hint, unseen
from piercalc_site.app.sections.base import DESCRIBE, DESIGN
from piercalc_site.app.sections.column_form import column_sets
from piercalc_site.app.sections.methods import MethodSection, clear_button
from piercalc_site.app.sections.pier_form import OF_THE_BRIDGE, capacity, importance, typical_columns
from piercalc_site.app.sections.road_form import passing_at
from piercalc_site.app.whole_bridge import sections_under, total_card

if TYPE_CHECKING:
    from piercalc.methods.remedies.option import Option


class ColumnSection(MethodSection):
    key, tab = "column", DESCRIBE

    def pier_inputs(self, form: Form) -> Markup:
        pier = self.store.case.pier
        note = hint("Entered once, for every method. The two risk methods need only the size.")
        start = None if is_wall(pier) or other_build(pier.column) else typical_columns(pier)
        return card("Column", note, start, column_sets(pier, form), _confirm_all(form), id="card-column")


def _confirm_all(form: Form) -> Markup:
    paths = [path for doubt in form.doubts if doubt.code == ASSUMED for path in doubt.fields if ".column." in path]
    if not paths:
        return Markup()
    words = "1 value is assumed." if len(paths) == 1 else f"{len(paths)} values are assumed."
    confirm = button("Confirm them all", "confirm", fields=" ".join(paths))
    return alert("warning", tag("p", f"{words} Check them against the drawings."), confirm)


class DecisionSection(MethodSection):
    key = "decision"
    results_first = True

    @property
    def methods(self) -> list[str]:
        """The options are slow to work out, so the form does not wait for them. They go inside the decision's card."""
        return [method for method in super().methods if method != "remedies"]

    def pier_inputs(self, form: Form) -> Markup:
        pier = self.store.case.pier
        places = pier.beside if pier.sound("beside") else pier.directions if "beside" not in pier.raw else ()
        zones = [
            fieldset(each.place, form.fields(each, ["offset", "clear_zone"]), id=f"set-scope-{i}")
            for i, each in enumerate(places)
        ]
        structure = [importance(self.store, form), form.fields(pier, ["kind"]), capacity(pier, form)]
        sets = [
            fieldset("Structure", structure, id="set-structure"),
            *(
                fieldset(title, form.fields(pier, names), id=f"set-{names[0]}")
                for title, names in pier.groups().items()
                if title not in ("", pier.column.title, LoadPath.title) and names[0] not in OF_THE_BRIDGE
            ),
        ]
        rows = (tag("div", each, class_="sets") for each in (sets, zones))
        return card("What the decision turns on", rows, id="card-decision")

    def leading_result(self, method: str) -> Markup:
        goals: dict[str, list[Option]] = {}
        for option in self.store.result("remedies").details or ():
            goals.setdefault(option.goal, []).append(option)
        fixes = [
            tag("div", tag("h4", goal), tag("ul", map(_offer, options), class_="options"), class_="goal")
            for goal, options in goals.items()
        ]
        what_to_do = [tag("h3", "What would fix it"), fixes] if fixes else None
        decision = self.result_view.method(method, sketch=sections_under(self.store), what_to_do=what_to_do)
        return join(decision, total_card(self.store, self.result_view))


def _offer(option: Option) -> Markup:
    if not option.changes:
        return tag("li", f"{option.change} {option.outcome}", id=f"option-{option.id}", class_="none")
    label = ["Apply", unseen(f": {option.change}")]
    apply = button(label, "apply", kind="primary", option=option.id, change=option.change)
    return tag("li", tag("div", tag("p", option.change), hint(option.outcome)), apply, id=f"option-{option.id}")


class PerformanceSection(MethodSection):
    key, tab = "performance", DESIGN

    def pier_inputs(self, form: Form) -> Markup:
        return card("Column", form.whole(self.store.case.pier.column), id="card-column")


class BarrierSection(MethodSection):
    key, tab = "barrier", DESIGN

    def pier_inputs(self, form: Form) -> Markup:
        return barrier_card(self.store.case.pier, form)


def barrier_card(pier: Pier, form: Form) -> Markup:
    if "beside" in pier.raw:
        sets = [_barriers_beside(pier, beside, form) for beside in (pier.beside if pier.sound("beside") else ())]
    else:
        sets = [
            fieldset(
                each.place,
                form.whole(each.barrier),
                id=f"set-barrier-{i}",
                action=clear_button(each.barrier.path, f"the barrier of {each.place}") if each.barrier.raw else None,
            )
            for i, each in enumerate(pier.directions)
        ]
    whole_pier = fieldset("Pier", form.fields(pier, ["length", "retrofit"]), id="set-length")
    return card("Barrier", tag("div", sets, whole_pier, class_="sets"), id="card-barrier")


def _barriers_beside(pier: Pier, beside: Beside, form: Form) -> Markup:
    """One barrier for both directions, and each direction's own entries over it. Those in use start open."""
    passing = passing_at(pier, beside)
    ways = {each.way: each.place for each in passing}
    ways |= {way: way.capitalize() for way in WAYS if way not in ways and "barrier" in beside.way(way).raw}
    own = {
        f"{name} only": beside.way(way) for way, name in ways.items() if passing[1:] or "barrier" in beside.way(way).raw
    }
    in_median = beside.sound("side") and beside.side == "median"
    common = "The same on each face" if in_median else "For both directions" if passing[1:] else "Its barrier"
    none_own = not any("barrier" in each.raw for each in own.values())
    folds = []
    for title, record in {common: beside, **own}.items():
        barrier = Barrier(record.raw.get("barrier", {}), record.path_of("barrier"), place=f"{beside.place}, {title}")
        clear = buttons(clear_button(barrier.path, "this barrier")) if barrier.raw else None
        is_open = bool(barrier.raw) or (record is beside and none_own)
        body = [form.whole(barrier), clear]
        folds.append(
            form.fold(title, body, record, [(barrier, list(Barrier.fields))], is_open=is_open, key=barrier.path)
        )
    return fieldset(beside.place, folds, id=element_id(f"set barrier {beside.path}"), class_="folds")
