"""The largest of each force over the load's heights and the base's depths, and the load that reaches a limit."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from piercalc import glossary as g
from piercalc.core.equation import Equation, equation
from piercalc.core.maths import Num
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, KIP, Quantity
from piercalc.mechanics.concrete.roots import crossing
from piercalc.mechanics.concrete.section import inches
from piercalc.mechanics.member import Post
from piercalc.methods.load_path.statics import FORCES, Forces, Loading

PASSED_ON = OUR_RULE.at("the larger of the elastic and the hinged force")
_ON_SHAFT = OUR_RULE.at("a shaft's give, from one column on sand springs")
_QUIET = Trace(keep=False)


@equation(FORCES["top_shear"], _ON_SHAFT, V=g.FORCE.named("V_t,0", "With the base held rigidly"))
def shaft_shear(V: Num) -> Num:
    """Soil gives, and so sends more to the cap than any rigid base does."""
    return 1.15 * V


_shaft_moment = equation(FORCES["top_moment"], _ON_SHAFT, V=g.MOMENT.named("M_t,0", "With the base held rigidly"))(
    shaft_shear.body
)
_SHAFT_RULES: dict[str, Equation] = {"top_shear": shaft_shear, "top_moment": _shaft_moment}


@dataclass(frozen=True)
class Peak:
    """The largest value of a force, and which of the envelope's positions gives it."""

    force: Quantity
    at: int


@dataclass(frozen=True)
class Diagram:
    """The forces with the load in one position. `hinged` is `None` if no hinge forms."""

    loading: Loading
    elastic: Forces
    hinged: Forces | None


class Envelope:
    """A position is a depth of the base with a height of the load. `side` ends each heading and label."""

    def __init__(
        self, post: Post, depths: Num, heights: Num, load: Quantity, moment: Quantity | None, side: str
    ) -> None:
        self._reaching: dict[tuple[str, Quantity], Quantity] = {}
        self.post, self.load, self.moment, self.side, self.has_depths = post, load, moment, side, len(depths) > 1
        self._depths, self._heights = np.repeat(depths, len(heights)), np.tile(heights, len(depths))
        self.everywhere = Loading(post.held_at(self._depths, _QUIET), inches(self._heights), load, moment)
        elastic, hinged = self.everywhere.elastic(_QUIET), self.everywhere.hinged(_QUIET)
        self.elastic = {name: _peak(elastic[name]) for name in FORCES}
        self.hinged = {name: _peak(hinged[name]) for name in FORCES}
        self._larger = {name: max(self.elastic[name], self.hinged[name], key=_rounded) for name in FORCES}
        self._hinges = np.any([~np.isclose(elastic[name].value, hinged[name].value) for name in FORCES], axis=0)

    @property
    def forms_hinges(self) -> bool:
        return bool(self._hinges.any())

    def height(self, at: int) -> Quantity:
        return inches(float(self._heights[at]))

    def place(self, at: int, trace: Trace) -> str:
        """A position in words."""
        depth = f", base {trace.show(inches(float(self._depths[at])).in_(FOOT))} down" if self.has_depths else ""
        return f"{trace.show(self.height(at))} up{depth}"

    def loading(self, at: int, trace: Trace) -> Loading:
        post = self.post.held_at(float(self._depths[at]), trace) if self.has_depths else self.post
        return Loading(post, self.height(at), self.load, self.moment)

    def passed_on(self, name: str) -> Peak:
        peak = self._larger[name]
        return replace(peak, force=Quantity(self._with_give(name, peak.force.value), peak.force.unit))

    def diagram(self, at: int, trace: Trace) -> Diagram:
        title = f"with the load {self.place(at, trace)}{self.side}"
        with trace.group(f"Elastic, {title}"):
            loading = self.loading(at, trace)
            elastic = loading.elastic(trace)
        with trace.group(f"After hinging, {title}"):
            return Diagram(loading, elastic, loading.hinged(trace) if self._hinges[at] else None)

    def record(self, trace: Trace) -> dict[int, Diagram]:
        """The working at each position that gives a largest force, and then the forces that are passed on."""
        peaks = [*self._larger.values(), *self.elastic.values()]
        diagrams = {at: self.diagram(at, trace) for at in sorted({peak.at for peak in peaks if peak.force.value > 0})}
        with trace.group(f"Forces passed on{self.side}"):
            for name, peak in self._larger.items():
                if name != "load_moment" and peak.force.value > 0:
                    state = "elastic" if peak is self.elastic[name] else "after hinging"
                    how = f"The largest of {len(self._heights)} positions: {state}, with the load "
                    trace.finding(FORCES[name].of(peak.force), PASSED_ON, f"{how}{self.place(peak.at, trace)}.")
                    if self.post.on_shaft and name in _SHAFT_RULES:
                        trace.step(_SHAFT_RULES[name], V=peak.force)
        return diagrams

    def force_under(self, name: str, kips: Num) -> Num:
        """What is passed on under another load, or under each row of a column of loads."""
        loading = replace(self.everywhere, load=Quantity(kips, KIP))
        larger = np.maximum(loading.elastic(_QUIET)[name].value, loading.hinged(_QUIET)[name].value)
        return self._with_give(name, larger.max(axis=-1, keepdims=np.ndim(kips) > 0))

    def load_reaching(self, name: str, capacity: Quantity) -> Quantity:
        """The load whose passed-on force equals a capacity. It is no more than the one whose elastic force does."""
        if (name, capacity) not in self._reaching:
            self._reaching[name, capacity] = self._search(name, capacity)
        return self._reaching[name, capacity]

    def _search(self, name: str, capacity: Quantity) -> Quantity:
        elastic = self.elastic[name].force
        limit = capacity.to(elastic.unit)
        if limit == 0:
            return Quantity(0.0, KIP)
        linear = self.load.to(KIP) * limit / elastic.value / self._with_give(name, 1.0)
        if self.force_under(name, linear * (1 - 1e-6)) < limit * (1 - 5e-7):  # No hinge adds to it, so no search.
            return Quantity(float(linear), KIP)
        most = np.array([1.001 * linear])
        return Quantity(float(crossing(lambda kips: self.force_under(name, kips) - limit, 0 * most, most)[0]), KIP)

    def _with_give(self, name: str, force: Num) -> Num:
        return _SHAFT_RULES[name].body(force) if self.post.on_shaft and name in _SHAFT_RULES else force


_remembered = lru_cache(maxsize=32)(Envelope)  # Most edits, and most trials of an option, leave it as it was.


def envelope_of(post: Post, heights: Num, load: Quantity, moment: Quantity | None, side: str = "") -> Envelope:
    return _remembered(post, tuple(post.base_depths()), tuple(heights), load, moment, side)


def _peak(forces: Quantity) -> Peak:
    # Rounded, so that where the position makes no difference the first is reported, on every machine.
    at = int(forces.value.round(4).argmax())
    return Peak(Quantity(float(forces.value[at]), forces.unit), at)


def _rounded(peak: Peak) -> float:
    return float(round(peak.force.value, 4))
