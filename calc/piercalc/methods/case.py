"""One pier under one profile, and the methods' results for it."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from typing import Any

from piercalc.core.errors import Doubt, Fault, InputError, NotEvaluatedError
from piercalc.core.paths import with_entry
from piercalc.core.record import R, Record
from piercalc.core.result import Details, Findings, Result
from piercalc.core.trace import Trace
from piercalc.core.units import System
from piercalc.methods.registry import METHODS, METHODS_BY_ID, Method
from piercalc.model import Pier
from piercalc.model.road import NO_ROADS, Roads
from piercalc.profile import Profile, read_profile


def _own_keys() -> list[str]:
    return [name for name, method in METHODS_BY_ID.items() if method.own_inputs]


class Case:
    """Built from a pier's entry in a project file. Each method runs once, when its result is first asked for."""

    def __init__(
        self,
        document: object,
        profile: Profile | None = None,
        system: System = "us",
        path: str = "piers[0]",
        roads: Roads = NO_ROADS,
    ) -> None:
        self.pier = Pier(document, path, other_keys=_own_keys(), roads=roads)
        self.profile = profile or read_profile()
        self.system = system
        self._results: dict[str, Result] = {}
        self._own_inputs: dict[str, Record] = {}
        self._today: list[Case] = []  # at most one, shared with this case's copies
        self._method = ""
        self._trace: Trace | None = None

    @property
    def own_keys(self) -> list[str]:
        """The methods whose own inputs this pier holds."""
        return [key for key in _own_keys() if key in self.pier.raw]

    @property
    def faults(self) -> list[Fault]:
        """Everything malformed in the pier. A method can find more: see `Result.faults`."""
        own = [fault for key in self.own_keys for fault in self.inputs_of(key).faults]
        return self.pier.faults + own + self.pier.visit_faults

    @property
    def doubts(self) -> list[Doubt]:
        """Every doubt that points to a field: those about the entries themselves, and those that the verdicts raise."""
        found = self.pier.all_doubts + [doubt for key in self.own_keys for doubt in self.inputs_of(key).all_doubts]
        known = {doubt.message for doubt in found}
        for notice in (notice for method in METHODS if method.card for notice in self._result(method.id).notices):
            if notice.fields and notice.text not in known:
                known.add(notice.text)
                found += [Doubt(notice.code, notice.text, (path,), harmless=not notice.doubt) for path in notice.fields]
        return found

    def require_sound(self) -> None:
        """For a verdict on the whole pier: an error anywhere in it stops the method."""
        if faults := self.pier.faults:
            raise InputError(*faults)

    def is_unasked(self, method: str) -> bool:
        """Whether the method has inputs of its own, and the pier holds none of them."""
        return METHODS_BY_ID[method].own_inputs and method not in self.pier.raw

    def inputs_of(self, method: str) -> Record:
        """A method's own inputs, empty if the pier has none."""
        if method not in self._own_inputs:
            kind = METHODS_BY_ID[method].inputs
            self._own_inputs[method] = kind(self.pier.raw.get(method, {}), self.pier.path_of(method))
        return self._own_inputs[method]

    def inputs(self, kind: type[R]) -> R:
        """For the method that is running: its own inputs."""
        record = self.inputs_of(self._method)
        assert isinstance(record, kind)
        return record.watched(self._trace)

    def result(self, method: Method[Details] | str) -> Result[Details]:
        """A method's result, given the method or its id. Bad input gives one that holds the faults."""
        name = method if isinstance(method, str) else method.id
        if self._method and METHODS_BY_ID[name] not in METHODS_BY_ID[self._method].needs:
            raise TypeError(f"{self._method} uses {name}, which the registry does not list among its needs")
        return self._result(name)

    def _result(self, name: str) -> Result:
        if name not in self._results:
            self._results[name] = self._run(name)
        return self._results[name]

    def rely_on(self, method: Method[Details] | str) -> Result[Details]:
        """For a method that builds on another: that one's bad input stops this one too."""
        result = self.result(method)
        if result.faults:
            raise InputError(*result.faults)
        return result

    def unwatched(self) -> Case:
        """For reading inputs that belong in another method's working, and not in that of the one running."""
        twin = copy(self)
        twin.pier, twin.profile = self.pier.watched(None), self.profile.watched(None)
        return twin

    def varied(self, changes: Mapping[str, Any]) -> Case:
        """This pier with entries changed, as in `{"column.tie_spacing": "3 in"}`. `None` removes one."""
        document = self.pier.raw
        for path, value in changes.items():
            document = with_entry(document, path, value)
        return Case(document, self.profile, self.system, self.pier.path, self.pier.roads)

    @property
    def today(self) -> Case | None:
        """This pier under the traffic as it was counted, if a design year grows it."""
        roads = self.pier.roads
        if not (roads.sound("design_year") and self.pier.its_roads):
            return None
        if not self._today:
            counted = Roads({"roads": roads.raw["roads"]})
            self._today.append(Case(self.pier.raw, self.profile.watched(None), self.system, self.pier.path, counted))
        return self._today[0]

    def _run(self, name: str) -> Result:
        method = METHODS_BY_ID[name]
        if self.is_unasked(name):
            return Result(name, reason="Not asked for: none of its own inputs is entered.")
        trace = Trace(self.system)
        running = copy(self)
        running.pier, running.profile = self.pier.watched(trace), self.profile.watched(trace)
        running._method, running._trace = name, trace
        try:
            findings = self._earned(name, method.module.evaluate(running, trace), trace)
        except NotEvaluatedError as error:
            return Result(name, reason=error.reason, missing=error.missing)
        except InputError as error:
            return Result(name, reason="An input that it depends on has an error.", faults=error.faults)
        return Result(
            name,
            findings,
            inputs=tuple(trace.inputs.values()),
            steps=tuple(trace.steps),
            notices=trace.notices,
            extrapolated=trace.extrapolated,
            system=self.system,
        )

    def _earned(self, method: str, findings: Findings, trace: Trace) -> Findings:
        """The one rule for green: the pier has no error, and nothing that the result rests on is in doubt."""
        records = [self.pier, *([self.inputs_of(method)] if method in self.own_keys else [])]
        doubts = (doubt for record in records for doubt in record.all_doubts)
        about_inputs = (doubt for doubt in doubts if not trace.inputs.keys().isdisjoint(doubt.fields))
        trace.pass_on([doubt for doubt in about_inputs if not trace.has_said(doubt.message)])
        if METHODS_BY_ID[method].bare_column and self._leaves_out_retrofit(trace):
            figures = f"{findings.headline.figures}, before the retrofit"
            findings = replace(findings, headline=replace(findings.headline, figures=figures))
        if findings.headline.tone != "good":
            return findings
        trace.doubt("pier_has_errors", "Another of this pier's inputs has an error.", when=bool(self.pier.faults))
        return replace(findings, headline=findings.headline.doubted()) if trace.doubt_count else findings

    def _leaves_out_retrofit(self, trace: Trace) -> bool:
        """Whether concrete is added to the pier, and the method has not taken a capacity from it."""
        surround = self.pier.surround
        return surround is not None and surround.added.path_of("capacity") not in trace.inputs
