"""A project file's contents."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from piercalc import glossary as g
from piercalc.core.documents import refusal
from piercalc.core.errors import Fault, InputError, quoted
from piercalc.core.fields import Choice, Number, Text
from piercalc.core.paths import with_entry
from piercalc.core.record import Part, Record
from piercalc.core.units import System
from piercalc.core.variables import Var
from piercalc.methods.case import Case
from piercalc.model.road import Roads
from piercalc.profile import DEFAULT_PROFILE, Profile, read_profile
from piercalc.project.images import IMAGES, image_faults

FORMAT = 2  # the newest
MOST_PIERS = 2_000
MOST_FAULTS = 200
BESIDE_TOP = ("format", "profile", "overrides", "piers", IMAGES)


class Info(Record):
    """What heads each page of the calculation package."""

    title = "Project"

    project = Text(Var("Project"))
    route = Text(Var("Route"))
    structure = Text(Var("Structure"))
    designer = Text(Var("Designer"))
    checker = Text(Var("Checker"))
    date = Text(Var("Date", help="As it should be printed. If blank, the day the package is made."))
    latitude = Number(g.LATITUDE, group="Position", since=2)
    longitude = Number(g.LONGITUDE, group="Position", since=2)
    agency = Text(Var("Agency"), group="For Worksheet A")
    jurisdiction = Text(Var("Jurisdiction"), group="For Worksheet A")
    analysis_year = Text(Var("Analysis year"), group="For Worksheet A")

    def text(self, name: str) -> str:
        return str(self.raw[name]) if self.sound(name) else ""


class Top(Roads):
    """A project's keys, but for its profile and its piers."""

    units = Choice(Var("Units", choices={"us": "US", "si": "SI"}))
    info = Part(Info)


class Project:
    """A project, holding its `document` just as it was typed.

    The constructor refuses only what is no project at all. `check` refuses anything else that is wrong.
    """

    def __init__(self, document: object) -> None:
        self.document = _outline_checked(document)
        self.top = Top(document, other_keys=BESIDE_TOP)
        self._cases: dict[int, Case] = {}

    def __repr__(self) -> str:
        count = len(self.document["piers"])
        return f"<Project {self.info.text('project') or 'Untitled'!r}: {count} pier{'' if count == 1 else 's'}>"

    def __reduce__(self) -> tuple[type[Project], tuple[object, ...]]:
        return Project, (self.document,)

    @property
    def units(self) -> System:
        return "si" if self.top.sound("units") and self.top.units == "si" else "us"

    @property
    def info(self) -> Info:
        return self.top.info

    @cached_property
    def profile(self) -> Profile:
        """Raises `InputError` if it is broken: a project never falls back to another profile."""
        return read_profile(self.document.get("profile", DEFAULT_PROFILE), self.document.get("overrides"))

    @property
    def names(self) -> list[str]:
        """The piers' names. One that has none goes by its place in the list."""
        given = [pier.get("name") if isinstance(pier, dict) else None for pier in self.document["piers"]]
        return [name if isinstance(name, str) and name.strip() else f"Pier {i + 1}" for i, name in enumerate(given)]

    @property
    def fingerprint(self) -> str:
        """Changes with any input of a calculation, and with nothing else."""
        piers = [with_entry(pier, "visit", None) if isinstance(pier, dict) else pier for pier in self.document["piers"]]
        inputs = {"piers": piers, "overrides": self.document.get("overrides")}
        inputs["profile"] = self.document.get("profile", DEFAULT_PROFILE)
        inputs |= {key: self.document[key] for key in Roads.fields if key in self.document}
        digits = hashlib.sha256(json.dumps(inputs, sort_keys=True).encode()).hexdigest()
        return "-".join(digits[start : start + 4] for start in range(0, 16, 4))

    def case(self, index: int) -> Case:
        """One pier, read when it is first asked for."""
        if index not in self._cases:
            pier = self.document["piers"][index]
            self._cases[index] = Case(pier, self.profile, self.units, f"piers[{index}]", self.top)
        return self._cases[index]

    def check(self) -> None:
        """Raise one `InputError` that lists every fault."""
        faults = [*self.top.faults, *image_faults(self.document)]
        try:
            profile = self.profile
        except InputError as error:
            faults += error.faults
            profile = None
        for index, pier in enumerate(self.document["piers"]):
            faults += (self.case(index) if profile else Case(pier, path=f"piers[{index}]", roads=self.top)).faults
            if len(faults) > MOST_FAULTS:
                raise InputError(*faults[:MOST_FAULTS], Fault("", f"Stopped after {MOST_FAULTS} faults."))
        if faults:
            raise InputError(*faults)


def _outline_checked(document: object) -> Mapping[str, Any]:
    if not isinstance(document, dict):
        raise refusal(f'This is not a project: it holds {quoted(document)}, not an object with "format" and "piers".')
    version, piers = document.get("format"), document.get("piers")
    if type(version) is int and version > FORMAT:
        newer = f"format {quoted(version)} is newer than this program, which reads format {FORMAT}; update piercalc"
        raise InputError(Fault("format", newer))
    faults = []
    if isinstance(version, bool) or version not in range(1, FORMAT + 1):
        given = f"{quoted(version)} is not a known format" if "format" in document else "is missing"
        faults.append(Fault("format", f"{given}; accepted: 1 to {FORMAT}"))
    accepted = f"accepted: a list of 1 to {MOST_PIERS:,} piers"
    if not isinstance(piers, list):
        given = f"{quoted(piers)} is not a list" if "piers" in document else "is missing"
        faults.append(Fault("piers", f"{given}; {accepted}"))
    elif not 1 <= len(piers) <= MOST_PIERS:
        faults.append(Fault("piers", f"has {len(piers):,} entries; {accepted}"))
    if faults:
        raise InputError(*faults)
    return document
