"""The barrier that is there or proposed. Its form asks only for what a barrier of its kind has."""

from __future__ import annotations

from collections.abc import Sequence

from markupsafe import Markup

from piercalc.model import Direction, Pier
from piercalc.model.barrier import BUILT, Barrier, kind_at, unused_by
from piercalc.model.beside import Beside
from piercalc.model.pairs import pairs_of
from piercalc.model.road import WAYS
from piercalc.report.html import join, tag
from piercalc_site.app.forms import Form, fieldset
from piercalc_site.app.markup import buttons, card, element_id, hint
from piercalc_site.app.sections.base import DESIGN
from piercalc_site.app.sections.methods import MethodSection, clear_button
from piercalc_site.app.sections.retrofit import take_off_button
from piercalc_site.app.sections.road_form import passing_at

_ON_THE_FORM = [name for name in Barrier.fields if name != "replaces"]


class BarrierSection(MethodSection):
    key, tab = "barrier", DESIGN

    def pier_inputs(self, form: Form) -> Markup:
        return barrier_card(self.store.case.pier, form)


def barrier_card(pier: Pier, form: Form) -> Markup:
    if "beside" in pier.raw:
        sets = [_barriers_beside(pier, beside, form) for beside in (pier.beside if pier.sound("beside") else ())]
    else:
        sets = [_barrier_of(each, index, pier, form) for index, each in enumerate(pier.directions)]
    whole_pier = fieldset("Pier", form.fields(pier, ["length", "retrofit"]), id="set-length")
    return card("Barrier", tag("div", sets, whole_pier, class_="sets"), id="card-barrier")


def _barrier_of(direction: Direction, index: int, pier: Pier, form: Form) -> Markup:
    """Across an undivided road it is the near direction's barrier, and has that one's kind."""
    barrier, pairs = direction.barrier, pairs_of(pier.directions)
    shared = [pier.directions[pair.near].barrier for pair in pairs if pair.roadside and pair.far == index]
    clear = _way_out(barrier, f"the barrier of {direction.place}")
    return fieldset(direction.place, _fields(barrier, shared, form), id=f"set-barrier-{index}", action=clear)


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
        clear = buttons(_way_out(barrier, "this barrier")) if barrier.raw else None
        is_open = bool(barrier.raw) or (record is beside and none_own)
        body = [_fields(barrier, [Barrier(beside.raw.get("barrier", {}))], form), clear]
        folds.append(form.fold(title, body, record, [(barrier, _ON_THE_FORM)], is_open=is_open, key=barrier.path))
    return fieldset(beside.place, folds, id=element_id(f"set barrier {beside.path}"), class_="folds")


def _fields(barrier: Barrier, inherited: Sequence[Barrier], form: Form) -> Markup:
    """An entry that its kind has no use for stays in view, with its doubt, until it is cleared."""
    kind = _kind_of([barrier, *inherited])
    unused = unused_by(kind) + ["height", "width"] * ("cable" in kind) if kind else ["ground"]
    shown = [name for name in _ON_THE_FORM if name in barrier.raw or name not in unused]
    groups = {title: [name for name in names if name in shown] for title, names in barrier.groups().items()}
    loose = form.fields(barrier, ["kind", *groups.pop("")])
    groups[BUILT].remove("kind")
    folds = (
        form.fold(
            title, form.fields(barrier, names), barrier, [(barrier, names)], is_open=bool(kind) and title == BUILT
        )
        for title, names in groups.items()
    )
    return join(hint("This barrier is a retrofit.") if "replaces" in barrier.raw else None, loose, folds)


def _kind_of(barriers: Sequence[Barrier]) -> str:
    """Empty if neither a kind nor a level is entered."""
    kinds = [each.kind for each in barriers if each.sound("kind")]
    return next(iter(kinds + [kind_at(each.level) for each in barriers if each.sound("level")]), "")


def _way_out(barrier: Barrier, what: str) -> Markup | None:
    """Clearing a retrofit would lose the record of the barrier as built."""
    if "replaces" in barrier.raw:
        return take_off_button()
    return clear_button(barrier.path, what) if barrier.raw else None
