"""The length of need and the barrier's checks: the method's own layout and review, run on cells."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce

from piercalc.core.maths import Num, maximum
from piercalc.core.sources import GEOMETRY, Source
from piercalc.core.steps import Relation
from piercalc.core.units import FOOT, Quantity
from piercalc.core.variables import Value
from piercalc.mechanics.barrier import compliance
from piercalc.mechanics.barrier import equations as eq
from piercalc.mechanics.barrier.layout import Layout, exact, lay_out, space_needed
from piercalc.mechanics.barrier.site import Site, require_layout_inputs, sites_of
from piercalc.methods.case import Case
from piercalc.report.workbook.barrier_tables import Readings
from piercalc.report.workbook.book import converted
from piercalc.report.workbook.recorder import Recorder, Watch
from piercalc.report.workbook.terms import all_of, any_of, choose, joined, negated, or_if_error
from piercalc.report.workbook.verdicts import Verdict

_AT_LEVEL = {"tl3": "as a TL-3 barrier", "tl5": "as a TL-5 barrier"}


class Reviewer(Recorder):
    """While `required` is a list, each check that the review acts on is noted there and taken to pass.

    The review then follows the path of a barrier that passes, and every check on that path gets its formula.
    """

    required: list[Num] | None = None

    def check(self, question: str, left: Value, relation: Relation, right: Value, source: Source) -> Num:
        holds = super().check(question, left, relation, right, source)
        return holds if self.required is None else _Passing(holds, self.required.append)


@dataclass
class _Passing:
    holds: Num
    note: Callable[[Num], None]

    def __bool__(self) -> bool:
        self.note(self.holds)
        return True


@dataclass(frozen=True)
class Checked:
    """`meets` is whether every check holds. `unknown` names the dimensions that are not entered."""

    layout: Layout
    meets: Num
    unknown: Sequence[str] = ()
    is_older: bool = False

    @property
    def passes(self) -> Num:
        return all_of(self.meets, not self.unknown, not self.is_older)

    @property
    def older(self) -> Num:
        return all_of(self.meets, not self.unknown, self.is_older)

    @property
    def unmeasured(self) -> Num:
        return all_of(self.meets, list(self.unknown) == ["height"])


@dataclass(frozen=True)
class Guards:
    """The barriers that count for one purpose, by direction. `wanted` is whether each direction must have one."""

    sites: dict[int, Checked]
    wanted: Sequence[Num]
    watch: Watch

    def holds(self, index: int, *standings: str) -> Num:
        return index in self.sites and any_of(*(getattr(self.sites[index], each) for each in standings))

    def cover(self, wanted: Sequence[Num], *standings: str) -> Num:
        return all_of(*(any_of(negated(each), self.holds(index, *standings)) for index, each in enumerate(wanted)))

    def exposed(self, shares: Sequence[Num], *standings: str) -> Num:
        return sum(choose(self.holds(index, *standings), 0, share) for index, share in enumerate(shares))


class BarrierSheet:
    """Barriers that are entered are checked first, since the decision needs them. It then says what the rest need."""

    def __init__(self, case: Case, in_scope: Sequence[Num], trace: Reviewer, for_occupants: Reviewer) -> None:
        require_layout_inputs(case.pier)
        self.case, self.in_scope, self.trace = case, in_scope, trace
        self.sites, self._readings = sites_of(case.pier), Readings(trace)
        entered = [site for site in self.sites if site.is_entered]
        self.entered = self._checked(entered, lambda site: site.level("tl3"), trace)
        trucks = {index: each for index, each in self.entered.items() if each.layout.stops_trucks}
        self.for_structure = Guards(trucks, in_scope, trace.watch)
        lighter, watch = self.entered, trace.watch
        if any(site.level("tl3") != "tl3" for site in entered):
            with trace.book.assuming(for_occupants.watch.assumptions):
                lighter, watch = self._checked(entered, lambda _: "tl3", for_occupants, again=True), for_occupants.watch
        none_in_scope = negated(any_of(*in_scope))
        wanted = [
            any_of(each, all_of(none_in_scope, judged)) for each, judged in zip(in_scope, self._judged(), strict=True)
        ]
        self.for_occupants = Guards(lighter, wanted, watch)

    def _judged(self) -> list[Num]:
        """By direction, as `sites_to_shield`."""
        if not self.entered:
            return [True] * len(self.sites)
        sites = sorted(self.sites, key=lambda site: site.index)
        wanted = [any_of(site.barrier.has("length"), self.in_scope[site.index]) for site in sites]
        return [any_of(each, negated(any_of(*wanted))) for each in wanted]

    def _checked(
        self, sites: Sequence[Site], level_of: Callable[[Site], str], trace: Reviewer, *, again: bool = False
    ) -> dict[int, Checked]:
        found: dict[int, Checked] = {}
        before, readings = None, self._readings if trace is self.trace else Readings(trace)
        for site in sites:
            level = level_of(site)
            title = site.direction.place + (f", {_AT_LEVEL[level]}" if again or not site.is_entered else "")
            with trace.group(title, names_notices=True):
                near = before if before and before.site.direction is site.opposite else None
                before = lay_out(site, level, near, self.case, trace, readings)
                found[site.index] = self._review(before, trace)
        return found

    def _review(self, layout: Layout, trace: Reviewer) -> Checked:
        required: list[Num] = []
        trace.required, review = required, compliance.Review(layout)
        if layout.site.is_entered or layout.site.barrier.has("length") or layout.site.has("height"):
            review = compliance.review_of(layout, self.case, trace)
        else:
            # A layout may choose its post spacing, so all that it needs is room.
            if layout.site.has("flare"):
                compliance.check_flare(review, self.case, trace)
            space = space_needed(layout.site, layout.kind, layout.stops_trucks, self.case, trace)
            room = eq.ROOM.named("P − L_2").of(exact(layout.face - layout.offset))
            bool(trace.check("Is there room for it?", room, "≥", eq.SPACE.of(exact(space)), GEOMETRY))
        trace.required = None
        # With no reading from the tables, a barrier cannot be checked and so does not count.
        meets = trace.answer("Does it meet every check?", or_if_error(all_of(not review.short, *required), False))
        return Checked(layout, meets, review.unknown, review.older)

    def verdict(self, needs_tl5: Num) -> Verdict:
        trace, bare = self.trace, [site for site in self.sites if not site.is_entered]
        trace.only_if = negated(needs_tl5)
        light = self._checked(bare, lambda _: "tl3", trace)
        trace.only_if = needs_tl5
        rigid = self._checked(bare, lambda _: "tl5", trace)
        light, rigid = light | self.entered, rigid | self.entered

        def either(read: Callable[[Checked], Num], index: int) -> Num:
            return choose(needs_tl5, read(rigid[index]), read(light[index]))

        upstream, judged = [], self._judged()
        with trace.group("What the pier needs"):
            for site in self.sites:
                for var, name in ((eq.NEED, "length_of_need"), (eq.UPSTREAM, "upstream")):
                    length = either(lambda each, name=name: getattr(each.layout, name).to(FOOT), site.index)  # type: ignore[misc]
                    cell = trace.row(
                        var.named(var.symbol, f"{site.direction.place}: {var.label.lower()}"),
                        Quantity(length, FOOT),
                        kind="result",
                    )
                    upstream.append(cell.value)
        short = any_of(*(all_of(judged[i], negated(either(lambda each: each.meets, i))) for i in light))
        too_light = any_of(*(self.in_scope[i] for i, each in self.entered.items() if not each.layout.stops_trucks))
        some_bare = any_of(*(judged[site.index] for site in bare))
        unknown = any_of(*(judged[i] for i, each in self.entered.items() if each.unknown))
        some_entered = any_of(*(judged[i] for i in self.entered))
        name = choose(needs_tl5, _name(rigid), _name(light))
        name = choose(some_bare, name, _name(self.entered)) if self.entered else name
        outcomes = [
            (short, joined(name, " falls short"), "bad"),
            (all_of(needs_tl5, too_light), "A TL-5 barrier is needed", "bad"),
            (any_of(unknown, all_of(some_bare, some_entered)), joined(name, " not checked"), "caution"),
            (some_entered, joined(name, " passes"), "good"),
            (True, joined(name, " layout"), "neutral"),
        ]
        longest = reduce(maximum, upstream[1::2])
        unit = eq.UPSTREAM.shown(trace.system)
        verdict = Verdict.of(outcomes, trace.watch, converted(longest, FOOT, unit))
        return replace(verdict, unit=unit.symbol, note="The longest length needed upstream")


def _name(checked: dict[int, Checked]) -> str:
    layouts = [each.layout for each in checked.values()]
    names = {layout.name for layout in layouts}
    return (
        "TL-5 barrier" if all(each.stops_trucks for each in layouts) else "Barrier" if len(names) > 1 else names.pop()
    )
