"""The structure's verdict: each of the decision's questions as a formula, and the first that passes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce

from piercalc import glossary as g
from piercalc.core.maths import Num, maximum, minimum
from piercalc.core.steps import Relation
from piercalc.core.trace import Trace
from piercalc.core.units import INCH, MPH, SQUARE_FOOT, SQUARE_INCH, Quantity
from piercalc.core.variables import Value
from piercalc.mechanics.roadside.approach import nearest_offset
from piercalc.mechanics.roadside.frequency import LIMIT
from piercalc.methods.case import Case
from piercalc.methods.collapse.behind_barriers import EXPOSED
from piercalc.methods.collapse.older_rule import ADTT, OLDER_HITS, older_hits, one_way_trucks
from piercalc.methods.collapse.resistance import MOVED_FACE
from piercalc.methods.collapse.risk import NEAR_LIMIT
from piercalc.methods.decision import adequacy, exemption
from piercalc.methods.decision.added_concrete import BY_ADDED_SIZE, BY_STRUT
from piercalc.methods.decision.path import STRUCTURE, Answer, Decision
from piercalc.methods.decision.protection import BY_PART, RESISTANCE
from piercalc.methods.decision.wording import OWN_WORDS
from piercalc.methods.occupant.shielding import IN_PART
from piercalc.model.section import area_of, sound_sides
from piercalc.profile.settings import EXEMPTION
from piercalc.report.workbook.barriers import Guards
from piercalc.report.workbook.book import Flags
from piercalc.report.workbook.recorder import Recorder, Watch
from piercalc.report.workbook.risks import Collapse
from piercalc.report.workbook.strength import Strength
from piercalc.report.workbook.terms import NotCoveredError, all_of, any_of, choose, first_of, negated
from piercalc.report.workbook.verdicts import Verdict


@dataclass(frozen=True)
class Route:
    """One way to pass. `doubt` counts only if this route decides."""

    name: str
    question: str
    holds: Num
    doubt: Num = False

    @property
    def words(self) -> str:
        return OWN_WORDS.get(self.question, STRUCTURE.choices[self.name])


@dataclass(frozen=True)
class Known:
    """What the decision takes from the other sheets.

    `doubted` is whether the pier's entries are in doubt, and `side_unknown` the one doubt that strength outweighs.
    """

    strength: Strength
    collapse: Collapse
    guards: Guards
    doubted: Num
    side_unknown: bool
    site_trucks_doubt: Num
    rebuilt: Num  # whether any entry but the traffic's is changed


@dataclass(frozen=True)
class Decided:
    verdict: Verdict
    route: Num
    exempt_alone: Num

    @property
    def needs_tl5(self) -> Num:
        return any_of(self.route == "protect", self.route == "shielded")


def in_scope(case: Case, trace: Recorder) -> list[Num]:
    profile, found = case.profile, []
    with trace.group("In scope?"):
        for direction in case.pier.directions:
            offset, place = g.OFFSET.of(nearest_offset(direction)), direction.place
            distance, source = profile.value("scope_distance"), profile.source("scope_distance")
            beyond = trace.check(f"{place}: is the pier out of range?", offset, ">", distance, source)
            if profile["scope_clear_zone"] and direction.has("clear_zone"):
                question, zone = f"{place}: is it outside the clear zone?", g.CLEAR_ZONE.of(direction.clear_zone)
                beyond &= trace.check(question, offset, ">", zone, profile.source("scope_clear_zone"))
            elif profile["scope_clear_zone"]:
                beyond = trace.answer(f"{place}: is it outside the clear zone?", False, "No clear zone is entered")
            found.append(negated(beyond))
    return found


class DecisionSheet:
    def __init__(self, case: Case, written: Case, as_written: Decision, known: Known, trace: Recorder) -> None:
        """`written` is the same pier with plain numbers, and `as_written` the library's decision on it."""
        self.case, self.written, self.as_written, self.known, self.trace = case, written, as_written, known, trace
        self._owners_calls: list[tuple[Num, str, str]] = []

    def decide(self) -> Decided:
        known, trace = self.known, self.trace
        routes = [*self._routes()]
        with trace.group("The first route that passes decides"):
            routes = [self._settled(number, route) for number, route in enumerate(routes, 1)]
            place = self._deciding(routes)
            chosen = [each.holds is not False and place == number for number, each in enumerate(routes, 1)]
            unknown = all_of(negated(known.strength.known), self._large)
            names = ((when, each.name) for each, when in zip(routes, chosen, strict=True))
            name = first_of(*names, otherwise=choose(unknown, "undetermined", "protect"))
            route = trace.row(STRUCTURE.named("", "Route"), name).value
        outcomes = [
            *((when, each.words, "good") for each, when in zip(routes, chosen, strict=True)),
            (unknown, STRUCTURE.choices["undetermined"], "caution"),
            *self._owners_calls,
            (True, STRUCTURE.choices["protect"], "bad"),
        ]
        doubt = first_of(*zip(chosen, (each.doubt for each in routes), strict=True), otherwise=False)
        words, tone = Verdict.chosen(outcomes)
        shielded, barrier = route == "shielded", known.guards.watch
        consulted = all_of(bool(known.guards.sites), any_of(shielded, place == 0))
        beyond = any_of(known.collapse.verdict.beyond, all_of(shielded, barrier.beyond.raised))
        beyond = all_of(beyond, route != "out_of_scope")  # A pier far from the road is beyond every table.
        stale = any_of(
            trace.watch.assumptions.raised, known.collapse.verdict.stale, all_of(consulted, barrier.assumptions.raised)
        )
        protected = any_of(*(each.holds for each in routes if each.name in ("resists", "shielded")))
        exempt_alone = all_of(route == "exempt", negated(protected))
        return Decided(Verdict(words, tone, doubt=doubt, beyond=beyond, stale=stale), route, exempt_alone)

    def _deciding(self, routes: Sequence[Route]) -> Num:
        """As `path.deciding`: the route's place from 1, or 0 if none passes."""
        kind = first_of(*((each.holds, each.name) for each in routes), otherwise="none")
        kind = self.trace.row(STRUCTURE.named("", "Kind of the first yes"), kind).value
        passing = [(each.holds, number) for number, each in enumerate(routes, 1)]
        sure = [
            (all_of(each.holds, negated(each.doubt), each.name == "shielded" or kind == each.name), number)
            for number, each in enumerate(routes, 1)
        ]
        how = "A yes in doubt gives way to a sure one of its kind, or to a barrier"
        return self.trace.row(
            g.NUMBER.named("", "Question that decides"), first_of(*sure, *passing, otherwise=0), how
        ).value

    def _settled(self, number: int, route: Route) -> Route:
        """With cells of its own, and with the doubts about the pier."""
        side = self.known.side_unknown and route.name not in ("adequate", "resists")
        holds = self.trace.answer(f"{number}. {route.question}", route.holds)
        if holds is False:
            return Route(route.name, route.question, False)
        doubt = self.trace.answer("    and in doubt?", all_of(holds, any_of(route.doubt, self.known.doubted, side)))
        return Route(route.name, route.question, holds, doubt)

    def _routes(self) -> Iterator[Route]:
        """In the library's order. An answer that no number affects is taken as it stands."""
        self._large = self._large_enough()
        live = {
            "Beyond the reach of traffic?": lambda: (negated(any_of(*self.known.guards.wanted)), False),
            "Adequate by size?": self._by_size,
            exemption.BY_CONDITIONS: self._by_conditions,
            exemption.BY_HITS: self._by_hits,
            exemption.BY_COLLAPSE: self._by_collapse,
        }
        for answer in self.as_written.answers:
            if answer.route == "shielded":
                continue
            if answer.route == "resists" or answer.question in live:
                with self.trace.group(answer.question):
                    holds, doubt = self._resists() if answer.route == "resists" else live[answer.question]()
            elif answer.route in ("out_of_scope", "adequate") and answer.holds is not None:
                holds, doubt = answer.holds, self._as_it_stands(answer)
            else:
                raise NotCoveredError(answer.question)
            unshielded = answer.route in ("exempt", "resists")
            yield Route(answer.route, answer.question, all_of(holds, self._large) if unshielded else holds, doubt)
        with self.trace.group("Shielded?"):
            yield from self._shielded()

    def _as_it_stands(self, answer: Answer) -> Num:
        """Whether the answer is in doubt. One about added concrete is pasted, so what it read must not change."""
        if answer.question not in (BY_ADDED_SIZE, BY_STRUT):
            return False
        text = "Only piercalc can tell whether the added concrete is still enough."
        self.trace.watch.assumptions.add("The pier and its added concrete", self.known.rebuilt, text)
        own = [each for each in answer.doubts if each.code.startswith("retrofit_")]
        doubts = [self._doubt("Added concrete", each.doubt, each.message) for each in own]
        if answer.question == BY_ADDED_SIZE and self.case.pier.strut_capacity:
            doubts.append(self._against_size_rule(answer.holds))
        return any_of(*doubts)

    def _against_size_rule(self, holds: Num) -> Num:
        strength = self.known.strength
        weak = all_of(holds, strength.known, strength.capacity < self.case.profile.design_force)
        return self._doubt("Size rule contradicted", weak, "The capacity is under the design force.")

    def _moved_face(self, holds: Num) -> Num:
        surround = None if self.case.pier.strut_capacity else self.case.pier.surround
        return self._doubt("Added concrete", all_of(holds, surround.moves_face), MOVED_FACE) if surround else False

    def _doubt(self, label: str, when: Num, message: str) -> Num:
        self.trace.watch.doubts.add(label, when, message)
        return when

    def _large_enough(self) -> Num:
        if self.as_written.size is None:
            return True
        profile, size = self.case.profile, g.SIZE.of(self.case.pier.column.size)
        with self.trace.group(self.as_written.size.question):
            question, key = "Is the column as large as the owner requires?", "least_column_size"
            return self.trace.check(question, size, "≥", profile.value(key), profile.source(key))

    def _by_size(self) -> tuple[Num, Num]:
        column, profile, trace = self.case.pier.column, self.case.profile, self.trace
        if build := column.other_build:
            return trace.answer("Is it solid reinforced concrete?", False, f"It is {build}"), False
        sides = sound_sides(column, trace)
        area = Quantity(area_of(column.shape, *sides, trace), SQUARE_INCH).in_(SQUARE_FOOT)
        relation: Relation = ">" if profile["size_rule"] == "over" else "≥"
        holds = self._meets("Is it thick enough?", g.SIZE.of(Quantity(minimum(*sides), INCH)), "≥", "size_thickness")
        holds &= self._meets("Is its area enough?", adequacy.PLAN_AREA.of(area), relation, "size_area")
        corroded = False
        if profile["size_tie"]:
            tied, evidence = adequacy.ties_suffice(self.written.pier.column, self.written.profile, Trace(trace.system))
            holds &= trace.answer("Are the ties enough?", tied, evidence)
            if column.has("tie_spacing"):
                column.tie_spacing.value.freeze()  # The answer is pasted.
            corroded = self._doubt(
                "Size ties corroded", all_of(holds, column.has_lost("tie_loss")), "The ties have lost area."
            )
        return holds, corroded | self._against_size_rule(holds)

    def _meets(self, question: str, value: Value, relation: Relation, key: str) -> Num:
        profile = self.case.profile
        return self.trace.check(question, value, relation, profile.value(key), profile.source(key))

    def _by_conditions(self) -> tuple[Num, Num]:
        pier, trace = self.case.pier, self.trace
        holds, doubt = True, False
        for key in (key for key in EXEMPTION if self.case.profile[key] is not None):
            if key == "exempt_columns":
                holds &= self._meets(
                    "Are there enough columns?", g.COLUMNS.of(1 if pier.is_wall else pier.columns), "≥", key
                )
            elif key == "exempt_trucks":
                most = _greatest([one_way_trucks(each, trace).value for each in pier.directions])
                holds &= self._meets("Are the trucks few enough in every direction?", ADTT.of(most), "≤", key)
            else:
                speeds = [each.design_speed if each.has("design_speed") else each.speed for each in pier.directions]
                fastest = g.DESIGN_SPEED.of(Quantity(_greatest([each.to(MPH) for each in speeds]), MPH))
                holds &= self._meets("Is every direction slow enough?", fastest, "≤", key)
                low = any_of(*(speed < each.speed for speed, each in zip(speeds, pier.directions, strict=True)))
                doubt = self._doubt("Design speed low", low, "The design speed is below the speed limit.")
        return holds, any_of(doubt, self._against_risk(holds))

    def _by_hits(self) -> tuple[Num, Num]:
        case, trace, limit = self.case, self.trace, self.known.collapse.verdict.limit
        worst = _greatest([older_hits(each, trace) for each in case.pier.directions])
        hits = trace.row(OLDER_HITS.named(OLDER_HITS.symbol, "The same, in the worst direction"), worst).value
        source = case.profile.source("risk_rule")
        under = trace.check("Is the pier hit rarely enough?", OLDER_HITS.of(hits), "<", LIMIT.of(limit), source)
        near = self._doubt("Near limit", all_of(under, hits >= NEAR_LIMIT * limit), "The hit frequency has no margin.")
        return under, any_of(near, self._against_risk(under))

    def _against_risk(self, holds: Num) -> Num:
        text = "A simpler rule exempts the pier, but its collapse frequency is not under the limit."
        return self._doubt("Exempt over limit", all_of(holds, self.known.collapse.protect), text)

    def _by_collapse(self) -> tuple[Num, Num]:
        collapse = self.known.collapse
        doubts = collapse.verdict.doubt, self.known.site_trucks_doubt, self._moved_face(collapse.exempt)
        return collapse.exempt, any_of(*doubts)

    def _resists(self) -> tuple[Num, Num]:
        strength = self.known.strength
        enough = self._meets("Does it resist the design force?", RESISTANCE.of(strength.capacity), "≥", "design_force")
        return all_of(strength.known, enough), strength.doubt

    def _shielded(self) -> Iterator[Route]:
        guards, collapse, strength, trace = self.known.guards, self.known.collapse, self.known.strength, self.trace
        whole, doubt = bool(guards.sites) and guards.cover(guards.wanted, "passes"), guards.watch.doubts.raised
        yield Route("shielded", "Shielded by a TL-5 barrier?", whole, doubt)
        if not guards.sites:
            return
        older = guards.cover(guards.wanted, "passes", "older")
        self._owners_calls.append((older, "Older TL-5 barrier: the owner's decision", "caution"))
        if not self.case.profile.exempts_by_collapse:
            return
        left = trace.row(EXPOSED, guards.exposed(collapse.uppers, "passes"), "Σ(AF_upper,i), where no barrier passes")
        under = trace.check(
            "Are those under the limit?",
            EXPOSED.of(left),
            "<",
            LIMIT.of(collapse.verdict.limit),
            self.case.profile.source("risk_rule"),
        )
        in_part = all_of(
            any_of(*(each.passes for each in guards.sites.values())), negated(whole), strength.known, under
        )
        if not self.case.profile["accept_partial_shielding"]:
            self._owners_calls.append((in_part, IN_PART, "caution"))
            return
        flags = Flags(trace.book.block(trace.watch.doubts.block.sheet, "Shielding in part: doubts"))
        rest = Recorder(trace.book, trace.sheet, Watch(flags, flags, trace.watch.assumptions))
        rest.only_if = in_part
        chances = [choose(guards.holds(index, "passes"), 0, chance) for index, chance in enumerate(collapse.chances)]
        collapse.chain.warn_of_understatement(chances, rest)
        yield Route(
            "shielded", BY_PART, in_part, any_of(doubt, flags.raised, strength.doubt, self._moved_face(in_part))
        )


def _greatest(numbers: Sequence[Num]) -> Num:
    return reduce(maximum, numbers)
