"""What goes into a calculation package before it is laid out."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from piercalc.core.errors import Fault, InputError
from piercalc.core.paths import path_keys
from piercalc.core.published import Erratum
from piercalc.core.result import Result
from piercalc.core.sources import GEOMETRY, Document
from piercalc.core.steps import Input
from piercalc.methods.case import Case
from piercalc.methods.decision.reliance import excused, set_aside
from piercalc.methods.registry import COLLAPSE, DECISION, METHODS_BY_ID, RETROFIT, Method
from piercalc.model import Direction
from piercalc.model.as_built import taken_off
from piercalc.model.road import Roads
from piercalc.project.bridges import ERRATUM, bridges_of
from piercalc.project.document import Info, Project
from piercalc.project.running import chosen_methods, chosen_piers
from piercalc.project.schema import form_order
from piercalc.report.bridge import is_worth_showing
from piercalc.report.drawings import Drawing, cross_sections, drawings_for, site_plan
from piercalc.report.presenter import RESEARCH, Verdict, present
from piercalc.validation import errata_of


@dataclass(frozen=True)
class Chapter:
    """One method that was evaluated. It has no `number` if only its verdict is printed.

    The design need not pass the test of one that `is_excused`, so its verdict is never red.
    """

    number: str
    verdict: Verdict
    result: Result
    case: Case
    is_excused: bool

    @property
    def method(self) -> Method[Any]:
        return METHODS_BY_ID[self.result.method]

    @property
    def drawings(self) -> Sequence[Drawing]:
        return drawings_for(self.result.method, self.case)


@dataclass(frozen=True)
class PierPart:
    """`results` has every method that was run. `unevaluated` has the titles of those with no result, by its reason."""

    number: int
    name: str
    case: Case
    inputs: Sequence[Input]
    chapters: Sequence[Chapter]
    results: Sequence[Result]
    unevaluated: dict[str, list[str]]

    @property
    def plan(self) -> Drawing | None:
        return site_plan(self.case)

    @property
    def directions(self) -> Sequence[Direction]:
        return self.case.pier.directions


class Contents:
    """Raises `InputError` for any fault, and if a method finds one of the piers impossible."""

    def __init__(
        self,
        project: Project,
        piers: Sequence[int] | None,
        methods: Sequence[str] | None,
        today: datetime.date | None,
        *,
        profile_locked: bool = False,
        is_brief: bool = False,
    ) -> None:
        project.check()
        self.piers, self.methods = chosen_piers(project, piers), chosen_methods(methods)
        if not self.methods:
            raise InputError(Fault("methods", "none is chosen; choose at least one"))
        self.project, self.profile_locked, self.is_brief = project, profile_locked, is_brief
        self.made = (today or datetime.date.today()).isoformat()
        self.info = {name: project.info.text(name).strip() for name in Info.fields}
        self.info["date"] = self.info["date"] or self.made
        self.parts = [self._part(index, number) for number, index in enumerate(self.piers, 1)]
        self.methods_left_out = [
            method.title for name, method in METHODS_BY_ID.items() if name not in self.methods and self._has_place(name)
        ]
        results = [chapter.result for part in self.parts for chapter in part.chapters if chapter.number]
        self.shared_inputs = in_form_order(given for result in results for given in result.inputs if is_shared(given))
        self.sections = cross_sections(project, piers=self.piers, touch=False)
        self.bridges = [
            bridge
            for bridge in (bridges_of(project) if {DECISION.id, COLLAPSE.id} & set(self.methods) else ())
            if is_worth_showing(bridge) and any(share.index in self.piers for share in bridge.shares)
        ]
        self.documents = cited_documents(results)
        of_bridges = [ERRATUM for bridge in self.bridges if bridge.is_over_limit]
        self.errata = [] if is_brief else linked_errata(results, of_bridges)
        self.erratum_names = {erratum.id: f"erratum {number}" for number, erratum in enumerate(self.errata, 1)}

    @property
    def shared_page(self) -> str | None:
        """The style of a section that belongs to no one pier. With only one, its name is at the foot of those too."""
        return None if self.is_brief else "page: part1" if len(self.parts) == 1 else "page: part0"

    @staticmethod
    def erratum_link(name: str) -> dict[str, str]:
        return {"href": f"#erratum-{name}"}

    def _has_place(self, name: str) -> bool:
        """The brief package leaves research and the options that were weighed to the full one."""
        method = METHODS_BY_ID[name]
        return not (self.is_brief and (method.standing == RESEARCH or method.searches))

    def _part(self, index: int, number: int) -> PierPart:
        case = self.project.case(index)
        results = [
            case.result(name) for name in self.methods if self._has_place(name) or not METHODS_BY_ID[name].searches
        ]
        if faults := [fault for result in results for fault in result.faults]:
            raise InputError(*faults)
        has_decision = DECISION.id in self.methods
        spared = excused(case) if has_decision else set()
        unused = set_aside(case) if has_decision and self.is_brief else set()
        if self.is_brief and not taken_off(case.pier):
            unused.add(RETROFIT.id)
        placed = [result for result in results if self._has_place(result.method)]
        chapters: list[Chapter] = []
        unevaluated: dict[str, list[str]] = {}
        places = count(2)  # Section 1 of each part is its inputs.
        for result in sorted(placed, key=lambda result: present(result).research):
            verdict, is_excused = present(result), result.method in spared
            if verdict.evaluated:
                verdict = replace(verdict, tone="neutral") if is_excused and verdict.tone != "good" else verdict
                section = "" if result.method in unused else f"{number}.{next(places)}"
                chapters.append(Chapter(section, verdict, result, case, is_excused))
            elif result.method not in unused:
                unevaluated.setdefault(verdict.reason, []).append(verdict.title)
        given = (
            each for chapter in chapters if chapter.number for each in chapter.result.inputs if not is_shared(each)
        )
        return PierPart(number, self.project.names[index], case, in_form_order(given), chapters, results, unevaluated)


def in_form_order(inputs: Iterable[Input]) -> list[Input]:
    """Each once. The profile's come last, as they were read."""
    once = {given.path: given for given in inputs}.values()
    return sorted(once, key=lambda given: (1,) if is_of_profile(given) else (0, *form_order(given.path)))


def is_of_profile(given: Input) -> bool:
    return path_keys(given.path)[0] not in ("piers", *Roads.fields)


def is_shared(given: Input) -> bool:
    """Whether it is the project's, and so is printed once for all the piers."""
    return path_keys(given.path)[0] != "piers"


def cited_documents(results: Iterable[Result]) -> list[Document]:
    sources = [
        source
        for result in results
        if result.findings
        for source in (result.findings.headline.source, *(each.source for each in (*result.steps, *result.notices)))
    ]
    documents = {source.document for source in sources if source} - {GEOMETRY.document}
    return sorted(documents, key=lambda document: (document.name.casefold(), document.citation))


def linked_errata(results: Sequence[Result], others: Sequence[str]) -> list[Erratum]:
    """A notice usually links to its own method's errata, so the other methods are imported only if need be."""
    wanted = dict.fromkeys([*others, *(each.erratum for result in results for each in result.notices if each.erratum)])
    found: dict[str, Erratum] = {}
    for method in dict.fromkeys([*(result.method for result in results), *METHODS_BY_ID]):
        if wanted.keys() <= found.keys():
            break
        found |= {erratum.id: erratum for erratum in errata_of(method)}
    return [found[name] for name in wanted if name in found]
