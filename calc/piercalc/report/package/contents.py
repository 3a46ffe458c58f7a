"""What goes into a calculation package before it is laid out."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from piercalc.core.documents import path_keys
from piercalc.core.errors import InputError
from piercalc.core.published import Erratum
from piercalc.core.result import Result
from piercalc.core.sources import GEOMETRY, Document
from piercalc.core.steps import Input
from piercalc.methods.registry import COLLAPSE, DECISION, METHODS_BY_ID
from piercalc.model.road import Roads
from piercalc.project.bridges import ERRATUM, bridges_of
from piercalc.project.document import Info, Project
from piercalc.project.schema import form_order
from piercalc.report.bridge import is_worth_showing
from piercalc.report.drawings import Drawing, cross_sections, drawings_for, site_plan
from piercalc.report.presenter import Verdict, present
from piercalc.validation import errata_of


@dataclass(frozen=True)
class Chapter:
    """One method that was evaluated."""

    number: str
    verdict: Verdict
    result: Result
    drawings: Sequence[Drawing]


@dataclass(frozen=True)
class PierPart:
    """`unevaluated` holds the titles of the other methods, by the reason that they share."""

    number: int
    name: str
    plan: Drawing | None
    inputs: Sequence[Input]
    chapters: Sequence[Chapter]
    unevaluated: dict[str, list[str]]


class Contents:
    """Raises `InputError` if a method finds one of the piers impossible."""

    def __init__(
        self, project: Project, piers: Sequence[int], methods: Sequence[str], made: str, profile_locked: bool
    ) -> None:
        self.project, self.made, self.profile_locked = project, made, profile_locked
        self.info = {name: project.info.text(name).strip() for name in Info.fields}
        self.info["date"] = self.info["date"] or made
        self.parts = [pier_part(project, index, number, methods) for number, index in enumerate(piers, 1)]
        self.methods_left_out = [method.title for name, method in METHODS_BY_ID.items() if name not in methods]
        results = [chapter.result for part in self.parts for chapter in part.chapters]
        self.shared_inputs = in_form_order(given for result in results for given in result.inputs if is_shared(given))
        self.sections = cross_sections(project, piers=piers, touch=False)
        self.bridges = [
            bridge
            for bridge in (bridges_of(project) if {DECISION.id, COLLAPSE.id} & set(methods) else ())
            if is_worth_showing(bridge) and any(share.index in piers for share in bridge.shares)
        ]
        of_bridges = [ERRATUM for bridge in self.bridges if bridge.is_over_limit]
        self.documents, self.errata = cited_documents(results), linked_errata(results, of_bridges)
        self.erratum_names = {erratum.id: f"erratum {number}" for number, erratum in enumerate(self.errata, 1)}

    @property
    def shared_page(self) -> str:
        """The style of a section that belongs to no one pier. With only one, its name is at the foot of those too."""
        return "page: part1" if len(self.parts) == 1 else "page: part0"


def pier_part(project: Project, index: int, number: int, methods: Sequence[str]) -> PierPart:
    """Raises `InputError` if a method finds the pier impossible."""
    case = project.case(index)
    results = [case.result(method) for method in methods]
    if faults := [fault for result in results for fault in result.faults]:
        raise InputError(*faults)
    evaluated = [result for result in results if result.findings]
    evaluated.sort(key=lambda result: present(result).research)
    chapters = [
        # Section 1 of each part is its inputs.
        Chapter(f"{number}.{place}", present(result), result, drawings_for(result.method, case))
        for place, result in enumerate(evaluated, 2)
    ]
    unevaluated: dict[str, list[str]] = {}
    for verdict in map(present, results):
        if not verdict.evaluated:
            unevaluated.setdefault(verdict.reason, []).append(verdict.title)
    ordered = in_form_order(given for result in evaluated for given in result.inputs if not is_shared(given))
    return PierPart(number, project.names[index], site_plan(case), ordered, chapters, unevaluated)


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
