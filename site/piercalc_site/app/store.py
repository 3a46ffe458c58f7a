"""The one store: the project as typed, what is on show, and the results that follow from them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple

import param
from param.parameterized import batch_call_watchers

from piercalc.core.errors import Doubt, Fault, InputError
from piercalc.core.paths import entry_at, with_entry
from piercalc.core.result import Result
from piercalc.core.units import System
from piercalc.methods.case import Case
from piercalc.model import Pier
from piercalc.model.direction import name_in
from piercalc.project.document import Project
from piercalc.project.images import Images, images_of, with_images, without_images
from piercalc.report.presenter import Verdict, present
from piercalc_site.app.kept.projects import Kept, name_of, new_id
from piercalc_site.app.messages import Message, refusal_of
from piercalc_site.app.needs import where_to_enter
from piercalc_site.app.policy import Policy

UNDO_DEPTH = 100
PIER_ON_SHOW = ("document", "pier", "policy", "started")  # the parameters that the results follow from
Document = Mapping[str, Any]
_SHARED_BY_PIERS = ("roads", "design_year", "prices", "deck", "units", "profile", "overrides")


class Snapshot(NamedTuple):
    """The project at one moment, and the place of the pier on show.

    `keys` has a number for each pier that stays with it through edits and is never given to another. A place in the
    list and a name both pass from one pier to the next, so whatever is remembered about a pier goes by its key.
    `id` does the same for the project. One that is `untouched` is an example or a blank, just as it was opened.
    """

    document: Document
    pier: int
    keys: tuple[int, ...]
    id: str
    untouched: bool = False

    @property
    def key(self) -> int:
        return self.keys[self.pier]


class _Reading:
    """What the library makes of one document, pier and policy."""

    def __init__(self, document: Document, pier: int, policy: Policy, last: _Reading | None) -> None:
        self.document, self.pier, self.policy = document, pier, policy
        self.project = Project(policy.enforced(document))
        self.blocked: tuple[Fault, ...] = policy.faults
        self.cases = last.still_true_of(document) if last and last.policy is policy else {}
        try:
            self.case = self.case_at(pier)
        except InputError as error:
            # The form still needs the pier, but there is no result: no falling back to another profile.
            self.blocked += error.faults
            self.case = Case(document["piers"][pier], None, self.project.units, f"piers[{pier}]", self.project.top)

    def is_of(self, document: Document, pier: int, policy: Policy) -> bool:
        return self.document is document and self.pier == pier and self.policy is policy

    def case_at(self, index: int) -> Case:
        if index not in self.cases:
            self.cases[index] = self.project.case(index)
        return self.cases[index]

    def still_true_of(self, document: Document) -> dict[int, Case]:
        """The piers whose every input is the very same object in that document. No entry is changed in place."""
        if any(document.get(key) is not self.document.get(key) for key in _SHARED_BY_PIERS):
            return {}
        old, new = self.document["piers"], document["piers"]
        return {i: case for i, case in self.cases.items() if i < len(new) and new[i] is old[i]}

    @cached_property
    def doubts(self) -> Sequence[Doubt]:
        return () if self.blocked else self.case.doubts


def _is_alternative(pier: object) -> bool:
    flag = entry_at(pier, "alternative")
    return flag is not None and Pier({"alternative": flag}).sound("alternative") and Pier.alternative.parse(flag)


class Store(param.Parameterized):
    """Controllers set its parameters, and views watch those that they read. No value is changed in place."""

    document: param.Parameter[Document] = param.Parameter(doc="The project as typed, but for its images.")
    id = param.String("", doc="See `Snapshot`.")
    images: param.Parameter[Images] = param.Parameter({}, doc="Apart from the document, so that no edit handles them.")
    lost_images: param.Parameter[frozenset[str]] = param.Parameter(frozenset(), doc="The device does not have these.")
    keeps = param.Boolean(False, doc="The device keeps the user's work: not so on a server, or in a frame.")
    kept: param.Parameter[Mapping[str, Kept]] = param.Parameter({}, doc="The projects on the device, by their ids.")
    items: param.Parameter[Mapping[str, str]] = param.Parameter({}, doc="Other texts that the device keeps, by name.")
    storage = param.String("", doc="`persistent`, `full`, `blocked`, or blank.")
    pier = param.Integer(0, bounds=(0, None), doc="The place of the pier on show.")
    keys: param.Parameter[tuple[int, ...]] = param.Parameter((), doc="See `Snapshot`.")
    history: param.Parameter[tuple[Snapshot, ...]] = param.Parameter((), doc="What Undo goes back through.")
    future: param.Parameter[tuple[Snapshot, ...]] = param.Parameter((), doc="What Redo goes on to.")
    section = param.String("site", doc="The key of the section on show.")
    message = param.ClassSelector(class_=Message)
    policy = param.ClassSelector(default=Policy(), class_=Policy)
    started = param.Boolean(False, doc="The policy is known. Until then nothing is computed.")
    embedded = param.Boolean(False, doc="In another site's frame.")
    alone = param.String("", doc="The key of the one section that is embedded with no tabs, if there is one.")
    opened: param.Parameter[frozenset[str]] = param.Parameter(
        frozenset(), doc="The disclosures that are filled only on request."
    )
    told_apart: param.Parameter[frozenset[int]] = param.Parameter(
        frozenset(), doc="The keys of piers whose roads show separately."
    )
    typed: param.Parameter[Mapping[str, str]] = param.Parameter(
        {}, doc="Echoed exactly, so that no field changes under the caret."
    )

    def __init__(self, document: Document) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._unused_keys = count()
        self._typing_in = ""
        self._readings: tuple[_Reading | None, _Reading | None] = None, None  # the latest, and one for Undo
        self.is_untouched = True
        # It gets a random id only at `start`: a snapshot of this Python would give every visit the same one.
        self._show(self._opened(document, 0, "unstarted", untouched=True))

    @property
    def project(self) -> Project:
        return self._reading.project

    @property
    def whole_project(self) -> Project:
        """With its images, for a file or a package."""
        whole = with_images(self.project.document, self.images)
        return Project(whole) if images_of(whole) else self.project

    @property
    def case(self) -> Case:
        return self._reading.case

    @property
    def blocked(self) -> tuple[Fault, ...]:
        """Why no profile is in force, if none is."""
        return self._reading.blocked

    @property
    def doubts(self) -> Sequence[Doubt]:
        return self._reading.doubts if self.started else ()

    @property
    def units(self) -> System:
        return self.project.units

    @property
    def title(self) -> str:
        return name_of(self.document)

    @property
    def pier_path(self) -> str:
        return f"piers[{self.pier}]"

    @property
    def pier_name(self) -> str:
        return self.project.names[self.pier]

    @property
    def bridge_piers(self) -> list[int]:
        """The places of the piers of the same bridge as the one on show. Alternatives belong to none."""
        usual = self.project.info.text("structure").strip()
        piers = self.document["piers"]
        structures = [(name_in(pier, "structure") or usual).casefold() for pier in piers]
        same = (i for i, structure in enumerate(structures) if structure == structures[self.pier])
        return [i for i in same if not _is_alternative(piers[i])]

    def sharing_importance(self) -> list[Pier]:
        """The bridge's other piers beside roads that have this one's importance, if this one is beside a road too."""
        piers, own = self.document["piers"], self.case.pier.raw
        if "beside" not in own or _is_alternative(own):
            return []
        others = (i for i in self.bridge_piers if i != self.pier and entry_at(piers[i], "beside") is not None)
        return [Pier({}, f"piers[{i}]") for i in others if piers[i].get("importance") == own.get("importance")]

    def case_at(self, index: int) -> Case:
        """Any pier, while a profile is in force. One that an edit did not touch keeps its results."""
        return self._reading.case_at(index)

    @property
    def now(self) -> Snapshot:
        return Snapshot(self.document, self.pier, self.keys, self.id, self.is_untouched)

    def result(self, method: str) -> Result:
        if self.blocked:
            return Result(method, reason="The profile cannot be used.", faults=self.blocked)
        return self.case.result(method)

    def verdict(self, method: str) -> Verdict:
        verdict = present(self.result(method), unasked=self.case.is_unasked(method), pier=self.case.pier)
        verdict = replace(verdict, field=where_to_enter(self.case.pier, verdict.field)) if verdict.field else verdict
        broken = "This site's settings are broken."
        return replace(verdict, figures=broken, advice=broken, field="") if self.policy.faults else verdict

    def start(self, policy: Policy) -> None:
        self.param.update(policy=policy, started=True)
        self.reset(policy.for_new(self.document))

    def announce(self) -> None:
        """Have every view drawn."""
        self.param.update({name: getattr(self, name) for name in self.param if name != "name"})

    def change(self, document: Document, *, typing_in: str = "") -> None:
        """Edit the project's entries, undoably. Its piers stay the same ones. Keystrokes are undone together."""
        self._step_to(self.now._replace(document=document, untouched=False), typing_in)

    def replace(self, document: Document, *, id: str = "", pier: int = 0, untouched: bool = False) -> None:
        """Put another project in its place, undoably. It is kept as a new one, unless it has an `id`."""
        with batch_call_watchers(self):
            self._step_to(self._opened(without_images(document), pier, id, untouched))
            self.images = {**self.images, **images_of(document)}

    def reset(self, document: Document, pier: int = 0, *, id: str = "") -> None:
        """Start from this project, with nothing to undo."""
        self._show(self._opened(document, pier, id, untouched=not id), history=(), future=())

    def rename(self, old: str, new: str) -> None:
        """Give the open project another id, in Undo and Redo too."""
        history, future = (
            tuple(each._replace(id=new) if each.id == old else each for each in steps)
            for steps in (self.history, self.future)
        )
        self.param.update(id=new, history=history, future=future)

    def forget(self, id: str) -> None:
        """Take a project out of Undo and Redo, which would otherwise bring back what has been deleted or outdated."""
        history, future = (tuple(each for each in steps if each.id != id) for steps in (self.history, self.future))
        self.param.update(history=history, future=future)

    def keep_item(self, name: str, text: str | None) -> None:
        """`None` removes it."""
        if self.items.get(name) != text:
            self.items = {key: each for key, each in {**self.items, name: text}.items() if each is not None}

    def add_pier(self, pier: Mapping[str, Any]) -> None:
        place = len(self.keys)
        document = with_entry(self.document, f"piers[{place}]", dict(pier))
        self._step_to(Snapshot(document, place, (*self.keys, next(self._unused_keys)), self.id))

    def remove_pier(self) -> None:
        """Remove the pier on show, which must not be the only one."""
        keys = tuple(key for key in self.keys if key != self.now.key)
        self._step_to(Snapshot(with_entry(self.document, self.pier_path, None), self.pier, keys, self.id))

    def tell_apart(self, apart: bool) -> None:
        """Whether the directions of the pier on show each have their own road fields, even while those are equal."""
        self.told_apart = self.told_apart | {self.now.key} if apart else self.told_apart - {self.now.key}

    def select(self, pier: int) -> None:
        self._show(self.now._replace(pier=pier))

    def undo(self) -> None:
        if self.history:
            self._show(self.history[-1], history=self.history[:-1], future=(*self.future, self.now))

    def redo(self) -> None:
        if self.future:
            self._show(self.future[-1], history=(*self.history, self.now), future=self.future[:-1])

    def refuse(self, what: str, faults: Iterable[Fault], found_in: Document | None = None) -> None:
        """Say what was not done. The faults are in the project on show, unless they were `found_in` another."""
        self.message = refusal_of(
            what, faults, self.document if found_in is None else found_in, linked=found_in is None
        )

    @property
    def _reading(self) -> _Reading:
        document, pier, policy = self.document, self.pier, self.policy
        last, before = self._readings
        if last and last.is_of(document, pier, policy):
            return last
        now = before if before and before.is_of(document, pier, policy) else _Reading(document, pier, policy, last)
        self._readings = now, last
        return now

    def _opened(self, document: Document, pier: int, id: str, untouched: bool) -> Snapshot:
        keys = tuple(next(self._unused_keys) for _ in Project(document).names)
        return Snapshot(document, pier, keys, id or new_id(), untouched)

    def _step_to(self, snapshot: Snapshot, typing_in: str = "") -> None:
        Project(snapshot.document)  # Refuses what is no project before anything is touched.
        same_step = typing_in and typing_in == self._typing_in
        history = self.history if same_step else (*self.history[-UNDO_DEPTH:], self.now)
        self._show(snapshot, typing_in, history=history, future=())

    def _show(self, snapshot: Snapshot, typing_in: str = "", **undoing: tuple[Snapshot, ...]) -> None:
        document, pier, keys, id, self.is_untouched = snapshot
        self._typing_in = typing_in
        pier, typed = min(max(pier, 0), len(keys) - 1), self.typed if typing_in else {}
        self.param.update(document=document, pier=pier, keys=keys, id=id, typed=typed, **undoing)
