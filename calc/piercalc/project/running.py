"""Running every method on every pier of a project."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from piercalc.core.errors import Fault, InputError, quoted, suggestion
from piercalc.core.result import Result, ShownInNotebooks
from piercalc.core.result_json import result_json
from piercalc.methods.registry import COLLAPSE, DECISION, METHODS_BY_ID
from piercalc.project.bridges import Bridge, bridges_of
from piercalc.project.document import Project
from piercalc.project.files import load
from piercalc.version import VERSION

RESULT_FORMAT = 1
MOST_PIERS_WITH_OPTIONS = 50
_OPTIONS_SKIPPED = {
    method.id: Result(
        method.id,
        reason=f"The search for options is slow, so a project of over {MOST_PIERS_WITH_OPTIONS} piers gets it only "
        "when the method is asked for by name.",
    )
    for method in METHODS_BY_ID.values()
    if method.searches
}


@dataclass(frozen=True, repr=False)
class PierResult(ShownInNotebooks):
    name: str
    methods: Mapping[str, Result]

    def __repr__(self) -> str:
        evaluated = sum(result.findings is not None for result in self.methods.values())
        return f"<PierResult {self.name!r}: {evaluated} of {len(self.methods)} methods evaluated>"


@dataclass(frozen=True, repr=False)
class ProjectResult(ShownInNotebooks):
    project: Project
    piers: tuple[PierResult, ...]
    bridges: tuple[Bridge, ...] = ()  # none if the methods chosen leave out both the decision and the collapse risk

    def __repr__(self) -> str:
        return f"<ProjectResult of {self.project!r}>"

    def to_json(self) -> dict[str, Any]:
        """What `piercalc run --json` prints."""
        units = self.project.units
        return {
            "format": RESULT_FORMAT,
            "version": VERSION,
            "units": units,
            "profile": self.project.profile.name,
            "fingerprint": self.project.fingerprint,
            "piers": [
                {"name": pier.name, "methods": {name: result_json(each, units) for name, each in pier.methods.items()}}
                for pier in self.piers
            ],
            "bridges": [bridge.to_json() for bridge in self.bridges],
        }


def chosen_methods(names: Iterable[str] | None) -> list[str]:
    """Those methods in their usual order, or all of them."""
    wanted = list(METHODS_BY_ID if names is None else names)
    if unknown := [name for name in wanted if name not in METHODS_BY_ID]:
        raise InputError(
            *(
                Fault("methods", f"{quoted(name)} is not a method; {suggestion(name, METHODS_BY_ID)}")
                for name in unknown
            )
        )
    return [name for name in METHODS_BY_ID if name in wanted]


def chosen_piers(project: Project, piers: Sequence[int] | None) -> list[int]:
    """Those indices in order, or all of them."""
    everyone = range(len(project.names))
    if piers is None:
        return list(everyone)
    accepted = f"accepted: one or more of 0 to {everyone[-1]}"
    if not piers:
        raise InputError(Fault("piers", f"none is chosen; {accepted}"))
    if unknown := [index for index in piers if index not in everyone]:
        raise InputError(*(Fault("piers", f"{quoted(index)} is not a pier's index; {accepted}") for index in unknown))
    return [index for index in everyone if index in piers]


def run(
    source: Project | str | os.PathLike[str] | bytes | Mapping[str, Any], methods: Iterable[str] | None = None
) -> ProjectResult:
    """Evaluate a project, or anything that `load` takes. Raises `InputError` for malformed or impossible input."""
    project = source if isinstance(source, Project) else load(source)
    project.check()
    names = chosen_methods(methods)
    skipped = {} if methods is not None or len(project.names) <= MOST_PIERS_WITH_OPTIONS else _OPTIONS_SKIPPED
    piers = tuple(
        PierResult(name, {method: skipped.get(method) or project.case(index).result(method) for method in names})
        for index, name in enumerate(project.names)
    )
    if faults := [fault for pier in piers for result in pier.methods.values() for fault in result.faults]:
        raise InputError(*faults)
    return ProjectResult(project, piers, bridges_of(project) if {DECISION.id, COLLAPSE.id} & set(names) else ())
