"""The column as a beam under one point load: its elastic shear and moment, and the load that makes it a mechanism."""

from __future__ import annotations

from dataclasses import dataclass, replace

from piercalc import glossary as g
from piercalc.core.equation import Equation, equation
from piercalc.core.maths import Num, maximum
from piercalc.core.sources import GEOMETRY, Source
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.concrete.bending import MOMENT_STRENGTH
from piercalc.mechanics.concrete.section import inches
from piercalc.mechanics.member import ABOVE, BELOW, LENGTH, Post

SHEAR_SHARE = Var("Largest shear for a unit load", "k_V")
MOMENT_ARM = g.SMALL_LENGTH.named("k_M", "Largest moment for a unit load")
FLEXURE = g.FORCE.named("P_M", "Load that fails it in flexure")
FIRST_HINGE = g.FORCE.named("P_1", "Load at which the first hinge forms")
_TOP_SHARE = Var("Share of the load that goes to the top", "u")


def _hinging(where: str) -> Source:
    return replace(GEOMETRY, clause=where)


@equation(_TOP_SHARE, GEOMETRY, A=ABOVE, B=BELOW, L=LENGTH)
def _fixed_top_share(A: Num, B: Num, L: Num) -> Num:
    return B**2 * (3 * A + B) / L**3


@equation(_TOP_SHARE, GEOMETRY, B=BELOW, L=LENGTH)
def _propped_top_share(B: Num, L: Num) -> Num:
    return B**2 * (3 * L - B) / (2 * L**3)


@equation(_TOP_SHARE, GEOMETRY, B=BELOW, L=LENGTH)
def _pinned_top_share(B: Num, L: Num) -> Num:
    return B / L


@equation(SHEAR_SHARE, GEOMETRY, u=_TOP_SHARE)
def _shear_share(u: Num) -> Num:
    return maximum(u, 1 - u)


@equation(MOMENT_ARM, GEOMETRY, A=ABOVE, B=BELOW, L=LENGTH)
def _fixed_arm(A: Num, B: Num, L: Num) -> Num:
    return A * B * maximum(A, B) / L**2


@equation(MOMENT_ARM, GEOMETRY, A=ABOVE, B=BELOW, L=LENGTH, u=_TOP_SHARE)
def _propped_arm(A: Num, B: Num, L: Num, u: Num) -> Num:
    return maximum(B - u * L, u * A)


@equation(MOMENT_ARM, GEOMETRY, A=ABOVE, B=BELOW, L=LENGTH)
def _pinned_arm(A: Num, B: Num, L: Num) -> Num:
    return A * B / L


@equation(MOMENT_ARM, GEOMETRY, B=BELOW)
def _cantilever_arm(B: Num) -> Num:
    return B


@equation(FLEXURE, _hinging("hinges at both ends and the load"), Mn=MOMENT_STRENGTH, A=ABOVE, B=BELOW)
def _three_hinges(Mn: Num, A: Num, B: Num) -> Num:
    return Mn * (2 / B + 2 / A)


@equation(FLEXURE, _hinging("hinges at the base and the load"), Mn=MOMENT_STRENGTH, A=ABOVE, B=BELOW)
def _two_hinges(Mn: Num, A: Num, B: Num) -> Num:
    return Mn * (2 / B + 1 / A)


@equation(FLEXURE, _hinging("a hinge at the load"), Mn=MOMENT_STRENGTH, A=ABOVE, B=BELOW)
def _hinge_at_load(Mn: Num, A: Num, B: Num) -> Num:
    return Mn * (1 / B + 1 / A)


@equation(FLEXURE, _hinging("a hinge at the base"), Mn=MOMENT_STRENGTH, B=BELOW)
def _hinge_at_base(Mn: Num, B: Num) -> Num:
    return Mn / B


@equation(FIRST_HINGE, _hinging("the largest elastic moment reaches the strength"), Mn=MOMENT_STRENGTH, kM=MOMENT_ARM)
def _first_hinge(Mn: Num, kM: Num) -> Num:
    return Mn / kM


@dataclass(frozen=True)
class _Supports:
    top_share: Equation | None
    arm: Equation
    mechanism: Equation


_SUPPORTS = {
    "fixed-fixed": _Supports(_fixed_top_share, _fixed_arm, _three_hinges),
    "fixed-pinned": _Supports(_propped_top_share, _propped_arm, _two_hinges),
    "pinned-pinned": _Supports(_pinned_top_share, _pinned_arm, _hinge_at_load),
    "fixed-free": _Supports(None, _cantilever_arm, _hinge_at_base),
}


class Beam:
    """The member with a load at one height above the ground, or at a column of heights."""

    def __init__(self, member: Post, height: Quantity, trace: Trace) -> None:
        above, below = member.spans(height, trace)
        self._supports, self._trace = _SUPPORTS[member.ends], trace
        self._known = {"A": above, "B": below, "L": inches(member.length)}

    def unit_effects(self) -> tuple[Quantity, Quantity]:
        """The largest shear and the largest moment, each for a unit load."""
        top = self._step(self._supports.top_share) if self._supports.top_share else Quantity(0.0)
        return self._step(_shear_share, u=top), self._step(self._supports.arm, u=top)

    def first_hinge_load(self, moment: Quantity, arm: Quantity) -> Quantity:
        return self._step(_first_hinge, Mn=moment, kM=arm)

    def collapse_load(self, moment: Quantity) -> Quantity:
        return self._step(self._supports.mechanism, Mn=moment)

    def _step(self, formula: Equation, **further: Quantity) -> Quantity:
        known = self._known | further
        return self._trace.step(formula, **{name: known[name] for name in formula.parameters})
