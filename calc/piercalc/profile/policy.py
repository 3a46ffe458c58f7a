"""A profile as the methods use it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from piercalc.core.formatting import in_sentence
from piercalc.core.record import unusual
from piercalc.core.sources import PROPOSED_LRFD, PROPOSED_RDG, Document, Source
from piercalc.core.steps import Input
from piercalc.core.table import Row
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity, System
from piercalc.core.variables import Value, Var, as_quantity
from piercalc.profile.settings import Settings
from piercalc.profile.tables import AgencyForces

_PLACE = "Profile"
_KNOWN_DOCUMENTS = {document.name: document for document in (PROPOSED_LRFD, PROPOSED_RDG)}
_OWN_TABLE = "the agency's own"
_TABLE_LABELS = {"force_table": "Force table", "barrier_tables": "Barrier tables"}


@dataclass(frozen=True)
class Setting:
    """`replaces` is set only on an override: the profile's own value, which may be `None`."""

    value: Value
    citation: str
    replaces: Value | None = None


class SettingRow(NamedTuple):
    key: str
    label: str
    text: str
    citation: str
    overridden: bool


def cited(citation: str) -> Source:
    """A citation such as "Bridge Manual, Section 3" as a document and its clause."""
    name, _, clause = citation.partition(", ")
    return _KNOWN_DOCUMENTS.get(name, Document(name, name)).at(clause)


def _stated(value: Value, system: System) -> str:
    """In full if that is how it was given. The long tail of a converted value is rounded off."""
    whole = value.text(system, 6)
    return whole if whole == value.text(system, 10) else value.text(system)


@dataclass(frozen=True, eq=False)
class Profile:
    """One that is `watched` tells the trace each setting read, with its citation."""

    name: str
    title: str
    edition: str
    caveat: str
    settings: Mapping[str, Setting] = field(repr=False)
    screening: Mapping[str, Any] | None = None
    own_forces: AgencyForces | None = field(default=None, repr=False)
    own_barrier_tables: Mapping[str, Sequence[Row]] = field(default_factory=dict, repr=False)
    barrier_tables_citation: str = ""
    compared_with: str = ""  # the adopted edition that the owner has compared the method with
    trace: Trace | None = field(default=None, repr=False)

    def watched(self, trace: Trace | None) -> Profile:
        return replace(self, trace=trace)

    def __getitem__(self, key: str) -> Any:
        """A setting's value, or `None` for an optional one that the profile leaves out."""
        return self.value(key).value

    def value(self, key: str) -> Value:
        """A setting with its label, for a step of the working."""
        if key not in self.settings:
            return Settings.fields[key].var.of(None)
        self._record(key, self.settings[key])
        return self.settings[key].value

    def source(self, key: str) -> Source:
        """The clause behind a setting."""
        return cited(self.settings[key].citation)

    @property
    def design_force(self) -> Quantity:
        force: Quantity = self["design_force"]
        return force

    @property
    def load_heights(self) -> tuple[Quantity, Quantity]:
        """The lowest and the highest, above the ground."""
        return self["load_height_low"], self["load_height_high"]

    @property
    def load_angles(self) -> tuple[Quantity, Quantity]:
        """The least and the greatest, from the pavement edge."""
        return self["load_angle_low"], self["load_angle_high"]

    @property
    def exempts_by_hits(self) -> bool:
        return self["risk_rule"] in ("hits", "hits_then_collapse")

    @property
    def exempts_by_collapse(self) -> bool:
        return self["risk_rule"] in ("collapse", "hits_then_collapse")

    def collapse_limit(self, importance: str) -> float:
        return float(self[f"{importance}_limit"])

    @property
    def occupant_limit(self) -> float:
        return float(self["occupant_limit"])

    @property
    def barrier_upstream(self) -> Quantity | None:
        """The least length of TL-5 barrier upstream of the pier."""
        length: Quantity | None = self["barrier_upstream"]
        return length

    @property
    def barrier_setback(self) -> Quantity | None:
        """The least distance from a TL-5 barrier's traffic face to the pier, except in a retrofit."""
        setback: Quantity | None = self["barrier_setback"]
        return setback

    def barrier_height(self, setback: Quantity) -> Quantity:
        """The least height of a TL-5 barrier whose traffic face is that far from the pier."""
        near = self["tall_barrier_within"]
        height: Quantity = self["tall_barrier_height" if near is not None and setback <= near else "barrier_height"]
        return height

    @property
    def barrier_tables(self) -> Mapping[str, Sequence[Row]]:
        """The agency's rows for those of `runout`, `shy_line` and `flare` that it gives."""
        if self.own_barrier_tables:
            self._record("barrier_tables", self._tables()["barrier_tables"])
        return self.own_barrier_tables

    @property
    def forces(self) -> AgencyForces | None:
        """The agency's force table, if it replaces ours."""
        if self.own_forces:
            self._record("force_table", self._tables()["force_table"])
        return self.own_forces

    def rows(self, system: System) -> list[SettingRow]:
        """Everything that the profile sets, for display."""
        return [
            SettingRow(key, each.value.var.label, each.value.text(system), each.citation, each.replaces is not None)
            for key, each in {**self.settings, **self._tables()}.items()
        ]

    def _tables(self) -> dict[str, Setting]:
        citations = {
            "force_table": self.own_forces.citation if self.own_forces else "",
            "barrier_tables": self.barrier_tables_citation if self.own_barrier_tables else "",
        }
        return {key: Setting(Var(_TABLE_LABELS[key]).of(_OWN_TABLE), text) for key, text in citations.items() if text}

    def _record(self, key: str, setting: Setting) -> None:
        trace, value = self.trace, setting.value
        path = f"profile.{key}" if setting.replaces is None else f"overrides.{key}"
        if trace is None or path in trace.inputs:
            return
        text = _stated(value, trace.system)
        trace.used(Input(path, _PLACE, value, text, "override" if setting.replaces else "profile", setting.citation))
        if value.var.plausible and not value.var.plausible.holds(as_quantity(value.value)):
            trace.doubt("unusual_value", unusual(value.var, text), fields=(path,))
        if self.caveat:
            trace.warn("profile_caveat", self.caveat)
        if setting.replaces:
            own = (
                "leaves it out" if setting.replaces.value is None else f"has {_stated(setting.replaces, trace.system)}"
            )
            message = f"This project overrides the profile: {in_sentence(value.var.label)} = {text}. The profile {own}."
            trace.warn("profile_override", message, variable=value.var.label)
