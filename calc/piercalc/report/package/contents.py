"""What goes into a calculation package before it is laid out."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from piercalc.core.errors import InputError
from piercalc.core.published import Erratum
from piercalc.core.result import Result
from piercalc.core.sources import GEOMETRY, Document
from piercalc.core.steps import Input
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.model import Column, Direction, Pier
from piercalc.project.document import Info, Project
from piercalc.report.drawings import Drawing, drawings_for, site_plan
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
        self.documents, self.errata = cited_documents(results), linked_errata(results)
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
    inputs = {given.path: given for result in evaluated for given in result.inputs}
    ordered = sorted(inputs.values(), key=lambda given: _rank(given, case.pier.path))
    return PierPart(number, project.names[index], site_plan(case), ordered, chapters, unevaluated)


def _rank(given: Input, pier: str) -> tuple[int, int, int]:
    """The pier, its column, each direction in turn, then the methods' own inputs; and within each, the form's order."""
    head, _, key = given.path.removeprefix(f"{pier}.").partition(".")
    if head in Pier.fields and not key:
        return 0, 0, list(Pier.fields).index(head)
    if head == "column":
        return 1, 0, list(Column.fields).index(key)
    if head.startswith("directions["):
        number = int(head.removeprefix("directions[").removesuffix("]"))
        return 2, number, list(Direction.fields).index(key) if key in Direction.fields else len(Direction.fields)
    return 3, 0, 0


def cited_documents(results: Iterable[Result]) -> list[Document]:
    sources = [
        source
        for result in results
        if result.findings
        for source in (result.findings.headline.source, *(each.source for each in (*result.steps, *result.notices)))
    ]
    documents = {source.document for source in sources if source} - {GEOMETRY.document}
    return sorted(documents, key=lambda document: (document.name.casefold(), document.citation))


def linked_errata(results: Sequence[Result]) -> list[Erratum]:
    """A notice usually links to its own method's errata, so the other methods are imported only if need be."""
    wanted = dict.fromkeys(notice.erratum for result in results for notice in result.notices if notice.erratum)
    found: dict[str, Erratum] = {}
    for method in dict.fromkeys([*(result.method for result in results), *METHODS_BY_ID]):
        if wanted.keys() <= found.keys():
            break
        found |= {erratum.id: erratum for erratum in errata_of(method)}
    return [found[name] for name in wanted if name in found]
