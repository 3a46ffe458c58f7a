"""What a method returns, and the result that users see."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, Generic, Literal

from piercalc.core.errors import Fault
from piercalc.core.exhibits import Exhibit, Tone
from piercalc.core.sources import Source
from piercalc.core.steps import Input, Notice, Step
from piercalc.core.units import ONE, Quantity, System
from piercalc.core.variables import Value

if TYPE_CHECKING:
    from typing_extensions import TypeVar

    Details = TypeVar("Details", covariant=True, default=Any)
else:  # A default needs Python 3.13, and matters only to the type checker.
    from typing import TypeVar

    Details = TypeVar("Details", covariant=True)


@dataclass(frozen=True)
class Headline:
    """A verdict in a few `words`, its number against its limit in `figures`, and what to do about it."""

    words: str
    figures: str
    tone: Tone
    source: Source | None = None
    advice: str = ""

    def doubted(self) -> Headline:
        """A pass that is not earned. The words say so too, since colour alone must not carry a verdict."""
        advice = f"Do not rely on this until each doubt is settled. {self.advice}".strip()
        return replace(self, words=f"{self.words}, but in doubt", tone="caution", advice=advice)


@dataclass(frozen=True)
class Findings(Generic[Details]):
    """What a method's `evaluate` returns.

    `exhibits` is called only when they are shown, and must read nothing new from the pier.
    `details` is the method's own typed record, for drawings and for the methods that build on it.
    """

    headline: Headline
    outputs: Mapping[str, Value]
    exhibits: Callable[[], Iterable[Exhibit]] = tuple
    details: Details | None = None

    def __reduce__(self) -> tuple[type[Findings], tuple[object, ...]]:
        """`exhibits` is usually a closure, which cannot be pickled, so they are made now."""
        return Findings, (self.headline, self.outputs, partial(tuple, tuple(self.exhibits())), self.details)


class ShownInNotebooks:
    def _repr_html_(self) -> str:
        # By name, because the report is built on results, and is loaded only when a notebook asks.
        return str(import_module("piercalc.report.notebook").notebook_html(self))


@dataclass(frozen=True, repr=False)
class Result(ShownInNotebooks, Generic[Details]):
    """One method's answer for one pier. Without `findings`, `reason` says why there is none."""

    method: str
    findings: Findings[Details] | None = None
    reason: str = ""
    missing: tuple[str, ...] = ()
    faults: tuple[Fault, ...] = ()
    inputs: tuple[Input, ...] = ()
    steps: tuple[Step, ...] = ()
    notices: tuple[Notice, ...] = ()
    extrapolated: bool = False
    system: System = "us"

    def __repr__(self) -> str:
        headline = self.findings.headline if self.findings else None
        said = f"{headline.words} ({headline.figures}), {headline.tone}" if headline else "not evaluated"
        return f"<Result {self.method}: {said}>"

    @property
    def status(self) -> Literal["ok", "not_evaluated"]:
        return "ok" if self.findings else "not_evaluated"

    @property
    def tone(self) -> Tone:
        """`good` only for a pass that nothing casts doubt on. With no result it is `neutral`."""
        return self.findings.headline.tone if self.findings else "neutral"

    @property
    def doubts(self) -> tuple[Notice, ...]:
        return tuple(notice for notice in self.notices if notice.doubt)

    @property
    def outputs(self) -> Mapping[str, Value]:
        return self.findings.outputs if self.findings else {}

    @property
    def details(self) -> Details | None:
        return self.findings.details if self.findings else None

    @cached_property
    def exhibits(self) -> tuple[Exhibit, ...]:
        return tuple(self.findings.exhibits()) if self.findings else ()

    def __getitem__(self, output: str) -> Any:
        """An output: a `Quantity` if it has a dimension, else a plain number, word, list or `None`."""
        if not self.findings:
            raise KeyError(f"{self.method} was not evaluated: {self.reason}")
        value = self.outputs[output].value
        return value.value if isinstance(value, Quantity) and value.unit == ONE else value
