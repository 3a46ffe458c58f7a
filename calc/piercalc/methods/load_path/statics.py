"""The forces in a column under one load, while it is elastic and after hinges have formed. Moments are magnitudes."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from piercalc import glossary as g
from piercalc.core.equation import Equation, equation
from piercalc.core.maths import Num, maximum, minimum, where
from piercalc.core.sources import GEOMETRY, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, KIP_INCH, Quantity
from piercalc.mechanics.beam import FLEXURE, Beam
from piercalc.mechanics.concrete.bending import MOMENT_STRENGTH
from piercalc.mechanics.concrete.section import inches
from piercalc.mechanics.member import ABOVE, BELOW, LENGTH, Post

LOAD = g.FORCE.named("P", "Load")
FORCES = {
    "base_shear": g.FORCE.named("V_b", "Shear at the base"),
    "base_moment": g.MOMENT.named("M_b", "Moment at the base"),
    "load_moment": g.MOMENT.named("M_l", "Moment at the load"),
    "top_shear": g.FORCE.named("V_t", "Shear at the top"),
    "top_moment": g.MOMENT.named("M_t", "Moment at the top"),
}
_VB, _MB, _ML, _VT, _MT = FORCES.values()
_HINGED_MB, _HINGED_MT = (each.named(f"M′{each.symbol[1:]}", f"{each.label}, after hinging") for each in (_MB, _MT))
_HINGING = replace(GEOMETRY, clause="a hinge holds its moment and turns")
UNKNOWN_STRENGTH = OUR_RULE.at("a moment strength that is not known")
_SPANS = {"A": ABOVE, "B": BELOW, "L": LENGTH}


@equation(_MB, GEOMETRY, P=LOAD, **_SPANS)
def _fixed_base(P: Num, A: Num, B: Num, L: Num) -> Num:
    return P * B * A**2 / L**2


@equation(_MT, GEOMETRY, P=LOAD, **_SPANS)
def _fixed_top(P: Num, A: Num, B: Num, L: Num) -> Num:
    return P * A * B**2 / L**2


@equation(_MB, GEOMETRY, P=LOAD, **_SPANS)
def _propped_base(P: Num, A: Num, B: Num, L: Num) -> Num:
    return P * A * B * (L + A) / (2 * L**2)


@equation(_MB, GEOMETRY, P=LOAD, B=BELOW)
def _cantilever_base(P: Num, B: Num) -> Num:
    return P * B


@equation(_ML, GEOMETRY, P=LOAD, Mb=_MB, Mt=_MT, **_SPANS)
def _under_load(P: Num, Mb: Num, Mt: Num, A: Num, B: Num, L: Num) -> Num:
    return (P * A * B - Mb * A - Mt * B) / L


@equation(_VB, GEOMETRY, Mb=_MB, Ml=_ML, B=BELOW)
def _shear_below(Mb: Num, Ml: Num, B: Num) -> Num:
    return (Mb + Ml) / B


@equation(_VT, GEOMETRY, P=LOAD, Vb=_VB)
def _shear_above(P: Num, Vb: Num) -> Num:
    return P - Vb


@equation(LOAD.named("P", "Load that the hinged column takes"), _HINGING, Q=LOAD.named("P_0"), PM=FLEXURE)
def _carried(Q: Num, PM: Num) -> Num:
    return minimum(Q, PM)


@equation(_HINGED_MB, _HINGING, Mb=_MB, Mn=MOMENT_STRENGTH, P=LOAD, **_SPANS)
def _hinged_propped_base(Mb: Num, Mn: Num, P: Num, A: Num, B: Num, L: Num) -> Num:
    return maximum(minimum(Mb, Mn), (P * A * B - Mn * L) / A)


@equation(_HINGED_MB, _HINGING, Mb=_MB, Mt=_MT, Mn=MOMENT_STRENGTH, P=LOAD, **_SPANS)
def _hinged_base(Mb: Num, Mt: Num, Mn: Num, P: Num, A: Num, B: Num, L: Num) -> Num:
    return where(Mt > Mn, minimum(maximum(Mb + (Mt - Mn) / 2, (P * A * B - Mn * (L + B)) / A), Mn), minimum(Mb, Mn))


@equation(_HINGED_MT, _HINGING, Mb=_MB, Mt=_MT, Mn=MOMENT_STRENGTH, P=LOAD, **_SPANS)
def _hinged_top(Mb: Num, Mt: Num, Mn: Num, P: Num, A: Num, B: Num, L: Num) -> Num:
    return where(Mb > Mn, minimum(maximum(Mt + (Mb - Mn) / 2, (P * A * B - Mn * (L + A)) / B), Mn), minimum(Mt, Mn))


_Ends = tuple[Equation | None, Equation | None]
_ELASTIC: dict[str, _Ends] = {
    "fixed-fixed": (_fixed_base, _fixed_top),
    "fixed-pinned": (_propped_base, None),
    "pinned-pinned": (None, None),
    "fixed-free": (_cantilever_base, None),
}
_HINGED: dict[str, _Ends] = {"fixed-fixed": (_hinged_base, _hinged_top), "fixed-pinned": (_hinged_propped_base, None)}
Forces = dict[str, Quantity]  # by the keys of FORCES


@dataclass(frozen=True)
class Loading:
    """A column with a load at one height, or columns of both. With no `moment`, its strength is not known."""

    post: Post
    height: Quantity
    load: Quantity
    moment: Quantity | None

    def elastic(self, trace: Trace) -> Forces:
        known = self._known(trace)
        return self._from_ends(known | _end_moments(_ELASTIC[self.post.ends], known, trace), trace)

    def hinged(self, trace: Trace) -> Forces:
        """Under as much of the load as the column takes before it becomes a mechanism."""
        known = self._known(Trace(keep=False))
        if self.moment is None:
            unit = Beam(self.post, self.height, Trace(keep=False)).collapse_load(Quantity(1.0, KIP_INCH))
            known["Mn"] = Quantity(self.load.to(KIP) / unit.value, KIP_INCH)
            if trace.keep:
                how = "The least that could take the load, since that moves the most force to the far end."
                trace.finding(MOMENT_STRENGTH.of(known["Mn"]), UNKNOWN_STRENGTH, how)
        else:
            mechanism = Beam(self.post, self.height, trace).collapse_load(self.moment)
            known |= {"Mn": self.moment, "P": trace.step(_carried, Q=self.load, PM=mechanism)}
        known |= _end_moments(_ELASTIC[self.post.ends], known, trace)
        if self.post.ends in _HINGED:
            known |= _end_moments(_HINGED[self.post.ends], known, trace)
        return self._from_ends(known, trace)

    def _known(self, trace: Trace) -> dict[str, Quantity]:
        above, below = self.post.spans(self.height, trace)
        return {"P": self.load, "A": above, "B": below, "L": inches(self.post.length)}

    def _from_ends(self, known: dict[str, Quantity], trace: Trace) -> Forces:
        if self.post.ends == "fixed-free":
            base = known["P"].in_(KIP) * np.ones_like(known["B"].value)
            under, top = known["Mb"] * 0, base * 0
        else:
            under = _step(_under_load, known, trace)
            base = trace.step(_shear_below, Mb=known["Mb"], Ml=under, B=known["B"])
            top = trace.step(_shear_above, P=known["P"], Vb=base)
        return dict(zip(FORCES, (base, known["Mb"], under, top, known["Mt"]), strict=True))


def _end_moments(formulas: _Ends, known: dict[str, Quantity], trace: Trace) -> dict[str, Quantity]:
    none = Quantity(0.0 * known["P"].value * known["B"].value, KIP_INCH)
    base, top = (_step(formula, known, trace) if formula else none for formula in formulas)
    return {"Mb": base, "Mt": top}


def _step(formula: Equation, known: dict[str, Quantity], trace: Trace) -> Quantity:
    return trace.step(formula, **{name: known[name] for name in formula.parameters})
